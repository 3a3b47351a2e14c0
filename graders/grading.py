"""`grade`: an edition and what was handed in, to a folder of marks."""

import shutil
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from generator.edition.records import EDITION_FILE, Edition, read_edition
from generator.files import locked, publish, staged, write_whole
from generator.handing_out import moodle_participants, write_mail_merge, write_moodle_zip
from generator.papers.engines import choose_engine
from generator.roster import Directory
from generator.workers import Progress, in_parallel
from graders.decisions import Decisions, digest, read_decisions, write_decisions
from graders.marking.students import Marker
from graders.marks import CODE, StudentMark
from graders.regrading import Move, moves, with_new_rules
from graders.results import sheets
from graders.results.coincidences import Coincidence, coincidences
from graders.results.report import write_report
from graders.review import REVIEW_FILE, is_review_sheet, read_review_sheet, write_review_sheet
from graders.submissions.gathering import gather
from graders.submissions.matching import Submission, match
from problem_bank.errors import InputError

_STUDENTS_WORTH_A_WORKER = 100
# Made only on request, and wrong to leave lying beside marks that have changed since.
_ON_REQUEST = ("feedback", "mail-merge.csv", "moodle-feedback.zip", "gradebook-*.csv")


@dataclass(frozen=True)
class Request:
    folder: Path
    submissions: Sequence[Path]
    out: Path | None = None
    assignment: Path | None = None
    gradebook: Path | None = None
    feedback: bool = False
    moodle_zip: Path | None = None
    engine: str | None = None


@dataclass
class Outcome:
    title: str
    out: Path
    marks: list[StudentMark]
    moves: list[Move]
    coincidences: list[Coincidence]
    notes: list[str]
    #: The name of each file or folder that was made on request.
    extras: list[str] = field(default_factory=list)

    def as_json(self) -> dict[str, Any]:
        return {
            "students": [marked.as_json() for marked in self.marks],
            "moves": [asdict(move) for move in self.moves],
            "coincidences": [
                asdict(found) | {"labels": list(found.labels), "owners": list(found.owners)}
                for found in self.coincidences
            ],
            "notes": self.notes,
        }


def grade(request: Request, progress: Progress, notify: Callable[[str], None]) -> Outcome:
    notes: dict[str, None] = {}

    def note(text: str) -> None:
        if text not in notes:
            notes[text] = None
            notify(text)

    folder = request.folder.parent if request.folder.name == EDITION_FILE else request.folder
    out = request.out or folder / "marks"
    issued = read_edition(folder)
    if out.resolve() == folder.resolve():
        raise InputError(f"The marks need a folder of their own, not the edition's. Try --out {folder / 'marks'}.")
    edition = with_new_rules(issued, request.assignment, note) if request.assignment else issued
    files = [path for path in request.submissions if not is_review_sheet(path)]
    sources = gather(files, edition.labels, note)
    if not sources:
        raise InputError(
            "None of these files holds answers to mark. Give the filled-in responses sheet, or filled PDFs."
        )
    submissions = match(edition, sources, note)

    with locked(out), staged(out) as staging:
        decisions = read_decisions(folder)
        review_sheets = [out / REVIEW_FILE, *(path for path in request.submissions if path not in files)]
        has_new_decisions = _take_in(review_sheets, issued, submissions, decisions)
        marks = _mark(edition, decisions, submissions, progress, "Marking")
        earlier = sheets.earlier_results(out)
        before = earlier
        if edition != issued:
            before = {
                old.student.id: old.score
                for old in _mark(issued, decisions, submissions, progress, "Marking as before")
            }
        for text in _remarks(marks, decisions):
            note(text)
        moved = moves({name: score for name, score in before.items() if score is not None}, marks)
        outcome = Outcome(edition.title, out, marks, moved, coincidences(edition, marks), [])
        sheets.write_marks(staging / sheets.MARKS_FILE, marks)
        sheets.write_answers(staging / sheets.ANSWERS_FILE, marks)
        write_review_sheet(staging / REVIEW_FILE, marks, decisions)
        _write_extras(request, edition, outcome, staging, progress, note)
        sheets.keep_answers_of_the_missing(out, earlier, marks, note)
        if has_new_decisions or edition != issued:
            _store(folder, issued, edition, decisions)
        if has_new_decisions or edition != issued or _scores(marks) != earlier:
            _remove_outdated(out, staging, note)
        outcome.notes = list(notes)
        write_report(staging / "report.html", edition, marks, outcome.moves, outcome.coincidences, outcome.notes)
        publish(staging, out)
    return outcome


