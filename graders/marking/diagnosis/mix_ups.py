"""The wrong numbers that one number turns into: by its unit, by being a diameter, and by its digits.

A class has few units and few printed numbers, so all is cached. Units go by their text, which is quick to hash.
"""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple

from graders.marking.diagnosis import kinds
from graders.marking.diagnosis.kinds import Kind
from problem_bank.quantities import units
from problem_bank.quantities.units import System

Roundness = Literal["diameter", "radius", ""]
Scope = Literal["throughout", "in one step", "result"]

# A number in one of these is liable to be used as if it were in another.
_ALIKE = (
    *(("mm", "m"), ("in", "ft"), ("N", "kN", "MN"), ("lbf", "kip"), ("Pa", "kPa", "MPa", "GPa"), ("psi", "ksi")),
    *(("W", "kW", "MW"), ("s", "min", "hour"), ("rad", "deg")),
)
_TAKEN_FOR = {name: family for family in _ALIKE for name in family} | {
    "um": ("um", "mm", "m"),
    "km": ("km", "m"),
    "uin": ("uin", "in"),
    "hp": ("hp", "kW", "W", "lbf*ft/s", "lbf*in/s"),
    "percent": ("percent", ""),
}
_SPEEDS = ("rad/s", "rpm", "Hz")
_ATOM = re.compile(r"(/?)([A-Za-z_]+)(?:\^(\d))?")
_UNIT_SLIPS = {"throughout": kinds.UNIT, "in one step": kinds.UNIT_IN_STEP, "result": kinds.UNIT_OF_RESULT}
_WORKED_IN = {"si": (("N", "m"), ("N", "mm")), "us": (("lbf", "in"), ("kip", "in"))}


class MixUps(NamedTuple):
    """Each kind of mistake goes with the number in the same place."""

    kinds: tuple[Kind, ...]
    numbers: tuple[float, ...]

    @classmethod
    def of(cls, *groups: tuple[Kind, Iterable[float]]) -> "MixUps":
        pairs = [(kind, number) for kind, numbers in groups for number in numbers]
        return cls(tuple(kind for kind, _ in pairs), tuple(number for _, number in pairs))


def _distinct(numbers: Iterable[float]) -> list[float]:
    return list({f"{number:.9g}": number for number in numbers}.values())


def _unit_factors(text: str) -> list[float]:
    """What a value is multiplied by when its number is taken to be in another unit."""
    unit = units.unit(text)
    if unit.dimension == units.ROTATION_SPEED:
        return [units.unit(other).scale / unit.scale for other in _SPEEDS]
    choices = [
        [
            (units.unit(other).scale / units.unit(name).scale) ** (int(power or 1) * (-1 if per else 1))
            for other in _TAKEN_FOR.get(name, (name,))
        ]
        for per, name, power in _ATOM.findall(text)
    ]
    return [math.prod(chosen) for chosen in product(*choices)]


@lru_cache(maxsize=1024)
def factors(unit: str, roundness: Roundness, scope: Scope) -> MixUps:
    """What a value is multiplied by when its unit or sign is mistaken, or a radius and a diameter are."""
    dimension, in_other_units = units.unit(unit).dimension, _unit_factors(unit)
    kind = kinds.SPEED if dimension == units.ROTATION_SPEED else _UNIT_SLIPS[scope]
    if dimension == units.ANGLE:
        kind = kinds.ANGLE_OF_RESULT if scope == "result" else kinds.ANGLE
    if scope == "result":
        in_other_units += [1 / factor for factor in in_other_units]
    is_throughout = scope == "throughout"
    return MixUps.of(
        (kind, (factor for factor in _distinct(in_other_units) if not math.isclose(factor, 1))),
        (kinds.SIGN_OF_RESULT, [-1] * (scope == "result")),
        (kinds.SIGN_OF_GIVEN, [-1] * (is_throughout and dimension != units.LENGTH)),
        (kinds.DIAMETER_THROUGHOUT if is_throughout else kinds.DIAMETER_IN_STEP, [2] * bool(roundness)),
        (kinds.RADIUS_THROUGHOUT if is_throughout else kinds.RADIUS_IN_STEP, [0.5] * (roundness == "diameter")),
        (
            kinds.TWOFOLD_GIVEN if is_throughout else kinds.TWOFOLD_RESULT,
            () if roundness or scope == "in one step" else (2, 0.5),
        ),
    )


@lru_cache(maxsize=256)
def working_scales(unit: str, system: System) -> list[float]:
    """What the number 1 stands for to a student: the printed unit, or its like in the units that sums are done in."""
    printed = units.unit(unit)
    force, length, *_ = printed.dimension
    coherent = (units.unit(f).scale ** force * units.unit(x).scale ** length for f, x in _WORKED_IN[system])
    return _distinct((printed.scale, *coherent))


def _swaps(digits: str) -> list[str]:
    swaps = (digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :] for at in range(len(digits) - 1))
    return [swap for swap in swaps if swap != digits]


@lru_cache(maxsize=10_000)
def _transposed_digits(figures: int) -> list[int]:
    return [int(swap) for swap in _swaps(str(figures))]


def transposed(value: float, scale: float) -> list[float]:
    """Of a result that was written down to three figures, or four, in a unit of this `scale`."""
    number = value / scale
    place = math.copysign(10.0 ** (math.floor(math.log10(abs(number))) - 2), number)
    return [swap * each * scale for each in (place, place / 10) for swap in _transposed_digits(round(number / each))]


@lru_cache(maxsize=4096)
def misreadings(value: float, unit: str, roundness: Roundness) -> MixUps:
    """What a given may have been taken to be. Both it and they are in base units."""
    scale = units.unit(unit).scale
    whole, _, fraction = f"{abs(value / scale):.5e}".partition("e")
    # Of a run of zeros at the end of a whole number, only the first is likely to be misread.
    digits = whole.replace(".", "").rstrip("0")
    digits += "0" * (len(digits) <= int(fraction))
    place = math.copysign(10.0 ** (int(fraction) + 1 - len(digits)) * scale, value)
    misread = (digits[:at] + digit + digits[at + 1 :] for at in range(len(digits)) for digit in "0123456789")
    scaled = factors(unit, roundness, "throughout")
    return MixUps.of(
        *((kind, [value * factor]) for kind, factor in zip(*scaled, strict=True)),
        (kinds.GIVEN_IGNORED, [0] * (units.unit(unit).dimension != units.LENGTH)),
        (kinds.TRANSPOSED_GIVEN, (int(swap) * place for swap in _swaps(digits))),
        (kinds.POINT_MOVED, (value * 10, value / 10)),
        (kinds.MISCOPIED, (int(text) * place for text in misread if text != digits and int(text))),
    )
