"""Data that is printed with a problem, for the student to look values up in."""

from collections.abc import Callable, Iterable, Sequence

from problem_bank.drawing.figure import Figure
from problem_bank.errors import TemplateError
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.markup import readable
from problem_bank.quantities.terms import Term


class DataTable:
    """A table for `Template.printed_data`, in which the student looks values up.

    Args:
        caption: What stands above it.
        headers: One for each column.
        rows: Their cells. A term prints with its unit, and text may have symbols between dollar signs.

    >>> sizes = DataTable("Stock bars", ["Bar", "$d$"], [["A", quantity(12, "mm")], ["B", quantity(16, "mm")]])
    """

    def __init__(self, caption: str, headers: Sequence[str], rows: Iterable[Sequence[Term | str]]) -> None:
        self.caption, self.headers = caption, tuple(headers)
        self.rows = tuple(tuple(map(str, row)) for row in rows)
        if not self.rows or any(len(row) != len(self.headers) for row in self.rows):
            raise TemplateError(f"The table '{caption}' needs rows, each with a cell for every header.")

    def relabelled(self, reword: Callable[[str], str]) -> "DataTable":
        rows = [list(map(reword, row)) for row in self.rows]
        return DataTable(reword(self.caption), list(map(reword, self.headers)), rows)

    def in_dialect(self, dialect: Dialect) -> "DataTable":
        return self.relabelled(dialect.text)

    def texts(self) -> list[str]:
        return [self.caption, *self.headers, *(cell for row in self.rows for cell in row)]


#: A table, or a chart.
Data = DataTable | Figure


def data_text(data: Data) -> str:
    """For a terminal, or a program."""
    if isinstance(data, Figure):
        return f"Chart: {readable(data.description)}"
    rows = [[readable(cell) for cell in row] for row in (data.headers, *data.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "\n  ".join([readable(data.caption), *lines])
