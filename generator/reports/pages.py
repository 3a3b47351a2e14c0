"""Filling in a report's page."""

from functools import cache
from pathlib import Path

from jinja2 import Environment
from markupsafe import Markup

from generator.reports import plots
from generator.templating import html_environment
from problem_bank.quantities import markup


def whole_page(title: str, kind: str, body: Markup) -> bytes:
    """A file that needs nothing else to be shown."""
    return fragment(Path(__file__).with_name("page.html.j2"), title=title, kind=kind, body=body).encode()


def fragment(template: Path, **values: object) -> Markup:
    return Markup(_environment(template.parent).get_template(template.name).render(values))


@cache
def _environment(folder: Path) -> Environment:
    environment = html_environment(folder)
    environment.globals.update(histogram=plots.histogram, bar=plots.bar)
    environment.filters["short"] = plots.short
    environment.filters["percent"] = lambda share: f"{share:.0%}"
    environment.filters["symbols"] = lambda text: Markup(markup.spans_to_html(markup.spans(text)))
    return environment
