from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import AsJson, print_json, say, say_table


def run(
    assignment: Annotated[Path, typer.Argument(help="The assignment's YAML file.")], as_json: AsJson = False
) -> None:
    """Show an assignment's points by course outcome and level."""
    from generator.blueprint import Blueprint
    from loadcase.course_folder import read_assignment

    found = Blueprint.of(read_assignment(assignment))
    if as_json:
        print_json(found.as_json())
        return
    say(found.title)
    for caption, rows in found.tables.items():
        say(f"\n{caption}")
        say_table(rows)
    if notes := ["No problem names any 'outcomes' or a 'level' yet."] if found.is_empty else found.notes:
        say("\n" + "\n".join(notes))
