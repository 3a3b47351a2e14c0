"""Plane areas that are sums of simple pieces. x runs from the left edge and y from the bottom."""

from collections.abc import Sequence
from typing import NamedTuple

from problem_bank import Figure, Measure, Number, Prose, Question, Symbol, Term, Working, pi, total
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import spoken
from problem_bank.subjects.built_up.slips import ABOUT_EDGE, HOLE_ADDED
from problem_bank.subjects.sections.slips import PARALLEL_AXIS_OMITTED

_O: Term = Number(0)
_Place = tuple[Term, Term]


class AreaPiece(NamedTuple):
    """Its second moments are about its own centroid."""

    name: str
    area: Term
    x: Term
    y: Term
    about_x: Term
    about_y: Term
    is_hole: bool = False


class PlaneArea(NamedTuple):
    """An area that need not be symmetric. `angle_area` and its like make the usual ones.

    Args:
        name: What a sentence calls it.
        pieces: The simple areas that it is the sum of.
        corners: Its outline, as pairs of x and y.
        dimensions: For each, two places, its size, and its side: "above", "below", "left" or "right".
        is_possible: Whether these sizes can make it.
        hole: The x, y and diameter of a round hole.

    >>> angle = angle_area(quantity(100, "mm"), quantity(150, "mm"), quantity(10, "mm"))
    >>> print(angle.name, area_properties(Working("si"), angle).area)
    angle 2400 mm²
    """

    name: str
    pieces: Sequence[AreaPiece]
    corners: Sequence[_Place]
    dimensions: Sequence[tuple[_Place, _Place, Term, str]]
    is_possible: bool = True
    hole: tuple[Term, Term, Term] | None = None

    def figure(self) -> Figure:
        """The area with its dimensions and axes."""
        corners = ", ".join(f"({spoken(x)}, {spoken(y)})" for x, y in self.corners)
        figure = Figure(f"The {self.name}, with x to the right and y upwards. Its corners are at {corners}.")
        width, height = (max(corner[axis].value for corner in self.corners) for axis in (0, 1))
        scale = min(150 / width, 110 / height)

        def at(place: _Place) -> tuple[float, float]:
            return scale * place[0].value, scale * place[1].value

        figure.shape(map(at, self.corners), fill="light")
        if self.hole:
            x, y, d = self.hole
            figure.circle(at((x, y)), radius := scale * d.value / 2)
            figure.leader(polar(at((x, y)), radius, 30), f"{d.printed} dia.", 30, length=scale * (width - x.value))
            figure.dot(at((x, y)), 1)
            figure.description += f" A hole {spoken(d)} across is at ({spoken(x)}, {spoken(y)})."
        for start, end, size, side in self.dimensions:
            if side in ("left", "right"):
                figure.vertical_dimension(at(start), at(end), size, x=-10 if side == "left" else scale * width + 10)
            else:
                level, towards = (-10, 270) if side == "below" else (scale * height + 10, 90)
                figure.horizontal_dimension(at(start), at(end), size, y=level, side=towards)
        origin = scale * width + 58, 0
        for axis, tip, direction in (("x", (origin[0] + 20, 0), 0), ("y", (origin[0], 20), 90)):
            figure.arrow(origin, tip, weight="thin")
            figure.label(tip, f"${axis}$", direction)
        return figure


def _rectangle(name: str, b: Term, h: Term, x: Term, y: Term) -> AreaPiece:
    return AreaPiece(name, b * h, x, y, b * h**3 / 12, h * b**3 / 12)


def angle_area(b: Term, h: Term, t: Term) -> PlaneArea:
    """An L that is `b` wide and `h` high, with legs `t` thick."""
    pieces = (
        _rectangle("upright leg", t, h, t / 2, h / 2),
        _rectangle("rest of the level leg", b - t, t, (b + t) / 2, t / 2),
    )
    corners = (_O, _O), (b, _O), (b, t), (t, t), (t, h), (_O, h)
    sizes = [((_O, _O), (b, _O), b, "below"), ((_O, _O), (_O, h), h, "left")]
    sizes += [((_O, h), (t, h), t, "above"), ((b, _O), (b, t), t, "right")]
    return PlaneArea("angle", pieces, corners, sizes, t < min(b, h))


def zed_area(b: Term, h: Term, t: Term) -> PlaneArea:
    """A Z that is `h` high and `t` thick. Each flange is `b` wide over the web, and the top one points right."""
    far = 2 * b - t
    pieces = [_rectangle("web", t, h, b - t / 2, h / 2)]
    pieces.append(_rectangle("rest of the top flange", b - t, t, (3 * b - t) / 2, h - t / 2))
    pieces.append(_rectangle("rest of the bottom flange", b - t, t, (b - t) / 2, t / 2))
    corners = (_O, _O), (b, _O), (b, h - t), (far, h - t), (far, h), (b - t, h), (b - t, t), (_O, t)
    sizes = [((_O, _O), (b, _O), b, "below"), ((b - t, h), (far, h), b, "above")]
    sizes += [((_O, _O), (_O, t), t, "left"), ((b, _O), (far, h), h, "right")]
    return PlaneArea("Z-section", pieces, corners, sizes, t < b and 2 * t < h)


