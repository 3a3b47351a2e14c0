"""WordprocessingML as text, with each element's children in the order that the standard demands. Sizes are in points.

The library is far slower to build the same elements one by one.
"""

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape, quoteattr

from docx.shared import Pt

from generator.papers.document import Rich, printable
from problem_bank.quantities.markup import Span

EMPTY_PARAGRAPH = "<w:p/>"
PAGE_BREAK_BEFORE, TO_THE_RIGHT = "<w:pageBreakBefore/>", '<w:jc w:val="right"/>'
TAB = "<w:r><w:tab/></w:r>"
_LEVELS = {"base": "", "sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}
_LINE_BREAK = {"\n": '</w:t><w:br/><w:t xml:space="preserve">'}
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


def runs(text: Rich, style: str = "", *, is_never_bold: bool = False) -> str:
    shared = f'<w:rStyle w:val="{style}"/>' * bool(style) + '<w:b w:val="0"/>' * is_never_bold
    return "".join([_run(span, shared + "<w:i/>" * span.italic + _LEVELS[span.level]) for span in text])


def _run(span: Span, properties: str) -> str:
    words = f'<w:t xml:space="preserve">{escape(printable(span.text), _LINE_BREAK)}</w:t>'
    return f"<w:r><w:rPr>{properties}</w:rPr>{words}</w:r>" if properties else f"<w:r>{words}</w:r>"


def paragraph(style: str, content: str, *, stays: bool, layout: str = "") -> str:
    """One that `stays` is kept on the page of the next."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{"<w:keepNext/>" * stays}{layout}</w:pPr>{content}</w:p>'


def indent(side: str, by: float) -> str:
    return f'<w:ind w:{side}="{Pt(by).twips}"/>'


def cell(width: float, content: str, *, span: int = 1, is_centred: bool = False) -> str:
    properties = f'<w:gridSpan w:val="{span}"/>' * (span > 1) + '<w:vAlign w:val="center"/>' * is_centred
    size = f'<w:tcW w:type="dxa" w:w="{Pt(width).twips}"/>'
    return f"<w:tc><w:tcPr>{size}{properties}</w:tcPr>{content or EMPTY_PARAGRAPH}</w:tc>"


def row(cells: Iterable[str], *, is_breakable: bool = False, is_header: bool = False, least_height: float = 0) -> str:
    properties = "<w:cantSplit/>" * (not is_breakable) + "<w:tblHeader/>" * is_header
    properties += f'<w:trHeight w:val="{Pt(least_height).twips}" w:hRule="atLeast"/>' * bool(least_height)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: Sequence[float], rows: Iterable[str]) -> str:
    grid = "".join(f'<w:gridCol w:w="{Pt(width).twips}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:type="auto" w:w="0"/><w:tblLayout w:type="fixed"/>'
        '<w:tblLook w:firstColumn="1" w:firstRow="1" w:noVBand="1" w:val="04A0"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def drawing(number: int, relationship: str, width: float, height: float, description: str) -> str:
    size = f'cx="{Pt(width)}" cy="{Pt(height)}"'
    # Where the distances are not given, LibreOffice leaves a margin, which pushes a figure out of its column.
    return (
        f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr id="{number}" name="Picture {number}" descr={quoteattr(printable(description))}/>'
        '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
        f'<a:graphic><a:graphicData uri="{_PICTURE}"><pic:pic>'
        '<pic:nvPicPr><pic:cNvPr id="0" name="image.png"/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{relationship}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
