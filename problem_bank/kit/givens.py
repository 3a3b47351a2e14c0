"""Givens: what is drawn afresh for each student."""

from collections.abc import Callable
from typing import Any, TypeVar

from problem_bank.errors import InputError, TemplateError, did_you_mean
from problem_bank.kit.measures import ResultUnit, unit_in
from problem_bank.kit.options import ALWAYS, Condition, Declared, Options
from problem_bank.kit.ranges import Chance, Range, one_of
from problem_bank.quantities.numbers import rounded
from problem_bank.quantities.terms import Symbol, Term
from problem_bank.quantities.units import System, Unit

_TRIES_TO_FIT = 30
_DERIVED_FIGURES = 6
_SMALLEST, _LARGEST = 1e-15, 1e15
_Value = TypeVar("_Value")
_Test = TypeVar("_Test", bound=Callable[[Any], bool])


class Nonsense(InputError):
    """Givens that describe nothing real. A draw is made again; data that a person fixed is refused."""


class Given(Declared[Symbol]):
    """A number of the problem, drawn afresh for each student.

    Args:
        symbol: As formulas print it, such as "σ_max".
        values: Its range in both systems of units.
        si: Its range in SI units. With this or `us` alone, the template is always set in that system.
        us: Its range in US customary units.
        when: The options under which a problem has it.
        such_that: Sees the givens drawn so far, this one included, and has it drawn again until they suit each other.
        signed: Whether a person may set a value that has not the sign of the range.

    >>> span = Given("L", si=Range(2, 6, 0.5, "m"), us=Range(6, 20, 1, "ft"))
    >>> position = Given("a", Range(1, 5, 0.5, "m"), such_that=lambda beam: beam.position < beam.span)
    """

    def __init__(
        self,
        symbol: str,
        values: Range | None = None,
        *,
        si: Range | None = None,
        us: Range | None = None,
        when: Condition = ALWAYS,
        such_that: Callable[[Any], bool] | None = None,
        signed: bool = False,
    ) -> None:
        super().__init__(when)
        self.only_system: System | None = None if values or (si and us) else "si" if si else "us"
        si, us = si or values or us, us or values or si
        if si is None or us is None or si.unit.dimension != us.unit.dimension:
            raise TemplateError(f"The given {symbol} needs a range, of one dimension for si and us.")
        self.symbol, self._suits, self.signed = symbol, such_that, signed
        self.ranges: dict[System, Range] = {"si": si, "us": us}

    def such_that(self, suits: _Test) -> _Test:
        """Has it drawn again until `suits` is true of the problem. It may be the decorator of a method."""
        self._suits = suits
        return suits

    def like(self, symbol: str, *, when: Condition = ALWAYS) -> "Given":
        """Another given with these ranges, under this `symbol` and `when` this condition holds."""
        return Given(symbol, si=self.ranges["si"], us=self.ranges["us"], when=when, signed=self.signed)

    def unit(self, system: System) -> Unit:
        return self.ranges[system].unit

    def is_required(self, options: Options) -> bool:
        """Whether a person who sets out a whole problem must give it."""
        return True

    def range_in(self, problem: Any) -> Range:
        return self.ranges[problem.system]

    def draw(self, problem: Any, chance: Chance) -> Symbol:
        values = self.range_in(problem)
        for _ in range(_TRIES_TO_FIT):
            vars(problem)[self.name] = symbol = Symbol(self.symbol, values.draw(chance), values.unit)
            if self._suits is None or self._suits(problem):
                return symbol
        raise Nonsense(f"{self.name} must suit the other givens, and no value from {values} does")

    def is_relative(self, values: Range) -> bool:
        """Whether these values, which a person set, mean something only once the earlier givens are drawn."""
        return False

    def draw_set(self, values: Range, problem: Any, chance: Chance) -> Symbol:
        return Symbol(self.symbol, values.draw(chance), values.unit)

    def checked_unit(self, number: float, unit: Unit, system: System) -> Unit:
        """The unit of a value that a person set, once the value is known to make sense."""
        usual = self.unit(system)
        written = f"{number:g} {unit.text}".strip()
        if not unit.text and number == 0:
            unit = usual
        if usual.text and not unit.text:
            raise InputError(f"{self.name} needs a unit. Write it like '{written} {usual.text}'.")
        if unit.dimension != usual.dimension:
            wanted = f"a unit such as {usual.text}" if usual.text else "no unit"
            raise InputError(f"{self.name} cannot be '{written}': it takes {wanted}.")
        if number and not _SMALLEST < abs(number * unit.scale) < _LARGEST:
            raise InputError(f"{self.name} cannot be '{written}': no real problem has a value of that size.")
        if not self.signed and (rule := self._broken_sign_rule(number, system)):
            raise InputError(f"{self.name} must be {rule}, not '{written}'.")
        return unit

    def _broken_sign_rule(self, number: float, system: System) -> str:
        low, high = self.ranges[system].low, self.ranges[system].high
        if low > 0 >= number:
            return "greater than zero"
        if high < 0 <= number:
            return "less than zero"
        return "zero or more" if low == 0 > number else ""


