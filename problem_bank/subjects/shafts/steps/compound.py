"""Steps for shafts of several parts: end to end, where twists add, and side by side, where torques add."""

from collections.abc import Mapping, Sequence

from problem_bank import (
    Limit,
    Measure,
    Prose,
    Question,
    Sign,
    Slip,
    Symbol,
    Term,
    Words,
    Working,
    largest,
    pi,
    smallest,
    total,
)
from problem_bank.kit.measures import ResultUnit
from problem_bank.quantities.markup import to_plain
from problem_bank.subjects.shafts.figures.graphs import Zone, stress_along_radius
from problem_bank.subjects.shafts.model import CORE, SEGMENTS, SLEEVE, Carrying, Piece
from problem_bank.subjects.shafts.slips import (
    LESS_STRESSED_SEGMENT,
    MODULI_IGNORED,
    ONE_SEGMENT_TWISTED,
    TORQUE_SHARED_EQUALLY,
)
from problem_bank.subjects.shafts.steps import torsion
from problem_bank.subjects.shafts.steps.torsion import TORQUE


def segment_torque(
    work: Working,
    piece: Piece,
    formula: Term,
    unit: ResultUnit = TORQUE,
    *,
    also: Sequence[Term] = (),
    slips: Mapping[Slip, Term] | None = None,
) -> Symbol:
    """The torque inside a `piece`, which is `formula`: a standard quantity.

    >>> print(segment_torque(Working("si"), AB, quantity(900, "N*m") - quantity(400, "N*m")))
    500 N·m
    """
    question = Question(Prose("Find the torque in {{ piece }}.", piece=piece), Sign.MAGNITUDE)
    return work.step(
        f"{piece.prefix}torque", f"T{piece.subscript}", formula, unit, also=also, slips=slips, question=question
    )


def solid_segments(work: Working, torques: Sequence[Term], diameters: Sequence[Term]) -> list[Carrying]:
    """Works out J of each segment, and returns it with its torque. One of the `diameters` serves for all `torques`."""
    if len(diameters) == 1:
        J = torsion.polar_moment(work, diameters[0])
        return [Carrying(torque, diameters[0], J) for torque in torques]
    segments = zip(SEGMENTS, torques, diameters, strict=False)
    return [Carrying(T, d, torsion.polar_moment(work, d, of=piece)) for piece, T, d in segments]


def segment_stresses(work: Working, segments: Sequence[Carrying]) -> list[Symbol]:
    """The size of the greatest shear stress in each of the `segments`: all standard quantities."""
    stresses: list[Symbol] = []
    for piece, (T, d, J) in zip(SEGMENTS, segments, strict=False):
        if stresses:
            work.explain("Likewise in {{ piece }}.", piece=piece)
        size = abs(T) if T < 0 else T
        shares_section = stresses and J is segments[0].polar_moment and segments[0].torque.value
        also = [stresses[0] * size / abs(segments[0].torque)] if shares_section else []
        stresses.append(torsion.shear_stress(work, size, d, J, of=piece, also=also))
    return stresses


def greatest_stress(work: Working, stresses: Sequence[Term]) -> Symbol:
    """The greatest of the `stresses` in the parts of a shaft: a standard quantity."""
    work.explain("The greatest of these is the greatest shear stress in the shaft.")
    slips, question = {LESS_STRESSED_SEGMENT: smallest(*stresses)}, torsion.GREATEST_STRESS
    return work.step("max_shear_stress", "τ_max", largest(*stresses), Measure.STRESS, slips=slips, question=question)


def twist_end_to_end(
    work: Working, segments: Sequence[Carrying], lengths: Sequence[Term], shear_moduli: Sequence[Term]
) -> Symbol:
    """The sum of the twists of `segments` with these `lengths` and `shear_moduli`, in degrees."""
    twists: list[Term] = []
    work.explain("Each segment twists by $TL/(GJ)$ radians under its own torque.")
    for piece, (T, _, J), L, G in zip(SEGMENTS, segments, lengths, shear_moduli, strict=False):
        if twists:
            work.explain("Likewise for {{ piece }}.", piece=piece)
        twists.append(
            torsion.angle_of_twist(work, T, L, G, J, name=f"{piece.prefix}twist", symbol=f"θ{piece.subscript}")
        )
    if smallest(*twists) < 0 < largest(*twists):
        work.explain("The segments are end to end, so their twists add, each with its sign.")
    else:
        work.explain("The segments are end to end, so their twists add.")
    radians = work.step("twist_angle_rad", "θ", total(twists), "rad", slips={ONE_SEGMENT_TWISTED: twists[-1]})
    work.prefer(10 * abs(radians) > total(map(abs, twists)), "the twists of the segments must not nearly cancel")
    return torsion.working_twist(work, radians)


