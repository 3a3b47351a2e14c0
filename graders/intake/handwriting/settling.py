"""What the reader made of a box, and the rule for when that may be marked with no person looking.

Plain Python over plain data: the rule is applied afresh at each marking, since a regrade or a decision on an
earlier part changes which readings are right.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

HandwritingDoubt = Literal["", "crossed_out", "two_numbers", "illegible", "faint", "outside_box", "no_box"]

#: The share of the probability that must lie on readings that earn what the best one earns.
ENOUGH_FOR_CREDIT = 0.3
#: The probability that a best reading needs, to be marked wrong. Later parts follow through from its very digits.
ENOUGH_FOR_WRONG = 0.7
#: A box is not marked wrong if readings that would earn credit have this much.
REASONABLE_DOUBT = 0.01

_CREDITED = ("correct", "follow_through")
# What the reader can be sure of and yet have wrong. If one of these changes would earn credit, a person looks.
_LOOK_ALIKES = [
    (re.compile(pattern), other)
    for pattern, other in [
        (r" .+", ""),  # Letters are read less well than digits.
        (r"[.,]", ""),  # A speck can be a perfect point.
        (r"^(-?0)(\d)", r"\1.\2"),  # A copier can lose a real one.
        (r"/", "1"),
        (r"^(-?\d+)1(\d+)$", r"\1/\2"),
        (r"^(-?\d)(\d+/)", r"\1 \2"),  # 2 3/8
    ]
]


class HandwritingReading(NamedTuple):
    text: str
    probability: float


@dataclass(frozen=True, slots=True)
class Readings:
    #: The likeliest first. What they leave of a probability of 1 lies on scrawls, and on readings too unlikely to keep.
    ranked: tuple[HandwritingReading, ...] = ()
    #: Why a person must look, whatever the readings are.
    doubt: HandwritingDoubt = ""

    @property
    def best(self) -> str:
        return self.ranked[0].text if self.ranked else ""


BLANK = Readings((HandwritingReading("", 1.0),))


def is_settled(readings: Readings, verdict_of: Callable[[str], str]) -> bool:
    """Whether the best reading may be marked as if it had been typed. No other reading is ever marked.

    `verdict_of` gives the verdict that a text would get in this box.
    """
    if readings.doubt or not readings.ranked:
        return False
    verdict = verdict_of(readings.best)
    if verdict in _CREDITED:
        return sum(chance for text, chance in readings.ranked if verdict_of(text) == verdict) >= ENOUGH_FOR_CREDIT
    if verdict == "wrong":
        credit = sum(chance for text, chance in readings.ranked[1:] if verdict_of(text) in _CREDITED)
        return (
            readings.ranked[0].probability >= ENOUGH_FOR_WRONG
            and credit < REASONABLE_DOUBT
            and not any(verdict_of(text) in _CREDITED for text in _look_alikes(readings.best))
        )
    return readings == BLANK


def with_correction(answer: Readings, correction: Readings) -> Readings:
    """What an answer box and the correction box beside it say together."""
    if correction == BLANK:
        return answer
    if answer in (BLANK, Readings(doubt="crossed_out")):
        return correction
    return Readings((*correction.ranked[:2], *answer.ranked[:2]), "two_numbers")


def _look_alikes(text: str) -> list[str]:
    return [pattern.sub(other, text, count=1) for pattern, other in _LOOK_ALIKES if pattern.search(text)]
