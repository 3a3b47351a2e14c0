"""Changes after students have begun: equal work earns equal marks, and nothing is lost."""

import re

import pytest
import yaml

from support.classes import ADA, BJORN
from support.coursework import PAST, PROBLEMS, TEACH, WORK, Ledger, fields_in, homework, pdf_text, regrade, table, words

EDIT = f"{TEACH}/edit"
SHAFT = "  - {template: shaft-diameter-for-torque, points: 2}\n"
BEAM = "  - {template: overhang-beam-point-loads, points: 2, parts: [reaction_1, reaction_2]}\n"
POWER = "  - {template: power-shaft-stress, points: 6}\n"


def of(*problems, **more):
    return homework("problems:\n" + "".join(problems), **more)


def solve(course, student, problem_id):
    student.get(WORK)
    [record] = [one for one in course.work(student).problems if one.id == problem_id]
    keys = {answer.label: f"{answer.value:.5e}" for answer in record.answers}
    return student.answer(record.answers[0].label[0], keys)


def totals(course):
    return [(row["score"], row["max_score"]) for row in table(course.host.get(f"{TEACH}/marks.csv"))[:2]]


def saved(course):
    return yaml.safe_load(course.host.get(f"{TEACH}/assignment.yaml").text)


@pytest.mark.parametrize(
    ("changed", "total"),
    [
        (of(SHAFT), ("2", "2")),
        (of(POWER, SHAFT, BEAM), ("2", "10")),
        (of(SHAFT.replace("2}", "8}"), BEAM), ("8", "10")),
        (of(SHAFT.replace("}", ", parts: [diameter]}"), BEAM), ("2", "4")),
        (of(SHAFT, BEAM.replace("reaction_2", "reaction_2, max_abs_shear")), ("2", "4")),
    ],
)
def test_a_change_waits_and_then_holds_for_everyone(course, changed, total):
    ledger, (ada, bjorn, chidi, _) = Ledger(course), course.students
    solve(course, ada, "shaft-diameter-for-torque")
    statement = course.work(ada).problems[0].statement
    course.edit(changed)
    solve(course, bjorn, "shaft-diameter-for-torque")
    assert totals(course) == [("2", "4")] * 2 and "not in force yet" in words(course.host.get(TEACH))
    regrade(course)
    solve(course, chidi, "shaft-diameter-for-torque")
    assert totals(course) == [total] * 2 and set(ledger.latest.values()) == {tuple(map(float, total))}
    asked = [{(one.id, part.name) for one in course.work(who).problems for part in one.parts} for who in (ada, chidi)]
    assert asked[0] == asked[1] and course.work(ada).problems[0].statement == statement
    assert "nothing to regrade" in words(course.host.get(f"{TEACH}/regrade", check=1))


def test_a_problem_that_is_put_back_has_its_numbers_and_answers_again(stored_course):
    course, ada = stored_course, stored_course.students[0]
    ledger = Ledger(course)
    solve(course, ada, "shaft-diameter-for-torque")
    before = course.work(ada).problems
    course.edit(of(BEAM, POWER))
    shown = words(course.host.get(f"{TEACH}/regrade"))
    assert (
        "For 1 student: 'Diameter of a shaft for a given torque' is taken off" in shown
        and "Ada Example 2 of 4 No mark" in shown
    )
    regrade(course)
    assert (totals(course)[0], ledger.given[-1]) == (("", "8"), (None, 8))
    assert ada.get(f"{WORK}/problems/1").status_code == 404 and "Problem 3" in words(ada.get(f"{WORK}/problems/3"))
    course.edit(homework())
    course.host.get(TEACH)
    regrade(course)
    assert (totals(course)[0], ledger.given[-1], course.work(ada).problems) == (("2", "4"), (2, 4), before)


def test_the_printed_paper_keeps_the_problems_numbers(course):
    ada = course.students[0]
    ada.get(WORK)
    course.edit(of(BEAM))
    assert re.findall(r"Problem \d", pdf_text(ada.get(f"{WORK}/paper.pdf")))[0] == "Problem 2"


