"""Pages from their Jinja templates, which are named by their path within this package."""

from pathlib import Path

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from loadcase.web.problems import views

environment = Environment(
    loader=FileSystemLoader(Path(__file__).parent),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
environment.globals["views"] = views


def render(request: Request, template: str, /, status: int = 200, **context: object) -> HTMLResponse:
    return HTMLResponse(environment.get_template(template).render(request=request, **context), status)
