"""Putting graded work into a server."""

from fastapi import FastAPI

from loadcase.web.course.access.people import host
from loadcase.web.course.access.sessions import SignedOut, signed_out_page
from loadcase.web.course.assignments.catching_up import catch_up_unasked
from loadcase.web.course.assignments.extensions import unclaimed
from loadcase.web.course.assignments.files import faults
from loadcase.web.course.assignments.listing import homeworks_of
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.desk import served
from loadcase.web.course.instructor import (
    api_keys,
    assistants,
    bank,
    downloads,
    editing,
    home,
    next_term,
    outcomes,
    own_problems,
    regrading,
    results,
    student_work,
    students,
    taught,
    term,
)
from loadcase.web.course.student import answering, overview, practising
from loadcase.web.site import Site

_LARGEST_UPLOAD = 5_000_000
_CATCHING_UP_SECONDS = 2


def install(app: FastAPI) -> None:
    site: Site = app.state.site
    teaching = (home, students, assistants, term, next_term, bank, editing, regrading, results, student_work, downloads)
    for part in (answering, overview, practising, own_problems, taught, api_keys, outcomes, *teaching):
        app.include_router(part.router, include_in_schema=False)
    served.install(app)
    app.add_exception_handler(SignedOut, signed_out_page)
    site.guard.body_limits["/teach/"] = _LARGEST_UPLOAD
    site.every(_CATCHING_UP_SECONDS, lambda: catch_up_unasked(site, WorkStore(site.database, app.state.gradebook)))
    if folder := site.settings.course:
        with site.database.writing() as db:
            instructor = host(db, folder.name)
        offered = [homework for homework in homeworks_of(site, instructor.course_id) if homework.is_offered]
        with site.database.reading() as db:
            warnings = [*faults(site), *(fault for one in offered for fault in unclaimed(db, one, instructor))]
        site.notices += [f"Warning: {warning}" for warning in warnings]
        site.notices.append(f"The instructor's link, to keep secret: {site.settings.base_url}{instructor.link_path}")
