"""Faults that one drawn problem can show."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_uppercase

from generator.edition.choices import quantity_text
from generator.edition.problems import recorded
from generator.edition.variants import Answer, IssuedProblem
from generator.rules import usual_rules
from graders.marking import PartMark, Typed, mark_problem
from loadcase.auditing.replays import replay_faults
from loadcase.auditing.wording import repeated_units, symbol_faults, text_faults
from problem_bank.drawing.figure import Figure
from problem_bank.errors import TemplateError
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.measures import Sign
from problem_bank.kit.problem import Problem, blamed_on
from problem_bank.kit.soundness import contradictions
from problem_bank.kit.steps import Slip, SolutionFigure, Step, Value
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs
from problem_bank.quantities.notation.lines import PAGE_WIDTH, laid_out
from problem_bank.quantities.notation.substitution import worked
from problem_bank.quantities.terms import Symbol

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


def faults_of(problem: Problem) -> Iterator[str]:
    yield from contradictions(problem)
    yield from _naming_faults(problem)
    yield from _marking_faults(problem)
    yield from _printing_faults(problem)
    yield from replay_faults(problem)


def _naming_faults(problem: Problem) -> Iterator[str]:
    for name in (*problem.givens, *problem.options, *problem.parts):
        if not _NAME.fullmatch(name):
            yield f"the name '{name}' goes into assignments and tables. Write it like max_shear_stress."
    for slip in problem.solution.slips:
        if not isinstance(slip, Slip):
            raise TemplateError(f"a slip must be a Slip, not {slip!r}.")
    for slip_id, count in Counter(slip.id for slip in problem.solution.slips).items():
        if count > 1:
            yield f"two slips have the id '{slip_id}'."
    for symbol, count in Counter(given.name for given in problem.givens.values() if isinstance(given, Symbol)).items():
        if symbol and count > 1:
            yield f"two givens have the symbol '{symbol}'."


def _as_typed(problem: Problem, answer: Answer, value: Value) -> list[str]:
    """The ways in which a paper invites this value to be written."""
    step = problem.parts[answer.name].step
    if isinstance(step, Step):
        return [quantity_text(float(value) / step.result.unit.scale, answer.unit)]
    if isinstance(step, ExpressionStep):
        return [str(value)]
    return [str(value), ascii_uppercase[step.choices.index(str(value))]]


def _marked(issued: IssuedProblem, problem: Problem, answer: Answer, value: Value) -> Iterator[PartMark]:
    for text in _as_typed(problem, answer, value):
        alone = replace(issued, answers=[answer])
        yield from mark_problem(alone, problem, {answer.label: [Typed(text)]}, usual_rules(issued.id))


def _marking_faults(problem: Problem) -> Iterator[str]:
    issued = recorded("", 1, problem, problem.parts)
    keys = problem.answers_in(problem.solution)
    for answer in issued.answers:
        for mark in _marked(issued, problem, answer, keys[answer.name]):
            if mark.verdict != "correct":
                yield f"the key to '{answer.name}' is marked '{mark.verdict}'."
        for slip, value in problem.telling_slips(answer.name).items():
            for mark in _marked(issued, problem, answer, value):
                if mark.reason == "stock_size":
                    continue
                # Of two slips that land together, either may be named.
                landings = [each for named in mark.diagnoses for each in _landings(problem, answer.name, named.id)]
                if all(differs(landing, value, 2 * DEFAULT_TOLERANCE) for landing in landings):
                    yield f"the slip '{slip.id}' is not recognised in '{answer.name}'."


def _landings(problem: Problem, part: str, slip_id: str) -> Iterator[Value]:
    """What a slip makes of a part, when it is made throughout and when it is made in that step alone."""
    slip = next((slip for slip in problem.solution.slips if slip.id == slip_id), None)
    if slip is None:
        return
    if part in problem.slipped_answers[slip]:
        yield problem.slipped_answers[slip][part]
    if (formula := problem.solution.slips[slip].get(part)) is not None:
        yield abs(formula.value) if problem.parts[part].sign is Sign.MAGNITUDE else formula.value


def _printing_faults(problem: Problem) -> Iterator[str]:
    solution = problem.solution
    givens = [given for given in problem.givens.values() if isinstance(given, Symbol)]
    yield from (fault for given in givens for fault in symbol_faults(given))
    yield from (f"the part '{name}' asks nothing." for name, part in problem.parts.items() if not part.ask.strip())
    yield from (f"the slip '{slip.id}' has no feedback." for slip in solution.slips if not slip.feedback.strip())
    texts = [problem.statement, *(part.ask for part in problem.parts.values())]
    texts += [slip.feedback for slip in solution.slips]
    figures: list[object] = [figure for figure in (problem.figure(), problem.sketch_grids()) if figure is not None]
    for data in problem.printed_data:
        if isinstance(data, Figure):
            figures.append(data)
        else:
            texts += data.texts()
    with blamed_on(problem.template):
        for line in solution.lines:
            if isinstance(line, SolutionFigure):
                figures.append(line.draw())
                continue
            texts.append(getattr(line, "why", None) or getattr(line, "text", ""))
            if isinstance(line, Step):
                yield from symbol_faults(line.result)
                if laid_out(worked(line.result, line.formula, problem.system)).width > PAGE_WIDTH + 1:
                    yield f"the equation for '{line.name}' is wider than the page. Split it into steps."
    for figure in figures:
        if not isinstance(figure, Figure):
            raise TemplateError(f"a figure must be a Figure, not {figure!r}.")
        yield from (f"in a figure: {fault}" for fault in figure.faults())
        texts += figure.texts()
        if not figure.description.strip():
            yield "a figure has no text alternative."
    for text in texts:
        yield from text_faults(text)
        yield from (fault for given in givens for fault in repeated_units(text, given))
