"""Filling in a report's page."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from generator.reports import plots
from problem_bank.quantities import markup


def write_page(template: Path, path: Path, **values: object) -> None:
    """`template` extends page.html.j2."""
    environment = Environment(
        loader=FileSystemLoader([template.parent, Path(__file__).parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(histogram=plots.histogram, bar=plots.bar)
    environment.filters["short"] = plots.short
    environment.filters["percent"] = lambda share: f"{share:.0%}"
    environment.filters["symbols"] = lambda text: Markup(markup.spans_to_html(markup.spans(text)))
    path.write_text(environment.get_template(template.name).render(values), encoding="utf-8")
