"""Printing an edition: every paper and solution that is new or out of date, then the files for the whole class."""

import json
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path

from generator.edition.problems import restored
from generator.edition.records import Edition, Enrolment, Variant
from generator.files import paper_names
from generator.papers import pdf
from generator.papers.composing import LARGE_PRINT, Script, Style, padded, paper, solution
from generator.papers.engines import Engine, render
from generator.papers.marker_key import Holder, marker_key
from generator.workers import Progress, in_parallel, silently
from problem_bank.catalogue import Catalogue
from problem_bank.quantities.units import System

# What each paper was printed from, and its length. Without it, everything is simply printed again.
LEDGER = ".printed.json"
_KEYS_IN_A_BATCH = 100


@dataclass(frozen=True)
class Press:
    style: Style
    engine: Engine
    units: System
    own_templates: dict[str, str]
    is_fillable: bool = True
    is_double_sided: bool = True

    def script(self, student: Enrolment | None, variant: Variant) -> Script:
        catalogue = Catalogue(self.own_templates)
        return Script(student, variant, [restored(record, catalogue, self.units) for record in variant.problems])


@dataclass(frozen=True)
class _Job:
    student: Enrolment | None
    variant: Variant
    name: str
    scale: float
    folder: Path
    least_pages: int = 0
    #: How many blank pages will probably bring it to its length.
    likely_padding: int = 0
    with_solution: bool = True


def print_edition(
    edition: Edition,
    press: Press,
    large_print: Collection[str],
    by_section: bool,
    folder: Path,
    staging: Path,
    progress: Progress,
) -> None:
    """New files go into `staging`; `folder` holds those of earlier builds."""
    holders = edition.holders()
    jobs = [
        _Job(student, variant, name, LARGE_PRINT if student and student.id in large_print else 1.0, staging)
        for (student, variant), name in zip(holders, paper_names(edition), strict=True)
    ]
    for kind in ("papers", "solutions"):
        (staging / kind).mkdir()
    look = sha256(repr(press).encode()).hexdigest()
    stamps = {job.name: f"{look} {job.scale} {Script(job.student, job.variant, ()).owner}" for job in jobs}
    pages = _still_good(folder, stamps)
    _print_missing(press, jobs, pages, progress)
    (staging / LEDGER).write_text(json.dumps({name: [stamps[name], pages[name]] for name in stamps}), encoding="utf-8")

    if by_section:
        jobs.sort(key=lambda job: (job.student is None, job.student.section if job.student else ""))
    files = (Path("papers", f"{job.name}.pdf") for job in jobs)
    pdf.merge((staging / file if (staging / file).exists() else folder / file for file in files), staging / "print.pdf")
    keyed = list({job.variant.code: (job.student, job.variant) for job in jobs}.values())
    batches = [keyed[start : start + _KEYS_IN_A_BATCH] for start in range(0, len(keyed), _KEYS_IN_A_BATCH)]
    pdf.merge(in_parallel(_print_keys, press, batches, silently, "", 1), staging / "key.pdf")


def _still_good(folder: Path, stamps: dict[str, str]) -> dict[str, int]:
    with suppress(OSError, ValueError, TypeError, AttributeError):
        ledger = json.loads((folder / LEDGER).read_bytes())
        return {
            name: int(pages)
            for name, (stamp, pages) in ledger.items()
            if stamps.get(name) == stamp
            and all((folder / kind / f"{name}.pdf").is_file() for kind in ("papers", "solutions"))
        }
    return {}


def _print_missing(press: Press, jobs: list[_Job], pages: dict[str, int], progress: Progress) -> None:
    """Every paper in ordinary print ends up as long as the longest."""
    ordinary = [job for job in jobs if job.scale == 1]

    def longest() -> int:
        return max((pages.get(job.name, 0) for job in ordinary), default=0)

    padding = 0
    # The first tells how long the rest will be, and loads the fonts before the workers are forked.
    if first := next((job for job in ordinary if job.name not in pages), None):
        pages[first.name], padding = _print(press, replace(first, least_pages=longest()))
    least = longest()
    waiting = [
        replace(job, least_pages=least, likely_padding=padding) if job.scale == 1 else job
        for job in jobs
        if job.name not in pages
    ]
    printed = in_parallel(_print, press, waiting, progress, "Printing papers", 2)
    pages.update((job.name, count) for job, (count, _) in zip(waiting, printed, strict=True))
    least = longest()
    short = [
        replace(job, least_pages=least, likely_padding=least - pages[job.name] + padding, with_solution=False)
        for job in ordinary
        if pages[job.name] < least
    ]
    in_parallel(_print, press, short, progress, "Evening out page counts", 2)
    pages.update((job.name, least) for job in short)


def _print(press: Press, job: _Job) -> tuple[int, int]:
    """How many pages the paper has, and how many of them are padding."""
    script = press.script(job.student, job.variant)
    unpadded = paper(press.style, script, scale=job.scale)
    printed = render(padded(unpadded, job.likely_padding), press.engine)
    natural = pdf.page_count(printed) - job.likely_padding
    pages = max(job.least_pages, natural + natural % 2 * press.is_double_sided)
    if pages - natural != job.likely_padding:
        printed = render(padded(unpadded, pages - natural), press.engine)
    (job.folder / "papers" / f"{job.name}.pdf").write_bytes(pdf.with_fields(printed, fillable=press.is_fillable))
    if job.with_solution:
        (job.folder / "solutions" / f"{job.name}.pdf").write_bytes(render(solution(press.style, script), press.engine))
    return pages, pages - natural


def _print_keys(press: Press, holders: list[Holder]) -> bytes:
    return render(marker_key(press.style, holders), press.engine)
