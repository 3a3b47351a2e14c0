"""Hooke's law for an isotropic material in plane stress."""

from collections.abc import Mapping

from problem_bank import Measure, Prose, Question, Sign, Symbol, Term, Working, total
from problem_bank.kit.materials import Substance
from problem_bank.subjects.stress import slips
from problem_bank.subjects.stress.model import MICROSTRAIN, require_real_poisson_ratio

_FROM_STRESS = (
    "${{ own }}$ is the strain from the stress along it, less Poisson's contraction from the stress across it."
)
_FROM_STRAINS = (
    "Hooke's law gives $E{{ along }}$ = ${{ own }} - ν{{ other }}$ and $E{{ across }}$ = ${{ other }} - ν{{ own }}$. "
    "Solve the two together for ${{ own }}$."
)


def strains_from_stresses(
    work: Working, symbols: Mapping[str, str], stresses: tuple[Term, Term], E: Term, nu: Term
) -> list[Symbol]:
    """The strains along two normal `stresses` at right angles, from `E` and `nu`: standard quantities.

    `symbols` has the symbol of each strain under its step's name.
    """
    require_real_poisson_ratio(work, nu)
    found: list[Symbol] = []
    for (name, symbol), (own, other) in zip(symbols.items(), (stresses, stresses[::-1]), strict=True):
        work.explain("Likewise for ${{ own }}$." if found else _FROM_STRESS, own=symbol)
        slipped = {slips.POISSON_TERM_IGNORED: own / E, slips.POISSON_TERM_SIGN: (own + nu * other) / E}
        question = Question(Prose("Find the normal strain ${{ own }}$.", own=symbol), Sign.TENSION)
        found.append(work.step(name, symbol, (own - nu * other) / E, MICROSTRAIN, slips=slipped, question=question))
    return found


def stresses_from_strains(
    work: Working, symbols: Mapping[str, str], strains: tuple[Symbol, Symbol], E: Term, nu: Term
) -> list[Symbol]:
    """The stresses along two normal `strains` at right angles, from `E` and `nu`: standard quantities.

    `symbols` has the symbol of each stress under its step's name.
    """
    require_real_poisson_ratio(work, nu)
    found: list[Symbol] = []
    _, second = symbols.values()
    for (name, symbol), (own, other) in zip(symbols.items(), (strains, strains[::-1]), strict=True):
        why = "The same two equations give ${{ own }}$." if found else _FROM_STRAINS
        work.explain(why, own=symbol, other=second, along=own.name, across=other.name)
        undivided, divisor = E * (own + nu * other), 1 - nu**2
        slipped = {slips.POISSON_TERM_IGNORED: E * own, slips.POISSON_TERM_SIGN: E * (own - nu * other) / divisor}
        slipped[slips.BIAXIAL_DIVISOR_OMITTED] = undivided
        question = Question(Prose("Find the normal stress ${{ own }}$.", own=symbol), Sign.TENSION)
        found.append(work.step(name, symbol, undivided / divisor, Measure.STRESS, slips=slipped, question=question))
    return found


def prefer_elastic(work: Working, material: Substance, x: Term, y: Term, shear: Term | float = 0) -> None:
    """Draws again if the stresses `x`, `y` and `shear` might yield a weak grade of the `material`, by von Mises."""
    is_elastic = x**2 + y**2 - x * y + 3 * shear**2 < (0.7 * material.yield_stress) ** 2
    work.prefer(is_elastic, "the material must stay elastic")


def triaxial_strains(
    work: Working, stresses: Mapping[str, Term], axes: str, E: Term, nu: Term, thermal: Term | None = None
) -> dict[str, Term]:
    """The strains along these `axes`, from the `stresses` by axis, `E`, `nu` and any `thermal` strain."""
    require_real_poisson_ratio(work, nu)
    work.explain("Each strain is that of its own stress, less Poisson's contraction from the other two.")
    found: dict[str, Term] = {}
    for axis in axes:
        own, across = stresses[axis], nu * total(stresses[other] for other in "xyz" if other != axis)
        right, *wrong = (
            elastic + thermal if thermal else elastic for elastic in ((own - across) / E, own / E, (own + across) / E)
        )
        slipped = dict(zip((slips.POISSON_TERM_IGNORED, slips.POISSON_TERM_SIGN), wrong, strict=True))
        question = Question(Prose("Find the normal strain $ε_{{ axis }}$.", axis=axis), Sign.TENSION)
        found[axis] = work.step(f"strain_{axis}", f"ε_{axis}", right, MICROSTRAIN, slips=slipped, question=question)
    return found


def triaxial_stresses(work: Working, strains: Mapping[str, Term], E: Term, nu: Term) -> None:
    """Asks for the stress along each axis, from the `strains` by axis, `E` and `nu`."""
    work.explain("Solve the three equations of Hooke's law together for the stresses. They share this factor.")
    factor = work.step("stiffness_factor", "k", E / ((1 + nu) * (1 - 2 * nu)), ("GPa", "ksi"))
    for axis, own in strains.items():
        across = nu * total(strain for other, strain in strains.items() if other != axis)
        slipped = {slips.POISSON_TERM_IGNORED: E * own, slips.POISSON_TERM_SIGN: factor * ((1 - nu) * own - across)}
        found = work.step(
            f"stress_{axis}", f"σ_{axis}", factor * ((1 - nu) * own + across), Measure.STRESS, slips=slipped
        )
        work.ask(found, "Find the normal stress $σ_{{ axis }}$.", axis=axis, sign=Sign.TENSION)
