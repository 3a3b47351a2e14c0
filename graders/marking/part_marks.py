"""What one part earned, and why."""

from dataclasses import dataclass
from typing import Any, Literal

from graders.diagrams import DiagramMark
from graders.marking.rubric import RubricItem
from graders.marking.verdicts import Diagnosis, Reason, Verdict
from problem_bank.kit.pickling import SentBack
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import Value
from problem_bank.quantities.markup import readable

#: Of a problem in a group of choice. One that is "missing" is blank, and counts because too few were answered. An
#: "extra" one was answered beyond the number asked for. An "undecided" one may count once a person has looked at it.
Counting = Literal["counted", "missing", "undecided", "extra", "unchosen"]
COUNTS = ("counted", "missing")


@dataclass(slots=True)
class PartMark(SentBack):
    label: str
    problem: str
    name: str
    typed: str
    verdict: Verdict
    reason: Reason
    score: float
    max_score: float
    #: The mistakes that give this answer, if any do. Several are a tie.
    diagnoses: tuple[Diagnosis, ...] = ()
    #: Why the answer was not accepted, where no diagnosis says.
    message: str = ""
    comment: str = ""
    #: What was read, and the key as recomputed, in the part's unit.
    value: Value | None = None
    key: Value | None = None
    unit: str = ""
    #: What a marker took the typed text to say.
    reading: str = ""
    diagrams: dict[str, DiagramMark] | None = None
    #: Of a diagnosed answer, where the rules offer or award method marks.
    rubric: tuple[RubricItem, ...] = ()
    #: `totalled` sets it. Whatever it is, the part keeps its own score and maximum.
    counting: Counting = "counted"

    @property
    def awaits_review(self) -> bool:
        return self.verdict == "review" and self.max_score > 0 and self.counting not in ("extra", "unchosen")

    @property
    def counts(self) -> bool:
        """Towards the paper's score and its maximum."""
        return self.counting in COUNTS

    @property
    def is_chosen(self) -> bool:
        """Its problem is compulsory, or the student attempted it."""
        return self.counting not in ("missing", "unchosen")

    @property
    def is_given_by_hand(self) -> bool:
        return self.reason in ("full_score_given", "lower_score_given", "follow_through_scored")

    @property
    def slip(self) -> Diagnosis | None:
        return self.diagnoses[0] if self.diagnoses else None

    @property
    def proposed_share(self) -> float:
        return sum(item.share for item in self.rubric if item.is_earned)

    @property
    def method_note(self) -> str:
        """A template's prose."""
        symbols = [f"${item.symbol}$" for item in self.rubric if item.is_earned]
        return str(Prose("The method is right for {{ symbols }}.", symbols=symbols)) if symbols else ""

    @property
    def feedback(self) -> str:
        """In plain text."""
        causes = " Or: ".join(diagnosis.text for diagnosis in self.diagnoses)
        return self.message or readable(f"{causes} {self.method_note}".strip())

    def diagnoses_as_json(self) -> list[dict[str, Any]]:
        return [{"id": each.id, "step": each.step, "feedback": readable(each.text)} for each in self.diagnoses]
