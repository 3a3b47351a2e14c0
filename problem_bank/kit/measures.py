"""The units that results are printed in, and the sign conventions that parts state."""

from enum import Enum
from functools import cache

from problem_bank.quantities import units
from problem_bank.quantities.units import System, Unit


class Measure(Enum):
    """A kind of result, with its usual unit in SI and in US customary units.

    >>> Measure.STRESS.value
    ('MPa', 'ksi')
    """

    # Members are unique, and Enum's own hash is slow for something that every step looks up.
    __hash__ = object.__hash__

    SIZE = ("mm", "in")
    #: The least or the greatest size that will do. A student may round it to a stock size, on the safe side.
    SMALLEST_SIZE = ("mm", "in", "up")
    LARGEST_SIZE = ("mm", "in", "down")
    SPAN = ("m", "ft")
    AREA = ("mm^2", "in^2")
    FIRST_MOMENT = ("mm^3", "in^3")
    SECOND_MOMENT = ("mm^4", "in^4")
    FORCE = ("kN", "kip")
    SMALL_FORCE = ("N", "lbf")
    LINE_LOAD = ("kN/m", "kip/ft")
    MOMENT = ("kN*m", "kip*ft")
    SMALL_MOMENT = ("N*m", "lbf*ft")
    STRESS = ("MPa", "ksi")
    SMALL_STRESS = ("MPa", "psi")
    POWER = ("kW", "hp")


SAFE_SIDES: dict[object, int] = {Measure.SMALLEST_SIZE: 1, Measure.LARGEST_SIZE: -1}

# A measure, one unit for both systems ("deg", "" for a pure number), or a pair of units: SI, then US.
ResultUnit = Measure | Unit | str | tuple[str, str]


def unit_in(system: System, wanted: ResultUnit) -> Unit:
    return wanted if isinstance(wanted, Unit) else named_unit(system, wanted)


@cache
def named_unit(system: System, wanted: Measure | str | tuple[str, str]) -> Unit:
    if isinstance(wanted, str):
        return units.unit(wanted)
    si, us = wanted.value[:2] if isinstance(wanted, Measure) else wanted
    return units.unit(si if system == "si" else us)


class Sign(Enum):
    """What a part says about its sign: the words that the paper prints, then the senses that are + and −.

    A quantity that cannot be negative, such as a diameter, needs none. MAGNITUDE is for one that has a sense which is
    not wanted; AS_STATED is for a convention that the part or the statement spells out.

    >>> Sign.TENSION.words
    'tension positive'
    """

    MAGNITUDE = ("magnitude", "", "")
    AS_STATED = ("with its sign", "", "")
    TENSION = ("tension positive", "tension", "compression")
    UPWARDS = ("upwards positive", "up", "down")
    DOWNWARDS = ("downwards positive", "down", "up")
    RIGHTWARDS = ("positive to the right", "right", "left")
    SAGGING = ("sagging positive", "sagging", "hogging")
    SHEAR = ("positive when the forces to the left of the section have an upward resultant", "", "")
    CLOCKWISE = ("clockwise positive", "clockwise", "anticlockwise")
    ANTICLOCKWISE = ("anticlockwise positive", "anticlockwise", "clockwise")

    def __init__(self, words: str, positive: str, negative: str) -> None:
        self.words = words
        self.senses = {positive: 1, negative: -1} if positive else None
