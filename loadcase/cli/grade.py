from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcase.cli.terminal import AsJson, EngineName, MoodleZip, Trust, notify, print_json, progress_bars, say

if TYPE_CHECKING:
    from loadcase.grading.run import GradeResult

_MOST_LISTED = 12


def run(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'build' wrote.")],
    submissions: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="SUBMISSION",
            help="Tables, filled PDFs, scans, folders or zips of them, or another marker's sheet or copy of DIR.",
        ),
    ] = None,
    only: Annotated[bool, typer.Option("--only", help="Mark just these files, and record nothing.")] = False,
    withdraw: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Take back a file or a folder that was given before.")
    ] = None,
    correction: Annotated[
        bool, typer.Option("--correction", help="A table replaces its earlier self, even if it is much shorter.")
    ] = False,
    scores: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Scores that people gave: a row for each student, by problem or by part."),
    ] = None,
    sitting: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The sitting of rows that have no code, and the only one to give feedback."),
    ] = None,
    assignment: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Apply and store this file's points, tolerances and dropped parts."),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Where the marks go; DIR/marks if not given.")] = None,
    gradebook: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your LMS's gradebook export, to make its import from.")
    ] = None,
    replace_grades: Annotated[
        bool, typer.Option("--replace-grades", help="With --gradebook, replace grades that Loadcase did not write.")
    ] = False,
    feedback: Annotated[bool, typer.Option("--feedback", help="Print a feedback PDF for each marked student.")] = False,
    moodle_zip: MoodleZip = None,
    engine: EngineName = None,
    trust: Trust = False,
    as_json: AsJson = False,
) -> None:
    """Add files to an edition's record, and mark all that it holds."""
    from loadcase.grading.run import GradeOrder, grade

    files = folder, submissions or (), out, assignment, gradebook, feedback, moodle_zip
    request = GradeOrder(*files, engine, only, withdraw or (), trust, replace_grades, scores or (), sitting, correction)
    with progress_bars() as progress:
        outcome = grade(request, progress, notify)
    if as_json:
        print_json(outcome.as_json())
    else:
        summarise(outcome, folder)


def summarise(outcome: "GradeResult", folder: Path) -> None:
    from graders.results.statistics import all_outcomes, commonest_slips
    from problem_bank.errors import so_many
    from problem_bank.quantities.markup import readable
    from problem_bank.quantities.numbers import score_text

    finished = [marked for marked in outcome.marks if marked.status == "marked"]
    say(f"{outcome.title}: {len(finished)} of {len(outcome.marks)} marked.")
    if shares := [marked.share or 0 for marked in finished if marked.max_score]:
        say(f"  Mean {sum(shares) / len(shares):.0%}, lowest {min(shares):.0%}, highest {max(shares):.0%}.")
    sat = [one for marked in outcome.marks for one in marked.sittings]
    for name in dict.fromkeys(one.sitting for one in sat if one.sitting):
        states = Counter(one.status for one in sat if one.sitting == name)
        counted = sum(marked.sitting == name for marked in finished)
        whose = so_many(counted, "student")
        say(f"  Sitting {name}: {states['marked']} of {states.total()} marked. Its mark stands for {whose}.")
    for slip, students, _ in commonest_slips(all_outcomes(finished, {}))[:3]:
        say(f"  Slip made by {len(students)}: {readable(slip.feedback)}")
    if pending := [marked for marked in outcome.marks if marked.status == "pending"]:
        say(f"  Pending: {_listed([marked.student.name_and_id for marked in pending])}.")
        sittings = {one.sitting for marked in pending for one in marked.sittings if one.status == "pending"}
        desks = [f"'loadcase review {folder}{f' --sitting {name}' * bool(name)}'" for name in sorted(sittings) or [""]]
        if outcome.is_recorded:
            say(f"    Run {' and '.join(desks)}, or fill in {outcome.out / 'review.xlsx'}. Then grade again.")
    if absent := [marked.student.name_and_id for marked in outcome.marks if marked.status == "absent"]:
        say(f"  Absent: {_listed(absent)}.")
    names = {marked.student.id: marked.student.name_and_id for marked in outcome.marks}
    if moved := [f"{names[move.id]} {round(move.change, 2):+g} to {score_text(move.after)}" for move in outcome.moves]:
        say(f"  Moved: {_listed(moved)}.")
    if listed := [names[found.student] for found in outcome.coincidences]:
        say(f"  Wrong answers that fit another variant (see the report): {_listed(listed)}.")
    if outcome.pile.pages:
        fates = Counter(page.state for page in outcome.pile.pages).most_common()
        say(f"  Scanned pages (see pages.csv): {', '.join(f'{count} {state}' for state, count in fates)}.")
    if outcome.spot_check.boxes:
        say(f"  Boxes settled with no person: {outcome.spot_check.settled} of {outcome.spot_check.boxes}.")
    if outcome.notes:
        say(f"  {so_many(len(outcome.notes), 'note')} above, and in the report.")
    if not outcome.is_recorded:
        say("  This was a trial: nothing has been recorded.")
    say(f"In {outcome.out}: {', '.join(['marks.csv', 'report.html', 'answers.csv', 'review.xlsx', *outcome.extras])}")


def _listed(items: Sequence[str]) -> str:
    from problem_bank.errors import some_of

    return some_of(items, _MOST_LISTED)
