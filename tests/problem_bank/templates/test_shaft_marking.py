"""One mistake in a problem on shafts or bars costs one part, and a mix-up of units is named.

The students' answers are worked here by hand formulas, in newtons and metres unless a case says otherwise.
"""

from math import pi, radians, sqrt

import pytest

from graders.marking.judging import judge
from graders.marking.verdicts import Response
from problem_bank.catalogue import Catalogue
from problem_bank.kit.settings import problem_from
from problem_bank.kit.tolerance import Tolerance

INCH, KSI = 0.0254, 6.894757e6


def judged(reference, answers, **changed):
    template, _ = Catalogue().find(reference)
    problem = problem_from(template, {**template.examples[reference], **changed})
    responses = {name: Response(value, value) for name, value in answers.items()}
    return judge(problem, responses, lambda _: Tolerance())


def polar_moment(diameter, bore=0.0):
    return pi * (diameter**4 - bore**4) / 32


def gears_with_a_wrong_speed():
    omega = 20.0
    return "11.9", {"segment_1_torque": 30e3 / omega, "segment_2_torque": 50e3 / omega}, {}


def both_limits_with_a_wrong_polar_moment():
    J = 1.3 * polar_moment(0.06)
    answers = {"torque_limit_stress": 50e6 * J / 0.03, "torque_limit_twist": 80e9 * J * radians(2) / 2}
    return "11.1", answers, {"length": "2 m", "allowable_twist": "2 deg", "shear_modulus": "80 GPa"}


def sleeve_stress_from_a_wrong_diameter():
    stress = 600 * 0.05 / polar_moment(0.1, 0.07)
    return "11.12", {"sleeve_outer_diameter": 0.1, "sleeve_max_shear_stress": stress}, {}


def composite_limits_without_the_moduli():
    core, sleeve = polar_moment(2 * INCH), polar_moment(3 * INCH, 2 * INCH)
    at_core, at_sleeve = 12 * KSI * (core + sleeve) / INCH, 8 * KSI * (core + sleeve) / (1.5 * INCH)
    return "317", {"torque_limit_core": at_core, "torque_limit_sleeve": at_sleeve}, {}


def torque_from_a_wrong_moment():
    equivalent = 80e6 * pi * 0.15**3 / 16
    return "notes-11", {"bending_moment": 35e3, "torque": sqrt(equivalent**2 - 35e3**2)}, {}


def greatest_shear_from_a_wrong_principal_stress():
    minor = 49.74e6 - sqrt(49.74e6**2 + 79.58e6**2)
    answers = {"major_principal_stress": 170e6, "absolute_max_shear_stress": (170e6 - minor) / 2}
    return "notes-9", answers, {}


def both_faces_with_a_wrong_eccentricity():
    direct, bending = 180e3 / (0.03 * 0.18), 180e3 * 0.008 / (0.03 * 0.18**2 / 6)
    return "9.12", {"top_stress": direct + bending, "bottom_stress": direct - bending}, {}


def principal_stresses_about_a_wrong_centre():
    centre, radius = 60e6, sqrt(49.74e6**2 + 79.58e6**2)
    return "notes-9", {"major_principal_stress": centre + radius, "minor_principal_stress": centre - radius}, {}


def bolt_without_its_factor_of_safety():
    forces = {"diameter_tresca": sqrt(15e3**2 + 4 * 7e3**2), "diameter_von_mises": sqrt(15e3**2 + 3 * 7e3**2)}
    rankine = {"diameter_rankine": 7.5e3 + sqrt(7.5e3**2 + 7e3**2)}
    return "16.1", {name: sqrt(4 * force / (pi * 280e6)) for name, force in (rankine | forces).items()}, {}


def both_theories_with_a_wrong_allowable_stress():
    moments = {"diameter_tresca": sqrt(8.5e3**2 + 12e3**2), "diameter_von_mises": sqrt(8.5e3**2 + 0.75 * 12e3**2)}
    return "16.2", {name: (32 * moment / (pi * 107e6)) ** (1 / 3) for name, moment in moments.items()}, {}


@pytest.mark.parametrize(
    "student",
    [
        gears_with_a_wrong_speed,
        both_limits_with_a_wrong_polar_moment,
        sleeve_stress_from_a_wrong_diameter,
        composite_limits_without_the_moduli,
        torque_from_a_wrong_moment,
        greatest_shear_from_a_wrong_principal_stress,
        both_faces_with_a_wrong_eccentricity,
        principal_stresses_about_a_wrong_centre,
        bolt_without_its_factor_of_safety,
        both_theories_with_a_wrong_allowable_stress,
    ],
)
def test_later_parts_that_rest_on_the_same_mistake_follow_through(student):
    reference, answers, changed = student()
    judgements = judged(reference, answers, **changed)
    assert [judgements[name].verdict for name in answers] == ["wrong"] + ["follow_through"] * (len(answers) - 1)


@pytest.mark.parametrize(
    ("reference", "part", "answer"),
    [
        # 15 kip·ft and 3 ft are put in as 15 and 3, beside inches and ksi.
        ("304", "max_shear_stress", 16 * 15 / (pi * 4**3) * KSI),
        ("304", "twist_angle", 15 * 3 / (12e3 * polar_moment(4))),
        # The number of kip·in is written in a box for kip·ft.
        ("308", "allowable_torque", 12 * pi * 2**3 / 16 * 1355.818),
    ],
)
def test_feet_taken_for_inches_are_named(reference, part, answer):
    assert judged(reference, {part: answer})[part].slip.id == "feet-and-inches-mixed"


def test_a_rigidity_left_in_square_inches_is_named():
    givens = {"diameter": "2 in", "length": "6 ft", "shear_modulus": "11000 ksi"}
    problem = problem_from(Catalogue().template("torsional-stiffness"), givens)
    answer = 11000 * polar_moment(2) * 1355.818 * 0.3048
    judgements = judge(problem, {"torsional_rigidity": Response(answer, answer)}, lambda _: Tolerance())
    assert judgements["torsional_rigidity"].slip.id == "feet-and-inches-mixed"
