"""The same real numbers as in handwriting.py, but written on printed papers and marked by `loadcase grade`.

python benchmarks/handwritten_papers.py NUMBERS.json.gz [--writers tuning|held-out|all]
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from handwriting import WRITERS, Random, key_for, real_numbers, value_of, verdict, write_in
from measuring import timed, write_roster

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from generator.edition.records import parse_edition
from loadcase.courses import made_scans
from support.copiers import faxed, photographed

PROBLEMS, PARTS = ("first", "second", "third"), 4
# Its answers are whatever the real writers happened to write, or are near it.
TEMPLATE = """
from problem_bank import Given, Range, Sign, Template, quantity

KEYS = {keys}


class Dictation(Template):
    id = "{name}"
    title = "Dictation"
    sheet = Given("n", Range(1, len(KEYS), 1, "m"))
    statement = "Copy the forces from {{{{ sheet }}}} along the list."

    def solve(self, work):
        for index, key in enumerate(KEYS[(round(self.sheet.value) - 1) % len(KEYS)]):
            work.explain("It is in the list.")
            force = work.step(f"force_{{index}}", f"F_{{index}}", quantity(key, "N"), "N")
            work.ask(force, f"Copy force {{index + 1}}.", sign=Sign.TENSION)
"""


class Box(NamedTuple):
    text: str
    strokes: list[np.ndarray]
    key: str


def issue(folder: Path, problems: dict[str, list[list[Box]]]) -> Path:
    (folder / "templates").mkdir()
    for name, sheets in problems.items():
        source = TEMPLATE.format(name=name, keys=[[value_of(box.key) for box in sheet] for sheet in sheets])
        (folder / "templates" / f"{name}.py").write_text(source, encoding="utf-8")
    assignment = {"title": "Dictation", "seed": "dictation", "problems": list(problems)}
    (folder / "exam.yaml").write_text(json.dumps(assignment), encoding="utf-8")
    roster = write_roster(folder, max(map(len, problems.values())))
    timed("build", folder / "exam.yaml", "--roster", roster, "--out", folder / "exam")
    return folder / "exam"


def sit_and_mark(exam: Path, problems: dict[str, list[list[Box]]], copier: Callable, random: Random) -> Counter[str]:
    edition = parse_edition("edition.json", (exam / "edition.json").read_bytes())
    scans = exam.parent / copier.__name__
    scans.mkdir()
    deserved = {}
    for holder, (student, variant) in enumerate(edition.holders()):
        paper = made_scans.PaperImages.of(exam, edition, holder)
        for problem in variant.problems:
            sheet = problems[problem.template][round(problem.givens[0].value) - 1]
            for answer, box in zip(problem.answers, sheet, strict=True):
                page, place = paper.find(answer.label)
                write_in(page, np.array(place[2:]), made_scans.DPI / 25.4, box.strokes, random)
                deserved[student.id, answer.label] = verdict(box.key, box.text)
        pages = (copier(page, random) for page in paper.work(3).pages)
        (scans / f"{holder}.pdf").write_bytes(made_scans.as_pdf(pages))
    marks = subprocess.check_output([sys.executable, "-m", "loadcase", "grade", exam, scans, "--only", "--json"])
    counts = Counter(boxes=len(deserved))
    for student in json.loads(marks)["students"]:
        for part in student["parts"]:
            if part["verdict"] != "review":
                counts.update(settled=1, wrong=int(part["verdict"] != deserved[student["id"], part["label"]]))
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", type=Path)
    parser.add_argument("--writers", choices=WRITERS, default="tuning")
    options = parser.parse_args()
    random = np.random.default_rng(1)
    boxes = [Box(*each, key_for(each.text, random)) for each in real_numbers(options.numbers, options.writers)]
    random.shuffle(boxes)
    sheets = [boxes[start : start + PARTS] for start in range(0, len(boxes), PARTS)]
    problems = {name: sheets[index :: len(PROBLEMS)] for index, name in enumerate(PROBLEMS)}
    print("| Papers | Boxes | Settled | Wrong verdicts |\n" + "| --- " * 4 + "|")
    with tempfile.TemporaryDirectory() as name:
        exam = issue(Path(name), problems)
        for copier in (made_scans.scanned, faxed, photographed):
            counts = sit_and_mark(exam, problems, copier, random)
            share = counts["settled"] / counts["boxes"]
            print(f"| {copier.__name__} | {counts['boxes']} | {share:.1%} | {counts['wrong']} |", flush=True)


if __name__ == "__main__":
    main()
