"""An LMS's download of a quiz made by `export`: Moodle's responses, or Canvas's student analysis."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from generator.edition.codes import CODE_CAPTION
from generator.edition.records import Edition
from generator.edition.variants import Variant
from generator.roster import identity_columns
from generator.roster.layouts import CANVAS_QUESTION, MOODLE_GRADE
from generator.roster.values import is_number
from generator.tables import Row, Table, has_header, read_table
from generator.uploads import Upload
from graders.intake.hand_ins import CODE_PATTERN, HandIn
from graders.intake.moodle import NO_RESPONSE, cloze_parts, numbered_columns
from graders.intake.quizzes import Answered, answers_to
from graders.intake.tables import hand_in_of
from graders.marking import Scanned, Typed
from problem_bank.errors import InputError

_CAPTIONED = re.compile(rf"{CODE_CAPTION}\s+({CODE_PATTERN.pattern})")
_CANVAS_COLUMNS = {"n correct", "numberofcorrect"}
_WITH_POINT = re.compile(r"-?([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d+)?")
_WITH_COMMA = re.compile(r"-?([1-9]\d{0,2}([.\s]\d{3})+|\d+)(,\d+)?")


def is_download(upload: Upload) -> bool:
    """Answers to an export are a download, or a table with each attempt's code, as the answers.csv that is kept."""
    if has_header(upload, _is_header):
        return True
    if not has_header(upload, lambda cells: identity_columns(cells).code is not None):
        raise InputError(
            f"{upload.name} is neither Moodle's quiz responses nor Canvas's Student Analysis, "
            "nor Moodle's interactions report of a SCORM package with its responses. "
            "Download one of those, and give it as it is."
        )
    return False


def read_download(upload: Upload, edition: Edition, notify: Callable[[str], None]) -> list[HandIn]:
    table = read_table(upload, _is_header)
    for note in table.notes:
        notify(note)
    questions = {column for group in numbered_columns(table.headers).values() for column in group.values()}
    first = next((column for column, text in enumerate(table.headers) if _CAPTIONED.search(text)), len(table.headers))
    identity = identity_columns(table.headers, table.rows, taken={*questions, *range(first, len(table.headers))})
    if not (identity.identifiers or identity.names):
        raise InputError(f"{upload.name} names no students. Download it again from a quiz that is not anonymous.")
    finder = _Finder({variant.code: variant for variant in edition.variants}, notify)
    rows = [row for row in table.rows if not identity.not_a_student(row.cells)]
    read = _canvas if _is_canvas(table.headers) else _moodle
    attempts = [
        replace(
            hand_in_of(table, row, identity, answers_to(answered, edition.rules), "quiz"),
            questions=[question.code for question, _ in answered],
        )
        for row, answered in zip(rows, read(table, rows, finder), strict=True)
        if answered
    ]
    if not attempts:
        raise InputError(
            f"{upload.name} holds no attempt at a question of this export. Give the folder that the quiz was exported "
            "to, and a download made after students have finished."
        )
    if any(map(CANVAS_QUESTION.match, table.headers)):
        _as_canvas_wrote_numbers(attempts, is_english="n correct" in table.headers)
    return attempts


def _is_canvas(cells: Sequence[str]) -> bool:
    return any(cell.casefold() in _CANVAS_COLUMNS or _CAPTIONED.search(cell) for cell in cells)


def _is_header(cells: list[str]) -> bool:
    return _is_canvas(cells) or bool(numbered_columns(cells)) or any(map(MOODLE_GRADE.fullmatch, cells))


@dataclass(frozen=True)
class _Finder:
    variants: Mapping[str, Variant]
    notify: Callable[[str], None]

    def question_in(self, text: str, where: str) -> Variant | None:
        if captioned := _CAPTIONED.search(text):
            if captioned[1] not in self.variants:
                self.notify(f"Not marked: {where}: the question {captioned[1]} is from another export.")
            return self.variants.get(captioned[1])
        return next((self.variants[code] for code in CODE_PATTERN.findall(text) if code in self.variants), None)


