"""One student's work on one assignment: the paper that they were given, and what the record of it comes to."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property, lru_cache
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

from pydantic import TypeAdapter
from sqlalchemy import Connection, bindparam, select

from generator.edition.groups import Offer, offers_of
from generator.edition.problems import restored_if_possible
from generator.edition.records import Edition, Enrolment
from generator.edition.variants import IssuedProblem, Variant
from graders.marking import PartMark, Ruling, totalled
from graders.marks import StudentMark
from graders.results.statistics import PartResult
from loadcase.record.decisions import Subject
from loadcase.record.tables.course import editions, work
from loadcase.web.course.access.people import Person, enrolment_of
from loadcase.web.course.assignments.editions import RULED, edition_in
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.quantities.dialect import Dialect

Marks = tuple[PartMark, ...]


@dataclass(frozen=True)
class IssuedWork:
    """All that a student was given. Problems and parts may be added or set aside, but an issued one never changes."""

    #: What they are now asked.
    variant: Variant
    instructions: str
    #: By a problem's id, the draws that new numbers have replaced. The first draw is number 0.
    earlier: dict[str, list[IssuedProblem]] = field(default_factory=dict)
    #: By a problem's id and the number of the draw, the whole of one that is now asked only in part, or not at all.
    set_aside: dict[str, IssuedProblem] = field(default_factory=dict)

    def draw_of(self, record: IssuedProblem) -> int:
        return len(self.earlier.get(record.id, ()))

    def draw(self, record: IssuedProblem, number: int) -> IssuedProblem:
        return [*self.earlier.get(record.id, ()), record][number]

    def code_of(self, draw: int) -> str:
        """What the record calls these numbers."""
        return f"{self.variant.code}-{draw}" if draw else self.variant.code


@dataclass(frozen=True)
class Try:
    """What is kept to hand of an attempt. Its answers are in the record."""

    made_at: datetime
    #: When it was handed in, before any regrade or decision.
    first_score: float
    draw: int = 0
    #: The share of its points that it keeps, if it was late.
    kept: float = 1
    #: An instructor allowed it, whatever the terms.
    is_reopened: bool = False
    #: If it was a draft that the clock handed in, when the time ended.
    ended_at: datetime | None = None


@dataclass(frozen=True)
class Standing:
    """Where a student stands on one problem."""

    tries: tuple[Try, ...] = ()
    has_seen_solution: bool = False
    is_reopened: bool = False
    #: The number of the attempt that counts, and its marks; and the marks of the latest, if that is another.
    counted: int = 0
    marks: Marks = ()
    latest: Marks = ()
    #: Each wrong choice so far: the part's name, the draw, and what was chosen.
    guesses: tuple[tuple[str, int, str], ...] = ()
    #: How each part went at first, and every other mistake since.
    outcomes: tuple[PartResult, ...] = ()
    #: A digest of the release, rules and templates that marked its attempts. It is empty if they were not all alike.
    basis: str = ""

    @property
    def used(self) -> int:
        return len(self.tries)

    @property
    def counted_try(self) -> Try | None:
        return self.tries[self.counted - 1] if self.counted else None

    @property
    def is_solved(self) -> bool:
        """Every part is right, and not merely consistent."""
        return self.used > 0 and all(part.verdict == "correct" for part in self.marks if part.max_score)


@dataclass(frozen=True)
class WorkProgress:
    #: By the problem's id.
    standings: dict[str, Standing] = field(default_factory=dict)
    #: What the record's decisions come to.
    rulings: tuple[tuple[Subject, Ruling], ...] = ()
    #: The assignment's, when this was marked. It is blind if no verdict is shown before the end.
    regrades: int = 0
    choice_attempts: int | None = None
    is_blind: bool = False


@dataclass(frozen=True)
class Work:
    person_id: str
    assignment: str
    edition: Edition
    paper: IssuedWork
    progress: WorkProgress = field(default_factory=WorkProgress)
    revision: int = 0
    started_at: datetime | None = None
    is_withheld: bool = False
    wake_at: datetime | None = None
    #: These two are as they were when it was last stored.
    score: float | None = None
    max_score: float = 0

    @property
    def counted_variant(self) -> Variant:
        """With the numbers that each counted attempt answers."""
        return replace(self.paper.variant, problems=list(map(self.counted_draw, self.problems)))

    def counted_draw(self, record: IssuedProblem) -> IssuedProblem:
        counted = self.standing(record).counted_try
        return self.paper.draw(record, counted.draw) if counted else record

    def stage(self, record: IssuedProblem) -> int:
        """It rises whenever the problem's boxes start afresh: at each attempt, and with new numbers."""
        return self.standing(record).used + self.paper.draw_of(record)

    def is_answered(self, record: IssuedProblem) -> bool:
        """With the numbers that it has now."""
        return any(one.draw == self.paper.draw_of(record) for one in self.standing(record).tries[-1:])

    def latest_answers(self, record: IssuedProblem) -> dict[str, str]:
        standing = self.standing(record)
        marks = (standing.latest or standing.marks) if self.is_answered(record) else ()
        return {part.label: part.typed for part in marks if part.typed}

    @property
    def problems(self) -> list[IssuedProblem]:
        return self.paper.variant.problems

    def standing(self, record: IssuedProblem) -> Standing:
        return self.progress.standings.get(record.id, Standing())

    def with_standing(self, record: IssuedProblem, standing: Standing) -> "Work":
        return replace(self, progress=replace(self.progress, standings=self.progress.standings | {record.id: standing}))

    def marks_of(self, record: IssuedProblem) -> Marks:
        """Those of the attempt that counts; blanks, if there are none yet."""
        return self._marks[record.id]

    @cached_property
    def _marks(self) -> dict[str, Marks]:
        # Where a group keeps the first, they are the first that were handed in.
        tried = [record for record in self.problems if self.standing(record).used]
        tried.sort(key=lambda record: self.standing(record).tries[0].made_at)
        in_turn = [*tried, *(record for record in self.problems if not self.standing(record).used)]
        parts = totalled([part for record in in_turn for part in self._as_stored(record)], self.edition.rules).parts
        return {problem: tuple(own) for problem, own in groupby(parts, key=attrgetter("problem"))}

    @cached_property
    def offers(self) -> dict[int, Offer]:
        return offers_of(self.problems, self.edition.rules)

    def _as_stored(self, record: IssuedProblem) -> Marks:
        if marks := self.standing(record).marks:
            return marks
        points = record.points(self.edition.rules)
        return tuple(
            PartMark(part.label, record.id, part.name, "", "blank", "no_answer", 0, points[part.name])
            for part in record.parts
        )

    def marked(self, person: Person | None = None) -> StudentMark:
        code = self.paper.variant.code
        student = enrolment_of(person, code) if person else Enrolment("", "", [], [code])
        return StudentMark(student, code, [part for record in self.problems for part in self.marks_of(record)])


