"""Answers that are formulas, from marking to each place where students meet it."""

import json
import random

import pikepdf
import pytest

import loadcase
from generator.edition.problems import recorded
from generator.rules import usual_rules
from graders.marking import Scanned, Typed, mark_problem
from problem_bank import Number, Symbol, pi, root, sin
from problem_bank.catalogue import Catalogue
from problem_bank.kit.expressions import ExpressionStep, Variable
from problem_bank.kit.settings import problem_from
from problem_bank.quantities.reading import read_formula
from problem_bank.quantities.units import unit
from support.classes import ADA, ROSTER, one, read_rows, verdicts, write_table
from support.formulas import TEMPLATE
from support.serving import client_for

GIVENS = {"load": "4 kN", "length": "2 m", "modulus": "200 GPa", "second_moment": "4e7 mm^4"}
BRACKET = problem_from(Catalogue({"bracket.py": TEMPLATE}).template("bracket"), GIVENS)
# The reactions are 9 and 3 kN, so beyond the load V = −3 and M = 24 − 3x.
BEAM = problem_from(
    Catalogue().template("simple-beam-point-loads"),
    {"length": "8 m", "point_load_1": "12 kN", "point_load_1_position": "2 m"},
)


def marked(problem, kind=Typed, **typed):
    issued = recorded("p", 1, problem, typed)
    answers = {answer.label: [kind(typed[answer.name])] for answer in issued.answers}
    return mark_problem(issued, problem, answers, usual_rules("p"))


def outcomes(problem, **typed):
    return [mark.slip.id if mark.slip else mark.reason for mark in marked(problem, **typed)]


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("4x - 8", "matches_key"),
        ("M(x) = −4(2 − x) kN·m", "matches_key"),
        ("4000X-8000 N*m for 0 < x < 2", "matches_key"),
        ("=4,01*x-8", "matches_key"),
        ("4.2x - 8", "unexplained"),
        ("4x - 8 + 0.3x(2-x)", "unexplained"),
        ("-4", "unexplained"),
        ("sqrt(x - 1)", "unexplained"),
        ("8 - 4x", "sign-reversed"),
        ("4000x - 8000", "unit-not-converted"),
        ("-4x", "arm-from-wall"),
        ("-P(L - x)", "unreadable"),
        ("4x - 8 MPa", "unreadable"),
        ("8/2x - 8", "ambiguous"),
        ("n/a", "no_answer"),
    ],
)
def test_a_formula_with_coefficients(text, outcome):
    assert outcomes(BRACKET, moment=text) == [outcome]


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("PL^3/3EI", "matches_key"),
        ("δ = PL³/(3EI)", "matches_key"),
        ("0.333*P*L^3/E/I", "matches_key"),
        ("PL^3/48EI", "span-formula"),
        ("PL^2/(3EI)", "length-not-cubed"),
        ("PL^3/(3.3EI)", "unexplained"),
        ("PL/(3EI)", "wrong_dimension"),
        ("P + L", "wrong_dimension"),
        ("1.333", "wrong_dimension"),
        # This is right at the student's own numbers, and nowhere else.
        ("L/1500", "unexplained"),
        ("PL^4/3EI", "ambiguous"),
    ],
)
def test_a_formula_in_symbols(text, outcome):
    assert outcomes(BRACKET, deflection=text) == [outcome]


def test_a_formula_follows_from_a_wrong_number():
    typed = {"reaction_1": "10", "shear_equation": "-2", "moment_equation": "10x - 12(x-2)"}
    assert [mark.verdict for mark in marked(BEAM, **typed)] == ["wrong", "follow_through", "follow_through"]
    assert outcomes(BEAM, reaction_1="9", moment_equation="10x - 12(x-2)") == ["matches_key", "unexplained"]
    assert outcomes(BEAM, moment_equation="3x - 24") == ["hogging-as-positive"]


def test_formulas_and_numbers_follow_from_a_wrong_formula():
    marks = marked(BRACKET, stiffness="5EI/L^3", deflection="PL^3/5EI", deflection_value="0.8")
    assert [mark.verdict for mark in marks] == ["wrong", "follow_through", "follow_through"]
    assert outcomes(BRACKET, moment="3x - 7", quarter_moment="-5.5") == ["unexplained", "own_answers"]


def test_zeros_earn_nothing():
    assert [mark.score for mark in marked(BRACKET, moment="0", quarter_moment="0")] == [0, 0]


def test_a_handwritten_formula_goes_to_a_person():
    assert [mark.reason for mark in marked(BEAM, Scanned, reaction_1="12-3", shear_equation="-3")] == [
        "unsure_reading"
    ] * 2


