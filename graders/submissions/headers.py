"""Which part a column's header, or a row's label, stands for."""

import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress

from problem_bank.errors import InputError
from problem_bank.quantities.reading import read_quantity

_LABEL = re.compile(
    r"""(?:\d{4,}:\s*)?                                     # Canvas puts a question's id first
    (?:(?:q|question|p|problem|part|answer|ans)[\s._#:-]*)?
    0?(?P<number>\d{1,3})
    (?:[\s._-]*(?:part\s*)?[(\[]?(?P<letters>[a-z]{1,2})(?![^\W_])[)\]]?)?
    (?![^\W_]|\.\d)(?P<rest>.*)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_CLOSING_REMARK = re.compile(r"[(\[](?:in\s+)?([^()\[\]]+)[)\]]\W*$")
_ABOUT_THE_ANSWER = re.compile(r"\W*(marks?|scores?|points?|comments?|feedback|notes?|verdict)\W*$", re.IGNORECASE)
_UNIT_COLUMN = re.compile(r"\W*units?\W*$", re.IGNORECASE)


def _parsed(header: str, labels: Collection[str]) -> tuple[str, str] | None:
    found = _LABEL.match(unicodedata.normalize("NFKC", header).strip())
    if found is None:
        return None
    label = f"{found['number']}{(found['letters'] or 'a').lower()}"
    # A bare number will do for a problem that has only one part.
    is_clear = found["letters"] or f"{found['number']}b" not in labels
    return (label, found["rest"].replace("_", " ")) if label in labels and is_clear else None


def label_in(header: str, labels: Collection[str]) -> str | None:
    """1a for "1a", "Q1 (a)" or "1a Reaction at A (kN)"."""
    parsed = _parsed(header, labels)
    return parsed[0] if parsed and not (_ABOUT_THE_ANSWER.match(parsed[1]) or _UNIT_COLUMN.match(parsed[1])) else None


def label_of_unit_column(header: str, labels: Collection[str]) -> str | None:
    """1a for "1a unit"."""
    parsed = _parsed(header, labels)
    return parsed[0] if parsed and _UNIT_COLUMN.match(parsed[1]) else None


def unit_in(header: str) -> str:
    """The kN of "1a Reaction at A (kN)"."""
    if remark := _CLOSING_REMARK.search(header):
        with suppress(InputError):
            # The (a) of "1(a)" is no unit, and neither is the (h) of "1(h)".
            if not re.search(r"\d[\s.]*$", header[: remark.start()]):
                return read_quantity(f"1 {remark[1]}")[1].text
    return ""
