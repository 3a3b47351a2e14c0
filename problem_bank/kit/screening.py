"""The rules that make a draw fair."""

from collections.abc import Collection, Iterator
from functools import partial

from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Changes, Part, Slip, Step, Value
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, HONEST_FIGURES, SLIP_DISTANCE, differs
from problem_bank.kit.trials import Endings
from problem_bank.kit.working import Working

# A result below this share of the terms that made it is mostly their rounding.
_CANCELLATION = 0.02
_ROUND_OFF = 1e-9


def broken_rules(problem: Problem, parts: Collection[str]) -> Iterator[str]:
    """Each rule that the problem breaks when these parts are asked, the cheapest to check first."""
    yield from problem.solution.objections
    # An expression is marked with an allowance for rounding, so that any draw is fair to it.
    asked = {name: part for name in parts if type((part := problem.parts[name]).step) is not ExpressionStep}
    keys = {name: part.step.value for name, part in asked.items()}
    for name, part in asked.items():
        if type(step := part.step) is Step and abs(step.value) <= _CANCELLATION * step.formula.gross:
            yield f"{name} must not be zero, or nearly zero by cancellation"
    rounded = problem.rounded_answers
    for name, key in keys.items():
        if key != 0 and (name not in rounded or differs(rounded[name], key, DEFAULT_TOLERANCE)):
            yield f"working to {HONEST_FIGURES} significant figures must give {name} within {DEFAULT_TOLERANCE:.0%}"
    is_telling = {name: partial(_lands_apart, part, keys[name]) for name, part in asked.items()}
    for slip in problem.solution.slips:
        if _shows_at_once(problem.solution, slip, is_telling):
            continue
        values = problem.tried(Changes(slip=slip), is_telling)
        if not any(name in is_telling and is_telling[name](values[name]) for name in reversed(values)):
            answers = problem.answers_from(values)
            if any(differs(answers[name], key, _ROUND_OFF) for name, key in keys.items() if name in answers):
                yield f"the slip '{slip.id}' must change some answer by more than {SLIP_DISTANCE:.0%}"


def _lands_apart(part: Part, key: Value, value: Value) -> bool:
    found = part.as_answered(value)
    return found is not None and differs(found, key, SLIP_DISTANCE)


def _shows_at_once(solution: Working, slip: Slip, is_telling: Endings) -> bool:
    """Whether it is first made in a part, before any branch on it, and plainly changes it. The key shows this."""
    if not (formulas := solution.slips[slip]):
        return False
    name, formula = next(iter(formulas.items()))
    has_branched = slip in solution.branching and solution.branching[slip] <= list(solution.steps).index(name)
    return not has_branched and name in is_telling and is_telling[name](formula.value)
