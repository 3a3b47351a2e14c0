"""The keys with which a college's own system reaches one course. Only a key's digest is kept."""

import secrets
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256

from sqlalchemy import Connection, bindparam, delete, insert, select

from loadcase.record.tables.base import now
from loadcase.record.tables.course import api_keys, courses
from loadcase.web.course.access.people import Person, storable
from problem_bank.errors import InputError

_MOST_KEYS = 50
_WITH_COURSE = select(api_keys, courses.c.shares_folder, courses.c.platform).join(courses)
_BY_DIGEST = _WITH_COURSE.where(api_keys.c.digest == bindparam("wanted"))


@dataclass(frozen=True)
class ApiKey:
    digest: str
    course_id: str
    name: str
    issued_by: str
    made_at: datetime
    shares_folder: bool
    #: The LMS that the course's people come in from, if there is one.
    platform: str


def keys_of(db: Connection, course_id: str) -> list[ApiKey]:
    own = _WITH_COURSE.where(api_keys.c.course_id == course_id).order_by(api_keys.c.made_at)
    return [ApiKey(**row) for row in db.execute(own).mappings()]


def key_with(db: Connection, secret: str) -> ApiKey | None:
    row = db.execute(_BY_DIGEST, {"wanted": _digest(secret)}).mappings().first()
    return ApiKey(**row) if row else None


def issue_key(db: Connection, instructor: Person, name: str) -> str:
    """The key itself, which cannot be had again."""
    name, issued = storable(name), keys_of(db, instructor.course_id)
    if not name:
        raise InputError("Give the key a name, such as that of the system which will use it.")
    if name.casefold() in {key.name.casefold() for key in issued}:
        raise InputError(f"There is a key for {name} already. If you did not copy it, withdraw it and issue another.")
    if len(issued) >= _MOST_KEYS:
        raise InputError(f"A course can have {_MOST_KEYS} keys. Withdraw one first.")
    secret = f"loadcase_{secrets.token_urlsafe(32)}"
    own = {"course_id": instructor.course_id, "issued_by": instructor.shown_name}
    db.execute(insert(api_keys).values(digest=_digest(secret), name=name, made_at=now(), **own))
    return secret


def withdraw_key(db: Connection, course_id: str, digest: str) -> None:
    db.execute(delete(api_keys).filter_by(course_id=course_id, digest=storable(digest)))


def _digest(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()
