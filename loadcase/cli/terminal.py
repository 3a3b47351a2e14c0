"""What the commands share: options, and ways to print."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
Course = Annotated[
    Path, typer.Option(metavar="DIR", help="The course folder, whose templates/ holds your own templates.")
]
EngineName = Annotated[str | None, typer.Option("--engine", metavar="weasyprint|typst", help="What makes the PDFs.")]
OutFile = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write it as .pdf or .docx, or its figures as .svg or .png.")
]
Trust = Annotated[bool, typer.Option("--trust", help="Run the Python of an edition that someone else built.")]
MoodleZip = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="A Moodle grading worksheet or submissions zip, to pack the PDFs for."),
]
HERE = Path()
_SECONDS_BEFORE_A_BAR, _SECONDS_BETWEEN_UPDATES = 1.0, 0.25


def print_json(data: object) -> None:
    print(json.dumps(data, ensure_ascii=False, indent=1))


def say(text: str = "") -> None:
    print(_inert(text))


def say_table(rows: Sequence[Sequence[str]]) -> None:
    """The first column is set to the left, and the others to the right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        say("   ".join([f"  {name:{first}}", *map(str.rjust, cells, widths)]))


def notify(text: str) -> None:
    """Notes and warnings go to standard error, so that they never mix with JSON."""
    print(_inert(text), file=sys.stderr)


def _inert(text: str) -> str:
    """Users' text cannot steer the terminal."""
    return "".join(character if character >= " " or character == "\n" else " " for character in text)


def name_value_pairs(pairs: Iterable[str]) -> dict[str, str]:
    from problem_bank.errors import InputError

    found: dict[str, str] = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"'{pair}' is not NAME=VALUE. Put a value with a space in quotes: torque='12 kN*m'.")
        if name.strip() in found:
            raise InputError(f"'{name}' is given twice. Remove one.")
        found[name.strip()] = value.strip()
    return found


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    """They appear on a terminal, once a stage has taken long enough to wait for."""
    tasks: dict[str, TaskID] = {}
    shown_at: dict[str, float] = {}

    with ExitStack() as showing:

        @cache
        def bars() -> "Progress":
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

            # Refreshed by hand: a thread of its own would not survive the forking of workers.
            columns = (TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
            console = Console(stderr=True)
            return showing.enter_context(Progress(*columns, console=console, auto_refresh=False, redirect_stdout=False))

        def advance(stage: str, done: int, total: int) -> None:
            patience = _SECONDS_BETWEEN_UPDATES if tasks else _SECONDS_BEFORE_A_BAR
            waited = time.monotonic() - shown_at.setdefault(stage, time.monotonic())
            # The first is not worth showing unless as long again seems to be left.
            is_due = waited > patience and bool(tasks or waited * (total - done) > patience * done)
            if is_due or (done == total and stage in tasks):
                if stage not in tasks:
                    tasks[stage] = bars().add_task(stage)
                bars().update(tasks[stage], completed=done, total=total, refresh=True)
                shown_at[stage] = time.monotonic()

        yield advance if sys.stderr.isatty() else lambda stage, done, total: None
