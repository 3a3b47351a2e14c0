"""Time limits, drafts, late work, sections, access codes, withheld verdicts, new numbers and guessing."""

import pytest

from support.classes import ADA, BJORN, CHIDI
from support.coursework import TEACH, WORK, Ledger, homework, moment, pdf_text, regrade, words

START = f"{WORK}/start"
CHOICE = "problems:\n  - {template: shaft-diameter-for-torque, parts: [diameter], multiple_choice: true}\n"


def test_the_best_attempt_counts_unless_the_assignment_says_otherwise(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1)), ada.answer(1, {"1a": "1e9"})
    assert course.marks()[ADA] == "2"


def letters(course, student):
    """The right one first."""
    student.get(WORK)
    answer = course.work(student).problems[0].answers[0]
    return sorted("ABCD", key=lambda letter: abs(answer.offered["ABCD".index(letter)] - answer.value))


@pytest.mark.parametrize(("terms", "marks"), [({}, "10"), ({"choice_attempts": "unlimited"}, "11")])
def test_trying_every_choice_earns_only_what_the_first_guess_did(course, terms, marks):
    course.edit(homework(CHOICE, **terms))
    for student, order in zip(course.students, (1, -1), strict=False):
        for letter in letters(course, student)[::order]:
            student.answer(1, {"1a": letter})
    assert course.marks()[ADA] + course.marks()[BJORN] == marks


@pytest.mark.parametrize(("more", "marks"), [("", "01"), ("repeats: best\n", "10")])
def test_without_verdicts_a_student_may_change_their_mind_but_not_keep_every_guess(course, more, marks):
    course.edit(homework(CHOICE, more, verdicts="at_end"))
    for student, order in zip(course.students, (1, -1), strict=False):
        for letter in letters(course, student)[::order]:
            student.answer(1, {"1a": letter})
    assert course.marks()[ADA] + course.marks()[BJORN] == marks


def test_a_draft_comes_back_and_earns_nothing_and_a_stale_tab_cannot_overwrite_it(stored_course):
    course, ada = stored_course, stored_course.students[0]
    assert [ada.draft(1, {"1a": f"1{n}"}, revision=n).status_code for n in (1, 3, 2)] == [204, 204, 409]
    assert ada.draft(1, {"1a": "99"}, revision=7, tab="b").status_code == 409
    assert 'value="13"' in ada.get(f"{WORK}/problems/1").text and course.marks()[ADA] == ""
    assert ada.draft(1, {"1a": "14"}, shown=3, revision=4, tab="c").status_code == 204
    assert ada.draft(1, {"1a": "15"}, revision=9).status_code == 409
    ada.answer(1, {"1a": "16"})
    assert ada.draft(1, {"1a": "17"}, shown=3, revision=5, tab="c").status_code == 409
    assert 'value="16"' in ada.get(f"{WORK}/problems/1").text


def test_a_timed_quiz_shows_its_terms_and_nothing_else_until_it_is_started(course):
    course.edit(homework(time_limit="50 min", access_code="Blue Otter"))
    ada = course.students[0]
    for page in (ada.get(WORK), ada.get(f"{WORK}/problems/1"), ada.get(f"{WORK}/paper.pdf"), ada.answer(1, {"1a": 1})):
        assert "The time limit is 50 min" in words(page) and "otter" not in page.text.lower()
    assert ada.post(START, {"code": "red otter"}).status_code == 403 and course.work(ada) is None
    ada.post(START, {"code": "blueotter "})
    started = course.work(ada).started_at
    assert "Your time ends" in words(ada.post(START)) and course.work(ada).started_at == started


def test_an_access_code_cannot_be_found_by_trying(course):
    course.edit(homework(access_code="7"))
    ada, bjorn, *_ = course.students
    assert [ada.post(START, {"code": "1"}).status_code for _ in range(11)] == [403] * 10 + [429]
    assert bjorn.post(START, {"code": "7"}).status_code == 200


def test_the_draft_is_handed_in_when_each_students_time_ends(course, wait):
    course.edit(homework(time_limit="40 min", attempts=1))
    ledger, (ada, bjorn, chidi, _) = Ledger(course), course.students
    course.host.post(f"/teach/students/{bjorn.id}/terms", {"extra_time": "50"})
    for student in (ada, bjorn, chidi):
        student.post(START)
        student.draft(1, course.keys(student, 1) | ({"1b": "about ninety"} if student is chidi else {}))
    wait(minutes=41)
    assert course.marks("status") == {ADA: "marked", BJORN: "absent", CHIDI: "pending", "0104": "absent"}
    assert ledger.given == [(2, 4)] and len(course.attempts(ada)) == 1
    assert ada.draft(2, {"2a": "1"}).status_code == 409 and "Your time is up" in words(ada.answer(2, {"2a": "1"}))
    assert bjorn.answer(2, course.keys(bjorn, 2)).status_code == 200
    wait(minutes=20)
    assert "Total 4 of 4" in words(bjorn.get(WORK))


