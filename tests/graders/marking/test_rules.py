"""Each rule of docs/marking.md, on problems whose numbers are worked by hand here."""

from math import pi

import pytest

from generator.edition.problems import restored_if_possible
from graders.marking import Drawn, Ruling, Scanned, Typed, Unseen, mark_problem
from loadcase.folders import read_edition
from support.classes import Class

OWN_TEMPLATE = """
from problem_bank import Given, Measure, Range, Sign, Slip, Template, smallest


class Bracket(Template):
    id = "bracket"
    title = "Bracket"
    statement = "A load of {{ load }} acts on an arm of {{ arm }}."
    load = Given("P", Range(10, 90, step=10, unit="kN"))
    arm = Given("a", Range(1, 9, step=1, unit="m"))

    def solve(self, work):
        P, a = self.load, self.arm

        def ask(name, formula, unit, sign, slips=None):
            return work.answer(name, "X", formula, unit, ask="Find it.", why="So.", sign=sign, slips=slips or {})

        force = ask("force", -2 * P, Measure.FORCE, Sign.TENSION, {Slip("fiftyfold", "Too much."): -100 * P})
        moment = ask("moment", force * a, Measure.MOMENT, Sign.SAGGING)
        ask("size", abs(moment) / 4, Measure.MOMENT, Sign.MAGNITUDE)
        ask("same", 1 * force, Measure.FORCE, Sign.TENSION)
        ask("remainder", force + 2.9 * P, Measure.FORCE, Sign.TENSION)
        ask("zero", 0 * P, Measure.FORCE, Sign.TENSION)
        limits = [ask(f"limit_{n}", n * a, "m", Sign.MAGNITUDE) for n in (2, 3)]
        ask("least", smallest(*limits), "m", Sign.MAGNITUDE)
        shares = {"near": 1, "middle": 2, "far": 4}
        end = work.choice("end", "near", list(shares), ask="Which?", why="So.", slips={Slip("ends", "Swapped."): "far"})
        ask("share", shares[end] * P, Measure.FORCE, Sign.MAGNITUDE)
"""
ASSIGNMENT = """\
title: Rules
problems:
  - template: 305
    givens: {torque: 12 kN*m, length: 6 m, allowable_twist: 3 deg, shear_modulus: 83 GPa}
  - template: 425
    hand_marked: [{name: diagrams, ask: Sketch them.}]
    givens:
      length: 7 m
      support_1_position: 0 m
      support_2_position: 6 m
      point_load_1: 60 kN
      point_load_1_position: 2 m
      point_load_2: 30 kN
      point_load_2_position: 7 m
  - template: bracket
    givens: {load: 50 kN, arm: 3 m}
  - template: shaft-diameter-for-torque
    id: choices
    multiple_choice: 4
"""


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    home = tmp_path_factory.mktemp("rules")
    (home / "templates").mkdir()
    (home / "templates" / "bracket.py").write_text(OWN_TEMPLATE, encoding="utf-8")
    return read_edition(Class.built(home, ASSIGNMENT, "id\n1\n").folder)


@pytest.fixture
def mark(edition):
    def marked(problem, rulings=None, is_live=True, **typed):
        """The mark of each part that is named, in that order."""
        issued = edition.variants[0].problems[problem]
        labels = {part.name: part.label for part in issued.parts}
        answers = {labels[name]: text if isinstance(text, list) else [Typed(str(text))] for name, text in typed.items()}
        live = restored_if_possible(issued, edition.templates) if is_live else None
        ruled = {labels[name]: ruling for name, ruling in (rulings or {}).items()}
        parts = {part.name: part for part in mark_problem(issued, live, answers, edition.rules, ruled)}
        return [parts[name] for name in typed]

    return marked


SHAFT, BEAM, BRACKET, CHOICES = range(4)
OK, ON, NO = "correct", "follow_through", "wrong"


def verdicts(parts):
    return [part.verdict for part in parts]


def reasons(parts):
    return [part.reason for part in parts]


@pytest.mark.parametrize(
    ("text", "verdict"), [("-101", OK), ("-99", OK), ("-0.101 MN", OK), ("-101.001", NO), ("-98.999", NO)]
)
def test_the_tolerance_is_one_per_cent_with_its_ends(mark, text, verdict):
    assert verdicts(mark(BRACKET, force=text)) == [verdict]


@pytest.mark.parametrize(("text", "verdict"), [("0", OK), ("3.5e-15", OK), ("-0.9", OK), ("1.1", NO)])
def test_a_true_zero_has_a_floor_from_the_problems_own_scale(mark, text, verdict):
    assert verdicts(mark(BRACKET, zero=text)) == [verdict]


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ({"force": "100"}, NO),
        ({"force": "100 kN compressive"}, OK),
        ({"force": "100 (T)"}, NO),
        ({"force": "-100 tension"}, "review"),
        ({"force": "100 hogging"}, "review"),
        ({"moment": "300 hogging"}, OK),
        ({"size": "75"}, OK),
        ({"size": "-75"}, OK),
        ({"size": "75 hogging"}, OK),
    ],
)
def test_a_part_wants_a_sign_by_its_own_convention_or_a_magnitude(mark, typed, verdict):
    assert verdicts(mark(BRACKET, **typed)) == [verdict]


