"""Faults that one drawn problem can show."""

from collections.abc import Iterator, Mapping

from generator.edition.problems import recorded
from generator.edition.records import IssuedProblem
from generator.papers import passages
from generator.rules import Rules
from graders.marking.judging import judge
from graders.marking.responses import read_response
from graders.marking.verdicts import Judgement, Response
from problem_bank.kit.problem import Problem, blamed_on
from problem_bank.kit.soundness import contradictions
from problem_bank.kit.steps import Picture, Step, Value
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, Tolerance, differs
from problem_bank.quantities import markup, typeface
from problem_bank.quantities.notation.lines import PAGE_WIDTH
from problem_bank.quantities.notation.substitution import worked
from problem_bank.quantities.notation.svg import typeset

_RULES = Rules({})


def faults_of(problem: Problem) -> Iterator[str]:
    yield from contradictions(problem)
    yield from _marking_faults(problem)
    yield from _printing_faults(problem)


def _marked(problem: Problem, record: IssuedProblem, values: Mapping[str, Value]) -> dict[str, Judgement]:
    """The judgements on these values, once they have been printed and read back."""
    read: dict[str, Response | Judgement] = {}
    for answer in record.answers:
        if (value := values.get(answer.name)) is not None:
            part = problem.parts[answer.name]
            if isinstance(part.step, Step) and not isinstance(value, str):
                value = passages.quantity_text(value / part.step.result.unit.scale, answer.unit)
            read[answer.name] = read_response(str(value), answer, part.sign, _RULES)
    responses = {name: found for name, found in read.items() if isinstance(found, Response)}
    unread = {name: found for name, found in read.items() if isinstance(found, Judgement)}
    return unread | judge(problem, responses, lambda _: Tolerance())


def _marking_faults(problem: Problem) -> Iterator[str]:
    record = recorded("", 1, problem, problem.parts)
    for name, judgement in _marked(problem, record, problem.answers_in(problem.solution)).items():
        if judgement.verdict != "correct":
            yield f"the key to '{name}' is marked '{judgement.verdict}'."
    for slip, values in problem.slipped_answers.items():
        for name in problem.parts:
            telling = problem.telling_slips(name)
            if slip in telling:
                named = _marked(problem, record, {name: values[name]})[name].slip
                if named not in telling or differs(telling[named], values[name], 2 * DEFAULT_TOLERANCE):
                    yield f"the slip '{slip.id}' is not recognised in '{name}'."


def _printing_faults(problem: Problem) -> Iterator[str]:
    solution = problem.solution
    texts = [problem.statement, *(part.ask for part in problem.parts.values())]
    texts += [slip.feedback for slip in solution.slips]
    figures = [problem.figure()]
    with blamed_on(problem.template):
        for line in solution.lines:
            if isinstance(line, Picture):
                figures.append(line.draw())
                continue
            texts.append(getattr(line, "why", None) or getattr(line, "text", ""))
            if isinstance(line, Step):
                texts.append(f"${line.result.name}$")
                if typeset(worked(line.result, line.formula, problem.system)).width > PAGE_WIDTH + 1:
                    yield f"the equation for '{line.name}' is wider than the page. Split it into steps."
    for figure in filter(None, figures):
        yield from (f"in a figure: {fault}" for fault in figure.faults())
        texts += figure.texts()
        if not figure.description.strip():
            yield "a figure has no text alternative."
    for text in texts:
        if text.count("$") % 2:
            yield f"a dollar sign is not closed in '{text}'."
        if lacking := typeface.lacking("".join(span.text for span in markup.spans(text))):
            yield f"the typeface cannot show {', '.join(sorted(lacking))}."
