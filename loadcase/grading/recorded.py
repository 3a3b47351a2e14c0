"""The marks that an edition's record comes to, with nothing added to it and nothing written."""

from collections.abc import Callable
from pathlib import Path

from generator.edition.records import Edition
from generator.workers import Progress
from graders.marks import StudentMark
from graders.sittings import combined
from graders.students import ClassMarking
from loadcase.folders import RECORD_FILE, read_edition
from loadcase.record import sources
from loadcase.record.decisions import rulings
from loadcase.record.entries import Decision, RuleSet
from loadcase.record.exam import ExamRecord
from loadcase.record.rules import as_ruled
from loadcase.trust import require_trust
from problem_bank.errors import InputError


def recorded_marks(
    folder: Path, progress: Progress, notify: Callable[[str], None], *, trust: bool
) -> tuple[Edition, list[StudentMark]]:
    """The edition under the rules that stand, and each student's marks at the sitting that counts."""
    edition = read_edition(folder)
    record = ExamRecord.of_file(folder / RECORD_FILE, edition.id)
    if not record.sources:
        raise InputError(f"{folder} has no answers on record. Mark them first, with 'loadcase grade'.")
    edition = as_ruled(edition, record.all(RuleSet))
    require_trust(edition.templates, folder, notify, approves=trust)
    # `grade` has already told what there is to tell of the files.
    files, names = sources.standing_files(record), ("", *edition.sittings)
    dossiers = [one for name in names for one in sources.dossiers(edition, files, record, lambda note: None, name)]
    marking, stage = ClassMarking(edition, rulings(record.all(Decision))), f"Marking {folder.name}"
    sat = marking.mark_all(dossiers, progress, stage)
    return edition, combined(edition, sat)
