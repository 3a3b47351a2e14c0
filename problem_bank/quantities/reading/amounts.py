"""Split a tidied text into its sign, its number and the text of its unit."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

from problem_bank.quantities.reading.digits import DIGITS, DecimalMark, values_of_digits
from problem_bank.quantities.reading.outcome import ReadingRefusal

NOT_A_NUMBER = "This cannot be read as one number. Write it like 12.5, -0.04 or 3.2e6, followed by any unit."
OUT_OF_RANGE = "This number is too large to be meant. Check its power of ten."
_MARK_REMEDY = "Write it with no thousands separator, and with more or fewer than three decimals."
_POWER_REMEDY = "Write a power of ten like 4.2e6 or 4.2 x 10^6."
BRACKET_REMEDY = "Add brackets, or work it out."


class TypedAmount(NamedTuple):
    """`sign` is 0 when none was typed. When there are several `sizes`, `remedy` says how to settle it."""

    sign: int
    sizes: list[float]
    unit_text: str
    remedy: str


_SIGN = re.compile(r"(?:(?P<minus>-|\(-\)|minus\b|negative\b)|\+|\(\+\)|plus\b|positive\b) ?", re.IGNORECASE)
_BRACKETED = re.compile(r"\( ?([^()]*(?:\([^()]*\)[^()]*)*?) ?\)(?! ?[\d^.,])(.*)")
_ONE_OVER_A_UNIT = re.compile(r" \(?1 ?/ ?(?=[A-Za-z°(])")

_TIMES = r" ?(?:[*xX]|times) ?"
_EXPONENT = r" ?(?P<open>\( ?)?(?P<exponent>[-+]? ?\d{1,3})(?!\d|[.,]\d)(?(open) ?\))"
# A full stop multiplies only after a number that already has its decimals: 4,8.10^6.
_DOT_AS_TIMES = re.compile(r"^(\d+[.,]\d+)\.(?=10\^)")
_TEN_ALONE = re.compile(r"10 ?\^")
_POWERS = [
    re.compile(rf"(?: ?|{_TIMES}1?)[eE]{_EXPONENT}"),
    re.compile(rf"(?:{_TIMES}| )10 ?\^{_EXPONENT}"),
    re.compile(rf"(?:{_TIMES}| ?)\(10 ?\^{_EXPONENT}\)"),
    re.compile(rf"(?:{_TIMES}| ?)\(10\) ?\^{_EXPONENT}"),
]
_SUPERSCRIPT_LOST = re.compile(rf"{_TIMES}10(?P<exponent>-?[1-9]\d?)(?!\d|[.,]\d)")
_TEN_AND_E = re.compile(rf"{_TIMES}10 ?[eE]{_EXPONENT}")

_MIXED_NUMBER = re.compile(r"(\d+)(?: | ?- ?| and )([1-9]\d?) ?/ ?(\d{1,3})(?!\d|[.,]\d)")
_MULTIPLE_OF_PI = re.compile(rf"(?:(?P<above>{DIGITS})(?:{_TIMES}| ?))?π(?: ?/ ?(?P<below>{DIGITS}))?")
# Not 1/2π, whose π may be below the line.
_FRACTION_OF_PI = re.compile(r"^(?:\((\d+) ?/ ?(\d+)\) ?\*?|(\d+)/(\d+) ?\*) ?π(?! ?/)")
_QUOTIENT = re.compile(rf"(?P<above>{DIGITS})(?: ?/ ?(?P<below>{DIGITS})(?![eE]))?")
_COMMON_FRACTION = re.compile(r"(\d\d?) ?/ ?(\d\d?)")

_FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:(')|ft\.?|feet|foot)(?: ?[-,] ?| and | ?)(\d[\d.,/ -]*?) ?(?:"|in\.?|inch|inches|(?(2)|(?!)))""",
    re.IGNORECASE,
)
_SIXTIETHS = r"([0-5]?\d(?:[.,]\d+)?) ?"
_DEGREES_AND_MINUTES = re.compile(
    rf"""(\d+) ?(?:°|deg|degrees?) ?{_SIXTIETHS}(?:'|min|minutes?)(?: ?{_SIXTIETHS}(?:"|s|sec|seconds?))?""",
    re.IGNORECASE,
)


