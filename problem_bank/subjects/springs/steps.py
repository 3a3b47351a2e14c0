"""The rate and the stress of a close-coiled helical spring."""

from typing import NamedTuple

from problem_bank import Measure, Prose, Question, Slip, Symbol, Term, Working, pi, root

RATE = ("N/mm", "lbf/in")

COIL_RADIUS = Slip("coil-radius-for-diameter", "The coil's radius was put into a formula that takes its diameter.")
UNCORRECTED = Slip("spring-factor-omitted", "That is the stress from torsion alone. Multiply it by the factor $K$.")
INDEX_NOT_CUBED = Slip("coil-diameter-squared", "The coil's diameter was squared. The deflection goes with its cube.")
_CORRECTIONS = {
    "none": "Take the wire to be in torsion alone.",
    "direct": "Allow for direct shear in the stress by the factor $K$ = $1 + 0.5/C$, where $C$ = $D/d$.",
    "wahl": "Correct the stress by Wahl's factor, $K$ = $(4C - 1)/(4C - 4)$ + $0.615/C$, where $C$ = $D/d$.",
}


def correction_in_words(correction: str) -> str:
    """The sentence that states a `correction` of the stress: "none", "direct" or "wahl"."""
    return _CORRECTIONS[correction]


def _factor(C: Term, correction: str) -> Term:
    return 1 + 0.5 / C if correction == "direct" else (4 * C - 1) / (4 * C - 4) + 0.615 / C


def design_coil(work: Working, P: Term, C: Term, tau: Term, delta: Term, G: Term, correction: str) -> None:
    """Asks for the wire, the mean diameter and the turns of a spring with the index `C` and the modulus `G`.

    Under the load `P` it is to have the stress `tau`, with this `correction`, and the deflection `delta`.
    """
    work.require(C > 1, "the wire must be thinner than the coil")
    square, slips = 8 * P * C / (pi * tau), {}
    if correction != "none":
        slips[UNCORRECTED] = root(square)
        square = work.step("factor", "K", _factor(C, correction), "", why="The index gives the correction.") * square
    work.explain("Put $D$ = $Cd$ into the formula for the stress, and solve it for the wire's diameter.")
    d = work.step("wire_diameter", "d", root(square), Measure.SIZE, slips=slips | {COIL_RADIUS: root(square / 2)})
    work.ask(d, "Find the diameter of the wire.")
    work.answer("coil_diameter", "D", C * d, Measure.SIZE, ask="Find the mean diameter of the coil.")
    work.explain("Each turn deflects by $8PC^3/(Gd)$.")
    formula = delta * G * d / (8 * P * C**3)
    n = work.step("turns", "n", formula, "", slips={COIL_RADIUS: 8 * formula, INDEX_NOT_CUBED: formula * C})
    work.ask(n, "Find the number of active turns, without rounding it.")
    work.prefer(5 < n < 25, "the number of turns must be a usual one")


class Coil(NamedTuple):
    """A close-coiled spring with so many `turns` of this `wire` on a mean `diameter`. `number` tells it from another.

    >>> coil = Coil(quantity(5, "mm"), quantity(50, "mm"), Number(10))
    >>> print(coil.rate(Working("si"), quantity(80, "GPa")))
    5 N/mm
    """

    wire: Term
    diameter: Term
    turns: Term
    number: int | None = None

    def _named(self, name: str, symbol: str) -> tuple[str, str]:
        return (f"spring_{self.number}_{name}", f"{symbol}_{self.number}") if self.number else (name, symbol)

    @property
    def _called(self) -> str:
        return f"spring {self.number}" if self.number else "the spring"

    def rate(self, work: Working, G: Term) -> Symbol:
        """Its stiffness, from the shear modulus `G`: a standard quantity."""
        work.require(self.wire < self.diameter, "the wire must be thinner than the coil")
        why = work.once("rate", "The load twists the whole length of the wire, which gives the rate of a spring.")
        formula = G * self.wire**4 / (8 * self.diameter**3 * self.turns)
        question = Question(Prose("Find the rate (stiffness) of {{ it }}.", it=self._called))
        return work.step(
            *self._named("rate", "k"), formula, RATE, why=why, slips={COIL_RADIUS: 8 * formula}, question=question
        )

    def stress(self, work: Working, force: Term, correction: str) -> Symbol:
        """Its greatest shear stress under this `force`, with this `correction`: a standard quantity."""
        formula, slips = 8 * force * self.diameter / (pi * self.wire**3), {}
        if correction != "none":
            why = work.once("index", "The correction depends on the spring's index.")
            C = work.step(*self._named("index", "C"), self.diameter / self.wire, "", why=why)
            slips[UNCORRECTED] = formula
            formula = work.step(*self._named("factor", "K"), _factor(C, correction), "") * formula
        why = work.once("wire", "The wire carries a torque of the force times the coil's radius.")
        question = Question(Prose("Find the greatest shear stress in {{ it }}.", it=self._called))
        slips[COIL_RADIUS] = formula / 2
        tau = work.step(
            *self._named("shear_stress", "τ"), formula, Measure.STRESS, why=why, slips=slips, question=question
        )
        work.prefer(40e6 < tau.value < 600e6, "the stress must suit a spring steel")
        return tau
