"""Pages of the first release. Their one code holds only the variant, so a page is known by its likeness to the PDF."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import count, takewhile
from typing import Any, NamedTuple

import cv2
import numpy as np

from generator.papers.layout import END_MARGIN, SIDE_MARGIN, PagePlace
from graders.intake.scans.alignment import Alignment, shrunk, square
from graders.intake.scans.boxes import area
from graders.intake.scans.codes import Code, Points
from graders.intake.scans.format_1_papers import EarlyPaper, front_of, read_paper
from graders.intake.scans.originals import Original, Originals
from graders.intake.scans.pages import Grey
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM as SCALE
from graders.intake.scans.writing import dark_of, shows

_MATCHING_SCALE, _FEATURES, _FEWEST_MATCHES, _DISTINCT = 4, 2500, 40, 0.8
# In millimetres.
_SLACK, _SPACING = 1.5, 25
_OWNER = PagePlace("identity", "", SIDE_MARGIN - 1, 12, 116, 12)
_PAPERS_AT_HAND = 8
_SURE_OF_OWNER = 1.5


class _Features(NamedTuple):
    points: Points
    descriptors: Any


class EarlyOriginals:
    def __init__(self, originals: Originals) -> None:
        self._originals = originals
        self._paper = lru_cache(_PAPERS_AT_HAND)(self._read_paper)
        self._owners = cache(self._read_owners)

    def of(self, pixels: Grey, codes: Sequence[Code]) -> Original | None:
        """None if its PDF is not to be had."""
        variant, names = codes[0].text, self._originals.names[codes[0].text]
        student = next(iter(names if len(names) == 1 else self._owners(variant)), None)
        if student is None or not (original := self._matched(pixels, codes[0], student)):
            return None
        if len(names) == 1:
            return original
        owner = self._owner(pixels, original) if original.alignment else None
        if owner is None:
            original.student, original.copy = "", ""
        return original if owner in (None, student) else self._matched(pixels, codes[0], owner)

    def _files(self, variant: str, student: str) -> Iterator[bytes]:
        name, read = self._originals.names[variant][student], self._originals.files
        yield from filter(None, takewhile(bool, (read(f"replaced-papers/{name}-{n}.pdf") for n in count(1))))
        yield from filter(None, [read(f"papers/{name}.pdf")])

    def _read_paper(self, variant: str, student: str) -> tuple[EarlyPaper, dict[int, _Features]] | None:
        problems = next(one.problems for one in self._originals.edition.variants if one.code == variant)
        labels = [answer.label for problem in problems for answer in problem.answers]
        paper = next(filter(None, (read_paper(data, variant, labels) for data in self._files(variant, student))), None)
        return paper and (paper, dict(enumerate(map(_features, paper.pictures), 1)))

    def _matched(self, pixels: Grey, code: Code, student: str) -> Original | None:
        if not (found := self._paper(code.text, student)):
            return None
        paper, features = found
        rough = _by_code(paper.code, code.corners)
        seen = _features(255 - dark_of(rough.flattened(pixels, paper.size, SCALE)))
        fits = {number: _matches(own, seen) for number, own in features.items()}
        original = Original(code.text, student, f"{code.text}:{student}", paper.pages, 0, paper.size, rough)
        for number in sorted(fits, key=lambda number: -len(fits[number][0]))[:2]:
            printed, at = fits[number]
            if len(printed) >= _FEWEST_MATCHES:
                fine = Alignment(*_thinned(printed, rough.on_scan(at))).with_points(paper.code, code.corners)
                if shows(dark_of(fine.flattened(pixels, paper.size, SCALE)), paper.pictures[number - 1]):
                    original.alignment, original.unwritten = fine, paper.pictures[number - 1]
                    original.number = number if number in paper.pages else 0
                    break
        return original

    def _read_owners(self, variant: str) -> dict[str, Grey]:
        """The name at the head of each copy of a version."""
        return {
            student: 255 - front[2][area(_OWNER)]
            for student in self._originals.names[variant]
            if (front := next(filter(None, (front_of(data, variant) for data in self._files(variant, student))), None))
        }

    def _owner(self, pixels: Grey, original: Original) -> str | None:
        """Whose name fits the page's head, if it fits clearly better than any other where the two differ."""
        assert original.alignment
        head = dark_of(original.alignment.flattened(pixels, (original.size[0], END_MARGIN + 5), SCALE))
        head, names = head[area(_OWNER, 4, 4)], self._owners(original.variant)
        fits = {
            student: cv2.minMaxLoc(cv2.matchTemplate(head, name, cv2.TM_CCOEFF_NORMED))
            for student, name in names.items()
        }
        best, *others = sorted(fits, key=lambda student: -fits[student][1])
        _, likeness, _, (x, y) = fits[best]
        seen = head[y : y + len(names[best]), x : x + names[best].shape[1]]
        for other in others[:3]:
            own, rival = (cv2.blur(names[student], (3, 3)).astype(float) for student in (best, other))
            differ = cv2.dilate((np.abs(own - rival) > 40).astype(np.uint8), square(3)) > 0
            scaled = cv2.blur(seen, (3, 3)) * own.sum() / max(float(seen[own > 0].sum()), 1)
            if ((scaled - rival)[differ] ** 2).sum() <= _SURE_OF_OWNER * ((scaled - own)[differ] ** 2).sum():
                return None
        return best if likeness > 0.6 else None


