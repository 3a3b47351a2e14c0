"""Steps for members that carry more than one of axial load, bending and torsion."""

from problem_bank import Measure, Sign, Slip, Term, Working, quantity
from problem_bank.figures.labels import Unknown
from problem_bank.figures.shapes import Circle
from problem_bank.methods import torsion
from problem_bank.methods.principal_stresses import PlaneStress, Principal, absolute_max_shear, principal_values
from problem_bank.methods.sections import J_FOR_I, second_moment
from problem_bank.quantities.terms import Symbol

DIRECT_STRESS_OMITTED = Slip(
    "direct-stress-omitted", "Only the bending stress was counted. The axial load adds a uniform stress, $P/A$."
)
BENDING_REVERSED = Slip(
    "bending-against-direct",
    "The bending stress was combined with the wrong sign. See which face the moment stretches.",
)
MOMENT_AND_TORQUE_ADDED = Slip(
    "moment-and-torque-added",
    "The moment and the torque were simply added. One gives a normal stress and the other a shear stress, "
    "so they combine as the root of the sum of their squares.",
)

_HIGHEST_LIKELY_SHEAR = quantity(120, "MPa")


def shaft_stresses(
    work: Working, section: Circle, moment: Term, torque: Term, *, name: str = "normal_stress"
) -> tuple[Symbol, Symbol]:
    """The greatest bending stress, as the step `name`, and the torsional shear stress, both at the surface."""
    inertia, d = second_moment(work, section), section.diameter
    formula = moment * d / (2 * inertia)
    bending = work.step(
        name,
        "σ_b",
        formula,
        Measure.STRESS,
        why="The bending stress $My/I$ is greatest at the top and the bottom, half a diameter from the neutral axis.",
        slips=torsion.feet_slip(lambda lost: formula / lost, moment.unit),
    )
    J = work.step(
        "polar_moment",
        "J",
        2 * inertia,
        Measure.SECOND_MOMENT,
        why="The polar moment of area of a round section is twice its second moment.",
        # One who took πd⁴/32 for I has that same value for J.
        slips={torsion.I_FOR_J: inertia, J_FOR_I: inertia},
    )
    also = [bending * torque / (2 * moment)]
    return bending, torsion.shear_stress(work, "torsional_shear_stress", "τ", torque, d, J, also=also)


def ask_stresses_at(work: Working, state: PlaneStress, point: str) -> Principal:
    """At a point of a shaft's surface: the stresses on the cross-section, the principal ones and the greatest shear."""
    work.ask(state.normal_x, f"Find the normal stress on the cross-section at ${point}$.", sign=Sign.TENSION)
    work.ask(state.shear, f"Find the shear stress on the cross-section at ${point}$.", sign=Sign.MAGNITUDE)
    principal = principal_values(work, state)
    work.ask(principal.major, f"Find the tensile principal stress at ${point}$.", sign=Sign.TENSION)
    work.ask(principal.minor, f"Find the compressive principal stress at ${point}$.", sign=Sign.TENSION)
    greatest = absolute_max_shear(work, principal)
    work.ask(greatest, f"Find the greatest shear stress on any plane through ${point}$.", sign=Sign.MAGNITUDE)
    prefer_elastic(work, greatest)
    return principal


def prefer_elastic(work: Working, shear_stress: Term) -> None:
    work.prefer(shear_stress < _HIGHEST_LIKELY_SHEAR, "the shaft must stay elastic")


def unsized_section(bore_ratio: Term | None) -> Circle:
    """For a figure, with its diameters as symbols."""
    size = quantity(1, "m")
    return Circle(Unknown("$d$", size), bore_ratio and Unknown("$kd$", bore_ratio * size))
