"""The server, put together from its parts."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles
from sqlalchemy import select

import problem_bank
from loadcase.web import api, errors
from loadcase.web.background import running
from loadcase.web.course import routes as course
from loadcase.web.lti import routes as lti
from loadcase.web.practice_server import routes as practice
from loadcase.web.problems import readings
from loadcase.web.security.guard import Guarded
from loadcase.web.settings import Settings
from loadcase.web.site import Site, ThisSite

# Windows takes these from its registry, where other programs often leave them wrong.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".otf": "font/otf"}


def create_app(settings: Settings) -> FastAPI:
    app = bare_app(settings)
    app.include_router(readings.router)
    for part in (api, practice, course, lti):
        part.install(app)
    return app


def bare_app(settings: Settings) -> FastAPI:
    """The guard, the static files and /health, with no pages."""
    site = Site(settings)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        with site, running(site.jobs):
            yield

    # FastAPI's own documentation pages load their scripts from another site.
    app = FastAPI(title="Loadcase", version="1", lifespan=lifespan, docs_url=None, redoc_url=None)
    app.state.site = site
    app.add_middleware(Guarded, guard=site.guard)
    app.get("/health", responses={503: {"model": errors.Refusal}})(health)
    app.head("/health", include_in_schema=False)(health)
    for suffix, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    app.mount("/fonts", StaticFiles(directory=Path(problem_bank.__file__).parent / "quantities" / "fonts"))
    errors.install(app)
    return app


def health(site: ThisSite) -> dict[str, str]:
    """Answers 200 while the server can reach its database, and 503 when it cannot."""
    with site.database.reading() as connection:
        connection.execute(select(1))
    return {"status": "ok"}
