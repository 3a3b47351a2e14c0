"""Emptying the queue of scores. Every serving process does this, and the database keeps them out of each other's way.

A process holds a cell while it posts, so one cell's scores go out one at a time. The hold runs out by itself, so a
process that is killed loses nothing. A post bears the time at which the cell was taken, so if it arrives after a
later one, the LMS refuses it.
"""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, and_, case, delete, exists, select, update

from loadcase.web.lti.keys import registration
from loadcase.web.lti.platforms import Platform, platform_by_id
from loadcase.web.lti.posting import Poster, PostingError
from loadcase.web.lti.queue import TO_BE_SENT
from loadcase.web.lti.tables import cells
from loadcase.web.site import Site
from loadcase.web.storage import now

HOLD = timedelta(seconds=60)
# Moodle compares whole seconds.
_GAP = timedelta(seconds=1)
_LONGEST_WAIT_SECONDS = 3600
_BATCH = 50


class Sender:
    def __init__(self, site: Site, clock: Callable[[], datetime] = now) -> None:
        self._site, self._clock = site, clock
        self._posters: dict[Platform, Poster] = {}

    def send_due(self) -> None:
        with self._site.database.reading() as connection:
            due = connection.execute(select(cells).where(self._is_due()).order_by(cells.c.due_at).limit(_BATCH)).all()
        for cell in due:
            self._send(_same_as(cell))

    def _is_due(self) -> ColumnElement[bool]:
        return and_(cells.c.due_at <= self._clock(), cells.c.held_until <= self._clock())

    def _send(self, this: ColumnElement[bool]) -> None:
        with self._site.database.writing() as connection:
            taking = update(cells).where(this, self._is_due())
            taking = taking.values(taken_at=self._clock(), held_until=self._clock() + HOLD)
            cell = connection.execute(taking.returning(cells)).first()
            platform = cell and platform_by_id(connection, cell.platform_id)
        if not (cell and platform):
            return
        if platform not in self._posters:
            self._posters[platform] = Poster(registration(self._site, platform))
        failure = None
        try:
            self._posters[platform].post(cell)
        except PostingError as error:
            failure = error
        with self._site.database.writing() as connection:
            self._settle(connection, cell, failure)

    def _settle(self, connection: Connection, cell: Row[Any], failure: PostingError | None) -> None:
        moment = self._clock()
        if failure and failure.status in (404, 410) and _drop_if_replaced(connection, cell):
            return
        outcome = _failed(cell, failure, moment) if failure else _sent(cell)
        still_held = update(cells).where(_same_as(cell), cells.c.taken_at == cell.taken_at)
        if not connection.execute(still_held.values(held_until=moment + _GAP, **outcome)).rowcount:
            # The hold ran out, so this post may have landed on top of a later one at an LMS that ignores their times.
            connection.execute(update(cells).where(_same_as(cell), cells.c.given.is_not(None)).values(TO_BE_SENT))


def _same_as(cell: Row[Any]) -> ColumnElement[bool]:
    return and_(*(column == getattr(cell, column.name) for column in cells.primary_key))


def _sent(cell: Row[Any]) -> dict[str, object]:
    due_at = case((cells.c.revision == cell.revision, None), else_=cells.c.due_at)
    return {"due_at": due_at, "is_new_submission": False, "failures": 0, "error": ""}


def _failed(cell: Row[Any], failure: PostingError, moment: datetime) -> dict[str, object]:
    wait = timedelta(seconds=min(2 ** min(cell.failures + 1, 32), _LONGEST_WAIT_SECONDS))
    return {
        "due_at": moment + wait,
        "failures": cell.failures + 1,
        "error": str(failure),
        # Canvas answers 422 when the student has no attempt left there, but still takes a change of score.
        "is_new_submission": cell.is_new_submission and failure.status != 422,
    }


def _drop_if_replaced(connection: Connection, cell: Row[Any]) -> bool:
    """An instructor who deletes a link and makes another has nothing to mend."""
    other = cells.alias()
    is_replaced = exists().where(
        other.c.person_id == cell.person_id,
        other.c.assignment == cell.assignment,
        other.c.launched_at > cell.launched_at,
    )
    return bool(connection.execute(delete(cells).where(_same_as(cell), is_replaced)).rowcount)
