import html
import json
import math
import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from anyio import to_thread

import loadcase
from graders.diagrams import task_of, true_drawing
from loadcase.web.course.assignments.work import problem_of
from loadcase.web.security import guard
from support.classes import ADA, BJORN
from support.coursework import FUTURE, PAST, PROBLEMS, TEACH, WORK, homework, pdf_text, words

DIAGRAMS = """\
problems:
  - template: overhang-beam-point-loads
    parts: [reaction_1]
    hand_marked:
      - {name: diagrams, ask: Draw the diagrams., points: 4, grids: true}
"""


def shaft_by_hand(course, student):
    """The diameter in mm, and the stress in MPa at any diameter, from the givens alone."""
    student.get(WORK)
    given = {one.name: one.value for one in course.work(student).problems[0].givens}
    torque = given["torque"] * 1e6
    polar = torque * given["length"] * 1e3 / (given["shear_modulus"] * 1e3 * math.radians(given["allowable_twist"]))
    return (32 * polar / math.pi) ** 0.25, lambda diameter: 16 * torque / (math.pi * diameter**3)


def verdicts(course, student):
    return [part.verdict for part in course.work(student).marked().parts]


def test_answers_may_come_in_any_unit(course):
    ada = course.students[0]
    diameter, stress = shaft_by_hand(course, ada)
    page = ada.answer(1, {"1a": f"{diameter / 25.4:.4f} in", "1b": f"{stress(diameter) * 1e6:.4e} Pa"})
    assert "earns 2 of 2" in words(page)
    assert verdicts(course, ada) == ["correct", "correct", "blank", "blank"]


def test_a_slip_is_named_and_followed_through(course):
    ada = course.students[0]
    diameter, stress = shaft_by_hand(course, ada)
    slipped = diameter * 2**0.25
    page = ada.answer(1, {"1a": f"{slipped:.2f}", "1b": f"{stress(slipped):.2f}"})
    assert verdicts(course, ada)[:2] == ["wrong", "follow_through"]
    assert "A common slip" in words(page) and "earns 1 of 2" in words(page)


@pytest.mark.parametrize("typed", ["about ninety", "1,234", "", "-"])
def test_an_unclear_or_empty_answer_costs_no_attempt_and_stays_in_its_box(course, typed):
    ada = course.students[0]
    page = ada.answer(1, {"1a": typed})
    assert page.status_code == 422 and "cost no attempt" in words(page) and f'value="{typed}"' in page.text
    assert course.attempts(ada) == []


def test_a_refusal_tells_nothing_of_the_other_answers(course):
    ada = course.students[0]
    page = ada.answer(1, course.keys(ada, 1) | {"1b": "about ninety"})
    assert "Correct" not in words(page)


def test_attempts_run_out_at_each_problem_and_a_repeat_is_free(stored_course):
    course, ada = stored_course, stored_course.students[0]
    course.edit(homework(attempts=2))
    assert [ada.answer(1, {"1a": typed}).status_code for typed in ("1", "1", "2", "2")] == [200] * 4
    refused = ada.answer(1, course.keys(ada, 1))
    assert refused.status_code == 409 and "used all your attempts" in words(refused)
    assert [attempt.answers["1a"] for attempt in course.attempts(ada)] == ["1", "2"]
    assert ada.answer(2, course.keys(ada, 2)).status_code == 200
    assert course.marks()[ADA] == "2"


@pytest.mark.parametrize(("repeats", "score"), [("first", "1"), ("best", "2"), ("last", "0")])
def test_repeats_says_which_attempt_counts(course, repeats, score):
    course.edit(homework(more=f"repeats: {repeats}\n"))
    ada = course.students[0]
    keys = course.keys(ada, 1)
    for answers in ({"1a": keys["1a"]}, keys, {"1a": "1e9"}):
        ada.answer(1, answers)
    assert course.marks()[ADA] == score


def test_nothing_is_shown_or_issued_before_it_opens(course):
    course.edit(homework(opens="2998-07-01 09:00", timezone="America/Chicago"))
    ada = course.students[0]
    for page in (ada.get(WORK), ada.get(f"{WORK}/problems/1"), ada.get(f"{WORK}/paper.pdf"), ada.answer(1, {"1a": 1})):
        assert page.status_code == 403 and "1 Jul 2998, 09:00 CDT" in words(page)
    assert course.work(ada) is None


