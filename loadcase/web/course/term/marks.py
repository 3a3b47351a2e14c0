"""The term's gradebook: a column for each online assignment and paper exam, and each student's mark in it."""

from dataclasses import dataclass
from typing import NamedTuple

from pydantic import TypeAdapter
from sqlalchemy import Connection, delete, select

from generator.tables import Cell, csv_bytes
from loadcase.record import rows
from loadcase.record.database import insert_into
from loadcase.record.entries import Published
from loadcase.record.tables.base import now
from loadcase.record.tables.course import courses, excusals, paper_exams, people
from loadcase.web.course.access.people import Person, students_of
from loadcase.web.course.assignments import listing
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.extensions import terms_of, terms_of_class
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.work import tallies_of
from loadcase.web.course.term.weighting import AssignmentMark, TermTotal, Weighting
from loadcase.web.site import Site

WEIGHTING = TypeAdapter(Weighting)


class TermColumn(NamedTuple):
    key: str
    title: str
    #: By the person's id.
    marks: dict[str, AssignmentMark]


@dataclass(frozen=True)
class TermMarks:
    students: list[Person]
    columns: list[TermColumn]
    weighting: Weighting

    def marks_of(self, student: Person) -> dict[str, AssignmentMark]:
        return {column.key: column.marks[student.id] for column in self.columns}

    def total_of(self, student: Person) -> TermTotal:
        return self.weighting.total(self.marks_of(student))

    def as_csv(self) -> bytes:
        """Work that has no mark is empty, and never zero."""
        categories = [category.name for category in self.weighting.categories]
        headers = [f"{column.title} {word}" for column in self.columns for word in ("score", "out of")]
        headers += [*(f"{name} percent" for name in categories), "total percent", "left out of the total"]

        def row(student: Person) -> list[Cell]:
            cells: list[Cell] = [student.known_as, student.name, student.email, student.section]
            for mark in self.marks_of(student).values():
                is_marked, other = mark.status == "marked", "EX" if mark.status == "excused" else None
                cells += [round(mark.score, 4), round(mark.max_score, 4)] if is_marked else [other, None]
            total = self.total_of(student)
            shares = [*map(total.shares.get, categories), total.share]
            return [*cells, *(None if share is None else round(100 * share, 2) for share in shares), total.left_out]

        return csv_bytes(["student_id", "name", "email", "section", *headers], map(row, self.students))


def term_marks(site: Site, store: WorkStore, viewer: Person, only: Person | None = None) -> TermMarks:
    """The class's, or one student's. A student is shown only what has been released."""
    course_id = viewer.course_id
    homeworks = [homework for homework in listing.homeworks_of(site, course_id) if not homework.is_removed]
    catch_up_all(site, store, course_id, person_id=only.id if only else "")
    with site.database.reading() as db:
        students = [only] if only else students_of(db, course_id)
        columns = [column for homework in homeworks if (column := _online(db, homework, viewer, only))]
        exams = select(paper_exams).filter_by(course_id=course_id, is_removed=False).order_by(paper_exams.c.title)
        for exam in db.execute(exams).all():
            if exam.is_shown or viewer.is_instructor:
                columns.append(TermColumn(f"paper {exam.id}", exam.title, _on_paper(db, exam.id, students)))
        excused = set(map(tuple, db.execute(select(excusals).join(people).filter_by(course_id=course_id))))
        weighting = WEIGHTING.validate_json(stored_weighting(db, course_id))
    for column in columns:
        column.marks.update({one.id: AssignmentMark("excused") for one in students if (one.id, column.key) in excused})
    return TermMarks(students, columns, weighting)


def stored_weighting(db: Connection, course_id: str) -> str:
    return str(db.scalar(select(courses.c.weighting).filter_by(id=course_id)))


def _online(db: Connection, homework: Homework, viewer: Person, only: Person | None) -> TermColumn | None:
    tallies, moment = tallies_of(db, homework.course_id, homework.name, only), now()
    # The class is read for one student only if it has to say what they missed.
    if only and not any(tally.attempts for tally in tallies.values()):
        tallies = tallies_of(db, homework.course_id, homework.name)
    if not (homework.is_offered or any(tally.attempts for tally in tallies.values())):
        return None
    class_terms = {only.id: terms_of(db, only, homework)} if only else terms_of_class(db, homework)
    most = max((tally.max_score for tally in tallies.values()), default=0) or homework.points
    marks = {}
    for person_id, terms in class_terms.items():
        tally = tallies.get(person_id)
        if tally and tally.is_withheld and not viewer.is_instructor:
            marks[person_id] = AssignmentMark("withheld")
        elif tally and tally.score is not None:
            marks[person_id] = AssignmentMark("marked", tally.score, tally.max_score)
        elif tally and tally.is_pending:
            marks[person_id] = AssignmentMark("pending")
        else:
            marks[person_id] = AssignmentMark("missed", 0, most) if terms.is_over(moment) else AssignmentMark("open")
    return TermColumn(f"online {homework.name}", homework.title, marks)


def _on_paper(db: Connection, exam: str, students: list[Person]) -> dict[str, AssignmentMark]:
    """A student whom no sheet has listed, as one of a section that is still to sit it, has not missed it."""
    own = {"student": students[0].id} if len(students) == 1 else {}
    marks = {student.id: AssignmentMark("open") for student in students}
    for one in rows.read(db, exam, Published, **own):
        if one.score is not None:
            marks[one.student] = AssignmentMark("marked", one.score, one.max_score)
        else:
            marks[one.student] = AssignmentMark("pending" if one.status == "pending" else "missed", 0, one.max_score)
    return marks


def excuse(db: Connection, student: Person, key: str, is_excused: bool) -> None:
    row = {"person_id": student.id, "item": key}
    adding = insert_into(db, excusals).values(row).on_conflict_do_nothing()
    db.execute(adding if is_excused else delete(excusals).filter_by(**row))
