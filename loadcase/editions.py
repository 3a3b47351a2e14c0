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
    """Write an edition and its papers into `out`. Returns how many `papers` it has, how many are `new`, and `notes`.

    `docx` adds Word files. `sitting` names a make-up or a resit to add to the edition in `out`, and the counts
    are then of its papers:

        build("final.yaml", "final", roster="final/marks/to-resit.csv", sitting="resit")
    """
    notes: list[str] = []
    options = engine, pdf, reissue, _path(moodle_zip)
    order = building.Order(Path(assignment), Path(out), _path(roster), variants, *options, sitting=sitting, docx=docx)
    edition, added, _ = building.build(order, silently, notes.append)
    return {"papers": len(edition.holders()), "new": added, "notes": notes}


def export(
    assignment: AnyPath | None,
    out: AnyPath,
    *,
    to: str,
    variants: int | None = None,
    runtime: AnyPath | None = None,
    topics: Iterable[str] = (),
) -> dict[str, Any]:
    """Write a question bank, a SCORM package or a site into `out`. `steps` say what to do with its `path`.

    Args:
        assignment: Its file; or None, for a site of the bank.
        to: "moodle", "canvas", "qti21", "scorm" or "site".
        variants: How many to draw.
        runtime: A folder that holds Pyodide, in place of the one that is downloaded.
        topics: The topics and templates of a site that has no assignment.

    Example:
        `export("homework.yaml", "homework", to="scorm")["path"]`
    """
    notes: list[str] = []
    names = [topics] if isinstance(topics, str) else list(topics)
    order = exporting.Order(_path(assignment), Path(out), to, variants, _path(runtime), names)
    if to == exporting.SITE:
        site = exporting.export_site(order, silently, notes.append)
        return {
            "path": Path(out),
            "exercises": site.exercises,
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
) -> dict[str, Any]:
    """Add one file or several to the record, mark all that it holds, and return what `grade --json` prints.

    `scores` are grids of marks that people gave. `sitting` names the sitting of any row that has no paper's code:

        grade("final", scores=["from-alex.xlsx", "from-sam.csv"], sitting="resit")
    """
    files = Path(folder), _paths(submissions), _path(out), _path(assignment), _path(gradebook)
    request = grading.Request(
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
    )
    return grading.grade(request, silently, lambda _: None).as_json()


def explain(folder: AnyPath, code: str, answers: Mapping[str, str] | None = None, *, trust: bool = False) -> str:
    """A variant's worked solution as text and, for `answers` such as {"1a": "96.5"}, the likely slip."""
    return "\n".join(explanation(Path(folder), code, answers or {}, trust=trust))
