"""Course outcomes: an assignment's blueprint, and their attainment across marked editions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any

from generator.workers import Progress, silently
from graders.results.attainment import USUAL_THRESHOLD, Assessment, Attainment, distinct_titles, threshold_in
from graders.results.attainment_report import (
    PAGE_FILE,
    WORKBOOK_FILE,
    attainment_json,
    attainment_page,
    attainment_workbook,
)
from loadcase.bank import AnyPath
from loadcase.folders import folder_of, locked, reader_of, staged
from loadcase.grading.recorded import recorded_marks
from problem_bank.errors import InputError

MOST_ASSESSMENTS = 100
# A digest of the workbook as it was written.
_WRITTEN = ".attainment.sha256"


def blueprint(assignment: AnyPath) -> dict[str, Any]:
    """An assignment's points by outcome and level, as `blueprint --json` prints them.

    Args:
        assignment: The assignment's YAML file.

    >>> outcomes_that_can_be_avoided = blueprint("assignment.yaml")["notes"]
    """
    from generator.blueprint import Blueprint
    from loadcase.course_folder import read_assignment

    return Blueprint.of(read_assignment(Path(assignment))).as_json()


def attainment(
    folders: AnyPath | Iterable[AnyPath],
    out: AnyPath | None = None,
    *,
    threshold: str | float = USUAL_THRESHOLD,
    trust: bool = False,
) -> dict[str, Any]:
    """How many students reach each outcome, as `attainment --json` prints it.

    Args:
        folders: One or several editions that have been marked.
        out: A folder to write the report and its workbook into.
        threshold: The share of an outcome's points that a student needs.
        trust: Whether to run the Python templates of an edition that someone else built.

    >>> attainment(["midterm", "final"], "audit", threshold="50%")["outcomes"]  # doctest: +SKIP
    """
    paths = [Path(folders)] if isinstance(folders, str | PathLike) else list(map(Path, folders))
    notes: list[str] = []
    found = report(paths, Path(out) if out else None, str(threshold), silently, notes.append, trust=trust)
    return attainment_json(found) | {"notes": notes}


def report(
    folders: Sequence[Path],
    out: Path | None,
    threshold: str,
    progress: Progress,
    notify: Callable[[str], None],
    *,
    trust: bool,
) -> Attainment:
    """It marks what each edition's record holds, and changes nothing there."""
    share, assessments = threshold_in(threshold), dict[str, Assessment]()
    if not 1 <= len(folders) <= MOST_ASSESSMENTS:
        raise InputError(f"Give the folders of from 1 to {MOST_ASSESSMENTS} editions that have been graded.")
    for folder in map(folder_of, folders):
        edition, marks = recorded_marks(folder, progress, notify, trust=trust)
        if edition.id in assessments:
            raise InputError(f"{folder} holds '{edition.title}', which is given already. Give each edition once.")
        assessments[edition.id] = Assessment(edition.title, edition.rules, marks)
        if not assessments[edition.id].outcomes:
            raise InputError(
                f"No problem of '{edition.title}' names an outcome. Add 'outcomes' to its assignment, and store "
                f"them with: loadcase grade {folder} --assignment FILE"
            )
    titles = distinct_titles(one.title for one in assessments.values())
    found = Attainment.of([replace(one, title=titles.pop(0)) for one in assessments.values()], share)
    for note in found.notes:
        notify(note)
    if out:
        _write(found, out, notify)
    return found


def _write(found: Attainment, out: Path, notify: Callable[[str], None]) -> None:
    with locked(out), staged(out) as stage:
        read, workbook = reader_of(out), attainment_workbook(found)
        stage.add([(PAGE_FILE, attainment_page(found)), (WORKBOOK_FILE, workbook), (_WRITTEN, _digest(workbook))])
        if (old := read(WORKBOOK_FILE)) and _digest(old) != read(_WRITTEN):
            kept = next(name for number in count(1) if not read(name := f"attainment-edited-{number}.xlsx"))
            (out / WORKBOOK_FILE).rename(out / kept)
            notify(f"{out / WORKBOOK_FILE} is written anew. The one that you changed is kept as {out / kept}.")
        stage.publish()


def _digest(data: bytes) -> bytes:
    return sha256(data).hexdigest().encode()
