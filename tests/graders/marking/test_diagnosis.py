"""One mistake is found, named and charged for once. The students' answers are worked here by textbook formulas."""

import random
from collections import Counter
from math import atan, cos, degrees, hypot, pi, sin

import pytest

from graders.marking import rubric_of
from graders.marking.diagnosis import kinds
from problem_bank.catalogue import Catalogue
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.kit.settings import problem_from
from problem_bank.kit.steps import ChoiceStep, Step
from support.classes import ADA, BJORN, Class, one, read_rows, write_table
from support.commands import ROOT, page_texts, run
from support.mistaken_students import GENERAL_KINDS, draws, marks_of, trial
from support.unfamiliar_templates import UNFAMILIAR

SHAFT = {
    **{"diameter": "65 mm", "length": "1.2 m", "torque": "2.25 kN*m", "shear_modulus": "81 GPa"},
    **{"position": "0.7 m", "radius_of_interest": "21 mm"},
}


def marked(template, givens, answers, figures=3):
    problem = problem_from(Catalogue().template(template), givens)
    texts = [each if isinstance(each, str) else f"{each:.{figures}g}" for each in answers]
    return marks_of(problem, dict(zip(problem.usual_parts, texts, strict=True)))


def shaft(d=65, T=2.25e6, G=81e3, J=None, in_stress=1):
    """In newtons and millimetres: the stress, two twists, and a strain in millionths."""
    J = J or pi * d**4 / 32
    twist = T * 1200 / (G * J)
    return [in_stress * T * d / 2 / J, degrees(twist), degrees(twist) * 700 / 1200, 21 * twist / 1200]


def ids(mark):
    return [diagnosis.id for diagnosis in mark.diagnoses]


def cost(marks):
    return sum(mark.verdict == "wrong" for mark in marks)


def test_the_shaft_is_worked_rightly_here():
    assert {mark.reason for mark in marked("shaft-stress-and-twist", SHAFT, shaft())} == {"matches_key"}


@pytest.mark.parametrize(
    ("answers", "slip"),
    [
        (shaft(d=32.5), "radius-for-diameter-throughout"),
        (shaft(d=130), "diameter-for-radius-throughout"),
        (shaft(J=pi * 32.5**4 / 32), "radius-for-diameter-in-step"),
        (shaft(J=pi * 130**4 / 32), "diameter-for-radius-in-step"),
        (shaft(T=2.25e3), "unit-not-converted"),
        (shaft(G=81), "unit-not-converted"),
        (shaft(J=65**4 / 32), "factor-dropped"),
        (shaft(J=pi * 65**3 / 32), "wrong-power"),
        (shaft(d=56), "digits-transposed"),
        (shaft(J=1.57e6), "digits-transposed"),
        (shaft(d=68), "given-miscopied"),
        (shaft(J=pi * 65**4 / 64), "i-for-j"),
        # The twist shows that J was right.
        (shaft(in_stress=2), "diameter-for-radius"),
    ],
)
def test_one_mistake_is_named_first_and_costs_one_part(answers, slip):
    marks = marked("shaft-stress-and-twist", SHAFT, answers)
    assert ([ids(mark)[0] for mark in marks if mark.verdict == "wrong"]) == [slip]


def test_a_tie_stays_a_tie_until_a_later_part_decides():
    stress, *rest = shaft(in_stress=2)
    assert set(ids(marked("shaft-stress-and-twist", SHAFT, [stress, "", "", ""])[0])) == {
        "i-for-j",
        "diameter-for-radius",
    }
    assert "i-for-j" not in ids(marked("shaft-stress-and-twist", SHAFT, [stress, *rest])[0])


def test_a_general_slip_points_to_its_step_with_the_students_own_numbers():
    [diagnosis, *_] = marked("shaft-stress-and-twist", SHAFT, shaft(J=1.57e6))[0].diagnoses
    assert diagnosis.step == "polar_moment"
    assert "$J$ = 1.57 × 10⁶ mm⁴" in diagnosis.text and "46.6 MPa" in diagnosis.text


