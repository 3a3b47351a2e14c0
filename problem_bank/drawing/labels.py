"""Text in a figure, and the search for a clear place to put it."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank.drawing.geometry import Bounds, Point, Trace, encloses, lines_cross, polar
from problem_bank.drawing.marks import Mark
from problem_bank.drawing.picture import Run
from problem_bank.quantities import markup, typeface
from problem_bank.quantities.terms import Term

# A term is shown by its value. A str is markup, such as "$d$" for an unknown; "\n" starts a new line.
Label = Term | str
NamedSide = Literal[
    "right", "above right", "above", "above left", "left", "below left", "below", "below right", "centre"
]
# A number is a direction in degrees, anticlockwise from the x axis.
Side = NamedSide | float

FONT_SIZE = 9.0
LINE_HEIGHT = 1.2 * FONT_SIZE
GAP = 3.0

_DIRECTIONS: dict[NamedSide, float] = {
    "right": 0,
    "above right": 45,
    "above": 90,
    "above left": 135,
    "left": 180,
    "below left": 225,
    "below": 270,
    "below right": 315,
    "centre": 90,
}
_CLEAR_OF_INK = 1.2
_CLEAR_OF_TEXT = 1.5
# Labels side by side need more than a word's space, or they read as one.
_CLEAR_ALONG_LINE = 4.5
_FURTHEST_WITHOUT_LEADER = 9.0
# What a place costs, beside one for each point of extra distance.
_COST_PER_EIGHTH_TURN = 3.0
_COST_OF_SLIDING = 3.0
_COST_OF_LEADER = 8.0
_COST_OF_LEADER_CROSSING = 7.0
_COST_OF_COVERING_A_BODY = 25.0


class Unknown(Term):
    """A size that a figure must not give away.

    Args:
        text: Its label.
        drawn_as: How large it is drawn.

    >>> from problem_bank import quantity
    >>> Unknown("$b$", quantity(200, "mm") / 2).printed
    '$b$'
    """

    __slots__ = ("text",)

    def __init__(self, text: str, drawn_as: Term) -> None:
        self.text, self.value, self.operands = text, drawn_as.value, (drawn_as,)

    @property
    def printed(self) -> str:
        return self.text


def text_of(label: Label) -> str:
    """The markup that shows a label, with its sign."""
    return label if isinstance(label, str) else label.printed


def size_of(label: Label) -> str:
    """The markup that shows a label without its sign, for when an arrow gives the sense."""
    return label if isinstance(label, str) else label.size


def is_negative(label: Label) -> bool:
    return not isinstance(label, str) and label.value < 0


def is_shown(label: Label | None) -> bool:
    """A load that is absent or zero is left out of a figure."""
    return bool(label if label is None or isinstance(label, str) else label.value)


def spoken(label: Label) -> str:
    """A label as it goes into a figure's description."""
    return markup.to_plain(text_of(label)).replace("\n", ", ")


@lru_cache(maxsize=4096)
def extent(text: str) -> tuple[float, float]:
    """The width and height of typeset markup, in points."""
    lines = text.split("\n")
    height = (typeface.ASCENT + typeface.DESCENT) * FONT_SIZE + (len(lines) - 1) * LINE_HEIGHT
    return max(map(markup.width, lines)) * FONT_SIZE, height


class UnplacedLabel(NamedTuple):
    """A label that has yet to be placed. With `pointing`, it always has a leader, which ends on the anchor."""

    text: str
    anchor: Point
    side: Side
    gap: float
    pointing: bool = False


class Placed(NamedTuple):
    """A label in its place."""

    text: str
    box: Bounds
    leader: Mark | None = None

    def moved(self, dx: float, dy: float) -> "Placed":
        return Placed(self.text, self.box.moved(dx, dy), self.leader and self.leader.moved(dx, dy))

    def saying(self, text: str) -> "Placed":
        """Other words about the same centre."""
        box, spare = self.box, (extent(text)[0] - extent(self.text)[0]) / 2
        return Placed(text, Bounds(box.left - spare, box.bottom, box.right + spare, box.top), self.leader)

    def runs(self) -> Iterator[Run]:
        for row, line in enumerate(self.text.split("\n")):
            left = self.box.centre[0] - markup.width(line) * FONT_SIZE / 2
            yield from runs_of(markup.spans(line), left, self.box.top - typeface.ASCENT * FONT_SIZE - row * LINE_HEIGHT)


def runs_of(line: tuple[markup.Span, ...], x: float, baseline: float, size: float = FONT_SIZE) -> list[Run]:
    """A line of text that starts at `x`."""
    return [Run(x + dx, baseline + dy, text, italic, own) for dx, dy, text, italic, own in _runs(line, size)]


@lru_cache(maxsize=4096)
def _runs(line: tuple[markup.Span, ...], size: float) -> list[Run]:
    runs, x = [], 0.0
    for span in line:
        x += span.width * size
        # Renderers disagree about leading spaces, so the position accounts for them.
        if (inked := span._replace(text=span.text.lstrip())).text:
            own, y = size * (1 if span.level == "base" else markup.SCRIPT_SIZE), -markup.SCRIPT_DROP[span.level] * size
            runs.append(Run(x - inked.width * size, y, inked.text.rstrip(), span.italic, own))
    return runs