@pytest.mark.parametrize("terms", [{"attempts": 1}, {"verdicts": "at_end"}])
def test_what_arrived_in_time_counts_though_the_clock_has_since_handed_in_an_older_draft(course, wait, terms):
    course.edit(homework(time_limit="40 min", **terms))
    ada, bjorn, chidi, _ = course.students
    for student in (ada, bjorn, chidi):
        student.post(START)
    for student in (ada, bjorn):
        student.draft(1, {"1a": "1e9"})
    wait(minutes=41)
    assert list(course.marks().values()) == ["0", "0", "", ""]
    # As a request sees it that waited two minutes for its turn.
    wait(minutes=-2)
    assert [one.draft(1, course.keys(one, 1), revision=2).status_code for one in (ada, chidi)] == [204, 204]
    assert bjorn.answer(1, course.keys(bjorn, 1)).status_code == 200
    wait(minutes=2)
    assert list(course.marks().values()) == ["2", "2", "2", ""]
    for student in (ada, bjorn, chidi):
        assert [attempt.answers for attempt in course.attempts(student)] == [course.keys(student, 1)]
    assert ada.draft(1, {"1a": "1"}, revision=3).status_code == 409


def test_a_hand_in_that_waited_is_judged_by_the_work_as_it_was_when_it_arrived(course, wait):
    course.edit(homework(more="repeats: last\n", time_limit="40 min"))
    ada, bjorn, *_ = course.students
    for student in (ada, bjorn):
        student.post(START)
    bjorn.answer(1, course.keys(bjorn, 1))
    ada.draft(1, {"1a": "1e9"})
    bjorn.draft(1, {"1a": "1e9"}, stage=1)
    wait(minutes=41)
    assert list(course.marks().values())[:2] == ["0", "0"]
    wait(minutes=-2)
    # Ada's page has not yet heard that its draft was saved. Björn goes back to his first answers.
    assert ada.answer(1, course.keys(ada, 1) | {"page-state": '{"tab": "a", "revision": 2}'}).status_code == 200
    bjorn.answer(1, course.keys(bjorn, 1))
    wait(minutes=2)
    assert list(course.marks().values())[:2] == ["2", "2"]
    assert [course.attempts(one)[-1].answers for one in (ada, bjorn)] == [course.keys(one, 1) for one in (ada, bjorn)]


def test_more_time_that_is_given_during_a_quiz_holds(course, wait):
    course.edit(homework(time_limit="10 min"))
    ada, bjorn, *_ = course.students
    for student in (ada, bjorn):
        student.post(START), student.draft(1, {"1a": "1"})
    course.host.post(f"{TEACH}/students/{ada.id}/extension", {"time_limit": "20 min"})
    course.edit(homework(time_limit="10 min", extensions="{'0102': {time_limit: 30 min}}"))
    for minutes, handed_in in ((11, ["", ""]), (10, ["0", ""]), (10, ["0", "0"])):
        wait(minutes=minutes)
        assert list(course.marks().values())[:2] == handed_in


def test_late_work_loses_its_penalty_until_an_extension_lifts_it(course, wait):
    course.edit(homework(due=moment(hours=1), late=f"{{penalty: 10%, per: day, until: {moment(days=3)}}}"))
    ledger, (ada, bjorn, chidi, _) = Ledger(course), course.students
    bjorn.answer(1, course.keys(bjorn, 1))
    wait(days=1, hours=2)
    assert "an attempt now loses 20%" in words(ada.get(f"{WORK}/problems/1"))
    assert "earns 1.6 of 2" in words(ada.answer(1, course.keys(ada, 1)))
    bjorn.answer(1, course.keys(bjorn, 1, 1.001))
    assert (
        list(course.marks().values())[:2] == ["1.6", "2"] and ada.post(f"{WORK}/problems/1/solution").status_code == 403
    )
    course.host.post(f"{TEACH}/students/{ada.id}/extension", {"due": moment(hours=-3)})
    assert course.marks()[ADA] == "1.8" and ledger.latest[ada.id] == (1.8, 4)
    wait(days=2)
    assert chidi.answer(1, {"1a": "1"}).status_code == 409


