"""An assignment's points by course outcome and level, to check before it is printed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup

from generator.assignment.loading import Assignment
from generator.assignment.problems import SetProblem
from generator.outcomes import BLOOM, in_order, key_of
from generator.reports.pages import fragment, whole_page
from generator.rules import Rules

BLUEPRINT_FILE = "blueprint.html"


@dataclass(frozen=True)
class Assessed:
    """One part. `number` is its problem's place on the paper, or the places that its pool fills."""

    number: str
    problem: str
    part: str
    points: float
    outcomes: tuple[str, ...]
    level: str


class PointsRange(NamedTuple):
    """Pools, and a student's choice, can make the points differ."""

    least: float
    most: float

    def __str__(self) -> str:
        return f"{self.least:g}" if self.least == self.most else f"{self.least:g} to {self.most:g}"


#: By outcome, then by level. "" stands for the parts that name none, and None for all of them.
Grid = dict[str | None, dict[str | None, PointsRange]]


@dataclass(frozen=True)
class Blueprint:
    title: str
    #: What each outcome says, where the assignment tells.
    descriptions: dict[str, str]
    parts: list[Assessed]
    #: Of all the problems on a paper, and of those that a student answers.
    printed: Grid
    answered: Grid

    @classmethod
    def of(cls, assignment: Assignment, issued: Rules | None = None) -> "Blueprint":
        """Parts share their points as they do in the rules that were `issued`."""
        rules, slots, first = assignment.rules.shared_as(issued), [], 1
        for slot in assignment.slots:
            last = first + slot.pick - 1
            numbers = [str(first + index) for index in range(slot.pick)]
            if slot.pick < len(slot.problems):
                numbers = [f"{first} to {last}" if last > first else str(first)] * len(slot.problems)
            slots.append([list(_parts(*pair, rules)) for pair in zip(numbers, slot.problems, strict=True)])
            first = last + 1
        parts = [part for slot in slots for problem in slot for part in problem]
        outcomes = in_order([*rules.outcomes, *(name for part in parts for name in part.outcomes or ("",))])
        levels = in_order((part.level for part in parts), BLOOM)

        def grid(counts: Sequence[int]) -> Grid:
            return {
                outcome: {level: _span(slots, counts, _test(outcome, level)) for level in (*levels.values(), None)}
                for outcome in (*outcomes.values(), None)
            }

        picks = [slot.pick for slot in assignment.slots]
        return cls(assignment.file.title, rules.outcomes, parts, grid(picks), grid(assignment.answered))

    @property
    def is_empty(self) -> bool:
        return not (self.descriptions or any(part.outcomes or part.level for part in self.parts))

    @property
    def tables(self) -> dict[str, list[list[str]]]:
        """By caption, each with its row of headers."""
        grids = {"Points on the paper": self.printed}
        grids |= {"Points that a student answers": self.answered} if self.answered != self.printed else {}
        return {caption: _rows(grid) for caption, grid in grids.items()}

    @property
    def notes(self) -> list[str]:
        found = []
        for outcome, spans in self.answered.items():
            if outcome and not spans[None].least:
                fault = "A student can be left with nothing that assesses" if spans[None].most else "Nothing assesses"
                found.append(f"{fault} {outcome}.")
        if any(part.outcomes[1:] for part in self.parts):
            found.append("A part with several outcomes counts in full for each, and once in the last row.")
        return found

    def as_json(self) -> dict[str, Any]:
        cells = [
            {"outcome": outcome, "level": level, "printed": list(span), "answered": list(self.answered[outcome][level])}
            for outcome, spans in self.printed.items()
            for level, span in spans.items()
        ]
        parts = [asdict(part) | {"outcomes": list(part.outcomes)} for part in self.parts]
        return {"title": self.title, "points": cells, "parts": parts, "notes": self.notes}

    def body(self) -> Markup:
        return fragment(Path(__file__).parent / "reports" / "blueprint.html.j2", blueprint=self)

    def page(self) -> bytes:
        return whole_page(self.title, "Blueprint", self.body())


def _parts(number: str, problem: SetProblem, rules: Rules) -> Iterator[Assessed]:
    own = rules.problems[problem.id]
    for name, points in own.points_of(problem.part_names).items():
        yield Assessed(number, problem.id, name, points, own.outcomes_of(name), own.level_of(name))


def _test(outcome: str | None, level: str | None) -> Callable[[Assessed], bool]:
    def holds(part: Assessed) -> bool:
        has_outcome = outcome is None or key_of(outcome) in map(key_of, part.outcomes or ("",))
        return has_outcome and (level is None or key_of(level) == key_of(part.level))

    return holds


def _span(slots: list[list[list[Assessed]]], counts: Sequence[int], holds: Callable[[Assessed], bool]) -> PointsRange:
    least = most = 0.0
    for slot, count in zip(slots, counts, strict=True):
        points = sorted(sum(part.points for part in problem if holds(part)) for problem in slot)
        least, most = least + sum(points[:count]), most + sum(points[-count:])
    return PointsRange(round(least, 2), round(most, 2))


def _rows(grid: Grid) -> list[list[str]]:
    levels = [level for level in grid[None] if level != "" or len(grid[None]) > 2]
    headers = ["Outcome", *("All" if level is None else level or "No level" for level in levels)]
    return [headers] + [
        ["All" if outcome is None else outcome or "No outcome", *(str(spans[level]) for level in levels)]
        for outcome, spans in grid.items()
    ]
