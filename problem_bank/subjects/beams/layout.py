"""A beam cut at its stations, with a name for each ordinate of its shear and moment diagrams."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from problem_bank import Measure, Term
from problem_bank.kit.measures import ResultUnit, unit_in
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import System, Unit, unit
from problem_bank.subjects.beams.intensities import Intensity, intensities_at
from problem_bank.subjects.beams.labels import ValueKind, ValueLabel, Whereabouts, label_of
from problem_bank.subjects.beams.model import Couple, Fixed, LineLoad, LoadedBeam, PointLoad, Station


class _Gap(Symbol):
    """The distance between two positions. It prints as one number, and still knows the givens that it comes from."""

    __slots__ = ("_ends",)

    def __init__(self, value: float, unit: Unit, ends: tuple[Term, ...], name: str = "") -> None:
        super().__init__(name, value / unit.scale, unit)
        self._ends = ends

    def symbols(self) -> Iterator[Symbol]:
        yield self
        for end in self._ends:
            yield from end.symbols()


@dataclass(slots=True)
class BeamSegment:
    """The stretch between neighbouring stations. Each pair is for its left end, then its right."""

    stations: tuple[Station, Station]
    letters: str
    length: Term
    loads: list[LineLoad]
    intensities: tuple[Intensity, Intensity]
    shears: tuple[ValueLabel, ValueLabel]
    moments: tuple[ValueLabel, ValueLabel]


class Layout:
    """A `beam` cut into segments at its stations, which is what the worked steps take.

    No replay changes it, so a `BeamTemplate` makes its `layout` once.

    >>> L = quantity(6, "m")
    >>> layout = Layout(LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [PointLoad(L / 3, quantity(9, "kN"))]))
    >>> [segment.letters for segment in layout.segments]
    ['AB', 'BC']
    """

    def __init__(self, beam: LoadedBeam) -> None:
        self.beam, self.stations = beam, beam.stations
        self._indices = {station.position.value: index for index, station in enumerate(self.stations)}
        #: The index of the station of each support, and of those that are walls.
        self.supports = [self.index_of(support.position) for support in beam.supports]
        self.walls = [self.index_of(support.position) for support in beam.supports if isinstance(support, Fixed)]
        #: The downward forces and the clockwise couples at each station.
        self.forces: list[list[Term]] = [[] for _ in self.stations]
        self.couples: list[list[Term]] = [[] for _ in self.stations]
        self.line_loads: list[LineLoad] = []
        sizes: list[Term] = []
        for load in beam.loads:
            match load:
                case PointLoad(position, size) | Couple(position, size) if size.value:
                    actions = self.forces if isinstance(load, PointLoad) else self.couples
                    actions[self.index_of(position)].append(by_size(size))
                    sizes.append(size)
                case LineLoad(start, end, first, second) if first.value or second.value:
                    self.line_loads.append(LineLoad(start, end, by_size(first), by_size(second)))
                    sizes.append(first if first.value else second)
        is_light = all(_is_in_light_units(size) for size in sizes)
        self.force_unit = Measure.SMALL_FORCE if is_light else Measure.FORCE
        self.moment_unit = Measure.SMALL_MOMENT if is_light else Measure.MOMENT
        self.length_unit = beam.length.unit
        self._distances: dict[tuple[float, str], Symbol] = {}
        self.units: dict[ValueKind, ResultUnit] = {
            "intensity": ("N/m", "lbf/ft") if is_light else Measure.LINE_LOAD,
            "load_slope": ("N/m^2", "lbf/ft^2") if is_light else ("kN/m^2", "kip/ft^2"),
            "shear": self.force_unit,
            "zero_shear": self.length_unit,
            "moment": self.moment_unit,
        }
        self._covering = [
            [load for load in self.line_loads if load.start <= left.position and load.end >= right.position]
            for left, right in pairwise(self.stations)
        ]
        self.segments = [self._segment(index) for index in range(len(self.stations) - 1)]

    def index_of(self, position: Term) -> int:
        """The number of the station at `position`, counting from 0 at the left."""
        index = self._indices.get(position.value)
        return self.stations.index(self.beam.station_at(position)) if index is None else index

    def diagram_units(self, system: System) -> tuple[Unit, Unit]:
        """Those of force and of moment, in this `system`."""
        return unit_in(system, self.force_unit), unit_in(system, self.moment_unit)

    def integral_unit(self, power: int, system: System) -> Unit:
        """Of a force times a length to this `power`, in this `system`: 2 for EI times a slope."""
        force, span = unit_in(system, self.force_unit), unit_in(system, Measure.SPAN)
        return unit(f"{force.text}*{span.text}^{power}".removesuffix("^1"))

    def distance(self, value: float, name: str = "") -> Symbol:
        """A length read off the figure, from its `value` in metres. It prints as a number unless it has a `name`."""
        if (key := (abs(value), name)) not in self._distances:
            self._distances[key] = _Gap(abs(value), self.length_unit, (self.beam.length,), name)
        return self._distances[key]

    def shear_label(self, position: Term, side: int) -> ValueLabel:
        """Names the shear at the station `position`, on the left (−1) or right (+1) `side`, within the beam."""
        segment, end = self._beside(position, side)
        return segment.shears[end]

    def moment_label(self, position: Term, side: int) -> ValueLabel:
        """Names the moment at the station `position`, on the left (−1) or right (+1) `side`, within the beam."""
        segment, end = self._beside(position, side)
        return segment.moments[end]

    def at_sections(self) -> dict[ValueLabel, str]:
        """The shear and the moment at each marked section, or just to its left, with the names of their parts."""
        return {
            beside(position, -1): f"{quantity}_at_section_{number}"
            for number, position in enumerate(self.beam.sections, 1)
            for quantity, beside in (("shear", self.shear_label), ("moment", self.moment_label))
        }

    def beside_couple(self, position: Term) -> dict[ValueLabel, str]:
        """The moment on each side of the couple at `position`, with the names of their parts."""
        sides = {-1: "left", 1: "right"}
        return {self.moment_label(position, side): f"moment_{word}_of_couple" for side, word in sides.items()}

    def _beside(self, position: Term, side: int) -> tuple[BeamSegment, int]:
        index = self.index_of(position)
        if index == len(self.segments) or (side < 0 and index > 0):
            return self.segments[index - 1], 1
        return self.segments[index], 0

    def _segment(self, index: int) -> BeamSegment:
        left, right = self.stations[index : index + 2]
        limits = [x for load in self.line_loads for x in (load.start, load.end)]
        return BeamSegment(
            (left, right),
            left.letter + right.letter,
            _Gap(right.position.value - left.position.value, self.length_unit, (left.position, right.position)),
            self._covering[index],
            intensities_at((left, right), self._covering[index], limits, self.distance),
            (self._shear(index, index), self._shear(index, index + 1)),
            (self._moment(index, index), self._moment(index, index + 1)),
        )

    def _shear_breaks_at(self, station: int) -> bool:
        return station in (0, len(self._covering), *self.supports) or bool(self.forces[station])

    def _shear(self, segment: int, station: int) -> ValueLabel:
        if not self._covering[segment]:
            return self._constant_shear(segment)
        if self._shear_breaks_at(station):
            return self._label("shear", station, "right" if station == segment else "left")
        neighbour = segment - 1 if station == segment else segment + 1
        return self._label("shear", station) if self._covering[neighbour] else self._constant_shear(neighbour)

    def _constant_shear(self, segment: int) -> ValueLabel:
        first, last = segment, segment + 1
        while not (self._shear_breaks_at(first) or self._covering[first - 1]):
            first -= 1
        while not (self._shear_breaks_at(last) or self._covering[last]):
            last += 1
        return label_of("shear", "throughout", self.stations[first].letter + self.stations[last].letter)

    def _moment(self, segment: int, station: int) -> ValueLabel:
        jumps = self.couples[station] and 0 < station < len(self._covering)
        return self._label("moment", station, ("right" if station == segment else "left") if jumps else "at")

    def _label(self, quantity: ValueKind, station: int, site: Whereabouts = "at") -> ValueLabel:
        return label_of(quantity, site, self.stations[station].letter)


def _is_in_light_units(load: Term) -> bool:
    return load.unit.text.replace("/", "*").partition("*")[0] in ("N", "lbf")


def by_size(load: Term) -> Term:
    """An upward load as minus its size, since its symbol on the paper stands for the size."""
    if isinstance(load, Symbol) and load.value < 0:
        return -Symbol(load.name, -load.number, load.unit, load.figures)
    return load
