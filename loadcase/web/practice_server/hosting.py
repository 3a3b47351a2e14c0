"""What a server gives to practice for one request."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from random import Random
from typing import Annotated

from fastapi import Depends, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from starlette.datastructures import ImmutableMultiDict

from loadcase.record.tables.base import now
from loadcase.web.practice import exchange
from loadcase.web.practice.host import Extra, Host
from loadcase.web.practice_server.courses import language_of, offer_of
from loadcase.web.practice_server.learners import Learner
from loadcase.web.practice_server.store import SqlStore


async def _plain(request: Request) -> exchange.Request:
    def texts(fields: ImmutableMultiDict[str, object]) -> dict[str, list[str]]:
        return {name: [text for text in fields.getlist(name) if isinstance(text, str)] for name in fields}

    async with request.form() as form:
        method: exchange.Method = "POST" if request.method == "POST" else "GET"
        return exchange.Request(method, request.scope["path"], texts(request.query_params), texts(form))


PlainRequest = Annotated[exchange.Request, Depends(_plain)]


@contextmanager
def hosting(learner: Learner, *, is_writing: bool = False) -> Iterator[Host]:
    database = learner.site.database
    opening = database.writing(f"practice {learner.id}") if is_writing else database.reading()
    supply, taught = offer_of(learner.site, learner.course_id)
    language = language_of(learner.site, learner.course_id)
    extras: list[Extra] = ["worksheets", "shared_links"]
    if not learner.is_signed_in:
        extras.append("codes")
    with ExitStack() as opened:
        store = SqlStore(cache(lambda: opened.enter_context(opening)), learner.id)
        context = {"request": learner.request, "course_link": learner.course_link}
        yield Host(store, supply, learner.address, now().timestamp(), Random(), extras, context, taught, language)


def response_to(learner: Learner, reply: exchange.Reply) -> Response:
    response = RedirectResponse(reply.location, 303) if reply.location else HTMLResponse(reply.html, reply.status)
    return learner.remembered_by(response)
