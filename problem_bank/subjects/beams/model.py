"""A beam described by terms, for its figure and its worked solution alike.

Positions run from the left end. Loads are positive downwards and couples clockwise. A `label` is markup, such as "$P$",
that a figure shows in place of the value.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import NamedTuple

from problem_bank import mechanics
from problem_bank.caching import cached_property
from problem_bank.errors import TemplateError
from problem_bank.kit.problem import Problem
from problem_bank.mechanics.beam import stations_of
from problem_bank.mechanics.beam_equations import is_held
from problem_bank.mechanics.checks import MechanicsError, without_round_off
from problem_bank.quantities.terms import Number, Term

LEFT_END = Number(0)


@dataclass(frozen=True, slots=True)
class Pin:
    """A pinned support at `position`.

    >>> pin = Pin(LEFT_END)
    """

    position: Term

    def plain(self) -> mechanics.Pin:
        return mechanics.Pin(self.position.value)


@dataclass(frozen=True, slots=True)
class Roller:
    """A support at `position` that is free to slide along the beam.

    >>> roller = Roller(quantity(6, "m"))
    """

    position: Term

    def plain(self) -> mechanics.Roller:
        return mechanics.Roller(self.position.value)


@dataclass(frozen=True, slots=True)
class Fixed:
    """A wall, whose `position` is either end.

    >>> wall = Fixed(LEFT_END)
    """

    position: Term

    def plain(self) -> mechanics.Fixed:
        return mechanics.Fixed(self.position.value)


@dataclass(frozen=True, slots=True)
class PointLoad:
    """A downward `force` at `position`. A figure shows any `label` in place of its value.

    >>> unknown = PointLoad(quantity(2, "m"), quantity(1, "kN"), "$P$")
    """

    position: Term
    force: Term
    label: str | None = None

    def plain(self) -> mechanics.PointLoad:
        return mechanics.PointLoad(self.position.value, self.force.value)


@dataclass(frozen=True, slots=True)
class Couple:
    """A clockwise `moment` at `position`. A figure shows any `label` in place of its value.

    >>> anticlockwise = Couple(quantity(2, "m"), quantity(-15, "kN*m"))
    """

    position: Term
    moment: Term
    label: str | None = None

    def plain(self) -> mechanics.Couple:
        return mechanics.Couple(self.position.value, self.moment.value)


@dataclass(frozen=True, slots=True)
class LineLoad:
    """A downward load that varies linearly, from `start_intensity` at `start` to `end_intensity` at `end`.

    A figure shows any `label` in place of its values: a pair for its two ends, or one for its only intensity.

    >>> LineLoad.rising(LEFT_END, quantity(6, "m"), quantity(5, "kN/m")).plain().force
    15000.0
    """

    start: Term
    end: Term
    start_intensity: Term
    end_intensity: Term
    label: str | tuple[str, str] | None = None

    def __post_init__(self) -> None:
        is_trapezoid = self.start_intensity.value and self.end_intensity.value and not self.is_uniform
        if is_trapezoid and isinstance(self.label, str):
            raise TemplateError(f"A trapezoidal load needs a label for each end, not '{self.label}' alone.")

    @classmethod
    def uniform(cls, start: Term, end: Term, intensity: Term, label: str | None = None) -> "LineLoad":
        """One `intensity` from `start` to `end`, with any `label`."""
        return cls(start, end, intensity, intensity, label)

    @classmethod
    def rising(cls, start: Term, end: Term, peak: Term, label: str | None = None) -> "LineLoad":
        """A triangle from zero at `start` to `peak` at `end`, with any `label`."""
        return cls(start, end, Number(0), peak, label)

    @classmethod
    def falling(cls, start: Term, end: Term, peak: Term, label: str | None = None) -> "LineLoad":
        """A triangle from `peak` at `start` to zero at `end`, with any `label`."""
        return cls(start, end, peak, Number(0), label)

    @property
    def is_uniform(self) -> bool:
        return self.start_intensity.equals(self.end_intensity)

    @property
    def end_labels(self) -> tuple[str, str]:
        """What stands for the size of the load at its start and at its end."""
        first, second = self.label if isinstance(self.label, tuple) else (self.label, self.label)
        return shown(self.start_intensity, first), shown(self.end_intensity, second)

    def plain(self) -> mechanics.LineLoad:
        terms = self.start, self.end, self.start_intensity, self.end_intensity
        return mechanics.LineLoad(*(term.value for term in terms))


Support = Pin | Roller | Fixed
Load = PointLoad | Couple | LineLoad


def shown(value: Term, label: str | None) -> str:
    """What a figure prints beside an arrow, which already gives the sense."""
    return value.size if label is None else label


class Reactions(NamedTuple):
    """The upward `forces` and the sagging `wall_moments` of a beam, each in the order of its supports.

    >>> cantilever = Reactions([Symbol("R_A", 8, "kN")], [Symbol("M_A", -24, "kN*m")])
    """

    forces: Sequence[Term] = ()
    wall_moments: Sequence[Term] = ()


class Station(NamedTuple):
    letter: str
    position: Term


@dataclass(frozen=True)
class LoadedBeam:
    """A beam, whose stations are lettered from the left. Every position is measured from its left end.

    Args:
        length: From end to end.
        supports: Each a `Pin`, a `Roller` or `Fixed`.
        loads: Each a `PointLoad`, a `Couple` or a `LineLoad`.
        hinges: The positions of internal hinges.
        sections: The positions of sections to be marked.
        settlements: The position of each support that sinks, with EI times how far.

    >>> L, P = Symbol("L", 6, "m"), Symbol("P", 8, "kN")
    >>> beam = LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [PointLoad(L / 4, P)])
    >>> beam.letter_at(L), beam.solved().reactions
    ('C', [6000.0, 2000.0])
    """

    length: Term
    supports: Sequence[Support]
    loads: Sequence[Load] = ()
    hinges: Sequence[Term] = ()
    sections: Sequence[Term] = ()
    settlements: Sequence[tuple[Term, Term]] = ()

    @cached_property
    def stations(self) -> list[Station]:
        """The ends, and wherever anything stands, starts or stops, lettered from the left."""
        positions = [LEFT_END, self.length, *(support.position for support in self.supports)]
        for load in self.loads:
            positions += [load.start, load.end] if isinstance(load, LineLoad) else [load.position]
        positions += [*self.hinges, *self.sections]
        places = stations_of(self.length.value, [position.value for position in positions])
        if len(places) > len(ascii_uppercase):
            raise MechanicsError(f"The beam has {len(places)} stations, too many to letter. Use fewer loads.")
        return [
            Station(letter, next(position for position in positions if self._is_at(position, place)))
            for letter, place in zip(ascii_uppercase, places, strict=False)
        ]

    def station_at(self, position: Term) -> Station:
        """The station at `position`, which must be one."""
        for station in self.stations:
            if self._is_at(position, station.position.value):
                return station
        raise TemplateError(f"The beam has no station at {position}. Add it to the beam's sections.")

    def letter_at(self, position: Term) -> str:
        """The letter of the station at `position`."""
        return self.station_at(position).letter

    @property
    def is_stable(self) -> bool:
        """Whether the supports keep every part of it from moving, under loads in any direction."""
        is_held_across = is_held([support.plain() for support in self.supports], [x.value for x in self.hinges])
        return is_held_across and not all(isinstance(support, Roller) for support in self.supports)

    @property
    def redundancy(self) -> int:
        """How many more vertical reactions and wall couples it has than statics can find."""
        return sum(1 + isinstance(support, Fixed) for support in self.supports) - 2 - len(self.hinges)

    def solved(self, rigidity: float | Mapping[float, float] = 1) -> mechanics.Beam:
        """The same beam as plain numbers, in base units. `rigidity` is EI, or EI from each position onwards."""
        supports, loads = [support.plain() for support in self.supports], [load.plain() for load in self.loads]
        hinges = [hinge.value for hinge in self.hinges]
        sunk = {x.value: drop.value for x, drop in self.settlements}
        length = self.length.value
        return mechanics.Beam(length, supports, loads, hinges=hinges, flexural_rigidity=rigidity, settlements=sunk)

    def _is_at(self, position: Term, place: float) -> bool:
        return without_round_off(position.value - place, self.length.value) == 0


def beam_of(problem: Problem) -> LoadedBeam | None:
    """The beam that the problem is about, if its template describes one as `beam`."""
    return problem.described("beam", LoadedBeam)
