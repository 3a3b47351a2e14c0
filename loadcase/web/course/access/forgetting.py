"""Deleting all that the server keeps about a student."""

from collections.abc import Iterable

from sqlalchemy import delete, select, update

from generator.roster import Directory
from loadcase.record import rows
from loadcase.record.forgetting import forget_pages, forget_rows
from loadcase.record.tables.course import paper_sets, people
from loadcase.record.tables.desk import uploads
from loadcase.web.course.access.people import Person, people_where, storable
from loadcase.web.course.desk.shelves import ServerShelf
from loadcase.web.practice_server import store
from loadcase.web.storage import Storage
from problem_bank.errors import InputError


def forget(storage: Storage, students: Iterable[Person]) -> None:
    learners = {student.id: store.learner_id(storage, student.id) for student in students}
    with storage.database.writing() as db:
        courses = select(people.c.course_id).where(people.c.id.in_(learners))
        for row in db.execute(
            select(*paper_sets.c["id", "course_id"]).where(paper_sets.c.course_id.in_(courses))
        ).all():
            edition = ServerShelf(*row).edition(db)
            forget_rows(db, edition, learners)
            forget_pages(db, edition, learners)
            # What was said of a file as it was read may name them.
            db.execute(update(uploads).filter_by(exam=row.id).values(notes=""))
        for person_id, learner in learners.items():
            # First, as that waits for an answer of theirs that is being stored.
            db.execute(delete(people).where(people.c.id == person_id))
            rows.forget(db, person_id)
            store.forget(db, learner)
    if storage.database.is_sqlite:
        # The write-ahead log would otherwise hold the old rows until it is next overwritten.
        with storage.database.reading() as db:
            db.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")


def known_by(storage: Storage, identifier: str) -> list[Person]:
    """The student in each course who has this identifier."""
    wanted = storable(identifier)
    with storage.database.reading() as db:
        students = people_where(db, ~people.c.is_instructor)
    named = Directory(person.student for person in students).having(wanted)
    found = [person for person in students if person.student in named]
    # An LMS's own number can be another's student number, so it is tried last.
    if found := found or [person for person in students if person.subject == wanted]:
        if len({person.course_id for person in found}) < len(found):
            raise InputError(f"'{identifier}' fits two students of one course. Delete the right one on their page.")
        return found
    raise InputError(
        f"No student in {storage.database.name} is known as '{identifier}'. "
        "Give an id or email as the instructor's page of students shows it, and the server's --database."
    )
