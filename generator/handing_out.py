"""Getting each student's file to its owner: by mail merge, or through a Moodle assignment."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import PurePath

from generator.edition.records import Enrolment
from generator.roster import Claim, Directory, identity_columns
from generator.tables import NoHeaderError, csv_bytes, read_table
from generator.uploads import Upload
from problem_bank.errors import InputError

# Each student, with the name of a file of theirs.
Files = Sequence[tuple[Enrolment, str]]

MOODLE_FOLDER = re.compile(r"(?:^|/)([^/]+?)_(\d+)_assignsubmission_")
# "Participant 123" or "Teilnehmer/in123", in any language.
_PARTICIPANT = re.compile(r"(\D*)(\d+)(\D*)")
_WHAT_TO_GIVE = "Give the Moodle assignment's grading worksheet, or the zip from 'Download all submissions'."


def mail_merge(files: Files, folder: PurePath) -> bytes:
    """Mail programs want full paths, so `folder` is absolute. A shared address is left blank."""
    owners = Counter(email for email, _ in {(student.email.casefold(), student.id) for student, _ in files})
    has_sections = any(student.section for student, _ in files)
    rows = (
        [student.email * (owners[student.email.casefold()] == 1), student.name, student.id, str(folder / name)]
        + [student.section] * has_sections
        for student, name in files
    )
    return csv_bytes(["email", "name", "student_id", "attachment", *["section"] * has_sections], rows)


def moodle_participants(upload: Upload, directory: Directory, notify: Callable[[str], None]) -> dict[str, str]:
    """The number that one Moodle assignment gives each student, by the student's id."""
    accounts = dict(_from_zip(upload) if upload.name.lower().endswith(".zip") else _from_worksheet(upload))
    matches = directory.recipients(accounts, by_name_too=True)
    if all(match.status == "unknown" for match in matches.values()):
        raise InputError(f"{upload.name} names none of this edition's students. {_WHAT_TO_GIVE}")
    for number, match in matches.items():
        if not match.student:
            notify(f"{upload.name}: Moodle's participant {number} gets no file, as {match.reason}.")
    return {match.student.id: number for number, match in matches.items() if match.student}


def _from_zip(upload: Upload) -> Iterator[tuple[str, Claim]]:
    try:
        names = zipfile.ZipFile(io.BytesIO(upload.data)).namelist()
    except zipfile.BadZipFile:
        raise InputError(f"{upload.name} is not a zip file that can be read. {_WHAT_TO_GIVE}") from None
    return ((found[2], Claim([], found[1])) for name in names if (found := MOODLE_FOLDER.search(name)))


def _from_worksheet(upload: Upload) -> Iterator[tuple[str, Claim]]:
    """Its first column is the participant, and its second the name."""
    try:
        table = read_table(upload, lambda cells: len(cells) > 1 and all(cells[:2]))
    except NoHeaderError:
        raise InputError(f"{upload.name} is not a grading worksheet. {_WHAT_TO_GIVE}") from None
    columns = identity_columns(["", "full name", *table.headers[2:]], table.rows, taken=[0])
    for row in table.rows:
        # A student number may begin with a letter or two, but not with a word.
        participant = _PARTICIPANT.fullmatch(row.cells[0].strip())
        if not participant or len((participant[1] + participant[3]).encode()) < 5:
            raise InputError(f"{table.where(row, 0)}: this is not like 'Participant 123'. {_WHAT_TO_GIVE}")
        yield participant[2], columns.claim_of(row.cells)


def moodle_zip(
    files: Files, contents: Callable[[str], bytes], participants: dict[str, str], notify: Callable[[str], None]
) -> bytes:
    """For 'Upload multiple feedback files in a zip'. Moodle goes by the number after the first underscore."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for student, name in files:
            if student.id in participants:
                owner = re.sub(r"[\W_]+", " ", student.name).strip() or "Student"
                archive.writestr(f"{owner}_{participants[student.id]}_assignsubmission_file_/{name}", contents(name))
    if missing := [student.id for student, _ in files if student.id not in participants]:
        notify(f"Not in the Moodle file, and so not in the zip for Moodle: {', '.join(missing)}.")
    return packed.getvalue()
