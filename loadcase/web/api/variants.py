"""An issued variant: showing it, marking answers to it, and what its student can do online."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Request

from generator.edition.groups import offers_of
from generator.edition.records import Edition, Enrolment
from generator.edition.variants import HandMarked, IssuedProblem, Variant
from graders.marking import PartMark, as_handed, mark_problem, totalled
from graders.marks import StudentMark
from loadcase.web.api import course_models as models
from loadcase.web.api.codes import CodedPaper, ThisVariant
from loadcase.web.api.describing import question_of, solution_of, statement_of, verdict_of
from loadcase.web.api.models import Solution
from loadcase.web.course.assignments import handing_in, listing
from loadcase.web.course.assignments.attempts import Answers
from loadcase.web.course.assignments.work import problem_if_possible, problem_of
from loadcase.web.course.requests import Visit, tidied
from loadcase.web.course.student.workspace import Workspace, entrance_of
from loadcase.web.errors import REFUSALS
from loadcase.web.problems.attempt_rules import NotTaken
from loadcase.web.problems.editor import editor_of
from loadcase.web.site import ThisSite
from problem_bank.errors import InputError, did_you_mean

router = APIRouter(prefix="/api/v1/variants/{code}", responses=REFUSALS)
_ON_PAPER = "This variant was printed or exported, so it takes no attempts here, and its solution is not given out."


def _opened(request: Request, site: ThisSite, issued: ThisVariant) -> Workspace | CodedPaper:
    if isinstance(issued, CodedPaper):
        return issued
    visit = Visit(request, site, issued.person, listing.in_use(site, issued.person, issued.assignment))
    entrance = entrance_of(visit)
    if entrance.is_waiting:
        raise HTTPException(409, "This assignment now takes a start. Issue it to the student again, which starts it.")
    return entrance.entered()


Opened = Annotated[Workspace | CodedPaper, Depends(_opened)]


def _workspace(issued: Opened) -> Workspace:
    if isinstance(issued, CodedPaper):
        raise HTTPException(409, _ON_PAPER)
    return issued


ThisWorkspace = Annotated[Workspace, Depends(_workspace)]


@router.get("", summary="Get a variant again")
def variant(issued: Opened) -> models.VariantIssued:
    if isinstance(issued, Workspace):
        return as_it_stands(issued)
    return models.VariantIssued(
        **_questions(issued.edition, issued.variant, None),
        assignment=issued.assignment,
        title=issued.edition.title,
        instructions="",
        student_id=issued.holders[0].id if len(issued.holders) == 1 else None,
        ends=None,
    )


def as_it_stands(workspace: Workspace) -> models.VariantIssued:
    work, visit = workspace.work, workspace.visit
    return models.VariantIssued(
        **_questions(work.edition, work.paper.variant, workspace),
        assignment=visit.homework.name,
        title=visit.homework.title,
        instructions=work.paper.instructions,
        student_id=visit.person.known_as,
        ends=workspace.terms.ends,
    )


def _questions(edition: Edition, variant: Variant, workspace: Workspace | None) -> dict[str, Any]:
    offers = offers_of(variant.problems, edition.rules)
    problems = [
        models.NumberedProblem(
            **statement_of(record, problem_of(edition, record)),
            number=record.number,
            id=record.id,
            draw=workspace.work.paper.draw_of(record) if workspace else 0,
            choice=offers[record.number].instruction if record.number in offers else "",
            parts=list(_parts(edition, record)),
            attempts_left=workspace.terms.attempts_left(workspace.work.standing(record).used) if workspace else None,
            why_closed=workspace.why_closed(record) if workspace else _ON_PAPER,
        )
        for record in variant.problems
    ]
    return {"code": variant.code, "max_score": variant.max_score(edition.rules), "problems": problems}


def _parts(edition: Edition, record: IssuedProblem) -> Iterable[models.LabelledPart]:
    problem, points = problem_of(edition, record), record.points(edition.rules)
    for part in record.parts:
        drawing = None
        if isinstance(part, HandMarked) and part.kind == "diagrams":
            blank = editor_of(problem, part.drawing, "", None, edition.rules, show_key=False)
            drawing = blank and models.ToBeDrawn(kind=part.drawing, figure=blank.figure, diagrams=blank.diagrams)
        yield models.LabelledPart(
            **question_of(part, problem), label=part.label, kind=part.kind, points=points[part.name], drawing=drawing
        )


@router.post("/marks", summary="Mark answers to a variant, and store nothing")
def mark(issued: Opened, sent: models.LabelledAnswers) -> models.VariantMarks:
    """By the assignment's points, tolerances and credits. Tries are not counted, and no verdict is withheld."""
    if isinstance(issued, Workspace):
        edition, variant = issued.work.edition, issued.work.paper.variant
    else:
        edition, variant = issued.edition, issued.variant
    answers = _answers_to(variant.problems, sent)
    parts = [
        part
        for record in variant.problems
        for part in mark_problem(
            record, problem_if_possible(edition, record), as_handed(record, answers), edition.rules
        )
    ]
    code = variant.code
    marked = StudentMark(Enrolment("", "", [], [code]), code, list(totalled(parts, edition.rules).parts))
    return models.VariantMarks(**total_of(marked))


