"""A course's assignments: listing them, issuing one to a student, and their results."""

import secrets
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Query, Request

from generator.roster import Directory, names_agree
from generator.roster.reading import MAX_STUDENTS
from graders.marks import StudentMark
from loadcase.web.api import course_models as models
from loadcase.web.api.callers import Caller
from loadcase.web.api.variants import as_it_stands, total_of
from loadcase.web.course.access.api_keys import ApiKey
from loadcase.web.course.access.people import Person, enrolment_of, keep_person, storable, students_after, students_of
from loadcase.web.course.assignments import listing
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.paper_sets import sets_of
from loadcase.web.course.assignments.work import work_of_class
from loadcase.web.course.desk.seats import exam_with
from loadcase.web.course.requests import Visit, store_of
from loadcase.web.course.student.workspace import entrance_of
from loadcase.web.errors import REFUSALS
from loadcase.web.site import Site, ThisSite
from problem_bank.errors import InputError

router = APIRouter(prefix="/api/v1/assignments", responses=REFUSALS)
_LARGEST_PAGE = 500


def _homework(site: ThisSite, caller: Caller, name: str) -> Homework:
    return listing.in_use(site, caller, name)


ThisHomework = Annotated[Homework, Depends(_homework)]


@router.get("", summary="List the course's assignments")
def assignments(site: ThisSite, caller: Caller) -> list[models.AssignmentEntry]:
    return [_entry(site, one) for one in listing.homeworks_of(site, caller.course_id) if one.is_in_use]


def _entry(site: Site, homework: Homework) -> models.AssignmentEntry:
    try:
        points = homework.points
    except InputError:
        points = None
    terms = homework.schedule and homework.schedule.terms
    with site.database.reading() as db:
        sets = [one.id for one in sets_of(db, homework)]
    opens, due = (terms.opens, terms.due) if terms else (None, None)
    return models.AssignmentEntry(
        name=homework.name, title=homework.title, points=points, opens=opens, due=due, paper_sets=sets
    )


@router.post("/{name}/variants", summary="Issue a student their variant")
def issue(
    request: Request, site: ThisSite, caller: Caller, homework: ThisHomework, asked: models.ToIssue
) -> models.VariantIssued:
    """The same student always gets the same one, here and on their own page. A time limit starts now."""
    entrance = entrance_of(Visit(request, site, _student(site, caller, asked), homework))
    if entrance.is_waiting and entrance.terms.is_over(entrance.now):
        raise HTTPException(409, "It has closed, so it cannot be started.")
    if entrance.is_waiting:
        entrance.start()
        entrance = entrance_of(entrance.visit)
    return as_it_stands(entrance.entered())


def _student(site: Site, caller: ApiKey, asked: models.ToIssue) -> Person:
    """Only by an identifier, as a name may be a namesake's."""
    with site.database.reading() as db:
        if known := _among(students_of(db, caller.course_id), asked):
            return known
    if caller.platform or not (storable(asked.name) and storable(asked.student_id)):
        remedy = "They must first come in from the LMS." if caller.platform else "To add them, give their name too."
        raise HTTPException(404, f"No student of this course is known as '{storable(asked.student_id)}'. {remedy}")
    with site.database.writing(f"roster {caller.course_id}") as db:
        students = students_of(db, caller.course_id)
        if known := _among(students, asked):
            return known
        if asked.email and Directory(one.student for one in students).having(storable(asked.email)):
            raise HTTPException(409, "A student with another id has this email. Give their id, or the email as the id.")
        if len(students) >= MAX_STUDENTS:
            raise InputError(f"A course can have {MAX_STUDENTS:,} students.")
        return keep_person(db, caller.course_id, secrets.token_hex(16), asked.model_dump(), is_instructor=False)


def _among(students: list[Person], asked: models.ToIssue) -> Person | None:
    wanted = storable(asked.student_id)
    named = Directory(one.student for one in students).having(wanted)
    found = [one for one in students if one.student in named]
    found = [one for one in found if one.student_id == wanted] or found
    if len(found) > 1:
        raise HTTPException(409, f"'{wanted}' fits {len(found)} students of this course.")
    if found and not names_agree(found[0].name, storable(asked.name)):
        raise HTTPException(409, f"In this course, '{wanted}' is {found[0].name}. Check the id, or leave the name out.")
    return found[0] if found else None


@router.get("/{name}/results", summary="Fetch the class's results, a page at a time")
def results(
    request: Request,
    site: ThisSite,
    homework: ThisHomework,
    after: Annotated[str, Query(max_length=64, description="The `next` of the page before.")] = "",
    limit: Annotated[int, Query(ge=1, le=_LARGEST_PAGE)] = 100,
    paper_set: Annotated[str, Query(description="For the results of that set of papers, not of online work.")] = "",
) -> models.Results:
    """Students who are added or deleted meanwhile move nobody else from one page to another."""
    with site.database.reading() as db:
        students = students_after(db, homework.course_id, storable(after), limit + 1)
    page = students[:limit]
    found = _on_paper(request, site, homework, paper_set) if paper_set else _online(request, site, homework, page)
    return models.Results(
        results=[_result(student, *found.get(student.id, (None, False))) for student in page],
        next=page[-1].id if len(students) > limit else None,
    )


#: By the person's id, their marks and whether those are withheld.
_Found = dict[str, tuple[StudentMark, bool]]


def _online(request: Request, site: Site, homework: Homework, students: list[Person]) -> _Found:
    catch_up_all(site, store_of(request), homework.course_id, homework.name)
    with site.database.reading() as db:
        done = work_of_class(db, homework.course_id, homework.name, [student.id for student in students])
    return {person_id: (work.marked(), work.is_withheld) for person_id, work in done.items()}


def _on_paper(request: Request, site: Site, homework: Homework, set_id: str) -> _Found:
    with site.database.reading() as db:
        is_own = set_id in [one.id for one in sets_of(db, homework)]
    if not (is_own and (exam := exam_with(request, set_id))):
        raise HTTPException(404, "This assignment has no such set of papers.")
    board = exam.board()
    return {person_id: (script.marked, board.release is None) for person_id, script in board.scripts.items()}


def _result(student: Person, marked: StudentMark | None, is_withheld: bool) -> models.Result:
    marked = marked or StudentMark(enrolment_of(student, ""), "", [])
    return models.Result(
        **total_of(marked),
        student_id=student.known_as,
        name=student.name,
        email=student.email,
        section=student.section,
        code=marked.code,
        is_withheld=is_withheld,
    )
