"""Steps for members that carry more than one of axial load, bending and torsion."""

from collections.abc import Sequence

from problem_bank import Measure, Prose, Question, Sign, Symbol, Term, Working, pi, quantity, root
from problem_bank.subjects import sections, shafts, stress
from problem_bank.subjects.combined.slips import (
    AXES_EXCHANGED,
    BENDING_OMITTED,
    MOMENT_AND_TORQUE_ADDED,
    TORQUE_OMITTED,
)
from problem_bank.subjects.sections.slips import HOLLOW_IGNORED, J_FOR_I
from problem_bank.subjects.shafts.slips import I_FOR_J, RADIUS_FOR_DIAMETER
from problem_bank.subjects.shafts.steps.torsion import less_bore

_HIGHEST_LIKELY_SHEAR = quantity(120, "MPa")


def shaft_stresses(
    work: Working, section: sections.Circle, moment: Term, torque: Term, *, name: str = "normal_stress"
) -> tuple[Symbol, Symbol]:
    """The bending stress, as the step `name`, and the shear stress at the surface of a round `section`.

    It carries this bending `moment` and this `torque`.
    """
    inertia, d = sections.second_moment(work, section), section.diameter
    formula = moment * d / (2 * inertia)
    why = "The bending stress $My/I$ is greatest at the top and the bottom, half a diameter from the neutral axis."
    slips = shafts.feet_slip(lambda lost: formula / lost, moment.unit)
    bending = work.step(name, "σ_b", formula, Measure.STRESS, why=why, slips=slips)
    work.explain("The polar moment of area of a round section is twice its second moment.")
    # One who took πd⁴/32 for I has that same value for J.
    slips, question = {I_FOR_J: inertia, J_FOR_I: inertia}, Question("Find the polar moment of area of the section.")
    J = work.step("polar_moment", "J", 2 * inertia, Measure.SECOND_MOMENT, slips=slips, question=question)
    also = [bending * torque / (2 * moment)]
    return bending, shafts.stress_at_surface(work, "torsional_shear_stress", "τ", torque, d, J, also=also)


def equivalent_torque(work: Working, moment: Term, torque: Term) -> Symbol:
    """The torque that alone would shear a shaft as much as this `moment` and `torque`: a standard quantity."""
    work.explain(
        "Where the bending stress is greatest, $σ/2$ = $Mr/J$ and $τ$ = $Tr/J$. The greatest shear stress is the "
        "radius of Mohr's circle, the root of the sum of their squares. A single torque $T_e$ would cause as much."
    )
    formula = root(moment**2 + torque**2)
    slips = {MOMENT_AND_TORQUE_ADDED: moment + torque, BENDING_OMITTED: torque, TORQUE_OMITTED: moment}
    question = Question("Find the torque that, acting alone, would cause the same greatest shear stress.")
    return work.step("equivalent_torque", "T_e", formula, Measure.MOMENT, slips=slips, question=question)


def diameter_for_moment(
    work: Working,
    name: str,
    symbol: str,
    moment: Term,
    limit: Term,
    bore_ratio: Term | None = None,
    *,
    also: Sequence[Term] = (),
) -> Symbol:
    """The outside diameter at which an equivalent `moment` stresses a shaft with this `bore_ratio` to `limit`."""
    shafts.require_wall(work, bore_ratio)
    solid = pi * limit
    strength = less_bore(solid, bore_ratio)
    slips = {J_FOR_I: root(16 * moment / strength, 3), RADIUS_FOR_DIAMETER: root(4 * moment / strength, 3)}
    slips |= shafts.feet_slip(lambda lost: root(32 * moment / (lost * strength), 3), moment.unit)
    if bore_ratio is not None:
        slips[HOLLOW_IGNORED] = root(32 * moment / solid, 3)
    law = "$32M_e/(πd^3)$" if bore_ratio is None else "$32M_e/[πd^3(1 - k^4)]$"
    why = Prose("That moment causes a bending stress of $M_{e}r/I$ = {{ law }}. Set it to the limit.", law=law)
    return work.step(
        name, symbol, root(32 * moment / strength, 3), Measure.SMALLEST_SIZE, why=why, also=also, slips=slips
    )


def ask_stresses_at(work: Working, state: stress.PlaneStress, point: str) -> stress.Principal:
    """Asks for the two stresses of a `state` at a lettered `point`, and then all that `ask_principal_at` does."""
    work.ask(state.normal_x, "Find the normal stress on the cross-section at ${{ at }}$.", at=point, sign=Sign.TENSION)
    work.ask(state.shear, "Find the shear stress on the cross-section at ${{ at }}$.", at=point, sign=Sign.MAGNITUDE)
    return ask_principal_at(work, state, point)


def ask_principal_at(work: Working, state: stress.PlaneStress, point: str) -> stress.Principal:
    """Asks for the principal stresses and the greatest shear at a `point` whose `state` has one normal stress."""
    principal = stress.principal_values(work, state)
    work.ask(principal.major, "Find the tensile principal stress at ${{ at }}$.", at=point, sign=Sign.TENSION)
    work.ask(principal.minor, "Find the compressive principal stress at ${{ at }}$.", at=point, sign=Sign.TENSION)
    greatest = stress.absolute_max_shear(work, principal)
    work.ask(greatest, "Find the greatest shear stress on any plane through ${{ at }}$.", at=point, sign=Sign.MAGNITUDE)
    prefer_elastic(work, greatest)
    return principal


def prefer_elastic(work: Working, shear_stress: Term) -> None:
    """Draws again if a steel shaft might yield under this `shear_stress`."""
    work.prefer(shear_stress < _HIGHEST_LIKELY_SHEAR, "the shaft must stay elastic")


def rectangle_properties(work: Working, b: Term, d: Term, wall: Term | None = None) -> tuple[Symbol, Symbol, Symbol]:
    """The area, I_z and I_x of a rectangle `b` along x and `d` along z, which is hollow if it has a `wall`."""
    area, about_z, about_x = b * d, d * b**3, b * d**3
    if wall:
        b, d = b - 2 * wall, d - 2 * wall
        area, about_z, about_x = area - b * d, about_z - d * b**3, about_x - b * d**3
    work.explain("Find the area, and both second moments. Each cubes the side that is square to its axis.")
    found = [work.step("area", "A", area, Measure.AREA, question=Question("Find the area of the section."))]
    for axis, own, other in (("z", about_z, about_x), ("x", about_x, about_z)):
        question = Question(Prose("Find the second moment of area about the ${{ axis }}$ axis.", axis=axis))
        name, slips = f"second_moment_{axis}", {AXES_EXCHANGED: other / 12}
        found.append(work.step(name, f"I_{axis}", own / 12, Measure.SECOND_MOMENT, slips=slips, question=question))
    return found[0], found[1], found[2]
