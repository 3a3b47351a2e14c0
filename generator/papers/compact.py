"""A problem set closely, for a worksheet or a question paper that has no boxes."""

import math
from collections.abc import Sequence

from generator.edition.variants import IssuedProblem
from generator.papers import passages
from generator.papers.document import Block, Columns, Item, Paragraph
from generator.papers.paging import Ruler
from problem_bank.drawing.picture import Picture
from problem_bank.kit.problem import Problem

# Beside text, a figure is this much of its usual size.
_SHRUNK = 0.88
# In per cent of the page's width.
_WIDEST_FIGURE, _GUTTER = 62, 3


def compact(record: IssuedProblem, problem: Problem, parts: Sequence[Item], ruler: Ruler) -> tuple[Block, ...]:
    """Its figure stands beside all its text, beside its parts or between the two, whichever is the shortest."""
    blocks = tuple(passages.statement(record, problem))
    words = next((index for index, block in enumerate(blocks) if not isinstance(block, Paragraph)), len(blocks))
    layouts = [(*blocks, *parts)]
    if isinstance(figure := next(iter(blocks[words:]), None), Picture):
        statement, data = blocks[:words], blocks[words + 1 :]
        layouts.append((*statement, *data, *beside(parts, figure, ruler)))
        if not data:
            layouts.append(beside((*statement, *parts), figure, ruler))
    return min(layouts, key=ruler.height)


def beside(text: Sequence[Block], figure: Picture, ruler: Ruler) -> tuple[Block, ...]:
    """A figure that would leave the text too little room goes beneath it."""
    share = math.ceil(100 * figure.width * _SHRUNK * ruler.scale / ruler.page_width)
    if share > _WIDEST_FIGURE or ruler.height(text) > ruler.page_height / 3:
        return (*text, figure)
    return (Columns((tuple(text), (), (figure,)), (100 - _GUTTER - share, _GUTTER, share)),)
