"""Where each millimetre of a printed page lies on its scan, from its codes and the marks down its margins."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from generator.papers.layout import PagePlace
from graders.intake.scans.codes import Code, Points
from graders.intake.scans.pages import Grey

# Pages are shared among processes, and a forked copy of OpenCV's threads would hang.
cv2.setNumThreads(0)

_SEARCH_PIXELS_PER_MM = 3
# In millimetres. A mark is looked for this far from where it should be, and further if no known point is near.
_REACH, _REACH_PER_MM = 3.0, 0.12
_WORST_FIT, _WIDE_ENOUGH_FOR_PERSPECTIVE, _GRID = 9.0, 25.0, 6
_FEWEST_ANCHORS = 6
_STIFFNESS = 1e-4


@dataclass(frozen=True)
class Alignment:
    """A perspective, and a thin-plate spline through what that leaves over, as on a curled page."""

    #: Pairs of points: in millimetres on the page, and in pixels on the scan.
    printed: Points
    seen: Points

    @cached_property
    def _perspective(self) -> Points:
        spread = np.linalg.svd(self.printed - self.printed.mean(axis=0), compute_uv=False)
        if spread[1] / np.sqrt(len(self.printed)) > _WIDE_ENOUGH_FOR_PERSPECTIVE:
            matrix = cv2.findHomography(self.printed, self.seen)[0]
            if matrix is not None:
                return np.asarray(matrix, float)
        return np.vstack([np.linalg.lstsq(_with_ones(self.printed), self.seen, rcond=None)[0].T, (0, 0, 1)])

    @cached_property
    def _spline(self) -> Points:
        count, basis = len(self.printed), _basis(self.printed, self.printed)
        system = np.vstack([basis, np.hstack([basis[:, count:].T, np.zeros((3, 3))])])
        system[:count, :count] += _STIFFNESS * np.eye(count)
        left_over = np.vstack([self.seen - self.roughly(self.printed), np.zeros((3, 2))])
        return np.asarray(np.linalg.lstsq(system, left_over, rcond=None)[0], float)

    @cached_property
    def pixels_per_mm(self) -> float:
        return float(np.sqrt(self.seen.var(axis=0).sum() / self.printed.var(axis=0).sum()))

    @property
    def misfit(self) -> float:
        """In millimetres, of the point that the perspective alone fits worst."""
        return float(np.linalg.norm(self.roughly(self.printed) - self.seen, axis=1).max()) / self.pixels_per_mm

    def roughly(self, points: Points) -> Points:
        return np.asarray(cv2.perspectiveTransform(points[None], self._perspective)[0], float)

    def on_scan(self, points: Points) -> Points:
        return np.asarray(self.roughly(points) + _basis(points, self.printed) @ self._spline, float)

    def with_points(self, printed: Points, seen: Points) -> "Alignment":
        return Alignment(np.vstack([self.printed, printed]), np.vstack([self.seen, seen]))

    def flattened(self, pixels: Grey, size: tuple[float, float], pixels_per_mm: int) -> Grey:
        """The page upright, with `size` in millimetres."""
        columns, rows = (int(length // _GRID) + 3 for length in size)
        nodes = (np.dstack(np.meshgrid(np.arange(columns), np.arange(rows))) - 0.5) * _GRID
        coarse = (self.on_scan(nodes.reshape(-1, 2)) - 0.5).reshape(rows, columns, 2).astype(np.float32)
        step, (width, height) = _GRID * pixels_per_mm, (round(length * pixels_per_mm) for length in size)
        page = np.s_[step : step + height, step : step + width]
        x, y = (cv2.resize(along, None, fx=step, fy=step)[page] for along in cv2.split(coarse))
        return np.asarray(cv2.remap(pixels, x, y, cv2.INTER_LINEAR, borderValue=255), np.uint8)


def corners_of(place: PagePlace, margin: float = 0) -> Points:
    """Clockwise from the top left."""
    left, right = place.left - margin, place.left + place.width + margin
    top, bottom = place.top - margin, place.bottom + margin
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)], float)


def shrunk(pixels: Grey, scale: float) -> Grey:
    return np.asarray(cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), np.uint8)


def darkness(pixels: Grey, widest: int) -> Grey:
    """From 0 to 255, against the paper nearby. Anything wider than `widest` pixels is a shadow."""
    paper = cv2.morphologyEx(cv2.blur(pixels, (3, 3)), cv2.MORPH_CLOSE, square(widest))
    return np.asarray(cv2.divide(cv2.subtract(paper, pixels), paper, scale=255), np.uint8)


def square(size: float) -> Grey:
    return np.ones((round(size) | 1,) * 2, np.uint8)


def align(
    pixels: Grey, codes: Sequence[Code], places: Sequence[PagePlace], marks: Sequence[PagePlace]
) -> Alignment | None:
    """The codes all look alike, so each way to pair them with their `places` is tried, and the marks decide."""
    seen = np.vstack([code.corners for code in codes[: len(places)]])
    guesses = [
        Alignment(np.vstack([corners_of(place) for place in chosen]), seen)
        for chosen in permutations(places, len(seen) // 4)
    ]
    guesses = [guess for guess in guesses if guess.misfit < _WORST_FIT]
    if not guesses:
        return None
    code_size = np.linalg.norm(seen[::4] - seen[2::4], axis=1).mean() / np.sqrt(2)
    blobs = _solid_squares(pixels, float(code_size) / places[0].width, marks[0].width)
    centres = np.array([corners_of(mark).mean(axis=0) for mark in marks])
    best = max((_grown(guess, centres, blobs) for guess in guesses), key=lambda one: (len(one.seen), -one.misfit))
    anchors = len(best.seen) - len(seen) + len(seen) // 4
    is_enough = anchors >= _FEWEST_ANCHORS or len(codes) == len(places)
    return best if is_enough and best.misfit < _WORST_FIT else None


def _solid_squares(pixels: Grey, pixels_per_mm: float, size: float) -> Points:
    scale, side = _SEARCH_PIXELS_PER_MM / pixels_per_mm, size * _SEARCH_PIXELS_PER_MM
    if scale > 1:
        return np.empty((0, 2))
    dark = (darkness(shrunk(pixels, scale), round(2.5 * side)) > 100).astype(np.uint8)
    # Opening takes away any pen strokes that touch one.
    _, _, sizes, centres = cv2.connectedComponentsWithStats(cv2.morphologyEx(dark, cv2.MORPH_OPEN, square(side / 2)))
    widths, heights, areas = np.asarray(sizes[:, 2:], float).T
    are_marks = (areas > 0.35 * side**2) & (np.maximum(widths, heights) < 1.9 * side)
    return np.asarray((centres[are_marks] + 0.5) / scale, float)


def _grown(alignment: Alignment, marks: Points, blobs: Points) -> Alignment:
    """Outwards from the codes: each mark that is found makes the place of the next one surer."""
    while len(marks) and len(blobs):
        distances = np.linalg.norm(marks[:, None] - alignment.printed, axis=2).min(axis=1)
        nearest = int(distances.argmin())
        mark, marks = marks[nearest : nearest + 1], np.delete(marks, nearest, axis=0)
        misses = np.linalg.norm(blobs - alignment.roughly(mark), axis=1) / alignment.pixels_per_mm
        if misses.min() < _REACH + _REACH_PER_MM * distances[nearest]:
            alignment = alignment.with_points(mark, blobs[misses.argmin()])
            blobs = np.delete(blobs, misses.argmin(), axis=0)
    return alignment


def _with_ones(points: Points) -> Points:
    return np.hstack([points, np.ones((len(points), 1))])


def _basis(points: Points, anchors: Points) -> NDArray[Any]:
    """In decimetres, which keeps the system well conditioned."""
    squares = (((points[:, None] - anchors) / 100) ** 2).sum(axis=2)
    return np.hstack([squares * np.log(squares + 1e-12), _with_ones(points / 100)])
