"""Wrong answers that are right for another variant. They are listed for a person, and never change a mark."""

import math
from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from heapq import nsmallest

from generator.edition.records import Edition
from graders.marking import PartMark
from graders.marks import StudentMark
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE
from problem_bank.quantities.numbers import last_place, rounded

# The chance of a coincidence below which a student is listed.
THRESHOLD = 0.002
_FEWEST_MATCHES = 2
# The parts of a problem rise and fall together, so no more of them than this count as evidence.
_COUNTED_IN_A_PROBLEM = 2
_CANDIDATES = 3
# A match is judged by the narrowest of these windows that holds it.
_WINDOWS = (0.001, 0.005, DEFAULT_TOLERANCE)
_NEIGHBOURHOOD = 0.25


@dataclass(frozen=True)
class Coincidence:
    student: str
    labels: tuple[str, ...]
    code: str
    #: Those to whom that variant was issued.
    owners: tuple[str, ...]
    #: That an honest student with as many wrong answers would match some variant as well.
    chance: float


class _Keys:
    """One part's key in every variant that has it, in order of size."""

    def __init__(self, pairs: list[tuple[float, int]]) -> None:
        self.by_variant = {variant: key for key, variant in pairs}
        pairs.sort()
        # Side by side in memory, as a search of a large class would otherwise wait on each number.
        self.values = array("d", [key for key, _ in pairs])
        self.variants = [variant for _, variant in pairs]

    def near(self, value: float, share: float) -> slice:
        reach = share * abs(value) * (1 + 1e-9)
        return slice(bisect_left(self.values, value - reach), bisect_left(self.values, value + reach))

    def chance(self, value: float, key: float) -> float:
        """That the key of a variant taken at random is as close to `value` as `key` is."""
        window = max(next((w for w in _WINDOWS if abs(key - value) <= w * abs(value)), _WINDOWS[-1]), _roundness(key))
        close, around = ((near := self.near(value, share)).stop - near.start for share in (window, _NEIGHBOURHOOD))
        # In a small class nothing else may fall in the window, so the keys around it say how crowded it is.
        return min(max(close - 1, around * window / _NEIGHBOURHOOD) / len(self.values), 1)


@lru_cache(maxsize=2**16)
def _roundness(key: float) -> float:
    """A round key, such as 35, stands for all the values that round to it: such keys recur."""
    figures = next((n for n in (1, 2, 3) if math.isclose(rounded(key, n), key, rel_tol=1e-9)), None)
    return min(last_place(key, figures) / 2 / abs(key), 0.05) if figures else 0.0


def coincidences(edition: Edition, marks: Sequence[StudentMark]) -> list[Coincidence]:
    pairs: dict[tuple[str, str], list[tuple[float, int]]] = defaultdict(list)
    for index, variant in enumerate(edition.variants):
        for problem in variant.problems:
            for answer in problem.answers:
                if not (isinstance(answer.value, str) or answer.offered):
                    pairs[problem.id, answer.name].append((answer.value, index))
    keys = {part: _Keys(found) for part, found in pairs.items()}
    owners = defaultdict(list)
    for student in edition.students:
        for code in student.codes:
            owners[code].append(student.id)
    found = []
    for marked in marks:
        # A template's own slip explains itself. A general one does not: a neighbour's given looks like a miscopy.
        wrong = [
            (part, part.value, keys[part.problem, part.name])
            for part in marked.parts
            if part.verdict in ("wrong", "follow_through")
            and part.reason != "slip"
            and (part.problem, part.name) in keys
            if isinstance(part.value, float) and part.value
        ]
        if len(wrong) >= _FEWEST_MATCHES and (best := _likeliest(wrong, len(edition.variants))):
            chance, index, labels = best
            code = edition.variants[index].code
            if chance < THRESHOLD and code != marked.code:
                found.append(Coincidence(marked.student.id, labels, code, tuple(owners[code]), chance))
    return sorted(found, key=lambda coincidence: coincidence.chance)


def _likeliest(wrong: list[tuple[PartMark, float, _Keys]], variants: int) -> tuple[float, int, tuple[str, ...]] | None:
    # How many further answers each variant fits, of those that fit more than one.
    fitting, further = set[int](), Counter[int]()
    for _, value, keys in wrong:
        near = keys.variants[keys.near(value, DEFAULT_TOLERANCE)]
        further.update(fitting.intersection(near))
        fitting.update(near)
    found = []
    for _, index in nsmallest(_CANDIDATES, [(-count, index) for index, count in further.items()]):
        matches = [
            (part, key, keys.chance(value, key))
            for part, value, keys in wrong
            if (key := keys.by_variant.get(index)) and abs(key - value) <= DEFAULT_TOLERANCE * abs(value) * (1 + 1e-9)
        ]
        by_problem: dict[str, dict[float, float]] = defaultdict(dict)
        for part, key, chance in matches:
            by_problem[part.problem][abs(key)] = chance
        counted = [
            chance for chances in by_problem.values() for chance in sorted(chances.values())[:_COUNTED_IN_A_PROBLEM]
        ]
        if len(counted) >= _FEWEST_MATCHES:
            expected = (variants - 1) * math.comb(len(wrong), len(counted)) * math.prod(counted)
            found.append((-math.expm1(-expected), index, tuple(part.label for part, _, _ in matches)))
    return min(found, default=None)
