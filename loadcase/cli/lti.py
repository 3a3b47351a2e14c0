from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.serve import DatabaseUrl
from loadcase.cli.terminal import HERE, notify, say


class Action(StrEnum):
    LIST = "list"
    ADD = "add"
    REMOVE = "remove"
    INVITE = "invite"
    ROTATE = "rotate"


def run(
    action: Annotated[Action, typer.Argument(help="What to do.")],
    issuer: Annotated[str, typer.Argument(help="How the LMS names itself; for Moodle, the site's address.")] = "",
    client_id: Annotated[str, typer.Option(metavar="ID", help="The id that the LMS gave the tool.")] = "",
    deployment: Annotated[list[str] | None, typer.Option(metavar="ID", help="A deployment id; repeatable.")] = None,
    lms: Annotated[str, typer.Option(metavar="canvas|moodle", help="Fill in that LMS's three URLs.")] = "",
    auth_url: Annotated[str, typer.Option(metavar="URL", help="The LMS's OpenID authentication endpoint.")] = "",
    token_url: Annotated[str, typer.Option(metavar="URL", help="Where the LMS gives access tokens.")] = "",
    key_set_url: Annotated[str, typer.Option(metavar="URL", help="Where the LMS publishes its keys.")] = "",
    audience: Annotated[str, typer.Option(metavar="URL", help="The OAuth2 audience, if not the token URL.")] = "",
    course: Annotated[Path, typer.Option(metavar="DIR", help="The course folder that you serve.")] = HERE,
    database: DatabaseUrl = None,
) -> None:
    """List, add, invite or remove the LMSs that may launch the server (LTI 1.3), or rotate the server's key."""
    from loadcase.web.lti import invitations, registering
    from loadcase.web.lti.platforms import registered
    from loadcase.web.settings import settings_for
    from loadcase.web.storage import Storage

    urls = {"auth_url": auth_url, "token_url": token_url, "key_set_url": key_set_url, "audience": audience}
    with Storage(settings_for(course, database)) as storage:
        if action is Action.ROTATE:
            from loadcase.web.lti.keys import rotate

            report = f"A new key is published. It signs from {rotate(storage):%Y-%m-%d %H:%M} UTC."
        else:
            with storage.database.writing("lti platforms") as db:
                if action is Action.REMOVE:
                    report = registering.remove(db, issuer, client_id, deployment or [])
                elif action is Action.ADD:
                    report = str(registering.add(db, issuer, client_id, deployment or [], lms, urls))
                elif action is Action.INVITE:
                    report = f"Give the LMS's administrator your server's address, followed by {invitations.invite(db)}"
                else:
                    report = "\n\n".join(map(str, registered(db, issuer, client_id))) or "No LMS is registered."
    say(report)
    notify(f"Registrations are kept in {storage.database.name}")
