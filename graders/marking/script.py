"""One student's answers to one problem, and what it takes to compare them with a working."""

from collections.abc import Callable, Mapping

from graders.marking.follow_through import Replays
from graders.marking.verdicts import Response
from problem_bank.caching import cached_property
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Step, Value
from problem_bank.kit.stock_sizes import stock_sizes
from problem_bank.kit.tolerance import Tolerance, differs, within

#: A wrong answer that nothing explains carries into later parts only within this factor of the key.
CARRIES_WITHIN = 10.0
# Two answers this close could be one guess, written twice.
_NEARLY_THE_SAME = 0.015


def is_key(response: Response, key: float, band: float) -> bool:
    if response.offered:
        return response.value == min(response.offered, key=lambda offered: abs(offered - key))
    return within(float(response.value), key, band)


class ProblemResponses:
    def __init__(
        self, problem: Problem, responses: Mapping[str, Response], tolerance_of: Callable[[str], Tolerance]
    ) -> None:
        self.problem, self.tolerance_of = problem, tolerance_of
        #: In the solution's order, whatever the paper's.
        self.responses = {name: responses[name] for name in problem.solution.steps if name in responses}
        self.right = {name for name in responses if self._is_key(name)}
        #: The answers that are numbers of the student's own working, and not picked from a list.
        self.worked = {
            name: response.value
            for name, response in self.responses.items()
            if not (response.offered or isinstance(response.value, str))
        }

    @cached_property
    def replays(self) -> Replays:
        numbers = {name: self.key(name) if name in self.right else value for name, value in self.worked.items()}
        carrying = (name for name in numbers if name in self.right or self.is_plausible(name))
        return Replays(self.problem, {name: float(numbers[name]) for name in carrying})

    def key(self, name: str) -> Value:
        return self.problem.parts[name].step.value

    def _is_key(self, name: str) -> bool:
        key, response = self.key(name), self.responses[name]
        return response.value == key if isinstance(key, str) else is_key(response, key, self.band(name, key))

    def size(self, name: str) -> float:
        """That of the key or, where that is zero, of the problem's quantities of its kind."""
        step = self.problem.parts[name].step
        return (abs(step.value) or self.problem.scale_of(step)) if isinstance(step, Step) else 0.0

    def band(self, name: str, target: float) -> float:
        step = self.problem.parts[name].step
        scale = self.problem.scale_of(step) if target == 0 and isinstance(step, Step) else 0.0
        return (Tolerance() if self.responses[name].offered else self.tolerance_of(name)).band(target, scale)

    def matches(self, name: str, target: Value) -> bool:
        value = self.responses[name].value
        if isinstance(target, str) or isinstance(value, str):
            return value == target
        return within(value, target, self.band(name, target))

    def is_stock_size(self, name: str, target: Value) -> bool:
        step, value = self.problem.parts[name].step, self.worked.get(name)
        if not (value and isinstance(step, Step) and step.safe_side):
            return False
        return any(within(value, size, 0) for size in stock_sizes(step, float(target), self.tolerance_of(name)))

    def is_repeat(self, name: str, earlier: str) -> bool:
        this, that = self.responses[name], self.responses[earlier]
        pairs = (this.written, that.written), (this.value, that.value)
        return any(not differs(abs(float(one)), abs(float(other)), _NEARLY_THE_SAME) for one, other in pairs)

    def is_plausible(self, name: str) -> bool:
        """Whether a wrong number is near enough to carry even if nothing explains it."""
        return 1 / CARRIES_WITHIN <= abs(float(self.responses[name].value)) / self.size(name) <= CARRIES_WITHIN
