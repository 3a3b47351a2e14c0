"""Whether each given and option is shown, and each given used, found by changing it and seeing what else changes."""

from collections.abc import Iterator

from problem_bank.errors import InputError
from problem_bank.kit.combinations import combinations_of
from problem_bank.kit.expressions import ExpressionStep, Variable
from problem_bank.kit.givens import TextGiven
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Changes, Step
from problem_bank.kit.template import givens_of, options_of
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs
from problem_bank.quantities.terms import Symbol

_FACTORS = (0.97, 1.03, 0.5, 2.0)


def unshown(problem: Problem) -> list[str]:
    """The givens that could be otherwise, and the paper be the same."""
    printed = _printed(problem)
    return [name for name in problem.givens if not _is_shown(problem, name, printed)]


def _is_shown(problem: Problem, name: str, printed: list[str] | None) -> bool:
    others, can_change = list(_with_other_values(problem, name)), False
    for reprinted in filter(None, map(_printed, others)):
        if reprinted != printed:
            return True
        can_change = True
    # It may be unable to change alone, as the position of a wall is without the length of its beam.
    return not others or (not can_change and any(str(problem.givens[name]) in text for text in printed or ()))


def is_used(problem: Problem, name: str) -> bool:
    """A word, such as the material's name, need only be shown."""
    value = problem.givens[name]
    if isinstance(value, str):
        return True
    steps = [step for step in problem.solution.steps.values() if isinstance(step, Step)]
    if any(symbol is value for step in steps for symbol in step.formula.symbols()):
        return True
    results = _results(problem)
    return any(
        results.get(step, result) != result
        for other in _with_other_values(problem, name)
        for step, result in _results(other).items()
    )


def is_hidden(problem: Problem, option: str) -> bool:
    """Whether another value of it would print the same paper with another key."""
    keys = problem.answers_in(problem.solution)
    for value in options_of(problem.template)[option].values:
        options = {**problem.options, option: value}
        if value != problem.options[option] and options in combinations_of(problem.template):
            other = Problem(problem.template, problem.system, options, problem.givens)
            found = problem.answers_in(other.replay(Changes()))
            if any(differs(found[name], keys[name], DEFAULT_TOLERANCE) for name in found) and _printed(
                other
            ) == _printed(problem):
                return True
    return False


def _with_other_values(problem: Problem, name: str) -> Iterator[Problem]:
    value, given = problem.givens[name], givens_of(problem.template)[name]
    others: list[Symbol | str] = []
    if isinstance(value, Symbol):
        others += [Symbol(value.name, value.number * factor or factor / 8, value.unit) for factor in _FACTORS]
    elif isinstance(given, TextGiven):
        others += [choice for choice in given.choices if choice != value]
    for other in others:
        yield Problem(problem.template, problem.system, problem.options, {**problem.givens, name: other})


def _printed(problem: Problem) -> list[str] | None:
    try:
        figure = problem.figure()
        asked = [part.ask for part in problem.replay(Changes()).parts.values()]
        data = [text for each in problem.printed_data for text in each.texts()]
        return [problem.statement, *asked, *data, *(figure.texts() if figure else ())]
    except InputError:
        return None


def _results(problem: Problem) -> dict[str, object]:
    """A formula's result includes the stretch over which it holds."""
    return {
        name: (step.value, _stretches(step)) if isinstance(step, ExpressionStep) else step.value
        for name, step in problem.replay(Changes()).steps.items()
    }


def _stretches(step: ExpressionStep) -> list[tuple[float, float]]:
    return [(each.low, each.high) for each in step.variables if isinstance(each, Variable)]
