"""What is on the pages, said once for every engine. Lengths are in points."""

from dataclasses import dataclass
from typing import NamedTuple

from generator.papers.layout import END_MARGIN, SIDE_MARGIN, PaperSize
from problem_bank.drawing.picture import Picture
from problem_bank.quantities import markup
from problem_bank.quantities.markup import Span
from problem_bank.quantities.notation.tree import Equation

Rich = tuple[Span, ...]

POINTS_PER_MILLIMETRE = 72 / 25.4


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() or letter in "\n\u00a0\u200c\u200d" else " " for letter in text)


def plain(text: str) -> Rich:
    """Text that a user wrote, in which nothing is markup."""
    return (Span(printable(text)),) if text else ()


def rich(text: str) -> Rich:
    """Text that a template wrote, with its symbols between dollar signs."""
    return markup.spans(text)


@dataclass(frozen=True)
class Title:
    text: Rich
    subtitle: Rich
    institution: Rich = ()
    #: The course, the date and so on, on one line.
    facts: Rich = ()


@dataclass(frozen=True)
class Banner:
    """It stands above some problems, and says which of them to answer."""

    text: Rich
    instruction: Rich = ()


@dataclass(frozen=True)
class Heading:
    text: Rich
    aside: Rich = ()


@dataclass(frozen=True)
class Paragraph:
    text: Rich
    stays_with_next: bool = False


@dataclass(frozen=True)
class Item:
    """A paragraph with a label hanging to its left."""

    label: str
    text: Rich


@dataclass(frozen=True)
class Image:
    """What an engine gets in place of a Picture: an address to link its room to, an SVG to draw there, or both."""

    width: float
    height: float
    address: str = ""
    svg: str = ""
    description: str = ""


@dataclass(frozen=True)
class Maths:
    """`tag` is the label of the part that the equation answers."""

    equation: Equation
    tag: str = ""
    beside: tuple[Equation, ...] = ()

    @property
    def equations(self) -> tuple[Equation, ...]:
        return self.equation, *self.beside


@dataclass(frozen=True)
class Grids:
    """Blank axes on which to sketch the part with this label."""

    picture: Picture
    label: str


@dataclass(frozen=True)
class Display:
    """What an engine gets in place of Maths."""

    image: Image
    tag: str


@dataclass(frozen=True)
class Box:
    """A line with a box to write in. Without a `field` name there is no box."""

    label: str
    text: Rich
    field: str = ""
    unit: Rich = ()
    #: What a screen reader calls the box.
    spoken: str = ""
    #: How far to its right there is a second box, for a correction. With zero there is none.
    gap: float = 0
    #: Whether it says whose the page is, in place of holding an answer.
    is_identity: bool = False
    address: str = ""


@dataclass(frozen=True)
class Boxes:
    """Boxes of one size, with the room `after` them that a unit and a correction take."""

    rows: tuple[Box, ...]
    width: float
    height: float
    after: float = 0


@dataclass(frozen=True)
class PrintedTable:
    """`widths` are the columns' shares of the page's width, in per cent. `headers` may have symbols."""

    headers: tuple[str, ...]
    widths: tuple[int, ...]
    rows: tuple[tuple[Rich, ...], ...]
    #: Whether it holds only a template's text, and may be drawn as a picture where that is quicker.
    is_drawable: bool = False

    @property
    def heading_row(self) -> tuple[Rich, ...]:
        return tuple(map(rich, self.headers))


@dataclass(frozen=True)
class Space:
    """Room for working on the problem with this number. The last on a page runs down to its foot.

    Without a caption it has no frame, and only ends the room above it.
    """

    problem: str
    caption: str
    height: float = 0
    address: str = ""


@dataclass(frozen=True)
class Together:
    """Blocks that are kept on one page if they fit on one."""

    blocks: tuple["Block", ...]


@dataclass(frozen=True)
class Columns:
    """Blocks side by side, on one page. `widths` are the columns' shares of the page's width, in per cent."""

    columns: tuple[tuple["Block", ...], ...]
    widths: tuple[int, ...]


@dataclass(frozen=True)
class PageBreak:
    pass


Block = (
    Title
    | Banner
    | Heading
    | Paragraph
    | Item
    | Picture
    | Grids
    | Image
    | Maths
    | Display
    | Boxes
    | PrintedTable
    | Space
    | Together
    | Columns
    | PageBreak
)


@dataclass(frozen=True)
class Logo:
    data: bytes
    media_type: str


@dataclass(frozen=True)
class Coding:
    """What the codes on one copy of a paper are made from."""

    edition: str
    variant: str
    copy: int
    student: str
    is_double_sided: bool


@dataclass(frozen=True)
class Document:
    title: str
    #: The name and the variant's code, which head every page.
    owner: str
    code: str
    paper_size: PaperSize
    blocks: tuple[Block, ...]
    #: Whether its margins leave room for codes.
    is_paper: bool = False
    logo: Logo | None = None
    #: How much larger than usual everything is printed.
    scale: float = 1.0
    css: str = ""
    is_tagged: bool = True
    #: Whether its boxes can be typed into.
    is_fillable: bool = True
    #: Whether an engine is to print its header, which is otherwise drawn afterwards.
    is_headed: bool = True


class Margins(NamedTuple):
    """In millimetres. The header starts `inset` from the text's edges, to leave the corners free."""

    top: float
    side: float
    bottom: float
    inset: float


def margins_of(document: Document) -> Margins:
    if document.is_paper:
        return Margins(END_MARGIN, SIDE_MARGIN, END_MARGIN, 18)
    return Margins(26 if document.owner or document.code else 14, SIDE_MARGIN, 18, 0)
