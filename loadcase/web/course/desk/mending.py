"""Pages that a person has to place, and doubts about whose work a hand-in is or which paper it answers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fastapi import APIRouter, HTTPException, Response

from graders.decisions import evidence_of
from graders.intake.doubts import IGNORE, USE
from graders.intake.hand_ins import tidy_code
from graders.intake.scans.collating import PAGE, placing
from graders.marks import CODE
from loadcase.record.entries import digest
from loadcase.web.course.desk.deciding import Said
from loadcase.web.course.desk.exams import Board
from loadcase.web.course.desk.readings import jpeg
from loadcase.web.course.desk.scripts import Matter, Script
from loadcase.web.course.desk.seats import InstructorsSeat, Seat
from loadcase.web.course.requests import Posted, text_in
from problem_bank.errors import InputError

router = APIRouter(prefix="/desk/{exam}/pages")
_NOT_OURS = {"foreign": "It is not a page of these papers", "unreadable": "It could not be read"}


@dataclass(frozen=True)
class HandInDoubt(Matter):
    why: str
    is_open: bool
    #: The answers that need no typing.
    choices: Sequence[str]
    script: Script | None
    page: str = ""
    suggestion: str = ""

    @property
    def key(self) -> str:
        return digest(self.student, self.subject)

    @property
    def label(self) -> str:
        return self.subject[1]


def questions_of(board: Board) -> Iterator[HandInDoubt]:
    asked = board.pile.asked
    strays = [one for one in board.pile.pages if one.state in _NOT_OURS and not one.ruling.reading]
    for one in (*asked, *strays):
        subject, script = ("", PAGE, one.page.id), board.scripts.get(one.student)
        why = one.question or (f"{_NOT_OURS[one.state]}, so it is not marked." if one.state in _NOT_OURS else "")
        choices = (IGNORE,) if one.state in (*_NOT_OURS, "uncoded") else (USE, IGNORE)
        about = "", subject, one.where, board.on_pages.get(subject, [])
        yield HandInDoubt(*about, why, bool(why), choices, script, one.page.id * bool(one.page.picture), one.likely)
    for script in board.scripts.values():
        marked = script.marked
        doubts = [(one.label, one.evidence, one.about, one.why, one.is_open, one.readings) for one in marked.doubts]
        code = CODE, evidence_of(marked.typed_code), marked.typed_code, marked.doubt, bool(marked.doubt), ()
        for label, evidence, typed, why, is_open, readings in (*doubts, code):
            history = script.decided.get(subject := ("", label, evidence), [])
            if label != PAGE and (is_open or history):
                yield HandInDoubt(script.id, subject, typed, history, why, is_open, readings, script)


@router.get("")
def pages(seat: InstructorsSeat) -> Response:
    return _pages(seat, "")


def _pages(seat: Seat, refusal: str) -> Response:
    questions = list(questions_of(seat.board))
    return seat.page("mending", 400 if refusal else 200, questions=questions, refusal=refusal)


@router.post("")
def answer(seat: InstructorsSeat, form: Posted) -> Response:
    question = next((one for one in questions_of(seat.board) if one.key == text_in(form, "question")), None)
    if question is None:
        raise HTTPException(409, "This has been settled since you opened the page, so nothing was saved.")
    try:
        reading = _checked(seat, question, text_in(form, "choice") or text_in(form, "reading"))
    except InputError as error:
        return _pages(seat, str(error))
    seat.save([seat.decision(question, text_in(form, "ref"), Said(reading))])
    return seat.go("pages")


@router.post("/moves")
def move(seat: InstructorsSeat, form: Posted) -> Response:
    """A page that was printed for one student was written by another."""
    board, directory = seat.board, seat.edition.directory()
    holder = directory.find([], text_in(form, "from")).student
    own = (one for one in board.pile.pages if holder and one.page.student == holder.id and one.state != "replaced")
    if (found := next((one for one in own if str(one.number) == text_in(form, "number")), None)) is None:
        raise InputError("No such page of that student's has been scanned. Go back and check the id and the number.")
    subject = "", PAGE, found.page.id
    question = HandInDoubt("", subject, found.where, board.on_pages.get(subject, []), "", False, (USE, IGNORE), None)
    reading = _checked(seat, question, text_in(form, "reading"))
    seat.save([seat.decision(question, question.ref, Said(reading))])
    return seat.go("pages")


def _checked(seat: Seat, question: HandInDoubt, text: str) -> str:
    """A student is named by the id that the record knows, which no later roster changes."""
    edition = seat.edition
    if text.casefold() in question.choices:
        return text.casefold()
    if question.label == CODE:
        if tidy_code(text) not in {variant.code for variant in edition.variants}:
            raise InputError(f"'{text}' is not the code of one of these papers.")
        return tidy_code(text)
    if question.label in (PAGE, "owner"):
        placed = placing(edition, edition.directory(), text)
        if placed:
            return f"{placed[0]} page {placed[1]}" if placed[1] and question.label == PAGE else placed[0]
        raise InputError(f"No one student is known as '{text}'. Give an id, with any page as in '0101 page 3'.")
    raise InputError(f"Choose {' or '.join(question.choices)}.")


@router.get("/{page}")
def picture(seat: InstructorsSeat, page: str) -> Response:
    name = next((one.page.picture for one in seat.board.pile.pages if one.page.id == page), "")
    return jpeg(seat.paper.pictures.get(name) if name else None)
