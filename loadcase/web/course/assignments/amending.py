"""Keeping a paper that has been issued in step with its assignment, and giving a problem new numbers."""

from dataclasses import replace
from itertools import count

from generator.assignment.loading import Assignment
from generator.assignment.problems import SetProblem, Slot
from generator.edition.drawer import Drawer, as_asked
from generator.edition.problems import fingerprint_of_record
from generator.edition.variants import IssuedProblem, label_of
from graders.diagrams import task_of
from loadcase.web.course.assignments.work import IssuedWork, Work, problem_if_possible
from problem_bank.catalogue import Catalogue
from problem_bank.kit.ranges import shuffled
from problem_bank.kit.recipe import NoFairDraw
from problem_bank.kit.seeding import seeded


def amended(work: Work, assignment: Assignment) -> IssuedWork:
    """It asks what the assignment asks, with the numbers and labels that the student already has.

    What is no longer asked is set aside, so that its answers count again if it is put back.
    """
    paper, drawer = work.paper, _drawer(work, assignment)
    draws = {record.id: [*paper.earlier.get(record.id, ()), record] for record in work.problems}
    for record in paper.set_aside.values():
        earlier = paper.earlier.get(record.id, [])
        draws.setdefault(record.id, [*earlier, paper.set_aside.get(f"{record.id} {len(earlier)}", record)])
    numbers = count(max(own[0].number for own in draws.values()) + 1)
    wanted = {one.id: one for slot in drawer.assignment.slots for one in _picked(work, slot, draws)}
    for problem in wanted.values():
        if problem.id not in draws:
            draws[problem.id] = [drawer.problem(problem, next(numbers), paper.variant.seat)]
    set_aside = {}
    for problem_id, own in draws.items():
        for index, record in enumerate(own):
            whole = paper.set_aside.get(key := f"{problem_id} {index}", record)
            if problem_id in wanted:
                whole, own[index] = _with_parts_of(work, wanted[problem_id], whole)
            if problem_id not in wanted or own[index] != whole:
                set_aside[key] = whole
    problems = sorted((draws[problem_id][-1] for problem_id in wanted), key=lambda record: record.number)
    earlier_draws = {problem_id: own[:-1] for problem_id, own in draws.items() if own[1:]}
    return IssuedWork(replace(paper.variant, problems=problems), paper.instructions, earlier_draws, set_aside)


def redrawn(work: Work, record: IssuedProblem, assignment: Assignment) -> IssuedWork:
    """With numbers for this problem that the student has not had, for as long as its ranges allow."""
    paper, drawer = work.paper, _drawer(work, assignment)
    had = [*paper.earlier.get(record.id, ()), record]
    new = record
    if wanted := drawer.assignment.problems.get(record.id):
        order = wanted, record.number, f"{paper.variant.seat} draw {len(had)}"
        try:
            new = drawer.problem(*order, {fingerprint_of_record(one, drawer.assignment.catalogue) for one in had})
        except NoFairDraw:
            new = drawer.problem(*order)
    problems = [new if one.id == record.id else one for one in work.problems]
    return replace(paper, variant=replace(paper.variant, problems=problems), earlier=paper.earlier | {record.id: had})


def _drawer(work: Work, assignment: Assignment) -> Drawer:
    """It draws from the very templates that this work is marked by."""
    edition = work.edition
    if not assignment.own_templates.items() <= edition.templates.items():
        assignment = Assignment(assignment.source, Catalogue(assignment.catalogue.own | edition.templates))
    return Drawer(assignment.as_issued(edition), edition.seed, edition.drawn_as)


def _picked(work: Work, slot: Slot, held: dict[str, list[IssuedProblem]]) -> list[SetProblem]:
    """Of a pool, first what the student has answered, and then what they have seen."""

    def rank(problem: SetProblem) -> tuple[bool, bool, bool]:
        standing = work.progress.standings.get(problem.id)
        is_asked = any(record.id == problem.id for record in work.problems)
        return not (standing and standing.used), not is_asked, problem.id not in held

    return sorted(shuffled(slot.problems, seeded(work.edition.seed, work.person_id)), key=rank)[: slot.pick]


def _with_parts_of(work: Work, wanted: SetProblem, whole: IssuedProblem) -> tuple[IssuedProblem, IssuedProblem]:
    """All that has been issued of it, and what of that is asked."""
    names = set(wanted.part_names)
    if {part.name for part in whole.parts} == names:
        return whole, whole
    problem = problem_if_possible(work.edition, whole)
    if problem is None or whole.template != wanted.recipe.template.id:
        return whole, whole
    asked = as_asked(wanted, whole.number, problem, seeded(work.edition.seed, work.person_id, whole.id))
    # With other options than the student's, the assignment may ask what their problem does not have.
    if whole.options not in wanted.recipe.combinations and not names <= {part.name for part in asked.parts}:
        asked.answers = whole.answers
    had, labels = {part.name for part in whole.parts}, (label_of(whole.number, n) for n in count(len(whole.parts)))
    by_hand = [part for part in asked.hand_marked if part.kind != "diagrams" or task_of(problem, part.drawing)]
    whole = replace(
        whole,
        answers=[*whole.answers, *(replace(new, label=next(labels)) for new in asked.answers if new.name not in had)],
        hand_marked=(*whole.hand_marked, *(replace(new, label=next(labels)) for new in by_hand if new.name not in had)),
    )
    names = {part.name for part in asked.parts}
    answers, hand_marked = whole.answers, whole.hand_marked
    return whole, replace(
        whole,
        answers=[part for part in answers if part.name in names],
        hand_marked=tuple(part for part in hand_marked if part.name in names),
    )
