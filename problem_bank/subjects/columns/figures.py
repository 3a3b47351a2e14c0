"""Columns with their ends."""

import math
from collections.abc import Callable

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import Label, spoken
from problem_bank.subjects.bars.figures.parts import draw_force, draw_ground, draw_support

_HEIGHT, _HALF = 120.0, 3.5
# The least root of tan(x) = x, which gives the shape of a column that is fixed at one end and pinned at the other.
_ROOT = 4.4934
_MODES: dict[str, Callable[[float], float]] = {
    "pinned-pinned": lambda y: math.sin(math.pi * y),
    "fixed-free": lambda y: 1 - math.cos(math.pi * y / 2),
    "fixed-pinned": lambda y: (math.sin(_ROOT * y) / _ROOT - math.cos(_ROOT * y) + 1 - y) / 1.4,
    "fixed-fixed": lambda y: math.sin(math.pi * y) ** 2,
}


def _sway(ends: str, braces: int, height: float) -> float:
    if ends == "fixed-fixed" and braces == 1:
        return math.copysign(_MODES["fixed-pinned"](2 * min(height, 1 - height)), 0.5 - height)
    return _MODES[ends](height * (braces + 1))


def column_figure(
    ends: str, length: Label, load: Label, *, braces: int = 0, eccentricity: Label | None = None, buckled: bool = False
) -> Figure:
    """A column of this `length` under a `load`, which may act at an `eccentricity`.

    `ends` is one of ENDS, and names the foot and then the top. So many `braces` divide the length equally. If it has
    `buckled`, that shape is drawn.

    >>> print(column_figure("fixed-free", "4 m", "$P$").description)
    A column of length 4 m, fixed at its foot and free at its top.
    """
    foot, top = ends.split("-")
    figure = Figure(f"A column of length {spoken(length)}, {foot} at its foot and {top} at its top.")
    if buckled:
        figure.line((0, 0), (0, _HEIGHT), weight="thin", dash="dashed")
        figure.line(*((14 * _sway(ends, braces, n / 36), _HEIGHT * n / 36) for n in range(37)), weight="thick")
        figure.description += " Its buckled shape is drawn."
    else:
        figure.rectangle((-_HALF, 0), (_HALF, _HEIGHT), fill="light")
    (draw_support if foot == "pinned" else draw_ground)(figure, (0, 0), 270)
    for level in range(1, braces + 1 + (top == "pinned")):
        draw_support(figure, (0, _HEIGHT * level / (braces + 1)), 180, rolls=True)
    if braces:
        figure.description += f" Bracing divides it into {braces + 1} equal lengths."
    if top == "fixed":
        figure.rectangle((-9, _HEIGHT), (9, _HEIGHT + 14), fill="mid")
        for side, towards in ((-11, 180), (11, 0)):
            draw_ground(figure, (side, _HEIGHT + 7), towards, 11)
    x, y = 14.0 * (buckled and top == "free"), _HEIGHT + {"fixed": 14, "pinned": 3, "free": 0}[top]
    if eccentricity:
        x, y = 20, _HEIGHT + 4
        for base in (_HEIGHT, -4) if foot == "pinned" else (_HEIGHT,):
            figure.rectangle((-_HALF, base), (x + 3, base + 4), fill="mid")
        if foot == "pinned":
            draw_force(figure, (x, -4), 90, load, pushes=True)
        figure.horizontal_dimension((0, y), (x, y + 16), eccentricity, y=y + 16, side="left")
        figure.description += f" The load is {spoken(eccentricity)} from its axis."
    draw_force(figure, (x, y), 270, load, pushes=True)
    if not buckled:
        figure.vertical_dimension((24, 0), (24, _HEIGHT), length, x=40)
    return figure
