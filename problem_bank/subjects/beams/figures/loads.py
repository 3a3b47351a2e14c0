"""Forces, couples and line loads, drawn on a beam whose axis is y = 0."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from problem_bank.drawing.figure import polar
from problem_bank.drawing.labels import extent
from problem_bank.drawing.skyline import CLEAR_OF_STEM, Callout, Skyline

_LOWEST_BAND = 7.0
_HIGHEST_BAND = 20.0
_BAND_ARROW_SPACING = 12.0
_SHORTEST_BAND_ARROW = 4.0
_COUPLE_RADIUS = 12.0
_SMALLEST_COUPLE_RADIUS = 7.5
_BESIDE_SUPPORT = 12.0
_INSET = CLEAR_OF_STEM + 0.5

Interval = tuple[float, float]


class DrawnForce(NamedTuple):
    x: float
    text: str
    is_upward: bool
    is_reaction: bool = False


class DrawnCouple(NamedTuple):
    """A couple."""

    x: float
    text: str
    is_clockwise: bool
    is_reaction: bool = False


class LoadBand(NamedTuple):
    """A line load, its intensities positive downwards."""

    left: float
    right: float
    intensities: tuple[float, float]
    texts: tuple[str, str]
    #: Whether what acts upwards pulls on the top of the beam, because a support stands under it.
    pulls: bool = False

    @property
    def is_uniform(self) -> bool:
        return math.isclose(*self.intensities)

    def overlaps(self, other: "LoadBand") -> bool:
        return self.left < other.right and other.left < self.right

    def pressing(self, sign: int) -> Iterator["LoadBand"]:
        """The parts of it that are drawn on the top of the beam (1) or on its underside (-1)."""
        if sign > 0 or not self.pulls:
            yield from self._acting(sign, pulls=False)
        if sign > 0 and self.pulls:
            yield from self._acting(-1, pulls=True)

    def _acting(self, sign: int, pulls: bool) -> Iterator["LoadBand"]:
        first, second = (sign * intensity for intensity in self.intensities)
        if first > 0 or second > 0:
            left, right = self.left, self.right
            if first < 0 or second < 0:
                zero = left + (right - left) * first / (first - second)
                left, right = (zero, right) if first < 0 else (left, zero)
            yield LoadBand(left, right, (max(first, 0), max(second, 0)), self.texts, pulls)


def add_forces(above: Skyline, below: Skyline, forces: Sequence[DrawnForce], supports: Sequence[float]) -> None:
    """Loads push on the beam, but an upward one at or beside a support pulls from above. Reactions act from below."""
    loads: dict[tuple[float, bool], list[str]] = {}
    for force in forces:
        if force.is_reaction:
            below.waiting.append(
                Callout(force.text, force.x, below.floor, "arrow in" if force.is_upward else "arrow out")
            )
        else:
            loads.setdefault((force.x, force.is_upward), []).append(force.text)
    for (x, is_upward), texts in loads.items():
        side = below if is_upward and all(abs(x - support) > _BESIDE_SUPPORT for support in supports) else above
        # Opposed loads on one support stand side by side.
        nudge = (2.5 if is_upward else -2.5) * (x in supports and (x, not is_upward) in loads)
        pulls = is_upward and side is above
        side.waiting.append(Callout(" + ".join(texts), x + nudge, side.floor, "arrow out" if pulls else "arrow in"))


def couple_radius(turns: Sequence[DrawnCouple], index: int) -> float:
    """Neighbours shrink to clear each other, and a second couple at one point goes round the first."""
    x = turns[index].x
    room = min((abs(other.x - x) / 2 - 0.5 for other in turns if other.x != x), default=_COUPLE_RADIUS)
    return max(min(room, _COUPLE_RADIUS), _SMALLEST_COUPLE_RADIUS) + 6 * sum(other.x == x for other in turns[:index])


def draw_couples(
    above: Skyline, below: Skyline, turns: Sequence[DrawnCouple], bands: Sequence[LoadBand], supports: Sequence[float]
) -> dict[Skyline, list[Interval]]:
    """Each is an arc round its point, with its head and label on the side of the beam that has more room.

    Returns the stretches that the arcs take up on each side.
    """
    taken: dict[Skyline, list[Interval]] = {above: [], below: []}
    for index, turn in enumerate(turns):
        x, radius = turn.x, couple_radius(turns, index)
        is_loaded = [
            any(part.left - radius < x < part.right + radius for band in bands for part in band.pressing(sign))
            for sign in (1, -1)
        ]
        is_free_below = is_loaded == [True, False] and x not in supports and _room(below, x) >= _INSET
        side, far_side = (below, above) if is_free_below else (above, below)
        is_top_taken = _room(side, x) < _INSET
        # The arc's back is to the left when its head, on the labelled side, points right.
        back = -1 if turn.is_clockwise == (side is above) else 1
        tail, head = (side.sign * (90 - back * angle) for angle in (135, -60 if is_top_taken else -40))
        side.figure.curved_arrow((x, 0), radius, tail, head, weight="thick" if radius > 10 else "normal")
        side.figure.dot((x, 0), 1.4)
        side.cover(x - radius - 1, x + radius + 1, radius + 1.5)
        far_side.cover(x + (0.85 * back - 0.15) * radius, x + (0.85 * back + 0.15) * radius, 0.75 * radius)
        taken[side].append((x - radius - 2, x + radius + 2))
        taken[far_side].append((x + (0.85 * back - 0.35) * radius, x + (0.85 * back + 0.35) * radius))
        # The label leans away from a line load that stops here, or else from a force's arrow.
        parts = [part for band in bands for part in band.pressing(side.sign)]
        lean = any(part.left < x <= part.right for part in parts) - any(part.left <= x < part.right for part in parts)
        side.waiting.append(Callout(turn.text, *polar((x, 0), radius, 90 - 35 * (lean or back * is_top_taken))))
    return taken


def draw_bands(side: Skyline, bands: Sequence[LoadBand], keep_clear: Sequence[Interval]) -> None:
    """The line loads on one side. One that overlaps another stands on a shelf, above the other and its label.

    Their small arrows stay out of the stretches in `keep_clear`, and the label of a uniform one stands between those.
    """
    greatest = max((abs(intensity) for band in bands for intensity in band.intensities), default=0)
    tiers: list[list[LoadBand]] = []
    parts = [part for band in bands for part in band.pressing(side.sign)]
    for band in sorted(parts, key=lambda band: band.left - band.right):
        level = max((n + 1 for n, tier in enumerate(tiers) if any(map(band.overlaps, tier))), default=0)
        if level == len(tiers):
            tiers.append([])
        tiers[level].append(band)
    for level, tier in enumerate(tiers):
        shelves = [side.height(band.left - 2, band.right + 2) + 3 if level else side.floor for band in tier]
        tops = [_draw_band(side, band, shelf, greatest, keep_clear) for band, shelf in zip(tier, shelves, strict=True)]
        higher = [band for others in tiers[level + 1 :] for band in others]
        callouts = _label_tier(side, tier, tops, [sum(stretch) / 2 for stretch in keep_clear], higher)
        if level + 1 < len(tiers):
            side.settle(callouts)


def _draw_band(
    side: Skyline, band: LoadBand, shelf: float, greatest: float, keep_clear: Sequence[Interval]
) -> tuple[float, float]:
    """Returns the heights of its two ends."""
    first, second = (
        shelf + (_LOWEST_BAND + (_HIGHEST_BAND - _LOWEST_BAND) * intensity / greatest if intensity else 0)
        for intensity in band.intensities
    )
    figure, width = side.figure, band.right - band.left
    figure.line(side.point(band.left, first), side.point(band.right, second))
    if shelf > side.floor:
        figure.line(side.point(band.left, shelf), side.point(band.right, shelf), weight="thin")
    count = max(round(width / _BAND_ARROW_SPACING), 2)
    for index in range(count + 1):
        x, height = band.left + width * index / count, first + (second - first) * index / count
        ends = side.point(x, height), side.point(x, shelf)
        if height - shelf >= _SHORTEST_BAND_ARROW and not any(left < x < right for left, right in keep_clear):
            figure.arrow(*ends[:: -1 if band.pulls else 1], weight="thin")
        elif index in (0, count):
            figure.line(*ends, weight="thin")
    side.cover(band.left, band.right, first, second)
    return first, second


def _label_tier(
    side: Skyline,
    tier: Sequence[LoadBand],
    tops: Sequence[tuple[float, float]],
    marks: Sequence[float],
    higher: Sequence[LoadBand],
) -> list[Callout]:
    """A uniform load is labelled on its widest free stretch, and a sloping one at each end that has no label yet.

    Under a `higher` load the label could be taken for that one's, so it goes there only if it has no room elsewhere.
    """
    already = len(side.waiting)
    corners = [
        (x, height, text, band)
        for band, heights in zip(tier, tops, strict=True)
        for x, height, text, intensity in zip(band[:2], heights, band.texts, band.intensities, strict=True)
        if intensity
    ]
    named = {corner[:3] for corner in corners if corner[3].is_uniform}
    for x, height, text, band in corners:
        if (x, height, text) not in named:
            named.add((x, height, text))
            is_shared = any(other[0] == x and other[1:3] != (height, text) for other in corners)
            # A stem moves in from a corner that it would share with a force or with another load's label.
            inwards = 1 if x == band.left else -1
            shifts = [inwards * _INSET * step / 2 for step in (0, 2, 3, 4, 5, 6)][is_shared:]
            shift = max(shifts, key=lambda shift: min(_room(side, x + shift), _INSET - 0.1))
            side.waiting.append(Callout(text, x, height, shift=shift))
    for band, (height, _) in zip(tier, tops, strict=True):
        if band.is_uniform:
            columns = (*marks, *(callout.column for callout in side.waiting))
            side.waiting.append(Callout(band.texts[0], _place_for_label(band, columns, higher), height))
    return side.waiting[already:]


def _place_for_label(band: LoadBand, columns: Sequence[float], higher: Sequence[LoadBand]) -> float:
    def stretches(*stops: float) -> list[Interval]:
        return list(pairwise([band.left, *sorted(x for x in stops if band.left < x < band.right), band.right]))

    in_the_open = [
        (left, right)
        for left, right in stretches(*columns, *(x for other in higher for x in (other.left, other.right)))
        if right - left > extent(band.texts[0])[0]
        and not any(other.left < right and left < other.right for other in higher)
    ]
    return sum(max(in_the_open or stretches(*columns), key=lambda ends: ends[1] - ends[0])) / 2


def _room(side: Skyline, x: float) -> float:
    return min((abs(callout.column - x) for callout in side.waiting), default=_INSET)