@pytest.mark.parametrize(
    ("template", "part"),
    [("poisson-lateral-change", "length_change"), ("tapered-bar-elongation", "extension")],
)
def test_metres_in_a_box_for_millimetres_are_blamed_on_the_answers_own_unit(template, part):
    problem = Recipe(Catalogue().template(template), "si").draw(seeded("metres"))
    typed = dict.fromkeys(problem.usual_parts, "") | {part: f"{problem.parts[part].step.value:.4g}"}
    [first, *_] = next(mark.diagnoses for mark in marks_of(problem, typed) if mark.name == part)
    assert (first.id, first.step, first.givens) == ("unit-not-converted", part, ())


def test_two_mistakes_are_both_named():
    stress, twist, *_ = shaft(T=2.52e6, G=81)
    marks = marked("shaft-stress-and-twist", SHAFT, [stress, twist, "", ""], figures=4)
    assert [ids(mark)[:1] for mark in marks[:2]] == [["digits-transposed"], ["unit-not-converted"]]


STRAINS = {"strain_x": "610 um/m", "strain_y": "-200 um/m", "shear_strain": "360 um/m"}
PLANE = {"normal_stress_x": "-40 MPa", "normal_stress_y": "125 MPa", "shear_stress": "40 MPa", "angle": "35 deg"}
TEE = {
    **{"flange_width": "140 mm", "flange_thickness": "30 mm", "web_thickness": "25 mm", "web_height": "140 mm"},
    **{"shear_force": "130 kN", "bending_moment": "21 kN*m"},
}


def on_a_plane(x, y, shear, double_angle):
    normal = (x + y) / 2 + (x - y) / 2 * cos(double_angle) + shear * sin(double_angle)
    return [normal, -(x - y) / 2 * sin(double_angle) + shear * cos(double_angle), x + y - normal]


def strains(half_shear):
    radius = hypot(405, half_shear)
    return [205 + radius, 205 - radius, 2 * radius, degrees(atan(half_shear / 405)) / 2]


@pytest.mark.parametrize(
    ("template", "givens", "answers", "slip"),
    [
        ("stress-on-inclined-plane", PLANE, on_a_plane(-40, 125, 40, 70), "angle-not-converted"),
        ("stress-on-inclined-plane", PLANE, on_a_plane(40, 125, 40, pi * 70 / 180), "sign-reversed"),
        ("stress-on-inclined-plane", PLANE, on_a_plane(-40, 0, 40, pi * 70 / 180), "term-dropped"),
        ("stress-on-inclined-plane", PLANE, on_a_plane(-40, 40, 125, pi * 70 / 180), "givens-exchanged"),
    ],
)
def test_mistakes_in_plane_stress_and_strain(template, givens, answers, slip):
    marks = marked(template, givens, answers)
    assert (ids(marks[0])[0], cost(marks)) == (slip, 1)


def test_a_shear_strain_that_is_not_halved_costs_one_part_though_it_reaches_the_angle():
    marks = marked("principal-strains", STRAINS, strains(360))
    assert ("shear-strain-not-halved" in ids(marks[0]), marks[-1].reason, cost(marks)) == (True, "same_mistake", 1)


def test_a_centroid_measured_from_the_other_face_is_named():
    from_top = (140 * 30 * 15 + 25 * 140 * 100) / (140 * 30 + 25 * 140)
    [centroid, *_] = marked("tee-section-shear", TEE, [from_top, "", "", "", ""])
    assert ids(centroid)[0] == "other-quantity"


