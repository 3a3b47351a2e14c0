"""The elastic constants of an isotropic material, from Young's modulus and Poisson's ratio."""

from problem_bank import Question, Slip, Symbol, Term, Working

MODULUS = ("GPa", "ksi")
ENERGY_DENSITY = ("kN*m/m^3", "in*lbf/in^3")

BRACKETS_EXCHANGED = Slip(
    "poisson-brackets-exchanged", "The brackets were exchanged: $1 + ν$ goes with $G$, and $1 - 2ν$ with $K$."
)
THREE_LOST = Slip("three-lost-from-bulk-modulus", "The 3 was lost. A pressure strains all three directions.")


def shear_modulus(work: Working, E: Term, nu: Term) -> Symbol:
    """G, from Young's modulus `E` and Poisson's ratio `nu`: a standard quantity."""
    why, slips = "In an isotropic material, $E$ and $ν$ fix $G$.", {BRACKETS_EXCHANGED: E / (2 * (1 - 2 * nu))}
    question = Question("Find the shear modulus.")
    return work.step("shear_modulus", "G", E / (2 * (1 + nu)), MODULUS, why=why, slips=slips, question=question)


def bulk_modulus(work: Working, E: Term, nu: Term) -> Symbol:
    """K, from Young's modulus `E` and Poisson's ratio `nu`: a standard quantity."""
    why, question = "The bulk modulus follows from $E$ and $ν$.", Question("Find the bulk modulus.")
    slips = {BRACKETS_EXCHANGED: E / (3 * (1 + nu)), THREE_LOST: E / (1 - 2 * nu)}
    return work.step("bulk_modulus", "K", E / (3 * (1 - 2 * nu)), MODULUS, why=why, slips=slips, question=question)
