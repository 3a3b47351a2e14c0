"""Strains at a point on a surface: a deformed element, and a rosette of gauges."""

from collections.abc import Mapping

from problem_bank.drawing.figure import Figure, Point, polar
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.stress.figures.elements import Element, draw_axes

_SIDE = 70.0
# The largest of the strains is drawn as this one.
_DRAWN_STRAIN = 0.2
_GAUGE = (34.0, 64.0, 5.0)


def strained_element(normal_x: Term, normal_y: Term, shear: Term | None = None) -> Figure:
    """A square before and after the strains `normal_x`, `normal_y` and `shear`, much exaggerated.

    A positive shear strain closes the angle between x and y.
    """
    strains = [strain for strain in (normal_x, normal_y, shear) if strain is not None]
    listed = "\n".join(strain.equation for strain in strains)
    figure = Figure(f"A square element and, dashed, its much exaggerated shape under the strains {spoken(listed)}.")
    figure.subject = Element(normal_x, normal_y, shear, is_strain=True)
    scale = _DRAWN_STRAIN / (max(abs(strain.value) for strain in strains) or 1)
    lean = 0 if shear is None else scale * shear.value / 2

    def moved(x: float, y: float) -> Point:
        return x * (1 + scale * normal_x.value) + lean * y, y * (1 + scale * normal_y.value) + lean * x

    square = [(0.0, 0.0), (_SIDE, 0.0), (_SIDE, _SIDE), (0.0, _SIDE)]
    figure.shape(square, fill="light")
    figure.shape([moved(*corner) for corner in square], fill="none", weight="thick", dash="dashed")
    draw_axes(figure, (0, 0), 1.45 * _SIDE)
    figure.label((1.5 * _SIDE, 0.65 * _SIDE), listed, "right")
    figure.label((_SIDE / 2, figure.frame.bottom), "Dashed: the strained shape, much exaggerated", "below")
    return figure


def rosette(readings: Mapping[int, Term]) -> Figure:
    """Gauges that fan out from a point, with their `readings` by their angles in degrees anticlockwise from x."""
    gauges = ", ".join(f"{spoken(reading.equation)} at {angle}°" for angle, reading in readings.items())
    figure = Figure(f"A rosette of strain gauges, at angles anticlockwise from the x axis: {gauges}.")
    figure.subject = Element("$ε_x$", "$ε_y$", "$γ_xy$", is_strain=True)
    near, far, half_width = _GAUGE
    draw_axes(figure, (-far, -16), 20)
    previous = 0
    for angle, reading in readings.items():
        figure.line((0, 0), polar((0, 0), near, angle), weight="thin")
        ends = ((near, 1), (far, 1), (far, -1), (near, -1))
        figure.shape([polar(polar((0, 0), r, angle), side * half_width, angle + 90) for r, side in ends], fill="mid")
        figure.label(polar((0, 0), far, angle), reading.equation, angle, gap=5)
        if angle:
            figure.arc((0, 0), 22, previous, angle, weight="thin")
            figure.label(polar((0, 0), 33, (previous + angle) / 2), f"{angle - previous}°", "centre")
        previous = angle
    return figure
