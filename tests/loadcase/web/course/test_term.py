"""The term's gradebook, the report on what to reteach, and next term's copy."""

import re

import pytest
import yaml

from loadcase.web.course.term.weighting import AssignmentMark, Category, Weighting
from support.classes import ADA, BJORN
from support.coursework import PAST, TEACH, WORK, Course, fields_in, homework, table, words

BOOK = "/teach/gradebook"
MISSED = AssignmentMark("missed", 0, 10)


def of_ten(score):
    return AssignmentMark("marked", score, 10)


@pytest.mark.parametrize(
    ("marks", "dropped", "missed_is_zero", "share", "left_out"),
    [
        ([of_ten(8), AssignmentMark("marked", 12, 30)], 0, False, 0.5, 0),
        ([of_ten(8), of_ten(2), of_ten(6)], 1, False, 0.7, 0),
        ([of_ten(8)], 2, False, 0.8, 0),
        ([of_ten(8), of_ten(2), MISSED], 1, False, 0.5, 0),
        ([of_ten(8), MISSED], 0, False, 0.8, 1),
        ([of_ten(8), MISSED], 0, True, 0.4, 0),
        (
            [of_ten(8), of_ten(2), AssignmentMark("excused"), AssignmentMark("open"), AssignmentMark("pending")],
            1,
            True,
            0.8,
            1,
        ),
        ([MISSED], 0, False, None, 1),
    ],
)
def test_a_categorys_share(marks, dropped, missed_is_zero, share, left_out):
    total = Weighting((Category("All", 100, dropped, missed_is_zero),)).total(dict(zip("abcde", marks, strict=False)))
    assert (total.share, total.left_out) == (pytest.approx(share), left_out)


def add_exam(course, rows, title="Midterm"):
    sheet = "student_id,name,status,score,max_score\n" + rows
    return course.host.post(f"{BOOK}/exams", {"title": title}, files={"file": ("marks.csv", sheet.encode())})


def exported(course, column="total percent"):
    return {row["student_id"]: row[column] for row in table(course.host.get(f"{BOOK}.csv"))}


def weigh(course, **more):
    fields = course.host.fields(BOOK)
    placed = {key: "1" for key in fields if key.startswith("in paper")}
    categories = {"name 0": "Homework", "weight 0": "40", "name 1": "Exams", "weight 1": "60"}
    return course.host.post(f"{BOOK}/weights", fields | placed | categories | more)


def test_online_work_and_a_paper_exam_make_one_total(stored_course):
    course, (ada, bjorn, *_) = stored_course, stored_course.students
    ada.answer(1, course.keys(ada, 1))
    added = add_exam(course, "101,Ada Example,marked,45,50\n0102,,absent,,50\n0103,Somebody Else,marked,1,50\n")
    assert "'0103' is not Somebody Else" in words(added)
    weigh(course)
    assert exported(course) == {ADA: "74", BJORN: "", "0103": "", "0104": ""}
    assert "Midterm" not in words(ada.get("/course/marks")) and "Total so far 50%" in words(ada.get("/course/marks"))
    exam = re.search(r'name="exam" value="(\w+)"', added.text)[1]
    course.host.post(f"{BOOK}/exam", {"exam": exam, "action": "show"})
    assert "Total so far 74%" in words(ada.get("/course/marks")) and "45" not in words(bjorn.get("/course/marks"))
    course.host.post(f"/teach/students/{ada.id}/excusal", {"excuse": "online homework"})
    assert (exported(course)[ADA], exported(course, "Homework 1 score")[ADA]) == ("90", "EX")
    add_exam(course, "0101,,absent,,50\n0102,,marked,20,50\n", "midterm")
    assert list(exported(course, "Midterm score").values())[:2] == ["45", "20"]


@pytest.mark.parametrize("rows", ["0101,,marked,51,50\n", "0101,,marked,1,50\n101,,marked,2,50\n", "9,,marked,1,50\n"])
def test_a_sheet_that_cannot_be_right_adds_nothing(course, rows):
    assert add_exam(course, rows).status_code == 422 and "Midterm" not in course.host.get(f"{BOOK}.csv").text


