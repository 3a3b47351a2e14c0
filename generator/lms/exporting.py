"""An assignment as one file for an LMS, with the edition that holds its keys."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from hashlib import sha256

from generator.assignment.loading import Assignment
from generator.assignment.online import schedule_of
from generator.edition.issuing import change_since, edition_of, keep_marking
from generator.edition.neighbours import Neighbour, repeats, set_apart
from generator.edition.records import EDITION_FILE, Edition
from generator.edition.variants import Variant
from generator.fairness import assess
from generator.files import File
from generator.lms.banks import Bank, Format, ItemShelf, KeptItem, QuestionGroup
from generator.lms.dealer import Dealer
from generator.lms.formats import format_named
from generator.lms.pools import QuestionPool, pools_of
from generator.rules import Rules
from generator.spool import Spool
from generator.workers import Progress
from problem_bank.errors import InputError, so_many

_USUAL_VARIANTS = 30
# With fewer, too many neighbours would share their numbers for statistics to be worth it.
_FEWEST_VARIANTS = 3
MOST_QUESTIONS = 20_000
# Of each pool, so many are checked for a tolerance that is unfair to honest rounding.
_ASSESSED = 20

PoolItems = dict[QuestionPool, list[tuple[Variant, KeptItem]]]


@dataclass(frozen=True)
class Exported:
    edition: Edition
    file_name: str
    package: bytes
    #: The same questions in smaller files, by name, if the package is too large for a usual upload.
    pieces: dict[str, bytes]
    questions: int
    #: How many of them the earlier export did not have.
    new: int
    #: How to import it, and what the format gives up.
    steps: list[str]
    limits: list[str]
    #: What its `questions` are called.
    noun: str = "question"

    @property
    def files(self) -> list[File]:
        return [(EDITION_FILE, self.edition.to_json()), (self.file_name, self.package), *self.pieces.items()]


def exported(
    assignment: Assignment,
    to: str,
    count: int | None,
    earlier: Edition | None,
    neighbours: Iterable[Neighbour],
    progress: Progress,
    notify: Callable[[str], None],
    *,
    is_marked: bool = False,
) -> Exported:
    """With `count` variants of each problem: those of the `earlier` export, then new ones."""
    assignment, lms = assignment.as_issued(earlier) if earlier else assignment, format_named(to)
    pools, left_out = pools_of(assignment, lms)
    count = _usual_count(lms, to, pools, earlier) if count is None else count
    _check_size(assignment, count, pools)
    edition = edition_to_export(assignment, earlier, to, notify, is_marked=is_marked)
    # In rounds, so that if a problem's givens run out, its parts have shared them evenly.
    places = [(pool, pool.seat(to, index)) for index in range(1, count + 1) for pool in pools]
    taken = set_apart(edition, neighbours, assignment, notify)
    dealer = Dealer(assignment, edition.seed, edition.drawn_as, to)
    with closing(Spool()) as spool:
        dealt = dealer.deal(places, edition.variants, taken, spool, progress)
        stock: PoolItems = {pool: [] for pool in pools}
        for pool, seat in places:
            if seat in dealt:
                stock[pool].append(dealt[seat])
        bank = _bank(assignment, edition, stock)
        package, pieces, steps = lms.package(bank), lms.pieces(bank), lms.steps(bank)
    issued = {variant.seat for variant in edition.variants}
    drawn = [dealt[seat][0] for _, seat in places if seat in dealt and seat not in issued]
    edition.variants += drawn
    for warning in dict.fromkeys([*_warnings(count, assignment, edition, stock), *repeats(drawn, taken, assignment)]):
        notify(warning)
    limits = [*lms.limits, *left_out]
    if (most := lms.most_for_statistics) and len(dealt) > most:
        limits.append(
            f"{lms.title} shows no statistics for a quiz of more than {most} questions, and this has {len(dealt)}."
        )
    elif most and count < _USUAL_VARIANTS and len(pools) * (count + 1) > most:
        limits.append(f"With more than {count} variants of each part, {lms.title} would show no statistics.")
    return Exported(edition, lms.file_name, package, pieces, len(dealt), len(drawn), steps, limits)


def edition_to_export(
    assignment: Assignment, earlier: Edition | None, to: str, notify: Callable[[str], None], *, is_marked: bool
) -> Edition:
    """With the variants of the `earlier` export, none of which the assignment may have changed."""
    edition = edition_of(assignment, earlier, to)
    if earlier and is_marked:
        keep_marking(edition, earlier, notify)
    if earlier and (change := _change_since(assignment, earlier, edition)):
        raise InputError(
            f"{assignment.source.name}: {change} since the export, whose questions may be in use. Undo that, "
            "or export into another folder, under a new title so that the LMS keeps the two apart."
        )
    return edition


def _change_since(assignment: Assignment, earlier: Edition, edition: Edition) -> str:
    """Here 'answer_any' also decides which place in the quiz a question has."""
    picks = [pick for pick, _ in earlier.layout["list of problems"]]

    def dealt(rules: Rules) -> list[int]:
        groups = (rules.group_of(slot.problems[0].id) for slot in assignment.slots)
        return [min(group.count, pick) if group else pick for group, pick in zip(groups, picks, strict=True)]

    change = change_since(assignment, earlier, templates=edition.templates)
    return change or "'answer_any' has changed" * (dealt(assignment.rules) != dealt(earlier.rules))


def _usual_count(lms: Format, to: str, pools: Sequence[QuestionPool], earlier: Edition | None) -> int:
    """Few enough for the LMS's statistics, if that leaves a choice and drops no question that may be in use."""
    fitting = (lms.most_for_statistics or 0) // max(len(pools), 1)
    if not _FEWEST_VARIANTS <= fitting < _USUAL_VARIANTS:
        return _USUAL_VARIANTS
    issued = {variant.seat for variant in earlier.variants} if earlier else set()
    more = range(fitting, _USUAL_VARIANTS + 1)
    return max([fitting, *(index for index in more if any(pool.seat(to, index) in issued for pool in pools))])


