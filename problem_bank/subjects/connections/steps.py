"""The steps that problems on average stress and on connections share."""

from collections.abc import Sequence

from problem_bank import Limit, Measure, Number, Question, Symbol, Term, Words, Working, pi, quantity, root
from problem_bank.subjects.bars.slips import DIAMETER_IN_AREA
from problem_bank.subjects.connections import slips

_PLANES = {1: "A single plane is sheared.", 2: "This is double shear: two planes share the force."}
_ROUND_OFF = 1e-9


def round_area(work: Working, name: str, symbol: str, diameter: Term, bore: Term | None = None) -> Symbol:
    """The area of a rod of this `diameter`, or of a tube with this `bore`. A bore of zero is none.

    >>> print(round_area(Working("si"), "rod_area", "A", quantity(20, "mm")))
    314.2 mm²
    """
    squares = diameter**2 - bore**2 if bore and bore.value else diameter**2
    work.require(squares > 0, "a tube's inside diameter must be less than its outside diameter")
    why = work.once("round area", "Find the area of the cross-section.")
    return work.step(name, symbol, pi * squares / 4, Measure.AREA, why=why, slips={DIAMETER_IN_AREA: pi * squares})


def least_diameter(work: Working, name: str, symbol: str, area: Term) -> Symbol:
    """The diameter of a circle with this `area`, which a student may round up to a stock size."""
    why = work.once("least diameter", "Find the diameter of a circle with that area.")
    slipped = {DIAMETER_IN_AREA: root(area / pi)}
    return work.step(name, symbol, root(4 * area / pi), Measure.SMALLEST_SIZE, why=why, slips=slipped)


def sheared_area(work: Working, diameter: Term, planes: int) -> Symbol:
    """The area of one pin or bolt of this `diameter` that is sheared on one or two `planes`."""
    work.explain("Find the area of one pin or bolt.")
    A = round_area(work, "pin_area", "A_p", diameter)
    slipped = {slips.PLANES_MISCOUNTED: (3 - planes) * A}
    return work.step("sheared_area", "A_s", planes * A, Measure.AREA, why=_PLANES[planes], slips=slipped)


def force_per_plane(work: Working, force: Term, planes: int) -> Symbol:
    """The share of a `force` on each of one or two `planes`: a standard quantity."""
    formula, wrong = (force / 2, force) if planes == 2 else (force, force / 2)
    slipped, question = {slips.PLANES_MISCOUNTED: wrong}, Question("Find the shear force on one plane of the pin.")
    return work.step("shear_force", "V", formula, Measure.FORCE, why=_PLANES[planes], slips=slipped, question=question)


def bearing_area(work: Working, diameter: Term, thickness: Term) -> Symbol:
    """The projected area of a hole of this `diameter` in a plate of this `thickness`."""
    why = "Bearing acts on the projected area of the hole."
    slipped = {slips.CURVED_BEARING_AREA: pi * diameter * thickness / 2}
    return work.step("bearing_area", "A_b", diameter * thickness, Measure.AREA, why=why, slips=slipped)


def net_area(work: Working, width: Term, holes: Term, thickness: Term) -> Symbol:
    """What is left of a plate of this `width` and `thickness` beside holes that take the width `holes`."""
    work.require(holes < width, "the holes must leave some of the width")
    why = "Tension is greatest where the holes weaken the section."
    slipped = {slips.HOLE_NOT_DEDUCTED: width * thickness}
    formula, question = (width - holes) * thickness, Question("Find the net area of the weakest section.")
    return work.step("net_area", "A_net", formula, Measure.AREA, why=why, slips=slipped, question=question)


def allowable_load(work: Working, limits: Sequence[Limit]) -> Symbol:
    """Asks for the least load that the `limits` allow, and offers the part `governing_limit`.

    >>> limits = [Limit("shear", Symbol("P_s", 48, "kN")), Limit("bearing", Symbol("P_b", 60, "kN"))]
    >>> print(allowable_load(Working("si"), limits))
    48 kN
    """
    work.explain("Every limit must be met, so the smallest load governs.")
    ask, which = "Find the greatest allowable load $P$.", "What limits the load?"
    return work.governing("allowable_load", "P", limits, Measure.FORCE, ask=ask, which=which)


def whole_number(work: Working, name: str, needed: Term, ask: Words) -> Symbol:
    """Asks for the least whole number that is not below `needed`."""
    # Floor division, unlike math.ceil, lets a meaningless value through.
    count = -((_ROUND_OFF - needed.value) // 1)
    slipped = {slips.ROUNDED_DOWN: Number(count - 1)}
    return work.answer(name, "n", Number(count), "", ask=ask, why="Round up to a whole number.", slips=slipped)


def prefer_working_stress(work: Working, stress: Term, most: float = 220) -> None:
    """Draws again if the `stress` is above `most`, in MPa, or far below it."""
    is_usual = quantity(most / 12, "MPa") < abs(stress) < quantity(most, "MPa")
    work.prefer(is_usual, "the stresses must be of the size that is met in service")
