"""What the routes of graded work share."""

from collections.abc import AsyncIterator
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from functools import partial
from typing import Annotated
from urllib.parse import quote

from fastapi import Depends, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.datastructures import FormData

from generator.assignment.times import duration_text
from generator.files import file_stem
from loadcase.web.course.access.people import Person
from loadcase.web.course.access.sessions import Instructor, assignment_path, home_path, opening_path, url
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.listing import find
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.scores import gradebook_of
from loadcase.web.rendering import render
from loadcase.web.site import Site, ThisSite
from loadcase.web.templating import environment
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect

_MEDIA_TYPES = {"pdf": "application/pdf", "zip": "application/zip", "csv": "text/csv", "yaml": "application/yaml"}
_MEDIA_TYPES["xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class Visit:
    """Someone's request about one of their own course's assignments."""

    request: Request
    site: Site
    person: Person
    homework: Homework

    @property
    def path(self) -> str:
        return assignment_path(self.homework.name, for_instructor=self.person.is_instructor)

    @property
    def zone(self) -> tzinfo:
        return self.homework.schedule.zone if self.homework.schedule else UTC

    @property
    def store(self) -> WorkStore:
        return store_of(self.request)

    def page(self, template: str, status: int = 200, /, **context: object) -> HTMLResponse:
        context |= {"homework": self.homework, "here": self.path, "zone": self.zone}
        return page(self.request, template, status, self.homework.rules.dialect, **context)

    def go(self, further: str = "", fragment: str = "", **query: object) -> RedirectResponse:
        return go(self.request, self.path + further, fragment, **query)

    def download(self, data: bytes, ending: str) -> Response:
        return download(data, self.file_name(ending))

    def file_name(self, ending: str) -> str:
        return file_stem(self.homework.title, ending, is_shared=False)


def store_of(request: Request) -> WorkStore:
    return WorkStore(request.app.state.site.database, gradebook_of(request))


def _teaching(request: Request, site: ThisSite, instructor: Instructor, name: str) -> Visit:
    return Visit(request, site, instructor, find(site, instructor, name))


Teaching = Annotated[Visit, Depends(_teaching)]


def _marking(visit: Teaching) -> Visit:
    catch_up_all(visit.site, visit.store, visit.homework.course_id, visit.homework.name)
    return visit


#: For a page that shows marks, which are first brought up to date.
Marking = Annotated[Visit, Depends(_marking)]


async def _form(request: Request) -> AsyncIterator[FormData]:
    async with request.form(max_fields=10_000) as form:
        yield form


Posted = Annotated[FormData, Depends(_form)]


def text_in(form: FormData, field: str) -> str:
    value = form.get(field)
    return tidied(value) if isinstance(value, str) else ""


def tidied(text: str) -> str:
    """PostgreSQL cannot hold a NUL."""
    return text.replace("\r\n", "\n").replace("\0", "").strip()


def page(
    request: Request, template: str, status: int = 200, dialect: Dialect = DEFAULT_DIALECT, /, **context: object
) -> HTMLResponse:
    person = request.state.person
    shared = {"person": person, "home": home_path(person), "link": partial(url, request), "path_of": assignment_path}
    path = f"course/{'instructor' if person.is_instructor else 'student'}/pages/{template}.html.j2"
    return render(request, path, status, DEFAULT_DIALECT if person.is_instructor else dialect, **shared, **context)


def go(request: Request, path: str, fragment: str = "", **query: object) -> RedirectResponse:
    return RedirectResponse(url(request, path, **query) + (fragment and f"#{quote(fragment)}"), 303)


def download(data: bytes, safe_name: str) -> Response:
    media_type = _MEDIA_TYPES[safe_name.rpartition(".")[2]]
    return Response(data, headers={"Content-Disposition": f'attachment; filename="{safe_name}"'}, media_type=media_type)


def when(moment: datetime, zone: tzinfo) -> str:
    local = moment.astimezone(zone)
    return f"{local:%a} {local.day} {local:%b %Y, %H:%M %Z}"


# As globals, the macros that use only these can be imported without the page's context, and so once for all.
environment.globals.update(when=when, duration=duration_text, opening_path=opening_path)
