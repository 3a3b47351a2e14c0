"""How a stress varies over the depth of a section, drawn to its right and level with it."""

import math
from itertools import pairwise

from problem_bank.drawing.figure import Figure, Label
from problem_bank.drawing.labels import size_of, spoken
from problem_bank.errors import TemplateError
from problem_bank.quantities import units
from problem_bank.quantities.numbers import printed_quantity
from problem_bank.quantities.terms import Term
from problem_bank.quantities.units import Unit
from problem_bank.subjects.sections.figures.outlines import Outline
from problem_bank.subjects.sections.model import Circle, Shape

# The lengths that stand for the greatest stress.
_LINEAR_PEAK = 44.0
_SHEAR_PEAK = 80.0
_GAP = 26.0
_ARROW_PITCH = 8.0
_SHORTEST_ARROW = 7.0
_SAME = 1e-6


def bending_distribution(shape: Shape, *, top: Term, bottom: Term, with_axial_load: bool = False) -> Figure:
    """The normal stress over a `shape`, from `top` to `bottom`. Tension is positive, and drawn to the right.

    Unless it is `with_axial_load`, those values must put zero stress at the centroid.
    """
    outline = Outline(shape)
    peak = max(abs(top.value), abs(bottom.value))
    if not peak:
        raise TemplateError("A stress distribution needs a stress other than zero at one face at least.")
    lower, upper = (_LINEAR_PEAK * stress.value / peak for stress in (bottom, top))
    zero = outline.top * lower / (lower - upper) if lower * upper < 0 else None
    if not with_axial_load and (zero is None or abs(zero - outline.centroid) > 0.005 * outline.top):
        raise TemplateError(
            f"Stresses of {top.printed} at the top and {bottom.printed} at the bottom do not vanish at the centroid. "
            "Make compression negative, or say with_axial_load=True."
        )
    above, below = _normal_stress(top), _normal_stress(bottom)
    figure = Figure(
        f"The normal stress over the {shape.name} varies linearly, "
        f"from {spoken(above)} at the top to {spoken(below)} at the bottom."
    )
    base = outline.half_width + _GAP - min(lower, upper, 0)
    _draw_section(figure, outline, {0: base + min(lower, 0), outline.top: base + min(upper, 0)})
    if zero is not None:
        _draw_axis(figure, outline, zero, base)
    _ramp(figure, base, (0, lower), (outline.top, upper))
    figure.label((base + upper / 2, outline.top), above)
    figure.label((base + lower / 2, 0), below, "below")
    return figure


def _normal_stress(stress: Term) -> str:
    return stress.size + (" tension" if stress.value > 0 else " compression" if stress.value < 0 else "")


def torsion_distribution(circle: Circle, outer: Label = "$τ_max$", inner: Label | None = None) -> Figure:
    """The shear stress across a twisted `circle`, labelled `outer` at the surface and `inner` at any bore."""
    if inner and not circle.bore:
        raise TemplateError("A solid circle has no bore, and no stress at its centre. Leave out `inner`.")
    outline = Outline(circle)
    middle, share = outline.centroid, circle.radii[1] / circle.radii[0]
    at_bore = f", and is {spoken(size_of(inner))} at the bore" if inner else ""
    figure = Figure(
        f"The shear stress over the {circle.name} is proportional to the radius. "
        f"It reaches {spoken(size_of(outer))} at the surface{at_bore}."
    )
    base = outline.half_width + _GAP + _LINEAR_PEAK
    bore = share * middle
    guides = {0: base, outline.top: base - _LINEAR_PEAK}
    if bore:
        guides |= {middle - bore: base, middle + bore: base - share * _LINEAR_PEAK}
    _draw_section(figure, outline, guides)
    figure.line((-outline.half_width - 5, middle), (base + 5, middle), weight="thin", dash="centre")
    figure.line((base, 0), (base, outline.top), weight="thin")
    figure.line((base + _LINEAR_PEAK, 0), (base - _LINEAR_PEAK, outline.top), weight="thin", dash="dashed")
    _ramp(figure, base, (0, _LINEAR_PEAK), (middle - bore, share * _LINEAR_PEAK))
    _ramp(figure, base, (middle + bore, -share * _LINEAR_PEAK), (outline.top, -_LINEAR_PEAK))
    figure.label((base - _LINEAR_PEAK / 2, outline.top), size_of(outer))
    if inner:
        figure.leader((base + share * _LINEAR_PEAK, middle - bore), size_of(inner), length=10)
    return figure


