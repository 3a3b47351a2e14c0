"""Which of an assignment's problems one variant has."""

from collections.abc import Iterable, Sequence
from functools import partial

from generator.assignment.problems import SetProblem, Slot
from problem_bank.kit.ranges import Chance, shuffled


def picked(slots: Sequence[Slot], chance: Chance) -> list[SetProblem]:
    """In the assignment's order. A pool passes over what the paper has already, for as long as it has others."""
    offers = [shuffled(slot.problems, chance) for slot in slots]
    taken: dict[str, SetProblem] = {}
    # Those with the least to choose from go first.
    for slot, offer in sorted(zip(slots, offers, strict=True), key=lambda pair: len(pair[1]) - pair[0].pick):
        offer.sort(key=partial(_is_a_repeat, slot, taken.values()))
        taken |= {problem.id: problem for problem in offer[: slot.pick]}
    return [problem for slot in slots for problem in slot.problems if problem.id in taken]


def _is_a_repeat(slot: Slot, taken: Iterable[SetProblem], problem: SetProblem) -> bool:
    """An instructor who lists a template again with other options or givens means it as another problem."""
    alike = (other for other in taken if other.recipe.template is problem.recipe.template)
    return any(slot.topic or other.definition() == problem.definition() for other in alike)
