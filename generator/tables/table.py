"""A table that has been read, and how to point a person to a place in it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Row:
    """One row: `number` is its line in a text file, or its row in a sheet."""

    number: int
    cells: list[str]
    # Columns that a workbook stored as numbers. They are printed with a point, whatever mark was typed.
    numeric: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Table:
    """The rows under a header. Every row is as long as `headers`; a column without a name is headed ""."""

    file: str
    headers: list[str]
    rows: list[Row]
    header_number: int = 1
    sheet: str | None = None
    # What the reader left out or had to assume, for the user to see.
    notes: list[str] = field(default_factory=list)
    # Other sheets of its workbook were read too, so a place in it has to name the sheet.
    has_siblings: bool = False

    @property
    def header(self) -> Row:
        return Row(self.header_number, self.headers)

    def line(self, number: int) -> str:
        """'line 7' in a text file, 'row 7' in a sheet."""
        return f"{'line' if self.sheet is None else 'row'} {number}"

    def where(self, row: Row, column: int | None = None) -> str:
        """The place of a row or a cell, to begin a message with."""
        file = f"{self.file}, sheet '{self.sheet}'" if self.has_siblings else self.file
        if column is None:
            return f"{file}, {self.line(row.number)}"
        if self.sheet is not None:
            return f"{file}, cell {column_letters(column)}{row.number}"
        header = self.headers[column]
        label = f"'{header}'" if header and self.headers.count(header) == 1 else str(column + 1)
        return f"{self.where(row)}, column {label}"


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: a sheet of a workbook, or text split at one separator. No row is blank."""

    rows: Callable[[], Iterator[Row]]
    sheet: str | None = None
    separator: str | None = None


def column_letters(column: int) -> str:
    """A spreadsheet's name for a column counted from 0: A, B ... Z, AA."""
    higher, last = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + last)
