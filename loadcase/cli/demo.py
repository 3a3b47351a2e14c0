from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.grade import summarise
from loadcase.cli.terminal import EngineName, notify, progress_bars, say


def run(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put it.")] = Path("loadcase-demo"),
    engine: EngineName = None,
) -> None:
    """Build an example midterm, and mark a fictional class."""
    from loadcase.courses import run_demo

    with progress_bars() as progress:
        outcome = run_demo(folder, engine, progress, notify)
    summarise(outcome, folder / "midterm")
    say("\nHave a look at:")
    say(f"  {folder / 'midterm.yaml'}, the assignment that all this came from")
    say(f"  {folder / 'midterm' / 'print.pdf'}, a different paper for each student")
    say(f"  {folder / 'fictional-submissions.csv'}, what most of them handed in")
    say(f"  {folder / 'fictional-scans.pdf'}, two handwritten papers, as if from a copier")
    say(f"  {outcome.out / 'feedback'}, their marked answers and worked solutions")
    say(f"  {outcome.out / 'report.html'}, how the class did")
    say(f"For practice and online homework, run 'loadcase serve {folder}'.")
    say("Then start your own course with 'loadcase init DIR'.")
