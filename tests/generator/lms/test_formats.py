import html
import json
import zipfile

import pytest

from generator.lms.tags import RUN
from problem_bank.errors import InputError
from support.exports import AWKWARD, course_with_tie, exported, load_of
from support.question_banks import visible

FORMATS = ["moodle", "canvas", "qti21"]


@pytest.fixture
def course(tmp_path):
    return course_with_tie(tmp_path)


def tie(entry="", top="title: Ties"):
    return f"{top}\nseed: ties\nproblems:\n  - {{template: tie, {entry}}}\n"


def boxes_of(package):
    """Of the first variant of each group: the box, and the load in its question."""
    return [(box, load_of(group.questions[0])) for group in package.groups for box in group.questions[0].boxes]


@pytest.mark.parametrize("to", FORMATS)
def test_awkward_text_survives_everywhere(course, to):
    title = json.dumps(f"/{AWKWARD}/")
    package = exported(course, tie(top=f"title: {title}\ninstructions: {title}"), to, 1).package
    assert package.title == f"/{AWKWARD}/"
    assert package.instructions == ("" if to == "moodle" else package.title)
    assert package.groups[0].title.endswith(f"Tie {AWKWARD}")
    first = package.questions[0]
    assert first.text.count(AWKWARD) >= 2
    assert AWKWARD in visible(first.solution)
    (force, load), _, (sense, _) = boxes_of(package)
    assert sense.choices == [f"pushed {AWKWARD}", "pulled; hard"]
    assert [sense.score(0), sense.score(1)] == [(0, f"Wrong way: {AWKWARD}"), (1, "")]
    assert force.score(str(load)) == (0, "" if to == "canvas" else f"One rope: {AWKWARD}")


@pytest.mark.parametrize("to", FORMATS)
def test_a_title_is_never_taken_for_the_place_of_the_questions(course, to):
    package = exported(course, tie(top=f'title: "{RUN}"\ninstructions: "{RUN}"'), to, 1).package
    assert package.title == str(RUN) and all(group.questions for group in package.groups)


@pytest.mark.parametrize("to", FORMATS)
def test_a_control_character_in_a_title_does_not_spoil_the_xml(course, to):
    assert exported(course, tie(top='title: "a\\x01b"'), to, 1).package.title == "a b"


@pytest.mark.parametrize("to", FORMATS)
def test_the_ends_of_the_instructors_tolerance_are_right(course, to):
    package = exported(course, tie("parts: {force: {tolerance: 0.5 kN}}"), to, 1).package
    force, load = boxes_of(package)[0]
    typed = [2 * load + offset for offset in (-0.501, -0.5, 0.5, 0.501)]
    assert [force.score(str(number))[0] for number in typed] == [0, 1, 1, 0]
    assert "kN" in force.beside


@pytest.mark.parametrize("to", ["moodle", "qti21"])
def test_close_slips_share_the_numbers_between_them(course, to):
    force, load = boxes_of(exported(course, tie(top="title: T\nslip_credit: 50%"), to, 1).package)[0]
    assert force.score(f"{load * 1.005:.6f}") == (0.5, f"One rope: {AWKWARD}")
    assert force.score(f"{load * 1.007:.6f}") == (0.5, "Nearly one rope.")


@pytest.mark.parametrize("to", FORMATS)
def test_a_magnitude_may_be_negative(course, to):
    (force, load), (strain, other), _ = boxes_of(exported(course, tie(), to, 1).package)
    assert [force.score(f"{factor * load:.3f}")[0] for factor in (-2.03, -2.02, -1.98, -1.97)] == [0, 1, 1, 0]
    key = other / (10 if to == "canvas" else 10_000)
    assert [strain.score(f"{sign * key:.4f}")[0] for sign in (1, -1)] == [1, 0]


@pytest.mark.parametrize("to", ["moodle", "qti21"])
def test_a_slip_without_feedback_is_still_a_slip(course, to):
    source = course / "templates" / "tie.py"
    silent = source.read_text(encoding="utf-8").replace('"One rope: " + AWKWARD', '""')
    source.write_text(silent.replace('"Wrong way: " + AWKWARD', '""'), encoding="utf-8")
    (force, load), _, (sense, _) = boxes_of(exported(course, tie(top="title: T\nslip_credit: 50%"), to, 1).package)
    assert [force.score(str(load)), sense.score(0)] == [(0.5, ""), (0.5, "")]


