"""A part whose answer is a formula, such as M(x) on a segment, or a result in symbols."""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from problem_bank.caching import cached_property
from problem_bank.kit.prose import Prose, Words
from problem_bank.quantities.algebra import rewritten, with_coefficients
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.notation.tree import Equation, Name, Node
from problem_bank.quantities.reading.expressions import Form
from problem_bank.quantities.terms import Number, Symbol, Term
from problem_bank.quantities.units import NUMBER, Unit

_POINTS = 12
# A given stays near its value, where the solution's assumptions hold.
_NEAR = (0.7, 1.4)

# The value of each variable, by its symbol.
Point = Mapping[str, float]


class Variable(Symbol):
    """A symbol that runs from `low` to `high`, in base units. As a number, it is somewhere between them."""

    __slots__ = ("high", "low")

    def __init__(self, name: str, low: float, high: float, unit: Unit) -> None:
        super().__init__(name, (low + 0.618 * (high - low)) / unit.scale, unit)
        self.low, self.high = low, high


@dataclass
class ExpressionStep:
    name: str
    symbol: str
    #: As the solution writes it.
    formula: Term
    #: With the earlier steps that depend on the variables written out.
    function: Term
    unit: Unit
    variables: Sequence[Symbol]
    reason: Words

    @property
    def why(self) -> str:
        return str(self.reason)

    @cached_property
    def is_in_symbols(self) -> bool:
        """Whether it holds in any units. If not, its coefficients are in those of the variables and the result."""
        return all(symbol in self.variables or symbol.dimension == NUMBER for symbol in self.function.symbols())

    @property
    def form(self) -> Form:
        return Form(self.variables, self.unit, self.is_in_symbols)

    @cached_property
    def notation(self) -> Node:
        if not self.is_in_symbols:
            return in_symbols(with_coefficients(self.function, self.variables, self.unit))
        return in_symbols(rewritten(self.function, lambda s: s if s in self.variables else Number(s.value)))

    @property
    def value(self) -> str:
        """The key, as a student might type it."""
        return text_of(self.notation)

    @property
    def equation(self) -> Equation:
        return Equation(Name(self.symbol), tuple(dict.fromkeys([in_symbols(self.formula), self.notation])))

    @property
    def instruction(self) -> Prose:
        names = [f"${variable.name}$" for variable in self.variables]
        if self.is_in_symbols:
            return Prose("Give a formula in {{ names }}.", names=names)
        counted = [*((variable.name, variable.unit) for variable in self.variables), (self.symbol, self.unit)]
        units = [
            Prose("${{ name }}$ in {{ unit }}", name=name, unit=unit.printed) for name, unit in counted if unit.text
        ]
        return Prose("Give a formula in {{ names }}, with {{ units }}.", names=names, units=units)

    @cached_property
    def points(self) -> list[Point]:
        """Where answers are compared. They are the same every time, and spread over the range of each variable."""
        chance = random.Random(_POINTS).random
        columns = {}
        for variable in self.variables:
            low, high = (end * variable.value for end in _NEAR)
            if isinstance(variable, Variable):
                low, high = variable.low, variable.high
            shares = sorted(((index + chance()) / _POINTS for index in range(_POINTS)), key=lambda _: chance())
            columns[variable.name] = [low + share * (high - low) for share in shares]
        points = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
        return [point for point in points if math.isfinite(self.at(point).value)]

    def at(self, point: Point, term: Term | None = None) -> Term:
        """Its function there, or another term in its variables."""
        moved: dict[Symbol, Term] = {
            variable: Symbol.result(variable.name, point[variable.name], variable.unit) for variable in self.variables
        }
        return rewritten(term or self.function, lambda symbol: moved.get(symbol, symbol))
