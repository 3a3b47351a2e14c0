"""Which columns of a table say who a row belongs to, and which are only an LMS's or a form's bookkeeping."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from generator.roster.directory import Claim
from generator.roster.layouts import Meanings, RosterLayout, laid_out
from generator.roster.student import name_words, tidy, tidy_identifier
from generator.roster.values import EMAIL, Knowledge, Rows, holds_names, looks_like_identifier, role_by_values
from generator.roster.vocabulary import Role
from generator.tables import NoHeaderError, Row, Table, read_table, read_tables
from generator.uploads import Upload

_PUBLIC_ROLES = (Role.STUDENT_NUMBER, Role.ID, Role.NAME_OR_ID, Role.LOGIN, Role.EMAIL, Role.UNNAMED_ID)
_IDENTIFIER_ROLES = (*_PUBLIC_ROLES, Role.OTHER_ID)
_NAME_ROLES = (Role.FULL_NAME, Role.NAME_OR_ID, Role.FIRST_NAME, Role.LAST_NAME)
_LOOKS_LIKE_IDENTIFIER = re.compile(r"[^\s0-9@]*[0-9@]\S*")
_NUMBERED_ID = re.compile(r"[A-Za-z]{0,3}[-_]?[0-9]+[A-Za-z]?")
_CANVAS_TEST_LOGIN = re.compile(r"[0-9a-f]{40}")
_ROWS_TO_JUDGE_BY = 200
_BY_VALUES = 2000


@dataclass(frozen=True)
class IdentityColumns:
    """Column numbers count from 0. Methods take a row's cells."""

    layout: RosterLayout
    by_role: dict[Role, tuple[int, ...]]
    # Every row asks the same few questions.
    _answers: dict[tuple[Role, ...], tuple[int, ...]] = field(default_factory=dict, repr=False, compare=False)

    def having(self, *roles: Role) -> tuple[int, ...]:
        if (columns := self._answers.get(roles)) is None:
            columns = self._answers[roles] = tuple(column for role in roles for column in self.by_role.get(role, ()))
        return columns

    def _best(self, *roles: Role) -> int | None:
        return next(iter(self.having(*roles)), None)

    @property
    def identifiers(self) -> tuple[int, ...]:
        """Best first: student number, login, email, then an LMS's own number."""
        return self.having(*_IDENTIFIER_ROLES)

    @property
    def names(self) -> tuple[int, ...]:
        return self.having(*_NAME_ROLES)

    @property
    def section(self) -> int | None:
        return self._best(Role.SECTION)

    @property
    def code(self) -> int | None:
        return self._best(Role.CODE)

    @property
    def says_whose(self) -> bool:
        return bool(self.identifiers or self.names or self.code is not None)

    @property
    def timestamp(self) -> int | None:
        return self._best(Role.SUBMITTED, Role.STARTED)

    @property
    def attempt(self) -> int | None:
        return self._best(Role.ATTEMPT)

    @property
    def housekeeping(self) -> tuple[int, ...]:
        return self.having(Role.HOUSEKEEPING)

    @property
    def recognised(self) -> frozenset[int]:
        """Every column with a known meaning. Answers can only be in the others."""
        return frozenset(self.having(*Role))

    def claim_of(self, cells: Sequence[str]) -> Claim:
        internal = self.identifiers_of(cells, (Role.OTHER_ID,)) if Role.OTHER_ID in self.by_role else []
        return Claim(self.identifiers_of(cells, _PUBLIC_ROLES), self.name_of(cells), next(iter(internal), ""))

    def identifiers_of(self, cells: Sequence[str], roles: tuple[Role, ...] = _IDENTIFIER_ROLES) -> list[str]:
        """The row's identifiers, best first, without blanks or repeats."""
        found = (
            tidy_identifier(cells[column]) for column in self.having(*roles) if not self._holds_name(cells, column)
        )
        return list(dict.fromkeys(filter(None, found)))

    def name_of(self, cells: Sequence[str]) -> str:
        first, last = self._text(cells, Role.FIRST_NAME), self._text(cells, Role.LAST_NAME)
        if first and last:
            return f"{first} {last}"
        whole = self._text(cells, Role.FULL_NAME) or self._name_under_student(cells)
        # Beside "Vorname", "Name" is the surname; beside "Apellidos", "Nombre" is the first name.
        if (first or last) and not set(name_words(first + last)) <= set(name_words(whole)):
            return " ".join(filter(None, (first, whole, last)))
        return whole

    def section_of(self, cells: Sequence[str]) -> str:
        return self._text(cells, Role.SECTION)

    def email_of(self, cells: Sequence[str]) -> str:
        found = (tidy_identifier(cells[column]) for column in self.having(Role.EMAIL, *_IDENTIFIER_ROLES))
        return next((text for text in found if "@" in text), "")

    def not_a_student(self, cells: Sequence[str]) -> str:
        """What the row is, if it is something that an LMS lists among the students; otherwise ""."""
        if self.layout not in (RosterLayout.CANVAS, RosterLayout.MOODLE, RosterLayout.BLACKBOARD):
            return ""
        identifiers = self.identifiers_of(cells)
        if self.layout is RosterLayout.CANVAS and (
            name_words(self.name_of(cells)) == ("student", "test")
            or any(map(_CANVAS_TEST_LOGIN.fullmatch, identifiers))
        ):
            return "Canvas's test student"
        if self.layout is RosterLayout.BLACKBOARD and any(text.endswith("_previewuser") for text in identifiers):
            return "Blackboard's preview user"
        # An LMS has an identifier for every student; its other rows hold points possible, averages and the like.
        from_lms = self.layout is RosterLayout.CANVAS or (
            self.layout is RosterLayout.MOODLE and bool(self.housekeeping or self.timestamp)
        )
        if from_lms and self.identifiers and not identifiers:
            return f"a heading or summary from {self.layout}"
        return ""

    def _text(self, cells: Sequence[str], role: Role) -> str:
        for column in self.having(role):
            if text := tidy(cells[column]):
                return text
        return ""

    def _holds_name(self, cells: Sequence[str], column: int) -> bool:
        """A column headed "Student" holds names in some tables and identifiers in others."""
        return column in self.having(Role.NAME_OR_ID) and not _LOOKS_LIKE_IDENTIFIER.fullmatch(tidy(cells[column]))

    def _name_under_student(self, cells: Sequence[str]) -> str:
        column = self._best(Role.NAME_OR_ID)
        if column is None or not self._holds_name(cells, column):
            return ""
        name = tidy(cells[column])
        if self.layout is RosterLayout.CANVAS:
            last, _, first = name.rpartition(", ")
            return f"{first} {last}".strip()
        return name