def test_only_a_student_with_an_extension_answers_after_the_due_time(stored_course):
    course = stored_course
    ada, bjorn, chidi, _ = course.students
    course.edit(homework(due=PAST, attempts=1, extensions=f"{{S0103@example.edu: {FUTURE}}}"))
    extension = f"{TEACH}/students/{ada.id}/extension"
    assert course.host.post(extension, {"due": "2999-01-01T10:00", "attempts": "2"}).status_code == 200
    assert [ada.answer(1, {"1a": typed}).status_code for typed in "123"] == [200, 200, 409]
    assert [chidi.answer(1, {"1a": typed}).status_code for typed in "12"] == [200, 409]
    assert "due time has passed" in words(bjorn.answer(1, {"1a": "1"}))
    assert ada.post(f"{WORK}/problems/1/solution").status_code == 403
    course.host.post(extension, {})
    assert ada.answer(2, {"2a": "1"}).status_code == 409


def test_no_page_holds_a_key_until_its_solution_is_released_and_opened(course):
    course.edit(homework(more="seed: from-the-file\n"))
    ada = course.students[0]
    ada.answer(1, {"1a": "1"})
    work = course.work(ada)
    key = f"{work.problems[0].answers[0].value:.4g}"
    pages = [ada.get(path).text for path in ("/course", WORK, f"{WORK}/problems/1")]
    assert not any(work.edition.seed in page or "Answer:" in page or "<math" in page for page in pages)
    assert ada.post(f"{WORK}/problems/1/solution").status_code == 403
    assert ada.post(f"{WORK}/feedback.pdf").status_code == 403
    course.edit(homework(due=PAST))
    assert "<math" not in ada.get(f"{WORK}/problems/1").text
    shown = ada.post(f"{WORK}/problems/1/solution")
    assert f"Answer: {key}" in words(shown) and "<math" in shown.text


def test_a_solution_that_was_seen_keeps_its_problem_closed(course):
    course.edit(homework(due=PAST))
    ada = course.students[0]
    ada.post(f"{WORK}/problems/1/solution")
    course.edit(homework())
    assert "You have seen the solution" in words(ada.answer(1, course.keys(ada, 1)))
    assert ada.answer(2, course.keys(ada, 2)).status_code == 200


def test_after_attempts_releases_each_problem_by_itself(course):
    course.edit(homework(attempts=2, solutions="after_attempts"))
    ada, bjorn, *_ = course.students
    ada.answer(1, course.keys(ada, 1))
    bjorn.answer(1, {"1a": "1"})
    assert [ada.post(f"{WORK}/problems/{number}/solution").status_code for number in (1, 2)] == [200, 403]
    assert bjorn.post(f"{WORK}/problems/1/solution").status_code == 403
    bjorn.answer(1, {"1a": "2"})
    assert bjorn.post(f"{WORK}/problems/1/solution").status_code == 200


def test_a_broken_file_is_reported_while_its_last_sound_state_is_served(course):
    ada, bjorn, *_ = course.students
    ada.get(WORK)
    course.edit(homework(due="next week"))
    assert bjorn.answer(1, course.keys(bjorn, 1)).status_code == 200
    for path in ("/teach", TEACH):
        assert " homework.yaml, line 3: 'next week' is not a date" in words(course.host.get(path))


def test_a_file_without_its_online_block_is_withdrawn_and_its_results_kept(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1))
    course.edit(f"title: Now an exam\n{PROBLEMS}")
    assert ada.get(WORK).status_code == 404 and "Homework 1" not in words(ada.get("/course"))
    assert course.marks()[ADA] == "2" and "Now an exam" not in words(course.host.get(TEACH))


def test_drawn_diagrams_are_marked_without_the_instructor(course):
    course.edit(homework(DIAGRAMS))
    ada, bjorn, *_ = course.students
    for student, left_out in ((ada, None), (bjorn, {"moment"})):
        keys, work = course.keys(student, 1), course.work(student)
        true = true_drawing(task_of(problem_of(work.edition, work.problems[0])))
        drawing = replace(true, **dict.fromkeys(left_out or (), ())).to_json()
        assert student.answer(1, keys | {"1b": drawing}).status_code == 200
    assert (course.marks()[ADA], course.marks()[BJORN]) == ("5", "3")
    assert ada.answer(1, {"1b": "{not a drawing"}).status_code == 400
    assert len(course.attempts(ada)) == 1


