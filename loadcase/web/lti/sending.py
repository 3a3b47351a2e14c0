"""Emptying the queue of scores. Every serving process does this, and the database keeps them out of each other's way.

A process holds a cell while it posts, so one cell's scores go out one at a time. The hold runs out by itself, so a
process that is killed loses nothing. A post bears the time at which the cell was taken, so if it arrives after a
later one, the LMS refuses it.

Cells are taken and settled many at a time, as each transaction waits for the disk, and answers wait behind it.
"""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, and_, bindparam, case, delete, exists, select, tuple_, update

from loadcase.record.tables.base import now
from loadcase.record.tables.lti import cells
from loadcase.web.lti.failures import PostingError
from loadcase.web.lti.keys import registration, signing_key
from loadcase.web.lti.platforms import Platform, registered
from loadcase.web.lti.posting import Poster
from loadcase.web.lti.queue import TO_BE_SENT
from loadcase.web.site import Site

HOLD = timedelta(seconds=60)
# Moodle compares whole seconds.
_GAP = timedelta(seconds=1)
_LONGEST_WAIT_SECONDS = 3600
_BATCH = 50
GIVEN_UP = "Loadcase has stopped trying. Once that is mended, press Try again now."
# What a slow LMS has not been sent by then is put back, long before its hold runs out.
_TURN = timedelta(seconds=5)
# Built once, as they run for every score. `_naming` fills them in.
_IS_SAME = and_(*(column == bindparam(f"own_{column.name}") for column in cells.primary_key))
_IF_STILL_HELD = update(cells).where(_IS_SAME, cells.c.taken_at == bindparam("own_taken_at"))
_SENT = _IF_STILL_HELD.values(
    due_at=case((cells.c.revision == bindparam("own_revision"), None), else_=cells.c.due_at),
    is_new_submission=False,
    failures=0,
    error="",
)


class Sender:
    def __init__(self, site: Site, clock: Callable[[], datetime] = now) -> None:
        self._site, self._clock = site, clock
        self._posters: dict[tuple[Platform, str], Poster] = {}
        #: Until when each platform, by its id, has asked to be left alone.
        self._pauses: dict[str, datetime] = {}

    def send_due(self) -> None:
        with self._site.database.reading() as connection:
            if not connection.scalar(select(exists().where(self._is_due()))):
                return
        with self._site.database.writing() as connection:
            waiting = self._take(connection)
            platforms = {platform.id: platform for platform in registered(connection)}
        posted: list[tuple[Row[Any], PostingError | None]] = []
        key, spared = signing_key(self._site), []
        try:
            while waiting and self._clock() < waiting[0].taken_at + _TURN:
                cell = waiting.pop(0)
                if cell.platform_id in self._paused():
                    spared.append(cell)
                else:
                    posted.append((cell, self._post(cell, platforms[cell.platform_id], key)))
        finally:
            # In the order in which a regrade writes cells, so that the two cannot deadlock.
            with self._site.database.writing() as connection:
                for cell, failure in sorted(posted, key=lambda pair: pair[0].person_id):
                    self._settle(connection, cell, failure)
            if waiting or spared:
                self._put_back(waiting + spared)

    def _paused(self) -> list[str]:
        return [platform for platform, until in self._pauses.items() if until > self._clock()]

    def _is_due(self) -> ColumnElement[bool]:
        return and_(
            cells.c.due_at <= self._clock(),
            cells.c.held_until <= self._clock(),
            cells.c.platform_id.not_in(self._paused()),
        )

    def _take(self, connection: Connection) -> list[Row[Any]]:
        """Those that have waited longest, first."""
        due = select(*cells.primary_key).where(self._is_due()).order_by(cells.c.due_at).limit(_BATCH)
        keys = [tuple(key) for key in connection.execute(due.with_for_update(skip_locked=True))]
        taking = update(cells).where(tuple_(*cells.primary_key).in_(keys))
        moment = self._clock()
        taking = taking.values(taken_at=moment, held_until=moment + HOLD)
        return sorted(connection.execute(taking.returning(cells)), key=lambda cell: cell.due_at)

    def _put_back(self, unsent: list[Row[Any]]) -> None:
        with self._site.database.writing() as connection:
            for cell in sorted(unsent, key=lambda cell: cell.person_id):
                connection.execute(_IF_STILL_HELD, _naming(cell) | {"held_until": self._clock()})

    def _post(self, cell: Row[Any], platform: Platform, key: str) -> PostingError | None:
        if (poster := self._posters.get((platform, key))) is None:
            poster = self._posters[platform, key] = Poster(registration(self._site, platform))
        try:
            poster.post(cell)
        except PostingError as error:
            return error
        finally:
            self._pauses[platform.id] = self._clock() + timedelta(seconds=poster.calls.pause)
        return None

    def _settle(self, connection: Connection, cell: Row[Any], failure: PostingError | None) -> None:
        moment = self._clock()
        if failure and failure.status in (404, 410) and _drop_if_replaced(connection, cell):
            return
        settling = _IF_STILL_HELD.values(_failed(cell, failure, moment)) if failure else _SENT
        if not connection.execute(settling, _naming(cell) | {"held_until": moment + _GAP}).rowcount:
            # The hold ran out, so this post may have landed on top of a later one at an LMS that ignores their times.
            again = update(cells).where(_IS_SAME, cells.c.given.is_not(None)).values(TO_BE_SENT)
            connection.execute(again, _naming(cell))


def _naming(cell: Row[Any]) -> dict[str, object]:
    return {f"own_{name}": getattr(cell, name) for name in (*cells.primary_key.columns.keys(), "taken_at", "revision")}


def _failed(cell: Row[Any], failure: PostingError, moment: datetime) -> dict[str, object]:
    wait = timedelta(seconds=min(2 ** min(cell.failures + 1, 32), _LONGEST_WAIT_SECONDS))
    is_hopeless = failure.tries is not None and cell.failures + 1 >= failure.tries
    return {
        "due_at": None if is_hopeless else moment + wait,
        "failures": cell.failures + 1,
        "error": f"{failure} {GIVEN_UP}" if is_hopeless else str(failure),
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
    return bool(connection.execute(delete(cells).where(_IS_SAME, is_replaced), _naming(cell)).rowcount)
