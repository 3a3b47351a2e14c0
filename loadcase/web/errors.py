"""What a visitor is told when a request fails: a page for a browser, JSON for a program."""

import errno
import logging
from collections.abc import Mapping
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from sqlalchemy.exc import OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from loadcase.web.practice.exchange import status_of
from loadcase.web.rendering import render
from loadcase.web.security import allow_framing
from problem_bank.errors import InputError

_log = logging.getLogger("loadcase")
_HEADINGS = {401: "You are not signed in", 403: "This is not open to you", 404: "There is nothing here"}
_PLAINER = {"Not Found": "Check the address, or start again from the first page."}


class Refusal(BaseModel):
    detail: str


#: For OpenAPI, which would otherwise describe FastAPI's own errors.
REFUSALS: dict[int | str, dict[str, Any]] = {"4XX": {"model": Refusal, "description": "Refused; `detail` says why."}}


def error_response(request: Request, status: int, detail: str, headers: Mapping[str, str] | None = None) -> Response:
    response: Response
    if "text/html" in request.headers.get("accept", "") and not request.scope["path"].startswith("/api/"):
        # An error inside an LMS's frame must be seen, and the page has nothing to click on by trickery.
        allow_framing(request)
        heading = _HEADINGS.get(status, "That did not work")
        response = render(request, "pages/error.html.j2", status, heading=heading, detail=_PLAINER.get(detail, detail))
    else:
        response = JSONResponse({"detail": detail}, status)
    response.headers.update(headers or {})
    return response


def failure_response(request: Request, error: Exception) -> Response:
    """For what no route expected. The cause goes to the log, and not to the visitor."""
    if isinstance(error, ClientDisconnect):
        return Response(status_code=400)
    # The route's pattern, since the path itself may hold a token.
    _log.error("%s %s failed.", request.method, getattr(request.scope.get("route"), "path", ""), exc_info=error)
    if isinstance(error, OperationalError | PoolTimeout):
        return error_response(request, 503, "The database cannot be reached, so nothing was saved. Try again shortly.")
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EIO, errno.EACCES):
        return error_response(request, 503, "The disk is full or cannot be written to, so nothing was saved.")
    return error_response(request, 500, "Something went wrong on the server. It has been logged.")


def install(app: FastAPI) -> None:
    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> Response:
        return error_response(request, error.status_code, error.detail, error.headers)

    @app.exception_handler(InputError)
    async def unusable(request: Request, error: InputError) -> Response:
        return error_response(request, status_of(error), _encodable(str(error)))

    @app.exception_handler(RequestValidationError)
    async def malformed(request: Request, error: RequestValidationError) -> Response:
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}." for fault in error.errors()[:3])
        return error_response(request, 422, _encodable(" ".join(faults)))


def _encodable(text: str) -> str:
    """JSON can carry half of a surrogate pair, which a message that quotes it could not send back."""
    return text.encode(errors="replace").decode()
