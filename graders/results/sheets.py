"""The marks as tables."""

from collections import Counter
from collections.abc import Sequence

from generator.edition.records import FIRST
from generator.edition.variants import label_order, problem_number
from generator.roster.reading import RESIT_COLUMNS
from generator.tables import Cell, csv_bytes
from graders.intake.scores import OF_A_PART, OF_A_PROBLEM
from graders.marks import StudentMark

MARKS_FILE = "marks.csv"
ANSWERS_FILE = "answers.csv"
RESIT_FILE = "to-resit.csv"
PLACES = 4


def marks_sheet(marks: Sequence[StudentMark]) -> bytes:
    """A row for each student. Those who are pending or absent have no score."""
    asked = {(part.label, part.problem, part.name) for marked in marks for part in marked.parts}
    parts = _columns({(label, (problem, name)) for label, problem, name in asked})
    problems = _columns({(_number(label), (problem,)) for label, problem, _ in asked})
    has_a_choice = any(not part.counts for marked in marks for part in marked.parts)
    sittings = list(dict.fromkeys(one.sitting for marked in marks for one in marked.sittings))

    def row(marked: StudentMark) -> list[Cell]:
        score, most, status = marked.score, marked.max_score, marked.status
        scores = {} if status == "absent" else _scores(marked)
        extra = dict.fromkeys(problems[part.problem,] for part in marked.parts if part.counting == "extra")
        sat = {one.sitting: _rounded(one.score) if one.status == "marked" else one.status for one in marked.sittings}
        return [
            *(marked.student.id, marked.student.name, marked.student.section, marked.code, status),
            *(_rounded(score), round(most, PLACES), _percent(score, most)),
            *(_rounded(scores.get(column)) for column in (*parts, *problems)),
            *[" ".join(extra)] * has_a_choice,
            *([marked.sitting or FIRST, *map(sat.get, sittings)] if sittings else []),
        ]

    headers = ["student_id", "name", "section", "code", "status", "score", "max_score", "percent"]
    headers += [
        *(label + OF_A_PART for label in parts.values()),
        *(number + OF_A_PROBLEM for number in problems.values()),
    ]
    headers += ["not_counted"] * has_a_choice
    headers += ["sitting", *(f"sitting {name or FIRST}" for name in sittings)] if sittings else []
    return csv_bytes(headers, map(row, marks))


def _scores(marked: StudentMark) -> dict[tuple[str, ...], float | None]:
    """By problem and part, and by problem alone. What waits for a person has none, nor has what was not chosen."""
    scores: dict[tuple[str, ...], float | None] = {}
    for part in (part for part in marked.parts if part.is_chosen):
        # While a page is missing or a hand-in is in doubt, an answer may yet be found for what is blank.
        is_open = part.verdict == "review" or (part.verdict == "blank" and marked.is_held)
        scores[part.problem, part.name] = None if is_open else part.score
        so_far, waits = scores.get((part.problem,), 0), is_open and part.max_score
        scores[part.problem,] = None if so_far is None or waits else so_far + part.score
    return scores


def _columns(found: set[tuple[str, tuple[str, ...]]]) -> dict[tuple[str, ...], str]:
    """One question a column. It goes by its label where all papers agree on that, and otherwise by its names."""
    uses = Counter(key for pair in found for key in pair)
    ordered = sorted(found, key=lambda pair: (problem_number(pair[0]), pair[1][0], label_order(pair[0]), pair[1]))
    return {names: label if uses[label] == uses[names] == 1 else " ".join(names) for label, names in ordered}


def _number(label: str) -> str:
    return str(problem_number(label))


def _rounded(score: float | None) -> float | None:
    return None if score is None else round(score, PLACES)


def _percent(score: float | None, most: float) -> float | None:
    return None if score is None or not most else round(100 * score / most, 1)


def resit_sheet(marks: Sequence[StudentMark], pass_mark: float | None) -> bytes:
    """A roster of those who are absent or, where there is a pass mark, below it. Nobody who is pending is on it yet."""
    rows = (
        [
            one.student.id,
            one.student.name,
            one.student.section,
            one.student.email,
            why,
            _percent(one.score, one.max_score),
        ]
        for one in marks
        if (why := "absent" if one.status == "absent" else "below the pass mark" * one.fails(pass_mark))
    )
    return csv_bytes(list(RESIT_COLUMNS), rows)


def answers_sheet(marks: Sequence[StudentMark]) -> bytes:
    """A row for each part, with the text as it was typed. `grade` can read it again."""
    has_sections = any(marked.student.section for marked in marks)
    headers = ["student_id", "code", "part", "typed", "verdict", "score", "max_score", "slip", "comment"]
    rows = (
        [
            *(marked.student.id, marked.typed_code or marked.code, part.label, part.typed, part.verdict),
            None if part.verdict == "review" else round(part.score, PLACES),
            *(round(part.max_score, PLACES), part.slip.id if part.slip else "", part.comment, part.problem, part.name),
            *(part.reason, *[marked.student.section] * has_sections),
        ]
        for marked in marks
        if marked.status != "absent"
        for part in marked.parts
    )
    return csv_bytes([*headers, "problem", "quantity", "reason", *["section"] * has_sections], rows)
