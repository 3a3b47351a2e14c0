"""A document as data, laid out by document.typ. No text is ever read as Typst markup."""

import json
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

import typst

from generator.papers.document import FIELD_ADDRESS, Document, Logo
from problem_bank.errors import InputError
from problem_bank.quantities import typeface

_LAYOUT = Path(__file__).with_name("document.typ")
_SPECIMEN = b"""
#let (characters, family, style) = json("document.json")
#set text(font: family, style: style, fallback: false, ligatures: false)
#characters.codepoints().join(" ")
"""


def render(document: Document) -> bytes:
    data = json.dumps({**vars(document), "field_address": FIELD_ADDRESS}, default=_as_data, ensure_ascii=False)
    try:
        return _compiled(_LAYOUT.read_bytes(), data, is_tagged=document.is_tagged)
    except typst.TypstError as error:
        raise InputError(f"Typst cannot print '{document.title}': {error}. Check the logo, if there is one.") from None


def specimen(characters: str, *, italic: bool) -> bytes:
    """A PDF whose only font is the typeface, cut down to these characters."""
    data = json.dumps([characters, typeface.FAMILY, "italic" if italic else "normal"])
    return _compiled(_SPECIMEN, data, is_tagged=False)


def _compiled(source: bytes, data: str, *, is_tagged: bool) -> bytes:
    # Finding the system's fonts is slow, and makes the PDF differ between machines.
    compiler = _compiler(bool(typeface.lacking(data)))
    pdf: bytes = compiler.compile({"main.typ": source, "document.json": data.encode()}, pdf_tags=is_tagged)
    return pdf


def _as_data(thing: object) -> object:
    if isinstance(thing, Logo):
        return list(thing.data)
    if is_dataclass(thing):
        return {"kind": type(thing).__name__, **vars(thing)}
    raise TypeError(f"{type(thing).__name__} is not part of a document")


@cache
def _compiler(with_system_fonts: bool) -> Any:
    fonts = typst.Fonts(include_system_fonts=with_system_fonts, font_paths=[typeface.FONT_FOLDER])
    return typst.Compiler(root=_LAYOUT.parent, font_paths=fonts)
