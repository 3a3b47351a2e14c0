"""Which system a table came from. Its words are translated and its structure is not, so structure comes first."""

import re
from collections.abc import Mapping, Sequence
from enum import StrEnum

from generator.roster.values import Rows, holds_times, is_number
from generator.roster.vocabulary import Role, header_key, meaning

#: By column: a role, and a rank among the columns that have it.
Meanings = dict[int, tuple[Role, int]]

_CANVAS_KEYS = {"sisuserid", "sisloginid", "studentsisid", "sisid", "ncorrect", "itemtype"}
_MOODLE_KEYS = {"emailaddress", "emailadresse", "adressedecourriel", "direcciondecorreo", "idnumber", "institution"}
CANVAS_ITEM = re.compile(r"(.+?)(?: \(|\s?（)[0-9]+[)）]")
CANVAS_QUESTION = re.compile(r"[0-9]+: ")
MOODLE_ITEM = re.compile(r"(.+?)(?: \(|\s?（)[^()（）]+[)）]")
#: "Grade/10.00", which follows an attempt's state, start, end and duration.
MOODLE_GRADE = re.compile(r"[^/\d]+/\s?([0-9]+[.,][0-9]+)")
_SECONDS_SINCE_1970 = re.compile(r"[12][0-9]{9}")
_BY_POSITION = 1000


class RosterLayout(StrEnum):
    PLAIN = "plain"
    CANVAS = "Canvas"
    MOODLE = "Moodle"
    BLACKBOARD = "Blackboard"
    BRIGHTSPACE = "Brightspace"
    GOOGLE_FORMS = "Google Forms"
    MICROSOFT_FORMS = "Microsoft Forms"


def laid_out(headers: Sequence[str], rows: Rows) -> tuple[RosterLayout, Meanings]:
    """The system, and what each column means by its name or by its place."""
    meanings = {column: found for column, header in enumerate(headers) if (found := meaning(header))}
    layout, places = _by_structure(headers, rows)
    for column, role in places.items():
        if column not in meanings and role not in {found for found, rank in meanings.values() if rank < _BY_POSITION}:
            meanings[column] = role, _BY_POSITION
    layout = layout or _by_words(headers, {role for role, _ in meanings.values()})
    return layout, meanings | _meanings_in_layout(layout, headers)


def _by_structure(headers: Sequence[str], rows: Rows) -> tuple[RosterLayout | None, Mapping[int, Role]]:
    def first(pattern: re.Pattern[str]) -> int:
        return next((column for column, header in enumerate(headers) if pattern.fullmatch(header)), 0)

    if (grade := first(MOODLE_GRADE)) >= 6:
        return RosterLayout.MOODLE, {
            0: Role.LAST_NAME,
            1: Role.FIRST_NAME,
            grade - 3: Role.STARTED,
            grade - 2: Role.SUBMITTED,
        }
    if first(MOODLE_ITEM) >= 3 and rows and all(_SECONDS_SINCE_1970.fullmatch(row[-1]) for row in rows):
        return RosterLayout.MOODLE, {0: Role.FIRST_NAME, 1: Role.LAST_NAME, len(headers) - 1: Role.HOUSEKEEPING}
    # Among the first rows of Canvas's gradebook, one has each item's points and no ID.
    if (item := first(CANVAS_ITEM)) >= 3 and any(is_number(row[item]) and not any(row[1:item]) for row in rows[:2]):
        middle = {2: Role.STUDENT_NUMBER, 3: Role.LOGIN} if item == 5 else {2: Role.LOGIN} if item == 4 else {}
        return RosterLayout.CANVAS, {0: Role.NAME_OR_ID, 1: Role.OTHER_ID, **middle, item - 1: Role.SECTION}
    for column in range(3, len(headers) - 1):
        # Its analysis of a quiz heads each question's answers with its text, and its marks with its points.
        if CANVAS_QUESTION.match(headers[column]) and is_number(headers[column + 1]):
            attempt = {column - 1: Role.ATTEMPT} if rows and all(row[column - 1].isdecimal() for row in rows) else {}
            return RosterLayout.CANVAS, {
                0: Role.FULL_NAME,
                1: Role.OTHER_ID,
                **(attempt if holds_times(rows, column - 2) else {}),
            }
    if len(headers) > 4 and header_key(headers[0]) == "id" and holds_times(rows, 1) and holds_times(rows, 2):
        return RosterLayout.MICROSOFT_FORMS, {1: Role.STARTED, 2: Role.SUBMITTED}
    return None, {}


def _by_words(headers: Sequence[str], roles: set[Role]) -> RosterLayout:
    keys = [header_key(header) for header in headers if header]
    has = set(keys)
    if has & {"endoflineindicator", "orgdefinedid"}:
        return RosterLayout.BRIGHTSPACE
    if Role.LOGIN in roles and ("availability" in has or any(re.search(r"\|[0-9]+$", text) for text in headers)):
        return RosterLayout.BLACKBOARD
    if has & {"id", "studentid"} and has & _CANVAS_KEYS:
        return RosterLayout.CANVAS
    if keys[:3] == ["student", "id", "section"] and any(map(CANVAS_ITEM.fullmatch, headers)):
        return RosterLayout.CANVAS
    if "id" in has and {Role.STARTED, Role.SUBMITTED} <= roles:
        return RosterLayout.MICROSOFT_FORMS
    if keys and (first := meaning(keys[0])) and first[0] is Role.SUBMITTED:
        return RosterLayout.GOOGLE_FORMS
    if "lastdownloadedfromthiscourse" in has or (roles & {Role.FIRST_NAME, Role.LAST_NAME} and has & _MOODLE_KEYS):
        return RosterLayout.MOODLE
    return RosterLayout.PLAIN


def _meanings_in_layout(layout: RosterLayout, headers: Sequence[str]) -> Meanings:
    """The columns that mean something different, or only mean something, in one system's files."""
    keys = [header_key(header) for header in headers]
    found: Meanings = {}
    for column, (header, key) in enumerate(zip(headers, keys, strict=True)):
        if layout is RosterLayout.MICROSOFT_FORMS:
            if key == "id":  # It counts the responses.
                found[column] = Role.HOUSEKEEPING, 0
            elif key[-1:] in ("1", "2") and key[:-1] in keys and (repeated := meaning(key[:-1])):
                found[column] = repeated[0], repeated[1] + 1  # A question called "Name" is headed "Name2".
        elif layout is RosterLayout.CANVAS:
            is_points = column > 0 and CANVAS_QUESTION.match(headers[column - 1]) and key.isdigit()
            if key in ("id", "studentid"):  # Canvas's own number, which students never see.
                found[column] = Role.OTHER_ID, -1
            elif is_points or CANVAS_ITEM.fullmatch(header):
                found[column] = Role.HOUSEKEEPING, 0
        elif layout is RosterLayout.MOODLE and re.fullmatch(r"question[0-9]+", key) and f"response{key[8:]}" in keys:
            found[column] = Role.HOUSEKEEPING, 0
    return found
