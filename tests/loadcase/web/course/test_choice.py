"""Homework that gives a choice."""

import io
import re

import openpyxl
import yaml

from support.choosing import beam, group
from support.classes import ADA
from support.coursework import TEACH, WORK, Ledger, homework, regrade, table, words
from support.desks import sat_on_paper

EDIT = f"{TEACH}/edit"


def any_two(more="", names="abc", **online):
    return homework(f"problems:\n  - {beam('one', 'points: 4')}\n{group(2, names, more)}", **online)


def half_right(course, student, number):
    return student.answer(number, {f"{number}a": course.keys(student, number)[f"{number}a"]})


def test_the_best_count_on_every_page_and_in_every_gradebook(course):
    course.edit(any_two("heading: Part B"))
    ledger, ada = Ledger(course), course.students[0]
    half_right(course, ada, 2)
    assert ledger.latest[ada.id] == (5, 24) and "Answer any two of problems 2 to 4" in words(ada.get(WORK))
    ada.answer(3, course.keys(ada, 3))
    ada.answer(4, course.keys(ada, 4))
    assert ledger.latest[ada.id] == (20, 24) and "not in your total" in words(ada.get(f"{WORK}/problems/2"))
    assert "Part B" in words(ada.get(WORK)) and "5 of 10, not counted" in words(ada.get(WORK))
    own = [ada.get(path) for path in (WORK, "/course", "/course/marks")]
    theirs = [course.host.get(path) for path in (TEACH, f"{TEACH}/students/{ada.id}", "/teach/gradebook")]
    assert all("20 of 24" in words(page) for page in own + theirs)
    assert (course.marks()[ADA], course.marks("max_score")[ADA]) == ("20", "24")
    assert table(course.host.get("/teach/gradebook.csv"))[0]["Homework 1 out of"] == "24"
    assert "24 points in all" in words(course.host.get(EDIT)) and "Chosen by" in words(
        course.host.get(f"{TEACH}/report")
    )
    assert "Answer any two" in words(course.host.get(f"{TEACH}/preview"))


def test_the_first_are_the_first_that_were_handed_in(course):
    course.edit(any_two("keeps: first"))
    ada = course.students[0]
    half_right(course, ada, 4)
    half_right(course, ada, 3)
    ada.answer(2, course.keys(ada, 2))
    assert course.marks()[ADA] == "10"
    ada.answer(4, course.keys(ada, 4))
    assert course.marks()[ADA] == "15"


def test_withheld_verdicts_do_not_show_in_which_problems_count(course):
    course.edit(any_two(verdicts="at_end", time_limit="50 min"))
    ada = course.students[0]
    assert "4 problems, of which you answer 3, for 24 points" in words(ada.get(WORK))
    ada.post(f"{WORK}/start")
    for number in (2, 3, 4):
        answered = ada.answer(number, course.keys(ada, number, 1 if number < 4 else 3))
    shown = words(ada.get(WORK)) + words(answered)
    assert "Total – of 24" in shown and "not counted" not in shown and "not in your total" not in shown


def test_a_written_answer_holds_up_the_total_only_if_it_could_count(course):
    course.edit(any_two(names=["a", "b", "{question: Say why., id: essay}"]))
    ada = course.students[0]
    ada.answer(2, course.keys(ada, 2))
    half_right(course, ada, 3)
    assert course.marks()[ADA] == "15"
    ada.answer(4, {"4a": "Because."})
    assert course.marks("status")[ADA] == "pending"
    ada.answer(3, course.keys(ada, 3))
    assert course.marks()[ADA] == "20" and "To be marked" not in words(ada.get(WORK))


def test_the_editor_keeps_groups_and_outcomes_and_a_change_of_choice_is_a_regrade(course):
    parts = "parts: [{reaction_1: {outcomes: [CO2, CO3], level: L3}}, reaction_2]"
    first = f"  - {{template: overhang-beam-point-loads, heading: Part A, outcomes: [CO1], {parts}}}\n"
    course.edit(homework(f"problems:\n{first}{group(2, 'abc', 'outcomes: [CO1]')}", "outcomes: [CO1, CO2, CO3]\n"))
    ada = course.students[0]
    for number in (2, 3, 4):
        ada.answer(number, course.keys(ada, number))
    assert course.host.resubmit(EDIT, {"1.answer_any": "4"}).status_code == 422
    assert course.host.resubmit(EDIT, {"1.answer_any": ""}).status_code == 422
    preview = course.host.resubmit(EDIT, {"0.part.reaction_2": "dropped", "1.answer_any": "3", "1.level": "L2"})
    assert "20 of 22 30 of 31" in words(preview) and course.marks()[ADA] == "20"
    regrade(course)
    saved = yaml.safe_load(course.host.get(f"{TEACH}/assignment.yaml").text)
    plain, chosen = saved["problems"]
    assert (plain["heading"], plain["outcomes"], plain["parts"][0]["outcomes"]) == ("Part A", ["CO1"], ["CO2", "CO3"])
    assert (chosen["answer_any"], chosen["outcomes"], chosen["level"], len(chosen["from"])) == ("3", ["CO1"], "L2", 3)
    assert course.marks()[ADA] == "30" and saved["outcomes"] == ["CO1", "CO2", "CO3"]


def test_the_editor_sets_the_points_of_a_group_whose_problems_each_state_theirs(course):
    members = ", ".join(beam(name, "points: 10") for name in "abc")
    course.edit(homework(f"problems: [{{answer_any: 2, from: [{members}]}}]\n"))
    assert "30 points in all" in words(course.host.resubmit(EDIT, {"0.points": "15"}))


def test_a_problem_that_joins_a_group_later_is_offered_with_it(course):
    last = f"  - {beam('last', 'points: 4')}\n"
    course.edit(any_two() + last)
    ada = course.students[0]
    half_right(course, ada, 2)
    course.edit(any_two(names="abcd") + last)
    regrade(course)
    assert "Answer any two of problems 2, 3, 4 and 6." in words(ada.get(WORK)) and "5 of 28" in words(ada.get(WORK))


def test_attainment_takes_in_online_work_and_papers(course):
    assert "No work that names an outcome" in words(course.host.get("/teach/attainment"))
    course.edit(homework(f"problems:\n{group(1, [beam('a', 'outcomes: CO1'), beam('b', 'outcomes: CO2')])}"))
    ada, bjorn, *_ = course.students
    ada.answer(1, course.keys(ada, 1))
    half_right(course, bjorn, 1)
    sat_on_paper(course, {ADA: {"1a": "1e9"}})
    assert "Points that a student answers" in words(course.host.get(f"{TEACH}/preview"))
    assert re.search(
        r"together .*? CO1 0% \(0 of 2\) 50% CO2 not assessed", words(course.host.get("/teach/attainment"))
    )
    asked = {"of": "online homework", "threshold": "60"}
    assert "CO1 50% (1 of 2) 75%" in words(course.host.post("/teach/attainment", asked))
    book = openpyxl.load_workbook(
        io.BytesIO(course.host.post("/teach/attainment", asked | {"as_workbook": "true"}).content)
    )
    assert [cell.value for cell in book["Students"][2]][:6] == [ADA, "Ada Example", None, 10, 10, 100]
    assert ada.get("/teach/attainment").status_code == 403
    assert course.host.get("/teach/attainment", **asked | {"threshold": "most"}).status_code == 400
