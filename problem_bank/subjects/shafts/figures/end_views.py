"""Shafts seen from the end, and a shaft on its motor."""

from problem_bank.drawing.figure import Figure, Label, polar, side_by_side
from problem_bank.drawing.labels import spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.sections.figures.outlines import Outline
from problem_bank.subjects.sections.figures.section import section_figure
from problem_bank.subjects.sections.model import Circle
from problem_bank.subjects.shafts.figures import parts
from problem_bank.subjects.shafts.figures.segments import value_of

_POINT_BEARING = -35.0
_RADIUS = 32.0
_SECTION_RADIUS = 30.0
_THIN_WALL = 4.0
_HANDLE_LENGTH = 170.0
_HUB_RADIUS = 8.0
_FORCE_LENGTH = 28.0
_SHAFT_RADIUS = 5.0
_DRUM_RADIUS = 22.0


def section_with_point(circle: Circle, radius: Term) -> Figure:
    """A dimensioned `circle`, with the point D at `radius` from its axis."""
    figure, outline = section_figure(circle), Outline(circle)
    centre = (0, outline.centroid)
    point = polar(centre, radius.value * outline.scale, _POINT_BEARING)
    figure.dot(centre, 1)
    figure.line(centre, point, weight="thin")
    figure.dot(point, 1.9)
    figure.leader(point, f"$D$, at radius\n{radius.printed}", "below", length=point[1] + 5)
    figure.description += f" The point D is {spoken(radius)} from the axis."
    return figure


def solid_beside_hollow(solid: Label, outer: Label, inner: Label, *, sizes: tuple[float, float, float]) -> Figure:
    """A circle labelled `solid`, beside a ring whose diameters are labelled `outer` and `inner`.

    `sizes` are the three diameters as drawn, in any one unit, so that an unknown can be sketched.
    """
    solid_radius, outer_radius, inner_radius = (_RADIUS * size / max(sizes) for size in sizes)
    bar = _disc(f"A circle of diameter {spoken(solid)}.", solid_radius, 0, solid)
    words = f"A ring of outer diameter {spoken(outer)} and inner diameter {spoken(inner)}."
    tube = _disc(words, outer_radius, inner_radius, outer)
    tube.horizontal_dimension((-inner_radius, 0), (inner_radius, 0), inner, y=-outer_radius - 9, side="below")
    return side_by_side(bar, tube, captions=["Solid", "Hollow"], gap=40, aligned=True)


def _disc(description: str, radius: float, hole: float, diameter: Label) -> Figure:
    figure = Figure(description)
    figure.circle((0, 0), radius, fill="light", hole=hole)
    figure.horizontal_dimension((-radius, 0), (radius, 0), diameter, y=radius + 9)
    return figure


def thin_tube_section(mean_diameter: Label, wall: Label) -> Figure:
    """A tube of this `mean_diameter`. Its `wall` is drawn thicker than it is, so that its middle line shows."""
    figure = Figure(
        spoken(f"Its section has a mean diameter of {text_of(mean_diameter)} and a wall of {text_of(wall)}.")
    )
    middle, outer, inner = _SECTION_RADIUS, _SECTION_RADIUS + _THIN_WALL / 2, _SECTION_RADIUS - _THIN_WALL / 2
    figure.circle((0, 0), outer, fill="light", hole=inner)
    figure.circle((0, 0), middle, fill="none", weight="thin", dash="dashed")
    figure.dimension((-middle, 0), (middle, 0), mean_diameter)
    figure.label((0, 0), "mean dia.", "below")
    for start, end in ((inner - 9, inner), (outer + 10, outer)):
        figure.arrow(polar((0, 0), start, 55), polar((0, 0), end, 55), weight="thin")
    figure.label(polar((0, 0), outer + 10, 55), wall, "right")
    return figure


