"""An online assignment at the desk. Each student's marks are already kept with their work."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from sqlalchemy import Connection, select

from loadcase.record import rows
from loadcase.record.decisions import histories
from loadcase.record.entries import Decision, Entry
from loadcase.record.pictures import PictureRows
from loadcase.record.tables import course as tables
from loadcase.web.course.access.people import Person, enrolment_of, person_with
from loadcase.web.course.assignments.attempts import decisions_on, marked_again
from loadcase.web.course.assignments.catching_up import catch_up_all
from loadcase.web.course.assignments.revising import stored
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.work import Work, work_of
from loadcase.web.course.desk.exams import Board, Exam
from loadcase.web.course.desk.scripts import Script
from loadcase.web.site import Site


class OnlineWork(Exam):
    """It has the id of the assignment's first edition. A decision is stored under its own student's edition."""

    is_on_paper = False

    def __init__(self, site: Site, store: Callable[[], WorkStore], exam: str, course_id: str, assignment: str) -> None:
        super().__init__(site.database, exam, course_id)
        self.site, self._store, self.assignment = site, store, assignment
        self.pictures = PictureRows(site.database, exam)
        self._seen: dict[str, object] = {}

    def board(self) -> Board:
        catch_up_all(self.site, self._store(), self.course_id, self.assignment)
        return super().board()

    def caught_up(self, db: Connection, board: Board) -> Board:
        people, work = tables.people, tables.work
        own = select(people.c.id, people.c.name, people.c.section, work.c.revision).join(work)
        own = own.where(people.c.course_id == self.course_id, work.c.assignment == self.assignment)
        seen: dict[str, object] = {
            row.id: tuple(row) for row in db.execute(own.where(~people.c.is_instructor, people.c.role == ""))
        }
        before, self._seen = self._seen if board.title else {}, seen
        if seen == before and board.title:
            return board
        homework = stored(self.site, db, self.course_id, self.assignment)
        changed = (student for student in seen if seen[student] != before.get(student))
        found = ((person_with(db, student), work_of(db, student, self.assignment)) for student in changed)
        scripts = [self._script(db, person, work) for person, work in found if person and work]
        return replace(board.with_scripts(scripts, seen), title=homework.title if homework else self.assignment)

    def _script(self, db: Connection, person: Person, work: Work) -> Script:
        problems, late = {}, []
        for record in work.problems:
            counted = work.standing(record).counted_try
            code = work.paper.code_of(counted.draw if counted else work.paper.draw_of(record))
            problems[record.id] = work.counted_draw(record), code
            late += [record.id] if counted and counted.kept < 1 else []
        marked, decided = work.marked(), histories(decisions_on(db, work)).get(person.id, {})
        marked.student.id = person.id
        return Script(self.id, marked, enrolment_of(person, marked.code), work.edition, problems, decided, False, late)

    def store(self, decisions: Sequence[Decision]) -> None:
        for student in dict.fromkeys(decision.student for decision in decisions):
            with self.database.reading() as db:
                work = work_of(db, student, self.assignment)
            if work:
                self._store().change(work, partial(self._decided, [one for one in decisions if one.student == student]))

    def _decided(self, decisions: list[Decision], work: Work) -> tuple[Work, Sequence[Entry]]:
        with self.database.reading() as db:
            new = [one for one in decisions if not rows.read(db, work.edition.id, Decision, id=one.id)]
            return (marked_again(db, work, *new), new) if new else (work, ())

    def publish(self, scripts: Sequence[Script]) -> None:
        """Online work publishes each total as it is stored."""
