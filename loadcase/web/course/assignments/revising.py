"""Changing an assignment. Once somebody has answered, a change that could move a mark waits for an instructor.

Until then everyone, newcomers too, has the version that is in force, so equal work always earns equal marks.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from sqlalchemy import Connection, bindparam, exists, select

from generator.assignment.loading import free_name
from generator.edition.corrections import RestatedError, require_same_problems
from generator.edition.records import Edition
from loadcase.record.database import insert_into
from loadcase.record.tables.course import assignments, drafts, editions, people, work
from loadcase.web.course.assignments.editions import editions_of, set_rules
from loadcase.web.course.assignments.extensions import terms_of_class
from loadcase.web.course.assignments.homework import Homework, content_of
from loadcase.web.course.assignments.own_templates import catalogue_of
from loadcase.web.course.assignments.saving import wake
from loadcase.web.course.assignments.work import work_of_class
from loadcase.web.site import Site
from problem_bank.errors import InputError

OF_COURSE = select(assignments).where(assignments.c.course_id == bindparam("course_id"))
_NAMED = OF_COURSE.where(assignments.c.name == bindparam("name"))


def stored(site: Site, db: Connection, course_id: str, name: str) -> Homework | None:
    """As its row has it, whatever has become of its file."""
    row = db.execute(_NAMED, {"course_id": course_id, "name": name}).mappings().first()
    return Homework(catalogue_of(site, db, course_id), **row) if row else None


def lock_of(course_id: str) -> str:
    return f"assignments {course_id}"


@contextmanager
def revising(site: Site, homework: Homework) -> Iterator[tuple[Connection, Homework]]:
    """A transaction in which nobody else changes the assignment, and the assignment as it is by then."""
    with site.database.writing(lock_of(homework.course_id)) as db:
        current = stored(site, db, homework.course_id, homework.name) or homework
        yield db, replace(current, has_file=homework.has_file)


def keep(db: Connection, homework: Homework) -> Homework:
    values = {column.name: getattr(homework, column.name) for column in assignments.c}
    adding = insert_into(db, assignments).values(values)
    db.execute(adding.on_conflict_do_update(index_elements=["course_id", "name"], set_=values))
    return homework


def unused_name(db: Connection, course_id: str, name: str) -> str:
    return free_name(name, set(db.scalars(select(assignments.c.name).filter_by(course_id=course_id))))


def propose(db: Connection, homework: Homework, content: str) -> Homework:
    """Put in force as much of the new content as moves no mark, and hold back the rest."""
    wanted = homework.saying(content)
    if not is_answered(db, homework):
        return put_in_force(db, homework, wanted, regrades=_marking(homework) != _marking(wanted))
    if not is_other_work(homework.content, content):
        words = ("title", "instructions")
        for candidate in (wanted, _with(homework, wanted, *words, "online"), _with(homework, wanted, *words)):
            if _marking(candidate) == _marking(homework) and not _lowers_marks(db, homework, candidate):
                return put_in_force(db, homework, replace(candidate, proposed=content * (candidate is not wanted)))
    return keep(db, replace(homework, proposed=content))


def put_in_force(db: Connection, before: Homework, after: Homework, *, regrades: bool = False) -> Homework:
    """Each student's work follows when it is woken, which is before anyone is next shown it."""
    if regrades:
        after = replace(after, regrades=before.regrades + 1)
        for edition in ruled_editions(db, after, []).values():
            set_rules(db, edition)
    if regrades or before.schedule != after.schedule:
        wake(db, after.course_id, after.name)
    return keep(db, after)


def ruled_editions(db: Connection, homework: Homework, notes: list[str]) -> dict[str, Edition]:
    """Those that a regrade would change, as they would then be, by id."""
    changed = {}
    for edition in editions_of(db, homework):
        templates = edition.templates | homework.assignment.own_templates
        if templates != edition.templates:
            works = work_of_class(db, homework.course_id, homework.name).values()
            issued = [one.paper.variant for one in works if one.edition.id == edition.id]
            try:
                require_same_problems(issued, edition.templates, templates)
            except RestatedError as error:
                templates = homework.assignment.own_templates | edition.templates
                notes.append(f"Those who had begun are still marked by the earlier template. {error}")
        if (ruled := replace(edition, rules=homework.rules, templates=templates)) != edition:
            changed[edition.id] = ruled
    return changed


def is_answered(db: Connection, homework: Homework) -> bool:
    own = select(editions.c.id).filter_by(course_id=homework.course_id, assignment=homework.name)
    handed_in = exists().where(work.c.edition_id.in_(own), work.c.handed_in_at.is_not(None) | (work.c.score >= 0))
    drafted = select(drafts).filter_by(assignment=homework.name).join(people).filter_by(course_id=homework.course_id)
    return bool(db.scalar(select(handed_in | drafted.exists())))


def is_other_work(before: str, after: str) -> bool:
    """Whether it reads as another assignment, as when last week's file is rewritten for this week."""
    old, new = json.loads(before), json.loads(after)
    had, has = templates_in(old["problems"]), templates_in(new["problems"])
    return bool(old["title"] != new["title"] and had != has) or had.isdisjoint(has)


def templates_in(problems: list[Any]) -> set[object]:
    """A topic stands for its templates, and a plain question is known by its words."""
    found: set[object] = set()
    for entry in problems:
        listed = entry if isinstance(entry, dict) else {"template": entry}
        found |= {*map(listed.get, ("template", "topic", "question")), *templates_in(listed.get("from") or [])}
    return found - {None}


def _with(homework: Homework, wanted: Homework, *keys: str) -> Homework:
    data = {key: value for key, value in homework.data.items() if key not in keys}
    return homework.saying(content_of(data | {key: value for key, value in wanted.data.items() if key in keys}))


def _marking(homework: Homework) -> object:
    """All that decides what work earns. The order of the problems and their numbers do not."""
    try:
        assignment = homework.assignment
    except InputError:
        # A template has left the folder, so this is like no version that can be drawn from.
        return homework.content
    slots = {(slot.pick, frozenset(problem.id for problem in slot.problems)) for slot in assignment.slots}
    asked = {key: (one.recipe.template.id, set(one.part_names)) for key, one in assignment.problems.items()}
    return assignment.rules, slots, asked


def _lowers_marks(db: Connection, before: Homework, after: Homework) -> bool:
    """By its terms: a penalty on work that had less, or fewer tries at a choice."""
    if after.schedule is None or after.schedule == before.schedule:
        return False
    terms, earlier = after.schedule.terms, before.schedule and before.schedule.terms.choice_attempts
    if terms.choice_attempts and not (earlier and earlier <= terms.choice_attempts):
        return True
    if terms.late is None:
        return False
    own = terms_of_class(db, after)
    return any(
        own[person_id].share_kept(attempt.made_at) < attempt.kept
        for person_id, one in work_of_class(db, after.course_id, after.name).items()
        for standing in one.progress.standings.values()
        for attempt in standing.tries
        if person_id in own and not attempt.is_reopened
    )