def shear_distribution(shape: Shape, shear_force: Term, unit: str | Unit) -> Figure:
    """The size of VQ/(It), labelled in `unit` at its peak and on both sides of each junction."""
    outline = Outline(shape)
    printed_in = units.unit(unit) if isinstance(unit, str) else unit
    if printed_in.dimension != units.unit("Pa").dimension:
        raise TemplateError(f"A shear stress cannot be printed in {printed_in.text}. Give a unit such as MPa or psi.")
    bands = _shear_bands(shape)
    peak = max(stress for band in bands for _, stress in band)
    base = outline.half_width + _GAP
    figure = Figure(f"The shear stress over the {shape.name} under a shear force of {spoken(shear_force.size)}.")

    def mark(level: float, stress: float, side: float, place: str) -> None:
        text = printed_quantity(stress * abs(shear_force.value), printed_in)
        point = base + _SHEAR_PEAK * stress / peak, level * outline.scale
        figure.dot(point, 1.2)
        figure.leader(point, text, side, length=9)
        figure.description += f" It is {spoken(text)} {place}."

    junctions = [(below[-1], above[0]) for below, above in pairwise(bands)]
    _draw_section(figure, outline, dict.fromkeys([*(band[0][0] * outline.scale for band in bands), outline.top], base))
    curve = [(base + _SHEAR_PEAK * stress / peak, level * outline.scale) for band in bands for level, stress in band]
    figure.shape(curve, fill="light")
    _draw_axis(figure, outline, outline.centroid, base)
    centroid = _centroid(shape)
    # With the neutral axis in a flange, the peak is at a junction and is labelled there.
    is_at_junction = any(math.isclose(below[0], centroid) for below, _ in junctions)
    if not is_at_junction and math.isclose(dict(point for band in bands for point in band)[centroid], peak):
        mark(centroid, peak, 0, "at the neutral axis")
    for number, (below, above) in enumerate(reversed(junctions), 1):
        name = "the junction" if len(junctions) == 1 else f"junction {number} from the top"
        # The step is level, so each label stands off it on the side where the curve is narrower.
        side = 35 if above[1] < below[1] else -35
        mark(*above, side, f"just above {name}")
        mark(*below, side, f"just below {name}")
    return figure


def _centroid(shape: Shape) -> float:
    return shape.radii[0] if isinstance(shape, Circle) else shape.section.centroid


def _shear_bands(shape: Shape) -> list[list[tuple[float, float]]]:
    """From the bottom, each band between jumps as pairs of a level and the stress there for a unit shear force."""
    if isinstance(shape, Circle):
        radius = shape.radii[0]
        offsets = {radius * math.sin(math.pi * step / 32) for step in range(-16, 17)}
        offsets |= {shape.radii[1] * math.sin(math.pi * step / 16) for step in range(-8, 9)}
        return [[(radius + offset, _shear_in_circle(shape, offset)) for offset in sorted(offsets)]]
    section = shape.section
    faces = sorted(level for part in section.rectangles for level in (part.bottom, part.top))
    jumps = [
        level
        for before, level in pairwise(faces)
        if level - before > _SAME * section.height
        and not math.isclose(section.width_at(level, "above"), section.width_at(level, "below"))
    ]
    bands = []
    for low, high in pairwise([section.bottom, *jumps]):
        width = section.width_at(low, "above")
        if not width:
            raise TemplateError(f"The {shape.name} has a gap that shear cannot cross. Join its plates.")
        levels = [low + (high - low) * step / 32 for step in range(33)]
        levels += [section.centroid] * (low < section.centroid < high)
        bands.append([(y, section.first_moment(y) / (section.second_moment * width)) for y in sorted(levels)])
    return bands


def _shear_in_circle(circle: Circle, offset: float) -> float:
    outer, inner = circle.radii
    # Half-chords a and b give Q = 2(a³ − b³)/3 and t = 2(a − b).
    a, b = (math.sqrt(max(radius**2 - offset**2, 0)) for radius in (outer, inner))
    return (a * a + a * b + b * b) / 3 / (math.pi * (outer**4 - inner**4) / 4)


def _draw_section(figure: Figure, outline: Outline, guides: dict[float, float]) -> None:
    """The section, with a line at each level of `guides` that runs across to the x given for it."""
    outline.draw(figure)
    for y, end in guides.items():
        figure.line((outline.edge(y) + 2, y), (end, y), weight="thin", dash="dashed")


def _draw_axis(figure: Figure, outline: Outline, y: float, end: float) -> None:
    start = -outline.half_width - 5, y
    figure.line(start, (end, y), weight="thin", dash="centre")
    figure.label(start, "NA", "left", gap=2)


def _ramp(figure: Figure, base: float, start: tuple[float, float], end: tuple[float, float]) -> None:
    """A linear stress between two ends, each a level and a signed length, with arrows out from the base line."""
    (low, lower), (high, upper) = start, end
    figure.shape([(base, low), (base + lower, low), (base + upper, high), (base, high)], fill="light")
    count = max(round((high - low) / _ARROW_PITCH), 1)
    for step in range(count + 1):
        y, length = low + (high - low) * step / count, lower + (upper - lower) * step / count
        if abs(length) >= _SHORTEST_ARROW:
            figure.arrow((base, y), (base + length, y), weight="thin")
