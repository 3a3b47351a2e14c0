"""Shafts that are bent or pushed as well as twisted, seen from the side."""

from problem_bank.drawing.figure import Figure, Label, side_by_side
from problem_bank.drawing.labels import Unknown, spoken, text_of
from problem_bank.quantities.functions import quantity
from problem_bank.quantities.terms import Term
from problem_bank.subjects.sections.figures.section import section_figure
from problem_bank.subjects.sections.model import Circle
from problem_bank.subjects.shafts.figures import parts

_LENGTH = 140.0
_RADIUS = 13.0
_RING = (10.0, 22.0)
_RING_INSET = 16.0
_FORCE_ARROW = 34.0
_SPAN = 210.0
_OVERHANG = 34.0
_SLENDER_RADIUS = 8.0
_SLENDER_RING = (8.0, 17.0)
_WHEEL_RADIUS = 30.0


def loaded_shaft(
    *,
    torque: Label,
    moment: Label = "",
    axial: Label = "",
    is_pushed: bool = False,
    point: str = "",
    section: Circle | None = None,
) -> Figure:
    """A length of shaft with equal and opposite loads at its ends.

    Args:
        torque: It gives a positive shear stress on an element seen from outside.
        moment: It sags the shaft.
        axial: An axial load.
        is_pushed: Whether that load is a thrust.
        point: The letter of a point on its underside, or on top if it is pushed.
        section: One to draw beside it.

    >>> print(loaded_shaft(torque="$T$", moment="$M$").description)
    A length of shaft that carries a torque of T and a sagging moment of M.
    """
    loads = {"a torque": torque, "a sagging moment": moment, "a thrust" if is_pushed else "a pull": axial}
    carried = " and ".join(f"{name} of {spoken(label)}" for name, label in loads.items() if label)
    figure = Figure(f"A length of shaft that carries {carried}.")
    _twisted_barrel(figure, (0, _LENGTH), _RADIUS, _RING, _RING_INSET, section)
    for x, outwards, side in ((0, -1, 180), (_LENGTH, 1, 0)):
        figure.label((x - outwards * _RING_INSET, _RING[1]), _named("T", torque))
        if moment:
            figure.curved_arrow((x - outwards * 8, 0), 27, side - outwards * 48, side + outwards * 48, weight="thick")
            figure.label((x + outwards * 16, -20), _named("M", moment), "below right" if outwards > 0 else "below left")
        if axial:
            near, far = (x + outwards * 5, 0), (x + outwards * (5 + _FORCE_ARROW), 0)
            figure.arrow(*((far, near) if is_pushed else (near, far)), weight="thick")
            figure.label(far, axial, side)
    if point:
        spot = _LENGTH / 2, _RADIUS if is_pushed else -_RADIUS
        figure.dot(spot)
        figure.label(spot, f"${point}$", "above" if is_pushed else "below")
        figure.description += f" Point {point} is on its {'top' if is_pushed else 'underside'}."
    return _with_section(figure, section) if section else figure


def flywheel_shaft(length: Term, position: Term, weight: Term) -> Figure:
    """A twisted shaft on bearings `length` apart, with a wheel of this `weight` at `position`.

    A is underneath and B at the side, just left of the wheel.
    """
    x = _SPAN * position.value / length.value
    figure = Figure(
        f"A shaft on bearings {spoken(length)} apart carries a torque T. A flywheel weighing "
        f"{spoken(weight)} is {spoken(position)} from the left bearing. Just to its left, point A is "
        "on the underside of the shaft and point B is level with the axis."
    )
    ends, radii = (-_OVERHANG, _SPAN + _OVERHANG), (_SLENDER_RADIUS, _SLENDER_RADIUS)
    rings = [(ends[0] + 10, _SLENDER_RING, -1), (ends[1] - 10, _SLENDER_RING, 1)]
    for ring in rings:
        parts.far_half_of_torque(figure, *ring)
    parts.barrel(figure, (ends[0], x), radii, "light")
    parts.wheel(figure, x, _WHEEL_RADIUS, "pulley")
    parts.barrel(figure, (x + parts.WHEEL_HALF_WIDTH, ends[1]), radii, "light")
    for ring in rings:
        parts.near_half_of_torque(figure, *ring)
        figure.label((ring[0], _SLENDER_RING[1]), "$T$")
    for bearing in (0, _SPAN):
        parts.bearing(figure, bearing, _SLENDER_RADIUS)
    figure.arrow((x, _WHEEL_RADIUS + 24), (x, _WHEEL_RADIUS + 1), weight="thick")
    figure.label((x, _WHEEL_RADIUS + 18), weight, "right")
    beside = x - parts.SLANT * _WHEEL_RADIUS - parts.WHEEL_HALF_WIDTH - 3
    for name, y, side in (("A", -_SLENDER_RADIUS, 240), ("B", 0, 115)):
        figure.dot((beside, y))
        figure.leader((beside, y), f"${name}$", side, length=16 + y)
    feet = [(0, -16.0), (x, -_WHEEL_RADIUS), (_SPAN, -16.0)]
    figure.dimension_chain(feet, [position, length - position], y=-_WHEEL_RADIUS - 10, side="below")
    return figure


def propeller_shaft(note: str, section: Circle) -> Figure:
    """A ship's shaft under a torque T and a thrust F, with a `note` above it and its `section` beside it."""
    figure = Figure(f"A propeller shaft, compressed by a thrust F and twisted by a torque T, carries {spoken(note)}.")
    _twisted_barrel(figure, (0, _SPAN), _SLENDER_RADIUS, _SLENDER_RING, 30, section)
    for side in (1, -1):
        figure.circle((0, side * 21), (6, 16), fill="mid")
    figure.circle((0, 0), (11, _SLENDER_RADIUS + 1), fill="mid")
    for tip, outwards in ((-12, -1), (_SPAN + 4, 1)):
        tail = tip + outwards * _FORCE_ARROW
        figure.arrow((tail, 0), (tip, 0), weight="thick")
        figure.label((tail, 0), "$F$")
    for x in (30, _SPAN - 30):
        figure.label((x, _SLENDER_RING[1]), "$T$")
    figure.label((_SPAN / 2, _SLENDER_RADIUS + 2), note)
    return _with_section(figure, section)


def _with_section(side_view: Figure, section: Circle) -> Figure:
    return side_by_side(side_view, section_figure(section), gap=16)


def _named(symbol: str, load: Label) -> str:
    """A torque and a moment share their unit, so a number says which it is."""
    return load if isinstance(load, str) else f"${symbol}$ = {text_of(load)}"


def _twisted_barrel(
    figure: Figure,
    ends: tuple[float, float],
    radius: float,
    ring: tuple[float, float],
    inset: float,
    section: Circle | None,
) -> None:
    arrows = [(ends[0] + inset, ring, 1), (ends[1] - inset, ring, -1)]
    for arrow in arrows:
        parts.far_half_of_torque(figure, *arrow)
    parts.barrel(figure, ends, (radius, radius), "light")
    if section and section.bore:
        parts.face(figure, ends[1], radius * (section.bore / section.diameter).value, "mid")
    for arrow in arrows:
        parts.near_half_of_torque(figure, *arrow)


def unsized_section(bore_ratio: Term | None) -> Circle:
    """A circle for a figure, with its diameters as symbols. It is solid if `bore_ratio` is None."""
    size = quantity(1, "m")
    return Circle(Unknown("$d$", size), bore_ratio and Unknown("$kd$", bore_ratio * size))
