"""A random sample of the scanned boxes that no person had to read, and what a person finds in it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from generator.edition.records import Edition
from graders.decisions import evidence_of
from graders.marks import StudentMark

_LARGEST_SAMPLE, _SHARE = 30, 0.1


@dataclass(frozen=True)
class SpotCheck:
    boxes: int = 0
    settled: int = 0
    #: Each is a student's id, their paper's code and a part's label.
    sample: frozenset[tuple[str, str, str]] = frozenset()
    #: How many of the sample a person has read, and on how many of those that changed the verdict.
    checked: int = 0
    errors: int = 0

    def as_json(self) -> dict[str, int]:
        return vars(self) | {"sample": len(self.sample)}


def spot_check(edition: Edition, marks: Sequence[StudentMark]) -> SpotCheck:
    """The draw is seeded, so the same boxes come up at each marking."""
    boxes = [
        (marked, part, box)
        for marked in marks
        if not marked.is_held
        for part in marked.parts
        if (box := marked.boxes.get(part.label)) and box.readings
    ]
    settled = sorted(
        (one for one in boxes if one[2].verdict != "review"), key=lambda one: evidence_of(edition.seed, one[2].crop)
    )
    sample = settled[: min(math.ceil(_SHARE * len(settled)), _LARGEST_SAMPLE)]
    read = [box.verdict != box.as_read for _, part, box in sample if part.reading]
    drawn = frozenset((marked.student.id, marked.code, part.label) for marked, part, _ in sample)
    return SpotCheck(len(boxes), len(settled), drawn, len(read), sum(read))
