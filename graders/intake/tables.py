"""Hand-ins in a table, with a row for each student or a row for each answer."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from generator.edition.records import Edition
from generator.edition.variants import label_of, problem_number
from generator.roster import Directory, IdentityColumns, identity_columns
from generator.roster.values import Knowledge
from generator.roster.vocabulary import Role
from generator.tables import NoHeaderError, Row, Table, read_tables
from generator.uploads import Upload
from graders.intake.ambiguity import suspicion_of_scores
from graders.intake.hand_ins import HandIn, Kind, tidy_code
from graders.intake.headers import Labels, heading_in, label_in, label_of_unit_column
from graders.intake.moodle import NO_RESPONSE, cloze_parts, numbered_columns
from graders.marking import Scanned, Typed
from problem_bank.errors import InputError
from problem_bank.quantities.reading import read_answer

_PART = ("part", "label", "part label", "question part", "question", "item", "q", "problem")
_ANSWER = ("answer", "response", "typed", "value", "student answer")
_PROBLEM = ("problem", "question", "q")
_UNIT = ("unit", "units")
# The other columns of the tables that Loadcase itself writes with a row for each answer.
_OUR_OWN = ("quantity", "verdict", "reason", "slip", "key", "max score", "comment")
_UNFINISHED = ("in progress", "never submitted", "overdue")
_ABOUT_ANSWERS = re.compile(r"\b(marks?|scores?|points?|total|grade)\b", re.IGNORECASE)
_LIKE_AN_ANSWER = re.compile(r"[-−+]?[.,]?\d[\d.,eE+-]*( ?[^\d\s]\S{0,7})?")
#: A header that says whose the rows are fits better than any that does not.
SAYS_WHOSE = 100_000


def _key(header: str) -> str:
    return " ".join(header.replace("_", " ").casefold().split())


def _first(headers: list[str], names: Collection[str]) -> int | None:
    keys = list(map(_key, headers))
    return next((keys.index(name) for name in names if name in keys), None)


@dataclass(frozen=True)
class _Columns:
    identity: IdentityColumns
    #: In a table with a row for each student: the label of each answer's column, and the column of each label's unit.
    labels: dict[int, str]
    units: dict[str, int]
    #: Moodle's columns that hold all the parts of a problem, with the problem's number.
    clozes: dict[int, str]
    #: In a table with a row for each answer.
    part: int | None
    answer: int | None
    unit: int | None
    #: Where the label is split in two, as 1 and a.
    problem: int | None = None

    @classmethod
    def of(
        cls, headers: list[str], labels: Labels, rows: Sequence[Row] = (), known: Knowledge | None = None
    ) -> "_Columns":
        groups = numbered_columns(headers)
        numbered = {column for group in groups.values() for column in group.values()}
        named = identity_columns(headers).recognised | numbered
        free = {column: header for column, header in enumerate(headers) if column not in named}
        found = {column: label for column, header in free.items() if (label := label_in(header, labels))}
        units = {label: column for column, header in free.items() if (label := label_of_unit_column(header, labels))}
        # Of Moodle's question, response and right answer, the response is the one that comes by default.
        word = "response" if "response" in groups else {1: [*groups][:1], 3: [*groups][1:]}.get(len(groups), [""])[0]
        clozes = {column: number for number, column in groups.get(word, {}).items() if word != "right answer"}
        part, answer = _first(headers, _PART), _first(headers, _ANSWER)
        is_wide = bool(found) or part is None or answer is None
        taken = {*found, *units.values(), *numbered} if is_wide else {part or 0, answer or 0}
        identity = identity_columns(headers, rows, known, taken)
        if is_wide:
            return cls(identity, found, units, clozes, None, None, None)
        return cls(identity, {}, {}, {}, part, answer, _first(headers, _UNIT), _first(headers, _PROBLEM))

    @property
    def used(self) -> set[int]:
        single = (column for column in (self.part, self.answer, self.unit, self.problem) if column is not None)
        return {*self.labels, *self.units.values(), *self.clozes, *single}


class KnownClass:
    """What the edition knows, by which columns and rows are told from their values."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition

    @cached_property
    def _directory(self) -> Directory:
        return self.edition.directory()

    @cached_property
    def _codes(self) -> set[str]:
        return {variant.code for variant in self.edition.variants}

    def role_of(self, text: str) -> Role | None:
        return Role.CODE if tidy_code(text) in self._codes else self._directory.role_of(text)

    def is_a_students_row(self, cells: list[str]) -> bool:
        others = [cell for cell in cells if not self.role_of(cell)]
        return len(others) < len(cells) and any(cell.lstrip("-−.")[:1].isdigit() for cell in others)


