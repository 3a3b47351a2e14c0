from pathlib import Path
from typing import Annotated

import typer

from loadcase.cli.terminal import AsJson, Trust, notify, print_json, progress_bars, say, say_table


def run(
    folders: Annotated[list[Path], typer.Argument(metavar="DIR", help="Editions that have been graded.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to write the report, as a page and a workbook.")
    ] = None,
    threshold: Annotated[
        str, typer.Option(metavar="SHARE", help="The share of an outcome's points that a student needs.")
    ] = "60%",
    trust: Trust = False,
    as_json: AsJson = False,
) -> None:
    """Report how many students reach each course outcome."""
    from graders.results.attainment_report import PAGE_FILE, WORKBOOK_FILE, attainment_json
    from loadcase.outcomes import report

    with progress_bars() as progress:
        found = report(folders, out, threshold, progress, notify, trust=trust)
    if as_json:
        print_json(attainment_json(found))
        return
    say(f"Students with at least {100 * found.threshold:g}% in {', '.join(one.title for one in found.assessments)}")
    rows = [["Outcome", "Class", *(section or "No section" for section in found.sections)]]
    for key, name in found.outcomes.items():
        reaches = (found.reach(key, None, section) for section in (None, *found.sections))
        rows.append([name, *(f"{one.share:.0%} of {one.students}" if one.students else "-" for one in reaches)])
    say_table(rows)
    say(f"In {out}: {PAGE_FILE}, {WORKBOOK_FILE}" if out else "For the whole report, add --out DIR.")
