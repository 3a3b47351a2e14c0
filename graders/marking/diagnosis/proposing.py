"""The mistakes that would give one wrong answer, from the student's own earlier ones."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations, takewhile

from graders.marking.diagnosis import kinds
from graders.marking.diagnosis.mistakes import Mistake
from graders.marking.diagnosis.mix_ups import misreadings
from graders.marking.diagnosis.search import Search
from graders.marking.recalculation import HiddenSteps, hidden_steps, inputs_of, recalculated, solved
from graders.marking.script import ProblemResponses
from problem_bank.caching import cached_property
from problem_bank.kit.steps import Step, Value
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, SLIP_DISTANCE, differs
from problem_bank.quantities.terms import Symbol, Term

_MOST_TRIES_OF_A_GIVEN = 4
_MISREAD_WITHIN = 10.0


def _as_function(formula: Term, hidden: HiddenSteps, unknown: Term, value: float) -> float:
    return recalculated(formula, hidden, {unknown: value})


class Proposals:
    def __init__(
        self, script: ProblemResponses, search: Search, part: str, earlier: Mapping[str, float], *, is_on_key: bool
    ) -> None:
        self.script, self.search, self.part, self.earlier = script, search, part, earlier
        self.problem, self.replays, self.answer = script.problem, script.replays, script.responses[part].value
        self.is_on_key = is_on_key
        #: The student's working up to this part, and what it should have given.
        self.work = self.problem.solution if is_on_key else self.replays.run(part, earlier, {}, search.base)
        self.expected = self.replays.value_in(self.work, part)

    @cached_property
    def _hidden(self) -> dict[Term, Step]:
        return hidden_steps(
            self.work, {*(self.search.base.changes(self.earlier)[0] if self.search.base else self.earlier), self.part}
        )

    def _gives_answer(self, value: Value | None) -> bool:
        # The instructor's tolerance is about marks. A slip is recognised at the usual one.
        return value is not None and not differs(self.answer, value, DEFAULT_TOLERANCE)

    def written(self, *, by_replay: Callable[[], bool]) -> Iterator[Mistake]:
        """The template's own slips, made throughout or in this step alone.

        Only `by_replay` finds one that reaches this part by turning the solution down another branch.
        """
        solution, part, step = self.problem.solution, self.part, self.work.steps.get(self.part)
        rights = [right for right in (self.script.key(part), self.expected) if right is not None]
        unanswered = set(takewhile(part.__ne__, solution.steps)).difference(self.earlier)
        place = list(self.work.steps).index(part) if step else math.inf
        for slip, formulas in solution.slips.items():
            if not formulas and self.work.branching.get(slip, 0) > place:
                continue
            own = self.work.slips.get(slip, {})
            alone = [self.replays.as_written(part, each[part].value) for each in (own, formulas) if part in each]
            is_open = not unanswered.isdisjoint(formulas)
            if not (formulas and isinstance(step, Step)) or (is_open and by_replay()):
                throughout = self.replays.value_of(part, self.earlier, slip)
            elif is_open:
                throughout = self.replays.as_written(
                    part, recalculated(own.get(part, step.formula), self._hidden, {}, own)
                )
            else:
                throughout = alone[0] if part in own else None
            for index, value in enumerate((throughout, *alone)):
                if (
                    value is not None
                    and self._gives_answer(value)
                    and all(differs(value, right, SLIP_DISTANCE) for right in rights)
                ):
                    where = part if index else next(iter(formulas), part)
                    yield Mistake(self.problem, slip, where, value, slip=None if index else slip)

    def general(self) -> Iterator[Mistake]:
        if isinstance(step := self.work.steps.get(self.part), Step):
            size = abs(float(self.answer))
            sizes = size / (1 + DEFAULT_TOLERANCE), size / (1 - DEFAULT_TOLERANCE)
            for mistake in self.search.mistakes(step, self._hidden, *sizes):
                if self._gives_answer(self.replays.as_written(self.part, float(mistake.gives))):
                    yield mistake
            for other in hidden_steps(self.problem.solution, self.script.responses).values():
                if other.result.unit == step.result.unit and self._gives_answer(other.value):
                    yield Mistake(self.problem, kinds.OTHER_QUANTITY, self.part, other.value, [other.result])

    def hidden(self, later: Iterable[str]) -> Iterator[Mistake]:
        """One wrong value, of a hidden step or a given, that gives both this answer and one of the `later` ones."""
        step, solution, answer = self.work.steps.get(self.part), self.problem.solution, float(self.answer)
        if not isinstance(step, Step):
            return
        unanswered = hidden_steps(solution, self.script.responses)
        steps = [solution.steps[name] for name in later]
        shared = {
            symbol for other in steps if isinstance(other, Step) for symbol in inputs_of(other.formula, unanswered)
        }
        shared_steps = {unanswered[symbol].name for symbol in shared if symbol in unanswered}
        for unknown, user in self.search.first_use.items():
            source = self._hidden.get(unknown)
            if not (source.name in shared_steps if source else unknown in shared and unknown in self.search.givens):
                continue
            function = partial(_as_function, step.formula, self._hidden, unknown)
            if not (unknown.value and (value := solved(function, answer, unknown.value, step.formula.value))):
                continue
            if source:
                yield Mistake(self.problem, kinds.HIDDEN, source.name, answer, [unknown], values={source.name: value})
            elif 1 / _MISREAD_WITHIN <= value / unknown.value <= _MISREAD_WITHIN:
                yield Mistake(
                    self.problem, kinds.MISREAD, user.name, answer, [unknown], {self.search.givens[unknown]: value}
                )

    def exchanges(self) -> Iterator[Mistake]:
        """By a replay of each, which finds those that move a load past a support or otherwise change the working."""
        givens = self.search.givens
        for one, other in combinations(givens, 2):
            if one.unit == other.unit and one.value != other.value:
                swapped = {givens[one]: other.value, givens[other]: one.value}
                mistake = Mistake(self.problem, kinds.EXCHANGED, self.part, self.answer, [one, other], swapped)
                found = self.replays.value_of(self.part, self.earlier, mistake)
                if isinstance(found, float) and self._gives_answer(found):
                    yield replace(mistake, gives=found)

    def _spoils_a_right_answer(self, tried: Mapping[str, Value]) -> bool:
        found = ((name, self.replays.value_among(tried, name)) for name in self.earlier if name in self.script.right)
        return any(value is not None and not self.script.matches(name, value) for name, value in found)

    def unseen_givens(self) -> Iterator[Mistake]:
        """Miscopies of givens that the formulas do not show as themselves, as with a beam's lever arms.

        Each try takes a whole replay, so secants pick the few that are worth it.
        """
        step = self.work.steps.get(self.part)
        if not (isinstance(step, Step) and isinstance(self.expected, float)):
            return
        inputs = inputs_of(step.formula, self._hidden)
        known = {*self.search.givens, *hidden_steps(self.work, ())}
        bare = {each.unit.dimension for each in inputs if isinstance(each, Symbol) and each not in known}
        for given, name in self.search.givens.items():
            if given.unit.dimension not in bare:
                continue
            causes, values = misreadings(given.value, given.unit.text, self.search.roundness(given))
            untried = dict(zip(values, causes, strict=True))
            last, aim = (given.value, self.expected), given.value
            for _ in range(_MOST_TRIES_OF_A_GIVEN):
                _, value = min((abs(copy - aim), copy) for copy in untried)
                mistake = Mistake(self.problem, untried.pop(value), self.part, self.answer, [given], {name: value})
                tried = self.replays.tried(self.part, self.earlier, mistake)
                if not isinstance(found := self.replays.value_among(tried, self.part), float):
                    aim = 2 * given.value - value
                    continue
                if self._spoils_a_right_answer(tried):
                    break
                if self._gives_answer(found):
                    yield replace(mistake, gives=found)
                if not differs(found, last[1], 1e-9):
                    break
                aim, last = value + (float(self.answer) - found) * (value - last[0]) / (found - last[1]), (value, found)
