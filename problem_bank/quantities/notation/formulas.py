"""From a term to its notation: where the brackets, signs and multiplication crosses go."""

import fractions
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from problem_bank.quantities.algebra import rebuilt
from problem_bank.quantities.functions import Call, NumberIn, WithUnit
from problem_bank.quantities.notation.tree import (
    Amount,
    Fenced,
    Fraction,
    Name,
    Node,
    Operator,
    Radical,
    Raised,
    Row,
    Word,
    items_of,
    row,
)
from problem_bank.quantities.numbers import ALL_FIGURES, numeral
from problem_bank.quantities.terms import Magnitude, Negative, Number, Power, Product, Quotient, Sum, Symbol, Term

Leaf = Symbol | NumberIn


def in_symbols(term: Term) -> Node:
    return written(term, _by_name)


def written(term: Term, leaf: Callable[[Leaf], Node]) -> Node:
    """The notation of `term`, with each of its symbols shown as `leaf` says."""
    return _Writer(leaf).write(term)


def _by_name(leaf: Leaf) -> Node:
    symbol = next(leaf.symbols())
    return Name(symbol.name) if symbol.name else Amount(numeral(symbol.number, ALL_FIGURES), symbol.unit)


@dataclass(frozen=True)
class _Writer:
    leaf: Callable[[Leaf], Node]

    def write(self, term: Term) -> Node:
        if isinstance(term, Symbol):
            return self.leaf(term)
        nodes: list[Node] = []
        for addend in _flattened(term, Sum):
            is_negative, body = _without_sign(addend)
            node = _bracketed(self.write(body)) if isinstance(body, Sum) else self._unsigned(body)
            if (nodes or is_negative) and _starts_with_minus(node):
                node = _bracketed(node)
            if nodes:
                nodes.append(Operator("−" if is_negative else "+"))
            elif is_negative:
                nodes.append(Word("−"))
            nodes.append(node)
        return row(*nodes)

    def _unsigned(self, term: Term) -> Node:
        match term:
            case Symbol() | NumberIn():
                return self.leaf(term)
            case Number():
                return Name(term.name) if term.name else Amount(numeral(term.value, 7))
            case Product():
                return self._product(_flattened(term, Product))
            case Quotient():
                return Fraction(*map(self.write, term.operands))
            case Power():
                return self._power(term)
            case Magnitude():
                return Fenced(self.write(term.operands[0]), "||")
            case Call():
                arguments = [node for operand in term.operands for node in (Word(", "), self.write(operand))]
                return row(Word(term.function), _bracketed(row(*arguments[1:])))
            case WithUnit():
                return self.write(term.operands[0])
        raise TypeError(f"{type(term).__name__} has no notation")

    def _product(self, factors: list[Term]) -> Node:
        nodes: list[Node] = []
        for factor in factors:
            node = self.write(factor)
            is_substituted = isinstance(node, Amount) and not isinstance(factor, Number)
            if isinstance(factor, Sum) or is_substituted or _starts_with_minus(node):
                node = _bracketed(node)
            if nodes and _needs_cross(nodes[-1], node):
                nodes.append(Operator("×"))
            nodes.append(node)
        return row(*nodes)

    def _power(self, power: Power) -> Node:
        base = self.write(power.operands[0])
        exponent = _as_fraction(power.exponent)
        if exponent.numerator == 1 and exponent.denominator > 1:
            return Radical(base, exponent.denominator)
        is_plain_number = (
            isinstance(base, Amount)
            and not (base.unit and base.unit.printed)
            and not base.numeral.exponent
            and not _starts_with_minus(base)
        )
        stands_alone = is_plain_number or isinstance(base, Name | Fenced)
        return Raised(base if stands_alone else _bracketed(base), str(exponent).replace("-", "−"))


@cache
def _as_fraction(exponent: float) -> fractions.Fraction:
    return fractions.Fraction(exponent).limit_denominator(1000)


def _flattened(term: Term, kind: type[Sum] | type[Product]) -> list[Term]:
    if isinstance(term, kind):
        return [piece for operand in term.operands for piece in _flattened(operand, kind)]
    return [term]


def _without_sign(term: Term) -> tuple[bool, Term]:
    """Lift a leading minus out of a product or fraction, so that a + (−b)c prints as a − bc."""
    if isinstance(term, Negative):
        is_negative, body = _without_sign(term.operands[0])
        return not is_negative, body
    if isinstance(term, Number) and term.value < 0:
        return True, Number(-term.value)
    if isinstance(term, Product | Quotient):
        is_negative, first = _without_sign(term.operands[0])
        return is_negative, term if first is term.operands[0] else rebuilt(term, [first, term.operands[1]])
    return False, term


def _starts_with_minus(node: Node) -> bool:
    first = items_of(node)[0]
    return first == Word("−") or (isinstance(first, Amount) and first.numeral.digits.startswith("-"))


def _needs_cross(before: Node, after: Node) -> bool:
    """Side by side, a number after anything or a fraction after a number would read as something else."""
    first = after.base if isinstance(after, Raised) else after
    follows_number = isinstance(before, Amount | Fraction)
    has_index = isinstance(first, Radical) and first.degree > 2
    return isinstance(first, Amount) or has_index or (follows_number and isinstance(first, Fraction))


def _bracketed(node: Node) -> Fenced:
    return Fenced(node, "[]" if _has_round_brackets(node) else "()")


def _has_round_brackets(node: Node) -> bool:
    match node:
        case Fenced():
            return node.fences == "()"
        case Raised():
            return _has_round_brackets(node.base)
        case Row():
            return any(map(_has_round_brackets, node.items))
    return False
