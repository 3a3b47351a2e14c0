"""A document as data, laid out by document.typ. No text is ever read as Typst markup."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import typst

from generator.papers.document import Document, Logo, PrintedTable, margins_of
from generator.papers.layout import PAGE_SIZES
from problem_bank.errors import InputError
from problem_bank.quantities import typeface

_HOME = Path(__file__).parent
# Every file that Typst is handed gets parsed as source, which is quick only for a comment. So data follows a //.
_DATA = b"#let data(name) = json(read(name, encoding: none).slice(2))"
_SPECIMEN = b"""
#import "data.typ": data
#let (characters, family, style, weight) = data("specimen")
#set text(font: family, style: style, weight: weight, fallback: false, ligatures: false)
#characters.codepoints().join(" ")
"""


def render(document: Document) -> bytes:
    header = {"owner": document.owner, "code": document.code}
    whole = {**vars(document), "size": PAGE_SIZES[document.paper_size], "margins": margins_of(document)._asdict()}
    try:
        return _compiled(_source("document.typ"), is_tagged=document.is_tagged, document=whole, header=header)
    except typst.TypstError as error:
        raise InputError(f"Typst cannot print '{document.title}': {error}. Check the logo, if there is one.") from None


def specimen(characters: str, *, is_italic: bool, is_bold: bool) -> bytes:
    """A PDF whose only font is the typeface, cut down to these characters."""
    style, weight = "italic" if is_italic else "normal", "bold" if is_bold else "regular"
    return _compiled(_SPECIMEN, is_tagged=False, specimen=[characters, typeface.FAMILY, style, weight])


def _compiled(source: bytes, *, is_tagged: bool, **data: object) -> bytes:
    texts = {
        name: json.dumps(value, default=_as_data, ensure_ascii=False, check_circular=False)
        for name, value in data.items()
    }
    # Finding the system's fonts is slow, and makes the PDF differ between machines.
    compiler = _compiler(any(map(typeface.lacking, texts.values())))
    files = {name: f"//{text}".encode() for name, text in texts.items()}
    pdf: bytes = compiler.compile({"main.typ": source, "data.typ": _DATA, **files}, pdf_tags=is_tagged)
    return pdf


@cache
def _source(name: str) -> bytes:
    return (_HOME / name).read_bytes()


def _as_data(thing: object) -> object:
    if isinstance(thing, Logo):
        return list(thing.data)
    data = {"kind": type(thing).__name__, **vars(thing)}
    return data | {"headers": thing.heading_row} if isinstance(thing, PrintedTable) else data


@cache
def _compiler(with_system_fonts: bool) -> Any:
    fonts = typst.Fonts(include_system_fonts=with_system_fonts, font_paths=[typeface.FONT_FOLDER])
    return typst.Compiler(root=_HOME, font_paths=fonts)
