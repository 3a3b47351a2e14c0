"""What each LMS wants in a file that it imports, and how its export names a grade item."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from generator.roster import IdentityColumns, RosterLayout
from generator.roster.layouts import CANVAS_ITEM, MOODLE_ITEM
from generator.roster.student import tidy, tidy_identifier
from generator.roster.vocabulary import Role, header_key
from generator.tables import Row, Table
from problem_bank.errors import InputError

_NUMBER = re.compile(r"[0-9]+([.,][0-9]+)*")
_DECIMAL_COMMA = re.compile(r"[0-9]+,[0-9]{1,2}")


@dataclass(frozen=True)
class GradeColumn:
    """A column of the export that holds grades. `points` is its maximum, where the export tells it."""

    column: int
    title: str
    points: float | None = None


@dataclass(frozen=True)
class ImportSheet:
    """A file to import. `advice` is what the instructor has to know to import it."""

    headers: list[str]
    rows: list[list[str]]
    advice: list[str]
    quote_all: bool = False


# The row of the export, and the mark to send for it.
GradedRow = tuple[Row, float]


class ImportFormat(ABC):
    """One LMS's import file, for one export."""

    key_name: ClassVar[str]

    def __init__(self, table: Table, columns: IdentityColumns) -> None:
        self.table = table
        self.columns = columns

    @abstractmethod
    def keys(self) -> Sequence[int]:
        """The columns by which the LMS can find a student."""

    @abstractmethod
    def item(self, column: int) -> GradeColumn | None: ...

    @abstractmethod
    def sheet(self, title: str, points: float, item: GradeColumn | None, entries: list[GradedRow]) -> ImportSheet: ...

    def items(self) -> list[GradeColumn]:
        return [item for column in range(len(self.table.headers)) if (item := self.item(column))]

    def _named(self, *names: str) -> list[int]:
        keys = [header_key(header) for header in self.table.headers]
        return [keys.index(key) for key in map(header_key, names) if key in keys]

    def _cells(self, row: Row, columns: Sequence[int]) -> list[str]:
        """Names as the export has them, and identifiers without what a spreadsheet has added."""
        return [(tidy if column in self.columns.names else tidy_identifier)(row.cells[column]) for column in columns]

    def _decimal_mark(self) -> str:
        """The mark of the export's own grades."""
        grades = (row.cells[item.column].strip() for item in self.items() for row in self.table.rows)
        return "," if any(map(_DECIMAL_COMMA.fullmatch, grades)) else "."


class Canvas(ImportFormat):
    key_name = "ID"
    _SIS_COLUMNS = ("SIS User ID", "SIS Login ID", "Integration ID", "Root Account")
    _TOTAL = re.compile(r"(current|final|override) (score|grade|points)", re.IGNORECASE)

    def keys(self) -> Sequence[int]:
        return self.columns.having(Role.OTHER_ID)[:1]

    def item(self, column: int) -> GradeColumn | None:
        if not (match := CANVAS_ITEM.fullmatch(self.table.headers[column])):
            return None
        # The row of points comes first, or after a row that says how grades are posted.
        rows = [
            row
            for row in self.table.rows[:2]
            if not row.cells[self.keys()[0]] and number_in(row.cells[column]) is not None
        ]
        return GradeColumn(column, match[1], number_in(rows[0].cells[column]) if rows else None)

    def sheet(self, title: str, points: float, item: GradeColumn | None, entries: list[GradedRow]) -> ImportSheet:
        advice = [] if item else [f"Canvas will offer to add '{title}' as an assignment worth {mark_text(points)}."]
        heading = self.table.headers[item.column] if item else title
        if self._TOTAL.search(heading):
            heading = self._TOTAL.sub(r"\1-\2", heading)
            advice.append(f"The column is headed '{heading}': without the hyphen, Canvas would skip it as a total.")
        names = ["ID", *(name for name in self._SIS_COLUMNS if self._named(name))]
        kept = [*self.keys(), *self._named(*names[1:])]
        rows = [
            [self._student(row), *self._cells(row, kept), self.columns.section_of(row.cells), mark_text(mark)]
            for row, mark in entries
        ]
        possible = ["    Points Possible", *[""] * (len(names) + 1), mark_text(points)]
        return ImportSheet(["Student", *names, "Section", heading], [possible, *rows], advice)

    def _student(self, row: Row) -> str:
        whole = self.columns.having(Role.NAME_OR_ID, Role.FULL_NAME)[:1]
        return ", ".join(filter(None, self._cells(row, whole or self.columns.having(Role.LAST_NAME, Role.FIRST_NAME))))


