import json

import pytest

from generator.rules import PartRules, ProblemRules
from problem_bank.kit.tolerance import Tolerance
from support.classes import ADA, Class
from support.commands import page_texts


@pytest.mark.parametrize(
    ("points", "shares"),
    [
        (10, [3, 3.5, 3.5]),
        (17, [2, 2.5, 2.5, 2.5, 2.5, 2.5, 2.5]),
        (6, [2, 2, 2]),
        (7.3, [2.3, 2.5, 2.5]),
        (1, [0.25] * 4),
        (0, [0, 0]),
    ],
)
def test_shares_are_half_points_that_add_up_and_leave_no_part_out(points, shares):
    parts = "abcdefg"[: len(shares)]
    assert list(ProblemRules(points, Tolerance(), step=0.5).points_of(parts).values()) == shares


def test_a_part_with_its_own_points_keeps_them_and_a_dropped_part_moves_no_other():
    rules = ProblemRules(9.5, Tolerance(), {"b": PartRules(4), "a": PartRules(dropped=True)}, step=0.5)
    assert rules.points_of("abcd") == {"a": 0, "b": 4, "c": 2, "d": 2}


def test_a_new_edition_prints_and_marks_half_points_but_an_issued_one_keeps_its_shares(tmp_path):
    text = "title: Q\nproblems: [{template: 305, points: 4.5}]\n"

    def score_for_the_first_part(course, **more):
        graded = course.grade(course.sheet({ADA: {"1a": course.right(ADA)["1a"]}}), **more)
        return graded["students"][0]["score"]

    new = Class.built(tmp_path / "new", text, pdf=True, engine="typst")
    assert "[2 points]" in (page := page_texts(new.folder / "print.pdf")[0]) and "[2.5 points]" in page
    assert score_for_the_first_part(new) == score_for_the_first_part(new, assignment=new.home / "quiz.yaml") == 2

    path = Class.built(tmp_path / "old", text).folder / "edition.json"
    stored = json.loads(path.read_bytes())
    for rules in stored["rules"]["problems"].values():
        del rules["step"]
    path.write_text(json.dumps(stored), encoding="utf-8")
    old = Class.built(tmp_path / "old", text)
    assert score_for_the_first_part(old) == score_for_the_first_part(old, assignment=old.home / "quiz.yaml") == 2.25