def test_a_halved_given_may_be_a_miscopied_digit():
    givens = {"unknown": "stress", "diameter": "1000 mm", "wall_thickness": "10 mm", "pressure": "2 MPa"}
    first, _ = marked("thin-sphere-design", givens, [1 * 500 / 20, 1 * 500 / 40])
    assert ids(first)[0] == "radius-for-diameter-throughout"
    first, *_ = marked("shaft-stress-and-twist", SHAFT | {"torque": "4 kN*m"}, shaft(T=2e6))
    assert {"factor-of-two", "given-miscopied"} <= set(ids(first))


def test_exchanged_positions_are_found_though_the_formulas_show_only_lever_arms():
    givens = {"length": "10 m", "point_load_1": "30 kN", "point_load_2": "70 kN"}
    givens |= {"point_load_1_position": "2 m", "support_2_position": "7 m", "point_load_2_position": "9 m"}
    # The support is put at 9 m and the second load at 7 m.
    right = (30 * 2 + 70 * 7) / 9
    problem = problem_from(Catalogue().template("general-beam"), givens)
    typed = dict.fromkeys(problem.usual_parts, "") | {"reaction_1": f"{100 - right:.4g}", "reaction_2": f"{right:.4g}"}
    first, second, *_ = marks_of(problem, typed)
    assert (ids(first)[0], second.verdict) == ("givens-exchanged", "follow_through")


def test_answers_that_agree_with_one_wrong_hidden_value_cost_one_part():
    def fixed_shaft(first):
        second = pi * 60**4 / 32
        torque = 1.8e6 / (1 + 37 * second / (28 * first))
        rest = 1.8e6 - torque
        return [
            torque / 1e3,
            rest / 1e3,
            torque * 35 / first,
            rest * 30 / second,
            degrees(torque * 950 / (28e3 * first)),
        ]

    givens = {"segment_1_shear_modulus": "28 GPa", "segment_2_shear_modulus": "37 GPa", "torque": "1800 N*m"}
    givens |= {"segment_1_diameter": "70 mm", "segment_2_diameter": "60 mm"}
    givens |= {"segment_1_length": "950 mm", "segment_2_length": "950 mm"}
    marks = marked("fixed-fixed-shaft", givens, fixed_shaft(1.413e6), figures=4)
    assert [mark.reason for mark in marks[:3]] == ["hidden_error", "own_answers", "same_mistake"]
    assert (cost(marks), marks[0].slip.step) == (1, "segment_1_polar_moment")


def test_a_product_may_be_rounded_inside_a_step():
    givens = {"youngs_modulus": "200 GPa", "poisson_ratio": "0.29", "shear_stress": "35 MPa"}
    givens |= {"normal_stress_x": "30 MPa", "normal_stress_y": "95 MPa"}
    # 0.29 × 95 is 27.55, so the key is 12.25 millionths. With 27.6 it is 12.0.
    reasons = [marked("plane-stress-hookes-law", givens, [text, "", "", ""])[0].reason for text in ("12.0", "12.07")]
    assert reasons[0] == "rounded_working" and reasons[1] not in ("rounded_working", "matches_key")


@pytest.mark.parametrize(
    ("template", "answers"),
    [
        ("309", ["50", "50.4", "50.8", "51.1"]),
        ("309", ["1", "100", "200", "200"]),
        ("9.6", ["10", "10.1", "10.2", "10.3", "10.28"]),
        ("9.6", ["1", "1", "10", "20", "10"]),
    ],
)
def test_near_repeats_and_a_pick_from_guesses_earn_nothing(template, answers):
    found, _ = Catalogue().find(template)
    assert sum(mark.score for mark in marked(found.id, found.examples[template], answers)) == 0


def test_simulated_students_are_diagnosed_and_guessers_are_not():
    problems = [*draws(list(Catalogue())[1::4], 1, seed=3), *draws(UNFAMILIAR, 4, seed=3)]
    counts, _ = trial(problems, seed=3)
    general = sum((counts[kind] for kind in GENERAL_KINDS), Counter())
    assert general["scripts"] > 300
    assert min(general["named"], general["once"]) >= 0.9 * general["scripts"]
    wild, repeats = counts["Wild guesses"], counts["Near repeats"]
    assert wild["named"] < 0.1 * wild["answers"]
    assert wild["earned"] < 0.02 * wild["answers"] and repeats["earned"] < 0.01 * repeats["answers"]


