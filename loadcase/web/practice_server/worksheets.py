"""A practice set as a PDF: the problems, then their solutions."""

from dataclasses import replace
from itertools import cycle, islice
from random import Random
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from generator.edition.problems import recorded
from generator.edition.variants import IssuedProblem, Variant, label_of
from generator.papers.composing import Script, Style
from generator.papers.document import Document
from generator.papers.engines import Engine, render_alone
from generator.papers.paper import paper_and_solution
from generator.rules import ProblemRules, Rules
from loadcase.web.practice.drawings import drawn_part
from loadcase.web.practice.pools import drawn_for, new_seed
from loadcase.web.practice.topics import Exercise, exercises_in
from loadcase.web.practice_server.bank import exercises
from loadcase.web.security.rates import RateLimit
from loadcase.web.site import ThisSite
from problem_bank.kit.problem import Problem
from problem_bank.kit.tolerance import Tolerance
from problem_bank.quantities.units import System

router = APIRouter(include_in_schema=False)
_WORKING_SPACE = 45
# Someone is waiting, and this one is many times the faster.
_ENGINE: Engine = "typst"


def rate_limit() -> RateLimit:
    return RateLimit(per_second=1, burst=300)


@router.get("/practice/worksheet.pdf")
def worksheet(
    request: Request, site: ThisSite, count: Annotated[int, Query(ge=1, le=20)] = 5, units: System = "si"
) -> Response:
    request.app.state.worksheet_rate.spend(request)
    among = exercises_in(exercises(), request.query_params.getlist("set"))
    picked = sorted(islice(cycle(Random().sample(among, len(among))), count), key=among.index)
    problems = [drawn_for(site.secret, "worksheet", each, units, new_seed()).problem for each in picked]
    pdf = site.in_helper_process(render_alone, _ENGINE, _document(picked, problems, units))
    saved_as = {"Content-Disposition": 'attachment; filename="worksheet.pdf"'}
    return Response(pdf, headers=saved_as, media_type="application/pdf")


def _document(exercises: list[Exercise], problems: list[Problem], units: System) -> Document:
    records = [_record(number, *pair) for number, pair in enumerate(zip(exercises, problems, strict=True), 1)]
    style = Style(
        "Practice worksheet",
        "letter" if units == "us" else "a4",
        Rules({record.id: ProblemRules(len(record.parts), Tolerance()) for record in records}),
        instructions="The worked solutions follow the last problem.",
        working_space={record.id: _WORKING_SPACE for record in records},
    )
    script = Script(None, Variant("PRACTICE", "", records), problems)
    return paper_and_solution(style, script)


def _record(number: int, exercise: Exercise, problem: Problem) -> IssuedProblem:
    record = recorded(str(number), number, problem, () if exercise.drawing else problem.usual_parts)
    return replace(record, hand_marked=(drawn_part(exercise.drawing, label_of(number, 0)),) if exercise.drawing else ())
