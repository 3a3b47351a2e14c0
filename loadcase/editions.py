"""Building, exporting, marking and explaining an edition, from Python."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from generator.workers import silently
from loadcase import building, exporting
from loadcase.bank import AnyPath
from loadcase.explaining import explanation
from loadcase.grading import run as grading
from loadcase.offline import SITE


def _path(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)


def _paths(paths: AnyPath | Iterable[AnyPath]) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | PathLike) else list(map(Path, paths))


def build(
    assignment: AnyPath,
    out: AnyPath,
    *,
    roster: AnyPath | None = None,
    variants: int | None = None,
    engine: str | None = None,
    pdf: bool = True,
    reissue: bool = False,
    moodle_zip: AnyPath | None = None,
    sitting: str | None = None,
    docx: bool = False,
) -> dict[str, Any]:
    """Write an edition and its papers. Returns how many `papers` it has, how many are `new`, and `notes`.

    Args:
        assignment: The assignment's YAML file.
        out: The edition's folder. Building into it again adds newcomers, and keeps every paper.
        roster: The class list, as a CSV file or a workbook.
        variants: How many papers to make without names, in place of a roster.
        engine: What makes the PDFs, "weasyprint" or "typst".
        pdf: False draws the variants, but prints nothing.
        reissue: Whether to archive the folder's edition and start anew.
        moodle_zip: A Moodle grading worksheet or zip of submissions, to pack the PDFs for.
        sitting: The name of a make-up or a resit to add to the edition. The counts are then of its papers.
        docx: Whether to write each paper and solution as a Word file too.

    >>> build("assignment.yaml", "week-1", variants=3, pdf=False)["papers"]
    3
    """
    notes: list[str] = []
    options = engine, pdf, reissue, _path(moodle_zip)
    order = building.BuildOrder(
        Path(assignment), Path(out), _path(roster), variants, *options, sitting=sitting, docx=docx
    )
    edition, added, *_ = building.build(order, silently, notes.append)
    return {"papers": len(edition.holders()), "new": len(added), "notes": notes}


def export(
    assignment: AnyPath | None,
    out: AnyPath,
    *,
    to: str,
    variants: int | None = None,
    runtime: AnyPath | None = None,
    topics: Iterable[str] = (),
) -> dict[str, Any]:
    """Write a question bank, a SCORM package or a site. `steps` say what to do with its `path`.

    Args:
        assignment: The assignment's YAML file; or None, for a site of the bank.
        out: The folder to write.
        to: "moodle", "canvas", "qti21", "scorm" or "site".
        variants: How many to draw.
        runtime: A folder that holds Pyodide, in place of the one that is downloaded.
        topics: The topics and templates of a site that has no assignment.

    >>> export("assignment.yaml", "bank", to="moodle", variants=2)["path"].name
    'moodle.xml'
    """
    notes: list[str] = []
    names = [topics] if isinstance(topics, str) else list(topics)
    order = exporting.ExportOrder(_path(assignment), Path(out), to, variants, _path(runtime), names)
    if to == SITE:
        site = exporting.export_site(order, silently, notes.append)
        return {
            "path": Path(out),
            "skills": site.skills,
            "steps": site.steps,
            "limits": site.limits,
            "notes": notes,
        }
    made = exporting.export(order, silently, notes.append)
    counts = {"questions": made.questions, "new": made.new, "pieces": [Path(out) / name for name in made.pieces]}
    return {"path": Path(out) / made.file_name, **counts, "steps": made.steps, "limits": made.limits, "notes": notes}


def grade(
    folder: AnyPath,
    submissions: AnyPath | Iterable[AnyPath] = (),
    *,
    assignment: AnyPath | None = None,
    out: AnyPath | None = None,
    gradebook: AnyPath | None = None,
    feedback: bool = False,
    moodle_zip: AnyPath | None = None,
    engine: str | None = None,
    only: bool = False,
    withdraw: AnyPath | Iterable[AnyPath] = (),
    trust: bool = False,
    replace_grades: bool = False,
    scores: AnyPath | Iterable[AnyPath] = (),
    sitting: str | None = None,
    correction: bool = False,
) -> dict[str, Any]:
    """Add files to an edition's record, mark all that it holds, and return what `grade --json` prints.

    Args:
        folder: The edition's folder.
        submissions: One or several tables, filled PDFs, scans, folders or zips, or other markers' sheets or copies.
        assignment: A file whose points, tolerances and dropped parts are applied and stored, which is a regrade.
        out: Where the marks go, if not into the folder's `marks/`.
        gradebook: An export of the LMS's gradebook, from which the file to import is made.
        feedback: Whether to print a PDF for each student who has been marked.
        moodle_zip: A Moodle grading worksheet or zip of submissions, to pack the feedback for.
        engine: What makes the PDFs, "weasyprint" or "typst".
        only: Whether to mark just these files, and record nothing.
        withdraw: Files or folders that were given before, and are to be taken back.
        trust: Whether to run the Python templates of an edition that someone else built.
        replace_grades: Whether the gradebook's import replaces grades that Loadcase did not write.
        scores: One or several grids of the scores that people gave, with a row for each student.
        sitting: The sitting of rows that have no paper's code, and the only one to get feedback.
        correction: Whether a table replaces what it said before even if it has lost most of that.

    >>> _ = build("assignment.yaml", "week-2", variants=2, pdf=False)
    >>> [student["score"] == student["max_score"] for student in grade("week-2", "week-2/key.csv")["students"]]
    [True, True]
    """
    files = Path(folder), _paths(submissions), _path(out), _path(assignment), _path(gradebook)
    request = grading.GradeOrder(
        *files,
        feedback,
        _path(moodle_zip),
        engine,
        only,
        _paths(withdraw),
        trust,
        replace_grades,
        _paths(scores),
        sitting,
        correction,
    )
    return grading.grade(request, silently, lambda _: None).as_json()


def explain(folder: AnyPath, code: str, answers: Mapping[str, str] | None = None, *, trust: bool = False) -> str:
    """A variant's worked solution as text, with the likely slip behind each wrong answer.

    Args:
        folder: The edition's folder.
        code: The variant's code, as its paper shows it; or a student's id, email or name.
        answers: What the student wrote, by label.
        trust: Whether to run the Python templates of an edition that someone else built.

    >>> print(explain("week-1", "K7QP2M", {"1a": "96.5"}))  # doctest: +SKIP
    """
    return "\n".join(explanation(Path(folder), code, answers or {}, trust=trust))
