from pathlib import Path
from textwrap import indent
from typing import Annotated

import typer

from loadcase.cli.terminal import notify, progress_bars, say


def run(
    to: Annotated[str, typer.Option(metavar="moodle|canvas|qti21|scorm|site", help="The format.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write. Exporting again keeps every code.")],
    assignment: Annotated[
        Path | None, typer.Argument(help="The assignment's YAML file. Without one, a site holds the bank.")
    ] = None,
    variants: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="How many variants of each problem; 30 if not given, or as many as fit a Canvas quiz's statistics.",
        ),
    ] = None,
    topic: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A topic or template for a site of the bank; repeat it.")
    ] = None,
    runtime: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A copy of Pyodide, for scorm and site, in place of a download.")
    ] = None,
) -> None:
    """Make a question bank or a SCORM package for an LMS, or a practice site that needs no server."""
    from loadcase.exporting import ExportOrder, export, export_site
    from loadcase.offline import SITE
    from problem_bank.errors import so_many

    order = ExportOrder(assignment, out, to, variants, runtime, topic or ())
    if to == SITE:
        with progress_bars() as progress:
            site = export_site(order, progress, notify)
        kinds = f"{so_many(site.skills, 'kind')} of problem"
        say(f"{site.title}: {kinds} in {out} ({site.size / 1e6:.1f} MB).")
        _advise("To publish it:", site.steps, site.limits)
        return
    with progress_bars() as progress:
        done = export(order, progress, notify)
    title, path = done.edition.title, out / done.file_name
    megabytes = max(len(done.package) / 1e6, 0.1)
    say(f"{title}: {so_many(done.questions, done.noun)} in {path} ({megabytes:.1f} MB).")
    if done.new < done.questions:
        copies = "; an LMS that has them already may add copies" * (done.noun == "question")
        kept = f"{done.new} of them {'is' if done.new == 1 else 'are'} new. The others" if done.new else "They all"
        say(f"{kept} keep their codes{copies}.")
    say(f"Keep {out / 'edition.json'} safe: it holds every key, and marking a download needs it.")
    _advise("To import it:", done.steps, done.limits)


def _advise(heading: str, steps: list[str], limits: list[str]) -> None:
    say(f"\n{heading}")
    for number, step in enumerate(steps, 1):
        say(f"  {number}. {indent(step, ' ' * 7).lstrip()}")
    say("\nWhat this format gives up:")
    for limit in limits:
        say(f"  - {limit}")
