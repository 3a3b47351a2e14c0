"""A worked solution with one slip planted in it."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple

from graders.tutoring.cues import without_figures, worked_line
from graders.tutoring.lessons import Lesson, is_conversion
from graders.tutoring.relations import has_a_relation, is_sound, shuffling_key, wrong_relations
from problem_bank.errors import InputError
from problem_bank.kit.exposition import Passage, passage_of, shown_equation
from problem_bank.kit.steps import Changes, Line, Note, Slip, Step
from problem_bank.kit.tolerance import SLIP_DISTANCE, differs
from problem_bank.quantities.notation.tree import Amount, Equation, Name
from problem_bank.quantities.numbers import numeral
from problem_bank.quantities.terms import Term

# A general slip that changes a value more than this is seen without being understood.
_PLAUSIBLE_WITHIN = 10


@dataclass(frozen=True)
class Planted:
    """Every line before that of `step` is right, and every later one follows from it. `id` gives nothing away."""

    id: str
    slip: Slip
    step: str
    lines: tuple[Passage, ...]


class _Candidate(NamedTuple):
    id: str
    slip: Slip
    step: Step
    formula: Term


def planted(lesson: Lesson, preferred: Sequence[str] = ()) -> Planted | None:
    """With the first of the `preferred` slips that can be seen here, or else one of the template's, or a general one.

    None if no slip can be seen in this solution.

        planted(lesson, ["polar-moment-halved"]).step
    """
    own = lesson.problem.solution.slips

    def rank(candidate: _Candidate) -> tuple[int, bool, str]:
        slip = candidate.slip
        return preferred.index(slip.id) if slip.id in preferred else len(preferred), slip not in own, candidate.id

    return next(filter(None, (_worked(lesson, each) for each in sorted(_candidates(lesson), key=rank))), None)


def planted_again(lesson: Lesson, planted_id: str) -> Planted | None:
    return next((_worked(lesson, each) for each in _candidates(lesson) if each.id == planted_id), None)


def _candidates(lesson: Lesson) -> Iterator[_Candidate]:
    for name in lesson.route:
        if not isinstance(step := lesson.steps[name], Step):
            continue
        own, general = wrong_relations(lesson, name)
        plausible = (
            each
            for each in general
            if step.value and 1 / _PLAUSIBLE_WITHIN <= each.formula.value / step.value <= _PLAUSIBLE_WITHIN
        )
        for relation in (*own, *plausible):
            if relation.slip and is_sound(relation.formula, step.formula):
                yield _Candidate(shuffling_key(lesson, name, relation.id), relation.slip, step, relation.formula)
        for slip, formulas in lesson.problem.solution.slips.items() if not has_a_relation(step) else ():
            if name in formulas and differs(formulas[name].value, step.value, SLIP_DISTANCE):
                yield _Candidate(shuffling_key(lesson, name, slip.id), slip, step, formulas[name])


def _worked(lesson: Lesson, candidate: _Candidate) -> Planted | None:
    """None unless the solution can be carried through from it, to an answer that is wrong."""
    problem, name = lesson.problem, candidate.step.name
    work = problem.replay(Changes({name: candidate.formula.value}))
    answers = problem.answers_in(work)
    if work.failure or not (name in work.steps and answers.keys() >= lesson.asked.keys()):
        return None
    if not any(differs(answers[part], lesson.steps[part].value, SLIP_DISTANCE) for part in lesson.asked):
        return None
    written = list(without_figures(work.lines))
    last = max(place for place, line in enumerate(written) if getattr(line, "name", "") in lesson.asked)
    slipped = copy(problem)
    slipped.solution = work
    steps = {*lesson.route, *Lesson(slipped, lesson.issued).route}
    needed = [line for line in written[: last + 1] if isinstance(line, Note) or getattr(line, "name", "") in steps]
    try:
        lines = [_passage(lesson, line, candidate) for line in needed]
    except InputError:
        # A wrong value can lead to the root of a negative, which cannot be printed.
        return None
    return Planted(candidate.id, candidate.slip, name, tuple(lines))


def _passage(lesson: Lesson, line: Line, candidate: _Candidate) -> Passage:
    problem = lesson.problem
    if not (isinstance(line, Step) and line.name == candidate.step.name):
        return worked_line(lesson, line)
    if not is_conversion(line):
        return passage_of(problem, replace(line, formula=candidate.formula))
    amounts = (Amount(numeral(each.value / each.unit.scale), each.unit) for each in (line.formula, line.result))
    equation = Equation(Name(line.result.name), tuple(amounts))
    return Passage(line.name, problem.shown(line.why), shown_equation(problem, equation))
