"""The rules that make a draw fair."""

from collections.abc import Collection, Iterator

from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Changes, Slip, Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, HONEST_FIGURES, SLIP_DISTANCE, differs

# A result below this share of the terms that made it is mostly their rounding.
_CANCELLATION = 0.02
_ROUND_OFF = 1e-9


def broken_rules(problem: Problem, parts: Collection[str]) -> Iterator[str]:
    """Each rule that the problem breaks when these parts are asked, the cheapest to check first."""
    yield from problem.solution.objections
    # An expression is marked with an allowance for rounding, so that any draw is fair to it.
    steps = {name: step for name in parts if not isinstance(step := problem.parts[name].step, ExpressionStep)}
    for name, step in steps.items():
        if isinstance(step, Step) and abs(step.value) <= _CANCELLATION * step.formula.gross:
            yield f"{name} must not be zero, or nearly zero by cancellation"
    rounded = problem.rounded_answers
    for name, step in steps.items():
        if step.value != 0 and (name not in rounded or differs(rounded[name], step.value, DEFAULT_TOLERANCE)):
            yield f"working to {HONEST_FIGURES} significant figures must give {name} within {DEFAULT_TOLERANCE:.0%}"
    for slip in problem.solution.slips:
        if _shows_at_once(problem, slip, steps):
            continue
        answers = problem.answers_in(problem.replay(Changes(slip=slip)))
        pairs = [(answers[name], step.value) for name, step in steps.items() if name in answers]
        changes_some = any(differs(*pair, _ROUND_OFF) for pair in pairs)
        if changes_some and not any(differs(*pair, SLIP_DISTANCE) for pair in pairs):
            yield f"the slip '{slip.id}' must change some answer by more than {SLIP_DISTANCE:.0%}"


def _shows_at_once(problem: Problem, slip: Slip, parts: Collection[str]) -> bool:
    """Whether it plainly changes the first part after it. Most slips do, which spares the rest of the replay."""
    replaced, names = problem.solution.slips[slip], list(problem.solution.steps)
    onwards = names[names.index(next(iter(replaced))) :] if replaced else []
    if (first := next(filter(parts.__contains__, onwards), None)) is None:
        return False
    part, found = problem.parts[first], None
    if first == next(iter(replaced)) and slip not in problem.solution.branching:
        # Nothing before this step differs, so the key has already worked out what the slip gives.
        found = part.as_answered(replaced[first].value)
    elif step := problem.replay(Changes(slip=slip, until=first)).steps.get(first):
        found = part.as_answered(step.value)
    return found is not None and differs(found, part.step.value, SLIP_DISTANCE)
