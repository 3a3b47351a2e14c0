"""Question papers for booklets, their answer sheets, and what any paper says of choice and outcomes."""

import re

import pypdf
import pytest
import zxingcpp

from loadcase.courses.made_scans import rendered
from support.classes import ADA, BJORN, Class, one, verdicts
from support.commands import page_texts
from support.scans import ScannedClass, states

ENGINES = ["weasyprint", "typst"]
TWO = "student_id,name\n0101,Ada Example\n0102,Björn Sample\n"
COLLEGE = """\
title: Final
seed: booklets
institution: Example College <of> *Engineering*
course: ME 201
date: 2031-03-12
duration: 3 hours
print_outcomes: true
problems:
  - {template: 305, points: 6, heading: Part A, outcomes: [CO1], level: apply}
  - heading: Part B
    answer_any: 2
    points: 10
    from: [309, 425, 16.4]
  - answer_any: 1
    points: 8
    from:
      - template: overhang-beam-point-loads
        parts: [{reaction_1: {outcomes: [CO2]}}, {reaction_2: {outcomes: [CO3], level: analyse}}]
      - 9.6
"""


def paper_of(course, student=ADA):
    return next((course.folder / "papers").glob(f"{student}-*.pdf"))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_booklet_paper_is_compact_and_has_what_an_exam_office_asks_for(tmp_path, engine):
    course = Class.built(tmp_path, f"{COLLEGE}booklet: true\ndouble_sided: false", TWO, pdf=True, engine=engine)
    pages = page_texts(paper_of(course))
    assert len(pages) <= 3
    assert "Example College <of> *Engineering* Final ME 201 · 2031-03-12 · Time allowed: 3 hours" in pages[0]
    assert "Total: 34 points" in pages[0] and f"Write the code {course.code(ADA)}" in pages[0]
    assert all("Ada Example" in page for page in pages)
    assert all(f"{label} " in " ".join(pages) for label in course.key(ADA))
    assert not pypdf.PdfReader(paper_of(course)).get_fields()
    assert not zxingcpp.read_barcodes(rendered(paper_of(course).read_bytes())[0])
    assert "Working for" not in " ".join(pages) and not (course.folder / "extra-sheets.pdf").exists()


@pytest.mark.parametrize("layout", ["booklet: true", "cover: true"])
def test_groups_outcomes_and_the_total_are_printed(tmp_path, layout):
    course = Class.built(tmp_path, COLLEGE + layout, TWO, pdf=True, engine="typst")
    text = " ".join(page_texts(paper_of(course)))
    order = re.findall(
        r"Part [AB]|Answer any two of problems 2 to 4|Answer either|\bOR\b|Problem \d(?= \d+ points)", text
    )
    assert order == [
        *("Part A", "Problem 1", "Part B", "Answer any two of problems 2 to 4", "Problem 2", "Problem 3", "Problem 4"),
        *("Answer either", "Problem 5", "OR", "Problem 6"),
    ]
    assert "Problem 1 6 points · CO1 · apply" in text and "CO2]" in text and "CO3 · analyse]" in text
    assert "Total: 34 points" in text and ("count 34" in text) == (layout == "cover: true")
    for other in (course.folder / "key.pdf", next((course.folder / "solutions").iterdir())):
        assert "Answer any two of problems 2 to 4" in " ".join(page_texts(other))


@pytest.mark.parametrize("layout", ["booklet: true", "working_space: 30 mm"])
def test_a_written_question_is_asked_once(tmp_path, layout):
    text = f"title: Test\n{layout}\nproblems: [{{question: Define yielding., points: 3}}, 305]"
    course = Class.built(tmp_path, text, TWO, pdf=True, engine="typst")
    for path in (paper_of(course), next((course.folder / "solutions").iterdir())):
        first = page_texts(path)[0]
        assert "Define yielding." in first and "2a" in first and "1a" not in first


def test_outcomes_are_printed_only_if_wanted(tmp_path):
    course = Class.built(tmp_path, COLLEGE.replace("print_outcomes: true\n", ""), TWO, pdf=True, engine="typst")
    assert not re.search("CO[123]|apply", " ".join(page_texts(paper_of(course))))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("count", [6, 12, 24, 36])
def test_the_answer_sheet_alone_is_scanned_and_marked(tmp_path, engine, count):
    text, sides = f"title: Test\nseed: booklets\nproblems: {[305, 309] * (count // 6)}\n", 1 + (count > 24)
    course = ScannedClass(Class.built(tmp_path, f"{text}answer_sheet: true", TWO, pdf=True, engine=engine).home)
    ada, bjorn = course.blank(ADA), course.blank(BJORN)
    places = [place for side in ada.places[:sides] for place in side]
    kinds = [[place.name for place in places if place.kind == kind] for kind in ("answer", "correction")]
    assert kinds == [list(course.key(ADA))] * 2 and len(kinds[0]) == count
    assert ("left blank" in page_texts(paper_of(course))[1]) == (sides == 1)
    written = kinds[0][:: count // 6]
    ada.write("1a", "58.1", is_crossed_out=True)
    ada.write("1a", course.answers(ADA)["1a"], "correction")
    for sheet, who, changes in ((ada, ADA, {"_1a": ""}), (bjorn, BJORN, {"_1a": 1.7})):
        sheet.fill({label: text for label, text in course.answers(who, **changes).items() if label in written})
    # Björn's questions were scanned by mistake.
    result = course.grade(course.scan([*ada.pages[:sides], *bjorn.pages[:3]]))
    assert "missing" not in states(result)
    found = {part["label"]: part["verdict"] for part in one(result, ADA)["parts"]}
    read = [found.pop(label) for label in written]
    assert read[0] == "correct" and read.count("correct") >= 5 and set(read) <= {"correct", "review"}
    assert set(found.values()) <= {"blank"}
    assert verdicts(one(result, BJORN))[0] == "wrong"


def test_questions_without_their_answer_sheet_are_no_zero(tmp_path):
    text = "title: Test\nproblems: [305]\nanswer_sheet: true\ndouble_sided: false"
    course = ScannedClass(Class.built(tmp_path, text, TWO, pdf=True, engine="typst").home)
    result = course.grade(course.scan(course.blank(ADA).pages[1:]))
    assert [page["state"] for page in result["pages"]].count("missing") == 1
    assert one(result, ADA)["score"] is None