def _moodle(table: Table, rows: list[Row], finder: _Finder) -> list[list[Answered]]:
    groups = numbered_columns(table.headers)
    words = list(groups)
    texts = (row.cells[column] for row in rows for column in groups[words[0]].values()) if words else ()
    has_questions = words[:1] == ["question"] or any(map(CODE_PATTERN.search, texts))
    if (
        has_questions
        and words[1:]
        and words[1] != "right answer"
        and groups[words[0]].keys() == groups[words[1]].keys()
    ):
        columns = {number: (column, groups[words[1]][number]) for number, column in groups[words[0]].items()}
        found = [list(_moodle_row(table, row, columns, finder)) for row in rows]
        if words[1] == "response" or words[2:] or not _are_right_answers(table, rows, found):
            return found
    raise InputError(
        f"{table.file} lacks the {'responses' if has_questions or not words else 'question text'}. In Moodle, open the "
        "quiz's Results, then Responses. Tick both 'question text' and 'response', show the report, and download it "
        "again."
    )


def _moodle_row(table: Table, row: Row, columns: Mapping[str, tuple[int, int]], finder: _Finder) -> Iterator[Answered]:
    for number, (asked, answered) in columns.items():
        text, response = row.cells[asked].strip(), row.cells[answered].strip()
        if question := finder.question_in(text, table.where(row, asked)):
            boxes = len(question.problems[0].answers)
            whole, *pieces = cloze_parts(response)
            texts = pieces or [""] * boxes if whole in NO_RESPONSE else [whole]
            # If the parts cannot be told apart, each gets the whole cell, which sends it to review.
            yield question, texts if len(texts) == boxes else [response] * boxes
        elif text not in NO_RESPONSE and not _CAPTIONED.search(text):
            finder.notify(f"{table.file}: question {number} shows no code of this export, so it is not marked.")


def _are_right_answers(table: Table, rows: list[Row], found: list[list[Answered]]) -> bool:
    """Under a word that we do not know, they show by all being the key although Moodle took marks off."""
    numbers = [
        (text.replace(",", "."), answer.value / 10**answer.exponent)
        for answered in found
        for question, texts in answered
        for answer, text in zip(question.problems[0].answers, texts, strict=True)
        if not isinstance(answer.value, str) and not answer.offered
    ]
    if not all(
        re.fullmatch(r"-?\d+(\.\d+)?(E[-+]?\d+)?", text, re.IGNORECASE) and abs(float(text) - key) <= 6e-4 * abs(key)
        for text, key in numbers
    ):
        return False
    column, most = next(
        (at, grade[1]) for at, text in enumerate(table.headers) if (grade := MOODLE_GRADE.fullmatch(text))
    )
    grades = [row.cells[column].strip() for row in rows]
    return bool(numbers) and any(
        not is_number(text) or float(text.replace(",", ".")) < float(most.replace(",", ".")) for text in grades
    )


def _canvas(table: Table, rows: list[Row], finder: _Finder) -> Iterator[list[Answered]]:
    """A column for each question that anyone drew, headed by its text, and then one for the points earned."""
    found = ((column, finder.question_in(text, str(table.file))) for column, text in enumerate(table.headers[:-1]))
    columns = {column: question for column, question in found if question}
    if not columns:
        raise InputError(
            f"{table.file} shows the code of no question of this export. Give the folder that the quiz was exported "
            "to, and Canvas's Student Analysis (not Item Analysis), whose columns are headed by the question text."
        )
    drawn = [[column for column in columns if (row.cells[column] + row.cells[column + 1]).strip()] for row in rows]
    labels = {column: question.problems[0].answers[0].label for column, question in columns.items()}
    stand_ins = {labels[column]: column for own in drawn for column in own}
    for row, own in zip(rows, drawn, strict=True):
        # A question that was skipped may leave no trace, and still counts.
        met = {labels[column] for column in own}
        skipped = [column for label, column in stand_ins.items() if label not in met]
        yield [(columns[column], [row.cells[column].strip()]) for column in (*own, *skipped)]


def _as_canvas_wrote_numbers(attempts: Sequence[HandIn], *, is_english: bool) -> None:
    """Classic Quizzes stores a number, and writes it with the thousands and decimal marks of the teacher's locale."""
    texts = {cell.text for attempt in attempts for cell in attempt.cells.values()}
    point, comma = ({text for text in texts if form.fullmatch(text)} for form in (_WITH_POINT, _WITH_COMMA))
    has_commas, has_points = bool(comma - point), bool(point - comma)
    if has_commas == has_points and (has_commas or not is_english):
        return

    def as_number(cell: Typed | Scanned) -> Typed | Scanned:
        if not isinstance(cell, Typed) or cell.is_number or cell.text not in (comma if has_commas else point):
            return cell
        return replace(
            cell, text=re.sub(r"[.\s]", "", cell.text).replace(",", ".") if has_commas else cell.text, is_number=True
        )

    for attempt in attempts:
        attempt.cells = {label: as_number(cell) for label, cell in attempt.cells.items()}
