"""The rules of marking, applied to the answers to one problem. docs/marking.md states them."""

from collections.abc import Callable, Iterator, Mapping

from graders.marking.diagnosis import kinds
from graders.marking.diagnosis.chance import half_last_place
from graders.marking.diagnosis.mistakes import Mistake
from graders.marking.diagnosis.search import Search
from graders.marking.diagnosis.weighing import Inquiry
from graders.marking.recalculation import hidden_steps, inputs_of
from graders.marking.rounding import rounded_workings
from graders.marking.script import ProblemResponses
from graders.marking.verdicts import Judgement, Reason, Response
from problem_bank.caching import cached_property
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Slip, Step, Value
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, Tolerance, differs, within

CORRECT = Judgement("matches_key")
FOLLOW_THROUGH = Judgement("own_answers")
_SAME_MISTAKE = Judgement("same_mistake")
_STOCK_SIZE = Judgement("stock_size")
_ROUNDED = Judgement("rounded_working")
_UNEXPLAINED = Judgement("unexplained")
_REPEAT = Judgement("repeat", "This repeats an earlier answer that was marked wrong.")
_WIDEST_BAND = 0.05
_SAME = 1e-9
_NO_DRIFT = 1e-4
# A draw that magnified errors nearly this much would have been rejected as unfair to rounding.
_MOST_MAGNIFIED = 100


def judge(
    problem: Problem, responses: Mapping[str, Response], tolerance_of: Callable[[str], Tolerance]
) -> dict[str, Judgement]:
    """A judgement for each response. They are taken in the solution's order, whatever the paper's."""
    script = ProblemResponses(problem, responses, tolerance_of)
    if len(script.right) == len(responses):
        return dict.fromkeys(script.responses, CORRECT)
    marking = _Marking(script)
    judgements = {name: marking.judge(name) for name in script.responses}
    return judgements | dict.fromkeys(marking.mere_repeats(judgements), _REPEAT)


