"""Work on finished PDFs, whichever engine made them."""

from collections.abc import Iterable
from contextlib import ExitStack, closing
from io import BytesIO
from pathlib import Path

import pikepdf
import pypdfium2

from problem_bank.errors import InputError


def page_count(pdf: bytes) -> int:
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        return len(document)


def without_fields(papers: Iterable[Path]) -> bytes:
    """A few dozen papers as one. Each stays in memory until the end, so more than that go through `merge`."""
    output = BytesIO()
    with ExitStack() as stack:
        joined = stack.enter_context(pikepdf.new())
        for path in papers:
            try:
                paper = stack.enter_context(pikepdf.open(BytesIO(path.read_bytes())))
            except pikepdf.PdfError:
                raise InputError(f"{path} is damaged. Delete it, and the next build prints it again.") from None
            for page in paper.pages:
                page.obj["/Annots"] = pikepdf.Array()
                joined.pages.append(page)
        joined.save(output, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    return output.getvalue()


def merge(sources: Iterable[bytes], path: Path) -> None:
    with closing(pypdfium2.PdfDocument.new()) as merged:
        for source in sources:
            with closing(pypdfium2.PdfDocument(source)) as document:
                merged.import_pages(document)
        # Saved straight to the file, a full disk would go unreported.
        buffer = BytesIO()
        merged.save(buffer)
    path.write_bytes(buffer.getbuffer())
