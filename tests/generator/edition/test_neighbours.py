"""No exam gets the numbers of another one in its course."""

import json

import pytest

import loadcase
from generator.edition.issuing import AnotherExamError
from support.classes import ADA, IDS, QUIZ, ROSTER, Class
from support.commands import snapshot
from support.exports import course_with_tie

# Its only given has 40 values.
TIES = "title: Ties\nproblems: [tie]\n"
NEXT_YEAR = "student_id,name\n" + "".join(f"{number},Newcomer {number}x\n" for number in IDS)
ONE_STUDENT = "".join(ROSTER.splitlines(keepends=True)[:2])


def variants_in(folder):
    return json.loads((folder / "edition.json").read_bytes())["variants"]


def numbers_in(folder):
    problems = (problem for variant in variants_in(folder) for problem in variant["problems"])
    return {tuple(given["value"] for given in problem["givens"]) for problem in problems}


def assert_apart(one, other):
    assert not numbers_in(one) & numbers_in(other)
    assert not {variant["code"] for variant in variants_in(one)} & {variant["code"] for variant in variants_in(other)}


def beside(course, name, roster=ROSTER):
    (path := course.home / "other.csv").write_text(roster, encoding="utf-8")
    return loadcase.build(course.home / "quiz.yaml", course.home / name, roster=path, pdf=False)


@pytest.fixture
def ties(tmp_path):
    (course_with_tie(tmp_path) / "ties.yaml").write_text(TIES, encoding="utf-8")
    return tmp_path / "ties.yaml"


def test_each_reissue_with_a_seed_has_new_numbers_codes_and_id(tmp_path):
    course = Class.built(tmp_path)
    ids = {course.edition["id"], *(Class.built(tmp_path, reissue=True).edition["id"] for _ in "12")}
    assert len(ids) == 3
    for archive in "12":
        assert_apart(course.folder, course.folder / "archive" / archive)
    assert_apart(course.folder / "archive" / "1", course.folder / "archive" / "2")
    before = variants_in(course.folder)
    assert variants_in(Class.built(tmp_path, roster=ROSTER + "0105,Late Example,\n").folder)[:-1] == before


@pytest.mark.parametrize("name", ["next", "years/next"])
def test_next_years_class_has_new_numbers_though_its_ids_are_the_same(tmp_path, name):
    course = Class.built(tmp_path, QUIZ + "spares: 2\n")
    beside(course, name, NEXT_YEAR)
    assert_apart(course.folder, tmp_path / name)


def test_a_seed_gives_the_same_papers_again_until_they_have_been_sat(tmp_path):
    course = Class.built(tmp_path)
    assert len(beside(course, "again")["notes"]) == 1
    assert variants_in(tmp_path / "again") == variants_in(course.folder)
    course.grade(course.sheet({ADA: course.right(ADA)}))
    beside(course, "resit", ONE_STUDENT)
    assert_apart(course.folder, tmp_path / "resit")


@pytest.mark.parametrize(
    ("is_marked", "title", "roster"),
    [(True, "Resit", ONE_STUDENT), (True, "Resit", ROSTER), (False, "Resit", ONE_STUDENT), (False, "Quiz", NEXT_YEAR)],
)
def test_another_exam_is_not_built_into_the_same_folder(tmp_path, is_marked, title, roster):
    course = Class.built(tmp_path)
    if is_marked:
        course.grade(course.sheet({ADA: course.right(ADA)}))
    before = snapshot(course.folder)
    with pytest.raises(AnotherExamError, match="--sitting"):
        Class.built(tmp_path, QUIZ.replace("Quiz", title), roster)
    assert snapshot(course.folder) == before


def test_papers_avoid_exports_and_editions_while_the_ranges_allow(ties):
    home = ties.parent
    loadcase.export(ties, home / "bank", to="moodle", variants=15)
    assert loadcase.build(ties, home / "first", variants=15, pdf=False)["notes"] == []
    [note] = loadcase.build(ties, home / "second", variants=15, pdf=False)["notes"]
    bank, first, second = (numbers_in(home / name) for name in ("bank", "first", "second"))
    assert (len(bank | first), len(second), len(second & (bank | first))) == (30, 15, 5)
    assert "5 of its 15" in note


def test_an_export_avoids_another_but_is_not_cut_short_for_it(ties):
    loadcase.export(ties, ties.parent / "practice", to="moodle", variants=30)
    made = loadcase.export(ties, ties.parent / "graded", to="moodle", variants=15)
    assert made["questions"] == 15
    assert len(numbers_in(ties.parent / "graded") - numbers_in(ties.parent / "practice")) == 10
    assert any("5 of its 15" in note for note in made["notes"])


def test_a_neighbour_that_cannot_be_read_is_named(ties):
    (ties.parent / "exam").mkdir()
    (ties.parent / "exam" / "edition.json").write_text("{", encoding="utf-8")
    [note] = loadcase.export(ties, ties.parent / "bank", to="moodle", variants=1)["notes"]
    assert str(ties.parent / "exam") in note
