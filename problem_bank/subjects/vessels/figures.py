"""Vessels from the side and in section. A thin wall is drawn thicker than it is."""

import math

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.geometry import Point, arc_of, polar
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars import draw_angle, draw_force
from problem_bank.subjects.shafts.figures.parts import far_half_of_torque, near_half_of_torque

_CENTRE = (0.0, 0.0)
_RADIUS, _WALL, _HALF_LENGTH, _DOME = 36.0, 4.0, 66.0, 16.0


def _press(figure: Figure, radius: float, pressure: Label, *, is_inside: bool = True) -> None:
    for angle in range(0 if is_inside else 15, 360, 45):
        tail = polar(_CENTRE, radius + (-9 if is_inside else 12), angle)
        figure.arrow(tail, polar(_CENTRE, radius, angle), weight="thin")
    if is_inside:
        figure.label(_CENTRE, pressure, "centre")
    else:
        figure.label(polar(_CENTRE, radius + 12, 15), pressure, "right")


def _thin_ring(name: str, diameter: Label, wall: Label, pressure: Label, measured: str) -> Figure:
    figure = Figure(
        f"{name} has an {measured} diameter of {spoken(diameter)}, a wall of thickness {spoken(wall)} and a pressure "
        f"of {spoken(pressure)} inside."
    )
    outer = _RADIUS + _WALL
    figure.circle(_CENTRE, outer, hole=_RADIUS, fill="mid")
    _press(figure, _RADIUS, pressure)
    reach = _RADIUS if measured == "inside" else outer
    text = f"{text_of(diameter)} {measured}"
    figure.horizontal_dimension((-reach, 0), (reach, 0), text, y=-outer - 8, side="below")
    figure.leader(polar(_CENTRE, outer, 60), f"{text_of(wall)} wall", 60, length=10)
    return figure


def _draw_seam(figure: Figure, angle: Label, slope: float, measured_from: str) -> None:
    """A straight seam through the middle of the side."""
    run = _RADIUS / math.tan(math.radians(slope))
    share = min(1, (_HALF_LENGTH - 2) / abs(run))
    figure.line((-share * run, -share * _RADIUS), (share * run, share * _RADIUS), weight="thick")
    if measured_from == "section":
        figure.line((0, -_RADIUS), (0, _RADIUS + 8), weight="thin", dash="dashed")
        figure.arc(_CENTRE, 26, slope, 90, weight="thin")
        figure.leader(polar(_CENTRE, 26, (slope + 90) / 2), angle, (slope + 90) / 2, length=20)
    else:
        draw_angle(figure, _CENTRE, 0, slope, angle, 26)


def _draw_gauge(figure: Figure, centre: Point, is_axial: bool) -> None:
    (x, y), (along, across) = centre, (9, 3.5) if is_axial else (3.5, 9)
    figure.rectangle((x - along, y - across), (x + along, y + across), fill="black")
    figure.label((x + along, y), "Gauge", "right")


