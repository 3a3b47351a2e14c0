"""Work on finished PDFs, whichever engine made them."""

from collections.abc import Iterable, Mapping
from contextlib import ExitStack, closing
from io import BytesIO

import pikepdf
import pypdfium2

from generator.papers.engines.operators import FONT_NAMES
from problem_bank.errors import InputError


def without_fields(papers: Mapping[str, bytes]) -> bytes:
    """A few dozen papers, by name, as one. Each stays open until the end, so more than that go through `merged`."""
    output = BytesIO()
    with ExitStack() as stack:
        joined = stack.enter_context(pikepdf.new())
        for name, data in papers.items():
            try:
                paper = stack.enter_context(pikepdf.open(BytesIO(data), inherit_page_attributes=False))
            except pikepdf.PdfError:
                raise InputError(f"{name} is damaged. Delete it, and the next build prints it again.") from None
            for page in paper.pages:
                page.obj["/Annots"] = pikepdf.Array()
                joined.pages.append(page)
        _share_fonts(joined)
        joined.save(output, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    return output.getvalue()


def _share_fonts(pdf: pikepdf.Pdf) -> None:
    """Every paper has its own copy of the fonts that pictures are lettered in."""
    shared: dict[str, pikepdf.Object] = {}
    for page in pdf.pages:
        fonts = page.obj["/Resources"]["/Font"]
        for name in FONT_NAMES.values():
            if (font := fonts.get(name)) is not None:
                # The name of a font's subset says which glyphs it holds.
                fonts[name] = shared.setdefault(str(font["/BaseFont"]), font)


def merged(sources: Iterable[bytes]) -> bytes:
    output = BytesIO()
    with closing(pypdfium2.PdfDocument.new()) as whole:
        for source in sources:
            with closing(pypdfium2.PdfDocument(source)) as document:
                whole.import_pages(document)
        whole.save(output)
    return output.getvalue()
