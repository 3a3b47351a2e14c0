"""Turn a class list, or any export that names the class, into students."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from generator.roster.columns import IdentityColumns, read_people
from generator.roster.layouts import RosterLayout
from generator.roster.strays import Strays
from generator.roster.student import Student, names_agree
from generator.roster.vocabulary import Role, header_key
from generator.tables import NoHeaderError, Row, Table
from generator.tables.table import column_letters
from generator.uploads import Upload
from problem_bank.errors import InputError, some_of

MAX_STUDENTS = 100_000
LONGEST_NAME = 100

_ROUNDED_NUMBER = re.compile(r"[0-9]([.,][0-9]+)?[eE]\+[0-9]+")
_FORMULA = re.compile(r"=.*(\$?[A-Z]{1,3}\$?[0-9]|[A-Z]\().*", re.DOTALL)
RESIT_COLUMNS = ("student_id", "name", "section", "email", "status", "percent")
_MOST_NAMED = 30


@dataclass(frozen=True)
class Roster:
    """The students in the order of the file, and notes for the instructor on rows left out or merged."""

    students: list[Student]
    notes: list[str]


class _Listed(NamedTuple):
    #: Within the file, such as "line 7".
    place: str
    student: Student


def read_roster(upload: Upload) -> Roster:
    try:
        sheets = read_people(upload)
    except NoHeaderError as error:
        raise InputError(f"{error} Add a first row that names the columns, such as: id,name,email") from None
    notes: list[str] = []
    listed: dict[str, _Listed] = {}
    for table, columns in sheets:
        notes += [*table.notes, *_unused(table, columns)]
        if columns.timestamp is None and columns.attempt is None and len(table.rows) > 2 * MAX_STUDENTS:
            raise _too_many(upload)
        for entry in _students(table, columns, notes):
            if earlier := listed.get(entry.student.id.casefold()):
                notes.append(
                    f"{upload.name}, {entry.place} repeats {earlier.student.id} from {earlier.place}: listed once."
                )
                entry = _merged(table, columns, earlier, entry)
            listed[entry.student.id.casefold()] = entry
            if len(listed) > MAX_STUDENTS:
                raise _too_many(upload)
        if columns.layout is RosterLayout.MOODLE and "groups" in map(header_key, table.headers):
            notes += _about_participants(table, columns)
    if not listed:
        raise InputError(f"{upload.name} lists no students. Put one on each row under the column names.")
    notes += _shared_emails(upload, listed.values())
    return Roster([student for _, student in listed.values()], list(dict.fromkeys(notes)))


def _students(table: Table, columns: IdentityColumns, notes: list[str]) -> Iterator[_Listed]:
    strays, band = Strays(table, columns), ""
    for row in table.rows:
        _check_cells(table, columns, row)
        name, identifiers = columns.name_of(row.cells), columns.identifiers_of(row.cells)
        if reason := strays.what_is(row, name, identifiers):
            band = strays.band_in(row) or band
            notes.append(f"{table.where(row)} was left out: it is {reason}.")
            continue
        if not identifiers and set(columns.identifiers) - set(columns.names):
            notes.append(f"{table.where(row)}: {name} has no identifier, so the name serves as one.")
        student_id, *aliases = identifiers or [name]
        student = Student(
            student_id, name, tuple(aliases), columns.section_of(row.cells) or band, columns.email_of(row.cells)
        )
        yield _Listed(table.where(row).removeprefix(f"{table.file}, "), student)


def _about_participants(table: Table, columns: IdentityColumns) -> Iterator[str]:
    """Without roles nobody is left out, as a student with no paper is worse than a teacher with one."""
    if columns.housekeeping or columns.having(Role.COURSE_ROLE):
        return
    numbers = columns.having(Role.STUDENT_NUMBER, Role.ID)
    traits = [
        (
            any(row.cells[at] for at in numbers),
            bool(columns.section_of(row.cells)),
            columns.email_of(row.cells).partition("@")[2].casefold(),
        )
        for row in table.rows
    ]
    usual, count = Counter(traits).most_common(1)[0] if traits else ((), 0)
    unlike = [columns.name_of(row.cells) for row, own in zip(table.rows, traits, strict=True) if own != usual]
    hint = f" Unlike the rest in their number, group or address: {some_of(unlike, _MOST_NAMED)}."
    yield (
        f"{table.file}: Moodle's list of participants includes teachers, unless you filter it by the role Student. "
        f"Its gradebook export does not.{hint * (0 < len(unlike) < count)}"
    )


def _too_many(upload: Upload) -> InputError:
    return InputError(f"{upload.name} lists more than {MAX_STUDENTS:,} students, which is the limit. Split the class.")


def _unused(table: Table, columns: IdentityColumns) -> list[str]:
    """An LMS's own bookkeeping goes without saying, as does that of the sheet of those who need a resit."""
    if tuple(table.headers) == RESIT_COLUMNS:
        return []
    used = columns.recognised - set(columns.housekeeping if columns.layout is RosterLayout.PLAIN else ())
    names = [
        f"'{header[:40]}'" if header else f"column {column_letters(column)}"
        for column, header in enumerate(table.headers)
        if column not in used and (header or any(row.cells[column] for row in table.rows))
    ]
    return [f"{table.file}: these columns are not used: {some_of(names, _MOST_NAMED)}."] if names else []


def _check_cells(table: Table, columns: IdentityColumns, row: Row) -> None:
    for column in (*columns.identifiers, *columns.names):
        text = row.cells[column].strip()
        if len(text) > LONGEST_NAME:
            fault = f"this has {len(text):,} characters. A name or an id may have {LONGEST_NAME}, so shorten it"
        elif _ROUNDED_NUMBER.fullmatch(text) and column in columns.identifiers:
            fault = f"a spreadsheet has rounded this id to {text}. Export the list again, and format the column as Text"
        elif table.sheet and _FORMULA.fullmatch(text) and column in columns.identifiers:
            fault = f"the formula {text} has never been calculated. Open the file in a spreadsheet and save it"
        else:
            continue
        raise InputError(f"{table.where(row, column)}: {fault}.")


def _merged(table: Table, columns: IdentityColumns, earlier: _Listed, later: _Listed) -> _Listed:
    """One student from two rows with the same id, as in a second section or a second attempt."""
    first, second, place = earlier.student, later.student, f"{table.file}, {earlier.place} and {later.place}"
    if first.id == first.name and columns.timestamp is None:
        raise InputError(f"{place} both list {first.name}. Delete one, or add an id column if they are two people.")
    emails_differ = first.email and second.email and first.email.casefold() != second.email.casefold()
    if not names_agree(first.name, second.name) or (emails_differ and not (first.name and second.name)):
        people = " and ".join(student.name or student.email for student in (first, second))
        raise InputError(f"{place} give the id {first.id} to two people, {people}. Give each their own id.")
    name, aliases = max(first.name, second.name, key=len), tuple(dict.fromkeys(first.aliases + second.aliases))
    return _Listed(
        earlier.place, Student(first.id, name, aliases, first.section or second.section, first.email or second.email)
    )


def _shared_emails(upload: Upload, listed: Iterable[_Listed]) -> list[str]:
    places: dict[str, str] = {}
    return [
        f"{upload.name}, {place} has the same email as {first} but another id. Both are listed, but get no mail."
        for place, student in listed
        if student.email and (first := places.setdefault(student.email.casefold(), place)) != place
    ]
