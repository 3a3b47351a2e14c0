"""What edition.json holds, and reading it in any format that was ever written. docs/files.md describes it."""

import json
from base64 import b32encode
from dataclasses import dataclass, field, replace
from functools import cache
from hashlib import sha256
from typing import Any, Literal

from pydantic import TypeAdapter, ValidationError

from generator.edition.variants import Variant, label_order
from generator.papers.layout import Printed
from generator.roster import Directory, Student
from generator.rules import Rules, SittingRules
from problem_bank.errors import InputError
from problem_bank.quantities.units import System

FORMAT = 2
EDITION_FILE = "edition.json"
#: What people call the first sitting. Within an edition it has no name.
FIRST = "first"
_ID_BYTES = 10


@dataclass(slots=True)
class Enrolment:
    id: str
    name: str
    aliases: list[str]
    #: In the order of the sittings. Within one, the last is the latest issued: a make-up, if there is one.
    codes: list[str]
    section: str = ""
    email: str = ""

    @property
    def student(self) -> Student:
        return Student(self.id, self.name, tuple(self.aliases), self.section, self.email)

    @property
    def name_and_id(self) -> str:
        return f"{self.name} ({self.id})" if self.name not in ("", self.id) else self.id


@dataclass(slots=True)
class Sitting:
    """A make-up or a resit."""

    title: str
    date: str = ""
    counting: SittingRules = field(default_factory=SittingRules)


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
    #: The source of the instructor's own templates, by file name. One in YAML holds its picture.
    templates: dict[str, str] = field(default_factory=dict)
    #: The LMS formats that it holds questions for. Each variant is then one question, or one attempt at a quiz.
    exported_to: list[str] = field(default_factory=list)
    #: Its public identity: 16 capitals and digits, which never change.
    id: str = ""
    #: Those after the first, by name and in order.
    sittings: dict[str, Sitting] = field(default_factory=dict)
    #: Every copy that was printed, and where the boxes lie on its pages.
    printed: Printed | None = None
    #: Of the first sitting.
    date: str = ""

    def of_sitting(self, name: str) -> "Edition":
        """With just that sitting's title, students and papers."""
        if not self.sittings:
            return self
        variants = [variant for variant in self.variants if variant.sitting == name]
        codes = {variant.code for variant in variants}
        students = (replace(one, codes=[code for code in one.codes if code in codes]) for one in self.students)
        return replace(
            self, title=self.title_of(name), students=[one for one in students if one.codes], variants=variants
        )

    def title_of(self, sitting: str) -> str:
        return self.sittings[sitting].title if sitting else self.title

    def counting_of(self, sitting: str) -> SittingRules:
        return self.rules.sittings.get(sitting) or self.sittings[sitting].counting

    @property
    def has_sections(self) -> bool:
        return any(student.section for student in self.students)

    def to_json(self) -> bytes:
        return _adapter().dump_json(self, exclude_defaults=True, indent=1 if len(self.variants) <= 1000 else None)

    @property
    def labels(self) -> list[str]:
        """Of every answer box on any paper, in order."""
        return [label for label, has_box in self.parts.items() if has_box]

    @property
    def parts(self) -> dict[str, bool]:
        """The label of every part on any paper, in order, and whether it has an answer box on any."""
        problems = [problem for variant in self.variants for problem in variant.problems]
        found = {part.label: False for problem in problems for part in problem.hand_marked}
        found |= {answer.label: True for problem in problems for answer in problem.answers}
        return {label: found[label] for label in sorted(found, key=label_order)}

    def directory(self) -> Directory:
        return Directory(student.student for student in self.students)

    def holders(self) -> list[tuple[Enrolment | None, Variant]]:
        """Every paper: the students' in order, then those that belong to nobody."""
        variants = {variant.code: variant for variant in self.variants}
        papers: list[tuple[Enrolment | None, Variant]]
        papers = [(student, variants[code]) for student in self.students for code in student.codes]
        owned = {variant.code for _, variant in papers}
        return papers + [(None, variant) for variant in self.variants if variant.code not in owned]


@cache
def _adapter() -> TypeAdapter[Edition]:
    return TypeAdapter(Edition)


def identity_of(edition: Edition) -> str:
    """A digest of what decides its draws. It tells no more of the seed than the code on any paper does."""
    decisive = [edition.seed, edition.drawn_as, edition.units, edition.layout, edition.definitions]
    digest = sha256(json.dumps(["edition", bool(edition.exported_to), *decisive], sort_keys=True).encode()).digest()
    return b32encode(digest[:_ID_BYTES]).decode()


def parse_edition(name: str, data: bytes) -> Edition:
    """In today's format, whichever it was stored in. `name` is what messages call it."""
    data = data.removeprefix(b"\xef\xbb\xbf")
    remedy = "Restore it from a backup; nothing has been changed."
    try:
        edition = _adapter().validate_json(data)
    except ValidationError as failure:
        _refuse_newer(name, _format_of(data))
        error = failure.errors()[0]
        where = f" at {'.'.join(map(str, error['loc']))}" if error["loc"] else ""
        raise InputError(f"{name} is damaged{where} ({error['msg']}). {remedy}") from None
    _refuse_newer(name, edition.format)
    if edition.format == 1:
        _upgrade(edition)
    if fault := _inconsistency(edition):
        raise InputError(f"{name} is damaged ({fault}). {remedy}")
    return edition


def _upgrade(edition: Edition) -> None:
    """Fill in what format 1 left unsaid."""
    edition.format, edition.id = FORMAT, identity_of(edition)
    for variant in edition.variants:
        if variant.seat.startswith("version "):
            variant.version = variant.seat.removeprefix("version ")
        for problem in variant.problems:
            problem.units = edition.units


def _inconsistency(edition: Edition) -> str:
    if not edition.id:
        return "it has no id"
    codes = {variant.code for variant in edition.variants}
    if lost := [code for student in edition.students for code in student.codes if code not in codes]:
        return f"the variant {lost[0]} is missing"
    if len(codes) < len(edition.variants) or not all(student.codes for student in edition.students):
        return "a code is repeated or missing"
    if unknown := {variant.sitting for variant in edition.variants} - {"", *edition.sittings}:
        return f"the sitting {unknown.pop()} is missing"
    ids = {problem.id for variant in edition.variants for problem in variant.problems}
    return next((f"the problem {lost} has no marking rules" for lost in ids - edition.rules.problems.keys()), "")


def _format_of(data: bytes) -> object:
    try:
        return json.loads(data)["format"]
    except (ValueError, KeyError, TypeError, RecursionError):
        return FORMAT


def _refuse_newer(name: str, found: object) -> None:
    if isinstance(found, int) and found > FORMAT:
        raise InputError(
            f"{name} has format {found}, from a newer Loadcase; this one reads {FORMAT}. Upgrade Loadcase."
        )
