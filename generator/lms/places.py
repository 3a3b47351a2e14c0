"""An LMS draws for each place in a quiz alone. So each problem is dealt to one place, whichever pools list it."""

from collections import Counter
from collections.abc import Sequence

from generator.assignment.problems import SetProblem, Slot

# What a problem asks, and how often its own pool has listed that before.
_Likeness = tuple[str, int]


def places_of(slots: Sequence[Slot]) -> list[list[SetProblem]]:
    """The problems that each place draws from, in order."""
    by_topic = {problem.recipe.template.id for slot in slots if slot.topic for problem in slot.problems}
    offers = [_offer(slot, by_topic) for slot in slots for _ in range(slot.pick)]
    owners: dict[_Likeness, int] = {}
    for place in sorted(range(len(offers)), key=lambda place: len(offers[place])):
        _claim(place, offers, owners, set())
    for likeness in (likeness for offer in offers for likeness in offer if likeness not in owners):
        held = Counter(owners.values())
        owners[likeness] = min((place for place, offer in enumerate(offers) if likeness in offer), key=held.__getitem__)
    places: list[list[SetProblem]] = []
    for place, offer in enumerate(offers):
        dealt = {problem.id for earlier in places for problem in earlier}
        own = [problem for likeness, problem in offer.items() if owners[likeness] == place]
        # With too few problems to go round, one has to come up twice, as it would on paper.
        places.append(own or [next(problem for problem in offer.values() if problem.id not in dealt)])
    return places


def _offer(slot: Slot, by_topic: set[str]) -> dict[_Likeness, SetProblem]:
    """A template that is listed again with other options or givens is another problem, but not to a topic."""
    offer, listed = {}, Counter[str]()
    for problem in slot.problems:
        template = problem.recipe.template.id
        asks = template if template in by_topic else repr(problem.definition())
        offer[asks, listed[asks]] = problem
        listed[asks] += 1
    return offer


def _claim(
    place: int, offers: Sequence[dict[_Likeness, SetProblem]], owners: dict[_Likeness, int], asked: set[_Likeness]
) -> bool:
    """Take a free problem, or else one whose place can take another."""
    for likeness in sorted(offers[place], key=owners.__contains__):
        if likeness not in asked:
            asked.add(likeness)
            if likeness not in owners or _claim(owners[likeness], offers, owners, asked):
                owners[likeness] = place
                return True
    return False
