"""The marks that an edition's record comes to, with nothing added to it and nothing written."""

from collections.abc import Callable
from pathlib import Path

from generator.edition.records import Edition
from generator.workers import Progress, in_parallel
from graders.marks import StudentMark
from graders.students import Marker
from loadcase.folders import RECORD_FILE, read_edition
from loadcase.record import sources
from loadcase.record.decisions import rulings
from loadcase.record.entries import Decision, RuleSet
from loadcase.record.exam import ExamRecord
from loadcase.record.rules import as_ruled
from loadcase.trust import require_trust
from problem_bank.errors import InputError

_STUDENTS_WORTH_A_WORKER = 100


def recorded_marks(
    folder: Path, progress: Progress, notify: Callable[[str], None], *, trust: bool
) -> tuple[Edition, list[StudentMark]]:
    """The edition under the rules that stand, and a mark for each student."""
    edition = read_edition(folder)
    record = ExamRecord.of_file(folder / RECORD_FILE, edition.id)
    if not record.sources:
        raise InputError(f"{folder} has no answers on record. Mark them first, with 'loadcase grade'.")
    edition = as_ruled(edition, record.all(RuleSet))
    require_trust(edition.templates, folder, notify, approves=trust)
    # `grade` has already told what there is to tell of the files.
    submissions = sources.submissions(edition, sources.standing_files(record), record, lambda note: None)
    marker, stage = Marker(edition, rulings(record.all(Decision))), f"Marking {folder.name}"
    return edition, in_parallel(Marker.mark, marker, submissions, progress, stage, _STUDENTS_WORTH_A_WORKER)
