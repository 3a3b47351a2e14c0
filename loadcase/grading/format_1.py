"""What a folder kept of its marking before it had a record: decisions.json, and the last run's sheets."""

import codecs
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter, ValidationError

from generator.edition.records import Edition
from generator.tables import read_table
from generator.uploads import Upload
from graders.intake.uploads import read_upload
from graders.results.sheets import ANSWERS_FILE, MARKS_FILE
from loadcase.grading.keys import is_key
from loadcase.record.decisions import score_in
from loadcase.record.entries import Decision, Published, Submission, digest
from loadcase.record.exam import ExamRecord
from loadcase.record.sources import FileLocation
from problem_bank.errors import InputError

_DECISIONS_FILE = "decisions.json"


@dataclass(frozen=True)
class _Decision:
    student: str
    code: str
    label: str
    about: str
    typed: str
    reading: str = ""
    share: Annotated[float, Field(ge=0, le=1)] | None = None
    comment: str = ""
    revision: int = 1


@dataclass(frozen=True)
class _Decisions:
    format: Literal[1]
    decisions: list[_Decision]


def stored_decisions(folder: Path) -> list[Decision]:
    """The file stays as it is. Each id begins with the decision's revision, by which that release's sheets name it."""
    path = folder / _DECISIONS_FILE
    if not path.exists():
        return []
    try:
        stored = TypeAdapter(_Decisions).validate_json(path.read_bytes().removeprefix(codecs.BOM_UTF8))
    except ValidationError:
        raise InputError(
            f"{path} is damaged. Restore it from a backup. "
            "If you move it away, the decisions on the latest review sheet are taken in again."
        ) from None
    return [
        Decision(
            id=f"{old.revision}v{digest(old, length=12)}",
            evidence=old.about,
            marker=_DECISIONS_FILE,
            **{name: value for name, value in vars(old).items() if name not in ("about", "revision")},
        )
        for old in stored.decisions
    ]


def up_to_revision(history: Iterable[Decision], revision: int) -> list[str]:
    return [one.id for one in history if one.marker == _DECISIONS_FILE and int(one.id.partition("v")[0]) <= revision]


def carry_over(record: ExamRecord, edition: Edition, marks: Path, place: FileLocation) -> None:
    """So that late work needs only its own file, and a mark that the upgrade moves is reported."""
    answers = read_upload(Upload.read(marks / ANSWERS_FILE), edition, lambda _: None)
    if answers and not is_key(answers, edition, whole=False):
        batch = record.add_batch(answers)
        record.add([Submission(id=batch, **vars(place), batch=batch, kind="carried")])
        if (marks / MARKS_FILE).exists():
            record.add(_published(Upload.read(marks / MARKS_FILE)))


def _published(upload: Upload) -> Iterable[Published]:
    columns = ("student_id", "status", "score", "max_score")
    table = read_table(upload, lambda cells: set(columns) <= set(cells))
    for row in table.rows:
        student, status, score, most = (row.cells[table.headers.index(name)] for name in columns)
        given, out_of = score_in(score), score_in(most) or 0
        yield Published(id=digest(*row.cells), student=student, status=status, score=given, max_score=out_of)
