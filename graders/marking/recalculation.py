"""Working recorded terms again as plain floats.

That is far quicker than a replay, but blind to a solution that branches on its values. So it only ever proposes a
mistake, and a replay decides what follows from one.
"""

import math
import operator
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial

from problem_bank.kit.steps import Step
from problem_bank.kit.working import Working
from problem_bank.quantities.functions import FUNCTIONS, Call, NumberIn, WithUnit
from problem_bank.quantities.terms import OPERATORS, Power, Quotient, Term, raised

Operation = Callable[..., float]
# The steps that a student has not answered, by their results.
HiddenSteps = Mapping[Term, Step]

_NO_FORMULAS: Mapping[str, Term] = {}
_MOST_SECANTS = 12
_CLOSE_ENOUGH = 1e-5


def _divided(above: float, below: float) -> float:
    return above / below if below else math.nan


def _called(function: Operation, *values: float) -> float:
    try:
        return function(*values)
    except ValueError:
        return math.nan


_PLAIN: dict[type[Term], Operation] = OPERATORS | {Quotient: _divided}


def operation_of(term: Term) -> Operation:
    """What it does with the values of its operands."""
    if plain := _PLAIN.get(type(term)):
        return plain
    match term:
        case Power():
            return lambda base: raised(base, term.exponent)
        case Call():
            return partial(_called, FUNCTIONS[term.function])
        case NumberIn():
            return partial(operator.mul, 1 / term.counted_in.scale)
        case WithUnit():
            return partial(operator.mul, term.counted_in.scale)
    raise TypeError(f"{type(term).__name__} is not a term that can be worked again.")


def hidden_steps(work: Working, answered: Collection[str]) -> dict[Term, Step]:
    return {step.result: step for step in work.steps.values() if isinstance(step, Step) and step.name not in answered}


def inputs_of(formula: Term, hidden: HiddenSteps) -> set[Term]:
    """The numbers and symbols that it rests on, through hidden steps."""
    found: set[Term] = set()
    waiting = [formula]
    for term in waiting:
        if term.operands:
            waiting += term.operands
        elif term not in found:
            found.add(term)
            waiting += [hidden[term].formula] if term in hidden else ()
    return found


def recalculated(
    term: Term, hidden: HiddenSteps, values: dict[Term, float], formulas: Mapping[str, Term] = _NO_FORMULAS
) -> float:
    """With these `values` for symbols, which gain those of hidden steps, and these `formulas` for hidden steps."""
    if operands := term.operands:
        if len(operands) == 2 and (plain := _PLAIN.get(type(term))):
            left, right = operands
            return plain(recalculated(left, hidden, values, formulas), recalculated(right, hidden, values, formulas))
        if type(term) is Power:
            return raised(recalculated(operands[0], hidden, values, formulas), term.exponent)
        return operation_of(term)(*[recalculated(operand, hidden, values, formulas) for operand in operands])
    if term in values:
        return values[term]
    if term not in hidden:
        return term.value
    step = hidden[term]
    values[term] = value = recalculated(formulas.get(step.name, step.formula), hidden, values, formulas)
    return value


def solved(function: Callable[[float], float], target: float, start: float, at_start: float) -> float | None:
    """Where it reaches `target`, by secants from `start`. Most formulas are powers, so logarithms are tried first."""
    x0, y0, x1 = start, at_start, 1.05 * start
    for _ in range(_MOST_SECANTS):
        y1 = function(x1)
        if abs(y1 - target) <= _CLOSE_ENOUGH * abs(target):
            return x1
        if not math.isfinite(y1 - y0) or abs(y1 - y0) <= 1e-12 * abs(y0):
            return None
        if min(x0 * x1, y0 * y1, y1 * target) > 0:
            step = x1 * raised(target / y1, math.log(x1 / x0) / math.log(y1 / y0))
        else:
            step = x1 + (target - y1) * (x1 - x0) / (y1 - y0)
        x0, y0, x1 = x1, y1, step
    return None


def operations_in(term: Term) -> Iterator[Term]:
    for operand in term.operands:
        if operand.operands:
            yield from operations_in(operand)
            yield operand
