"""The ordinates of the shear and moment diagrams, found by walking along the beam and adding up areas.

Every decision is taken on the values that were written down, which after a wrong reaction are not in equilibrium.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank import Term, root
from problem_bank.subjects.beams.intensities import ZERO, Intensity, added, times
from problem_bank.subjects.beams.labels import ValueLabel, Whereabouts, label_of
from problem_bank.subjects.beams.layout import BeamSegment, Layout
from problem_bank.subjects.beams.model import Reactions, Station

_ROUND_OFF = 1e-9

_IntensityRule = Literal["sum_of_loads", "proportion", "steady_rate"]
_EndRule = Literal["bare_end", "left_end", "right_end"]
_ShearRule = Literal["force", "shear_falls", "shear_rises", "loads_cancel", "zero_load"]
Rule = _IntensityRule | _EndRule | _ShearRule | Literal["couple", "area", "no_shear", "zero_shear", "peak"]


@dataclass(slots=True)
class Derivation:
    """How a value was found: by which rule, and at which station or over which segment."""

    rule: Rule
    letters: str
    leftwards: bool = False
    #: Of a jump.
    rises: bool = False
    #: Of the diagram whose area was taken.
    shape: str = ""
    reaches_wall: bool = False


# Takes down one step, and gives back what later steps are to use.
Write = Callable[[ValueLabel, Term, Derivation], Term]


@dataclass(slots=True)
class WorkedOrdinate:
    label: ValueLabel
    position: Term
    value: Term
    #: For a peak between stations, the step that finds how far it is from the station where its segment is entered.
    offset: ValueLabel | None = None


class Origin(NamedTuple):
    """The state of the beam at one end of a segment, from which the curves along the segment follow."""

    station: Station
    shear: Term
    moment: Term
    intensity: Term
    #: The rate at which the intensity grows; ZERO for a uniform load.
    slope: Term


def sign_of(term: Term, scale: float) -> int:
    return 0 if abs(term.value) <= _ROUND_OFF * scale else 1 if term.value > 0 else -1


class Walk:
    """Segments to the left of the station `meeting` are walked from the left end, and the others from the right.

    It needs only the reactions, however they were found. `answers` stand in for the values that it would find.
    """

    def __init__(
        self,
        layout: Layout,
        reactions: Reactions,
        meeting: int,
        write: Write = lambda label, formula, move: formula,
        *,
        answers: Mapping[ValueLabel, Term] | None = None,
        couple_sense: int = 1,
    ) -> None:
        self.layout, self.meeting, self._write, self._answers = layout, meeting, write, answers or {}
        self._reactions, self._couple_sense = reactions, couple_sense
        self.values: dict[ValueLabel, Term] = {}
        count = len(layout.segments)
        self._order = [(index, 0) for index in range(meeting)] + [(i, 1) for i in reversed(range(meeting, count))]
        self._intensities = [
            tuple(map(self._intensity, segment.intensities)) if segment.loads else (ZERO, ZERO)
            for segment in layout.segments
        ]
        self._slopes: dict[int, Term] = {}
        #: For each segment from the left, its ordinates from the left: the ends, and any peaks between them.
        self.shears: list[list[WorkedOrdinate]] = [[] for _ in range(count)]
        self.moments: list[list[WorkedOrdinate]] = [[] for _ in range(count)]

    def find_shears(self) -> None:
        for index, near in self._order:
            self._shears_of(index, near)

    def find_moments(self) -> None:
        # The side walked from the right comes first, because it gives the moment where the two sides meet.
        for index, near in self._order[self.meeting :] + self._order[: self.meeting]:
            self._moments_of(index, near)
        if not self.layout.line_loads:
            return
        scale = max(abs(ordinate.value.value) for ordinates in self.shears for ordinate in ordinates)
        for index, segment in enumerate(self.layout.segments):
            if segment.loads:
                self.moments[index][1:1] = self._peaks(index, scale)

    def origin(self, index: int, end: int) -> Origin:
        segment = self.layout.segments[index]
        first, second = self._intensities[index]
        if first is not second and index not in self._slopes:
            label, rate = (
                label_of("load_slope", "throughout", segment.letters),
                Derivation("steady_rate", segment.letters),
            )
            self._slopes[index] = self._put(label, added(second, times(-1, first)) / segment.length, rate)
        shear, moment = self.values[segment.shears[end]], self.values[segment.moments[end]]
        return Origin(segment.stations[end], shear, moment, (first, second)[end], self._slopes.get(index, ZERO))

    @property
    def end_entered(self) -> int:
        """The end of a segment from which distances within it are measured."""
        return 1 if self.meeting == 0 and 0 not in self.layout.walls else 0

    def position(self, station: Station, offset: Term = ZERO) -> Term:
        if offset is not ZERO and not station.position.value:
            return offset
        return added(self.layout.distance(station.position.value), offset)

    def _put(self, label: ValueLabel, formula: Term, move: Derivation) -> Term:
        self.values[label] = value = self._answers.get(label) or self._write(label, formula, move)
        return value

    def _intensity(self, intensity: Intensity) -> Term:
        label, formula, load_count = intensity
        if label is None:
            return formula
        if label not in self.values:
            written = self._write(
                label, formula, Derivation("sum_of_loads" if load_count > 1 else "proportion", label.letters)
            )
            self.values[label] = written if written.value else ZERO
        return self.values[label]

    def _shears_of(self, index: int, near: int) -> None:
        layout, segment, way = self.layout, self.layout.segments[index], -1 if near else 1
        entry, leaving, letter = segment.shears[near], segment.shears[1 - near], segment.stations[near].letter
        if entry not in self.values:
            station = index + near
            reactions = zip(layout.supports, self._reactions.forces, strict=True)
            forces = [way * force for at, force in reactions if at == station]
            forces += [-way * force for force in layout.forces[station]]
            if 0 < station < len(layout.segments):
                before = self.values[layout.segments[index - way].shears[1 - near]]
                move = Derivation("force", letter, way < 0, rises=added(*forces) > 0)
            else:
                before, move = (
                    ZERO,
                    Derivation("bare_end" if not forces else "right_end" if near else "left_end", letter),
                )
            self._put(entry, added(before, *forces), move)
        first, second = self._intensities[index]
        if leaving not in self.values:
            load = times(1, first, segment.length) if first is second else added(first, second) * segment.length / 2
            rule: Rule = "loads_cancel" if not load.value else "shear_falls" if way * load.value > 0 else "shear_rises"
            self._put(leaving, added(self.values[entry], times(-way, load)), Derivation(rule, segment.letters, way < 0))
        self.shears[index] = ends = self._ends(segment, segment.shears)
        if first.value * second.value < 0:
            label, reach = label_of("shear", "within", segment.letters), segment.length * first / (first - second)
            peak = self._put(label, added(ends[0].value, -first * reach / 2), Derivation("zero_load", segment.letters))
            ends.insert(1, WorkedOrdinate(label, self.position(segment.stations[0], reach), peak))

    def _moments_of(self, index: int, near: int) -> None:
        layout, segment, way = self.layout, self.layout.segments[index], -1 if near else 1
        entry, leaving, far = segment.moments[near], segment.moments[1 - near], index + 1 - near
        if entry not in self.values:
            self._enter(index, near)
        is_end = far in (0, len(layout.segments))
        if leaving in self.values:
            pass
        elif far not in layout.walls and (is_end or (far == self.meeting and not near)):
            self._enter(index, 1 - near)
        else:
            area, shape = self._shear_area(index, near)
            rule: Rule = "area" if any(ordinate.value.value for ordinate in self.shears[index]) else "no_shear"
            move = Derivation(rule, segment.letters, way < 0, shape=shape, reaches_wall=far in layout.walls)
            self._put(leaving, added(self.values[entry], times(way, area)), move)
        self.moments[index] = self._ends(segment, segment.moments)

    def _enter(self, index: int, end: int) -> None:
        """The moment at this end of a segment, from what is beyond that end."""
        layout, station, way = self.layout, index + end, -1 if end else 1
        label, letter = layout.segments[index].moments[end], layout.stations[station].letter
        couples = [way * self._couple_sense * couple for couple in layout.couples[station]]
        if station in layout.walls:
            self.values[label] = self._reactions.wall_moments[layout.walls.index(station)]
        elif couples:
            is_inside = 0 < station < len(layout.segments)
            before = self.values[layout.segments[index - way].moments[1 - end]] if is_inside else ZERO
            self._put(label, added(before, *couples), Derivation("couple", letter, way < 0, rises=added(*couples) > 0))
        else:
            self.values[label] = ZERO

    def _shear_area(self, index: int, near: int) -> tuple[Term, str]:
        segment, intensities = self.layout.segments[index], self._intensities[index]
        shears, length = [self.values[label] for label in segment.shears], segment.length
        if not segment.loads:
            return times(1, shears[0], length), "rectangle"
        if intensities[0] is intensities[1]:
            scale = max(abs(shear.value) for shear in shears)
            shapes = {1: "trapezium", 0: "triangle", -1: "triangles"}
            return added(*shears) * length / 2, shapes[sign_of(shears[0], scale) * sign_of(shears[1], scale)]
        here, there = intensities[near], intensities[1 - near]
        if there is ZERO:
            bulge = here * length**2 / 3
        else:
            bulge = added(ZERO if here is ZERO else 2 * here, there) * length**2 / 6
        return added(times(1, shears[near], length), bulge if near else -bulge), "parabola"

    def _ends(self, segment: BeamSegment, labels: tuple[ValueLabel, ValueLabel]) -> list[WorkedOrdinate]:
        (left, right), (first, second) = segment.stations, labels
        return [
            WorkedOrdinate(first, left.position, self.values[first]),
            WorkedOrdinate(second, right.position, self.values[second]),
        ]

    def _peaks(self, index: int, scale: float) -> Iterator[WorkedOrdinate]:
        """Of the moment, where the shear passes smoothly through zero."""
        letters = self.layout.segments[index].letters
        site: Whereabouts = "within"
        for before, after in pairwise(self.shears[index]):
            falling = sign_of(before.value, scale)
            if falling * sign_of(after.value, scale) >= 0:
                continue
            station, V, M, w, k = self.origin(index, self.end_entered)
            if k is ZERO:
                distance, shape = V / w, "uniform"
            elif w is ZERO:
                distance, shape = (-1 if self.end_entered else 1) * root(2 * V / k), "triangle"
            else:
                distance, shape = (falling * root(w**2 + 2 * k * V) - w) / k, "trapezium"
            offset, label = label_of("zero_shear", site, letters), label_of("moment", site, letters)
            if offset in self._answers:
                # What is asked is the distance from the left end, not from the station.
                z = self._answers[offset] - station.position
            else:
                z = self._write(offset, distance, Derivation("zero_shear", station.letter, shape=shape))
            area = added(times(1, V, z), times(-1, w, z**2 / 2), times(-1, k, z**3 / 6))
            peak = self._put(label, added(M, area), Derivation("peak", station.letter))
            yield WorkedOrdinate(label, self.position(station, z), peak, offset)
            site = "further_within"
