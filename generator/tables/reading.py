"""The one reader for rosters and hand-ins: find the table in a file, whatever the file is called."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise, zip_longest

from generator.tables.delimited import text_grids
from generator.tables.table import Grid, Row, Table
from generator.uploads import Upload
from problem_bank.errors import InputError

MAX_BYTES = 50 * 1024 * 1024
MAX_COLUMNS = 16_384
_MAX_PADDED_CELLS = 60_000_000
_HEADER_SEARCH_ROWS = 50
_TWO_ROW_SEARCH = 10
_WHOLE_PART = re.compile(r"(^|[^0-9.])[0-9]+$")
_DECIMAL_PART = re.compile(r"[0-9]+(?![0-9.,])")


class NoHeaderError(InputError):
    """No row near the top of the file was accepted as the header."""


@dataclass(frozen=True)
class _Candidate:
    grid: Grid
    header: Row
    fit: int
    has_rows: bool
    #: The number of the header's first row, as it may have two.
    start: int


def read_table(upload: Upload, is_header: Callable[[list[str]], int]) -> Table:
    """Read the table under the first row that `is_header` accepts.

    `is_header` may return a number in place of True, and then the row with the highest is the header.
    """
    notes: list[str] = []
    (best, *others), headless = _choose(upload, is_header, notes)
    notes += [
        f"{upload.name}: only sheet '{best.grid.sheet}' was read. To use '{grid.sheet}', save it alone."
        for grid in (*(other.grid for other in others), *headless)
    ]
    return _table(upload.name, best, notes, has_siblings=False)


def read_tables(
    upload: Upload,
    is_header: Callable[[list[str]], int],
    is_data: Callable[[list[str], list[str]], bool] = lambda cells, model: False,
    *,
    only_alike: bool = False,
) -> list[Table]:
    """As `read_table`, but from every sheet that has such a header or, with `only_alike`, the very same.

    A sheet without one takes the first sheet's, if it begins with a row that `is_data` finds like that sheet's rows.
    """
    notes: list[str] = []
    (best, *others), headless = _choose(upload, is_header, notes)
    found, body = [best], (row.cells for row in best.grid.rows() if row.number > best.header.number)
    first_row = next(body, []) if headless else []
    for other in others:
        if only_alike and _differs(other.header, _names(best.header)[: _width(best.header.cells)]):
            notes.append(f"{upload.name}: sheet '{other.grid.sheet}' has other columns, so it was not read.")
        else:
            found.append(other)
    for grid in headless:
        if not (first := next((row for row in islice(grid.rows(), 2) if is_data(row.cells, first_row)), None)):
            notes.append(f"{upload.name}: sheet '{grid.sheet}' has no column names that fit, so it was not read.")
        elif max(_width(row.cells) for row in grid.rows()) == _width(best.header.cells):
            found.append(_Candidate(grid, Row(first.number - 1, best.header.cells), 0, True, first.number - 1))
        else:
            raise InputError(
                f"{upload.name}: sheet '{grid.sheet}' has no column names, and is not as wide as "
                f"'{best.grid.sheet}'. Add a row that names its columns, or hide it if it is not wanted."
            )
    if len(found) > 1:
        sheets = ", ".join(f"'{candidate.grid.sheet}'" for candidate in found)
        notes.append(f"{upload.name}: the sheets {sheets} were all read. Hide any that is not wanted.")
    return [_table(upload.name, candidate, notes.copy(), has_siblings=len(found) > 1) for candidate in found]


def has_header(upload: Upload, is_header: Callable[[list[str]], int]) -> bool:
    """Whether this is a table of that kind. Its rows are not checked."""
    try:
        return bool(_choose(upload, is_header, [])[0])
    except InputError:
        return False


def _table(file: str, best: _Candidate, notes: list[str], *, has_siblings: bool) -> Table:
    headers = _names(best.header)
    table = Table(file, headers, [], best.header.number, best.grid.sheet, notes, has_siblings)
    rows = _rows_below_header(table, best.grid, best.start)
    if best.grid.separator == "," and len(headers) == 1:
        rows = [_rejoined(row) for row in rows]
    if best.grid.separator:
        _refuse_spilt_cells(table, rows, best.grid.separator)
    return _squared(table, rows)


def _grids(file: str, data: bytes, notes: list[str]) -> list[Grid]:
    if len(data) > MAX_BYTES:
        raise InputError(f"{file} is larger than {MAX_BYTES >> 20} MB, the limit for a table. Split it into parts.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        from generator.tables.workbook import sheet_grids

        return sheet_grids(file, data)
    if data.startswith(b"%PDF"):
        raise InputError(f"{file} is a PDF, not a table. Give a CSV or .xlsx file.")
    return text_grids(file, data, notes)


def _names(row: Row) -> list[str]:
    # A byte-order mark turns up mid-file where two exports were joined.
    return [cell.lstrip("\ufeff").strip() for cell in row.cells]


def _choose(
    upload: Upload, is_header: Callable[[list[str]], int], notes: list[str]
) -> tuple[list[_Candidate], list[Grid]]:
    """The likeliest table, then any on a workbook's other sheets; and the sheets with rows but no header."""
    grids = _grids(upload.name, upload.data, notes)
    candidates: list[_Candidate] = []
    headless: list[Grid] = []
    first_rows: list[Row] = []
    failures: list[InputError] = []
    for grid in grids:
        top: list[Row] = []
        try:
            top.extend(islice(grid.rows(), _HEADER_SEARCH_ROWS))
        except InputError as error:
            if grid.sheet is not None:
                raise
            failures.append(error)  # Perhaps only because this is the wrong separator.
        first_rows += top[:1]
        top = [row for row in top if len(row.cells) <= MAX_COLUMNS]
        headers = [*((row, row.number) for row in top), *_two_row_headers(top)]
        fits = [int(is_header(_names(header))) for header, _ in headers]
        if any(fits):
            header, start = headers[fits.index(max(fits))]
            candidates.append(_Candidate(grid, header, max(fits), header.number < top[-1].number, start))
        elif top:
            headless.append(grid)
    if not candidates:
        raise failures[0] if failures else _no_header(upload.name, first_rows)
    if grids[0].separator:
        return [max(candidates, key=lambda candidate: (candidate.fit, len(candidate.header.cells)))], []
    best = max(candidates, key=lambda candidate: (candidate.has_rows, candidate.fit))
    return [best, *(other for other in candidates if other is not best and other.has_rows)], headless


