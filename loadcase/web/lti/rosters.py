"""Fetching a course's class from its LMS, through Names and Roles."""

from typing import Any

import requests
from fastapi import APIRouter, Request, Response
from pydantic import ValidationError
from pylti1p3.exception import LtiServiceException
from requests.utils import parse_header_links
from sqlalchemy import Connection, select, update
from starlette.datastructures import URL

from loadcase.record.tables.course import courses, people
from loadcase.web.course.access.people import Arrival, Person, keep_arrival, people_where, storable, stored_subject
from loadcase.web.course.access.sessions import Instructor
from loadcase.web.course.assignments.saving import wake
from loadcase.web.course.instructor.students import class_page
from loadcase.web.lti import roles
from loadcase.web.lti.addresses import may_call, origin
from loadcase.web.lti.failures import is_throttled, said_in
from loadcase.web.lti.keys import registration
from loadcase.web.lti.messages import RosterMember
from loadcase.web.lti.platforms import Platform, platform_by_id
from loadcase.web.lti.posting import Poster
from loadcase.web.site import Site, ThisSite
from problem_bank.errors import InputError

router = APIRouter(include_in_schema=False)

SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
_MEDIA_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
_MOODLES_SERVICES = "/mod/lti/services.php"
_MOST_PAGES, _MOST_MEMBERS = 500, 20_000
_ALLOW_IT = "Its administrator can allow Names and Roles for the tool. Then open Loadcase again from the course."


def note_service(db: Connection, person: Person, platform: Platform, url: str) -> None:
    if url:
        changed = update(courses).filter_by(id=person.course_id).where(courses.c.roster_url != url)
        db.execute(changed.values(roster_url=url, roster_platform=platform.id))


@router.post("/teach/roster")
def fetch_class(request: Request, site: ThisSite, instructor: Instructor) -> Response:
    try:
        members = _members(site, instructor.course_id)
    except InputError as error:
        return class_page(request, site, instructor, 422, error=f"{error} Nobody was added.")
    active = [one for one in members if one.status in ("", "Active") and roles.place_of(one.roles) == (False, "")]
    with site.database.writing(f"roster {instructor.course_id}") as db:
        notes = _enrol(db, instructor.course_id, {stored_subject(one.user_id): one for one in active})
    return class_page(request, site, instructor, notes=notes)


def _members(site: Site, course_id: str) -> list[RosterMember]:
    with site.database.reading() as db:
        url, platform_id = db.execute(select(*courses.c["roster_url", "roster_platform"]).filter_by(id=course_id)).one()
        platform = platform_by_id(db, platform_id)
    if platform is None:
        raise InputError(f"The LMS has not offered its roster. {_ALLOW_IT}")
    return _fetched(Poster(registration(site, platform)), platform, url)


def cannot_edit(site: Site, platform: Platform, url: str, subject: str) -> bool:
    """Whether someone whom a launch calls an instructor is a non-editing teacher in Moodle.

    Moodle's launch calls every teacher an instructor. Its roster keeps that word for those who may edit the course,
    and calls the others learners. A manager who is not enrolled is in neither list.
    """
    if _MOODLES_SERVICES not in url:
        return False
    connection = Poster(registration(site, platform))

    def is_listed_as(role: str) -> bool:
        listed = _fetched(connection, platform, str(URL(url).include_query_params(role=role)))
        return any(member.user_id == subject for member in listed)

    # The short list first, so that an editing teacher never waits for the whole class.
    return not is_listed_as("Instructor") and is_listed_as("Learner")


def _fetched(connection: Poster, platform: Platform, url: str) -> list[RosterMember]:
    try:
        return _all_pages(connection, platform, url)
    except LtiServiceException as error:
        advice = _ALLOW_IT if error.response.status_code in (400, 401, 403) else ""
        advice = "It is busy, so try again in a minute." if is_throttled(error.response) else advice
        raise InputError(f"The LMS did not give its roster{said_in(error.response)}. {advice}".strip()) from error
    except (ValidationError, requests.JSONDecodeError, KeyError, TypeError) as error:
        raise InputError("The LMS's answer was not a roster.") from error
    except requests.RequestException as error:
        raise InputError("The LMS could not be reached.") from error


def _all_pages(connection: Poster, platform: Platform, first: str) -> list[RosterMember]:
    members: list[RosterMember] = []
    url: str | None = first
    for _ in range(_MOST_PAGES):
        # Each page is asked for with the LMS's token.
        if not (url and may_call(url, platform.token_url) and origin(url) == origin(first)):
            raise InputError("The LMS gave an address for its roster that cannot be used.")
        answer = connection.make_service_request([SCOPE], url, accept=_MEDIA_TYPE, case_insensitive_headers=True)
        body: Any = answer["body"]
        members += map(RosterMember.model_validate, body["members"])
        if len(members) > _MOST_MEMBERS:
            break
        # pylti1p3 finds the next page only if its `rel` is quoted and comes first, which no LMS has to do.
        links = parse_header_links(answer["headers"].get("link", ""))
        if (url := next((link["url"] for link in links if link.get("rel") == "next"), None)) is None:
            return members
    raise InputError(f"The LMS's roster has more than {_MOST_MEMBERS:,} people or {_MOST_PAGES} pages.")


def _enrol(db: Connection, course_id: str, listed: dict[str, RosterMember]) -> list[str]:
    """Nobody is removed, and only a launch changes a role."""
    known = {person.subject: person for person in people_where(db, people.c.course_id == course_id)}
    # Moodle lists its non-editing teachers as learners.
    listed = {
        subject: one for subject, one in listed.items() if not (subject in known and known[subject].is_instructor)
    }
    for subject, member in listed.items():
        told = (member.name, member.email, member.lis_person_sourcedid)
        if person := known.get(subject):
            before = (person.name, person.email, person.student_id)
            is_same = all(storable(new) in ("", old) for new, old in zip(told, before, strict=True))
            if is_same or person.role:
                continue
            # An extension in the file may name their new id or address.
            wake(db, course_id, person_id=person.id)
        keep_arrival(db, course_id, Arrival("", "", "", member.user_id, *told))
    gone = [one.shown_name for one in known.values() if not (one.is_instructor or one.role or one.subject in listed)]
    notes = [f"Students in the LMS: {len(listed)}. New here: {len(listed.keys() - known.keys())}."]
    return notes + [f"The LMS no longer lists these, whose work is kept: {'; '.join(sorted(gone))}."] * bool(gone)
