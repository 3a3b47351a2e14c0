"""Finding each box's own frame on a flattened page, and cutting it out."""

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.papers.layout import PagePlace
from graders.intake.handwriting.ink import MARGIN, PIXELS_PER_MM
from graders.intake.scans.alignment import Alignment, corners_of, square
from graders.intake.scans.codes import Points
from graders.intake.scans.pages import Grey
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM as SCALE

# In millimetres. The first is under half the distance between rows, so a box is never taken for its neighbour.
_REACH, _CORNER_REACH, _ARM = 5.0, 2.0, 5.0
# A frame is pale beside ink, so anything darker than this counts the same.
_DARK_ENOUGH = 70
_PULL_TO_THE_MIDDLE = 0.12
_Scores = NDArray[np.float32]


def find_frame(dark: Grey, place: PagePlace) -> Points:
    """Its corners, in millimetres. The margins say nothing of how a page bulges between them."""
    room = _REACH + _CORNER_REACH + _ARM
    origin = np.rint(corners_of(place, room)[0] * SCALE)
    size = round((place.width + 2 * room) * SCALE), round((place.height + 2 * room) * SCALE)
    window = cv2.warpAffine(dark, np.array([[1, 0, -origin[0]], [0, 1, -origin[1]]]), size, flags=cv2.INTER_NEAREST)
    lines = np.minimum(window / _DARK_ENOUGH, 1).astype(np.float32)
    arm = round(_ARM * SCALE) | 1
    across, down = _ridges(lines, arm), _ridges(lines.T, arm).T
    corners = np.rint(corners_of(place) * SCALE - origin - 0.5).astype(int)
    # Each corner has one arm along the top or the bottom, and one along a side.
    inwards = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * (arm // 2)
    near, far = round(_CORNER_REACH * SCALE), round((_REACH + _CORNER_REACH) * SCALE)
    scores = [
        _around(across, x + right, y, far) + _around(down, x, y + below, far)
        for (x, y), (right, below) in zip(corners, inwards, strict=True)
    ]
    together = np.asarray(np.mean([cv2.dilate(score, square(near)) for score in scores], axis=0), np.float32)
    shift = _peak(together[near:-near, near:-near])
    own = [_peak(_around(score, far + shift[0], far + shift[1], near)) for score in scores]
    return np.asarray((corners + shift + own + origin + 0.5) / SCALE, float)


def _ridges(lines: _Scores, length: int) -> _Scores:
    """How well a thin level line of this length, centred on each pixel, fits."""
    along = cv2.blur(np.ascontiguousarray(lines), (length, 3))
    return np.asarray(along - cv2.blur(along, (1, 11)), np.float32)


def _around(scores: _Scores, x: int, y: int, reach: int) -> _Scores:
    return scores[y - reach : y + reach + 1, x - reach : x + reach + 1]


def _peak(scores: _Scores) -> NDArray[np.int_]:
    """As a step from the middle."""
    steps = np.arange(len(scores)) - len(scores) // 2
    pulled = scores - _PULL_TO_THE_MIDDLE * np.hypot(steps, steps[:, None]) / steps[-1]
    row, column = np.unravel_index(pulled.argmax(), pulled.shape)
    return np.array([steps[column], steps[row]])


def cut_for_reading(pixels: Grey, alignment: Alignment, place: PagePlace, frame: Points) -> Grey:
    """From the scan itself, which is sharper than the flattened page."""
    target = (corners_of(place) - corners_of(place, MARGIN)[0]) * PIXELS_PER_MM - 0.5
    matrix = cv2.getPerspectiveTransform((alignment.on_scan(frame) - 0.5).astype(np.float32), target.astype(np.float32))
    size = round((place.width + 2 * MARGIN) * PIXELS_PER_MM), round((place.height + 2 * MARGIN) * PIXELS_PER_MM)
    return np.asarray(cv2.warpPerspective(pixels, matrix, size, flags=cv2.INTER_CUBIC, borderValue=255), np.uint8)


def area(place: PagePlace, across: float = 0, down: float = 0) -> tuple[slice, slice]:
    """Of a flattened page, grown by these millimetres on each side."""
    edges = place.top - down, place.bottom + down, place.left - across, place.left + place.width + across
    top, bottom, left, right = (max(round(edge * SCALE), 0) for edge in edges)
    return np.s_[top:bottom, left:right]