def read_answer_tables(upload: Upload, edition: Edition, notify: Callable[[str], None]) -> list[HandIn]:
    """From every sheet, since markers may have taken one each."""
    labels, known = edition.parts, KnownClass(edition)

    def fit(cells: list[str]) -> int:
        columns = _Columns.of(cells, labels)
        count = len(columns.used) + len(columns.identity.recognised)
        if columns.used and columns.identity.says_whose:
            return SAYS_WHOSE + count
        # Its values may yet say whose they are. But an answer of 2 is no heading for problem 2.
        return (
            count
            if columns.used
            and not known.is_a_students_row(cells)
            and any(not cells[column].isdigit() for column in columns.used)
            else 0
        )

    found = []
    with suppress(NoHeaderError):
        found = [
            (table, _Columns.of(table.headers, labels, table.rows, known.role_of))
            for table in read_tables(upload, fit, lambda cells, _: known.is_a_students_row(cells))
        ]
    if not any(columns.identity.says_whose for _, columns in found):
        raise InputError(
            f"{upload.name}, line 1: no header names both the students (student_id, email, name or code) and the "
            f"parts ({', '.join(list(labels)[:3])} ...). Head the columns as in the edition's responses.csv. "
            "If it holds scores that people gave, give it to 'loadcase grade' with --scores."
        )
    for table, columns in found:
        if columns.part is None and (suspicion := suspicion_of_scores(table, columns.labels, edition)):
            where = table.where(table.header, suspicion.column)
            if suspicion.is_strong:
                raise InputError(
                    f"{where}: are these scores, or answers? If they are scores that people gave, give the file to "
                    "'loadcase grade' with --scores. If they are students' answers, head the columns like "
                    f"'Answer {next(iter(labels))}'."
                )
            notify(f"{where}: these are read as answers. If they are scores, give the file again with --scores.")
    return [hand_in for table, columns in found for hand_in in _hand_ins(table, columns, labels, notify)]


def _hand_ins(table: Table, columns: _Columns, labels: Labels, notify: Callable[[str], None]) -> Iterator[HandIn]:
    for note in table.notes:
        notify(note)
    if not columns.identity.says_whose:
        notify(f"{table.file}: sheet '{table.sheet}' does not say whose its answers are, so it was not read.")
        return
    _check_columns(table, columns, labels, notify)
    headings = {column: heading_in(table.headers[column], labels) for column in columns.labels}
    units = _row_of_units(table, columns)
    headings |= {column: f"{columns.labels[column]} ({unit})" for column, unit in units.items()}
    for row in table.rows[bool(units) :]:
        cells: dict[str, Typed | Scanned]
        if columns.part is None:
            cells = dict([*_cells(row, columns, headings), *_cloze_cells(table, row, columns, labels)])
        else:
            cells = dict(_single_cell(table, row, columns, labels, notify))
        if cells or columns.clozes:
            hand_in = hand_in_of(table, row, columns.identity, cells, "row" if columns.part is None else "answer")
            if cells or hand_in.fault:
                yield hand_in


def _row_of_units(table: Table, columns: _Columns) -> dict[int, str]:
    """By column, if the row under the header is nobody's and holds nothing but units."""
    for row in table.rows[:1]:
        claim = columns.identity.claim_of(row.cells)
        units = {column: text for column in columns.labels if (text := row.cells[column].strip(" ()[]-–"))}
        is_nobodys = not re.search(r"[\d@]", "".join(claim.identifiers)) and " " not in claim.name
        if (
            is_nobodys
            and any(map(_is_unit, units.values()))
            and not any(text[0].isdigit() and not _is_unit(text) for text in units.values())
        ):
            return units
    return {}


def _is_unit(text: str) -> bool:
    """A capital letter alone may be a choice."""
    words = re.sub(r"^[×x]?\s?10(\^-?\d+|[⁻⁰¹²³⁴-⁹]+)\s*", "", text)
    return not re.fullmatch(r"\d.*|[A-M]", words) and read_answer(f"1 {words}", "").status == "wrong_dimension"


def _check_columns(table: Table, columns: _Columns, labels: Labels, notify: Callable[[str], None]) -> None:
    seen = set()
    for column, label in columns.labels.items():
        if label in seen:
            raise InputError(
                f"{table.where(table.header, column)}: a second column holds {label}. Remove or rename one."
            )
        seen.add(label)
    numbered = (column for group in numbered_columns(table.headers).values() for column in group.values())
    explained = {*columns.used, *columns.identity.recognised, *numbered}
    for column, name in enumerate(table.headers):
        is_ours = columns.part is not None and _key(name) in _OUR_OWN
        if column not in explained and not is_ours and (name or any(row.cells[column] for row in table.rows)):
            where = f"{table.where(table.header, column)}: '{name}' is not the label of a part"
            if _holds_numbers(table, column) and (missing := _part_missing_at(column, columns, labels)):
                raise InputError(f"{where}, and no column holds {missing}. Head it {missing}, or else remove it.")
            notify(f"{where}, so the column is not marked.")


