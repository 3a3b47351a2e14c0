"""What a format is given, and what it must say about itself."""

import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from io import BytesIO

from markupsafe import Markup

from generator.assignment.terms import Terms
from generator.files import File
from generator.lms.questions import LmsQuestion


@dataclass(frozen=True)
class WrittenItem:
    """A question as one format writes it, with the files that go beside it."""

    code: str
    xml: Markup
    files: Mapping[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class KeptItem:
    """A written item that is out of memory until it is needed."""

    code: str
    read: Callable[[], WrittenItem]


@dataclass(frozen=True)
class ItemShelf:
    """The variants of one problem, or of one part."""

    title: str
    items: list[KeptItem]


@dataclass(frozen=True)
class QuestionGroup:
    """Each student gets one of its items. It has several shelves where the assignment picks from a pool."""

    #: As 2, or 2a where each part is a question.
    label: str
    points: float
    shelves: list[ItemShelf]

    @property
    def items(self) -> list[KeptItem]:
        return [item for shelf in self.shelves for item in shelf.items]

    @property
    def title(self) -> str:
        return f"Problem {self.label}" + f": {self.shelves[0].title}" * (len(self.shelves) == 1)


@dataclass(frozen=True)
class Bank:
    title: str
    instructions: list[str]
    #: Unlike that of any other export, since an LMS takes equal identifiers for one thing.
    identifier: str
    groups: list[QuestionGroup]
    #: From the assignment's `online` block, if it has one.
    terms: Terms | None
    #: Which attempt counts.
    repeats: str

    @property
    def items(self) -> Iterator[WrittenItem]:
        return (item.read() for group in self.groups for item in group.items)


@dataclass(frozen=True)
class Format:
    title: str
    file_name: str
    item: Callable[[LmsQuestion], WrittenItem]
    package: Callable[[Bank], bytes]
    #: How to import it.
    steps: Callable[[Bank], list[str]]
    #: What it gives up, whatever the assignment.
    limits: tuple[str, ...]
    #: Its questions have one box, so each part is a question of its own.
    splits_parts: bool = False
    #: The decimal places to which it rounds what a student types.
    decimals: int | None = None
    #: The same questions by file name, where the package is too large to upload.
    pieces: Callable[[Bank], dict[str, bytes]] = lambda bank: {}
    #: The most questions that a quiz can have and still get statistics.
    most_for_statistics: int | None = None


def zipped(files: Iterable[File]) -> bytes:
    """The same files always make the same bytes. A name that comes again is passed over."""
    data, names = BytesIO(), set()
    with zipfile.ZipFile(data, "w") as archive:
        for name, contents in files:
            if name in names:
                continue
            names.add(name)
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            is_packed = name.endswith((".png", ".bin"))
            archive.writestr(member, contents, zipfile.ZIP_STORED if is_packed else zipfile.ZIP_DEFLATED)
    return data.getvalue()
