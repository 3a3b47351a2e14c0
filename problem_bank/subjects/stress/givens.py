"""The givens of stress and strain at a point: of either sign, and well clear of zero."""

from problem_bank import Condition, Given, OneOf
from problem_bank.kit.options import ALWAYS
from problem_bank.subjects.stress.model import MICROSTRAIN


def normal_given(symbol: str, *, when: Condition = ALWAYS) -> Given:
    """A normal stress of either sign, well clear of zero.

    >>> stress_x, stress_y = normal_given("σ_x"), normal_given("σ_y")
    """
    return _stress(symbol, range(-20, 29), when)


def shear_given(symbol: str, *, when: Condition = ALWAYS) -> Given:
    """A shear stress of either sign, well clear of zero.

    >>> shear_stress = shear_given("τ_xy")
    """
    return _stress(symbol, range(-18, 19), when)


def strain_given(symbol: str, *, when: Condition = ALWAYS) -> Given:
    """A strain of either sign, well clear of zero, in MICROSTRAIN."""
    numbers = [number for number in range(-500, 701, 10) if abs(number) >= 60]
    si, us = (OneOf(*numbers, unit=unit) for unit in MICROSTRAIN)
    return Given(symbol, si=si, us=us, when=when)


def _stress(symbol: str, steps: range, when: Condition) -> Given:
    clear = [step for step in steps if abs(step) > 2]
    si, us = OneOf(*(5 * step for step in clear), unit="MPa"), OneOf(*(step / 2 for step in clear), unit="ksi")
    return Given(symbol, si=si, us=us, when=when)
