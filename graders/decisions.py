"""What markers have decided. It is kept beside the edition, so that it survives every later run."""

import codecs
from collections import defaultdict
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from generator.files import write_whole
from problem_bank.errors import InputError

DECISIONS_FILE = "decisions.json"
_FORMAT = 1


@dataclass(frozen=True, slots=True)
class Decision:
    """About one answer as it was typed. If the student hands in another, this no longer applies."""

    student: str
    code: str
    label: str
    #: `digest(typed)`: a spreadsheet may rewrite the text itself.
    about: str
    typed: str
    reading: str = ""
    #: The share of the part's points, so that it follows a change to them.
    share: Annotated[float, Field(ge=0, le=1)] | None = None
    comment: str = ""
    #: Counts the changes to it, so that an old sheet cannot undo a newer one. One that is withdrawn stays, empty.
    revision: int = 1

    @property
    def is_empty(self) -> bool:
        return not (self.reading or self.comment) and self.share is None

    def says_the_same(self, other: "Decision") -> bool:
        """A sheet rounds a score."""
        if self.share is None or other.share is None:
            scores_agree = self.share == other.share
        else:
            scores_agree = abs(self.share - other.share) < 1e-3
        return scores_agree and (self.reading, self.comment) == (other.reading, other.comment)

    @property
    def key(self) -> tuple[str, str, str]:
        return self.code, self.label, self.about


# By student, then by `Decision.key`.
Decisions = dict[str, dict[tuple[str, str, str], Decision]]


@dataclass(frozen=True)
class _Stored:
    format: int
    decisions: list[Decision]


def digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:8]


def read_decisions(folder: Path) -> Decisions:
    path = folder / DECISIONS_FILE
    found: Decisions = defaultdict(dict)
    if path.exists():
        try:
            stored = TypeAdapter(_Stored).validate_json(path.read_bytes().removeprefix(codecs.BOM_UTF8))
        except ValidationError:
            raise InputError(
                f"{path} is damaged, or is from a newer Loadcase. Upgrade, or restore it from a backup. "
                "If you move it away, the decisions on the latest review sheet are taken in again."
            ) from None
        if stored.format > _FORMAT:
            raise InputError(f"{path} has format {stored.format}, from a newer Loadcase. Upgrade Loadcase.")
        for decision in stored.decisions:
            found[decision.student][decision.key] = decision
    return found


def write_decisions(folder: Path, decisions: Decisions) -> None:
    stored = _Stored(_FORMAT, [decision for own in decisions.values() for decision in own.values()])
    write_whole(folder / DECISIONS_FILE, TypeAdapter(_Stored).dump_json(stored, indent=1))