def test_a_harsher_penalty_waits_for_the_instructor_and_a_milder_does_not(course):
    def set_penalty(penalty):
        course.edit(homework(due=due, late=f"{{penalty: {penalty}%, per: day}}"))
        return course.marks()[ADA]

    ada, due = course.students[0], moment(hours=-1)
    set_penalty(10)
    ada.answer(1, course.keys(ada, 1))
    assert (set_penalty(5), set_penalty(50)) == ("1.9", "1.9")
    regrade(course)
    assert course.marks()[ADA] == "1"


def test_each_section_has_its_dates_and_solutions_wait_for_the_last(course, wait):
    course.edit(
        homework(due=moment(hours=1), sections=f"{{late lab: {{opens: {moment(days=1)}, due: {moment(days=2)}}}}}")
    )
    ada, bjorn, *_ = course.students
    assert "no student here is in it" in words(course.host.get(TEACH))
    course.host.post(f"/teach/students/{bjorn.id}/terms", {"section": "Late Lab"})
    assert [one.answer(1, {"1a": "1"}).status_code for one in (ada, bjorn)] == [200, 403]
    wait(days=1, hours=1)
    assert [one.answer(1, {"1a": "2"}).status_code for one in (ada, bjorn)] == [409, 200]
    assert ada.post(f"{WORK}/problems/1/solution").status_code == 403
    wait(days=1)
    assert ada.post(f"{WORK}/problems/1/solution").status_code == 200


def test_withheld_verdicts_show_nowhere_until_the_end_and_then_everywhere(course, wait):
    course.edit(homework(due=moment(hours=1), verdicts="at_end"))
    ledger, (ada, bjorn, *_) = Ledger(course), course.students
    ada.answer(1, course.keys(ada, 1)), bjorn.answer(1, {"1a": "1e9"})
    for path in ("/course", "/course/marks", WORK, f"{WORK}/problems/1"):
        for page in (ada.get(path), bjorn.get(path)):
            page.raise_for_status()
            assert not any(told in words(page) for told in ("Correct", "Not right", "2 of 4", "0 of", "earns", "50%"))
    assert course.marks()[ADA] == "2" and ledger.given == []
    wait(hours=2)
    assert "2 of 4" in words(ada.get("/course")) and "Not right" in words(bjorn.get(f"{WORK}/problems/1"))
    assert sorted(ledger.given) == [(0, 4), (2, 4)]


def test_each_attempt_has_new_numbers_and_keeps_its_own(course, wait):
    course.edit(homework(fresh_numbers="true", due=moment(hours=1)))
    ada, again = course.students[0], f"{WORK}/problems/1/again"
    first, statement = course.keys(ada, 1), course.work(ada).problems[0].statement
    ada.post(again)
    assert "earns 2 of 2" in words(ada.answer(1, first)) and ada.answer(1, {"1a": "1"}).status_code == 409
    ada.post(again), ada.post(again)
    work = course.work(ada)
    assert work.problems[0].statement != statement and work.paper.draw_of(work.problems[0]) == 1
    assert ada.send("POST", f"{WORK}/problems/1", {"draw": 0}, data={"1a": "1"}).status_code == 409
    assert "earns 0 of 2" in words(ada.answer(1, {"1a": "1e9"}))
    course.edit(homework(more="tolerance: 2%\n", fresh_numbers="true", due=moment(hours=1)))
    regrade(course)
    assert course.marks()[ADA] == "2" and "With other numbers" in words(course.host.get(f"{TEACH}/students/{ada.id}"))
    wait(hours=2)
    assert f"{float(first['1a']):.4g}" in pdf_text(ada.post(f"{WORK}/feedback.pdf"))


def test_handing_in_the_last_attempt_again_does_away_with_a_draft(course, wait):
    course.edit(homework(more="repeats: last\n", time_limit="10 min"))
    ada = course.students[0]
    ada.post(START)
    keys = course.keys(ada, 1)
    ada.answer(1, keys), ada.draft(1, {"1a": "1e9"}, stage=1), ada.answer(1, keys)
    wait(minutes=11)
    assert course.marks()[ADA] == "2"


def test_classmates_get_other_numbers_while_there_are_any(course):
    fixed = "length: 4 m, allowable_twist: 3 deg, material: steel, shear_modulus: 80 GPa"
    givens = f"{{torque: [4 kN*m, 5 kN*m, 6 kN*m, 7 kN*m], {fixed}}}"
    course.edit(homework(f"problems: [{{template: shaft-diameter-for-torque, givens: {givens}}}]"))
    assert len({course.keys(student, 1)["1a"] for student in course.students}) == 4