def test_moodle_is_given_no_label_that_it_would_draw_as_an_emoticon(tmp_path):
    export = exported(tmp_path, "title: T\nproblems: [load-shear-moment-relations]", "moodle", 1)
    [question] = export.package.questions
    assert "(h)" in question.text
    assert "(h)" in visible(question.solution)
    assert "(h)" not in export.path.read_text(encoding="utf-8")


def test_a_slip_whose_band_would_touch_the_keys_is_not_banded(course):
    force, load = boxes_of(exported(course, tie("tolerance: 49.6%"), "moodle", 1).package)[0]
    assert force.score(str(load)) == (0, "")


@pytest.mark.parametrize(
    ("entry", "weights"),
    [
        ("points: 10", [1, 1, 1]),
        ("points: 6", [2, 2, 2]),
        ("points: 4, parts: {force: 0.5, strain: 1.25}", [2, 5, 9]),
        ("points: 0", [1, 1, 1]),
        ("parts: {sense: {dropped: true}}", [10_000, 10_000, 1]),
    ],
)
def test_moodles_weights_are_whole_and_in_proportion(course, entry, weights):
    [question] = exported(course, tie(entry), "moodle", 1).package.questions
    assert [box.most for box in question.boxes] == weights


@pytest.mark.parametrize("to", FORMATS)
def test_numbers_can_be_multiple_choice(course, to):
    force, load = boxes_of(exported(course, tie("multiple_choice: 5"), to, 1).package)[0]
    assert len(force.choices) == 5
    assert [text for index, text in enumerate(force.choices) if force.score(index)[0]] == [f"{2 * load} kN"]


def test_canvas_has_a_group_for_each_part_and_no_two_questions_share_numbers(course):
    package = exported(course, tie("points: 6, parts: {force: 3}"), "canvas", 13).package
    assert [(group.title[:10], group.points, len(group.questions)) for group in package.groups] == [
        ("Problem 1a", 3, 13),
        ("Problem 1b", 1.5, 13),
        ("Problem 1c", 1.5, 13),
    ]
    assert len(set(map(load_of, package.questions))) == 39


def test_a_canvas_question_shows_the_parts_that_it_speaks_of(course):
    force, strain, _ = exported(course, tie(), "canvas", 1).package.questions
    assert strain.text.index("Find the force.") < strain.text.index("Find the strain under that force.")
    assert "strain" not in force.text


def test_canvas_counts_a_small_answer_in_a_unit_that_rounding_cannot_spoil(course):
    for question in exported(course, tie(), "canvas", 3).package.groups[1].questions:
        [box], key = question.boxes, load_of(question) / 10
        assert box.beside.startswith("Unit: × 10−3.")
        assert box.beside.endswith("10−3, type 1.23.")
        assert [box.score(f"{key * factor:.9f}")[0] for factor in (0.9899, 0.99, 1.01, 1.0101)] == [0, 1, 1, 0]


def test_canvas_rounds_the_ends_of_a_tolerance_as_it_rounds_an_answer(course):
    entry = "givens: {load: 22 kN}, parts: {strain: {tolerance: 0.908%}}"
    strain, _ = boxes_of(exported(course, tie(entry), "canvas", 1).package)[1]
    # The key is 2.2 thousandths, so the tolerance runs from 2.180024 to 2.219976.
    assert [strain.score(typed)[0] for typed in ("2.17994", "2.180025", "2.219975", "2.22006")] == [0, 1, 1, 0]


def test_canvas_refuses_a_tolerance_that_the_exported_unit_can_no_longer_hold(course):
    before = exported(course, tie(), "canvas", 1).done.package
    with pytest.raises(InputError, match=r"tolerance of \w+ in 'tie' is now too tight"):
        exported(course, tie("tolerance: 0.001%"), "canvas", 1)
    assert (course / "quiz" / "canvas.zip").read_bytes() == before
    assert exported(course, tie("tolerance: 0.001%"), "canvas", 1, out="tight").package.questions


def test_a_figure_has_its_text_alternative(course):
    with zipfile.ZipFile(exported(course, tie(), "qti21", 1).path) as archive:
        [item] = [archive.read(name).decode() for name in archive.namelist() if name.startswith("question")]
    assert f'alt="A tie {html.escape(AWKWARD)}"' in item
