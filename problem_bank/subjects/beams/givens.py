"""The givens of a beam: loads of either sense, and positions drawn to suit whatever is already on it."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from problem_bank import Given, OneOf, Range, Term
from problem_bank.errors import InputError
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.measures import unit_in
from problem_bank.kit.options import ALWAYS, Condition, Options
from problem_bank.kit.ranges import Chance, one_of
from problem_bank.kit.template import givens_of
from problem_bank.quantities.numbers import ALL_FIGURES, rounded
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import System, Unit
from problem_bank.subjects.beams.placing import Room, Stretch

if TYPE_CHECKING:
    from problem_bank.subjects.beams.template import BeamTemplate

# Stations nearer to each other than this share of the length crowd the figure.
_ELBOW_ROOM = 0.07
# Loads further apart in size than this do not belong on one beam.
_MISMATCH = 10

# The units of a load that is a thousand times lighter than its range, by its power of length.
_LIGHT = {0: ("N", "lbf"), -1: ("N/m", "lbf/ft"), 1: ("N*m", "lbf*ft")}

_Kind = TypeVar("_Kind", bound=Given)
_Beam = TypeVar("_Beam", bound="BeamTemplate")


class LoadSize(Given):
    """Of either sign. It is a force times the length to `power`, and is scaled by tens to suit the loads before it."""

    def __init__(self, symbol: str, power: int, si: Range, us: Range, when: Condition) -> None:
        super().__init__(symbol, si=si, us=us, when=when, signed=True)
        self.power = power

    def as_force(self, value: float, length: Term) -> float:
        return abs(value) * (length.value / 3) ** -self.power

    def draw(self, problem: "BeamTemplate", chance: Chance) -> Symbol:
        drawn = self._suited(problem, chance)
        return Symbol(self.symbol, -drawn.number, drawn.unit) if problem.is_drawn_upwards(self.name) else drawn

    def _suited(self, problem: "BeamTemplate", chance: Chance) -> Symbol:
        others = [given.as_force(load.value, problem.length) for given, load in _having(problem, LoadSize)]
        drawn, values = super().draw(problem, chance), self.range_in(problem)
        ratio = max(others, default=0) / self.as_force(0.4 * values.high * values.unit.scale, problem.length)
        if not ratio or 1 / _MISMATCH < ratio < _MISMATCH:
            return drawn
        number = drawn.number * 10.0 ** round(math.log10(ratio))
        if ratio > 1:
            return Symbol(self.symbol, number, drawn.unit)
        return Symbol(self.symbol, 1000 * number, unit_in(problem.system, _LIGHT[self.power]))


def _having(beam: "BeamTemplate", kind: type[_Kind]) -> list[tuple[_Kind, Symbol]]:
    """The givens of this kind that the beam has so far, with their values."""
    givens = givens_of(type(beam))
    return [(given, value) for name, value in vars(beam).items() if isinstance(given := givens.get(name), kind)]


def _placed(beam: "BeamTemplate") -> list[Symbol]:
    """The positions that the beam has so far."""
    return [position for _, position in _having(beam, Place)]


def _grid(length: Symbol) -> float:
    """A round spacing, in the unit of the length, that divides it into ten to twenty-five."""
    decade = 10.0 ** math.floor(math.log10(length.number / 10))
    return max(step * decade for step in (1, 2.5, 5) if step * decade <= length.number / 10 * (1 + 1e-9))


class Length(Given):
    """The `length` of a `BeamTemplate`. It stretches to reach every position that a person has set.

    >>> length = Length(si=Range(4, 10, 0.5, "m"), us=Range(12, 30, 1, "ft"))
    """

    def __init__(self, *, si: Range, us: Range) -> None:
        super().__init__("L", si=si, us=us)

    def draw(self, problem: "BeamTemplate", chance: Chance) -> Symbol:
        drawn = super().draw(problem, chance)
        farthest = max(_placed(problem), key=lambda position: position.value, default=None)
        if farthest is None or not farthest.value:
            return drawn
        if problem.ends_at(farthest):
            return Symbol(self.symbol, farthest.number, farthest.unit)
        if farthest < drawn < 4 * farthest and farthest.unit == drawn.unit:
            return drawn
        return Symbol(self.symbol, farthest.number + _grid(farthest) * one_of(range(2, 7), chance), farthest.unit)


class Place(Given):
    """A given that is a distance from the left end of a `BeamTemplate`. A drawn one keeps clear of the others.

    A person may set it as a percentage of the length, so that it keeps its place on a beam whose length varies.

    Args:
        between: Where it is drawn: a function of the problem that gives a `Stretch`, such as `along(0.2, 0.8)`.
        at: Or else the point where it is: a function of the problem that gives metres, such as `right_end`.
        at_when: With both of those, the options for which it is `at` that point.

    >>> support_1_position, support_2_position = Place("s_1", at=left_end), Place("s_2", along(0.7, 0.85))
    """

    def __init__(
        self,
        symbol: str,
        between: Callable[[_Beam], Stretch] | None = None,
        *,
        at: Callable[[_Beam], float] | None = None,
        at_when: Condition = ALWAYS,
        when: Condition = ALWAYS,
    ) -> None:
        super().__init__(symbol, si=Range(0, 12, 0.5, "m"), us=Range(0, 36, 1, "ft"), when=when)
        self._between: Callable[..., Stretch] | None = between
        self._at: Callable[..., float] | None = at
        self._at_when = at_when

    def is_required(self, options: Options) -> bool:
        return self._at is None or not self._at_when.holds(options)

    def checked_unit(self, number: float, unit: Unit, system: System) -> Unit:
        if unit.text != "percent":
            return super().checked_unit(number, unit, system)
        if not 0 <= number <= 100:
            raise InputError(f"{self.name} must be from 0% to 100% of the length, not {number:g}%.")
        return unit

    def is_relative(self, values: Range) -> bool:
        return values.unit.text == "percent"

    def draw_set(self, values: Range, problem: "BeamTemplate", chance: Chance) -> Symbol:
        drawn = super().draw_set(values, problem, chance)
        if not self.is_relative(values):
            return drawn
        return Symbol(self.symbol, rounded(drawn.value * problem.length.number, ALL_FIGURES), problem.length.unit)

    def draw(self, problem: "BeamTemplate", chance: Chance) -> Symbol:
        length = problem.length
        if self._at and not self.is_required(vars(problem)):
            return Symbol(self.symbol, self._at(problem) / length.unit.scale, length.unit)
        low, high = self._between(problem) if self._between else problem.whole
        if low == high:
            return Symbol(self.symbol, low / length.unit.scale, length.unit)
        step = _grid(length)
        spacing = step * length.unit.scale
        counts: Sequence[int] = range(
            max(math.ceil(low / spacing - 1e-9), 0), math.floor(min(high, length.value) / spacing + 1e-9) + 1
        )
        taken = [0, length.value, *(position.value for position in _placed(problem))]
        room = _ELBOW_ROOM * length.value
        barred = problem.barred_to(self.name)
        counts = [count for count in counts if not any(math.isclose(count * spacing, x.value) for x in barred)]
        clear = [count for count in counts if all(abs(count * spacing - other) > room for other in taken)]
        if not counts:
            raise Nonsense(f"the beam must have room for {self.name}")
        # On a crowded beam it shares a station rather than stand just beside one.
        shared = clear or [count for count in counts if any(math.isclose(count * spacing, other) for other in taken)]
        return Symbol(self.symbol, one_of(shared or counts, chance) * step, length.unit)


def point_load(
    number: int, when: Condition = ALWAYS, *, at: Callable[[_Beam], float] | None = None, at_when: Condition = ALWAYS
) -> tuple[Given, Place]:
    """Two givens: the size and the position of the point load with this `number`.

    It is drawn in the template's `room_for_point_load`, or stands `at` a point for the options in `at_when`.

    >>> point_load_1, point_load_1_position = point_load(1, at=right_end)
    """

    def room(beam: "BeamTemplate") -> Stretch:
        return beam.room_for_point_load(number)

    size = LoadSize(f"P_{number}", 0, Range(10, 80, 5, "kN"), Range(2, 18, 1, "kip"), when)
    return size, Place(f"a_{number}", room, at=at, at_when=at_when, when=when)


def couple(number: int, between: Room, when: Condition = ALWAYS) -> tuple[Given, Place]:
    """Two givens: the size, of either sense, and the position of the couple with this `number`, drawn `between`.

    >>> couple_1, couple_1_position = couple(1, along(0.15, 0.85))
    """
    sizes = [*range(-90, -10, 5), *range(15, 95, 5)]
    size = LoadSize(f"M_{number}", 1, OneOf(*sizes, unit="kN*m"), OneOf(*sizes[4:-4], unit="kip*ft"), when)
    return size, Place(f"d_{number}", between, when=when)


def intensity(symbol: str, when: Condition = ALWAYS, *, unlike: str = "") -> Given:
    """The intensity of a distributed load, as a given. It differs clearly from the given named by `unlike`.

    >>> distributed_2_intensity = intensity("w_2", unlike="distributed_1_intensity")
    """
    given = LoadSize(symbol, -1, Range(4, 30, 1, "kN/m"), Range(0.4, 2.4, 0.1, "kip/ft"), when)

    def differs(beam: "BeamTemplate") -> bool:
        return not (beam.has(unlike) and 0.75 < abs(vars(beam)[unlike].value / vars(beam)[given.name].value) < 1.33)

    given.such_that(differs)
    return given


def load_start(
    number: int,
    usual: Callable[[_Beam], Stretch],
    when: Condition = ALWAYS,
    *,
    at: Callable[[_Beam], float] | None = None,
    at_when: Condition = ALWAYS,
) -> Place:
    """The start of the distributed load with this `number`. `at` and `at_when` are as in `Place`.

    It is drawn in the `usual` stretch, unless a person has set the load's end short of that.
    """

    def room(beam: _Beam) -> Stretch:
        stretch, end = usual(beam), vars(beam).get(f"distributed_{number}_end")
        return Stretch(0, 0.6 * end.value) if end and end.value < stretch.high + 0.15 * beam.length.value else stretch

    return Place(f"b_{number}", room, at=at, at_when=at_when, when=when)
