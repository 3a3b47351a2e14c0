"""The two ways to make a document into a PDF."""

import io
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from typing import TYPE_CHECKING, Literal, get_args

from generator.workers import in_parallel, silently
from problem_bank.errors import InputError

if TYPE_CHECKING:
    from generator.papers.document import Coding, Document
    from generator.papers.engines.finishing import Finished

Engine = Literal["weasyprint", "typst"]

_INSTALL_PANGO = (
    "install Pango (Debian and Ubuntu: 'apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'; "
    "macOS: 'brew install pango'; Windows: MSYS2's mingw-w64-x86_64-pango)"
)


def choose_engine(wanted: str | None, notify: Callable[[str], None]) -> Engine:
    """WeasyPrint unless told otherwise, or unless it cannot load."""
    if wanted not in (None, *get_args(Engine)):
        raise InputError(f"There is no PDF engine '{wanted}'. Choose from: {', '.join(get_args(Engine))}.")
    if wanted == "typst":
        return "typst"
    try:
        # Without Pango the import prints advice of its own before it fails.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            import_module("weasyprint")
    except (OSError, ImportError):
        if wanted:
            raise InputError(f"WeasyPrint cannot load. Use --engine typst, or {_INSTALL_PANGO}.") from None
        notify(f"WeasyPrint cannot load, so Typst makes the PDFs. To use WeasyPrint, {_INSTALL_PANGO}.")
        return "typst"
    return "weasyprint"


def render_alone(engine: Engine, document: "Document") -> bytes:
    """For a caller that is not a worker."""
    return in_parallel(render, engine, [document], silently, "", prints=True)[0]


def render(engine: Engine, document: "Document") -> bytes:
    """Call it through `in_parallel(..., prints=True)`."""
    return render_each(engine, [(document, None)])[0].pdf


def render_each(engine: Engine, copies: Sequence["tuple[Document, Coding | None]"]) -> list["Finished"]:
    """Stage by stage, which is a tenth quicker than one by one. A document that is given twice is laid out once."""
    from generator.papers.engines.finishing import finished
    from generator.papers.engines.spots import with_spots

    lay_out = import_module(f"{__name__}.{engine}_engine").render
    ready = {id(document): with_spots(document) for document, _ in copies}
    laid_out = {key: lay_out(document) for key, (document, _) in ready.items()}
    return [finished(laid_out[id(document)], document, ready[id(document)][1], coding) for document, coding in copies]
