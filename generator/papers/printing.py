"""Printing an edition: every paper and solution that is new or out of date, then the files for the whole class."""

import json
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path

from generator.edition.records import Edition, Enrolment, Variant
from generator.files import paper_names
from generator.papers import pdf
from generator.papers.composing import LARGE_PRINT, Script, Style, padded, paper, solution
from generator.papers.engines import Engine, render
from generator.papers.marker_key import Holder, marker_key
from generator.workers import Progress, in_parallel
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
    is_fillable: bool
    is_double_sided: bool


@dataclass(frozen=True)
class _Job:
    student: Enrolment | None
    variant: Variant
    name: str
    scale: float
    with_solution: bool = True


@dataclass
class _Run:
    """A worker remembers the lengths that it has seen, so that few papers need printing twice."""

    press: Press
    staging: Path
    longest: int
    padding: int = 0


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
    jobs = [
        _Job(student, variant, name, LARGE_PRINT if student and student.id in large_print else 1.0)
        for (student, variant), name in zip(edition.holders(), paper_names(edition), strict=True)
    ]
    if by_section:
        jobs.sort(key=lambda job: (job.student is None, job.student.section if job.student else ""))
    for kind in ("papers", "solutions"):
        (staging / kind).mkdir()
    look = sha256(repr(press).encode()).hexdigest()
    stamps = {job.name: f"{look} {job.scale} {Script(job.student, job.variant, ()).owner}" for job in jobs}
    pages = _still_good(folder, stamps)

    def run() -> _Run:
        return _Run(press, staging, max((pages.get(job.name, 0) for job in jobs if job.scale == 1), default=0))

    keyed = list({job.variant.code: (job.student, job.variant) for job in jobs}.values())
    batches = [keyed[start : start + _KEYS_IN_A_BATCH] for start in range(0, len(keyed), _KEYS_IN_A_BATCH)]
    waiting = [job for job in jobs if job.name not in pages]
    counts = in_parallel(_print, run(), waiting, progress, "Printing papers", prints=True)
    pages.update(zip((job.name for job in waiting), counts, strict=True))
    evening = run()
    short = [replace(job, with_solution=False) for job in jobs if job.scale == 1 and pages[job.name] < evening.longest]
    counts = in_parallel(_print, evening, short, progress, "Evening out page counts", prints=True)
    pages.update(zip((job.name for job in short), counts, strict=True))
    (staging / LEDGER).write_text(json.dumps({name: [stamps[name], pages[name]] for name in stamps}), encoding="utf-8")

    pdf.merge(in_parallel(_print_keys, press, batches, progress, "Printing the key", prints=True), staging / "key.pdf")
    files = (Path("papers", f"{job.name}.pdf") for job in jobs)
    pdf.merge((staging / file if (staging / file).exists() else folder / file for file in files), staging / "print.pdf")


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


def _print(run: _Run, job: _Job) -> int:
    """How many pages the paper has. One in ordinary print is padded to the longest so far."""
    press = run.press
    script = Script.of(job.student, job.variant, Catalogue(press.own_templates), press.units)
    unpadded = paper(press.style, script, scale=job.scale)
    printed = render(press.engine, padded(unpadded, run.padding))
    natural = pdf.page_count(printed) - run.padding
    pages = natural + natural % 2 * press.is_double_sided
    if job.scale == 1:
        pages = run.longest = max(pages, run.longest)
    if pages - natural != run.padding:
        run.padding = pages - natural
        printed = render(press.engine, padded(unpadded, run.padding))
    (run.staging / "papers" / f"{job.name}.pdf").write_bytes(pdf.with_fields(printed, fillable=press.is_fillable))
    if job.with_solution:
        worked = render(press.engine, solution(press.style, script))
        (run.staging / "solutions" / f"{job.name}.pdf").write_bytes(worked)
    return pages


def _print_keys(press: Press, holders: list[Holder]) -> bytes:
    return render(press.engine, marker_key(press.style, holders))
