"""The flexural rigidity of a beam, as givens that are drawn to suit its loads."""

from itertools import pairwise
from typing import Any

from problem_bank import Condition, Given, OneOf, Option, Prose, Range, Symbol, Template, Term, Working
from problem_bank.kit.options import ALWAYS
from problem_bank.kit.ranges import Chance
from problem_bank.quantities.numbers import rounded
from problem_bank.subjects.beams.model import Couple, Fixed, LoadedBeam

RIGIDITY = ("kN*m^2", "kip*in^2")
STEEL_MODULUS = Given("E", si=OneOf(200, 205, 210, unit="GPa"), us=OneOf(29000, 30000, unit="ksi"))


class _Stiffness(Given):
    """I or EI, to two figures, such that the template's `beam` deflects by some hundreds less than its length."""

    def draw(self, problem: Any, chance: Chance) -> Symbol:
        needed, unit = _rough_rigidity(problem.beam) * (250 + 400 * chance()), self.unit(problem.system)
        modulus = problem.given_or("youngs_modulus", None)
        return Symbol(self.symbol, rounded(needed / (modulus.value if modulus else 1) / unit.scale, 2), unit)


def _rough_rigidity(beam: LoadedBeam) -> float:
    """That at which it would deflect by about the length of its longest free stretch."""
    length, held = beam.length.value, sorted(support.position.value for support in beam.supports)
    load = sum(
        abs(4 * each.moment.value / length if isinstance(each, Couple) else each.plain().force) for each in beam.loads
    )
    span, overhang = max((b - a for a, b in pairwise(held)), default=0), max(held[0], length - held[-1])
    walls = sum(isinstance(support, Fixed) for support in beam.supports)
    return float((load or 1) * (span**2 / (60 * 2**walls) + overhang**2 / 8))


def steel_section(when: Condition = ALWAYS, symbol: str = "I") -> tuple[Given, Given]:
    """The `youngs_modulus` and the `second_moment`. Declare them after all that the beam is made of."""
    modulus = STEEL_MODULUS.like("E", when=when)
    return modulus, _Stiffness(symbol, si=Range(1e7, 9e8, 1e6, "mm^4"), us=Range(20, 2000, 1, "in^4"), when=when)


def stiffness() -> tuple[Option[str], Given, Given, Given]:
    """An option `stiffness`, then the givens of `steel_section`, and the `flexural_rigidity` that may replace them."""
    option = Option("separate", "product")
    si, us = Range(1e3, 2e5, 100, RIGIDITY[0]), Range(1e5, 6e7, 1e4, RIGIDITY[1])
    return option, *steel_section(option.is_("separate")), _Stiffness("EI", si=si, us=us, when=option.is_("product"))


def rigidity_of(work: Working, problem: Template) -> Term:
    """The EI of a `problem` that has the givens of `stiffness`, with its step if it is not itself a given."""
    if given := problem.given_or("flexural_rigidity", None):
        return given
    E, I = vars(problem)["youngs_modulus"], vars(problem)["second_moment"]
    return work.step("flexural_rigidity", "EI", E * I, RIGIDITY, why="Find the flexural rigidity.")


def stiffness_sentence(problem: Template) -> Prose:
    """A sentence that states the E and I of the `problem`, or its EI."""
    if given := problem.given_or("flexural_rigidity", None):
        return Prose("Its flexural rigidity is {{ EI | equation }} throughout.", EI=given)
    if not problem.has("second_moment"):
        return Prose("Its flexural rigidity $EI$ is the same throughout.")
    E, I = vars(problem)["youngs_modulus"], vars(problem)["second_moment"]
    return Prose("It has {{ E | equation }} and {{ I | equation }} throughout.", E=E, I=I)
