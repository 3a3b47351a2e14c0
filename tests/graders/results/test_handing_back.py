import zipfile
from contextlib import closing
from pathlib import Path

import pypdfium2
import pytest

from loadcase import InputError
from support.classes import ADA, BJORN, CHIDI, DOLORES, IDS, NAMES, Class, notes, read_rows, write_table

WORKSHEET = [["Identifier", "Full name", "Email address", "Grade"]] + [
    [f"Participant 7{index}", name, f"s{who}@example.edu", ""]
    for index, (who, name) in enumerate(zip(IDS, NAMES, strict=True))
]


def text_of(path):
    with closing(pypdfium2.PdfDocument(path)) as document:
        return " ".join(word for page in document for word in page.get_textpage().get_text_range().split())


@pytest.fixture
def sheet(quiz):
    """Ada makes a known slip and works on from it, Björn is right, Chidi is pending and Dolores absent."""
    ada = quiz.right(ADA, _1a=2**0.25, _1b=2**-0.75, _2a="5 MPa", _2b="$x$ <b> #y")
    path = quiz.sheet({ADA: ada, BJORN: quiz.right(BJORN), CHIDI: quiz.right(CHIDI, _2b="4,250")})
    quiz.grade(path)
    rows = read_rows(quiz.marks / "review.csv")
    rows[0] |= {"score": "0.5", "comment": "Nearly *there*."}
    write_table(quiz.marks / "review.csv", [rows[0], *(row.values() for row in rows)])
    return path


@pytest.mark.parametrize("engine", ["typst", "weasyprint"])
def test_feedback_shows_what_was_typed_the_verdict_the_slip_and_the_solution(quiz, sheet, engine):
    quiz.grade(sheet, feedback=True, engine=engine)
    merge = read_rows(quiz.marks / "mail-merge.csv")
    assert [row["email"] for row in merge] == [f"s{ADA}@example.edu", f"s{BJORN}@example.edu"]
    assert sorted((quiz.marks / "feedback").iterdir()) == [Path(row["attachment"]) for row in merge]
    text = text_of(merge[0]["attachment"])
    for expected in (
        *("Ada Example", "You scored 1.5 out of 4", quiz.right(ADA, _1a=2**0.25)["1a"], "$x$ <b> #y"),
        *("Wrong. It is what this slip gives", "Right, given your earlier answers", "different kind of quantity"),
        *("Partly right", "Nearly *there*.", f"{quiz.key(ADA)['1a']:#.4g} mm", "Take moments about"),
    ):
        assert expected in text


@pytest.mark.parametrize("engine", ["typst", "weasyprint"])
def test_feedback_keeps_all_of_a_long_answer_and_names_a_character_that_no_font_has(quiz, engine):
    essay = " ".join(f"word{number}" for number in range(100)) + " \U00050000"
    path = quiz.sheet({ADA: quiz.right(ADA, _1a=essay)})
    quiz.grade(path)
    rows = read_rows(quiz.marks / "review.csv")
    rows[0] |= {"score": "0"}
    write_table(quiz.marks / "review.csv", [rows[0], *(row.values() for row in rows)])
    quiz.grade(path, feedback=True, engine=engine)
    assert essay[:-1] + "[U+50000]" in text_of(next((quiz.marks / "feedback").iterdir()))


def test_moodles_feedback_zip_from_its_worksheet_or_its_download(quiz, sheet):
    with zipfile.ZipFile(quiz.home / "download.zip", "w") as archive:
        for index, name in enumerate(NAMES):
            archive.writestr(f"{name}_7{index}_assignsubmission_file/paper.pdf", "")
    for source in (quiz.table(WORKSHEET, "worksheet.csv"), quiz.home / "download.zip"):
        quiz.grade(sheet, moodle_zip=source, engine="typst")
        with zipfile.ZipFile(quiz.marks / "moodle-feedback.zip") as archive:
            assert archive.namelist() == [
                f"Ada Example_70_assignsubmission_file_/{ADA}-{quiz.code(ADA)}.pdf",
                f"Björn Sample_71_assignsubmission_file_/{BJORN}-{quiz.code(BJORN)}.pdf",
            ]
    with pytest.raises(InputError, match="Give the Moodle assignment's grading worksheet"):
        quiz.grade(sheet, moodle_zip=quiz.home / "roster.csv")


@pytest.fixture
def export(quiz):
    rows = [[f"#{who}", "", "#"] for who in IDS]
    headers = ["OrgDefinedId", "Quiz Points Grade <Numeric MaxPoints:8>", "End-of-Line Indicator"]
    return quiz.table([headers, *rows], "export.csv")


def test_the_gradebook_and_the_marks_give_no_zero_to_the_pending_or_the_absent(quiz, sheet, export):
    quiz.grade(sheet, gradebook=export)
    rows = read_rows(quiz.marks / "gradebook-brightspace.csv")
    assert [(row["OrgDefinedId"], row["Quiz Points Grade"]) for row in rows] == [(f"#{ADA}", "3"), (f"#{BJORN}", "8")]
    assert {row["student_id"]: (row["status"], row["score"]) for row in read_rows(quiz.marks / "marks.csv")} == {
        ADA: ("marked", "1.5"),
        BJORN: ("marked", "4"),
        CHIDI: ("pending", ""),
        DOLORES: ("absent", ""),
    }


def test_a_gradebook_is_put_aside_only_once_the_marks_have_changed(quiz, sheet, export):
    quiz.grade(sheet, gradebook=export)
    quiz.grade(sheet)
    assert (quiz.marks / "gradebook-brightspace.csv").exists()
    assert "The marks have changed" in notes(quiz.grade(sheet, assignment=quiz.changed("points: 2", "points: 3")))
    assert [path.parent.name for path in quiz.marks.rglob("gradebook-*")] == ["outdated"]


def test_a_written_question_has_no_empty_table_of_answers(tmp_path):
    quiz = Class.built(tmp_path, "title: Quiz\nproblems: [305, {question: Say why., answer: Just because.}]\n")
    quiz.grade(scores=quiz.table([["ID", "Q1", "Q2"], [ADA, 1, 1]]), feedback=True, engine="typst")
    text = text_of(next((quiz.marks / "feedback").iterdir()))
    assert text.count("Part Question Answer") == 1 and "Just because." in text
