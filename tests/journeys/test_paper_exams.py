"""Lecturers' terms, by the commands of the manual: a copier, booklets, assistants, a resit and an audit."""

import json
import re
from functools import partial

import docx

from support.choosing import answering, beam, group
from support.classes import ADA, BJORN, CHIDI, DOLORES, ROSTER, read_rows
from support.commands import page_texts, run
from support.coursework import words
from support.desks import IN_SECTIONS, desk_of
from support.scans import ScannedClass

# Each beam asks for two reactions, at 5 points each. Problems 1 to 3 assess CO1, and the rest CO2.
PART_A = [
    beam(name, f"outcomes: [{outcome}]")
    for name, outcome in zip("abcde", ["CO1", "CO1", "CO1", "CO2", "CO2"], strict=True)
]
PART_B = [beam("f", "outcomes: [CO2]"), "{question: Say why shafts are hollow., outcomes: [CO2]}"]
FINAL = f"""\
title: Final
seed: tests
course: ME 201
date: 12 March 2031
answer_sheet: true
print_outcomes: true
versions: 2
versions_by_section: true
pass_mark: 40%
sittings:
  resit: {{title: Summer resit, date: 20 August 2031, counts: capped}}
problems:
{group(4, PART_A, "heading: Part A")}{group(1, PART_B, "heading: Part B")}"""
GRID = ["Roll No", "Q1", "Q2", "Q3", "Q4", "Q5"]


def test_a_term_of_paper_exams(tmp_path):
    exam, loadcase = ScannedClass(tmp_path), partial(run, cwd=tmp_path)
    (tmp_path / "quiz.yaml").write_text(FINAL, encoding="utf-8")
    (tmp_path / "roster.csv").write_text(IN_SECTIONS, encoding="utf-8")
    build = partial(loadcase, "build", "quiz.yaml", "--out", "quiz", "--engine", "typst", "--roster")

    def grade(*arguments):
        students = json.loads(loadcase("grade", "quiz", *arguments, "--json").stdout)["students"]
        return [student["status"] if student["score"] is None else student["score"] for student in students]

    def answer_sheet(holder, who, problems, **changes):
        right = answering(exam, who, problems, **changes)
        return exam.blank(holder).fill({label: f"{float(text):.3g}" for label, text in right.items()}).pages[0]

    # In class.
    loadcase("worksheet", "quiz.yaml", "--out", "tutorial.pdf", "--engine", "typst")
    assert "Answers" in page_texts(tmp_path / "tutorial.pdf")[-1]
    loadcase("solve", "--example", "425", "--out", "slide.svg")
    assert "<svg" in (tmp_path / "slide.svg").read_text(encoding="utf-8")

    # The exam, with a version for each section.
    assert "the scans" in build("roster.csv").stdout
    assert exam.code(ADA) == exam.code(CHIDI) != exam.code(BJORN) == exam.code(DOLORES)
    paper = " ".join(page_texts(next(exam.folder.glob(f"papers/{ADA}*.pdf"))))
    assert all(words in paper for words in ("ME 201", "Total: 50", "any four of problems 1 to 5", " OR ", "CO2"))
    assert (exam.folder / "blueprint.html").exists()

    # Ada answers all of Part A, with half of problem 2 wrong, and writes the essay, which only a person can mark.
    scans = exam.scan([answer_sheet(0, ADA, (1, 2, 3, 4, 5), _2a=7.3)])
    assert grade(scans) == ["pending", "absent", "absent", "absent"]

    # Alex marks Part A in the others' booklets, and Sam marks Part B.
    exam.table([["Roll No", "Q6", "Q7"], [ADA, "", 6], [BJORN, 4, 7], [CHIDI, 2, ""]], "sam.csv")
    assert grade("--scores", "sam.csv") == [40 + 6, "pending", "pending", "absent"]
    alex = [GRID, [BJORN, 8, 7, 6, 9, 10], [CHIDI, 3, "", "", 4, ""], [DOLORES, "AB"]]
    exam.table(alex, "alex.csv")
    assert grade("--scores", "alex.csv") == [46, 8 + 7 + 9 + 10 + 7, 3 + 4 + 2, "absent"]

    # Those who failed or were absent resit, and the exam office wants their papers in Word.
    build("quiz/marks/to-resit.csv", "--sitting", "resit", "--docx")
    papers = sorted(exam.folder.glob("papers/*.docx"))
    assert [path.name[:4] for path in papers] == [CHIDI, DOLORES]
    text = " ".join(paragraph.text for paragraph in docx.Document(papers[0]).paragraphs)
    assert re.search("Summer resit.*20 August 2031.*any four.* OR ", text)
    assert exam.key(CHIDI) != exam.key(ADA)

    # Chidi's 40 are capped at 20. Papers are in the order of their students, so that resit is the fourth.
    scans = exam.scan([answer_sheet(3, CHIDI, (1, 2, 4, 6))], "august.pdf")
    exam.table([[*GRID, "Q6", "Q7"], [DOLORES, 5, 5, 2, "", "", "", 3]], "august.csv")
    assert grade(scans, "--scores", "august.csv", "--sitting", "resit") == [46, 41, 20, 5 + 5 + 2 + 3]

    # Alex corrects a score, which lets Björn's 6 count, and the board raises the pass mark, and the cap with it.
    alex[1][2] = 1
    exam.table(alex, "alex.csv")
    exam.changed("pass_mark: 40%", "pass_mark: 50%")
    headers = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Final (7)"]
    rows = [[f"Student {who}", at, who, f"s{who}", "", ""] for at, who in enumerate((ADA, BJORN, CHIDI, DOLORES), 1)]
    exam.table([headers, ["Points Possible", "", "", "", "", 100], *rows], "canvas.csv")
    assert grade("--scores", "alex.csv", "--assignment", "quiz.yaml", "--gradebook", "canvas.csv") == [46, 40, 25, 15]
    assert [row["Final (7)"] for row in read_rows(exam.marks / "gradebook-canvas.csv")[1:]] == ["92", "80", "50", "30"]

    # The audit counts the problems in each total, before any cap.
    audit = json.loads(loadcase("attainment", "quiz", "--out", "audit", "--json").stdout)
    assert [{name: round(share, 3) for name, share in one["shares"].items()} for one in audit["students"]] == [
        {"CO1": 1, "CO2": round(26 / 30, 3)},
        {"CO1": 14 / 20, "CO2": round(26 / 30, 3)},
        {"CO1": 1, "CO2": 1},
        {"CO1": 12 / 30, "CO2": 3 / 10},
    ]
    assert (tmp_path / "audit" / "attainment.xlsx").exists()


