"""Work on finished PDFs, whichever engine made them."""

from collections.abc import Iterable
from contextlib import closing
from io import BytesIO
from pathlib import Path
from typing import Any

import pypdfium2

from generator.papers.document import FIELD_ADDRESS

_FIELD_STYLE = "/Helv 11 Tf 0 g"
_PRINTABLE = 4


def page_count(pdf: bytes) -> int:
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return len(document)


def with_fields(pdf: bytes, *, fillable: bool) -> bytes:
    """Each placeholder link becomes a text field, or goes if the paper is not to be `fillable`."""
    from pypdf import PdfWriter
    from pypdf.generic import ArrayObject, NameObject

    writer = PdfWriter(clone_from=BytesIO(pdf))
    fields = ArrayObject()
    for page in writer.pages:
        if not fillable:
            page.pop("/Annots", None)
        for reference in page.annotations or ():
            link = reference.get_object()
            name = str(link.pop("/A").get_object()["/URI"]).removeprefix(FIELD_ADDRESS)
            left, top, right, bottom = link["/Rect"]
            widget = {"/Subtype": "/Widget", "/FT": "/Tx", "/T": name, "/TU": name, "/F": _PRINTABLE}
            link.update(_as_pdf(widget | {"/Rect": [left, min(top, bottom), right, max(top, bottom)]}))
            link.update(_as_pdf({"/DA": None}))
            link[NameObject("/P")] = page.indirect_reference
            fields.append(reference)
    if fields:
        font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
        form = _as_pdf({"/DA": None, "/DR": {"/Font": {"/Helv": font}}})
        form[NameObject("/Fields")] = fields
        writer.root_object[NameObject("/AcroForm")] = form
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def _as_pdf(value: object) -> Any:
    from pypdf import generic

    if isinstance(value, dict):
        return generic.DictionaryObject({generic.NameObject(key): _as_pdf(item) for key, item in value.items()})
    if isinstance(value, list):
        return generic.ArrayObject(value)
    if isinstance(value, int):
        return generic.NumberObject(value)
    if value is None:
        return generic.TextStringObject(_FIELD_STYLE)
    return generic.NameObject(value) if str(value).startswith("/") else generic.TextStringObject(value)


def merge(sources: Iterable[Path | bytes], path: Path) -> None:
    """One file for the printer, without form fields."""
    with closing(pypdfium2.PdfDocument.new()) as merged:
        for source in sources:
            with closing(pypdfium2.PdfDocument(source)) as document:
                for page in document:
                    for index in reversed(range(pypdfium2.raw.FPDFPage_GetAnnotCount(page))):
                        pypdfium2.raw.FPDFPage_RemoveAnnot(page, index)
                    page.close()
                merged.import_pages(document)
        buffer = BytesIO()
        merged.save(buffer)
    path.write_bytes(buffer.getbuffer())
