"""The rules that make a draw fair."""

from collections.abc import Collection, Iterator

from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, HONEST_FIGURES, SLIP_DISTANCE, differs

# A result below this share of the terms that made it is mostly their rounding.
_CANCELLATION = 0.02
_ROUND_OFF = 1e-9


def broken_rules(problem: Problem, parts: Collection[str]) -> Iterator[str]:
    """Each rule that the problem breaks when these parts are asked, the cheapest to check first."""
    yield from problem.solution.objections
    steps = {name: problem.parts[name].step for name in parts}
    for name, step in steps.items():
        if isinstance(step, Step) and abs(step.value) <= _CANCELLATION * step.formula.gross:
            yield f"{name} must not be zero, or nearly zero by cancellation"
    rounded = problem.rounded_answers
    for name, step in steps.items():
        if step.value != 0 and (name not in rounded or differs(rounded[name], step.value, DEFAULT_TOLERANCE)):
            yield f"working to {HONEST_FIGURES} significant figures must give {name} within {DEFAULT_TOLERANCE:.0%}"
    for slip, answers in problem.slipped_answers.items():
        pairs = [(answers[name], step.value) for name, step in steps.items() if name in answers]
        changes_some = any(differs(*pair, _ROUND_OFF) for pair in pairs)
        if changes_some and not any(differs(*pair, SLIP_DISTANCE) for pair in pairs):
            yield f"the slip '{slip.id}' must change some answer by more than {SLIP_DISTANCE:.0%}"
