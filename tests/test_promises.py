"""The two promises to users.

1. A program that follows a release's manual keeps working. A name may leave public-names.txt only where users gain by
   it, with the upgrade step in CHANGELOG.md.
2. What users stored with a release opens, whole, in every later one. Add to these fixtures, but never change them.
"""

import json
import re
import shutil

import pytest

import loadcase
from loadcase.web.course.assignments.work import work_of
from support.classes import read_rows, scores, write_table
from support.commands import ROOT, page_texts
from support.coursework import TEACH, WORK, Visitor, link_in, table, words
from support.serving import client_for
from support.surface import surface

DATA = ROOT / "tests" / "data"
# The first release listed an assignment's keys under the classes that read them.
PLACES = {
    "AssignmentFile": "",
    "OnlineEntry": "online.",
    "ExtensionEntry": "online.extensions.",
    "ProblemEntry": "problems.",
    "GivenEntry": "problems.givens.",
    "PartEntry": "problems.parts.",
    "HandMarkedEntry": "problems.hand_marked.",
}


@pytest.fixture
def course(tmp_path):
    return shutil.copytree(DATA / "format-1", tmp_path / "course")


@pytest.fixture
def course_2(tmp_path):
    return shutil.copytree(DATA / "format-2", tmp_path / "course")


def links_in(course):
    return {row["student_id"]: row["link"] for row in read_rows(course / "links.csv")}


def host_of(client):
    return Visitor.by_link(client, link_in("\n".join(client.app.state.site.notices)))


def homework_scores(client):
    return [row["score"] for row in table(host_of(client).get(f"{TEACH}/marks.csv"))]


def outcome(result):
    return {
        student["id"]: [student["status"], student["score"], " ".join(part["verdict"] for part in student["parts"])]
        for student in result["students"]
    }


def test_no_public_name_has_gone():
    listed = (DATA / "public-names.txt").read_text(encoding="utf-8")
    released = set(re.sub(r"(?m)^key (\w+)\.", lambda found: f"key {PLACES[found[1]]}", listed).splitlines())
    assert sorted(released - surface()) == []


def test_an_edition_with_its_decisions_and_review_sheet_marks_the_same(course):
    result = loadcase.grade(course / "exam", course / "answers.csv")
    assert outcome(result) == {
        # Everything right, and 1.5 of 2 for the sketch, as decisions.json has it.
        "0101": ["marked", 11.5, "correct correct correct correct wrong correct correct"],
        # A slip for a quarter of 3 points, followed through for half of 1; the review sheet gives the sketch 2.
        "0102": ["marked", 9.25, "wrong follow_through correct correct correct correct correct"],
        # The review sheet has a reading for 2a, and nothing yet for the sketch.
        "0103": ["pending", None, "correct correct correct correct review correct correct"],
        "0104": ["absent", None, "blank blank blank blank blank blank blank"],
    }
    assert result["students"][1]["parts"][0]["slip"] == "degrees-for-radians"
    assert result["students"][0]["parts"][4]["comment"] == "No peak marked."
    assert result["notes"] == []


def test_its_assignment_still_adds_a_newcomer_and_prints(course):
    before = json.loads((course / "exam" / "edition.json").read_bytes())["variants"]
    with (course / "roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("0105,Late Example,s0105@example.edu\n")
    built = loadcase.build(course / "exam.yaml", course / "exam", roster=course / "roster.csv", engine="typst")
    assert built["new"] == 1
    assert json.loads((course / "exam" / "edition.json").read_bytes())["variants"][:-1] == before
    assert "hangs from a rigid ceiling" in " ".join(page_texts(course / "exam" / "print.pdf"))


def test_an_edition_of_every_template_has_the_same_keys(course):
    result = loadcase.grade(course / "bank", course / "bank" / "key.csv")
    [student] = result["students"]
    assert len({part["problem"] for part in student["parts"]}) == 70
    assert {part["verdict"] for part in student["parts"]} == {"correct"}
    assert result["notes"] == []


def test_an_export_marks_its_download_the_same(course):
    assert list(outcome(loadcase.grade(course / "export", course / "moodle-responses.csv")).values()) == [
        ["marked", 3, "wrong follow_through correct correct"]
    ]


def test_a_database_opens_whole(course):
    links = links_in(course)
    with client_for(course) as client:
        # The first has two attempts; the second has one problem, and half a point more by an override.
        assert homework_scores(client) == ["4", "1.5", "", ""]
        assert "There is nothing to regrade" in words(host_of(client).get(f"{TEACH}/regrade", check=1))
        assert "Nearly there." in words(Visitor.by_link(client, links["0102"]).get(f"{WORK}/problems/1"))
        assert "5 attempts" in words(Visitor.by_link(client, links["0103"]).get(WORK))
        client.cookies.set("loadcase_learner", (course / "learner.txt").read_text(encoding="utf-8"))
        assert "radians" in words(client.get("/progress"))


def test_a_student_carries_on_with_homework_that_they_had_begun(course):
    with client_for(course) as client:
        site, student = client.app.state.site, Visitor.by_link(client, links_in(course)["0102"])
        with site.database.reading() as db:
            issued = work_of(db, site.verify("session", student.session)[0], "homework").problems[1]
        student.answer(2, {answer.label: answer.value for answer in issued.answers})
        assert homework_scores(client) == ["4", "3.5", "", ""]


def test_a_marked_exam_is_finished_and_regraded_and_its_own_grades_are_replaced(course):
    shutil.copytree(DATA / "format-1-marks" / "answers", course / "exam" / "marks", dirs_exist_ok=True)
    assignment = course / "exam.yaml"
    assignment.write_text(assignment.read_text(encoding="utf-8").replace("points: 3,", "points: 2,"), encoding="utf-8")
    rows = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Frozen exam (7)"],
        ["Points Possible", "", "", "", "", 12],
        ["Sample, Björn", 2, "0102", "b", "", 9.25],
    ]
    result = loadcase.grade(
        course / "exam",
        scores=write_table(course / "sketches.csv", [["student_id", "2c"], ["0103", 1]]),
        assignment=assignment,
        gradebook=write_table(course / "canvas.csv", rows),
    )
    # The second had a quarter of 3 and half of 1, and now has a quarter of 2 and half of 2.
    assert list(scores(result).values()) == [11.5, 9.5, 11, None]
    assert read_rows(course / "exam" / "marks" / "gradebook-canvas.csv")[1]["Frozen exam (7)"] == "9.5"


