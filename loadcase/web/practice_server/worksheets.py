"""A practice set as a PDF: the problems, then their solutions."""

from dataclasses import replace

from fastapi import APIRouter, Response

from generator.edition.problems import recorded
from generator.edition.variants import IssuedProblem, Variant, label_of
from generator.papers.composing import HeldVariant, Style
from generator.papers.document import Document
from generator.papers.engines import Engine, render_alone
from generator.papers.worksheet import worksheet
from generator.rules import ProblemRules, Rules
from loadcase.web.practice.drawings import drawn_part
from loadcase.web.practice.draws import in_language
from loadcase.web.practice.exchange import whole_number
from loadcase.web.practice.planning import spread_over
from loadcase.web.practice.pools import new_seed
from loadcase.web.practice.topics import Skill
from loadcase.web.practice.visit import PracticeVisit
from loadcase.web.practice_server.courses import offer_of
from loadcase.web.practice_server.hosting import PlainRequest, hosting
from loadcase.web.practice_server.learners import ThisLearner
from loadcase.web.security.rates import RateLimit
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.kit.tolerance import Tolerance
from problem_bank.quantities.dialect import Language
from problem_bank.quantities.units import System

router = APIRouter(include_in_schema=False)
_COUNTS = range(1, 41)
# Someone is waiting, and this one is many times the faster.
_ENGINE: Engine = "typst"


def rate_limit() -> RateLimit:
    return RateLimit(per_second=1, burst=300)


@router.get("/practice/worksheet.pdf")
def printed(learner: ThisLearner, asked: PlainRequest) -> Response:
    site = learner.site
    learner.request.app.state.worksheet_rate.spend(learner.request)
    with hosting(learner) as host:
        visit = PracticeVisit(asked, host)
        groups, units = visit.groups_in(visit.chosen), visit.units
    count = whole_number(visit.asked("count") or "5", _COUNTS, "The number of problems")
    if visit.chosen and len(groups) not in _COUNTS:
        raise InputError(f"A worksheet holds at most {_COUNTS[-1]} problems. Tick whole topics, or fewer things.")
    picked = spread_over(groups, max(count, len(groups)) if visit.chosen else count, host.chance)
    supply = replace(offer_of(site, learner.course_id)[0], pool="worksheet")
    problems = [in_language(supply.draw(each, units, new_seed()), host.language).problem for each in picked]
    pdf = site.in_helper_process(render_alone, _ENGINE, _document(picked, problems, units, host.language))
    saved_as = {"Content-Disposition": 'attachment; filename="worksheet.pdf"'}
    return Response(pdf, headers=saved_as, media_type="application/pdf")


def _document(skills: list[Skill], problems: list[Problem], units: System, language: Language) -> Document:
    records = [_record(number, *pair) for number, pair in enumerate(zip(skills, problems, strict=True), 1)]
    style = Style(
        "Practice worksheet",
        "letter" if units == "us" else "a4",
        Rules({record.id: ProblemRules(len(record.parts), Tolerance()) for record in records}, language=language),
        instructions="The answers, and then the worked solutions, follow the last problem.",
    )
    held = HeldVariant(None, Variant("PRACTICE", "", records), problems)
    return worksheet(style, held, with_solutions=True)


def _record(number: int, skill: Skill, problem: Problem) -> IssuedProblem:
    record = recorded(str(number), number, problem, () if skill.drawing else problem.usual_parts)
    return replace(record, hand_marked=(drawn_part(skill.drawing, label_of(number, 0)),) if skill.drawing else ())
