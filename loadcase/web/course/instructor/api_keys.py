"""Issuing and withdrawing the course's keys to the API."""

from fastapi import APIRouter, Request, Response

from loadcase.web.course.access.api_keys import issue_key, keys_of, withdraw_key
from loadcase.web.course.access.people import Person
from loadcase.web.course.access.sessions import Instructor
from loadcase.web.course.requests import Posted, go, page, text_in
from loadcase.web.site import Site, ThisSite
from problem_bank.errors import InputError

_HERE = "/teach/keys"
router = APIRouter(prefix=_HERE)


@router.get("")
def keys(request: Request, site: ThisSite, instructor: Instructor) -> Response:
    return _page(request, site, instructor)


def _page(request: Request, site: Site, instructor: Person, secret: str = "", error: str = "") -> Response:
    with site.database.reading() as db:
        listed = keys_of(db, instructor.course_id)
    status = 422 if error else 200
    return page(request, "api_keys", status, keys=listed, secret=secret, error=error, base_url=site.settings.base_url)


@router.post("")
def issue(request: Request, site: ThisSite, instructor: Instructor, form: Posted) -> Response:
    try:
        with site.database.writing(f"keys {instructor.course_id}") as db:
            secret = issue_key(db, instructor, text_in(form, "name"))
    except InputError as error:
        return _page(request, site, instructor, error=str(error))
    return _page(request, site, instructor, secret)


@router.post("/withdrawal")
def withdraw(request: Request, site: ThisSite, instructor: Instructor, form: Posted) -> Response:
    with site.database.writing() as db:
        withdraw_key(db, instructor.course_id, text_in(form, "key"))
    return go(request, _HERE)
