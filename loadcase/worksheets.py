"""`worksheet`: an assignment in, one tutorial sheet out."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from generator.assignment.loading import Assignment
from generator.edition.drawer import Drawer
from generator.edition.neighbours import Draws, Taken, draws_of, repeats
from generator.edition.variants import Variant
from generator.papers import worksheet as composing
from generator.papers.composing import HeldVariant
from generator.papers.style import style_of
from generator.workers import silently
from loadcase.bank import AnyPath
from loadcase.course_folder import neighbours_of, read_assignment
from loadcase.folders import reader_of
from loadcase.handouts import DOCUMENTS, kind_of, write_document


def worksheet(
    assignment: AnyPath, out: AnyPath, *, solutions: bool = False, seed: int = 1, engine: str | None = None
) -> dict[str, Any]:
    """Write one draw of an assignment as a compact sheet, with its answers at the back. Returns `path` and `notes`.

    Args:
        assignment: The assignment's YAML file.
        out: The file to write, whose name ends in .pdf or .docx.
        solutions: Whether worked solutions follow the answers.
        seed: Which draw to print. The same number gives the same problems.
        engine: "weasyprint" or "typst", for a PDF.

    >>> worksheet("assignment.yaml", "week-3.docx", solutions=True)["path"].name
    'week-3.docx'
    """
    notes: list[str] = []
    kind = kind_of(Path(out), DOCUMENTS)
    course, loaded = Path(assignment).parent, read_assignment(Path(assignment))
    style = style_of(loaded, reader_of(course))
    held = HeldVariant.of(None, _drawn(loaded, seed, course, notes.append), loaded.catalogue, style.rules.dialect)
    write_document(composing.worksheet(style, held, with_solutions=solutions), Path(out), kind, engine, notes.append)
    return {"path": Path(out), "notes": notes}


def _drawn(assignment: Assignment, seed: int, course: Path, notify: Callable[[str], None]) -> Variant:
    """Its answers are public, so it avoids the numbers of every paper and export in the course folder."""
    taken = Taken(Draws(set), Draws(set))
    for neighbour in neighbours_of(course, None, notify):
        for template, draws in draws_of(neighbour.edition.variants, assignment).items():
            taken.on_paper[template] |= draws
    drawer = Drawer(assignment, assignment.file.seed or "worksheet", assignment.file.title)
    [usual], [variant] = (drawer.variants([f"worksheet {seed}"], (), silently, avoided) for avoided in (None, taken))
    for number, (before, after) in enumerate(zip(usual.problems, variant.problems, strict=True), 1):
        if before != after:
            notify(f"Problem {number} was drawn again, as a paper or an export of this course has its usual numbers.")
    for repeat in repeats([variant], taken, assignment):
        notify(repeat)
    return replace(variant, code="")
