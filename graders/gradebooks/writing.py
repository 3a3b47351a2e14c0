"""Join marks to the rows of a gradebook export, and write the file that its LMS imports."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from generator.roster import Claim, Directory, RosterLayout, read_people
from generator.roster.student import tidy, tidy_identifier
from generator.tables import NoHeaderError, Row, csv_bytes
from generator.uploads import Upload
from graders.gradebooks.formats import FORMATS, GradeColumn, ImportFormat, mark_text, number_in
from graders.marks import StudentMark
from problem_bank.errors import InputError, some_of

_GIVE_AN_EXPORT = "Give the file that Canvas, Moodle, Blackboard or Brightspace exports from its gradebook."
_NOT_OURS = "Left out, as Loadcase did not write the grade that they have (--replace-grades replaces it)"
_MOST_NAMED = 20
_ROUNDING = 0.0051
_NO_GRADE = {"", "-", "n/a", "needs grading", "in progress"}
_LETTER_GRADE = re.compile(r"[A-F][-+−*]?")


@dataclass(frozen=True)
class GradebookFile:
    """The file to import. `notes` tell the instructor who is left out, and how to import it."""

    name: str
    data: bytes
    lms: RosterLayout
    notes: list[str]


def gradebook_file(
    export: Upload,
    title: str,
    marks: Sequence[StudentMark],
    *,
    item_points: float | None = None,
    published: Mapping[str, Collection[tuple[float, float]]] | None = None,
    replace: bool = False,
) -> GradebookFile:
    """The marked students' totals as the grade item `title`, out of the most that any paper is worth.

    They are scaled to the item's maximum if the export gives it, and otherwise to any `item_points`.
    Nobody else gets a row and no other item gets a column, since an LMS takes a blank as an order to erase a grade.
    A grade is replaced only if it is among the student's `published` (score, maximum) pairs, or with `replace`.
    """
    lms = _open(export)
    table, layout, title = lms.table, lms.columns.layout, tidy(title)
    max_score = max((marked.max_score for marked in marks), default=0)
    # With pools, a dropped part leaves some papers worth less than others.
    scores = {
        one.student.id: score / one.max_score for one in marks if (score := one.score) is not None and one.max_score
    }
    directory = Directory(marked.student.student for marked in marks)
    notes = list(table.notes)
    item = _existing_item(lms, title)
    item_points = (item and item.points) or item_points
    points = item_points if item_points and max_score else max_score
    if mark_text(points) != mark_text(max_score):
        notes.append(f"Marks out of {mark_text(max_score)} were scaled to {layout}'s maximum of {mark_text(points)}.")

    rows, without_mark = _rows_by_student(lms, scores, directory, notes)
    if scores and not rows:
        raise InputError(
            f"{export.name}: none of the marked students can be found in it. Export this course's gradebook, "
            "with a column that the roster also had, such as the student number, login or email."
        )
    new = {student_id: scores[student_id] * points for student_id in rows}
    excused, foreign = _in_the_way(rows, item, new, published or {}, item_points) if item else ({}, {})
    written = [
        student_id for student_id in rows if student_id not in excused and (replace or student_id not in foreign)
    ]
    entries = [(rows[student_id], new[student_id]) for student_id in written]
    sheet = lms.sheet(title, points, item, entries)
    data = csv_bytes(sheet.headers, sheet.rows, bom=False, quote_all=sheet.quote_all)

    def described(grades: Mapping[str, str]) -> list[str]:
        return [
            f"{_who(lms.columns.claim_of(rows[who].cells))}, who has {old} and earned {mark_text(new[who])}"
            for who, old in grades.items()
        ]

    without_row = [student_id for student_id in scores if student_id not in rows]
    lists = {
        f"Without a mark, so left as they are in {layout}": without_mark,
        f"Marked, but with no usable row in {export.name}, so to be entered by hand": without_row,
        f"Excused, or with words in place of a grade, so left as they are in {layout}": described(excused),
        "Importing replaces another grade for" if replace else _NOT_OURS: described(foreign),
    }
    notes += [f"{heading}: {some_of(names, _MOST_NAMED, '; ')}." for heading, names in lists.items() if names]
    return GradebookFile(f"gradebook-{layout.lower()}.csv", data, layout, notes + sheet.advice)


def _open(export: Upload) -> ImportFormat:
    try:
        (table, columns), *_ = read_people(export)
    except NoHeaderError as error:
        raise InputError(f"{error} {_GIVE_AN_EXPORT}") from None
    if columns.layout not in FORMATS:
        raise InputError(f"{export.name} is not a gradebook export. {_GIVE_AN_EXPORT}")
    lms = FORMATS[columns.layout](table, columns)
    if not lms.keys():
        raise InputError(
            f"{export.name} has no column {lms.key_name}, by which {columns.layout} finds students. "
            "Export the gradebook again with it."
        )
    return lms


def _existing_item(lms: ImportFormat, title: str) -> GradeColumn | None:
    headers = lms.table.headers
    found = {
        item.column: item
        for item in lms.items()
        if title.casefold() in (tidy(item.title).casefold(), tidy(headers[item.column]).casefold())
    }
    if len(found) > 1:
        both = " and ".join(f"'{headers[column]}'" for column in found)
        raise InputError(f"{lms.table.file}: the columns {both} could each be '{title}'. Delete all but one from it.")
    return next(iter(found.values()), None)


def _rows_by_student(
    lms: ImportFormat, scores: Mapping[str, float], directory: Directory, notes: list[str]
) -> tuple[dict[str, Row], list[str]]:
    """The one row of each marked student, and who the export's other students are."""
    table, columns, keys = lms.table, lms.columns, lms.keys()
    rows: dict[tuple[str, ...], Row] = {}
    for row in table.rows:
        if not columns.not_a_student(row.cells) and _who(columns.claim_of(row.cells)):
            key = tuple(tidy_identifier(row.cells[column]).casefold() for column in keys)
            rows.setdefault(key if any(key) else ("", str(row.number)), row)
    claims = {key: columns.claim_of(row.cells) for key, row in rows.items()}
    found, without_mark = {}, []
    for key, match in directory.recipients(claims).items():
        row, who = rows[key], _who(claims[key])
        if match.status in ("ambiguous", "conflicting"):
            notes.append(f"{table.where(row)} was left out: {match.reason}.")
        if match.student is None or match.student.id not in scores:
            without_mark.append(who)
        elif any(tidy_identifier(row.cells[column]) for column in keys):
            found[match.student.id] = row
        else:
            notes.append(f"{table.where(row)} was left out: {who} has nothing under '{table.headers[keys[0]]}'.")
    return found, without_mark


