"""Getting each student's file to its owner: by mail merge, or through a Moodle assignment."""

import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from generator.edition.records import Enrolment
from generator.roster import Directory, identity_columns
from generator.tables import NoHeaderError, read_table, write_csv
from problem_bank.errors import InputError

# Each student, with the name of a file of theirs.
Files = Sequence[tuple[Enrolment, str]]

_SUBMISSION_FOLDER = re.compile(r"(?:^|/)([^/]+?)_(\d+)_assignsubmission_")
# "Participant 123", in any language.
_PARTICIPANT = re.compile(r"\D+(\d+)")
_WHAT_TO_GIVE = "Give the Moodle assignment's grading worksheet, or the zip from 'Download all submissions'."


def write_mail_merge(path: Path, files: Files, folder: Path) -> None:
    """Mail programs want an attachment's full path."""
    rows = ([student.email, student.name, student.id, str(folder.resolve() / name)] for student, name in files)
    write_csv(path, ["email", "name", "student_id", "attachment"], rows)


def moodle_participants(path: Path, directory: Directory, notify: Callable[[str], None]) -> dict[str, str]:
    """The number that one Moodle assignment gives each student, by the student's id."""
    found = {}
    for number, identifiers, name in _from_zip(path) if path.suffix.lower() == ".zip" else _from_worksheet(path):
        match = directory.find(identifiers, name)
        if match.status == "unknown" and identifiers:
            match = directory.find([], name)
        if match.student:
            found[match.student.id] = number
        else:
            notify(f"{path}: Moodle's participant {number} gets no file, as {match.reason}.")
    if not found:
        raise InputError(f"{path} names none of this edition's students. {_WHAT_TO_GIVE}")
    return found


def _from_zip(path: Path) -> Iterator[tuple[str, list[str], str]]:
    try:
        with zipfile.ZipFile(path) as archive:
            folders = dict.fromkeys(
                found.groups() for name in archive.namelist() if (found := _SUBMISSION_FOLDER.search(name))
            )
    except zipfile.BadZipFile:
        raise InputError(f"{path} is not a zip file that can be read. {_WHAT_TO_GIVE}") from None
    return ((number, [], name) for name, number in folders)


def _from_worksheet(path: Path) -> Iterator[tuple[str, list[str], str]]:
    try:
        table = read_table(path, lambda cells: bool(identity_columns(["", *cells[1:]]).names))
    except NoHeaderError:
        raise InputError(f"{path} has no column of names. {_WHAT_TO_GIVE}") from None
    columns = identity_columns(["", *table.headers[1:]])
    for row in table.rows:
        if not (participant := _PARTICIPANT.fullmatch(row.cells[0].strip())) or " " not in row.cells[0]:
            raise InputError(f"{table.where(row, 0)}: this is not like 'Participant 123'. {_WHAT_TO_GIVE}")
        yield participant[1], columns.identifiers_of(row.cells), columns.name_of(row.cells)


def write_moodle_zip(
    path: Path, files: Files, folders: Sequence[Path], participants: dict[str, str], notify: Callable[[str], None]
) -> None:
    """For 'Upload multiple feedback files in a zip'. Moodle goes by the number after the first underscore."""
    with zipfile.ZipFile(path, "w") as archive:
        for student, name in files:
            if student.id in participants:
                owner = re.sub(r"[\W_]+", " ", student.name).strip() or "Student"
                source = next(folder / name for folder in folders if (folder / name).exists())
                archive.write(source, f"{owner}_{participants[student.id]}_assignsubmission_file_/{name}")
    if missing := [student.id for student, _ in files if student.id not in participants]:
        notify(f"Not in the Moodle file, and so not in {path.name}: {', '.join(missing)}.")
