"""A document made ready for either engine, which leaves an empty link at each spot that finishing fills.

An engine takes longer over SVG than over all the rest of a document, so pictures are among the spots.
"""

from dataclasses import replace
from typing import NamedTuple

from generator.papers.document import (
    POINTS_PER_MILLIMETRE,
    Block,
    Box,
    Boxes,
    Columns,
    Display,
    Document,
    Grids,
    Image,
    Maths,
    Space,
    Table,
    Together,
)
from generator.papers.engines.operators import operators_of
from generator.papers.engines.tables import table_picture
from generator.papers.layout import PAGE_SIZES, SIDE_MARGIN
from problem_bank.drawing.equations import picture_of
from problem_bank.drawing.picture import Picture
from problem_bank.drawing.svg import svg_of
from problem_bank.quantities.notation.plain import equation_text


class Ink(NamedTuple):
    picture: Picture
    operators: str
    #: Where it is grids to sketch on, the label of their part.
    label: str = ""

    def at(self, left: float, top: float, right: float) -> str:
        frame = self.picture.frame
        scale = (right - left) / frame.width
        x, y = left - scale * frame.left, top - scale * frame.top
        return f"q {scale:.4f} 0 0 {scale:.4f} {x:.2f} {y:.2f} cm {self.operators} Q\n"


Spot = Ink | Box | Space
# In points. A picture cannot run on to the next page.
_TALLEST_TABLE = 300


def with_spots(document: Document) -> tuple[Document, dict[str, Spot]]:
    """The document as an engine takes it, and what belongs at each address that it links to."""
    room = (PAGE_SIZES[document.paper_size][0] - 2 * SIDE_MARGIN) * POINTS_PER_MILLIMETRE / document.scale
    finder = _Finder(document, room, {})
    return replace(document, blocks=tuple(map(finder.ready, document.blocks))), finder.spots


class _Finder:
    def __init__(self, document: Document, room: float, spots: dict[str, Spot]) -> None:
        """`room` is the width of the page or the column, before the document's scale."""
        self._document, self._room, self.spots = document, room, spots

    def _address_of(self, spot: Spot) -> str:
        self.spots[address := f"spot:{len(self.spots)}"] = spot
        return address

    def _image(self, picture: Picture, label: str = "") -> Image:
        width = min(picture.width, self._room)
        height = picture.height * width / picture.width
        if (operators := operators_of(picture)) is None:
            return Image(width, height, svg=svg_of(picture), description=picture.description)
        return Image(width, height, self._address_of(Ink(picture, operators, label)))

    def ready(self, block: Block) -> Block:
        match block:
            case Together():
                return Together(tuple(map(self.ready, block.blocks)))
            case Columns():
                finders = (_Finder(self._document, self._room * share / 100, self.spots) for share in block.widths)
                pairs = zip(finders, block.columns, strict=True)
                return replace(block, columns=tuple(tuple(map(finder.ready, column)) for finder, column in pairs))
            case Picture():
                return self._image(block)
            case Grids():
                return self._image(block.picture, block.label)
            case Maths():
                description = "; ".join(map(equation_text, block.equations)) if self._document.is_tagged else ""
                return Display(self._image(picture_of(*block.equations)._replace(description=description)), block.tag)
            case Table(is_drawable=True) if not (self._document.is_tagged or self._document.css):
                picture = table_picture(block, self._room)
                if picture.height <= _TALLEST_TABLE and (drawn := self._image(picture)).address:
                    return drawn
            case Boxes():
                rows = (replace(row, address=self._address_of(row)) if row.field else row for row in block.rows)
                return replace(block, rows=tuple(rows))
            case Space():
                return replace(block, address=self._address_of(block))
        return block
