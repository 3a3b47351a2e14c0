"""One problem's page: its draft, handing it in, new numbers, and its solution."""

from dataclasses import replace
from typing import Annotated, NamedTuple

from fastapi import APIRouter, HTTPException, Query, Response
from starlette.datastructures import FormData

from generator.edition.variants import IssuedProblem
from graders.diagrams import mark_drawing
from graders.marking.verdicts import Judgement
from loadcase.record.tables.base import now
from loadcase.web.course.assignments import handing_in
from loadcase.web.course.assignments.attempts import Answers, as_at
from loadcase.web.course.assignments.catching_up import catch_up
from loadcase.web.course.assignments.drafts import Draft, drafts_of, save_draft
from loadcase.web.course.assignments.work import problem_of
from loadcase.web.course.requests import Posted, text_in
from loadcase.web.course.student.workspace import ThisWorkspace, Workspace
from loadcase.web.problems.attempt_rules import NotTaken
from loadcase.web.problems.drafts import PAGE_STATE, Merged, PageState, merged

router = APIRouter(prefix="/course/assignments/{name}/problems/{number}")
LONGEST_ANSWER = 20_000
Count = Annotated[int, Query(ge=0, le=10**9)]


@router.get("")
def problem_page(workspace: ThisWorkspace, number: int) -> Response:
    return _problem_page(workspace, number, _draft(workspace, number))


def _draft(workspace: Workspace, number: int) -> Draft | None:
    with workspace.visit.site.database.reading() as db:
        return drafts_of(db, workspace.work).get(workspace.problem(number).id)


class _Unsent(NamedTuple):
    """Answers that were not taken, which go back in the boxes."""

    answers: Answers
    draw: int
    status: int
    refusal: NotTaken | None = None
    merge: Merged | None = None


def _stored(workspace: Workspace, record: IssuedProblem, draft: Draft | None) -> Answers:
    return draft.answers if draft and not workspace.why_closed(record) else workspace.work.latest_answers(record)


def _problem_page(workspace: Workspace, number: int, draft: Draft | None, unsent: _Unsent | None = None) -> Response:
    work, record = workspace.work, workspace.problem(number)
    standing, problem, stored = (
        work.standing(record),
        problem_of(work.edition, record),
        _stored(workspace, record, draft),
    )
    shown = unsent or _Unsent(stored, work.paper.draw_of(record), 200)
    kept, refusal = shown.answers, shown.refusal
    typed = {part.label: kept.get(part.label, "") for part in record.parts}
    is_current = work.is_answered(record) or not standing.used
    latest = (standing.latest or standing.marks) if is_current and not work.is_withheld else ()
    judged = {part.label: part for part in latest if part.typed == typed[part.label] and part.verdict != "blank"}
    drawings = [part for part in record.hand_marked if part.kind == "diagrams" and part.label in judged]
    # What the rules say of a drawing would contradict a person's mark.
    drawings = [part for part in drawings if typed[part.label] and not judged[part.label].is_given_by_hand]
    queries = {label: Judgement("unreadable", text) for label, text in (refusal.queries if refusal else {}).items()}
    return workspace.visit.page(
        "answers" if _is_from_script(workspace) else "problem",
        shown.status,
        workspace=workspace,
        number=number,
        record=record,
        problem=problem,
        points=record.points(work.edition.rules),
        typed=typed,
        is_unsent=kept != work.latest_answers(record),
        is_unsaved=kept != stored,
        page_state=PageState(dict(stored), draft.revision if draft else 0, work.stage(record)),
        merge=shown.merge,
        labels={part.label: part.label for part in record.parts if part.kind != "diagrams"},
        # A form for numbers that have since changed goes on saying so, as its page still shows the old ones.
        draw=shown.draw if _is_from_script(workspace) else work.paper.draw_of(record),
        draft=draft,
        judgements=judged | queries,
        shown_marks=latest,
        diagrams={
            part.label: mark_drawing(problem, typed[part.label], part.drawing, work.edition.rules) for part in drawings
        },
        refusal=refusal.reason if refusal else "",
    )


def _answers_in(form: FormData, record: IssuedProblem) -> Answers:
    answers = {part.label: text for part in record.parts if (text := text_in(form, part.label))}
    if any(len(text) > LONGEST_ANSWER for text in answers.values()):
        raise HTTPException(413, f"An answer can have at most {LONGEST_ANSWER:,} characters. This cost no attempt.")
    return answers


