"""`build`: an assignment and a roster in, a folder of papers out."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import NamedTuple

from generator.building import files_of, place_of
from generator.edition.issuing import issue
from generator.edition.neighbours import Neighbour
from generator.edition.overlaps import overlaps
from generator.edition.records import EDITION_FILE, Edition
from generator.edition.sittings import sitting_to_build
from generator.files import File, Reader, paper_names
from generator.handing_out import mail_merge, moodle_participants, moodle_zip
from generator.papers.engines import choose_engine
from generator.roster import Roster, read_roster
from generator.uploads import Upload
from generator.workers import Progress, aside, collecting_seldom
from loadcase.course_folder import neighbours_of, read_assignment
from loadcase.folders import RECORD_FILE, Stage, files_of_edition, is_marked, locked, read_edition, reader_of, staged
from loadcase.trust import remember
from problem_bank.errors import InputError

MOST_VARIANTS = 100_000
_ROSTER_BYTES_WORTH_A_FORK = 5000
# They are made afresh by every build, but someone may have typed into them.
_TABLES = ("key.csv", "mail-merge.csv")


@dataclass(frozen=True)
class BuildOrder:
    assignment: Path
    out: Path
    roster: Path | None = None
    variants: int | None = None
    engine: str | None = None
    pdf: bool = True
    reissue: bool = False
    moodle_zip: Path | None = None
    #: In place of the assignment's.
    seed: str | None = None
    sitting: str | None = None
    docx: bool = False


class Built(NamedTuple):
    #: Narrowed to the sitting that was built.
    edition: Edition
    #: The names of its papers that are new, without .pdf.
    added: list[str]
    #: Where its files for printing and marking are.
    folder: Path
    #: Whether its papers have boxes and codes, as one for booklets has not.
    is_scannable: bool


@collecting_seldom()
def build(order: BuildOrder, progress: Progress, notify: Callable[[str], None]) -> Built:
    folder, roster = order.out, _roster_of(order)
    is_long = roster is not None and len(roster.data) >= _ROSTER_BYTES_WORTH_A_FORK
    # Telling its encoding takes as long as loading the templates.
    with aside(lambda: read_roster(roster) if roster else Roster([], []), are_long=is_long) as read:
        assignment, [listed] = read_assignment(order.assignment), read()
    if order.seed:
        assignment = assignment.with_keys({"seed": order.seed})
    for note in listed.notes:
        notify(note)
    engine = choose_engine(order.engine, notify) if order.pdf else None
    with locked(folder) as has_just_reissued, staged(folder) as stage:
        reissues = order.reissue and not has_just_reissued
        found = _edition_in(folder, reissues)
        earlier = None if reissues else found
        assignment = assignment.as_issued(earlier) if earlier else assignment
        sitting = "" if order.sitting is None else sitting_to_build(assignment, earlier, order.sitting)
        marked = is_sat = earlier is not None and is_marked(folder)
        if sitting:
            earlier, is_sat = _before_a_sitting(order, earlier, sitting)

        def neighbours(tell: Callable[[str], None]) -> Iterator[Neighbour]:
            yield from [Neighbour(folder.name, found, is_over=True)] if found and reissues else []
            yield from neighbours_of(order.assignment.parent, folder, tell)

        edition = issue(
            assignment,
            listed.students,
            order.variants or 0,
            earlier,
            progress,
            notify,
            neighbours=neighbours(notify),
            is_marked=marked,
            sitting=sitting,
        )
        if sitting and earlier:
            _settle_counting(edition, earlier, sitting, is_sat, notify)
        issued = set(paper_names(earlier) if earlier else ())
        added = [name for name in paper_names(edition) if name not in issued]
        built_before = (lambda name: reader_of(folder)(place_of(name, sitting))) if earlier else lambda name: None

        def add(files: Iterable[File]) -> None:
            stage.add((place_of(name, sitting), data) for name, data in _sparing(files, built_before, is_sat, notify))

        add(
            files_of(
                assignment,
                edition,
                engine,
                progress,
                notify,
                beside_assignment=reader_of(order.assignment.parent),
                earlier=earlier,
                built_before=built_before,
                sitting=sitting,
                overlaps=lambda: overlaps(edition, neighbours(lambda _: None), assignment),
                with_word=order.docx,
            )
        )
        own, has_boxes = (
            (folder / place_of("print.pdf", sitting)).parent,
            assignment.file.answer_sheet or not assignment.file.booklet,
        )
        built = Built(edition.of_sitting(sitting), added, own, has_boxes and order.pdf)
        if engine and built.edition.students:
            add(_for_handing_out(built.edition, order, stage, notify))
        if not engine and earlier and added and (built.folder / "print.pdf").exists():
            notify(f"{built.folder / 'print.pdf'} lacks the new papers. Build again without --no-pdf to print them.")
        if not reissues:
            stage.publish()
        elif archive := stage.reissue():
            notify(f"The old edition is now in {archive}, where 'loadcase grade' can still mark it.")
    remember(assignment.own_templates, notify)
    return built


def _before_a_sitting(order: BuildOrder, earlier: Edition | None, sitting: str) -> tuple[Edition, bool]:
    """The edition with the points that hold after any regrade, and whether the sitting has been sat."""
    from loadcase.record.entries import RuleSet, StoredHandIn, Submission
    from loadcase.record.exam import ExamRecord
    from loadcase.record.rules import as_ruled
    from loadcase.record.sources import standing_hand_ins

    if order.reissue:
        raise InputError(
            "--reissue archives every sitting, so it cannot go with --sitting. Name a new sitting instead."
        )
    if earlier is None:
        raise InputError(
            f"{order.out} holds no exam for '{sitting}' to be a further sitting of. Give the folder of the first "
            "sitting, which is built without --sitting."
        )
    record = ExamRecord.of_file(order.out / RECORD_FILE, earlier.id, [RuleSet, Submission, StoredHandIn])
    is_sat = any(hand_in.sitting == sitting for hand_in in standing_hand_ins(record))
    return as_ruled(earlier, record.all(RuleSet)), is_sat


def _settle_counting(
    edition: Edition, earlier: Edition, name: str, is_sat: bool, notify: Callable[[str], None]
) -> None:
    """Once the sitting has marks, or a regrade has said how it counts, only a regrade changes that."""
    is_settled = name in earlier.sittings and (is_sat or name in earlier.rules.sittings)
    if is_settled and edition.sittings[name].counting != (before := earlier.counting_of(name)):
        notify(f"'{name}' counts as it did. 'loadcase grade --assignment' changes that, and shows who moves.")
        edition.sittings[name].counting = before


def _roster_of(order: BuildOrder) -> Upload | None:
    if (order.roster is None) == (order.variants is None):
        raise InputError("Give either --roster FILE or --variants N. For spare papers, set 'spares' in the assignment.")
    if order.moodle_zip and not (order.pdf and order.roster):
        raise InputError("--moodle-zip packs each student's PDF, so it needs --roster and cannot go with --no-pdf.")
    if order.roster is None:
        if not 1 <= (order.variants or 0) <= MOST_VARIANTS:
            raise InputError(f"--variants takes a number from 1 to {MOST_VARIANTS:,}, not {order.variants}.")
        return None
    return Upload.read(order.roster)


def _edition_in(folder: Path, reissues: bool) -> Edition | None:
    try:
        earlier = read_edition(folder) if (folder / EDITION_FILE).exists() else None
    except InputError:
        # A damaged edition can still be archived.
        if reissues:
            return None
        raise
    if earlier and earlier.exported_to:
        raise InputError(f"{folder} holds an export to an LMS. Build papers into another folder.")
    if not (earlier or reissues) and (in_the_way := files_of_edition(folder)):
        raise InputError(
            f"{folder} holds {in_the_way[0].name} but no {EDITION_FILE}. Restore that file, choose another folder, "
            "or add --reissue, which archives what is there."
        )
    return earlier


def _sparing(
    files: Iterable[File], built_before: Reader, is_marked: bool, notify: Callable[[str], None]
) -> Iterator[File]:
    """A paper that has been sat stays as it is.

    A copy is kept of any other paper, of a Word file, and of a table that would lose a line.
    """
    replaces_word_files = False
    for name, data in files:
        is_paper, is_word = name.startswith("papers/"), name.endswith(".docx")
        if (is_paper or is_word) and (issued := built_before(name)) is not None:
            if is_marked and is_paper:
                continue
            replaces_word_files |= is_word
            yield _free_name(f"replaced-{name}", built_before), issued
        elif name in _TABLES and (old := built_before(name)) and _would_lose_a_line(old, data):
            copy = _free_name(f"replaced-{name}", built_before)
            notify(f"{name} had lines that the new one lacks, so it is kept as {copy}.")
            yield copy, old
        yield name, data
    if replaces_word_files:
        notify("Word files were written again. The old ones, with any edits, are in the folders named replaced-*.")


def _would_lose_a_line(old: bytes, new: bytes) -> bool:
    """The new table may have gained the columns for a section and a sitting."""
    before, after = old.splitlines(), new.splitlines()
    gained = after[0].removeprefix(before[0]).count(b",") if after[0].startswith(before[0]) else 0
    return not set(before) <= {line.rsplit(b",", gained)[0] for line in after}


def _free_name(name: str, built_before: Reader) -> str:
    stem, _, suffix = name.rpartition(".")
    return next(free for number in count(1) if built_before(free := f"{stem}-{number}.{suffix}") is None)


def _for_handing_out(
    edition: Edition, order: BuildOrder, stage: Stage, notify: Callable[[str], None]
) -> Iterator[File]:
    papers = zip(edition.holders(), paper_names(edition), strict=True)
    files = [
        (student, f"{name}.pdf") for (student, variant), name in papers if student and variant.code == student.codes[-1]
    ]
    yield "mail-merge.csv", mail_merge(files, order.out.resolve() / "papers")
    if names := [f"papers/{name}" for student, name in files if student.codes[1:]]:
        from generator.papers import pdf

        yield "make-ups.pdf", pdf.merged(pdf.without_fields({name: stage.read(name)}) for name in names)
    if order.moodle_zip:
        directory = edition.directory()
        participants = moodle_participants(Upload.read(order.moodle_zip), directory, notify)
        yield "moodle-papers.zip", moodle_zip(files, lambda name: stage.read(f"papers/{name}"), participants, notify)
