"""What one student is allowed: the terms of their section, with their extra time and any extension."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import UTC, datetime
from functools import reduce

from sqlalchemy import Connection, bindparam, select

from generator.assignment.online import MOST_ATTEMPTS, Schedule
from generator.assignment.terms import Extension, Terms
from generator.roster import Directory
from loadcase.record.database import insert_into
from loadcase.record.tables.course import courses, extensions, people
from loadcase.web.course.access.people import Person, people_where, sections_of, students_of
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.saving import wake
from loadcase.web.course.assignments.work import Standing, Work
from loadcase.web.problems.attempt_rules import why_spent

_IS_OWN = (extensions.c.person_id == bindparam("student"), extensions.c.assignment == bindparam("name"))
_GRANTED = select(extensions.c.due, extensions.c.attempts, extensions.c.time_limit)
_OWN = _GRANTED.where(*_IS_OWN)
# Of an assignment that has no `online` block.
_NO_TERMS = Schedule(Terms(None, None, None, "never"), UTC, {}, {})


def extension_of(db: Connection, student: Person, assignment: str) -> Extension:
    """The one that was granted on the web."""
    return Extension(*db.execute(_OWN, {"student": student.id, "name": assignment}).first() or ())


def terms_of(db: Connection, student: Person, homework: Homework, work: Work | None = None) -> Terms:
    schedule, named = homework.schedule or _NO_TERMS, []
    # The whole class is read only to make sure of a name that fits.
    if schedule.extensions and _named([student], schedule):
        named = _named(students_of(db, student.course_id), schedule).get(student.id, [])
    terms = _terms(student, schedule, [*named, extension_of(db, student, homework.name)])
    return replace(terms, started_at=work.started_at) if work and work.started_at else terms


def terms_of_class(db: Connection, homework: Homework) -> dict[str, Terms]:
    """By the person's id."""
    schedule, students = homework.schedule or _NO_TERMS, students_of(db, homework.course_id)
    own = _named(students, schedule)
    granted = _GRANTED.add_columns(people.c.id).join_from(extensions, people)
    for *row, person_id in db.execute(
        granted.where(people.c.course_id == homework.course_id, extensions.c.assignment == homework.name)
    ):
        own.setdefault(person_id, []).append(Extension(*row))
    return {student.id: _terms(student, schedule, own.get(student.id, [])) for student in students}


def _terms(student: Person, schedule: Schedule, granted: list[Extension]) -> Terms:
    terms = schedule.terms_in(student.section).with_extra_time(student.extra_time)
    return reduce(Terms.extended, (one for one in granted if one != Extension()), terms)


def _named(students: Sequence[Person], schedule: Schedule) -> dict[str, list[Extension]]:
    """The extensions that the file grants, by the person's id."""
    ids = {person.student: person.id for person in students}
    directory, found = Directory(ids), dict[str, list[Extension]]()
    for name, extension in schedule.extensions.items():
        if student := directory.find([], name).student:
            found.setdefault(ids[student], []).append(extension)
    return found


def unclaimed(db: Connection, homework: Homework, viewer: Person) -> list[str]:
    """A sentence on each of its terms that reaches no student."""
    return [*_unclaimed_extensions(db, homework, viewer), *_unclaimed_sections(db, homework)]


def _unclaimed_extensions(db: Connection, homework: Homework, viewer: Person) -> list[str]:
    """A file may serve several courses, so only the host is told of names that are not of their own."""
    if not (homework.schedule and homework.schedule.extensions):
        return []
    directory = Directory(person.student for person in students_of(db, homework.course_id))
    matches = {name: directory.find([], name) for name in homework.schedule.extensions}
    reasons = [match.reason for match in matches.values() if match.status == "ambiguous"]
    unknown = [name for name, match in matches.items() if match.status == "unknown"]
    if unknown and viewer.is_host:
        shared = people_where(db, courses.c.shares_folder, ~people.c.is_instructor)
        everyone = Directory(person.student for person in shared)
        reasons += [matches[name].reason for name in unknown if everyone.find([], name).status == "unknown"]
    found = [
        f"In {homework.title}, nobody gets an extension that the file grants, as {reason}. "
        "Write an id or email that the page of students shows."
        for reason in reasons
    ]
    if unknown and not viewer.is_host:
        found.append(
            f"In {homework.title}, {len(unknown)} of the file's extensions fit nobody who has come to this course. "
            "If one is for a student of yours, grant it on their page."
        )
    return found


def _unclaimed_sections(db: Connection, homework: Homework) -> list[str]:
    sections = {name.casefold() for name in sections_of(db, homework.course_id)}
    return [
        f"In {homework.title}, the section '{name}' has dates of its own, but no student here is in it."
        for name in (homework.file.online.sections if homework.file.online else ())
        if name.casefold() not in sections
    ]


def grant(db: Connection, student: Person, assignment: str, extension: Extension) -> None:
    """It replaces any that was granted before."""
    adding = insert_into(db, extensions).values(person_id=student.id, assignment=assignment, **asdict(extension))
    db.execute(adding.on_conflict_do_update(index_elements=["person_id", "assignment"], set_=asdict(extension)))
    wake(db, student.course_id, assignment, student.id)


def why_closed(terms: Terms, standing: Standing, now: datetime) -> str:
    """Why a problem takes no more answers; nothing if it does."""
    if standing.is_reopened:
        return ""
    if terms.is_over(now):
        return "The due time has passed." if terms.ends == terms.closes else "Your time is up."
    return why_spent(standing.used, terms.attempts or MOST_ATTEMPTS, has_seen_solution=standing.has_seen_solution)


def may_see_solution(terms: Terms, standing: Standing, now: datetime) -> bool:
    return not standing.is_reopened and terms.releases(now, used=standing.used, is_solved=standing.is_solved)
