"""Writing a formula as a person would. A slip is often "twice the right one", which printed as such gives that away."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from operator import mul

from problem_bank.quantities.algebra import rebuilt
from problem_bank.quantities.functions import total
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.terms import Negative, Number, Product, Quotient, Sum, Term

# 1 or −1, and what it is the sign of in a sum or the power of in a product.
Signed = tuple[int, Term]
_MINUS_ONE = Number(-1)


def simplified(term: Term) -> Term:
    """With signs carried into sums, one fraction for each product, and whatever cancels left out."""
    if isinstance(term, Sum | Negative):
        addends = _uncancelled([(sign, simplified(body)) for sign, body in addends_of(term)])
        return total(body if sign > 0 else -body for sign, body in addends if not _is_number(body, 0))
    if isinstance(term, Product | Quotient):
        return _as_one_fraction(term)
    return rebuilt(term, [simplified(operand) for operand in term.operands]) if term.operands else term


def addends_of(term: Term, sign: int = 1) -> Iterator[Signed]:
    if isinstance(term, Sum | Negative):
        for operand in term.operands:
            yield from addends_of(operand, sign if isinstance(term, Sum) else -sign)
    else:
        yield sign, term


def _factors(term: Term, power: int = 1) -> Iterator[Signed]:
    if isinstance(term, Product | Quotient):
        yield from _factors(term.operands[0], power)
        yield from _factors(term.operands[1], power if isinstance(term, Product) else -power)
    elif isinstance(term, Negative):
        yield power, _MINUS_ONE
        yield from _factors(term.operands[0], power)
    elif isinstance(tidy := simplified(term), Product | Quotient | Negative):
        yield from _factors(tidy, power)
    else:
        yield power, tidy


def _as_one_fraction(term: Term) -> Term:
    coefficient, others = Fraction(1), list[Signed]()
    for power, factor in _factors(term):
        if _is_number(factor, factor.value // 1) and (factor.value or power > 0):
            coefficient *= Fraction(factor.value) ** power
        else:
            others.append((power, factor))
    others = _uncancelled(others) if coefficient else []
    above = _multiplied(abs(coefficient.numerator), [factor for power, factor in others if power > 0])
    below = _multiplied(coefficient.denominator, [factor for power, factor in others if power < 0])
    fraction = above if _is_number(below, 1) else above / below
    return -fraction if coefficient < 0 else fraction


def _multiplied(coefficient: int, factors: list[Term]) -> Term:
    return reduce(mul, factors if factors and coefficient == 1 else [Number(coefficient), *factors])


def _uncancelled(items: list[Signed]) -> list[Signed]:
    kept: list[Signed] = []
    for sign, term in items:
        opposites = (each for each in kept if each[0] == -sign and each[1].value == term.value)
        if opposite := next((each for each in opposites if in_symbols(each[1]) == in_symbols(term)), None):
            kept.remove(opposite)
        else:
            kept.append((sign, term))
    return kept


def _is_number(term: Term, value: float) -> bool:
    return isinstance(term, Number) and not term.name and term.value == value