def test_a_segment_with_a_value_at_one_end_is_queried_and_kept(course):
    course.edit(homework(DIAGRAMS, attempts=1))
    ada = course.students[0]
    keys, work = course.keys(ada, 1), course.work(ada)
    true = true_drawing(task_of(problem_of(work.edition, work.problems[0]))).to_json()
    # The moment at A is zero, where a dot that has not been touched also lies.
    drawing = json.loads(true)
    drawing["moment"][0]["start"] = None
    page = ada.answer(1, keys | {"1b": json.dumps(drawing)})
    assert page.status_code == 422 and "The moment from A to B needs a value at each end." in words(page)
    assert json.dumps(drawing) in html.unescape(page.text) and "Correct" not in words(page)
    assert "earns 5 of 5" in words(ada.answer(1, keys | {"1b": true}))


def test_an_answer_is_on_time_if_it_arrived_on_time_however_long_it_then_waits(course, monkeypatch):
    ada, clock, run_sync = course.students[0], [datetime(2999, 1, 2, 12, 0, 59, tzinfo=UTC)], to_thread.run_sync

    async def after_a_minute(*arguments, **options):
        clock[0] += timedelta(minutes=1)
        return await run_sync(*arguments, **options)

    monkeypatch.setattr(guard, "now", lambda: clock[0])
    monkeypatch.setattr(to_thread, "run_sync", after_a_minute)
    assert [ada.answer(1, {"1a": typed}).status_code for typed in "12"] == [200, 409]


def test_multiple_choice_is_answered_by_its_letter(course):
    course.edit(homework("problems:\n  - {template: shaft-diameter-for-torque, multiple_choice: true}\n"))
    ada = course.students[0]
    diameter, _ = shaft_by_hand(course, ada)
    offered = course.work(ada).problems[0].answers[0].offered
    letter = "ABCD"[min(range(4), key=lambda index: abs(offered[index] - diameter))]
    assert f'value="{letter}" checked' in ada.answer(1, {"1a": letter}).text
    assert verdicts(course, ada) == ["correct", "blank"]


def test_the_paper_is_the_students_own_and_feedback_follows_release(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1))
    paper = pdf_text(ada.get(f"{WORK}/paper.pdf"))
    assert "Ada Example" in paper and course.work(ada).paper.variant.code in paper and "Solution" not in paper
    course.edit(homework(due=PAST))
    assert "You scored 2 out of 4" in pdf_text(ada.post(f"{WORK}/feedback.pdf"))
    assert all(course.work(ada).standing(record).has_seen_solution for record in course.work(ada).problems)


def test_a_seed_in_the_file_decides_the_papers_but_no_online_variant(course):
    folder = course.folder
    course.edit(homework(more="seed: shared\nversions: 1\n"))
    loadcase.build(folder / "homework.yaml", folder / "papers", roster=folder / "roster.csv", pdf=False)
    printed = (folder / "papers" / "edition.json").read_text(encoding="utf-8")
    elsewhere = course.arrive("other", "0101")
    for student in (*course.students, elsewhere):
        student.get(WORK)
    works = [course.work(student) for student in (*course.students, elsewhere)]
    assert len({"shared", works[0].edition.seed, works[-1].edition.seed}) == 3
    assert not any(work.paper.variant.code in printed for work in works)
    assert len({work.problems[0].statement for work in works[:-1]}) == 4


@pytest.mark.parametrize("name", ["Übung #1 50%", "a?b&c", "v1.2"])
def test_any_file_name_can_be_followed_from_the_course_page(course, name):
    try:
        course.edit(homework().replace("Homework 1", "<b>Odd</b>"), f"{name}.yml")
    except OSError:
        pytest.skip("this system has no such file names")
    listing = course.students[0].get("/course").text
    link = re.search(r'href="([^"]+)">&lt;b&gt;Odd', listing)[1]
    assert "<b>Odd</b>" in words(course.client.get(html.unescape(link)))
