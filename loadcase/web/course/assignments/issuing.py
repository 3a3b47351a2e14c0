"""Giving a student their variant, the first time that they open an assignment."""

import threading
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from sqlalchemy import Connection, select

from generator.assignment.loading import Assignment
from generator.assignment.terms import Terms
from generator.edition.drawer import Drawer
from generator.edition.neighbours import Draws, Taken, draws_of
from generator.edition.records import Edition
from generator.edition.variants import Variant
from generator.workers import silently
from loadcase.record.database import insert_into
from loadcase.record.tables.base import now
from loadcase.record.tables.course import work
from loadcase.web.course.access.people import Person
from loadcase.web.course.assignments.catching_up import timed, under_terms
from loadcase.web.course.assignments.editions import add_edition, edition_asking
from loadcase.web.course.assignments.homework import Homework
from loadcase.web.course.assignments.revising import lock_of
from loadcase.web.course.assignments.saving import columns_of
from loadcase.web.course.assignments.work import PAPER, IssuedWork, Work, work_of
from loadcase.web.site import Site

# Twins are avoided among so many. Few templates have many more variants, and a search for one that is left is slow.
_MOST_COMPARED = 500


def issued_work(site: Site, student: Person, homework: Homework, terms: Terms) -> Work:
    """If it takes a start, its clock starts once it is ready."""
    with site.database.reading() as db:
        edition = edition_asking(db, homework)
    if edition is None:
        with site.database.writing(lock_of(homework.course_id)) as db:
            edition = edition_asking(db, homework) or add_edition(db, homework)
    with site.database.reading() as db:
        issued = _issued(edition.id).up_to_date(db, homework.assignment)
    paper = draw_paper(homework.assignment, edition, student.id, *issued)
    started_at = now() if terms.needs_a_start else None
    blank = under_terms(Work(student.id, homework.name, edition, paper, started_at=started_at), homework, terms)
    blank = timed(replace(blank, max_score=blank.marked().max_score), replace(terms, started_at=started_at), now())
    row = {"person_id": student.id, "assignment": homework.name, "edition_id": edition.id}
    row |= {"paper": PAPER.dump_json(paper).decode(), "code": paper.variant.code}
    with site.database.writing() as db:
        # Of two first visits at once, both see the variant that is stored first.
        db.execute(insert_into(db, work).values(columns_of(blank) | row).on_conflict_do_nothing())
        return work_of(db, student.id, homework.name) or blank


class _Issued:
    """What this process has seen of an edition's papers, so that a class that starts together has each read once."""

    def __init__(self, edition_id: str) -> None:
        self._own = select(work.c.person_id).filter_by(edition_id=edition_id)
        self._codes: dict[str, Variant] = {}
        self._draws: Draws = defaultdict(set)
        self._lock = threading.Lock()

    def up_to_date(self, db: Connection, assignment: Assignment) -> tuple[list[Variant], Taken]:
        """A variant with no problems for each code, and the numbers that are taken."""
        with self._lock:
            if new := set(db.scalars(self._own)) - self._codes.keys():
                for person_id, paper in db.execute(
                    self._own.add_columns(work.c.paper).where(work.c.person_id.in_(new))
                ):
                    variant = PAPER.validate_json(paper).variant
                    self._codes[person_id] = replace(variant, problems=[])
                    if len(self._codes) <= _MOST_COMPARED:
                        for template, draws in draws_of([variant], assignment).items():
                            self._draws[template] |= draws
            return list(self._codes.values()), Taken(self._draws, defaultdict(set))


_issued = lru_cache(32)(_Issued)


def draw_paper(
    assignment: Assignment, edition: Edition, whose: str, issued: Sequence[Variant] = (), taken: Taken | None = None
) -> IssuedWork:
    # A single variant is drawn in this process, so nothing forks.
    drawer = Drawer(assignment.as_issued(edition), edition.seed, edition.drawn_as)
    [variant] = drawer.variants([f"student {whose}"], issued, silently, taken)
    return IssuedWork(variant, assignment.file.instructions)
