"""Students' totals, and the gradebook that is told when one changes."""

from dataclasses import dataclass
from typing import Protocol

from fastapi import Request
from sqlalchemy import Connection, select

from loadcase.record.tables.course import editions, people, work
from loadcase.record.tables.exam import published_marks


@dataclass(frozen=True)
class GradeToSend:
    person_id: str
    assignment: str
    #: None takes a score back, as when the only problem that a student answered is removed.
    given: float | None
    maximum: float


@dataclass(frozen=True)
class Trouble:
    """Why a student's score has not reached the gradebook."""

    person_id: str
    message: str


class Gradebook(Protocol):
    def record(self, db: Connection, score: GradeToSend) -> None:
        """Called inside the transaction that changes the score, so that both last or neither does."""

    def troubles(self, db: Connection, course_id: str, assignment: str) -> list[Trouble]: ...

    def retry(self, db: Connection, course_id: str, assignment: str) -> None: ...


def gradebook_of(request: Request) -> Gradebook:
    gradebook: Gradebook = request.app.state.gradebook
    return gradebook


def current_score(db: Connection, person_id: str, assignment: str) -> GradeToSend | None:
    """None for a student who is absent or pending: neither is given a zero. None too while it is withheld."""
    own = (work.c.person_id == person_id, work.c.assignment == assignment, work.c.score.is_not(None))
    row = db.execute(select(work.c.score, work.c.max_score).where(*own, ~work.c.is_withheld)).first()
    return GradeToSend(person_id, assignment, *row) if row else None


def scored(db: Connection, course_id: str, assignment: str) -> list[str]:
    """The id of each student who has a score."""
    theirs = (
        people.c.course_id == course_id,
        ~people.c.is_instructor,
        people.c.role == "",
        work.c.assignment == assignment,
        ~work.c.is_withheld,
    )
    return list(db.scalars(select(people.c.id).join(work).where(*theirs, work.c.score.is_not(None))))


def totals_given(db: Connection, course_id: str, assignment: str) -> dict[str, list[tuple[float, float]]]:
    """Every total that each student has had, with what it was out of, by the person's id."""
    own = select(editions.c.id).filter_by(course_id=course_id, assignment=assignment)
    found: dict[str, list[tuple[float, float]]] = {}
    for row in db.execute(select(published_marks).where(published_marks.c.exam.in_(own))):
        if row.score is not None:
            found.setdefault(row.student, []).append((row.score, row.max_score))
    return found
