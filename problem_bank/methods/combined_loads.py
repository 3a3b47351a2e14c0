"""Steps for members that carry more than one of axial load, bending and torsion."""

from problem_bank import Measure, Sign, Slip, Term, Working, quantity
from problem_bank.figures.labels import Unknown
from problem_bank.figures.shapes import Circle
from problem_bank.methods import torsion
from problem_bank.methods.principal_stresses import PlaneStress, Principal, principal_values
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


def shaft_stresses(work: Working, section: Circle, moment: Term, torque: Term) -> tuple[Symbol, Symbol]:
    """The greatest bending stress and the torsional shear stress, both at the surface."""
    inertia, d = second_moment(work, section), section.diameter
    bending = work.step(
        "bending_stress",
        "σ_b",
        moment * d / (2 * inertia),
        Measure.STRESS,
        why="The bending stress $My/I$ is greatest at the top and the bottom, half a diameter from the neutral axis.",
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
    return bending, torsion.shear_stress(work, "torsional_shear_stress", "τ", torque, d, J)


def ask_principal_stresses(work: Working, state: PlaneStress, point: str) -> Principal:
    """At a point of a shaft's surface."""
    principal = principal_values(work, state)
    work.ask(principal.major, f"Find the tensile principal stress at ${point}$.", sign=Sign.TENSION)
    work.ask(principal.minor, f"Find the compressive principal stress at ${point}$.", sign=Sign.TENSION)
    work.note("The principal stresses differ in sign, so no plane at all has a shear stress greater than $R$.")
    work.ask(principal.radius, f"Find the greatest shear stress on any plane through ${point}$.")
    prefer_elastic(work, principal.radius)
    return principal


def prefer_elastic(work: Working, shear_stress: Term) -> None:
    work.prefer(shear_stress < _HIGHEST_LIKELY_SHEAR, "the shaft must stay elastic")


def bore_for_ratio(work: Working, diameter: Term, ratio: Term) -> Symbol:
    work.require(ratio < 1, "the bore must be smaller than the shaft")
    return work.step("inner_diameter", "d_i", ratio * diameter, Measure.SIZE, why="The bore follows from its ratio.")


def unsized_section(bore_ratio: Term | None) -> Circle:
    """For a figure, with its diameters as symbols."""
    size = quantity(1, "m")
    return Circle(Unknown("$d$", size), bore_ratio and Unknown("$kd$", bore_ratio * size))
