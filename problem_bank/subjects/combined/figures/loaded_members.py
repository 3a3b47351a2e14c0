"""A cantilever with a point to be studied, and a shaft that is loaded in two planes."""

from collections.abc import Sequence

from problem_bank.drawing.figure import Figure, side_by_side, stacked
from problem_bank.drawing.labels import Label, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars import draw_force
from problem_bank.subjects.shafts.figures import parts


def cantilever_with_point(distance: Term, load: Term, pull: Term | None, share_down: float) -> Figure:
    """A cantilever that is fixed on the left, with a downward `load` and any axial `pull` at its tip.

    Point A is `distance` from the tip, and `share_down` of the depth below the top.
    """
    figure = Figure(
        f"A cantilever is fixed at its left end, with {spoken(load)} downwards at its tip. Point A is "
        f"{spoken(distance)} from the tip."
    )
    figure.rectangle((0, -20), (160, 20), fill="light")
    figure.ground((0, 32), (0, -32))
    figure.line((0, 0), (160, 0), weight="thin", dash="centre")
    draw_force(figure, (160, 20), 270, load, pushes=True)
    if pull:
        draw_force(figure, (160, 0), 0, pull)
        figure.description += f" An axial load of {spoken(pull)}, tension positive, acts there too."
    figure.dot(point := (50, 20 - 40 * share_down), 2)
    figure.label(point, "$A$", "left")
    figure.horizontal_dimension(point, (160, -20), distance, y=-30, side="below")
    return figure


def _wheel(letter: str, diameter: Term, forces: Sequence[Label], direction: float) -> Figure:
    """The first force is at the left of a wheel that is pulled down, or the top of one that is pulled sideways."""
    named = " and ".join(spoken(force) for force in forces)
    way = "downwards" if direction else "level"
    figure = Figure(f"Wheel {letter} is {spoken(diameter)} across, with {named} {way} at its rim.")
    figure.circle((0, 0), 20, fill="light")
    figure.circle((0, 0), 4, fill="hatched")
    for force, side in zip(forces, (1, -1), strict=False):
        draw_force(figure, (-20 * side, 0) if direction else (0, 20 * side), direction, force)
    figure.label((0, 20) if direction else (-20, 0), f"{diameter.printed} dia.", "above" if direction else "left")
    return figure


def two_plane_shaft(lengths: Sequence[Term], diameters: Sequence[Term], forces: Sequence[Sequence[Label]]) -> Figure:
    """A shaft in bearings at A and D, with the three `lengths` between its stations.

    Its wheels have these `diameters` and `forces`: one force each for gears, or two for pulleys. B is pulled down, and
    C sideways.
    """
    spans = ", ".join(spoken(length) for length in lengths)
    figure = Figure(f"A shaft runs in bearings at A and D, with wheels at B and C. From A the gaps are {spans}.")
    whole = sum(length.value for length in lengths)
    xs = [280 * sum(length.value for length in lengths[:n]) / whole for n in range(4)]
    parts.barrel(figure, (-10, xs[1]), (4.5, 4.5), "light")
    for x, end, diameter in zip(xs[1:3], (xs[2], 290), diameters, strict=True):
        parts.wheel(figure, x, 26 * (diameter / max(diameters)).value, "pulley" if len(forces[0]) > 1 else "gear")
        parts.barrel(figure, (x + parts.WHEEL_HALF_WIDTH, end), (4.5, 4.5), "light")
    for x, letter in zip(xs, "ABCD", strict=True):
        figure.label((x, 12 if letter in "AD" else 26), f"${letter}$")
        if letter in "AD":
            parts.bearing(figure, x, 4.5)
    figure.dimension_chain(
        [(x, y) for x, y in zip(xs, (-11, -26, -26, -11), strict=True)], lengths, y=-36, side="below"
    )
    wheels = _wheel("B", diameters[0], forces[0], 270), _wheel("C", diameters[1], forces[1], 0)
    return stacked(figure, side_by_side(*wheels, captions=["$B$, seen from $D$", "$C$, seen from $D$"]))
