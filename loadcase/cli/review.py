from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import Trust, notify


def run(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'build' or 'export' wrote.")],
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    name: Annotated[str, typer.Option(help="The name that your decisions bear.")] = "Instructor",
    trust: Trust = False,
    sitting: Annotated[str, typer.Option(metavar="NAME", help="The sitting to mark.")] = "first",
) -> None:
    """Open the marking desk for an edition, in a browser on this machine."""
    from loadcase.web.reviewing import review

    review(folder, port=port, name=name, trust=trust, sitting=sitting, say=notify)
