"""Formulas and comparisons, read once over stand-ins and worked out on each problem's own values."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Generic, NamedTuple, TypeVar

from problem_bank.errors import InputError, TemplateError
from problem_bank.kit.prose import require_places
from problem_bank.quantities.algebra import rewritten
from problem_bank.quantities.functions import pi, quantity
from problem_bank.quantities.reading import read_formula, read_quantity
from problem_bank.quantities.renaming import SYMBOL
from problem_bank.quantities.terms import Number, Power, Symbol, Term
from problem_bank.quantities.units import Unit
from problem_bank.yaml_templates.entries import YamlEntry

_Value = TypeVar("_Value")
_RELATIONS: dict[str, Callable[[Term, Term], bool]] = {
    "<=": operator.le,
    "≤": operator.le,
    ">=": operator.ge,
    "≥": operator.ge,
    "!=": lambda left, right: not left.equals(right),
    "≠": lambda left, right: not left.equals(right),
    "<": operator.lt,
    ">": operator.gt,
}
_CONVERSIONS = {10.0**power for power in (-9, -6, -3, 3, 6, 9)}


class Values(NamedTuple):
    """What one problem has so far."""

    #: By symbol.
    terms: dict[str, Term]
    #: What each option and choice came to, by name.
    cases: dict[str, str]

    def of(self, formula: Term) -> Term:
        return rewritten(formula, lambda symbol: self.terms.get(symbol.name, symbol))


@dataclass(frozen=True)
class ByCase(Generic[_Value]):
    """One for each value of the option or choice that it `follows`, or else one for all."""

    follows: str
    each: Mapping[str, _Value]

    def pick(self, values: Values) -> _Value:
        return self.each[values.cases.get(self.follows, "")]


@dataclass(frozen=True)
class Comparison:
    text: str
    sides: tuple[Term, ...]
    relations: tuple[str, ...]

    def pairs(self, values: Values) -> Iterator[tuple[Term, Term]]:
        return pairwise(map(values.of, self.sides))

    def holds(self, values: Values) -> bool:
        return all(_RELATIONS[sign](*pair) for sign, pair in zip(self.relations, self.pairs(values), strict=True))


@dataclass
class Scope:
    """What the file has declared so far."""

    symbols: dict[str, Symbol] = field(default_factory=dict)
    #: The values of each option and choice.
    cases: dict[str, tuple[str, ...]] = field(default_factory=dict)
    #: The names that text may show, and whether each is a number.
    places: dict[str, bool] = field(default_factory=dict)
    names: set[str] = field(default_factory=set)

    def named(self, entry: YamlEntry) -> str:
        if entry.name in self.names:
            raise entry.error(f"the name '{entry.name}' is used twice. Choose another.")
        self.names.add(entry.name)
        return entry.name

    def symbol_of(self, entry: YamlEntry) -> str:
        symbol = entry["symbol"].text(entry.key)
        if not SYMBOL.fullmatch(symbol) or symbol in ("pi", "π"):
            raise entry["symbol"].error(
                f"'{symbol}' cannot be a symbol. Give it one like 'symbol: F_B' or 'symbol: σ'."
            )
        if symbol in self.symbols:
            raise entry["symbol"].error(f"the symbol {symbol} is used twice. Tell them apart, as with A_1 and A_2.")
        return symbol

    def declare(self, symbol: str, unit: Unit) -> None:
        self.symbols[symbol] = Symbol(symbol, 1, unit)

    def by_case(self, entry: YamlEntry, read: Callable[[YamlEntry], _Value]) -> ByCase[_Value]:
        if not isinstance(entry.value, dict):
            return ByCase("", {"": read(entry)})
        fitting = [name for name, values in self.cases.items() if set(values) == set(entry.value)]
        if len(fitting) != 1:
            raise entry.error(
                f"'{entry.key}' takes text, in quotes if it starts with {{, or a line for each value of one option or "
                "earlier choice, whose values no other has."
            )
        return ByCase(fitting[0], {case.key: read(case) for case in entry.members()})

    def term(self, entry: YamlEntry) -> Term:
        """Its dimension is not checked, as a slip's may be wrong."""
        with entry.blamed():
            return read_formula(entry.text(), self.symbols)

    def formula(self, entry: YamlEntry, unit: Unit) -> Term:
        term = self.term(entry)
        if turning := next((each.name for each in term.symbols() if each.dimension.angle), None):
            raise entry.error(
                f"{turning} counts turns. First make it an angular speed, in a step like "
                f"{{symbol: ω, formula: {turning}, unit: rad/s}}, and use that."
            )
        try:
            found = term.dimension
        except TemplateError as error:
            raise entry.error(f"this formula has no dimension, as {error}. Check each of its terms.") from None
        if found not in (None, wanted := unit.dimension.without_angle()):
            has = f"the unit {unit.text} measures {wanted}" if unit.text else "it has no 'unit'"
            raise entry.error(f"this formula gives {found}, but {has}. Correct the formula or the unit.")
        if _converts_units(term):
            raise entry.error(
                "units are converted for you, so leave out factors such as 1000 and 180/pi. If the number is part of "
                "the problem, make it a given."
            )
        return term

    def comparison(self, entry: YamlEntry) -> Comparison:
        pieces = re.split(f"({'|'.join(_RELATIONS)})", entry.text())
        if len(pieces) not in (3, 5):
            raise entry.error("write a comparison like a < L/2, σ <= 250 MPa or 2 < n < 5.")
        with entry.blamed():
            for sides in product(*map(self._readings, pieces[::2])):
                if len(dimensions := {side.dimension for side in sides} - {None}) <= 1:
                    return Comparison(entry.text(), sides, tuple(pieces[1::2]))
        compared = " with ".join(sorted(map(str, dimensions)))
        raise entry.error(f"this compares {compared}. Correct it, or give a number its unit, as in 250 MPa.")

    def _readings(self, side: str) -> list[Term]:
        """250 MPa is a stress, even in a problem that has M, P and a."""
        readings: list[Term] = []
        with suppress(InputError):
            number, unit = read_quantity(side)
            readings.append(quantity(number, unit.text))
        try:
            return [read_formula(side, self.symbols), *readings]
        except InputError:
            if not readings:
                raise
            return readings

    def prose(self, entry: YamlEntry, otherwise: str | None = None) -> str:
        text = entry.text(otherwise)
        with entry.blamed():
            require_places(text, self.places)
        return text


def _converts_units(term: Term) -> bool:
    numbers = list(_numbers(term))
    is_scaled = any(math.isclose(number.value, factor) for number in numbers for factor in _CONVERSIONS)
    return is_scaled or (pi in numbers and any(number.value == 180 for number in numbers))


def _numbers(term: Term) -> Iterator[Term]:
    if isinstance(term, Number) or (isinstance(term, Power) and term.operands[0].value == 10):
        yield term
    for operand in term.operands:
        yield from _numbers(operand)
