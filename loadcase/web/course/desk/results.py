"""The class's totals: releasing them to students, and the files for a gradebook."""

import secrets
import time
from base64 import b64encode
from dataclasses import replace
from datetime import UTC, datetime

from fastapi import APIRouter, Response

from generator.files import file_stem
from graders.gradebooks import gradebook_file
from graders.marks import StudentMark
from graders.results.sheets import marks_sheet
from loadcase.record import rows
from loadcase.record.database import insert_into
from loadcase.record.entries import Published, Release, ids, standing
from loadcase.record.tables.course import paper_exams
from loadcase.web.course.desk.scripts import Script
from loadcase.web.course.desk.seats import InstructorsSeat, Seat
from loadcase.web.course.instructor.students import uploaded
from loadcase.web.course.requests import Posted, download, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/desk/{exam}/results")


def _in_order(seat: Seat) -> list[Script]:
    scripts = seat.board.scripts
    listed = [student.id for student in seat.edition.students if student.id in scripts]
    return [scripts[student] for student in dict.fromkeys([*listed, *scripts])]


def _marks(seat: Seat) -> list[StudentMark]:
    """As people know the students. Totals that leave the desk count as published."""
    scripts = _in_order(seat)
    seat.exam.publish(scripts)
    return [replace(script.marked, student=script.student) for script in scripts]


@router.get("")
def results(seat: InstructorsSeat) -> Response:
    return _page(seat, written=None)


def _page(seat: Seat, **told: object) -> Response:
    # A date that is yet to be chosen may fall on either side of a change of the clocks.
    zone_names = ", or in summer ".join(dict.fromkeys(time.tzname))
    return seat.page("results", scripts=_in_order(seat), zone_names=zone_names, **told)


@router.get("/marks.csv")
def marks(seat: InstructorsSeat) -> Response:
    return download(marks_sheet(_marks(seat)), file_stem(seat.board.title, "marks.csv", is_shared=False))


@router.post("/gradebook")
def gradebook(seat: InstructorsSeat, form: Posted) -> Response:
    if seat.edition.sittings:
        raise InputError("This exam has several sittings. 'loadcase grade --gradebook FILE' combines their marks.")
    export, marks, scripts = uploaded(form), _marks(seat), seat.board.scripts
    published: dict[str, list[tuple[float, float]]] = {}
    with seat.site.database.reading() as db:
        for total in rows.read(db, seat.exam.id, Published):
            if total.score is not None and total.student in scripts:
                published.setdefault(scripts[total.student].student.id, []).append((total.score, total.max_score))
    column = text_in(form, "column") or seat.board.title
    written = gradebook_file(export, column, marks, published=published, replace="replace" in form)
    return _page(seat, written=written, file=b64encode(written.data).decode())


@router.post("/release")
def release(seat: InstructorsSeat, form: Posted) -> Response:
    exam, is_open = seat.paper, "withhold" not in form
    if not exam.course_id:
        raise InputError("A folder's desk has no students' pages. Hand marks back with 'loadcase grade --feedback'.")
    until = _time_in(text_in(form, "until")) if is_open else None
    earlier = ids(standing(seat.board.releases))
    new = Release(
        id=secrets.token_hex(8), supersedes=earlier, is_open=is_open, appeals_until=until, marker=seat.marker.name
    )
    shown = {"is_shown": is_open, "is_removed": False}
    with seat.site.database.writing() as db:
        rows.add(db, exam.id, [new])
        column = insert_into(db, paper_exams).values(id=exam.id, course_id=exam.course_id, title=seat.board.title)
        db.execute(column.values(shown).on_conflict_do_update(index_elements=["id"], set_=shown))
    exam.board()
    return seat.go("results")


def _time_in(text: str) -> datetime | None:
    """In the server's zone, which the page names."""
    try:
        return datetime.fromisoformat(text).astimezone(UTC) if text else None
    except (ValueError, OverflowError, OSError):
        raise InputError(f"'{text}' is not a date and time. Go back and choose one.") from None
