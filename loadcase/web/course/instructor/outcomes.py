"""Attainment of a course's outcomes, across its online work and the papers that were marked at its desks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request, Response

from graders.results.attainment import USUAL_THRESHOLD, Assessment, Attainment, distinct_titles, threshold_in
from graders.results.attainment_report import WORKBOOK_FILE, attainment_body, attainment_workbook
from loadcase.web.course.access.sessions import Instructor
from loadcase.web.course.assignments import listing
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.paper_sets import sets_of
from loadcase.web.course.desk.seats import exam_with
from loadcase.web.course.instructor.results import class_of
from loadcase.web.course.requests import Posted, Visit, download, go, page, store_of, text_in
from loadcase.web.site import ThisSite

router = APIRouter(prefix="/teach")


@dataclass(frozen=True)
class OutcomesQuery:
    #: By key, all the work that names outcomes and has been handed in.
    assessments: dict[str, Assessment]
    chosen: list[str]
    threshold: str

    def attainment(self) -> Attainment:
        return Attainment.of([self.assessments[key] for key in self.chosen], threshold_in(self.threshold))


def _asked(
    request: Request,
    site: ThisSite,
    instructor: Instructor,
    of: Annotated[list[str] | None, Query()] = None,
    threshold: Annotated[str | None, Query(max_length=20)] = None,
) -> OutcomesQuery:
    """Until the form has been sent, all are chosen."""
    catch_up_all(site, store_of(request), instructor.course_id)
    homeworks = (one for one in listing.homeworks_of(site, instructor.course_id) if not one.is_removed)
    work = (pair for one in homeworks for pair in _assessments(Visit(request, site, instructor, one)))
    found = {key: one for key, one in work if one.outcomes and one.count("absent") < len(one.marks)}
    titles = distinct_titles(one.title for one in found.values())
    found = {key: replace(one, title=title) for (key, one), title in zip(found.items(), titles, strict=True)}
    chosen = [key for key in found if threshold is None or key in (of or ())]
    return OutcomesQuery(found, chosen, threshold or USUAL_THRESHOLD)


def _assessments(visit: Visit) -> Iterator[tuple[str, Assessment]]:
    marks, works = class_of(visit)
    if works:
        yield f"online {visit.homework.name}", Assessment(visit.homework.title, works[0].edition.rules, marks)
    with visit.site.database.reading() as db:
        sets = sets_of(db, visit.homework)
    for exam in filter(None, (exam_with(visit.request, one.id) for one in reversed(sets))):
        board = exam.board()
        if scripts := list(board.scripts.values()):
            marks = [replace(script.marked, student=script.student) for script in scripts]
            yield f"paper {exam.id}", Assessment(f"{board.title}, on paper", scripts[0].edition.rules, marks)


ThisAsked = Annotated[OutcomesQuery, Depends(_asked)]


@router.get("/attainment")
def attainment(request: Request, asked: ThisAsked) -> Response:
    return page(request, "attainment", asked=asked, body=attainment_body(asked.attainment()) if asked.chosen else "")


@router.post("/attainment")
def choose(request: Request, _: Instructor, form: Posted) -> Response:
    path = "/teach/attainment.xlsx" if "as_workbook" in form else "/teach/attainment"
    return go(request, path, of=form.getlist("of"), threshold=text_in(form, "threshold"))


@router.get("/attainment.xlsx")
def workbook(asked: ThisAsked) -> Response:
    return download(attainment_workbook(asked.attainment()), WORKBOOK_FILE)
