"""A document as a Word file. Its look is in styles.xml, so that one change to a style changes the whole file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from io import BytesIO

from docx.document import Document as WordFile
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_ROW_HEIGHT_RULE
from docx.oxml import OxmlElement, parse_xml
from docx.shared import Pt
from docx.table import Table as WordTable
from docx.table import _Cell, _Row
from docx.text.paragraph import Paragraph as WordParagraph
from PIL import Image

from generator.papers.document import (
    POINTS_PER_MILLIMETRE,
    Banner,
    Block,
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
    Rich,
    Space,
    Table,
    Title,
    Together,
    plain,
    printable,
)
from generator.papers.paging import EM, Ruler
from generator.papers.pictures import png_of, rasterised
from generator.papers.word.blank import blank_for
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
    _Printer(document, file, Ruler(document.paper_size, document.scale).page_width).print_all(document.blocks)
    file.save(output)
    return output.getvalue()


@dataclass(frozen=True)
class _Printer:
    document: Document
    into: WordFile | _Cell
    #: In points.
    width: float
    #: Whether what it prints is kept on the page of whatever follows.
    stays: bool = False

    def print_all(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            self._print(block)

    def _print(self, block: Block) -> None:
        match block:
            case Title():
                self._title(block)
            case Banner():
                self._lines(("Heading 1", block.text), ("Instruction", block.instruction))
            case Heading():
                heading = self._paragraph("Heading 2", block.text)
                heading.add_run("\u2003" * bool(block.aside) + _text_of(block.aside), "Aside").bold = False
            case Paragraph():
                self._paragraph("Normal", block.text, stays=block.stays_with_next)
            case Item():
                item = self._paragraph("Part")
                item.add_run(f"{block.label}\t", "Strong")
                _write(item, block.text)
            case Picture():
                width = min(block.width * self.document.scale, self.width)
                _draw(self._paragraph("Figure"), png_of(block), width, block.description)
            case Grids():
                self._print(block.picture)
            case Maths():
                for equation in block.equations:
                    self._equation(equation, block.tag)
            case Table():
                self._ruled(block)
            case Boxes():
                self._boxes(block)
            case Space() if block.caption:
                row = _row(self._table("Working Space", [self.width]))
                row.height, row.height_rule = Pt(block.height), WD_ROW_HEIGHT_RULE.AT_LEAST
                self._within(row.cells[0])._paragraph("Box Caption", plain(block.caption))
            case Columns():
                self._columns(block)
            case Together():
                replace(self, stays=True).print_all(block.blocks[:-1])
                self._print(block.blocks[-1])
            case PageBreak():
                self._paragraph("Gap").paragraph_format.page_break_before = True

    def _paragraph(
        self, style: str, text: Rich = (), run_style: str | None = None, stays: bool = False
    ) -> WordParagraph:
        paragraph = self.into.add_paragraph()
        # By its id, as the library would search all the styles for a name.
        paragraph._p.style = style.replace(" ", "")
        if stays or self.stays:
            paragraph.paragraph_format.keep_with_next = True
        _write(paragraph, text, run_style)
        return paragraph

    def _lines(self, *lines: tuple[str, Rich]) -> None:
        for style, text in lines:
            if text:
                self._paragraph(style, text)

    def _title(self, title: Title) -> None:
        if self.document.logo:
            _draw(self._paragraph("Normal"), *_fitted(self.document.logo), "Logo")
        self._lines(("Institution", title.institution), ("Title", title.text))
        self._lines(("Normal", title.facts), ("Subtitle", title.subtitle))

    def _equation(self, equation: Equation, tag: str) -> None:
        lines = equation_omml(equation, _EQUATION_WIDTH / self.document.scale, tag)
        for number, line in enumerate(lines, 1):
            paragraph = self._paragraph("Equation" if number == 1 else "Equation Continued", stays=number < len(lines))
            paragraph._p.append(parse_xml(line))

    def _table(self, style: str, widths: Sequence[float]) -> WordTable:
        table = self.into.add_table(0, len(widths))
        table.style, table.autofit = style, False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Pt(width)
        # Word would join two tables that had nothing between them. The library ends a cell with a paragraph itself.
        if not isinstance(self.into, _Cell):
            self._paragraph("Gap")
        return table

    def _within(self, cell: _Cell, *, stays: bool = False) -> "_Printer":
        """It must print something, as a cell cannot be empty."""
        cell._tc.clear_content()  # type: ignore[no-untyped-call]
        return replace(self, into=cell, width=cell.width.pt if cell.width else 0, stays=self.stays or stays)

    def _ruled(self, block: Table) -> None:
        table = self._table("Ruled", [self.width * share / 100 for share in block.widths])
        for number, texts in enumerate((block.heading_row, *block.rows)):
            if texts:
                row = _row(table, is_header=not number)
                stays = not number or number < len(block.rows) <= _LONGEST_UNBROKEN_TABLE
                for cell, text in zip(row.cells, texts, strict=True):
                    self._within(cell, stays=stays)._paragraph("Table Text", text, None if number else "Strong")

    def _boxes(self, boxes: Boxes) -> None:
        has_corrections = any(box.gap for box in boxes.rows)
        after = [boxes.after - boxes.width, boxes.width] if has_corrections else [max(boxes.after, 1)]
        label = _LABEL_WIDTH * self.document.scale
        table = self._table("Layout", [label, self.width - label - boxes.width - sum(after), boxes.width, *after])
        if has_corrections:
            for cell, text in zip(_row(table).cells, ("", "", "", "", "Correction"), strict=True):
                self._within(cell, stays=True)._paragraph("Box Caption", plain(text))
        for box in boxes.rows:
            row = _row(table)
            if not box.field:
                row.cells[1].merge(row.cells[-1])
            cells = [self._within(cell, stays=box is not boxes.rows[-1]) for cell in row.cells[: 5 if box.field else 2]]
            cells[0]._paragraph("Table Text", plain(box.label), "Strong")
            cells[1]._paragraph("Table Text", box.text).paragraph_format.right_indent = Pt(_BESIDE_A_BOX)
            if box.field:
                cells[3]._paragraph("Table Text", box.unit).paragraph_format.left_indent = Pt(_BESIDE_A_BOX)
                for frame in cells[2::2]:
                    frame._paragraph("Answer Box")
                for cell in row.cells:
                    cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER

    def _columns(self, block: Columns) -> None:
        table = self._table("Layout", [self.width * share / 100 for share in block.widths])
        # LibreOffice would give an unbreakable row of tables a page of its own.
        row = _row(table, is_breakable=any(isinstance(inner, Boxes) for inner in block.columns[0]))
        for cell, column in zip(row.cells, block.columns, strict=True):
            if column:
                self._within(cell).print_all(column)


def _row(table: WordTable, *, is_breakable: bool = False, is_header: bool = False) -> _Row:
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    row._tr.get_or_add_trPr().extend(
        map(OxmlElement, ["w:cantSplit"] * (not is_breakable) + ["w:tblHeader"] * is_header)
    )
    return row


def _text_of(text: Rich) -> str:
    return "".join(span.text for span in text)


def _write(paragraph: WordParagraph, text: Rich, style: str | None = None) -> None:
    for span in text:
        run = paragraph.add_run(printable(span.text), style)
        if span.italic:
            run.italic = True
        if span.level != "base":
            setattr(run.font, "subscript" if span.level == "sub" else "superscript", True)


def _draw(paragraph: WordParagraph, png: bytes, width: float, description: str) -> None:
    shape = paragraph.add_run().add_picture(BytesIO(png), Pt(width))
    shape._inline.docPr.set("descr", printable(description))
    # Where these are not given, LibreOffice leaves a margin, which pushes a figure out of its column.
    shape._inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))


def _fitted(logo: Logo) -> tuple[bytes, float]:
    """As a PNG, with its width. The library knows only some kinds of JPEG."""
    is_svg = logo.media_type == "image/svg+xml"
    image = Image.open(BytesIO(rasterised(logo.data.decode(errors="replace"), _LOGO_WIDTH) if is_svg else logo.data))
    image.convert("RGBA").save(file := BytesIO(), "PNG")
    return file.getvalue(), min(_LOGO_WIDTH, _LOGO_HEIGHT * image.width / image.height)
