"""A PDF for each student: what they typed, what it earned and why, then their own worked solution."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.edition.records import Edition, Enrolment, Variant
from generator.files import file_stem
from generator.papers import passages
from generator.papers.composing import Script, Style, document
from generator.papers.document import Block, Heading, Paragraph, Rich, Table, Together, plain, rich
from generator.papers.engines import Engine, render
from generator.workers import Progress, in_parallel
from graders.marks import PartMark, StudentMark
from problem_bank.catalogue import Catalogue
from problem_bank.quantities.units import System

_VERDICTS = {
    "correct": "Correct",
    "follow_through": "Right for your earlier answers",
    "wrong": "Wrong",
    "blank": "No answer",
    "review": "Not read",
}
_LONGEST_SHOWN = 200


@dataclass(frozen=True)
class _Desk:
    style: Style
    engine: Engine
    units: System
    own_templates: dict[str, str]
    folder: Path


def write_feedback(
    folder: Path, edition: Edition, marks: Sequence[StudentMark], engine: Engine, progress: Progress
) -> list[tuple[Enrolment, str]]:
    """Each marked student with the name of their file. A student who is pending or absent gets none."""
    folder.mkdir()
    variants = {variant.code: variant for variant in edition.variants}
    desk = _Desk(
        Style(edition.title, edition.paper_size, edition.rules), engine, edition.units, edition.templates, folder
    )
    jobs = [(marked, variants[marked.code]) for marked in marks if marked.status == "marked"]
    names = in_parallel(_write, desk, jobs, progress, "Printing feedback", prints=True)
    return [(marked.student, name) for (marked, _), name in zip(jobs, names, strict=True)]


def _write(desk: _Desk, job: tuple[StudentMark, Variant]) -> str:
    marked, variant = job
    script = Script.of(marked.student, variant, Catalogue(desk.own_templates), desk.units)
    blocks: list[Block] = [Paragraph(plain(f"You scored {_out_of(marked.parts)}."))]
    for number, record, problem in script.numbered():
        parts = [part for part in marked.parts if part.problem == record.id]
        key = passages.answer_table(record, problem)
        rows = tuple(
            (label, question, plain(part.typed[:_LONGEST_SHOWN]), answer, _verdict(part))
            for (label, question, answer), part in zip(key.rows, parts, strict=True)
        )
        table = Table(("Part", "Question", "You wrote", "Answer", "Marks"), (7, 37, 18, 20, 18), rows)
        blocks.append(
            Together((Heading(plain(f"Problem {number}"), plain(_out_of(parts))), *passages.statement(record, problem)))
        )
        blocks += [table, *_remarks(parts), *passages.working(record, problem)]
    name = f"{file_stem(marked.student.id, variant.code, is_shared=True)}.pdf"
    (desk.folder / name).write_bytes(render(desk.engine, document(desk.style, script, "Feedback", blocks)))
    return name


def _out_of(parts: Sequence[PartMark]) -> str:
    return f"{round(sum(part.score for part in parts), 2):g} out of {round(sum(part.max_score for part in parts), 2):g}"


def _verdict(part: PartMark) -> Rich:
    if not part.max_score:
        return plain("Not counted")
    is_partly_right = part.verdict == "wrong" and part.score > 0
    return plain(f"{'Partly right' if is_partly_right else _VERDICTS[part.verdict]}\n{_out_of([part])}")


def _remarks(parts: Sequence[PartMark]) -> Iterator[Paragraph]:
    for part in parts:
        if part.slip:
            yield Paragraph(
                plain(f"{part.label}: your answer is what a common slip gives. ") + rich(part.slip.feedback)
            )
        if part.message:
            yield Paragraph(plain(f"{part.label}: {part.message}"))
        if part.comment:
            yield Paragraph(plain(f"{part.label}, from the marker: {part.comment}"))
