"""Scans in an exam's record: taking them in, and placing their pages. Nothing has a path."""

from collections.abc import Callable

from generator.edition.records import Edition
from generator.files import Reader
from generator.uploads import Upload
from generator.workers import Progress
from graders.intake.doubts import IGNORE, USE
from graders.intake.scans.collating import PAGE, placing
from graders.intake.scans.scanned_page import Pictures
from graders.intake.scans.uploads import with_pages
from graders.intake.sittings import set_sittings
from graders.intake.uploads import read_upload
from loadcase.record import sources
from loadcase.record.entries import Decision
from loadcase.record.exam import ExamRecord
from problem_bank.errors import InputError


def take_in(
    record: ExamRecord,
    edition: Edition,
    upload: Upload,
    files: Reader,
    pictures: Pictures,
    progress: Progress,
    notify: Callable[[str], None],
    sitting: str | None = None,
) -> None:
    """A scan, a zip, a filled PDF or a table. Pictures are kept at once; the record is still to be saved."""
    [hand_ins] = with_pages([(upload, read_upload(upload, edition, notify))], edition, files, pictures, progress)
    set_sittings(edition, [hand_ins], sources.standing_hand_ins(record), sitting)
    sources.give(record, sources.GivenFile.of(sources.FileLocation(upload.name, upload.name), upload, hand_ins), notify)


def decision_on_page(edition: Edition, page: str, reading: str, marker: str) -> Decision:
    """It has yet to be given its id, and those that it supersedes."""
    placed = placing(edition, edition.directory(), reading)
    if not placed and reading.casefold() not in ("", USE, IGNORE):
        raise InputError(f"Give a student's id, with any page's number as in '0101 page 3'; or '{USE}' or '{IGNORE}'.")
    return Decision(id="", student="", code="", label=PAGE, evidence=page, reading=reading, marker=marker)
