"""Every paper and solution of an edition as Word files."""

from collections.abc import Collection, Iterator
from hashlib import sha256
from typing import NamedTuple

from generator.edition.records import Edition, Enrolment
from generator.edition.variants import Variant
from generator.files import WORD_LEDGER, File, Reader, paper_names
from generator.papers.composing import HeldVariant, Style, owner_of, solution
from generator.papers.paper import LARGE_PRINT, paper
from generator.papers.word.printer import word_of
from generator.workers import Progress, streamed
from problem_bank.catalogue import Catalogue


class _Job(NamedTuple):
    name: str
    student: Enrolment | None
    variant: Variant
    scale: float


def word_files(
    edition: Edition, style: Style, large_print: Collection[str], earlier: Reader, progress: Progress
) -> Iterator[File]:
    """Those that are missing or out of date. So one that has been edited is left alone until what it says changes."""
    look = repr((style, edition.templates))
    written, stamps, waiting = set((earlier(WORD_LEDGER) or b"").split()), [], []
    for (student, variant), stem in zip(edition.holders(), paper_names(edition), strict=True):
        scale = LARGE_PRINT if student and student.id in large_print else 1.0
        for name in (f"papers/{stem}.docx", f"solutions/{stem}.docx"):
            made_from = look, name, scale, owner_of(student)
            stamps.append(sha256(repr(made_from).encode()).hexdigest().encode())
            if stamps[-1] not in written or earlier(name) is None:
                waiting.append(_Job(name, student, variant, scale))
    files = streamed(_written, (style, edition.templates), waiting, progress, "Writing Word files", prints=True)
    yield from zip((job.name for job in waiting), files, strict=True)
    yield WORD_LEDGER, b"\n".join(stamps)


def _written(shared: tuple[Style, dict[str, str]], job: _Job) -> bytes:
    style, own_templates = shared
    held = HeldVariant.of(job.student, job.variant, Catalogue(own_templates), style.rules.dialect)
    is_paper = job.name.startswith("papers/")
    return word_of(paper(style, held, scale=job.scale, is_paged=False) if is_paper else solution(style, held))
