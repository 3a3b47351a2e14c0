"""Marks as they were given out. They are kept, so that whatever moves one can be told."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

from graders.marks import StudentMark
from loadcase.record.entries import Decision, Published, RuleSet, digest, ids, standing
from loadcase.record.exam import ExamRecord


def newly_published(marks: Sequence[StudentMark], record: ExamRecord) -> list[Published]:
    """For each student of whom the record does not say just this already."""
    latest, rules, moment = record.latest_marks(), sorted(ids(standing(record.all(RuleSet)))), datetime.now(UTC)
    decided: dict[str, list[str]] = {}
    for decision in record.all(Decision):
        decided.setdefault(decision.student, []).append(decision.id)
    found = []
    for marked in marks:
        student, status = marked.student.id, marked.status
        counted = [marked.code] if marked.cap is None else [marked.code, marked.cap]
        basis = digest(*rules, *counted, *[part.typed for part in marked.parts], *sorted(decided.get(student, ())))
        says = (status, marked.score, marked.max_score, basis)
        last = latest.get(student)
        if says != (last.status, last.score, last.max_score, last.basis) if last else status != "absent":
            name = digest(student, last and last.id, *says)
            score, most = says[1:3]
            found.append(
                Published(
                    id=name, made_at=moment, student=student, status=status, score=score, max_score=most, basis=basis
                )
            )
    return found


def moved_by_release(published: Sequence[Published], earlier: Mapping[str, Published]) -> list[str]:
    """The students whose answers, decisions and rules are as they were, but whose score is not."""
    pairs = ((new, earlier[new.student]) for new in published if new.student in earlier)
    return [new.student for new, old in pairs if new.basis == old.basis and new.score != old.score]
