"""A paper of the first release, which recorded nothing of its pages: all is taken from the PDF itself."""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import pairwise
from typing import Any, NamedTuple

import cv2
import numpy as np
import pypdfium2
from pypdfium2 import raw

from generator.edition.variants import problem_number
from generator.papers.document import POINTS_PER_MILLIMETRE
from generator.papers.layout import END_MARGIN, SIDE_MARGIN, Page, PagePlace
from graders.intake.pdfs import annotations_of
from graders.intake.scans.codes import Points, find_codes
from graders.intake.scans.originals import unwritten
from graders.intake.scans.pages import Grey
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM as SCALE

_HEADING = re.compile(r"^Problem (\d+)\b", re.MULTILINE)
# In millimetres: an answer box's height and width, and how far from the page's right edge it ends, in any print.
_HEIGHTS, _WIDTHS, _FROM_THE_RIGHT = (7, 16), (28, 60), (34, 55)
_FOOT = 18


class EarlyPaper(NamedTuple):
    size: tuple[float, float]
    #: The corners of the code, in millimetres.
    code: Points
    pictures: list[Grey]
    #: Those on which something is asked, by number.
    pages: dict[int, Page]


def front_of(data: bytes, variant: str) -> tuple[tuple[float, float], Points, Grey] | None:
    """Its size, its code's corners and its first page. None if this is not such a paper of the variant."""
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            width, height = (length / POINTS_PER_MILLIMETRE for length in document[0].get_size())
            picture = unwritten(document[0], (width, height))
    except pypdfium2.PdfiumError:
        return None
    codes = find_codes(picture[: round(END_MARGIN * SCALE)]).get(variant)
    return ((width, height), codes[0].corners / SCALE, picture) if codes else None


def read_paper(data: bytes, variant: str, labels: Sequence[str]) -> EarlyPaper | None:
    """`labels` are those of its answer boxes, in order."""
    if not (front := front_of(data, variant)):
        return None
    size, code, first = front
    with closing(pypdfium2.PdfDocument(data)) as document:
        document.init_forms()
        pages = list(document)
        pictures = [first, *(unwritten(page, size) for page in pages[1:])]
        boxes = [list(_fields(page, document.formenv, size[1])) for page in pages]
        headings = [list(_headings(page, size[1])) for page in pages]
    if not any(boxes):
        drawn, names = [sorted(_frames(picture), key=lambda place: place.top) for picture in pictures], iter(labels)
        if sum(map(len, drawn)) != len(labels):
            return None
        boxes = [[place._replace(name=next(names)) for place in own] for own in drawn]
    places = [(*own, *_working(own, heads, size)) for own, heads in zip(boxes, headings, strict=True)]
    return EarlyPaper(size, code, pictures, {number: own for number, own in enumerate(places, 1) if own})


def _fields(page: Any, form: Any, height: float) -> Iterator[PagePlace]:
    for field in annotations_of(0, page, form):
        if field.name:
            left, bottom, right, top = (round(edge / POINTS_PER_MILLIMETRE, 1) for edge in field.bounds)
            sizes = left, round(height - top, 1), round(right - left, 1), round(top - bottom, 1)
            yield PagePlace("answer" if field.name[0].isdigit() else "identity", field.name, *sizes)


def _frames(picture: Grey) -> Iterator[PagePlace]:
    """Of a paper that is not fillable: the empty rectangles in the column of answers."""
    for outline in cv2.findContours((picture > 200).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        x, y, across, down = cv2.boundingRect(outline)
        left, top, width, height = (round(size / SCALE, 1) for size in (x - 1, y - 1, across + 2, down + 2))
        sizes = (height, _HEIGHTS), (width, _WIDTHS), (picture.shape[1] / SCALE - left - width, _FROM_THE_RIGHT)
        if all(low < size < high for size, (low, high) in sizes) and picture[y : y + down, x : x + across].min() > 200:
            yield PagePlace("answer", "", left, top, width, height)


def _headings(page: Any, height: float) -> Iterator[tuple[str, float]]:
    """Each problem's number, and how far down it starts."""
    text = page.get_textpage()
    characters = "".join(chr(raw.FPDFText_GetUnicode(text, index)) for index in range(text.count_chars()))
    for found in _HEADING.finditer(characters):
        yield found[1], height - text.get_charbox(found.start())[3] / POINTS_PER_MILLIMETRE


def _working(
    boxes: list[PagePlace], headings: list[tuple[str, float]], size: tuple[float, float]
) -> Iterator[PagePlace]:
    """All between a problem's last box and the next problem."""
    for (problem, start), (_, end) in pairwise([*headings, ("", size[1] - _FOOT)]):
        own = (box.bottom for box in boxes if box.kind == "answer" and str(problem_number(box.name)) == problem)
        top = round(max(own, default=start) + 2, 1)
        if end > top:
            yield PagePlace(
                "working", problem, SIDE_MARGIN, top, round(size[0] - 2 * SIDE_MARGIN, 1), round(end - top, 1)
            )
