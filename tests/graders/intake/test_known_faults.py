"""The files in tests/data/faults once gave wrong marks, or gave them to the wrong person."""

import shutil
import zipfile
from pathlib import Path

import pytest

import loadcase
from loadcase import InputError
from support.classes import Class, notes, one, read_rows, scores, verdicts

FAULTS = Path(__file__).parents[2] / "data" / "faults"
SHEETS = FAULTS / "sheets"
FULL_POINTS = dict.fromkeys(["0101", "0102", "0103", "0104"], 6.5)


@pytest.fixture
def built(tmp_path):
    def built(name):
        shutil.copytree(FAULTS / "files" / name, tmp_path, dirs_exist_ok=True)
        loadcase.build(tmp_path / "quiz.yaml", tmp_path / "quiz", roster=tmp_path / "roster.csv", pdf=False)
        return Class(tmp_path)

    return built


def from_sheets(tmp_path, roster="roster.csv"):
    loadcase.build(SHEETS / "q.yaml", tmp_path / "quiz", roster=SHEETS / roster, pdf=False)
    return Class(tmp_path)


def people(quiz):
    return [(student["id"], student["name"]) for student in quiz.edition["students"]]


@pytest.mark.parametrize(
    ("name", "file", "expected"),
    [
        ("brightspace-resubmission", "d2l.zip", [2, None]),
        ("dst-timestamp", "form.csv", [2, None]),
        ("pm-timestamp", "form.csv", [2, None]),
        ("exact-name-called-ambiguous", "answers.csv", [None, 2, 2, None]),
        ("rexams-registration", "answers.csv", [2, None]),
        ("student-number-dropped", "answers.csv", [2, None]),
        ("rtl-name-shared-version", "pdfs", [2, 2]),
        ("zip-namesake-upload", "moodle.zip", [0, 2]),
    ],
)
def test_the_right_attempt_of_the_right_student_counts(built, name, file, expected):
    quiz = built(name)
    result = quiz.grade(quiz.home / file)
    assert list(scores(result).values()) == expected
    assert "pending" not in {student["status"] for student in result["students"]}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("apogee-roster", [("22600011", "Lucie MARCHAL"), ("22600012", "Hugo BERTIN")]),
        ("non-students-get-papers", [("ada@example.edu", "Ada Quill"), ("ben@example.edu", "Ben Roe")]),
    ],
)
def test_the_students_of_a_registrys_list(built, name, expected):
    assert people(built(name)) == expected


@pytest.mark.parametrize(("name", "file"), [("pdf-partly-annotated", "pdfs"), ("persian-slash-decimal", "answers.csv")])
def test_an_answer_that_is_not_plainly_typed_is_never_blank_or_wrong(built, name, file):
    quiz = built(name)
    first, second = verdicts(one(quiz.grade(quiz.home / file), "00101"))
    assert first == "correct" and second in ("correct", "review")


def test_a_student_who_sat_a_quiz_in_another_language(tmp_path):
    folder = FAULTS / "files" / "cloze-student-language"
    loadcase.export(folder / "quiz.yaml", tmp_path, to="moodle", variants=1)
    assert list(scores(loadcase.grade(tmp_path, folder / "responses.csv")).values()) == [2, 2]


def test_a_gradebook_in_portuguese(built):
    quiz = built("moodle-gradebook-language")
    quiz.grade(quiz.home / "answers.csv", gradebook=quiz.home / "roster.csv")
    assert [list(row.values()) for row in read_rows(quiz.marks / "gradebook-moodle.csv")] == [["joao@example.edu", "2"]]


def test_a_grade_is_replaced_if_we_wrote_it_or_are_asked_to(built):
    quiz = built("overwrite-warning-missing")
    export = quiz.home / "roster.csv"

    def sent():
        return [row["Quiz 1"] for row in read_rows(quiz.marks / "gradebook-moodle.csv")]

    result = quiz.grade(quiz.home / "answers.csv", gradebook=export)
    assert sent() == []
    assert any("Jörg Weiß" in note and "--replace-grades" in note for note in result["notes"])
    quiz.grade(gradebook=export, replace_grades=True)
    assert sent() == ["2"]
    export.write_bytes(export.read_bytes().replace(b"0.50", b"2.00"))
    quiz.grade(quiz.table([["student_id", "1a", "1b"], ["00101", "114", "5"]], "answers.csv"), gradebook=export)
    assert sent() == ["1"]


@pytest.mark.parametrize("participants", [slice(1, 3), slice(2, 3)], ids=["both", "one"])
def test_nothing_is_packed_for_a_name_that_two_students_share(built, participants):
    quiz = built("moodle-zip-namesake")
    lines = (worksheet := quiz.home / "worksheet.csv").read_text(encoding="utf-8").splitlines()
    worksheet.write_text("\n".join([lines[0], *lines[participants]]), encoding="utf-8")
    result = quiz.grade(quiz.home / "answers.csv", moodle_zip=worksheet, engine="typst")
    assert zipfile.ZipFile(quiz.marks / "moodle-feedback.zip").namelist() == []
    assert "participant 12 gets no file" in notes(result)


@pytest.mark.parametrize(
    "name", ["resp.csv", "unit-row.xlsx", "second-sheet-no-header.xlsx", "merged-two-row-labels.xlsx"]
)
def test_each_layout_of_the_right_answers_gets_full_points(tmp_path, name):
    assert scores(from_sheets(tmp_path).grade(SHEETS / name)) == FULL_POINTS


@pytest.mark.parametrize(
    ("name", "sections"),
    [("roster-merged.xlsx", [None] * 4), ("roster-section-bands.xlsx", ["Section A"] * 2 + ["Section B"] * 2)],
)
def test_headings_and_bands_get_no_paper(tmp_path, name, sections):
    quiz = from_sheets(tmp_path, name)
    assert people(quiz) == [(row["student_id"], row["name"]) for row in read_rows(SHEETS / "roster.csv")]
    assert [student.get("section") for student in quiz.edition["students"]] == sections


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("roster-formula.xlsx", "cell C2: the formula .* has never been calculated"),
        ("long-name.csv", "line 2.* may have 100"),
    ],
)
def test_a_roster_that_cannot_be_printed_is_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        from_sheets(tmp_path, name)


def test_a_roster_that_has_lost_its_zeros_doubles_nobody(tmp_path):
    before = people(from_sheets(tmp_path))
    assert people(from_sheets(tmp_path, "roster-zeros-lost.csv")) == before
