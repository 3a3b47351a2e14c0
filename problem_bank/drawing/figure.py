"""The drawing layer. Coordinates are in points with y upwards, and angles in degrees, anticlockwise from the x axis.

>>> figure = Figure("A bar 2 m long, fixed at its left end and pulled by a force P.")
>>> figure.rectangle((0, -6), (200, 6), fill="light")
>>> figure.ground((0, 20), (0, -20))
>>> figure.arrow((200, 0), (240, 0), weight="thick")
>>> figure.label((240, 0), "$P$", "right")
>>> figure.horizontal_dimension((0, -20), (200, -6), "2 m", y=-32)
>>> figure.faults()
[]

Shapes cover what was drawn before them. Labels are placed last, clear of all ink, and the frame fits the result.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from itertools import combinations, pairwise
from typing import get_args

from problem_bank.drawing.geometry import Bounds, Point, Trace, arc_of, bearing, loop, midpoint, polar
from problem_bank.drawing.labels import (
    GAP,
    Label,
    NamedSide,
    Placed,
    Side,
    UnplacedLabel,
    extent,
    place,
    spoken,
    text_of,
)
from problem_bank.drawing.marks import Dash, Fill, Mark, Weight, paths_of
from problem_bank.drawing.picture import Picture
from problem_bank.drawing.svg import svg_of
from problem_bank.errors import TemplateError
from problem_bank.quantities.dialect import Dialect

__all__ = ["Dash", "Figure", "Fill", "Label", "Point", "Side", "Weight", "polar", "side_by_side", "stacked"]

MAX_WIDTH = 470.0
MAX_HEIGHT = 460.0

_MARGIN = 2.5
# The length and half-width of an arrowhead.
_HEADS: dict[Weight, tuple[float, float]] = {"thin": (5.0, 1.3), "normal": (6.0, 1.9), "thick": (7.5, 2.6)}
_SHORTEST_WITH_ARROWS_INSIDE = 14.0
_OUTSIDE_ARROW = 10.0
_EXTENSION_GAP = 2.0
_EXTENSION_OVERRUN = 3.0
_WORDS = {"weight": get_args(Weight), "dash": get_args(Dash), "fill": get_args(Fill), "side": get_args(NamedSide)}

# One radius for a circle, or the horizontal and vertical radii of an ellipse.
Radius = float | tuple[float, float]


class Figure:
    """A black and white drawing. Coordinates are in points with y upwards, and angles in degrees.

    Args:
        description: Its text alternative, in plain text.

    In its methods, a point is a pair of x and y. A `weight` is "thin", "normal" or "thick". A `dash` is "solid",
    "dashed" or "centre". A `fill` is "white", "light", "mid", "black", "hatched" or "none". A `side` is "above",
    "below left", "right", "centre" and so on, or a direction in degrees. Later shapes cover earlier ones.

    >>> figure = Figure("A bar that is pulled by a force P.")
    >>> figure.rectangle((0, -6), (200, 6), fill="light")
    >>> figure.arrow((200, 0), (240, 0), weight="thick")
    >>> figure.label((240, 0), "$P$", "right")
    """

    #: What it is a picture of, where that is something from which a student can be asked to draw.
    subject: object = None

    def __init__(self, description: str) -> None:
        self.description = description
        self._marks: list[Mark] = []
        self._requests: list[UnplacedLabel] = []
        self._included: list[Placed] = []
        self._has_lost_coordinate = False
        self._placed: list[Placed] | None = None

    # Lines and shapes

    def line(self, *points: Point, weight: Weight = "normal", dash: Dash = "solid") -> None:
        """A straight line through each of the `points` in turn, with this `weight` and `dash`."""
        self._add(Mark((Trace(points),), weight, dash))

    def shape(
        self,
        corners: Iterable[Point],
        *,
        fill: Fill = "white",
        holes: Iterable[Iterable[Point]] = (),
        weight: Weight | None = "normal",
        dash: Dash = "solid",
    ) -> None:
        """A closed polygon through the `corners`, with this `fill`. Each of its `holes` is a list of corners too.

        Its outline has this `weight` and `dash`. With a weight of None it has no outline.
        """
        self._add(Mark((loop(corners), *map(loop, holes)), weight, dash, fill))

    def rectangle(
        self, corner: Point, opposite: Point, *, fill: Fill = "white", weight: Weight | None = "normal"
    ) -> None:
        """An upright rectangle from one `corner` to the `opposite` one, with this `fill` and `weight` of outline."""
        self.shape(Bounds.around([corner, opposite]).corners, fill=fill, weight=weight)

    def circle(
        self,
        centre: Point,
        radius: Radius,
        *,
        fill: Fill = "white",
        hole: float = 0,
        weight: Weight | None = "normal",
        dash: Dash = "solid",
    ) -> None:
        """A circle about `centre`, or an ellipse if `radius` is a pair, with this `fill`.

        `hole` is the radius of a hole through its centre. Its outline has this `weight` and `dash`.
        """
        rings = [arc_of(centre, _radii(size), 0, 360) for size in ([radius, hole] if hole else [radius])]
        self._add(Mark(tuple(rings), weight, dash, fill))

    def dot(self, centre: Point, radius: float = 1.7) -> None:
        """A black spot of this `radius` at `centre`."""
        self.circle(centre, radius, fill="black", weight=None)

    def arc(
        self,
        centre: Point,
        radius: Radius,
        start: float,
        end: float,
        *,
        weight: Weight = "normal",
        dash: Dash = "solid",
    ) -> None:
        """Part of a circle about `centre`, or of an ellipse if `radius` is a pair, with this `weight` and `dash`.

        It runs from the angle `start` to the angle `end`, anticlockwise if that is the greater.
        """
        self._add(Mark((arc_of(centre, _radii(radius), start, end),), weight, dash))

    def ground(self, start: Point, end: Point, *, depth: float = 6) -> None:
        """A fixed surface, hatched `depth` deep on your right from `start` to `end`: left to right makes a floor."""
        inwards = bearing(start, end) - 90
        length = math.dist(start, end)
        self.line(start, end)
        if math.isfinite(length):
            count = max(round((length - depth) / 4.5), 1)
            roots = [polar(start, depth + (length - depth) * n / count, inwards + 90) for n in range(count + 1)]
            self._add(Mark(tuple(Trace((root, polar(root, depth * 2**0.5, inwards - 45))) for root in roots), "thin"))

    # Arrows

    def arrow(self, tail: Point, tip: Point, *, weight: Weight = "normal", both_ends: bool = False) -> None:
        """A straight arrow of this `weight` from `tail` to `tip`, with a head at the tip or at `both_ends`."""
        _require_known("weight", weight)
        direction = bearing(tail, tip)
        head = min(_HEADS[weight][0], math.dist(tail, tip) / (2 if both_ends else 1))
        # The line stops inside the head, which keeps the point sharp.
        start = polar(tail, 0.8 * head, direction) if both_ends else tail
        self.line(start, polar(tip, -0.8 * head, direction), weight=weight)
        self._head(tip, direction, weight, head)
        if both_ends:
            self._head(tail, direction + 180, weight, head)

    def curved_arrow(
        self, centre: Point, radius: Radius, start: float, end: float, *, weight: Weight = "normal"
    ) -> None:
        """An `arc` of this `centre`, `radius` and `weight` from the angle `start`, with a head at the angle `end`."""
        _require_known("weight", weight)
        points = arc_of(centre, _radii(radius), start, end).points
        tip = points[-1]
        head = min(_HEADS[weight][0], max(math.dist(point, tip) for point in points))
        # Aim the head along the chord that it covers, so that the arc enters the middle of its base.
        steps = 0.0
        for near, far in pairwise(math.dist(point, tip) for point in reversed(points)):
            if far >= head > near:
                steps += (head - near) / (far - near)
                break
            steps += 1
        covered = (end - start) * steps / (len(points) - 1)
        base = arc_of(centre, _radii(radius), start, end - covered).points[-1]
        self.arc(centre, radius, start, end - 0.8 * covered, weight=weight)
        self._head(tip, bearing(base, tip), weight, head)

    def _head(self, tip: Point, direction: float, weight: Weight, length: float) -> None:
        base, half_width = polar(tip, -length, direction), _HEADS[weight][1] * length / _HEADS[weight][0]
        corners = [tip, polar(base, half_width, direction + 90), polar(base, half_width, direction - 90)]
        self.shape(corners, fill="black", weight=None)

    # Text

    def label(self, anchor: Point, label: Label, side: Side = "above", *, gap: float = GAP) -> None:
        """Writes `label`, a term or some text, `gap` away from `anchor` on `side`, or else as near as it will fit."""
        self._ask(UnplacedLabel(text_of(label), anchor, side, gap))

    def leader(self, anchor: Point, label: Label, side: Side = "above right", *, length: float = 16) -> None:
        """Writes `label` on this `side` of `anchor`, at the end of a thin line of this `length` that points there."""
        self._ask(UnplacedLabel(text_of(label), anchor, side, length, pointing=True))

    # Dimensions

    def dimension(self, start: Point, end: Point, label: Label, *, offset: float = 0, side: Side | None = None) -> None:
        """The distance from `start` to `end` at any slant, drawn `offset` to your left as you go between them.

        Its `label` is on the outside, unless it is given another `side`.
        """
        left = bearing(start, end) + 90
        ends = polar(start, offset, left), polar(end, offset, left)
        self._dimension((start, end), ends, label, (left + 180 * (offset < 0)) if side is None else side)

    def horizontal_dimension(self, start: Point, end: Point, label: Label, *, y: float, side: Side = "above") -> None:
        """The level distance from `start` to `end`, drawn at the height `y`, with its `label` on this `side`."""
        self._dimension((start, end), ((start[0], y), (end[0], y)), label, side)

    def vertical_dimension(self, start: Point, end: Point, label: Label, *, x: float, side: Side | None = None) -> None:
        """The height from `start` to `end`, drawn at `x`. Its `label` is on the outside, or on this `side`."""
        away: Side = "left" if x < start[0] else "right"
        self._dimension((start, end), ((x, start[1]), (x, end[1])), label, away if side is None else side)

    def dimension_chain(
        self,
        points: Sequence[Point],
        labels: Sequence[Label | None],
        *,
        x: float | None = None,
        y: float | None = None,
        side: Side | None = None,
    ) -> None:
        """Dimensions end to end between the `points`, along the level `y` or up the line `x`.

        Each gap has one of the `labels`, written on this `side`. A label of None leaves its gap out.
        """
        feet = [(point[0] if x is None else x, point[1] if y is None else y) for point in points]
        if side is None:
            side = "above" if x is None else "left" if x < points[0][0] else "right"
        has_room = [
            label is not None and math.dist(*ends) >= _SHORTEST_WITH_ARROWS_INSIDE
            for label, ends in zip(labels, pairwise(feet), strict=True)
        ]
        for index, label in enumerate(labels):
            if label is not None:
                # A cramped gap borrows its neighbours' arrowheads.
                free = index == 0 or labels[index - 1] is None, index + 1 == len(labels) or labels[index + 1] is None
                self._span((feet[index], feet[index + 1]), label, side, free)
                if not (has_room[index] or free[1] or has_room[index + 1]):
                    self.dot(feet[index + 1], 1.1)
        for index, (point, foot) in enumerate(zip(points, feet, strict=True)):
            if any(label is not None for label in labels[max(index - 1, 0) : index + 1]):
                self._extension(point, foot)

    def _dimension(self, points: tuple[Point, Point], feet: tuple[Point, Point], label: Label, side: Side) -> None:
        for point, foot in zip(points, feet, strict=True):
            self._extension(point, foot)
        self._span(feet, label, side, (True, True))

    def _extension(self, point: Point, foot: Point) -> None:
        if math.dist(point, foot) > _EXTENSION_GAP:
            outwards = bearing(point, foot)
            self.line(polar(point, _EXTENSION_GAP, outwards), polar(foot, _EXTENSION_OVERRUN, outwards), weight="thin")

    def _span(self, feet: tuple[Point, Point], label: Label, side: Side, free_ends: tuple[bool, bool]) -> None:
        if math.dist(*feet) >= _SHORTEST_WITH_ARROWS_INSIDE:
            self.arrow(*feet, weight="thin", both_ends=True)
        else:
            self.line(*feet, weight="thin")
            for foot, reach, is_free in zip(feet, (-_OUTSIDE_ARROW, _OUTSIDE_ARROW), free_ends, strict=True):
                if is_free:
                    self.arrow(polar(foot, reach, bearing(*feet)), foot, weight="thin")
        self.label(midpoint(*feet), label, side)

    # The finished figure

    def include(self, other: "Figure", origin: Point) -> None:
        """Copies the `other` figure into this one, with its (0, 0) at `origin`. Its labels keep their places."""
        self._marks += [mark.moved(*origin) for mark in other._marks]
        self._included += [label.moved(*origin) for label in other._labels()]
        self._has_lost_coordinate |= other._has_lost_coordinate
        self._placed = None

    def relabelled(self, reword: Callable[[str], str]) -> "Figure":
        """A copy with `reword` applied to each label's markup. Its description follows the symbols that changed."""
        other = copy(self)
        other._marks, other._placed = list(self._marks), None
        other._requests = [request._replace(text=reword(request.text)) for request in self._requests]
        other._included = [label.saying(reword(label.text)) for label in self._included]
        for symbol in sorted({piece for text in self.texts() for piece in text.split("$")[1::2]} - {"", "A", "a"}):
            old, new = spoken(f"${symbol}$"), spoken(reword(f"${symbol}$"))
            other.description = new.join(re.split(rf"(?<!\w){re.escape(old)}(?!\w)", other.description))
        return other

    def in_dialect(self, dialect: Dialect) -> "Figure":
        """The same figure with its words and numbers as this `dialect` writes them."""
        if dialect.is_as_written:
            return self
        other = self.relabelled(dialect.text)
        other.description = dialect.text(self.description)
        return other

    @property
    def frame(self) -> Bounds:
        """The box that holds everything, in the figure's own coordinates."""
        boxes = [mark.box for mark in self._ink()] + [label.box for label in self._labels()]
        lefts, bottoms, rights, tops = zip(*boxes or [Bounds(0, 0, 0, 0)], strict=True)
        return Bounds(min(lefts), min(bottoms), max(rights), max(tops)).grown(_MARGIN)

    @property
    def width(self) -> float:
        return self.frame.width

    @property
    def height(self) -> float:
        return self.frame.height

    def picture(self) -> Picture:
        """The figure as it stands, for a printer."""
        runs = tuple([run for label in self._labels() for run in label.runs()])
        return Picture(self.frame, tuple(paths_of(self._ink())), runs, self.description)

    def svg(self) -> str:
        """The figure as an SVG document, at its printed size."""
        return svg_of(self.picture())

    def texts(self) -> list[str]:
        """The markup of every label."""
        return [label.text for label in self._included] + [request.text for request in self._requests]

    def faults(self) -> list[str]:
        """A sentence for each thing that spoils the figure."""
        labels, ink, frame = self._labels(), self._ink(), self.frame
        faults = ["A coordinate is not a finite number."] * self._has_lost_coordinate
        faults += [
            f"The label '{spoken(first.text)}' overlaps the label '{spoken(second.text)}'."
            for first, second in combinations(labels, 2)
            if first.box.overlaps(second.box)
        ]
        faults += [
            f"The label '{spoken(label.text)}' is crossed by a line."
            for label in labels
            if any(mark.crosses(label.box) for mark in ink)
        ]
        for size, limit, word in ((frame.width, MAX_WIDTH, "wide"), (frame.height, MAX_HEIGHT, "tall")):
            if size > limit:
                faults.append(f"The figure is {size:.0f} pt {word}, and the page allows {limit:.0f} pt.")
        return faults

    def _add(self, mark: Mark) -> None:
        for kind, word in (("weight", mark.weight or "normal"), ("dash", mark.dash), ("fill", mark.fill)):
            _require_known(kind, word)
        if mark.is_finite:
            self._marks.append(mark)
            self._placed = None
        else:
            self._has_lost_coordinate = True

    def _ask(self, request: UnplacedLabel) -> None:
        if isinstance(request.side, str):
            _require_known("side", request.side)
        if not math.isfinite(sum(request.anchor)):
            self._has_lost_coordinate = True
        elif request.text:
            self._requests.append(request)
            self._placed = None

    def _labels(self) -> list[Placed]:
        if self._placed is None:
            self._placed = self._included + place(self._requests, self._marks, self._included)
        return self._placed

    def _ink(self) -> list[Mark]:
        return self._marks + [label.leader for label in self._labels() if label.leader]


