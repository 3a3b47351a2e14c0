"""Building, exporting, marking and explaining an edition, from Python."""

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from generator import building
from generator.lms import exporting
from generator.workers import silently
from graders import grading
from loadcase.bank import AnyPath
from loadcase.explaining import explanation


def _path(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)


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
) -> dict[str, Any]:
    """Write an edition and its papers into `out`. Returns how many `papers` it has, how many are `new`, and `notes`."""
    notes: list[str] = []
    order = building.Order(
        Path(assignment), Path(out), _path(roster), variants, engine, pdf, reissue, _path(moodle_zip)
    )
    edition, added = building.build(order, silently, notes.append)
    return {"papers": len(edition.holders()), "new": added, "notes": notes}


def export(assignment: AnyPath, out: AnyPath, *, to: str, variants: int = exporting.USUAL_VARIANTS) -> dict[str, Any]:
    """Write a question bank for "moodle", "canvas" or "qti21" into `out`. `steps` say how to import its `path`."""
    notes: list[str] = []
    made = exporting.export(exporting.Order(Path(assignment), Path(out), to, variants), silently, notes.append)
    counts = {"questions": made.questions, "new": made.new}
    return {"path": made.path, **counts, "steps": made.steps, "limits": made.limits, "notes": notes}


def grade(
    folder: AnyPath,
    submissions: AnyPath | Iterable[AnyPath],
    *,
    assignment: AnyPath | None = None,
    out: AnyPath | None = None,
    gradebook: AnyPath | None = None,
    feedback: bool = False,
    moodle_zip: AnyPath | None = None,
    engine: str | None = None,
) -> dict[str, Any]:
    """Mark one submissions file or several, write the results, and return what `grade --json` prints."""
    paths = [Path(submissions)] if isinstance(submissions, str | PathLike) else list(map(Path, submissions))
    request = grading.Request(
        Path(folder), paths, _path(out), _path(assignment), _path(gradebook), feedback, _path(moodle_zip), engine
    )
    return grading.grade(request, silently, lambda _: None).as_json()


def explain(folder: AnyPath, code: str, answers: Mapping[str, str] | None = None) -> str:
    """A variant's worked solution as text and, for `answers` such as {"1a": "96.5"}, the likely slip."""
    return "\n".join(explanation(Path(folder), code, answers or {}))
