"""Limiting a course's practice to the topics that have been taught."""

from fastapi import APIRouter, Request, Response
from sqlalchemy import update

from loadcase.record.tables.course import courses
from loadcase.web.course.access.sessions import Instructor
from loadcase.web.course.requests import Posted, go, page
from loadcase.web.practice_server.bank import TOPICS
from loadcase.web.practice_server.courses import taught_in
from loadcase.web.site import ThisSite

_HERE = "/teach/practice"
router = APIRouter(prefix=_HERE)


@router.get("")
def topics(request: Request, site: ThisSite, instructor: Instructor) -> Response:
    with site.database.reading() as db:
        return page(request, "taught", topics=TOPICS, taught=taught_in(db, instructor.course_id))


@router.post("")
def limit(request: Request, site: ThisSite, instructor: Instructor, form: Posted) -> Response:
    taught = [topic for topic in TOPICS if topic in form.getlist("topic")] if form.get("open") == "taught" else None
    with site.database.writing() as db:
        db.execute(update(courses).filter_by(id=instructor.course_id).values(taught=taught))
    return go(request, _HERE, saved=1)
