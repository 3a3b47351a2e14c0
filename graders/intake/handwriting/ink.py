"""From the picture of a box to the ink that was added to it: without shadows, the border or what is printed nearby."""

from typing import NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from graders.intake.handwriting.line import VISIBLE, Ink
from graders.intake.handwriting.settling import HandwritingDoubt

PIXELS_PER_MM = 8
#: How much of the page a box's picture shows on each side of the border, in millimetres.
MARGIN = 3.0

_EDGE = round(MARGIN * PIXELS_PER_MM)
# The rest are in pixels too. A border is looked for this far to either side of its place.
_REACH = 12
_THICKEST_BORDER, _WIDEST_BLOT, _SMALLEST_WRITING, _BESIDE_BORDER = 9, 41, 14, 7
_PIECES_OF_A_SIDE, _MOST_SPECKS, _LARGEST_SPECK = 8, 15, 6
#: The percentile of darkness along a border that is still the border's own.
_MOST_OF_A_BORDER = 88
# Shares of the paper's brightness.
_FAINTEST_TRACE, _FAINTEST_WRITING = 0.045, 0.13


class Found(NamedTuple):
    #: None if there is nothing to read.
    ink: Ink | None
    doubt: HandwritingDoubt = ""
    #: The writing meets the border, which may therefore hide a sign or a point.
    is_on_border: bool = False


def find_ink(picture: NDArray[np.uint8]) -> Found:
    darkness = _darkness(picture)
    # Each turn brings another side to the top. They are views, so the border is rubbed out in `darkness` itself.
    sides = [_rub_out_top_border(view) for view in (darkness, darkness[::-1], darkness.T, darkness.T[::-1])]
    if sum(side is not None for side in sides) < 3:
        return Found(None, "no_box")
    top, bottom, left, right = (_EDGE if side is None else side for side in sides)
    inside = np.s_[top:-bottom, left:-right]
    trace = _traces(darkness[inside])
    if not _is_writing(trace):
        return Found(None)
    strength = float(np.percentile(darkness[inside][trace], 92))
    if strength < _FAINTEST_WRITING:
        return Found(None, "faint")
    ink = np.clip((darkness / strength - 0.1) * 1.25, 0, 1, dtype=np.float32)
    # Joined widely enough that a stroke which the border cut is still one mark.
    _, labels, sizes, _ = cv2.connectedComponentsWithStats(_joined(ink > VISIBLE, _THICKEST_BORDER))
    marks = np.asarray(labels, np.int32)
    own = np.zeros(len(sizes), bool)
    own[marks[inside][ink[inside] > VISIBLE]] = True
    near = marks[top - _BESIDE_BORDER : _BESIDE_BORDER - bottom, left - _BESIDE_BORDER : _BESIDE_BORDER - right]
    strays = (sizes[:, 2:4].max(axis=1) >= _SMALLEST_WRITING + _THICKEST_BORDER) & ~own
    strays[0] = False
    ink *= own[marks]
    runs_off = max(ink[[0, -1]].max(), ink[:, [0, -1]].max()) > VISIBLE
    is_on_border = np.count_nonzero(ink > VISIBLE) - np.count_nonzero(ink[inside] > VISIBLE) > _LARGEST_SPECK
    return Found(ink, "outside_box" if runs_off or strays[near].any() else "", bool(is_on_border))


def crossing(darkness: Ink, rows: NDArray[np.int_], columns: NDArray[np.int_]) -> Ink:
    """Of a strip, the strokes that pass right through it."""
    above, below = (_spread(darkness[row, columns]) for row in (rows[0] - 1, rows[-1] + 1))
    return np.asarray(np.minimum(darkness[rows, columns], np.minimum(above, below)), np.float32)


def _spread(row: Ink) -> Ink:
    """A pixel to each side, as strokes slant."""
    return np.asarray(cv2.dilate(row, np.ones(3, np.uint8)).ravel(), np.float32)


def _darkness(picture: NDArray[np.uint8]) -> Ink:
    """How much darker than the paper around it each pixel is, as a share of the paper's brightness."""
    paper = cv2.morphologyEx(cv2.blur(picture, (5, 5)), cv2.MORPH_CLOSE, np.ones((_WIDEST_BLOT,) * 2, np.uint8))
    darkness = 1 - picture.astype(np.float32) / np.maximum(paper, 1)
    return np.asarray(darkness - np.median(darkness[::3, ::3]), np.float32)


def _rub_out_top_border(darkness: Ink) -> int | None:
    """Strokes that cross it are kept. Gives the first row that is clear of it, or None if there is no border."""
    columns = np.arange(_EDGE - _REACH, darkness.shape[1] - _EDGE + _REACH)
    band = darkness[_EDGE - _REACH : _EDGE + _REACH + 1, _EDGE:-_EDGE]
    pieces = cv2.resize(np.ascontiguousarray(band), (_PIECES_OF_A_SIDE, len(band)), interpolation=cv2.INTER_AREA)
    # Of all straight lines along the band, the darkest.
    ends = np.indices((len(band), len(band))).reshape(2, -1, 1)
    lines = np.rint(ends[0] + (ends[1] - ends[0]) * np.linspace(0, 1, _PIECES_OF_A_SIDE)).astype(int)
    start, end = ends[:, pieces[lines, np.arange(_PIECES_OF_A_SIDE)].sum(axis=1).argmax(), 0] + _EDGE - _REACH
    middle = np.rint(np.interp(columns, (_EDGE, darkness.shape[1] - _EDGE), (start, end))).astype(int)
    offsets = np.arange(_THICKEST_BORDER) - _THICKEST_BORDER // 2
    across = np.percentile(darkness[middle + offsets[:, None], columns], _MOST_OF_A_BORDER, axis=1)
    if across.max() < _FAINTEST_WRITING:
        return None
    thick = offsets[across > 0.3 * across.max()]
    rows = middle + np.arange(thick[0], thick[-1] + 1)[:, None]
    # The rows beside it may hold its fringe. There, only strokes that come from further away are kept.
    for row, away in ((rows[0] - 2, -1), (rows[0] - 1, -1), (rows[-1] + 1, 1)):
        darkness[row, columns] = np.minimum(darkness[row, columns], _spread(darkness[row + away, columns]))
    darkness[rows, columns] = crossing(darkness, rows, columns)
    return int(rows.max()) + 3


def _traces(darkness: Ink) -> NDArray[np.bool_]:
    """Whatever stands out from the grain of the paper, however faintly."""
    smooth = cv2.blur(darkness, (3, 3))
    grain = 1.5 * float(np.median(np.abs(smooth[::3, ::3])))
    return np.asarray(smooth > max(_FAINTEST_TRACE, 5 * grain))


def _is_writing(trace: NDArray[np.bool_]) -> bool:
    """A lone 1 is, even if a fax has broken it into dots. A few scattered specks are not."""
    reach = 7
    sizes = cv2.connectedComponentsWithStats(_joined(trace, reach))[2][1:, 2:4] - reach
    return len(sizes) > _MOST_SPECKS or bool((sizes >= _SMALLEST_WRITING).any())


def _joined(marked: NDArray[np.bool_], reach: int) -> NDArray[np.uint8]:
    return np.asarray(cv2.dilate(marked.view(np.uint8), np.ones((reach, reach), np.uint8)), np.uint8)
