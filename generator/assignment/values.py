"""Ranges and tolerances as an assignment writes them."""

import math
import re

from generator.assignment.schema import GivenEntry
from problem_bank.errors import InputError
from problem_bank.kit.givens import Derived, Given
from problem_bank.kit.ranges import OneOf, Range
from problem_bank.kit.recipe import Setting
from problem_bank.kit.settings import read_setting
from problem_bank.kit.template import AnyGiven
from problem_bank.kit.tolerance import Tolerance
from problem_bank.quantities.reading import read_quantity
from problem_bank.quantities.units import System, Unit

# A bare 0.02 means 2 %. A bare 0.5 or 2 could be a share or a percentage, so it is refused.
_LARGEST_BARE_SHARE = 0.1
_LARGEST_SHARE = 0.5
_STEPS_IN_A_RANGE = 10
_RANGE_IN_WORDS = re.compile(r"\.\.|\bto\b")


def setting_from(given: AnyGiven, entry: GivenEntry, system: System) -> Setting:
    is_a_range = isinstance(given, Given) and any(map(_RANGE_IN_WORDS.search, entry.values))
    if entry.values and not (is_a_range or entry.min or entry.max or entry.step):
        return read_setting(given, [f"{value} {entry.unit}".strip() for value in entry.values], system)
    if not isinstance(given, Given):
        raise InputError(f"{given.name} takes a word, or a list of words.")
    if entry.values or not (entry.min and entry.max):
        raise InputError(
            f"Give {given.name} a value, a list, or a range such as {{min: 2, max: 6, step: 0.5, unit: m}}."
        )
    written = [read_quantity(text) for text in (entry.min, entry.max, entry.step) if text]
    units = {unit for _, unit in (*written, read_quantity(f"1 {entry.unit}")) if unit.text}
    if len(units) > 1:
        raise InputError(f"Write the whole range of {given.name} in one unit.")
    unit = units.pop() if units else written[0][1]
    low, high, *step = (number for number, _ in written)
    for end in (high, low):
        given.checked_unit(end, unit, system)
    return Range(low, high, step[0] if step else _usual_step(given, system, low, high, unit), unit.text)


def _usual_step(given: Given, system: System, low: float, high: float, unit: Unit) -> float:
    """The template's own step where that fits the range, and otherwise a round one."""
    usual = given.ranges[system]
    if not isinstance(given, Derived) and not isinstance(usual, OneOf) and usual.unit == unit:
        steps = (high - low) / usual.step
        if steps >= 1 and math.isclose(steps, round(steps)):
            return usual.step
    rough = (high - low) / _STEPS_IN_A_RANGE if high > low else 1
    decade = 10.0 ** math.floor(math.log10(rough))
    return max(factor * decade for factor in (1, 2, 5) if factor * decade <= rough * (1 + 1e-9))


def tolerance_from(text: str, part_unit: Unit | None = None) -> Tolerance:
    """A percentage or, for one part, an amount such as 0.5 mm."""
    number, unit = read_quantity(text)
    if unit.text == "percent" or (not unit.text and number < _LARGEST_BARE_SHARE):
        if not 0 < number * unit.scale <= _LARGEST_SHARE:
            raise InputError(f"A tolerance must be above 0% and at most {_LARGEST_SHARE:.0%}, not '{text}'.")
        return Tolerance(number * unit.scale)
    if not unit.text:
        raise InputError(f"The tolerance '{text}' could mean two things. Write a percentage, such as {text}%.")
    if part_unit is None:
        raise InputError(f"A tolerance such as '{text}' can be set only on one part. Here, write a percentage.")
    if unit.dimension != part_unit.dimension or number <= 0:
        raise InputError(
            f"This part's tolerance is a percentage or a positive amount of {part_unit.text}, not '{text}'."
        )
    return Tolerance(absolute=number * unit.scale)
