"""The editor in which an instructor turns a problem into a template, and the course's list of them."""

import secrets
from base64 import b64encode
from dataclasses import asdict, replace
from typing import Annotated, Any

from fastapi import APIRouter, Body, HTTPException, Request, Response
from pydantic import Base64Bytes, BaseModel, Field
from sqlalchemy import Connection, Row, delete, select, update

from generator.edition.problems import recorded
from loadcase.record.database import insert_into
from loadcase.record.entries import digest
from loadcase.record.tables.course import assignments, editions, own_templates
from loadcase.web.course.access.people import Person
from loadcase.web.course.access.sessions import Instructor
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.own_templates import catalogue_of, with_sources
from loadcase.web.course.assignments.revising import lock_of, stored, templates_in
from loadcase.web.course.requests import Posted, download, go, page, text_in
from loadcase.web.site import Site, ThisSite
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.yaml_templates.entries import LONGEST_TEXT
from problem_bank.yaml_templates.loading import checks_of, load, read_template
from problem_bank.yaml_templates.pasted import offers_in
from problem_bank.yaml_templates.pictures import apart, backdrop_of, together
from problem_bank.yaml_templates.steps import SIGNS

router = APIRouter(prefix="/teach/problems")

_NAME = "Your problem"
_DRAWS_TO_AUDIT = 6
_MOST_TEMPLATES = 300


class ProblemForm(BaseModel):
    text: str
    picture: Base64Bytes = b""
    #: The digest of the saved template that the page last saw, if any.
    digest: str = ""

    @property
    def source(self) -> str:
        """A downloaded file may be pasted whole, with its picture."""
        text, picture = apart(self.text.encode(errors="replace").decode())
        return together(text, self.picture or picture)


class PictureForm(BaseModel):
    picture: Base64Bytes


def _row(db: Connection, person: Person, template_id: str) -> Row[Any] | None:
    return db.execute(
        select(own_templates).filter_by(course_id=person.course_id, id=template_id.replace("\0", ""))
    ).first()


def _saved(db: Connection, person: Person, template_id: str) -> Row[Any]:
    if (row := _row(db, person, template_id)) is None:
        raise HTTPException(404, "This course has no such problem. It may have been deleted.")
    return row


@router.get("")
def listed(request: Request, site: ThisSite, instructor: Instructor) -> Response:
    with site.database.reading() as db:
        catalogue = catalogue_of(site, db, instructor.course_id)
        query = select(own_templates.c.id, own_templates.c.is_offered).filter_by(course_id=instructor.course_id)
        rows = db.execute(query.order_by("id")).all()
    titles = {row.id: catalogue.template(row.id).title for row in rows if row.id in catalogue.ids}
    return page(request, "own_problems", rows=rows, titles=titles, once=secrets.token_hex(8))


@router.get("/editor")
def editor(request: Request, site: ThisSite, instructor: Instructor, of: str = "") -> Response:
    with site.database.reading() as db:
        row = _saved(db, instructor, of) if of else None
    text, picture = apart(row.source if row else "")
    pixels = b64encode(picture and backdrop_of(picture).data).decode()
    return page(
        request,
        "own_problem",
        signs=SIGNS,
        pixels=pixels,
        text=text,
        picture=b64encode(picture).decode(),
        digest=row.digest if row else "",
    )


@router.post("/givens")
def givens(_: Instructor, text: Annotated[str, Body(embed=True), Field(max_length=LONGEST_TEXT)]) -> dict[str, object]:
    offers, rest = offers_in(text)
    return {"offers": list(map(asdict, offers)), "rest": rest}


@router.post("/picture")
def picture(_: Instructor, upload: PictureForm) -> dict[str, str]:
    """Only its pixels go back, even to whoever sent it."""
    return {"picture": b64encode(backdrop_of(upload.picture).data).decode()}


@router.post("/preview")
def preview(request: Request, _: Instructor, draft: ProblemForm) -> Response:
    template = read_template(_NAME, draft.source)
    problem = Recipe(template, "si").draw(seeded(secrets.token_hex(16)))
    record = recorded(template.id, 1, problem, problem.usual_parts)
    return page(request, "own_preview", record=record, problem=problem, checks=checks_of(template))


