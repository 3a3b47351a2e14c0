"""The review sheet: the answers that need a person, and what that person writes beside them."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from generator.edition.records import Edition
from generator.roster import Directory
from generator.tables import Cell, Row, Table, read_table, write_csv
from graders.decisions import Decision, Decisions, digest
from graders.marks import CODE, PartMark, StudentMark
from graders.submissions.entries import tidy_code
from problem_bank.errors import InputError, did_you_mean
from problem_bank.quantities.reading import read_answer

REVIEW_FILE = "review.csv"
# A marker who sees the key cannot help reading towards it, so it is not among these.
_HEADERS = [
    "student_id",
    "name",
    "code",
    "part",
    "typed",
    "unit",
    "why",
    "reading",
    "score",
    "out_of",
    "comment",
    "ref",
]
_NEEDED = {"student_id", "part", "reading", "score", "comment"}


def write_review_sheet(path: Path, marks: Sequence[StudentMark], decisions: Decisions) -> None:
    """What is still open comes first, then what has been decided."""
    rows = [row for marked in marks for row in _rows(marked, decisions)]
    write_csv(path, _HEADERS, sorted(rows, key=lambda row: not row[_HEADERS.index("why")]))


def _rows(marked: StudentMark, decisions: Decisions) -> Iterator[list[Cell]]:
    decided = decisions.get(marked.student.id, {})
    variant = PartMark(
        CODE, "", "", marked.typed_code, "review" if marked.doubt else "correct", 0, 1, message=marked.doubt
    )
    for part in (
        [variant] if marked.doubt else [variant, *marked.parts] if decided or marked.status == "pending" else []
    ):
        about = digest(part.typed)
        decision = decided.get(("" if part is variant else marked.code, part.label, about))
        if decision or part.awaits_review:
            reading, comment = (decision.reading, decision.comment) if decision else ("", "")
            score = "" if decision is None or decision.share is None else f"{round(part.score, 4):g}"
            yield [
                *(marked.student.id, marked.student.name, marked.code, part.label, part.typed, part.unit),
                part.message if part.awaits_review else "",
                *(reading, score, None if part is variant else round(part.max_score, 4), comment),
                f"r{about}-{digest(reading, score, comment)}",
            ]


def _names(cells: list[str]) -> list[str]:
    return [cell.strip().casefold() for cell in cells]


def is_review_sheet(path: Path) -> bool:
    return path.is_file() and path.stem.casefold().startswith("review") and path.suffix.lower() in (".csv", ".xlsx")


def read_review_sheet(
    path: Path, edition: Edition, current: Callable[[str], StudentMark | None], decisions: Decisions
) -> set[str]:
    """Take in the rows that a person has changed or added, and return whose they are."""
    table = read_table(path, lambda cells: set(_names(cells)) >= _NEEDED)
    directory = Directory(student.student for student in edition.students)
    changed = set()
    for row in table.rows:
        cells = dict(zip(_names(table.headers), (cell.strip() for cell in row.cells), strict=True))
        about, _, as_written = cells.get("ref", "").removeprefix("r").partition("-")
        if (as_written or digest("", "", "")) == digest(cells["reading"], cells["score"], cells["comment"]):
            continue
        known = directory.find([cells["student_id"]]).student
        marked = current(known.id if known else cells["student_id"])
        if marked is None:
            raise InputError(
                f"{table.where(row)}: there is no student '{cells['student_id']}'. Mend the id, or clear the row."
            )
        decision = _decision(table, row, cells, marked, about, edition)
        decisions[decision.student].pop(decision.key, None)
        if decision.reading or decision.comment or decision.share is not None:
            decisions[decision.student][decision.key] = decision
        changed.add(decision.student)
    return changed


def _decision(
    table: Table, row: Row, cells: dict[str, str], marked: StudentMark, about: str, edition: Edition
) -> Decision:
    def where(name: str) -> str:
        return table.where(row, _names(table.headers).index(name))

    label, reading, comment = cells["part"].casefold(), cells["reading"], cells["comment"]
    if label == CODE:
        if cells["score"] or (reading and all(variant.code != tidy_code(reading) for variant in edition.variants)):
            raise InputError(
                f"{where('reading')}: give the code of the paper that was sat as the reading, and no score."
            )
        return Decision(
            marked.student.id, "", CODE, about or digest(marked.typed_code), marked.typed_code, reading, None, comment
        )
    parts = {part.label: part for part in marked.parts}
    if label not in parts:
        raise InputError(f"{where('part')}: this student's paper has no part '{label}'. {did_you_mean(label, parts)}")
    part, share = parts[label], None
    if cells["score"]:
        score = read_answer(cells["score"], "").value
        if score is None or not 0 <= score <= part.max_score + 0.005:
            raise InputError(
                f"{where('score')}: write a score from 0 to {round(part.max_score, 2):g}, not '{cells['score']}'."
            )
        share = 1.0 if score >= part.max_score - 0.005 else score / part.max_score
    code = tidy_code(cells.get("code", "")) or marked.code
    return Decision(
        marked.student.id,
        code,
        label,
        about or digest(part.typed),
        cells.get("typed") or part.typed,
        reading,
        share,
        comment,
    )
