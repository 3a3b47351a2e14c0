"""The seeded source of chance.

It is NumPy's `Generator(PCG64(seed)).random`, which every issued draw rests on. It is written out because a browser
draws problems too, and has no NumPy.
"""

import hashlib
import json
from collections.abc import Iterator
from itertools import pairwise, permutations, product

from problem_bank.kit.ranges import Chance

_32, _53, _64, _128 = 2**32 - 1, 2**53 - 1, 2**64 - 1, 2**128 - 1
_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645
_POOL = 4


def seeded(*key: str | int) -> Chance:
    """The same stream for the same key, on any machine and in any process. One that is never used costs nothing."""
    return _stream(key).__next__


def _stream(key: tuple[str | int, ...]) -> Iterator[float]:
    start, sequence = _spread(int.from_bytes(hashlib.sha256(json.dumps(key).encode()).digest()))
    increment = (sequence << 1 | 1) & _128
    state = ((increment + start) * _MULTIPLIER + increment) & _128
    while True:
        state = (state * _MULTIPLIER + increment) & _128
        folded, turn = (state >> 64 ^ state) & _64, state >> 122
        yield ((folded << 64 | folded) >> turn + 11 & _53) * 2.0**-53


def _constants(first: int, step: int, count: int) -> list[tuple[int, int]]:
    """What each hash in turn flips a word by, and then multiplies it by."""
    return list(pairwise(first * step**power & _32 for power in range(count + 1)))


# The places of a word, and of the one in the pool that it is stirred into. The seed's later words follow the pool.
_STIRS = [*permutations(range(_POOL), 2), *product(range(_POOL, 2 * _POOL), range(_POOL))]
_GOING_IN = _constants(0x43B0D7E5, 0x931E8875, _POOL + len(_STIRS))
_STIRRING = [(*places, *constants) for places, constants in zip(_STIRS, _GOING_IN[_POOL:], strict=True)]
_COMING_OUT = _constants(0x8B51F9DD, 0x58F38DED, 2 * _POOL)


def _spread(seed: int) -> tuple[int, int]:
    """NumPy's SeedSequence: the seed's words are stirred into a small pool, from which the state is taken."""
    words = [seed >> shift & _32 for shift in range(0, max(seed.bit_length(), 32 * _POOL), 32)]
    words[:_POOL] = _hashed(words[:_POOL], _GOING_IN)
    for source, target, flip, factor in _STIRRING[: _POOL * (len(words) - 1)]:
        word = (words[source] ^ flip) * factor & _32
        word = (0xCA01F9DD * words[target] + 0xB68C08EB * (word ^ word >> 16)) & _32
        words[target] = word ^ word >> 16
    a, b, c, d, e, f, g, h = _hashed(words[:_POOL] * 2, _COMING_OUT)
    return b << 96 | a << 64 | d << 32 | c, f << 96 | e << 64 | h << 32 | g


def _hashed(words: list[int], constants: list[tuple[int, int]]) -> list[int]:
    products = [(word ^ flip) * factor & _32 for word, (flip, factor) in zip(words, constants, strict=False)]
    return [word ^ word >> 16 for word in products]
