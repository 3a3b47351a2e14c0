"""The account of every scanned page."""

from collections import defaultdict
from collections.abc import Iterator

from generator.edition.records import Edition
from generator.tables import Cell, csv_bytes
from graders.intake.scans.collating import Pile, Sorted
from problem_bank.errors import some_of

PAGES_FILE = "pages.csv"
_HEADERS = ("scan", "state", "student_id", "code", "page", "why", "picture", "id")
_MOST_NAMED = 12
_DOUBTS = {
    "unclaimed": "is of a spare paper or an extra sheet, and needs its student",
    "uncoded": "has no code that can be read",
    "unaligned": "is too crooked or torn to read",
    "repeated": "was scanned more than once",
}


def page_rows(pile: Pile) -> list[dict[str, Cell]]:
    rows = (
        (
            one.where,
            one.state,
            one.student,
            one.page.variant,
            one.number or None,
            _why(one),
            one.page.picture,
            one.page.id,
        )
        for one in pile.pages
    )
    return [dict(zip(_HEADERS, row, strict=True)) for row in rows]


def _why(one: Sorted) -> str:
    return " ".join(filter(None, (one.page.remark and f"This {one.page.remark}.", one.question)))


def pages_sheet(pile: Pile, edition: Edition) -> bytes:
    sections, has_any = {student.id: student.section for student in edition.students}, edition.has_sections
    rows = ([*row.values(), *[sections.get(str(row["student_id"]), "")] * has_any] for row in page_rows(pile))
    return csv_bytes([*_HEADERS, *["section"] * has_any], rows)


def page_notes(pile: Pile) -> Iterator[str]:
    """Each names the pages of one file that share a fault. All the rest is in the table."""
    faults: dict[tuple[str, str], list[str]] = defaultdict(list)
    for one in pile.pages:
        file, _, number = one.where.rpartition(", page ") if ", page " in one.where else (one.where, "", "")
        if one.page.remark and one.state != "ignored":
            outcome = "Set aside" if one.state in ("foreign", "unreadable") else "Take care"
            faults[f"{outcome}: {file}", f"{one.page.remark}."].append(number)
        if one.question:
            faults[f"To place: {file}", f"{_DOUBTS.get(one.state, f'is {one.state}')}. See the review sheet."].append(
                number
            )
        if one.state == "missing" and one.is_awaited:
            faults[f"{one.student} is pending: their paper", "is in no scan. See the review sheet."].append(
                str(one.number)
            )
    for (file, fault), found in faults.items():
        numbers = list(dict.fromkeys(filter(None, found)))
        listed = some_of(numbers, _MOST_NAMED)
        yield (
            f"{file}, pages {listed}. Each {fault}"
            if numbers[1:]
            else f"{file}{f', page {listed},' * bool(numbers)} {fault}"
        )
