"""Browsing the bank, choosing problems from it, and previews."""

import secrets

from fastapi import APIRouter, HTTPException, Request, Response

from generator.assignment.loading import free_name
from generator.blueprint import Blueprint
from generator.edition.groups import offers_of
from generator.edition.problems import recorded
from loadcase.record.entries import digest
from loadcase.web.course.access.people import Person
from loadcase.web.course.access.sessions import Instructor, assignment_path
from loadcase.web.course.assignments import listing
from loadcase.web.course.assignments.editions import new_edition
from loadcase.web.course.assignments.homework import Homework, content_of
from loadcase.web.course.assignments.issuing import draw_paper
from loadcase.web.course.assignments.own_templates import catalogue_of
from loadcase.web.course.assignments.revising import propose, revising
from loadcase.web.course.assignments.work import problem_of
from loadcase.web.course.requests import Posted, Teaching, go, page, text_in
from loadcase.web.practice_server.bank import TOPICS
from loadcase.web.site import Site, ThisSite
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.index import LEVELS, Listing, listings
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.kit.template import Template, options_of
from problem_bank.quantities.units import System

router = APIRouter(prefix="/teach")


def _catalogue(site: Site, instructor: Person) -> Catalogue:
    """The folder's own templates may be an exam's, so they are the host's alone."""
    with site.database.reading() as db:
        return catalogue_of(site, db, instructor.course_id, with_folder=instructor.is_host)


def _template(catalogue: Catalogue, template_id: str) -> type[Template]:
    if template_id not in catalogue.ids:
        raise HTTPException(404, "The bank has no such template.")
    return catalogue.template(template_id)


@router.get("/bank")
def bank(request: Request, site: ThisSite, instructor: Instructor, to: str = "") -> Response:
    topics: dict[str, list[Listing]] = {}
    for found in listings(_catalogue(site, instructor)):
        topics.setdefault(TOPICS.get(found.topic, "Your own templates"), []).append(found)
    target = listing.find(site, instructor, to).wanted if to else None
    return page(request, "bank", topics=topics, levels=LEVELS, target=target, once=secrets.token_hex(8))


@router.get("/bank-search")
def search(site: ThisSite, instructor: Instructor, words: str = "", level: str = "") -> list[str]:
    return [found.id for found in listings(_catalogue(site, instructor), words, level or None)]


@router.get("/bank/{template_id}")
def sample(
    request: Request, site: ThisSite, instructor: Instructor, template_id: str, units: System = "si"
) -> Response:
    template = _template(_catalogue(site, instructor), template_id)
    problem = Recipe(template, units).draw(seeded(secrets.token_hex(16)))
    record = recorded(template.id, 1, problem, problem.usual_parts)
    return page(
        request,
        "sample",
        record=record,
        problem=problem,
        options=options_of(template),
        units=units,
        once=secrets.token_hex(8),
    )


@router.post("/bank")
def choose(request: Request, site: ThisSite, instructor: Instructor, form: Posted) -> Response:
    """Add the ticked templates to the assignment named by `to`, or make a new one of them."""
    catalogue = _catalogue(site, instructor)
    if not (chosen := [_template(catalogue, str(name)).id for name in form.getlist("template")]):
        raise InputError("No problem was ticked. Go back and choose at least one.")
    name = text_in(form, "to")
    # The page names each choice, so that both of a double click come to the same.
    once = digest(text_in(form, "once") or secrets.token_hex(16), text_in(form, "title"), *chosen, length=12)
    new = content_of(
        {"title": text_in(form, "title") or "New assignment", "problems": chosen}
        | ({"units": "us"} if text_in(form, "units") == "us" else {})
    )
    homework = (
        listing.find(site, instructor, name) if name else Homework(catalogue, instructor.course_id, f"web-{once}", new)
    )
    with revising(site, homework) as (db, homework):
        data = homework.wanted.pinned_data
        if name and not _is_added(homework.wanted, chosen, text_in(form, "had")):
            taken = set(homework.wanted.assignment.problems)
            for template_id in chosen:
                taken.add(problem_id := free_name(template_id, taken))
                data["problems"].append({"template": template_id, "id": problem_id})
        _ = homework.saying(content_of(data)).assignment
        propose(db, homework, content_of(data))
    return go(request, f"{assignment_path(homework.name, for_instructor=True)}/edit")


def _is_added(homework: Homework, chosen: list[str], had: str) -> bool:
    """Whether these are just what it has gained since the page was shown, when it `had` so many entries."""
    return had.isdecimal() and [entry.template for entry in homework.file.problems[int(had[:4]) :]] == chosen


@router.get("/assignments/{name}/preview")
def preview(visit: Teaching) -> Response:
    """A variant that is nobody's, and is not kept."""
    assignment = visit.homework.wanted.assignment
    edition = new_edition(visit.homework.wanted)
    paper = draw_paper(assignment, edition, "")
    problems = [(record, problem_of(edition, record)) for record in paper.variant.problems]
    offers = offers_of(paper.variant.problems, edition.rules)
    blueprint = Blueprint.of(assignment, edition.rules)
    return visit.page(
        "preview", paper=paper, problems=problems, rules=edition.rules, offers=offers, blueprint=blueprint
    )
