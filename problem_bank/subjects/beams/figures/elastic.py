"""The elastic curve of a beam, a stepped beam, and a beam on a prop that gives."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from problem_bank import Figure, Term, stacked
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.mechanics.curves import Curve, CurvePiece
from problem_bank.quantities.units import unit
from problem_bank.subjects.beams.figures.beam import SPAN, beam_figure
from problem_bank.subjects.beams.figures.diagrams import ordinate_diagram
from problem_bank.subjects.beams.model import Fixed, LoadedBeam

_SAG, _CHORDS, _PROP = 30.0, 48, 46.0


def elastic_curve(
    beam: LoadedBeam, deflections: Sequence[tuple[Term, Term]] = (), rigidity: float | Mapping[float, float] = 1
) -> Figure:
    """The deflected shape of the `beam`, exaggerated. Each of the `deflections` is a position and its value.

    `rigidity` matters only for a stepped beam, and then has EI from each position onwards, in base units.

    >>> L = quantity(3, "m")
    >>> beam = LoadedBeam(L, [Fixed(LEFT_END)], [PointLoad(L, quantity(8, "kN"))])
    >>> print(elastic_curve(beam, [(L, quantity(-5, "mm"))]).description)
    The elastic curve, exaggerated; 5 mm down at 3 m.
    """
    curve, length = beam.solved(rigidity).deflection_curve, beam.length.value
    scale = _SAG / (curve.greatest_size or 1)

    def point(x: float) -> tuple[float, float]:
        return SPAN * x / length, scale * curve.at(x)

    ways = [
        f"{v.size} {'up' if point(x.value)[1] > 0 else 'down'} at {x.printed if x.value else 'the left end'}"
        for x, v in deflections
    ]
    figure = Figure(spoken(f"The elastic curve, exaggerated{''.join(f'; {way}' for way in ways)}."))
    figure.line((0, 0), (SPAN, 0), weight="thin", dash="dashed")
    places = {length * n / _CHORDS for n in range(_CHORDS + 1)} | {piece.start for piece in curve.pieces}
    figure.line(*map(point, sorted(places)), weight="thick")
    for support in beam.supports:
        x, y = point(support.position.value)
        if isinstance(support, Fixed):
            figure.ground((x, -12 if x else 12), (x, 12 if x else -12))
        else:
            figure.shape([(x, y), (x - 5, y - 8), (x + 5, y - 8)])
    for hinge in beam.hinges:
        figure.circle(point(hinge.value), 2.5)
    for position, deflection in deflections:
        x, y = point(position.value)
        figure.line((x, 0), (x, y), weight="thin")
        figure.dot((x, y))
        figure.label((x, y), deflection.size, "above" if y > 0 else "below")
    for letter, position in beam.stations:
        x, y = point(position.value)
        figure.line((x, -2), (x, 2), weight="thin")
        figure.label((x, 0), f"${letter}$", "below" if y > 1 else "above", gap=4)
    return figure


def stepped_beam(beam: LoadedBeam, start: Term, end: Term) -> Figure:
    """The `beam`, with a deeper section from `start` to `end`."""
    plain = beam_figure(beam)
    figure = Figure(f"{plain.description} It is deeper from {beam.letter_at(start)} to {beam.letter_at(end)}.")
    left, right = (SPAN * x.value / beam.length.value for x in (start, end))
    # The underside stays flush, as the letters are there.
    figure.rectangle((left, 0), (right, 8), fill="mid")
    figure.include(plain, (0, 0))
    return figure


def curvature_diagram(
    beam: LoadedBeam, rigidity: Mapping[float, float], deflections: Sequence[tuple[Term, Term]]
) -> Figure:
    """The M/EI diagram of a stepped `beam`, over the `elastic_curve` with this `rigidity` and these `deflections`."""
    solved = beam.solved(rigidity)
    pieces: list[CurvePiece] = [piece.slope().slope() for piece in solved.deflection_curve.pieces]
    curve = Curve(pieces, solved.moment_curve.scale / min(rigidity.values()))
    diagram = ordinate_diagram(curve, "Curvature", "$M/EI$", unit(f"mrad/{beam.length.unit.text}"), beam.length.unit)
    return stacked(diagram, elastic_curve(beam, deflections, rigidity), aligned=True)


def elastic_prop(beam: LoadedBeam, position: Term, label: Label, *, is_rod: bool, gap: Term | None = None) -> Figure:
    """The `beam` with a spring below it at the station `position` or, if the prop `is_rod`, a rod above it.

    The `label` is the spring's rate or the rod's length. A spring may stand a `gap` clear of the beam.
    """
    figure = beam_figure(beam, dimensions=[], letters=False)
    xs = [SPAN * at.position.value / beam.length.value for at in beam.stations]
    x, top = SPAN * position.value / beam.length.value, -3.5 - 5 * bool(gap)
    if is_rod:
        figure.rectangle((x - 1.2, 0), (x + 1.2, 1.5 * _PROP), fill="mid")
        figure.circle((x, 0), 1.8)
        figure.ground((x + 14, 1.5 * _PROP), (x - 14, 1.5 * _PROP))
        figure.vertical_dimension((x + 12, 0), (x + 14, 1.5 * _PROP), label, x=x + 28)
    else:
        coils = [(x + (5 if n % 2 else -5), -20 - 3 * n) for n in range(7)]
        figure.line((x, top), (x, -18), *coils, (x, -40), (x, -_PROP))
        figure.line((x - 5, top), (x + 5, top))
        figure.ground((x - 12, -_PROP), (x + 12, -_PROP))
        figure.label((x + 5, -30), label, "right")
    if gap:
        figure.label((x + 6, top - 5), f"gap {gap}", "right")

    for (letter, _), each in zip(beam.stations, xs, strict=True):
        anchor, side = ((-8, 0), 180) if not each else ((SPAN + 3, 0), 0) if each == SPAN else ((each - 8, -4), 270)
        figure.label(anchor, f"${letter}$", side)
    gaps = [(right.position - left.position).printed for left, right in pairwise(beam.stations)]
    level = -38 if is_rod else -_PROP - 26
    figure.dimension_chain([(each, level + 16) for each in xs], gaps, y=level)
    prop = "A rod {} long holds it from above" if is_rod else "A spring of rate {} stands under it"
    figure.description += spoken(f" {prop.format(text_of(label))} at {beam.letter_at(position)}.")
    figure.description += f" It is {spoken(gap)} clear of the beam." if gap else ""
    figure.description += spoken(f" The distances from the left are {', '.join(gaps)}.")
    return figure