QUIZ = """\
title: Quiz
seed: tests
spares: 1
problems:
  - {template: overhang-beam-point-loads, parts: [reaction_1, reaction_2], points: 4}
  - {question: Say why shafts are hollow., points: 2, working_space: 200 mm}
"""


def test_each_summary_of_a_scanned_quiz_says_what_to_do_next(tmp_path):
    quiz, loadcase = ScannedClass(tmp_path), partial(run, cwd=tmp_path)
    (tmp_path / "quiz.yaml").write_text(QUIZ, encoding="utf-8")

    def build(students, *more):
        header, *rows = ROSTER.splitlines(keepends=True)
        (tmp_path / "roster.csv").write_text("".join([header, *rows[students]]), encoding="utf-8")
        return loadcase("build", "quiz.yaml", "--roster", "roster.csv", "--out", "quiz", "--engine", "typst", *more)

    # Dolores joins late, and hers is the one paper to print.
    assert "4 papers, for 3 students and 1 spare." in build(slice(3)).stdout
    [new] = re.findall(r"New +(\S+)$", build(slice(4)).stdout, re.MULTILINE)
    assert DOLORES in page_texts(tmp_path / new)[0]

    # Ada's second answer is wrong. The copier misses Björn's first page, which is no zero, and Chidi's second.
    scans = quiz.scan([*quiz.paper(ADA, _1b=3.0).pages, quiz.paper(BJORN).pages[1], *quiz.paper(CHIDI).pages[:1]])
    summary = loadcase("grade", "quiz", scans).stdout
    assert "'loadcase review quiz'" in summary and re.search(rf"Absent: .*Dolores \w+ \({DOLORES}\)", summary)
    held = read_rows(quiz.marks / "marks.csv")[1]
    assert [held[column] for column in ("status", "1a marks", "1 total")] == ["pending", "", ""]

    # The desk tells what a total waits for from what is only offered.
    quiz.grade(quiz.scan(quiz.paper(CHIDI).pages[1:], "found.pdf"))
    quiz.decide(*(quiz.answers(ADA, _1b=3.0)["1b"] * (row["part"] == "1b") for row in quiz.rows()))
    with desk_of(quiz) as (host, desk):
        assert re.search("0 to mark ?, and 1 that may earn method marks .* 2 to mark", words(host.get(desk)))

    # A trial has nothing to say of the decisions on other answers.
    quiz.grade(scores=quiz.table([["ID", "Q2"], [ADA, 1], [CHIDI, 2]], "essays.csv"))
    assert "set aside" not in loadcase("grade", "quiz", "quiz/key.csv").stderr

    # Dolores sits a make-up, which has a desk of its own.
    build(slice(3, 4), "--sitting", "make-up")
    sheet = quiz.table([["code", "1a", "1b"], [quiz.code(DOLORES), *quiz.right(DOLORES).values()]], "make-up.csv")
    assert "'loadcase review quiz --sitting make-up'" in loadcase("grade", "quiz", sheet).stdout