def test_a_topics_pool_stays_as_it_was_issued_though_the_bank_has_grown(tmp_path):
    shutil.copytree(DATA / "format-1-pool", tmp_path, dirs_exist_ok=True)
    assignment, exam, roster = tmp_path / "quiz.yaml", tmp_path / "exam", tmp_path / "roster.csv"
    roster.write_text("student_id\n" + "".join(f"01{number:02}\n" for number in range(1, 9)), encoding="utf-8")
    assert loadcase.build(assignment, exam, roster=roster, pdf=False)["new"] == 7
    students = loadcase.grade(exam, exam / "key.csv", assignment=assignment)["students"]
    assert {part["problem"] for student in students for part in student["parts"]} == {
        "restrained-bar-load-and-temperature"
    }
    assert len([listed for listed in loadcase.list_templates() if listed["topic"] == "axial"]) > 1


def test_a_record_keeps_its_hand_in_decision_grids_and_resit(course_2):
    result = loadcase.grade(course_2 / "exam")
    # The first has 2 for a force, 1.5 by a decision, and 6 for the better of two beams. The second's resit is capped.
    assert scores(result) == {"0101": 2 + 1.5 + 6, "0102": 4, "0103": None}
    first, second, _ = result["students"]
    assert [part["counting"] for part in first["parts"][2:]] == ["extra", "extra", "counted", "counted"]
    assert first["parts"][1]["comment"] == "The area is right."
    assert [(sat["sitting"], sat["score"]) for sat in second["sittings"]] == [("first", 1 + 2), ("resit", 3 + 5)]
    assert (result["moves"], result["notes"]) == ([], [])
    shares = [student["shares"] for student in loadcase.attainment([course_2 / "exam"])["students"]]
    assert shares[:2] == [{"CO1": 3.5 / 4, "CO2": 1}, {"CO1": 3 / 4, "CO2": pytest.approx(5 / 6)}]


def test_a_recorded_grid_can_still_be_corrected(course_2):
    grid = write_table(course_2 / "may.csv", [["student_id", "Q1", "Q2", "Q3"], ["0102", 3, "", 2]])
    assert scores(loadcase.grade(course_2 / "exam", scores=grid, sitting="first"))["0102"] == 5


def test_a_printed_answer_sheet_is_still_read(course_2):
    student = loadcase.grade(course_2 / "exam", course_2 / "scan.jpg")["students"][2]
    # 60 kN × 0.4 m / 3 m is 8 kN, on 314.2 mm². The beam's reactions are 10.91 kN and 59.09 kN.
    assert [part["typed"] for part in student["parts"]] == ["8", "25.46", "", "", "10.91", "777"]
    assert student["score"] == 2 + 2 + 3


def test_an_edition_with_a_sitting_takes_a_newcomer_and_changes_no_variant(course_2):
    exam = course_2 / "exam"
    before = json.loads((exam / "edition.json").read_bytes())["variants"]
    roster = write_table(course_2 / "late.csv", [["student_id"], ["0102"], ["0103"]])
    assert loadcase.build(course_2 / "exam.yaml", exam, roster=roster, sitting="resit", engine="typst")["new"] == 1
    assert json.loads((exam / "edition.json").read_bytes())["variants"][:-1] == before
    assert "Frozen resit" in page_texts(exam / "sittings" / "resit" / "print.pdf")[0]


def test_a_database_keeps_its_work_draft_practice_and_api_key(course_2):
    with client_for(course_2) as client:
        assert homework_scores(client) == ["3", "", ""]
        student = Visitor.by_link(client, links_in(course_2)["0102"])
        assert 'value="12.5"' in student.get(f"{WORK}/problems/1").text
        # The YAML template: 46 kN × 0.9 m / 2.5 m, on a rod of 113.1 mm².
        student.answer(1, {"1a": "16.56 kN", "1b": "146.4 MPa"})
        key = (course_2 / "api-key.txt").read_text(encoding="utf-8")
        reply = client.get("/api/v1/assignments/homework/results", headers={"authorization": f"Bearer {key}"})
        assert sorted(one["score"] for one in reply.json()["results"] if one["score"]) == [2, 3]
        client.cookies.clear()
        client.cookies.set("loadcase_learner", (course_2 / "learner.txt").read_text(encoding="utf-8"))
        assert "tried 1 problem" in words(client.get("/progress"))
