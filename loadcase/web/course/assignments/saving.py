"""Storing a change to a student's work, with its entries in the record and the total that it publishes.

Each is worked out from a reading of the work, outside any lock, and stored only if the work is still as it was read.
Otherwise it is worked out again. So no two processes can both spend a student's last attempt.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from fastapi import HTTPException
from sqlalchemy import Connection, bindparam, select, update

from graders.marks import StudentMark
from loadcase.record import rows
from loadcase.record.database import Database
from loadcase.record.entries import Entry, Published, digest
from loadcase.record.tables import course as tables
from loadcase.web.course.assignments.scores import Gradebook, GradeToSend
from loadcase.web.course.assignments.work import IS_OWN, PAPER, PROGRESS, Work, work_of

#: From the work as it stands, to the work as it is to be and what that adds to the record.
Change = Callable[[Work], tuple[Work, Sequence[Entry]]]
_AS_THEY_ARE = ("revision", "started_at", "is_withheld", "wake_at", "score", "max_score")
_LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)
_IF_UNCHANGED = update(tables.work).where(*IS_OWN, tables.work.c.revision == bindparam("as_read"))


@dataclass(frozen=True)
class WorkStore:
    database: Database
    gradebook: Gradebook

    def change(self, work: Work, change: Change) -> Work:
        while True:
            changed, entries = change(work)
            if changed is work:
                return work
            with self.database.writing() as db:
                if saved := self._save(db, work, changed, entries):
                    return saved
                if (current := work_of(db, work.person_id, work.assignment)) is None:
                    raise HTTPException(404, "This student's work has been deleted.")
            work = current

    def _save(self, db: Connection, before: Work, after: Work, entries: Sequence[Entry]) -> Work | None:
        """None, with nothing written, if someone else has changed the work since it was read."""
        marked = after.marked()
        after = replace(after, revision=before.revision + 1, score=marked.score, max_score=marked.max_score)
        values = columns_of(after) | {"student": after.person_id, "name": after.assignment, "as_read": before.revision}
        if marked.status == "absent":
            # All that they answered has been taken out.
            values["attempts"] = 0
        if after.paper is not before.paper:
            values["paper"] = PAPER.dump_json(after.paper).decode()
        if db.execute(_IF_UNCHANGED, values).rowcount != 1:
            return None
        if not after.is_withheld and _shown(after) != _shown(before):
            entries = [*entries, _published(after, marked)]
            # While a part waits for the instructor, the gradebook keeps the last total.
            if marked.status != "pending":
                self.gradebook.record(db, GradeToSend(after.person_id, after.assignment, after.score, after.max_score))
        rows.add(db, after.edition.id, entries)
        return after


def _shown(work: Work) -> tuple[float, float] | None:
    return None if work.is_withheld or work.score is None else (work.score, work.max_score)


def columns_of(work: Work) -> dict[str, object]:
    """Those of its row that an answer changes."""
    times = [one.made_at for standing in work.progress.standings.values() for one in standing.tries]
    return {key: getattr(work, key) for key in _AS_THEY_ARE} | {
        "progress": PROGRESS.dump_json(work.progress, exclude_defaults=True).decode(),
        "attempts": sum(work.standing(record).used for record in work.problems),
        "handed_in_at": max(times, default=None),
    }


def wake(db: Connection, course_id: str, assignment: str = "", person_id: str = "") -> None:
    """Have this work brought up to date: an assignment's, a student's, or both. Call it when their terms change."""
    own = select(tables.editions.c.id).filter_by(course_id=course_id)
    whose = {key: value for key, value in {"assignment": assignment, "person_id": person_id}.items() if value}
    waking = update(tables.work).filter_by(**whose).where(tables.work.c.edition_id.in_(own))
    db.execute(waking.values(wake_at=_LONG_AGO, revision=tables.work.c.revision + 1))


def _published(work: Work, marked: StudentMark) -> Published:
    return Published(
        id=f"{work.person_id} {work.revision}",
        student=work.person_id,
        status=marked.status,
        score=work.score,
        max_score=work.max_score,
        basis=digest(work.progress.regrades, work.progress.rulings, *(part.typed for part in marked.parts)),
    )