def cylinder(
    diameter: Label,
    wall: Label,
    pressure: Label,
    measured: str = "inside",
    *,
    is_closed: bool = True,
    length: Label | None = None,
    seam: tuple[Term, str] | None = None,
    gauge: str = "",
    axial_load: Label | None = None,
    torque: Label | None = None,
) -> Figure:
    """A level cylinder, beside its section.

    Args:
        diameter: A given, or a symbol such as "$d$", as each size and load is.
        wall: Its thickness.
        pressure: Inside it.
        measured: Whether the diameter is the "inside" or the "outside" one.
        is_closed: Whether it has ends.
        length: Its length, if that is to be shown.
        seam: The angle of a helical seam, and "axis" or "section" for where that starts.
        gauge: The direction of a strain gauge, "hoop" or "axial".
        axial_load: It pulls, or pushes if it is negative.
        torque: At its ends.
    """
    figure = Figure(f"A level cylinder with {'closed' if is_closed else 'open'} ends.")
    ends, ring = ((-_HALF_LENGTH + 12, 1), (_HALF_LENGTH - 12, -1)), (12.0, _RADIUS + 9)
    for x, sense in ends if torque else ():
        far_half_of_torque(figure, x, ring, sense)
    dome = arc_of((_HALF_LENGTH, 0), (_DOME if is_closed else 0, _RADIUS), -90, 90).points
    figure.shape([*dome, *((-x, -y) for x, y in dome)], fill="light")
    reach = dome[len(dome) // 2][0]
    figure.line((-reach, 0), (reach, 0), weight="thin", dash="centre")
    if seam:
        label, start = seam
        degrees = math.degrees(label.value)
        _draw_seam(figure, label, degrees if start == "axis" else 90 - degrees, start)
        figure.description += f" A helical seam makes {spoken(label)} with the {start}."
    if gauge:
        _draw_gauge(figure, (-14, 17), gauge == "axial")
        figure.description += f" A strain gauge lies in the {gauge} direction."
    if length:
        figure.horizontal_dimension((-_HALF_LENGTH, -_RADIUS), (_HALF_LENGTH, -_RADIUS), length, y=-50, side="below")
        figure.description += f" It is {spoken(length)} long."
    if axial_load:
        draw_force(figure, (reach, 0), 0, axial_load)
        draw_force(figure, (-reach, 0), 180, axial_load)
        figure.description += f" It carries an axial load of {spoken(axial_load)}, tension positive."
    if torque:
        for x, sense in ends:
            near_half_of_torque(figure, x, ring, sense)
        figure.label((ends[1][0], ring[1]), torque)
        figure.description += f" It carries a torque of {spoken(torque)}."
    return side_by_side(figure, _thin_ring("Its section", diameter, wall, pressure, measured), gap=12, aligned=True)


def sphere(diameter: Label, wall: Label, pressure: Label, measured: str = "inside", *, bolted: bool = False) -> Figure:
    """A sphere of this `diameter`, as `measured`, and `wall` under `pressure`. If `bolted`, it has flanges."""
    figure = _thin_ring("A sphere", diameter, wall, pressure, measured)
    for side in (-1, 1) if bolted else ():
        for level in (-_WALL, _WALL):
            figure.rectangle((side * (_RADIUS + _WALL), 0), (side * (_RADIUS + 20), level), fill="mid")
        figure.rectangle((side * (_RADIUS + 11), -9), (side * (_RADIUS + 14), 9), fill="black")
    figure.description += " Its halves are bolted together at flanges." * bolted
    return figure


def standpipe(diameter: Label, wall: Label, head: Label, measured: str = "inside") -> Figure:
    """An open tank of this `diameter`, as `measured`, and `wall`, which holds a liquid `head` deep."""
    figure = Figure(f"An upright tank, open at the top, holds a liquid {spoken(head)} deep.")
    figure.rectangle((-26, 0), (26, 92), fill="light", weight="thin")
    for x in (-26, 26):
        figure.line((x, 0), (x, 102), weight="thick")
    figure.ground((-40, 0), (40, 0))
    figure.vertical_dimension((-40, 0), (-26, 92), head, x=-48)
    return side_by_side(figure, _thin_ring("At its base it", diameter, wall, "$p$", measured))


def thick_ring(inner: Term, outer: Term, inside: Label | None, outside: Label | None) -> Figure:
    """A thick cylinder's section, by its `inner` and `outer` diameters and the pressures `inside` and `outside`."""
    pressures = (f"{spoken(p)} {side}" for p, side in ((inside, "inside"), (outside, "outside")) if p)
    figure = Figure(
        f"The section of a cylinder with diameters of {spoken(inner)} and {spoken(outer)}, under a pressure of "
        f"{' and '.join(pressures)}."
    )
    bore = 62 * min(max((inner / outer).value, 0.5), 0.92)
    figure.circle(_CENTRE, 62, hole=bore, fill="light")
    if inside:
        _press(figure, bore, inside)
    if outside:
        _press(figure, 62, outside, is_inside=False)
    figure.horizontal_dimension((-bore, 0), (bore, 0), inner, y=-80, side="below")
    figure.horizontal_dimension((-62, 0), (62, 0), outer, y=80)
    return figure
