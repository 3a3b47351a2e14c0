"""An exam that is being marked. Each process keeps its marks, and works out again only those that the record moves."""

import math
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from sqlalchemy import Connection

from graders.intake.scans.collating import Pile
from graders.intake.scans.scanned_page import Pictures
from loadcase.record import rows
from loadcase.record.database import Database
from loadcase.record.decisions import Subject
from loadcase.record.entries import Decision, Release, RubricEdit, Submission, standing
from loadcase.record.rubric import current_edits, rescored
from loadcase.web.course.desk.scripts import Script

_RECENT_SECONDS = 0.5


@dataclass(frozen=True)
class Board:
    """The class at one moment."""

    title: str = ""
    #: By the student's id in the record, in the order of their aliases.
    scripts: dict[str, Script] = field(default_factory=dict)
    edits: list[RubricEdit] = field(default_factory=list)
    releases: list[Release] = field(default_factory=list)
    pile: Pile = field(default_factory=Pile)
    on_pages: dict[Subject, list[Decision]] = field(default_factory=dict)
    sources: list[Submission] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @cached_property
    def by_alias(self) -> dict[str, Script]:
        return {script.alias: script for script in self.scripts.values()}

    @cached_property
    def problems(self) -> dict[str, int]:
        """Each one's id and number, in order. The problems of a pool share a number."""
        holders = {problem: script for script in self.scripts.values() for problem in script.problems}
        return dict(sorted(((one, holders[one].number_of(one)) for one in holders), key=lambda pair: pair[::-1]))

    @property
    def release(self) -> Release | None:
        return release_in(self.releases)

    def with_scripts(self, changed: Iterable[Script], kept: Collection[str]) -> "Board":
        scripts = self.scripts | {script.id: script for script in changed}
        ordered = sorted((script for script in scripts.values() if script.id in kept), key=lambda one: one.alias)
        return replace(self, scripts={script.id: script for script in ordered})


def release_in(releases: Collection[Release]) -> Release | None:
    """The one in force, if students may see their marks."""
    latest = next(reversed(standing(releases)), None)
    return latest if latest and latest.is_open else None


class Exam(ABC):
    is_on_paper: bool
    pictures: Pictures

    def __init__(self, database: Database, exam: str, course_id: str) -> None:
        #: An exam in a folder has no course.
        self.database, self.id, self.course_id = database, exam, course_id
        self._board, self._lock = Board(), threading.Lock()
        self._read_at = -math.inf

    def board(self) -> Board:
        """With all that any process has stored. What a crash left half done is finished here."""
        with self._lock:
            before = self._board
            try:
                board = self._board = self._read(before)
                moved = _moved(before, board) if board.edits == before.edits else board.scripts.values()
                edits = current_edits(board.edits)
                if outdated := [new for script in moved for new in rescored(script.decisions, edits)]:
                    self.store(outdated)
                    board = self._board = self._read(board)
                if board.release:
                    self.publish(_moved(before, board) if before.release else list(board.scripts.values()))
            except BaseException:
                self._board, self._read_at = Board(), -math.inf
                raise
            self._read_at = time.monotonic()
            return board

    def recent_board(self) -> Board:
        """The last one, if it has only just been read."""
        return self._board if time.monotonic() - self._read_at < _RECENT_SECONDS else self.board()

    def _read(self, board: Board) -> Board:
        with self.database.reading() as db:
            board = self.caught_up(db, board)
            # After the decisions, or one that follows a new edit would seem to be out of date.
            edits, releases = rows.read(db, self.id, RubricEdit), rows.read(db, self.id, Release)
        is_same = (edits, releases) == (board.edits, board.releases)
        return board if is_same else replace(board, edits=edits, releases=releases)

    @abstractmethod
    def caught_up(self, db: Connection, board: Board) -> Board:
        """A board with no title has yet to be read at all."""

    @abstractmethod
    def store(self, decisions: Sequence[Decision]) -> None: ...

    @abstractmethod
    def publish(self, scripts: Sequence[Script]) -> None:
        """Keep their totals as given out."""


def _moved(before: Board, after: Board) -> list[Script]:
    if before.scripts is after.scripts:
        return []
    return [script for student, script in after.scripts.items() if before.scripts.get(student) is not script]
