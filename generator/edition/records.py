"""What edition.json holds. docs/files.md describes the format."""

import json
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

from pydantic import TypeAdapter, ValidationError

from generator.roster import Student
from generator.rules import Rules
from problem_bank.errors import InputError
from problem_bank.kit.quantities import Quantity
from problem_bank.quantities.units import System

FORMAT = 1
EDITION_FILE = "edition.json"


@dataclass(slots=True)
class Answer(Quantity):
    """A part and its key as issued. For multiple choice, `offered` holds the numbers printed, in `unit`."""

    label: str
    ask: str
    choices: tuple[str, ...] = ()
    offered: tuple[float, ...] = ()
    #: An LMS that rounds what is typed asks for it in units of ten to this power.
    exponent: int = 0


@dataclass(slots=True)
class HandMarked:
    name: str
    label: str
    ask: str


@dataclass(slots=True)
class IssuedProblem:
    id: str
    template: str
    options: dict[str, str | int]
    givens: list[Quantity]
    answers: list[Answer]
    statement: str
    hand_marked: tuple[HandMarked, ...] = ()
    #: The problem's parts that an exported question leaves out. They keep their share of its points.
    omitted: tuple[str, ...] = ()

    @property
    def parts(self) -> list[Answer | HandMarked]:
        return [*self.answers, *self.hand_marked]

    def points(self, rules: Rules) -> dict[str, float]:
        """What each of its parts is worth, by name."""
        names = [part.name for part in self.parts]
        shares = rules.problems[self.id].points_of([*names, *self.omitted])
        return {name: shares[name] for name in names}


@dataclass(slots=True)
class Variant:
    code: str
    #: Whom it was drawn for, such as "student 4101", "spare 2", "version A" or "moodle 7 beam".
    seat: str
    problems: list[IssuedProblem]

    @property
    def version(self) -> str:
        kind, _, letter = self.seat.partition(" ")
        return letter if kind == "version" else ""


@dataclass(slots=True)
class Enrolment:
    id: str
    name: str
    aliases: list[str]
    #: The last is the latest issued: a make-up, if there is one.
    codes: list[str]
    section: str = ""
    email: str = ""

    @property
    def student(self) -> Student:
        return Student(self.id, self.name, tuple(self.aliases), self.section, self.email)


@dataclass(slots=True)
class Edition:
    format: int
    title: str
    seed: str
    #: The title at the first build. Draws are keyed by it, so that mending a title changes no variant.
    drawn_as: str
    units: System
    paper_size: Literal["a4", "letter"]
    layout: dict[str, Any]
    definitions: dict[str, dict[str, Any]]
    rules: Rules
    students: list[Enrolment]
    variants: list[Variant]
    #: The source of the instructor's own templates, by file name.
    templates: dict[str, str] = field(default_factory=dict)
    #: The LMS formats that it holds questions for. Each variant is then one question, or one attempt at a quiz.
    exported_to: list[str] = field(default_factory=list)

    def to_json(self) -> bytes:
        return _adapter().dump_json(self, exclude_defaults=True, indent=1 if len(self.variants) <= 1000 else None)

    @property
    def labels(self) -> list[str]:
        """Of every answer box on any paper, in order."""
        found = {
            answer.label for variant in self.variants for problem in variant.problems for answer in problem.answers
        }
        return sorted(found, key=label_order)

    def holders(self) -> list[tuple[Enrolment | None, Variant]]:
        """Every paper: the students' in order, then those that belong to nobody."""
        variants = {variant.code: variant for variant in self.variants}
        papers: list[tuple[Enrolment | None, Variant]]
        papers = [(student, variants[code]) for student in self.students for code in student.codes]
        owned = {variant.code for _, variant in papers}
        return papers + [(None, variant) for variant in self.variants if variant.code not in owned]


def label_order(label: str) -> tuple[int, int, str]:
    letters = label.lstrip("0123456789")
    return int(label.removesuffix(letters)), len(letters), letters


@cache
def _adapter() -> TypeAdapter[Edition]:
    return TypeAdapter(Edition)


def read_edition(folder: Path) -> Edition:
    path = folder if folder.name == EDITION_FILE else folder / EDITION_FILE
    try:
        data = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{folder} has no {EDITION_FILE}. Give the folder that 'build' or 'export' wrote.") from None
    remedy = "Restore it from a backup; nothing has been changed."
    try:
        edition = _adapter().validate_json(data)
    except ValidationError as failure:
        _refuse_other_format(path, _format_of(data))
        error = failure.errors()[0]
        where = f" at {'.'.join(map(str, error['loc']))}" if error["loc"] else ""
        raise InputError(f"{path} is damaged{where} ({error['msg']}). {remedy}") from None
    _refuse_other_format(path, edition.format)
    if fault := _inconsistency(edition):
        raise InputError(f"{path} is damaged ({fault}). {remedy}")
    return edition


def _inconsistency(edition: Edition) -> str:
    codes = {variant.code for variant in edition.variants}
    if lost := [code for student in edition.students for code in student.codes if code not in codes]:
        return f"the variant {lost[0]} is missing"
    if len(codes) < len(edition.variants) or not all(student.codes for student in edition.students):
        return "a code is repeated or missing"
    ids = {problem.id for variant in edition.variants for problem in variant.problems}
    return next((f"the problem {lost} has no marking rules" for lost in ids - edition.rules.problems.keys()), "")


def _format_of(data: bytes) -> object:
    try:
        return json.loads(data)["format"]
    except (ValueError, KeyError, TypeError, RecursionError):
        return FORMAT


def _refuse_other_format(path: Path, found: object) -> None:
    if isinstance(found, int) and found > FORMAT:
        raise InputError(
            f"{path} has format {found}, from a newer Loadcase; this one reads {FORMAT}. Upgrade Loadcase."
        )