class Tally(NamedTuple):
    """Enough of a student's work for a list of the class."""

    edition_id: str
    score: float | None
    max_score: float
    attempts: int
    started_at: datetime | None
    is_withheld: bool

    @property
    def is_pending(self) -> bool:
        # An attempt always answers something.
        return self.score is None and self.attempts > 0


PAPER, PROGRESS, _RECORD = TypeAdapter(IssuedWork), TypeAdapter(WorkProgress), TypeAdapter(IssuedProblem)
IS_OWN = (work.c.person_id == bindparam("student"), work.c.assignment == bindparam("name"))
# One statement, so that the rules and the marks are of the same moment.
_WITH_EDITION = RULED.add_columns(work).join(work, work.c.edition_id == editions.c.id)
_OWN = _WITH_EDITION.where(*IS_OWN)


def problem_if_possible(edition: Edition, record: IssuedProblem) -> Problem | None:
    """The same object each time, so that its solution and figure are worked out once."""
    return _restored(_RECORD.dump_json(record), tuple(edition.templates.items()), edition.rules.dialect)


def problem_of(edition: Edition, record: IssuedProblem) -> Problem:
    if (problem := problem_if_possible(edition, record)) is None:
        raise InputError("This problem's template no longer loads. The instructor needs to mend it, and to regrade.")
    return problem


# One problem for each of a large class. More would lengthen the garbage collector's pauses, which stop every answer.
@lru_cache(320)
def _restored(record: bytes, templates: tuple[tuple[str, str], ...], dialect: Dialect) -> Problem | None:
    return new_problem(_RECORD.validate_json(record), dict(templates), dialect)


def new_problem(record: IssuedProblem, templates: dict[str, str], dialect: Dialect) -> Problem | None:
    problem = restored_if_possible(record, templates)
    return problem and problem.in_dialect(dialect)


# A paper is read at every request of its student's, and seldom changes.
@lru_cache(1024)
def _paper_in(stored: str) -> IssuedWork:
    return PAPER.validate_json(stored)


def _work_in(row: Any) -> Work:
    stored = edition_in(row), _paper_in(row.paper), PROGRESS.validate_json(row.progress)
    timing = row.started_at, row.is_withheld, row.wake_at
    return Work(row.person_id, row.assignment, *stored, row.revision, *timing, row.score, row.max_score)


def work_of(db: Connection, person_id: str, assignment: str) -> Work | None:
    row = db.execute(_OWN, {"student": person_id, "name": assignment}).first()
    return _work_in(row) if row else None


def work_of_class(
    db: Connection, course_id: str, assignment: str, only: Collection[str] | None = None
) -> dict[str, Work]:
    """By the person's id; of everyone, or `only` those with these ids."""
    query = _WITH_EDITION.where(editions.c.course_id == course_id, editions.c.assignment == assignment)
    query = query if only is None else query.where(work.c.person_id.in_(only))
    return {row.person_id: _work_in(row) for row in db.execute(query)}


def tallies_of(db: Connection, course_id: str, assignment: str, only: Person | None = None) -> dict[str, Tally]:
    """By the person's id. It reads no variant, so that watching a large class does not slow it."""
    query = select(work.c.person_id, *work.c[Tally._fields]).join(editions)
    query = query.where(work.c.person_id == only.id) if only else query
    rows = db.execute(query.where(editions.c.course_id == course_id, editions.c.assignment == assignment))
    return {row.person_id: Tally(*row[1:]) for row in rows}
