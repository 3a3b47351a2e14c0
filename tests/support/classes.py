"""Small classes to mark, and the files that they hand in."""

import csv
import json
import shutil
from dataclasses import dataclass
from pathlib import Path

import openpyxl

import loadcase

NAMES = ["Ada Example", "Björn Sample", "Chidi Specimen", "Dolores Muestra"]
IDS = ["0101", "0102", "0103", "0104"]
ADA, BJORN, CHIDI, DOLORES = IDS
ROSTER = "student_id,name,email\n" + "".join(
    f"{number},{name},s{number}@example.edu\n" for number, name in zip(IDS, NAMES, strict=True)
)
# Two problems with two parts each, and a point for each part.
QUIZ = """\
title: Quiz
seed: tests
problems:
  - template: shaft-diameter-for-torque
    points: 2
  - template: overhang-beam-point-loads
    points: 2
    parts: [reaction_1, reaction_2]
"""


def write_table(path, rows, **dialect):
    with path.open("w", newline="", encoding=dialect.pop("encoding", "utf-8")) as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def read_rows(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def verdicts(student):
    return [part["verdict"] for part in student["parts"]]


def scores(result):
    return {student["id"]: student["score"] for student in result["students"]}


def one(result, student_id):
    return next(student for student in result["students"] if student["id"] == student_id)


def notes(result):
    return "\n".join(result["notes"])


@dataclass
class Class:
    """A course folder with an edition in it. Keys come from edition.json as issued, not from the grader."""

    home: Path

    @classmethod
    def built(cls, home, assignment=QUIZ, roster=ROSTER, **options):
        home.mkdir(exist_ok=True, parents=True)
        (home / "quiz.yaml").write_text(assignment, encoding="utf-8")
        if "variants" not in options:
            options["roster"] = home / "roster.csv"
            options["roster"].write_text(roster, encoding="utf-8")
        loadcase.build(home / "quiz.yaml", home / "quiz", **{"pdf": False} | options)
        return cls(home)

    def copy(self, home):
        shutil.copytree(self.home, home, dirs_exist_ok=True)
        return Class(home)

    @property
    def folder(self):
        return self.home / "quiz"

    @property
    def marks(self):
        return self.folder / "marks"

    @property
    def edition(self):
        return json.loads((self.folder / "edition.json").read_bytes())

    def code(self, student_id):
        return next(student["codes"][-1] for student in self.edition["students"] if student["id"] == student_id)

    def key(self, who):
        """By label, for a student's id or a code."""
        variants = {variant["code"]: variant for variant in self.edition["variants"]}
        problems = variants[who if who in variants else self.code(who)]["problems"]
        return {answer["label"]: answer["value"] for problem in problems for answer in problem["answers"]}

    def right(self, who, **changes):
        """The key as text. `_1a="x"` puts x in its place; a float is a factor on it."""
        typed = {}
        for label, key in self.key(who).items():
            change = changes.get(f"_{label}", 1.0)
            is_scaled = isinstance(change, float) and not isinstance(key, str)
            typed[label] = f"{key * change:.6g}" if is_scaled else key if change == 1.0 else change
        return typed

    def table(self, rows, name="answers-typed.csv", **dialect):
        return write_table(self.home / name, rows, **dialect)

    def sheet(self, answers, name="answers-typed.csv"):
        """`answers` holds a mapping from label to text for each student's id."""
        labels = sorted({label for typed in answers.values() for label in typed})
        rows = [[student, *(typed.get(label, "") for label in labels)] for student, typed in answers.items()]
        return self.table([["student_id", *labels], *rows], name)

    def changed(self, old, new):
        """The assignment's file, edited."""
        path = self.home / "quiz.yaml"
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
        return path

    def grade(self, *files, **options):
        return loadcase.grade(self.folder, files, **options)