def _require_known(kind: str, word: str) -> None:
    if word not in _WORDS[kind]:
        raise TemplateError(f"A figure has no {kind} {word!r}. Choose from: {', '.join(_WORDS[kind])}.")


def _radii(radius: Radius) -> tuple[float, float]:
    return radius if isinstance(radius, tuple) else (radius, radius)


def side_by_side(*figures: Figure, captions: Sequence[str] = (), gap: float = 22, aligned: bool = False) -> Figure:
    """One figure that holds several in a row, centred on one level.

    Args:
        figures: From left to right.
        captions: One beneath each, or none.
        gap: The points between them.
        aligned: Whether each keeps its own y instead.

    >>> side_by_side(Figure("A beam."), Figure("A tee."), captions=["Beam", "Section"]).description
    'Beam: A beam. Section: A tee.'
    """
    joined = Figure(_joined_description(figures, captions))
    frames = [figure.frame for figure in figures]
    lifts = [0 if aligned else -frame.centre[1] for frame in frames]
    floor = min(frame.bottom + lift for frame, lift in zip(frames, lifts, strict=True))
    left = 0.0
    for figure, frame, lift, caption in zip(figures, frames, lifts, captions or [""] * len(figures), strict=True):
        width = max(frame.width, extent(caption)[0])
        joined.include(figure, (left + width / 2 - frame.centre[0], lift))
        joined.label((left + width / 2, floor), caption, "below")
        left += width + gap
    return joined


def stacked(*figures: Figure, captions: Sequence[str] = (), gap: float = 8, aligned: bool = False) -> Figure:
    """One figure that holds several above one another, centred.

    Args:
        figures: From the top down.
        captions: One beneath each, or none.
        gap: The points between them.
        aligned: Whether each keeps its own x instead.

    >>> stacked(Figure("A beam."), Figure("Its shear force."), aligned=True).description
    'A beam. Its shear force.'
    """
    joined = Figure(_joined_description(figures, captions))
    top = 0.0
    for figure, caption in zip(figures, captions or [""] * len(figures), strict=True):
        frame = figure.frame
        shift = 0 if aligned else -frame.centre[0]
        joined.include(figure, (shift, top - frame.top))
        top -= frame.height
        joined.label((frame.centre[0] + shift, top), caption, "below")
        top -= gap + (GAP + extent(caption)[1] if caption else 0)
    return joined


def _joined_description(figures: Sequence[Figure], captions: Sequence[str]) -> str:
    return " ".join(
        f"{spoken(caption)}: {figure.description}" if caption else figure.description
        for figure, caption in zip(figures, captions or [""] * len(figures), strict=True)
    )
