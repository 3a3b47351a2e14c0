"""What a part comes to when a student's own earlier answers are used."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import takewhile

from graders.marking.diagnosis.mistakes import Mistake
from problem_bank.kit.measures import Sign
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Changes, Slip, Step, Value
from problem_bank.kit.tolerance import HONEST_FIGURES, differs
from problem_bank.kit.working import Working
from problem_bank.quantities.numbers import last_place
from problem_bank.quantities.terms import Symbol

_MOST_REPLAYS = 24
_SAME = 1e-9


def _asides(work: Working, values: Mapping[str, float], part: str) -> set[str]:
    """The optional parts that no later formula uses, so that their other routes lead nowhere."""
    earlier = takewhile(lambda step: step.name != part, work.steps.values())
    steps = [step for step in (*earlier, work.steps.get(part)) if isinstance(step, Step) and step.name not in values]
    optional = {step.name for step in steps if step.name != part and step.other_routes} & {
        name for name, asked in work.parts.items() if asked.optional
    }
    used: set[Symbol] = set()
    asides: set[str] = set()
    for step in reversed(steps):
        if asides == optional:
            break
        if step.name in optional and step.result not in used:
            asides.add(step.name)
        else:
            used.update(symbol for formula in (step.formula, *step.other_routes) for symbol in formula.symbols())
    return asides


def _forks(work: Working, part: str, values: Mapping[str, float], routes: Mapping[str, int]) -> list[dict[str, int]]:
    """Each further choice of route that gives a hidden step before `part` another value."""
    steps: list[Step] = []
    for name, step in work.steps.items():
        if name == part:
            break
        if name in routes:
            # Earlier forks were followed from the replay that this one branched from.
            steps = []
        elif isinstance(step, Step) and step.other_routes and name not in values:
            steps.append(step)
    asides = _asides(work, values, part) if steps else ()
    return [
        {**routes, step.name: number}
        for step in steps
        if step.name not in asides
        for number, route in enumerate(step.other_routes)
        if differs(route.value, step.value, _SAME)
    ]


@dataclass
class Replays:
    """The replays of one student's problem, each made once."""

    problem: Problem
    #: The student's numbers that are likely to carry, in order.
    likely: dict[str, float] = field(default_factory=dict)
    #: The wrong choices that carry.
    choices: dict[str, str] = field(default_factory=dict)
    _made: dict[tuple[object, ...], Working] = field(default_factory=dict)
    _tried: dict[tuple[object, ...], Mapping[str, Value]] = field(default_factory=dict)

    def run(
        self, part: str | None, values: Mapping[str, float], routes: Mapping[str, int], mistake: Mistake | None = None
    ) -> Working:
        """At least as far as `part`."""
        if not (routes or mistake) and self._is_likely(part, values):
            part, values = None, self.likely
        key = (part, *values.items(), mistake, *routes.items(), *self.choices.items())
        if key not in self._made:
            problem, changes = self._changed(part, values, routes, mistake)
            self._made[key] = problem.replay(changes)
        return self._made[key]

    def tried(self, part: str | None, values: Mapping[str, float], mistake: Mistake | Slip) -> Mapping[str, Value]:
        """What each step's own formula gives under a mistake, at least as far as `part`."""
        # Only a slip that takes another branch is wanted for every part.
        if isinstance(mistake, Slip) and not self.problem.solution.slips[mistake] and self._is_likely(part, values):
            part, values = None, self.likely
        key = (part, *values.items(), mistake, *self.choices.items())
        if key not in self._tried:
            problem, changes = self._changed(part, values, {}, mistake)
            self._tried[key] = problem.tried(changes)
        return self._tried[key]

    def _is_likely(self, part: str | None, values: Mapping[str, float]) -> bool:
        """No step depends on a later one, so one replay with all the likely answers serves every part."""
        return part in self.likely and values == dict(takewhile(lambda item: item[0] != part, self.likely.items()))

    def _changed(
        self, part: str | None, values: Mapping[str, float], routes: Mapping[str, int], mistake: Mistake | Slip | None
    ) -> tuple[Problem, Changes]:
        problem, slip = self.problem, mistake
        if isinstance(slip, Mistake):
            problem, (values, slip) = slip.as_misread, slip.changes(values)
        return problem, Changes(dict(values), slip, routes, until=part, choices=self.choices)

    def outcomes(
        self, part: str, values: Mapping[str, float], mistake: Mistake | None = None
    ) -> Iterator[tuple[Value, dict[str, int]]]:
        """What the part comes to from `values` by each route that makes a difference, and that route."""
        waiting: list[dict[str, int]] = [{}]
        for tried, routes in enumerate(waiting):
            if tried == _MOST_REPLAYS:
                return
            work = self.run(part, values, routes, mistake)
            step = work.steps.get(part)
            for route in (None, *range(len(step.other_routes) if isinstance(step, Step) else 0)):
                if (value := self.value_in(work, part, route)) is not None:
                    yield value, routes if route is None else {**routes, part: route}
            waiting += _forks(work, part, values, routes)

    def value_of(self, part: str, values: Mapping[str, float], mistake: Mistake | Slip) -> Value | None:
        return self.value_among(self.tried(part, values, mistake), part)

    def value_among(self, tried: Mapping[str, Value], part: str) -> Value | None:
        value = tried.get(part)
        return value if value is None or isinstance(value, str) else self.as_written(part, value)

    def value_in(self, work: Working, part: str, route: int | None = None) -> Value | None:
        """What the part's own formula gives in a replay; None if it is not reached or has no real value."""
        step = work.steps.get(part)
        if not isinstance(step, Step):
            return step.value if step else None
        return self.as_written(part, (step.formula if route is None else step.other_routes[route]).value)

    def as_written(self, part: str, value: float) -> float | None:
        if not math.isfinite(value):
            return None
        return abs(value) if self.problem.parts[part].sign is Sign.MAGNITUDE else value

    def rounding_effect(
        self, part: str, values: Mapping[str, float], routes: Mapping[str, int], expected: float
    ) -> float:
        """How far the part could move if each of `values` is a rounding of what the student really used."""
        effect = 0.0
        for name, value in values.items():
            step = self.problem.solution.steps[name]
            if isinstance(step, Step) and value != step.value:
                scale = step.result.unit.scale
                nudged = {**values, name: value + last_place(value / scale, HONEST_FIGURES) * scale / 2}
                moved = self.value_in(self.run(part, nudged, routes), part)
                effect += abs(moved - expected) if isinstance(moved, float) else 0.0
        return effect