def test_a_pool_that_picks_fewer_keeps_what_was_answered(course):
    pool = "  - {pick: 2, points: 2, from: [shaft-diameter-for-torque, power-shaft-stress]}\n"
    course.edit(of(pool))
    (
        solve(course, course.students[0], "power-shaft-stress"),
        solve(course, course.students[1], "shaft-diameter-for-torque"),
    )
    course.edit(of(pool.replace("pick: 2", "pick: 1")))
    regrade(course)
    assert totals(course) == [("2", "2")] * 2


def test_until_somebody_answers_a_change_holds_at_once(course):
    ada = course.students[0]
    nearly = course.keys(ada, 1, 1.03)["1a"]
    course.edit(homework(more="tolerance: 5%\n"))
    assert "earns 1 of 2" in words(ada.answer(1, {"1a": nearly}))


def test_other_givens_reach_only_newcomers_and_times_reach_all_while_points_wait(course):
    ada, bjorn, *_ = course.students
    solve(course, ada, "shaft-diameter-for-torque")
    before = course.work(ada).problems
    course.edit(homework(more="units: us\n"))
    ada.get(WORK), bjorn.get(WORK)
    assert course.work(ada).problems == before and course.work(bjorn).problems[0].units == "us"
    course.edit(homework(PROBLEMS.replace("points: 2", "points: 9"), "units: us\n", due=PAST))
    assert bjorn.answer(1, {"1a": "1"}).status_code == 409 and totals(course)[0] == ("2", "4")


def test_moving_a_problem_keeps_one_question_in_each_column(course):
    ada, bjorn, *_ = course.students
    solve(course, ada, "shaft-diameter-for-torque")
    course.host.resubmit(EDIT, {"action": "up 1"})
    solve(course, bjorn, "shaft-diameter-for-torque")
    assert course.work(bjorn).problems[1].id == "shaft-diameter-for-torque"
    column = course.marks("shaft-diameter-for-torque diameter marks")
    assert (column[ADA], column[BJORN]) == ("1", "1")


def test_a_file_rewritten_as_other_work_is_held_back_and_can_become_new_work(course):
    ada = course.students[0]
    solve(course, ada, "shaft-diameter-for-torque")
    course.edit(of(POWER).replace("Homework 1", "Homework 2"))
    assert "Homework 2" not in words(ada.get("/course"))
    regrade(course, choice="separate")
    assert re.search(r"Homework 1 .* 2 of 4 Homework 2 Open Due [^.]*\.$", words(ada.get("/course")))
    course.edit(of(POWER).replace("Homework 1", "Homework II"))
    assert "Homework 1" in words(ada.get("/course")) and "Homework II" in words(ada.get("/course"))


@pytest.mark.parametrize("is_reused", [False, True])
def test_a_renamed_file_keeps_its_work_and_its_address(course, is_reused):
    ada = course.students[0]
    solve(course, ada, "shaft-diameter-for-torque")
    (course.folder / "homework.yaml").rename(course.folder / "week-1.yaml")
    if is_reused:
        course.edit(of(POWER).replace("Homework 1", "Homework 2"))
    assert "Total 2 of 4" in words(ada.get(WORK)) and "Total 2 of 4" in words(ada.get("/course/assignments/week-1"))
    assert words(ada.get("/course")).count("Homework") == 1 + is_reused
    course.edit(homework(due=PAST), "week-1.yaml")
    assert ada.answer(2, {"2a": "1"}).status_code == 409


def test_edits_on_the_web_and_in_the_file_both_hold(course):
    ada, bjorn, *_ = course.students
    course.host.resubmit(EDIT, {"instructions": "Work alone.", "1.points": "5"})
    course.edit(of(SHAFT, BEAM, POWER, due=PAST, extensions="{'0101': 2999-01-01 00:00 UTC}"))
    assert [one.answer(1, {"1a": "1"}).status_code for one in (ada, bjorn)] == [200, 409]
    assert "Work alone." in words(ada.get(WORK)) and "Total 0 of 13" in words(ada.get(WORK))


def test_an_older_tab_loses_nothing_and_overwrites_nothing_unasked(course):
    older = course.host.fields(EDIT)
    course.host.resubmit(EDIT, {"title": "From the newer tab", "attempts": "4", "action": "up 1"})
    warned = course.host.post(EDIT, older | {"title": "From the older tab", "0.points": "7"})
    assert warned.status_code == 409 and "title (now 'From the newer tab')" in words(warned)
    assert saved(course)["title"] == "From the newer tab"
    assert course.host.post(EDIT, fields_in(warned)).status_code == 200
    data = saved(course)
    assert (data["title"], data["online"]["attempts"]) == ("From the older tab", "4")
    assert [(one["id"][:5], one["points"]) for one in data["problems"]] == [("overh", "2"), ("shaft", "7")]