def place(requests: Sequence[UnplacedLabel], marks: Sequence[Mark], settled: Sequence[Placed]) -> list[Placed]:
    """A place for each request, in order. One that fits nowhere stays where it was asked for, as a fault."""
    page = _Page(marks, settled)
    wished = [_candidate(request, 0, 0, 0) for request in requests]
    # Labels that fit where they were asked for go first, so that a displaced one cannot displace them in turn.
    kept = [
        page.take(wish) if page.cost(request, wish) == 0 else None
        for request, wish in zip(requests, wished, strict=True)
    ]
    return [
        placed or page.take(page.cheapest(request) or wish)
        for placed, request, wish in zip(kept, requests, wished, strict=True)
    ]


class _Page:
    """The ink and text that a new label must keep clear of."""

    def __init__(self, marks: Sequence[Mark], settled: Sequence[Placed]) -> None:
        self.marks = list(marks)
        self.bodies = [mark for mark in marks if mark.fill != "none"]
        self.taken: list[Bounds] = []
        for placed in settled:
            self.take(placed)

    def take(self, placed: Placed) -> Placed:
        box = placed.box
        across, along = _CLEAR_OF_TEXT, _CLEAR_ALONG_LINE
        self.taken.append(Bounds(box.left - along, box.bottom - across, box.right + along, box.top + across))
        if placed.leader:
            self.marks.append(placed.leader)
        return placed

    def cheapest(self, request: UnplacedLabel) -> Placed | None:
        best, least = None, math.inf
        for cost, eighths, further, slide in _MOVES:
            if cost >= least:
                break
            candidate = _candidate(request, eighths, further, slide)
            cost += self.cost(request, candidate)
            if cost < least:
                best, least = candidate, cost
        return best

    def cost(self, request: UnplacedLabel, candidate: Placed) -> float:
        """Zero for a clear place, and infinite for one that is ruled out."""
        box, padded = candidate.box, candidate.box.grown(_CLEAR_OF_INK)
        left, bottom, right, top = padded
        near = [
            mark for mark in self.marks if (b := mark.box)[0] < right and left < b[2] and b[1] < top and bottom < b[3]
        ]
        if any(map(box.overlaps, self.taken)) or any(mark.crosses(padded) for mark in near):
            return math.inf
        cost = 0.0
        is_asked_inside = request.side == "centre" and box.nearest_to(request.anchor) == request.anchor
        if not is_asked_inside and any(
            body.box.overlaps(box) and encloses(body.traces, box.centre) for body in self.bodies
        ):
            cost += _COST_OF_COVERING_A_BODY
        if leader := candidate.leader:
            start, end = leader.traces[0].points
            if any(other.is_crossed_by(start, end) for other in self.taken):
                return math.inf
            if not request.pointing:
                cost += _COST_OF_LEADER_CROSSING * sum(
                    any(lines_cross((start, end), line) for trace in mark.traces for line in pairwise(trace.points))
                    for mark in self.marks
                    if mark.box.overlaps(leader.box)
                )
        return cost


def _moves() -> Iterator[tuple[float, int, float, float]]:
    """Each departure from the place asked for: its cost, eighths of a turn, extra distance and sideways slide."""
    for further in (0, 2, 5, 11, 16, 22, 30, 40, 52, 66):
        for eighths in (0, -1, 1, -2, 2, -3, 3, 4):
            for slide in (0, 0.4, -0.4, 0.8, -0.8):
                cost = further + _COST_PER_EIGHTH_TURN * abs(eighths) + _COST_OF_SLIDING * abs(slide)
                yield cost + _COST_OF_LEADER * (further > _FURTHEST_WITHOUT_LEADER), eighths, further, slide


_MOVES = sorted(_moves(), key=lambda move: move[0])


def _candidate(request: UnplacedLabel, eighths: int, further: float, slide: float) -> Placed:
    width, height = extent(request.text)
    direction = (_DIRECTIONS[request.side] if isinstance(request.side, str) else request.side) + 45 * eighths
    if request.side == "centre" and not further:
        x, y = request.anchor[0] + slide * width / 2, request.anchor[1]
    else:
        x, y = polar(request.anchor, request.gap + further, direction)
        # The box touches that point with an edge or, on a slant, with a corner.
        across, up = (0 if abs(part) < 0.25 else math.copysign(1, part) for part in polar((0, 0), 1, direction))
        x += (across or slide) * width / 2
        y += (up * (1 - abs(slide * across)) if up else slide) * height / 2
    box = Bounds(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
    if not request.pointing and further <= _FURTHEST_WITHOUT_LEADER:
        return Placed(request.text, box)
    end = box.grown(_CLEAR_OF_INK).nearest_to(request.anchor)
    start = request.anchor if request.pointing else polar(request.anchor, max(request.gap - GAP, 0) + 1, direction)
    return Placed(request.text, box, Mark((Trace((start, end)),), "thin"))
