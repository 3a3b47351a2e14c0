"""Hooke's law for an isotropic material in plane stress."""

from problem_bank import Given, Measure, OneOf, Slip, Term, Working
from problem_bank.kit.options import ALWAYS, Condition
from problem_bank.methods.failure_theories import POISSON_TERM_IGNORED, require_real_poisson_ratio
from problem_bank.methods.principal_stresses import MICROSTRAIN
from problem_bank.quantities.terms import Symbol

POISSON_TERM_SIGN = Slip(
    "poisson-term-sign", "Poisson's term had the wrong sign. A tension makes the material contract across its own line."
)
BIAXIAL_DIVISOR_OMITTED = Slip(
    "biaxial-divisor-omitted",
    "Solving the two strain equations for a stress leaves a divisor of $1 - ν^2$, which was lost.",
)


def strain_given(symbol: str, *, when: Condition = ALWAYS) -> Given:
    """A small elastic strain, of either sign and well clear of zero."""
    numbers = [number for number in range(-500, 701, 10) if abs(number) >= 60]
    si, us = (OneOf(*numbers, unit=unit) for unit in MICROSTRAIN)
    return Given(symbol, si=si, us=us, when=when)


def strain_along(work: Working, name: str, symbol: str, stresses: tuple[Term, Term], E: Term, nu: Term) -> Symbol:
    """In the direction of the first of two normal stresses at right angles."""
    require_real_poisson_ratio(work, nu)
    own, other = stresses
    return work.step(
        name,
        symbol,
        (own - nu * other) / E,
        MICROSTRAIN,
        why=f"${symbol}$ is the strain from the stress along it, less Poisson's contraction from the stress across it.",
        slips={POISSON_TERM_IGNORED: own / E, POISSON_TERM_SIGN: (own + nu * other) / E},
    )


def stress_along(work: Working, name: str, symbol: str, strains: tuple[Term, Term], E: Term, nu: Term) -> Symbol:
    """In the direction of the first of two normal strains at right angles."""
    require_real_poisson_ratio(work, nu)
    own, other = strains
    return work.step(
        name,
        symbol,
        E * (own + nu * other) / (1 - nu**2),
        Measure.STRESS,
        why=f"Each strain depends on both stresses. Solve the two equations of Hooke's law together for ${symbol}$.",
        slips={
            POISSON_TERM_IGNORED: E * own,
            POISSON_TERM_SIGN: E * (own - nu * other) / (1 - nu**2),
            BIAXIAL_DIVISOR_OMITTED: E * (own + nu * other),
        },
    )
