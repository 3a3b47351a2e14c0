"""Stress-strain curves, and the specimens that give them."""

from collections.abc import Sequence
from itertools import pairwise

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.geometry import Point, bearing
from problem_bank.drawing.labels import Label, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_force

_HEIGHT, _LEAST_RISE = 105.0, 13.0
_LEAST_RUN, _SHARED_RUN = 50.0, 70.0


def _spread(values: Sequence[float], least: float, shared: float) -> dict[float, float]:
    """Where each value is drawn: in order and roughly in proportion, but with room for its label."""
    places = {0.0: 0.0}
    for low, high in pairwise(sorted({0.0, *values})):
        places[high] = places[low] + least + shared * (high - low) / max(values)
    return places


def curve(
    points: Sequence[tuple[Term, Term]], axes: tuple[str, str] = ("$ε$", "$σ$"), *, unloads_to: Label = ""
) -> Figure:
    """A graph of straight lines from the origin through the `points`, on `axes` with these names. It is not to scale.

    With `unloads_to`, a line as steep as the first comes down from the last point to that label.
    """
    xs = _spread([x.value for x, _ in points], _LEAST_RUN, _SHARED_RUN)
    ys = _spread([y.value for _, y in points], _LEAST_RISE, _HEIGHT - _LEAST_RISE * len(points) / 2)
    drawn: list[Point] = [(xs[x.value], ys[y.value]) for x, y in points]
    listed = "; ".join(f"{spoken(y)} at {spoken(x)}" for x, y in points)
    figure = Figure(f"A graph of straight lines from the origin through {listed}.")
    right, top = max(xs.values()) + 18, max(ys.values()) + 14
    for tip, name in zip(((right, 0), (0, top)), axes, strict=True):
        figure.arrow((0, 0), tip)
        figure.label(tip, name, bearing((0, 0), tip))
    figure.line((0, 0), *drawn, weight="thick")
    for x, y in drawn:
        figure.line((0, y), (x, y), (x, 0), weight="thin", dash="dashed")
        figure.dot((x, y))
    for at, label in {xs[x.value]: x for x, _ in points}.items():
        figure.label((at, 0), label, "below")
    for at, label in {ys[y.value]: y for _, y in points}.items():
        figure.label((0, at), label, "left")
    if unloads_to:
        (first_x, first_y), (x, y) = drawn[0], drawn[-1]
        foot = x - y * first_x / first_y, 0
        figure.arrow((x, y), foot)
        figure.label(foot, unloads_to, "above left")
    figure.label((right, top), "Not to scale", "above left")
    return figure


def loaded_specimen(length: Label, across: Label, load: Label, *, pushed: bool = False, grips: bool = False) -> Figure:
    """A bar of this `length` with its size `across` it, pulled by a `load` unless it is `pushed`.

    One with `grips` has thick ends, and its length is that between two gauge marks.
    """
    figure = Figure(f"A bar {spoken(length)} long, {'pushed' if pushed else 'pulled'} along its axis.")
    half = [(0.0, 8.0), (58, 8), (70, 14), (92, 14)] if grips else [(0.0, 11.0), (75, 11)]
    top = [(-x, y) for x, y in reversed(half)] + half
    figure.shape(top + [(x, -y) for x, y in reversed(top)], fill="light")
    end, mark, depth = half[-1][0], 48 if grips else half[-1][0], half[0][1]
    for side in (-1, 1):
        figure.line((side * mark, -depth), (side * mark, depth), weight="thin")
        draw_force(figure, (side * end, 0), 90 - 90 * side + 180 * pushed, load, pushes=pushed)
    figure.horizontal_dimension((-mark, -depth), (mark, -depth), length, y=-depth - 14, side="below")
    figure.leader((0, depth), across, "above", length=12)
    return figure


def shear_pads(count: int, length: Label, thickness: Label, load: Label) -> Figure:
    """A plate that a `load` pulls along one or two rubber pads, as `count` says, of this `length` and `thickness`."""
    figure = Figure(f"A plate is pulled along {'a pad' if count == 1 else 'two pads, one on each face'} of rubber.")
    for side in (-1, 1)[:count]:
        figure.rectangle((0, 3 * side), (96, 27 * side), fill="light")
        figure.ground(*((-8, 27 * side), (104, 27 * side))[::-side])
    figure.rectangle((-4, -3), (122, 3), fill="mid")
    draw_force(figure, (122, 0), 0, load)
    figure.vertical_dimension((-8, -27), (-8, -3), thickness, x=-18)
    figure.horizontal_dimension((0, -34), (96, -34), length, y=-44, side="below")
    return figure


def block(length: Label, width: Label, depth: Label, load: Label, *, all_round: bool = False) -> Figure:
    """A block of this `length`, `width` and `depth`. Its `load` is a pull, or a pressure `all_round`."""
    views = []
    for run, size, name in ((110, length, "side"), (30, depth, "end")):
        view = Figure(f"A rectangular block from the {name}.")
        view.rectangle((0, 0), (run, 40), fill="light")
        clear = 15 * all_round
        view.horizontal_dimension((0, -clear), (run, -clear), size, y=-12 - clear, side="below")
        for share in (0.2, 0.5, 0.8) if all_round else ():
            x, y = share * run, share * 40
            for tail, tip in (((x, 53), (x, 40)), ((x, -13), (x, 0)), ((-13, y), (0, y)), ((run + 13, y), (run, y))):
                view.arrow(tail, tip, weight="thin")
        views.append(view)
    views[1].vertical_dimension((30 + clear, 0), (30 + clear, 40), width, x=42 + clear)
    if all_round:
        views[0].label((55, 53), load)
    else:
        draw_force(views[0], (0, 20), 180, load)
        draw_force(views[0], (110, 20), 0, load)
    return side_by_side(*views, aligned=True)
