"""The functions and constants that formulas are written with."""

import math
from collections.abc import Callable, Iterable

from problem_bank.errors import TemplateError
from problem_bank.quantities import units
from problem_bank.quantities.terms import Number, Operand, Symbol, Term, as_term, common_dimension
from problem_bank.quantities.units import NUMBER, Dimension

pi = Number(math.pi, "π")
_OVERFLOW = 700

FUNCTIONS: dict[str, Callable[..., float]] = {
    # Rounded, so that cos 90° is zero.
    "sin": lambda angle: round(math.sin(angle), 15),
    "cos": lambda angle: round(math.cos(angle), 15),
    "tan": math.tan,
    "arctan": math.atan,
    "arcsin": math.asin,
    "arccos": math.acos,
    "ln": math.log,
    "exp": lambda power: math.exp(power) if power < _OVERFLOW else math.nan,
    "max": max,
    "min": min,
}


class Call(Term):
    __slots__ = ("function",)

    def __init__(self, function: str, *operands: Term) -> None:
        self.function, self.operands = function, operands
        values = [operand.value for operand in operands]
        try:
            self.value = math.nan if any(map(math.isnan, values)) else FUNCTIONS[function](*values)
        except ValueError:
            self.value = math.nan

    @property
    def dimension(self) -> Dimension | None:
        dimension = common_dimension(self.operands, "compares")
        if self.function in ("max", "min"):
            return dimension
        if dimension not in (None, NUMBER):
            raise TemplateError(f"it takes the {self.function} of {dimension}")
        return NUMBER


class NumberIn(Term):
    """The bare number that a symbol comes to in some unit."""

    __slots__ = ("counted_in",)

    def __init__(self, symbol: Symbol, unit: str) -> None:
        self.counted_in = units.unit(unit)
        self.value, self.operands = symbol.value / self.counted_in.scale, (symbol,)

    @property
    def dimension(self) -> Dimension:
        if self.operands[0].unit.dimension != self.counted_in.dimension:
            raise TemplateError(f"it counts {self.operands[0].unit.text} in {self.counted_in.text}")
        return NUMBER


class WithUnit(Term):
    """A bare number that is known to be in some unit."""

    __slots__ = ("counted_in",)

    def __init__(self, number: Term, unit: str) -> None:
        self.counted_in = units.unit(unit)
        self.value, self.operands = number.value * self.counted_in.scale, (number,)

    @property
    def dimension(self) -> Dimension:
        if self.operands[0].dimension not in (None, NUMBER):
            raise TemplateError(f"it gives the unit {self.counted_in.text} to {self.operands[0].dimension}")
        return self.counted_in.dimension.without_angle()


def quantity(number: float, unit: str) -> Symbol:
    """A constant: so large a `number` of this `unit`.

    >>> quantity(2, "kN").value
    2000.0
    """
    return Symbol("", number, unit)


def symbols(names: str) -> list[Symbol]:
    """Unknowns for `work.equation`, which have no values yet. Spaces part their `names`.

    >>> R_A, R_B = symbols("R_A R_B")
    """
    return [Symbol(name, 1, "") for name in names.split()]


def number_in(symbol: Symbol, unit: str) -> Term:
    """The bare number that `symbol` comes to in `unit`, for a formula that converts units itself.

    >>> number_in(Symbol("L", 2, "m"), "mm").value
    2000.0
    """
    return NumberIn(symbol, unit)


def with_unit(number: Term, unit: str) -> Term:
    """Gives a `unit` to `number`, which is the whole of a formula of bare numbers.

    >>> round(with_unit(2 * pi * number_in(Symbol("N", 60, "rpm"), "rpm") / 60, "rad/s").value, 3)
    6.283
    """
    return WithUnit(number, unit)


def root(term: Operand, degree: int = 2) -> Term:
    """The square root of `term`, or its root of another `degree`.

    >>> root(16, 4).value
    2.0
    """
    return as_term(term) ** (1 / degree)


def sin(angle: Term) -> Term:
    """Of an `angle` in any unit.

    >>> sin(quantity(30, "deg")).value
    0.5
    """
    return Call("sin", angle)


def cos(angle: Term) -> Term:
    """Of an `angle` in any unit.

    >>> cos(quantity(90, "deg")).value
    0.0
    """
    return Call("cos", angle)


def tan(angle: Term) -> Term:
    """Of an `angle` in any unit.

    >>> round(tan(quantity(45, "deg")).value, 9)
    1.0
    """
    return Call("tan", angle)


def arctan(ratio: Term) -> Term:
    """The angle between −90° and 90° whose tangent is `ratio`.

    >>> round(number_in(Working("si").step("angle", "θ", arctan(Number(1)), "deg"), "deg").value)
    45
    """
    return Call("arctan", ratio)


def ln(ratio: Term) -> Term:
    """The natural logarithm of a `ratio`, which has no unit.

    >>> ln(Number(1)).value
    0.0
    """
    return Call("ln", ratio)


def exp(power: Term) -> Term:
    """The number e to a `power` that has no unit.

    >>> exp(Number(0)).value
    1.0
    """
    return Call("exp", power)


def largest(*terms: Operand) -> Term:
    """Of `terms` that have one dimension, with their signs.

    >>> largest(quantity(-3, "m"), quantity(2, "m")).value
    2.0
    """
    return Call("max", *map(as_term, terms)) if len(terms) > 1 else as_term(terms[0])


def smallest(*terms: Operand) -> Term:
    """Of `terms` that have one dimension, with their signs.

    >>> smallest(quantity(-3, "m"), quantity(2, "m")).value
    -3.0
    """
    return Call("min", *map(as_term, terms)) if len(terms) > 1 else as_term(terms[0])


def total(terms: Iterable[Term]) -> Term:
    """The sum of any number of `terms`; of none, zero.

    >>> total([quantity(2, "m"), quantity(500, "mm")]).value
    2.5
    """
    result: Term | None = None
    for term in terms:
        result = term if result is None else result + term
    return Number(0) if result is None else result
