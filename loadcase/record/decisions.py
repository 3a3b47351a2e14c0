"""Which of markers' decisions stand, and what they come to."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from graders.marking import Ruling
from graders.marks import StudentMark
from loadcase.record.entries import Decision, standing
from problem_bank.errors import InputError
from problem_bank.quantities.numbers import score_text

#: A variant's code, a part's label, and the digest of an answer.
Subject = tuple[str, str, str]

# No fractions: 1/2 could be half a point, or one of two.
_SCORE = re.compile(r"[0-9]*[.,]?[0-9]+")
# Pages and sheets round a score, so 0.67 of 0.667 is all of it.
_ROUNDING = 0.005
_SAME_SHARE = 1e-3


def histories(decisions: Iterable[Decision]) -> dict[str, dict[Subject, list[Decision]]]:
    """By student, then by subject."""
    found: dict[str, dict[Subject, list[Decision]]] = defaultdict(dict)
    for decision in decisions:
        found[decision.student].setdefault(decision.subject, []).append(decision)
    return dict(found)


def rulings(decisions: Iterable[Decision]) -> dict[str, dict[Subject, Ruling]]:
    """By student, then by subject. What has been withdrawn is left out."""
    return {
        student: {subject: ruling for subject, history in own.items() if (ruling := ruling_on(history)) != Ruling()}
        for student, own in histories(decisions).items()
    }


def ruling_on(history: Collection[Decision]) -> Ruling:
    """Decisions that were made apart conflict if they mark differently. All their comments are kept."""
    stands = standing(history)
    comment = "\n".join(dict.fromkeys(decision.comment for decision in stands if decision.comment))
    marking = [decision for decision in stands if decision.reading or decision.share is not None]
    if not marking:
        return Ruling(comment=comment)
    if all(_agree(marking[0], other) for other in marking):
        return Ruling(marking[0].reading, marking[0].share, comment)
    return Ruling(comment=comment, is_conflict=True)


def _agree(one: Decision, other: Decision) -> bool:
    if one.share is None or other.share is None:
        return (one.reading, one.share) == (other.reading, other.share)
    return one.reading == other.reading and abs(one.share - other.share) < _SAME_SHARE


def set_aside(decisions: Iterable[Decision], marks: Collection[StudentMark]) -> Iterator[str]:
    """A note on each that was about an answer which has been replaced, unless the new one has been decided too."""
    decided, papers = histories(decisions), {(marked.student.id, marked.code) for marked in marks}
    for marked in (marked for marked in marks if marked.student.id in decided):
        own = decided[marked.student.id]
        subjects = ((marked.code, part.label, marked.evidence(part.label, part.typed)) for part in marked.parts)
        undecided = {subject[1] for subject in subjects if subject not in own}
        for (code, label, _), history in own.items():
            is_of_another_sitting = code != marked.code and (marked.student.id, code) in papers
            if label in undecided and not is_of_another_sitting and ruling_on(history) != Ruling():
                yield (
                    f"{marked.student.id}'s {label} is no longer '{history[-1].typed}' on {code}, "
                    "so the decision on it is set aside."
                )


def score_in(text: str) -> float | None:
    return float(text.replace(",", ".")) if _SCORE.fullmatch(text) else None


def share_of(text: str, most: float) -> float:
    """The share of `most` points that a marker has written as a score."""
    score = score_in(text)
    if score is None or not most or score > most + _ROUNDING:
        raise InputError(f"Write a score from 0 to {score_text(most)}, not '{text}'.")
    return 1.0 if score and score >= most - _ROUNDING else score / most
