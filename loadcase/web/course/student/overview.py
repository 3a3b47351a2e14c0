"""A student's course, their marks for the term, and an assignment as a whole."""

import secrets
from dataclasses import replace

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import RedirectResponse

from loadcase.record.tables.base import now
from loadcase.web.course.access.people import holder_of
from loadcase.web.course.access.sessions import Student, entry_url
from loadcase.web.course.assignments import handing_in, listing, printing
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.drafts import drafts_of
from loadcase.web.course.assignments.extensions import terms_of
from loadcase.web.course.assignments.own_templates import offered_for_practice
from loadcase.web.course.assignments.work import work_of
from loadcase.web.course.desk.own_papers import released_to
from loadcase.web.course.requests import Posted, page, store_of, text_in
from loadcase.web.course.student.workspace import Entrance, ThisEntrance, ThisWorkspace
from loadcase.web.course.term.marks import term_marks
from loadcase.web.security.rates import RateLimit
from loadcase.web.site import ThisSite

router = APIRouter(prefix="/course")
_GUESSES_AT_A_CODE = RateLimit(per_second=1 / 30, burst=10)


@router.get("/join/{link}")
def join(request: Request, site: ThisSite, link: str) -> Response:
    with site.database.reading() as db:
        person = holder_of(db, link)
    if person is None:
        raise HTTPException(404, "This link is incomplete, or has been replaced. Ask your instructor for yours.")
    return RedirectResponse(entry_url(request, person), 303)


@router.get("")
def home(request: Request, site: ThisSite, student: Student) -> Response:
    offered = [homework for homework in listing.homeworks_of(site, student.course_id) if homework.is_offered]
    catch_up_all(site, store_of(request), student.course_id, person_id=student.id)
    with site.database.reading() as db:
        works = [(homework, work_of(db, student.id, homework.name)) for homework in offered]
        listed = [(homework, terms_of(db, student, homework, work), work) for homework, work in works]
        papers = released_to(db, student)
        practice = offered_for_practice(site, db, student.course_id)
    return page(
        request, "course", 200, listing.dialect_of(offered), listed=listed, practice=practice, papers=papers, now=now()
    )


@router.get("/marks")
def marks(request: Request, site: ThisSite, student: Student) -> Response:
    dialect = listing.dialect_of(listing.homeworks_of(site, student.course_id))
    return page(request, "marks", 200, dialect, term=term_marks(site, store_of(request), student, student))


@router.get("/assignments/{name}")
def overview(entrance: ThisEntrance) -> Response:
    if entrance.is_waiting:
        return _start_page(entrance)
    workspace = entrance.entered()
    with workspace.visit.site.database.reading() as db:
        drafts = drafts_of(db, workspace.work)
    return workspace.visit.page("assignment", workspace=workspace, drafts=drafts)


def _start_page(entrance: Entrance, refusal: str = "") -> Response:
    ends = replace(entrance.terms, started_at=entrance.now).ends
    return entrance.visit.page("start", 403 if refusal else 200, entrance=entrance, ends=ends, refusal=refusal)


@router.post("/assignments/{name}/start")
def start(entrance: ThisEntrance, form: Posted) -> Response:
    visit, terms = entrance.visit, entrance.terms
    if not entrance.is_waiting:
        return visit.go()
    if terms.is_over(entrance.now):
        return _start_page(entrance, "It has closed, so it cannot be started.")
    if terms.access_code:
        _GUESSES_AT_A_CODE.spend(visit.request, visit.person.id)
        if not secrets.compare_digest(_bare(text_in(form, "code")), _bare(terms.access_code)):
            return _start_page(entrance, "That is not the access code. Ask whoever is supervising.")
    entrance.start()
    return visit.go()


def _bare(code: str) -> bytes:
    return "".join(code.split()).casefold().encode(errors="replace")


@router.get("/assignments/{name}/paper.pdf")
def paper(workspace: ThisWorkspace) -> Response:
    visit, work = workspace.visit, workspace.work
    edition = replace(work.edition, title=visit.homework.title)
    printed = visit.site.in_helper_process(printing.own_paper, edition, work.paper, work.marked(visit.person).student)
    return visit.download(printed, "paper.pdf")


@router.post("/assignments/{name}/feedback.pdf")
def feedback(workspace: ThisWorkspace) -> Response:
    if not workspace.has_feedback:
        raise HTTPException(403, "There is feedback once your work has its total and all its solutions are released.")
    visit = workspace.visit
    work = handing_in.reveal(visit.store, workspace.work, workspace.work.problems)
    edition, counted = (
        replace(work.edition, title=visit.homework.title),
        replace(work.paper, variant=work.counted_variant),
    )
    printed = visit.site.in_helper_process(printing.own_feedback, edition, counted, work.marked(visit.person))
    return visit.download(printed, "feedback.pdf")
