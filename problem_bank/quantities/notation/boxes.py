"""A small box model that lays notation out. Lengths are in ems; x runs right and y down from the baseline."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from problem_bank.quantities import markup, typeface
from problem_bank.quantities.markup import SCRIPT_DROP, SCRIPT_SIZE, Span
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.notation.tree import (
    Amount,
    Fenced,
    Fraction,
    Name,
    Node,
    Operator,
    Radical,
    Raised,
    Row,
    Word,
    needs_a_gap,
)
from problem_bank.quantities.numbers import NO_BREAK_SPACE

STROKE_WIDTH = 0.05
_AXIS = 0.26
_CLEARANCE = 0.16
_THIN_SPACE = 0.1
_TALLEST_PLAIN = 1.4


class Glyphs(NamedTuple):
    x: float
    y: float
    text: str
    italic: bool
    size: float


class Stroke(NamedTuple):
    """Straight lines through the points or, if `curved`, one quadratic curve steered by the middle one."""

    points: tuple[tuple[float, float], ...]
    curved: bool = False


class MathBox(NamedTuple):
    width: float
    ascent: float = typeface.ASCENT
    descent: float = typeface.DESCENT
    glyphs: tuple[Glyphs, ...] = ()
    strokes: tuple[Stroke, ...] = ()
    #: Other boxes, each at its (x, y).
    inner: Sequence[tuple["MathBox", float, float]] = ()


def assembled(width: float, *placed: tuple[MathBox, float, float]) -> MathBox:
    """Boxes, each moved to its (x, y), as one."""
    ascent = max([box.ascent - y for box, _, y in placed])
    return MathBox(width, ascent, max([box.descent + y for box, _, y in placed]), (), (), placed)


def beside(*boxes: MathBox) -> MathBox:
    placed, x = [], 0.0
    for box in boxes:
        placed.append((box, x, 0.0))
        x += box.width
    return assembled(x, *placed) if len(boxes) > 1 else boxes[0]


def inked(whole: MathBox) -> list[tuple[MathBox, float, float]]:
    """Every box within this one that has glyphs or strokes of its own, in reading order, and where it is."""
    found = []
    waiting = [(whole, 0.0, 0.0)]
    while waiting:
        box, x, y = placed = waiting.pop()
        if box.glyphs or box.strokes:
            found.append(placed)
        for inner, dx, dy in reversed(box.inner):
            waiting.append((inner, x + dx, y + dy))
    return found


@lru_cache(maxsize=4096)
def box_of(node: Node) -> MathBox:
    match node:
        case Name():
            return _text(*markup.symbol_spans(node.symbol))
        case Amount() | Operator() | Word():
            return _text(*markup.spans(text_of(node)))
        case Row():
            return row_of(node.items)
        case Fraction():
            return _fraction(box_of(node.above), box_of(node.below))
        case Radical():
            return _radical(box_of(node.body), node.degree)
        case Raised():
            return _raised(node)
        case Fenced():
            return _fenced(box_of(node.body), node.fences)


@lru_cache(maxsize=4096)
def _text(*spans: Span) -> MathBox:
    runs = []
    x, ascent, descent = 0.0, 0.0, 0.0
    for span in spans:
        size, drop = (1.0 if span.level == "base" else SCRIPT_SIZE), SCRIPT_DROP[span.level]
        runs.append(Glyphs(x, drop, span.text.replace(" ", NO_BREAK_SPACE), span.italic, size))
        x += span.width
        ascent, descent = max(ascent, typeface.ASCENT * size - drop), max(descent, typeface.DESCENT * size + drop)
    return MathBox(x, ascent, descent, tuple(runs))


def row_of(items: tuple[Node, ...]) -> MathBox:
    boxes = [box_of(items[0])]
    for before, item in pairwise(items):
        is_function = needs_a_gap(before, item)
        if is_function or (isinstance(before, Name | Raised) and not isinstance(item, Operator | Word)):
            boxes.append(MathBox(2 * _THIN_SPACE if is_function else _THIN_SPACE))
        boxes.append(box_of(item))
    return beside(*boxes)


def _fraction(above: MathBox, below: MathBox) -> MathBox:
    width = max(above.width, below.width) + 4 * _THIN_SPACE
    bar = MathBox(width, strokes=(Stroke(((_THIN_SPACE, -_AXIS), (width - _THIN_SPACE, -_AXIS))),))
    return assembled(
        width,
        (above, (width - above.width) / 2, -_AXIS - _CLEARANCE - above.descent),
        (bar, 0, 0),
        (below, (width - below.width) / 2, -_AXIS + _CLEARANCE + below.ascent),
    )


def _radical(body: MathBox, degree: int) -> MathBox:
    top, bottom = -body.ascent - _CLEARANCE, body.descent
    hook = bottom - min(0.45 * (bottom - top), 0.9)
    start, width = 0.95, body.width + 1.1
    sign = Stroke(((0.1, hook + 0.1), (0.24, hook), (0.48, bottom), (start - 0.1, top), (width - 0.05, top)))
    placed = [(MathBox(width, 0.05 - top, bottom, strokes=(sign,)), 0.0, 0.0), (body, start, 0.0)]
    if degree > 2:
        placed.append((MathBox(0.3, 0.45, 0, (Glyphs(0, 0, str(degree), False, SCRIPT_SIZE),)), 0.12, hook - 0.14))
    return assembled(width, *placed)


def _raised(node: Raised) -> MathBox:
    base, exponent = box_of(node.base), _text(Span(node.exponent, level="sup"))
    x = base.width
    if isinstance(node.base, Name):
        # The exponent stands over a subscript, not after it.
        spans = markup.symbol_spans(node.base.symbol)
        x = 0.06 + (sum(span.width for span in spans if span.level == "base") if spans[-1].level == "sub" else x)
    lift = base.ascent - typeface.ASCENT if base.ascent + base.descent > _TALLEST_PLAIN else 0.0
    return assembled(max(base.width, x + exponent.width), (base, 0, 0), (exponent, x, -lift))


def _fenced(body: MathBox, fences: str) -> MathBox:
    if fences != "||" and body.ascent + body.descent <= _TALLEST_PLAIN:
        return beside(_text(Span(fences[0])), body, _text(Span(fences[1])))
    top, bottom = -body.ascent - 0.05, body.descent + 0.05
    width = 0.3 if fences == "||" else 0.45
    opening = {
        "()": ((0.4, top), (-0.15, (top + bottom) / 2), (0.4, bottom)),
        "[]": ((0.38, top), (0.14, top), (0.14, bottom), (0.38, bottom)),
        "||": ((0.15, top), (0.15, bottom)),
    }[fences]
    left, right = (
        MathBox(width, -top, bottom, strokes=(Stroke(points, curved=fences == "()"),))
        for points in (opening, tuple((width - x, y) for x, y in opening))
    )
    return beside(left, body, right)
