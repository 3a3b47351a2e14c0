"""Tables that a spreadsheet opens without running, or reinterpreting, anything in them."""

import math
import re
import secrets
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from generator.tables.escaping import could_be_formula, escape_for_workbook, guard_formula, number_text
from generator.tables.table import column_letters
from problem_bank.errors import InputError, described

if TYPE_CHECKING:
    from openpyxl.cell.cell import Cell as SheetCell

Cell = str | int | float | None

_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^\s|^```|^sep=', re.IGNORECASE)
_TEXT_FORMAT = "@"
_LONGEST_CELL = 32_767
_NARROWEST, _WIDEST = 12, 50


def write_csv(
    path: Path, headers: Sequence[str], rows: Iterable[Sequence[Cell]], *, bom: bool = True, quote_all: bool = False
) -> None:
    """Write comma-separated UTF-8. Excel needs the byte-order mark to show accents; other programs may not want it."""
    with _replacing(path) as file:
        file.write("\ufeff".encode() if bom else b"")
        for row in chain([headers], rows):
            line = ",".join(_csv_field(cell, quote_all) for cell in row)
            file.write(f"{line}\r\n".encode(errors="replace"))


@lru_cache(maxsize=4096, typed=True)
def _csv_field(cell: Cell, quote_all: bool) -> str:
    # Not csv.writer, which cannot be told to quote leading spaces, or the separators of other locales.
    text = guard_formula(_text(cell))
    return '"' + text.replace('"', '""') + '"' if quote_all or _NEEDS_QUOTES.search(text) else text


def _text(cell: Cell) -> str:
    if cell is None:
        return ""
    return cell if isinstance(cell, str) else number_text(cell)


def write_xlsx(path: Path, headers: Sequence[str], rows: Iterable[Sequence[Cell]], *, frozen_columns: int = 0) -> None:
    """Write one sheet. Every cell but a number has the Text format, so that 5/8 typed into it stays 5/8.

    The header, and the first `frozen_columns` columns, stay in view.
    """
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    padded = [[*row, *[None] * (len(headers) - len(row))] for row in rows]
    with _replacing(path) as file:
        book = Workbook(write_only=True)
        sheet = book.create_sheet("Sheet1")
        sheet.freeze_panes = f"{column_letters(frozen_columns)}2"
        for column, header in enumerate(headers):
            longest = max(len(_text(cell)) for cell in [header, *(row[column] for row in padded)])
            dimension = sheet.column_dimensions[column_letters(column)]
            dimension.width = min(max(longest + 3, _NARROWEST), _WIDEST)
            dimension.number_format = _TEXT_FORMAT  # For rows that are added by hand.
        heading = [_filled(WriteOnlyCell(sheet), header) for header in headers]
        for cell in heading:
            cell.font = Font(name="Calibri", size=11, bold=True)
        sheet.append(heading)
        for row in padded:
            sheet.append([_filled(WriteOnlyCell(sheet), value) for value in row])
        book.save(file)


def _filled(cell: "SheetCell", value: Cell) -> "SheetCell":
    text = _text(value)
    if isinstance(value, int | float) and math.isfinite(value):
        cell.value = value
    else:
        cell.number_format = _TEXT_FORMAT
        if text:
            escaped = escape_for_workbook(text)
            cell.value = escaped if len(escaped) <= _LONGEST_CELL else escaped[: _LONGEST_CELL - 1] + "…"
            cell.data_type = "s"  # openpyxl takes "=1+1" for a formula and "#N/A" for an error.
        if could_be_formula(text):
            cell.quotePrefix = True  # Keeps it text when someone edits the cell.
    return cell


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is complete."""
    draft = path.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as file:
            yield file
        draft.replace(path)
    except OSError as error:
        raise InputError(described(OSError(error.errno, f"{path} cannot be written ({error.strerror})"))) from None
    finally:
        with suppress(OSError):
            draft.unlink()
