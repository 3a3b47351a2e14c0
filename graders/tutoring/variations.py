"""The general slips as formulas: what a right formula becomes when one thing in it is wrong."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graders.marking.diagnosis import kinds
from graders.marking.diagnosis.kinds import Kind
from graders.marking.diagnosis.mistakes import named
from graders.tutoring.lessons import named_in
from graders.tutoring.simplifying import addends_of
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import Slip
from problem_bank.quantities.algebra import rebuilt, substituted
from problem_bank.quantities.functions import Call, NumberIn, total
from problem_bank.quantities.terms import Number, Power, Product, Quotient, Sum, Symbol, Term

# Marking never names these, so they have no odds.
_UPSIDE_DOWN = Kind("ratio-inverted", "In finding {{ step }}, a ratio is upside down.", 0)
_DIVIDED = Kind("divided-for-multiplied", "In finding {{ step }}, {{ what }} should multiply, and not divide.", 0)
_MULTIPLIED = Kind("multiplied-for-divided", "In finding {{ step }}, {{ what }} should divide, and not multiply.", 0)
_OTHER_FUNCTION = Kind("other-function", "In finding {{ step }}, the wrong function of {{ what }} was taken.", 0)
_OTHER_SYMBOL = Kind(kinds.OTHER_QUANTITY.id, "In finding {{ step }}, {{ what }} stands where another belongs.", 0)
# Nobody takes a span for an extension.
_ALIKE_WITHIN = 8
_CONFUSED = {"sin": "cos", "cos": "sin", "tan": "sin", "max": "min", "min": "max"}


class _Variation(NamedTuple):
    kind: Kind
    what: Term
    term: Term


def variations(symbol: str, formula: Term, others: Sequence[Symbol]) -> Iterator[tuple[Slip, Term]]:
    """Of the `formula` for `symbol`. Any of the `others` may be taken for a symbol that has its unit."""
    used = {each.name: each for each in named_in(formula)}
    mistaken = (
        _Variation(_OTHER_SYMBOL, other, substituted(formula, {own: other}))
        for own in used.values()
        for other in others
        if other.unit == own.unit and other.name not in (*used, symbol)
        if abs(own.value) / _ALIKE_WITHIN <= abs(other.value) <= abs(own.value) * _ALIKE_WITHIN
    )
    for kind, what, term in (*_within(formula), *mistaken):
        yield Slip(kind.id, str(Prose(kind.sentence, step=f"${symbol}$", what=named([what])))), term


def _within(term: Term) -> Iterator[_Variation]:
    if isinstance(term, Sum):
        yield from _of_sum([body if sign > 0 else -body for sign, body in addends_of(term)])
    elif term.operands and not isinstance(term, NumberIn):
        yield from _of_operation(term)
        for index, operand in enumerate(term.operands):
            for kind, what, varied in _within(operand):
                operands = [*term.operands[:index], varied, *term.operands[index + 1 :]]
                yield _Variation(kind, what, rebuilt(term, operands))


def _of_sum(addends: list[Term]) -> Iterator[_Variation]:
    for index, addend in enumerate(addends):
        before, after = addends[:index], addends[index + 1 :]
        yield _Variation(kinds.TERM_DROPPED, addend, total([*before, *after]))
        if before:
            yield _Variation(kinds.SIGN_OF_TERM, addend, total([*before, -addend, *after]))
        for kind, what, varied in _within(addend):
            yield _Variation(kind, what, total([*before, varied, *after]))


def _of_operation(term: Term) -> Iterator[_Variation]:
    first, last = term.operands[0], term.operands[-1]
    if isinstance(term, Product | Quotient):
        if isinstance(last, Number):
            yield _Variation(kinds.NUMBER_DROPPED, last, first)
        elif isinstance(first, Number):
            yield _Variation(kinds.NUMBER_DROPPED, first, rebuilt(term, [Number(1), last]))
        elif isinstance(term, Quotient):
            yield _Variation(_UPSIDE_DOWN, term, last / first)
            yield _Variation(kinds.TWOFOLD_RESULT, term, first / (2 * last))
            if isinstance(last, Symbol):
                yield _Variation(_MULTIPLIED, last, first * last)
        else:
            yield _Variation(kinds.TWOFOLD_RESULT, term, term / 2)
            if isinstance(last, Symbol):
                yield _Variation(_DIVIDED, last, first / last)
    elif isinstance(term, Power):
        lower = term.exponent - 1
        yield _Variation(kinds.WRONG_POWER, first, first**lower if lower > 1 else first)
    elif isinstance(term, Call) and term.function in _CONFUSED:
        yield _Variation(_OTHER_FUNCTION, term, Call(_CONFUSED[term.function], *term.operands))
