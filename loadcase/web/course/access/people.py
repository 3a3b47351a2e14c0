"""Courses, and who is in them. Each context of an LMS is a course; the folder's own is the home course."""

import json
import secrets
from dataclasses import dataclass
from hashlib import sha256

from sqlalchemy import ColumnElement, Connection, bindparam, select, update

from generator.edition.records import Enrolment
from generator.roster.student import Student, tidy
from loadcase.record.database import insert_into
from loadcase.record.tables.course import courses, people
from loadcase.web.course.access.rights import TRIAL, allows

HOME = "home"
_LONGEST_TEXT = 255
# No roster gives a student this id.
_HOST = ""

_WITH_COURSE = select(people, courses.c.title.label("course_title"), courses.c.shares_folder).join(courses)
_BY_ID = _WITH_COURSE.where(people.c.id == bindparam("id"))
_IS_STUDENT = ~people.c.is_instructor & (people.c.role != TRIAL)


@dataclass(frozen=True)
class Arrival:
    """Someone for whom an LMS vouches."""

    platform: str
    context: str
    context_title: str
    subject: str
    name: str = ""
    email: str = ""
    student_id: str = ""
    is_instructor: bool = False
    role: str = ""
    deployment: str = ""
    #: How the LMS's instance names itself, if it does.
    instance: str = ""


@dataclass(frozen=True)
class Person:
    """One person in one course."""

    id: str
    course_id: str
    subject: str
    is_instructor: bool
    student_id: str
    name: str
    email: str
    section: str
    link: str | None
    aliases: list[str]
    extra_time: float
    #: One of those in `rights`, or empty.
    role: str
    course_title: str
    shares_folder: bool

    @property
    def is_host(self) -> bool:
        """Whether they hold the link that is printed at start-up."""
        return self.is_instructor and self.course_id == HOME and not self.role

    def may(self, path: str, method: str = "GET") -> bool:
        return allows(self.role, method, path)

    @property
    def known_as(self) -> str:
        """The identifier that a gradebook is likeliest to have."""
        return self.student_id or self.email or self.subject

    @property
    def shown_name(self) -> str:
        return self.name or self.known_as

    @property
    def student(self) -> Student:
        """As a roster has them. An LMS's own number is no alias, since it may be a classmate's student number."""
        aliases = dict.fromkeys(alias for alias in (self.email, *self.aliases) if alias not in ("", self.known_as))
        return Student(self.known_as, self.name, tuple(aliases), self.section, self.email)

    @property
    def link_path(self) -> str:
        return f"/course/join/{self.link}"


def enrolment_of(person: Person, code: str) -> Enrolment:
    return Enrolment(person.known_as, person.name, list(person.student.aliases), [code], person.section, person.email)


def admit(db: Connection, arrival: Arrival) -> Person:
    """The role is renewed at every launch, and so is whatever else the LMS tells."""
    return keep_arrival(db, _course_of(db, arrival), arrival)


def keep_arrival(db: Connection, course_id: str, arrival: Arrival) -> Person:
    told = {"student_id": arrival.student_id, "name": arrival.name, "email": arrival.email}
    subject = stored_subject(arrival.subject)
    return keep_person(db, course_id, subject, told, is_instructor=arrival.is_instructor, role=arrival.role)


def stored_subject(subject: str) -> str:
    """Tidying could make two subjects one, so an odd one is kept as its digest."""
    return subject if subject == storable(subject) else _digest(subject)


def _digest(value: object) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()


def _course_of(db: Connection, arrival: Arrival) -> str:
    """The same context is the same course if it comes by the same deployment, or from the same instance of the LMS."""
    place, deployment, instance = [arrival.platform, arrival.context], arrival.deployment, storable(arrival.instance)
    where_from = {"platform": storable(arrival.platform), "context": storable(arrival.context)}
    first = _digest(place)[:32]
    rows = db.execute(select(courses).filter_by(**where_from).order_by(courses.c.id))
    namesakes = [row for row in rows if row.id in (first, _digest(place + row.deployments[:1])[:32])]
    same = [row for row in namesakes if deployment in row.deployments or not row.deployments]
    known = next(iter(same or [row for row in namesakes if instance and row.lms_instance == instance]), None)
    course_id: str = known.id if known else _digest([*place, deployment])[:32] if namesakes else first
    _keep_course(db, course_id, storable(arrival.context_title), shares_folder=False, **where_from)
    deployments, before = (known.deployments, known.lms_instance) if known else ([], "")
    if deployment not in deployments or instance not in ("", before):
        told = {"deployments": list(dict.fromkeys([*deployments, deployment])), "lms_instance": instance or before}
        db.execute(update(courses).filter_by(id=course_id).values(told))
    return course_id


