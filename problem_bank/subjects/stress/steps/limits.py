"""How far one principal stress can go before the material yields, when the other two are known."""

from collections.abc import Sequence
from dataclasses import dataclass

from problem_bank import Measure, Prose, Question, Sentences, Sign, Slip, Term, Words, Working, largest, root, smallest
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.stress import slips
from problem_bank.subjects.stress.model import (
    HAIGH,
    RANKINE,
    ST_VENANT,
    TRESCA,
    VON_MISES,
    Theory,
    require_real_poisson_ratio,
)

_ASK_LIMIT = "By {{ theory }}, find the {{ end }} end of the range of $σ_{{ index }}$ that avoids yielding."
_TRESCA = "Tresca: the shear stress may reach $σ_Y/2$, so no two principal stresses may differ by more than $σ_Y$."
_ST_VENANT = (
    "Saint-Venant: no principal strain may exceed $σ_Y/E$ in size, where $Eε_1$ = $σ_1 - ν(σ_2 + σ_3)$ and so on."
)
_NEARER = "The nearer of the two limits governs."
_QUADRATIC = (
    "{{ person }}: yielding starts when $σ_1^2 + σ_2^2 + σ_3^2 - {{ factor }}(σ_{1}σ_2 + σ_{2}σ_3 + σ_{3}σ_1)$ = "
    "$σ_Y^2$. This is a quadratic in $σ_3$, whose roots are $m$ ± $r$."
)

# Why a limit is what it is, its formula, and the formula of each slip.
_Limit = tuple[Words, Term, dict[Slip, Term]]


@dataclass(frozen=True)
class KnownStresses:
    """The principal stresses `first` and `second` in a material with this `yield_stress` and `poisson_ratio`.

    In plane stress `second` is None: it is the one that is zero.

    >>> known = KnownStresses(quantity(100, "MPa"), None, quantity(250, "MPa"), Number(0.3))
    >>> print(*limits_by(Working("si"), TRESCA, known, ["lower", "upper"]))
    −150 MPa 250 MPa
    """

    first: Term
    second: Term | None
    yield_stress: Term
    poisson_ratio: Term

    @property
    def index(self) -> int:
        """The number of the principal stress that is sought."""
        return 2 if self.second is None else 3

    @property
    def in_order(self) -> tuple[Term, Term | None]:
        """The greater and the lesser. The one known stress of a plane state is a tension."""
        if self.second is None or self.first >= self.second:
            return self.first, self.second
        return self.second, self.first


def limits_by(work: Working, theory: Theory, known: KnownStresses, ends: Sequence[str]) -> list[Symbol]:
    """By a `theory`, the "lower" or "upper" `ends` of the range of the last principal stress, beside those `known`."""
    require_real_poisson_ratio(work, known.poisson_ratio)
    if theory in (HAIGH, VON_MISES):
        found = _by_energy(work, theory, known, ends)
    else:
        by_theory = {RANKINE: _by_stress, TRESCA: _by_shear, ST_VENANT: _by_strain}[theory]
        found = [by_theory(work, known, end == "lower") for end in ends]
    limits = []
    for end, (why, formula, slipped) in zip(ends, found, strict=True):
        name, symbol = f"{end}_limit_{theory.key}", f"σ_{known.index},{theory.subscript}{f',{end}' if ends[1:] else ''}"
        question = Question(Prose(_ASK_LIMIT, theory=theory, end=end, index=known.index), Sign.TENSION)
        limits.append(work.step(name, symbol, formula, Measure.STRESS, why=why, slips=slipped, question=question))
    return limits


def _by_stress(work: Working, known: KnownStresses, lower: bool) -> _Limit:
    Y = known.yield_stress
    work.require(
        abs(known.first) <= Y and (known.second is None or abs(known.second) <= Y),
        "by Rankine's theory no known stress may exceed the yield stress",
    )
    if lower:
        return "Rankine: no principal stress may exceed $σ_Y$ in compression, whatever the others are.", -Y, {}
    return "Rankine: no principal stress may exceed $σ_Y$ in tension, whatever the others are.", Y, {}


