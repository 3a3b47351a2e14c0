"""The assignments that a course has. Finding one takes in whatever has happened to the folder's files."""

import json
import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from statistics import mode

from fastapi import HTTPException, Request
from sqlalchemy import Connection, select

from loadcase.record.tables.course import courses
from loadcase.web.course.access.api_keys import ApiKey
from loadcase.web.course.access.people import Person, storable
from loadcase.web.course.assignments.files import OnlineFile, online_files
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.merging import merged
from loadcase.web.course.assignments.own_templates import catalogue_of
from loadcase.web.course.assignments.revising import (
    OF_COURSE,
    is_other_work,
    keep,
    lock_of,
    propose,
    stored,
    templates_in,
    unused_name,
)
from loadcase.web.site import Site
from problem_bank.errors import InputError
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect

NOT_HERE = "This course has no such assignment. It may have been withdrawn, or not be set up yet."
_log = logging.getLogger("loadcase")


@dataclass(frozen=True)
class Linkable:
    name: str
    title: str
    points: float


def offers(request: Request, course_id: str) -> list[Linkable]:
    """What an LMS may link to."""
    found = []
    for homework in homeworks_of(request.app.state.site, course_id):
        try:
            found += [Linkable(homework.name, homework.title, homework.points)] if homework.is_offered else []
        except InputError as error:
            # One whose template has been taken away must not hide the others.
            _log.warning("%s is not offered to the LMS. %s", homework.title, error)
    return found


def in_use(site: Site, person: Person | ApiKey, name: str) -> Homework:
    if not (homework := find(site, person, name)).is_in_use:
        raise HTTPException(404, NOT_HERE)
    return homework


def find(site: Site, person: Person | ApiKey, name: str) -> Homework:
    """In the person's own course, by its own name or its file's."""
    with site.database.reading() as db:
        homework = stored(site, db, person.course_id, name) if name == storable(name) else None
    if homework and not homework.file_name:
        return homework
    if homework and person.shares_folder:
        file = online_files(site, homework.file_name).get(homework.file_name)
        if file and file.content == homework.file_content:
            return replace(homework, has_file=True)
    listed = homeworks_of(site, person.course_id)
    if found := [one for one in listed if one.name == name] or [one for one in listed if one.file_name == name]:
        return found[0]
    raise HTTPException(404, NOT_HERE)


def homeworks_of(site: Site, course_id: str) -> list[Homework]:
    """In the order in which they are due, removed ones too."""
    with site.database.reading() as db:
        homeworks = _stored(site, db, course_id)
        files = online_files(site) if db.scalar(select(courses.c.shares_folder).filter_by(id=course_id)) else {}
    followed = {(homework.file_name, homework.file_content) for homework in homeworks}
    if any(file.content and (name, file.content) not in followed for name, file in files.items()):
        with site.database.writing(lock_of(course_id)) as db:
            # Read again under the lock, so that an older state of a file never follows a newer one.
            files = _take_in(site, db, course_id, online_files(site))
            homeworks = _stored(site, db, course_id)
    return sorted(
        (
            replace(one, has_file=True, fault=file.fault) if (file := files.get(one.file_name)) else one
            for one in homeworks
        ),
        key=_in_order_due,
    )


def dialect_of(homeworks: Iterable[Homework]) -> Dialect:
    """For a student's pages that belong to no one assignment: that of most of those on offer."""
    files = (homework.file for homework in homeworks if homework.is_offered)
    return mode([Dialect(file.language, file.decimal_mark in ("comma", ",")) for file in files] or [DEFAULT_DIALECT])


def _stored(site: Site, db: Connection, course_id: str) -> list[Homework]:
    catalogue = catalogue_of(site, db, course_id)
    return [Homework(catalogue, **row) for row in db.execute(OF_COURSE, {"course_id": course_id}).mappings()]


def _take_in(site: Site, db: Connection, course_id: str, files: dict[str, OnlineFile]) -> dict[str, OnlineFile]:
    """The files again, with a fault for any whose change could not be taken in."""
    homeworks = [one for one in _stored(site, db, course_id) if one.file_name]
    followers = _followers(homeworks, files)
    for one in homeworks:
        if one.file_name in followers and one not in followers.values():
            # Another assignment's file has taken its file's name.
            keep(db, replace(one, file_name=""))
    for name, file in files.items():
        homework = followers.get(name)
        if homework and (file.fault or (homework.file_name, homework.file_content) == (name, file.content)):
            continue
        if homework:
            try:
                _follow(db, replace(homework, file_name=name), file.content)
            except InputError as error:
                files[name] = OnlineFile(fault=f"The file's changes do not fit with those made here. {error}")
        elif file.content:
            own = unused_name(db, course_id, name)
            keep(db, Homework(site.catalogue, course_id, own, file.content, file_name=name, file_content=file.content))
    return files


def _followers(homeworks: list[Homework], files: Mapping[str, OnlineFile]) -> dict[str, Homework]:
    """Whose each file is. One that has been renamed is known by what it holds."""
    found: dict[str, Homework] = {}
    unsettled = []
    for homework in homeworks:
        own = files.get(homework.file_name)
        if own and (own.fault or not homework.file_content or _is_same(homework.file_content, own.content)):
            found[homework.file_name] = homework
        elif homework.file_content:
            unsettled.append(homework)
    for homework in list(unsettled):
        free = (name for name, file in files.items() if file.content and name not in found)
        if renamed := next((name for name in free if _is_same(homework.file_content, files[name].content)), None):
            found[renamed] = homework
            unsettled.remove(homework)
    return {homework.file_name: homework for homework in unsettled} | found


def _is_same(before: str, after: str) -> bool:
    old, new = json.loads(before), json.loads(after)
    if old["title"] == new["title"]:
        return not templates_in(old["problems"]).isdisjoint(templates_in(new["problems"]))
    return bool(old | {"title": new["title"]} == new)


def _follow(db: Connection, homework: Homework, file_content: str) -> None:
    """What changed in the file is added to what was changed on the web."""
    base, wanted = homework.saying(homework.file_content), homework.saying(file_content)
    if not homework.file_content:
        wanted = homework.wanted
    elif wanted.title == base.title or not is_other_work(base.content, file_content):
        wanted, _ = merged(base, homework.wanted, wanted)
        _ = wanted.assignment
    propose(db, replace(homework, file_content=file_content), wanted.content)


def _in_order_due(homework: Homework) -> tuple[float, str, str]:
    due = homework.schedule and homework.schedule.terms.due
    return due.timestamp() if due else float("inf"), homework.title, homework.name
