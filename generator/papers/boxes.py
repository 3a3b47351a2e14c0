"""The boxes that answers and names are written in: beside their questions, or together on an answer sheet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from generator.edition.variants import Answer, HandMarked
from generator.papers import passages
from generator.papers.document import (
    POINTS_PER_MILLIMETRE,
    Block,
    Box,
    Boxes,
    Columns,
    PageBreak,
    Paragraph,
    Rich,
    plain,
    rich,
)
from generator.papers.paging import EM, Ruler, joined
from problem_bank.quantities import markup
from problem_bank.quantities.dialect import Dialect

_IDENTITY = {"name": "Your name", "student_id": "Your student ID", "problem": "Problem number"}
_BOX_WIDTH, _BOX_HEIGHT, _FORMULA_WIDTH, _IDENTITY_WIDTH = (size * POINTS_PER_MILLIMETRE for size in (41, 12, 60, 110))
# Two boxes any larger would not fit across a page of large print.
_LARGEST_BOX = 1.35
# Of its usual width, the least that a box on an answer sheet has.
_NARROWEST = 0.68
# In ems.
_UNIT_WIDTH, _AROUND_A_UNIT, _BEFORE_A_BOX, _SHORT_UNIT = 4.6, 0.9, 3.1, 2.4
# In ems. Without it, a correction box would touch the next column's label.
_BETWEEN_COLUMNS = 0.6
_CONTINUED = Paragraph(plain("The answer sheet continues on the next page."))


def identity_boxes(*fields: str) -> Boxes:
    rows = tuple(Box("", plain(_IDENTITY[name]), name, spoken=_IDENTITY[name], is_identity=True) for name in fields)
    return Boxes(rows, _IDENTITY_WIDTH, _BOX_HEIGHT)


def answer_boxes(part: Answer | HandMarked, note: Rich, ruler: Ruler, dialect: Dialect) -> Boxes:
    """Beside the question or below it, whichever is the shorter. The `note` follows the question."""
    unit = passages.unit_words(part) if isinstance(part, Answer) else None
    return _answer_boxes(part.label, passages.question(part, dialect), note, unit, part.kind == "expression", ruler)


@lru_cache(maxsize=1024)
def _answer_boxes(label: str, question: Rich, note: Rich, unit: str | None, is_formula: bool, ruler: Ruler) -> Boxes:
    """Most are the same on every paper. A part that is marked by hand has None for its unit."""
    size = min(ruler.scale, _LARGEST_BOX)
    width = _FORMULA_WIDTH if is_formula else _BOX_WIDTH * size
    gap = max(_UNIT_WIDTH, markup.width(unit or "") + _AROUND_A_UNIT) * EM * ruler.scale
    asking = Box(label, question + note)
    alone = Boxes((asking,), width, _BOX_HEIGHT * size, gap + width)
    if unit is None:
        return alone
    spoken = f"{label}. {''.join(span.text for span in question)}{f' In {unit}.' * bool(unit)}"
    box = Box("", (), label, rich(unit), " ".join(spoken.split()), gap=gap)
    beside, below = (replace(box, label=label, text=asking.text),), (asking, box)
    return min((replace(alone, rows=rows) for rows in (beside, below)), key=lambda boxes: ruler.height([boxes]))


def in_columns(parts: Sequence[Boxes], room: float, ruler: Ruler) -> Iterator[Block]:
    """The `answer_boxes` without their questions. The first page has so much `room`.

    They take two columns if one would need another page, and if that leaves the boxes wide enough.
    """
    waiting, count = _narrowed(parts, 1, ruler), 1
    row = ruler.height(waiting[:1])
    if len(parts) > room // row:
        pairs = zip(narrow := _narrowed(parts, 2, ruler), parts, strict=True)
        if all(boxes.width >= _NARROWEST * usual.width for boxes, usual in pairs):
            waiting, count = narrow, 2
    while waiting:
        rows = math.ceil(len(waiting) / count)
        if rows * row > room:
            rows = int((room - ruler.height([_CONTINUED])) // row)
        columns = tuple(joined(waiting[index * rows : (index + 1) * rows]) for index in range(count))
        yield Columns(columns, (100 // count,) * count)
        waiting, room = waiting[count * rows :], ruler.page_height
        if waiting:
            yield from (_CONTINUED, PageBreak())


def _narrowed(parts: Sequence[Boxes], columns: int, ruler: Ruler) -> list[Boxes]:
    """Each box stands next to its label, and shares with its correction box what the units leave."""
    em, boxes = EM * ruler.scale, [each.rows[-1] for each in parts]
    room = replace(ruler, share=100 // columns).page_width - _BEFORE_A_BOX * em
    gap = (max(_SHORT_UNIT, *(sum(span.width for span in box.unit) for box in boxes)) + _AROUND_A_UNIT) * em
    widest = (room - gap - _BETWEEN_COLUMNS * em) / 2
    narrowed = []
    for box, usual in zip(boxes, parts, strict=True):
        width = min(usual.width, widest)
        narrowed.append(Boxes((replace(box, label=box.field, text=(), gap=gap),), width, usual.height, room - width))
    return narrowed
