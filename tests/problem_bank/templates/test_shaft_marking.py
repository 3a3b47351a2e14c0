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
    ],
)
def test_a_second_part_that_rests_on_the_same_mistake_follows_through(student):
    reference, answers, changed = student()
    judgements = judged(reference, answers, **changed)
    assert [judgements[name].verdict for name in answers] == ["wrong", "follow_through"]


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
