"""Stock sizes, and steps that an assignment asks on the way to an answer."""

import json
import math

import pytest

import loadcase
from generator.edition.problems import recorded
from generator.lms.questions import LmsQuestion
from generator.rules import ProblemRules, Rules, usual_rules
from graders.marking import Typed, mark_problem
from problem_bank.catalogue import Catalogue
from problem_bank.kit.settings import problem_from
from problem_bank.kit.tolerance import Tolerance
from support.classes import ADA, Class, one, verdicts, write_table
from support.oracles import draws

SIZING = Catalogue().template("shaft-diameter-for-torque")
# d = (16T/πτ)^(1/3) is 27.31 mm, and 1.268 in.
SI = problem_from(SIZING, {"torque": "200 N*m", "allowable_shear_stress": "50 MPa"})
US = problem_from(SIZING, {"torque": "4 kip*in", "allowable_shear_stress": "10 ksi"})


def reasons(problem, rules=None, **typed):
    issued = recorded("p", 1, problem, typed)
    answers = {answer.label: [Typed(typed[answer.name])] for answer in issued.answers}
    return [mark.reason for mark in mark_problem(issued, problem, answers, rules or usual_rules("p"))]


@pytest.mark.parametrize(("problem", "typed"), [(SI, "28"), (SI, "0.028 m"), (US, "1 5/16"), (US, "1.31")])
def test_a_smallest_size_may_be_rounded_up_to_stock(problem, typed):
    assert reasons(problem, diameter=typed) == ["stock_size"]


@pytest.mark.parametrize(("problem", "typed"), [(SI, "27"), (SI, "27.9"), (SI, "29"), (US, "1.25"), (US, "1.375")])
def test_no_other_size_will_do(problem, typed):
    assert reasons(problem, diameter=typed)[0] not in ("stock_size", "matches_key")


def test_a_closer_tolerance_rules_stock_sizes_out():
    assert reasons(SI, Rules({"p": ProblemRules(1, Tolerance(0.002))}), diameter="28") != ["stock_size"]


def test_a_stress_may_be_that_of_the_stock_size():
    givens = {"torque": "200 N*m", "length": "1 m", "allowable_twist": "3 deg", "shear_modulus": "80 GPa"}
    stress = 16 * 200e3 / (math.pi * 27**3)
    found = reasons(problem_from(SIZING, givens), diameter="27", max_shear_stress=f"{stress:.3g}")
    assert found == ["stock_size", "own_answers"]


def test_a_stock_size_follows_through():
    # With J = 55,000 mm⁴, d is 27.36 mm.
    givens = {"torque": "200 N*m", "length": "1 m", "allowable_twist": "3 deg", "shear_modulus": "80 GPa"}
    assert reasons(problem_from(SIZING, givens), polar_moment="55000", diameter="28")[1] == "own_answers"


def test_an_export_accepts_the_stock_size():
    [box] = LmsQuestion.of("", recorded("p", 1, SI, ["diameter"]), SI, usual_rules("p")).boxes
    assert [band.is_right for band in box.bands if band.low <= 28 <= band.high] == [True]


@pytest.mark.parametrize("template", Catalogue().ids)
def test_a_part_that_asks_for_the_smallest_diameter_says_so_in_its_unit(template):
    for part in next(draws(template)).parts.values():
        if any(words in part.ask for words in ("smallest diameter", "smallest outside diameter", "least diameter")):
            assert getattr(part.step, "safe_side", 1) == 1, part.name


STEPWISE = """\
title: Quiz
seed: tests
problems:
  - template: shaft-stress-and-twist
    parts: [max_shear_stress, polar_moment]
"""


def test_an_intermediate_step_is_asked_first_and_followed_through(tmp_path):
    quiz = Class.built(tmp_path, STEPWISE)
    code = next(student["codes"][0] for student in quiz.edition["students"] if student["id"] == ADA)
    [problem] = next(variant["problems"] for variant in quiz.edition["variants"] if variant["code"] == code)
    diameter = next(given["value"] for given in problem["givens"] if given["name"] == "diameter")
    polar_moment, stress = problem["answers"]
    assert (polar_moment["label"], polar_moment["value"]) == ("1a", pytest.approx(math.pi * diameter**4 / 32))
    row = [ADA, 1.37 * polar_moment["value"], stress["value"] / 1.37]
    table = write_table(tmp_path / "answers.csv", [["student_id", "1a", "1b"], row])
    assert verdicts(one(loadcase.grade(tmp_path / "quiz", table), ADA)) == ["wrong", "follow_through"]
    (tmp_path / "quiz.yaml").write_text(STEPWISE + "    tolerance: 40%\n")
    regraded = loadcase.grade(tmp_path / "quiz", table, assignment=tmp_path / "quiz.yaml")
    assert verdicts(one(regraded, ADA)) == ["correct", "correct"]


@pytest.mark.parametrize("lms", ["moodle", "canvas", "qti21"])
def test_an_intermediate_step_is_exported(tmp_path, lms):
    (tmp_path / "quiz.yaml").write_text(STEPWISE)
    loadcase.export(tmp_path / "quiz.yaml", tmp_path / "bank", to=lms, variants=1)
    variants = json.loads((tmp_path / "bank" / "edition.json").read_bytes())["variants"]
    assert variants[0]["problems"][0]["answers"][0]["name"] == "polar_moment"


def test_show_lists_what_can_be_asked_and_no_private_step():
    names = [part["name"] for part in loadcase.show("shaft-stress-and-twist")["on_request"]]
    assert "polar_moment" in names and "twist_angle_rad" not in names
