"""A document as a Word file. Its look is in styles.xml, so that one change to a style changes the whole file."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from itertools import count

from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image

from generator.papers.document import (
    POINTS_PER_MILLIMETRE,
    Banner,
    Block,
    Box,
    Boxes,
    Columns,
    Document,
    Grids,
    Heading,
    Item,
    Logo,
    Maths,
    PageBreak,
    Paragraph,
    PrintedTable,
    Rich,
    Space,
    Title,
    Together,
    plain,
)
from generator.papers.paging import EM, Ruler
from generator.papers.pictures import png_of, rasterised
from generator.papers.word import elements
from generator.papers.word.blank import blank_for
from generator.papers.word.elements import cell, row, runs
from problem_bank.drawing.picture import Picture
from problem_bank.quantities.notation.omml import equation_omml
from problem_bank.quantities.notation.tree import Equation

# In ems of our own typeface, which is narrower than Word's for equations.
_EQUATION_WIDTH = 34
_LONGEST_UNBROKEN_TABLE = 12
_LABEL_WIDTH, _BESIDE_A_BOX = 2.4 * EM, 0.4 * EM
_LOGO_WIDTH, _LOGO_HEIGHT = 70 * POINTS_PER_MILLIMETRE, 16 * POINTS_PER_MILLIMETRE


def word_of(document: Document) -> bytes:
    """Call it through `in_parallel(..., prints=True)`."""
    file, output = blank_for(document), BytesIO()
    printer = _Printer(document, file, count(1), Ruler(document.paper_size, document.scale).page_width)
    body = f"<w:body {nsdecls('w', 'wp', 'a', 'pic', 'r')}>{printer.printed(document.blocks)}</w:body>"
    # The page's size and margins stay last.
    file.element.body[:0] = parse_xml(body)
    file.save(output)
    return output.getvalue()


@dataclass(frozen=True)
class _Printer:
    document: Document
    file: WordFile
    picture_numbers: Iterator[int]
    #: In points.
    width: float
    #: Whether what it prints is kept on the page of whatever follows.
    stays: bool = False
    is_in_a_cell: bool = False

    def printed(self, blocks: Iterable[Block]) -> str:
        return "".join(map(self._printed, blocks))

    def _printed(self, block: Block) -> str:
        match block:
            case Title():
                return self._title(block)
            case Banner():
                return self._lines(("Heading1", block.text), ("Instruction", block.instruction))
            case Heading():
                aside = plain("".join(span.text for span in block.aside))
                gap = "<w:r><w:t>\u2003</w:t></w:r>" * bool(aside)
                return self._paragraph("Heading2", runs(block.text) + gap + runs(aside, "Aside", is_never_bold=True))
            case Paragraph():
                return self._paragraph("Normal", runs(block.text), stays=block.stays_with_next)
            case Item():
                return self._paragraph("Part", runs(plain(block.label), "Strong") + elements.TAB + runs(block.text))
            case Picture():
                width = min(block.width * self.document.scale, self.width)
                return self._paragraph("Figure", self._drawing(png_of(block), width, block.description))
            case Grids():
                return self._printed(block.picture)
            case Maths():
                return "".join(self._equation(equation, block.tag) for equation in block.equations)
            case PrintedTable():
                return self._ruled(block)
            case Boxes():
                return self._boxes(block)
            case Space() if block.caption:
                space = cell(self.width, self._paragraph("BoxCaption", runs(plain(block.caption))))
                return self._table("WorkingSpace", [self.width], [row([space], least_height=block.height)])
            case Columns():
                return self._columns(block)
            case Together():
                return replace(self, stays=True).printed(block.blocks[:-1]) + self._printed(block.blocks[-1])
            case PageBreak():
                return self._paragraph("Gap", layout=elements.PAGE_BREAK_BEFORE)
        return ""

    def _paragraph(self, style: str, content: str = "", *, stays: bool = False, layout: str = "") -> str:
        return elements.paragraph(style, content, stays=stays or self.stays, layout=layout)

    def _lines(self, *lines: tuple[str, Rich]) -> str:
        return "".join(self._paragraph(style, runs(text)) for style, text in lines if text)

    def _title(self, title: Title) -> str:
        logo = self.document.logo
        above = self._paragraph("Normal", self._drawing(*_fitted(logo), "Logo")) if logo else ""
        heading = self._lines(("Institution", title.institution), ("Title", title.text))
        return above + heading + self._lines(("Normal", title.facts), ("Subtitle", title.subtitle))

    def _drawing(self, png: bytes, width: float, description: str) -> str:
        relationship, image = self.file.part.get_or_add_image(BytesIO(png))
        height = width * image.px_height / image.px_width
        return elements.drawing(next(self.picture_numbers), relationship, width, height, description)

    def _equation(self, equation: Equation, tag: str) -> str:
        lines = equation_omml(equation, _EQUATION_WIDTH / self.document.scale, tag)
        return "".join(
            self._paragraph("Equation" if number == 1 else "EquationContinued", line, stays=number < len(lines))
            for number, line in enumerate(lines, 1)
        )

    def _table(self, style: str, widths: Sequence[float], rows: Iterable[str]) -> str:
        # Word would join two tables that had nothing between them, and a cell must end with a paragraph.
        after = elements.EMPTY_PARAGRAPH if self.is_in_a_cell else self._paragraph("Gap")
        return elements.table(style, widths, rows) + after

    def _ruled(self, block: PrintedTable) -> str:
        widths, rows = [self.width * share / 100 for share in block.widths], []
        for number, texts in enumerate((block.heading_row, *block.rows)):
            stays = not number or number < len(block.rows) <= _LONGEST_UNBROKEN_TABLE
            lines = [
                self._paragraph("TableText", runs(text, "" if number else "Strong"), stays=stays) for text in texts
            ]
            rows += [row(map(cell, widths, lines), is_header=not number)] if lines else []
        return self._table("Ruled", widths, rows)

    def _boxes(self, boxes: Boxes) -> str:
        has_corrections = any(box.gap for box in boxes.rows)
        after = [boxes.after - boxes.width, boxes.width] if has_corrections else [max(boxes.after, 1)]
        label = _LABEL_WIDTH * self.document.scale
        widths = [label, self.width - label - boxes.width - sum(after), boxes.width, *after]
        rows = [replace(self, stays=self.stays or box is not boxes.rows[-1])._box(box, widths) for box in boxes.rows]
        if has_corrections:
            captions = (runs(plain(text)) for text in ("", "", "", "", "Correction"))
            rows.insert(0, row(map(cell, widths, (self._paragraph("BoxCaption", one, stays=True) for one in captions))))
        return self._table("Layout", widths, rows)

    def _box(self, box: Box, widths: Sequence[float]) -> str:
        beside_its_box = "" if box.text else elements.TO_THE_RIGHT
        label = self._paragraph("TableText", runs(plain(box.label), "Strong"), layout=beside_its_box)
        text = self._paragraph("TableText", runs(box.text), layout=elements.indent("right", _BESIDE_A_BOX))
        if not box.field:
            return row([cell(widths[0], label), cell(sum(widths[1:]), text, span=len(widths) - 1)])
        frame = self._paragraph("AnswerBox")
        unit = self._paragraph("TableText", runs(box.unit), layout=elements.indent("left", _BESIDE_A_BOX))
        contents = zip(widths, (label, text, frame, unit, frame), strict=False)
        return row(cell(width, content, is_centred=True) for width, content in contents)

    def _columns(self, block: Columns) -> str:
        widths = [self.width * share / 100 for share in block.widths]
        cells = [
            cell(width, replace(self, width=width, is_in_a_cell=True).printed(column))
            for width, column in zip(widths, block.columns, strict=True)
        ]
        # LibreOffice would give an unbreakable row of tables a page of its own.
        is_breakable = any(isinstance(inner, Boxes) for inner in block.columns[0])
        return self._table("Layout", widths, [row(cells, is_breakable=is_breakable)])


def _fitted(logo: Logo) -> tuple[bytes, float]:
    """As a PNG, with its width. The library knows only some kinds of JPEG."""
    is_svg = logo.media_type == "image/svg+xml"
    image = Image.open(BytesIO(rasterised(logo.data.decode(errors="replace"), _LOGO_WIDTH) if is_svg else logo.data))
    image.convert("RGBA").save(file := BytesIO(), "PNG")
    return file.getvalue(), min(_LOGO_WIDTH, _LOGO_HEIGHT * image.width / image.height)
