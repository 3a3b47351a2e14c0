"""A document as HTML, printed by WeasyPrint."""

import gc
import re
from base64 import b64encode
from functools import cache
from pathlib import Path
from typing import Any

import weasyprint
from jinja2 import Environment
from markupsafe import Markup
from weasyprint.text.fonts import FontConfiguration

from generator.papers.document import Document, Margins, margins_of
from generator.papers.layout import PaperSize
from generator.templating import html_environment
from problem_bank.quantities import markup, typeface

_TEXT_SIZE = 10.5
_BETWEEN_BLOCKS = re.compile(r">\n\s*(?=<)")


def render(document: Document) -> bytes:
    pdf = _printed(document)
    # Its boxes refer to each other, and the next document is quicker in the memory that they leave.
    gc.collect(0)
    return pdf


def _printed(document: Document) -> bytes:
    html = _environment().get_template("document.html.j2").render(document=document)
    sheets = [_stylesheet(document.paper_size, margins_of(document), document.scale, document.is_paper)]
    sheets += [_headers()] * document.is_headed
    sheets += [_instructors(document.css)] if document.css else []
    # The parser would make an element of text, and a box, of every gap between tags.
    html = _BETWEEN_BLOCKS.sub(">", html)
    page = weasyprint.HTML(string=html, url_fetcher=_only_embedded_data())
    pdf: bytes = page.write_pdf(stylesheets=sheets, font_config=_fonts(), pdf_tags=document.is_tagged)
    return pdf


def _data_address(content: str | bytes, media_type: str = "image/svg+xml") -> Markup:
    encoded = b64encode(content.encode() if isinstance(content, str) else content).decode()
    return Markup(f"data:{media_type};base64,{encoded}")


@cache
def _environment() -> Environment:
    environment = html_environment(Path(__file__).parent)
    environment.filters["rich"] = lambda spans: Markup(markup.spans_to_html(spans).replace("\n", "<br>"))
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["address"] = _data_address
    return environment


@cache
def _only_embedded_data() -> Any:
    return weasyprint.URLFetcher(allowed_protocols={"data"})


@cache
def _fonts() -> Any:
    fonts = FontConfiguration()
    faces: dict[typeface.Style, str] = {
        "Regular": "",
        "Italic": "font-style: italic",
        "Bold": "font-weight: bold",
        "BoldItalic": "font-style: italic; font-weight: bold",
    }
    rules = (
        f'@font-face {{ font-family: {typeface.FAMILY}; src: url("{typeface.font_file(face).as_uri()}"); {style} }}'
        for face, style in faces.items()
    )
    weasyprint.CSS(string="".join(rules), font_config=fonts)
    return fonts


@cache
def _stylesheet(paper_size: PaperSize, margins: Margins, scale: float, is_paper: bool) -> Any:
    fixed = (Path(__file__).parent / "document.css").read_text(encoding="utf-8")
    top, side, bottom, inset = margins
    # An instructor's style sheet must not move a paper's text over its codes.
    firmly = "!important" * is_paper
    page = f"@page {{ size: {paper_size} {firmly}; margin: {top}mm {side}mm {bottom}mm {firmly} }}"
    header = f".owner {{ margin-left: {inset}mm }} .code {{ margin-right: {inset}mm }}"
    return weasyprint.CSS(string=f"{page} {header} body {{ font-size: {_TEXT_SIZE * scale}pt }} {fixed}")


@cache
def _headers() -> Any:
    return weasyprint.CSS(filename=Path(__file__).parent / "header.css")


@cache
def _instructors(css: str) -> Any:
    return weasyprint.CSS(string=css, font_config=_fonts(), url_fetcher=_only_embedded_data())
