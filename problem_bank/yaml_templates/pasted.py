"""Finding the givens in the text of an existing problem."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from problem_bank.errors import InputError
from problem_bank.quantities import units
from problem_bank.quantities.reading import read_quantity
from problem_bank.quantities.units import Dimension, Unit

_QUANTITY = re.compile(
    r"(?:(?<![\w.])(?P<symbol>[^\W\d_](?:_\w+)?) ?= ?)?"
    r"(?<![\w.,/^])(?P<number>[-−]?(?:\d+ \d+/\d+|\d+/\d+|\d+(?:[.,]\d+)*|\.\d+)"
    r"(?: ?[x×] ?10(?:\^-?\d+|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?)"
    r"(?P<gap>[ \xa0-]?)(?P<unit>(?:[^\W\d_]|[°%/])(?:[\w°/·⋅*^²³⁴]|[-.](?=(?:m|mm|ft|in|lb)\b))*)?"
)
# "20 mm in diameter" has an "in" too.
_IN_AS_A_WORD = re.compile(r" (the|a|an|each|all|total|which|this)\b")
_CALLED: dict[Dimension, tuple[str, str]] = {
    units.FORCE: ("load", "PQFW"),
    units.LENGTH: ("length", "Labch"),
    units.STRESS: ("stress", "σp"),
    units.POWER: ("power", "P"),
    units.ANGLE: ("angle", "θφ"),
    units.ROTATION_SPEED: ("speed", "N"),
    units.TEMPERATURE: ("warming", "T"),
    Dimension(force=1, length=-1): ("intensity", "wq"),
    Dimension(force=1, length=1): ("moment", "MT"),
    Dimension(length=2): ("area", "A"),
    Dimension(length=4): ("second_moment", "IJ"),
}
_SIZES = {"diameter": "dD", "radius": "rR", "thick": "t", "wide": "b", "deep": "h"}
_NAMES = {"thick": "thickness", "wide": "width", "deep": "depth"}
_LEAST_MODULUS = 5e9
_SPREAD = 0.25


@dataclass(frozen=True)
class ProposedGiven:
    """A number of the text, as a given. Its range is a single value where it is a property of a material."""

    #: The text since the last one, then the number with its unit as written.
    before: str
    written: str
    name: str
    symbol: str
    unit: str
    original: float
    low: float
    high: float
    step: float


def offers_in(text: str) -> tuple[list[ProposedGiven], str]:
    """And the text after the last of them."""
    offers: list[ProposedGiven] = []
    position, found = 0, list(_quantities(text))
    named = {match["symbol"] for match, _, _, _ in found}
    for match, end, number, unit in found:
        is_modulus = unit.dimension == units.STRESS and number * unit.scale >= _LEAST_MODULUS
        name, letters = ("modulus", "EG") if is_modulus else _CALLED.get(unit.dimension, ("number", "kn"))
        near = f"{' '.join(text[position : match.start()].split()[-2:])} {' '.join(text[end:].split()[:2])}"
        if unit.dimension == units.LENGTH and (size := next((word for word in _SIZES if word in near), "")):
            name, letters = _NAMES.get(size, size), _SIZES[size]
        taken = {offer.symbol for offer in offers}
        spare = (symbol for symbol in _numbered(letters) if symbol not in taken | named)
        symbol = match["symbol"] if match["symbol"] and match["symbol"] not in taken else next(spare)
        name = next(one for one in _numbered([name]) if all(one != offer.name for offer in offers))
        is_fixed = is_modulus or not unit.text or unit.dimension.temperature < 0 or (unit.text, number) == ("deg", 90)
        start = match.start("number")
        offers.append(
            ProposedGiven(
                text[position:start], text[start:end], name, symbol, unit.text, number, *_range(number, is_fixed)
            )
        )
        position = end
    return offers, text[position:]


def _quantities(text: str) -> Iterator[tuple[re.Match[str], int, float, Unit]]:
    """Each number that has a unit, or that follows a symbol and an equals sign, with where it ends."""
    for match in _QUANTITY.finditer(text):
        word = "" if match["unit"] == "in" and _IN_AS_A_WORD.match(text, match.end()) else match["unit"]
        readings = [(f"{match['number']} {word}", match.end())] if word else []
        for written, end in readings + [(match["number"], match.end("number"))] * bool(match["symbol"]):
            try:
                number, unit = read_quantity(written)
            except InputError:
                continue
            if 1e-15 < abs(number) < 1e15:
                yield match, end, number, unit
            break


def _numbered(names: str | list[str]) -> Iterator[str]:
    yield from names
    yield from (f"{names[0]}_{number}" for number in count(2))


def _range(number: float, is_fixed: bool) -> tuple[float, float, float]:
    """About a quarter either way, in round steps that pass through the number."""
    power = 10.0 ** math.floor(math.log10(abs(number) / 16))
    step = max(size * power for size in (1, 2, 5) if size * power <= abs(number) / 15.9)
    reach = 0 if is_fixed else step * int(_SPREAD * abs(number) / step + 1e-9)
    return float(f"{number - reach:.12g}"), float(f"{number + reach:.12g}"), float(f"{step:.12g}")
