"""A student's own marked paper, once it is released, and their appeals about it."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from sqlalchemy import Connection, select

from loadcase.record import rows
from loadcase.record.entries import Appeal, Published, Release, digest
from loadcase.record.tables.base import now
from loadcase.record.tables.course import paper_exams, paper_sets
from loadcase.web.course.access.people import Person
from loadcase.web.course.access.sessions import Student
from loadcase.web.course.assignments.work import problem_if_possible
from loadcase.web.course.desk.appeals import appeals_of, message_in
from loadcase.web.course.desk.exams import Exam, release_in
from loadcase.web.course.desk.readings import jpeg
from loadcase.web.course.desk.scripts import Script
from loadcase.web.course.desk.seats import exam_with
from loadcase.web.course.desk.working import areas_of, picture_of
from loadcase.web.course.requests import Posted, go, page, text_in

router = APIRouter(prefix="/course/papers/{exam}")


def released_to(db: Connection, student: Person) -> list[tuple[str, str]]:
    """The id and title of each exam that they have sat, and may see."""
    named = select(paper_exams.c.id, paper_exams.c.title).join(paper_sets, paper_sets.c.id == paper_exams.c.id)
    return [
        (exam, title)
        for exam, title in db.execute(named.where(paper_sets.c.course_id == student.course_id)).all()
        if release_in(rows.read(db, exam, Release))
        if any(total.status != "absent" for total in rows.read(db, exam, Published, student=student.id)[-1:])
    ]


@dataclass(frozen=True)
class OwnPaper:
    exam: Exam
    script: Script
    release: Release

    @property
    def takes_appeals(self) -> bool:
        return self.script.is_ready and now() < (self.release.appeals_until or now())


def _own_paper(request: Request, student: Student, exam: str) -> OwnPaper:
    found = exam_with(request, exam)
    if found and found.course_id == student.course_id:
        with found.database.reading() as db:
            release = release_in(rows.read(db, found.id, Release))
        script = found.board().scripts.get(student.id) if release else None
        if release and script and script.marked.status != "absent":
            return OwnPaper(found, script, release)
    raise HTTPException(404, "You have no paper to see here. It may not have been released yet.")


Own = Annotated[OwnPaper, Depends(_own_paper)]


@router.get("")
def paper(request: Request, own: Own) -> Response:
    appeals = {appeal.label: appeal for appeal in appeals_of(own.exam, student=own.script.id)}
    return page(
        request,
        "paper",
        200,
        own.script.edition.rules.dialect,
        own=own,
        appeals=appeals,
        areas_of=areas_of,
        live_problem=problem_if_possible,
    )


@router.get("/pictures/{area}")
def picture(own: Own, area: str) -> Response:
    """While a paper is held, a page in it may yet be someone else's."""
    script, pictures = own.script, own.exam.pictures
    if not script.is_ready:
        return jpeg(None)
    marked = script.marked
    if area in (*(page.picture for page in marked.pages), *(box.crop for box in marked.boxes.values())):
        return jpeg(pictures.get(area))
    areas = [one for problem in script.problems for one in areas_of(marked, script.number_of(problem))]
    return jpeg(picture_of(pictures, areas, area))


@router.post("/appeals")
def appeal(request: Request, own: Own, form: Posted) -> Response:
    label, text, student = text_in(form, "label"), message_in(form, "text"), own.script.id
    if not own.takes_appeals or label not in own.script.by_label:
        raise HTTPException(403, "This part takes no appeal now. Speak to your instructor.")
    with own.exam.database.writing(own.exam.id) as db:
        if any(one.text != text for one in rows.read(db, own.exam.id, Appeal, student=student, label=label)):
            raise HTTPException(409, "You have already appealed this part, so this second appeal was not sent.")
        rows.add(db, own.exam.id, [Appeal(id=digest(student, label), student=student, label=label, text=text)])
    return go(request, f"/course/papers/{own.exam.id}", f"part-{label}")
