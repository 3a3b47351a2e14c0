"""The tables that come with an edition: its key, and the sheets to type answers into."""

import re
from collections.abc import Callable, Iterator
from io import BytesIO
from itertools import count
from zipfile import BadZipFile, ZipFile

from generator.edition.records import FIRST, Edition, Enrolment
from generator.edition.variants import Variant
from generator.files import File, Reader
from generator.tables import Cell, csv_bytes, xlsx_bytes
from problem_bank.quantities.numbers import rounded

_KEY_FIGURES = 7


def key_sheet(edition: Edition) -> bytes:
    """One row for each answer, in a layout that `grade` reads."""
    has_sections, has_comma = edition.has_sections, edition.rules.dialect.has_comma

    def rows() -> Iterator[list[Cell]]:
        for student, variant in edition.holders():
            who = [student.id, student.name, variant.code] if student else ["", "", variant.code]
            further = [student.section if student else ""] * has_sections
            further += [variant.sitting or FIRST] * bool(edition.sittings)
            for problem in variant.problems:
                for answer in problem.answers:
                    value = answer.value if answer.choices else _key_cell(answer.value, has_comma)
                    yield [*who, answer.label, value, answer.unit, problem.id, answer.name, *further]

    headers = ["student_id", "name", "code", "part", "answer", "unit", "problem", "quantity"]
    return csv_bytes(headers + ["section"] * has_sections + ["sitting"] * bool(edition.sittings), rows())


def _key_cell(value: float | str, has_comma: bool) -> Cell:
    """Where the decimal mark is a comma, 53.125 could be read as thousands, and 53.1250 cannot."""
    key = value if isinstance(value, str) else rounded(value, _KEY_FIGURES)
    if not has_comma:
        return key
    padded, doubts = re.subn(r"\.\d{3}(?!\d)", r"\g<0>0", str(key))
    return padded if doubts else key


def response_sheets(
    edition: Edition, earlier: Edition | None, built_before: Reader, notify: Callable[[str], None]
) -> Iterator[File]:
    """A sheet that someone has changed in any way is left alone, and newcomers get one of their own."""
    known = {(student and student.id, variant.code) for student, variant in earlier.holders()} if earlier else set()
    newcomers = [(one, variant) for one, variant in edition.holders() if (one and one.id, variant.code) not in known]
    for suffix in ("csv", "xlsx"):
        name = f"responses.{suffix}"
        found = built_before(name)
        if not (found and earlier) or _is_untouched(found, suffix, earlier):
            yield name, _blank(suffix, edition.labels, edition.holders(), edition.has_sections)
        elif newcomers:
            extra = next(new for number in count(2) if built_before(new := f"responses-{number}.{suffix}") is None)
            notify(f"{name} may have been typed into, so it is left alone. The new rows are in {extra}.")
            yield extra, _blank(suffix, edition.labels, newcomers, edition.has_sections)


def _is_untouched(sheet: bytes, suffix: str, earlier: Edition) -> bool:
    """The first release wrote no sections."""
    forms = dict.fromkeys((earlier.has_sections, False))
    return any(_contents(sheet) == _contents(_blank(suffix, earlier.labels, earlier.holders(), one)) for one in forms)


def _blank(suffix: str, labels: list[str], holders: list[tuple[Enrolment | None, Variant]], by_section: bool) -> bytes:
    identity, rows = ["student_id", "name", "code"], []
    for student, variant in holders:
        who = student or Enrolment("", "", [], [])
        rows.append([who.id, who.name, variant.code, *[""] * len(labels), *[who.section] * by_section])
    headers = [*identity, *labels, *["section"] * by_section]
    return csv_bytes(headers, rows) if suffix == "csv" else xlsx_bytes(headers, rows, frozen_columns=len(identity))


def _contents(sheet: bytes) -> object:
    """All of it, tabs, comments and colours too, but for the time at which a workbook was saved."""
    try:
        with ZipFile(BytesIO(sheet)) as book:
            return {part.filename: part.CRC for part in book.infolist() if not part.filename.startswith("docProps/")}
    except BadZipFile:
        return sheet
