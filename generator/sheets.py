"""The tables that come with an edition: its key, and the sheets to type answers into."""

import re
from collections.abc import Callable, Iterator
from io import BytesIO
from itertools import count
from zipfile import BadZipFile, ZipFile

from generator.edition.records import Edition, Enrolment
from generator.edition.variants import Variant
from generator.files import File, Reader
from generator.tables import Cell, csv_bytes, xlsx_bytes
from problem_bank.quantities.numbers import rounded

_IDENTITY = ["student_id", "name", "code"]
_KEY_FIGURES = 7


def _identity(student: Enrolment | None, variant: Variant) -> list[str]:
    return [student.id, student.name, variant.code] if student else ["", "", variant.code]


def key_sheet(edition: Edition) -> bytes:
    """One row for each answer, in a layout that `grade` reads."""

    def rows() -> Iterator[list[Cell]]:
        for holder in edition.holders():
            for problem in holder[1].problems:
                for answer in problem.answers:
                    value = answer.value if answer.choices else _key_cell(answer.value, edition)
                    yield [*_identity(*holder), answer.label, value, answer.unit, problem.id, answer.name]

    return csv_bytes([*_IDENTITY, "part", "answer", "unit", "problem", "quantity"], rows())


def _key_cell(value: float | str, edition: Edition) -> Cell:
    """Where the decimal mark is a comma, 53.125 could be read as thousands, and 53.1250 cannot."""
    key = value if isinstance(value, str) else rounded(value, _KEY_FIGURES)
    if not edition.rules.dialect.has_comma:
        return key
    padded, doubts = re.subn(r"\.\d{3}(?!\d)", r"\g<0>0", str(key))
    return padded if doubts else key


def response_sheets(
    edition: Edition, earlier: Edition | None, built_before: Reader, notify: Callable[[str], None]
) -> Iterator[File]:
    """A sheet that someone has changed in any way is left alone, and newcomers get one of their own."""
    rows = [_identity(*holder) for holder in edition.holders()]
    old_rows = [_identity(*holder) for holder in earlier.holders()] if earlier else []
    known = {(student_id, code) for student_id, _, code in old_rows}
    newcomers = [row for row in rows if (row[0], row[2]) not in known]
    for suffix in ("csv", "xlsx"):
        name = f"responses.{suffix}"
        found = built_before(name)
        if not (found and earlier) or _contents(found) == _contents(_blank(suffix, earlier.labels, old_rows)):
            yield name, _blank(suffix, edition.labels, rows)
        elif newcomers:
            extra = next(new for number in count(2) if built_before(new := f"responses-{number}.{suffix}") is None)
            notify(f"{name} may have been typed into, so it is left alone. The new rows are in {extra}.")
            yield extra, _blank(suffix, edition.labels, newcomers)


def _blank(suffix: str, labels: list[str], identities: list[list[str]]) -> bytes:
    headers, rows = [*_IDENTITY, *labels], [row + [""] * len(labels) for row in identities]
    return csv_bytes(headers, rows) if suffix == "csv" else xlsx_bytes(headers, rows, frozen_columns=len(_IDENTITY))


def _contents(sheet: bytes) -> object:
    """All of it, tabs, comments and colours too, but for the time at which a workbook was saved."""
    try:
        with ZipFile(BytesIO(sheet)) as book:
            return {part.filename: part.CRC for part in book.infolist() if not part.filename.startswith("docProps/")}
    except BadZipFile:
        return sheet
