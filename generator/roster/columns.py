"""Which columns of a table say who a row belongs to, and which are only an LMS's or a form's bookkeeping."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from generator.roster.student import name_words, tidy, tidy_identifier
from generator.roster.vocabulary import Role, header_key, meaning

_IDENTIFIER_ROLES = (Role.STUDENT_NUMBER, Role.ID, Role.NAME_OR_ID, Role.LOGIN, Role.EMAIL, Role.OTHER_ID)
_NAME_ROLES = (Role.FULL_NAME, Role.NAME_OR_ID, Role.FIRST_NAME, Role.LAST_NAME)
_CANVAS_KEYS = {"sisuserid", "sisloginid", "studentsisid", "sisid", "ncorrect", "itemtype"}
_MOODLE_KEYS = {"emailaddress", "emailadresse", "adressedecourriel", "direcciondecorreo", "idnumber", "institution"}
_LOOKS_LIKE_IDENTIFIER = re.compile(r"[^\s0-9@]*[0-9@]\S*")


class Layout(StrEnum):
    """The system that a table came from."""

    PLAIN = "plain"
    CANVAS = "Canvas"
    MOODLE = "Moodle"
    BLACKBOARD = "Blackboard"
    BRIGHTSPACE = "Brightspace"
    GOOGLE_FORMS = "Google Forms"
    MICROSOFT_FORMS = "Microsoft Forms"


@dataclass(frozen=True)
class IdentityColumns:
    """Column numbers count from 0. Methods take a row's cells."""

    layout: Layout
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

    def identifiers_of(self, cells: Sequence[str]) -> list[str]:
        """The row's identifiers, best first, without blanks or repeats."""
        found = (tidy_identifier(cells[column]) for column in self.identifiers if not self._holds_name(cells, column))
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
        if self.layout not in (Layout.CANVAS, Layout.MOODLE, Layout.BLACKBOARD):
            return ""
        identifiers = self.identifiers_of(cells)
        if self.layout is Layout.CANVAS and name_words(self.name_of(cells)) == ("student", "test"):
            return "Canvas's test student"
        if self.layout is Layout.BLACKBOARD and any(text.endswith("_previewuser") for text in identifiers):
            return "Blackboard's preview user"
        # An LMS has an identifier for every student; its other rows hold points possible, averages and the like.
        from_lms = self.layout is Layout.CANVAS or (self.layout is Layout.MOODLE and bool(self.housekeeping))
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
        if self.layout is Layout.CANVAS:
            last, _, first = name.rpartition(", ")
            return f"{first} {last}".strip()
        return name


def identity_columns(headers: Sequence[str]) -> IdentityColumns:
    """Recognise a table's columns by their names, in any case or order."""
    meanings = {column: found for column, header in enumerate(headers) if (found := meaning(header))}
    layout = _layout(headers, {role for role, _ in meanings.values()})
    meanings |= _meanings_in_layout(layout, headers)
    by_role: dict[Role, tuple[int, ...]] = {}
    for column in sorted(meanings, key=lambda column: (meanings[column][1], column)):
        role = meanings[column][0]
        by_role[role] = (*by_role.get(role, ()), column)
    return IdentityColumns(layout, by_role)


def header_fit(cells: Sequence[str]) -> int:
    """For `read_table`. Counting what is recognised lets the real header beat a title such as "Students"."""
    columns = identity_columns(cells)
    return len(columns.recognised) if columns.identifiers or columns.names else 0


def _layout(headers: Sequence[str], roles: set[Role]) -> Layout:
    keys = [header_key(header) for header in headers if header]
    has = set(keys)
    if has & {"endoflineindicator", "orgdefinedid"}:
        return Layout.BRIGHTSPACE
    if Role.LOGIN in roles and ("availability" in has or any(re.search(r"\|[0-9]+$", text) for text in headers)):
        return Layout.BLACKBOARD
    if has & {"id", "studentid"} and has & _CANVAS_KEYS:
        return Layout.CANVAS
    if keys[:3] == ["student", "id", "section"] and any(re.search(r"\([0-9]+\)$", text) for text in headers):
        return Layout.CANVAS
    if "id" in has and {Role.STARTED, Role.SUBMITTED} <= roles:
        return Layout.MICROSOFT_FORMS
    if keys and (first := meaning(keys[0])) and first[0] is Role.SUBMITTED:
        return Layout.GOOGLE_FORMS
    if "lastdownloadedfromthiscourse" in has or (roles & {Role.FIRST_NAME, Role.LAST_NAME} and has & _MOODLE_KEYS):
        return Layout.MOODLE
    return Layout.PLAIN


def _meanings_in_layout(layout: Layout, headers: Sequence[str]) -> dict[int, tuple[Role, int]]:
    """The columns that mean something different, or only mean something, in one system's files."""
    keys = [header_key(header) for header in headers]
    found: dict[int, tuple[Role, int]] = {}
    for column, (header, key) in enumerate(zip(headers, keys, strict=True)):
        if layout is Layout.MICROSOFT_FORMS:
            if key == "id":  # It counts the responses.
                found[column] = Role.HOUSEKEEPING, 0
            elif key[-1:] in ("1", "2") and key[:-1] in keys and (repeated := meaning(key[:-1])):
                found[column] = repeated[0], repeated[1] + 1  # A question called "Name" is headed "Name2".
        elif layout is Layout.CANVAS:
            is_points = column > 0 and re.match(r"[0-9]+: ", headers[column - 1]) and key.isdigit()
            if key in ("id", "studentid"):  # Canvas's own number, which students never see.
                found[column] = Role.OTHER_ID, -1
            elif is_points or re.search(r" \([0-9]+\)$", header):
                found[column] = Role.HOUSEKEEPING, 0
        elif layout is Layout.MOODLE and re.fullmatch(r"question[0-9]+", key) and f"response{key[8:]}" in keys:
            found[column] = Role.HOUSEKEEPING, 0
    return found
