"""Practice behind FastAPI, with its entries in the database."""

from fastapi import FastAPI, Response

from loadcase.web.practice.app import ROUTES, respond
from loadcase.web.practice_server import codes, worksheets
from loadcase.web.practice_server.hosting import PlainRequest, hosting, response_to
from loadcase.web.practice_server.learners import ThisLearner


def install(app: FastAPI) -> None:
    app.state.worksheet_rate, app.state.code_rate = worksheets.rate_limit(), codes.rate_limit()
    for module in (worksheets, codes):
        app.include_router(module.router)
    for route in ROUTES:
        app.add_api_route(route.path, _answer, methods=[route.method], include_in_schema=False)


def _answer(learner: ThisLearner, asked: PlainRequest) -> Response:
    with hosting(learner, is_writing=asked.method == "POST") as host:
        reply = respond(asked, host)
    return response_to(learner, reply)
