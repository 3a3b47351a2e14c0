"""The steps that problems on buckling share."""

from typing import NamedTuple

from problem_bank import Measure, Prose, Symbol, Term, Working, pi, root
from problem_bank.subjects.columns import slips


class Ends(NamedTuple):
    factor: float
    words: str


ENDS = {
    "pinned-pinned": Ends(1, "pinned at both ends"),
    "fixed-free": Ends(2, "fixed at its foot and free at its top"),
    "fixed-pinned": Ends(0.7, "fixed at its foot and pinned at its top"),
    "fixed-fixed": Ends(0.5, "fixed at both ends, though its top can slide down"),
}


def effective_length(work: Working, factor: Term, length: Term) -> Symbol:
    why = Prose("The effective length is that of one half-wave of the buckled shape. Here $K$ = {{ K }}.", K=factor)
    formula = length if factor.equals(1) else factor * length
    slipped = {} if factor.equals(1) else {slips.ENDS_IGNORED: length}
    return work.step("effective_length", "L_e", formula, Measure.SPAN, why=why, slips=slipped)


def slenderness(work: Working, length: Term, I: Term, A: Term, axis: str = "") -> Symbol:
    """Asks for the slenderness ratio, from the effective `length`, the second moment `I` and the area `A`.

    About a named `axis` it is an optional part.
    """
    end = f"_{axis}" if axis else ""
    why = work.once("slenderness", "The slenderness ratio is the effective length over the radius of gyration.")
    r = work.step(f"radius_of_gyration{end}", f"r{end}", root(I / A), Measure.SIZE, why=why)
    ratio = work.step(f"slenderness{end}", f"λ{end}", length / r, "")
    ask = "Find the slenderness ratio about the ${{ axis }}$ axis." if axis else "Find the slenderness ratio, $KL/r$."
    return work.ask(ratio, ask, axis=axis, optional=bool(axis))


def euler_load(work: Working, E: Term, I: Term, length: Term, factor: Term | None = None, of: str = "") -> Symbol:
    """Euler's load, from `E`, `I` and the effective `length`. `of` names the axis or the member, if need be.

    With the `factor` that made that length, it has the slip of not squaring it.
    """
    slipped = {slips.PI_NOT_SQUARED: pi * E * I / length**2}
    if factor and not factor.equals(1):
        slipped[slips.K_NOT_SQUARED] = pi**2 * E * I * factor / length**2
    name, symbol = (f"critical_load_{of.lower()}", f"P_cr,{of}") if of else ("critical_load", "P_cr")
    why = work.once("euler", "Euler's formula gives the load at which it buckles.")
    return work.step(name, symbol, pi**2 * E * I / length**2, Measure.FORCE, why=why, slips=slipped)


def needed_second_moment(work: Working, load: Term, E: Term, length: Term, factor: Term | None = None) -> Symbol:
    """The I at which Euler's load is `load`. `E`, `length` and `factor` are as in `euler_load`."""
    slipped = {slips.PI_NOT_SQUARED: load * length**2 / (pi * E)}
    if factor and not factor.equals(1):
        slipped[slips.K_NOT_SQUARED] = load * length**2 / (factor * pi**2 * E)
    formula, why = load * length**2 / (pi**2 * E), "Solve Euler's formula for the second moment of area."
    return work.step("needed_second_moment", "I", formula, Measure.SECOND_MOMENT, why=why, slips=slipped)


def load_at_failure(work: Working, load: Term, factor_of_safety: Term | None) -> Term:
    """The working `load` times the `factor_of_safety`: a step, unless that is None."""
    if factor_of_safety is None:
        return load
    why, slipped = "It must not fail below the factored load.", {slips.FACTOR_REVERSED: load / factor_of_safety}
    return work.step("factored_load", "P_f", factor_of_safety * load, Measure.FORCE, why=why, slips=slipped)


def allowable_load(work: Working, failure: Term, factor_of_safety: Term) -> Symbol:
    """Asks for the load at `failure` over the `factor_of_safety`."""
    work.explain("Divide the load at which it first fails by the factor of safety.")
    slipped = {slips.FACTOR_REVERSED: failure * factor_of_safety}
    P = work.step("allowable_load", "P_allow", failure / factor_of_safety, Measure.FORCE, slips=slipped)
    return work.ask(P, "Find the allowable load.")
