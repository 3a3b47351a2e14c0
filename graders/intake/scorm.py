"""Moodle's interactions report of a SCORM package, in any language: a row an attempt, and a cell a response."""

import html
import re
from collections.abc import Callable

from generator.edition.records import Edition
from generator.edition.variants import Variant
from generator.lms.interactions import VARIANT, answers_in, labels_in
from generator.roster import identity_columns
from generator.tables import Row, has_header, read_table
from generator.uploads import Upload
from graders.intake.hand_ins import HandIn
from graders.marking import Typed
from problem_bank.errors import InputError

HOW_TO_DOWNLOAD = (
    "In Moodle, open the package's Reports, choose the interactions report, and download it with its responses."
)
# Its interactions are numbered from nought, as "Response 0".
_FIRST = re.compile(r"(?!0$)\D*0\D*")
_ABOUT_THE_ATTEMPT = 5


def is_report(upload: Upload) -> bool:
    return has_header(upload, _is_header)


def read_report(upload: Upload, edition: Edition, notify: Callable[[str], None]) -> list[HandIn]:
    table = read_table(upload, _is_header)
    for note in table.notes:
        notify(note)
    # Moodle escapes the cells for HTML, even in a download.
    rows = [Row(row.number, list(map(html.unescape, row.cells))) for row in table.rows]
    first = next(column for column, header in enumerate(table.headers) if _is_first(header, table.headers))
    # Those that say who it is come before the attempt's number, its two times and its two scores.
    attempt = first - _ABOUT_THE_ATTEMPT
    if attempt < 1 or not all(row.cells[attempt].strip().isdecimal() for row in rows if _named_in(row)):
        raise InputError(f"{upload.name} has had columns moved or taken out. Give the report as it was downloaded.")
    about_who = [Row(row.number, row.cells[: attempt + 1]) for row in rows]
    identity = identity_columns(table.headers[: attempt + 1], about_who, taken={attempt})
    variants, hand_ins = {variant.code: variant for variant in edition.variants}, []
    for row in rows:
        if not (named := _named_in(row)):
            continue
        if named["code"] not in variants:
            notify(f"Not marked: {table.where(row)}: the variant {named['code']} is from another export.")
            continue
        identifiers, name, _ = identity.claim_of(row.cells)
        # A report may show names alone, which two students can share.
        known_as = list(identifiers or filter(None, [named["student"]]))
        hand_in = HandIn(table.where(row), {}, known_as, name, named["code"], "quiz")
        hand_in.attempt, _, hand_in.time = (cell.strip() for cell in row.cells[attempt : attempt + 3])
        hand_ins.append(_with_answers(hand_in, variants[named["code"]], named["answered"], row.cells[first:]))
    if not hand_ins:
        raise InputError(
            f"{upload.name} holds no responses to this export. Give the folder that the package was exported to, and a "
            f"report made after students have handed in. {HOW_TO_DOWNLOAD}"
        )
    return hand_ins


def _named_in(row: Row) -> re.Match[str] | None:
    """Its variant and its student, unless nothing has been handed in."""
    return next(filter(None, (VARIANT.fullmatch(cell.strip()) for cell in row.cells)), None)


def _with_answers(hand_in: HandIn, variant: Variant, answered: str | None, responses: list[str]) -> HandIn:
    """A problem that was not handed in has no responses. So the row says how many were, or else all have them."""
    answers, labels = answers_in(responses), labels_in(responses)
    begun = [record for record in variant.problems if any(part.label in labels for part in record.parts)]
    due = begun if answered and len(begun) >= int(answered) else variant.problems
    if lost := [part.label for record in due for part in record.parts if part.label not in answers]:
        hand_in.fault = f"attempt's response to {lost[0]} is missing or damaged"
    hand_in.cells = {label: Typed(text) for label, text in answers.items() if text}
    return hand_in


def _is_header(cells: list[str]) -> bool:
    return any(_is_first(cell, cells) for cell in cells)


def _is_first(header: str, headers: list[str]) -> bool:
    return bool(_FIRST.fullmatch(header)) and header.replace("0", "1") in headers
