"""The rules of marking, applied to the answers to one problem. docs/marking.md states them."""

from collections.abc import Callable, Mapping

from graders.marking.follow_through import Replays
from graders.marking.verdicts import Judgement, Response
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Slip, Step, Value
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, SLIP_DISTANCE, Tolerance, differs, within

CORRECT = Judgement("correct")
FOLLOW_THROUGH = Judgement("follow_through")
_CARRIES_WITHIN = 10.0
_WIDEST_BAND = 0.05
# Two answers this close are one number, written to three figures or to more.
_REPEAT = 0.005


def judge(
    problem: Problem, responses: Mapping[str, Response], tolerance_of: Callable[[str], Tolerance]
) -> dict[str, Judgement]:
    """A judgement for each response. They are taken in the solution's order, whatever the paper's."""
    script = _Script(problem, tolerance_of, responses)
    return {name: script.judge(name, responses[name]) for name in problem.solution.steps if name in responses}


class _Script:
    def __init__(
        self, problem: Problem, tolerance_of: Callable[[str], Tolerance], responses: Mapping[str, Response]
    ) -> None:
        self.problem, self.tolerance_of = problem, tolerance_of
        self.replays = Replays(problem)
        self.is_one_number = len(responses) > 1 and len({response.written for response in responses.values()}) == 1
        #: The earlier answers that later parts may rest on: as typed, and with the right ones at full precision.
        self.as_typed: dict[str, float] = {}
        self.as_worked: dict[str, float] = {}
        self.carries_an_error = False
        self.marked_wrong: list[tuple[Step, float]] = []

    def judge(self, name: str, response: Response) -> Judgement:
        step, value = self.problem.parts[name].step, response.value
        if self._is_key(name, response):
            if isinstance(step, Step):
                self.as_worked[name] = step.value
                self.as_typed[name] = step.value if response.offered else float(value)
            return CORRECT
        follows = not self._is_repeat(name, value) and self._follows(name, response)
        slip = None if follows else self._slip(name, response)
        if isinstance(step, Step) and not isinstance(value, str):
            size = abs(step.value) or self.problem.scale_of(step)
            if follows or slip or 1 / _CARRIES_WITHIN <= abs(value) / size <= _CARRIES_WITHIN:
                self.as_typed[name] = self.as_worked[name] = value
                self.carries_an_error = True
            if not follows:
                self.marked_wrong.append((step, value))
        return FOLLOW_THROUGH if follows else Judgement("wrong", slip)

    def _is_key(self, name: str, response: Response) -> bool:
        key = self.problem.parts[name].step.value
        if response.offered and not isinstance(key, str):
            return response.value == min(response.offered, key=lambda offered: abs(offered - key))
        return self._matches(name, response, key)

    def _band(self, name: str, response: Response, target: float) -> float:
        step = self.problem.parts[name].step
        scale = self.problem.scale_of(step) if target == 0 and isinstance(step, Step) else 0.0
        return (Tolerance() if response.offered else self.tolerance_of(name)).band(target, scale)

    def _matches(self, name: str, response: Response, target: Value) -> bool:
        if isinstance(target, str) or isinstance(response.value, str):
            return response.value == target
        return within(response.value, target, self._band(name, response, target))

    def _is_repeat(self, name: str, value: Value) -> bool:
        step = self.problem.parts[name].step
        if not isinstance(step, Step):
            return False
        kind = step.result.unit.dimension
        return self.is_one_number or any(
            other.result.unit.dimension == kind and not differs(value, wrong, _REPEAT)
            for other, wrong in self.marked_wrong
        )

    def _follows(self, name: str, response: Response) -> bool:
        if self.carries_an_error:
            for expected, routes in self.replays.outcomes(name, self.as_worked):
                if self._matches(name, response, expected) or self._is_within_rounding(
                    name, response, expected, routes
                ):
                    return True
        # A right answer can be up to a tolerance out, and its cube three times that.
        if any(differs(value, self.as_worked[other], 1e-4) for other, value in self.as_typed.items()):
            return any(self._matches(name, response, value) for value, _ in self.replays.outcomes(name, self.as_typed))
        return False

    def _is_within_rounding(self, name: str, response: Response, expected: Value, routes: Mapping[str, int]) -> bool:
        if (
            isinstance(expected, str)
            or isinstance(response.value, str)
            or differs(response.value, expected, _WIDEST_BAND)
        ):
            return False
        effect = self.replays.rounding_effect(name, self.as_worked, routes, expected)
        return within(response.value, expected, self._band(name, response, expected) + effect)

    def _slip(self, name: str, response: Response) -> Slip | None:
        """One that gives this answer from the givens or, failing that, from the student's own earlier answers."""
        candidates = self.problem.telling_slips(name)
        if self.carries_an_error and not self._nearest(response, candidates):
            unslipped = self.replays.value_in(self.replays.run(self.as_worked, {}), name)
            key = self.problem.parts[name].step.value
            candidates = {
                slip: value
                for slip in self.problem.solution.slips
                if (value := self.replays.value_in(self.replays.run(self.as_worked, {}, slip), name)) is not None
                and all(differs(value, right, SLIP_DISTANCE) for right in (key, unslipped) if right is not None)
            }
        return self._nearest(response, candidates)

    @staticmethod
    def _nearest(response: Response, candidates: Mapping[Slip, Value]) -> Slip | None:
        # The instructor's tolerance is about marks. A slip is recognised at the usual one.
        value = response.value
        near = {slip: found for slip, found in candidates.items() if not differs(value, found, DEFAULT_TOLERANCE)}
        if isinstance(value, str):
            return next(iter(near), None)
        return min(near, key=lambda slip: round(abs(float(near[slip]) / value - 1), 9) if value else 0, default=None)
