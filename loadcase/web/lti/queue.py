"""Filling the queue of scores, and telling the instructor what is stuck in it."""

from sqlalchemy import ColumnElement, Connection, bindparam, delete, func, select, update

from loadcase.record.database import insert_into
from loadcase.record.tables.base import Moment, now
from loadcase.record.tables.course import courses, people, work
from loadcase.record.tables.lti import cells
from loadcase.web.course.access.people import Person
from loadcase.web.course.assignments.scores import GradeToSend, Trouble, current_score, scored
from loadcase.web.lti.platforms import Platform

_NO_COLUMN = (
    "No gradebook column is known for this student. The score is sent once they open the assignment from a link "
    "that the LMS grades."
)
_NOW = bindparam("now", type_=Moment, callable_=now)
#: A wait that is under way goes on, so that a busy student cannot hammer an LMS that is down.
TO_BE_SENT = {"revision": cells.c.revision + 1, "due_at": func.coalesce(cells.c.due_at, _NOW)}
_IS_GIVEN_UP = cells.c.due_at.is_(None) & (cells.c.error != "")
# Work that was on time must not look late because it was marked, or linked, afterwards.
_HANDED_IN = select(work.c.handed_in_at).filter_by(person_id=bindparam("person"), assignment=bindparam("name"))
# Built once, as it runs at every answer.
_RECORDING = (
    update(cells)
    .filter_by(person_id=bindparam("person"), assignment=bindparam("name"))
    .where(cells.c.given.is_distinct_from(bindparam("score")) | cells.c.maximum.is_distinct_from(bindparam("out_of")))
    .values(given=bindparam("score"), maximum=bindparam("out_of"), **TO_BE_SENT)
    .values(scored_at=func.coalesce(_HANDED_IN.scalar_subquery(), _NOW))
)


class ScoreQueue:
    """The course's gradebook. It touches only the database; `sending` does the rest."""

    def record(self, db: Connection, score: GradeToSend) -> None:
        # An LMS refuses a score out of nothing.
        if score.maximum > 0:
            told = {"person": score.person_id, "name": score.assignment, "score": score.given, "out_of": score.maximum}
            db.execute(_RECORDING, told)

    def troubles(self, db: Connection, course_id: str, assignment: str) -> list[Trouble]:
        if not db.scalar(select(courses.c.platform).where(courses.c.id == course_id)):
            return []
        known = db.execute(select(cells.c.person_id, cells.c.error).where(*_of(course_id, assignment))).all()
        unlinked = set(scored(db, course_id, assignment)) - {cell.person_id for cell in known}
        failing = [Trouble(cell.person_id, cell.error) for cell in known if cell.error]
        return failing + [Trouble(person_id, _NO_COLUMN) for person_id in sorted(unlinked)]

    def retry(self, db: Connection, course_id: str, assignment: str) -> None:
        db.execute(
            update(cells)
            .where(*_of(course_id, assignment), (cells.c.due_at > now()) | _IS_GIVEN_UP)
            .values(due_at=now())
        )


def _of(course_id: str, assignment: str) -> tuple[ColumnElement[bool], ...]:
    return cells.c.assignment == assignment, cells.c.person_id.in_(
        select(people.c.id).where(people.c.course_id == course_id, people.c.role == "")
    )


def link(db: Connection, platform: Platform, subject: str, person: Person, assignment: str, line_item: str) -> None:
    """Note at a launch where this person's score is to go, and queue the one that they have."""
    if person.is_instructor:
        # They may have tried the assignment in a student's role, for which the LMS takes no score.
        db.execute(delete(cells).where(cells.c.person_id == person.id))
        return
    if not (assignment and line_item):
        return
    # Waits for an answer that is being stored, which cannot yet see the cell.
    db.execute(select(work.c.revision).filter_by(person_id=person.id, assignment=assignment).with_for_update())
    cell = {"person_id": person.id, "platform_id": platform.id, "line_item": line_item}
    # The instructor may have pointed the link at another assignment.
    db.execute(delete(cells).filter_by(**cell).where(cells.c.assignment != assignment))
    adding = insert_into(db, cells).values(subject=subject, assignment=assignment, held_until=now(), **cell)
    launched = {"launched_at": now()}
    db.execute(adding.values(launched).on_conflict_do_update(index_elements=list(cell), set_=launched))
    # That they could launch shows that the course is open, and that they are in it.
    db.execute(
        update(cells).filter_by(person_id=person.id, assignment=assignment).where(_IS_GIVEN_UP).values(due_at=now())
    )
    if score := current_score(db, person.id, assignment):
        ScoreQueue().record(db, score)