def _by_code(printed: Points, seen: Points) -> Alignment:
    """Only turned and scaled: a shear that is measured on one small code would be far out across the page."""
    matrix = np.asarray(cv2.estimateAffinePartial2D(printed, seen, method=cv2.LMEDS)[0], float)
    return Alignment(printed, printed @ matrix[:, :2].T + matrix[:, 2])


def _features(page: Grey) -> _Features:
    """Below the head, which is the same on every page."""
    small = shrunk(page, _MATCHING_SCALE / SCALE)
    small[: round(END_MARGIN - 3) * _MATCHING_SCALE] = 255
    points, descriptors = cv2.ORB.create(_FEATURES, nlevels=4).detectAndCompute(small, None)
    return _Features((np.array([point.pt for point in points]).reshape(-1, 2) + 0.5) / _MATCHING_SCALE, descriptors)


def _matches(printed: _Features, seen: _Features) -> tuple[Points, Points]:
    """The pairs of points that one perspective explains."""
    nothing = np.empty((0, 2)), np.empty((0, 2))
    if min(len(printed.points), len(seen.points)) < _FEWEST_MATCHES:
        return nothing
    nearest = cv2.BFMatcher(cv2.NORM_HAMMING).knnMatch(printed.descriptors[::2], seen.descriptors, 2)
    pairs = [(2 * one.queryIdx, one.trainIdx) for one, other in nearest if one.distance < _DISTINCT * other.distance]
    if len(pairs) < _FEWEST_MATCHES:
        return nothing
    own, theirs = (
        found.points[list(indexes)] for found, indexes in zip((printed, seen), zip(*pairs, strict=True), strict=True)
    )
    matrix, fit = cv2.findHomography(own, theirs, cv2.RANSAC, _SLACK)
    return nothing if matrix is None else (own[fit.ravel() > 0], theirs[fit.ravel() > 0])


def _thinned(printed: Points, seen: Points) -> tuple[Points, Points]:
    """The mean of the pairs in each square of a grid, which evens out their errors."""
    cells = np.unique(printed // _SPACING, axis=0, return_inverse=True)[1].ravel()
    groups = [cells == cell for cell in range(cells.max() + 1) if (cells == cell).sum() > 2]
    return np.array([printed[one].mean(axis=0) for one in groups]), np.array([seen[one].mean(axis=0) for one in groups])
