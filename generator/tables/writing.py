"""Tables that a spreadsheet opens without running, or reinterpreting, anything in them."""

import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import Any

from generator.tables.escaping import could_be_formula, guard_formula, number_text

Cell = str | int | float | None
#: Its headers and its rows.
Sheet = tuple[Sequence[str], Iterable[Sequence[Cell]]]
Pictures = Mapping[tuple[int, int], bytes]

_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^\s|^```|^sep=', re.IGNORECASE)
_CELLS_REMEMBERED = 4096
_TEXT_FORMAT = "@"
_LONGEST_CELL = 32_767
_NARROWEST, _WIDEST = 12, 50
# In pixels.
_PICTURE_WIDTH, _WRAPPED_ROW, _TALLEST_ROW = 460, 80, 530


def csv_bytes(
    headers: Sequence[str], rows: Iterable[Sequence[Cell]], *, bom: bool = True, quote_all: bool = False
) -> bytes:
    """Comma-separated UTF-8. Excel needs the byte-order mark to show accents; other programs may not want it."""
    # Most of a large table is a few values over and over.
    known = lru_cache(maxsize=_CELLS_REMEMBERED)(partial(_csv_field, quote_all))
    lines = [",".join(map(known, row)) for row in chain([headers], rows)]
    return "\r\n".join([*lines, ""]).encode("utf-8-sig" if bom else "utf-8", errors="replace")


def _csv_field(quote_all: bool, cell: Cell) -> str:
    if type(cell) is float and not quote_all and math.isfinite(cell):
        return number_text(cell)
    # Not csv.writer, which cannot be told to quote leading spaces, or the separators of other locales.
    text = guard_formula(_text(cell))
    return '"' + text.replace('"', '""') + '"' if quote_all or _NEEDS_QUOTES.search(text) else text


def _text(cell: Cell) -> str:
    if cell is None:
        return ""
    return cell if isinstance(cell, str) else number_text(cell)


def xlsx_bytes(
    headers: Sequence[str],
    rows: Iterable[Sequence[Cell]],
    *,
    frozen_columns: int = 0,
    pictures: Pictures | None = None,
) -> bytes:
    """A workbook of one sheet. Every cell but a number has the Text format, so that 5/8 typed into it stays 5/8.

    The header, and the first `frozen_columns` columns, stay in view. `pictures` cover cells, by row and column from 0.
    """
    return workbook_bytes({"Sheet1": (headers, rows)}, frozen_columns=frozen_columns, pictures=pictures)


def workbook_bytes(sheets: Mapping[str, Sheet], *, frozen_columns: int = 0, pictures: Pictures | None = None) -> bytes:
    """As `xlsx_bytes`, with a sheet for each of these names."""
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        for name, content in sheets.items():
            _add_sheet(book, name, content, frozen_columns, pictures)
    return file.getvalue()


def _add_sheet(book: Any, name: str, content: Sheet, frozen_columns: int, pictures: Pictures | None) -> None:
    sheet, (headers, rows) = book.add_worksheet(name), content
    padded = [[*row, *[None] * (len(headers) - len(row))] for row in rows]
    sheet.freeze_panes(1, frozen_columns)
    # The prefix keeps what could be a formula as text when someone edits the cell.
    styles = ({"bold": False}, {"bold": True}, {"quote_prefix": True})
    shared = {"num_format": _TEXT_FORMAT} | ({"text_wrap": True, "valign": "top"} if pictures else {})
    plain, bold, guarded = (book.add_format(shared | style) for style in styles)
    general = book.add_format()
    for column, cells in enumerate(zip(headers, *padded, strict=True)):
        texts = [_text(cell).encode(errors="replace").decode() for cell in cells]
        # The column's own format is for rows that are added by hand.
        sheet.set_column(column, column, min(max(max(map(len, texts)) + 3, _NARROWEST), _WIDEST), plain)
        for row, (cell, text) in enumerate(zip(cells, texts, strict=True)):
            style = guarded if text and could_be_formula(text) else plain if row else bold
            text = text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"
            if isinstance(cell, (int, float)) and math.isfinite(cell):
                sheet.write_number(row, column, cell, general)
            elif text.startswith("<r>"):
                # XlsxWriter would pass it on as XML.
                sheet.write_rich_string(row, column, text[0], general, text[1:], style)
            elif text:
                sheet.write_string(row, column, text, style)
            else:
                sheet.write_blank(row, column, None, style)
    if pictures:
        for row in range(1, len(padded) + 1):
            sheet.set_row_pixels(row, _WRAPPED_ROW)
    for (row, column), picture in (pictures or {}).items():
        _cover(sheet, row + 1, column, picture)


def _cover(sheet: Any, row: int, column: int, picture: bytes) -> None:
    from PIL import Image

    width, height = Image.open(io.BytesIO(picture)).size
    scale = min(_PICTURE_WIDTH / width, _TALLEST_ROW / height, 1)
    sheet.set_column_pixels(column, column, _PICTURE_WIDTH + 4)
    sheet.set_row_pixels(row, max(round(height * scale) + 4, _WRAPPED_ROW))
    options = {"x_scale": scale, "y_scale": scale, "x_offset": 1, "y_offset": 1, "object_position": 1}
    sheet.insert_image(row, column, "picture.jpg", options | {"image_data": io.BytesIO(picture)})
