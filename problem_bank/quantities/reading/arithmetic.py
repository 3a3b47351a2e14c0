"""A sum that a student has left unfinished, such as (41.2-8)/2 kN."""

import math
import re

from problem_bank.quantities.reading.amounts import BRACKET_REMEDY, NOT_A_NUMBER, TypedAmount
from problem_bank.quantities.reading.digits import DecimalMark
from problem_bank.quantities.reading.grammar import readings_of
from problem_bank.quantities.reading.outcome import ReadingRefusal

_SUM = re.compile(
    r"(?:[-+*/^()\d.,π√ ]|(?<=\d)°(?=\))|(?<=\d)[eE](?=[-+]?\d)|x(?= ?[\d(])|(?:sqrt|cbrt|sin|cos|tan|ln)(?=\())+"
)
_OPERATION = re.compile(r"[\d)π] ?[-+*/^(x] ?[-\d.(π√a-z]|√|[a-z]\(|\)[\dπ]")
_RANGE = re.compile(r"([\d.]+) ?- ?([\d.]+)")
_SOMETHING_ELSE = re.compile(
    r"""^\d{1,4}([-/])\d\d?\1\d{2,4}$         # a date
    | \+\ ?/?-                              # a margin of error
    | \d\ \([-\d.,\ ]*\)                    # a second answer, in brackets
    | [*x]\ ?10\ ?[-(] | \d\.?10\ ?\^       # a power of ten that has lost a sign
    | ^-?[\d.]+\ ?\^[-\d.()\ ]*$            # a home-made degree sign, or a unit's stray power
    | ^0x | ^\d/\d[eE] | [.,]$""",
    re.VERBOSE,
)


def worked_out(text: str, decimal_mark: DecimalMark | None) -> TypedAmount | None:
    """None if the text does not start with arithmetic."""
    start = _SUM.match(text)
    sum_ = start[0].rstrip(" (*/") if start else ""
    if not _OPERATION.search(sum_) or _SOMETHING_ELSE.search(sum_):
        return None
    values = [term.value for term in readings_of(sum_, {}, decimal_mark)]
    if not all(map(math.isfinite, values)) or min(values) < 0 < max(values):
        raise ReadingRefusal(NOT_A_NUMBER)
    if _RANGE.fullmatch(sum_) and values[0] < 0:
        raise ReadingRefusal("This could be a range or a subtraction. Give one number.", "ambiguous")
    return TypedAmount(-(values[0] < 0), sorted(set(map(abs, values))), text[len(sum_) :].strip(), BRACKET_REMEDY)