def _answers_to(problems: Collection[IssuedProblem], sent: models.LabelledAnswers) -> Answers:
    labels = [part.label for record in problems for part in record.parts]
    for label in sent.answers.keys() - labels:
        raise InputError(f"There is no part '{label}' here. {did_you_mean(label, labels)}".strip())
    return {label: text for label, typed in sent.answers.items() if (text := tidied(typed))}


def total_of(marked: StudentMark) -> dict[str, Any]:
    """The fields of a `models.VariantMarks`."""
    parts = list(map(_labelled, marked.parts))
    return {"status": marked.status, "score": marked.score, "max_score": marked.max_score, "parts": parts}


def _labelled(part: PartMark) -> models.LabelledMark:
    own = {name: getattr(part, name) for name in ("label", "problem", "typed", "score", "max_score", "counts")}
    return models.LabelledMark(**verdict_of(part), **own)


@router.post("/problems/{number}/attempts", summary="Hand in a student's answers to one problem")
def attempt(workspace: ThisWorkspace, number: int, sent: models.ToAttempt) -> models.AttemptTaken:
    """As on the student's own page, under their terms. To repeat the last attempt costs nothing, so a retry is safe."""
    record, store = workspace.problem(number), workspace.visit.store
    answers = _answers_to([record], sent)
    try:
        work = handing_in.hand_in(store, workspace.work, record, sent.draw, answers, workspace.terms, workspace.now)
    except NotTaken as refusal:
        queries = (f"{label}: {query}" for label, query in refusal.queries.items())
        raise HTTPException(refusal.status, " ".join([refusal.reason, *queries])) from None
    standing, marked = work.standing(record), work.marked()
    counting = {part.label: part.counting for part in marked.parts}
    latest = () if work.is_withheld else standing.latest or standing.marks
    return models.AttemptTaken(
        attempts_left=workspace.terms.attempts_left(standing.used),
        is_withheld=work.is_withheld,
        parts=[_labelled(replace(part, counting=counting[part.label])) for part in latest],
        score=None if work.is_withheld else marked.score,
        max_score=marked.max_score,
    )


@router.post("/problems/{number}/numbers", summary="Draw the new numbers that the next attempt needs")
def new_numbers(workspace: ThisWorkspace, number: int) -> models.VariantIssued:
    """Nothing changes unless the assignment has fresh numbers, and the present ones have been answered."""
    return as_it_stands(workspace.with_new_numbers(workspace.problem(number)))


@router.post("/problems/{number}/solution", summary="Show a student a solution that has been released to them")
def solution(workspace: ThisWorkspace, number: int) -> Solution:
    """It closes the problem for them."""
    workspace.reveal(record := workspace.problem(number))
    return solution_of(record, problem_of(workspace.work.edition, record))
