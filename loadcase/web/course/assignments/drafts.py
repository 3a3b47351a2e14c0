"""What is in a problem's boxes but has not been handed in. A draft lapses when its problem reaches a new stage."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, bindparam, select

from generator.edition.variants import IssuedProblem
from loadcase.record.database import insert_into
from loadcase.record.tables.course import drafts
from loadcase.web.course.assignments.attempts import Answers
from loadcase.web.course.assignments.work import Work

_OWN = select(drafts).where(drafts.c.person_id == bindparam("student"), drafts.c.assignment == bindparam("name"))


@dataclass(frozen=True)
class Draft:
    answers: Answers
    saved_at: datetime
    #: The first of a stage is 1.
    revision: int
    #: A name that one showing of the page gives itself.
    tab: str


def drafts_of(db: Connection, work: Work) -> dict[str, Draft]:
    """Those that have not lapsed, by the problem's id."""
    stages = {record.id: work.stage(record) for record in work.problems}
    return {problem: draft for problem, (stage, draft) in last_drafts(db, work).items() if stage == stages.get(problem)}


def last_drafts(db: Connection, work: Work) -> dict[str, tuple[int, Draft]]:
    """Each with its stage, by the problem's id."""
    return {
        row.problem: (row.stage, Draft(row.answers, row.saved_at, row.revision, row.tab))
        for row in db.execute(_OWN, {"student": work.person_id, "name": work.assignment})
    }


def save_draft(db: Connection, work: Work, record: IssuedProblem, draft: Draft, shown: int) -> bool:
    """`shown` is the revision that its tab began from. False if there is a later draft, or another tab's."""
    values = vars(draft) | {"stage": work.stage(record)}
    whose = {"person_id": work.person_id, "assignment": work.assignment, "problem": record.id}
    adding = insert_into(db, drafts).values(values | whose)
    new = adding.excluded
    is_next = (drafts.c.stage == new.stage) & (drafts.c.revision < new.revision)
    has_seen = (drafts.c.tab == new.tab) | (drafts.c.revision == shown)
    saving = adding.on_conflict_do_update(
        index_elements=list(whose), set_=values, where=(drafts.c.stage < new.stage) | (is_next & has_seen)
    )
    return db.execute(saving.returning(drafts.c.revision)).first() is not None
