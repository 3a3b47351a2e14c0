from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import HERE, say


def run(folder: Annotated[Path, typer.Argument(metavar="DIR", help="The course folder.")] = HERE) -> None:
    """Write an assignment, a roster and a template to start from. Nothing is overwritten."""
    from loadcase.courses import init

    written = init(folder)
    say("\n".join(f"Wrote {path}" for path in written) or f"{folder} already has all the files to start from.")
    say(f"Next, in {folder.resolve()}:\n  loadcase build assignment.yaml --roster roster.csv --out homework-1")
