"""Read a student's typed answer: find every value that it can mean, and accept it only if there is one."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache

from problem_bank.quantities import units
from problem_bank.quantities.numbers import ALL_FIGURES, numeral, with_its_unit
from problem_bank.quantities.reading.amounts import OUT_OF_RANGE, TypedAmount, split_amount
from problem_bank.quantities.reading.arithmetic import worked_out
from problem_bank.quantities.reading.conversion import asking_for, conversion_factors
from problem_bank.quantities.reading.digits import DecimalMark
from problem_bank.quantities.reading.outcome import Reading, ReadingRefusal
from problem_bank.quantities.reading.senses import CUSTOMARY_SIGNS, possible_signs
from problem_bank.quantities.reading.tidying import tidied
from problem_bank.quantities.reading.wording import split_wording
from problem_bank.quantities.units import NUMBER, Unit

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")
_POINT_AND_THREE_DIGITS = re.compile(r"\.[0-9]{3}(?![0-9])")
_APOSTROPHE_AS_MARK = re.compile(r"[-+]?\d+'\d\d?")
_SLASH_AS_MARK = re.compile("[\u0660-\u0669\u06f0-\u06f9] ?/ ?[\u0660-\u0669\u06f0-\u06f9]")
_BLANK = Reading("blank", message="No answer was given.")
_MOST_READINGS_SHOWN = 4
_MORE_TO_WORK_OUT = re.compile(r"[-+*/^(x )]*(?:[\dπ√]|\.\d|[a-z]{2,4}\()")
# Nobody means hundredths of a microstrain, so a bare number below this is the strain itself.
_MICROSTRAIN, _GREATEST_STRAIN = ("um/m", "uin/in"), 0.05


def read_answer(
    text: str,
    unit: str,
    *,
    decimal_mark: DecimalMark | None = None,
    require_unit: bool = False,
    senses: Mapping[str, int] | None = None,
    magnitude: bool = False,
) -> Reading:
    """What a typed answer says, as a `status`, a `value` and a `message`. No text makes it raise.

    Args:
        text: What the student typed.
        unit: The unit that is asked for, such as "kN*m"; "" for a pure number.
        decimal_mark: "." or ",", which settles what 4,250 means.
        require_unit: Whether a bare number is refused.
        senses: The part's convention of sign, such as {"tension": 1, "compression": -1}.
        magnitude: Whether a word such as "tension" is accepted and changes nothing.

    >>> read_answer("12,8 kN-m", "N*m").value, read_answer("4,250", "N").status
    (12800.0, 'ambiguous')
    """
    plain = _PLAIN_NUMBER.match(text)
    if (
        plain
        and unit not in _MICROSTRAIN
        and text[plain.end() :] in _plain_endings(unit, require_unit)
        and not (decimal_mark == "," and _POINT_AND_THREE_DIGITS.search(text))
    ):
        return Reading("value", float(plain[0]) + 0.0)
    asked = units.unit(unit)
    try:
        if not (tidy := tidied(text)):
            return _BLANK
        quantity, sense, named_unit = split_wording(tidy, asked)
        amount = _amount(quantity, decimal_mark)
        if named_unit and not amount.unit_text:
            amount = _amount(tidied(f"{quantity} {named_unit}"), decimal_mark)
        if _SLASH_AS_MARK.search(text):
            raise ReadingRefusal("Between these digits a slash may be a decimal mark. Write it like 12.5.", "ambiguous")
        if asked.system != "us" and _APOSTROPHE_AS_MARK.fullmatch(quantity):
            raise ReadingRefusal(
                "The apostrophe may be a decimal mark or stand for feet. Write it like 12.5.", "ambiguous"
            )
        factors = _factors(amount.unit_text, asked, require_unit, sense)
        if asked.text == "deg" and "π" in quantity and not amount.unit_text:
            factors += conversion_factors("rad", asked)
        if unit in _MICROSTRAIN and 0 < max(amount.sizes) < _GREATEST_STRAIN and math.isclose(factors[0], 1):
            factors = (*(factors if amount.unit_text else ()), 1 / asked.scale)
    except ReadingRefusal as refusal:
        return Reading(refusal.status, message=refusal.message)

    signs = possible_signs(amount.sign, sense, senses) if sense and not magnitude else (amount.sign or 1,)
    values = [sign * size * factor + 0.0 for sign in signs for size in amount.sizes for factor in factors]
    remedies = {
        amount.remedy: len(amount.sizes) > 1,
        asking_for(asked): len(factors) > 1,
        f"Give the number with its sign, and no word such as '{sense}'.": len(signs) > 1,
    }
    return _reading_of(values, asked, " ".join(remedy for remedy, applies in remedies.items() if applies))


def lacks_unit(text: str) -> bool:
    """Whether `text` is a number, in any notation, with no unit of its own."""
    try:
        return not _amount(split_wording(tidied(text), units.unit("")).quantity, None).unit_text
    except ReadingRefusal:
        return False


def _amount(text: str, decimal_mark: DecimalMark | None) -> TypedAmount:
    """Arithmetic is what is left when the text is not one number, so that 1-1/4 stays a mixed number."""
    try:
        amount = split_amount(text, decimal_mark)
    except ReadingRefusal as refusal:
        if refusal.status == "unreadable" and (worked := worked_out(text, decimal_mark)):
            return worked
        raise
    return (_MORE_TO_WORK_OUT.match(amount.unit_text) and worked_out(text, decimal_mark)) or amount


@lru_cache(maxsize=1024)
def _plain_endings(unit: str, require_unit: bool) -> frozenset[str]:
    """What may follow a plain number and leave it as it is."""
    asked = units.unit(unit)
    endings = {f" {asked.text}", f" {asked.printed}", asked.printed}
    return frozenset(endings if require_unit and asked.dimension != NUMBER else endings | {""})


def _factors(unit_text: str, asked: Unit, require_unit: bool, sense: str | None) -> tuple[float, ...]:
    if not unit_text:
        if require_unit and asked.dimension != NUMBER:
            raise ReadingRefusal(f"This answer needs its unit, such as {asked.printed}.", "wrong_dimension")
        return (1.0,)
    try:
        return conversion_factors(unit_text, asked)
    except ReadingRefusal:
        # The "in" of "50 MPa in tension" is not an inch, though that of "9200 lb/sq in tension" is.
        rest, _, last_word = unit_text.rpartition(" ")
        if sense in CUSTOMARY_SIGNS and last_word.lower() == "in":
            return _factors(rest.rstrip(","), asked, require_unit, None)
        raise


def _reading_of(values: list[float], asked: Unit, remedy: str) -> Reading:
    if not all(abs(value) < 1e300 for value in values):
        return Reading("unreadable", message=OUT_OF_RANGE)
    if all(math.isclose(value, values[0], rel_tol=10.0**-ALL_FIGURES) for value in values):
        return Reading("value", values[0])
    readings = tuple(sorted(set(values)))
    shown = " or ".join(with_its_unit(numeral(value, 6), asked) for value in readings[:_MOST_READINGS_SHOWN])
    return Reading("ambiguous", message=f"This could mean {shown}. {remedy}", readings=readings)
