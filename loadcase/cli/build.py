from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import EngineName, MoodleZip, notify, progress_bars, say

_MOST_LISTED = 5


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
    from loadcase.building import BuildOrder, build
    from problem_bank.errors import so_many, some_of

    with progress_bars() as progress:
        options = engine, not no_pdf, reissue, moodle_zip
        order = BuildOrder(assignment, out, roster, variants, *options, sitting=sitting, docx=docx)
        edition, added, own, is_scannable = build(order, progress, notify)
    holders = [student for student, _ in edition.holders()]
    summary = f"{edition.title}: {so_many(len(holders), 'paper')}"
    if len(added) < len(holders):
        summary += f", {len(added) or 'none'} of them new"
    if edition.students and len(edition.students) != len(holders):
        summary += f", for {so_many(len(edition.students), 'student')}"
        summary += f" and {so_many(holders.count(None), 'spare')}" * (None in holders)
    say(f"{summary}.")
    if not no_pdf:
        extra = own / "extra-sheets.pdf"
        if 0 < len(added) < len(holders):
            say(f"  New             {some_of([str(out / 'papers' / f'{name}.pdf') for name in added], _MOST_LISTED)}")
        say(f"  To print        {own / 'print.pdf'}" + f", and {extra} for spare room" * extra.exists())
        if any(student.codes[1:] for student in edition.students):
            say(f"  For make-ups    {own / 'make-ups.pdf'}")
        say(f"  To hand out     {out / 'papers'}, and later {own / 'solutions'}")
    if docx:
        say(f"  To edit         the .docx files in {out / 'papers'} and {own / 'solutions'}, which do not scan")
    checks = (str(path) for path in (out / "fairness.html", own / "blueprint.html") if path.exists())
    say(f"  To check first  {' and '.join(checks)}")
    work = "the scans" if is_scannable else "markers' --scores"
    say(f"  To mark         give 'loadcase grade {out}' {work}, or {own / 'responses.xlsx'} filled in")
    say(f"  To keep safe    {out / 'edition.json'}, which holds every key")
