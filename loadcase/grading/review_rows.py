"""The rows of the review sheet: what is asked of a person, and what has been said so far."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from graders.decisions import evidence_of
from graders.intake.scans.collating import PAGE, Pile
from graders.intake.scans.scanned_page import IDENTITY
from graders.marks import CODE, StudentMark
from graders.results.spot_check import SpotCheck
from loadcase.record.decisions import Subject, histories, ruling_on
from loadcase.record.entries import Decision, ids, standing
from loadcase.record.scores import is_for_whole_problem, is_from_a_grid
from problem_bank.quantities.numbers import score_text

_SPOT_CHECK = "Spot check, which nobody waits for. Type what the picture says, or 'blank'."
_MOST_OTHER_READINGS = 3


@dataclass(frozen=True)
class ReviewRow:
    """Each field but the last is a column."""

    student_id: str
    name: str
    code: str
    part: str
    typed: str
    why: str
    picture: str = ""
    other_readings: str = ""
    unit: str = ""
    reading: str = ""
    score: str = ""
    out_of: float | None = None
    comment: str = ""
    ref: str = ""
    proposed: float | None = None
    section: str = ""
    is_optional: bool = False


def review_rows(
    marks: Sequence[StudentMark], decisions: Sequence[Decision], pile: Pile, spot_check: SpotCheck
) -> list[ReviewRow]:
    """What is still open comes first."""
    decided, names = histories(decisions), {marked.student.id: marked.student.name for marked in marks}
    rows = []
    for one in pile.asked:
        box = one.page.boxes.get(IDENTITY) if one.state == "unclaimed" else None
        row = ReviewRow(one.student, names.get(one.student, ""), one.page.variant, PAGE, one.where, one.question)
        row = replace(row, picture=box.crop if box else one.page.picture)
        rows.append(_with_ruling(row, one.page.id, decided.get("", {}).get(("", PAGE, one.page.id), []), 1))
    rows += [row for marked in marks for row in _rows(marked, decided.get(marked.student.id, {}), spot_check)]
    rows = [row for row in rows if row.why or row.proposed or row.reading or row.score or row.comment]
    sections = {marked.student.id: marked.student.section for marked in marks}
    rows = [replace(row, section=section) if (section := sections.get(row.student_id)) else row for row in rows]
    return sorted(rows, key=lambda row: (not row.why, row.is_optional, bool(row.proposed)))


def _rows(marked: StudentMark, decided: Mapping[Subject, list[Decision]], check: SpotCheck) -> Iterator[ReviewRow]:
    if not (decided or marked.boxes or marked.status == "pending" or any(part.proposed_share for part in marked.parts)):
        return
    whose = marked.student.id, marked.student.name, marked.code
    # What is asked about the whole paper has no code and no points.
    asked = [(one.label, one.about, one.why * one.is_open, one.evidence) for one in marked.doubts if one.label != PAGE]
    for label, typed, why, evidence in (
        *asked,
        (CODE, marked.typed_code, marked.doubt, evidence_of(marked.typed_code)),
    ):
        yield _with_ruling(ReviewRow(*whose, label, typed, why), evidence, decided.get(("", label, evidence), []), 1)
    wholes = {} if marked.is_held or not marked.scores else dict(_open_problems(marked, decided))
    yield from wholes.values()
    for part in () if marked.is_held else (part for part in marked.parts if part.problem not in wholes):
        evidence = marked.evidence(part.label, part.typed)
        history = decided.get((marked.code, part.label, evidence), [])
        proposed, ruling = round(part.proposed_share * part.max_score, 4) or None, ruling_on(history)
        why = part.feedback if part.awaits_review or (proposed and ruling.share is None) else ""
        row = ReviewRow(
            *whose, part.label, part.typed, why, unit=part.unit, out_of=round(part.max_score, 4), proposed=proposed
        )
        if box := marked.boxes.get(part.label):
            others = box.readings.ranked[1 : 1 + _MOST_OTHER_READINGS] if box.readings else ()
            row = replace(row, picture=box.crop, other_readings=" | ".join(one.text for one in others))
        is_drawn = (marked.student.id, marked.code, part.label) in check.sample
        if is_drawn and not ruling.reading and not part.awaits_review:
            row = replace(row, why=f"{why} {_SPOT_CHECK}".strip(), is_optional=not (why or history))
        # What a marker's own sheet shows would only bury what needs a person.
        if row.why or row.proposed or not all(map(is_from_a_grid, standing(history))):
            yield _with_ruling(row, evidence, history, part.max_score)


def _open_problems(marked: StudentMark, decided: Mapping[Subject, list[Decision]]) -> Iterator[tuple[str, ReviewRow]]:
    """One row for a problem that is scored as a whole, where its markers disagree or none has scored it."""
    by_problem = any(key.isdigit() for row in marked.scores for key in row.scores)
    for number, parts in marked.columns.items() if by_problem else ():
        parts = [part for part in parts if part.max_score]
        if not (number.isdigit() and parts and all(part.awaits_review for part in parts)):
            continue
        most = sum(part.max_score for part in parts)
        own = [decided.get((marked.code, part.label, marked.evidence(part.label, part.typed)), []) for part in parts]
        stands = [[one for one in standing(history) if not one.says_nothing] for history in own]
        is_unscored = not any(stands) and not any(part.typed or part.label in marked.boxes for part in parts)
        if is_unscored or all(found and all(map(is_for_whole_problem, found)) for found in stands):
            why = " ".join([parts[0].feedback, *(_said(one, most) for one in stands[0])])
            ref = f"s{evidence_of(number)}-{evidence_of('', '', '')}-{'.'.join(ids(chain(*own)))}".rstrip("-")
            row = ReviewRow(marked.student.id, marked.student.name, marked.code, number, "", why, ref=ref)
            yield parts[0].problem, replace(row, out_of=round(most, 4))


def _with_ruling(row: ReviewRow, evidence: str, history: list[Decision], most: float) -> ReviewRow:
    ruling, stands = ruling_on(history), standing(history)
    score = "" if ruling.share is None else f"{round(ruling.share * most, 4):g}"
    said = (_said(one, most) for one in stands if not one.says_nothing)
    why = " ".join([row.why, *said]) if ruling.is_conflict and row.why else row.why
    known = ".".join(ids(sorted(history, key=stands.__contains__)))
    ref = f"s{evidence}-{evidence_of(ruling.reading, score, ruling.comment)}-{known}".rstrip("-")
    return replace(row, why=why, reading=ruling.reading, score=score, comment=ruling.comment, ref=ref)


def _said(decision: Decision, most: float) -> str:
    score = "" if decision.share is None else f"score {score_text(decision.share * most)}"
    said = ", ".join(filter(None, (decision.reading and f"reading {decision.reading}", score)))
    return f"{decision.marker}, on {decision.made_at:%Y-%m-%d}: {said or 'no score'}."