@router.post("")
def hand_in(workspace: ThisWorkspace, number: int, form: Posted, draw: Count | None = None) -> Response:
    """`draw` says which numbers the page showed."""
    record, work = workspace.problem(number), workspace.work
    answers, shown = _answers_in(form, record), work.paper.draw_of(record) if draw is None else draw
    then = _on_arrival(workspace, record)
    if PAGE_STATE in form and shown == work.paper.draw_of(record) and not then.why_closed(record):
        page, draft = PageState.read(text_in(form, PAGE_STATE)), _draft(then, number)
        is_current = page.stage == then.work.stage(record) and (not draft or page.has_seen(draft.revision, draft.tab))
        if not is_current and (merge := merged(answers, _stored(then, record, draft), page.was)).needs_a_look:
            return _caught_up(then, number, draft, merge)
    try:
        work = handing_in.hand_in(workspace.visit.store, work, record, shown, answers, workspace.terms, workspace.now)
    except NotTaken as refusal:
        return _problem_page(
            workspace, number, _draft(workspace, number), _Unsent(answers, shown, refusal.status, refusal)
        )
    # A repeat of the last attempt is no new stage, so a draft that differs from it would live on.
    if draft := _draft(workspace, number) if work is workspace.work else None:
        draft = Draft(answers, workspace.now, draft.revision + 1, "")
        with workspace.visit.site.database.writing() as db:
            save_draft(db, work, record, draft, draft.revision - 1)
    if _is_from_script(workspace):
        return _problem_page(replace(workspace, work=work), number, draft)
    return workspace.visit.go(f"/problems/{number}", "answers")


def _on_arrival(workspace: Workspace, record: IssuedProblem) -> Workspace:
    """A draft that the clock has handed in since then is not another tab's work."""
    with workspace.visit.site.database.reading() as db:
        return replace(workspace, work=as_at(db, workspace.work, record, workspace.now))


def _caught_up(workspace: Workspace, number: int, draft: Draft | None, merge: Merged) -> Response:
    """For a tab that has fallen behind another."""
    answers = {label: text for label, text in merge.answers.items() if text}
    unsent = _Unsent(answers, workspace.work.paper.draw_of(workspace.problem(number)), 409, merge=merge)
    return _problem_page(workspace, number, draft, unsent)


def _is_from_script(workspace: Workspace) -> bool:
    """The page's script wants only the form, and a reload will not post again, so it needs no redirect."""
    request = workspace.visit.request
    return request.method == "POST" and request.headers.get("sec-fetch-dest") == "empty"


@router.post("/draft")
def keep_draft(workspace: ThisWorkspace, number: int, form: Posted, draw: Count = 0) -> Response:
    visit, record, stored_work = workspace.visit, workspace.problem(number), workspace.work
    workspace = _on_arrival(workspace, record)
    work, page = workspace.work, PageState.read(text_in(form, PAGE_STATE))
    if reason := workspace.why_closed(record):
        raise HTTPException(409, f"{reason} What you typed last was not saved.")
    if draw != work.paper.draw_of(record) or workspace.needs_new_numbers(record):
        raise HTTPException(409, "This problem has changed since the page was opened. Reload it.")
    answers = _answers_in(form, record)
    handing_in.check_drawings(work, record, answers)
    if page.stage == work.stage(record):
        stored = _draft(workspace, number) if page.forerunner else None
        shown = stored.revision if stored and page.has_seen(stored.revision, stored.tab) else page.shown
        with visit.site.database.writing() as db:
            is_saved = save_draft(db, work, record, Draft(answers, workspace.now, page.revision, page.tab), shown)
        if is_saved:
            # It came in time, but the clock may have handed in the boxes while it waited.
            if workspace.terms.time_limit and workspace.terms.is_over(now()):
                catch_up(visit.site, visit.store, stored_work, now())
            return Response(status_code=204)
    draft = _draft(workspace, number)
    return _caught_up(workspace, number, draft, merged(answers, _stored(workspace, record, draft), page.was))


@router.post("/again")
def new_numbers(workspace: ThisWorkspace, number: int) -> Response:
    workspace.with_new_numbers(workspace.problem(number))
    return workspace.visit.go(f"/problems/{number}")


@router.post("/solution")
def show_solution(workspace: ThisWorkspace, number: int) -> Response:
    workspace.reveal(workspace.problem(number))
    return workspace.visit.go(f"/problems/{number}", "solution")
