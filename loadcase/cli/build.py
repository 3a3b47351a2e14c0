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
    sitting: Annotated[
        str | None, typer.Option(metavar="NAME", help="Add a make-up or a resit to DIR, for those on this roster.")
    ] = None,
    docx: Annotated[bool, typer.Option("--docx", help="Write each paper and solution as a Word file too.")] = False,
) -> None:
    """Make a paper and a worked solution for every student."""
    from loadcase.building import Order, build
    from problem_bank.errors import so_many

    with progress_bars() as progress:
        options = engine, not no_pdf, reissue, moodle_zip
        order = Order(assignment, out, roster, variants, *options, sitting=sitting, docx=docx)
        edition, added, own = build(order, progress, notify)
    papers = len(edition.holders())
    say(f"{edition.title}: {so_many(papers, 'paper')}{f', {added} of them new' * (added < papers)}.")
    if not no_pdf:
        extra = own / "extra-sheets.pdf"
        say(f"  To print        {own / 'print.pdf'}" + f", and {extra} for spare room" * extra.exists())
        if any(student.codes[1:] for student in edition.students):
            say(f"  For make-ups    {own / 'make-ups.pdf'}")
        say(f"  To hand out     {out / 'papers'}, and later {own / 'solutions'}")
    if docx:
        say(f"  To edit         the .docx files in {out / 'papers'} and {own / 'solutions'}, which do not scan")
    checks = (str(path) for path in (out / "fairness.html", own / "blueprint.html") if path.exists())
    say(f"  To check first  {' and '.join(checks)}")
    say(f"  To mark         fill in {own / 'responses.xlsx'} (or .csv), then run 'loadcase grade'")
    say(f"  To keep safe    {out / 'edition.json'}, which holds every key")
