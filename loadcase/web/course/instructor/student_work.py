"""One student's work, as their instructor sees it: attempts, reopening, and an extension."""

from fastapi import APIRouter, HTTPException, Response

from generator.assignment.online import read_extension
from graders.decisions import evidence_of
from graders.diagrams import mark_drawing
from loadcase.record.entries import standing
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import Person
from loadcase.web.course.assignments import reopening
from loadcase.web.course.assignments.attempts import attempts_of, decisions_on, standings_in_turn
from loadcase.web.course.assignments.drafts import drafts_of
from loadcase.web.course.assignments.extensions import extension_of, grant, terms_of, why_closed
from loadcase.web.course.assignments.work import Work, problem_of, work_of
from loadcase.web.course.instructor.forms import local_time
from loadcase.web.course.instructor.students import OwnStudent
from loadcase.web.course.requests import Marking, Posted, Teaching, Visit, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/teach/assignments/{name}/students/{person_id}")
_MORE = {
    "due": "end later than the assignment is due",
    "attempts": "allow more attempts than the class has",
    "time_limit": "allow more time than the class has",
}


@router.get("")
def student_work(visit: Marking, student: OwnStudent) -> Response:
    homework = visit.homework
    with visit.site.database.reading() as db:
        work = work_of(db, student.id, homework.name)
        attempts, decisions = (attempts_of(db, work), standing(decisions_on(db, work))) if work else ([], [])
        extension, terms = extension_of(db, student, homework.name), terms_of(db, student, homework, work)
        drafts = drafts_of(db, work) if work else {}
    return visit.page(
        "student_work",
        student=student,
        work=work,
        tried={record.id: standings_in_turn(work, record, attempts)[1:] for record in work.problems} if work else {},
        drafts=drafts,
        extension=extension,
        terms=terms,
        now=now(),
        given={decision.subject: decision for decision in decisions if decision.share is not None},
        evidence_of=evidence_of,
        diagram_marks=mark_drawing,
        problem_of=problem_of,
        why_closed=why_closed,
        local_time=local_time,
    )


def _work(visit: Visit, student: Person) -> Work:
    with visit.site.database.reading() as db:
        if work := work_of(db, student.id, visit.homework.name):
            return work
    raise HTTPException(404, "This student has not opened the assignment.")


@router.post("/reopening")
def reopen(visit: Marking, student: OwnStudent, form: Posted) -> Response:
    work = _work(visit, student)
    if (record := next((one for one in work.problems if one.id == text_in(form, "problem")), None)) is None:
        raise HTTPException(404, "This student has no such problem.")
    reopening.reopen(visit.store, work, record, visit.homework.assignment)
    return visit.go(f"/students/{student.id}")


@router.post("/extension")
def extend(visit: Teaching, student: OwnStudent, form: Posted) -> Response:
    due, attempts, time_limit = (text_in(form, key) for key in ("due", "attempts", "time_limit"))
    extension = read_extension(due, attempts, time_limit, visit.zone)
    if (schedule := visit.homework.schedule) is None:
        raise InputError("This assignment is not offered online, so there is nothing to extend.")
    usual = schedule.terms_in(student.section)
    with visit.site.database.writing() as db:
        before = extension_of(db, student, visit.homework.name)
        for key, wording in _MORE.items():
            own, theirs = getattr(extension, key), getattr(usual, key)
            if own and own != getattr(before, key) and not (theirs and own > theirs):
                raise InputError(f"An extension must {wording}. Go back and change it.")
        # Late work can be forgiven after the event. Otherwise a time that is past gives nothing.
        if extension.due and extension.due != before.due and extension.due < now() and not usual.late:
            raise InputError("That time is already past, so it would extend nothing. Go back and change it.")
        grant(db, student, visit.homework.name, extension)
    return visit.go(f"/students/{student.id}", extended=1)