def _by_shear(work: Working, known: KnownStresses, lower: bool) -> _Limit:
    (greater, lesser), Y = known.in_order, known.yield_stress
    work.require(
        (greater if lesser is None else greater - lesser) <= Y, "the known stresses alone must not cause yielding"
    )
    if lower:
        why = "At the lower limit the sought stress is the least of the three."
        return Sentences(_TRESCA, why), greater - Y, {slips.SHEAR_AGAINST_YIELD: greater - 2 * Y}
    if lesser is None:
        why = "At the upper limit both stresses in the plane are tensile, and the least of the three is $σ_3$ = 0."
        return Sentences(_TRESCA, why), Y, {slips.SHEAR_AGAINST_YIELD: 2 * Y, slips.ZERO_PRINCIPAL_IGNORED: greater + Y}
    why = "At the upper limit the sought stress is the greatest of the three."
    return Sentences(_TRESCA, why), lesser + Y, {slips.SHEAR_AGAINST_YIELD: lesser + 2 * Y}


def _by_strain(work: Working, known: KnownStresses, lower: bool) -> _Limit:
    (greater, lesser), Y, nu = known.in_order, known.yield_stress, known.poisson_ratio
    sideways = nu * (greater if lesser is None else greater + lesser)
    if lower:
        why = "Lowering the sought stress shortens the material along its own line and stretches it across."
        across = (greater - Y) / nu if lesser is None else (greater - Y) / nu - lesser
        return Sentences(_ST_VENANT, why, _NEARER), largest(sideways - Y, across), {slips.POISSON_TERM_IGNORED: -Y}
    why = "Raising the sought stress stretches the material along its own line and shortens it across."
    across = (Y if lesser is None else lesser + Y) / nu - greater
    return Sentences(_ST_VENANT, why, _NEARER), smallest(sideways + Y, across), {slips.POISSON_TERM_IGNORED: Y}


def _by_energy(work: Working, theory: Theory, known: KnownStresses, ends: Sequence[str]) -> list[_Limit]:
    """Either energy is a quadratic in the sought stress, whose roots lie `reach` either side of `middle`."""
    solved = _plane_quadratic if known.second is None else _triaxial_quadratic
    why, middle, reach, halved = solved(work, theory, known)
    found: list[_Limit] = []
    for end in ends:
        lower = end == "lower"
        slipped = {slips.OTHER_ROOT: _root(middle, reach, not lower)}
        if known.second is None:
            slipped[slips.CROSS_TERM_SIGN] = _root(-middle, reach, lower)
        if halved:
            slipped[slips.CROSS_TERM_HALVED] = _root(*halved, lower)
        taken = "The lower limit is the smaller root." if lower else "The upper limit is the larger root."
        found.append((Sentences(why, taken), _root(middle, reach, lower), slipped))
        why = ""
    return found


def _root(middle: Term, reach: Term, lower: bool) -> Term:
    return middle - reach if lower else middle + reach


# The reasoning, the mean of the roots, half their difference, and those two with ν in place of 2ν.
_Quadratic = tuple[str, Term, Term, tuple[Term, Term] | None]


def _plane_quadratic(work: Working, theory: Theory, known: KnownStresses) -> _Quadratic:
    a, Y, nu = known.first, known.yield_stress, known.poisson_ratio
    if theory is VON_MISES:
        why = "Von Mises: yielding starts when $σ_1^2 + σ_2^2 - σ_{1}σ_2$ = $σ_Y^2$, a quadratic in $σ_2$."
        return why, a / 2, root(Y**2 - 3 * a**2 / 4), None
    why = "Haigh: yielding starts when $σ_1^2 + σ_2^2 - 2νσ_{1}σ_2$ = $σ_Y^2$, a quadratic in $σ_2$."
    return why, nu * a, root(Y**2 - (1 - nu**2) * a**2), (nu * a / 2, root(Y**2 - (1 - nu**2 / 4) * a**2))


def _triaxial_quadratic(work: Working, theory: Theory, known: KnownStresses) -> _Quadratic:
    a, b, Y, nu = known.first, known.second, known.yield_stress, known.poisson_ratio
    assert b is not None
    if theory is VON_MISES:
        work.explain(_QUADRATIC, person="Von Mises", factor="")
        mean, cross, halved = (a + b) / 2, a * b, None
    else:
        work.explain(_QUADRATIC, person="Haigh", factor="2ν")
        mean, cross = nu * (a + b), 2 * nu * a * b
        halved = mean / 2, root(mean**2 / 4 + Y**2 - a**2 - b**2 + cross / 2)
    middle = work.step(f"mean_root_{theory.key}", f"m_{theory.subscript}", mean, Measure.STRESS)
    square = middle**2 + Y**2 - a**2 - b**2 + cross
    work.require(square >= 0, Prose("by {{ theory }} some value of the third stress must be safe", theory=theory))
    work.explain("Complete the square.")
    reach = work.step(f"root_spread_{theory.key}", f"r_{theory.subscript}", root(square), Measure.STRESS)
    return "", middle, reach, halved
