"""What was written on a page outside its boxes, told from its print by the unwritten page."""

from collections.abc import Sequence

import cv2
import numpy as np

from generator.papers.layout import PagePlace
from graders.intake.scans.alignment import darkness, square
from graders.intake.scans.boxes import area
from graders.intake.scans.pages import Grey
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM as SCALE

#: Out of 255. Pencil is darker, and print that shows through from the back is paler.
INK = 60
# In millimetres.
_WIDEST_BLOT, _BESIDE_PRINT, _SMALLEST_WRITING, _HOLE, _STREAK, _EDGE = 6, 1.0, 2.2, 2.5, (1.2, 40), 7
_CAPTION = (85, 8)
_BESIDE_CURLED_PRINT = 2.5
_MOST_PRINT_UNSEEN, _UNSEEN_IF_FLAT = 0.12, 0.005


def dark_of(page: Grey) -> Grey:
    return darkness(page, _WIDEST_BLOT * SCALE)


def _share_unseen(dark: Grey, unwritten: Grey) -> float:
    printed = unwritten < 128
    unseen = printed & (cv2.dilate(dark, square(_BESIDE_PRINT * SCALE)) < INK // 2)
    return int(np.count_nonzero(unseen)) / max(int(np.count_nonzero(printed)), 1)


def shows(dark: Grey, unwritten: Grey) -> bool:
    """Whether the unwritten page's print is there, in its place."""
    return _share_unseen(dark, unwritten) < _MOST_PRINT_UNSEEN


def print_of(dark: Grey, unwritten: Grey) -> Grey:
    """Where print may lie. Some that is missed in its place shows that the page is not quite flat."""
    slack = _BESIDE_PRINT if _share_unseen(dark, unwritten) < _UNSEEN_IF_FLAT else _BESIDE_CURLED_PRINT
    return np.asarray(cv2.dilate((unwritten < 245).astype(np.uint8), square(2 * slack * SCALE)), np.uint8)


def possible_print(shape: tuple[int, ...], places: Sequence[PagePlace]) -> Grey:
    """Without the unwritten page, only the room for working is known to be clear."""
    printed = np.ones(shape, np.uint8)
    for place in places:
        if place.kind == "working":
            printed[area(place, -3, -3)] = 0
            printed[area(place._replace(width=_CAPTION[0], height=_CAPTION[1]))] = 1
    return printed


def find_writing(dark: Grey, printed: Grey | None = None) -> Grey:
    """Not zero where there is some. Specks, punched holes, streaks and the sheet's edges are not writing."""
    ink = (dark > INK).astype(np.uint8)
    ink[cv2.dilate(cv2.erode(ink, square(_HOLE * SCALE)), square((_HOLE + 2) * SCALE)) > 0] = 0
    if printed is not None:
        ink &= 1 - printed
    edge = _EDGE * SCALE
    ink[:edge] = ink[-edge:] = ink[:, :edge] = ink[:, -edge:] = 0
    writing = np.zeros_like(ink)
    for outline in cv2.findContours(ink, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        if max(cv2.boundingRect(outline)[2:]) >= _SMALLEST_WRITING * SCALE:
            thickness, length = sorted(side / SCALE for side in cv2.minAreaRect(outline)[1])
            if thickness > _STREAK[0] or length < _STREAK[1]:
                cv2.polylines(writing, [outline], True, 1)
    return writing
