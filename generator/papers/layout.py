"""Where things lie on a printed page, and what its codes say. Printing and the reading of scans both go by this.

Lengths are in millimetres, to the right of the page's top left corner and down from it.
"""

import re
from base64 import b32encode
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import sha256
from typing import Literal, NamedTuple, cast

PaperSize = Literal["a4", "letter"]
Kind = Literal["page", "answer", "correction", "grids", "working", "identity", "code", "mark"]

PAGE_SIZES: dict[PaperSize, tuple[float, float]] = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
SIDE_MARGIN = 20.0
# Above the text and below it.
END_MARGIN = 27.0
#: Stands for the variant on an extra sheet, which belongs to nobody until a student writes on it.
EXTRA_SHEET = "EXTRA"

_CODE_SIZE, _CODE_FROM_END = 14.0, 10.0
_MARK_SIZE, _MARK_FROM_SIDE, _MARKS_DOWN_A_SIDE = 4.0, 10.0, 4
# The first mark is below the reach of a staple.
_FIRST_MARK, _LAST_MARK_FROM_END = 30.0, 19.0
_PAYLOAD = re.compile(r"LC:([A-Z2-7]{4}):([A-Z0-9]{1,12}):([0-9]{1,7}):([A-Z2-7]{4}):([1-9][0-9]{0,3})")


class PagePlace(NamedTuple):
    """A rectangle, to the middle of its border.

    `name` is a part's label for an answer, a correction or grids, and a problem's number for working. An identity's is
    "name", "student_id" or, on an extra sheet, "problem". The page's own is its paper size.
    """

    kind: Kind
    name: str
    left: float
    top: float
    width: float
    height: float

    @property
    def bottom(self) -> float:
        return self.top + self.height


# All that is recorded of one side of a sheet: the page itself, its three codes, and every place to write in.
Page = tuple[PagePlace, ...]


class PageCode(NamedTuple):
    """What each QR code on one side of a sheet says. Copies and pages count from 1."""

    edition: str
    variant: str
    copy: int
    #: Tells one printing of a copy from another whose boxes lie elsewhere.
    printing: str
    page: int

    @property
    def text(self) -> str:
        return ":".join(map(str, ("LC", *self)))

    @classmethod
    def read(cls, text: str) -> "PageCode | None":
        """None for any other QR code."""
        found = _PAYLOAD.fullmatch(text)
        return cls(found[1], found[2], int(found[3]), found[4], int(found[5])) if found else None


@dataclass(slots=True)
class Copy:
    """One paper. Students who share a version each have a copy of their own; a spare has no student."""

    variant: str
    student: str = ""
    #: For each printing, the index of each of its pages in `Printed.layouts`, with spaces between. None is removed.
    printings: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class Printed:
    """Everything of an edition that was ever printed. It only grows, so a reprint leaves earlier papers readable."""

    edition: str
    #: The first is copy 1.
    copies: list[Copy] = field(default_factory=list)
    extra_sheets: Copy = field(default_factory=lambda: Copy(EXTRA_SHEET))
    #: Each distinct page, as "answer 1a 92 80.3 44 12;correction 1a ...".
    layouts: list[str] = field(default_factory=list)

    def copy_of(self, code: PageCode) -> Copy | None:
        """None for a page that this edition did not print."""
        copies = [self.extra_sheets] if code.variant == EXTRA_SHEET else self.copies[code.copy - 1 : code.copy]
        for copy in copies:
            pages = len(copy.printings.get(code.printing, "").split())
            if (code.edition, code.variant) == (self.edition, copy.variant) and code.page <= pages:
                return copy
        return None

    def pages(self, copy: Copy, printing: str) -> list[Page]:
        return [_read_page(self.layouts[int(index)]) for index in copy.printings[printing].split()]

    def record(self, printings: Sequence[tuple[Copy, Sequence[Page]]]) -> None:
        indexes = {layout: index for index, layout in enumerate(self.layouts)}
        for copy, pages in printings:
            found = (indexes.setdefault(_page_text(page), len(indexes)) for page in pages)
            copy.printings[printing_of(copy.student, pages)] = " ".join(map(str, found))
        self.layouts = list(indexes)


def digest(text: str) -> str:
    """Four characters that a QR code holds compactly."""
    return b32encode(sha256(text.encode()).digest())[:4].decode()


def printing_of(student: str, pages: Sequence[Page]) -> str:
    """With the student in it, a paper of an archived edition never passes for another student's of the new one."""
    return digest("\n".join([student, *map(_page_text, pages)]))


def page_place(paper_size: PaperSize) -> PagePlace:
    """It is recorded, as a reprint may be on other paper."""
    return PagePlace("page", paper_size, 0, 0, *PAGE_SIZES[paper_size])


def code_places(paper_size: PaperSize, *, is_back: bool) -> Page:
    """Every corner but the staple's, which is at the top left of a sheet's front and the top right of its back."""
    width, height = PAGE_SIZES[paper_size]
    left, right = SIDE_MARGIN, width - SIDE_MARGIN - _CODE_SIZE
    foot = height - _CODE_FROM_END - _CODE_SIZE
    corners = {"top": (left if is_back else right, _CODE_FROM_END), "left": (left, foot), "right": (right, foot)}
    return tuple(PagePlace("code", name, x, y, _CODE_SIZE, _CODE_SIZE) for name, (x, y) in corners.items())


def mark_places(paper_size: PaperSize) -> Page:
    """Black squares down both margins of every page, by which a curled one can be flattened."""
    width, height = PAGE_SIZES[paper_size]
    step = (height - _LAST_MARK_FROM_END - _FIRST_MARK) / (_MARKS_DOWN_A_SIDE - 1)
    return tuple(
        PagePlace("mark", "", x, _FIRST_MARK + row * step, _MARK_SIZE, _MARK_SIZE)
        for row in range(_MARKS_DOWN_A_SIDE)
        for x in (_MARK_FROM_SIDE, width - _MARK_FROM_SIDE - _MARK_SIZE)
    )


@lru_cache(maxsize=4096)
def _page_text(page: Page) -> str:
    return ";".join(" ".join([kind, name, *(f"{round(size, 1):g}" for size in sizes)]) for kind, name, *sizes in page)


def _read_page(text: str) -> Page:
    places = (place.split(" ") for place in text.split(";"))
    return tuple(PagePlace(cast(Kind, kind), name, *map(float, sizes)) for kind, name, *sizes in places)
