"""The JSON API. It stores nothing: a problem's id is a signed note of how to draw it again."""

import secrets
from typing import Any

from fastapi import APIRouter, HTTPException

from graders.diagrams import Task, true_drawing
from graders.marking.marker import as_drawn
from loadcase.bank import list_templates
from loadcase.transcript import transcript
from loadcase.web.api import models
from loadcase.web.errors import REFUSALS
from loadcase.web.practice.drawings import diagram_marks
from loadcase.web.practice.draws import Draw
from loadcase.web.practice.pools import drawn
from loadcase.web.problems.forms import formula_asked, sign_name
from loadcase.web.problems.readings import FormulaAsked
from loadcase.web.site import Site, ThisSite
from problem_bank.catalogue import Catalogue
from problem_bank.drawing.figure import Figure
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.data import data_text
from problem_bank.kit.quantities import result_of
from problem_bank.kit.settings import options_from
from problem_bank.kit.template import options_of
from problem_bank.quantities.markup import readable

router = APIRouter(prefix="/api/v1", responses=REFUSALS)
_PROBLEM, _RELEASE = "api problem", "api release"


@router.get("/templates", summary="List the bank's templates")
def templates() -> list[models.TemplateEntry]:
    def options(template: str) -> dict[str, list[str | int]]:
        return {name: list(option.values) for name, option in options_of(Catalogue().template(template)).items()}

    return [models.TemplateEntry(**entry, options=options(entry["id"])) for entry in list_templates()]


@router.post("/problems", status_code=201, summary="Draw a fresh problem")
def draw(site: ThisSite, asked: models.ToDraw) -> models.NewQuestion:
    template = Catalogue().template(asked.template)
    options, seed = options_from(template, asked.options), secrets.token_urlsafe(12)
    found = drawn(site.secret, "api", template.id, asked.units, seed, tuple(options.items()), tuple(asked.parts))
    problem_id = site.sign(_PROBLEM, [template.id, asked.units, seed, options, found.digest, *asked.parts])
    return models.NewQuestion(**_question(problem_id, found), release_token=site.sign(_RELEASE, seed))


@router.get("/problems/{problem_id}", summary="Get a problem again")
def problem(site: ThisSite, problem_id: str) -> models.Question:
    return models.Question(**_question(problem_id, _found(site, problem_id)[0]))


@router.post("/problems/{problem_id}/marks", summary="Mark answers")
def mark(site: ThisSite, problem_id: str, sent: models.ToMark) -> models.Marks:
    """Nothing is stored, and tries are not counted."""
    found, _ = _found(site, problem_id)
    names = [answer.name for answer in found.record.answers]
    for name in sent.answers.keys() - names:
        raise InputError(f"This problem has no part '{name}'. {did_you_mean(name, names)}")
    parts = [
        models.PartMarked(
            name=name,
            verdict=each.verdict,
            reason=each.reason,
            score=each.verdict in ("correct", "follow_through"),
            slip=each.slip.id if each.slip else None,
            diagnoses=[models.Diagnosed(**diagnosis) for diagnosis in each.diagnoses_as_json()],
            message=each.feedback,
        )
        for name, each in found.marks(sent.answers).items()
    ]
    if sent.diagrams:
        parts += [
            models.PartMarked(
                name=f"diagrams.{kind}",
                verdict=each.verdict,
                reason=as_drawn([each]).reason,
                score=each.share(),
                message=" ".join(each.messages),
            )
            for kind, each in diagram_marks(found.record, found.problem, sent.diagrams.to_json()).items()
        ]
    return models.Marks(score=sum(part.score for part in parts), max_score=len(parts), parts=parts)


@router.post("/problems/{problem_id}/solution", summary="Release the key and the worked solution")
def solution(site: ThisSite, problem_id: str, sent: models.ToRelease) -> models.Solution:
    found, seed = _found(site, problem_id)
    if site.verify(_RELEASE, sent.release_token) != seed:
        raise HTTPException(403, "This is not the release token that came with this problem.")
    steps, task = found.problem.solution.steps, Task.of(found.problem)
    return models.Solution(
        answers=[result_of(steps[answer.name]) for answer in found.record.answers],
        steps=[result_of(step) for step in steps.values()],
        working=list(transcript(found.problem)),
        diagrams=true_drawing(task) if task else None,
    )


def _found(site: Site, problem_id: str) -> tuple[Draw, str]:
    """The draw, and its seed."""
    if (signed := site.verify(_PROBLEM, problem_id)) is None:
        raise HTTPException(404, "This server drew no problem with this id.")
    template, units, seed, options, digest, *parts = signed
    found = drawn(site.secret, "api", template, units, seed, tuple(options.items()), tuple(parts))
    if found.digest != digest:
        raise HTTPException(410, "An upgrade has changed this template since the problem was drawn. Draw another.")
    return found, seed


def _question(problem_id: str, found: Draw) -> dict[str, Any]:
    problem, record = found.problem, found.record
    figure, task = problem.figure(), Task.of(problem)
    parts = [
        models.PartAsked(
            name=answer.name,
            ask=readable(answer.ask),
            unit=answer.unit,
            sign=sign_name(problem.parts[answer.name].sign),
            choices=list(answer.choices),
            formula=(asked := formula_asked(problem.parts[answer.name])) and FormulaAsked(**asked),
        )
        for answer in record.answers
    ]
    beam = task and models.BeamToDraw(
        stations={
            letter: round(x / task.length_unit.scale, 9) for letter, x in zip(task.letters, task.stations, strict=True)
        },
        length_unit=task.length_unit.text,
        units={kind: unit.text for kind, unit in task.units.items()},
    )
    return {
        "id": problem_id,
        "template": record.template,
        "units": problem.system,
        "statement": readable(record.statement),
        "figure": figure and figure.svg(),
        "data": [
            {"text": data_text(data), "svg": data.svg() if isinstance(data, Figure) else None}
            for data in problem.printed_data
        ],
        "options": record.options,
        "givens": record.givens,
        "parts": parts,
        "beam": beam,
    }
