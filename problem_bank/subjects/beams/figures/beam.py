"""A beam with its supports, loads, station letters and dimensions.

Its axis runs from (0, 0) to (SPAN, 0), so that diagrams line up under it.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from problem_bank.drawing.figure import Figure, Label
from problem_bank.drawing.labels import extent, is_negative, size_of, text_of
from problem_bank.drawing.skyline import Skyline, spread
from problem_bank.errors import TemplateError
from problem_bank.quantities.terms import Term
from problem_bank.subjects.beams.figures.description import describe
from problem_bank.subjects.beams.figures.loads import (
    DrawnCouple,
    DrawnForce,
    LoadBand,
    add_forces,
    couple_radius,
    draw_bands,
    draw_couples,
)
from problem_bank.subjects.beams.model import Couple, Fixed, LineLoad, LoadedBeam, Pin, PointLoad, Support, shown

SPAN = 310.0

_HALF_DEPTH = 3.5
_SUPPORT_HEIGHT = 10.0
_HALF_GROUND = 9.0
_HATCH_DEPTH = 4.0
_HALF_WALL = 17.0
_WALL_DEPTH = 6.0
_SECTION_OVERRUN = 8.0
_ROOM_FOR_LETTER_BESIDE = 38.0
_BETWEEN_LABELS = 5.0


def beam_figure(
    beam: LoadedBeam,
    *,
    dimensions: Sequence[Label | None] | None = None,
    overall: Label | None = None,
    letters: bool = True,
) -> Figure:
    """The `beam` on its supports, with its loads and, unless `letters` is false, its stations' letters.

    `dimensions` replaces the distances between stations with a label for each, or None to leave one out; an empty list
    leaves out the chain. `overall` adds a dimension from end to end.

    >>> L = quantity(3, "m")
    >>> beam_figure(LoadedBeam(L, [Fixed(LEFT_END)], [PointLoad(L, quantity(8, "kN"))])).texts()
    ['$A$', '$B$', '8 kN', '3 m']
    """
    sheet = _Sheet(beam)
    for support in beam.supports:
        sheet.draw_support(support)
    sheet.figure.subject = beam
    return sheet.finished([], [], dimensions, overall, letters)


def isolated_figure(beam: LoadedBeam, *, letters: bool = True) -> Figure:
    """The beam and its loads alone, on which a student draws the reactions."""
    figure = _Sheet(beam).finished([], [], [], None, letters)
    figure.description = "The same beam with its loads, and without its supports."
    return figure


def free_body_figure(
    beam: LoadedBeam,
    reactions: Sequence[Label] | None = None,
    wall_couple: Label | None = None,
    other_couple: Label | None = None,
    *,
    wall_sense: Literal["clockwise", "anticlockwise"] = "clockwise",
    dimensions: Sequence[Label | None] | None = None,
) -> Figure:
    """The `beam` with reactions in place of its supports, named $R_A$ and $M_A$ after their stations unless given.

    The `reactions` are in the order of the supports. They are drawn upwards, and the `wall_couple` in `wall_sense`,
    except that a negative term turns its arrow round. `other_couple` is that of a second wall, in the opposite sense.
    `dimensions` is as in `beam_figure`.
    """
    if reactions is not None and len(reactions) != len(beam.supports):
        raise TemplateError(f"The beam has {len(beam.supports)} supports: give a reaction for each.")
    sheet, forces, turns = _Sheet(beam), [], list[DrawnCouple]()
    for index, support in enumerate(beam.supports):
        x, letter = sheet.x_of(support.position), beam.letter_at(support.position)
        force = f"$R_{letter}$" if reactions is None else reactions[index]
        forces.append(DrawnForce(x, size_of(force), not is_negative(force), is_reaction=True))
        if isinstance(support, Fixed):
            couple = (other_couple if turns else wall_couple) or f"$M_{letter}$"
            is_clockwise = (wall_sense == "clockwise") != bool(turns)
            turns.append(DrawnCouple(x, size_of(couple), is_clockwise != is_negative(couple), is_reaction=True))
    return sheet.finished(forces, turns, dimensions, None, letters=True)


class _Sheet:
    """A beam's figure while it is being drawn."""

    def __init__(self, beam: LoadedBeam) -> None:
        self.beam = beam
        self.figure = Figure("")
        self.above, self.below = (Skyline(self.figure, sign, _HALF_DEPTH) for sign in (1, -1))
        self.xs = [self.x_of(station.position) for station in beam.stations]
        self.support_xs = [self.x_of(support.position) for support in beam.supports]
        self.prop_xs = [self.x_of(each.position) for each in beam.supports if not isinstance(each, Fixed)]
        # How far the drawing sticks out past each end of the beam.
        self.overhang = {0.0: 0.0, SPAN: 0.0}
        self.figure.rectangle((0, -_HALF_DEPTH), (SPAN, _HALF_DEPTH), fill="light")

    def x_of(self, position: Term) -> float:
        return SPAN * (self.beam.station_at(position).position.value / self.beam.length.value)

    def draw_support(self, support: Support) -> None:
        x, figure = self.x_of(support.position), self.figure
        if isinstance(support, Fixed):
            if x not in self.overhang:
                raise TemplateError(f"A wall is drawn only at an end of the beam, not at {support.position}.")
            top = _HALF_WALL if x == 0 else -_HALF_WALL
            figure.ground((x, top), (x, -top), depth=_WALL_DEPTH)
            self._stick_out(x, _WALL_DEPTH)
            for side in (self.above, self.below):
                side.cover(x - _WALL_DEPTH * (x == 0), x + _WALL_DEPTH * (x > 0), _HALF_WALL)
            return
        self._stick_out(x, 2)
        floor = -_HALF_DEPTH - _SUPPORT_HEIGHT
        if isinstance(support, Pin):
            figure.shape([(x, -_HALF_DEPTH), (x - 6, floor), (x + 6, floor)])
            figure.circle((x, -_HALF_DEPTH), 1.5)
        else:
            figure.circle((x, floor + _SUPPORT_HEIGHT / 2), _SUPPORT_HEIGHT / 2)
        figure.ground((x - _HALF_GROUND, floor), (x + _HALF_GROUND, floor), depth=_HATCH_DEPTH)
        self.below.cover(x - _HALF_GROUND, x + _HALF_GROUND, _HATCH_DEPTH - floor)

    def _stick_out(self, x: float, reach: float) -> None:
        if x in self.overhang:
            self.overhang[x] = max(self.overhang[x], reach)

    def finished(
        self,
        reactions: list[DrawnForce],
        wall_couples: list[DrawnCouple],
        dimensions: Sequence[Label | None] | None,
        overall: Label | None,
        letters: bool,
    ) -> Figure:
        gaps = self._gap_texts(dimensions)
        forces, turns, bands = self._loads()
        forces, turns = reactions + forces, wall_couples + turns
        self._draw_loads(forces, turns, bands)
        for hinge in self.beam.hinges:
            self.figure.circle((self.x_of(hinge), 0), _HALF_DEPTH)
        names = [f"${station.letter}$" for station in self.beam.stations]
        crowded_out = [pair for pair in zip(names, self.xs, strict=True) if letters and not self._letter(*pair)]
        self.above.settle()
        self.below.settle()
        for name, x in crowded_out:
            self.below.write(name, x)
        self._draw_dimensions(gaps, overall, bands)
        letter_of = {x: station.letter for x, station in zip(self.xs, self.beam.stations, strict=True)}
        self.figure.description = describe(self.beam, letter_of, gaps, overall, [*forces, *turns, *bands])
        return self.figure

    def _gap_texts(self, dimensions: Sequence[Label | None] | None) -> list[str | None]:
        pairs = list(pairwise(self.beam.stations))
        if dimensions is None:
            return [(right.position - left.position).printed for left, right in pairs]
        if dimensions and len(dimensions) != len(pairs):
            names = ", ".join(left.letter + right.letter for left, right in pairs)
            raise TemplateError(f"The beam needs a dimension for each of {names}, but has {len(dimensions)}.")
        return [None if label is None else text_of(label) for label in dimensions or [None] * len(pairs)]

    def _loads(self) -> tuple[list[DrawnForce], list[DrawnCouple], list[LoadBand]]:
        """A load of zero is left out, unless a label stands for it."""
        forces, turns, bands = [], [], []
        for load in self.beam.loads:
            match load:
                case PointLoad(position, force, label) if force.value or label:
                    forces.append(DrawnForce(self.x_of(position), shown(force, label), force.value < 0))
                case Couple(position, moment, label) if moment.value or label:
                    turns.append(DrawnCouple(self.x_of(position), shown(moment, label), moment.value >= 0))
                case LineLoad(start, end, first, second) if first.value or second.value:
                    plain = load.plain()
                    intensities = plain.start_intensity, plain.end_intensity
                    left, right = self.x_of(start), self.x_of(end)
                    is_blocked = any(left - _HALF_GROUND < x < right + _HALF_GROUND for x in self.prop_xs)
                    bands.append(LoadBand(left, right, intensities, load.end_labels, is_blocked))
        return forces, turns, bands

    def _draw_loads(
        self, forces: Sequence[DrawnForce], turns: Sequence[DrawnCouple], bands: Sequence[LoadBand]
    ) -> None:
        add_forces(self.above, self.below, forces, self.support_xs)
        sections = [self.x_of(section) for section in self.beam.sections]
        keep_clear = {
            side: [(x - 4, x + 4) for x in sections + [callout.x for callout in side.waiting]]
            for side in (self.above, self.below)
        }
        keep_clear[self.below] += [(x - _HALF_GROUND, x + _HALF_GROUND) for x in self.support_xs]
        arcs = draw_couples(self.above, self.below, turns, bands, self.support_xs)
        for index, turn in enumerate(turns):
            self._stick_out(turn.x, couple_radius(turns, index))
        for side, stretches in keep_clear.items():
            draw_bands(side, bands, stretches + arcs[side])
        for x in sections:
            reach = _HALF_DEPTH + _SECTION_OVERRUN
            self.figure.line((x, reach), (x, -reach), weight="thick", dash="dashed")
            for side in (self.above, self.below):
                side.cover(x, x, reach)

    def _letter(self, name: str, x: float) -> bool:
        """Put a station's letter next to the beam, if there is room where it cannot be taken for a neighbour's."""
        width, depth = extent(name)
        if x in self.overhang:
            middle = x + (1 if x else -1) * (self.overhang[x] + 4 + width / 2)
            self.figure.label((middle, 0), name, "centre")
            for side in (self.above, self.below):
                side.cover(middle - width, middle + width, depth / 2)
            return True
        places = [(self.below, 0), (self.above, 0)]
        for step in (8, -8, 15, -15):
            if not any(0 < (other - x if step > 0 else x - other) < _ROOM_FOR_LETTER_BESIDE for other in self.xs):
                places.append((self.below, step))
        for side, step in places:
            if side.is_bare(name, x + step):
                side.write(name, x + step)
                return True
        return False

    def _draw_dimensions(self, gaps: Sequence[str | None], overall: Label | None, bands: Sequence[LoadBand]) -> None:
        figure, below = self.figure, self.below
        # Beside a dimension, the label of a load under the beam would read as part of it.
        margin = 16 if any(part for band in bands for part in band.pressing(-1)) else 3
        depth = below.height(0, SPAN) + 6
        roomy, cramped = list(gaps), []
        for index, (text, (left, right)) in enumerate(zip(gaps, pairwise(self.xs), strict=True)):
            if text:
                (width, height), middle = extent(text), (left + right) / 2
                if width + _BETWEEN_LABELS > right - left:
                    roomy[index] = ""
                    cramped.append((middle, text))
                else:
                    reach = width / 2 + margin
                    depth = max(depth, below.height(middle - reach, middle + reach) + height + 7)
        feet = [(x, -below.height(x, x)) for x in self.xs]
        if any(text is not None for text in gaps):
            figure.dimension_chain(feet, roomy, y=-depth)
            depth += self._label_cramped_gaps(cramped, -depth) + 9
        if overall is not None:
            figure.horizontal_dimension(feet[0], feet[-1], overall, y=-depth - 12)

    def _label_cramped_gaps(self, gaps: Sequence[tuple[float, str]], level: float) -> float:
        """Labels too wide for their gaps go under the chain, each on a leader. Returns the depth that they take."""
        widths = [extent(text)[0] + _BETWEEN_LABELS for _, text in gaps]
        places = spread([middle for middle, _ in gaps], widths)
        drop = max((5 + abs(x - middle) / 3 for x, (middle, _) in zip(places, gaps, strict=True)), default=0)
        for x, (middle, text) in zip(places, gaps, strict=True):
            self.figure.line((middle, level), (middle, level - 3), (x, level - drop), weight="thin")
            self.figure.label((x, level - drop), text, "below", gap=1.6)
        return drop + 10 * bool(gaps)
