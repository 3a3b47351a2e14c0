"""One run of `grade`. It works in memory, and stores nothing until all that it makes is ready."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field, replace
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from generator.edition.records import EDITION_FILE, FIRST, Edition
from generator.edition.sittings import issued_sitting
from generator.files import SITTINGS, File
from generator.lms.interactions import SCORM
from generator.roster import Directory
from generator.uploads import Upload
from generator.workers import Progress, aside, collecting_seldom
from graders.intake.hand_ins import HandIn
from graders.intake.matching import Dossier, match
from graders.intake.quizzes import new_variants
from graders.intake.scans.collating import Pile
from graders.intake.sittings import pile_of, set_sittings
from graders.marks import StudentMark
from graders.regrading import Move, moves, with_new_rules
from graders.remarks import remarks
from graders.results.coincidences import Coincidence, coincidences
from graders.results.pages import PAGES_FILE, page_notes, page_rows, pages_sheet
from graders.results.report import report_file
from graders.results.sheets import ANSWERS_FILE, MARKS_FILE, RESIT_FILE, answers_sheet, marks_sheet, resit_sheet
from graders.results.spot_check import SpotCheck, spot_check
from graders.sittings import capped, combined
from graders.students import ClassMarking
from loadcase.folders import (
    RECORD_FILE,
    Stage,
    folder_of,
    is_from_before_records,
    locked,
    read_edition,
    staged,
)
from loadcase.grading import format_1
from loadcase.grading.given import Submitted, latest_sheets, place_of, read_given
from loadcase.grading.marks_folder import Replacement, check_folder
from loadcase.grading.review_rows import review_rows
from loadcase.grading.review_sheet import ReviewLine, ReviewSheetReader, review_sheets
from loadcase.record import sources
from loadcase.record.decisions import rulings, set_aside
from loadcase.record.entries import Decision, Published, RubricEdit, RuleSet, standing
from loadcase.record.exam import ExamRecord
from loadcase.record.pictures import PICTURES, PictureFolder
from loadcase.record.published import moved_by_release, newly_published
from loadcase.record.rubric import current_edits, rescored, rival_edits
from loadcase.record.rules import as_ruled, rule_set, under
from loadcase.record.scores import from_grids
from loadcase.trust import remember, require_trust
from loadcase.whole_files import write_whole
from problem_bank.errors import InputError
from problem_bank.quantities.numbers import score_text

_STUDENTS_WORTH_A_FORK = 500


@dataclass(frozen=True)
class GradeOrder:
    folder: Path
    submissions: Sequence[Path]
    out: Path | None = None
    assignment: Path | None = None
    gradebook: Path | None = None
    feedback: bool = False
    moodle_zip: Path | None = None
    engine: str | None = None
    only: bool = False
    withdraw: Sequence[Path] = ()
    trust: bool = False
    replace_grades: bool = False
    scores: Sequence[Path] = ()
    #: Of whatever has no code to tell by; and the only one to print feedback for.
    sitting: str | None = None
    correction: bool = False


@dataclass
class GradeResult:
    title: str
    out: Path
    marks: list[StudentMark]
    moves: list[Move]
    coincidences: list[Coincidence]
    notes: list[str]
    is_recorded: bool
    #: The name of each file or folder that was made on request.
    extras: list[str] = field(default_factory=list)
    pile: Pile = field(default_factory=Pile)
    spot_check: SpotCheck = field(default_factory=SpotCheck)

    def as_json(self) -> dict[str, Any]:
        return {
            "students": [marked.as_json() for marked in self.marks],
            "moves": [asdict(move) for move in self.moves],
            "coincidences": [
                asdict(found) | {"labels": list(found.labels), "owners": list(found.owners)}
                for found in self.coincidences
            ],
            "notes": self.notes,
        } | ({"pages": page_rows(self.pile), "spot_check": self.spot_check.as_json()} if self.pile.pages else {})


@collecting_seldom()
def grade(request: GradeOrder, progress: Progress, notify: Callable[[str], None]) -> GradeResult:
    notes: dict[str, None] = {}

    def note(text: str) -> None:
        if text not in notes:
            notes[text] = None
            notify(text)

    if request.only and (request.withdraw or not (request.submissions or request.scores)):
        raise InputError("--only marks just the files that you name, and changes no record. Name some, or drop it.")
    folder = folder_of(request.folder)
    with ExitStack() as held:
        if not request.only and (folder / EDITION_FILE).exists():
            held.enter_context(locked(folder))
        edition = read_edition(request.folder)
        if request.sitting is not None:
            request = replace(request, sitting=issued_sitting(edition, request.sitting))
        given = read_given(request.submissions, request.scores, folder, edition, note)
        is_recorded = not (request.only or given.has_key)
        out = request.out or _usual_out(folder, is_recorded)
        check_folder(out, folder, request.gradebook)
        held.enter_context(locked(out))
        stage = held.enter_context(staged(out))
        record = ExamRecord.of_file(folder / RECORD_FILE, edition.id)
        pictures = PictureFolder((folder if is_recorded else Path(held.enter_context(TemporaryDirectory()))) / PICTURES)
        run = _Run(request, folder, edition, record, pictures, is_recorded, progress, note)
        outcome = run.mark(given, stage)
        replacement = Replacement.planned(stage, note)
        outcome.notes = list(notes)
        report = report_file(
            run.edition, outcome.marks, outcome.moves, outcome.coincidences, outcome.notes, outcome.spot_check
        )
        stage.add([("report.html", report)])
        # Only now is anything changed; and decisions are stored before the sheets that they came from are replaced.
        if is_recorded:
            if len(run.edition.variants) > len(edition.variants):
                write_whole({folder / EDITION_FILE: replace(edition, variants=run.edition.variants).to_json()})
            record.save_to_file(folder / RECORD_FILE)
        replacement.carry_out()
    return outcome


def _usual_out(folder: Path, is_recorded: bool) -> Path:
    """A trial never takes the place of the real marks."""
    has_marks = (folder / RECORD_FILE).exists() or is_from_before_records(folder / "marks")
    return folder / "marks" / "only" if has_marks and not is_recorded else folder / "marks"


@dataclass
class _Run:
    request: GradeOrder
    folder: Path
    edition: Edition
    record: ExamRecord
    pictures: PictureFolder
    is_recorded: bool
    progress: Progress
    note: Callable[[str], None]

    def mark(self, given: Submitted, stage: Stage) -> GradeResult:
        out, record = stage.folder, self.record
        if self.is_recorded and record.is_empty and is_from_before_records(out):
            format_1.carry_over(record, self.edition, out, place_of(out / ANSWERS_FILE, self.folder))
        earlier = record.latest_marks() if self.is_recorded else {}
        record.add(format_1.stored_decisions(self.folder))
        as_it_was = self._settle_rules(given.copies)
        files = self._files(given)
        dossiers, notes = self._dossiers(files)
        as_it_was = replace(as_it_was, variants=self.edition.variants)
        lines, pages = latest_sheets(out), {page.id for file in files for hand_in in file for page in hand_in.pages}
        self._take_in(as_it_was, lines, given.lines, dossiers, pages)
        if (lines or given.lines) and (pages or any(dossier.doubts for dossier in dossiers)):
            dossiers, notes = self._dossiers(files)
        record.add(rescored(record.all(Decision), current_edits(record.all(RubricEdit))))
        notes += rival_edits(record.all(RubricEdit))
        sat = self._with_scores(dossiers, self._marks(self.edition, dossiers, "Marking"))
        before = self._marks(as_it_was, dossiers, "Marking as before") if as_it_was != self.edition else []
        marks, decisions = combined(self.edition, sat), record.all(Decision)
        pile, checked = pile_of(self.edition, files, rulings(decisions), self._sittings), spot_check(self.edition, sat)
        lapsed = set_aside(decisions, sat) if self.is_recorded else ()
        for text in (*page_notes(pile), *notes, *remarks(self.edition, sat), *lapsed):
            self.note(text)

        def tables() -> list[File]:
            return [(MARKS_FILE, marks_sheet(marks)), (ANSWERS_FILE, answers_sheet(sat)), *self._of_each_sitting(sat)]

        with aside(tables, are_long=len(sat) >= _STUDENTS_WORTH_A_FORK) as made:
            moved = self._publish(marks, earlier, combined(as_it_was, before))
            found = coincidences(self.edition, sat)
            rows = review_rows(sat, decisions, pile, checked)
            stage.add(review_sheets(rows, lines, self.pictures, has_sections=self.edition.has_sections))
            stage.add([*made()[0], (RESIT_FILE, resit_sheet(marks, self.edition.rules.pass_mark))])
        outcome = GradeResult(self.edition.title, out, marks, moved, found, [], self.is_recorded, [], pile, checked)
        if pile.pages or (out / PAGES_FILE).exists():
            stage.add([(PAGES_FILE, pages_sheet(pile, self.edition))])
        outcome.extras = [RESIT_FILE, *[SITTINGS] * bool(self.edition.sittings), *self._extras(marks, sat, stage)]
        return outcome

    @property
    def _sittings(self) -> list[str]:
        return ["", *self.edition.sittings]

    def _of_each_sitting(self, sat: list[StudentMark]) -> Iterator[File]:
        """What was earned there, before any cap."""
        for name in self._sittings if self.edition.sittings else ():
            own, folder = [marked for marked in sat if marked.sitting == name], f"{SITTINGS}/{name or FIRST}"
            yield f"{folder}/{MARKS_FILE}", marks_sheet(own)
            yield (
                f"{folder}/report.html",
                report_file(self.edition.of_sitting(name), own, [], coincidences(self.edition, own), []),
            )

    def _with_scores(self, dossiers: list[Dossier], sat: list[StudentMark]) -> list[StudentMark]:
        """Those whose scores on markers' grids have changed are marked again."""
        own, decided = defaultdict(list), defaultdict(list)
        for marked in sat:
            own[marked.student.id].append(marked)
        for decision in self.record.all(Decision):
            decided[decision.student].append(decision)
        new = [decision for student, marks in own.items() for decision in from_grids(marks, decided[student])]
        self.record.add(new)
        changed = {decision.student for decision in new}
        again = iter(self._marks(self.edition, [one for one in dossiers if one.student.id in changed], "Scoring"))
        return [next(again) if marked.student.id in changed else marked for marked in sat]

    def _files(self, given: Submitted) -> list[list[HandIn]]:
        record = self.record
        if self.is_recorded:
            for copy in given.pictures_of_copies:
                self.pictures.merge(copy)
            for path in self.request.withdraw:
                sources.withdraw(record, place_of(path, self.folder), str(path))
        read = given.files(self.edition, self.folder, self.pictures, self.progress)
        set_sittings(
            self.edition, [file.hand_ins for file in read], sources.standing_hand_ins(record), self.request.sitting
        )
        for file in read if self.is_recorded else ():
            sources.give(record, file, self.note, is_correction=self.request.correction)
        files = sources.standing_files(record) if self.is_recorded else [file.hand_ins for file in read]
        if not (read or record.sources or self.request.withdraw):
            raise InputError(
                "There are no answers to mark yet. Give the filled-in responses sheet, PDFs, scans or --scores."
            )
        if self.edition.exported_to:
            dealt = new_variants(self.edition, [hand_in for file in files for hand_in in file])
            self.edition = replace(self.edition, variants=[*self.edition.variants, *dealt])
        return files

    def _dossiers(self, files: list[list[HandIn]]) -> tuple[list[Dossier], list[str]]:
        """With their notes, which are held back as a decision on a doubt may yet change them."""
        notes: list[str] = []
        found: list[Dossier] = []
        for name in self._sittings:
            if self.is_recorded:
                found += sources.dossiers(self.edition, files, self.record, notes.append, name)
            else:
                found += match(self.edition, files, notes.append, rulings(self.record.all(Decision)), sitting=name)
        return found, notes

    def _settle_rules(self, copies: Sequence[ExamRecord]) -> Edition:
        """Merge the copies and apply any regrade. Returns the edition under the rules that held until now."""
        record, path = self.record, self.request.assignment
        own = standing(record.all(RuleSet))
        for copy in copies:
            record.merge(copy)
        history = record.all(RuleSet)
        # A regrade settles any disagreement between the copies' rules.
        self.edition = as_it_was = under(self.edition, own[-1]) if path and own else as_ruled(self.edition, history)
        require_trust(as_it_was.templates, self.folder, self.note, assignment=path, approves=self.request.trust)
        if path:
            from generator.edition.corrections import require_same_problems
            from loadcase.course_folder import read_assignment

            assignment = read_assignment(path)
            self.edition = with_new_rules(as_it_was, assignment, self.note)
            require_same_problems(as_it_was.variants, as_it_was.templates, assignment.own_templates)
            remember(assignment.own_templates, self.note)
        if self.edition != as_it_was or len(standing(history)) != 1:
            record.add([rule_set(self.edition, history)])
        return as_it_was

    def _take_in(
        self,
        as_shown: Edition,
        latest: Sequence[ReviewLine],
        copies: Sequence[ReviewLine],
        dossiers: list[Dossier],
        pages: set[str],
    ) -> None:
        """Scores on a sheet are out of the points that held when it was written."""
        marking = ClassMarking(as_shown, rulings(self.record.all(Decision)))
        by_id = defaultdict(list)
        for dossier in dossiers:
            by_id[dossier.student.id].append(dossier)
        marks_of = cache(lambda student: list(map(marking.mark, by_id[student])))
        reader = ReviewSheetReader(self.record, as_shown, marks_of, self.note, pages)
        reader.take_in(latest, is_latest=True)
        reader.take_in(copies, is_latest=False)

    def _marks(self, edition: Edition, dossiers: list[Dossier], stage: str) -> list[StudentMark]:
        marking = ClassMarking(edition, rulings(self.record.all(Decision)))
        # The database's library is slow to load, and is needed only at the end.
        load = partial(import_module, "loadcase.record.database") if self.is_recorded else tuple
        return marking.mark_all(dossiers, self.progress, stage, meanwhile=load)

    def _publish(
        self, marks: list[StudentMark], earlier: dict[str, Published], before: list[StudentMark]
    ) -> list[Move]:
        published = newly_published(marks, self.record)
        self.record.add(published)
        if moved := moved_by_release(published, earlier):
            self.note(
                f"This release of Loadcase marks {len(moved)} differently from the one that last marked the same "
                f"answers: {', '.join(moved)}."
            )
        maxima = Counter((old.max_score, new.max_score) for old, new in zip(before, marks, strict=False))
        for (old, new), count in sorted(maxima.items()):
            if old != new:
                whose = f", for {count} of the {len(marks)} students" * (count < len(marks))
                self.note(f"Scores that were out of {score_text(old)} are now out of {score_text(new)}{whose}.")
        scores = {old.student.id: old.score for old in before} or {who: old.score for who, old in earlier.items()}
        return moves({who: score for who, score in scores.items() if score is not None}, marks)

    def _extras(self, marks: list[StudentMark], sat: list[StudentMark], stage: Stage) -> list[str]:
        request, names = self.request, []
        if request.gradebook:
            from graders.gradebooks import gradebook_file

            published: dict[str, list[tuple[float, float]]] = {}
            for total in self.record.all(Published):
                if total.score is not None:
                    published.setdefault(total.student, []).append((total.score, total.max_score))
            export, title = Upload.read(request.gradebook), self.edition.title
            # A package reports a percentage, so its item in the LMS is out of 100.
            points = 100 if SCORM in self.edition.exported_to else None
            gradebook = gradebook_file(
                export, title, marks, item_points=points, published=published, replace=request.replace_grades
            )
            stage.add([(gradebook.name, gradebook.data)])
            for text in gradebook.notes:
                self.note(text)
            names.append(gradebook.name)
        if request.feedback or request.moodle_zip:
            names += self._feedback(sat, stage)
        return names

    def _feedback(self, marks: list[StudentMark], stage: Stage) -> list[str]:
        from generator.handing_out import mail_merge, moodle_participants, moodle_zip
        from generator.papers.engines import choose_engine
        from graders.results.feedback import feedback_files

        directory, zipped = Directory({marked.student.student for marked in marks}), self.request.moodle_zip
        participants = moodle_participants(Upload.read(zipped), directory, self.note) if zipped else None
        engine, files = choose_engine(self.request.engine, self.note), []
        for name in self._sittings if self.request.sitting is None else [self.request.sitting]:
            own = [capped(self.edition, marked) for marked in marks if marked.sitting == name]
            titled = replace(self.edition, title=self.edition.title_of(name))
            for one in feedback_files(titled, own, engine, self.progress, self.pictures):
                stage.add([(f"feedback/{one.name}", one.pdf)])
                files.append((one.student, one.name))
        made = {"mail-merge.csv": mail_merge(files, stage.folder.resolve() / "feedback")}
        if participants is not None:
            made["moodle-feedback.zip"] = moodle_zip(
                files, lambda name: stage.read(f"feedback/{name}"), participants, self.note
            )
        stage.add(made.items())
        return ["feedback", *made]
