"""Putting LTI into a server."""

from fastapi import FastAPI

from loadcase.web.lti import choosing, installing, launching, rosters
from loadcase.web.lti.addresses import LAUNCH_PATH
from loadcase.web.lti.queue import ScoreQueue
from loadcase.web.lti.sending import Sender
from loadcase.web.site import Site

_SENDING_SECONDS = 1


def install(app: FastAPI) -> None:
    site: Site = app.state.site
    site.guard.open_paths |= {"/lti/login", LAUNCH_PATH}
    for part in (launching, choosing, installing, rosters):
        app.include_router(part.router)
    app.state.gradebook = ScoreQueue()
    site.every(_SENDING_SECONDS, Sender(site).send_due)
