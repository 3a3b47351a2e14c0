"""Reading the files that wait, in a process of its own. Any server process takes over from one that has died."""

import logging
import multiprocessing
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import timedelta
from multiprocessing.process import BaseProcess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sqlalchemy import Connection, delete, select, update

from generator.files import Reader
from generator.uploads import Upload
from graders.intake.uploads import HELD_BYTES
from loadcase.record.database import Database
from loadcase.record.exam import ExamRecord
from loadcase.record.scans import take_in
from loadcase.record.tables.base import now
from loadcase.record.tables.desk import upload_pieces, uploads
from loadcase.web.background import start_helper
from loadcase.web.course.desk.exams import Exam
from loadcase.web.course.desk.paper_exams import PaperExam
from loadcase.web.course.desk.shelves import Shelf
from loadcase.web.site import Site
from problem_bank.errors import InputError

_HELD_FOR = timedelta(seconds=8)
_MOST_TRIES, _MOST_AT_ONCE = 5, 200
_SECONDS_BETWEEN_UPDATES = 0.5
_DEFEATED = "Reading it stopped again and again, perhaps for lack of memory. Split it, and upload the parts."
_FAILED = "It could not be read, and the server's log says why."
_WAITING = uploads.c.state == "waiting"


@dataclass
class Clerk:
    """Each of a server's processes has one, and calls `tend` every second."""

    site: Site
    exam_with: Callable[[str], Exam | None]
    _reader: BaseProcess | None = None
    _exam: PaperExam | None = None

    def tend(self) -> None:
        if self._reader and self._exam:
            if self._reader.is_alive():
                with self.site.database.writing() as db:
                    _hold(db, self._exam.id)
                return
            exam, self._reader, self._exam = self._exam, None, None
            # So that nobody waits for the class to be marked, and totals that are out follow at once.
            exam.board()
        if found := self._take():
            self._exam, order = found, (self.site.settings.database, found.shelf)
            self._reader = multiprocessing.get_context("spawn").Process(target=read_waiting, args=order)
            self._reader.start()

    def _take(self) -> PaperExam | None:
        """An exam's files are read by one process, in the order in which they came."""
        held = select(uploads.c.exam).where(_WAITING, uploads.c.held_until > now())
        free = select(uploads.c.exam).where(_WAITING, uploads.c.exam.not_in(held)).order_by(uploads.c.made_at)
        with self.site.database.reading() as db:
            name = db.scalar(free)
        if not (name and isinstance(exam := self.exam_with(name), PaperExam)):
            return None
        with self.site.database.writing("uploads") as db:
            if db.scalar(free.filter_by(exam=name)) is None:
                return None
            _hold(db, name)
        return exam

    def stop(self) -> None:
        if self._reader:
            self._reader.kill()
            self._reader.join()


def _hold(db: Connection, exam: str) -> None:
    db.execute(update(uploads).where(_WAITING, uploads.c.exam == exam).values(held_until=now() + _HELD_FOR))


def read_waiting(place: str | Path, shelf: Shelf) -> None:
    start_helper()
    with Database(place) as database:
        with database.reading() as db:
            own = select(uploads).where(_WAITING, uploads.c.exam == shelf.exam).order_by(uploads.c.made_at)
            waiting, record = db.execute(own.limit(_MOST_AT_ONCE)).all(), ExamRecord.read(db, shelf.exam)
            papers = shelf.papers(db)
        for row in waiting:
            notes: list[str] = []
            try:
                _read(database, shelf, papers, record, row, notes.append)
            except Exception as error:
                if not isinstance(error, InputError):
                    logging.getLogger("loadcase").exception("An upload could not be read.")
                _finish(database, row.id, "refused", [str(error) if isinstance(error, InputError) else _FAILED])
                with database.reading() as db:
                    record = ExamRecord.read(db, shelf.exam)
            else:
                _finish(database, row.id, "read", notes, record)
        if isinstance(place, Path):
            # A folder gets copied and synced, so its record gives back the room that the files took.
            with database.reading() as db:
                db.exec_driver_sql("VACUUM")


def _read(
    database: Database, shelf: Shelf, papers: Reader, record: ExamRecord, row: Any, notify: Callable[[str], None]
) -> None:
    told = 0.0

    def note(**values: int) -> None:
        with database.writing() as db:
            db.execute(update(uploads).filter_by(id=row.id).values(values))

    def progress(stage: str, done: int, total: int) -> None:
        nonlocal told
        if done == total or time.monotonic() - told > _SECONDS_BETWEEN_UPDATES:
            # A try that gets further than the last is no sign of a file that cannot be read.
            note(done=done, total=total, **({"tries": 0} if done > row.done else {}))
            told = time.monotonic()

    if row.tries >= _MOST_TRIES:
        raise InputError(_DEFEATED)
    note(tries=row.tries + 1)
    with TemporaryDirectory() as folder:
        with database.reading() as db, (path := Path(folder) / "upload").open("wb") as file:
            own = select(upload_pieces.c.number).filter_by(upload=row.id).order_by(upload_pieces.c.number)
            # One at a time, as together they may not fit in memory.
            for number in db.scalars(own).all():
                file.writelines(db.scalars(select(upload_pieces.c.data).filter_by(upload=row.id, number=number)))
        with database.reading() as db:
            edition = shelf.edition(db, as_printed=True)
        upload = replace(Upload.read(path, most=HELD_BYTES), name=row.name, modified=row.made_at.replace(tzinfo=None))
        take_in(record, edition, upload, papers, shelf.pictures(database), progress, notify, shelf.sitting or None)


def _finish(database: Database, upload: str, state: str, notes: list[str], record: ExamRecord | None = None) -> None:
    with database.writing() as db:
        if record:
            record.save(db)
        db.execute(update(uploads).filter_by(id=upload).values(state=state, notes="\n".join(notes).replace("\0", "")))
        db.execute(delete(upload_pieces).filter_by(upload=upload))
