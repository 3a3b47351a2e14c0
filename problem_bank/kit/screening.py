"""The rules that make a draw fair."""

from collections.abc import Collection, Iterator

from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import AnyStep, Changes, Part, Slip, Step, Value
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

    def is_telling(step: AnyStep) -> bool:
        return step.name in steps and _lands_apart(problem.parts[step.name], step.value)

    for slip in problem.solution.slips:
        if _shows_at_once(problem, slip, steps):
            continue
        work = problem.replay(Changes(slip=slip, ends_at=is_telling))
        if not any(map(is_telling, reversed(work.steps.values()))):
            answers = problem.answers_in(work)
            if any(differs(answers[name], step.value, _ROUND_OFF) for name, step in steps.items() if name in answers):
                yield f"the slip '{slip.id}' must change some answer by more than {SLIP_DISTANCE:.0%}"


def _lands_apart(part: Part, value: Value) -> bool:
    found = part.as_answered(value)
    return found is not None and differs(found, part.step.value, SLIP_DISTANCE)


def _shows_at_once(problem: Problem, slip: Slip, parts: Collection[str]) -> bool:
    """Whether it is first made in one of the parts, and plainly changes it. The key has worked that much out."""
    if slip in problem.solution.branching:
        return False
    name, formula = next(iter(problem.solution.slips[slip].items()))
    return name in parts and _lands_apart(problem.parts[name], formula.value)
