"""What a student cannot undo asks first, and what a stale page sends is never taken blindly."""

import html
import re

from support.coursework import PAST, WORK, homework, words

PROBLEM = f"{WORK}/problems/1"
WRITTEN = "    hand_marked: [{name: why, ask: Say why., points: 1}]\n"


def page_state(page):
    return {"page-state": html.unescape(re.search('name="page-state" value="(.*?)"', page.text)[1])}


def asked_first(page):
    return re.findall(r'<details class="asking">\s*<summary[^>]*>(.*?)<', page.text)


def test_a_page_left_open_elsewhere_hands_in_no_blanks_over_right_answers(course):
    course.edit(homework(more="repeats: last\n", attempts=3))
    ada = course.students[0]
    keys, stale = course.keys(ada, 1), page_state(ada.get(PROBLEM))
    ada.post(PROBLEM, {"1a": keys["1a"]} | stale)
    caught_up = ada.post(PROBLEM, {"1a": "", "1b": keys["1b"]} | stale)
    assert caught_up.status_code == 409 and len(course.attempts(ada)) == 1
    assert all(f'value="{key}"' in caught_up.text for key in keys.values())
    assert "earns 2 of 2" in words(ada.post(PROBLEM, keys | page_state(caught_up)))


def test_a_stale_page_that_overwrites_nothing_is_taken(course):
    ada = course.students[0]
    stale = page_state(ada.get(PROBLEM))
    ada.draft(1, {"1a": "5"})
    assert ada.post(PROBLEM, {"1a": "5", "1b": "6"} | stale).status_code == 200


def test_a_page_with_old_numbers_is_refused_however_often_it_is_sent(course):
    course.edit(homework(fresh_numbers="true"))
    ada = course.students[0]
    ada.answer(1, {"1a": "1"}), ada.post(f"{PROBLEM}/again")
    from_script = {"params": {"session": ada.session, "draw": 0}, "headers": {"sec-fetch-dest": "empty"}}
    refused = course.client.post(PROBLEM, data={"1a": "2"}, **from_script)
    assert refused.status_code == ada.draft(1, {"1a": "2"}, stage=2).status_code == 409
    assert "draw=0" in re.search('action="(.*?)"', refused.text)[1]


def test_an_empty_form_costs_no_attempt_after_a_blank_part_was_given_marks(course):
    ada = course.students[0]
    ada.answer(1, {"1a": "1"})
    course.give(ada, "1b", score="1")
    assert "1" in course.marks().values()
    assert ada.answer(1, {}).status_code == 422 and len(course.attempts(ada)) == 1


def test_the_last_attempt_the_solution_and_the_feedback_ask_first(course):
    course.edit(homework(attempts=2, solutions="after_attempts"))
    ada = course.students[0]
    assert asked_first(ada.get(PROBLEM)) == []
    assert asked_first(ada.answer(1, {"1a": "1"})) == ["Hand in"]
    assert asked_first(ada.answer(1, {"1a": "2"})) == ["Show the solution"]
    assert "waits until every solution" in words(ada.get(WORK))
    ada.answer(2, course.keys(ada, 2))
    assert asked_first(ada.get(WORK)) == ["Feedback and solutions (PDF)"]
    for number in (1, 2):
        ada.post(f"{WORK}/problems/{number}/solution")
    assert asked_first(overview := ada.get(WORK)) == [] and "Feedback and solutions" in overview.text


def test_the_page_says_why_there_is_no_feedback_while_a_part_waits_for_its_marker(course):
    course.edit(homework() + WRITTEN)
    ada = course.students[0]
    ada.answer(2, {"2c": "Because."})
    course.edit(homework(due=PAST) + WRITTEN)
    assert "waits until your instructor has marked" in words(ada.get(WORK))