def test_no_numbers_however_wild_stop_the_marking():
    chance = random.Random(1)
    for problem in draws([*list(Catalogue())[::3], *UNFAMILIAR], 1, seed=4):
        for _ in range(6):
            typed = {}
            for name in problem.usual_parts:
                step = problem.parts[name].step
                key = step.result.number if isinstance(step, Step) else 0
                numbers = (key, -key, 2 * key, 0, 1e-300, 5e-324, 1e300, -1e99, key * chance.uniform(0.5, 2))
                is_choice = isinstance(step, ChoiceStep)
                typed[name] = chance.choice(step.choices) if is_choice else repr(chance.choice(numbers))
            assert all(0 <= mark.score <= mark.max_score for mark in marks_of(problem, typed))


def test_the_manual_lists_every_general_slip():
    manual = (ROOT / "docs" / "marking.md").read_text(encoding="utf-8")
    known = {kind.id for kind in vars(kinds).values() if isinstance(kind, kinds.Kind)}
    assert {name for name in known if f"`{name}`" not in manual} == set()


def test_a_step_counts_in_the_rubric_of_the_first_part_that_needs_it():
    problem = problem_from(Catalogue().template("shaft-stress-and-twist"), SHAFT)
    stress, twist, *_ = rubric_of(problem, problem.usual_parts).values()
    assert [(item.symbol, item.share) for item in stress] == [("J", 0.25), ("τ_max", 0.25), ("τ_max", 0.5)]
    assert [item.share for item in twist] == [0.5, 0.5]


@pytest.mark.parametrize(("policy", "scores"), [("none", [3, 3]), ("offer", [3, 3]), ("award", [3.25, 3.5])])
def test_method_marks_are_offered_or_awarded(tmp_path, policy, scores):
    problem = f"{{template: shaft-stress-and-twist, points: 4, givens: {SHAFT}}}"
    quiz = Class.built(tmp_path, f"title: Quiz\nmethod_marks: {policy}\nproblems: [{problem}]\n")
    # One has the wrong relation for J. The other has only left the torque in N·m.
    scripts = {ADA: shaft(J=pi * 32.5**4 / 32), BJORN: shaft(T=2.25e3)}
    typed = {
        who: {f"1{letter}": f"{value:.4g}" for letter, value in zip("abcd", answers, strict=True)}
        for who, answers in scripts.items()
    }
    result = quiz.grade(quiz.sheet(typed), feedback=policy == "award", engine="typst")
    assert [one(result, who)["score"] for who in scripts] == scores
    assert one(result, ADA)["parts"][0]["diagnoses"][0]["step"] == "polar_moment"
    assert "the radius was used" in (quiz.marks / "report.html").read_text(encoding="utf-8")
    rows = read_rows(quiz.marks / "review.csv")
    assert [row["proposed"] for row in rows] == ([] if policy == "none" else ["0.25", "0.5"])
    if policy == "offer":
        accepted = [list(rows[0]), list((rows[0] | {"score": rows[0]["proposed"]}).values())]
        assert one(quiz.grade(write_table(tmp_path / "accepted.csv", accepted)), ADA)["score"] == 3.25
        explained = run("explain", quiz.folder, ADA, *(f"{label}={text}" for label, text in typed[ADA].items())).stdout
        assert "radius-for-diameter-in-step" in explained and "[ ] 25% for the method of J" in explained
    if policy == "award":
        feedback = page_texts(next((quiz.marks / "feedback").glob(f"{ADA}*")))[0]
        assert "the radius was used" in feedback and "The method is right for" in feedback
