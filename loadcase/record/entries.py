"""What a record is made of. An entry is never changed: a later one supersedes it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from hashlib import sha256
from typing import Literal, TypeVar


def digest(*texts: object, length: int = 16) -> str:
    return sha256("\0".join(map(str, texts)).encode(errors="replace")).hexdigest()[:length]


@dataclass(frozen=True, kw_only=True)
class Entry:
    #: The same in every copy of the record.
    id: str
    made_at: datetime = field(default_factory=lambda: datetime.now(UTC))


@dataclass(frozen=True, kw_only=True)
class Revisable(Entry):
    #: The ids of the entries that its maker knew, and meant to replace.
    supersedes: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Submission(Revisable):
    """A file that was given, or taken back. Its hand-ins are those of its `batch`."""

    #: Where it lay: from the edition's folder, and in full. Either may have moved since.
    name: str
    path: str
    batch: str
    #: A table can be corrected; an upload cannot, as copiers reuse names. Carried answers only fill gaps.
    kind: Literal["table", "upload", "carried", "withdrawal"]
    #: It came from another copy of the record, where its name meant another file.
    is_merged: bool = False


@dataclass(frozen=True, kw_only=True)
class StoredHandIn(Entry):
    batch: str
    position: int
    student: str = ""
    #: A `HandIn`, as JSON.
    content: str


@dataclass(frozen=True, kw_only=True)
class Decision(Revisable):
    """What a marker says of one answer. One that says nothing withdraws those that it supersedes."""

    student: str
    code: str
    label: str
    #: A digest of the answer. If the student hands in another, this no longer applies.
    evidence: str
    typed: str = ""
    reading: str = ""
    #: The share of the part's points, so that it follows a change to them.
    share: float | None = None
    comment: str = ""
    marker: str = ""
    #: The rubric's items that make up the share, by key, with what each was then worth.
    items: Mapping[str, float] = field(default_factory=dict)
    #: Where on the student's working the comment belongs.
    pin: str = ""

    @property
    def subject(self) -> tuple[str, str, str]:
        return self.code, self.label, self.evidence

    @property
    def says_nothing(self) -> bool:
        return self.share is None and not (self.reading or self.comment)


@dataclass(frozen=True, kw_only=True)
class RubricEdit(Revisable):
    """An item that a person has added to a part's rubric, or has changed."""

    key: str
    problem: str
    part: str
    text: str
    share: float
    marker: str


@dataclass(frozen=True, kw_only=True)
class Release(Revisable):
    """Whether students may see their marked pages, and until when they may appeal against a part."""

    is_open: bool
    appeals_until: datetime | None
    marker: str


@dataclass(frozen=True, kw_only=True)
class Appeal(Revisable):
    """A student's query of one part. Its answer supersedes it."""

    student: str
    label: str
    text: str
    answer: str = ""
    marker: str = ""


@dataclass(frozen=True, kw_only=True)
class RuleSet(Revisable):
    #: The rules and the instructor's own templates, as JSON.
    content: str


@dataclass(frozen=True, kw_only=True)
class Published(Entry):
    student: str
    status: str
    score: float | None
    max_score: float
    basis: str = ""


_Revisable = TypeVar("_Revisable", bound=Revisable)


def standing(entries: Collection[_Revisable]) -> list[_Revisable]:
    """Those that nothing has superseded."""
    gone = {earlier for entry in entries for earlier in entry.supersedes}
    return [entry for entry in entries if entry.id not in gone]


def ids(entries: Iterable[Entry]) -> list[str]:
    return [entry.id for entry in entries]
