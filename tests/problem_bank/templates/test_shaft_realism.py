"""What is drawn could exist, also where no part asks about it, and one number does not answer two questions."""

from math import pi

import pytest

from problem_bank.catalogue import Catalogue
from problem_bank.kit.settings import problem_from
from support.oracles import data_of, draws


def answers(problem):
    return {name: part.step.value for name, part in problem.parts.items()}


def test_the_shaft_stays_elastic_between_the_first_two_gears():
    shafts = [p for p in map(data_of, draws("shaft-stress-at-radius", 80)) if p.loading == "gears"]
    stresses = [
        16 * p.torque_at_a * p.diameter / (pi * (p.diameter**4 - getattr(p, "inner_diameter", 0) ** 4)) for p in shafts
    ]
    assert max(stresses) < 150e6


def test_the_two_theories_call_for_diameters_that_marking_tells_apart():
    found = map(answers, draws("shaft-diameter-failure-theories", 120))
    assert min(abs(a["diameter_tresca"] / a["diameter_von_mises"] - 1) for a in found) > 0.02


SHAFT = {"diameter": "50 mm", "power": "80 kW", "speed": "240 rpm", "shear_modulus": "76 GPa"}
STEEL = {"youngs_modulus": "210 GPa", "poisson_ratio": "0.3"}
GAUGED = STEEL | {"strain_x": "700 um/m", "strain_y": "-400 um/m"}
PLATE = STEEL | {"normal_stress_x": "80 MPa"}


@pytest.mark.parametrize(
    ("template", "givens", "name", "fair", "unfair", "objection"),
    [
        # It twists by 3.9° a metre.
        ("power-shaft-stress", SHAFT, "length", "2.5 m", "2.7 m", "twist more than"),
        # Von Mises's stress is 299 MPa and 322 MPa, either side of 0.7 of a strong steel's 450 MPa.
        ("principal-strains", GAUGED, "shear_strain", "1800 um/m", "2000 um/m", "elastic"),
        ("plane-stress-hookes-law", PLATE, "normal_stress_y", "70 MPa", "80 MPa", "tied"),
    ],
)
def test_a_poor_draw_is_objected_to(template, givens, name, fair, unfair, objection):
    def objections(value):
        return problem_from(Catalogue().template(template), givens | {name: value}).solution.objections

    assert objections(fair) == []
    assert objection in " ".join(objections(unfair))
