"""What hints and relations say in the cases where a solution's own lines would mislead or give the answer."""

import re
from dataclasses import replace

import pytest

from graders.tutoring import cues
from graders.tutoring.hints import Hints, graded_hints
from graders.tutoring.planting import planted
from graders.tutoring.relations import relations_of
from graders.tutoring.simplifying import simplified
from graders.tutoring.spoilers import short_of_choice, without_answers
from graders.tutoring.tracing import first_fault
from problem_bank.kit.exposition import Passage
from problem_bank.kit.steps import ChoiceStep, Step
from problem_bank.kit.wording import Wording
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.plain import text_of as printed
from problem_bank.quantities.terms import Symbol
from support.lessons import lesson_of, lesson_on, text_of

a, b, c = Symbol("a", 2, "m"), Symbol("b", 3, "m"), Symbol("c", 5, "m")


def hints_on(lesson, typed=None):
    return [text_of(*hint.passages).strip() for hint in Hints(lesson, lesson.marks(typed or {})).all]


def test_graded_hints_follow_the_order_of_the_page_and_each_part_has_its_own():
    lesson = lesson_on("shaft-diameter-for-torque")
    backwards = [replace(answer, label=label) for answer, label in zip(lesson.issued.answers[::-1], "ab", strict=True)]
    hints = graded_hints(lesson.problem, replace(lesson.issued, answers=backwards), lesson.rules, [])
    assert list(hints) == ["a", "b"]
    assert [hint.key for hint in hints["a"]] == list(lesson.leading_to([backwards[0].name]))
    assert [hint.key for hint in hints["b"]] == ["diameter"]


def test_a_conversion_says_what_to_convert_and_has_no_equation():
    assert re.fullmatch(
        r"The angle must be in radians\. Convert [\d.]+° to radians\.",
        hints_on(lesson_on("shaft-diameter-for-torque"))[0],
    )
    assert hints_on(lesson_on("fixed-fixed-shaft"))[-1] == "Multiply the radians by 180/π to get degrees."


def test_a_step_with_no_reason_of_its_own_borrows_that_of_its_twin():
    lesson = lesson_on("two-member-bracket-stress")
    *right, _ = lesson.asked
    hints = [each.partition(" Here ")[0] for each in hints_on(lesson, {name: lesson.key_text(name) for name in right})]
    assert hints == [
        "Find the area of the cross-section. A_BC = (π d_BC^2)/4",
        "Stress is force over area. σ_BC = F_BC/A_BC",
    ]


def test_a_hint_says_what_its_givens_are_but_no_result():
    lesson = lesson_on("shaft-stress-and-twist")
    diameter, torque = (f"{lesson.problem.givens[name].number:g}" for name in ("diameter", "torque"))
    assert re.search(rf"Here d = {diameter} mm and T = {torque} k?N·m\.$", hints_on(lesson)[1])


@pytest.mark.parametrize(
    ("reason", "kept"),
    [
        ("Glass is brittle: it cracks, so Rankine suits it.", "Glass is brittle: it cracks."),
        ("Curve 2 belongs to Rankine. It is a square.", ""),
        ("The curve is a square. So it is that of the oldest theory.", "The curve is a square."),
        ("Tresca's is a hexagon, and this is not.", ""),
    ],
)
def test_the_reason_for_a_choice_stops_short_of_any_choice(reason, kept):
    assert short_of_choice(reason, ChoiceStep("theory", "r", {"r": "Rankine", "t": "Tresca"}, reason)) == kept


def test_a_sentence_that_states_an_answer_is_left_out():
    step = Step("span", Symbol("L", 4.349, "m"), a, "", ())
    assert without_answers("Put $x$ = 4.35 m in. It has 4.35 kN on it.", [step]) == "It has 4.35 kN on it."


@pytest.mark.parametrize(("number", "unit"), [(7.48e6, "mm^4"), (-5.2e-4, ""), (35, "kN")])
@pytest.mark.parametrize("sentence", ["Use {} here.", "Use the result ({})."])
def test_an_answer_is_left_out_with_a_power_of_ten_or_in_brackets(number, unit, sentence):
    answer, other = Symbol("R", number, unit), Symbol("S", 1000 * number, unit)
    stated, kept = sentence.format(answer.printed), sentence.format(other.printed)
    assert without_answers(f"{stated} {kept}", [Step("result", answer, a, "", ())]) == kept


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (2 * (a * b / (2 * c)), "(a b)/c"),
        (a * b / c / 2, "(a b)/(2 c)"),
        (-(a - b * 2), "−a + 2 b"),
        (1 + a / b - 1, "a/b"),
        (a / b * (b / c), "a/c"),
        (0 * a / b + c, "c"),
    ],
)
def test_a_slip_is_written_as_a_person_would_write_it(term, text):
    assert printed(in_symbols(simplified(term))) == text and simplified(term).value == pytest.approx(term.value)


def test_the_right_relation_comes_in_any_place():
    lesson = lesson_on("bent-pipe-stress-element")
    places = {
        [each.slip for each in found].index(None) for name in lesson.route if (found := relations_of(lesson, name))
    }
    assert places >= {0, 1, 2}


def test_an_assignments_symbols_and_decimal_mark_are_used_throughout():
    reworded = lesson_on("shaft-stress-and-twist").problem.reworded(Wording(symbols={"θ": "φ"}))
    lesson = lesson_of(reworded.in_dialect(Dialect(has_comma=True)))
    relations = [
        Passage(text=cues.feedback_for(lesson, each.slip), equation=cues.relation_for(lesson, name, each.formula))
        for name in lesson.route
        for each in relations_of(lesson, name)
        if each.slip
    ]
    values = [Passage(text=cues.values_for(lesson, name, lesson.steps)) for name in lesson.route]
    text = " ".join([*hints_on(lesson), text_of(*relations, *values, *planted(lesson).lines)])
    assert "φ" in text and "θ" not in text and not re.search(r"\d\.\d", text)


def test_a_step_of_the_opposite_sign_may_be_another_convention():
    lesson = lesson_on("pin-shear-and-bearing")
    name = next(name for name, step in lesson.steps.items() if step.result.name == "R_x")
    fault = first_fault(lesson, lesson.marks({name: f"{-lesson.steps[name].result.number:.4g}"}))
    assert fault.mark.name == name and fault.may_be_convention
