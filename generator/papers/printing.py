"""Printing an edition: every paper and solution that is new or out of date, then the files for the whole class."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from hashlib import sha256
from itertools import chain

from pydantic import TypeAdapter, ValidationError

from generator.edition.records import Edition, Enrolment
from generator.edition.variants import Variant
from generator.files import File, Reader, paper_names
from generator.papers import pdf
from generator.papers.composing import HeldVariant, Style, owner_of, solution
from generator.papers.document import Coding, Document, PageBreak
from generator.papers.engines import Engine, render, render_each
from generator.papers.engines.finishing import Finished
from generator.papers.layout import EXTRA_SHEET, Copy, Page, Printed, digest, printing_of
from generator.papers.marker_key import marker_key
from generator.papers.paper import LARGE_PRINT, extra_sheet, padded, paper
from generator.spool import Spool
from generator.workers import Progress, batches, core_count, counting, silently, streamed
from problem_bank.catalogue import Catalogue

# What each paper was printed from, and which printing it is. Without it, everything is simply printed again.
LEDGER = ".printed.json"
_LEDGER = TypeAdapter(dict[str, tuple[str, str]])
_BATCH, _PRINTED_TOGETHER, _PILES_TO_A_CORE = 75, 12, 2
_PAPERS_TO_AN_EXTRA_SHEET, _FEWEST_EXTRA_SHEETS, _MOST_EXTRA_SHEETS = 10, 4, 50


@dataclass(frozen=True)
class Press:
    style: Style
    engine: Engine
    own_templates: dict[str, str]
    is_fillable: bool


@dataclass(frozen=True)
class _Job:
    student: Enrolment | None
    variant: Variant
    name: str
    scale: float
    coding: Coding
    with_solution: bool = True

    def file(self, folder: str = "papers") -> str:
        return f"{folder}/{self.name}.pdf"


@dataclass
class _Run:
    """A worker remembers the lengths that it has seen, so that few papers need printing twice."""

    press: Press
    longest: int
    #: The last paper's own length, by its number of page breaks and its size of print.
    lengths: dict[tuple[int, float], int] = field(default_factory=dict)

    def padding(self, job: _Job, unpadded: Document) -> int:
        """A paper in ordinary print is padded to the longest so far."""
        breaks = unpadded.blocks.count(PageBreak())
        natural = self.lengths.get((breaks, job.scale), breaks + 1)
        even = natural + natural % 2 * self.press.style.is_double_sided
        return max(even, self.longest if job.scale == 1 else 0) - natural


def print_edition(
    edition: Edition,
    press: Press,
    large_print: Collection[str],
    by_section: bool,
    earlier: Reader,
    progress: Progress,
    meanwhile: Callable[[], object] = lambda: None,
    *,
    with_answers: bool = True,
) -> Iterator[File]:
    """Each new file with its name, once. `meanwhile` is done while the workers print.

    The pages are added to `edition.printed`, so the edition is to be stored after the last file has been taken.
    There are solutions and a key only `with_answers`.
    """
    record = edition.printed = edition.printed or Printed(digest(edition.id))
    jobs = [replace(job, with_solution=with_answers) for job in _jobs(edition, record, press, large_print)]
    if by_section:
        jobs.sort(key=lambda job: (job.student is None, job.student.section if job.student else ""))
    look = sha256(repr(press).encode()).hexdigest()
    stamps = {job.name: f"{look} {job.scale} {job.coding.copy} {owner_of(job.student)}" for job in jobs}
    pages = _still_good(jobs, stamps, record, earlier)
    papers = Spool()

    def longest() -> int:
        return max((len(pages.get(job.name, ())) for job in jobs if job.scale == 1), default=0)

    def printed(waiting: list[_Job], stage: str, chore: Callable[[], object]) -> Iterator[File]:
        size = min(len(waiting) // (4 * core_count()), _PRINTED_TOGETHER) or 1
        counted = counting(len(waiting), progress)
        run = _Run(press, longest())
        results = streamed(_print, run, batches(waiting, size), counted, stage, prints=True, meanwhile=chore)
        for (finished, worked), job in zip(chain.from_iterable(results), waiting, strict=True):
            papers[job.file()], pages[job.name] = finished
            if job.with_solution:
                yield job.file("solutions"), worked

    with closing(papers):
        yield from printed([job for job in jobs if job.name not in pages], "Printing papers", meanwhile)
        length = longest()
        short = [replace(job, with_solution=False) for job in jobs if job.scale == 1 and len(pages[job.name]) < length]
        yield from printed(short, "Evening out page counts", lambda: None)
        yield from ((name, papers[name]) for name in papers.names)
        record.record([(record.copies[job.coding.copy - 1], pages[job.name]) for job in jobs])
        ledger = {job.name: (stamps[job.name], printing_of(job.coding.student, pages[job.name])) for job in jobs}
        yield LEDGER, _LEDGER.dump_json(ledger)

        names = [job.file() for job in jobs]
        yield "print.pdf", pdf.merged(_collated(names, lambda name: papers.get(name) or earlier(name), progress))
    if with_answers:
        keyed = batches(list({job.variant.code: job for job in jobs}.values()), _BATCH)
        yield "key.pdf", pdf.merged(streamed(_print_keys, press, keyed, progress, "Printing the key", prints=True))
    if press.style.is_for_booklets:
        return
    count = min(max(len(jobs) // _PAPERS_TO_AN_EXTRA_SHEET, _FEWEST_EXTRA_SHEETS), _MOST_EXTRA_SHEETS)
    codings = [Coding(record.edition, EXTRA_SHEET, n, "", press.style.is_double_sided) for n in range(1, count + 1)]
    [sheets] = streamed(_print_extra_sheets, press, [codings], silently, "", prints=True)
    record.record([(record.extra_sheets, sheets.pages)])
    yield "extra-sheets.pdf", sheets.pdf


def _jobs(edition: Edition, record: Printed, press: Press, large_print: Collection[str]) -> list[_Job]:
    """A paper keeps its copy's number for good, and a new one gets the next."""
    numbers = {(copy.variant, copy.student): number for number, copy in enumerate(record.copies, 1)}
    jobs = []
    for (student, variant), name in zip(edition.holders(), paper_names(edition), strict=True):
        owner = student.id if student else ""
        if (variant.code, owner) not in numbers:
            record.copies.append(Copy(variant.code, owner))
        number = numbers.get((variant.code, owner), len(record.copies))
        coding = Coding(record.edition, variant.code, number, owner, press.style.is_double_sided)
        jobs.append(_Job(student, variant, name, LARGE_PRINT if owner in large_print else 1.0, coding))
    return jobs


