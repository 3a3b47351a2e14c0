"""The stresses in a thin wall. `r` is its inside radius, and `t` its thickness."""

from problem_bank import Measure, Question, Sign, Symbol, Term, Working, pi, quantity, total
from problem_bank.subjects.stress.slips import POISSON_TERM_IGNORED, POISSON_TERM_SIGN
from problem_bank.subjects.vessels.givens import PRESSURE
from problem_bank.subjects.vessels.slips import CYLINDER_FOR_SPHERE, END_PRESSURE_OMITTED, HOOP_AND_AXIAL_EXCHANGED

_HOOP = Question("Find the hoop stress in the wall.", Sign.TENSION)
_AXIAL = Question("Find the normal stress along the axis.", Sign.TENSION)
_MEMBRANE = Question("Find the normal stress in the wall.", Sign.TENSION)


def _prefer_working(work: Working, stress: Term) -> None:
    work.prefer(quantity(15, "MPa") < stress < quantity(200, "MPa"), "the wall must carry a usual working stress")


def hoop_stress(work: Working, p: Term, r: Term, t: Term) -> Symbol:
    """In a cylinder with the pressure `p`, the radius `r` and the wall `t`: a standard quantity."""
    work.explain("Cut a length $L$ in half along its axis. The pressure on $2rL$ is held by two walls of area $tL$.")
    slips = {HOOP_AND_AXIAL_EXCHANGED: p * r / (2 * t)}
    stress = work.step("hoop_stress", "σ_h", p * r / t, Measure.STRESS, slips=slips, question=_HOOP)
    _prefer_working(work, stress)
    return stress


def axial_stress(work: Working, p: Term, r: Term, t: Term, hoop: Term, *, is_whole: bool = True) -> Symbol:
    """From `p` on the ends of a cylinder with `r`, `t` and this `hoop` stress: a standard quantity.

    Unless it `is_whole`, an axial load is still to be added by `with_axial_load`.
    """
    work.explain("Cut across the axis. The pressure on the end, $πr^2$, is held by a ring of area $2πrt$.")
    name, symbol, question = ("axial_stress", "σ_a", _AXIAL) if is_whole else ("end_pressure_stress", "σ_p", None)
    formula, slips = p * r / (2 * t), {HOOP_AND_AXIAL_EXCHANGED: p * r / t}
    return work.step(name, symbol, formula, Measure.STRESS, slips=slips, also=[hoop / 2], question=question)


def with_axial_load(work: Working, from_pressure: Term, load: Term, r: Term, t: Term, *, pulls: bool) -> Symbol:
    """The whole axial stress in a wall with `r` and `t`: that `from_pressure`, and a `load` that `pulls` or pushes."""
    work.explain("The axial load spreads over the ring of wall, between the radii $r$ and $r + t$.")
    area = work.step("wall_area", "A", pi * (2 * r + t) * t, Measure.AREA)
    work.explain("Add its stress, with its sign, to that from the pressure.")
    formula = from_pressure + load / area if pulls else from_pressure - load / area
    slips = {END_PRESSURE_OMITTED: formula - from_pressure}
    return work.step("axial_stress", "σ_a", formula, Measure.STRESS, slips=slips, question=_AXIAL)


def sphere_stress(work: Working, p: Term, r: Term, t: Term) -> Symbol:
    """In a sphere with the pressure `p`, the radius `r` and the wall `t`: a standard quantity."""
    work.explain("Cut the sphere in half. The pressure on $πr^2$ is held by a ring of area $2πrt$, whichever the cut.")
    slips = {CYLINDER_FOR_SPHERE: p * r / t}
    stress = work.step("wall_stress", "σ", p * r / (2 * t), Measure.STRESS, slips=slips, question=_MEMBRANE)
    _prefer_working(work, stress)
    return stress


def gauged(work: Working, direction: str, strain: Term, r: Term, t: Term, E: Term, nu: Term) -> Symbol:
    """Asks for the pressure in a closed cylinder with `r`, `t`, `E` and `nu`, from its `strain` in one `direction`.

    That is "hoop" or "axial".
    """
    work.require(nu < 0.5, "Poisson's ratio must be less than 0.5")
    own, other = (2, 1) if direction == "hoop" else (1, 2)
    law = "$pr(2 - ν)/(2tE)$" if direction == "hoop" else "$pr(1 - 2ν)/(2tE)$"
    work.explain("Put $pr/t$ and $pr/(2t)$ into Hooke's law. The gauge reads {{ law }}. Solve for $p$.", law=law)
    scale = 2 * t * E * strain
    slips = {POISSON_TERM_IGNORED: scale / (own * r), POISSON_TERM_SIGN: scale / (r * (own + other * nu))}
    slips[HOOP_AND_AXIAL_EXCHANGED] = scale / (r * (other - own * nu))
    return work.answer(
        "pressure", "p", scale / (r * (own - other * nu)), PRESSURE, ask="Find the pressure.", slips=slips
    )


def lame_constants(work: Working, a: Term, b: Term, inside: Term | None, outside: Term | None) -> tuple[Symbol, Symbol]:
    """A and B, for a thick cylinder with the radii `a` and `b` and the pressures `inside` and `outside`."""
    work.require(a < b, "the bore must be smaller than the outside")
    work.note("By Lamé's equations, $σ_r$ = $A - B/r^2$ and $σ_h$ = $A + B/r^2$.")
    work.explain("At each surface the radial stress is minus the pressure there. Solve these two for $A$ and $B$.")
    pressures = [*([(inside, a)] if inside else []), *([(-outside, b)] if outside else [])]
    A = work.step("lame_a", "A", total(p * r**2 for p, r in pressures) / (b**2 - a**2), Measure.STRESS)
    return A, work.step("lame_b", "B", total(p for p, _ in pressures) * a**2 * b**2 / (b**2 - a**2), Measure.FORCE)
