"""Who is at which desk: a course's instructor by their session, or a marker by their link."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Annotated
from urllib.parse import quote

from fastapi import Depends, HTTPException, Request
from fastapi.responses import HTMLResponse, RedirectResponse

from generator.edition.records import Edition
from loadcase.record.entries import Decision
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import storable
from loadcase.web.course.access.sessions import LIFETIME, signed_in, url
from loadcase.web.course.desk.deciding import Said, decision_on
from loadcase.web.course.desk.exams import Board, Exam
from loadcase.web.course.desk.markers import Marker, markers_where
from loadcase.web.course.desk.paper_exams import PaperExam
from loadcase.web.course.desk.scripts import Matter, Script
from loadcase.web.course.requests import when
from loadcase.web.rendering import render
from loadcase.web.site import Site, ThisSite

PURPOSE = "marker"
WITHDRAWN = "This link is incomplete, or has been withdrawn. Ask the instructor for a new one."
_NOT_HERE = "There is no such desk in your course."
_PERSON_ID = re.compile(r"\b[0-9a-f]{32}\b")


@dataclass(frozen=True)
class Seat:
    request: Request
    site: Site
    exam: Exam
    marker: Marker
    #: It comes straight after a page or a save, so the class need not be read again.
    follows_at_once: bool = False

    @cached_property
    def board(self) -> Board:
        return self.exam.recent_board() if self.follows_at_once else self.exam.board()

    @cached_property
    def moment(self) -> datetime:
        return now()

    @cached_property
    def scripts(self) -> list[Script]:
        """Those of the marker's sections."""
        return list(filter(self.marker.has_script, self.board.scripts.values()))

    @property
    def problems(self) -> dict[str, int]:
        return {problem: number for problem, number in self.board.problems.items() if self.marker.has_problem(problem)}

    @property
    def paper(self) -> PaperExam:
        if not isinstance(self.exam, PaperExam):
            raise HTTPException(404, "Online work has no such page. Its marks are on the assignment's own pages.")
        return self.exam

    @property
    def edition(self) -> Edition:
        paper = self.paper
        paper.board()
        return paper.edition

    @property
    def shows_names(self) -> bool:
        return self.marker.is_instructor and "names" in self.request.query_params

    def require(self, problem: str) -> None:
        if problem not in self.problems:
            raise HTTPException(404, "This is not among the problems that you are marking.")

    def script(self, alias: str, problem: str = "") -> Script:
        script = self.board.by_alias.get(alias)
        if problem:
            self.require(problem)
        if script is None or not self.marker.has_script(script) or (problem and problem not in script.problems):
            raise HTTPException(404, "This is not among the scripts that you are marking.")
        return script

    def name_of(self, script: Script) -> str:
        student = script.student
        return f"{student.name} {student.id}".strip() if self.shows_names else f"Script {script.alias[:5].upper()}"

    def with_ids(self, text: str) -> str:
        """A server's record has ids of its own, which mean nothing to people."""
        scripts = self.board.scripts
        return _PERSON_ID.sub(lambda found: scripts[found[0]].student.id if found[0] in scripts else found[0], text)

    def decision(self, matter: Matter, ref: str, said: Said) -> Decision:
        return decision_on(matter, ref, said, self.marker.name, self.moment)

    def save(self, decisions: Sequence[Decision]) -> Board:
        if decisions:
            self.exam.store(decisions)
        return self.exam.board()

    def link(self, *path: str, **query: object) -> str:
        query = {key: value for key, value in ({"names": int(self.shows_names)} | query).items() if value}
        return url(self.request, "/".join(["/desk", *(quote(one, safe="") for one in (self.exam.id, *path))]), **query)

    def go(self, *path: str, **query: object) -> RedirectResponse:
        return RedirectResponse(self.link(*path, **query), 303)

    def page(self, template: str, status: int = 200, /, **context: object) -> HTMLResponse:
        shared = {"seat": self, "board": self.board, "link": self.link, "when": _when}
        return render(self.request, f"course/desk/pages/{template}.html.j2", status, **shared, **context)


def _when(moment: datetime) -> str:
    """In the zone of the machine that serves the desk."""
    local = moment.astimezone()
    assert local.tzinfo
    return when(local, local.tzinfo)


def exam_with(request: Request, exam: str) -> Exam | None:
    find: Callable[[str], Exam | None] = request.app.state.exam_with
    return find(storable(exam))


def _seat(request: Request, site: ThisSite, exam: str) -> Seat:
    if marker_id := site.verify(PURPOSE, request.query_params.get("session", ""), LIFETIME):
        with site.database.reading() as db:
            marker = next(iter(markers_where(db, id=marker_id, is_withdrawn=False)), None)
        if marker is None:
            raise HTTPException(401, WITHDRAWN)
        found = exam_with(request, exam) if marker.exam == exam else None
        request.state.home = url(request, f"/desk/{marker.exam}")
    else:
        if not (person := signed_in(request, site)).is_instructor:
            raise HTTPException(403, "This page is for the people who mark.")
        marker, found = (
            Marker(person.id, exam, person.shown_name, is_instructor=not person.role),
            exam_with(request, exam),
        )
        found = found if found and found.course_id == person.course_id else None
    if found is None:
        raise HTTPException(404, _NOT_HERE)
    return Seat(request, site, found, marker)


AnySeat = Annotated[Seat, Depends(_seat)]


def _head(seat: AnySeat) -> Seat:
    if not seat.marker.is_instructor:
        raise HTTPException(403, "This page is for the instructor.")
    return seat


InstructorsSeat = Annotated[Seat, Depends(_head)]