def torque_limit(limit_id: str, called: str, torque: Term) -> Limit:
    """For `allowable_torque`: the `torque` that a limit allows, its `limit_id`, and what it is `called`."""
    verdict = Prose("The {{ limit }} reaches its limit first, so it governs.", limit=called)
    return Limit(limit_id, torque, verdict, to_plain(called))


def allowable_torque(
    work: Working, limits: Sequence[Limit], ask: Words, *, symbol: str = "T_allow", unit: ResultUnit = TORQUE
) -> Symbol:
    """Asks for the least torque that the `limits` allow, and offers the part `governing_limit`."""
    least, runner_up, *_ = sorted((limit.allows for limit in limits), key=lambda torque: torque.value)
    work.prefer(runner_up < 3 * least, "the limit that governs must not be plain at a glance")
    why = "No limit may be passed, so the smallest of these torques is the one allowed."
    which = "Which limit is reached first as the torque grows?"
    return work.governing("allowable_torque", symbol, limits, unit, ask=ask, why=why, which=which)


def core_and_sleeve(work: Working, core_diameter: Term, outer_diameter: Term) -> tuple[Symbol, Symbol]:
    """The polar moments of a solid core of `core_diameter`, and of the sleeve of `outer_diameter` that fits it."""
    work.require(core_diameter < outer_diameter, "the sleeve must be larger than the core")
    core = torsion.polar_moment(work, core_diameter, of=CORE)
    return core, torsion.polar_moment(work, outer_diameter, core_diameter, of=SLEEVE)


def sleeve_to_core_ratio(work: Working, G_c: Term, J_c: Term, G_s: Term, J_s: Term) -> Symbol:
    """The sleeve's torque over the core's, from the core's `G_c` and `J_c` and the sleeve's `G_s` and `J_s`."""
    work.explain(
        "Core and sleeve twist through one angle, $TL/(GJ)$, over one length, so each carries a torque in "
        "proportion to its $GJ$. The sleeve's torque $T_s$ is therefore $n$ times the core's, $T_c$."
    )
    slips: dict[Slip, Term | float] = {MODULI_IGNORED: J_s / J_c, TORQUE_SHARED_EQUALLY: 1}
    return work.step("torque_ratio", "n", G_s * J_s / (G_c * J_c), "", slips=slips)


def core_and_sleeve_torques(work: Working, torque: Term, ratio: Term) -> tuple[Symbol, Symbol]:
    """The core's and the sleeve's shares of a `torque`, from their `ratio`: both standard quantities."""
    work.explain("Together they carry the whole torque, which is $T_c$ + $nT_c$.")
    core = segment_torque(work, CORE, torque / (1 + ratio))
    work.explain("The sleeve carries the rest.")
    return core, segment_torque(work, SLEEVE, torque - core, also=[ratio * core])


def core_and_sleeve_stresses(
    work: Working, core: Carrying, sleeve: Carrying, G_c: Term, G_s: Term
) -> tuple[Symbol, Symbol]:
    """The greatest stress in the `core` and the `sleeve`, whose moduli are `G_c` and `G_s`, with their graph."""
    work.explain("The stress $Tr/J$ in the core is greatest at the core's own surface.")
    tau_c = torsion.shear_stress(work, *core, of=CORE)
    work.explain(
        "In the sleeve it is greatest at the outside. The strain is continuous across the bond, but the stress jumps."
    )
    d, D = core.diameter, sleeve.diameter
    routes = [tau_c * G_s * D / (G_c * d), 16 * sleeve.torque * D / (pi * (D**4 - d**4))]
    tau_s = torsion.shear_stress(work, *sleeve, of=SLEEVE, also=routes)
    work.show(lambda: stress_along_radius(Zone("core", core.diameter, tau_c), Zone("sleeve", sleeve.diameter, tau_s)))
    return tau_c, tau_s
