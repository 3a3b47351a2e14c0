"""Angles and speeds of rotation, brought to the radians that formulas need."""

from problem_bank import Question, Sign, Symbol, Term, Working, number_in, pi, quantity, with_unit
from problem_bank.subjects.shafts.slips import (
    DEGREES_FOR_RADIANS,
    MINUTES_FOR_SECONDS,
    RADIANS_FOR_DEGREES,
    RADIANS_FOR_REVOLUTIONS,
    REVOLUTIONS_FOR_RADIANS,
    SECONDS_FOR_MINUTES,
)


def in_radians(work: Working, angle: Symbol) -> Term:
    """A given `angle` in radians: a step, unless it is in them already.

    >>> print(in_radians(Working("si"), Symbol("θ", 3, "deg")))
    0.05236 rad
    """
    if angle.unit.text == "rad":
        return angle
    formula, slips = quantity(angle.number, angle.unit.text), {DEGREES_FOR_RADIANS: number_in(angle, "deg")}
    return work.step("twist_in_radians", angle.name, formula, "rad", why="The angle must be in radians.", slips=slips)


def in_degrees(work: Working, angle: Symbol, name: str = "twist_angle") -> Symbol:
    """An `angle` that was worked out in radians, in degrees: a standard quantity, the twist of the free end.

    >>> print(in_degrees(Working("si"), Symbol("θ", 0.05, "rad")))
    2.865°
    """
    why = "Multiply the radians by $180/π$ to get degrees."
    slips = {RADIANS_FOR_DEGREES: with_unit(number_in(angle, "rad"), "deg")}
    question = Question("Find the angle through which the free end turns.", Sign.MAGNITUDE)
    return work.step(name, angle.name, angle, "deg", why=why, slips=slips, question=question)


def angular_speed(work: Working, speed: Symbol) -> Term:
    """A `speed` in rpm or Hz, in rad/s: a standard quantity, unless it is in that unit already."""
    if speed.unit.text == "rad/s":
        return speed
    if speed.unit.text == "rpm":
        turns = number_in(speed, "rpm")
        formula, why = 2 * pi * turns / 60, "A revolution is $2π$ radians, and a minute is 60 seconds."
        slips = {REVOLUTIONS_FOR_RADIANS: turns / 60, MINUTES_FOR_SECONDS: 2 * pi * turns}
    else:
        turns = number_in(speed, "Hz")
        formula, why = 2 * pi * turns, "The frequency counts revolutions per second, each of $2π$ radians."
        slips = {REVOLUTIONS_FOR_RADIANS: turns}
    question = Question("Find the angular speed of the shaft.")
    return work.step(
        "angular_speed", "ω", with_unit(formula, "rad/s"), "rad/s", why=why, slips=slips, question=question
    )


def in_revolutions(work: Working, name: str, omega: Symbol, *, per_minute: bool = True) -> Symbol:
    """The angular speed `omega` in rpm if it is wanted `per_minute`, or else in Hz."""
    radians = number_in(omega, "rad/s")
    turns = radians / (2 * pi)
    if not per_minute:
        slips = {RADIANS_FOR_REVOLUTIONS: with_unit(radians, "Hz")}
        return work.step(name, "f", with_unit(turns, "Hz"), "Hz", why="A revolution is $2π$ radians.", slips=slips)
    why = "A revolution is $2π$ radians, and a minute is 60 seconds."
    slips = {RADIANS_FOR_REVOLUTIONS: with_unit(60 * radians, "rpm"), SECONDS_FOR_MINUTES: with_unit(turns, "rpm")}
    return work.step(name, "N", with_unit(60 * radians / (2 * pi), "rpm"), "rpm", why=why, slips=slips)
