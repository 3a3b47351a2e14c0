"""Pages as the server's responses."""

from fastapi import Request
from fastapi.responses import HTMLResponse

from loadcase.web.templating import html_of
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect


def render(
    request: Request, template: str, status: int = 200, dialect: Dialect = DEFAULT_DIALECT, /, **context: object
) -> HTMLResponse:
    return HTMLResponse(html_of(template, dialect, request=request, **context), status)
