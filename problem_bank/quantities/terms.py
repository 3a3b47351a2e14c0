"""Terms: formulas that know their value and their dimension, and can be printed.

A value is computed at once, in base units. A meaningless one (a root of a negative) is NaN rather than an error,
because a solution is also run on students' wrong answers.
"""

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any

from problem_bank.errors import TemplateError
from problem_bank.quantities import units
from problem_bank.quantities.numbers import ALL_FIGURES, FIGURES, NO_BREAK_SPACE, printed_quantity, rounded, tidied
from problem_bank.quantities.units import NUMBER, Dimension, Unit

_ROUND_OFF = 1e-11


class Term:
    """A formula, with its `value` in base units. Combine terms with + - * / ** and abs(); compare them with < and >.

    >>> (Symbol("P", 2, "kN") * Symbol("L", 3, "m") / 4).value
    1500.0
    """

    __slots__ = ("operands", "value")
    operands: tuple["Term", ...]
    value: float

    @property
    def dimension(self) -> Dimension | None:
        """None for a bare zero, which fits any dimension. Raises TemplateError if the formula is unsound."""
        return self.operands[0].dimension

    @property
    def gross(self) -> float:
        """The size that the term would have if nothing in it cancelled."""
        return abs(self.value)

    def symbols(self) -> Iterator["Symbol"]:
        for operand in self.operands:
            yield from operand.symbols()

    @property
    def unit(self) -> Unit:
        """A formula such as `b - a` prints in the unit of its first symbol of the same dimension."""
        dimension = self.dimension
        for symbol in self.symbols():
            if dimension is None or symbol.dimension == dimension:
                return symbol.unit
        if dimension in (None, NUMBER):
            return units.unit("")
        raise TemplateError(f"A formula of {dimension} has no unit to print in. Make it a step first.")

    @property
    def figures(self) -> int:
        """How many significant figures are printed: all of them for what follows exactly from givens."""
        number = self.value / self.unit.scale
        is_short = math.isclose(rounded(number, 7), number, rel_tol=_ROUND_OFF)
        return min((symbol.figures for symbol in self.symbols()), default=ALL_FIGURES) if is_short else FIGURES

    @property
    def printed(self) -> str:
        return printed_quantity(self.value, self.unit, self.figures)

    @property
    def size(self) -> str:
        """Printed without its sign."""
        return self.printed.removeprefix("−")

    @property
    def equation(self) -> str:
        return self.printed

    def __str__(self) -> str:
        return self.printed.replace(" ", NO_BREAK_SPACE)

    # Each operation is made by its operator alone. Replays spend much of their time here, and would lose a third of it
    # to a call of __init__ or of as_term.
    def __add__(self, other: "Operand") -> "Term":
        other = other if isinstance(other, Term) else Number(other)
        term, value = Sum(), self.value + other.value
        term.value = 0.0 if abs(value) < _ROUND_OFF * abs(self.value) else value
        term.operands = self, other
        return term

    def __radd__(self, other: float) -> "Term":
        return Number(other) + self if other else self

    def __sub__(self, other: "Operand") -> "Term":
        return self + -(other if isinstance(other, Term) else Number(other))

    def __rsub__(self, other: float) -> "Term":
        return Number(other) + -self if other else -self

    def __mul__(self, other: "Operand") -> "Term":
        other = other if isinstance(other, Term) else Number(other)
        term = Product()
        term.value = self.value * other.value
        term.operands = self, other
        return term

    def __rmul__(self, other: float) -> "Term":
        return self if other == 1 else -self if other == -1 else Number(other) * self

    def __truediv__(self, other: "Operand") -> "Term":
        other = other if isinstance(other, Term) else Number(other)
        term = Quotient()
        term.value = self.value / other.value if other.value else math.nan
        term.operands = self, other
        return term

    def __rtruediv__(self, other: float) -> "Term":
        return Number(other) / self

    def __pow__(self, exponent: float) -> "Term":
        term = Power()
        term.value, term.exponent, term.operands = raised(self.value, exponent), exponent, (self,)
        return term

    def __xor__(self, other: object) -> "Term":
        raise TemplateError("Write a power with **, not ^.")

    __rxor__ = __xor__

    def __float__(self) -> float:
        raise TemplateError(
            "A given or result has a unit, so it is not a plain number. In a formula, use root, sin and the others "
            "from problem_bank, not math. In a figure, take the .value of a ratio."
        )

    def __neg__(self) -> "Term":
        term = Negative()
        term.value, term.operands = -self.value, (self,)
        return term

    def __abs__(self) -> "Term":
        term = Magnitude()
        term.value, term.operands = abs(self.value), (self,)
        return term

    # Values that differ only by binary round-off compare as equal: 0.1 m + 0.2 m is not beyond 0.3 m.
    def __lt__(self, other: "Operand") -> bool:
        return _excess(self, other) < 0

    def __le__(self, other: "Operand") -> bool:
        return _excess(self, other) <= 0

    def __gt__(self, other: "Operand") -> bool:
        return _excess(self, other) > 0

    def __ge__(self, other: "Operand") -> bool:
        return _excess(self, other) >= 0

    def equals(self, other: "Operand") -> bool:
        return _excess(self, other) == 0


