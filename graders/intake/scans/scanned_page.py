"""What was found on one side of a sheet. These are stored as JSON, so a new field needs a default."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Literal, Protocol

from generator.papers.layout import PagePlace
from graders.intake.handwriting.settling import Readings

#: "unaligned" has this edition's code but could not be flattened; "uncoded" has ink but no code that can be read.
PageFinding = Literal["read", "unaligned", "uncoded", "blank", "foreign", "unreadable"]
#: Of a page's stored picture. One that was read is upright and flat, so its places can be cut from it.
PICTURE_PIXELS_PER_MM = 6
#: The name of the box in which a student says who they are.
IDENTITY = "identity"


@dataclass(frozen=True, slots=True)
class ScannedBox:
    #: The name of its picture, which is a hash.
    crop: str
    place: PagePlace
    #: None where there is nothing for a machine to read: a sketch, working or a name.
    readings: Readings | None = None
    has_ink: bool = False


@dataclass(slots=True)
class ScannedPage:
    #: A digest of its pixels, so the same in any file.
    id: str
    finding: PageFinding
    picture: str = ""
    #: Why it was not read, or what is wrong with the scan.
    remark: str = ""
    variant: str = ""
    #: Who the paper was printed for, and which printing of which copy it is.
    student: str = ""
    copy: str = ""
    #: From 1. It is 0 for a page that only holds working, if the paper does not say which that is.
    number: int = 0
    #: The labels that are answered on each page of its paper, by the page's number.
    expected: dict[int, list[str]] = field(default_factory=dict)
    #: By a part's label, or IDENTITY.
    boxes: dict[str, ScannedBox] = field(default_factory=dict)
    working: list[PagePlace] = field(default_factory=list)
    has_ink: bool = False
    #: The numbers of the problems whose space for working is written in.
    worked: list[str] = field(default_factory=list)

    @property
    def is_further_working(self) -> bool:
        """It is a spare page or an extra sheet that was written on, and could be about any problem."""
        return self.has_ink and not self.boxes.keys() - {IDENTITY} and not any(place.name for place in self.working)


class Pictures(Protocol):
    """Where an exam's pictures are kept, by name; and with them, a note of what was read on each sheet."""

    def get(self, name: str) -> bytes | None: ...

    def put(self, page: str, pictures: Mapping[str, bytes]) -> None:
        """`page` is the id of the page that they were taken from."""


def page_id(*facts: object) -> str:
    return sha256(repr(facts).encode()).hexdigest()[:16]