def _who(claim: Claim) -> str:
    identifier = next(iter(claim.identifiers), claim.lms_id)
    return f"{claim.name} ({identifier})" if claim.name and identifier else claim.name or identifier


def _in_the_way(
    rows: Mapping[str, Row],
    item: GradeColumn,
    new: Mapping[str, float],
    published: Mapping[str, Collection[tuple[float, float]]],
    points: float | None,
) -> tuple[dict[str, str], dict[str, str]]:
    """By student: excusals, in whatever words, and the grades that are not ours."""
    excused, foreign = {}, {}
    for student_id, row in rows.items():
        if (old := tidy(row.cells[item.column])).casefold() in _NO_GRADE:
            continue
        # Where the item's maximum is not known, a total was sent as it stood.
        sent = [score * points / most if points else score for score, most in published.get(student_id, ()) if most]
        if (grade := _grade_in(old)) is None and not _LETTER_GRADE.fullmatch(old):
            excused[student_id] = old
        elif grade is None or all(abs(grade - ours) > _ROUNDING for ours in (new[student_id], *sent)):
            foreign[student_id] = old
    return excused, foreign


def _grade_in(text: str) -> float | None:
    """Unlike a maximum, a grade of 8.500 is eight and a half."""
    return float(text.replace(",", ".")) if re.fullmatch(r"-?[0-9]+[.,][0-9]+", text) else number_in(text)
