"""Files that take a PDF engine or worker processes to make. A server calls these through `Site.in_helper_process`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from logging import getLogger
from pathlib import Path

from generator.assignment.loading import Assignment
from generator.building import files_of
from generator.edition.issuing import issue
from generator.edition.neighbours import Neighbour
from generator.edition.records import Edition, Enrolment, parse_edition
from generator.files import File, paper_names
from generator.lms.banks import zipped
from generator.lms.exporting import exported
from generator.papers.composing import HeldVariant, Style
from generator.papers.engines import Engine, choose_engine, render_alone
from generator.papers.paper import paper
from generator.roster import Student
from generator.workers import silently
from graders.marks import StudentMark
from graders.results.feedback import feedback_files
from loadcase.course_folder import neighbours_of
from loadcase.folders import reader_of
from loadcase.web.course.assignments.work import IssuedWork
from problem_bank.catalogue import Catalogue

# Someone is waiting for the file, and this engine is the quicker by far.
_ENGINE: Engine = "typst"
_FOR_STUDENTS = ("papers/", "print.pdf", "extra-sheets.pdf")


def own_paper(edition: Edition, issued: IssuedWork, student: Enrolment) -> bytes:
    held = HeldVariant.of(student, issued.variant, Catalogue(edition.templates), edition.rules.dialect)
    space = {record.id: 50.0 for record in issued.variant.problems}
    style = Style(edition.title, edition.paper_size, edition.rules, issued.instructions, space)
    document = replace(paper(style, held), is_fillable=False)
    return render_alone(_ENGINE, document)


def own_feedback(edition: Edition, issued: IssuedWork, marked: StudentMark) -> bytes:
    drawn = {part.label for record in issued.variant.problems for part in record.parts if part.kind == "diagrams"}
    parts = [replace(part, typed="Diagrams") if part.typed and part.label in drawn else part for part in marked.parts]
    edition = replace(edition, variants=[issued.variant])
    [printed] = feedback_files(edition, [replace(marked, parts=parts)], _ENGINE, silently)
    return printed.pdf


def drawn_set(
    assignment: Assignment, students: Sequence[str], count: int, earlier: Sequence[str], folder: Path | None
) -> tuple[Edition, list[str]]:
    """Apart from the `earlier` sets, and from the editions in the course folder; with notes on what is not."""
    notes: list[str] = []
    neighbours = (Neighbour("a set", parse_edition("A stored set of papers", record.encode())) for record in earlier)
    roster = [Student(student, "") for student in students]
    others = chain(neighbours, _in_folder(folder))
    return issue(assignment, roster, count, None, silently, notes.append, neighbours=others), notes


def papers(
    assignment: Assignment, edition: Edition, folder: Path | None, for_staff: bool
) -> tuple[bytes, Edition, list[bytes]]:
    """What `loadcase build` writes, zipped, or only what students may see of it; the edition as printed; each paper."""
    notes: list[str] = []
    engine = choose_engine(None, notes.append) if assignment.file.css else _ENGINE
    beside = reader_of(folder) if folder else lambda name: None
    files = dict(
        files_of(assignment, edition, engine, silently, notes.append, beside_assignment=beside, with_answers=for_staff)
    )
    each = [files[f"papers/{name}.pdf"] for name in paper_names(edition)]
    if for_staff:
        return _zipped(files.items(), notes), edition, each
    return zipped((name, data) for name, data in files.items() if name.startswith(_FOR_STUDENTS)), edition, each


def questions(assignment: Assignment, lms: str, count: int | None, folder: Path | None) -> bytes:
    """What `loadcase export` writes, zipped."""
    notes: list[str] = []
    made = exported(assignment, lms, count, None, _in_folder(folder), silently, notes.append)
    return _zipped(made.files, [*made.steps, *made.limits, *notes])


def _in_folder(folder: Path | None) -> Iterable[Neighbour]:
    """One that cannot be read is the concern of whoever runs the server."""
    return neighbours_of(folder, None, getLogger(__name__).warning) if folder else ()


def _zipped(files: Iterable[File], notes: Sequence[str]) -> bytes:
    found = [(name, data) for name, data in files if not name.startswith(".")]
    return zipped([*found, ("notes.txt", "".join(f"{note}\n" for note in notes).encode())] if notes else found)