def _check_size(assignment: Assignment, count: int, pools: Sequence[QuestionPool]) -> None:
    if not pools:
        raise InputError(
            f"{assignment.source.name}: every part is dropped or is a formula, so there is nothing to export."
        )
    most = max(MOST_QUESTIONS // len(pools), 1)
    if not 1 <= count <= most:
        raise InputError(
            f"--variants takes a number from 1 to {most:,} here, not {count}. "
            f"An export holds at most {MOST_QUESTIONS:,} questions."
        )


def fairness_warnings(assignment: Assignment, edition: Edition, sample: list[Variant]) -> list[str]:
    findings = assess(replace(edition, variants=sample), assignment.catalogue)
    return [warning for finding in findings for warning in finding.warnings]


def _warnings(count: int, assignment: Assignment, edition: Edition, stock: PoolItems) -> Iterator[str]:
    sample = [variant for found in stock.values() for variant, _ in found[:_ASSESSED]]
    yield from fairness_warnings(assignment, edition, sample)
    for problem in dict.fromkeys(pool.problem for pool in stock):
        if (fewest := min(len(found) for pool, found in stock.items() if pool.problem == problem)) < count:
            yield (
                f"The givens of '{problem}' ran out, so it has {so_many(fewest, 'variant')}, not "
                f"{count}, and one may share its numbers with a paper or another question. Widen them for more."
            )


def _bank(assignment: Assignment, edition: Edition, stock: PoolItems) -> Bank:
    groups = []
    for label in dict.fromkeys(pool.label for pool in stock):
        shelves, points = [], 0.0
        for pool, found in stock.items():
            if pool.label == label:
                title = assignment.rules.dialect.text(assignment.problems[pool.problem].recipe.template.title)
                shelves.append(ItemShelf(title, [item for _, item in found]))
                points = max(points, sum(found[0][0].problems[0].points(assignment.rules).values()))
        groups.append(QuestionGroup(label, points, shelves))
    instructions = [" ".join(text.split()) for text in assignment.file.instructions.split("\n\n") if text.strip()]
    digest = sha256(" ".join(group.items[0].code for group in groups).encode()).hexdigest()
    file = assignment.file
    terms = schedule_of(file.online, assignment.source).terms if file.online else None
    return Bank(edition.title, instructions, f"quiz_{digest[:12]}", groups, terms, file.repeats)
