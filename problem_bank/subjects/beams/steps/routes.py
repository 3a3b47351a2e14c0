"""The other right ways to a value on a beam's diagrams: walks from either end, with or without earlier answers."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from problem_bank import Term
from problem_bank.subjects.beams.labels import ValueLabel
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import Reactions
from problem_bank.subjects.beams.steps.ordinates import Walk

_Way = tuple[int, Mapping[ValueLabel, Term]]


class Routes:
    """Steps refer to this, so it must not refer to the working: a cycle makes a solution twice as slow to be rid of."""

    def __init__(self, layout: Layout, reactions: Reactions, meeting: int) -> None:
        self.layout, self._reactions, self._meeting = layout, reactions, meeting
        self.is_from_both_ends = meeting < len(layout.segments)
        #: The parts so far, each under the ordinate that it gives.
        self.answers: dict[ValueLabel, Term] = {}
        self._walks: dict[tuple[int, int], Walk] = {}

    def to(self, read: Callable[[Walk], Term]) -> Sequence[Term]:
        return _Lazy(self, dict(self.answers), read)

    def ways(self, answers: Mapping[ValueLabel, Term]) -> list[_Way]:
        """From each end with the reactions alone; then from each end, and from both, building on the earlier parts."""
        last = len(self.layout.segments)
        return [(last, {}), (0, {}), *([(last, answers), (0, answers), (self._meeting, answers)] if answers else ())]

    def walk(self, meeting: int, answers: Mapping[ValueLabel, Term]) -> Walk:
        if (key := (meeting, len(answers))) not in self._walks:
            self._walks[key] = walk = Walk(self.layout, self._reactions, meeting, answers=answers)
            walk.find_shears()
            walk.find_moments()
        return self._walks[key]


class _Lazy(Sequence[Term]):
    """Routes that are worked out only when one is wanted, which in drawing a variant is never."""

    def __init__(self, routes: Routes, answers: Mapping[ValueLabel, Term], read: Callable[[Walk], Term]) -> None:
        self._routes, self._answers, self._read = routes, answers, read
        self._found: list[Term] = []

    def __len__(self) -> int:
        return len(self._found or self._routes.ways(self._answers))

    def __getitem__(self, index: Any) -> Any:
        routes = self._routes
        self._found = self._found or [self._read(routes.walk(*way)) for way in routes.ways(self._answers)]
        return self._found[index]