def yielded_section(diameter: Term, core_radius: Label) -> Figure:
    """A shaft of this `diameter`, plastic outside `core_radius`. A core that is a symbol is not to scale."""
    figure = Figure(spoken(f"Its section has an elastic core of radius {text_of(core_radius)} in a plastic rim."))
    radius = value_of(core_radius)
    core = _SECTION_RADIUS * (2 * radius / diameter.value if radius else 0.6)
    figure.circle((0, 0), _SECTION_RADIUS, fill="mid")
    figure.circle((0, 0), core, fill="light")
    figure.dot((0, 0), 1.1)
    figure.arrow((0, 0), polar((0, 0), core, 40), weight="thin")
    figure.leader(polar((0, 0), core, 40), core_radius, 40, length=_SECTION_RADIUS - core + 8)
    for name, at, angle in (("Elastic", core / 2, -10), ("Plastic", (core + _SECTION_RADIUS) / 2, -45)):
        figure.dot(polar((0, 0), at, angle), 0.7)
        figure.leader(polar((0, 0), at, angle), name, angle, length=_SECTION_RADIUS - at + 9)
    return figure


def cross_handle(force: Term, left_arm: Term, right_arm: Term, section: Circle) -> Figure:
    """A handle on a shaft of this `section`, turned by a `force` at the end of its `left_arm` and `right_arm`."""
    figure = Figure(
        f"A cross-handle seen along the shaft. A force of {spoken(force)} acts downwards "
        f"{spoken(left_arm)} to the left of the axis, and an equal force acts upwards "
        f"{spoken(right_arm)} to its right."
    )
    scale = _HANDLE_LENGTH / (left_arm + right_arm).value
    left, right = -scale * left_arm.value, scale * right_arm.value
    figure.rectangle((left - 4, -2.5), (right + 4, 2.5), fill="mid")
    figure.circle((0, 0), _HUB_RADIUS, fill="light")
    if section.bore:
        figure.circle((0, 0), _HUB_RADIUS * (section.bore / section.diameter).value)
    figure.dot((0, 0), 1)
    figure.arrow((left, 2.5 + _FORCE_LENGTH), (left, 2.5), weight="thick")
    figure.arrow((right, 2.5), (right, 2.5 + _FORCE_LENGTH), weight="thick")
    for x in (left, right):
        figure.label((x, 2.5 + _FORCE_LENGTH), force)
    figure.dimension_chain([(left, -2.5), (0, -_HUB_RADIUS), (right, -2.5)], [left_arm, right_arm], y=-20, side="below")
    return figure


def motor_and_shaft(power: Label, speed: Label, torque: Label, *, drum: Label | None = None) -> Figure:
    """A motor of this `power` and `speed` that applies a `torque`, perhaps to a rope's `drum` of that diameter."""
    figure = Figure(
        f"A motor of power {spoken(power)} turns a shaft at {spoken(speed)} with a torque of {spoken(torque)}."
    )
    figure.rectangle((10, -30), (56, -20), fill="mid")
    figure.ground((-6, -30), (72, -30))
    parts.barrel(figure, (0, 66), (24, 24), "light")
    figure.label((27, 0), "Motor", "centre")
    figure.label((33, 24), f"Power {text_of(power)}\nSpeed {text_of(speed)}", gap=5)
    ring = (parts.SLANT * _SHAFT_RADIUS + 6, _SHAFT_RADIUS + 10)
    parts.far_half_of_torque(figure, 125, ring, -1)
    parts.barrel(figure, (66, 185), (_SHAFT_RADIUS, _SHAFT_RADIUS), "light")
    parts.near_half_of_torque(figure, 125, ring, -1)
    figure.label((125, ring[1]), torque)
    if drum is not None:
        parts.barrel(figure, (180, 220), (_DRUM_RADIUS, _DRUM_RADIUS), "light")
        # The near side moves up, so the rope that is wound up hangs from it.
        bulge = parts.SLANT * _DRUM_RADIUS
        for x, end in ((206, 180), (209, 270), (212, 270), (215, 270)):
            figure.arc((x, 0), (bulge, _DRUM_RADIUS), 90, end)
        figure.line((206 - bulge, 0), (206 - bulge, -_DRUM_RADIUS - 8))
        figure.arrow((206 - bulge, -_DRUM_RADIUS - 8), (206 - bulge, -_DRUM_RADIUS - 30), weight="thick")
        figure.label((206 - bulge, -_DRUM_RADIUS - 24), "$F$", "left", gap=5)
        figure.vertical_dimension((220, -_DRUM_RADIUS), (220, _DRUM_RADIUS), drum, x=240)
        figure.description += f" A rope with tension F hangs from a drum of diameter {spoken(drum)}."
    return figure
