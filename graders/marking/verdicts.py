"""What a student gave for a part, and what became of it."""

from dataclasses import dataclass
from typing import Literal

from problem_bank.kit.steps import Slip, Value

Verdict = Literal["correct", "follow_through", "wrong", "blank", "review"]


@dataclass(frozen=True, slots=True)
class Judgement:
    """`message` says why an answer that has no value was not accepted."""

    verdict: Verdict
    slip: Slip | None = None
    message: str = ""
    #: A second slip that gives the very same answer.
    rival: Slip | None = None


@dataclass(frozen=True, slots=True)
class Response:
    """An answer that has been read: a number in base units, or the text of a choice."""

    value: Value
    #: The number as it was written, in the part's own unit.
    written: Value
    #: For multiple choice, all the numbers on offer, in base units.
    offered: tuple[float, ...] = ()
