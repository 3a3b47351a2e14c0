"""Practice on those of the course's own problems that its instructors have offered. Nothing is recorded."""

from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Path, Request, Response

from generator.edition.problems import recorded
from loadcase.web.course.access.sessions import Student
from loadcase.web.course.assignments.own_templates import offered_for_practice
from loadcase.web.course.requests import Posted, page, text_in
from loadcase.web.practice.draws import Draw
from loadcase.web.practice.pools import new_seed
from loadcase.web.problems.forms import LONGEST_ANSWER
from loadcase.web.site import ThisSite
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded

router = APIRouter(prefix="/course/practice/{template_id}/{seed}")


def _draw(
    site: ThisSite, student: Student, template_id: str, seed: Annotated[str, Path(pattern="^[0-9a-z]{1,16}$")]
) -> Draw:
    with site.database.reading() as db:
        template = offered_for_practice(site, db, student.course_id).get(template_id)
    if template is None:
        raise HTTPException(404, "This course offers no such problem for practice.")
    problem = Recipe(template, "si").draw(seeded("practice", site.secret, template_id, seed))
    return Draw(problem, recorded(template_id, 1, problem, problem.usual_parts))


Drawn = Annotated[Draw, Depends(_draw)]


@router.get("")
def show(request: Request, draw: Drawn) -> Response:
    return page(request, "practice", draw=draw, typed={}, marks={}, is_revealed=False, next_seed=new_seed())


@router.post("")
def check(request: Request, draw: Drawn, form: Posted, solution: bool = False) -> Response:
    typed = {answer.name: text_in(form, answer.name)[:LONGEST_ANSWER] for answer in draw.record.answers}
    return page(
        request, "practice", draw=draw, typed=typed, marks=draw.marks(typed), is_revealed=solution, next_seed=new_seed()
    )