def _two_row_headers(rows: list[Row]) -> Iterator[tuple[Row, int]]:
    """A heading may span columns that the next row names: "Problem 1" over a and b, "Name" over Last and First."""
    for upper, lower in pairwise(rows[:_TWO_ROW_SEARCH]):
        pairs = list(zip_longest(_names(upper), _names(lower), fillvalue=""))
        if any(left and below and above in ("", left) for (left, _), (above, below) in pairwise(pairs)):
            spanning, joined = "", []
            for above, below in pairs:
                spanning = above or spanning
                joined.append(f"{spanning} {below}".strip() if below and below != above else above)
            yield Row(lower.number, [below or above for above, below in pairs]), upper.number
            yield Row(lower.number, joined), upper.number


def _no_header(file: str, first_rows: list[Row]) -> InputError:
    if not first_rows:
        return InputError(f"{file} is empty. Export or save it again.")
    widest = max(first_rows, key=lambda row: len(row.cells))
    start = ", ".join(filter(None, _names(widest)))[:80]
    return NoHeaderError(f"{file}: no row near the top has the column names that are needed (it begins {start!r}).")


def _rows_below_header(table: Table, grid: Grid, start: int) -> list[Row]:
    rows = []
    above = []
    repeats = []
    named = _width(table.headers)
    first = next((column for column, header in enumerate(table.headers) if header), 0)
    for row in grid.rows():
        if row.number <= table.header_number:
            above += [row] * (row.number < start)
        # The test on one cell spares nearly every row the full comparison with the header.
        elif table.headers[first] not in "".join(row.cells[first : first + 1]) or _differs(row, table.headers[:named]):
            rows.append(row)
        else:
            repeats.append(row)
    if repeats:
        more = f" and {len(repeats) - 1} more" if len(repeats) > 1 else ""
        table.notes.append(f"{table.where(repeats[0])}{more}: the column names are repeated there and were not read.")
    if above:
        table.notes.append(
            f"{table.file}: the text above the column names ({table.line(table.header_number)}) "
            "was taken for a title and not read."
        )
    return rows


def _differs(row: Row, headers: list[str]) -> bool:
    names = _names(row)
    return names[: _width(names)] != headers


def _width(cells: list[str]) -> int:
    """The length without the blank cells at the end."""
    return next((count for count in range(len(cells), 0, -1) if cells[count - 1].strip()), 0)


def _rejoined(row: Row) -> Row:
    """A one-column list of "Last, First" is often saved without quotes."""
    if len(row.cells) > 1 and all(cell and not re.search(r"[0-9@]", cell) for cell in row.cells):
        return replace(row, cells=[", ".join(row.cells)])
    return row


def _refuse_spilt_cells(table: Table, rows: list[Row], separator: str) -> None:
    """An unquoted separator pushes every later cell one column along, even when the last of them is blank."""
    named, length = _width(table.headers), len(table.headers)
    commas = separator == ","
    # Some programs end every row but the header with a separator.
    harmless_blanks = not commas or (
        len({len(row.cells) for row in rows}) == 1 and not all(_may_hold_split_number(row) for row in rows)
    )
    for row in rows:
        if len(row.cells) <= named:
            continue
        filled = _width(row.cells)
        if (
            filled > length
            or (len(row.cells) > length and not harmless_blanks)
            or (filled > named and commas and _may_hold_split_number(row) and row.cells[named][:1].isdigit())
        ):
            remedy = 'a comma ("12,5" or "Last, First")' if commas else repr(separator)
            raise InputError(
                f"{table.where(row)} has {len(row.cells)} cells under {named} column names. "
                f"Put quotation marks round any cell that holds {remedy}, or name the extra column."
            )


def _may_hold_split_number(row: Row) -> bool:
    return any(_DECIMAL_PART.match(right) and _WHOLE_PART.search(left[-40:]) for left, right in pairwise(row.cells))


def _squared(table: Table, rows: list[Row]) -> Table:
    """Give the header and every row the same length."""
    width = max(_width(table.headers), max((_width(row.cells) for row in rows), default=0))
    if width * len(rows) > _MAX_PADDED_CELLS:
        raise InputError(f"{table.file} has {len(rows):,} rows of {width:,} columns: too many. Split it into parts.")
    for cells in (table.headers, *(row.cells for row in rows)):
        cells[width:] = []
        cells += [""] * (width - len(cells))
    return replace(table, rows=rows)
