"""The paper that a scanned page was printed from: where its boxes lie, and how it looked unwritten."""

from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import cv2
import numpy as np
import pypdfium2

from generator.edition.records import Edition
from generator.files import Reader, paper_names
from generator.papers.document import POINTS_PER_MILLIMETRE
from generator.papers.layout import (
    END_MARGIN,
    PAGE_SIZES,
    SIDE_MARGIN,
    Page,
    PageCode,
    PagePlace,
    PaperSize,
    mark_places,
)
from graders.intake.scans.alignment import Alignment, align
from graders.intake.scans.codes import Code
from graders.intake.scans.pages import Grey, grey_of
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM

_FIRST_LINE = 10


@dataclass
class Original:
    variant: str
    student: str
    copy: str
    #: Every page of the paper that must be there, by its number.
    pages: dict[int, Page]
    number: int
    size: tuple[float, float]
    alignment: Alignment | None
    unwritten: Grey | None = None

    @property
    def places(self) -> Page:
        """A page with no number is all for working, below its first line."""
        (width, height), top = self.size, END_MARGIN + _FIRST_LINE
        body = PagePlace("working", "", SIDE_MARGIN, top, width - 2 * SIDE_MARGIN, height - END_MARGIN - top)
        return self.pages.get(self.number, (body,))


@dataclass
class Originals:
    edition: Edition
    #: Gives the edition's own files, such as "papers/0101-K7QP2M.pdf". Without them, stray ink is seen only in part.
    files: Reader

    @cached_property
    def names(self) -> dict[str, dict[str, str]]:
        """Of the papers' files, by variant and then by student."""
        names: dict[str, dict[str, str]] = {}
        for (student, variant), name in zip(self.edition.holders(), paper_names(self.edition), strict=True):
            names.setdefault(variant.code, {})[student.id if student else ""] = name
        return names

    def of(self, pixels: Grey, codes: Sequence[Code]) -> Original | None:
        """None for a page that this edition did not print."""
        code, printed = PageCode.read(codes[0].text), self.edition.printed
        if not (code and printed and (copy := printed.copy_of(code))):
            return None
        pages = dict(enumerate(printed.pages(copy, code.printing), 1))
        places = pages[code.page]
        paper_size = cast(PaperSize, next(place.name for place in places if place.kind == "page"))
        alignment = align(pixels, codes, [place for place in places if place.kind == "code"], mark_places(paper_size))
        size, name = PAGE_SIZES[paper_size], self.names.get(copy.variant, {}).get(copy.student)
        if not any(place.kind == "working" for page in pages.values() for place in page):
            # With an answer sheet, the questions need not be scanned.
            pages = {number: page for number, page in pages.items() if any(map(_is_for_writing, page))}
        original = Original(
            copy.variant, copy.student, f"{code.copy}:{code.printing}", pages, code.page, size, alignment
        )
        if name and (data := self.files(f"papers/{name}.pdf")):
            # The page can be read without it.
            with suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(data)) as paper:
                original.unwritten = unwritten(paper[code.page - 1], size)
        return original


def _is_for_writing(place: PagePlace) -> bool:
    return place.kind not in ("page", "code")


def unwritten(page: Any, size: tuple[float, float]) -> Grey:
    """As a flattened scan of it would be."""
    pixels = grey_of(page, PICTURE_PIXELS_PER_MM / POINTS_PER_MILLIMETRE, draw_annots=False)
    width, height = (round(length * PICTURE_PIXELS_PER_MM) for length in size)
    return np.asarray(cv2.resize(pixels, (width, height), interpolation=cv2.INTER_NEAREST), np.uint8)