def test_wrong_or_stale_weights_are_not_saved_and_stay_in_their_boxes(course):
    older = course.host.fields(BOOK)
    refused = weigh(course, **{"weight 1": "65"})
    assert refused.status_code == 422 and "105%" in words(refused) and fields_in(refused)["name 1"] == "Exams"
    weigh(course)
    stale = course.host.post(f"{BOOK}/weights", older | {"dropped 0": "2"})
    assert stale.status_code == 422 and "Exams percent" in course.host.get(f"{BOOK}.csv").text
    assert course.host.post(f"{BOOK}/weights", fields_in(stale)).status_code == 200


def test_missed_work_is_no_zero_until_the_instructor_says_so(course):
    course.edit(homework(due=PAST))
    assert (exported(course)[ADA], exported(course, "left out of the total")[ADA]) == ("", "1")
    weigh(course, **{"missed_is_zero 0": "true"})
    assert exported(course)[ADA] == "0"


def test_the_report_tells_of_slips_that_were_put_right_and_passes_over_what_was_not_tried(course):
    for student, section in zip(course.students, "AAB", strict=False):
        course.host.post(f"/teach/students/{student.id}/terms", {"section": section})
        if section == "A":
            student.answer(1, {"1a": course.keys(student, 1, 2**0.25)["1a"]})
        student.answer(1, course.keys(student, 1))
    shown = words(course.host.get(f"{TEACH}/report"))
    assert re.search(r"Where 2 The second moment of area.* A: 2 of 2; B: 0 of 1 .* Find the smallest diameter", shown)
    assert re.search(r"1a Find the smallest diameter[^%]* 0% too little variation 33% 3 0 0 0", shown)
    assert shown.count("not attempted") == 2 and "reaction_1" not in shown


def test_next_term_has_later_dates_new_numbers_and_no_students(course):
    late, sections = "{penalty: 5%, until: 2031-01-20}", "{B: {due: 2031-01-16 17:00}}"
    terms = {"timezone": "Europe/London", "due": "2031-01-15 17:00", "late": late, "sections": sections}
    course.edit(homework(**terms, extensions="{'0101': 2031-01-19}"))
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1))
    weigh(course)
    form = course.host.fields("/teach/copy") | {"title": "Autumn", "days": "182"}
    [link] = {re.search(r"<code>(http.*?)<", course.host.post("/teach/copy", form).text)[1] for _ in "12"}
    autumn = Course(course.client, course.site, link, roster=None)
    assert autumn.links == [] and "Exams percent" in autumn.host.get(f"{BOOK}.csv").text
    assert yaml.safe_load(autumn.host.get(f"{TEACH}/assignment.yaml").text)["online"] == terms | {
        "due": "2031-07-16 17:00",
        "late": {"penalty": "5%", "until": "2031-07-21"},
        "sections": {"B": {"due": "2031-07-17 17:00"}},
    }
    autumn = Course(course.client, course.site, link, roster=b"student_id,name\n0101,Ada Example\n")
    assert "17:00 BST" in words(autumn.students[0].get(WORK)) and autumn.marks() == {ADA: ""}
    assert autumn.work(autumn.students[0]).edition.seed != course.work(ada).edition.seed
    assert course.marks()[ADA] == "2" and "Other terms Autumn" in words(course.host.get("/teach"))


def test_an_lms_course_is_copied_only_into_one_that_the_same_person_teaches(course):
    spring, autumn = (
        course.arrive(name, "tess", is_instructor=True, shared=name == "spring") for name in ("spring", "autumn")
    )
    course.arrive("winter", "tess"), course.arrive("summer", "theo", is_instructor=True)
    assert re.findall(r'<option value="\w+">(\w+)', spring.get("/teach/copy").text) == ["Autumn"]
    assert spring.resubmit("/teach/copy", {"course": "home"}).status_code == 400
    spring.resubmit("/teach/copy", {"days": "0"})
    assert "Homework 1" in words(autumn.get("/teach"))
    assert course.arrive("autumn", "sam", shared=False).get(WORK).status_code == 200


def test_a_sheet_that_was_typed_in_a_spreadsheet_is_read_alike(course):
    sheet = "Student ID;Score;Max score\r\n101; 12,5 ;50\r\n".encode("utf-16")
    course.host.post(f"{BOOK}/exams", {"title": "Midterm"}, files={"file": ("marks.csv", sheet)})
    assert exported(course)[ADA] == "25"
