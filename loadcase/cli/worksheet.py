from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import EngineName, notify


def run(
    assignment: Annotated[Path, typer.Argument(help="The assignment's YAML file.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The .pdf or .docx file to write.")],
    solutions: Annotated[bool, typer.Option("--solutions", help="Add the worked solutions after the answers.")] = False,
    seed: Annotated[int, typer.Option(metavar="N", help="Which draw to print.")] = 1,
    engine: EngineName = None,
) -> None:
    """Print a compact tutorial sheet, with its answers at the back."""
    from loadcase.worksheets import worksheet

    for note in worksheet(assignment, out, solutions=solutions, seed=seed, engine=engine)["notes"]:
        notify(note)
    notify(f"Wrote {out}")