class _Marking:
    def __init__(self, script: ProblemResponses) -> None:
        self.script, self.problem, self.replays = script, script.problem, script.replays
        written = [response.written for response in script.responses.values()]
        self.is_one_number = len(written) > 1 and len(set(written)) == 1
        #: The earlier answers that later parts may rest on: as typed, and with the right ones at full precision.
        self.as_typed: dict[str, float] = {}
        self.as_worked: dict[str, float] = {}
        self.carries_an_error = False
        self.is_traceable = True
        #: The mistakes that have been charged for. Of the latest tie, the likeliest is last.
        self.mistakes: list[Mistake] = []
        #: The numbers that were not right, and those that all but repeat one of them, with the answers before.
        self.not_right: list[str] = []
        self.copies: dict[str, dict[str, float]] = {}

    @cached_property
    def _search(self) -> Search:
        return Search(self.problem)

    def judge(self, name: str) -> Judgement:
        script = self.script
        key, response = script.key(name), script.responses[name]
        is_stock = name not in script.right and script.is_stock_size(name, key)
        if name in script.right or is_stock or self._is_rounded_key(name):
            if not isinstance(key, str):
                self.as_worked[name] = key
                self.as_typed[name] = key if response.offered else float(response.value)
            judgement = CORRECT if name in script.right else _STOCK_SIZE if is_stock else _ROUNDED
            script.right.add(name)
            return judgement
        if not isinstance(response.value, str):
            if any(script.is_repeat(name, earlier) for earlier in self.not_right):
                self.copies[name] = dict(self.as_worked)
            self.not_right.append(name)
        judgement = self._followed(name) or self._diagnosed(name)
        if not isinstance(response.value, str):
            if judgement.verdict != "wrong" or judgement.diagnoses or script.is_plausible(name):
                self.as_typed[name] = self.as_worked[name] = response.value
                self.carries_an_error = True
        elif judgement.diagnoses:
            self.replays.choices[name] = response.value
            self.carries_an_error = True
        return judgement

    def mere_repeats(self, judgements: Mapping[str, Judgement]) -> Iterator[str]:
        """To copy one's own wrong number can be right, as a shear may equal a reaction. But a guesser does it too.

        So it counts only where another answer shows real working, and is not a pick from among mere guesses.
        """
        sound = {
            name
            for name, judgement in judgements.items()
            if (judgement.verdict != "wrong" or judgement.diagnoses) and self.script.worked.get(name)
        } - self.copies.keys()
        if len(self.copies) == len(self.script.worked) - 1:
            # All are nearly one number, so any name that the first has been given is an accident.
            sound.clear()
        for name, earlier in self.copies.items():
            if judgements[name].verdict != "follow_through":
                continue
            if sound and (judgements[name] is _SAME_MISTAKE or self._is_more_than_a_pick(name, earlier, sound)):
                sound.add(name)
            else:
                yield name

    def _is_more_than_a_pick(self, name: str, earlier: Mapping[str, float], sound: set[str]) -> bool:
        work = self.replays.run(name, earlier, {})
        if not isinstance(step := work.steps.get(name), Step):
            return True
        inputs = inputs_of(step.formula, hidden_steps(work, earlier))
        sources = [
            other.name for result, other in hidden_steps(work, ()).items() if result in inputs and other.name in earlier
        ]
        is_pick = len(sources) > 1 and any(abs(step.formula.value) == abs(earlier[source]) for source in sources)
        return not (is_pick and sound.isdisjoint(sources))

    def _is_rounded_key(self, name: str) -> bool:
        step, value = self.problem.parts[name].step, self.script.worked.get(name)
        tolerance = self.script.tolerance_of(name)
        # An instructor who asks for more than three figures means it.
        if not (value and isinstance(step, Step)) or tolerance.absolute or tolerance.relative < DEFAULT_TOLERANCE:
            return False
        if abs(value - step.value) > DEFAULT_TOLERANCE * step.formula.gross:
            return False
        share = 1.001 * half_last_place(self.script.responses[name])
        workings = (self.replays.as_written(name, found) for found in rounded_workings(self.problem, name))
        return any(found and not differs(found, value, share) for found in workings)

    def _diagnosed(self, name: str) -> Judgement:
        searches = [self._search]
        if self.mistakes and self.mistakes[-1].spreads and self.is_traceable:
            searches.append(Search(self.problem, base=self.mistakes[-1]))
        for search in searches:
            inquiry = Inquiry(self.script, search, name, self.as_worked, is_on_key=not self.carries_an_error)
            mistakes, diagnoses = inquiry.finding(self.mistakes, is_traceable=self.is_traceable)
            if mistakes:
                break
        if not mistakes:
            self.is_traceable &= name not in self.script.worked
            return _REPEAT if name in self.copies else _UNEXPLAINED
        self.mistakes += reversed(mistakes) if name in self.script.worked else []
        cause = mistakes[0].cause
        reason: Reason = (
            "slip" if isinstance(cause, Slip) else "hidden_error" if cause is kinds.HIDDEN else "general_slip"
        )
        return Judgement(reason, "", diagnoses)

    def _followed(self, name: str) -> Judgement | None:
        if self.is_one_number:
            return None
        if self._follows(name):
            return FOLLOW_THROUGH
        spreading = [mistake for mistake in self.mistakes if mistake.spreads and self.script.worked.get(name)]
        outcomes = (value for mistake in spreading for value, _ in self.replays.outcomes(name, self.as_worked, mistake))
        return _SAME_MISTAKE if any(value and self.script.matches(name, value) for value in outcomes) else None

    def _follows(self, name: str) -> bool:
        script = self.script
        reached = [script.key(name)]
        for expected, routes in self.replays.outcomes(name, self.as_worked) if self.carries_an_error else ():
            if not all(differs(expected, other, _SAME) for other in reached):
                continue
            is_near = script.matches(name, expected) or script.is_stock_size(name, expected)
            if is_near or self._is_within_rounding(name, expected, routes):
                return True
            reached.append(expected)
        # A right answer can be up to a tolerance out, and its cube three times that.
        if self._may_have_drifted(name, reached):
            return any(script.matches(name, value) for value, _ in self.replays.outcomes(name, self.as_typed))
        return False

    def _may_have_drifted(self, name: str, reached: list[Value]) -> bool:
        """Whether the small errors in right answers could have taken one of these values to the response."""
        answer = self.script.responses[name].value
        drift = max(
            (abs(value / self.as_worked[n] - 1) for n, value in self.as_typed.items() if self.as_worked[n]), default=0
        )
        if drift <= _NO_DRIFT or isinstance(answer, str):
            return drift > _NO_DRIFT
        numbers = list(map(float, reached))
        reach = _MOST_MAGNIFIED * drift * max(map(abs, numbers))
        return any(within(answer, value, reach + self.script.band(name, value)) for value in numbers)

    def _is_within_rounding(self, name: str, expected: Value, routes: Mapping[str, int]) -> bool:
        answer = self.script.responses[name].value
        if isinstance(expected, str) or isinstance(answer, str) or differs(answer, expected, _WIDEST_BAND):
            return False
        effect = self.replays.rounding_effect(name, self.as_worked, routes, expected)
        return within(answer, expected, self.script.band(name, expected) + effect)
