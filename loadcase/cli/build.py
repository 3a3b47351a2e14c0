from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import EngineName, MoodleZip, notify, progress_bars, say


def run(
    assignment: Annotated[Path, typer.Argument(help="The assignment's YAML file.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write. Building again adds newcomers.")],
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="The class list: CSV or XLSX.")] = None,
    variants: Annotated[int | None, typer.Option(metavar="N", help="So many papers without names.")] = None,
    engine: EngineName = None,
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Draw the variants, but print nothing.")] = False,
    reissue: Annotated[bool, typer.Option("--reissue", help="Archive the folder's edition and start anew.")] = False,
    moodle_zip: MoodleZip = None,
) -> None:
    """Make a paper and a worked solution for every student."""
    from loadcase.building import Order, build

    with progress_bars() as progress:
        edition, added = build(
            Order(assignment, out, roster, variants, engine, not no_pdf, reissue, moodle_zip), progress, notify
        )
    papers = len(edition.holders())
    say(f"{edition.title}: {papers} paper{'s' * (papers != 1)}{f', {added} of them new' * (added < papers)}.")
    if not no_pdf:
        say(f"  To print        {out / 'print.pdf'}, and {out / 'extra-sheets.pdf'} for spare room")
        say(f"  To hand out     {out / 'papers'}, and later {out / 'solutions'}")
    checks = (str(out / name) for name in ("fairness.html", "blueprint.html") if (out / name).exists())
    say(f"  To check first  {' and '.join(checks)}")
    say(f"  To mark         fill in {out / 'responses.xlsx'} (or .csv), then run 'loadcase grade'")
    say(f"  To keep safe    {out / 'edition.json'}, which holds every key")
