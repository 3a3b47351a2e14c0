"""`export`: an assignment in; a folder with one file for an LMS, or a site, out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

from generator.edition.records import EDITION_FILE, Edition
from generator.lms.exporting import Exported, exported
from generator.lms.formats import NAMES, format_named
from generator.lms.interactions import SCORM
from generator.workers import Progress
from loadcase.course_folder import neighbours_of, read_assignment
from loadcase.folders import RECORD_FILE, SITE_DRAWS, SITE_MARK, is_marked, locked, read_edition, staged
from loadcase.offline import SCORM_FILE, SITE
from loadcase.offline.runtime import runtime_from
from loadcase.trust import remember
from problem_bank.errors import InputError


@dataclass(frozen=True)
class ExportOrder:
    assignment: Path | None
    out: Path
    to: str
    variants: int | None = None
    #: A copy of Pyodide.
    runtime: Path | None = None
    #: Of the bank, for a site that has no assignment.
    topics: Sequence[str] = ()

    def __post_init__(self) -> None:
        if self.topics and (self.assignment or self.to != SITE):
            raise InputError("--topic is for a site that has no assignment: 'loadcase export --to site --topic NAME'.")
        if self.to != SITE and not self.assignment:
            raise InputError("Name the assignment to export. Only a site can do without one.")
        if self.variants is not None and not self.assignment:
            raise InputError("A site of the bank's topics draws new numbers without end. Leave out --variants.")
        if self.runtime and self.to not in (SCORM, SITE):
            raise InputError("--runtime is only for --to scorm and --to site. Leave it out.")


class ExportedSite(NamedTuple):
    title: str
    #: How many kinds of problem it has, and how many bytes.
    skills: int
    size: int
    steps: list[str]
    limits: list[str]


def export(order: ExportOrder, progress: Progress, notify: Callable[[str], None]) -> Exported:
    """In any format but a site."""
    assert order.assignment
    assignment, out, to = read_assignment(order.assignment), order.out, order.to
    with locked(out), staged(out) as stage:
        earlier, neighbours = _earlier_edition(out), neighbours_of(order.assignment.parent, out, notify)
        if to == SCORM:
            from loadcase.offline.scorm import scorm_package

            given = order.variants, earlier, neighbours, partial(runtime_from, order.runtime, notify)
            made = scorm_package(assignment, *given, progress, notify, is_marked=is_marked(out))
        else:
            made = exported(
                assignment, to, order.variants, earlier, neighbours, progress, notify, is_marked=is_marked(out)
            )
        stage.add(made.files)
        stage.publish()
        # An earlier, larger export's last pieces would be imported twice.
        for piece in out.glob(f"{to}-part-[0-9]*.xml"):
            if piece.name not in made.pieces:
                piece.unlink()
    remember(assignment.own_templates, notify)
    return made


def export_site(order: ExportOrder, progress: Progress, notify: Callable[[str], None]) -> ExportedSite:
    """The folder is the site, and holds nothing secret."""
    from loadcase.offline.bundle import CAUTION
    from loadcase.offline.site import SITE_STEPS, site_of_assignment, site_of_topics

    out, runtime = order.out, partial(runtime_from, order.runtime, notify)
    with locked(out), staged(out) as stage:
        if not (out / SITE_MARK).exists() and (other := next(out.glob("[!.]*"), None)):
            raise InputError(f"{out} holds {other.name}, which would be published with the site. Give a new folder.")
        if order.assignment:
            neighbours = neighbours_of(order.assignment.parent, out, notify)
            assignment = read_assignment(order.assignment)
            site, files = site_of_assignment(assignment, order.variants, neighbours, runtime, progress, notify)
        else:
            site, files = site_of_topics(order.topics, runtime)
        stage.add(files.items())
        stage.publish_as_site()
        # They would show problems that the site no longer has.
        for path in (*out.glob("pages/[0-9]*.json"), *out.glob(f"pictures/{'[0-9a-f]' * 16}.*"), *out.glob(SITE_DRAWS)):
            if path.relative_to(out).as_posix() not in files:
                path.unlink()
    return ExportedSite(site.title, len(site.supply.skills), sum(map(len, files.values())), SITE_STEPS, [CAUTION])


def _earlier_edition(out: Path) -> Edition | None:
    if not (out / EDITION_FILE).exists():
        if lone := [
            name for name in (*(format_named(name).file_name for name in NAMES), SCORM_FILE) if (out / name).exists()
        ]:
            raise InputError(
                f"{out} holds {lone[0]} but no {EDITION_FILE}. Restore that file, or choose another folder."
            )
        return None
    earlier = read_edition(out)
    if not earlier.exported_to:
        raise InputError(f"{out} holds an edition of papers. Export into another folder.")
    return _as_regraded(earlier, out) if is_marked(out) else earlier


def _as_regraded(edition: Edition, out: Path) -> Edition:
    from loadcase.record.entries import RuleSet
    from loadcase.record.exam import ExamRecord
    from loadcase.record.rules import as_ruled

    return as_ruled(edition, ExamRecord.of_file(out / RECORD_FILE, edition.id, [RuleSet]).all(RuleSet))
