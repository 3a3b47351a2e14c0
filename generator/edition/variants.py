"""A variant as it was issued. Marking imports this, so it holds plain data alone. docs/files.md has the format."""

from dataclasses import dataclass, field
from functools import lru_cache
from string import ascii_lowercase, digits
from typing import Literal

from generator.rules import Rules
from problem_bank.kit.drawings import SHEAR_AND_MOMENT, DrawingKind
from problem_bank.kit.pickling import SentBack
from problem_bank.kit.quantities import Quantity
from problem_bank.quantities.units import System

#: A problem's definition has these only where they are set, as it keys the codes of papers.
OPTIONAL_KEYS = ("units", "statement", "questions", "symbols", "drawings")

# The code of an exported question is keyed by its problem's repr. So a field that format 1 lacked stays out of that.


@dataclass(slots=True)
class Answer(Quantity):
    """A part and its key as issued. For multiple choice, `offered` holds the numbers printed, in `unit`."""

    label: str
    ask: str
    choices: tuple[str, ...] = ()
    offered: tuple[float, ...] = ()
    #: An LMS that rounds what is typed asks for it in units of ten to this power.
    exponent: int = 0
    #: Where the key is a formula, the symbols that it is written in.
    variables: tuple[str, ...] = field(default=(), repr=False)

    @property
    def kind(self) -> Literal["number", "choice", "expression"]:
        if self.choices or self.offered:
            return "choice"
        return "expression" if self.variables else "number"


@dataclass(slots=True)
class HandMarked:
    """A part that has no key to compare with. Diagrams are marked by rule where they are drawn on a screen."""

    name: str
    label: str
    ask: str
    kind: Literal["written", "diagrams"] = "written"
    #: What is drawn, if its kind is diagrams.
    drawing: DrawingKind = field(default=SHEAR_AND_MOMENT, repr=False)


@dataclass(slots=True)
class IssuedProblem(SentBack):
    id: str
    template: str
    options: dict[str, str | int]
    givens: list[Quantity]
    answers: list[Answer]
    #: As it was printed, so with any rewording.
    statement: str
    hand_marked: tuple[HandMarked, ...] = ()
    #: The problem's parts that an exported question leaves out. They keep their share of its points.
    omitted: tuple[str, ...] = ()
    units: System = field(default="si", repr=False)
    #: What was printed in place of a template's own symbols.
    symbols: dict[str, str] = field(default_factory=dict, repr=False)
    #: The assignment's own statement, and its questions by their parts' names, before their places were filled.
    reworded: str = field(default="", repr=False)
    asks: dict[str, str] = field(default_factory=dict, repr=False)

    @property
    def parts(self) -> list[Answer | HandMarked]:
        return [*self.answers, *self.hand_marked]

    @property
    def number(self) -> int:
        """On its student's paper. It stays when other problems come and go."""
        return problem_number(self.parts[0].label)

    def points(self, rules: Rules) -> dict[str, float]:
        """What each of its parts is worth, by name."""
        names = [part.name for part in self.parts]
        shares = rules.problems[self.id].points_of([*names, *self.omitted])
        return {name: shares[name] for name in names}


@dataclass(slots=True)
class Variant:
    code: str
    #: The key of its draw, such as "student 4101", "spare 2" or "moodle 7 beam". Its first word says what it is for.
    seat: str
    problems: list[IssuedProblem]
    #: The letter of a version, which many students share.
    version: str = ""
    #: One of the edition's sittings; nothing for the first.
    sitting: str = ""

    def max_score(self, rules: Rules) -> float:
        """What the paper is out of."""
        return rules.most({record.id: sum(record.points(rules).values()) for record in self.problems})


@lru_cache(maxsize=4096)
def label_of(number: int, index: int) -> str:
    """1a, 1b ... 1z, 1aa."""
    rounds, letter = divmod(index, len(ascii_lowercase))
    return f"{number}{ascii_lowercase[rounds - 1] if rounds else ''}{ascii_lowercase[letter]}"


@lru_cache(maxsize=4096)
def label_order(label: str) -> tuple[int, int, str]:
    letters = label.lstrip(digits)
    return int(label.removesuffix(letters)), len(letters), letters


def problem_number(label: str) -> int:
    """The 1 of 1a."""
    return label_order(label)[0]


def letter_of(answer: Answer) -> str:
    """The a of 1a. An LMS numbers the questions itself."""
    return answer.label.lstrip(digits)
