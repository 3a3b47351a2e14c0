"""Running an export, and reading back what it wrote."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import pytest

from generator.lms.exporting import Exported
from generator.workers import silently
from loadcase.exporting import ExportOrder, export
from support.question_banks import READERS, Package

_NODE_MODULES = Path(__file__).parents[2] / "build" / "npm" / "node_modules"


@dataclass
class Export:
    folder: Path
    done: Exported
    notes: list[str]
    package: Package
    #: Each question's problem as edition.json has it, by code.
    records: dict[str, dict]

    @property
    def path(self):
        return self.folder / self.done.file_name


def exported(course, assignment, to, variants=2, out="quiz"):
    path = course / "quiz.yaml"
    path.write_text(assignment, encoding="utf-8")
    notes = []
    done = export(ExportOrder(path, course / out, to, variants), silently, notes.append)
    edition = json.loads((course / out / "edition.json").read_bytes())
    records = {variant["code"]: variant["problems"][0] for variant in edition["variants"]}
    return Export(course / out, done, notes, READERS[to](course / out / done.file_name), records)


def from_npm(path):
    """A file of a package that .ci/run installs for tests alone."""
    if not (_NODE_MODULES / path).exists():
        pytest.skip(f"{path} is not in build/npm; .ci/run shows how to install it")
    return _NODE_MODULES / path


AWKWARD = "a } b ~ c # d < e & f ]]> g \\} {#1} {1:NUMERICAL:=1:0} <b>h</b> i/j"

# Its keys can be worked by hand: a force of 2P, a strain of P/10000, and a sense.
_TIE = f"""
from problem_bank import Figure, Given, Range, Sign, Slip, Template, quantity

AWKWARD = {AWKWARD!r}
ONE_ROPE = Slip("one-rope", "One rope: " + AWKWARD)
NEARLY_ONE = Slip("nearly-one", "Nearly one rope.")
WRONG_WAY = Slip("wrong-way", "Wrong way: " + AWKWARD)


class Tie(Template):
    id = "tie"
    title = "Tie " + AWKWARD
    load = Given("P", Range(11, 50, 1, "kN"))
    statement = "Two ropes each pull on a tie with {{{{ load }}}}. {{% raw %}}" + AWKWARD + "{{% endraw %}}"

    def solve(self, work):
        P = self.load
        slips = {{ONE_ROPE: P, NEARLY_ONE: 1.012 * P}}
        F = work.answer("force", "F", 2 * P, "kN", ask="Find the force. " + AWKWARD, slips=slips, sign=Sign.MAGNITUDE)
        work.answer("strain", "ε", F / quantity(20000, "kN"), "", ask="Find the strain under that force.", why=AWKWARD)
        senses = ["pushed " + AWKWARD, "pulled; hard"]
        work.choice("sense", senses[1], senses, ask="Which is it?", why="Ropes pull.", slips={{WRONG_WAY: senses[0]}})

    def figure(self):
        figure = Figure("A tie " + AWKWARD)
        figure.rectangle((0, 0), (80, 8), fill="light")
        figure.label((40, 8), self.load, "above")
        return figure
"""


def course_with_tie(folder):
    (folder / "templates").mkdir()
    (folder / "templates" / "tie.py").write_text(_TIE, encoding="utf-8")
    return folder


def load_of(question):
    """The P of a question about the tie, in kN, as its student reads it."""
    return int(re.search(r"with (\d+)\skN", question.text)[1])