def test_a_double_click_makes_one_assignment_adds_once_and_removes_once(course):
    form = course.host.fields("/teach/bank") | {"title": "Twice", "template": "power-shaft-stress"}
    assert len({course.host.post("/teach/bank", form).url.path for _ in "12"}) == 1
    form = fields_in(course.host.get("/teach/bank", to="homework")) | {"template": "power-shaft-stress"}
    assert [course.host.post("/teach/bank", form).status_code for _ in "12"] == [200, 200]
    form = course.host.fields(EDIT) | {"action": "remove 0"}
    assert [course.host.post(EDIT, form).status_code for _ in "12"] == [200, 200]
    assert [one["id"] for one in saved(course)["problems"]] == ["overhang-beam-point-loads", "power-shaft-stress"]


def test_saving_new_points_shows_whom_they_affect_first_and_can_be_discarded(course):
    solve(course, course.students[0], "shaft-diameter-for-torque")
    assert "Ada Example 2 of 4 6 of 8 +4" in words(course.host.resubmit(EDIT, {"0.points": "6"}))
    regrade(course, choice="discard")
    assert totals(course)[0] == ("2", "4") and course.host.fields(EDIT)["0.points"] == "2"


@pytest.mark.parametrize(
    ("fields", "caution"),
    [
        ({"timezone": "UTC", "due": "2020-01-01T10:00"}, "already past"),
        ({"attempts": "1"}, "1 who has begun would have fewer attempts"),
        ({"online": ""}, "1 who has begun would no longer see it"),
    ],
)
def test_a_change_that_takes_something_away_is_asked_about(course, fields, caution):
    course.students[0].get(WORK)
    before, warned = saved(course), course.host.resubmit(EDIT, fields)
    assert warned.status_code == 409 and caution in words(warned) and saved(course) == before
    assert course.host.post(EDIT, fields_in(warned)).status_code == 200 and saved(course) != before


def test_an_extension_into_the_past_is_refused(course):
    course.edit(homework(due=PAST))
    assert (
        course.host.post(f"{TEACH}/students/{course.students[0].id}/extension", {"due": "2021-01-01T10:00"}).status_code
        == 400
    )


def test_withdrawing_it_keeps_its_terms(course):
    course.edit(homework(attempts=2, solutions="never"))
    before = saved(course)["online"]
    course.host.resubmit(EDIT, {"online": ""})
    assert course.students[0].get(WORK).status_code == 404
    course.host.resubmit(EDIT, {"online": "true"})
    assert saved(course)["online"] == before and course.students[0].get(WORK).status_code == 200


def test_every_policy_can_be_set_on_the_page(course):
    course.host.post(f"/teach/students/{course.students[0].id}/terms", {"section": "Lab.B"})
    fields = {"timezone": "UTC", "time_limit": "50 min", "access_code": "otter", "verdicts": "at_end"}
    late = {"late.penalty": "10%", "late.per": "day", "late.until": "2999-01-09T12:00"}
    course.host.resubmit(EDIT, fields | late | {"fresh_numbers": "true", "section.due.Lab.B": "2999-01-03T12:00"})
    assert saved(course)["online"] == fields | {
        "due": "2999-01-02 12:00 UTC",
        "fresh_numbers": "true",
        "late": {"penalty": "10%", "per": "day", "until": "2999-01-09 12:00"},
        "sections": {"Lab.B": {"due": "2999-01-03 12:00"}},
    }
    course.host.resubmit(EDIT, {"late.penalty": "", "section.due.Lab.B": ""})
    assert not saved(course)["online"].keys() & {"late", "sections"}


def test_diagrams_bring_their_own_points(course):
    course.host.resubmit(EDIT, {"1.diagrams": "true", "1.diagram_points": "3"})
    assert "worth 1 + 1 + 3 points" in words(course.host.get(EDIT))
    refused = course.host.resubmit(EDIT, {"1.points": "3"})
    assert refused.status_code == 422 and "no points are left" in words(refused)
    course.host.resubmit(EDIT, {"1.diagrams": ""})
    assert saved(course)["problems"][1]["points"] == "2"


