"""What markers have decided. It is kept beside the edition, so that it survives every later run."""

from collections import defaultdict
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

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
    share: float | None = None
    comment: str = ""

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
            stored = TypeAdapter(_Stored).validate_json(path.read_bytes())
        except ValidationError:
            raise InputError(
                f"{path} is damaged, or is from a newer Loadcase. Restore it from a backup, or upgrade."
            ) from None
        if stored.format > _FORMAT:
            raise InputError(f"{path} has format {stored.format}, from a newer Loadcase. Upgrade Loadcase.")
        for decision in stored.decisions:
            found[decision.student][decision.key] = decision
    return found


def write_decisions(folder: Path, decisions: Decisions) -> None:
    stored = _Stored(_FORMAT, [decision for own in decisions.values() for decision in own.values()])
    write_whole(folder / DECISIONS_FILE, TypeAdapter(_Stored).dump_json(stored, indent=1))
