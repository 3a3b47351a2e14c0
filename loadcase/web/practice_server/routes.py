"""Practice behind FastAPI, with its entries in the database."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from random import Random
from typing import Annotated

from fastapi import Depends, FastAPI, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.datastructures import ImmutableMultiDict

from loadcase.record.tables.base import now
from loadcase.web.practice import exchange
from loadcase.web.practice.app import ROUTES, respond
from loadcase.web.practice.host import Host
from loadcase.web.practice.pools import EndlessSource
from loadcase.web.practice_server import worksheets
from loadcase.web.practice_server.bank import exercises
from loadcase.web.practice_server.learners import Learner, ThisLearner
from loadcase.web.practice_server.store import SqlStore


def install(app: FastAPI) -> None:
    app.state.worksheet_rate = worksheets.rate_limit()
    app.include_router(worksheets.router)
    for route in ROUTES:
        app.add_api_route(route.path, _answer, methods=[route.method], include_in_schema=False)


async def _plain(request: Request) -> exchange.Request:
    def texts(fields: ImmutableMultiDict[str, object]) -> dict[str, list[str]]:
        return {name: [text for text in fields.getlist(name) if isinstance(text, str)] for name in fields}

    async with request.form() as form:
        method: exchange.Method = "POST" if request.method == "POST" else "GET"
        return exchange.Request(method, request.scope["path"], texts(request.query_params), texts(form))


def _answer(learner: ThisLearner, asked: Annotated[exchange.Request, Depends(_plain)]) -> Response:
    with _hosting(learner, is_writing=asked.method == "POST") as host:
        reply = respond(asked, host)
    response = RedirectResponse(reply.location, 303) if reply.location else HTMLResponse(reply.html, reply.status)
    return learner.remembered_by(response)


@contextmanager
def _hosting(learner: Learner, *, is_writing: bool) -> Iterator[Host]:
    database = learner.site.database
    opening = database.writing(f"practice {learner.id}") if is_writing else database.reading()
    source = EndlessSource(learner.site.secret, exercises())
    with ExitStack() as opened:
        store = SqlStore(cache(lambda: opened.enter_context(opening)), learner.id)
        context = {"request": learner.request}
        yield Host(store, source, learner.address, now().timestamp(), Random(), ("worksheets", "shared_links"), context)