def test_a_wrong_dimension_is_wrong_and_says_so(mark):
    [part] = mark(BRACKET, force="-100 MPa")
    assert (part.verdict, part.reason) == (NO, "wrong_dimension")


@pytest.mark.parametrize("text", ["-100,000 N", "-100,000", "-100 or -50", "-1 x 102", "(100)"])
def test_text_with_two_meanings_is_not_read_towards_the_key(mark, text):
    [part] = mark(BRACKET, force=text)
    assert (part.verdict, part.typed) == ("review", text)


@pytest.mark.parametrize("text", ["-", "—", "?", "N/A", "no answer", "Absent"])
def test_a_dash_is_no_answer(mark, text):
    assert verdicts(mark(BRACKET, force=text)) == ["blank"]


@pytest.mark.parametrize(
    "stress", [16 * 12e6 / (pi * 100**3), 83e3 * (3 * pi / 180) * 100 / (2 * 6000)], ids=["torque", "twist"]
)
def test_a_wrong_diameter_follows_through_by_either_formula(mark, stress):
    assert verdicts(mark(SHAFT, diameter=100, max_shear_stress=f"{stress:.3g}")) == [NO, ON]
    assert verdicts(mark(SHAFT, diameter=100, max_shear_stress=f"{stress * 1.08:.3g}")) == [NO, NO]


@pytest.mark.parametrize(
    ("reactions", "shear", "moment"),
    [
        # 60 kN at 2 m, and 30 kN at 7 m, beyond the support at 6 m. The true reactions are 35 and 55 kN.
        ((40, 55), 40 - 60, 40 * 2),
        ((35, 60), 30 - 60, 60 * 4 - 30 * 5),
    ],
    ids=["from the left", "from the right"],
)
def test_a_wrong_reaction_follows_through_from_either_end(mark, reactions, shear, moment):
    typed = dict(zip(("reaction_1", "reaction_2"), reactions, strict=True))
    parts = mark(BEAM, **typed, shear_left_of_support=shear, max_sagging_moment=moment)
    assert (sorted(verdicts(parts[:2])), verdicts(parts[2:])) == ([OK, NO], [ON, ON])


def test_the_second_reaction_follows_from_the_first_by_balancing_the_loads(mark):
    assert verdicts(mark(BEAM, reaction_1=40, reaction_2=90 - 40)) == [NO, ON]


def test_the_key_is_correct_even_after_a_wrong_answer(mark):
    assert verdicts(mark(BRACKET, force=-80, moment=-300)) == [NO, OK]


@pytest.mark.parametrize(("force", "verdict"), [(-983, ON), (-10.3, ON), (100, ON), (-1037, NO), (-9.63, NO), (0, NO)])
def test_an_unexplained_answer_carries_only_within_a_factor_of_ten(mark, force, verdict):
    assert verdicts(mark(BRACKET, force=force, moment=force * 3)) == [NO, verdict]


def test_a_named_slip_is_named_and_carries_however_far_out_it_is(mark):
    parts = mark(BRACKET, force=-5000, moment=-15000)
    assert (verdicts(parts), parts[0].slip.id) == ([NO, ON], "fiftyfold")


def test_a_slip_is_named_from_the_students_own_earlier_answer(mark):
    # With the diameter for the radius, the stress is doubled.
    parts = mark(SHAFT, diameter=90, max_shear_stress=32 * 12e6 / (pi * 90**3))
    assert verdicts(parts) == [NO, NO]
    assert (parts[0].slip, {each.id for each in parts[1].diagnoses}) == (None, {"diameter-for-radius", "i-for-j"})


def test_a_slip_in_a_step_that_is_not_asked_is_named_and_its_effect_is_charged_once(mark):
    diameter = (32 * 12e6 * 6000 / (pi * 83e3 * 3)) ** 0.25
    parts = mark(SHAFT, diameter=f"{diameter:.3g}", max_shear_stress=f"{16 * 12e6 / (pi * diameter**3):.3g}")
    assert (verdicts(parts), parts[0].slip.id) == ([NO, ON], "degrees-for-radians")


def test_an_answer_that_rightly_repeats_a_wrong_one_counts_only_beside_real_working(mark):
    assert reasons(mark(BRACKET, force=-83.7, moment=-251.1, same=-83.7))[1:] == ["own_answers", "own_answers"]
    assert reasons(mark(BRACKET, force=-83.7, moment=-177, same=-83.7))[1:] == ["unexplained", "repeat"]
    assert reasons(mark(BRACKET, force=-83.7, moment=-84.9, same=-84.3))[1:] == ["repeat", "repeat"]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        # The limits are 6 and 9 m.
        ({"limit_2": 5.13, "limit_3": 9, "least": 5.13}, [NO, OK, ON]),
        # The arm was read as 4 m.
        ({"limit_2": 8, "limit_3": 12, "least": 8}, [NO, ON, ON]),
        ({"limit_2": 8.31, "limit_3": 7.13, "least": 7.13}, [NO, NO, NO]),
        ({"limit_2": 8.31, "limit_3": 7.13, "least": 7.13, "force": -100}, [NO, NO, NO, OK]),
        ({"limit_2": 8, "limit_3": 12, "least": 12}, [NO, ON, NO]),
        ({"limit_2": 5.13, "least": 5.13}, [NO, NO]),
    ],
    ids=["one wrong", "one mistake", "two guesses", "two guesses beside a right answer", "wrongly picked", "alone"],
)
def test_picking_the_least_of_ones_own_answers_is_more_than_a_repeat(mark, typed, expected):
    assert verdicts(mark(BRACKET, **typed)) == expected


