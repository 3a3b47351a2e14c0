"""A change that affects work already done: whom it affects and how, and then the instructor's choice."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from fastapi import APIRouter, HTTPException, Response

from generator.edition.problems import template_if_possible
from generator.edition.variants import IssuedProblem
from loadcase.record.entries import digest
from loadcase.record.tables.base import now
from loadcase.web.course.access.people import students_of
from loadcase.web.course.access.sessions import assignment_path
from loadcase.web.course.assignments.catching_up import remarked
from loadcase.web.course.assignments.extensions import terms_of_class, why_closed
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.revising import (
    is_other_work,
    keep,
    put_in_force,
    revising,
    ruled_editions,
    unused_name,
)
from loadcase.web.course.assignments.work import Work, work_of_class
from loadcase.web.course.requests import Marking, Posted, Teaching, go, text_in

router = APIRouter(prefix="/teach/assignments/{name}")


@router.get("/regrade")
def preview(visit: Marking, check: bool = False) -> Response:
    """Marking a class again takes seconds, so if nothing has changed it is done only to `check`."""
    homework, notes, moves, effects = visit.homework, list[str](), [], Counter[str]()
    wanted = replace(homework.wanted, regrades=homework.regrades + 1)
    with visit.site.database.reading() as db:
        editions = ruled_editions(db, wanted, notes)
        if not (check or homework.proposed or editions or notes):
            return visit.page("unchanged")
        class_terms, works = terms_of_class(db, wanted), work_of_class(db, homework.course_id, homework.name)
        for student in students_of(db, homework.course_id):
            if not (work := works.get(student.id)) or student.id not in class_terms:
                continue
            terms = replace(class_terms[student.id], started_at=work.started_at)
            after = remarked(db, replace(work, edition=editions.get(work.edition.id, work.edition)), wanted, terms)
            closed = {record.id for record in after.problems if why_closed(terms, after.standing(record), now())}
            effects.update(set(_effects(work, after, closed, wanted)))
            before, then = work.marked(), after.marked()
            is_moved = (work.score, work.max_score) != (then.score, then.max_score)
            if is_moved and {before.status, then.status} != {"absent"}:
                moves.append((student, before, then))
    if moves and not (homework.proposed or editions or effects):
        notes.append("The assignment has not changed, but this release of Loadcase marks some answers otherwise.")
    return visit.page(
        "regrade",
        moves=sorted(moves, key=lambda move: -abs(move[2].score_so_far - move[1].score_so_far)),
        effects=sorted(effects.items()),
        notes=dict.fromkeys(notes),
        has_change=bool(homework.proposed or editions or moves or effects),
        is_other_work=is_other_work(homework.content, wanted.content),
        wanted=wanted,
        begun=len(works),
        about=digest(wanted.content),
    )


def _effects(before: Work, after: Work, closed: set[str], wanted: Homework) -> Iterator[str]:
    """What happens to one student's paper."""
    had, has = ({record.id: record for record in work.problems} for work in (before, after))
    for key in had.keys() - has.keys():
        answers = " Their answers to it stop counting, but are kept." if before.standing(had[key]).used else ""
        yield f"'{_title(before, had[key])}' is taken off their paper.{answers}"
    for key, record in has.items():
        old = {part.name for part in had[key].parts} if key in had else set()
        new, title = {part.name for part in record.parts}, _title(after, record)
        if new - old:
            added = f"'{title}' gains a part." if old else f"'{title}' is added to their paper."
            yield f"{added} It is closed to them, so they cannot answer it." if key in closed else added
        if old - new:
            yield f"'{title}' loses a part, whose points go to its other parts."
        if record.template != wanted.assignment.problems[key].recipe.template.id:
            yield f"'{title}' is now another problem, but they keep the one that they were given."


def _title(work: Work, record: IssuedProblem) -> str:
    template = template_if_possible(record.template, work.edition.templates)
    return template.title if template else record.id


@router.post("/regrade")
def decide(visit: Teaching, form: Posted) -> Response:
    choice = text_in(form, "choice")
    with revising(visit.site, visit.homework) as (db, homework):
        if choice and not homework.proposed:
            # The second of a double click.
            return go(visit.request, "/teach")
        if text_in(form, "about") != digest(homework.wanted.content):
            raise HTTPException(409, "The assignment has changed since the preview, so nothing was done. Look again.")
        if choice == "discard":
            keep(db, replace(homework, proposed=""))
            return visit.go()
        if choice == "separate":
            keep(db, replace(homework, proposed="", file_name="", file_content=""))
            name = unused_name(db, homework.course_id, homework.file_name or homework.name)
            keep(db, replace(homework.wanted, name=name, regrades=0, keeps_old_defaults=False))
            return go(visit.request, assignment_path(name, for_instructor=True))
        put_in_force(db, homework, homework.wanted, regrades=True)
    return visit.go(regraded=1)
