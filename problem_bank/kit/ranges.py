"""The values that a given is drawn from."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from problem_bank.errors import InputError, TemplateError
from problem_bank.quantities import units
from problem_bank.quantities.numbers import ALL_FIGURES, numeral, tidied, with_its_unit

# Gives a number from 0 up to 1.
Chance = Callable[[], float]
_Item = TypeVar("_Item")


def one_of(items: Sequence[_Item], chance: Chance) -> _Item:
    return items[int(chance() * len(items))]


def shuffled(items: Iterable[_Item], chance: Chance) -> list[_Item]:
    return sorted(items, key=lambda _: chance())


class Range:
    """Round numbers, evenly spaced, from which a given is drawn.

    Args:
        low: The first.
        high: The last, which is included if a step lands on it.
        step: How far apart they are.
        unit: Such as "kN*m"; "" for pure numbers.

    >>> Range(2, 3, 0.25, "m").count
    5
    """

    def __init__(self, low: float, high: float, step: float = 1, unit: str = "") -> None:
        if isinstance(step, str):
            raise TemplateError(f'A range needs a step before its unit: Range({low:g}, {high:g}, STEP, "{step}").')
        if not (low <= high and step > 0 and math.isfinite((high - low) / step)):
            raise InputError(f"A range runs from low to high in positive steps, not {low:g} to {high:g} by {step:g}.")
        self.unit = units.unit(unit)
        self.step = step
        self.count = math.floor((high - low) / step + 1e-9) + 1
        self.low = low
        self.high = self.at(self.count - 1)

    def at(self, index: int) -> float:
        number = self.low + index * self.step
        return 0.0 if abs(number) < 1e-9 * self.step else tidied(number)

    def draw(self, chance: Chance) -> float:
        return self.at(int(chance() * self.count))

    def __str__(self) -> str:
        low, high, step = (numeral(number, ALL_FIGURES) for number in (self.low, self.high, self.step))
        return f"{low} to {with_its_unit(high, self.unit)} by {step}"


class OneOf(Range):
    """A list of numbers from which a given is drawn, such as stock sizes.

    Args:
        numbers: The list.
        unit: That of them all; "" for pure numbers.

    >>> OneOf(12, 16, 20, unit="mm").high
    20
    """

    def __init__(self, *numbers: float, unit: str = "") -> None:
        if not numbers:
            raise InputError("A list of values needs at least one.")
        if not all(isinstance(number, int | float) for number in numbers):
            raise TemplateError('Write a list of values like OneOf(12, 16, 20, unit="mm").')
        self.unit = units.unit(unit)
        self.numbers = tuple(dict.fromkeys(numbers))
        self.count, self.low, self.high = len(self.numbers), min(numbers), max(numbers)

    def at(self, index: int) -> float:
        return self.numbers[index]

    def __str__(self) -> str:
        *others, last = (numeral(number, ALL_FIGURES) for number in self.numbers)
        return ", ".join([*map(str, others), with_its_unit(last, self.unit)])
