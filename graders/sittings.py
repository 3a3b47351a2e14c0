"""One mark for each student, from all the sittings that they sat."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from generator.edition.records import Edition
from graders.marks import StudentMark


def combined(edition: Edition, sat: Sequence[StudentMark]) -> list[StudentMark]:
    """`sat` is in the order of the sittings. Each student gets the marks of the one that counts, with any cap."""
    if not edition.sittings:
        return list(sat)
    by_student: dict[str, list[StudentMark]] = {student.id: [] for student in edition.students}
    for marked in sat:
        by_student.setdefault(marked.student.id, []).append(marked)
    return [replace(_counted(edition, own), sittings=own) for own in by_student.values() if own]


def capped(edition: Edition, marked: StudentMark) -> StudentMark:
    return replace(marked, cap=edition.counting_of(marked.sitting).cap) if marked.sitting else marked


def _counted(edition: Edition, own: Iterable[StudentMark]) -> StudentMark:
    """An absence displaces nothing. One that is pending holds the student back for as long as it might count."""
    kept, *later = (capped(edition, marked) for marked in own)
    for marked in later:
        keeps = edition.counting_of(marked.sitting).keeps
        if kept.status == "absent" or (marked.status != "absent" and keeps == "latest"):
            kept = marked
        elif marked.status != "absent" and keeps == "best" and kept.share is not None:
            kept = marked if marked.share is None or marked.share > kept.share else kept
    return kept