@pytest.mark.parametrize(
    ("end", "share", "expected"),
    [("far", 200, [NO, ON]), ("far", 50, [NO, OK]), ("middle", 100, [NO, NO]), ("near", 200, [OK, NO])],
)
def test_a_wrong_choice_carries_if_it_is_a_named_slip(mark, end, share, expected):
    assert verdicts(mark(BRACKET, end=end, share=share)) == expected


@pytest.mark.parametrize(
    ("force", "remainder", "verdict"),
    [
        # The remainder is 145 more than the force, which stands for anything within 0.5 of it.
        (-125, 20.65, ON),
        (-125, 20.75, NO),
        (-140, 5.24, ON),
        (-140, 5.3, NO),
    ],
)
def test_the_band_widens_for_rounding_to_at_most_five_per_cent(mark, force, remainder, verdict):
    assert verdicts(mark(BRACKET, force=force, remainder=remainder)) == [NO, verdict]


def test_a_right_answer_at_the_edge_of_its_band_carries_too(mark):
    assert verdicts(mark(SHAFT, diameter=115, max_shear_stress=16 * 12e6 / (pi * 115**3))) == [OK, ON]


def test_multiple_choice_by_letter_or_by_number(edition, mark):
    answer = edition.variants[0].problems[CHOICES].answers[0]
    right = min(range(4), key=lambda index: abs(answer.offered[index] - answer.value))
    texts = {"ABCD"[right]: OK, f"({'abcd'[right]})": OK, answer.offered[right]: OK, "ABCD"[right - 1]: NO}
    texts |= {"A or B": "review", "E": "review", answer.offered[right] * 1.05: "review"}
    assert {text: mark(CHOICES, diameter=text)[0].verdict for text in texts} == texts


@pytest.mark.parametrize(
    ("handed", "reason"),
    [
        ([], "no_answer"),
        ([Typed("-0.1", unit="MN")], "matches_key"),
        ([Typed("-100"), Typed("-0.1 MN"), Typed("-")], "matches_key"),
        ([Typed("-100"), Typed("-90")], "sheets_disagree"),
        ([Typed("see overleaf")], "unreadable"),
        ([Typed("-100,000")], "ambiguous"),
        ([Scanned("-100")], "matches_key"),
        ([Scanned("-100", is_sure=False)], "unsure_reading"),
        ([Scanned("", is_sure=False)], "unsure_reading"),
        ([Unseen()], "unseen"),
        ([Unseen(), Typed("-100")], "matches_key"),
    ],
)
def test_each_kind_of_answer_has_its_reason(mark, handed, reason):
    assert reasons(mark(BRACKET, force=handed)) == [reason]


@pytest.mark.parametrize(
    ("handed", "reason"),
    [
        ([], "no_answer"),
        ([Unseen()], "unseen"),
        ([Scanned("", "crop")], "by_hand"),
        ([Typed("It sags.")], "by_hand"),
        ([Drawn("{}")], "no_answer"),
        ([Drawn('{"shear": [{"start": 35, "end": 35}, {}, {}]}')], "drawing_unfinished"),
        ([Drawn('{"shear": [{"start": 20, "end": 35}, {}, {}]}')], "drawing_fault"),
    ],
)
def test_a_hand_marked_part_is_unseen_on_paper_and_blank_where_nothing_was_sent(mark, handed, reason):
    assert reasons(mark(BEAM, diagrams=handed)) == [reason]


@pytest.mark.parametrize(
    ("ruling", "expected", "share"),
    [
        (Ruling(comment="Untidy."), ["unreadable", "unexplained"], 0),
        (Ruling(reading="-83.7"), ["unexplained", "own_answers"], 0),
        (Ruling(share=0.5), ["lower_score_given", "unexplained"], 0.5),
        (Ruling(share=1), ["full_score_given", "unexplained"], 1),
        (Ruling("-100", 1, is_conflict=True), ["markers_disagree", "unexplained"], 0),
    ],
)
def test_a_reading_carries_and_a_score_changes_its_own_part_alone(mark, ruling, expected, share):
    parts = mark(BRACKET, {"force": ruling}, force="smudged", moment=-83.7 * 3)
    assert (reasons(parts), parts[0].score / parts[0].max_score) == (expected, share)


def test_without_its_template_only_the_stored_key_is_settled(mark):
    parts = mark(BRACKET, is_live=False, force="-0.1005 MN", moment=-240, size="75 MPa", same="", end="near")
    assert reasons(parts) == ["matches_key", "no_template", "no_template", "no_answer", "matches_key"]
