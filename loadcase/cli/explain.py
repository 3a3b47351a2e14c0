from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import Trust, name_value_pairs, say


def run(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'build' wrote.")],
    code: Annotated[str, typer.Argument(help="A variant's code, or a student's id.")],
    answers: Annotated[list[str] | None, typer.Argument(metavar="PART=ANSWER", help="Such as 1a=96.5")] = None,
    trust: Trust = False,
) -> None:
    """Show a variant's solution and, given a student's answers, the likely slip."""
    from loadcase.explaining import explanation

    say("\n".join(explanation(folder, code, name_value_pairs(answers or ()), trust=trust)))
