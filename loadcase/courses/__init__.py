"""The course folders that Loadcase can write: one to start from, and one that shows it all at work."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from generator.workers import Progress, silently
from loadcase.bank import AnyPath
from loadcase.whole_files import write_whole
from problem_bank.errors import InputError

if TYPE_CHECKING:
    from loadcase.grading.run import GradeResult


def init(folder: AnyPath = ".") -> list[Path]:
    """Write an assignment, a roster and a template to start from, and return those that were not there already.

    Args:
        folder: The course folder, which is made if need be.

    >>> sorted(path.name for path in init("statics"))
    ['assignment.schema.json', 'assignment.yaml', 'hanging_rod.yaml', 'roster.csv']
    """
    from generator.assignment.json_schema import json_schema
    from loadcase.course_folder import ignore_private_files

    files = _files_of("starter_course", Path(folder)) | {Path(folder, "assignment.schema.json"): json_schema()}
    # A folder from an earlier release has the same template in Python.
    if Path(folder, "templates", "hanging_rod.py").exists():
        del files[Path(folder, "templates", "hanging_rod.yaml")]
    missing = {path: data for path, data in files.items() if not path.exists()}
    write_whole(missing, is_private=False)
    ignore_private_files(Path(folder))
    return list(missing)


def demo(folder: AnyPath = "loadcase-demo") -> dict[str, Any]:
    """Build and mark an example midterm for a fictional class. Returns what `grade` does.

    Args:
        folder: A new folder, or that of an earlier demo.

    >>> len(demo()["students"])  # doctest: +SKIP
    8
    """
    return run_demo(Path(folder), None, silently, lambda _: None).as_json()


def run_demo(folder: Path, engine: str | None, progress: Progress, notify: Callable[[str], None]) -> "GradeResult":
    from generator.papers.engines import choose_engine
    from loadcase.building import BuildOrder, build
    from loadcase.course_folder import ignore_private_files
    from loadcase.courses.fictional_class import write_hand_ins
    from loadcase.grading.run import GradeOrder, grade

    files = _files_of("demo_course", folder)
    sheet, scans, out = folder / "fictional-submissions.csv", folder / "fictional-scans.pdf", folder / "midterm"
    for path, data in files.items():
        if path.exists() and path.read_bytes() != data:
            raise InputError(f"The demo would overwrite {path}. Give it a new folder: 'loadcase demo DIR'.")
    engine = choose_engine(engine, notify)
    write_whole(files, is_private=False)
    ignore_private_files(folder)
    # The demo is the same everywhere. Its file has no seed, so an exam that starts as a copy of it gets a secret one.
    edition, *_ = build(
        BuildOrder(folder / "midterm.yaml", out, folder / "roster.csv", engine=engine, seed="demo"), progress, notify
    )
    if not sheet.exists():
        write_hand_ins(edition, out, sheet, scans)
    return grade(
        GradeOrder(out, list(filter(Path.exists, (sheet, scans))), feedback=True, engine=engine), progress, notify
    )


def _files_of(course: str, folder: Path) -> dict[Path, bytes]:
    source = Path(__file__).parent / course
    paths = (path for path in sorted(source.rglob("*")) if path.suffix in (".yaml", ".csv"))
    return {folder / path.relative_to(source): path.read_bytes() for path in paths}
