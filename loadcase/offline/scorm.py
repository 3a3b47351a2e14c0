"""An assignment as a SCORM 1.2 package, with the edition that `grade` marks the LMS's report by."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import datetime

from generator.assignment.loading import Assignment
from generator.assignment.online import schedule_of
from generator.edition.drawer import Drawer
from generator.edition.neighbours import Neighbour, Taken, repeats, set_apart
from generator.edition.problems import restored
from generator.edition.records import Edition
from generator.edition.variants import Answer, IssuedProblem, Variant
from generator.lms.banks import zipped
from generator.lms.exporting import Exported, edition_to_export, fairness_warnings
from generator.lms.interactions import SCORM, is_packaged
from generator.lms.tags import tag, xml_file
from generator.workers import Progress, in_parallel
from graders.diagrams import key_text, task_of
from graders.intake.scorm import HOW_TO_DOWNLOAD
from loadcase.offline import SCORM_FILE
from loadcase.offline.bundle import CAUTION, Files, as_text, bundle, early_page, shell
from loadcase.offline.own_templates import own_templates_of
from loadcase.offline.pools import off_paper, pool_size
from loadcase.offline.runtime import Runtime
from loadcase.web.worker.homework import Allowance, PackedHomework
from loadcase.web.worker.scorm import Scorm
from loadcase.web.worker.suspend_data import MOST_CHARACTERS, ProblemWork, SavedWork
from problem_bank.errors import InputError

_VARIANTS_WORTH_A_WORKER = 10
_ASSESSED = 20
_FOR_THE_LMS = ("opens", "due", "late", "time_limit", "access_code", "sections", "extensions")
_PAGES = ("worker/", "course/pages/pieces")
_STEPS = [
    "In Moodle, add a 'SCORM package' activity and upload the zip as it is. Other LMSs call it SCORM 1.2 content.",
    "Keep the grading method 'Highest grade' and the maximum grade 100. Set the number of attempts to 1, and force no "
    "new ones: the package counts attempts at each problem itself. Set the dates there too.",
    f"To mark it again, with diagnoses and a report, give 'loadcase grade' the LMS's responses. {HOW_TO_DOWNLOAD}",
]


def scorm_package(
    assignment: Assignment,
    count: int | None,
    earlier: Edition | None,
    neighbours: Iterable[Neighbour],
    runtime: Callable[[], Runtime],
    progress: Progress,
    notify: Callable[[str], None],
    *,
    is_marked: bool = False,
) -> Exported:
    """With at least `count` variants. Those of an `earlier` export all stay, as students may have them."""
    assignment = assignment.as_issued(earlier) if earlier else assignment
    seats = [f"{SCORM} {number}" for number in range(1, pool_size(assignment, count) + 1)]
    edition = edition_to_export(assignment, earlier, SCORM, notify, is_marked=is_marked)
    taken, issued = set_apart(edition, neighbours, assignment, notify), {one.seat: one for one in edition.variants}
    drawn = _drawn(assignment, edition, [seat for seat in seats if seat not in issued], taken, progress)
    edition.variants += drawn
    variants = list(filter(is_packaged, edition.variants))
    for warning in (*fairness_warnings(assignment, edition, variants[:_ASSESSED]), *repeats(drawn, taken, assignment)):
        notify(warning)
    used = {record.template for variant in variants for record in variant.problems}
    own = own_templates_of(assignment, edition.templates, used)
    terms = edition.rules, _allowance(assignment), own
    homeworks = [PackedHomework(edition.title, assignment.file.instructions, variant, *terms) for variant in variants]
    _require_points([variant.max_score(edition.rules) for variant in variants], assignment.source.name)
    # On a copy, as what a homework has worked out cannot be pickled.
    _require_room(replace(homeworks[0]), assignment.source.name)
    from_bank = [name for name in used if not assignment.catalogue.source_of(name)]
    files = {"index.html": shell(edition.title, [variant.code for variant in variants])}
    files |= bundle(runtime(), [Scorm], _PAGES, files["index.html"], from_bank, own, edition.rules.dialect)
    for own_files in in_parallel(_files_of, None, homeworks, progress, "Writing", _VARIANTS_WORTH_A_WORKER):
        files |= own_files
    package = zipped([("imsmanifest.xml", _manifest(edition, files)), *files.items()])
    limits = [CAUTION, *_left_out(assignment)]
    return Exported(edition, SCORM_FILE, package, {}, len(variants), len(drawn), _STEPS, limits, "variant")


def _drawn(
    assignment: Assignment, edition: Edition, seats: list[str], taken: Taken, progress: Progress
) -> list[Variant]:
    drawer = Drawer(assignment, edition.seed, edition.drawn_as)
    variants = sorted(drawer.variants(seats, edition.variants, progress, taken), key=lambda one: seats.index(one.seat))
    for variant in variants:
        records = (
            off_paper(drawer, record, number, variant.seat, taken) for number, record in enumerate(variant.problems, 1)
        )
        variant.problems = [
            record for record in (_without_written_parts(one, assignment) for one in records) if record.parts
        ]
    return variants


def _without_written_parts(record: IssuedProblem, assignment: Assignment) -> IssuedProblem:
    """A sketch that no editor can take is one too."""
    drawn = tuple(
        part
        for part in record.hand_marked
        if part.kind == "diagrams" and task_of(restored(record, assignment.catalogue), part.drawing)
    )
    return replace(record, hand_marked=drawn, omitted=tuple(one.name for one in record.hand_marked if one not in drawn))


def _allowance(assignment: Assignment) -> Allowance:
    """Without a due time to wait for, a solution is shown when its problem is over."""
    if not assignment.file.online:
        return Allowance(None, 1, 0, gives_hints=True)
    terms = schedule_of(assignment.file.online, assignment.source).terms
    moments = [terms.everyone_closes] * (terms.solutions != "after_attempts")
    moments += [terms.solutions] if isinstance(terms.solutions, datetime) else []
    since = max((moment.timestamp() for moment in moments if moment), default=0)
    return Allowance(
        terms.attempts, terms.choice_attempts, None if terms.solutions == "never" else since, terms.gives_hints
    )


def _require_points(worths: list[float], name: str) -> None:
    if not any(worths):
        raise InputError(f"{name}: every part is dropped or is marked by hand, so there is nothing to export.")
    if not all(worths):
        raise InputError(
            f"{name}: some variants would have no points to earn, as a pool gave them only problems that are dropped "
            "or are marked by hand. Take those out of the pool."
        )


def _require_room(homework: PackedHomework, name: str) -> None:
    """For the answers of a student who has it all right."""
    problems = []
    for index, record in enumerate(homework.records):
        tasks = (task_of(homework.problem(index), part.drawing) for part in record.hand_marked)
        answers = (*map(_as_typed, record.answers), *map(key_text, filter(None, tasks)))
        problems.append(ProblemWork(index + 1, answers, answers))
    if (length := len(SavedWork(homework.variant.code, problems).to_text())) > 0.8 * MOST_CHARACTERS:
        raise InputError(
            f"{name}: a student's answers would take about {length:,} characters. SCORM 1.2 keeps "
            f"{MOST_CHARACTERS:,}, and drafts need some of those. Split the assignment in two."
        )


def _as_typed(answer: Answer) -> str:
    return answer.value if isinstance(answer.value, str) else f"{answer.value:.5g} {answer.unit}"


def _files_of(_: None, homework: PackedHomework) -> Files:
    """A student downloads only their own variant."""
    files: Files = {}
    contents = as_text(Scorm(homework))
    addresses = [*(f"/problems/{number}" for number in homework.numbers), "/summary"]
    pages = {address: early_page(Scorm(homework), address, files)["body"] for address in addresses}
    return files | {
        f"variants/{homework.variant.code}.json": json.dumps({"contents": contents, "pages": pages}).encode()
    }


def _manifest(edition: Edition, files: Iterable[str]) -> bytes:
    title = tag("title", edition.title[:200])
    namespaces = {
        "xmlns": "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
        "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
    }
    # An LMS keeps students' work when a package is replaced only if these identifiers stay.
    item = tag("item", title, identifier="homework", identifierref="marker")
    listed = (tag("file", href=name) for name in files)
    kind = {"type": "webcontent", "adlcp:scormtype": "sco"}
    contents = (
        tag("metadata", tag("schema", "ADL SCORM"), tag("schemaversion", "1.2")),
        tag("organizations", tag("organization", title, item, identifier="course"), default="course"),
        tag("resources", tag("resource", listed, identifier="marker", href="index.html", **kind)),
    )
    return xml_file(tag("manifest", contents, identifier=f"loadcase-{edition.id}", version="1", **namespaces))


def _left_out(assignment: Assignment) -> Iterator[str]:
    file = assignment.file
    for problem in assignment.problems.values():
        for part in problem.entry.hand_marked:
            if not part.drawing:
                yield f"Left out, with its points: the part '{part.name}' of '{problem.id}', which is marked by hand."
    if file.repeats == "last" and "repeats" in file.model_fields_set:
        yield "'repeats: last' has no effect in the package: the best attempt at each problem counts."
    online = file.online.model_dump(exclude_defaults=True) if file.online else {}
    if keys := [repr(key) for key in online if key in _FOR_THE_LMS]:
        yield f"The package does not enforce {', '.join(keys)}. Set in the LMS what it can."
    if keys := [repr(key) for key in online if key in ("fresh_numbers", "verdicts")]:
        yield f"Left out: {', '.join(keys)}. A student keeps one variant, and sees each verdict at once."