class Derived(Given):
    """A given that follows from earlier ones unless a person sets it, as a tip load's position does from the length.

    Args:
        symbol: As formulas print it.
        formula: Makes it from the problem as far as that has been drawn.
        unit: A measure, one unit, or a pair of units for SI and US.
        when: The options under which a problem has it.
        signed: Whether a person may set a negative value.

    >>> midspan = Derived("a", lambda beam: beam.span / 2, Measure.SPAN)
    """

    def __init__(
        self,
        symbol: str,
        formula: Callable[[Any], Term | float],
        unit: ResultUnit,
        *,
        when: Condition = ALWAYS,
        signed: bool = False,
    ) -> None:
        si, us = (Range(0, 0, unit=unit_in(system, unit).text) for system in ("si", "us"))
        super().__init__(symbol, si=si, us=us, when=when, signed=signed)
        self.formula = formula

    def is_required(self, options: Options) -> bool:
        return False

    def draw(self, problem: Any, chance: Chance) -> Symbol:
        found, unit = self.formula(problem), self.unit(problem.system)
        if isinstance(found, Symbol):
            return Symbol(self.symbol, found.number, found.unit)
        value = found.value if isinstance(found, Term) else found
        return Symbol(self.symbol, rounded(value / unit.scale, _DERIVED_FIGURES), unit)


class Several:
    """Givens of one kind, such as the lengths of segments. In a problem it is the list of those that it has.

    Args:
        givens: Each is also declared in the template, under a name of its own.

    >>> first = Given("L_1", Range(1, 3, 0.5, "m"))
    >>> second = first.like("L_2")
    >>> lengths = Several(first, second)
    """

    def __init__(self, *givens: Given) -> None:
        self.givens = givens

    def __get__(self, problem: object, owner: type) -> list[Symbol]:
        values = vars(problem) if problem else {}
        return [values[given.name] for given in self.givens if given.name in values]


class TextGiven(Declared[_Value]):
    """A given that is a word, not a number."""

    def __init__(self, choices: tuple[str, ...], when: Condition) -> None:
        super().__init__(when)
        self.choices = choices

    @property
    def allowed(self) -> tuple[str, ...]:
        return self.choices

    def draw(self, problem: Any, chance: Chance) -> str:
        return one_of(self.choices, chance)

    def value_of(self, text: str) -> _Value:
        raise NotImplementedError

    def read(self, text: str) -> str:
        for choice in self.allowed:
            if choice.casefold() == text.strip().casefold():
                return choice
        raise InputError(f"{self.name} cannot be '{text}'. {did_you_mean(text, self.allowed)}")


class Pick(TextGiven[str]):
    """A word drawn for each student, which leaves the amount of work the same.

    Args:
        choices: The words.
        when: The options under which a problem has it.

    >>> fixed_end = Pick("left", "right")
    """

    def __init__(self, *choices: str, when: Condition = ALWAYS) -> None:
        super().__init__(choices, when)

    def value_of(self, text: str) -> str:
        return text
