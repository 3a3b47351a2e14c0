"""From a student's marks for each piece of work to their total for the term."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class AssignmentMark(NamedTuple):
    status: Literal["marked", "pending", "missed", "open", "excused", "withheld"]
    score: float = 0
    max_score: float = 0


@dataclass(frozen=True)
class Category:
    name: str
    weight: float
    #: How many of each student's lowest marks in it do not count.
    dropped: int = 0
    missed_is_zero: bool = False


@dataclass(frozen=True)
class TermTotal:
    #: None while nothing counts.
    share: float | None
    #: By the name of each category that has something to count.
    shares: dict[str, float]
    dropped: set[str]
    #: How many pieces of work are left out for being missed, or not yet marked.
    left_out: int


@dataclass(frozen=True)
class Weighting:
    categories: tuple[Category, ...] = (Category("All work", 100),)
    #: The name of a column's category, by its key. Any other is in the first.
    placed: dict[str, str] = field(default_factory=dict)

    def category_of(self, key: str) -> Category:
        return next((one for one in self.categories if one.name == self.placed.get(key)), self.categories[0])

    def total(self, marks: Mapping[str, AssignmentMark]) -> TermTotal:
        """A category's share is of its points. One that has none yet leaves its weight to the others."""
        shares, dropped = {}, set[str]()
        left_out = sum(mark.status == "pending" for mark in marks.values())
        for category in self.categories:
            own = {
                key: mark
                for key, mark in marks.items()
                if mark.status in ("marked", "missed") and mark.max_score and self.category_of(key) == category
            }
            lowest = sorted(own, key=lambda key: _rank(own[key]))[: min(category.dropped, len(own) - 1)]
            kept = [mark for key, mark in own.items() if key not in lowest]
            counted = [mark for mark in kept if mark.status == "marked" or category.missed_is_zero]
            dropped.update(lowest)
            left_out += len(kept) - len(counted)
            if counted:
                shares[category.name] = sum(mark.score for mark in counted) / sum(mark.max_score for mark in counted)
        weights = {category.name: category.weight for category in self.categories if category.name in shares}
        whole = sum(weights.values())
        share = sum(weight * shares[name] for name, weight in weights.items()) / whole if whole else None
        return TermTotal(share, shares, dropped, left_out)


def _rank(mark: AssignmentMark) -> tuple[bool, float, float]:
    """Missed work is dropped first. Of two equal shares, dropping the one that is worth more helps more."""
    return mark.status != "missed", mark.score / mark.max_score, -mark.max_score
