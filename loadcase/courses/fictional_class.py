"""What the demo's fictional students hand in. Their habits are fixed; the numbers come from their own papers."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from generator.edition.problems import restored
from generator.edition.records import Edition
from generator.edition.variants import IssuedProblem
from generator.tables import csv_bytes
from loadcase.courses.made_scans import PaperImages, as_pdf, scanned
from loadcase.whole_files import write_whole
from problem_bank.catalogue import Catalogue
from problem_bank.kit.steps import Changes
from problem_bank.quantities import units
from problem_bank.quantities.numbers import rounded


@dataclass(frozen=True)
class _Habits:
    slips: tuple[str, ...] = ()
    #: Parts that come out wrong by this factor, which the student then works on from.
    errors: dict[str, float] = field(default_factory=dict)
    #: The unit written in place of each that the paper asks for.
    units: dict[str, str] = field(default_factory=dict)
    decimal_mark: str = "."
    #: What is written for these parts, whatever the paper.
    texts: dict[str, str] = field(default_factory=dict)
    #: The paper is scanned. The others' answers are typed into a sheet.
    is_scanned: bool = False


# In the order of the roster. The last student on it is absent.
_CLASS = (
    _Habits(),
    _Habits(units={"mm": "cm", "MPa": "N/mm^2", "kN*m": "N*m"}),
    _Habits(errors={"1a": 0.85, "3a": 1.2}, is_scanned=True),
    _Habits(slips=("degrees-for-radians",), decimal_mark=","),
    _Habits(slips=("revolutions-for-radians", "smaller-diameter"), texts={"5b": "", "5c": ""}, is_scanned=True),
    _Habits(slips=("degrees-for-radians",), errors={"4b": 1.3}),
    _Habits(texts={"2a": "4,250"}),
)


def write_hand_ins(edition: Edition, folder: Path, sheet: Path, scans: Path) -> None:
    """`folder` is the edition's."""
    rows, pages, random = [], [], np.random.default_rng(0)
    for holder, ((student, variant), habits) in enumerate(zip(edition.holders(), _CLASS, strict=False)):
        typed = {
            label: text for record in variant.problems for label, text in _answers(record, edition, habits).items()
        }
        if habits.is_scanned:
            by_hand = {label: _as_handwritten(text) for label, text in (typed | habits.texts).items()}
            pages += PaperImages.of(folder, edition, holder).fill(by_hand).work(3).pages
        elif student:
            rows.append([student.id, student.name, variant.code, *map((typed | habits.texts).get, edition.labels)])
    table = csv_bytes(["student_id", "name", "code", *edition.labels], rows)
    write_whole({scans: as_pdf(scanned(page, random) for page in pages), sheet: table}, is_private=False)


def _as_handwritten(text: str) -> str:
    power = len(text) - 1
    return f"{int(text) / 10**power:g}x10^{power}" if text.isdecimal() and power > 4 else text


def _answers(record: IssuedProblem, edition: Edition, habits: _Habits) -> dict[str, str]:
    problem = restored(record, Catalogue())
    slip = next((slip for slip in problem.solution.slips if slip.id in habits.slips), None)
    errors = {
        answer.name: float(problem.parts[answer.name].step.value) * habits.errors[answer.label]
        for answer in record.answers
        if answer.label in habits.errors
    }
    values = problem.answers_in(problem.replay(Changes(errors, slip))) | errors
    typed = {}
    for answer in record.answers:
        if answer.name in values:
            unit = habits.units.get(answer.unit, "")
            number = rounded(float(values[answer.name]) / units.unit(unit or answer.unit).scale, 3)
            typed[answer.label] = f"{number:.10g} {unit}".strip().replace(".", habits.decimal_mark)
    return typed