def identity_columns(
    headers: Sequence[str], rows: Sequence[Row] = (), known: Knowledge | None = None, taken: Collection[int] = ()
) -> IdentityColumns:
    """Recognise columns by their names, their places and their values. `taken` are those that hold answers."""
    sample = [row.cells for row in rows[:_ROWS_TO_JUDGE_BY]]
    layout, meanings = laid_out(headers, sample)
    # Bands and totals fill a cell or two.
    sample = [cells for cells in sample if sum(map(bool, cells)) > 1] or sample
    for column in range(len(headers) if sample else 0):
        if column not in meanings and column not in taken:
            says_whose = any(role in _IDENTIFIER_ROLES + _NAME_ROLES for role, _ in meanings.values())
            if role := role_by_values(
                headers[column], sample, column, known, says_whose=says_whose, has_attempts=bool(taken)
            ):
                # A form's own stamp comes first. Otherwise, of a start and an end, the end is what counts.
                meanings[column] = role, _BY_VALUES + (-(column or len(headers)) if role is Role.SUBMITTED else column)
    if sample and known is None:
        meanings |= _names_by_values(sample, meanings, taken)
    by_role: dict[Role, tuple[int, ...]] = {}
    for column in sorted(meanings, key=lambda column: (meanings[column][1], column)):
        role = meanings[column][0]
        by_role[role] = (*by_role.get(role, ()), column)
    return IdentityColumns(layout, by_role)


def _names_by_values(rows: Rows, meanings: Meanings, taken: Collection[int]) -> Meanings:
    """The first column of names, if no heading has shown one; and the other half of a name, beside the first."""
    named = {column: role for column, (role, _) in meanings.items() if role in _NAME_ROLES}
    free = [at for at in range(len(rows[0])) if at not in meanings and at not in taken and holds_names(rows, at)]
    if not named and free:
        are_whole = free[0] + 1 not in free or all(" " in row[at].strip() for row in rows for at in free[:2])
        roles = [Role.FULL_NAME] if are_whole else [Role.FIRST_NAME, Role.LAST_NAME]
        return {free[0] + offset: (role, _BY_VALUES) for offset, role in enumerate(roles)}
    match list(named.items()):
        case [(column, Role.FIRST_NAME | Role.LAST_NAME as role)]:
            other = Role.LAST_NAME if role is Role.FIRST_NAME else Role.FIRST_NAME
            return dict.fromkeys([at for at in free if abs(at - column) == 1][:1], (other, _BY_VALUES))
    return {}


def header_fit(cells: Sequence[str]) -> int:
    """For `read_table`. Counting what is recognised lets the real header beat a title such as "Students"."""
    columns = identity_columns(cells)
    # A student's own row may say "Student".
    is_data = len(columns.recognised) < 3 and any(map(EMAIL.fullmatch, cells))
    is_data = is_data or (len(columns.recognised) < 2 and any(map(looks_like_identifier, cells)))
    return len(columns.recognised) if (columns.identifiers or columns.names) and not is_data else 0


def read_people(upload: Upload) -> list[tuple[Table, IdentityColumns]]:
    """The sheets of a table with a row for each person, whose headings may be in any language, or missing."""
    try:
        tables = read_tables(upload, header_fit, _is_like, only_alike=True)
    except NoHeaderError:
        table = read_table(upload, lambda cells: min(sum(map(bool, cells)), 2))
        rows = [table.header, *table.rows]
        if len(table.headers) == 1 and all(_NUMBERED_ID.fullmatch(tidy_identifier(row.cells[0])) for row in rows):
            table = replace(table, headers=["id"], rows=rows)
        elif any(map(looks_like_identifier, table.headers)):
            table = replace(table, headers=[""] * len(table.headers), rows=rows)
        if not identity_columns(table.headers, table.rows).identifiers:
            raise
        tables = [table]
    return [(table, identity_columns(table.headers, table.rows)) for table in tables]


def _is_like(cells: list[str], model: list[str]) -> bool:
    """A row that has identifiers just where a person's row has them."""
    own, others = ([at for at, cell in enumerate(row) if looks_like_identifier(cell)] for row in (cells, model))
    return bool(own) and own == others
