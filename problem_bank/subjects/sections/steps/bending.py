"""Steps that problems on bending stress share."""

from problem_bank import Measure, Question, Term, Words, Working, pi, quantity
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.sections import slips

_MODULUS = "Find the elastic section modulus."


def solid_modulus(
    work: Working,
    size: Term,
    width: Term | None,
    name: str = "section_modulus",
    symbol: str = "Z",
    ask: Words = _MODULUS,
) -> Symbol:
    """The section modulus of a rectangle `size` deep or, with no `width`, of a circle of that diameter."""
    if width is None:
        formula, slipped = pi * size**3 / 32, {slips.DEPTH_FOR_Y: pi * size**3 / 64, slips.J_FOR_I: pi * size**3 / 16}
        why = "The section modulus is $I/y$, and a circle has $I$ = $πd^4/64$ and $y$ = $d/2$."
    else:
        formula, slipped = width * size**2 / 6, {slips.DEPTH_FOR_Y: width * size**2 / 12}
        why = "The section modulus is $I/y$, and a rectangle has $I$ = $bh^3/12$ and $y$ = $h/2$."
    return work.step(name, symbol, formula, Measure.FIRST_MOMENT, why=why, slips=slipped, question=Question(ask))


def distance_to_faces(work: Working, depth: Term) -> Symbol:
    """Half the `depth`, for a section that is symmetric about its neutral axis."""
    why = "The fibres furthest from the neutral axis are half the depth from it."
    return work.step("extreme_fibre", "y", depth / 2, Measure.SIZE, why=why, slips={slips.DEPTH_FOR_Y: depth})


def prefer_elastic_steel(work: Working, stress: Term) -> None:
    """Draws again if the steel plates of a timber beam might yield at this `stress`."""
    work.prefer(stress < quantity(220, "MPa"), "the steel must stay elastic")
