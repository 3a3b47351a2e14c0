"""A document made ready for either engine, which leaves an empty link at each spot that finishing fills.

An engine takes longer over SVG than over all the rest of a document, so pictures are among the spots. So is the prose
between them, where neither a screen reader nor a style sheet needs the engine to know of it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.papers.document import (
    Block,
    Box,
    Boxes,
    Columns,
    Display,
    Document,
    Grids,
    Image,
    Maths,
    Paragraph,
    Space,
    Together,
)
from generator.papers.engines.furniture import header_operators
from generator.papers.engines.ink import TALLEST_TEXT, Ink, Strip, strip_of
from generator.papers.engines.operators import operators_of
from generator.papers.paging import Ruler
from problem_bank.drawing import geometry
from problem_bank.drawing.equations import picture_of
from problem_bank.drawing.picture import Picture
from problem_bank.drawing.svg import svg_of
from problem_bank.quantities.notation.plain import equation_text

Spot = Ink | Box | Space
# In points. A picture cannot run on to the next page, so up to this much may be left empty at a page's foot.
_TALLEST_STRIP = 130


def with_spots(document: Document) -> tuple[Document, dict[str, Spot]]:
    """The document as an engine takes it, and what belongs at each address that it links to."""
    finder = _Finder(document, Ruler(document.paper_size, document.scale).page_width / document.scale, {})
    blocks = finder.all_ready(document.blocks)
    return replace(document, blocks=blocks, is_headed=header_operators(document) is None), finder.spots


class _Finder:
    def __init__(self, document: Document, room: float, spots: dict[str, Spot]) -> None:
        """`room` is the width of the page or the column, before the document's scale."""
        self._document, self._room, self.spots = document, room, spots

    def all_ready(self, blocks: Sequence[Block], tallest: float = _TALLEST_STRIP) -> tuple[Block, ...]:
        if self._document.is_tagged or self._document.css:
            return tuple(map(self._ready, blocks))
        ready: list[Block | Strip] = []
        for passage in _passages(blocks):
            strip, last = strip_of(passage, self._room), ready[-1] if ready else None
            if strip is None:
                ready += map(self._ready, passage)
            elif isinstance(last, Strip) and last.height + strip.height <= tallest:
                ready[-1] = last.above(strip)
            else:
                ready.append(strip)
        return tuple(self._linked(each.ink(self._room)) if isinstance(each, Strip) else each for each in ready)

    def _address_of(self, spot: Spot) -> str:
        self.spots[address := f"spot:{len(self.spots)}"] = spot
        return address

    def _linked(self, ink: Ink) -> Image:
        return Image(*self._size(ink.frame), self._address_of(ink))

    def _size(self, frame: geometry.Bounds) -> tuple[float, float]:
        width = min(frame.width, self._room)
        return width, frame.height * width / frame.width

    def _image(self, picture: Picture, label: str = "") -> Image:
        operators = operators_of(picture)
        if operators is None and not label:
            return Image(*self._size(picture.frame), svg=svg_of(picture), description=picture.description)
        image = self._linked(Ink(picture.frame, operators or "", picture.description, label))
        # Where grids lie is recorded even if the engine has to draw them.
        return image if operators else replace(image, svg=svg_of(picture))

    def _ready(self, block: Block) -> Block:
        match block:
            case Together():
                return Together(self.all_ready(block.blocks, TALLEST_TEXT))
            case Columns():
                finders = (_Finder(self._document, self._room * share / 100, self.spots) for share in block.widths)
                return replace(block, columns=tuple(map(_Finder.all_ready, finders, block.columns)))
            case Picture():
                return self._image(block)
            case Grids():
                return self._image(block.picture, block.label)
            case Maths():
                description = "; ".join(map(equation_text, block.equations)) if self._document.is_tagged else ""
                return Display(self._image(picture_of(*block.equations)._replace(description=description)), block.tag)
            case Boxes():
                rows = (replace(row, address=self._address_of(row)) if row.field else row for row in block.rows)
                return replace(block, rows=tuple(rows))
            case Space():
                return replace(block, address=self._address_of(block))
        return block


def _passages(blocks: Sequence[Block]) -> Iterator[Sequence[Block]]:
    """Each block, with the paragraphs before it that stay with it."""
    start = 0
    for end, block in enumerate(blocks, 1):
        if end == len(blocks) or not (isinstance(block, Paragraph) and block.stays_with_next):
            yield blocks[start:end]
            start = end
