"""A student at an assignment: their terms, and their work as it stands at the moment that they asked."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated

from fastapi import Depends, HTTPException, Request

from generator.assignment.terms import Terms
from generator.edition.variants import IssuedProblem
from loadcase.record.tables.base import now
from loadcase.web.course.access.sessions import student_of, url
from loadcase.web.course.assignments import handing_in, listing
from loadcase.web.course.assignments.catching_up import catch_up, is_behind
from loadcase.web.course.assignments.extensions import may_see_solution, terms_of, why_closed
from loadcase.web.course.assignments.handing_in import needs_new_numbers
from loadcase.web.course.assignments.issuing import issued_work
from loadcase.web.course.assignments.work import Work, work_of
from loadcase.web.course.requests import Visit, when
from loadcase.web.site import ThisSite


@dataclass(frozen=True)
class Entrance:
    """The assignment has opened, but the student may not have begun."""

    visit: Visit
    terms: Terms
    work: Work | None
    now: datetime

    @property
    def is_waiting(self) -> bool:
        """For them to press Start. Work from before it took one can be looked at once it has closed."""
        return self.terms.needs_a_start and not (self.work and self.terms.is_over(self.now))

    def start(self) -> None:
        if self.work:
            handing_in.start(self.visit.store, self.work, now())
        else:
            issued_work(self.visit.site, self.visit.person, self.visit.homework, self.terms)

    def entered(self) -> "Workspace":
        visit = self.visit
        if self.is_waiting:
            raise HTTPException(303, "Start the assignment first.", {"Location": url(visit.request, visit.path)})
        work = self.work or issued_work(visit.site, visit.person, visit.homework, self.terms)
        return Workspace(visit, self.terms, work, self.now)


@dataclass(frozen=True)
class Workspace:
    visit: Visit
    terms: Terms
    work: Work
    now: datetime

    def problem(self, number: int) -> IssuedProblem:
        for record in self.work.problems:
            if record.number == number:
                return record
        raise HTTPException(404, "This assignment has no such problem. Your instructor may have taken it out.")

    def why_closed(self, record: IssuedProblem) -> str:
        return why_closed(self.terms, self.work.standing(record), self.now)

    def needs_new_numbers(self, record: IssuedProblem) -> bool:
        return needs_new_numbers(self.work, record, self.terms) and not self.why_closed(record)

    def is_released(self, record: IssuedProblem) -> bool:
        return may_see_solution(self.terms, self.work.standing(record), self.now)

    def with_new_numbers(self, record: IssuedProblem) -> "Workspace":
        """If the next attempt needs them."""
        if not self.needs_new_numbers(record):
            return self
        return replace(
            self, work=handing_in.draw_again(self.visit.store, self.work, record, self.visit.homework.assignment)
        )

    def reveal(self, record: IssuedProblem) -> None:
        if not self.is_released(record):
            raise HTTPException(403, "The solutions have not been released to you.")
        handing_in.reveal(self.visit.store, self.work, [record])

    @property
    def has_unseen_solutions(self) -> bool:
        return not all(self.work.standing(record).has_seen_solution for record in self.work.problems)

    @property
    def has_feedback(self) -> bool:
        return self.work.score is not None and all(map(self.is_released, self.work.problems))


def _entrance(request: Request, site: ThisSite, name: str) -> Entrance:
    student = student_of(request, site)
    homework = listing.find(site, student, name)
    if not homework.is_offered:
        raise HTTPException(404, listing.NOT_HERE)
    return entrance_of(Visit(request, site, student, homework))


def entrance_of(visit: Visit) -> Entrance:
    site, student, homework, arrived = visit.site, visit.person, visit.homework, visit.request.state.arrived
    with site.database.reading() as db:
        work = work_of(db, student.id, homework.name)
        terms = terms_of(db, student, homework, work)
    if terms.opens and not terms.has_opened(arrived):
        raise HTTPException(403, f"{homework.title} opens on {when(terms.opens, visit.zone)}.")
    if work and is_behind(work, homework, terms, arrived):
        work = catch_up(site, visit.store, work, arrived)
    return Entrance(visit, terms, work, arrived)


def _workspace(request: Request, site: ThisSite, name: str) -> Workspace:
    return _entrance(request, site, name).entered()


ThisEntrance = Annotated[Entrance, Depends(_entrance)]
ThisWorkspace = Annotated[Workspace, Depends(_workspace)]