def _scores(marks: Sequence[StudentMark]) -> dict[str, float | None]:
    present = (marked for marked in marks if marked.status != "absent")
    return {
        marked.student.id: None if marked.score is None else round(marked.score, sheets.PLACES) for marked in present
    }


def _mark(
    edition: Edition, decisions: Decisions, submissions: list[Submission], progress: Progress, stage: str
) -> list[StudentMark]:
    return in_parallel(Marker.mark, Marker(edition, decisions), submissions, progress, stage, _STUDENTS_WORTH_A_WORKER)


def _take_in(review_sheets: list[Path], edition: Edition, submissions: list[Submission], decisions: Decisions) -> bool:
    """Scores on a sheet are out of the points that held when it was written, so this is the edition as it was."""
    marker, by_id = Marker(edition, decisions), {submission.student.id: submission for submission in submissions}

    def current(student_id: str) -> StudentMark | None:
        return marker.mark(by_id[student_id]) if student_id in by_id else None

    changes = [read_review_sheet(path, edition, current, decisions) for path in review_sheets if path.exists()]
    return any(changes)


def _remarks(marks: Sequence[StudentMark], decisions: Decisions) -> list[str]:
    remarks = [text for marked in marks for text in marked.notes]
    for (problem, part), count in Counter(key for marked in marks for key in marked.corrected).items():
        remarks.append(
            f"The key to {part} in '{problem}' differs from the one issued, for {count} students. The new key is used."
        )
    for marked in marks:
        own = decisions.get(marked.student.id, {})
        typed = {part.label: part.typed for part in marked.parts} if own and marked.status != "absent" else {}
        for decision in own.values():
            if (
                decision.label in typed.keys() - {CODE}
                and (marked.code, decision.label, digest(typed[decision.label])) not in own
            ):
                remarks.append(
                    f"{marked.student.id}'s {decision.label} is no longer '{decision.typed}', "
                    "so the decision on it is set aside."
                )
    return remarks


def _store(folder: Path, issued: Edition, edition: Edition, decisions: Decisions) -> None:
    with locked(folder):
        if edition != issued:
            if read_edition(folder) != issued:
                raise InputError(f"The edition in {folder} changed while it was being marked. Run this again.")
            write_whole(folder / EDITION_FILE, edition.to_json())
        if decisions:
            write_decisions(folder, decisions)


def _remove_outdated(out: Path, staging: Path, note: Callable[[str], None]) -> None:
    for path in (path for pattern in _ON_REQUEST for path in out.glob(pattern)):
        if not (staging / path.name).exists():
            note(f"The marks have changed, so {path} is now in {out / 'outdated'}. Ask for it again to renew it.")
        target = out / "outdated" / path.name
        target.parent.mkdir(exist_ok=True)
        shutil.rmtree(target, ignore_errors=True)
        path.replace(target)


def _write_extras(
    request: Request, edition: Edition, outcome: Outcome, staging: Path, progress: Progress, note: Callable[[str], None]
) -> None:
    directory = Directory(marked.student.student for marked in outcome.marks)
    participants = moodle_participants(request.moodle_zip, directory, note) if request.moodle_zip else None
    if request.gradebook:
        from graders.gradebooks import write_gradebook

        # With pools, a dropped part leaves some papers worth less than others.
        most = max(marked.max_score for marked in outcome.marks)
        scores = {
            marked.student.id: marked.score * most / marked.max_score
            for marked in outcome.marks
            if marked.score is not None and marked.max_score
        }
        gradebook = write_gradebook(request.gradebook, staging, edition.title, most, scores, directory)
        for text in gradebook.notes:
            note(text.replace(str(staging), str(outcome.out)))
        outcome.extras.append(gradebook.path.name)
    if request.feedback or participants:
        from graders.results.feedback import write_feedback

        files = write_feedback(
            staging / "feedback", edition, outcome.marks, choose_engine(request.engine, note), progress
        )
        write_mail_merge(staging / "mail-merge.csv", files, outcome.out / "feedback")
        outcome.extras += ["feedback", "mail-merge.csv"]
        if participants:
            write_moodle_zip(staging / "moodle-feedback.zip", files, [staging / "feedback"], participants, note)
            outcome.extras.append("moodle-feedback.zip")
