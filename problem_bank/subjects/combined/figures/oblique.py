"""Members under loads in three dimensions, in an oblique view beside the section that is studied."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.geometry import Point, bearing, polar
from problem_bank.drawing.labels import Label, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars import draw_force, draw_member
from problem_bank.subjects.sections import Circle, section_figure
from problem_bank.subjects.sections.figures.outlines import Outline

_ORIGIN, _OUT, _BAR = (0.0, 0.0), (-0.62, -0.46), 9.0


class Oblique(NamedTuple):
    """An oblique view, from where a unit along each of `x`, `y` and `z` goes on the page.

    >>> Oblique().at(10, 20, 0)
    (10.0, 20.0)
    """

    x: Point = (1, 0)
    y: Point = (0, 1)
    z: Point = _OUT

    def at(self, x: float, y: float, z: float) -> Point:
        """Where the point at `x`, `y` and `z` is on the page."""
        return x * self.x[0] + y * self.y[0] + z * self.z[0], x * self.x[1] + y * self.y[1] + z * self.z[1]

    def direction(self, axis: str) -> float:
        """That of this `axis` on the page, in degrees."""
        return bearing(_ORIGIN, self["xyz".index(axis)]) % 360

    def draw_axes(self, figure: Figure, origin: Point) -> None:
        """Adds the three axes to the `figure`, from `origin`."""
        _draw_axes(figure, origin, {axis: self.direction(axis) for axis in "xyz"})

    def draw_forces(self, figure: Figure, point: Point, forces: Mapping[str, Term], behind: str = "") -> None:
        """Adds the `forces`, by their axes, to the `figure` at `point`.

        An arrow lies on the positive side of the point, unless its axis is in `behind`.
        """
        for axis, force in forces.items():
            if force.value:
                draw_force(figure, point, self.direction(axis), force, pushes=axis in behind)
                figure.description += f" A force of {spoken(force.size)} acts along {'+' if force > 0 else '−'}{axis}."

    def draw_bar(self, figure: Figure, *corners: tuple[float, float, float]) -> None:
        """Adds a round bar through the `corners` to the `figure`."""
        points = [self.at(*corner) for corner in corners]
        for point in points[1:]:
            figure.circle(point, _BAR / 2, fill="light")
        for start, end in pairwise(points):
            draw_member(figure, start, end, _BAR)
        for point in points[1:]:
            figure.circle(point, _BAR / 2 - 0.45, fill="light", weight=None)

    def draw_block(self, figure: Figure, half_x: float, height: float, half_z: float) -> None:
        """Adds a block of this `height` to the `figure`, reaching `half_x` and `half_z` from the origin."""
        rim = [(-half_x, half_z), (half_x, half_z), (half_x, -half_z), (-half_x, -half_z)]
        low, high = ([self.at(x, y, z) for x, z in rim] for y in (0, height))
        figure.shape([low[0], low[1], high[1], high[0]], fill="light")
        figure.shape([low[1], low[2], high[2], high[1]], fill="mid")
        figure.shape(high)


def _draw_axes(figure: Figure, origin: Point, directions: Mapping[str, float]) -> None:
    for axis, direction in directions.items():
        figure.arrow(origin, polar(origin, 20, direction), weight="thin")
        figure.label(polar(origin, 20, direction), f"${axis}$", direction, gap=2)


def _mark(figure: Figure, point: Point, letter: str, side: float) -> None:
    figure.dot(point, 2)
    figure.label(point, f"${letter}$", side)


def bent_bar(
    length: Term,
    arm: Term,
    forces: Mapping[str, Term],
    section: Circle,
    *,
    drop: Term | None = None,
    is_sign: bool = False,
) -> Figure:
    """A bar that runs `length` along x from its fixed end, `arm` along z, and perhaps `drop` down.

    The `forces` at its tip are by their axes. If it `is_sign`, x is upright. Its `section` is drawn beside it, with H
    on the +y side and K on the +z.
    """
    view = Oblique((0, 1), _OUT, (1, 0)) if is_sign else Oblique()
    figure = Figure(
        f"A {'sign post' if is_sign else 'bent bar'} runs {spoken(length)} along x from its fixed end, and "
        f"then {spoken(arm)} along z."
    )
    a, b = 125.0, min(max(125 * (arm / length).value, 70), 115)
    bend, tip = view.at(a, 0, 0), view.at(a, 0, b)
    if is_sign:
        figure.ground((-24, 0), (24, 0))
        view.draw_bar(figure, (0, 0, 0), (a, 0, 0), (a, 0, b - 26))
        figure.rectangle((b - 26, a - 15), (b + 26, a + 15))
        figure.vertical_dimension((-24, 0), (-5, a), length, x=-32)
        figure.horizontal_dimension((0, a - 60), (b, a - 15), arm, y=a - 62, side="below")
    else:
        figure.shape([view.at(0, y, z) for y, z in ((22, 22), (22, -22), (-22, -22), (-22, 22))], fill="mid")
        view.draw_bar(figure, (0, 0, 0), (a, 0, 0), (a, 0, b), *([(a, -45, b)] if drop else []))
        figure.horizontal_dimension((0, 22), (a, 5), length, y=40)
        figure.dimension(polar(tip, 72, 0), polar(bend, 72, 0), arm, side="below right")
        figure.line(polar(bend, 8, 0), polar(bend, 76, 0), weight="thin")
        figure.line(polar(tip, 66 if "x" in forces and not drop else 8, 0), polar(tip, 76, 0), weight="thin")
    if drop:
        corner, tip = tip, view.at(a, -45, b)
        figure.vertical_dimension(polar(corner, 4, 180), polar(tip, 4, 180), drop, x=tip[0] - 18)
        figure.description += f" A last leg runs {spoken(drop)} down."
    figure.dot(tip)
    view.draw_forces(figure, tip, forces, "" if is_sign else "y")
    view.draw_axes(figure, (b + 10, 16) if is_sign else (-40, -62))
    end = section_figure(section)
    radius = Outline(section).centroid
    end.dot((0, 2 * radius), 2)
    end.leader((0, 2 * radius), "$H$", 270, length=radius * 0.6)
    _mark(end, (-radius, radius), "K", 180)
    _draw_axes(end, (radius + 34, radius - 10), {"y": 90, "z": 180})
    end.description += " Seen from +x, with y upwards and z to the left, H is at the top and K at the left."
    return side_by_side(figure, end, captions=["", "The fixed end, seen from +$x$"], gap=10)


def post(
    height: Label | None, forces: Mapping[str, Term], load: Label, place: Point = _ORIGIN, *, z_level: float = 1
) -> Figure:
    """An upright block with `forces` along x and z, and a `load` down on its top, at a `place` counted in half sides.

    The force along x is at `height`, and the one along z at `z_level` times that.
    """
    view, tall = Oblique(), 110.0 if height else 50.0
    figure = Figure(f"A post stands along y, and a load of {spoken(load)} presses down on its top.")
    figure.shape([view.at(x, 0, z) for x, z in ((-42, 34), (42, 34), (42, -34), (-42, -34))], weight="thin")
    view.draw_block(figure, 22, tall, 16)
    levels = {"x": tall / max(z_level, 1), "z": tall * min(z_level, 1)}
    for axis, force in forces.items():
        view.draw_forces(figure, view.at(22 * (axis == "x"), levels[axis], 16 * (axis == "z")), {axis: force})
    draw_force(figure, view.at(22 * place[0], tall, 16 * place[1]), 270, load, pushes=True)
    if height:
        figure.vertical_dimension(view.at(-22, 0, 16), view.at(-22, levels["x"], 16), height, x=-76)
        figure.description += f" It is {spoken(height)} high."
    view.draw_axes(figure, (76, 34))
    return figure


def plan(
    width: Term, depth: Term, points: Mapping[str, tuple[Term | None, Term | None]], wall: Term | None = None
) -> Figure:
    """A rectangle seen from above, `width` along x and `depth` along z, and hollow if it has a `wall`.

    The `points` are by letter, each at (x, z) from its centre.
    """
    figure = Figure(f"From above, the section is {spoken(width)} along x and {spoken(depth)} along z.")
    scale = 45 / max(width.value, depth.value)
    x, z = scale * width.value, scale * depth.value
    figure.rectangle((-x, -z), (x, z), fill="light")
    if wall:
        t = 2 * scale * wall.value
        figure.rectangle((t - x, t - z), (x - t, z - t))
        figure.leader((t / 2 - x, -z / 2), f"{wall.printed} wall", 235, length=z / 2 + 10)
        figure.description += f" It is hollow, with a wall of {spoken(wall)}."
    figure.horizontal_dimension((-x, z), (x, z), width, y=z + 9)
    figure.vertical_dimension((-x, -z), (-x, z), depth, x=-x - 9)
    figure.line((-x, 0), (x + 22, 0), weight="thin", dash="centre")
    figure.line((0, z), (0, -z - 22), weight="thin", dash="centre")
    _draw_axes(figure, (x + 12, 0), {"x": 0})
    _draw_axes(figure, (0, -z - 12), {"z": 270})
    for letter, place in points.items():
        across, down = (2 * scale * each.value if each else 0 for each in place)
        _mark(figure, (across, -down), letter, 225 if across < 0 else 315)
        spot = " and ".join(f"{axis} = {spoken(each) if each else 0}" for axis, each in zip("xz", place, strict=True))
        figure.description += f" {letter} is at {spot}."
    return figure