def test_an_option_can_be_changed_after_a_part_is_left_out(course):
    options = "{duty: steady, section: solid, stiffness_check: twist}"
    course.edit(of(f"  - {{template: power-shaft-sizing, options: {options}}}\n"))
    course.host.resubmit(EDIT, {"0.part.torque": ""})
    course.host.resubmit(EDIT, {"0.option.section": "hollow", "0.option.stiffness_check": "omitted"})
    assert [part["name"] for part in saved(course)["problems"][0]["parts"]] == ["diameter", "inner_diameter"]


@pytest.mark.parametrize("pool", ["from: [shaft-diameter-for-torque, power-shaft-stress]", "topic: torsion"])
def test_a_template_that_is_set_alone_and_in_a_pool_can_be_edited(course, pool):
    course.edit(of(SHAFT, f"  - {{pick: 1, points: 2, {pool}}}\n"))
    assert course.host.resubmit(EDIT, {"0.points": "3", "action": "up 1"}).status_code == 200


def test_a_mistaken_assignment_is_removed_and_brought_back_with_its_work(course):
    ada = course.students[0]
    solve(course, ada, "shaft-diameter-for-torque")
    course.host.post(f"{TEACH}/removal")
    assert ada.get(WORK).status_code == 404 and "Homework 1" not in words(course.host.get("/teach/gradebook"))
    course.host.post(f"{TEACH}/removal", {"restore": "yes"})
    assert "Total 2 of 4" in words(ada.get(WORK))


def test_a_problem_whose_solution_was_seen_is_reopened_once_with_new_numbers(course):
    course.edit(homework(due=PAST))
    ada = course.students[0]
    seen = course.keys(ada, 1)
    ada.post(f"{WORK}/problems/1/solution")
    for _ in "12":
        course.host.post(f"{TEACH}/students/{ada.id}/reopening", {"problem": "shaft-diameter-for-torque"})
    assert course.keys(ada, 1) != seen and ada.post(f"{WORK}/problems/1/solution").status_code == 403
    assert "earns 2 of 2" in words(ada.answer(1, course.keys(ada, 1)))
    assert [ada.answer(number, {f"{number}a": "1"}).status_code for number in (1, 2)] == [409, 409]


def test_an_error_page_leads_back_to_the_course(course):
    assert 'class="brand" href="/teach?' in course.host.get("/teach/assignments/nothing").text


def test_previews_keep_to_us_units(course):
    course.edit(homework(more="units: us\n"))
    assert "power-shaft-stress?units=us" in course.host.get("/teach/bank", to="homework").text
    sample = course.host.get("/teach/bank/power-shaft-stress", units="us").text
    assert re.search(r"units=us[^>]*>Other numbers", sample)


def test_what_an_export_leaves_out_is_said_beforehand(course):
    course.host.resubmit(EDIT, {"1.diagrams": "true"})
    assert "leaves out 1 such part, worth 4 points" in words(course.host.get(f"{TEACH}/downloads"))


def test_a_student_whose_only_answer_is_taken_out_has_nothing_to_be_marked(course):
    course.students[0].answer(1, {"1b": "1e9"})
    course.host.resubmit(EDIT, {"0.part.max_shear_stress": ""})
    assert "0101 0 Opened" in words(regrade(course))


def test_plain_questions_are_the_same_work_after_their_instructions_change(course):
    question = "  - {question: 'Which is stiffer?', choices: [steel, oak], answer: steel}\n"
    course.edit(of(question))
    ada = course.students[0]
    ada.get(WORK)
    ada.answer(1, {"1a": "A"})
    course.edit(of(question, more="instructions: Take your time.\n"))
    assert "not in force yet" not in words(course.host.get(TEACH)) and saved(course)["instructions"]


def test_versions_of_the_papers_have_no_bearing_online(course):
    course.edit(homework(more="versions: 2\nversions_by_section: true\n"))
    assert solve(course, course.students[0], "shaft-diameter-for-torque").is_success
    assert totals(course)[0] == ("2", "4")
