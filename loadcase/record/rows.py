"""Adding to an exam's record, and reading it. Each kind of row is a dataclass whose fields are its table's columns."""

from collections.abc import Iterable
from dataclasses import fields
from functools import cache
from typing import TypeVar

from sqlalchemy import Connection, Executable, Table, bindparam, delete, select

from loadcase.record.database import insert_into
from loadcase.record.entries import (
    Appeal,
    Decision,
    Entry,
    Published,
    Release,
    RubricEdit,
    RuleSet,
    StoredHandIn,
    Submission,
)
from loadcase.record.tables import exam as tables

_Entry = TypeVar("_Entry", bound=Entry)
_TABLES = {
    Submission: tables.sources,
    StoredHandIn: tables.hand_ins,
    Decision: tables.decisions,
    RuleSet: tables.rules,
    Published: tables.published_marks,
    RubricEdit: tables.rubric_edits,
    Release: tables.releases,
    Appeal: tables.appeals,
}
# Built once, as a server adds to the record at every answer.
_INSERTS: dict[tuple[str, type[Entry]], Executable] = {}


def add(db: Connection, exam: str, entries: Iterable[Entry]) -> None:
    """One that is there already stays as it is."""
    rows: dict[type[Entry], list[dict[str, object]]] = {}
    for entry in entries:
        rows.setdefault(type(entry), []).append({"exam": exam, **vars(entry)})
    for kind, values in rows.items():
        if (key := (db.dialect.name, kind)) not in _INSERTS:
            _INSERTS[key] = insert_into(db, _TABLES[kind]).on_conflict_do_nothing()
        db.execute(_INSERTS[key], values)


def read(db: Connection, exam: str, kind: type[_Entry], **having: str) -> list[_Entry]:
    """The oldest first. `having` narrows them by columns, as in student="0101"."""
    query = _query(_TABLES[kind], tuple(field.name for field in fields(kind)), ("exam", *having))
    return [kind(**row) for row in db.execute(query, {"exam": exam, **having}).mappings()]


@cache
def _query(table: Table, shown: tuple[str, ...], narrowing: tuple[str, ...]) -> Executable:
    query = select(*table.c[shown]).order_by(table.c.made_at, table.c.id)
    return query.where(*(table.c[name] == bindparam(name) for name in narrowing))


def forget(db: Connection, student: str) -> None:
    for table in _TABLES.values():
        if "student" in table.c:
            db.execute(delete(table).where(table.c.student == student))
