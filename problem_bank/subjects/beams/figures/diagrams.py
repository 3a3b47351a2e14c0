"""Diagrams of a quantity along a member: shear force, bending moment, torque or axial force.

Values are taken in base units. The axis runs from (0, 0) to (`span`, 0), as a beam's does, so `stacked(...,
aligned=True)` lines a diagram up under its member.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from problem_bank.drawing.figure import Figure, Point, stacked
from problem_bank.drawing.labels import extent, spoken
from problem_bank.drawing.skyline import CLEAR_OF_STEM, Callout, Skyline, spread
from problem_bank.mechanics import Beam
from problem_bank.mechanics.curves import Curve, CurvePiece, Ordinate
from problem_bank.quantities.numbers import numeral, printed_quantity
from problem_bank.quantities.units import Unit
from problem_bank.subjects.beams.figures.beam import SPAN, beam_figure
from problem_bank.subjects.beams.model import LoadedBeam

_PLOT_HEIGHT = 62.0
_CHORD = 5.0
_TICK = 1.6
_DOT = 1.3
_TITLE_GAP = 12.0
_GRID_ROWS = 8
_GRID_COLUMNS = 28
_SHEAR = "Shear force", "$V$"
_MOMENT = "Bending moment", "$M$"


def beam_diagrams(beam: LoadedBeam, force_unit: Unit, moment_unit: Unit, *, top: Figure | None = None) -> Figure:
    """The beam, or `top` in its place (its free body, say), with its shear and moment diagrams beneath."""
    solved, length_unit = beam.solved(), beam.length.unit
    shear, moment = shear_diagram(solved, force_unit, length_unit), moment_diagram(solved, moment_unit, length_unit)
    return stacked(top or beam_figure(beam), shear, moment, aligned=True, gap=4)


def shear_diagram(beam: Beam, unit: Unit, length_unit: Unit) -> Figure:
    return ordinate_diagram(beam.shear_curve, *_SHEAR, unit, length_unit)


def moment_diagram(beam: Beam, unit: Unit, length_unit: Unit) -> Figure:
    """Sagging is drawn upwards."""
    return ordinate_diagram(beam.moment_curve, *_MOMENT, unit, length_unit)


def stepped_curve(positions: Sequence[float], values: Sequence[float]) -> Curve:
    """A curve that holds one value between each pair of positions, as a torque or an axial force does."""
    pieces = [CurvePiece(start, end, (value,)) for (start, end), value in zip(pairwise(positions), values, strict=True)]
    return Curve(pieces, max(map(abs, values)))


def ordinate_diagram(
    curve: Curve, name: str, symbol: str, unit: Unit, length_unit: Unit | None, *, span: float = SPAN
) -> Figure:
    """A curve with its principal values: each side of a jump, at each joint and peak, and where it crosses zero.

    Without a `length_unit` it is not to scale along its length, and gives no distances.
    """
    return _Plot(curve, unit, length_unit, span).drawn(name, symbol)


class _Plot:
    def __init__(self, curve: Curve, unit: Unit, length_unit: Unit | None, span: float) -> None:
        self.curve, self.unit, self.length_unit, self.span = curve, unit, length_unit, span
        self.joints = [curve.pieces[0].start, *(piece.end for piece in curve.pieces)]
        self.scale = _PLOT_HEIGHT / (max(curve.greatest, 0) - min(curve.least, 0) or 1)
        self.figure = Figure("")
        self.above, self.below = (Skyline(self.figure, sign, _TICK) for sign in (1, -1))

    def drawn(self, name: str, symbol: str) -> Figure:
        self._draw_curve()
        self._mark_values()
        if self.length_unit:
            self._mark_positions()
        title = _title(symbol, self.unit)
        width, depth = extent(title)
        self.figure.label((-_TITLE_GAP - width / 2, 0), title, "centre")
        for side in (self.above, self.below):
            side.cover(-_TITLE_GAP - width - 3, -_TITLE_GAP + 3, depth / 2)
            waiting = sorted(side.waiting, key=lambda callout: callout.column)
            columns = spread([callout.column for callout in waiting], [CLEAR_OF_STEM + 0.5] * len(waiting))
            side.waiting = [replace(each, shift=x - each.x) for each, x in zip(waiting, columns, strict=True)]
            side.settle()
        self.figure.description = spoken(f"{name} diagram, with x from the left end: {'; '.join(self._words())}.")
        return self.figure

    def _point(self, position: float, value: float) -> Point:
        return self.span * (position - self.joints[0]) / (self.joints[-1] - self.joints[0]), value * self.scale

    def _draw_curve(self) -> None:
        outline: list[Point] = [(0, 0)]
        for piece in self.curve.pieces:
            width = self._point(piece.end, 0)[0] - self._point(piece.start, 0)[0]
            count = int(width / _CHORD) + 3 if any(piece.coefficients[2:]) else 1
            positions = [piece.start + (piece.end - piece.start) * step / count for step in range(count + 1)]
            points = [self._point(position, piece.at(position)) for position in positions]
            for (left, first), (right, second) in pairwise(points):
                for side in (self.above, self.below):
                    if side.sign * first > 0 or side.sign * second > 0:
                        side.cover(left, right, side.sign * first, side.sign * second)
            outline += points
        outline.append((self.span, 0))
        self.figure.shape(outline, fill="light", weight=None)
        for joint in self.joints:
            x = self._point(joint, 0)[0]
            y = self.curve.at(joint) * self.scale
            self.figure.line((x, min(y, -_TICK)), (x, max(y, _TICK)), weight="thin")
        self.figure.line((-6, 0), (self.span + 6, 0), weight="thin")
        self.figure.line(*outline)

    def _mark_values(self) -> None:
        """A level stretch has one label, and a lone zero none. The lower side of a jump is labelled clear of it."""
        points = self.curve.ordinates
        for _, group in groupby(points, key=lambda point: self._number(point.value)):
            run = list(group)
            first, last = run[0], run[-1]
            (left, y), (right, _) = self._point(*first), self._point(*last)
            if left == right and not y:
                continue
            side, shift = self.below if y < 0 else self.above, 0.0
            if left == right:
                self.figure.dot((left, y), _DOT)
                side.cover(left - _DOT, left + _DOT, abs(y) + _DOT)
                for before, after in pairwise(points):
                    if before.position == after.position and first in (before, after):
                        other, outwards = (after, -1) if first == before else (before, 1)
                        shift = outwards * (CLEAR_OF_STEM + 0.5) * (other.value / first.value > 1)
            side.waiting.append(Callout(self._number(first.value), (left + right) / 2, abs(y), shift=shift))

    def _mark_positions(self) -> None:
        """Where it peaks between joints, written across the axis from the peak, and where it crosses zero."""
        crossings = self.curve.crossings
        for position, value in self.curve.ordinates:
            x, y = self._point(position, value)
            if position in crossings:
                self.figure.circle((x, 0), _TICK)
                side = min(self.above, self.below, key=lambda side: self._crowding(side, x))
            elif position not in self.joints:
                self.figure.line((x, y), (x, 0), weight="thin", dash="dashed")
                self.figure.dot((x, 0), 1.0)
                side = self.below if value > 0 else self.above
            else:
                continue
            side.waiting.append(Callout(f"$x$ = {self._distance(position)}", x, 0))

    def _crowding(self, side: Skyline, x: float) -> float:
        """How much is in the way of a label beside the axis, to whichever hand has less."""
        return min(
            side.height(left, right) + sum(20 for callout in side.waiting if left - 10 < callout.x < right + 10)
            for left, right in ((x - 50, x), (x, x + 50))
        )

    def _words(self) -> Iterator[str]:
        for position, group in groupby(self.curve.ordinates, key=lambda point: point.position):
            yield f"at x = {self._distance(position)}, {self._values(list(group))}"

    def _values(self, sides: Sequence[Ordinate]) -> str:
        values = [printed_quantity(side.value, self.unit) for side in sides]
        return values[0] if len(values) == 1 else f"a jump from {values[0]} to {values[-1]}"

    def _number(self, value: float) -> str:
        return str(numeral(value / self.unit.scale, keep_zeros=False))

    def _distance(self, position: float) -> str:
        if self.length_unit is None:
            return f"{(position - self.joints[0]) / (self.joints[-1] - self.joints[0]):.0%} of the drawn length"
        return printed_quantity(position - self.joints[0], self.length_unit)


def _title(symbol: str, unit: Unit) -> str:
    return f"{symbol}\n({unit.printed})"


def beam_sketch_grids(beam: LoadedBeam, force_unit: Unit, moment_unit: Unit, *, top: Figure | None = None) -> Figure:
    """The beam, or `top` in its place, over blank grids for its shear and moment diagrams."""
    positions = [station.position.value for station in beam.stations]
    grids = sketch_grid(positions, *_SHEAR, force_unit), sketch_grid(positions, *_MOMENT, moment_unit)
    return stacked(top or beam_figure(beam), *grids, aligned=True, gap=6)


def sketch_grid(positions: Sequence[float], name: str, symbol: str, unit: Unit, *, span: float = SPAN) -> Figure:
    """Squared paper with a dashed line at each position. Its axis is in the middle, so it gives nothing away."""
    figure = Figure(f"A blank grid on which to sketch the {name.lower()} diagram, in {unit.printed}.")
    cell = SPAN / _GRID_COLUMNS
    half, columns = cell * _GRID_ROWS / 2, max(round(span / cell), 1)
    # Lines are always black, so the grey rules are slim rectangles.
    for row in range(_GRID_ROWS + 1):
        figure.rectangle((0, row * cell - half - 0.15), (span, row * cell - half + 0.15), fill="mid", weight=None)
    for column in range(columns + 1):
        x = span * column / columns
        figure.rectangle((x - 0.15, -half), (x + 0.15, half), fill="mid", weight=None)
    for position in positions:
        x = span * (position - positions[0]) / (positions[-1] - positions[0])
        figure.line((x, -half), (x, half), weight="thin", dash="dashed")
    figure.line((-6, 0), (span + 6, 0))
    figure.label((0, 0), _title(symbol, unit), "left", gap=_TITLE_GAP)
    return figure
