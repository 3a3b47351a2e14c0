"""A class that is large enough to be shared among processes gets what one process would give it."""

import gc
import os
import subprocess
import sys

import pytest

from generator.workers import collecting_seldom
from support.classes import read_rows
from support.commands import page_texts, run, snapshot

STUDENTS = 520
QUIZ = """\
title: Large
seed: large
problems:
  - template: shaft-diameter-for-torque
    options: {limit: stress}
    givens: {material: steel, allowable_shear_stress: 60 MPa}
"""
BUILD = ("build", "quiz.yaml", "--roster", "roster.csv", "--out", "quiz", "--no-pdf")
# These hold the time at which they were made.
DATED = (".xlsx", ".sqlite", ".written.json")


def course_in(folder, roster_ending=""):
    folder.mkdir()
    rows = "".join(f"{1000 + number},Student {number}\n" for number in range(STUDENTS))
    (folder / "roster.csv").write_text(f"student_id,name\n{rows}{roster_ending}", encoding="utf-8")
    (folder / "quiz.yaml").write_text(QUIZ, encoding="utf-8")
    return folder


def built_and_marked(folder, workers):
    home, env = course_in(folder, "1000,Student 0\n"), {"LOADCASE_WORKERS": workers}
    notes = run(*BUILD, cwd=home, env=env).stderr
    (home / "answers.csv").write_text("student_id,1a\n" + "".join(f"{1000 + n},{n}\n" for n in range(STUDENTS)))
    run("grade", "quiz", "answers.csv", cwd=home, env=env)
    return notes, {name: name.endswith(DATED) or data for name, data in snapshot(home / "quiz").items()}


def test_two_cores_give_the_same_files_and_notes_as_one(tmp_path):
    notes, files = built_and_marked(tmp_path / "two", "2")
    assert (notes, files) == built_and_marked(tmp_path / "one", "1")
    assert "roster.csv" in notes and "share their numbers" in notes
    assert {"fairness.html", "responses.xlsx", "key.csv", "marks/answers.csv"} <= files.keys()
    assert len(read_rows(tmp_path / "two" / "quiz" / "marks" / "marks.csv")) == STUDENTS


@pytest.mark.parametrize(
    ("ending", "quiz", "message"),
    [
        ('2000,"Unclosed\n2001,Late Example\n', QUIZ, f"roster.csv, line {STUDENTS + 2}: a quotation mark"),
        ("", QUIZ.replace("for-torque", "for-nothing"), "There is no template"),
    ],
)
def test_a_fault_in_either_file_is_told_and_nothing_is_built(tmp_path, ending, quiz, message):
    home = course_in(tmp_path / "course", ending)
    (home / "quiz.yaml").write_text(quiz, encoding="utf-8")
    assert message in run(*BUILD, cwd=home, env={"LOADCASE_WORKERS": "2"}, status=2).stderr
    assert not (home / "quiz").exists()


def test_runs_that_overlap_leave_the_collector_as_they_found_it():
    before, first, second = gc.get_threshold(), collecting_seldom(), collecting_seldom()
    first.__enter__()
    second.__enter__()
    assert gc.get_threshold() != before
    first.__exit__(None, None, None)
    second.__exit__(None, None, None)
    assert gc.get_threshold() == before


def test_a_script_may_call_from_a_pool_of_its_own(tmp_path):
    script = """
import multiprocessing, loadcase

def exam(_):
    loadcase.build("quiz.yaml", variants=1, out="printed", engine="typst")
    loadcase.build("quiz.yaml", roster="roster.csv", out="quiz", pdf=False)
    loadcase.grade("quiz", ["quiz/key.csv"])

if __name__ == "__main__":
    with multiprocessing.Pool(1) as pool:
        pool.map(exam, [0])
"""
    home = course_in(tmp_path / "course")
    (home / "script.py").write_text(script, encoding="utf-8")
    subprocess.run([sys.executable, "script.py"], cwd=home, env=os.environ | {"LOADCASE_WORKERS": "2"}, check=True)
    assert "Large" in page_texts(home / "printed" / "print.pdf")[0]
    assert [row["percent"] for row in read_rows(home / "quiz" / "marks" / "marks.csv")] == ["100"] * STUDENTS
