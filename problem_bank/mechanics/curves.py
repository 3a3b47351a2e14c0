"""A diagram made of polynomial pieces: its values, its turning points and where it changes sign."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank.caching import cached_property
from problem_bank.mechanics.checks import ROUND_OFF, without_round_off

Side = Literal["left", "right"]

# Enough to use every bit of a float.
_HALVINGS = 54


class Ordinate(NamedTuple):
    position: float
    value: float


class CurvePiece(NamedTuple):
    """A polynomial in the distance from `start`, its constant coefficient first."""

    start: float
    end: float
    coefficients: tuple[float, ...]

    def at(self, x: float) -> float:
        distance, value = x - self.start, 0.0
        for coefficient in reversed(self.coefficients):
            value = value * distance + coefficient
        return value

    def slope(self) -> "CurvePiece":
        return CurvePiece(self.start, self.end, tuple(power * term for power, term in enumerate(self.coefficients))[1:])

    def root(self, left: float, right: float) -> float:
        """The one zero between two positions where the signs differ."""
        if not any(self.coefficients[2:]):
            return self.start - self.coefficients[0] / self.coefficients[1]
        rising = self.at(left) < 0
        for _ in range(_HALVINGS):
            middle = (left + right) / 2
            value = self.at(middle)
            if value == 0:
                break
            left, right = (middle, right) if (value < 0) == rising else (left, middle)
        return middle

    def ordinates(self, scale: float) -> list[Ordinate]:
        """Points from end to end, its zeros among them, between which it neither turns nor changes sign."""
        positions = [self.start, self.end]
        if any(self.coefficients[2:]):
            # A zero that only touches lies at a zero of the slope, where it can be found without loss of accuracy.
            of_slope = self.slope().ordinates(scale / (self.end - self.start))
            positions[1:1] = [x for x, slope in of_slope[1:-1] if slope == 0]
        found = [Ordinate(x, without_round_off(self.at(x), scale)) for x in positions]
        zeros = [
            Ordinate(self.root(left.position, right.position), 0.0)
            for left, right in pairwise(found)
            if _opposite(left.value, right.value)
        ]
        return sorted(found + zeros)


class Curve:
    """Pieces that follow one another, and may jump where they meet. Values far below `scale` count as zero."""

    def __init__(self, pieces: Sequence[CurvePiece], scale: float) -> None:
        self.pieces = tuple(pieces)
        self.scale = scale

    def at(self, x: float, side: Side = "right") -> float:
        """The value just to one side of `x`. An end has only one side, which is used whichever is asked for."""
        joints = [piece.start for piece in self.pieces[1:]]
        slack = ROUND_OFF * (self.pieces[-1].end - self.pieces[0].start)
        index = bisect_right(joints, x + slack) if side == "right" else bisect_left(joints, x - slack)
        return without_round_off(self.pieces[index].at(x), self.scale)

    @cached_property
    def ordinates(self) -> list[Ordinate]:
        """The joints, turning points and zeros from left to right. A jump is two ordinates at one position."""
        found: list[Ordinate] = []
        for piece in self.pieces:
            first, *others = piece.ordinates(self.scale)
            if not found or not self._same(found[-1].value, first.value):
                found.append(first)
            found += others
        return found

    @property
    def crossings(self) -> list[float]:
        """Where it passes through zero at a single point: not a jump, a touch, an end or a stretch of zeros."""
        points = self.ordinates
        return [
            here.position
            for before, here, after in zip(points, points[1:], points[2:], strict=False)
            if here.value == 0
            and _opposite(before.value, after.value)
            and before.position < here.position < after.position
        ]

    @property
    def greatest(self) -> float:
        return max(value for _, value in self.ordinates)

    @property
    def least(self) -> float:
        return min(value for _, value in self.ordinates)

    @property
    def greatest_size(self) -> float:
        return max(abs(value) for _, value in self.ordinates)

    def positions_of(self, value: float) -> list[float]:
        """The positions of the ordinates that have this value."""
        return sorted({x for x, found in self.ordinates if self._same(found, value)})

    def _same(self, one: float, other: float) -> bool:
        return without_round_off(one - other, self.scale) == 0


def _opposite(one: float, other: float) -> bool:
    return one < 0 < other or other < 0 < one
