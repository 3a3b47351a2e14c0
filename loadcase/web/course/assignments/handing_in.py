"""What a student can do to their work: start it, hand in a problem, ask for new numbers, and look at a solution."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

from generator.assignment.loading import Assignment
from generator.assignment.terms import Terms
from generator.edition.variants import IssuedProblem
from loadcase.record.entries import Entry
from loadcase.web.course.assignments.amending import redrawn
from loadcase.web.course.assignments.attempts import Answers, Attempt, as_at, mark, with_attempt
from loadcase.web.course.assignments.extensions import why_closed
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.work import Work, problem_of
from loadcase.web.problems.attempt_rules import NotTaken, gaps_in_drawings, require_clear, require_open, require_whole


def check_drawings(work: Work, record: IssuedProblem, answers: Answers) -> list[str]:
    return gaps_in_drawings(record, partial(problem_of, work.edition, record), answers, work.edition.rules)


def needs_new_numbers(work: Work, record: IssuedProblem, terms: Terms) -> bool:
    return terms.fresh_numbers and work.is_answered(record)


def hand_in(
    store: WorkStore, work: Work, record: IssuedProblem, draw: int, answers: Answers, terms: Terms, now: datetime
) -> Work:
    """`draw` is that of the numbers which the student had before them."""

    def attempted(work: Work) -> tuple[Work, Sequence[Entry]]:
        if draw != work.paper.draw_of(record) or record not in work.problems:
            raise NotTaken(409, "This problem has changed since the page was opened. Reload it. This cost no attempt.")
        if answers and answers == work.latest_answers(record):
            # A double click, or a browser that tries again.
            return work, ()
        with store.database.reading() as db:
            work = as_at(db, work, record, now)
        standing = work.standing(record)
        require_open(why_closed(terms, standing, now))
        if needs_new_numbers(work, record, terms):
            raise NotTaken(409, "Each attempt has new numbers. Ask for them first. This cost no attempt.")
        require_whole(check_drawings(work, record, answers))
        marks = mark(work, record, draw, answers)
        require_clear(record, marks)
        stored = Attempt(record.id, standing.used + 1, answers, now).as_hand_in(work, draw)
        return with_attempt(work, record, marks, now, terms.share_kept(now)), [stored]

    return store.change(work, attempted)


def start(store: WorkStore, work: Work, now: datetime) -> Work:
    """For work that was issued before it took a start."""

    def started(work: Work) -> tuple[Work, Sequence[Entry]]:
        return work if work.started_at else replace(work, started_at=now), ()

    return store.change(work, started)


def draw_again(store: WorkStore, work: Work, record: IssuedProblem, assignment: Assignment) -> Work:
    def drawn(work: Work) -> tuple[Work, Sequence[Entry]]:
        is_due = record in work.problems and work.is_answered(record)
        return replace(work, paper=redrawn(work, record, assignment)) if is_due else work, ()

    return store.change(work, drawn)


def reveal(store: WorkStore, work: Work, records: Collection[IssuedProblem]) -> Work:
    """A problem whose solution has been seen stays closed, whatever extension comes later."""

    def revealed(work: Work) -> tuple[Work, Sequence[Entry]]:
        for record in records:
            if not (standing := work.standing(record)).has_seen_solution:
                work = work.with_standing(record, replace(standing, has_seen_solution=True))
        return work, ()

    return store.change(work, revealed)
