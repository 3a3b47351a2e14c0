"""A step as a worked solution prints it: formula, numbers in consistent units, result.

Keying the printed numbers into a calculator gives the printed result, to one unit in its last figure.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from problem_bank.errors import TemplateError
from problem_bank.quantities import units
from problem_bank.quantities.algebra import rebuilt
from problem_bank.quantities.functions import Call, NumberIn, WithUnit
from problem_bank.quantities.notation.formulas import Leaf, in_symbols, written
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.notation.tree import Amount, Equation, Name, Node, items_of
from problem_bank.quantities.numbers import ALL_FIGURES, FIGURES, last_place, numeral, rounded
from problem_bank.quantities.terms import Negative, Number, Product, Symbol, Term
from problem_bank.quantities.units import NUMBER, System, Unit

_FORCES_AND_LENGTHS = {
    "si": (("N", "mm"), ("N", "m"), ("kN", "m")),
    "us": (("lbf", "in"), ("kip", "in"), ("kip", "ft"), ("lbf", "ft")),
}
_DEGREES_OF_TEMPERATURE = {"si": "delta_degC", "us": "delta_degF"}
_NAMED = {"N/mm^2": "MPa", "N/m^2": "Pa", "kN/m^2": "kPa", "lbf/in^2": "psi", "kip/in^2": "ksi"}
_NAMED |= {"N*m/s": "W", "kN*m/s": "kW"}
# An operand this short is shown whole: 12.125 rather than 12.13.
_SHORT_FIGURES = 6
# No textbook converts anything into these.
_ODD_UNITS = re.compile(r"/ft\^2|mm/s|kPa")


@dataclass(frozen=True)
class _Basis:
    """A consistent set of units to calculate in. With `own`, every operand is already in that one unit."""

    force: str
    length: str
    temperature: str
    angle: str
    own: Unit | None = None

    def unit_for(self, unit: Unit) -> Unit:
        return (
            unit
            if self.own and unit == self.own
            else _coherent(unit, self.force, self.length, self.temperature, self.angle)
        )

    def unit_of(self, leaf: Leaf) -> Unit:
        return leaf.counted_in if isinstance(leaf, NumberIn) else self.unit_for(leaf.unit)

    def number_of(self, leaf: Leaf) -> float:
        return leaf.value if isinstance(leaf, NumberIn) else leaf.value / self.unit_for(leaf.unit).scale


@cache
def _coherent(unit: Unit, force: str, length: str, temperature: str, angle: str) -> Unit:
    powers = zip((force, length, angle, "s", temperature), _in_printing_order(unit), strict=True)
    composed = units.compose([(name, int(power)) for name, power in powers if power])
    if math.isclose(composed.scale, unit.scale) and unit.dimension != NUMBER:
        return unit
    return units.unit(_NAMED.get(composed.text, composed.text))


def _in_printing_order(unit: Unit) -> tuple[float, ...]:
    force, length, time, temperature, angle = unit.dimension
    return force, length, angle, time, temperature


def worked(result: Symbol, formula: Term, system: System) -> Equation:
    """The printed line for a step whose `formula` gave `result`."""
    leaves = list(dict.fromkeys(_leaves(formula)))
    basis = _best_basis(result, formula, leaves, system)
    calculated = _amount(result.value, _calculated_unit(result, formula, basis))
    printed = calculated.numeral.value
    # A zero is held to the last figure of the terms that cancel, and always to within 1.
    cancelled = formula.gross / _calculated_unit(result, formula, basis).scale if not printed else 0
    slack = 0.95 * (last_place(printed, FIGURES) or min(last_place(cancelled, FIGURES), 1))
    if not calculated.numeral.exponent:
        # Every digit of 79680 is printed, so every one must follow from the numbers shown.
        slack = min(slack, 0.95)
    for figures in range(FIGURES, ALL_FIGURES + 1):
        shown = {leaf: _operand(leaf, basis, figures) for leaf in leaves}
        numbers = {leaf: amount.numeral.value for leaf, amount in shown.items()}
        if abs(_calculate(formula, numbers.__getitem__, basis) - printed) <= slack:
            break
    symbols = in_symbols(formula)
    # A product that is its own name, as EI is, is not written twice.
    spelt = "".join(item.symbol if isinstance(item, Name) else " " for item in items_of(symbols))
    sides: list[Node] = [] if spelt == result.name else [symbols]
    if not isinstance(formula, Symbol):
        sides += [written(formula, shown.__getitem__), calculated]
    sides.append(_amount(result.value, result.unit))
    name = Name(result.name)
    # −(25 kN/m) with its brackets dropped reads the same as the result, −25 kN/m.
    if isinstance(formula, Negative) and text_of(sides[-3]) == text_of(sides[-2]):
        del sides[-3]
    return Equation(name, tuple(side for side in dict.fromkeys(sides) if side != name))


def _amount(value: float, unit: Unit) -> Amount:
    return Amount(numeral(value / unit.scale), unit if unit.printed else None)


def _operand(leaf: Leaf, basis: _Basis, figures: int) -> Amount:
    number = basis.number_of(leaf)
    if math.isclose(rounded(number, _SHORT_FIGURES), number, rel_tol=1e-11):
        figures = max(figures, _SHORT_FIGURES)
    unit = None if isinstance(leaf, NumberIn) else basis.unit_of(leaf)
    return Amount(numeral(number, figures), unit if unit and unit.printed else None)


def _leaves(term: Term) -> Iterator[Leaf]:
    if isinstance(term, Symbol | NumberIn):
        yield term
    else:
        for operand in term.operands:
            yield from _leaves(operand)


def _calculated_unit(result: Symbol, formula: Term, basis: _Basis) -> Unit:
    return formula.counted_in if isinstance(formula, WithUnit) else basis.unit_for(result.unit)


def _best_basis(result: Symbol, formula: Term, leaves: list[Leaf], system: System) -> _Basis:
    """Of the sets of units in which the formula holds as printed, the one that needs the least converting."""
    symbols = [leaf for leaf in leaves if isinstance(leaf, Symbol)]
    fixed = formula.counted_in if isinstance(formula, WithUnit) else None
    best, least = None, math.inf
    for cost, basis in _ranked(tuple(symbol.unit for symbol in symbols), result.unit, fixed, system):
        if cost >= least:
            break
        converted = [symbol for symbol in symbols if basis.unit_for(symbol.unit) != symbol.unit]
        cost += 0.1 * sum(bool(numeral(basis.number_of(symbol)).exponent) for symbol in converted)
        if cost < least:
            keyed_in = _calculate(formula, basis.number_of, basis) * (fixed or basis.unit_for(result.unit)).scale
            if abs(keyed_in - result.value) <= 1e-9 * formula.gross:
                best, least = basis, cost
    if best is None:
        raise TemplateError(f"The formula for {result.name} holds in no consistent set of units.")
    return best


@lru_cache(maxsize=4096)
def _ranked(operands: tuple[Unit, ...], result: Unit, fixed: Unit | None, system: System) -> list[tuple[float, _Basis]]:
    """Each set of units with how awkward it is, whatever the numbers; the least awkward first."""
    temperature = _DEGREES_OF_TEMPERATURE[system]
    bases = [
        _Basis(force, length, temperature, angle)
        for angle in ("rad", "deg")
        for force, length in _FORCES_AND_LENGTHS[system]
    ]
    if {unit for unit in operands if unit.text not in ("", "deg")} == {result}:
        bases += [_Basis(*_FORCES_AND_LENGTHS[system][0], temperature, angle, result) for angle in ("rad", "deg")]

    def awkwardness(basis: _Basis) -> float:
        converted = [shown for unit in operands if (shown := basis.unit_for(unit)) != unit]
        in_odd_units = sum(bool(_ODD_UNITS.search(unit.text)) for unit in converted)
        return len(converted) + ((fixed or basis.unit_for(result)) != result) + 3 * in_odd_units

    return sorted(((awkwardness(basis), basis) for basis in bases), key=lambda ranked: ranked[0])


def _calculate(term: Term, number_of: Callable[[Leaf], float], basis: _Basis) -> float:
    """What a calculator, set to the basis's unit of angle, makes of the printed formula."""
    if isinstance(term, Symbol | NumberIn):
        return number_of(term)
    if isinstance(term, Number):
        return term.value
    if isinstance(term, Product):
        return _calculate(term.operands[0], number_of, basis) * _calculate(term.operands[1], number_of, basis)
    operands = [Number(_calculate(operand, number_of, basis)) for operand in term.operands]
    if isinstance(term, WithUnit):
        return operands[0].value
    if isinstance(term, Call):
        radians = units.unit(basis.angle).scale
        if term.function in ("sin", "cos", "tan"):
            operands = [Number(operands[0].value * radians)]
        return Call(term.function, *operands).value / (
            radians if term.function in ("arcsin", "arccos", "arctan") else 1
        )
    return rebuilt(term, operands).value
