"""An exam that was sat on paper, or typed into sheets: its marks come from the record's files and decisions."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Connection, Table, func, select

from generator.edition.records import Edition
from graders.intake.matching import Dossier
from graders.intake.sittings import pile_of
from graders.marks import StudentMark
from graders.remembering import MarkMemory
from graders.students import ClassMarking
from loadcase.record import rows, sources
from loadcase.record.database import Database
from loadcase.record.decisions import histories, rulings
from loadcase.record.entries import Decision, Published, RuleSet, StoredHandIn, Submission
from loadcase.record.exam import ExamRecord
from loadcase.record.published import newly_published
from loadcase.record.rules import as_ruled
from loadcase.record.tables import exam as tables
from loadcase.trust import require_trust
from loadcase.web.course.desk.exams import Board, Exam
from loadcase.web.course.desk.scripts import Script
from loadcase.web.course.desk.shelves import FolderShelf, Shelf

# With more students than this to catch up on, one query for all is quicker.
_FEW = 20
_MEMORY = MarkMemory()


class PaperExam(Exam):
    is_on_paper = True
    edition: Edition
    _record: ExamRecord

    def __init__(self, database: Database, shelf: Shelf) -> None:
        super().__init__(database, shelf.exam, shelf.course_id)
        self.shelf, self.pictures = shelf, shelf.pictures(database)
        self._stamp: object = None
        self._decisions: dict[str, list[Decision]] = {}
        self._dossiers: dict[str, Dossier] = {}

    def caught_up(self, db: Connection, board: Board) -> Board:
        """Entries are only ever added, or forgotten, so to count them is to know whether any has changed."""
        counts = (self._count(db, table) for table in (tables.sources, tables.hand_ins, tables.rules))
        stamp = self.shelf.stamp(db), *counts
        has_new_files = stamp != self._stamp or not board.title
        if has_new_files:
            self._decisions = self._decisions if board.title else {}
            self._stamp, board = stamp, self._reread(db, board)
        changed, is_about_papers = self._catch_up_on_decisions(db)
        if has_new_files or is_about_papers:
            before, board = self._dossiers, self._matched(board)
            changed |= {
                student
                for student, one in self._dossiers.items()
                if student not in board.scripts or one != before.get(student)
            }
        elif not changed:
            return board
        return board.with_scripts(self._scripts(changed & self._dossiers.keys()), self._dossiers)

    def _count(self, db: Connection, table: Table) -> int | None:
        return db.scalar(select(func.count()).where(table.c.exam == self.id))

    def _reread(self, db: Connection, board: Board) -> Board:
        self._record = ExamRecord.read(db, self.id, (Submission, StoredHandIn, RuleSet, Published, Decision))
        edition = as_ruled(self.shelf.edition(db), self._record.all(RuleSet))
        if isinstance(self.shelf, FolderShelf):
            require_trust(edition.templates, self.shelf.folder, lambda note: None)
        is_marked_alike = board.title and replace(self.edition, students=[], printed=None) == replace(
            edition, students=[], printed=None
        )
        self.edition = edition
        title = edition.title_of(self.shelf.sitting) or "Untitled"
        return replace(board, title=title, scripts=board.scripts if is_marked_alike else {})

    def _catch_up_on_decisions(self, db: Connection) -> tuple[set[str], bool]:
        """Whose have changed, and whether any new one is about a page or a whole paper."""
        counts, known = self._decision_counts(db), self._decisions
        changed = {one for one in counts.keys() | known.keys() if counts.get(one, 0) != len(known.get(one, ()))}
        if len(changed) > _FEW:
            found = rows.read(db, self.id, Decision)
        else:
            found = [one for student in changed for one in rows.read(db, self.id, Decision, student=student)]
        old = {decision.id for student in changed for decision in known.pop(student, ())}
        found = [decision for decision in found if decision.student in changed]
        for decision in found:
            known.setdefault(decision.student, []).append(decision)
        self._record.add(found)
        return changed, any(not decision.code and decision.id not in old for decision in found)

    def _decision_counts(self, db: Connection) -> dict[str, int]:
        student = tables.decisions.c.student
        counted = select(student, func.count()).filter_by(exam=self.id).group_by(student)
        return {row[0]: row[1] for row in db.execute(counted)}

    def _matched(self, board: Board) -> Board:
        record, notes, sitting = self._record, list[str](), self.shelf.sitting
        files = sources.standing_files(record)
        found = sources.dossiers(self.edition, files, record, notes.append, sitting)
        self._dossiers = {one.student.id: one for one in found}
        on_pages = histories(self._decisions.get("", ())).get("", {})
        pile = pile_of(self.edition, files, rulings(record.all(Decision)), [sitting])
        return replace(board, pile=pile, on_pages=on_pages, sources=record.sources, notes=notes)

    def _scripts(self, students: set[str]) -> list[Script]:
        decisions = [decision for student in students for decision in self._decisions.get(student, ())]
        marker, decided = ClassMarking(self.edition, rulings(decisions), _MEMORY), histories(decisions)
        variants, scripts = {variant.code: variant for variant in self.edition.variants}, []
        for student in students:
            marked = marker.mark(self._dossiers[student])
            problems = {record.id: (record, marked.code) for record in variants[marked.code].problems}
            shown = self.shelf.shown(marked.student)
            scripts.append(Script(self.id, marked, shown, self.edition, problems, decided.get(student, {}), True))
        return scripts

    def marks_under(self, edition: Edition) -> dict[str, StudentMark]:
        """As they would be by other rules."""
        with self._lock:
            decided, dossiers = rulings(self._record.all(Decision)), self._dossiers
        marker = ClassMarking(edition, decided, _MEMORY)
        return {student: marker.mark(dossier) for student, dossier in dossiers.items()}

    def store(self, decisions: Sequence[Decision]) -> None:
        with self.database.writing() as db:
            rows.add(db, self.id, decisions)

    def publish(self, scripts: Sequence[Script]) -> None:
        # One sitting's marks are not yet a student's total.
        if not scripts or self.edition.sittings:
            return
        with self.database.writing(self.id) as db:
            # A script that has been decided on since it was marked here is published by whoever did that.
            counts = self._decision_counts(db)
            scripts = [script for script in scripts if counts.get(script.id, 0) == len(script.decisions)]
            record = ExamRecord.read(db, self.id, (RuleSet, Published))
            record.add(decision for script in scripts for decision in script.decisions)
            rows.add(db, self.id, newly_published([script.marked for script in scripts], record))
