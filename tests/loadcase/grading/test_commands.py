"""`grade` and `explain`, as they are typed."""

import json
import re
import sys

import pytest

from loadcase.cli import main
from support.classes import ADA, BJORN, CHIDI


@pytest.fixture
def run(quiz, monkeypatch, capsys):
    def ran(*arguments, status=0):
        monkeypatch.chdir(quiz.home)
        monkeypatch.setattr(sys, "argv", ["loadcase", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        assert stop.value.code == status
        return capsys.readouterr()

    return ran


def test_json_stands_alone_and_has_the_promised_shape(quiz, run):
    printed = run("grade", "quiz", quiz.sheet({ADA: quiz.right(ADA, _1a=2**0.25), "77": {"1a": "5"}}), "--json")
    student = json.loads(printed.out)["students"][0]
    assert {
        "id": ADA,
        "code": quiz.code(ADA),
        "status": "marked",
        "score": 3,
        "max_score": 4,
    }.items() <= student.items()
    part = student["parts"][0]
    assert part.keys() >= {"label", "problem", "name", "typed", "verdict", "score", "slip"}
    assert (part["verdict"], part["score"], type(part["slip"])) == ("wrong", 0, str)
    assert "'77' is not on the roster" in printed.err


def test_the_summary_lists_who_is_pending_absent_and_moved(quiz, run):
    sheet = quiz.sheet({ADA: quiz.right(ADA, _1b=1.03), BJORN: quiz.right(BJORN, _1a="?!"), CHIDI: quiz.right(CHIDI)})
    out = run("grade", "quiz", sheet, "--assignment", quiz.changed("seed:", "tolerance: 5%\nseed:")).out
    assert re.search(rf"2 of 4 marked.*Pending: Björn \w+ \({BJORN}\).*Absent: \D+\(0104\)", out, re.DOTALL)
    assert "'loadcase review quiz'" in out and f"({ADA}) +1 to 4." in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["grade", "quiz", "nothing.csv"], "nothing.csv does not exist"),
        (["grade", ".", "roster.csv"], "wrote, such as quiz."),
        (["explain", "quiz", "björn"], f"({BJORN})?"),
        (["grade", "quiz", "roster.csv"], "no header names both"),
        (["grade", "quiz", "quiz/key.csv", "--out", "quiz"], "a folder of their own"),
        (["explain", "quiz", "Z9ZZ9Z"], "There is no variant or student 'Z9ZZ9Z'"),
        (["explain", "quiz", ADA, "7a=5"], "has no part '7a'"),
    ],
)
def test_a_mistake_gets_one_message(run, arguments, message):
    printed = run(*arguments, status=2)
    assert (printed.out, printed.err.count("\n"), message in printed.err) == ("", 1, True)


def test_explain_shows_a_variant_by_its_code_or_its_owner(quiz, run):
    out = run("explain", "quiz", quiz.code(ADA).lower()).out
    assert out.startswith(f"Quiz, variant {quiz.code(ADA)}: Ada Example ({ADA})")
    assert f"{quiz.key(ADA)['1a']:#.4g} mm" in out and "Problem 2" in out
    assert run("explain", "quiz", "101").out == run("explain", "quiz", "ada example").out == out


def test_explain_names_the_likely_slip(quiz, run):
    typed = quiz.right(ADA, _1a=2**0.25, _1b=2**-0.75)
    out = run("explain", "quiz", ADA, f"1A={typed['1a']} mm", f"1b={typed['1b']}").out
    assert "mm is wrong. The likely slip" in out and "is right for the earlier answers" in out
    assert "Problem 2" not in out
