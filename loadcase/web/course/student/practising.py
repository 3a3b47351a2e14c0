"""The way from a course into its practice."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from loadcase.web.course.access.sessions import Student
from loadcase.web.practice_server.links import practice_home
from loadcase.web.site import ThisSite

router = APIRouter()


@router.get("/course/practice")
def enter(request: Request, site: ThisSite, student: Student) -> Response:
    return RedirectResponse(practice_home(site, student.id, student.course_id, request.state.home), 303)
