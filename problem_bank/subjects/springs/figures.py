"""Springs from the side."""

from collections.abc import Sequence

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import Point
from problem_bank.drawing.labels import Label, spoken
from problem_bank.subjects.bars.figures.parts import draw_force, draw_member, draw_support
from problem_bank.subjects.springs.steps import Coil

_HALF_TURNS, _COIL_LENGTH, _RADIUS = (10, 20), 110.0, 22.0
_HALF_SPAN, _CAMBER, _LEAF = 115.0, 22.0, 3.5


def helical_springs(coils: Sequence[Coil], load: Label, *, in_series: bool = True) -> Figure:
    """One or two `coils` under a `load`: end to end if they are `in_series`, or else one inside the other."""
    joined = (
        "A helical spring"
        if len(coils) == 1
        else f"Two springs {'end to end' if in_series else 'one inside the other'}"
    )
    figure = Figure(f"{joined}, pressed against a wall by {spoken(load)}.")
    widest, start = max(coil.diameter.value for coil in coils), 0.0
    for index, coil in sorted(enumerate(coils), key=lambda pair: pair[0] if in_series else pair[1].diameter.value):
        radius, halves = _RADIUS * coil.diameter.value / widest, _HALF_TURNS[index]
        points = [(start + 2 + _COIL_LENGTH * n / halves, radius * (-1) ** n) for n in range(halves + 1)]
        for first in (1, 0):
            for ends in zip(points[first::2], points[first + 1 :: 2], strict=False):
                draw_member(figure, *ends, 3, "mid" if first else "white")
        end = points[-1][0] + 2
        figure.rectangle((end, -26), (end + 4, 26), fill="mid")
        words = f"Spring {coil.number}" if coil.number else f"Mean Ø {coil.diameter.printed}"
        figure.leader(points[halves // 2 + 1], words, "below" if index else "above", length=12 + _RADIUS - radius)
        start = end + 4 if in_series else 0
    figure.ground((0, 30), (0, -30))
    draw_force(figure, (end + 4, 0), 180, load, pushes=True)
    return figure


def leaf_spring(length: Label, load: Label, leaves: int, *, is_quarter: bool = False) -> Figure:
    """A spring of this `length` with so many `leaves`: semi-elliptic with the `load` at its middle.

    If it `is_quarter`, it is quarter-elliptic and loaded at its tip.
    """
    figure = Figure(f"A {'quarter' if is_quarter else 'semi'}-elliptic leaf spring, {spoken(length)} long.")
    reach = _HALF_SPAN * (1.5 if is_quarter else 1)

    def edge(share: float, drop: float) -> list[Point]:
        xs = [reach * share * n / 10 for n in range(0 if is_quarter else -10, 11)]
        return [(x, _CAMBER * (x / reach) ** 2 - drop) for x in xs]

    for n in range(leaves):
        share = 1 - n / leaves
        figure.shape(edge(share, n * _LEAF) + edge(share, (n + 1) * _LEAF)[::-1], fill="light")
    foot = -leaves * _LEAF - 3
    if is_quarter:
        figure.ground((0, 12), (0, foot - 8))
        draw_force(figure, (reach, _CAMBER), 270, load, pushes=True)
    else:
        figure.rectangle((-6, foot), (6, 3), fill="mid")
        draw_force(figure, (0, foot), 90, load, pushes=True)
        for side in (-1, 1):
            draw_support(figure, (side * reach, _CAMBER), 90, rolls=side > 0)
    left = (0, foot - 8) if is_quarter else (-reach, _CAMBER - 6)
    level = foot - (18 if is_quarter else 52)
    figure.horizontal_dimension(left, (reach, _CAMBER - 6), length, y=level, side="below")
    return figure
