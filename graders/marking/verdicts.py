"""What a student gave for a part, and what became of it. docs/marking.md explains each reason."""

from dataclasses import dataclass, field
from typing import Literal

from problem_bank.kit.steps import Value

Verdict = Literal["correct", "follow_through", "wrong", "blank", "review"]
#: The verdicts on an answer that is right, for the key or for the student's own earlier answers.
ACCEPTED = ("correct", "follow_through")
Reason = Literal[
    "matches_key",
    "rounded_working",
    "stock_size",
    "full_score_given",
    "own_answers",
    "same_mistake",
    "follow_through_scored",
    "slip",
    "general_slip",
    "hidden_error",
    "unexplained",
    "repeat",
    "wrong_dimension",
    "drawing_fault",
    "drawing_unfinished",
    "lower_score_given",
    "no_answer",
    "ambiguous",
    "unreadable",
    "not_a_choice",
    "unsure_reading",
    "sheets_disagree",
    "markers_disagree",
    "variant_in_doubt",
    "no_template",
    "by_hand",
    "unseen",
    "empty_space",
]
# Every other reason waits for a person.
_SETTLED: dict[Verdict, tuple[Reason, ...]] = {
    "correct": ("matches_key", "rounded_working", "stock_size", "full_score_given"),
    "follow_through": ("own_answers", "same_mistake", "follow_through_scored"),
    "wrong": (
        *("slip", "general_slip", "hidden_error", "unexplained", "repeat", "wrong_dimension"),
        *("drawing_fault", "drawing_unfinished", "lower_score_given"),
    ),
    "blank": ("no_answer",),
}
_VERDICTS = {reason: verdict for verdict, reasons in _SETTLED.items() for reason in reasons}


@dataclass(frozen=True, slots=True)
class Diagnosis:
    """A mistake that gives an answer. Those of two students are equal if they made the same mistake."""

    id: str
    #: A template's prose, with symbols between dollar signs. It has none of the student's numbers.
    feedback: str
    #: The step in which it was made, and the steps whose method it spoils.
    step: str = field(default="", compare=False)
    spoils: tuple[str, ...] = field(default=(), compare=False)
    #: For a general slip, a sentence with the student's own numbers.
    detail: str = field(default="", compare=False)
    #: What it puts in place of givens and of steps' results, in base units, and what the answer then comes to.
    givens: tuple[tuple[str, float], ...] = field(default=(), compare=False)
    values: tuple[tuple[str, float], ...] = field(default=(), compare=False)
    gives: Value = field(default="", compare=False)

    @property
    def text(self) -> str:
        return f"{self.feedback} {self.detail}".rstrip()


@dataclass(frozen=True, slots=True)
class Judgement:
    reason: Reason
    #: Why the answer was not accepted, where no diagnosis says.
    message: str = ""
    #: The mistakes that give this answer, if any do. Several are a tie.
    diagnoses: tuple[Diagnosis, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return _VERDICTS.get(self.reason, "review")

    @property
    def slip(self) -> Diagnosis | None:
        return self.diagnoses[0] if self.diagnoses else None


@dataclass(frozen=True, slots=True)
class Response:
    """An answer that has been read: a number in base units, or the text of a choice."""

    value: Value
    #: The number as it was written, in the part's own unit.
    written: Value
    #: For multiple choice, all the numbers on offer, in base units.
    offered: tuple[float, ...] = ()
