"""The seeded source of chance.

It is NumPy's `Generator(PCG64(seed)).random`, which every issued draw rests on. It is written out because a browser
draws problems too, and has no NumPy.
"""

import hashlib
import json
from collections.abc import Callable, Iterator
from itertools import cycle, islice, permutations, product

from problem_bank.kit.ranges import Chance

_32, _64, _128 = 2**32 - 1, 2**64 - 1, 2**128 - 1
_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645
_POOL = 4


def seeded(*key: str | int) -> Chance:
    """The same stream for the same key, on any machine and in any process."""
    digest = hashlib.sha256(json.dumps(key).encode()).digest()
    return _stream(*_spread(int.from_bytes(digest))).__next__


def _stream(start: int, sequence: int) -> Iterator[float]:
    increment = (sequence << 1 | 1) & _128
    state = ((increment + start) * _MULTIPLIER + increment) & _128
    while True:
        state = (state * _MULTIPLIER + increment) & _128
        folded, turn = (state >> 64 ^ state) & _64, state >> 122
        yield (((folded << 64 | folded) >> turn & _64) >> 11) / 2**53


def _spread(seed: int) -> tuple[int, int]:
    """NumPy's SeedSequence: the seed's words are stirred into a small pool, from which the state is taken."""
    words = [seed >> shift & _32 for shift in range(0, max(seed.bit_length(), 32 * _POOL), 32)]
    hashed = _hasher(0x43B0D7E5, 0x931E8875)
    pool = list(map(hashed, words[:_POOL]))
    for source, target in permutations(range(_POOL), 2):
        pool[target] = _mixed(pool[target], hashed(pool[source]))
    for word, target in product(words[_POOL:], range(_POOL)):
        pool[target] = _mixed(pool[target], hashed(word))
    a, b, c, d, e, f, g, h = map(_hasher(0x8B51F9DD, 0x58F38DED), islice(cycle(pool), 8))
    return b << 96 | a << 64 | d << 32 | c, f << 96 | e << 64 | h << 32 | g


def _hasher(constant: int, step: int) -> Callable[[int], int]:
    def hashed(word: int) -> int:
        nonlocal constant
        word, constant = word ^ constant, constant * step & _32
        word = word * constant & _32
        return word ^ word >> 16

    return hashed


def _mixed(one: int, other: int) -> int:
    word = (0xCA01F9DD * one - 0x4973F715 * other) & _32
    return word ^ word >> 16
