"""A document as data, laid out by document.typ. No text is ever read as Typst markup."""

import json
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path

import typst

from generator.papers.document import FIELD_ADDRESS, Document, Logo
from problem_bank.errors import InputError
from problem_bank.quantities import typeface


def render(document: Document) -> bytes:
    data = json.dumps(document, default=_as_data, ensure_ascii=False)
    # Finding the system's fonts is slow, and makes the PDF differ between machines.
    needs_other_fonts = bool(typeface.lacking(data))
    try:
        pdf = _compiler(needs_other_fonts).compile(
            sys_inputs={"document": data, "field-address": FIELD_ADDRESS}, pdf_tags=document.is_tagged
        )
    except typst.TypstError as error:
        raise InputError(f"Typst cannot print '{document.title}': {error}. Check the logo, if there is one.") from None
    assert isinstance(pdf, bytes)
    return pdf


def _as_data(thing: object) -> object:
    if isinstance(thing, Logo):
        return list(thing.data)
    if is_dataclass(thing):
        return {"kind": type(thing).__name__, **vars(thing)}
    raise TypeError(f"{type(thing).__name__} is not part of a document")


@cache
def _compiler(with_system_fonts: bool) -> typst.Compiler:
    layout = Path(__file__).parent / "document.typ"
    fonts = typst.Fonts(include_system_fonts=with_system_fonts, font_paths=[typeface.FONT_FOLDER])
    return typst.Compiler(layout, font_paths=fonts)
