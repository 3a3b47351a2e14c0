"""The ink of a figure, apart from its text."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import Literal

from problem_bank.drawing.geometry import Bounds, Trace, encloses, hatching
from problem_bank.drawing.picture import Paint, Path

Weight = Literal["thin", "normal", "thick"]
Dash = Literal["solid", "dashed", "centre"]
Fill = Literal["none", "white", "light", "mid", "black", "hatched"]

_WIDTHS: dict[Weight | None, float] = {None: 0, "thin": 0.45, "normal": 0.85, "thick": 1.4}
_DASHES: dict[Dash, tuple[float, ...]] = {"solid": (), "dashed": (3.5, 2), "centre": (9, 2, 1.5, 2)}
_GREYS: dict[Fill, int | None] = {"none": None, "white": 255, "light": 230, "mid": 184, "black": 0, "hatched": 255}
_HATCH_SPACING = 3.2


@dataclass(slots=True)
class Mark:
    """Traces in one style. A weight of None leaves a filled shape without an outline."""

    traces: tuple[Trace, ...]
    weight: Weight | None = "normal"
    dash: Dash = "solid"
    fill: Fill = "none"
    box: Bounds = field(init=False)
    is_finite: bool = field(init=False)

    def __post_init__(self) -> None:
        traces = self.traces
        points = traces[0].points if len(traces) == 1 else [point for trace in traces for point in trace.points]
        xs, ys = zip(*points)  # noqa: B905 - a keyword doubles the cost of this much-used line
        self.box = Bounds(min(xs), min(ys), max(xs), max(ys))
        self.is_finite = math.isfinite(sum(xs) + sum(ys))

    def moved(self, dx: float, dy: float) -> "Mark":
        # Its box moves with it, which is much quicker than finding that again.
        other = object.__new__(Mark)
        other.traces, other.box = tuple([trace.moved(dx, dy) for trace in self.traces]), self.box.moved(dx, dy)
        other.weight, other.dash, other.fill = self.weight, self.dash, self.fill
        other.is_finite = self.is_finite and math.isfinite(dx + dy)
        return other

    def crosses(self, box: Bounds) -> bool:
        """Whether this mark would spoil text in `box`. Text may stand on a plain white or grey ground."""
        if not self.box.overlaps(box):
            return False
        if self.fill in ("black", "hatched") and encloses(self.traces, box.centre):
            return True
        if self.weight is None and self.fill not in ("black", "hatched"):
            return False
        return any(box.is_crossed_by(*line) for trace in self.traces for line in pairwise(trace.points))


def paths_of(marks: Iterable[Mark]) -> Iterator[Path]:
    """Black ink commutes, so it is pooled by its paint until a shape covers some."""
    pooled: dict[Paint, tuple[Trace, ...]] = {}
    waiting: list[Bounds] = []
    solid: list[Bounds] = []
    for mark in _with_hatching(marks):
        # Overlapping black shapes in one path would cut holes in each other.
        if mark.fill != "none" and any(map(mark.box.overlaps, solid if mark.fill == "black" else waiting)):
            yield from map(Path._make, pooled.items())
            pooled, waiting, solid = {}, [], []
        paint = _paint(mark.fill, mark.weight, mark.dash)
        if mark.fill in ("none", "black"):
            pooled[paint] = pooled.get(paint, ()) + mark.traces
            waiting.append(mark.box.grown(0.01))
            solid += [mark.box] * (mark.fill == "black")
        else:
            yield Path(paint, mark.traces)
    yield from map(Path._make, pooled.items())


@cache
def _paint(fill: Fill, weight: Weight | None, dash: Dash) -> Paint:
    return Paint(_GREYS[fill], _WIDTHS[weight], _DASHES[dash] if weight else ())


def _with_hatching(marks: Iterable[Mark]) -> Iterator[Mark]:
    for mark in marks:
        yield mark
        if mark.fill == "hatched" and (lines := tuple(hatching(mark.traces, _HATCH_SPACING))):
            yield Mark(lines, "thin")
