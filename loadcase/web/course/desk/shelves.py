"""Where a paper exam's edition and pictures are kept. It is all that differs between a folder and a server."""

from dataclasses import dataclass, replace
from pathlib import Path

from sqlalchemy import Connection, Text, cast, select
from starlette.exceptions import HTTPException

from generator.edition.records import EDITION_FILE, Edition, Enrolment, parse_edition
from generator.files import Reader
from graders.intake.scans.scanned_page import Pictures
from loadcase.folders import read_edition, reader_of
from loadcase.record.database import Database
from loadcase.record.pictures import PICTURES, PictureFolder, PictureRows
from loadcase.record.tables.course import paper_sets, people
from loadcase.record.tables.exam import pictures
from loadcase.web.course.access.people import enrolment_of, students_of


@dataclass(frozen=True)
class FolderShelf:
    exam: str
    folder: Path
    course_id: str = ""
    #: The one that is being marked; nothing for the first.
    sitting: str = ""

    def stamp(self, db: Connection) -> object:
        """It changes whenever the edition does."""
        return (self.folder / EDITION_FILE).stat().st_mtime_ns

    def edition(self, db: Connection, *, as_printed: bool = False) -> Edition:
        if (edition := read_edition(self.folder)).id != self.exam:
            raise HTTPException(409, "This edition has been reissued. Stop 'loadcase review', and start it again.")
        return edition

    def shown(self, student: Enrolment) -> Enrolment:
        return student

    def pictures(self, database: Database) -> Pictures:
        return PictureFolder(self.folder / PICTURES)

    def papers(self, db: Connection) -> Reader:
        return reader_of(self.folder)


@dataclass(frozen=True)
class ServerShelf:
    """The record knows a student by their id in `people`. The id that people use is the first alias."""

    exam: str
    course_id: str
    sitting: str = ""

    def stamp(self, db: Connection) -> object:
        known = select(*people.c["id", "student_id", "name", "email", "section"], cast(people.c.aliases, Text))
        return db.execute(known.filter_by(course_id=self.course_id).order_by(people.c.id)).all()

    def edition(self, db: Connection, *, as_printed: bool = False) -> Edition:
        """In a set without names, anyone in the course may have sat any paper."""
        stored = str(db.scalar(select(paper_sets.c.record).filter_by(id=self.exam)))
        edition = parse_edition("A stored set of papers", stored.encode())
        codes = {student.id: student.codes for student in edition.students}
        spare = [] if codes or as_printed else [variant.code for variant in edition.variants]
        edition.students = [
            replace(shown := enrolment_of(one, ""), id=one.id, aliases=[shown.id, *shown.aliases], codes=own)
            for one in students_of(db, self.course_id)
            if (own := codes.get(one.id, spare))
        ]
        return edition

    def shown(self, student: Enrolment) -> Enrolment:
        return replace(student, id=student.aliases[0], aliases=student.aliases[1:]) if student.aliases else student

    def pictures(self, database: Database) -> Pictures:
        return PictureRows(database, self.exam)

    def papers(self, db: Connection) -> Reader:
        """All at once, as the workers that read scans share no connection."""
        own = select(pictures.c.id, pictures.c.data).filter_by(exam=self.exam).where(pictures.c.id.like("papers/%"))
        return {row.id: row.data for row in db.execute(own)}.get


Shelf = FolderShelf | ServerShelf