def test_no_formula_stops_the_marker():
    pieces = [
        *"xxPLEI+-*/^()0123.",
        "sqrt(",
        "ln(",
        "exp(",
        "tan(",
        "abs(",
        "^30",
        "1e99",
        "(1e99-1e99+1)",
        "^-9",
        "^.5",
    ]
    chance, reasons = random.Random(4), set()
    for _ in range(1500):
        typed = {name: "".join(chance.choices(pieces, k=chance.randint(1, 5))) for name in ("moment", "stiffness")}
        marks = marked(BRACKET, **typed, quarter_moment="-5", deflection="PL^3/(4EI)", deflection_value="2")
        reasons.update(mark.reason for mark in marks)
    assert {"unreadable", "unexplained", "wrong_dimension"} <= reasons


def test_a_key_that_is_no_polynomial_is_printed_in_its_units():
    x, L, sag = Variable("x", 0, 4, unit("m")), Symbol("L", 4000, "mm"), Symbol("a", 0.02, "m")
    curve = sag * sin(pi * x / L) + root(x * L) / 1000
    key = ExpressionStep("curve", "v", curve, curve, unit("mm"), [x], "")
    assert read_formula(key.value, {"x": Number(1)}).value == pytest.approx(20 * 0.5**0.5 + 2, rel=1e-4)


@pytest.fixture
def course(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "bracket.py").write_text(TEMPLATE, encoding="utf-8")
    (tmp_path / "roster.csv").write_text(ROSTER, encoding="utf-8")
    beam = "{template: simple-beam-trapezoidal-load, parts: [reaction_1, shear_equation, moment_equation]}"
    (tmp_path / "quiz.yaml").write_text(f"title: Quiz\nseed: s\nproblems:\n- template: bracket\n- {beam}\n")
    return tmp_path


def test_the_audit_passes(course):
    assert loadcase.audit(["bracket"], variants=3, course=course)[0]["problems"] == []


def test_the_key_is_marked_right_from_a_table_and_from_a_filled_paper(course):
    out = course / "quiz"
    loadcase.build(course / "quiz.yaml", out, roster=course / "roster.csv")
    keys = {row["part"]: row["answer"] for row in read_rows(out / "key.csv") if row["student_id"] == ADA}
    table = write_table(course / "answers.csv", [["student_id", *keys], [ADA, *keys.values()]])
    with pikepdf.open(next((out / "papers").glob(f"*{ADA}*.pdf"))) as paper:
        for field in paper.Root.AcroForm.Fields:
            field.V = keys.get(str(field.T), "")
        paper.save(course / "filled.pdf")
    for hand_in in (table, course / "filled.pdf"):
        assert verdicts(one(loadcase.grade(out, hand_in, only=True), ADA)) == ["correct"] * 8


@pytest.mark.parametrize("lms", ["moodle", "canvas", "qti21"])
def test_an_export_leaves_formulas_out_and_says_so(course, lms):
    result = loadcase.export(course / "quiz.yaml", course / "bank", to=lms, variants=1)
    variants = json.loads((course / "bank" / "edition.json").read_bytes())["variants"]
    asked = {answer["name"] for variant in variants for answer in variant["problems"][0]["answers"]}
    assert asked == {"quarter_moment", "deflection_value", "reaction_1"}
    assert all(f"'{name}'" in str(result) for name in ("moment", "stiffness", "deflection", "moment_equation"))


def test_the_echo_is_typeset(course):
    formula = {"variables": {"P": "kN", "L": "m", "w": "kN/m"}, "unit": "kN*m", "in_symbols": True}
    with client_for(course) as client:
        texts = ("P^2/2w", "<b>P")
        good, bad = (client.post("/api/v1/readings", json={"text": t, "unit": "", "formula": formula}) for t in texts)
    assert "<mfrac>" in good.json()["mathml"]
    assert bad.json()["mathml"] == "" != bad.json()["message"]


def test_a_comma_groups_thousands_on_a_us_paper_alone():
    givens = {"point_load_1": "18.68 kip", "length": "8 ft", "point_load_1_position": "2 ft"}
    assert outcomes(problem_from(BEAM.template, givens), reaction_1="14,010 lb") == ["matches_key"]
    assert outcomes(BEAM, reaction_1="9,000 N") == ["ambiguous"]


def test_a_formula_of_zero_is_named_if_a_slip_gives_it():
    """With the whole load on the first support, no shear is left beyond midspan."""
    givens = {"placing": "midspan", "length": "5 m", "central_load": "36 kN"}
    [mark] = marked(problem_from(Catalogue().template("simple-beam-point-loads"), givens), shear_equation="0")
    assert (mark.slip.id, mark.score) == ("whole-load-on-one-support", 0)
