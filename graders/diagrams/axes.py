"""The scales that a drawing is made on, and how near a value must come to count."""

import math
from typing import NamedTuple

from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, within
from problem_bank.quantities.units import Unit

# Of the length of half an axis: about two pixels, and half as much again as a step of a drag.
DRAGGED_TOLERANCE = 0.015
# Leaves room for a label over the greatest value.
_HEADROOM = 1.15
# An axis ends at one of these times a power of ten, and has so many divisions up to it.
_DIVISIONS = {1: 5, 2: 4, 3: 6, 5: 5}


class Dragged(float):
    """A value that was set by a pointer or by steps, and so is only as fine as its axis."""


class Axis(NamedTuple):
    """It reaches `top`, in its unit, to each side of its `middle`."""

    unit: Unit
    top: float
    divisions: int
    middle: float = 0

    @classmethod
    def holding(cls, size: float, unit: Unit) -> "Axis":
        """Its end is so round that it tells no more of `size` than the choice of a sheet of graph paper would."""
        least = _HEADROOM * size / unit.scale or 1
        power = math.floor(math.log10(least))
        ends = ((float(f"{first}e{power + more}"), count) for more in (0, 1) for first, count in _DIVISIONS.items())
        return cls(unit, *next(end for end in ends if end[0] >= least))

    def in_base(self, number: float | None) -> float | None:
        if number is None:
            return None
        return Dragged(number * self.unit.scale) if isinstance(number, Dragged) else number * self.unit.scale

    def band(self, value: float | None, size: float) -> float:
        """How far `value` may be out, where `size` is what typed values are judged against. All are in base units."""
        typed = DEFAULT_TOLERANCE * size
        if not isinstance(value, Dragged):
            return typed
        # The axis grows to hold a value that is beyond it.
        reach = max(self.top * self.unit.scale, abs(value - self.middle * self.unit.scale))
        return max(typed, DRAGGED_TOLERANCE * reach)

    def is_near(self, value: float | None, target: float, size: float) -> bool:
        return value is not None and within(value, target, self.band(value, size))
