"""Keeping decisions in step with the scores on the markers' grids that stand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graders.decisions import evidence_of
from graders.intake.hand_ins import HandIn
from graders.intake.scores import Score
from graders.marking import PartMark
from graders.marks import StudentMark
from loadcase.record.decisions import share_of
from loadcase.record.entries import Decision, digest, ids, standing
from problem_bank.errors import InputError
from problem_bank.quantities.numbers import score_text

# How the id of a decision from a grid begins: for a score given to a whole problem or to a part; or once taken back.
_WHOLE, _PART, _TAKEN_BACK = "gw", "gp", "x"
# So much of the id says whose part was given what, whichever sheets gave it.
_KEY_LENGTH = 12


class _Given(NamedTuple):
    marked: StudentMark
    part: PartMark
    row: HandIn
    column: str
    #: What the column's parts are worth together.
    most: float


def is_from_a_grid(decision: Decision) -> bool:
    """And it says no more than the grid does."""
    return decision.id.startswith((_WHOLE, _PART, _TAKEN_BACK)) and not (decision.reading or decision.comment)


def is_for_whole_problem(decision: Decision) -> bool:
    return decision.id.startswith(_WHOLE)


def from_grids(sat: Sequence[StudentMark], history: Sequence[Decision]) -> list[Decision]:
    """What to add to one student's `history`, given their marks at each sitting.

    A score that has become a decision once never does so again, so an old sheet undoes nothing that was decided since.
    """
    if any(marked.is_held for marked in sat):
        return []
    wanted = {_key(given): given for marked in sat for given in _given(marked)}
    known, stands = set(ids(history)), set(ids(standing(history)))
    live = [one for one in history if one.id.startswith((_WHOLE, _PART)) and _TAKEN_BACK + one.id not in known]
    found, shares = [], {}
    for decision in live:
        given, is_standing = wanted.get(decision.id[:_KEY_LENGTH]), decision.id in stands
        # A paper that was scored before its answers came in is still the paper that was scored.
        if given and not (is_standing and decision.evidence == evidence_of("") != _evidence(given)):
            del wanted[decision.id[:_KEY_LENGTH]]
            continue
        shares[decision.id[:_KEY_LENGTH]] = decision.share
        kept = {"reading": decision.reading * is_standing, "comment": decision.comment * is_standing}
        found.append(_taken_back(decision, **kept))
    for key, given in wanted.items():
        share = shares.get(key)
        found.append(_decision(key, given, _share(given) if share is None else share, [*history, *found]))
    return found


def _taken_back(decision: Decision, reading: str, comment: str) -> Decision:
    return Decision(
        id=_TAKEN_BACK + decision.id,
        supersedes=[decision.id],
        **{name: getattr(decision, name) for name in ("student", "code", "label", "evidence", "typed", "marker")},
        reading=reading,
        comment=comment,
    )


def _given(marked: StudentMark) -> Iterator[_Given]:
    columns = marked.columns if marked.scores else {}
    for row in marked.scores:
        for column, score in row.scores.items():
            if score.kind != "points":
                continue
            if column not in columns:
                raise InputError(f"{row.where}: {marked.student.id}'s paper has no {column}. Clear that cell.")
            parts = [part for part in columns[column] if part.max_score]
            if not (column.isdigit() and _is_sum_of_parts(score, columns[column], marked.scores)):
                yield from (_Given(marked, part, row, column, sum(one.max_score for one in parts)) for part in parts)


def _is_sum_of_parts(whole: Score, parts: Sequence[PartMark], rows: Sequence[HandIn]) -> bool:
    """Then the parts' own scores say more."""
    labels = {part.label for part in parts}
    scores = (pair for row in rows for pair in row.scores.items() if pair[1].kind == "points")
    own: Mapping[str, float] = {label: score.points for label, score in scores if label in labels}
    return bool(own) and abs(sum(own.values()) - whole.points) < 0.011


def _key(given: _Given) -> str:
    """By the points as written, so that a score keeps its share through a regrade."""
    marked, kind = given.marked, _WHOLE if given.column.isdigit() else _PART
    points = given.row.scores[given.column].points
    return kind + digest(marked.student.id, marked.code, given.part.label, points, length=_KEY_LENGTH - len(kind))


def _evidence(given: _Given) -> str:
    return given.marked.evidence(given.part.label, given.part.typed)


def _share(given: _Given) -> float:
    score = given.row.scores[given.column]
    most = score.out_of or given.most
    try:
        return share_of(f"{score.points:f}", most)
    except InputError:
        what = f"problem {given.column}" if given.column.isdigit() else given.column
        raise InputError(
            f"{given.row.where}: {given.marked.student.id} has {score.points:g} for {what}, which is out of "
            f"{score_text(most)}. Mend the score. If the sheet holds answers, give it without --scores."
        ) from None


def _decision(key: str, given: _Given, share: float, history: Sequence[Decision]) -> Decision:
    """A reading that has no score is no rival, so it is taken along."""
    marked, part, evidence = given.marked, given.part, _evidence(given)
    stands = standing([one for one in history if one.subject == (marked.code, part.label, evidence)])
    unscored = [one for one in stands if one.share is None]
    readings = {one.reading for one in stands} - {""}
    decision = Decision(
        id=key + digest(evidence, sum(one.id.startswith(key) for one in history), length=4),
        student=marked.student.id,
        code=marked.code,
        label=part.label,
        evidence=evidence,
        typed=part.typed,
        share=share,
        marker=given.row.marker,
    )
    if len(readings) > 1:
        return decision
    comment = "\n".join(dict.fromkeys(one.comment for one in unscored if one.comment))
    return replace(decision, supersedes=ids(unscored), reading="".join(readings), comment=comment)