Operand = Term | float


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Number(operand)


def raised(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except (ValueError, OverflowError):
        return math.nan


def _excess(term: Term, other: Operand) -> float:
    if isinstance(other, Term):
        other = other.value
    elif other and (dimension := term.dimension) not in (None, NUMBER):
        raise TemplateError(
            f'It compares {dimension} with a bare number. Give that a unit: quantity({other:g}, "UNIT").'
        )
    difference = term.value - other
    return 0.0 if abs(difference) < _ROUND_OFF * abs(term.value) else difference


def common_dimension(terms: tuple[Term, ...], action: str) -> Dimension | None:
    found = list(dict.fromkeys(dimension for term in terms if (dimension := term.dimension) is not None))
    if len(found) > 1:
        raise TemplateError(f"it {action} {found[0]} and {found[1]}")
    return found[0] if found else None


class Number(Term):
    """A pure number in a formula.

    Args:
        value: The number.
        name: What is printed in its place, as π is.

    >>> (Number(3) / 2).value
    1.5
    """

    __slots__ = ("name",)

    def __init__(self, value: float, name: str = "") -> None:
        self.value, self.name, self.operands = value, name, ()

    @property
    def dimension(self) -> Dimension | None:
        return NUMBER if self.value else None


class Symbol(Term):
    """A named value with a unit: a given, or the result of a step.

    Args:
        name: As formulas print it. Without one it is a constant, such as 90°.
        number: Its value in `unit`.
        unit: Such as "kN*m"; "" for a pure number.
        figures: The most significant figures that are printed.

    >>> load = Symbol("P", 12, "kN")
    >>> load.number, load.value
    (12.0, 12000.0)
    """

    __slots__ = ("figures", "name", "unit")
    unit: Unit
    figures: int

    def __init__(self, name: str, number: float, unit: str | Unit, figures: int = ALL_FIGURES) -> None:
        self.unit = units.unit(unit) if isinstance(unit, str) else unit
        self.name, self.value, self.operands, self.figures = name, number * self.unit.scale, (), figures

    @staticmethod
    def result(name: str, value: float, unit: Unit) -> "Symbol":
        """A computed value, held in base units and printed rounded."""
        symbol = object.__new__(Symbol)
        symbol.name, symbol.value, symbol.operands, symbol.unit, symbol.figures = name, value, (), unit, FIGURES
        return symbol

    @property
    def number(self) -> float:
        """The value in the symbol's own unit, free of the round-off of converting it."""
        return tidied(self.value / self.unit.scale)

    @property
    def dimension(self) -> Dimension:
        # Turns keep their angle, so that 2πN/60 on a speed already held in rad/s fails the dimension check.
        counts_turns = self.unit.text in ("rpm", "Hz")
        return self.unit.dimension if counts_turns else self.unit.dimension.without_angle()

    @property
    def equation(self) -> str:
        return f"${self.name}$ = {self.printed}" if self.name else self.printed

    def symbols(self) -> Iterator["Symbol"]:
        yield self

    def __repr__(self) -> str:
        return f"Symbol({self.name!r}, {self.number!r}, {self.unit.text!r})"


class Sum(Term):
    __slots__ = ()

    @property
    def dimension(self) -> Dimension | None:
        return common_dimension(self.operands, "adds")

    @property
    def gross(self) -> float:
        return self.operands[0].gross + self.operands[1].gross


class Negative(Term):
    __slots__ = ()

    @property
    def gross(self) -> float:
        return self.operands[0].gross


class Magnitude(Term):
    __slots__ = ()

    @property
    def gross(self) -> float:
        return self.operands[0].gross


class Product(Term):
    __slots__ = ()

    @property
    def dimension(self) -> Dimension | None:
        left, right = self.operands[0].dimension, self.operands[1].dimension
        return None if left is None or right is None else left.times(right)

    @property
    def gross(self) -> float:
        return self.operands[0].gross * self.operands[1].gross


class Quotient(Term):
    __slots__ = ()

    @property
    def dimension(self) -> Dimension | None:
        above, below = self.operands[0].dimension, self.operands[1].dimension
        return None if above is None or below is None else above.times(below.to_the(-1))

    @property
    def gross(self) -> float:
        return self.operands[0].gross / abs(self.operands[1].value)


class Power(Term):
    """A power; an exponent of 1/2, 1/3 or 1/4 prints as a root."""

    __slots__ = ("exponent",)
    exponent: float

    @property
    def dimension(self) -> Dimension | None:
        base = self.operands[0].dimension
        return None if base is None else base.to_the(self.exponent)

    @property
    def gross(self) -> float:
        return raised(self.operands[0].gross, self.exponent) if self.exponent > 0 else abs(self.value)


#: What makes each operation that has nothing but its operands, from terms or from plain numbers.
OPERATORS: dict[type[Term], Callable[..., Any]] = {
    Sum: operator.add,
    Product: operator.mul,
    Quotient: operator.truediv,
    Negative: operator.neg,
    Magnitude: abs,
}
