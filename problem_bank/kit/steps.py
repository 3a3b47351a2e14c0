"""What a run of a solution leaves behind."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.errors import TemplateError
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.measures import Sign
from problem_bank.kit.prose import Words
from problem_bank.quantities.terms import Operand, Symbol, Term

# A number in base units, the label of a choice, or the text of a formula.
Value = float | str


class Slip(NamedTuple):
    """A mistake that students really make. It is a tuple because every run of a solution hashes its slips many times.

    Args:
        id: Its name in the marks, which is permanent.
        feedback: Tells one who made it what went wrong.

    >>> ONE_PLANE = Slip("one-plane", "The pin is cut on two planes, and each carries half of the load.")
    """

    id: str
    feedback: str


class Question(NamedTuple):
    """How a standard quantity is asked for, wherever it is worked out.

    Args:
        ask: The words of the part.
        sign: Its convention of sign, if it can be negative.

    >>> axial_force = Question("Find the force in the bar.", Sign.TENSION)
    """

    ask: Words
    sign: Sign | None = None


@dataclass(slots=True)
class Step:
    """In a replay `result` may have been replaced, and `formula` is still what this step itself makes of the rest."""

    name: str
    result: Symbol
    formula: Term
    reason: Words
    other_routes: Sequence[Term]
    question: Question | None = None
    #: 1 for a smallest size, which may be rounded up to a stock size, and −1 for a largest.
    safe_side: int = 0

    @property
    def value(self) -> float:
        return self.result.value

    @property
    def why(self) -> str:
        return str(self.reason)


@dataclass(slots=True)
class ChoiceStep:
    """A step whose result is one of a few choices. Code goes by their ids; papers and stored keys have their labels."""

    name: str
    id: str
    labels: Mapping[str, str]
    reason: Words

    @property
    def value(self) -> str:
        return self.labels[self.id]

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple(self.labels.values())

    @property
    def why(self) -> str:
        return str(self.reason)


@dataclass(slots=True)
class Note:
    words: Words
    #: An equation in symbols that follows the words: a name, and the formulas that equal it.
    equality: tuple[str, Sequence[Operand]] | None = None

    @property
    def text(self) -> str:
        return str(self.words)


@dataclass(slots=True)
class SolutionFigure:
    draw: Callable[[], Figure]


AnyStep = Step | ChoiceStep | ExpressionStep
Line = AnyStep | Note | SolutionFigure


@dataclass(slots=True)
class Part:
    """One thing asked. An optional part is asked only where an assignment names it."""

    step: AnyStep
    words: Words
    sign: Sign | None
    optional: bool

    def __post_init__(self) -> None:
        if self.sign is not None and type(self.sign) is not Sign:
            raise TemplateError(f"Write a sign like Sign.TENSION, not {self.sign!r}.")

    @property
    def name(self) -> str:
        return self.step.name

    @property
    def ask(self) -> str:
        return str(self.words)

    def as_answered(self, value: Value) -> Value | None:
        """What a student who found this value would write, if anything."""
        if isinstance(value, str):
            return value
        if not math.isfinite(value):
            return None
        return abs(value) if self.sign is Sign.MAGNITUDE else value

    @property
    def wording(self) -> str:
        """The question as printed, with its sign convention."""
        ask = self.ask
        if self.sign is not None:
            body, stop = (ask[:-1], ask[-1]) if ask.endswith((".", "?")) else (ask, "")
            ask = f"{body} ({self.sign.words}){stop}"
        return f"{ask} {self.step.instruction}" if isinstance(self.step, ExpressionStep) else ask


@dataclass(slots=True)
class Changes:
    """How a replay differs from the key."""

    #: Values, in base units, that stand in for the results of these steps.
    values: Mapping[str, float] = field(default_factory=dict)
    slip: Slip | None = None
    #: Which of its other routes each of these steps takes.
    routes: Mapping[str, int] = field(default_factory=dict)
    #: Every result is rounded to so many significant figures.
    figures: int | None = None
    #: The replay stops once it has this step.
    until: str | None = None
    #: Labels that stand in for the answers to these choices.
    choices: Mapping[str, str] = field(default_factory=dict)
    #: Terms that stand in for these expressions. Their symbols have the names of the variables.
    expressions: Mapping[str, Term] = field(default_factory=dict)
