"""From one set of axes to another: the stresses on an inclined plane, and the strains that a rosette reads."""

from typing import Literal

from problem_bank import Measure, Prose, Question, Sign, Symbol, Term, Working, cos, quantity, root, sin
from problem_bank.subjects.stress import slips
from problem_bank.subjects.stress.model import MICROSTRAIN, PlaneStrain
from problem_bank.subjects.stress.steps.principal import circle_centre

_NORMAL = Question("Find the normal stress on the plane.", Sign.TENSION)
_SHEAR = Question("Find the shear stress on the plane.", Sign.AS_STATED)


def stresses_on_plane(work: Working, x: Term, y: Term | None, tau: Term | None, theta: Term) -> tuple[Symbol, Symbol]:
    """From `x`, `y` and `tau`, the normal and shear stress on the plane whose normal is at `theta` from x."""
    centre, unit = circle_centre(work, x, y), Measure.STRESS
    work.explain("The stress on the $x$ face exceeds that mean by half the difference of the normal stresses.")
    half = work.step("half_difference", "σ_d", (x if y is None else x - y) / 2, unit)
    why = "With anticlockwise positive, {{ theta | equation }}. The stresses vary with twice this angle."
    slipped = {slips.ANGLE_NOT_DOUBLED: theta, slips.PLANE_FOR_NORMAL: 2 * theta + quantity(180, "deg")}
    slipped[slips.ANGLE_SENSE_REVERSED] = -2 * theta
    double = work.step("double_angle", "φ", 2 * theta, "deg", why=Prose(why, theta=theta), slips=slipped)
    normal, shear = centre + half * cos(double), -half * sin(double)
    if tau is not None:
        used = -tau if work.slipping(slips.SHEAR_SENSE_REVERSED) else tau
        normal, shear = normal + used * sin(double), shear + used * cos(double)
    work.explain("Cut a wedge along the plane, and balance the forces on it in the direction of $n$.")
    across = work.step("normal_stress_on_plane", "σ_n", normal, unit, question=_NORMAL)
    work.explain("Balance the forces on the wedge along the plane.")
    return across, work.step("shear_stress_on_plane", "τ_n", shear, unit, question=_SHEAR)


def read_rosette(work: Working, a: Term, b: Term, c: Term, spacing: Literal[45, 60]) -> PlaneStrain:
    """The strains under gauges that read `a`, along x, and `b` and `c`, each `spacing` degrees further round."""
    work.note("A gauge at an angle $θ$ reads $ε_x cos^{2}θ + ε_y sin^{2}θ + γ_xy sin θ cos θ$.")
    x = work.step("strain_x", "ε_x", a, MICROSTRAIN, why="Gauge $a$ lies along $x$.")
    if spacing == 45:
        y = work.step("strain_y", "ε_y", c, MICROSTRAIN, why="Gauge $c$ lies along $y$.")
        formula, why = 2 * b - a - c, "At 45° the reading is $(ε_x + ε_y + γ_xy)/2$."
    else:
        work.explain("Add the equations for 60° and 120°, and the shear strain drops out.")
        y = work.step("strain_y", "ε_y", (2 * (b + c) - a) / 3, MICROSTRAIN)
        formula, why = 2 * (b - c) / root(3), "Subtract one from the other, and the normal strains drop out."
    slipped = {slips.GAUGE_READ_AS_SHEAR: b}
    question = Question("Find the engineering shear strain $γ_xy$.", Sign.AS_STATED)
    shear = work.step("shear_strain", "γ_xy", formula, MICROSTRAIN, why=why, slips=slipped, question=question)
    return PlaneStrain(x, y, shear)