def _holds_numbers(table: Table, column: int) -> bool:
    texts = [text for row in table.rows if (text := row.cells[column].strip())]
    is_about_answers = _ABOUT_ANSWERS.search(table.headers[column])
    return not is_about_answers and 2 * sum(bool(_LIKE_AN_ANSWER.fullmatch(text)) for text in texts) > len(texts)


def _part_missing_at(column: int, columns: _Columns, labels: Labels) -> str:
    """The part that would stand here, beside its neighbour, if the table has it nowhere. It would score nothing."""
    boxes = [label for label, has_a_box in labels.items() if has_a_box]
    neighbours = {step: columns.labels[column - step] for step in (1, -1) if columns.labels.get(column - step) in boxes}
    for step, neighbour in neighbours.items():
        index = boxes.index(neighbour) + step
        if 0 <= index < len(boxes) and boxes[index] not in columns.labels.values():
            is_of_one_problem = problem_number(boxes[index]) == problem_number(neighbour)
            if is_of_one_problem or len(neighbours) == 2:
                return boxes[index]
    return ""


def hand_in_of(
    table: Table, row: Row, identity: IdentityColumns, cells: dict[str, Typed | Scanned], kind: Kind
) -> HandIn:
    identifiers, name, lms_id = identity.claim_of(row.cells)
    hand_in = HandIn(
        table.where(row), cells, list(identifiers), name, kind=kind, lms_id=lms_id, sheet=table.sheet or ""
    )
    if (code := identity.code) is not None:
        hand_in.code = tidy_code(row.cells[code])
    if (attempt := identity.attempt) is not None:
        hand_in.attempt = row.cells[attempt].strip()
    if times := [row.cells[column].strip() for column in identity.having(Role.SUBMITTED, Role.STARTED)]:
        stamped = [time for time in times if any(map(str.isdigit, time))]
        hand_in.time = next(iter(stamped), "")
        if kind == "quiz" or (stamped and Role.STARTED in identity.by_role):
            # In any language, an attempt that has no end was never finished.
            states = (row.cells[column].casefold() for column in identity.housekeeping)
            if times[0] not in stamped or any(state in _UNFINISHED for state in states):
                hand_in.fault = "attempt was never finished"
    return hand_in


def _cells(row: Row, columns: _Columns, headings: dict[int, str]) -> Iterator[tuple[str, Typed]]:
    for column, label in columns.labels.items():
        if text := row.cells[column].strip():
            unit = row.cells[columns.units[label]].strip() if label in columns.units else ""
            yield label, Typed(text, unit, column in row.numeric, headings[column])


def _cloze_cells(table: Table, row: Row, columns: _Columns, labels: Labels) -> Iterator[tuple[str, Typed]]:
    for column, number in columns.clozes.items():
        whole, *pieces = cloze_parts(row.cells[column])
        if not pieces and whole not in NO_RESPONSE and labels.get(f"{number}b"):
            raise InputError(
                f"{table.where(row, column)} holds one answer, but problem {number} has several parts. "
                "Head each 'Response' column with the label of its part, such as 1a."
            )
        for index, text in enumerate(pieces or [whole]):
            if text not in NO_RESPONSE:
                yield label_of(int(number), index), Typed(text)


def _single_cell(
    table: Table, row: Row, columns: _Columns, labels: Labels, notify: Callable[[str], None]
) -> Iterator[tuple[str, Typed]]:
    assert columns.part is not None and columns.answer is not None
    written = row.cells[columns.part]
    typed = Typed(row.cells[columns.answer].strip(), is_number=columns.answer in row.numeric)
    if not typed.text:
        return
    label = written if written in labels else label_in(written, labels)
    if columns.problem not in (None, columns.part) and written not in labels:
        assert columns.problem is not None
        number = row.cells[columns.problem].strip()
        # Part 2 of problem 1 must not pass for problem 2.
        label = None if written.strip().isdecimal() else label or label_in(f"{number} {written}", labels)
        written = f"{number} {written}"
    if label:
        yield label, typed if columns.unit is None else replace(typed, unit=row.cells[columns.unit].strip())
    else:
        notify(f"{table.where(row, columns.part)}: '{written}' is not the label of a part, so the row is not marked.")
