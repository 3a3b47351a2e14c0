"""Every file that goes with an edition of papers, as a name and bytes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from generator import sheets
from generator.assignment.loading import Assignment
from generator.blueprint import BLUEPRINT_FILE, Blueprint
from generator.edition.issuing import named_students
from generator.edition.overlaps import Overlap
from generator.edition.records import EDITION_FILE, Edition
from generator.edition.sittings import as_printed
from generator.fairness import assess, fairness_report
from generator.files import SITTINGS, WORD_LEDGER, File, Reader
from generator.papers.engines import Engine
from generator.workers import Progress, aside

_ROWS_WORTH_A_FORK = 500
# Files, and what a person is to be told of them.
_Made = tuple[list[File], list[str]]


def files_of(
    assignment: Assignment,
    edition: Edition,
    engine: Engine | None,
    progress: Progress,
    notify: Callable[[str], None],
    *,
    beside_assignment: Reader,
    earlier: Edition | None = None,
    built_before: Reader = lambda name: None,
    sitting: str = "",
    overlaps: Callable[[], Sequence[Overlap]] = tuple,
    with_word: bool = False,
    with_answers: bool = True,
) -> Iterator[File]:
    """Without an `engine` nothing is printed. What the `earlier` build made, and is still good, is not made again.

    The edition's own file, key.csv and fairness.html tell of every sitting, and all else of just this one.
    Solutions and the key are printed only `with_answers`.
    """
    whole, edition = edition, edition.of_sitting(sitting)
    earlier = earlier.of_sitting(sitting) if earlier and sitting in ("", *earlier.sittings) else None
    if sitting:
        assignment = as_printed(assignment, sitting, whole.sittings[sitting])

    def response_sheets() -> _Made:
        notes: list[str] = []
        return list(sheets.response_sheets(edition, earlier, built_before, notes.append)), notes

    def reports() -> _Made:
        findings = assess(whole, assignment.catalogue)
        files = [("fairness.html", fairness_report(whole, findings, overlaps()))]
        if not (blueprint := Blueprint.of(assignment, edition.rules)).is_empty or built_before(BLUEPRINT_FILE):
            files.append((BLUEPRINT_FILE, blueprint.page()))
        return files, [warning for finding in findings for warning in finding.warnings]

    large_print = {student.id for student in named_students(assignment, "large_print", whole)}
    # Once there are Word files they are kept in step, or they would go on saying what the PDFs no longer do.
    with_word = with_word or built_before(WORD_LEDGER) is not None
    if engine or with_word:
        from generator.papers.style import style_of

        style = replace(style_of(assignment, beside_assignment), rules=edition.rules)
    if with_word:
        from generator.papers.word.edition import word_files

        yield from word_files(edition, style, large_print, built_before, progress)
    # While papers are printed, every core is busy already.
    with aside(reports, response_sheets, are_long=not engine and len(edition.students) >= _ROWS_WORTH_A_FORK) as made:
        if engine:
            from generator.papers.printing import Press, print_edition

            file = assignment.file
            _report_unprinted(assignment, edition, engine, notify)
            press = Press(style, engine, assignment.own_templates, file.fillable)
            by_section = file.print_order == "section"
            yield from print_edition(
                edition, press, large_print, by_section, built_before, progress, made, with_answers=with_answers
            )
        # Only now does it know where its boxes lie.
        whole.printed = edition.printed
        yield EDITION_FILE, whole.to_json()
        yield "key.csv", sheets.key_sheet(whole)
        for files, notes in made():
            yield from files
            for note in notes:
                notify(note)


def place_of(name: str, sitting: str) -> str:
    """Where a file of a sitting lies in the edition's folder. Papers are found by their codes, so they lie together."""
    is_shared = name.removeprefix("replaced-").startswith(("papers/", "key.csv", "key-", "fairness.html", EDITION_FILE))
    return f"{SITTINGS}/{sitting}/{name}" if sitting and not is_shared else name


def _report_unprinted(assignment: Assignment, edition: Edition, engine: Engine, notify: Callable[[str], None]) -> None:
    from generator.papers.fonts import unprintable

    if engine == "typst" and assignment.file.css:
        notify(f"Only WeasyPrint applies CSS, so {assignment.file.css} has no effect on these papers.")
    for student in edition.students:
        if lacking := unprintable(student.name + student.id):
            notify(
                f"No font here can show '{lacking}' in {student.name} ({student.id}), so that paper goes without "
                "the name. Install a font that has it, such as Noto, and build again."
            )
