"""Sharing a paper's problems among its pages, and each page's spare room among its problems.

Heights are estimated, in points, as an engine knows them only by laying a paper out twice. A wrong guess costs some
paper and nothing else: the engine still breaks a page that is full, and finishing stretches its last working space.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from generator.papers.document import (
    POINTS_PER_MILLIMETRE,
    Banner,
    Block,
    Box,
    Boxes,
    Columns,
    Grids,
    Heading,
    Item,
    Maths,
    PageBreak,
    Paragraph,
    PrintedTable,
    Rich,
    Space,
    Title,
    Together,
)
from generator.papers.layout import END_MARGIN, PAGE_SIZES, SIDE_MARGIN, PaperSize
from problem_bank.drawing.equations import picture_of
from problem_bank.drawing.picture import Picture
from problem_bank.quantities import typeface

# At the usual size of print.
EM, _LINE, _GAP, _HEADING, _TITLE, _LABEL, _AROUND_A_BOX = 10.5, 14, 7, 38, 50, 25, 13
_LOGO = 55
# Of a line's width, what words fill before the next will not fit.
_FILLED = 0.93
# A problem that lacks less working space than this gets no page for the rest.
_BEARABLE_SHORTAGE = 35 * POINTS_PER_MILLIMETRE


class Asked(NamedTuple):
    """A problem to lay out. Each of its `parts` stays on one page; `space` has the least height that it should get."""

    lead: tuple[Block, ...]
    parts: Sequence[tuple[Block, ...]]
    space: Space


@dataclass(frozen=True)
class Ruler:
    paper_size: PaperSize
    scale: float
    has_logo: bool = False
    #: Of the page's width, in per cent.
    share: int = 100

    @property
    def page_height(self) -> float:
        return (PAGE_SIZES[self.paper_size][1] - 2 * END_MARGIN) * POINTS_PER_MILLIMETRE

    @property
    def page_width(self) -> float:
        return (PAGE_SIZES[self.paper_size][0] - 2 * SIDE_MARGIN) * POINTS_PER_MILLIMETRE * self.share / 100

    def height(self, blocks: Iterable[Block]) -> float:
        return sum(map(self._height, blocks))

    def _height(self, block: Block) -> float:
        match block:
            case Together():
                return self.height(block.blocks)
            case Paragraph():
                return self._text_height(block.text, self.page_width) + _GAP * self.scale
            case Item():
                return self._text_height(block.text, self.page_width - _LABEL * self.scale) + _GAP / 2 * self.scale
            case Columns():
                pairs = zip(block.columns, block.widths, strict=True)
                return max(replace(self, share=share).height(column) for column, share in pairs)
            case Banner():
                return self.height(map(Paragraph, (block.text, block.instruction))) + _GAP * self.scale
            case Boxes():
                return sum(self._row_height(block, row) for row in block.rows)
            case PrintedTable():
                return sum(self._cells_height(block, row) for row in (block.heading_row, *block.rows)) + EM
            case Picture():
                return block.height * min(self.scale, self.page_width / block.width) + 1.5 * _GAP * self.scale
            case Grids():
                return self._height(block.picture)
            case Maths():
                return self._height(picture_of(*block.equations))
            case Heading():
                return _HEADING * self.scale
            case Title():
                lines = (Paragraph(text) for text in (block.institution, block.facts) if text)
                return _TITLE * self.scale + _LOGO * self.has_logo + self.height(lines)
        return 0

    def _row_height(self, boxes: Boxes, row: Box) -> float:
        width = self.page_width - _LABEL * self.scale - (boxes.width + boxes.after + _GAP) * bool(row.field)
        text = self._text_height(row.text, max(width, EM))
        return max(text, boxes.height) + _AROUND_A_BOX * self.scale if row.field else text + _GAP * self.scale

    def _cells_height(self, table: PrintedTable, row: Sequence[Rich]) -> float:
        widths = (self.page_width * share / 100 for share in table.widths)
        return max(map(self._text_height, row, widths), default=0) + _GAP / 2 * self.scale

    def _text_height(self, text: Rich, width: float) -> float:
        return _line_count(text, width / (EM * self.scale)) * _LINE * self.scale


@lru_cache(maxsize=1024)
def _line_count(text: Rich, ems: float) -> int:
    lines = [0.0]
    for span in text:
        first, *rest = (typeface.width(piece, italic=span.italic) for piece in span.text.split("\n"))
        lines[-1:] = [lines[-1] + first, *rest]
    return sum(math.ceil(width / (ems * _FILLED)) for width in lines)


def joined(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """With neighbouring boxes of one size as one block, which is set more closely."""
    found: list[Block] = []
    for block in blocks:
        last = found[-1] if found else None
        if isinstance(last, Boxes) and isinstance(block, Boxes) and last.after == block.after:
            found[-1] = replace(last, rows=last.rows + block.rows)
        else:
            found.append(block)
    return tuple(found)


def paged(front: Sequence[Block], problems: Iterable[Asked], ruler: Ruler) -> list[Block]:
    """`front` is what stands above the first problem, on its page."""
    pager = _Pager(ruler, list(front), ruler.height(front))
    for problem in problems:
        pager.add(problem)
    return [*pager.done, *pager.filled()]


def flowing(front: Sequence[Block], problems: Iterable[Asked]) -> list[Block]:
    """One after another, each with just the working space that it needs."""
    blocks = list(front)
    for lead, parts, space in problems:
        blocks += [Together(joined(chain(lead, *parts))), space]
    return blocks


def evenly_paged(groups: Sequence[Block], ruler: Ruler) -> list[Block]:
    """On as few pages as hold them, with about as much on each, so that none has a stray line to itself."""
    total = ruler.height(groups)
    share = total / math.ceil(total / ruler.page_height)
    blocks: list[Block] = []
    used, turn = 0.0, share
    for group in groups:
        height = ruler.height([group])
        if blocks and used + height / 2 > turn:
            blocks.append(PageBreak())
            turn += share
        blocks.append(group)
        used += height
    return blocks


class _Pager:
    def __init__(self, ruler: Ruler, page: list[Block], used: float) -> None:
        self.ruler, self.page, self.used = ruler, page, used
        self.done: list[Block] = []

    @property
    def room(self) -> float:
        return self.ruler.page_height - self.used

    def add(self, problem: Asked) -> None:
        space, lead = problem.space, self.ruler.height(problem.lead)
        whole = lead + sum(map(self.ruler.height, problem.parts)) + space.height
        # Below a title a problem starts if its statement fits, as that page would otherwise be all but empty.
        if self.page and (whole if isinstance(self.page[-1], Space) else lead) > self.room:
            self._turn()
        owed = space.height
        for piece in self._pieces(problem):
            height = self.ruler.height(piece)
            if self.page and self.room < height <= self.ruler.page_height:
                owed -= max(self.room, 0)
                self._turn(space)
            self.page.append(Together(piece))
            self.used += height
        self.used %= self.ruler.page_height
        while owed - self.room > _BEARABLE_SHORTAGE:
            owed -= self.room
            self._turn(space)
        # A page that starts with working is left to it.
        height = max(owed, space.height / 2) if self.page else self.room
        self.page.append(replace(space, height=height))
        self.used += height

    def _pieces(self, problem: Asked) -> list[tuple[Block, ...]]:
        """Each holds as many parts as fit on a page."""
        pieces = [problem.lead]
        used = self.used + self.ruler.height(problem.lead)
        for index, part in enumerate(problem.parts):
            used += (height := self.ruler.height(part))
            if (used > self.ruler.page_height and (index or self.page)) or (index and isinstance(part[-1], Grids)):
                pieces.append(part)
                used = height
            else:
                pieces[-1] += part
        return list(map(joined, pieces))

    def _turn(self, *ending: Space) -> None:
        self.page += ending
        self.done += [*self.filled(), PageBreak()]
        self.page, self.used = [], 0

    def filled(self) -> list[Block]:
        """The page. Its last working space takes no room of its own, so that it is never pushed on to the next."""
        *blocks, last = self.page
        spaces = sum(isinstance(block, Space) and bool(block.caption) for block in self.page)
        share = max(self.room, 0) / max(spaces, 1)
        for index, block in enumerate(blocks):
            if isinstance(block, Space) and block.caption:
                blocks[index] = replace(block, height=block.height + share)
        return [*blocks, replace(last, height=0) if isinstance(last, Space) else last]
