"""Bringing work up to date with the clock, with its student's terms, and with a regrade.

Whatever changes those only wakes the work. It catches up before anyone is shown it, or else in the background.
"""

import logging
import random
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import takewhile
from threading import get_ident

from sqlalchemy import Connection, select, update

from generator.assignment.terms import Terms
from loadcase.record.entries import Entry
from loadcase.record.tables import course as tables
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import person_with
from loadcase.web.course.assignments import listing
from loadcase.web.course.assignments.amending import amended
from loadcase.web.course.assignments.attempts import Attempt, as_at, basis_now, mark, marked_again, with_attempt
from loadcase.web.course.assignments.drafts import last_drafts
from loadcase.web.course.assignments.extensions import terms_of, why_closed
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.revising import stored
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.work import Work, WorkProgress, work_of
from loadcase.web.site import Site
from problem_bank.errors import InputError

# An answer that arrived in time may still be waiting for its turn.
_PATIENCE = timedelta(seconds=5)
_AFTER_A_FAULT = timedelta(minutes=5)
# The threads of requests that are bringing a class up to date.
_AWAITED: set[int] = set()
_log = logging.getLogger("loadcase")


def timed(work: Work, terms: Terms, moment: datetime) -> Work:
    """With its marks withheld or not, and the time at which that changes or its draft is due."""
    times = (terms.time_limit and terms.started_at and terms.ends, terms.withholds_verdicts and terms.verdicts_at)
    wake_at = min((time for time in times if isinstance(time, datetime) and time > moment), default=None)
    is_withheld = not terms.shows_verdicts(moment)
    if (is_withheld, wake_at) == (work.is_withheld, work.wake_at):
        return work
    return replace(work, is_withheld=is_withheld, wake_at=wake_at)


def is_behind(work: Work, homework: Homework, terms: Terms, moment: datetime) -> bool:
    return work.progress.regrades < homework.regrades or timed(work, terms, moment) is not work


def under_terms(work: Work, homework: Homework, terms: Terms) -> Work:
    """With what its marks depend on, but not yet marked again."""
    standings = {
        key: replace(
            own,
            tries=tuple(
                one if one.is_reopened else replace(one, kept=terms.share_kept(one.made_at)) for one in own.tries
            ),
        )
        for key, own in work.progress.standings.items()
    }
    policies = homework.regrades, terms.choice_attempts, terms.withholds_verdicts
    return replace(work, progress=WorkProgress(standings, work.progress.rulings, *policies))


def remarked(db: Connection, work: Work, homework: Homework, terms: Terms) -> Work:
    changed = under_terms(work, homework, terms)
    if work.progress.regrades < homework.regrades:
        changed = replace(changed, paper=amended(changed, homework.assignment))
    return work if changed.progress == work.progress else marked_again(db, changed, sparing=_unmoved(work, changed))


def _unmoved(before: Work, after: Work) -> set[str]:
    """The ids of answered problems for which nothing has changed. With no change at all, every mark is checked."""
    answered = [record for record in after.problems if after.standing(record).used]
    unmoved = {
        record.id
        for record in answered
        if record in before.problems
        and before.paper.earlier.get(record.id) == after.paper.earlier.get(record.id)
        and before.standing(record) == after.standing(record)
        and after.standing(record).basis == basis_now(after, record)
    }
    return set() if len(unmoved) == len(answered) and before.paper == after.paper else unmoved


def catch_up(site: Site, store: WorkStore, work: Work, moment: datetime) -> Work:
    def caught_up(work: Work) -> tuple[Work, Sequence[Entry]]:
        # These are read after the work. If one changes meanwhile it wakes the work again, and this is not stored.
        with site.database.reading() as db:
            student = person_with(db, work.person_id)
            if not (student and (homework := stored(site, db, student.course_id, work.assignment))):
                return work, ()
            terms = terms_of(db, student, homework, work)
            work, entries = _with_drafts(db, remarked(db, work, homework, terms), terms, moment)
        return timed(work, terms, moment), entries

    return store.change(work, caught_up)


def _with_drafts(db: Connection, work: Work, terms: Terms, moment: datetime) -> tuple[Work, Sequence[Entry]]:
    """When the time is up, what is in the boxes is handed in. An unclear answer goes to the instructor."""
    if not (terms.time_limit and terms.started_at and terms.is_over(moment)):
        return work, ()
    entries, drafts = [], last_drafts(db, work)
    for record in (record for record in work.problems if record.id in drafts):
        stage, draft = drafts[record.id]
        before = as_at(db, work, record, draft.saved_at)
        standing, draw = before.standing(record), work.paper.draw_of(record)
        if stage != before.stage(record) or standing.is_reopened or why_closed(terms, standing, draft.saved_at):
            continue
        marks = mark(work, record, draw, draft.answers)
        if draft.answers != work.latest_answers(record) and any(part.verdict != "blank" for part in marks):
            work = with_attempt(before, record, marks, draft.saved_at, terms.share_kept(draft.saved_at), terms.ends)
            entries.append(Attempt(record.id, standing.used + 1, draft.answers, draft.saved_at).as_hand_in(work, draw))
    return work, entries


def catch_up_all(
    site: Site,
    store: WorkStore,
    course_id: str = "",
    assignment: str = "",
    person_id: str = "",
    most: int | None = None,
) -> int:
    """All that is due, or only a course's, an assignment's or a student's. Returns how many the `most` has left."""
    due = _due(site, course_id, assignment, person_id)
    taken = due[:most]
    with nullcontext() if person_id or not taken else _awaited():
        for student, name in taken:
            _catch_up_one(site, store, student, name)
    return len(due) - len(taken)


def catch_up_unasked(site: Site, store: WorkStore) -> None:
    """In the background. It gives way to a request that is at a whole class, as two threads are slower than one."""
    for student, name in takewhile(lambda _: not _AWAITED, _due(site)):
        _catch_up_one(site, store, student, name)


@contextmanager
def _awaited() -> Iterator[None]:
    _AWAITED.add(get_ident())
    try:
        yield
    finally:
        _AWAITED.remove(get_ident())


def _due(site: Site, course_id: str = "", assignment: str = "", person_id: str = "") -> list[tuple[str, str]]:
    """The person's id and the assignment's name of each piece of work."""
    work, editions = tables.work, tables.editions
    whose = ((editions.c.course_id, course_id), (work.c.assignment, assignment), (work.c.person_id, person_id))
    query = select(work.c.person_id, work.c.assignment, editions.c.course_id).where(work.c.wake_at <= now() - _PATIENCE)
    with site.database.reading() as db:
        due = list(
            db.execute(query.join_from(work, editions).where(*(column == value for column, value in whose if value)))
        )
    # A file may have granted an extension since anyone last looked.
    for course in {row.course_id for row in due}:
        listing.homeworks_of(site, course)
    # So that processes which do this together seldom meet.
    random.shuffle(due)
    return [(row.person_id, row.assignment) for row in due]


def _catch_up_one(site: Site, store: WorkStore, person_id: str, assignment: str) -> None:
    with site.database.reading() as db:
        found = work_of(db, person_id, assignment)
    try:
        if found and found.wake_at and found.wake_at <= now():
            catch_up(site, store, found, now())
    except InputError as error:
        _log.error("A student's work at '%s' could not be brought up to date. %s", assignment, error)
        with site.database.writing() as db:
            own = update(tables.work).filter_by(person_id=person_id, assignment=assignment)
            db.execute(own.values(wake_at=now() + _AFTER_A_FAULT))