def _collated(names: list[str], read: Reader, progress: Progress) -> Iterator[bytes]:
    """Only a few piles are in memory at a time."""
    done, piles = 0, batches(names, _BATCH)
    for some in batches(piles, _PILES_TO_A_CORE * core_count()):
        held = [{name: read(name) or b"" for name in pile} for pile in some]
        for joined in streamed(_pile, None, held, silently, "", prints=True):
            progress("Collating", done := done + 1, len(piles))
            yield joined


def _pile(_: None, papers: dict[str, bytes]) -> bytes:
    return pdf.without_fields(papers)


def _still_good(jobs: list[_Job], stamps: dict[str, str], record: Printed, earlier: Reader) -> dict[str, list[Page]]:
    """The pages of each paper that needs no printing again."""
    try:
        ledger = _LEDGER.validate_json(earlier(LEDGER) or b"{}")
    except ValidationError:
        # Printing everything again mends the ledger too.
        return {}
    kept = {}
    for job in jobs:
        copy, (stamp, printing) = record.copies[job.coding.copy - 1], ledger.get(job.name, ("", ""))
        is_unchanged = stamp == stamps[job.name] and printing in copy.printings
        if is_unchanged and None not in (earlier(job.file()), earlier(job.file("solutions"))):
            kept[job.name] = record.pages(copy, printing)
    return kept


def _print(run: _Run, jobs: Sequence[_Job]) -> list[tuple[Finished, bytes]]:
    """Each one's paper and solution."""
    press, catalogue = run.press, Catalogue(run.press.own_templates)
    variants = [(job, HeldVariant.of(job.student, job.variant, catalogue, press.style.rules.dialect)) for job in jobs]
    papers = _papers(run, [(job, paper(press.style, held, scale=job.scale)) for job, held in variants])
    worked = [(solution(press.style, held), None) for job, held in variants if job.with_solution]
    solutions = iter(render_each(press.engine, worked))
    return [(each, next(solutions).pdf if job.with_solution else b"") for job, each in zip(jobs, papers, strict=True)]


def _papers(run: _Run, unpadded: list[tuple[_Job, Document]]) -> list[Finished]:
    """One whose length was guessed wrongly is printed again."""

    def copy(job: _Job, document: Document, padding: int) -> tuple[Document, Coding]:
        return replace(padded(run.press.style, document, padding), is_fillable=run.press.is_fillable), job.coding

    guesses = [(job, document, run.padding(job, document)) for job, document in unpadded]
    papers = render_each(run.press.engine, [copy(*guess) for guess in guesses])
    for index, (job, document, guess) in enumerate(guesses):
        run.lengths[document.blocks.count(PageBreak()), job.scale] = len(papers[index].pages) - guess
        if (padding := run.padding(job, document)) != guess:
            [papers[index]] = render_each(run.press.engine, [copy(job, document, padding)])
        if job.scale == 1:
            run.longest = len(papers[index].pages)
    return papers


def _print_keys(press: Press, jobs: Sequence[_Job]) -> bytes:
    catalogue = Catalogue(press.own_templates)
    variants = (HeldVariant.of(job.student, job.variant, catalogue, press.style.rules.dialect) for job in jobs)
    return render(press.engine, marker_key(press.style, variants))


def _print_extra_sheets(press: Press, codings: list[Coding]) -> Finished:
    """All of them as one file, with the pages of any one."""
    document = extra_sheet(press.style)
    sheets = render_each(press.engine, [(document, coding) for coding in codings])
    return Finished(pdf.merged(sheet.pdf for sheet in sheets), sheets[0].pages)
