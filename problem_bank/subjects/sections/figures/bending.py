"""Figures for bending stress: pure bending, a bent strip, a beam in its log, and beams that change in size."""

import math
from collections.abc import Callable

from problem_bank.drawing.figure import Figure, Label, Point, polar
from problem_bank.drawing.geometry import arc_of
from problem_bank.drawing.labels import size_of, spoken
from problem_bank.quantities.terms import Term

_SEGMENT = 70.0
_SPAN = 260.0
_DEEPEST = 46.0
_LOG_RADIUS = 45.0
_PROFILE_STEPS = 120


def pure_bending(moment: Label, *, is_sagging: bool = True) -> Figure:
    """A short length of beam between two couples of this `moment`, which hog it unless it `is_sagging`."""
    sense = "sagging" if is_sagging else "hogging"
    figure = Figure(f"A length of beam under a {sense} moment of {spoken(size_of(moment))}.")
    figure.rectangle((0, -10), (_SEGMENT, 10), fill="light")
    figure.line((-4, 0), (_SEGMENT + 4, 0), weight="thin", dash="centre")
    _end_couples(figure, ((4, 0), 180), ((_SEGMENT - 4, 0), 0), is_sagging)
    figure.label((_SEGMENT / 2, 20), size_of(moment))
    return figure


def _end_couples(figure: Figure, left: tuple[Point, float], right: tuple[Point, float], is_sagging: bool) -> None:
    """Each end is a centre and the direction in which the end faces."""
    sweep = 60 if is_sagging else -60
    for (centre, facing), turn in ((left, -sweep), (right, sweep)):
        figure.curved_arrow(centre, 17, facing - turn, facing + turn)


def bent_strip(radius: Label, moment: Label) -> Figure:
    """A strip that couples of this `moment` bend to this `radius`. A real one is too thin to draw to scale."""
    figure = Figure(f"Couples of {spoken(moment)} bend a bar into an arc of radius {spoken(radius)}. Not to scale.")
    centre, size, half = (0, 0), 78.0, 42.0
    outer, inner = (arc_of(centre, (r, r), 270 - half, 270 + half).points for r in (size + 4, size - 4))
    figure.shape([*outer, *reversed(inner)], fill="light")
    figure.arc(centre, size, 270 - half, 270 + half, weight="thin", dash="centre")
    figure.dot(centre)
    figure.arrow(centre, polar(centre, size, 280), weight="thin")
    figure.label(polar(centre, size / 2, 280), radius, "left")
    ends = (polar(centre, size, 270 - half), 180 - half), (polar(centre, size, 270 + half), half)
    _end_couples(figure, *ends, is_sagging=True)
    for point, facing in ends:
        figure.label(polar(point, 17, facing), moment, facing)
    return figure


def beam_in_log(diameter: Term) -> Figure:
    """A rectangle within a log of this `diameter`. Its proportions never change, so it gives nothing away."""
    figure = Figure(
        f"A circle of diameter {spoken(diameter)} holds a rectangle of width b and depth h, "
        "with all four corners on the circle."
    )
    x, y = polar((0, 0), _LOG_RADIUS, 50)
    figure.circle((0, 0), _LOG_RADIUS)
    figure.rectangle((-x, -y), (x, y), fill="light")
    clear = _LOG_RADIUS + 10
    figure.horizontal_dimension((-_LOG_RADIUS, 0), (_LOG_RADIUS, 0), diameter, y=clear)
    figure.horizontal_dimension((-x, -y), (x, -y), "$b$", y=-clear, side="below")
    figure.vertical_dimension((x, -y), (x, y), "$h$", x=clear + 2)
    return figure


def tapered_cantilever(length: Term, root_size: Term, tip_size: Term, load: Term, size_name: str) -> Figure:
    """A cantilever of this `length` in side view, built in on the left, with a `load` at its tip.

    Its `size_name`, such as "depth", changes linearly from `root_size` to `tip_size`.
    """
    figure = Figure(
        f"A cantilever {spoken(length)} long is built in at its left end. Its {size_name} changes linearly "
        f"from {spoken(root_size)} at the wall to {spoken(tip_size)} at the free end, "
        f"where a force of {spoken(load)} acts downwards."
    )
    root, tip = (_DEEPEST / 2 * size.value / max(root_size.value, tip_size.value) for size in (root_size, tip_size))
    wall = _DEEPEST / 2 + 10
    figure.shape([(0, -root), (_SPAN, -tip), (_SPAN, tip), (0, root)], fill="light")
    figure.line((0, 0), (_SPAN + 4, 0), weight="thin", dash="centre")
    figure.ground((0, wall), (0, -wall))
    figure.arrow((_SPAN, tip + 30), (_SPAN, tip), weight="thick")
    figure.label((_SPAN, tip + 30), load)
    figure.vertical_dimension((-5, -root), (-5, root), root_size, x=-18)
    figure.vertical_dimension((_SPAN, -tip), (_SPAN, tip), tip_size, x=_SPAN + 16)
    figure.horizontal_dimension((0, -wall), (_SPAN, -tip), length, y=-wall - 12)
    return figure


def profile(share_at: Callable[[float], float], greatest: Term, place: float, size: Term, size_name: str) -> Figure:
    """How a beam's `size_name`, such as "width", varies along it, marking the `greatest` and the `size` at `place`.

    `share_at` takes a fraction of the length, as `place` is, and gives a fraction of the greatest size.
    """
    figure = Figure(
        f"The {size_name} along the beam is {spoken(greatest)} at most, and {spoken(size)} at the marked section."
    )
    # The points crowd towards the ends, where a root is steepest.
    places = [(1 - math.cos(math.pi * step / _PROFILE_STEPS)) / 2 for step in range(_PROFILE_STEPS + 1)]
    upper = [(_SPAN * x, _DEEPEST / 2 * share_at(x)) for x in places]
    figure.shape([*upper, *((x, -y) for x, y in reversed(upper))], fill="light")
    for where, label, side in ((max(places, key=share_at), greatest, 1), (place, size, -1)):
        x, y = _SPAN * where, _DEEPEST / 2 * share_at(where)
        figure.line((x, -side * y), (x, side * (_DEEPEST / 2 + 4)), weight="thin", dash="dashed")
        figure.label((x, side * (_DEEPEST / 2 + 4)), label, 90 * side)
    figure.label((_SPAN + 8, 0), "Plan" if size_name == "width" else "Side view", "right")
    return figure
