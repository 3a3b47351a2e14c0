"""The routes of a launch: login, the LMS's signed answer, and the way in."""

import logging
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import RedirectResponse
from starlette.exceptions import HTTPException

from loadcase.record.tables.course import courses, people
from loadcase.web.course.access.people import Arrival, Person, admit, people_where, storable, stored_subject
from loadcase.web.course.access.rights import ASSISTANT
from loadcase.web.course.access.sessions import entry_url
from loadcase.web.course.assignments.listing import find
from loadcase.web.lti import choosing, keys, logins, queue, roles, rosters
from loadcase.web.lti.addresses import launch_url
from loadcase.web.lti.logins import Login
from loadcase.web.lti.messages import Launch, read_launch
from loadcase.web.lti.platforms import Platform
from loadcase.web.lti.refusal import START_AGAIN, RefusedError
from loadcase.web.practice_server.links import practice_path
from loadcase.web.rendering import render
from loadcase.web.security import allow_framing
from loadcase.web.site import Site, ThisSite
from problem_bank.errors import InputError

router = APIRouter(prefix="/lti", include_in_schema=False)

_log = logging.getLogger("loadcase")
_STEP = "lti/pages/step.html.j2"
_ANOTHER_BROWSER = f"This launch was not begun in this browser, or the browser did not keep its cookie. {START_AGAIN}"


async def _fields(request: Request) -> dict[str, str]:
    """An LMS may send them either way. PostgreSQL cannot hold a NUL."""
    sent = {**request.query_params, **await request.form()}
    return {name: value.replace("\0", "") for name, value in sent.items() if isinstance(value, str)}


Fields = Annotated[dict[str, str], Depends(_fields)]


@router.get("/jwks")
def key_set(site: ThisSite) -> dict[str, object]:
    return keys.key_set(site)


@router.api_route("/login", methods=["GET", "POST"])
def begin_login(request: Request, site: ThisSite, fields: Fields) -> Response:
    with site.database.writing() as db:
        login = logins.begin(db, fields)
    # A page, not a redirect: only the browser can tell whether it kept the cookie.
    allow_framing(request)
    auth_url = login.auth_url(fields, launch_url(site))
    response = render(request, _STEP, step="login", login=login, next=auth_url, fields=fields)
    return _with_cookie(response, login, login.proof, logins.LIFETIME_SECONDS)


@router.post("/launch")
def launch(request: Request, site: ThisSite, fields: Fields) -> Response:
    if "error" in fields:
        reason = (fields.get("error_description") or fields["error"])[:200]
        raise RefusedError(f"The LMS did not sign you in, and says: '{reason}'. {START_AGAIN}")
    login = _login(site, fields)
    if login.is_proved_by(request.cookies.get(login.key, "")):
        return _with_cookie(_enter(request, site, login, fields), login, "", 0)
    if not login.storage_target:
        raise RefusedError(_ANOTHER_BROWSER)
    allow_framing(request)
    kept = {"state": login.state, "id_token": fields.get("id_token", ""), "proof": ""}
    return render(request, _STEP, step="confirm", login=login, fields=kept)


@router.post("/confirm")
def confirm(request: Request, site: ThisSite, fields: Fields) -> Response:
    """Only this site's pages may post here. Otherwise anyone could hand their own proof to another's browser."""
    login = _login(site, fields)
    if not login.is_proved_by(fields.get("proof", "")):
        raise RefusedError(_ANOTHER_BROWSER)
    return _enter(request, site, login, fields)


def _login(site: Site, fields: dict[str, str]) -> Login:
    with site.database.reading() as db:
        return logins.find(db, fields.get("state", ""))


def _with_cookie(response: Response, login: Login, value: str, seconds: int) -> Response:
    # By hand, as Python learnt of Partitioned only in 3.14.
    attributes = f"Max-Age={seconds}; Path=/; Secure; SameSite=None; Partitioned"
    response.headers.append("Set-Cookie", f"{login.key}={value}; {attributes}")
    return response


def _enter(request: Request, site: Site, login: Login, fields: dict[str, str]) -> Response:
    platform = login.platform
    told = read_launch(fields.get("id_token", ""), platform, login.nonce)
    if told.context is None:
        raise RefusedError("The LMS named no course. Open Loadcase from a link inside one.")
    place = roles.place_of(told.roles, told.context.id)
    if place is None or (told.link_settings and not place[0]):
        whom = "instructors" if told.link_settings else "students and instructors"
        raise RefusedError(f"This is for the course's {whom}, and the LMS does not say that you are one.")
    # Only someone who may edit a course is let choose its links.
    if place == (True, "") and not told.link_settings:
        place = True, _teachers_role(site, platform, told)
    who = (told.subject, told.name, told.email, told.lis.person_sourcedid, *place, told.deployment, told.instance.guid)
    with site.database.writing() as db:
        logins.use(db, login)
        person = admit(db, Arrival(platform.issuer, told.context.id, told.context.title, *who))
        rosters.note_service(db, person, platform, told.roster.context_memberships_url)
    found = _own_name(site, person, told.custom.assignment)
    assignment = found or told.custom.assignment
    with site.database.writing() as db:
        queue.link(db, platform, told.subject, person, assignment, told.gradebook.lineitem)
    if told.link_settings:
        return choosing.chooser(request, site, person, platform, told.deployment, told.link_settings)
    if told.custom.practice and not told.custom.assignment:
        drill = practice_path(
            site,
            chosen=told.custom.practice.split(),
            units=told.custom.units or "si",
            learner=person.id,
            course_id=person.course_id,
        )
        return RedirectResponse(drill, 303)
    if assignment and not found and person.is_instructor and not person.role:
        return RedirectResponse(entry_url(request, person, path="/teach/copied"), 303)
    return RedirectResponse(entry_url(request, person, assignment), 303)


def _teachers_role(site: Site, platform: Platform, told: Launch) -> str:
    """If the LMS cannot be asked, nobody gains an instructor's rights by that, and nobody loses them."""
    try:
        return (
            ASSISTANT if rosters.cannot_edit(site, platform, told.roster.context_memberships_url, told.subject) else ""
        )
    except InputError as error:
        _log.warning("The LMS could not be asked whether a teacher may edit their course. %s", error)
    assert told.context
    own = courses.c.platform == storable(platform.issuer), courses.c.context == storable(told.context.id)
    with site.database.reading() as db:
        staff = people_where(db, *own, people.c.is_instructor, people.c.role == "")
    return "" if stored_subject(told.subject) in [one.subject for one in staff] else ASSISTANT


def _own_name(site: Site, person: Person, name: str) -> str | None:
    """A link that was typed by hand may name the assignment's file. None if the course has no such assignment."""
    try:
        return find(site, person, name).name if name else None
    except HTTPException:
        return None
