"""Papers to print. A set is drawn once and kept, so the students' download and the staff's always belong together."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from fastapi import HTTPException
from sqlalchemy import Connection, Row, insert, select, update

from generator.edition.records import Edition, parse_edition
from generator.files import paper_names
from loadcase.record.pictures import PictureRows
from loadcase.record.tables.base import now
from loadcase.record.tables.course import paper_sets
from loadcase.web.course.access.people import Person, enrolment_of, students_of
from loadcase.web.course.assignments import printing
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.site import Site
from problem_bank.catalogue import Catalogue


def sets_of(db: Connection, homework: Homework) -> Sequence[Row[*tuple[Any, ...]]]:
    """The newest first."""
    listed = select(paper_sets.c.id, paper_sets.c.made_at, paper_sets.c.size).order_by(paper_sets.c.made_at.desc())
    return db.execute(listed.filter_by(course_id=homework.course_id, assignment=homework.name)).all()


def draw_set(site: Site, homework: Homework, students: Sequence[Person], count: int) -> list[str]:
    """For these students, or else so many without names. Returns any notes."""
    with site.database.reading() as db:
        earlier = db.scalars(select(paper_sets.c.record).filter_by(course_id=homework.course_id)).all()
    order = homework.assignment, [student.id for student in students], count, earlier, site.settings.course
    edition, notes = site.in_helper_process(printing.drawn_set, *order)
    row = {"id": edition.id, "course_id": homework.course_id, "assignment": homework.name, "made_at": now()}
    stored = {"size": len(edition.variants), "content": homework.content, "record": edition.to_json().decode()}
    with site.database.writing() as db:
        db.execute(insert(paper_sets).values(row | stored))
    return notes


def printed_set(site: Site, homework: Homework, set_id: str, *, for_staff: bool) -> bytes:
    """The paper of a student who has since been forgotten belongs to nobody."""
    with site.database.reading() as db:
        if set_id not in [found.id for found in sets_of(db, homework)]:
            raise HTTPException(404, "This assignment has no such set of papers.")
        row = db.execute(select(paper_sets).filter_by(id=set_id)).one()
        people = students_of(db, homework.course_id)
    stored, edition = (parse_edition("A stored set of papers", row.record.encode()) for _ in range(2))
    codes = {student.id: student.codes for student in edition.students}
    people = [one for one in people if one.id in codes]
    edition.students = [replace(enrolment_of(one, ""), codes=codes[one.id]) for one in people]
    _rename_holders(edition, {one.id: one.known_as for one in people})
    assignment = replace(homework, content=row.content, catalogue=Catalogue(edition.templates)).assignment
    zipped, edition, papers = site.in_helper_process(
        printing.papers, assignment, edition, site.settings.course, for_staff
    )
    _rename_holders(edition, ids := {one.known_as: one.id for one in people})
    edition.students = [replace(student, id=ids[student.id]) for student in edition.students]
    # No paper leaves the server until a scan of it could be read.
    record = replace(stored, printed=edition.printed).to_json().decode()
    as_read = update(paper_sets).filter_by(id=set_id).where(paper_sets.c.record.in_([row.record, record]))
    with site.database.writing() as db:
        if not db.execute(as_read.values(record=record)).rowcount:
            raise HTTPException(409, "These papers were being printed for someone else too. Download them again.")
    pictures = PictureRows(site.database, set_id)
    for (student, _), name, paper in zip(edition.holders(), paper_names(edition), papers, strict=True):
        pictures.put(student.id if student else "", {f"papers/{name}.pdf": paper})
    return zipped


def _rename_holders(edition: Edition, ids: Mapping[str, str]) -> None:
    """A paper bears the id that people use, and the stored set has the one in `people`."""
    for copy in edition.printed.copies if edition.printed else ():
        copy.student = ids.get(copy.student, copy.student)
