"""Who reaches each outcome, across assessments."""

import json
from collections import defaultdict
from fractions import Fraction
from random import Random

import openpyxl
import pytest

import loadcase
from loadcase import InputError
from support.choosing import answering, beam, exam, group
from support.classes import ADA, BJORN, QUIZ, ROSTER, Class
from support.commands import run, snapshot

PARTS = "parts: [reaction_1, {reaction_2: {outcomes: [CO1, CO2]}}]"
FIRST = f"  - {{template: overhang-beam-point-loads, points: 4, outcomes: CO1, {PARTS}}}\n"
EITHER = group(1, [beam("a", "outcomes: co 2"), beam("b", "outcomes: CO3")], "keeps: first")
# By label: its points and its outcomes.
ASSESSED = {"1a": (2, [1]), "1b": (2, [1, 2]), "2a": (5, [2]), "2b": (5, [2]), "3a": (5, [3]), "3b": (5, [3])}
SECTIONS = {f"{3000 + number}": "=AB"[number % 3] + "1" for number in range(30)}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """Two graded tests, and each student's (earned, possible) pairs by test and outcome."""
    home, chance, earned = tmp_path_factory.mktemp("course"), Random(3), defaultdict(lambda: defaultdict(list))
    roster = "student_id,name,section\n" + "".join(f"{who},Sample {who},{name}\n" for who, name in SECTIONS.items())
    for title in ("Midterm", "Final"):
        quiz, answers = Class.built(home / title, exam(FIRST, EITHER).replace("Quiz", title), roster), {}
        for who in (who for who in SECTIONS if chance.random() < 0.85):
            key = answering(quiz, who, (1, *chance.choice([(2,), (3,), (2, 3), ()])))
            right = {label: chance.random() < 0.6 for label in key}
            answers[who] = {label: key[label] if right[label] else f"{chance.uniform(1, 9):.2f}e7" for label in key}
            if chance.random() < 0.1:
                answers[who]["1a"] = "see overleaf"
                continue
            for label in (label for label in key if not (label[0] == "3" and "2a" in key)):
                points, outcomes = ASSESSED[label]
                for place in ((f"CO{outcome}", within) for outcome in outcomes for within in (title, None)):
                    earned[place][who].append((points * right[label], points))
        quiz.grade(quiz.sheet(answers))
    return [home / title / "quiz" for title in ("Midterm", "Final")], earned


@pytest.mark.parametrize(("threshold", "share"), [("50%", Fraction(1, 2)), (0.6, Fraction(3, 5)), (100, 1)])
def test_attainment_agrees_with_counting_by_hand(course, threshold, share):
    folders, earned = course
    found = loadcase.attainment(folders, threshold=threshold)
    rows = [row for row in found["outcomes"] if row["students"]]
    places = {(*place, section) for place, own in earned.items() for who in own for section in (None, SECTIONS[who])}
    assert {(row["outcome"], row["assessment"], row["section"]) for row in rows} == places
    assert all(one["pending"] and one["absent"] for one in found["assessments"])
    for row in rows:
        own = earned[row["outcome"], row["assessment"]]
        shares = [
            Fraction(*map(sum, zip(*own[who], strict=True))) for who in own if row["section"] in (None, SECTIONS[who])
        ]
        assert (row["students"], row["reached"]) == (len(shares), sum(one >= share for one in shares))
        assert row["mean"] == pytest.approx(sum(shares) / len(shares))


def test_the_command_writes_a_page_and_a_workbook_and_keeps_one_that_was_changed(course, tmp_path):
    folders, out = course[0], tmp_path / "audit"
    before, path = list(map(snapshot, folders)), out / "attainment.xlsx"
    found = json.loads(run("attainment", *folders, "--out", out, "--json").stdout)
    assert found == loadcase.attainment(folders, out) and list(map(snapshot, folders)) == before
    book, first = openpyxl.load_workbook(path), found["outcomes"][0]
    assert [[cell.value for cell in row[4:6]] for row in book["Attainment"].iter_rows(2)] == [
        [row["students"], row["reached"]] for row in found["outcomes"]
    ]
    assert (book["Students"].max_row, book["Students"]["C2"].value, book["Students"]["C2"].data_type) == (31, "=1", "s")
    page = (out / "attainment.html").read_text(encoding="utf-8")
    assert f"({first['reached']} of {first['students']})" in page and "Sample" not in page
    assert not list(out.glob("*edited*"))
    book["Attainment"]["K2"] = "Action: more tutorials"
    book.save(path)
    edited = path.read_bytes()
    assert "attainment-edited-1.xlsx" in loadcase.attainment(folders, out)["notes"][-1]
    assert (out / "attainment-edited-1.xlsx").read_bytes() == edited != path.read_bytes()


def test_outcomes_can_be_added_after_marking(tmp_path):
    quiz = Class.built(tmp_path)
    with pytest.raises(InputError, match="no answers on record"):
        loadcase.attainment(quiz.folder)
    quiz.grade(quiz.sheet({ADA: quiz.right(ADA), BJORN: quiz.right(BJORN, _1a="", _1b="")}))
    with pytest.raises(InputError, match="--assignment"):
        loadcase.attainment(quiz.folder)
    assert quiz.grade(assignment=quiz.changed("points: 2", "points: 2\n    outcomes: CO1"))["moves"] == []
    found = loadcase.attainment(quiz.folder)
    assert [(row["outcome"], row["students"], row["reached"]) for row in found["outcomes"]] == [("CO1", 2, 1)]
    assert "'overhang-beam-point-loads' name no outcome" in found["notes"][0]


def test_a_student_is_one_person_under_another_identifier(tmp_path):
    text, by_email = QUIZ.replace("points: 2", "points: 2\n    outcomes: CO1"), "s0101@example.edu"
    first = Class.built(tmp_path / "one", text, ROSTER)
    second = Class.built(tmp_path / "two", text.replace("tests", "other"), f"email,name\n{by_email},Ada Example\n")
    first.grade(first.sheet({ADA: first.right(ADA)}))
    second.grade(second.sheet({by_email: answering(second, by_email, (1,))}))
    found = loadcase.attainment([first.folder, second.folder])
    assert [one["title"] for one in found["assessments"]] == ["Quiz", "Quiz (2)"]
    assert [one["shares"] for one in found["students"]] == [{"CO1": 0.75}, {}, {}, {}]


@pytest.mark.parametrize("threshold", ["1", "0", "120%", "half", "nan", "-5"])
def test_a_threshold_that_is_unclear_is_refused(course, threshold):
    with pytest.raises(InputError, match="threshold"):
        loadcase.attainment(course[0], threshold=threshold)


def test_an_edition_cannot_count_twice(course):
    with pytest.raises(InputError, match="given already"):
        loadcase.attainment([course[0][0], course[0][0] / "edition.json"])