def split_amount(text: str, decimal_mark: DecimalMark | None) -> TypedAmount:
    sign, text = _split_sign(_ONE_OVER_A_UNIT.sub(_over, text))
    text = _FRACTION_OF_PI.sub(r"\1\3π/\2\4", text)
    is_closed = False
    if bracketed := _BRACKETED.fullmatch(text):
        inner_sign, inner = _split_sign(bracketed[1])
        if sign and inner_sign:
            raise ReadingRefusal(NOT_A_NUMBER)
        is_closed = bool(_QUOTIENT.fullmatch(inner))
        sign, text = sign or inner_sign, f"{inner} {bracketed[2].strip()}".strip()
    sizes, unit_text, remedy = _in_two_units(text, decimal_mark) or _with_power_of_ten(text, decimal_mark, is_closed)
    if not sizes:
        raise ReadingRefusal(NOT_A_NUMBER)
    try:
        return TypedAmount(sign, sorted({float(size) for size in sizes}), unit_text.strip(), remedy)
    except OverflowError:
        raise ReadingRefusal(OUT_OF_RANGE) from None


def _over(match: re.Match[str]) -> str:
    return " (/" if "(" in match[0] else " /"


def _split_sign(text: str) -> tuple[int, str]:
    if sign := _SIGN.match(text):
        return -1 if sign["minus"] else 1, text[sign.end() :]
    return 0, text


def _in_two_units(text: str, decimal_mark: DecimalMark | None) -> tuple[list[Fraction], str, str] | None:
    if length := _FEET_AND_INCHES.fullmatch(text):
        inches, rest = _leading_number(length[3], decimal_mark)
        if not rest and inches and max(inches) < 12 and not re.match(r"\d{3}", length[3]):
            return [12 * int(length[1]) + each for each in inches], "in", _MARK_REMEDY
    if angle := _DEGREES_AND_MINUTES.fullmatch(text):
        degrees, minutes, seconds = (Fraction(part.replace(",", ".")) for part in angle.groups("0"))
        return [degrees + minutes / 60 + seconds / 3600], "deg", ""
    return None


def _with_power_of_ten(text: str, decimal_mark: DecimalMark | None, is_closed: bool) -> tuple[list[Fraction], str, str]:
    """`is_closed` says that the number before the power stood in brackets."""
    text = f"1*{text}" if _TEN_ALONE.match(text) else _DOT_AS_TIMES.sub(r"\1*", text)
    numbers, rest = _leading_number(text, decimal_mark)
    may_divide = not is_closed and _is_a_division(text.removesuffix(rest))
    factors, rest = _leading_power(rest)
    if may_divide and len(factors) == 1 and (power := factors[0]) != 1:
        # In 5000/2.5 x 10^3 the power may be below the line.
        return [size for number in numbers for size in (number * power, number / power)], rest, BRACKET_REMEDY
    sizes = [number * factor for number in numbers for factor in factors]
    return sizes, rest, _POWER_REMEDY if len(factors) > 1 else _MARK_REMEDY


def _is_a_division(text: str) -> bool:
    """As opposed to a fraction such as 3/4, which is one number."""
    if common := _COMMON_FRACTION.fullmatch(text):
        return int(common[1]) >= int(common[2])
    return bool((quotient := _QUOTIENT.fullmatch(text)) and quotient["below"])


def _leading_number(text: str, decimal_mark: DecimalMark | None) -> tuple[list[Fraction], str]:
    if (mixed := _MIXED_NUMBER.match(text)) and int(mixed[2]) < int(mixed[3]):
        return [int(mixed[1]) + Fraction(int(mixed[2]), int(mixed[3]))], text[mixed.end() :]
    match = _MULTIPLE_OF_PI.match(text) or _QUOTIENT.match(text)
    if not match:
        return [], text
    above, below = (values_of_digits(match[part] or "1", decimal_mark) for part in ("above", "below"))
    factor = Fraction(math.pi) if "π" in match[0] else 1
    return [factor * top / bottom for top in above for bottom in below if bottom], text[match.end() :]


def _leading_power(text: str) -> tuple[list[Fraction], str]:
    """The factors that the start of `text` may stand for, and what follows."""
    for form in _POWERS:
        if match := form.match(text):
            return [_ten_to_the(match)], text[match.end() :]
    if match := _TEN_AND_E.match(text):
        return [_ten_to_the(match), 10 * _ten_to_the(match)], text[match.end() :]
    if match := _SUPERSCRIPT_LOST.match(text):
        exponent = match["exponent"]
        if exponent.startswith("-"):
            raise ReadingRefusal(f"The 10{exponent} may be a power or a subtraction. {_POWER_REMEDY}", "ambiguous")
        return [_ten_to_the(match), Fraction(f"10{exponent}")], text[match.end() :]
    return [Fraction(1)], text


def _ten_to_the(match: re.Match[str]) -> Fraction:
    return Fraction(10) ** int(match["exponent"].replace(" ", ""))
