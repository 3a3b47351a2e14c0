"""Hints in graded work tell nothing that a hand-in has not told already."""

import re

import pytest

from support.coursework import TEACH, WORK, homework, words

PROBLEM = f"{WORK}/problems/1"
COLUMN = "problems:\n  - template: column-braced-in-one-plane\n"
OF_EVERY_KIND = """\
problems:
  - {question: "Which is stiffest?", choices: [timber, steel, rubber], answer: steel}
  - {question: Say what a modulus is.}
  - {template: shaft-stress-and-twist, multiple_choice: 4}
  - {template: multi-torque-shaft-twist, hand_marked: [{name: torque, ask: Draw it., points: 1, draw: torque}]}
  - {template: shear-and-moment-functions}
"""


def hinted(page):
    return re.findall(r"<summary>Hint for (\w+)", page.text)


def test_there_are_none_until_the_instructor_gives_them(course):
    ada = course.students[0]
    assert hinted(ada.get(PROBLEM)) == []
    course.host.resubmit(f"{TEACH}/edit", {"hints": "true"})
    assert hinted(ada.get(PROBLEM)) == ["1a", "1b"]


def test_they_follow_what_was_handed_in_and_never_a_draft(course):
    course.edit(homework(hints="true"))
    ada = course.students[0]
    keys = course.keys(ada, 1)
    page = ada.get(PROBLEM)
    assert not any(f"{float(key):.4g}" in words(page).partition("Hint for")[2] for key in keys.values())
    ada.draft(1, {"1a": str(keys["1a"])})
    assert hinted(ada.get(PROBLEM)) == ["1a", "1b"]
    page = ada.answer(1, {"1a": keys["1a"]})
    assert hinted(page) == ["1b"] and "radians" not in page.text


def test_they_do_not_give_away_a_verdict_that_is_withheld(course):
    course.edit(homework(hints="true", verdicts="at_end"))
    ada = course.students[0]
    assert hinted(ada.answer(1, {"1a": course.keys(ada, 1)["1a"]})) == ["1a", "1b"]


def test_they_stop_at_a_choice_that_later_formulas_would_give_away(course):
    course.edit(homework(COLUMN, hints="true"))
    assert hinted(course.students[0].get(PROBLEM)) == ["1a", "1b", "1c"]


def test_every_kind_of_problem_can_be_set_with_them(course):
    course.edit(homework(OF_EVERY_KIND, hints="true"))
    ada = course.students[0]
    pages = [ada.answer(number, {f"{number}a": "A"}) for number in range(1, 6)]
    assert all(page.status_code < 500 and "Hand in" in page.text for page in pages), list(map(words, pages))
    assert [bool(hinted(page)) for page in pages] == [False, False, True, True, True]
    assert "Hint for the torque diagram" in pages[3].text


@pytest.mark.parametrize("further", ["guided", "guided/start", "steps", "hint", "mistake"])
def test_nothing_marks_a_step_of_graded_work(course, further):
    course.edit(homework(hints="true"))
    ada = course.students[0]
    assert ada.post(f"{PROBLEM}/{further}").status_code == ada.get(f"{PROBLEM}/{further}").status_code == 404
