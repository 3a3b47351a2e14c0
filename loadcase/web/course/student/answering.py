"""One problem's page: its draft, handing it in, new numbers, and its solution."""

from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Response
from starlette.datastructures import FormData

from generator.edition.variants import IssuedProblem
from graders.diagrams import mark_drawing
from graders.marking.verdicts import Judgement
from loadcase.web.course.assignments import handing_in
from loadcase.web.course.assignments.attempts import Answers
from loadcase.web.course.assignments.drafts import Draft, drafts_of, save_draft
from loadcase.web.course.assignments.handing_in import NotTaken
from loadcase.web.course.assignments.work import problem_of
from loadcase.web.course.requests import Posted, text_in
from loadcase.web.course.student.sitting import Sitting, ThisSitting

router = APIRouter(prefix="/course/assignments/{name}/problems/{number}")
LONGEST_ANSWER = 20_000
Count = Annotated[int, Query(ge=0, le=10**9)]


@router.get("")
def problem_page(sitting: ThisSitting, number: int) -> Response:
    return _problem_page(sitting, number, _draft(sitting, number))


def _draft(sitting: Sitting, number: int) -> Draft | None:
    with sitting.visit.site.database.reading() as db:
        return drafts_of(db, sitting.work).get(sitting.problem(number).id)


def _problem_page(
    sitting: Sitting, number: int, draft: Draft | None, refusal: NotTaken | None = None, kept: Answers | None = None
) -> Response:
    """After a refusal, the boxes hold what was typed."""
    work, record = sitting.work, sitting.problem(number)
    standing, problem, handed_in = work.standing(record), problem_of(work.edition, record), work.latest_answers(record)
    if kept is None:
        kept = draft.answers if draft and not sitting.why_closed(record) else handed_in
    typed = {part.label: kept.get(part.label, "") for part in record.parts}
    is_current = work.is_answered(record) or not standing.used
    latest = (standing.latest or standing.marks) if is_current and not work.is_withheld else ()
    judged = {part.label: part for part in latest if part.typed == typed[part.label] and part.verdict != "blank"}
    drawings = [part.label for part in record.parts if part.kind == "diagrams" and part.label in judged]
    # What the rules say of a drawing would contradict a person's mark.
    drawings = [label for label in drawings if not judged[label].is_given_by_hand]
    queries = {label: Judgement("unreadable", text) for label, text in (refusal.queries if refusal else {}).items()}
    return sitting.visit.page(
        "answers" if _is_from_script(sitting) else "problem",
        refusal.status if refusal else 200,
        sitting=sitting,
        number=number,
        record=record,
        problem=problem,
        points=record.points(work.edition.rules),
        typed=typed,
        is_unsent=kept != handed_in,
        draft=draft,
        judgements=judged | queries,
        diagrams={label: mark_drawing(problem, typed[label]) for label in drawings if typed[label]},
        refusal=refusal.reason if refusal else "",
    )


def _answers_in(form: FormData, record: IssuedProblem) -> Answers:
    answers = {part.label: text for part in record.parts if (text := text_in(form, part.label))}
    if any(len(text) > LONGEST_ANSWER for text in answers.values()):
        raise HTTPException(413, f"An answer can have at most {LONGEST_ANSWER:,} characters. This cost no attempt.")
    return answers


@router.post("")
def hand_in(sitting: ThisSitting, number: int, form: Posted, draw: Count | None = None) -> Response:
    """`draw` says which numbers the page showed."""
    record, work = sitting.problem(number), sitting.work
    answers, shown = _answers_in(form, record), work.paper.draw_of(record) if draw is None else draw
    try:
        work = handing_in.hand_in(sitting.visit.store, work, record, shown, answers, sitting.terms, sitting.now)
    except NotTaken as refusal:
        return _problem_page(sitting, number, _draft(sitting, number), refusal, answers)
    # A repeat of the last attempt is no new stage, so a draft that differs from it would live on.
    if draft := _draft(sitting, number) if work is sitting.work else None:
        draft = Draft(answers, sitting.now, draft.revision + 1, "")
        with sitting.visit.site.database.writing() as db:
            save_draft(db, work, record, draft, draft.revision - 1)
    if _is_from_script(sitting):
        return _problem_page(replace(sitting, work=work), number, draft)
    return sitting.visit.go(f"/problems/{number}", "answers")


def _is_from_script(sitting: Sitting) -> bool:
    """The page's script wants only the form, and a reload will not post again, so it needs no redirect."""
    request = sitting.visit.request
    return request.method == "POST" and request.headers.get("sec-fetch-dest") == "empty"


@router.post("/draft")
def keep_draft(
    sitting: ThisSitting,
    number: int,
    form: Posted,
    stage: Count,
    shown: Count,
    revision: Count,
    tab: Annotated[str, Query(pattern="^[0-9a-z]{1,32}$")],
) -> Response:
    """`stage` and `shown` are what the page was made from, and `revision` counts on from there."""
    record, work = sitting.problem(number), sitting.work
    if reason := sitting.why_closed(record):
        raise HTTPException(409, f"{reason} What you typed last was not saved.")
    answers = _answers_in(form, record)
    handing_in.check_drawings(work, record, answers)
    if stage == work.stage(record) and not sitting.needs_new_numbers(record):
        with sitting.visit.site.database.writing() as db:
            if save_draft(db, work, record, Draft(answers, sitting.now, revision, tab), shown):
                return Response(status_code=204)
    raise HTTPException(409, "You have worked on this problem in another tab, so this one is not saved. Reload it.")


@router.post("/again")
def new_numbers(sitting: ThisSitting, number: int) -> Response:
    sitting.with_new_numbers(sitting.problem(number))
    return sitting.visit.go(f"/problems/{number}")


@router.post("/solution")
def show_solution(sitting: ThisSitting, number: int) -> Response:
    sitting.reveal(sitting.problem(number))
    return sitting.visit.go(f"/problems/{number}", "solution")