@router.post("/audit")
def audit(_: Instructor, draft: ProblemForm) -> list[str]:
    from loadcase.auditing.templates import audit_template

    faults = audit_template(read_template(_NAME, draft.source), _DRAWS_TO_AUDIT)
    return [fault.partition(" [--seed")[0] for fault in faults]


@router.post("/save")
def save(site: ThisSite, instructor: Instructor, draft: ProblemForm) -> dict[str, str]:
    source, course_id = draft.source, instructor.course_id
    template = load(_NAME, source)
    Recipe(template, "si").draw(seeded("save")).figure()
    values = {"source": source, "digest": digest(source)}
    with site.database.writing(lock_of(course_id)) as db:
        row, catalogue = _row(db, instructor, template.id), catalogue_of(site, db, course_id)
        if row and row.digest not in (draft.digest, values["digest"]):
            raise HTTPException(
                409,
                f"Another version of '{template.id}' has been saved, which this page has not seen. Change the id to "
                "keep both.",
            )
        if not row and (template.id in catalogue.ids or catalogue.source_of(template.id)):
            raise InputError(f"The id '{template.id}' is taken. Choose another.")
        if not row and len(catalogue.own) >= _MOST_TEMPLATES + len(site.catalogue.own):
            raise InputError(f"A course can have {_MOST_TEMPLATES} problems of its own. Delete some.")
        changed = with_sources(catalogue, {template.id: source})
        for homework in _users(site, db, course_id, template.id):
            _require_fit(db, homework, changed)
        adding = insert_into(db, own_templates).values(course_id=course_id, id=template.id, is_offered=False, **values)
        db.execute(adding.on_conflict_do_update(index_elements=["course_id", "id"], set_=values))
    return {"id": template.id, "digest": values["digest"]}


def _users(site: Site, db: Connection, course_id: str, template_id: str) -> list[Homework]:
    """The assignments that name it, as they are and as they are proposed."""
    names = db.scalars(select(assignments.c.name).filter_by(course_id=course_id)).all()
    homeworks = filter(None, (stored(site, db, course_id, name) for name in names))
    versions = (version for homework in homeworks for version in (homework, homework.wanted))
    return [one for one in versions if template_id in templates_in(one.data["problems"])]


def _require_fit(db: Connection, homework: Homework, catalogue: Catalogue) -> None:
    after, remedy = replace(homework, catalogue=catalogue), "Change the id to save it as a new problem."
    try:
        problems = after.assignment.problems
    except InputError as error:
        raise InputError(f"{homework.title} would no longer work. {error} {remedy}") from None
    if db.scalar(select(editions.c.id).filter_by(course_id=homework.course_id, assignment=homework.name).limit(1)):
        before = [problem.definition() for problem in homework.assignment.problems.values()]
        if (before, homework.rules) != ([problem.definition() for problem in problems.values()], after.rules):
            raise InputError(f"{homework.title} has been issued, so its parts, points and options must stay. {remedy}")


@router.get("/download")
def as_yaml(site: ThisSite, instructor: Instructor, of: str = "") -> Response:
    with site.database.reading() as db:
        row = _saved(db, instructor, of)
    return download(row.source.encode(), f"{row.id}.yaml")


@router.post("")
def change(request: Request, site: ThisSite, instructor: Instructor, form: Posted) -> Response:
    """Offer one for practice, make it private again, or delete it."""
    action = text_in(form, "action")
    with site.database.writing(lock_of(instructor.course_id)) as db:
        which = {"course_id": instructor.course_id, "id": _saved(db, instructor, text_in(form, "of")).id}
        if action != "delete":
            db.execute(update(own_templates).filter_by(**which).values(is_offered=action == "offer"))
        elif users := _users(site, db, instructor.course_id, which["id"]):
            raise HTTPException(409, f"{users[0].title} uses this problem, so it was not deleted.")
        else:
            db.execute(delete(own_templates).filter_by(**which))
    return go(request, "/teach/problems")
