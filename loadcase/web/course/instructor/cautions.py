"""What an instructor is told before a change of terms is saved: whom it takes something from."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from sqlalchemy import Connection

from generator.assignment.terms import Terms
from loadcase.web.course.assignments.extensions import terms_of_class
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.work import tallies_of


def cautions(db: Connection, before: Homework, after: Homework, now: datetime) -> list[str]:
    """It raises if the new version cannot be drawn from."""
    _ = after.assignment
    found = []
    if after.is_offered and (dues := _dues(after) - _dues(before)) and min(dues) < now:
        found.append("A due time that you have set is already past.")
    begun = tallies_of(db, before.course_id, before.name)
    if begun and before.is_offered and not after.is_offered:
        found.append(f"{_who_began(len(begun))} would no longer see it. Their work is kept.")
    elif begun and after.is_offered and before.schedule != after.schedule:
        old, new = terms_of_class(db, before), terms_of_class(db, after)
        losses = Counter(
            loss
            for person_id, tally in begun.items()
            if person_id in old
            for loss in _losses(old[person_id], new[person_id], tally.started_at, now)
        )
        found += [f"{_who_began(count)} would {loss}." for loss, count in losses.items()]
    return sorted(found)


def _who_began(count: int) -> str:
    return f"{count} who {'has' if count == 1 else 'have'} begun"


def _dues(homework: Homework) -> set[datetime]:
    schedule = homework.schedule
    return {terms.due for terms in (schedule.terms, *schedule.sections.values()) if terms.due} if schedule else set()


def _losses(old: Terms, new: Terms, started_at: datetime | None, now: datetime) -> Iterator[str]:
    old, new = replace(old, started_at=started_at), replace(new, started_at=started_at)
    if not old.is_over(now):
        if new.is_over(now) or not new.has_opened(now):
            yield "find it closed at once"
        elif new.ends and not (old.ends and old.ends <= new.ends):
            yield "have less time"
        if new.needs_a_start and not old.needs_a_start:
            yield "have to press Start before going on"
        if new.attempts and not (old.attempts and old.attempts <= new.attempts):
            yield "have fewer attempts"
    if new.releases(now, used=0, is_solved=False) and not old.releases(now, used=0, is_solved=False):
        yield "be able to see the solutions at once"
    if new.shows_verdicts(now) and not old.shows_verdicts(now):
        yield "see their verdicts at once"
