"""The unit that a heading gives to a bare number: the kPa of "Stress (kPa)", or of "σ in kPa = 5"."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from problem_bank.errors import InputError
from problem_bank.quantities.reading.strict import read_quantity
from problem_bank.quantities.reading.tidying import LONGEST_TEXT, in_plain_form
from problem_bank.quantities.units import Unit

_BREAK = re.compile(r"[(),;:?=~]")
# "d in m", "d/m" and "Diameter cm".
_LEAD_IN = re.compile(r"\bin |/| (?!in$)(?=\S{2,5}$)")
# A unit after this belongs to it: "Deflection under 5 kN/m".
_GIVEN = re.compile(r" [\d.]+ ?\S*$")
_POWER_OF_TEN = re.compile(r"(?:[*x] ?)?10\^(-?\d{1,2})\b ?")
# In a heading these are far likelier to be words: "Angle of rotation", "Height above the foot".
_PROSE = re.compile(r"r|rotations?|turns?|cycles?|revolutions?|foot|strains?", re.IGNORECASE)


@lru_cache(maxsize=4096)
def unit_in_heading(heading: str, asked: Unit) -> str:
    """Text to put after the number; "" if it names no unit of the asked kind. The (min) of a diameter is not one."""
    for phrase in _phrases(in_plain_form(heading[-LONGEST_TEXT:])):
        power = _POWER_OF_TEN.match(phrase)
        words = phrase[power.end() :] if power else phrase
        if words[:1].isdigit() or _PROSE.fullmatch(words) or not (words or power):
            continue
        with suppress(InputError):
            number, unit = read_quantity(f"1 {words}") if words else (1, asked)
            if number == 1 and unit.dimension == asked.dimension:
                return f"× 10^{power[1]} {unit.text}".rstrip() if power else unit.text
    return ""


def _phrases(heading: str) -> Iterator[str]:
    """Where a unit may stand, from the end back. What comes first is the quantity's own name."""
    for position, piece in reversed(list(enumerate(piece.rstrip() for piece in _BREAK.split(heading)))):
        if position:
            yield piece.lstrip()
        for lead_in in _LEAD_IN.finditer(piece):
            if not _GIVEN.search(piece[: lead_in.start()]):
                yield piece[lead_in.end() :].lstrip()
