"""Marking one problem: paper, homework, practice, the API, `explain` and the audit all come here."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean

from generator.edition.variants import Answer, HandMarked, IssuedProblem
from generator.rules import Rules, with_customary_decimals
from graders.diagrams import DiagramMark, mark_drawing
from graders.marking.answers import Drawn, Handed, Ruling, Typed, Unseen, as_typed
from graders.marking.expressions import judge_with_formulas
from graders.marking.judging import CORRECT, FOLLOW_THROUGH
from graders.marking.part_marks import PartMark
from graders.marking.responses import BLANK, read_all
from graders.marking.rubric import applied, rubric_of
from graders.marking.script import is_key
from graders.marking.verdicts import Judgement, Response
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import value_and_unit
from problem_bank.kit.tolerance import Tolerance
from problem_bank.quantities import units

_BY_HAND = Judgement("by_hand", "Your instructor will mark this part.")
_UNSEEN = Judgement("unseen", "This part is marked by hand. Give it a score.")
_MARKERS_DISAGREE = Judgement("markers_disagree", "Two markers have decided this in different ways. Decide it again.")
_NO_TEMPLATE = Judgement(
    "no_template", "This is not the key, and its template no longer loads, so it cannot be followed. Give it a score."
)
_VARIANT_IN_DOUBT = Judgement("variant_in_doubt")
_NO_RULING = Ruling()


def mark_problem(
    issued: IssuedProblem,
    problem: Problem | None,
    answers: Mapping[str, Sequence[Handed]],
    rules: Rules,
    rulings: Mapping[str, Ruling] | None = None,
    *,
    variant_in_doubt: bool = False,
) -> list[PartMark]:
    """A mark for each issued part. `answers` and `rulings` are by label.

    Without the live `problem`, an answer is either the stored key or waits for a person. While the variant is in doubt,
    every answer waits.
    """
    rules = with_customary_decimals(rules, issued.units)
    rulings = {} if variant_in_doubt else rulings or {}
    read: dict[str, Response | Judgement] = {}
    for answer in issued.answers:
        handed = answers.get(answer.label, ())
        if handed and variant_in_doubt:
            read[answer.name] = _VARIANT_IN_DOUBT
        elif handed or answer.label in rulings:
            read[answer.name] = _read(answer, problem, handed, rules, rulings.get(answer.label, _NO_RULING))
    judgements = _judged(issued, problem, read, rules)
    points, marks = issued.points(rules), []
    for part in issued.parts:
        handed, ruling = answers.get(part.label, ()), rulings.get(part.label, _NO_RULING)
        mark = PartMark(part.label, issued.id, part.name, as_typed(part, handed), "blank", "no_answer", 0, 0)
        mark.max_score, mark.comment, mark.reading = points[part.name], ruling.comment, ruling.reading
        if isinstance(part, HandMarked):
            judgement, mark.diagrams = _hand_marked(problem, part, handed, rules)
        else:
            judgement, response = judgements.get(part.name, BLANK), read.get(part.name)
            mark.key = value_and_unit(problem.parts[part.name].step)[0] if problem else part.value
            mark.unit = part.unit
            mark.value = response.written if isinstance(response, Response) else None
        judgement = _as_ruled(judgement, ruling, is_by_hand=isinstance(part, HandMarked))
        mark.verdict, mark.reason, mark.message = judgement.verdict, judgement.reason, judgement.message
        mark.diagnoses = judgement.diagnoses
        if problem and mark.diagnoses and rules.method_marks != "none":
            worked = [answer.name for answer in issued.answers if not answer.offered]
            mark.rubric = applied(rubric_of(problem, worked).get(part.name, ()), mark.diagnoses)
        mark.score = _share(mark, ruling, rules) * mark.max_score
        marks.append(mark)
    return marks


def _read(
    answer: Answer, problem: Problem | None, handed: Sequence[Handed], rules: Rules, ruling: Ruling
) -> Response | Judgement:
    if ruling.is_conflict:
        return _MARKERS_DISAGREE
    if ruling.reading:
        # The marker was shown the unit.
        handed, rules = [Typed(ruling.reading)], replace(rules, require_units=False)
    return read_all(handed, answer, problem.parts[answer.name] if problem else None, rules)


def _judged(
    issued: IssuedProblem, problem: Problem | None, read: Mapping[str, Response | Judgement], rules: Rules
) -> dict[str, Judgement]:
    tolerance_of = rules.problems[issued.id].tolerance_of
    responses = {name: found for name, found in read.items() if isinstance(found, Response)}
    settled = {name: found for name, found in read.items() if isinstance(found, Judgement)}
    if problem:
        return settled | judge_with_formulas(problem, responses, tolerance_of)
    return {name: _NO_TEMPLATE if found.verdict == "wrong" else found for name, found in settled.items()} | {
        answer.name: _by_stored_key(answer, responses[answer.name], tolerance_of(answer.name))
        for answer in issued.answers
        if answer.name in responses
    }


def _by_stored_key(answer: Answer, response: Response, tolerance: Tolerance) -> Judgement:
    if isinstance(answer.value, str):
        return CORRECT if response.value == answer.value else _NO_TEMPLATE
    key = answer.value * units.unit(answer.unit).scale
    return CORRECT if is_key(response, key, tolerance.band(key, scale=0)) else _NO_TEMPLATE


def _hand_marked(
    problem: Problem | None, part: HandMarked, handed: Sequence[Handed], rules: Rules
) -> tuple[Judgement, dict[str, DiagramMark] | None]:
    match handed:
        case [Drawn(text)] if problem:
            diagrams = mark_drawing(problem, text, part.drawing, rules)
            return as_drawn(list(diagrams.values())), diagrams
    if any(isinstance(each, Unseen) for each in handed):
        return _UNSEEN, None
    return BLANK if all(isinstance(each, Typed | Drawn) and not each.text for each in handed) else _BY_HAND, None


def as_drawn(diagrams: Sequence[DiagramMark]) -> Judgement:
    verdicts = {mark.verdict for mark in diagrams}
    if verdicts == {"blank"}:
        return BLANK
    if verdicts <= {"correct", "follow_through"}:
        return CORRECT if verdicts == {"correct"} else FOLLOW_THROUGH
    message = " ".join(message for mark in diagrams for message in mark.messages)
    return Judgement("drawing_fault" if any(mark.has_a_fault for mark in diagrams) else "drawing_unfinished", message)


def _as_ruled(judgement: Judgement, ruling: Ruling, *, is_by_hand: bool) -> Judgement:
    if ruling.is_conflict:
        return _MARKERS_DISAGREE
    if ruling.share is None:
        return judgement
    if judgement.verdict == "follow_through" and ruling.share and not is_by_hand:
        return Judgement("follow_through_scored")
    return (
        Judgement("full_score_given") if ruling.share == 1 else Judgement("lower_score_given", "", judgement.diagnoses)
    )


def _share(mark: PartMark, ruling: Ruling, rules: Rules) -> float:
    if mark.verdict == "review":
        return 0.0
    if ruling.share is not None:
        return ruling.share
    if mark.diagrams:
        return fmean(diagram.share(rules.follow_through_credit) for diagram in mark.diagrams.values())
    if mark.verdict == "wrong":
        is_named = mark.reason in ("slip", "general_slip")
        return max(rules.slip_credit * is_named, mark.proposed_share * (rules.method_marks == "award"))
    return {"correct": 1.0, "follow_through": rules.follow_through_credit}.get(mark.verdict, 0.0)
