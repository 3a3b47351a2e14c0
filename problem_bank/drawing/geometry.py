"""Points, boxes and curves in the plane of a figure: points as the unit, y upwards, angles in degrees."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The point `radius` from `centre`, `angle` degrees anticlockwise from the x axis."""
    turned = math.radians(angle)
    return centre[0] + radius * math.cos(turned), centre[1] + radius * math.sin(turned)


def bearing(start: Point, end: Point) -> float:
    """The direction from `start` to `end`, in degrees anticlockwise from the x axis."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def midpoint(start: Point, end: Point) -> Point:
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2


class Bounds(NamedTuple):
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Bounds":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def grown(self, margin: float) -> "Bounds":
        return Bounds(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def moved(self, dx: float, dy: float) -> "Bounds":
        return Bounds(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def overlaps(self, other: "Bounds") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def nearest_to(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.bottom), self.top)

    def is_crossed_by(self, start: Point, end: Point) -> bool:
        """Whether any of the straight line from `start` to `end` lies in the box."""
        left, bottom, right, top = self
        (x0, y0), (x1, y1) = start, end
        if (x0 < left > x1) or (x0 > right < x1) or (y0 < bottom > y1) or (y0 > top < y1):
            return False
        dx, dy = x1 - x0, y1 - y0
        twice_offset = dx * (bottom + top - 2 * y0) - dy * (left + right - 2 * x0)
        return abs(twice_offset) <= abs(dx) * (top - bottom) + abs(dy) * (right - left)


class Trace(NamedTuple):
    """A run of the pen, straight from point to point.

    With `radii`, the points lie on an upright ellipse and are printed as a true curve. If it `is_steered`, it is one
    quadratic curve, steered by the middle of its three points.
    """

    points: tuple[Point, ...]
    radii: tuple[float, float] | None = None
    is_steered: bool = False

    @property
    def is_closed(self) -> bool:
        return len(self.points) > 2 and math.dist(self.points[0], self.points[-1]) < 1e-6

    @property
    def is_clockwise(self) -> bool:
        return turn(*self.points[:3]) < 0

    @property
    def corners(self) -> tuple[Point, ...]:
        """The points that a printer needs: a polygon's once each, and the ends of an arc's quarters."""
        if self.radii:
            return self.points[:: ARC_CHORDS // 4]
        return self.points[:-1] if self.is_closed else self.points

    def moved(self, dx: float, dy: float) -> "Trace":
        return Trace(tuple([(x + dx, y + dy) for x, y in self.points]), self.radii, self.is_steered)


def loop(points: Iterable[Point]) -> Trace:
    """A closed polygon."""
    corners = tuple(points)
    return Trace((*corners, corners[0]))


# An arc is held as this many chords, close enough to it to keep labels clear.
ARC_CHORDS = 24


@lru_cache(maxsize=1024)
def arc_of(centre: Point, radii: tuple[float, float], start: float, end: float) -> Trace:
    """Part of an upright ellipse, anticlockwise if `end` is the greater angle."""
    angles = [math.radians(start + (end - start) * step / ARC_CHORDS) for step in range(ARC_CHORDS + 1)]
    return Trace(tuple((centre[0] + radii[0] * math.cos(a), centre[1] + radii[1] * math.sin(a)) for a in angles), radii)


def turn(first: Point, second: Point, third: Point) -> float:
    """Positive when the path through three points bends anticlockwise."""
    return (second[0] - first[0]) * (third[1] - first[1]) - (second[1] - first[1]) * (third[0] - first[0])


def lines_cross(first: tuple[Point, Point], second: tuple[Point, Point]) -> bool:
    return turn(*first, second[0]) * turn(*first, second[1]) < 0 > turn(*second, first[0]) * turn(*second, first[1])


def _crossings(rings: Iterable[Sequence[Point]], level: float) -> list[float]:
    return sorted(
        x0 + (x1 - x0) * (level - y0) / (y1 - y0)
        for ring in rings
        for (x0, y0), (x1, y1) in pairwise(ring)
        if (y0 > level) != (y1 > level)
    )


def encloses(outline: Iterable[Trace], point: Point) -> bool:
    """Whether `point` is inside closed traces, of which any within another is a hole."""
    return sum(x > point[0] for x in _crossings((trace.points for trace in outline), point[1])) % 2 == 1


def hatching(outline: Iterable[Trace], spacing: float) -> Iterator[Trace]:
    """The lines at 45° that fill closed traces."""
    # Sheared so that the hatching is level.
    rings = [[(x, y - x) for x, y in trace.points] for trace in outline]
    levels = [level for ring in rings for _, level in ring]
    if not math.isfinite(sum(levels)):
        return
    step = spacing * math.sqrt(2)
    for index in range(math.ceil(min(levels) / step), math.ceil(max(levels) / step)):
        level = index * step
        xs = _crossings(rings, level)
        for start, end in zip(xs[::2], xs[1::2], strict=True):
            yield Trace(((start, level + start), (end, level + end)))
