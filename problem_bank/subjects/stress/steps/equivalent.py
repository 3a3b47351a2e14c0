"""The simple tension that each theory holds to be as severe as a combined stress, and the safety that is left."""

from collections.abc import Sequence

from problem_bank import Measure, Prose, Question, Sentences, Slip, Term, Words, Working, largest, root, total
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.stress import slips
from problem_bank.subjects.stress.model import HAIGH, RANKINE, TRESCA, VON_MISES, Theory, require_real_poisson_ratio
from problem_bank.subjects.stress.steps.principal import extreme_difference

# The reasoning, the formula, and the formula of each slip.
_Equivalent = tuple[Words, Term, dict[Slip, Term]]


def equivalent_stress(
    work: Working, theory: Theory, principal: Sequence[Term], poisson_ratio: Term | None, *, times_area: bool = False
) -> Symbol:
    """The simple tension that is as severe, by a `theory`, as two or three `principal` stresses in any order.

    Only Haigh and Saint-Venant need the `poisson_ratio`. With `times_area`, each stress has been multiplied by an
    unknown area, and so is the result. Otherwise it is a standard quantity.
    """
    if theory is RANKINE:
        why, formula, slipped = _by_stress(principal)
    elif theory is TRESCA:
        why, formula, slipped = _by_shear(principal)
    elif theory is VON_MISES:
        why, formula, slipped = _by_distortion(principal)
    else:
        assert poisson_ratio is not None
        require_real_poisson_ratio(work, poisson_ratio)
        why, formula, slipped = (_by_energy if theory is HAIGH else _by_strain)(principal, poisson_ratio)
    work.explain(why)
    if times_area:
        # A diameter goes as the square root of the result, which leaves this slip too near the key to be named.
        slipped.pop(slips.CROSS_TERM_HALVED, None)
        return work.step(
            f"equivalent_force_{theory.key}", f"F_{theory.subscript}", formula, Measure.FORCE, slips=slipped
        )
    question = Question(Prose("Find the equivalent stress in simple tension by {{ theory }}.", theory=theory))
    name, symbol = f"equivalent_stress_{theory.key}", f"σ_{theory.subscript}"
    return work.step(name, symbol, formula, Measure.STRESS, slips=slipped, question=question)


def factor_of_safety(work: Working, theory: Theory, yield_stress: Term, equivalent: Term) -> Symbol:
    """The `yield_stress` over the `equivalent` stress by a `theory`: a standard quantity.

    >>> print(factor_of_safety(Working("si"), TRESCA, quantity(250, "MPa"), quantity(100, "MPa")))
    2.5
    """
    work.require(equivalent > 0, Prose("by {{ theory }} these stresses must be able to cause yielding", theory=theory))
    work.explain("All the stresses can grow by this factor before that equivalent stress reaches $σ_Y$.")
    name, slipped = f"factor_of_safety_{theory.key}", {slips.SAFETY_RATIO_INVERTED: equivalent / yield_stress}
    question = Question(Prose("Find the factor of safety by {{ theory }}.", theory=theory))
    return work.step(name, f"n_{theory.subscript}", yield_stress / equivalent, "", slips=slipped, question=question)


def allowable_stress(work: Working, yield_stress: Term, factor: Term) -> Symbol:
    """The `yield_stress` over the `factor` of safety."""
    work.explain("The factor of safety sets the stress that is allowed in simple tension.")
    slipped = {slips.SAFETY_FACTOR_OMITTED: yield_stress}
    return work.step("allowable_stress", "σ_allow", yield_stress / factor, Measure.STRESS, slips=slipped)


def _descending(principal: Sequence[Term]) -> list[Term]:
    return sorted(principal, key=lambda stress: -stress.value)


def _by_stress(principal: Sequence[Term]) -> _Equivalent:
    greatest, *_, least = _descending(principal)
    why = "Rankine: the equivalent stress is the principal stress that is largest in size."
    if greatest >= -least:
        return why, greatest, {}
    return why, abs(least), {slips.COMPRESSION_OVERLOOKED: greatest} if greatest > 0 else {}


def _by_shear(principal: Sequence[Term]) -> _Equivalent:
    greatest, *middle, least = _descending(principal)
    why = "Tresca: the equivalent stress is twice the greatest shear stress, or the range of the principal stresses."
    if middle:
        formula, reason, slipped = greatest - least, "", {slips.MIDDLE_STRESS_USED: greatest - middle[0]}
    else:
        formula, reason, zero_counts = extreme_difference(greatest, least)
        slipped = {slips.ZERO_PRINCIPAL_IGNORED: greatest - least} if zero_counts else {}
    return Sentences(why, reason), formula, slipped | {slips.SHEAR_AGAINST_YIELD: formula / 2}


def _by_strain(principal: Sequence[Term], nu: Term) -> _Equivalent:
    def strain_times_modulus(index: int) -> Term:
        return principal[index] - nu * total(other for n, other in enumerate(principal) if n != index)

    strains = {n + 1: strain_times_modulus(n) for n in range(len(principal))}
    if len(principal) == 2:
        strains[3] = -(nu * total(principal))
    number, strain = max(strains.items(), key=lambda numbered: abs(numbered[1].value))
    why = (
        "Saint-Venant: the equivalent stress is $E$ times the principal strain that is largest in size. "
        "Of the three, that is $ε_{{ number }}$."
    )
    slipped = {slips.POISSON_TERM_IGNORED: largest(*map(abs, principal))}
    return Prose(why, number=number), strain if strain > 0 else abs(strain), slipped


def _squares_and_products(principal: Sequence[Term]) -> tuple[Term, Term]:
    a, b, *rest = principal
    return total(stress**2 for stress in principal), a * b + b * rest[0] + rest[0] * a if rest else a * b


def _by_energy(principal: Sequence[Term], nu: Term) -> _Equivalent:
    squares, products = _squares_and_products(principal)
    slipped = {
        slips.CROSS_TERM_HALVED: root(squares - nu * products),
        slips.CROSS_TERM_SIGN: root(squares + 2 * nu * products),
    }
    why = "Haigh: the equivalent stress is the simple tension that stores the same total strain energy."
    return why, root(squares - 2 * nu * products), slipped


def _by_distortion(principal: Sequence[Term]) -> _Equivalent:
    squares, products = _squares_and_products(principal)
    a, b, *rest = principal
    formula = root(((a - b) ** 2 + (b - rest[0]) ** 2 + (rest[0] - a) ** 2) / 2 if rest else squares - products)
    why = "Von Mises: the equivalent stress is the simple tension that stores the same energy of distortion."
    return why, formula, {slips.CROSS_TERM_SIGN: root(squares + products)}
