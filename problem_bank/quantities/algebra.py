"""Terms as functions of some of their symbols: putting other terms in, and writing them with plain coefficients."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import zip_longest
from typing import cast

from problem_bank.quantities.functions import Call, NumberIn, WithUnit, total
from problem_bank.quantities.numbers import FIGURES, rounded
from problem_bank.quantities.terms import OPERATORS, Negative, Number, Power, Product, Quotient, Sum, Symbol, Term
from problem_bank.quantities.units import Unit

_ROUND_OFF = 1e-10
_HIGHEST_DEGREE = 8


def substituted(term: Term, terms: Mapping[Symbol, Term]) -> Term:
    """A `term` with other `terms` in place of some of its symbols.

    >>> x, L = Symbol("x", 1, "m"), Symbol("L", 6, "m")
    >>> substituted(x * (L - x), {x: L / 2}).value
    9.0
    """
    return rewritten(term, lambda symbol: terms.get(symbol, symbol))


def rewritten(term: Term, stand_in: Callable[[Symbol], Term]) -> Term:
    if isinstance(term, Symbol):
        return stand_in(term)
    return rebuilt(term, [rewritten(operand, stand_in) for operand in term.operands]) if term.operands else term


def rebuilt(term: Term, operands: Sequence[Term]) -> Term:
    """The same operation on other operands."""
    match term, operands[0]:
        case Power() as power, base:
            return base**power.exponent
        case Call() as call, _:
            return Call(call.function, *operands)
        case NumberIn() as count, Symbol() as symbol:
            return NumberIn(symbol, count.counted_in.text)
        case NumberIn() as count, amount:
            return amount / Symbol("", 1, count.counted_in)
        case WithUnit() as given, number:
            return WithUnit(number, given.counted_in.text)
    return cast(Term, OPERATORS[type(term)](*operands))


def with_coefficients(term: Term, variables: Collection[Symbol], unit: Unit) -> Term:
    """For printing: the number that it comes to in `unit`, with each variable counted in its own unit."""
    variable, *others = variables
    if not others and (coefficients := _polynomial(term, variable)) is not None:
        sizes = [abs(coefficient * variable.value**degree) for degree, coefficient in enumerate(coefficients)]
        return total(
            _scaled(variable**degree if degree > 1 else variable if degree else Number(1), coefficient / unit.scale)
            for degree, plain in enumerate(coefficients)
            if sizes[degree] > _ROUND_OFF * max(sizes) and (coefficient := plain * variable.unit.scale**degree)
        )
    number, scale = _counted(term, variables)
    return _scaled(number, scale / unit.scale)


def _scaled(term: Term, factor: float) -> Term:
    if isinstance(term, Number) and not term.name:
        return Number(rounded(factor * term.value, FIGURES + 1))
    return rounded(factor, FIGURES + 1) * term


def _polynomial(term: Term, variable: Symbol) -> list[float] | None:
    """Its coefficients in base units, from the constant up; None if it is not one."""
    if term is variable:
        return [0.0, 1.0]
    if all(symbol is not variable for symbol in term.symbols()):
        return [term.value]
    operands = [found for operand in term.operands if (found := _polynomial(operand, variable)) is not None]
    if len(operands) < len(term.operands):
        return None
    match term, operands:
        case Sum(), [left, right]:
            # As terms, so that what cancels leaves zero and not round-off.
            return [(Number(one) + other).value for one, other in zip_longest(left, right, fillvalue=0.0)]
        case Negative(), [body]:
            return _times(body, [-1.0])
        case Product(), [left, right]:
            return _times(left, right)
        case Quotient(), [above, [below]] if below:
            return _times(above, [1 / below])
        case Power() as power, [base] if power.exponent in range(_HIGHEST_DEGREE):
            found = [1.0]
            for _ in range(int(power.exponent)):
                found = _times(found, base)
            return found
    return None


def _times(left: list[float], right: list[float]) -> list[float]:
    product = [0.0] * (len(left) + len(right) - 1)
    for i, one in enumerate(left):
        for j, other in enumerate(right):
            product[i + j] += one * other
    return product


def _counted(term: Term, variables: Collection[Symbol]) -> tuple[Term, float]:
    """A term of bare numbers, and what one of it is worth in base units."""
    if isinstance(term, Symbol):
        return term if term in variables else _scaled(Number(term.number), 1), term.unit.scale
    if not term.operands:
        return term, 1.0
    counted = [_counted(operand, variables) for operand in term.operands]
    first, scale = counted[0]
    match term:
        case NumberIn():
            return first, scale / term.counted_in.scale
        case WithUnit():
            return first, scale * term.counted_in.scale
        case Power():
            return first**term.exponent, math.pow(scale, term.exponent)
        case Product():
            return first * counted[1][0], scale * counted[1][1]
        case Quotient():
            return first / counted[1][0], scale / counted[1][1]
        case Call() if term.function not in ("min", "max"):
            scale = 1.0
    return rebuilt(term, [_scaled(operand, own / scale) for operand, own in counted]), scale
