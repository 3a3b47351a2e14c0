"""A drawing as the text of a form field: JSON, with an array for each diagram, and in that one for each row.

A row is a segment, a point or an arrow. In it a number was dragged, a string was typed, and null is not yet set.
"""

import json
import re
from collections.abc import Sequence
from typing import Any

from graders.diagrams.axes import Dragged
from problem_bank.errors import InputError
from problem_bank.kit.measures import Sign
from problem_bank.quantities.reading import DecimalMark, read_answer
from problem_bank.quantities.units import Unit

DrawnValue = float | str | None
DrawnRow = list[DrawnValue]

LONGEST_TYPED = 40
LARGEST = 1e15
_MOST_ROWS, _LONGEST_ROW = 200, 7
_IN_BRACKETS = re.compile(r"\([0-9][0-9.,]*\)")


def unreadable(reason: object) -> InputError:
    return InputError(f"The drawing cannot be read: {reason}. Check its values.")


def rows_in(text: str, count: int) -> list[list[DrawnRow]]:
    """Those of each of `count` diagrams, padded to one length. No text is a blank drawing."""
    try:
        diagrams = _array(json.loads(text or "[]"), count)
        found = [[_row(row) for row in _array(rows, _MOST_ROWS)] for rows in diagrams]
    except (ValueError, RecursionError) as error:
        raise unreadable(error) from None
    return found + [[] for _ in range(count - len(found))]


def text_of(diagrams: Sequence[Sequence[DrawnRow]]) -> str:
    return json.dumps(diagrams, separators=(",", ":"))


def _array(found: object, longest: int) -> list[Any]:
    if not isinstance(found, list) or len(found) > longest:
        raise ValueError(f"an array of at most {longest} was expected")
    return found


def _row(found: object) -> DrawnRow:
    for entry in (row := _array(found, _LONGEST_ROW)):
        match entry:
            case None:
                pass
            case int() | float() if abs(entry) <= LARGEST:
                pass
            # Encoding refuses half of a surrogate pair, which no page could show.
            case str() if len(entry) <= LONGEST_TYPED and b"\0" not in entry.encode():
                pass
            case _:
                raise ValueError(f"a value is a number of at most {LARGEST:g}, or up to {LONGEST_TYPED} characters")
    return row + [None] * (_LONGEST_ROW - len(row))


def padded(rows: list[DrawnRow], count: int, what: str) -> list[DrawnRow]:
    """A diagram has a row for each of `count` things, or none if it was not drawn."""
    if rows and len(rows) != count:
        raise InputError(f"This drawing has {count} {what}, but {len(rows)} were sent.")
    return rows or [_row([]) for _ in range(count)]


def index_in(entry: DrawnValue, count: int) -> int:
    """Of a shape, a station or a direction."""
    if isinstance(entry, str) or (entry or 0) not in range(count):
        raise unreadable(f"a whole number under {count} was expected")
    return int(entry or 0)


class Reader:
    """Reads typed entries as an answer box does. `queries` says why it could not read any."""

    def __init__(self, decimal_mark: DecimalMark | None) -> None:
        self.decimal_mark = decimal_mark
        self.queries: list[str] = []

    def number(self, entry: DrawnValue, unit: Unit, sign: Sign = Sign.AS_STATED) -> float | None:
        """In `unit`. What cannot be read counts as not set."""
        if not isinstance(entry, str):
            return None if entry is None else Dragged(entry)
        text = entry.strip()
        reading = read_answer(text, unit.text, decimal_mark=self.decimal_mark, senses=sign.senses)
        if _IN_BRACKETS.fullmatch(text):
            self.queries.append(f"'{text}' may be meant as negative. Give its sign.")
        elif reading.value is not None and abs(reading.value) <= LARGEST:
            return reading.value
        elif reading.status != "blank":
            self.queries.append(f"'{text}' was not read. {reading.message or 'It is too large.'}")
        return None