def host(db: Connection, title: str, course_id: str = HOME) -> Person:
    """The instructor of a course whose people come in by personal links. The course is made if need be."""
    _keep_course(db, course_id, storable(title), shares_folder=course_id == HOME, platform="", context="")
    return keep_person(db, course_id, _HOST, {"name": "Instructor"}, is_instructor=True)


def _keep_course(db: Connection, course_id: str, title: str, **first: object) -> None:
    adding = insert_into(db, courses).values(id=course_id, title=title or "Untitled course", **first)
    db.execute(adding.on_conflict_do_nothing())
    if title:
        db.execute(update(courses).where(courses.c.id == course_id, courses.c.title != title).values(title=title))


def keep_person(
    db: Connection, course_id: str, subject: str, told: dict[str, str], *, is_instructor: bool, role: str = ""
) -> Person:
    """Add them, or bring them up to date. What is not told this time stays as it was."""
    known = {key: storable(text) for key, text in told.items() if text} | {"is_instructor": is_instructor, "role": role}
    blank = dict.fromkeys(("student_id", "name", "email", "section"), "")
    link = None if db.scalar(select(courses.c.platform).filter_by(id=course_id)) else _new_link()
    adding = insert_into(db, people).values(
        id=secrets.token_hex(16), course_id=course_id, subject=subject, link=link, **(blank | known)
    )
    db.execute(adding.on_conflict_do_update(index_elements=["course_id", "subject"], set_=known))
    [person] = people_where(db, people.c.course_id == course_id, people.c.subject == subject)
    return person


def storable(text: str) -> str:
    return tidy(text.encode(errors="replace").decode())[:_LONGEST_TEXT]


def _new_link() -> str:
    return secrets.token_hex(16)


def renew_link(db: Connection, person: Person) -> None:
    """The old link stops working, and so does every session that came from it."""
    db.execute(update(people).where(people.c.id == person.id, people.c.link.is_not(None)).values(link=_new_link()))


def people_where(db: Connection, *conditions: ColumnElement[bool]) -> list[Person]:
    return [Person(**row) for row in db.execute(_WITH_COURSE.where(*conditions)).mappings()]


def person_with(db: Connection, person_id: str) -> Person | None:
    row = db.execute(_BY_ID, {"id": storable(person_id)}).mappings().first()
    return Person(**row) if row else None


def holder_of(db: Connection, link: str) -> Person | None:
    return next(iter(people_where(db, people.c.link == storable(link))), None)


def students_of(db: Connection, course_id: str) -> list[Person]:
    students = people_where(db, people.c.course_id == course_id, _IS_STUDENT)
    return sorted(students, key=lambda student: (student.shown_name.casefold(), student.id))


def students_after(db: Connection, course_id: str, person_id: str, most: int) -> list[Person]:
    """In the order of their ids."""
    later = _WITH_COURSE.where(people.c.course_id == course_id, _IS_STUDENT, people.c.id > person_id)
    return [Person(**row) for row in db.execute(later.order_by(people.c.id).limit(most)).mappings()]


def share_folder(db: Connection, course_id: str, is_shared: bool) -> None:
    """Offer the folder's online assignments in an LMS's course, or stop."""
    other = (courses.c.id == storable(course_id), courses.c.id != HOME)
    db.execute(update(courses).where(*other).values(shares_folder=is_shared))


def sections_of(db: Connection, course_id: str) -> list[str]:
    return sorted(filter(None, db.scalars(select(people.c.section).filter_by(course_id=course_id).distinct())))
