"""Practice as the database holds it. A learner is a random id, and nothing else is known about them."""

import hmac
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, select

from loadcase.record.database import insert_into
from loadcase.record.tables.practice import practice_codes, practice_work
from loadcase.web.practice.host import PracticeEntry
from loadcase.web.storage import Storage

LEARNER_DIGITS = 32
_work = practice_work.c


def learner_id(storage: Storage, known_as: str) -> str:
    """For someone whom an LMS knows. It cannot be guessed from their id there."""
    return hmac.new(storage.secret.encode(), f"learner {known_as}".encode(), "sha256").hexdigest()[:LEARNER_DIGITS]


@dataclass(frozen=True)
class SqlStore:
    #: Called at each use, so that no transaction need be open while a problem is drawn.
    connection: Callable[[], Connection]
    learner: str

    def get(self, name: str) -> PracticeEntry | None:
        return self._selected(_work.problem == name).get(name)

    def entries(self) -> dict[str, PracticeEntry]:
        return self._selected()

    def _selected(self, *conditions: ColumnElement[bool]) -> dict[str, PracticeEntry]:
        rows = self.connection().execute(select(practice_work).where(_work.learner == self.learner, *conditions))
        return {row.problem: PracticeEntry(row.state, row.score, row.updated_at.timestamp()) for row in rows}

    def put(self, name: str, entry: PracticeEntry) -> None:
        db, at = self.connection(), datetime.fromtimestamp(entry.at, UTC)
        values: dict[str, Any] = {"score": entry.score, "state": entry.state, "updated_at": at}
        adding = insert_into(db, practice_work).values(learner=self.learner, problem=name, **values)
        db.execute(adding.on_conflict_do_update(index_elements=[_work.learner, _work.problem], set_=values))

    def clear(self) -> None:
        forget(self.connection(), self.learner)


def forget(db: Connection, learner: str) -> None:
    for table in (practice_work, practice_codes):
        db.execute(table.delete().where(table.c.learner == learner))
