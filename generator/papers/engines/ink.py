"""What finishing draws: one picture, or several blocks one below another."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import NamedTuple

from generator.papers.document import Block, Maths, Paragraph, PrintedTable
from generator.papers.engines.lettering import Lettered, lettered_paragraph, lettered_table
from generator.papers.engines.operators import bold_operators, equation_operators, operators_of
from problem_bank.drawing.equations import SIZE
from problem_bank.drawing.geometry import Bounds
from problem_bank.drawing.picture import Picture
from problem_bank.quantities.notation.lines import side_by_side

# In points.
TALLEST_TEXT = 300
_INDENT, _TAG_SIZE, _ABOVE_AN_EQUATION, _BETWEEN_BLOCKS = 12, 10.5, 3.5, 6


class Ink(NamedTuple):
    frame: Bounds
    operators: str
    description: str = ""
    #: Where it is grids to sketch on, the label of their part.
    label: str = ""

    def at(self, left: float, top: float, right: float) -> str:
        scale = (right - left) / self.frame.width
        x, y = left - scale * self.frame.left, top - scale * self.frame.top
        return f"q {scale:.4f} 0 0 {scale:.4f} {x:.2f} {y:.2f} cm {self.operators} Q\n"


@dataclass(frozen=True, slots=True)
class Strip:
    """Ink across the page, drawn down from its top left corner. It wants a `gap` above itself."""

    operators: str
    height: float
    gap: float

    def above(self, other: "Strip") -> "Strip":
        drop = self.height + other.gap
        return Strip(f"{self.operators}q 1 0 0 1 0 {-drop:.2f} cm {other.operators}Q\n", drop + other.height, self.gap)

    def ink(self, width: float) -> Ink:
        return Ink(Bounds(0, -self.height, width, 0), self.operators)


def strip_of(blocks: Sequence[Block], width: float) -> Strip | None:
    """None if any of them has to be left to the engine."""
    strips = [strip for block in blocks if (strip := _strip(block, width))]
    return reduce(Strip.above, strips) if len(strips) == len(blocks) else None


def _strip(block: Block, width: float) -> Strip | None:
    match block:
        case Paragraph():
            return _text(lettered_paragraph(block.text, width))
        case PrintedTable(is_drawable=True):
            return _text(lettered_table(block, width))
        case Picture():
            return _placed(block.frame, operators_of(block), max(width - block.width, 0) / 2, width, _BETWEEN_BLOCKS)
        case Maths():
            return _maths(block, width)
    return None


@lru_cache(maxsize=4096)
def _maths(block: Maths, width: float) -> Strip | None:
    box = side_by_side(block.equations)
    frame = Bounds(0, -box.descent * SIZE, box.width * SIZE, 0)
    equation = _placed(frame, equation_operators(box), _INDENT, width, _ABOVE_AN_EQUATION)
    if not (equation and block.tag):
        return equation
    tag = bold_operators(f"({block.tag})", width, -_TAG_SIZE, _TAG_SIZE)
    return tag and Strip(equation.operators + tag[0], equation.height, equation.gap)


def _text(text: Lettered | None) -> Strip | None:
    return Strip(text.operators, text.height, _BETWEEN_BLOCKS) if text and text.height <= TALLEST_TEXT else None


def _placed(frame: Bounds, operators: str | None, left: float, furthest: float, gap: float) -> Strip | None:
    if operators is None:
        return None
    width = min(frame.width, furthest - left)
    return Strip(Ink(frame, operators).at(left, 0, left + width), frame.height * width / frame.width, gap)