def tee_area(b: Term, h: Term, t: Term) -> PlaneArea:
    """A T that is `b` wide and `h` high overall, and `t` thick."""
    left, right, under = (b - t) / 2, (b + t) / 2, h - t
    pieces = _rectangle("web", t, under, b / 2, under / 2), _rectangle("flange", b, t, b / 2, h - t / 2)
    corners = (left, _O), (right, _O), (right, under), (b, under), (b, h), (_O, h), (_O, under), (left, under)
    sizes = [((left, _O), (right, _O), t, "below"), ((_O, h), (b, h), b, "above")]
    sizes += [((_O, under), (_O, h), t, "left"), ((right, _O), (b, h), h, "right")]
    return PlaneArea("T-section", pieces, corners, sizes, t < min(b, h))


def trapezoid_area(b: Term, h: Term, top: Term) -> PlaneArea:
    """A trapezoid that is `h` high, `b` wide at its base and `top` wide at its top. Its left side is upright."""
    a = b - top
    triangle = AreaPiece("triangle", a * h / 2, top + a / 3, h / 3, a * h**3 / 36, h * a**3 / 36)
    pieces = (_rectangle("rectangle", top, h, top / 2, h / 2), triangle)
    corners = ((_O, _O), (b, _O), (top, h), (_O, h))
    sizes = [((_O, _O), (b, _O), b, "below"), ((_O, _O), (_O, h), h, "left"), ((_O, h), (top, h), top, "above")]
    return PlaneArea("trapezoid", pieces, corners, sizes, top < b)


def holed_area(b: Term, h: Term, d: Term, x: Term, y: Term) -> PlaneArea:
    """A rectangle `b` wide and `h` high, with a hole of diameter `d` whose centre is at `x` and `y`."""
    hole = AreaPiece("hole", pi * d**2 / 4, x, y, pi * d**4 / 64, pi * d**4 / 64, is_hole=True)
    pieces, corners = (_rectangle("rectangle", b, h, b / 2, h / 2), hole), ((_O, _O), (b, _O), (b, h), (_O, h))
    sizes = [((_O, _O), (b, _O), b, "below"), ((_O, _O), (_O, h), h, "left")]
    sizes += [((_O, h), (x, y), x, "above"), ((b, _O), (x, y), y, "right")]
    return PlaneArea("plate with a hole", pieces, corners, sizes, d / 2 < min(x, y, b - x, h - y), (x, y, d))


class AreaProperties(NamedTuple):
    """The second moments are about the centroid. Each piece has its area, with its sign, and its place as results."""

    area: Symbol
    x: Symbol
    y: Symbol
    I_x: Symbol
    I_y: Symbol
    pieces: list[AreaPiece]


def area_properties(work: Working, shape: PlaneArea) -> AreaProperties:
    """The `area` of a `shape`, its centroid's `x` and `y`, and its `I_x` and `I_y`: all standard quantities."""
    work.require(shape.is_possible, Prose("these sizes must make {{ name | a }}", name=shape.name))
    work.note("Split the area into pieces. Measure $x$ from the left edge and $y$ from the bottom to each centroid.")
    pieces = []
    for n, piece in enumerate(shape.pieces, 1):
        work.explain("Piece {{ n }} is the {{ name }}.", n=n, name=piece.name)
        sign = -1 if piece.is_hole and not work.slipping(HOLE_ADDED) else 1
        area = work.step(f"area_{n}", f"A_{n}", sign * piece.area, Measure.AREA)
        x, y = (work.step(f"{axis}_{n}", f"{axis}_{n}", getattr(piece, axis), Measure.SIZE) for axis in "xy")
        pieces.append(AreaPiece(piece.name, area, x, y, sign * piece.about_x, sign * piece.about_y))
    work.explain("Add the areas. Their moments about each edge then place the centroid.")
    whole = work.step(
        "area", "A", total(piece.area for piece in pieces), Measure.AREA, question=Question("Find the area.")
    )
    centroid, moments = {}, []
    for axis, edge in (("x", "left"), ("y", "bottom")):
        question = Question(Prose("Find the distance of the centroid from the {{ edge }} edge.", edge=edge))
        formula = total(piece.area * getattr(piece, axis) for piece in pieces) / whole
        centroid[axis] = work.step(f"centroid_from_{edge}", f"{axis}_c", formula, Measure.SIZE, question=question)
    for axis, across in ("xy", "yx"):
        why = "About the centroid's ${{ axis }}$ axis, add each piece's own second moment and its parallel-axis term."
        work.explain(why, axis=axis)
        shares = []
        for n, piece in enumerate(pieces, 1):
            own, place = getattr(piece, f"about_{axis}"), getattr(piece, across)
            slips = {PARALLEL_AXIS_OMITTED: own, ABOUT_EDGE: own + piece.area * place**2}
            formula = own + piece.area * (place - centroid[across]) ** 2
            shares.append(work.step(f"share_{axis}_{n}", f"I_{axis}{n}", formula, Measure.SECOND_MOMENT, slips=slips))
        question = Question(Prose("Find the second moment of area about the centroid's ${{ axis }}$ axis.", axis=axis))
        moments.append(
            work.step(f"second_moment_{axis}", f"I_{axis}", total(shares), Measure.SECOND_MOMENT, question=question)
        )
    return AreaProperties(whole, centroid["x"], centroid["y"], moments[0], moments[1], pieces)
