"""How an assignment is marked. These are stored in its edition, and can be changed after the papers are sat."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from problem_bank.kit.tolerance import Tolerance
from problem_bank.quantities.dialect import Dialect, Language
from problem_bank.quantities.units import System

_HALF_POINT = 0.5


@dataclass(frozen=True, slots=True)
class PartRules:
    points: float | None = None
    tolerance: Tolerance | None = None
    dropped: bool = False
    #: The course outcomes that it assesses, and at what level, where they are not its problem's.
    outcomes: tuple[str, ...] = ()
    level: str = ""


@dataclass(frozen=True, slots=True)
class ProblemRules:
    points: float
    tolerance: Tolerance
    parts: dict[str, PartRules] = field(default_factory=dict)
    dropped: bool = False
    outcomes: tuple[str, ...] = ()
    level: str = ""
    #: Parts share points in multiples of this, where each can have one. With zero, their shares are equal.
    step: float = 0

    def tolerance_of(self, part: str) -> Tolerance:
        return (part in self.parts and self.parts[part].tolerance) or self.tolerance

    def is_dropped(self, part: str) -> bool:
        return self.dropped or (part in self.parts and self.parts[part].dropped)

    def outcomes_of(self, part: str) -> tuple[str, ...]:
        return (self.parts[part].outcomes if part in self.parts else ()) or self.outcomes

    def level_of(self, part: str) -> str:
        return (self.parts[part].level if part in self.parts else "") or self.level

    def points_of(self, parts: Sequence[str]) -> dict[str, float]:
        """Parts without points of their own share what the others leave. A dropped part's points are lost."""
        if not (self.parts or self.dropped):
            return dict(zip(parts, _shares(self.points, len(parts), self.step), strict=True))
        own = {name: points for name in parts if name in self.parts and (points := self.parts[name].points) is not None}
        left = max(self.points - sum(own.values()), 0)
        sharing = [name for name in parts if name not in own]
        shares = own | dict(zip(sharing, _shares(left, len(sharing), self.step), strict=True))
        return {name: 0.0 if self.is_dropped(name) else shares[name] for name in parts}


@lru_cache(maxsize=1024, typed=True)
def _shares(points: float, count: int, step: float) -> tuple[float, ...]:
    """Later parts, which take more work, get any spare steps. The first gets any fraction of one."""
    steps = int(points / step + 1e-9) if step else 0
    if not 0 < count <= steps:
        return tuple(points / count for _ in range(count))
    later = [(steps + index) // count * step for index in range(1, count)]
    return round(points - sum(later), 9), *later


@dataclass(frozen=True, slots=True)
class ChoiceGroup:
    """A student answers any `count` of these problems. Of more than that, the best or the first are kept.

    A paper has only some of them where they come from a pool. If it has no more than `count`, all are compulsory.
    """

    problems: tuple[str, ...]
    count: int
    heading: str = ""
    keeps: Literal["best", "first"] = "best"


@dataclass(frozen=True, slots=True)
class SittingRules:
    """Which stands, of a later sitting's mark and the one before it; and the greatest share that it can earn."""

    keeps: Literal["best", "latest", "first"] = "latest"
    cap: float | None = None


@dataclass(frozen=True, slots=True)
class Rules:
    problems: dict[str, ProblemRules]
    decimal_mark: Literal[".", ","] | None = None
    require_units: bool = False
    follow_through_credit: float = 1
    slip_credit: float = 0
    repeats: Literal["last", "first", "best"] = "last"
    method_marks: Literal["none", "offer", "award"] = "none"
    groups: tuple[ChoiceGroup, ...] = ()
    #: It is a rule because a choice is marked by the words that were printed.
    language: Language = "en-GB"
    #: A share of the points.
    pass_mark: float | None = None
    #: How sittings count, by name, where a regrade has changed that since they were issued.
    sittings: dict[str, SittingRules] = field(default_factory=dict)
    #: What each course outcome says, where the assignment tells.
    outcomes: dict[str, str] = field(default_factory=dict)

    @property
    def dialect(self) -> Dialect:
        return Dialect(self.language, self.decimal_mark == ",")

    def group_of(self, problem_id: str) -> ChoiceGroup | None:
        return next((group for group in self.groups if problem_id in group.problems), None)

    def most(self, worths: Mapping[str, float]) -> float:
        """What a paper is out of, given what each of its problems is worth, by id."""
        total = sum(worth for name, worth in worths.items() if self.group_of(name) is None)
        for group in self.groups:
            total += sum(
                sorted((worths[name] for name in group.problems if name in worths), reverse=True)[: group.count]
            )
        return round(total, 9)

    def shared_as(self, issued: "Rules | None") -> "Rules":
        """With points shared among parts as they were `issued`, or in half points if nothing was."""
        steps = {name: rules.step for name, rules in issued.problems.items()} if issued else {}
        problems = {name: replace(rules, step=steps.get(name, _HALF_POINT)) for name, rules in self.problems.items()}
        return replace(self, problems=problems)


def with_customary_decimals(rules: Rules, system: System) -> Rules:
    """Where papers are in US customary units, nobody writes 14,010 for 14.01."""
    return replace(rules, decimal_mark=".") if system == "us" and rules.decimal_mark is None else rules


def usual_rules(problem_id: str) -> Rules:
    """For a problem that belongs to no assignment, and is worth one point."""
    return Rules({problem_id: ProblemRules(1, Tolerance())})