class Moodle(ImportFormat):
    key_name = "Email address, ID number or Username"

    def keys(self) -> Sequence[int]:
        """Moodle matches by one column, and rejects the whole file for one blank in it: take the fullest."""
        usable = self.columns.having(Role.EMAIL, Role.LOGIN, Role.STUDENT_NUMBER, Role.UNNAMED_ID)
        rows = self.table.rows
        return sorted(usable, key=lambda column: sum(not tidy_identifier(row.cells[column]) for row in rows))[:1]

    def item(self, column: int) -> GradeColumn | None:
        match = MOODLE_ITEM.fullmatch(self.table.headers[column])
        return GradeColumn(column, match[1]) if match else None

    def items(self) -> list[GradeColumn]:
        """An activity's column begins with its kind, as in "Quiz: Midterm", and answers to either name."""
        # An item may be shown as a percentage, a letter and feedback too, but its points come first.
        items = list({item.title: item for item in reversed(super().items())}.values())
        return items + [GradeColumn(item.column, re.split("[:：]", item.title, maxsplit=1)[-1]) for item in items]

    def sheet(self, title: str, points: float, item: GradeColumn | None, entries: list[GradedRow]) -> ImportSheet:
        keys = self.keys()
        key = self.table.headers[keys[0]]
        advice = (
            f"In Moodle, identify users by '{key}' and map '{title}' to a grade item whose maximum is "
            f"{mark_text(points)}. Moodle does not scale marks, and rejects the file if one is above the maximum."
        )
        return ImportSheet(
            [key, title], [[*self._cells(row, keys), mark_text(mark)] for row, mark in entries], [advice]
        )


class Blackboard(ImportFormat):
    key_name = "Username"
    _NOT_A_SCORE = re.compile(r"up to|percentage|letter|complete", re.IGNORECASE)

    def keys(self) -> Sequence[int]:
        return self.columns.having(Role.LOGIN)[:1]

    def item(self, column: int) -> GradeColumn | None:
        if not (match := re.fullmatch(r"(.+?) ?(\[[^\[\]]*\])? ?\|[0-9]+", self.table.headers[column])):
            return None
        return GradeColumn(column, match[1], number_in(match[2] or ""))

    def sheet(self, title: str, points: float, item: GradeColumn | None, entries: list[GradedRow]) -> ImportSheet:
        advice = []
        if item:
            heading = self.table.headers[item.column]
            if self._NOT_A_SCORE.search(heading.removeprefix(item.title)):
                raise InputError(
                    f"{self.table.file}: the column '{heading}' does not take a score. In Blackboard, "
                    f"give '{title}' a column that is displayed as Score, and export again."
                )
        else:
            heading = title.replace("|", "/")  # What follows a bar is read as the number of a column.
            advice.append(
                f"Blackboard may add '{heading}' as a text column worth no points. Better: "
                f"make a column of that name worth {mark_text(points)} there, and export again."
            )
        kept = [*self.columns.having(Role.LAST_NAME)[:1], *self.columns.having(Role.FIRST_NAME)[:1], *self.keys()]
        decimal_mark = self._decimal_mark()
        rows = [[*self._cells(row, kept), mark_text(mark, decimal_mark)] for row, mark in entries]
        return ImportSheet([*(self.table.headers[column] for column in kept), heading], rows, advice, quote_all=True)


class Brightspace(ImportFormat):
    key_name = "OrgDefinedId or Username"

    def keys(self) -> Sequence[int]:
        return self._named("OrgDefinedId", "Username")

    def item(self, column: int) -> GradeColumn | None:
        if not (match := re.fullmatch(r"(.+) Points Grade( <.*>)?", self.table.headers[column], re.IGNORECASE)):
            return None
        return GradeColumn(column, match[1], number_in((match[2] or "").lower().partition("maxpoints:")[2]))

    def sheet(self, title: str, points: float, item: GradeColumn | None, entries: list[GradedRow]) -> ImportSheet:
        advice = [] if item else [f"In Brightspace, create '{title}' as a numeric item out of {mark_text(points)}."]
        keys, decimal_mark = self.keys(), self._decimal_mark()
        headers = [name for name in ("OrgDefinedId", "Username") if self._named(name)]
        headers += [f"{item.title if item else title} Points Grade", "End-of-Line Indicator"]
        rows = [
            [*(key and f"#{key}" for key in self._cells(row, keys)), mark_text(mark, decimal_mark), "#"]
            for row, mark in entries
        ]
        return ImportSheet(headers, rows, advice)


FORMATS: dict[RosterLayout, type[ImportFormat]] = {
    RosterLayout.CANVAS: Canvas,
    RosterLayout.MOODLE: Moodle,
    RosterLayout.BLACKBOARD: Blackboard,
    RosterLayout.BRIGHTSPACE: Brightspace,
}


def mark_text(mark: float, decimal_mark: str = ".") -> str:
    """Two decimals at most, so that no LMS can take the mark for a thousands separator."""
    return f"{round(mark, 2) + 0.0:.2f}".rstrip("0").rstrip(".").replace(".", decimal_mark)


def number_in(text: str) -> float | None:
    """The first number in an LMS's text. As in 1,000 and 1.000,00, three digits after a mark are thousands."""
    if not (match := _NUMBER.search(text)):
        return None
    *groups, last = re.split("[.,]", match[0])
    return float("".join(groups) + last if len(last) == 3 or not groups else f"{''.join(groups)}.{last}")
