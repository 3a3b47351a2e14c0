"""An assignment's files: marks, papers, LMS exports and its YAML."""

from base64 import b64encode

import yaml
from fastapi import APIRouter, Response
from starlette.datastructures import FormData

from generator.lms.formats import NAMES, format_named
from generator.workers import collecting_seldom
from graders.gradebooks import gradebook_file
from graders.results import sheets
from loadcase.web.course.access.people import students_of
from loadcase.web.course.assignments import printing
from loadcase.web.course.assignments.paper_sets import draw_set, printed_set, sets_of
from loadcase.web.course.assignments.scores import totals_given
from loadcase.web.course.instructor.forms import without_extensions
from loadcase.web.course.instructor.results import class_of
from loadcase.web.course.instructor.students import uploaded
from loadcase.web.course.requests import Marking, Posted, Teaching, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/teach/assignments/{name}")
MOST_PAPERS, MOST_QUESTIONS = 1000, 100
_YAML = "assignment.yaml"
_FORMATS = {name: format_named(name).title for name in NAMES}


@router.get("/downloads")
def downloads(visit: Teaching) -> Response:
    return _downloads(visit, [])


def _downloads(visit: Teaching, notes: list[str]) -> Response:
    with visit.site.database.reading() as db:
        sets = sets_of(db, visit.homework)
    limits = {"most_papers": MOST_PAPERS, "most_questions": MOST_QUESTIONS}
    return visit.page("downloads", sets=sets, notes=notes, formats=_FORMATS, file_name=visit.file_name(_YAML), **limits)


@router.get("/marks.csv")
@collecting_seldom()
def marks(visit: Marking) -> Response:
    return visit.download(sheets.marks_sheet(class_of(visit)[0]), "marks.csv")


@router.get("/answers.csv")
@collecting_seldom()
def answers(visit: Marking) -> Response:
    return visit.download(sheets.answers_sheet(class_of(visit)[0]), "answers.csv")


@router.post("/downloads")
@collecting_seldom()
def gradebook(visit: Marking, form: Posted) -> Response:
    """The file that an LMS imports, made from its own export."""
    homework, marks = visit.homework, class_of(visit)[0]
    with visit.site.database.reading() as db:
        given = totals_given(db, homework.course_id, homework.name)
        published = {one.known_as: given.get(one.id, []) for one in students_of(db, homework.course_id)}
    written = gradebook_file(
        uploaded(form),
        text_in(form, "column") or homework.title,
        marks,
        published=published,
        replace=bool(text_in(form, "replace")),
    )
    return visit.page("gradebook", written=written, file=b64encode(written.data).decode())


@router.post("/papers")
def draw_papers(visit: Teaching, form: Posted) -> Response:
    if text_in(form, "for") == "class":
        with visit.site.database.reading() as db:
            students = students_of(db, visit.homework.course_id)
        if not 1 <= len(students) <= MOST_PAPERS:
            raise InputError(
                f"This course has {len(students)} students. From 1 to {MOST_PAPERS} papers can be made here."
            )
        notes = draw_set(visit.site, visit.homework, students, 0)
    else:
        notes = draw_set(visit.site, visit.homework, [], _count(form, MOST_PAPERS))
    return _downloads(visit, notes) if notes else visit.go("/downloads", "papers")


@router.get("/for-students.zip")
def papers_for_students(visit: Teaching, papers: str = "") -> Response:
    zipped = printed_set(visit.site, visit.homework, papers, for_staff=False)
    return visit.download(zipped, f"{papers[:4]}-for-students.zip")


@router.get("/for-staff.zip")
def papers_for_staff(visit: Teaching, papers: str = "") -> Response:
    zipped = printed_set(visit.site, visit.homework, papers, for_staff=True)
    return visit.download(zipped, f"{papers[:4]}-for-staff-only.zip")


@router.post("/export")
def export(visit: Teaching, form: Posted) -> Response:
    if (lms := text_in(form, "to")) not in _FORMATS:
        raise InputError(f"Choose a format: {', '.join(_FORMATS)}.")
    count = _count(form, MOST_QUESTIONS) if text_in(form, "count") else None
    order = visit.homework.assignment, lms, count, visit.site.settings.course
    return visit.download(visit.site.in_helper_process(printing.questions, *order), f"{lms}-for-staff-only.zip")


@router.get("/assignment.yaml")
def assignment_file(visit: Teaching) -> Response:
    return visit.download(
        yaml.safe_dump(without_extensions(visit.homework.wanted).data, allow_unicode=True, sort_keys=False).encode(),
        _YAML,
    )


def _count(form: FormData, most: int) -> int:
    text = text_in(form, "count")
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= most):
        raise InputError(f"Ask for a number from 1 to {most}. For more, download the YAML and use the command line.")
    return int(text)
