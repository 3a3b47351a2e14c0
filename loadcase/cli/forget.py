from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.serve import DatabaseUrl
from loadcase.cli.terminal import say


def run(
    course: Annotated[Path, typer.Argument(metavar="COURSE_DIR", help="The folder that is served.")],
    student: Annotated[str, typer.Argument(help="Their student id, email, or user id in the LMS.")],
    database: DatabaseUrl = None,
    yes: Annotated[bool, typer.Option("--yes", help="Delete. Without this, only list what would be.")] = False,
) -> None:
    """Delete all that the server keeps about one student, in every course."""
    from loadcase.web.course.access.forgetting import forget, known_by
    from loadcase.web.settings import settings_for
    from loadcase.web.storage import Storage

    with Storage(settings_for(course, database)) as storage:
        found = known_by(storage, student)
        if yes:
            forget(storage, found)
    for person in found:
        say(f"{'Deleted' if yes else 'Found'} {person.shown_name} ({person.known_as}) in {person.course_title}.")
    if not yes:
        say("Nothing has been deleted. If all of these are the one student, run this again with --yes.")
