import re
import statistics

import pytest

from generator.edition.records import Enrolment
from graders.marking import Diagnosis, PartMark
from graders.marks import StudentMark
from graders.results.sheets import marks_sheet
from graders.results.statistics import all_outcomes, commonest_slips, facility_by_topic, part_statistics
from support.classes import ADA, BJORN, ROSTER, Class

SLIP = Diagnosis("halved", "It was halved.")
# A row for each student, a column for each part.
SCORES = [(2, 1, 1), (2, 1, 1), (2, 0, 1), (0, 1, 1), (0, 0, 1), (0, 0, 1)]


def marked(student, scores):
    places = [("1a", "shaft", 2), ("1b", "shaft", 1), ("2a", "beam", 1)]
    parts = [
        PartMark(
            label,
            problem,
            label,
            "",
            *(("correct", "matches_key") if score else ("wrong", "slip")),
            score,
            most,
            () if score else (SLIP,),
        )
        for (label, problem, most), score in zip(places, scores, strict=True)
    ]
    return StudentMark(Enrolment(student, "", [], []), "", parts)


def test_difficulty_discrimination_topics_and_slips():
    marks = list(map(marked, "ABCDEF", SCORES))
    first, _, third = part_statistics(marks)
    expected = statistics.correlation([row[0] for row in SCORES], [sum(row[1:]) for row in SCORES])
    assert (first.facility, first.discrimination) == (0.5, pytest.approx(expected))
    assert (third.facility, third.discrimination) == (1, None)
    assert facility_by_topic(marks, {"shaft": "torsion", "beam": "bending"}) == {"torsion": 9 / 18, "bending": 1}
    assert [(one.slip, one.students) for one in commonest_slips(all_outcomes(marks, {}))] == [(SLIP, set("CDEF"))]


def test_the_report_stands_alone_and_keeps_names_as_text(tmp_path):
    quiz = Class.built(tmp_path, roster=ROSTER.replace("Dolores Muestra", "<script>Dolores"))
    quiz.grade(quiz.sheet({ADA: quiz.right(ADA, _1a=2**0.25), BJORN: quiz.right(BJORN), "<img src=x>": {"1a": "1"}}))
    page = (quiz.marks / "report.html").read_text(encoding="utf-8")
    assert not re.search(r"<(script|img|link)|https?:|url\(", page)
    for expected in ("2 marked, 0 pending, 2 absent", "&lt;script&gt;Dolores", "Histogram of scores", "Mean 87.5"):
        assert expected in page
    text = " ".join(re.sub(r"<[^>]*>", " ", page).split())
    assert "Torsion 75% Shear force and bending moment 100%" in text
    assert re.search(r"1a Find the smallest diameter [^%]* 50%", text)
    assert re.search(r"Students Slip Where 1 The second moment of area.* Find the smallest diameter", text)


def test_a_class_in_which_nobody_has_answered_still_gets_its_report(quiz):
    result = quiz.grade(quiz.folder / "responses.csv")
    assert {student["status"] for student in result["students"]} == {"absent"}
    assert "0 marked, 0 pending, 4 absent" in (quiz.marks / "report.html").read_text(encoding="utf-8")


def test_a_column_of_marks_is_one_question_however_the_papers_are_ordered():
    ordered, shuffled = marked("A", (2, 0, 1)), marked("B", (2, 0, 1))
    for part, label in zip(shuffled.parts, ("2a", "2b", "1a"), strict=True):
        part.label = label
    for marks, columns, problems in (
        ([ordered], ["1a", "1b", "2a"], ["1", "2"]),
        ([ordered, shuffled], ["beam 2a", "shaft 1a", "shaft 1b"], ["beam", "shaft"]),
    ):
        header, *rows = (line.split(",")[8:] for line in marks_sheet(marks).decode("utf-8-sig").splitlines())
        assert header == [*(f"{column} marks" for column in columns), *(f"{name} total" for name in problems)]
        assert rows[0] == rows[-1]


def test_topics_go_by_their_titles(tmp_path):
    text = "title: Quiz\nproblems:\n  - 425\n  - {question: Is it so., choices: [so, not so], answer: so}\n"
    quiz = Class.built(tmp_path, text)
    quiz.grade(quiz.folder / "key.csv")
    table = (quiz.marks / "report.html").read_text(encoding="utf-8").partition("<h2>Topics")[2].partition("</table>")[0]
    assert re.findall("<tr><td>(.*?)</td>", table) == [
        "Shear force and bending moment",
        "Written and multiple-choice questions",
    ]
