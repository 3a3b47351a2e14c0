"""Rounding and printing numbers the way a textbook does."""

import math
from functools import lru_cache
from typing import NamedTuple

from problem_bank.quantities.units import Unit, superscript

FIGURES = 4
# Enough for any number a person writes, and few enough to hide binary round-off.
ALL_FIGURES = 12
NO_BREAK_SPACE = "\u00a0"


def rounded(number: float, figures: int) -> float:
    """`number` to so many significant figures, a final 5 rounding away from zero as people do it."""
    return float("%.*e" % (figures - 1, number * (1 + 1e-14)))  # noqa: UP031 (a nested f-string is slower)


@lru_cache(maxsize=4096)
def tidied(number: float) -> float:
    """`number` without the round-off of binary arithmetic, or the sign of a zero."""
    return float(f"{number:.{ALL_FIGURES}g}") + 0.0


def last_place(number: float, figures: int) -> float:
    """What one unit in the last of so many significant figures is worth."""
    return 10.0 ** (math.floor(math.log10(abs(number))) - figures + 1) if number else 0.0


class Numeral(NamedTuple):
    """A number as printed: `digits`, with any sign, times ten to the `exponent`."""

    digits: str
    exponent: int = 0

    @property
    def value(self) -> float:
        return float(f"{self.digits}e{self.exponent}")

    def __str__(self) -> str:
        digits = self.digits.replace("-", "−")
        return f"{digits} × 10{superscript(self.exponent)}" if self.exponent else digits


@lru_cache(maxsize=4096)
def numeral(number: float, figures: int = FIGURES, *, keep_zeros: bool = True) -> Numeral:
    """An exact number loses its trailing zeros (35); a rounded one keeps them (114.0). Exponents go in threes."""
    if number == 0 or not math.isfinite(number):
        return Numeral(f"{abs(number):g}")
    near = rounded(number, figures)
    is_exact = math.isclose(near, number, rel_tol=1e-11)
    magnitude = int(f"{near:e}".partition("e")[2])
    is_plain = -3 <= magnitude < (5 if is_exact or not keep_zeros else min(figures, 5))
    exponent = 0 if is_plain else magnitude - magnitude % 3
    digits = f"{near / 10.0**exponent:.{max(figures - 1 - magnitude + exponent, 0)}f}"
    if "." in digits and (is_exact or not keep_zeros):
        digits = digits.rstrip("0").rstrip(".")
    return Numeral(digits, exponent)


def score_text(score: float) -> str:
    """Points, as every page and message shows them."""
    return f"{round(score, 2):g}"


def gap_before(unit: Unit) -> str:
    """3° and 5°/m close up; 20 °C and every other unit stand apart."""
    closes_up = unit.printed in ("", "°") or unit.printed.startswith(("°/", "/"))
    return "" if closes_up else " "


def with_its_unit(number: Numeral, unit: Unit) -> str:
    return f"{number}{gap_before(unit)}{unit.printed}"


@lru_cache(maxsize=4096)
def printed_quantity(value: float, unit: Unit, figures: int = FIGURES) -> str:
    """A value held in base units, printed in `unit` without trailing zeros."""
    return with_its_unit(numeral(value / unit.scale, figures, keep_zeros=False), unit)
