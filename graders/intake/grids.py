"""A marker's grid: a row for each student, and a column of scores for each problem or part."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from string import ascii_lowercase

from generator.edition.records import Edition
from generator.roster import IdentityColumns, identity_columns
from generator.tables import NoHeaderError, Table, read_tables
from generator.uploads import Upload
from graders.intake.hand_ins import HandIn
from graders.intake.headers import Labels, looks_like_a_score_column, score_column
from graders.intake.scores import OF_A_PART, OF_A_PROBLEM, Score, named_columns, points_by_column, read_score
from graders.intake.tables import SAYS_WHOSE, KnownClass, hand_in_of
from problem_bank.errors import InputError

_MARKER = re.compile(r"(marker|marked[ _]by|grader|graded[ _]by|examiner|evaluator|assistant|ta)", re.IGNORECASE)
_TOTAL = re.compile(r"((grand )?total|sum)\b.*", re.IGNORECASE | re.DOTALL)
# The other columns of marks.csv.
_OUR_OWN = ("status", "score", "max_score", "percent", "not_counted", "sitting")
_MAXIMA = re.compile(
    r"\W*(max(imum)?\.?( marks| points)?|out of|full (marks|points)|points possible)\W*", re.IGNORECASE
)


def read_grids(upload: Upload, edition: Edition, notify: Callable[[str], None]) -> list[HandIn]:
    """From every sheet, since markers may have taken one each."""
    known, score_columns = KnownClass(edition), partial(_score_columns, edition.parts, _headings_by_id(edition))

    def fit(cells: list[str]) -> int:
        named, columns = identity_columns(cells), score_columns(cells)
        if columns and named.says_whose:
            return SAYS_WHOSE + len(set(columns.values())) + len(named.recognised)
        # A score of 2 is no heading for problem 2.
        return len(columns) * (not known.is_a_students_row(cells) and any(not cells[at].isdigit() for at in columns))

    example = "as in: student_id,Q1,Q2 or student_id,1a,1b"
    try:
        tables = read_tables(upload, fit, lambda cells, _: known.is_a_students_row(cells))
    except NoHeaderError as error:
        raise InputError(
            f"{error} Head a column for the students, and one for each problem or part, {example}"
        ) from None
    found = []
    for table in tables:
        columns = score_columns(table.headers)
        others = [at for at, name in enumerate(table.headers) if _MARKER.fullmatch(name) or _TOTAL.fullmatch(name)]
        identity = identity_columns(table.headers, table.rows, known.role_of, [*columns, *others])
        if not identity.says_whose:
            raise InputError(f"{table.where(table.header)}: no column says whose the scores are. Head one, {example}")
        for note in (*table.notes, *_unread_columns(table, columns, {*identity.recognised, *others})):
            notify(note)
        found += _with_unfinished_columns(list(_rows(table, columns, identity, known, notify)))
    if not found:
        notify(f"{upload.name} has no scores in it.")
    return found


def _headings_by_id(edition: Edition) -> dict[str, str]:
    """As plain words, and with or without its ending, each of the `named_columns` of any paper."""
    records = [record for variant in edition.variants for record in variant.problems]
    places = Counter(problem for problem, _ in {(record.id, record.number) for record in records})
    found: dict[str, str] = {}
    for record in records:
        # An id such as q2 is taken for a number, unless papers differ in what that number stands for.
        if places[record.id] > 1 or not looks_like_a_score_column(record.id):
            found |= named_columns([record])
    short = {key.removesuffix(OF_A_PROBLEM).removesuffix(OF_A_PART): key for key in found}
    short = {heading: key for heading, key in short.items() if not _has_a_meaning(heading)}
    headings = short | {key: key for key in found}
    alike = Counter(map(_words, headings))
    return {_words(heading) if alike[_words(heading)] == 1 else heading: key for heading, key in headings.items()}


def _has_a_meaning(heading: str) -> bool:
    """A column headed Section holds the class's sections, even if a problem has that id."""
    if looks_like_a_score_column(heading) or _MARKER.fullmatch(heading) or _TOTAL.fullmatch(heading):
        return True
    return heading.casefold() in _OUR_OWN or bool(identity_columns([heading]).recognised)


def _words(heading: str) -> str:
    return " ".join(re.split(r"[\s_-]+", heading.casefold().strip()))


def _score_columns(labels: Labels, by_id: dict[str, str], headers: list[str]) -> dict[int, tuple[str, float]]:
    """What each column scores, and what it says that is out of."""
    return {
        at: found
        for at, header in enumerate(headers)
        if (
            found := (key, 0.0)
            if (key := by_id.get(header) or by_id.get(_words(header)))
            else score_column(header, labels)
        )
    }


