"""What is read from finished diagrams: the greatest ordinates, and the points of contraflexure."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from problem_bank import Prose, Term, Words, root
from problem_bank.mechanics.curves import CurvePiece
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.beams.intensities import ZERO, added, times
from problem_bank.subjects.beams.steps.ordinates import Walk, WorkedOrdinate, sign_of

# Shares of the greatest moment above which two honest students could put it in different places.
_RIVAL, _PLATEAU = 0.97, 0.99

_BY_EQUATION = "The moment changes sign within ${{ on }}$, at the distance $z$ beyond ${{ at }}$ where {{ M }} = 0."
_BY_TRIAL = (
    "The moment changes sign within ${{ on }}$, at the distance $z$ beyond ${{ at }}$ where $M$ + $Vz$ − $wz^2/2$ − "
    "$kz^3/6$ = 0, with $M$, $V$ and $w$ taken at ${{ at }}$. Solving by trial gives {{ z }}."
)
_BY_PROPORTION = "The moment changes sign within ${{ on }}$, where its diagram is straight, so use similar triangles."
_FROM_PEAK = (
    "The moment changes sign within ${{ on }}$. At a distance $s$ from its peak the moment has changed by $ws^2/2$."
)


class Crossing(NamedTuple):
    position: Term
    why: Words


def distinct(diagram: list[list[WorkedOrdinate]]) -> list[WorkedOrdinate]:
    """From left to right, with each shared ordinate once."""
    return list({ordinate.label: ordinate for ordinates in diagram for ordinate in ordinates}.values())


def greatest(diagram: list[list[WorkedOrdinate]]) -> WorkedOrdinate:
    """In size."""
    return max(distinct(diagram), key=lambda ordinate: abs(ordinate.value.value))


def ranked_moments(walk: Walk, sense: int) -> list[WorkedOrdinate]:
    """The sagging (+1) or hogging (−1) ordinates, the greatest first."""
    ordinates = distinct(walk.moments)
    scale = max(abs(ordinate.value.value) for ordinate in ordinates)
    found = [ordinate for ordinate in ordinates if sign_of(ordinate.value, scale) == sense]
    return sorted(found, key=lambda ordinate: -abs(ordinate.value.value))


def stands_alone(walk: Walk, top: WorkedOrdinate) -> bool:
    """Whether it is clear where this greatest moment acts: it has no rival peak, and is not on a plateau."""
    shares = [(ordinate, ordinate.value.value / top.value.value) for ordinate in distinct(walk.moments)]
    for index, (ordinate, share) in enumerate(shares):
        is_peak = all(share >= other for _, other in shares[max(index - 1, 0) : index + 2])
        if is_peak and share > _RIVAL and ordinate.label != top.label:
            return False
    return not any(
        not segment.loads and all(end.value.value / top.value.value > _PLATEAU for end in ends)
        for segment, ends in zip(walk.layout.segments, walk.moments, strict=True)
    )


def crossings(walk: Walk, by_proportion: bool) -> Iterator[Crossing]:
    """Where the moment is zero in passing, not in a jump. A straight line is cut `by_proportion` or by its slope."""
    scale = abs(greatest(walk.moments).value.value)
    for index, ordinates in enumerate(walk.moments):
        if index and not sign_of(ordinates[0].value, scale):
            before, joint = walk.moments[index - 1][-2:]
            if joint.label == ordinates[0].label and _opposite(before, ordinates[1], scale):
                station = walk.layout.stations[index]
                why = Prose("The moment changes sign just at ${{ at }}$.", at=station.letter)
                yield Crossing(walk.position(station), why)
        for before, after in pairwise(ordinates):
            if _opposite(before, after, scale):
                yield _between(walk, index, before, after, by_proportion)


def _opposite(first: WorkedOrdinate, second: WorkedOrdinate, scale: float) -> bool:
    return sign_of(first.value, scale) * sign_of(second.value, scale) < 0


def _between(walk: Walk, index: int, before: WorkedOrdinate, after: WorkedOrdinate, by_proportion: bool) -> Crossing:
    segment = walk.layout.segments[index]
    station, V, M, w, k = walk.origin(index, walk.end_entered)
    rising = 1 if after.value > before.value else -1
    on, at = segment.letters, station.letter
    if k is not ZERO:
        cubic = CurvePiece(station.position.value, 0, (M.value, V.value, -w.value / 2, -k.value / 6))
        x = cubic.root(before.position.value, after.position.value)
        z = Symbol.result(f"z_{on},0", x - station.position.value, walk.layout.length_unit)
        return Crossing(walk.position(station, z), Prose(_BY_TRIAL, on=on, at=at, z=z.equation))
    if w is ZERO and by_proportion:
        share = segment.length * before.value / (before.value - after.value)
        return Crossing(walk.position(segment.stations[0], share), Prose(_BY_PROPORTION, on=on))
    if w is ZERO:
        return Crossing(walk.position(station, -M / V), Prose(_BY_EQUATION, on=on, at=at, M="$M$ + $Vz$"))
    for peak, way in ((before, 1), (after, -1)):
        if peak.offset:
            return Crossing(peak.position + way * root(2 * peak.value / w), Prose(_FROM_PEAK, on=on))
    shear_there = root(added(ZERO if V is ZERO else V**2, times(1, 2 * w, M)))
    why = Prose(_BY_EQUATION, on=on, at=at, M="$M$ + $Vz$ − $wz^2/2$")
    return Crossing(walk.position(station, added(V, -rising * shear_there) / w), why)
