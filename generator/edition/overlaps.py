"""Whether any other sitting, or any other edition of the course, has a problem with the same numbers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from generator.assignment.loading import Assignment
from generator.edition.neighbours import Draws, Neighbour, draws_of
from generator.edition.records import FIRST, Edition


@dataclass(frozen=True)
class Overlap:
    sitting: str
    other: str
    #: For each template that both have, how many of this sitting's sets of numbers the other has too.
    shared: dict[str, int]

    @property
    def count(self) -> int:
        return sum(self.shared.values())


def overlaps(edition: Edition, neighbours: Iterable[Neighbour], assignment: Assignment) -> list[Overlap]:
    """Each sitting beside those before it, and beside every neighbour that has any of its templates."""

    @cache
    def own(name: str) -> Draws:
        return draws_of((one for one in edition.variants if (one.sitting or FIRST) == name), assignment)

    def beside(other: str, draws: Draws, names: Iterable[str]) -> Iterator[Overlap]:
        for name in names if draws else ():
            if shared := {key: len(found & draws[key]) for key, found in own(name).items() if draws.get(key)}:
                yield Overlap(name, other, shared)

    names, found = [FIRST, *edition.sittings], list[Overlap]()
    for place, name in enumerate(names[:-1], 1):
        found += beside(f"The sitting '{name}'", own(name), names[place:])
    for neighbour in (one for one in neighbours if one.edition.id != edition.id):
        draws = draws_of(neighbour.edition.variants, assignment)
        found += beside(f"{neighbour.edition.title}, in {neighbour.name}", draws, names)
    return found
