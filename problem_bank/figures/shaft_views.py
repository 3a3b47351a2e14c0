"""Shafts seen from the end, and a shaft on its motor."""

from problem_bank.figures import shaft_parts as parts
from problem_bank.figures.drawing import Figure, Label, polar, side_by_side
from problem_bank.figures.labels import spoken, text_of
from problem_bank.figures.outlines import Outline
from problem_bank.figures.sections import section_figure
from problem_bank.figures.shapes import Circle
from problem_bank.quantities.terms import Term

_POINT_BEARING = -35.0
_RADIUS = 32.0
_HANDLE_LENGTH = 170.0
_HUB_RADIUS = 8.0
_FORCE_LENGTH = 28.0
_SHAFT_RADIUS = 5.0
_DRUM_RADIUS = 22.0


def section_with_point(circle: Circle, radius: Term) -> Figure:
    """A dimensioned section, with the point D at `radius` from its axis."""
    figure, outline = section_figure(circle), Outline(circle)
    centre = (0, outline.centroid)
    point = polar(centre, radius.value * outline.scale, _POINT_BEARING)
    figure.dot(centre, 1)
    figure.line(centre, point, weight="thin")
    figure.dot(point, 1.9)
    figure.leader(point, f"$D$, at radius\n{radius.printed}", "below", length=point[1] + 5)
    figure.description += f" The point D is {spoken(radius.printed)} from the axis."
    return figure


def solid_beside_hollow(solid: Label, outer: Label, inner: Label, *, sizes: tuple[float, float, float]) -> Figure:
    """Two sections. `sizes` are the three diameters as drawn, in any one unit, so that an unknown can be sketched."""
    solid_radius, outer_radius, inner_radius = (_RADIUS * size / max(sizes) for size in sizes)
    bar = _disc(f"A circle of diameter {spoken(text_of(solid))}.", solid_radius, 0, solid)
    words = f"A ring of outer diameter {spoken(text_of(outer))} and inner diameter {spoken(text_of(inner))}."
    tube = _disc(words, outer_radius, inner_radius, outer)
    tube.horizontal_dimension((-inner_radius, 0), (inner_radius, 0), inner, y=-outer_radius - 9, side="below")
    return side_by_side(bar, tube, captions=["Solid", "Hollow"], gap=40, aligned=True)


def _disc(description: str, radius: float, hole: float, diameter: Label) -> Figure:
    figure = Figure(description)
    figure.circle((0, 0), radius, fill="light", hole=hole)
    figure.horizontal_dimension((-radius, 0), (radius, 0), diameter, y=radius + 9)
    return figure


def cross_handle(force: Term, left_arm: Term, right_arm: Term) -> Figure:
    """Seen along the shaft: equal and opposite forces, which both turn it anticlockwise."""
    figure = Figure(
        f"A cross-handle seen along the shaft. A force of {spoken(force.printed)} acts downwards "
        f"{spoken(left_arm.printed)} to the left of the axis, and an equal force acts upwards "
        f"{spoken(right_arm.printed)} to its right."
    )
    scale = _HANDLE_LENGTH / (left_arm + right_arm).value
    left, right = -scale * left_arm.value, scale * right_arm.value
    figure.rectangle((left - 4, -2.5), (right + 4, 2.5), fill="mid")
    figure.circle((0, 0), _HUB_RADIUS, fill="light")
    figure.dot((0, 0), 1)
    figure.arrow((left, 2.5 + _FORCE_LENGTH), (left, 2.5), weight="thick")
    figure.arrow((right, 2.5), (right, 2.5 + _FORCE_LENGTH), weight="thick")
    for x in (left, right):
        figure.label((x, 2.5 + _FORCE_LENGTH), force)
    figure.dimension_chain([(left, -2.5), (0, -_HUB_RADIUS), (right, -2.5)], [left_arm, right_arm], y=-20, side="below")
    return figure


def motor_and_shaft(power: Label, speed: Label, torque: Label, *, drum: Label | None = None) -> Figure:
    """The arrow is the torque that the motor applies. `drum` is the diameter of a drum that winds up a rope."""
    figure = Figure(
        f"A motor of power {spoken(text_of(power))} turns a shaft at {spoken(text_of(speed))} "
        f"with a torque of {spoken(text_of(torque))}."
    )
    figure.rectangle((10, -30), (56, -20), fill="mid")
    figure.ground((-6, -30), (72, -30))
    parts.barrel(figure, (0, 66), (24, 24), "light")
    figure.label((27, 0), "Motor", "centre")
    figure.label((33, 24), f"{text_of(power)} at {text_of(speed)}", gap=5)
    ring = (parts.SLANT * _SHAFT_RADIUS + 6, _SHAFT_RADIUS + 10)
    parts.far_half_of_torque(figure, 125, ring, 1)
    parts.barrel(figure, (66, 185), (_SHAFT_RADIUS, _SHAFT_RADIUS), "light")
    parts.near_half_of_torque(figure, 125, ring, 1)
    figure.label((125, ring[1]), torque)
    if drum is not None:
        # The near side moves down, so the rope that is wound up hangs from the far side.
        figure.arrow((200, 0), (200, -_DRUM_RADIUS - 24), weight="thick")
        figure.label((200, -_DRUM_RADIUS - 18), "$F$", "left", gap=5)
        parts.barrel(figure, (180, 220), (_DRUM_RADIUS, _DRUM_RADIUS), "light")
        figure.vertical_dimension((220, -_DRUM_RADIUS), (220, _DRUM_RADIUS), drum, x=240)
        figure.description += f" A rope with tension F hangs from a drum of diameter {spoken(text_of(drum))}."
    return figure
