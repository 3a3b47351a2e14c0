"""The queue of students' appeals, which the instructor answers."""

from dataclasses import replace

from fastapi import APIRouter, HTTPException, Response

from loadcase.record import rows
from loadcase.record.decisions import share_of
from loadcase.record.entries import Appeal, Decision, digest, standing
from loadcase.web.course.desk.deciding import LONGEST_COMMENT, Said
from loadcase.web.course.desk.exams import Exam
from loadcase.web.course.desk.seats import InstructorsSeat
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError
from problem_bank.quantities.numbers import score_text

router = APIRouter(prefix="/desk/{exam}/appeals")


def appeals_of(exam: Exam, **having: str) -> list[Appeal]:
    with exam.database.reading() as db:
        return standing(rows.read(db, exam.id, Appeal, **having))


def message_in(form: Posted, field: str) -> str:
    if not 0 < len(text := text_in(form, field)) <= LONGEST_COMMENT:
        raise InputError(f"Write something, in {LONGEST_COMMENT:,} characters at most. Go back and change it.")
    return text


@router.get("")
def queue(seat: InstructorsSeat) -> Response:
    found = sorted(appeals_of(seat.paper), key=lambda appeal: bool(appeal.answer))
    scripts = seat.board.scripts
    return seat.page("appeals", appeals=[(one, scripts[one.student]) for one in found if one.student in scripts])


@router.post("")
def answer(seat: InstructorsSeat, form: Posted) -> Response:
    appeal = next((one for one in appeals_of(seat.paper) if one.id == text_in(form, "appeal")), None)
    if appeal is None or appeal.student not in seat.board.scripts:
        raise HTTPException(409, "This appeal has been answered since you opened the page, so nothing was saved.")
    text, score = message_in(form, "answer"), text_in(form, "score")
    entries: list[Appeal | Decision] = [
        replace(
            appeal,
            id=digest(appeal.id, text),
            made_at=seat.moment,
            supersedes=[appeal.id],
            answer=text,
            marker=seat.marker.name,
        )
    ]
    if (part := seat.board.scripts[appeal.student].by_label.get(appeal.label)) and score:
        if text_in(form, "ref") != part.ref:
            raise HTTPException(409, "This part has been marked again since you opened the page, so nothing was saved.")
        if score != score_text(part.mark.score):
            said = replace(Said.so_far(part), share=share_of(score, part.mark.max_score), items={})
            entries.append(seat.decision(part, part.ref, said))
    with seat.site.database.writing() as db:
        rows.add(db, seat.exam.id, entries)
    seat.exam.board()
    return seat.go("appeals")
