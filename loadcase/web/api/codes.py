"""Finding a variant by its code: a student's online, one in a set of papers, or one of an edition in the folder."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated

from fastapi import Depends, HTTPException, Query
from sqlalchemy import Connection, select

from generator.edition.records import EDITION_FILE, Edition
from generator.edition.variants import Variant
from generator.roster import Directory, Student
from graders.intake.hand_ins import tidy_code
from loadcase.course_folder import edition_folders
from loadcase.folders import RECORD_FILE, read_edition
from loadcase.record import rows
from loadcase.record.entries import RuleSet
from loadcase.record.exam import ExamRecord
from loadcase.record.rules import as_ruled
from loadcase.record.tables.course import paper_sets, people, work
from loadcase.trust import require_trust
from loadcase.web.api.callers import Caller
from loadcase.web.course.access.people import HOME, Person, person_with, storable
from loadcase.web.course.desk.shelves import ServerShelf
from loadcase.web.site import ThisSite
from problem_bank.errors import InputError

#: By the id of a set of papers. Its variants never change, and to search it for every request would be slow.
_CODES: dict[str, frozenset[str]] = {}


@dataclass(frozen=True)
class Online:
    """A student's online work. It is read only once their terms are known."""

    assignment: str
    person: Person

    @property
    def holders(self) -> list[Student]:
        return [self.person.student]


@dataclass(frozen=True)
class CodedPaper:
    """A paper, or an exported question."""

    #: The assignment's name, or that of the edition's folder.
    assignment: str
    #: With the rules that stand.
    edition: Edition
    variant: Variant
    holders: list[Student]


def _issued(
    site: ThisSite,
    caller: Caller,
    code: str,
    assignment: Annotated[str, Query(description="Its name, as two assignments can have a code in common.")] = "",
    student_id: Annotated[str, Query(description="If given, the variant must be this student's.")] = "",
) -> Online | CodedPaper:
    code = storable(tidy_code(code))
    with site.database.reading() as db:
        found: list[Online | CodedPaper] = [*_online(db, caller.course_id, code), *_in_sets(db, caller.course_id, code)]
    if caller.course_id == HOME and site.settings.course:
        found += _in_folder(site.settings.course, code, assignment)
    found = [one for one in found if assignment in ("", one.assignment)]
    found = [one for one in found if not student_id or Directory(one.holders).having(student_id)]
    if not found:
        raise HTTPException(404, "This course has issued no such variant.")
    if len(found) > 1:
        names = ", ".join(sorted({one.assignment for one in found}))
        raise HTTPException(409, f"{len(found)} variants have this code, in {names}. Add assignment and student_id.")
    return found[0]


ThisVariant = Annotated[Online | CodedPaper, Depends(_issued)]


def _online(db: Connection, course_id: str, code: str) -> Iterator[Online]:
    coded = select(work.c.person_id, work.c.assignment).join(people).where(people.c.course_id == course_id)
    for person_id, assignment in db.execute(coded.where(work.c.code == code)).all():
        if person := person_with(db, person_id):
            yield Online(assignment, person)


def _in_sets(db: Connection, course_id: str, code: str) -> Iterator[CodedPaper]:
    sets = db.execute(select(*paper_sets.c["id", "assignment"]).filter_by(course_id=course_id)).all()
    for set_id, assignment in (one for one in sets if code in _codes_in(db, one.id)):
        shelf = ServerShelf(set_id, course_id)
        edition = as_ruled(shelf.edition(db, as_printed=True), rows.read(db, set_id, RuleSet))
        edition.students = list(map(shelf.shown, edition.students))
        yield from _coded(assignment, edition, code)


def _codes_in(db: Connection, set_id: str) -> frozenset[str]:
    if set_id not in _CODES:
        stored = json.loads(db.execute(select(paper_sets.c.record).filter_by(id=set_id)).scalar_one())
        _CODES[set_id] = frozenset(variant["code"] for variant in stored["variants"])
    return _CODES[set_id]


def _in_folder(course: Path, code: str, wanted: str) -> Iterator[CodedPaper]:
    home = course.resolve()
    for folder in edition_folders(course):
        # A link may lead out of the course folder.
        name = folder.relative_to(home).as_posix() if folder.is_relative_to(home) else folder.name
        edition = _read(folder, (folder / EDITION_FILE).stat().st_mtime_ns) if wanted in ("", name) else None
        if edition and any(variant.code == code for variant in edition.variants):
            edition = as_ruled(edition, ExamRecord.of_file(folder / RECORD_FILE, edition.id, [RuleSet]).all(RuleSet))
            require_trust(edition.templates, folder, lambda note: None, assignment=course / EDITION_FILE)
            yield from _coded(name, edition, code)


@lru_cache(32)
def _read(folder: Path, changed_at: int) -> Edition | None:
    """One that is damaged must not hide the others' codes."""
    try:
        return read_edition(folder)
    except InputError:
        return None


def _coded(assignment: str, edition: Edition, code: str) -> Iterator[CodedPaper]:
    holders = [student.student for student in edition.students if code in student.codes]
    return (CodedPaper(assignment, edition, variant, holders) for variant in edition.variants if variant.code == code)