def _unread_columns(table: Table, columns: dict[int, tuple[str, float]], explained: set[int]) -> Iterator[str]:
    seen = set()
    for at, name in enumerate(table.headers):
        where = table.where(table.header, at)
        if at in columns:
            if (key := columns[at][0]) in seen:
                raise InputError(
                    f"{where}: a second column holds {key}. Give each marker a tab or a file of their own."
                )
            seen.add(key)
        elif (
            at not in explained
            and name.partition(" ")[0] not in _OUR_OWN
            and any(row.cells[at].strip() for row in table.rows)
        ):
            if looks_like_a_score_column(name):
                raise InputError(f"{where}: no paper has a problem or a part '{name}'. Mend the heading, or remove it.")
            yield f"{where}: '{name}' is not a problem or a part, so the column is not read."


def _rows(
    table: Table,
    columns: dict[int, tuple[str, float]],
    identity: IdentityColumns,
    known: KnownClass,
    notify: Callable[[str], None],
) -> Iterator[HandIn]:
    maxima = {at: out_of for at, (_, out_of) in columns.items()}
    marker = next((at for at, name in enumerate(table.headers) if _MARKER.fullmatch(name)), None)
    totals = [at for at, name in enumerate(table.headers) if _TOTAL.fullmatch(name) and at not in columns]
    for row in table.rows:
        read = {at: read_score(row.cells[at], maxima[at]) for at in columns}
        hand_in = hand_in_of(table, row, identity, {}, "scores")
        is_known = any(map(known.role_of, filter(None, (*hand_in.identifiers, hand_in.name, hand_in.code))))
        if not is_known and any(map(_MAXIMA.fullmatch, row.cells)):
            maxima |= {at: score.points for at, score in read.items() if score and score.points}
            continue
        if faulty := [at for at, score in read.items() if score is None]:
            if is_known:
                raise InputError(
                    f"{table.where(row, faulty[0])}: '{row.cells[faulty[0]][:40]}' is not a score. Write a number such "
                    "as 7.5, a dash for what was not attempted, or 'absent'."
                )
            notify(f"{table.where(row)} is nobody's scores, so it is not read.")
            continue
        hand_in.scores = {columns[at][0]: score for at, score in read.items() if score}
        kinds = {score.kind for score in hand_in.scores.values()}
        if {"absent", "points"} <= kinds:
            raise InputError(
                f"{table.where(row)} has scores, and yet says 'absent'. For what was not attempted, write a dash."
            )
        if "absent" in kinds:
            hand_in.scores = dict.fromkeys(hand_in.scores, Score("absent"))
        if "status" in table.headers and row.cells[table.headers.index("status")] == "pending":
            # In marks.csv, such a student's empty cells wait for a person.
            hand_in.scores |= {key: Score("unfinished") for key, one in hand_in.scores.items() if one.kind == "blank"}
        if kinds != {"blank"}:
            _check_total([row.cells[at] for at in totals], hand_in, known.edition, notify)
            hand_in.marker = row.cells[marker].strip() if marker is not None else ""
            hand_in.marker = hand_in.marker or table.where(row).rpartition(", ")[0]
            yield hand_in
    worth = points_by_column(known.edition)
    for at, (key, _) in columns.items():
        # The marker may have gone by the order of one paper, and scaling would hide that.
        if len(worth.get(key, ())) > 1 and maxima[at] in worth[key]:
            raise InputError(
                f"{table.where(table.header, at)}: {key} is out of {maxima[at]:g} on only some of the papers, as they "
                "differ in their order or their problems. Enter each score under its number on that student's own "
                "paper, and give the column no maximum; or head the column with the problem's id."
            )


def _check_total(cells: list[str], hand_in: HandIn, edition: Edition, notify: Callable[[str], None]) -> None:
    """Where there is a choice, a marker's total may be of any of the problems."""
    totals = [read_score(cell) for cell in cells]
    scored = hand_in.labels
    counted = (key for key in hand_in.scores if _problem_of(key) == key or _problem_of(key) not in scored)
    added = sum(hand_in.scores[key].points for key in counted)
    for total in totals[-1:] if not edition.rules.groups else ():
        if total and total.kind == "points" and abs(total.points - added) > 0.011:
            # What is missing from the total may belong in an empty cell.
            for key in (key for key, score in hand_in.scores.items() if score.kind == "blank" and total.points > added):
                hand_in.scores[key] = Score("unfinished")
            notify(
                f"{hand_in.where}: the scores add up to {added:g}, not to its total of {total.points:g}. Check them."
            )


def _problem_of(key: str) -> str:
    """1 for 1a, and "beam total" for "beam reaction marks"."""
    if key.endswith(OF_A_PART):
        return key.removesuffix(OF_A_PART).rpartition(" ")[0] + OF_A_PROBLEM
    return key if key.endswith(OF_A_PROBLEM) else key.rstrip(ascii_lowercase)


def _with_unfinished_columns(rows: list[HandIn]) -> list[HandIn]:
    """A marker who has got only so far with a problem must not give the rest of the class nothing for it."""
    present = [row for row in rows if Score("absent") not in row.scores.values()]
    for key in present[0].scores if present else ():
        blanks = [row for row in present if row.scores[key].kind == "blank"]
        for row in blanks if 2 * len(blanks) > len(present) else ():
            row.scores[key] = replace(row.scores[key], kind="unfinished")
    return rows
