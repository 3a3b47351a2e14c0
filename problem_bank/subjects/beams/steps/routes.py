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
        """From each end with the reactions alone; then from each end, and from both, building on the earlier parts."""
        answers, last = dict(self.answers), len(self.layout.segments)
        ways: list[_Way] = [(last, {}), (0, {})]
        if answers:
            ways += [(last, answers), (0, answers), (self._meeting, answers)]
        return _Lazy(ways, lambda way: read(self._walk(*way)))

    def _walk(self, meeting: int, answers: Mapping[ValueLabel, Term]) -> Walk:
        if (key := (meeting, len(answers))) not in self._walks:
            self._walks[key] = walk = Walk(self.layout, self._reactions, meeting, answers=answers)
            walk.find_shears()
            walk.find_moments()
        return self._walks[key]


class _Lazy(Sequence[Term]):
    """Routes that are worked out only when one is wanted, which in drawing a variant is never."""

    def __init__(self, ways: Sequence[_Way], follow: Callable[[_Way], Term]) -> None:
        self._ways, self._follow = ways, follow
        self._found: list[Term] = []

    def __len__(self) -> int:
        return len(self._ways)

    def __getitem__(self, index: Any) -> Any:
        self._found = self._found or list(map(self._follow, self._ways))
        return self._found[index]
