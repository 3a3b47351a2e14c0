"""The draws that an export gives away, none of which may be on a paper."""

from generator.assignment.loading import Assignment
from generator.edition.drawer import Drawer
from generator.edition.neighbours import Taken
from generator.edition.problems import fingerprint_of_record
from generator.edition.variants import IssuedProblem
from problem_bank.errors import InputError
from problem_bank.kit.recipe import NoFairDraw

_USUAL_VARIANTS, _MOST_VARIANTS, _MOST_DRAWS = 30, 1000, 20_000


def pool_size(assignment: Assignment, count: int | None) -> int:
    most = min(_MOST_VARIANTS, _MOST_DRAWS // len(assignment.problems))
    if count is not None and not 1 <= count <= most:
        raise InputError(f"--variants takes a number from 1 to {most:,} here, not {count}.")
    return count or _USUAL_VARIANTS


def off_paper(drawer: Drawer, record: IssuedProblem, number: int, seat: str, taken: Taken) -> IssuedProblem:
    """It, unless a paper has its numbers. Then another, even if that is the twin of another variant's."""
    assignment, on_paper = drawer.assignment, taken.on_paper[record.template]
    if fingerprint_of_record(record, assignment.catalogue) not in on_paper:
        return record
    try:
        return drawer.problem(assignment.problems[record.id], number, seat, set(on_paper))
    except NoFairDraw:
        raise InputError(
            f"{assignment.source.name}: every set of numbers for '{record.id}' is on a paper in this course folder, "
            "whose key the export would give away. Widen its givens, or move that edition away if it is over."
        ) from None
