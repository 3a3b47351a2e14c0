"""Problems from the bank, for anyone. Nothing is stored: a problem's id is a signed note of how to draw it again."""

import secrets
from typing import Any

from fastapi import APIRouter, HTTPException

from graders.marking.problem_marks import as_drawn
from graders.marking.verdicts import ACCEPTED
from loadcase.bank import list_templates
from loadcase.web.api import models
from loadcase.web.api.describing import question_of, solution_of, statement_of, verdict_of
from loadcase.web.errors import REFUSALS
from loadcase.web.practice.drawings import diagram_marks
from loadcase.web.practice.draws import Draw
from loadcase.web.practice.pools import drawn
from loadcase.web.site import Site, ThisSite
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.settings import options_from
from problem_bank.kit.template import options_of

router = APIRouter(prefix="/api/v1", responses=REFUSALS)
_PROBLEM, _RELEASE = "api problem", "api release"


@router.get("/templates", summary="List the bank's templates")
def templates() -> list[models.TemplateEntry]:
    def options(template: str) -> dict[str, list[str | int]]:
        return {name: list(option.values) for name, option in options_of(Catalogue().template(template)).items()}

    return [models.TemplateEntry(**entry, options=options(entry["id"])) for entry in list_templates()]


@router.post("/problems", status_code=201, summary="Draw a fresh problem")
def draw(site: ThisSite, asked: models.ToDraw) -> models.NewQuestion:
    template, example = Catalogue().find(str(asked.template))
    options, seed = options_from(template, asked.options, example), secrets.token_urlsafe(12)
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
        models.PartMarked(**verdict_of(each), score=each.verdict in ACCEPTED)
        for each in found.marks(sent.answers).values()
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
    return solution_of(found.record, found.problem)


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
    parts = [question_of(answer, found.problem) for answer in found.record.answers]
    return statement_of(found.record, found.problem) | {"id": problem_id, "parts": parts}
