"""One exam's record, in memory. Whatever is added to it is stored all at once, or not at all."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar, cast

from pydantic import TypeAdapter

from graders.intake.hand_ins import HandIn
from loadcase.record.entries import (
    Appeal,
    Decision,
    Entry,
    Published,
    Release,
    RubricEdit,
    RuleSet,
    StoredHandIn,
    Submission,
    digest,
    standing,
)

if TYPE_CHECKING:
    from sqlalchemy import Connection

_Entry = TypeVar("_Entry", bound=Entry)
_KINDS = (Submission, StoredHandIn, Decision, RuleSet, Published, RubricEdit, Release, Appeal)


@cache
def hand_in_json() -> TypeAdapter[HandIn]:
    return TypeAdapter(HandIn)


@dataclass
class ExamRecord:
    #: The edition's id.
    exam: str
    _entries: dict[type[Entry], dict[str, Entry]] = field(default_factory=lambda: defaultdict(dict))
    _batches: dict[str, list[HandIn]] = field(default_factory=dict)
    _unsaved: list[Entry] = field(default_factory=list)

    @classmethod
    def read(cls, db: "Connection", exam: str, kinds: Iterable[type[Entry]] = _KINDS) -> "ExamRecord":
        from loadcase.record import rows

        record = cls(exam)
        for kind in kinds:
            record._entries[kind] = {entry.id: entry for entry in rows.read(db, exam, kind)}
        return record

    @classmethod
    def of_file(cls, path: Path, exam: str, kinds: Iterable[type[Entry]] = _KINDS) -> "ExamRecord":
        """Empty if there is no such file."""
        if not path.exists():
            return cls(exam)
        from loadcase.record.database import Database

        with Database(path) as database, database.reading() as db:
            return cls.read(db, exam, kinds)

    def save(self, db: "Connection") -> None:
        from loadcase.record import rows

        rows.add(db, self.exam, self._unsaved)
        self._unsaved = []

    def save_to_file(self, path: Path) -> None:
        """In a folder that is locked. A new file appears only once it is whole, as it says that marking has begun."""
        if not self._unsaved:
            return
        from loadcase.record.database import Database

        draft = path.with_name(f".{path.name}.draft")
        draft.unlink(missing_ok=True)
        try:
            with Database(path if path.exists() else draft) as database, database.writing() as db:
                self.save(db)
            if draft.exists():
                draft.replace(path)
        except OSError as error:
            error.filename = str(path)
            raise
        finally:
            draft.unlink(missing_ok=True)

    @property
    def is_empty(self) -> bool:
        return not any(self._entries.values())

    def all(self, kind: type[_Entry]) -> list[_Entry]:
        """The oldest first."""
        return cast(list[_Entry], sorted(self._entries[kind].values(), key=lambda entry: entry.made_at))

    def has(self, kind: type[Entry], entry_id: str) -> bool:
        return entry_id in self._entries[kind]

    def add(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if self._entries[type(entry)].setdefault(entry.id, entry) is entry:
                self._unsaved.append(entry)

    def merge(self, other: "ExamRecord") -> None:
        for entries in other._entries.values():
            self.add(replace(one, is_merged=True) if isinstance(one, Submission) else one for one in entries.values())

    @property
    def sources(self) -> list[Submission]:
        """Those whose hand-ins count."""
        return [source for source in standing(self.all(Submission)) if source.kind != "withdrawal"]

    def add_batch(self, hand_ins: Sequence[HandIn], checksum: str = "") -> str:
        """Its name, the same for the same content from any file. An upload's `checksum` stands in for its time."""
        texts = [hand_in_json().dump_json(hand_in, exclude_defaults=True).decode() for hand_in in hand_ins]
        batch = digest(checksum, *(content_of(hand_in, with_time=not checksum) for hand_in in hand_ins), length=24)
        self._batches[batch] = list(hand_ins)
        self.add(
            StoredHandIn(id=f"{batch}-{position}", batch=batch, position=position, content=text)
            for position, text in enumerate(texts)
        )
        return batch

    def hand_ins(self, batch: str) -> list[HandIn]:
        if batch not in self._batches:
            # A student who is forgotten leaves gaps in a batch.
            unread: dict[str, list[HandIn]] = {source.batch: [] for source in self.all(Submission)} | {batch: []}
            for entry in sorted(self.all(StoredHandIn), key=lambda entry: entry.position):
                if entry.batch in unread and entry.batch not in self._batches:
                    unread[entry.batch].append(hand_in_json().validate_json(entry.content))
            self._batches = unread | self._batches
        return self._batches[batch]

    def latest_marks(self) -> dict[str, Published]:
        return {published.student: published for published in self.all(Published)}


def content_of(hand_in: HandIn, *, with_time: bool = True) -> bytes:
    """All that it says, wherever it was found."""
    left_out = {"where"} if with_time else {"where", "time"}
    return hand_in_json().dump_json(hand_in, exclude=left_out, exclude_defaults=True)
