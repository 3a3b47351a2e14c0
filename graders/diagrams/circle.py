"""Mohr's circle: each of its points is right, follows from the student's own points before it, or breaks a rule."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from graders.diagrams.axes import Axis
from graders.diagrams.checks import CORRECT, FOLLOWS, Check, DiagramMark, better_of
from graders.diagrams.entries import DrawnRow, Reader, padded
from problem_bank.drawing_tasks.tasks import MohrCircle
from problem_bank.kit.measures import Sign
from problem_bank.kit.tolerance import within

_CARRIES_WITHIN = 10.0
# How much of its axis the circle may take.
_FILLED = 0.95
#: Of the two coordinates.
SIGNS = Sign.TENSION, Sign.AS_STATED

Values = list[float | None]


class Point(NamedTuple):
    """A row of the drawing. It has one coordinate if it lies on the horizontal axis, and otherwise two."""

    name: str
    label: str
    key: tuple[float, ...]


def points_of(task: MohrCircle, sense: int = 1) -> list[Point]:
    """With the shear plotted as the solution does or, if `sense` is −1, the other way."""
    centre, radius = _centre_and_radius(task)
    letter, x = "ε" if task.is_strain else "σ", (task.normal_x, sense * task.shear)
    points = [
        Point("X", "X", x),
        Point("Y", "Y", (task.normal_y, -x[1])),
        Point("The centre", "C", (centre,)),
        Point(f"{letter}₁", f"{letter}₁", (centre + radius,)),
        Point(f"{letter}₂", f"{letter}₂", (centre - radius,)),
    ]
    return points if task.plane is None else [*points, Point("N", "N", _turned(x, centre, 2 * sense * task.plane))]


def _centre_and_radius(task: MohrCircle) -> tuple[float, float]:
    return (task.normal_x + task.normal_y) / 2, math.hypot((task.normal_x - task.normal_y) / 2, task.shear)


def _turned(point: Sequence[float], centre: float, angle: float) -> tuple[float, float]:
    """Anticlockwise on the page, where the second coordinate is plotted downwards."""
    along, down, cos, sin = point[0] - centre, point[1], math.cos(angle), math.sin(angle)
    return centre + along * cos + down * sin, down * cos - along * sin


def axes_of(task: MohrCircle) -> tuple[Axis, Axis]:
    """The horizontal one stays as near the origin as it can, so that its middle is no clue to the centre."""
    centre, radius = (each / task.unit.scale for each in _centre_and_radius(task))
    upright = Axis.holding(1.1 * (radius or abs(centre)) * task.unit.scale, task.unit)
    division = upright.top / upright.divisions
    shift = max(math.ceil((abs(centre) + radius - _FILLED * upright.top) / division), 0)
    return upright._replace(middle=round(math.copysign(shift * division, centre), 12) + 0.0), upright


def values_in(rows: list[DrawnRow], task: MohrCircle, reader: Reader) -> list[Values]:
    """The coordinates of each point, in base units."""
    points, axis = points_of(task), axes_of(task)[0]
    return [
        [
            axis.in_base(reader.number(entry, task.unit, sign))
            for entry, sign, _ in zip(row, SIGNS, point.key, strict=False)
        ]
        for point, row in zip(points, padded(rows, len(points), "points"), strict=True)
    ]


def half_drawn_points(task: MohrCircle, drawn: Sequence[Values]) -> list[str]:
    return [
        f"{point.name} needs both of its coordinates."
        for point, values in zip(points_of(task), drawn, strict=True)
        if 0 < values.count(None) < len(values)
    ]


def mark_circle(task: MohrCircle, drawn: Sequence[Values]) -> DiagramMark:
    return better_of(*(_Marking(task, drawn, sense).marked() for sense in (1, -1)))


class _Marking:
    def __init__(self, task: MohrCircle, drawn: Sequence[Values], sense: int) -> None:
        self.task, self.sense, self.axes = task, sense, axes_of(task)
        self.points, self.radius = points_of(task, sense), _centre_and_radius(task)[1]
        #: The points that have all of their coordinates.
        self.own = [[each for each in values if each is not None] if None not in values else [] for values in drawn]
        self.checks: list[tuple[Check, ...]] = []

    def marked(self) -> DiagramMark:
        for point, own, rules, follows in zip(self.points, self.own, self._rules(), self._follows(), strict=False):
            coordinates = zip(self.axes, own, point.key, rules, follows, strict=False)
            checks = [self._check(*coordinate) for coordinate in coordinates]
            self.checks.append(tuple(checks) or (Check("blank", f"{point.name} is not placed yet."),))
        return DiagramMark(tuple(self.checks))

    def _check(self, axis: Axis, value: float, key: float, rule: str, follows: float | None) -> Check:
        band = axis.band(value, max(abs(key), self.radius))
        if within(value, key, band):
            return CORRECT
        # What is read off a circle takes on the small errors of the points that the circle was drawn through.
        if follows is None or not within(value, follows, 1.5 * band):
            return Check("wrong", rule)
        is_sound = all(check == CORRECT for checks in self.checks for check in checks)
        return CORRECT if is_sound else FOLLOWS

    def _follows(self) -> list[Sequence[float | None]]:
        """Where the student's own earlier points put each point."""
        x, y, centre, *_ = self.own
        found: list[Sequence[float | None]] = [(None, None)] * len(self.points)
        if x and y and self._carries(math.dist(x, y) / 2):
            found[1], found[2] = (None, -x[1] or None), ((x[0] + y[0]) / 2,)
        if x and centre and self._carries(radius := math.dist(x, (centre[0], 0))):
            found[3], found[4] = (centre[0] + radius,), (centre[0] - radius,)
            if self.task.plane is not None:
                found[5] = _turned(x, centre[0], 2 * self.sense * self.task.plane)
        return found

    def _carries(self, radius: float) -> bool:
        return self.radius / _CARRIES_WITHIN < radius <= self.radius * _CARRIES_WITHIN

    def _rules(self) -> list[tuple[str, ...]]:
        if self.task.is_strain:
            x, y = "the normal strain along x, with extension", "the normal strain along y, with extension"
            shear, noun = "half the engineering shear strain", "strain"
        else:
            x, y = "the normal stress on the x face, with tension", "the normal stress on the y face, with tension"
            shear, noun = "the shear stress", "stress"
        turn = (
            "N must be on the circle, turned from X through twice the plane's angle: the same way as the plane if a "
            "positive shear puts X below the axis, and otherwise the other way."
        )
        return [
            (f"X must be at {x} to the right.", f"X must be {shear} away from the axis."),
            (f"Y must be at {y} to the right.", "Y must be as far from the axis as X, and on its other side."),
            ("The centre must be on the axis, midway between X and Y.",),
            (f"The greater principal {noun} must be one radius to the right of the centre.",),
            (f"The lesser principal {noun} must be one radius to the left of the centre.",),
            (turn, turn),
        ]
