"""Mohr's circle, to scale. Shear is plotted downwards, so that the circle turns the same way as the element."""

import math

from problem_bank.drawing.figure import Figure, Point, polar
from problem_bank.drawing.geometry import bearing
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.numbers import numeral
from problem_bank.quantities.terms import Term

_RADIUS = 68.0
_CENTRE = (0.0, 0.0)
# Beyond this many radii from the centre, the origin is brought nearer and the axis is shown broken.
_FURTHEST_ORIGIN = 2.3
_OVERRUN = 52.0


def mohrs_circle(
    normal_x: Term, normal_y: Term | None, shear: Term | None, *, plane: Term | None = None, strain: bool = False
) -> Figure:
    """The circle through X and Y, with its principal values.

    With `plane`, the angle of a plane's normal, it shows that plane's point N instead of the turn to the major value.
    With `strain`, `shear` is the engineering shear strain, and half of it is plotted.
    """
    unit = normal_x.unit
    x, y, down = (0 if term is None else term.value / unit.scale for term in (normal_x, normal_y, shear))
    down /= 2 if strain else 1
    mean, radius = (x + y) / 2, math.hypot((x - y) / 2, down)
    normal, across = ("ε", "γ/2") if strain else ("σ", "τ")
    # A circle that has shrunk to a point is drawn as one.
    size = _RADIUS if radius else 0.0
    to_x = bearing(_CENTRE, ((x - y) / 2, -down))
    directions = {"X": to_x, "Y": to_x + 180}
    if plane is not None:
        directions["N"] = to_x + 2 * math.degrees(plane.value)

    def coordinates(direction: float) -> str:
        along, up = polar((mean, 0), radius, direction)
        return f"({_number(along, radius)}, {_number(-up, radius)})"

    points = {f"{name} {coordinates(direction)}": direction for name, direction in directions.items()}
    major, minor = (f"${normal}_{n}$ = {_number(mean + side * radius, radius)}" for n, side in ((1, 1), (2, -1)))
    figure = Figure(
        f"Mohr's circle in {unit.printed}, with {normal} to the right and {across} downwards. Its centre is at "
        f"{_number(mean, radius)} and its radius is {_number(radius, radius)}. It passes through {', '.join(points)}, "
        f"and cuts the axis at {spoken(major)} and {spoken(minor)}."
    )
    origin = -mean / radius if radius else -math.copysign(math.inf, mean) if mean else 0
    _axes(figure, origin, f"${normal}$ ({unit.printed})", f"${across}$ ({unit.printed})")
    if size:
        figure.circle(_CENTRE, size, fill="none", weight="thick")
        figure.line(polar(_CENTRE, size, to_x), polar(_CENTRE, -size, to_x))
        if plane is None:
            _turn(figure, to_x, 0, "$2θ_p$")
        else:
            figure.line(_CENTRE, polar(_CENTRE, size, directions["N"]), dash="dashed")
            _turn(figure, to_x, directions["N"], "$2θ$")
    for text, direction in points.items():
        _point(figure, polar(_CENTRE, size, direction), text, direction)
    # The principal values take the side of the axis that X or Y leaves free.
    x_is_below = (down > 0) == (x >= y)
    _point(figure, (size, 0), major, 45 if x_is_below else -45)
    _point(figure, (-size, 0), minor, 225 if x_is_below else 135)
    _point(figure, _CENTRE, "C", 225 if x_is_below else 135)
    return figure


def _number(value: float, radius: float) -> str:
    return str(numeral(0 if abs(value) < 1e-9 * radius else value, keep_zeros=False))


def _axes(figure: Figure, origin_in_radii: float, normal: str, across: str) -> None:
    origin = _RADIUS * max(-_FURTHEST_ORIGIN, min(origin_in_radii, _FURTHEST_ORIGIN))
    left, right = min(origin - 10, -_RADIUS - 14), max(origin + 16, _RADIUS + _OVERRUN)
    if abs(origin_in_radii) > _FURTHEST_ORIGIN:
        at = origin - math.copysign(16, origin)
        figure.line((left, 0), (at - 5, 0), (at - 2, 4), (at + 2, -4), (at + 5, 0), weight="thin")
        left = at + 5
    figure.arrow((left, 0), (right, 0), weight="thin")
    figure.arrow((origin, _RADIUS + 6), (origin, -_RADIUS - 20), weight="thin")
    figure.label((right, 0), normal, "right")
    figure.label((origin, -_RADIUS - 20), across, "below")


def _turn(figure: Figure, start: float, end: float, name: str) -> None:
    if abs(end - start) > 1:
        radius = 40 if abs(end - start) < 40 else 22
        figure.curved_arrow(_CENTRE, radius, start, end, weight="thin")
        figure.label(polar(_CENTRE, radius, (start + end) / 2), name, (start + end) / 2)


def _point(figure: Figure, place: Point, text: str, side: float) -> None:
    figure.dot(place, 2)
    figure.label(place, text, side, gap=5)


def three_circles(first: Term, second: Term, third: Term) -> Figure:
    """Mohr's circles through each pair of the principal stresses `first`, `second` and `third`, which descend."""
    listed = ", ".join(spoken(stress.equation) for stress in (first, second, third))
    figure = Figure(f"Three Mohr's circles, through each pair of {listed}.")
    xs = [2 * _RADIUS * (stress - third).value / ((first - third).value or 1) for stress in (first, second, third)]
    for left, right, fill in ((0, xs[0], True), (0, xs[1], False), (xs[1], xs[0], False)):
        figure.circle(((left + right) / 2, 0), (right - left) / 2, fill="light" if fill else "white")
    figure.arrow((-14, 0), (2 * _RADIUS + 20, 0), weight="thin")
    figure.label((2 * _RADIUS + 20, 0), "$σ$", "right")
    for x, stress, side in zip(xs, (first, second, third), (-35, 270, 215), strict=True):
        figure.dot((x, 0), 2)
        figure.leader((x, 0), stress.equation, side, length=_RADIUS + 6 if side == 270 else 14)
    _point(figure, (_RADIUS, _RADIUS), "$τ_abs$", 90)
    return figure
