"""Keeping an edition's numbers apart from those of the course's other editions, whose solutions may be out."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from generator.assignment.loading import Assignment
from generator.edition.problems import fingerprint_of_record
from generator.edition.records import Edition, identity_of
from generator.edition.variants import Variant
from generator.roster import names_agree
from problem_bank.kit.recipe import Fingerprint
from problem_bank.kit.template import givens_of

#: By template.
Draws = defaultdict[str, set[Fingerprint]]


@dataclass(frozen=True)
class Neighbour:
    name: str
    edition: Edition
    #: It has been marked or archived, so students have seen it.
    is_over: bool = False


@dataclass(frozen=True)
class Taken:
    on_paper: Draws
    exported: Draws

    def of(self, template: str) -> set[Fingerprint]:
        return self.on_paper.get(template, set()) | self.exported.get(template, set())


def draws_of(variants: Iterable[Variant], assignment: Assignment) -> Draws:
    """Those that the assignment could draw again. A template may have lost a given since, or be another's namesake."""
    givens = {one.recipe.template.id: givens_of(one.recipe.template) for one in assignment.problems.values()}
    draws: Draws = defaultdict(set)
    for record in (record for variant in variants for record in variant.problems if record.template in givens):
        if record.givens and all(given.name in givens[record.template] for given in record.givens):
            draws[record.template].add(fingerprint_of_record(record, assignment.catalogue))
    return draws


def set_apart(
    edition: Edition, neighbours: Iterable[Neighbour], assignment: Assignment, notify: Callable[[str], None]
) -> Taken:
    """What its draws are to avoid. A new edition whose seed and title have been used is keyed afresh, with a new id.

    The neighbours are looked at one by one, as each may be large.
    """
    is_new, used, found = not edition.variants, set(), []
    for neighbour in neighbours:
        other = neighbour.edition
        shares_seats = (other.seed, bool(other.exported_to)) == (edition.seed, bool(edition.exported_to))
        is_rebuilt = shares_seats and not neighbour.is_over and _is_one_class(edition, other)
        if shares_seats and not is_rebuilt:
            used.add(other.drawn_as)
        if is_new or other.id != edition.id:
            draws = draws_of(other.variants, assignment)
            found.append((neighbour.name, other.drawn_as if is_rebuilt else None, bool(other.exported_to), draws))
    if is_new:
        keys = (edition.title if number == 1 else f"{edition.title} ({number})" for number in count(1))
        edition.drawn_as = next(key for key in keys if key not in used)
        edition.id = identity_of(edition)
    taken = Taken(defaultdict(set), defaultdict(set))
    for name, key, is_export, draws in found:
        if key != edition.drawn_as:
            for template, fingerprints in draws.items():
                (taken.exported if is_export else taken.on_paper)[template] |= fingerprints
        elif is_new and draws:
            notify(
                f"This repeats the numbers in {name}, which has the same seed and title. Change either for new ones."
            )
    return taken


def repeats(drawn: Iterable[Variant], taken: Taken, assignment: Assignment) -> Iterator[str]:
    """A sentence for each template whose draws could not all be kept apart."""
    for template, draws in draws_of(drawn if taken.on_paper or taken.exported else (), assignment).items():
        if repeated := len(draws & taken.of(template)):
            yield (
                f"The givens of '{template}' ran out, so {repeated} of its {len(draws)} sets of numbers are also in "
                "another sitting, edition or export of this course. Wider ranges would avoid that."
            )


def _is_one_class(one: Edition, other: Edition) -> bool:
    """Most of the smaller list is on the larger. Next year's class may have the same ids, but has other names."""
    names = {student.id: student.name for student in other.students}
    shared = sum(student.id in names and names_agree(student.name, names[student.id]) for student in one.students)
    return 2 * shared >= min(len(one.students), len(other.students))
