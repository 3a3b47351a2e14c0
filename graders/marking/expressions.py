"""Marking formulas, by their values at the points of the key, and the numbers that follow from a wrong one."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from graders.marking.diagnosis import kinds
from graders.marking.judging import CORRECT, FOLLOW_THROUGH, judge
from graders.marking.script import CARRIES_WITHIN
from graders.marking.verdicts import Diagnosis, Judgement, Response
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.measures import Sign
from problem_bank.kit.problem import Problem
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import Changes, Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, Tolerance, differs, within
from problem_bank.quantities.terms import Term

# What rounding a coefficient to three figures can do to its term, and the most that is allowed for that in all.
_ROUNDING, _WIDEST_BAND = 0.005, 0.05
_WRONG_DIMENSION = Judgement("wrong_dimension", "This formula does not have the dimension of what is asked for.")


@dataclass(frozen=True, slots=True)
class Formula(Response):
    """Its value is its text, as it was read."""

    term: Term = field(kw_only=True, compare=False)


def judge_with_formulas(
    problem: Problem, responses: Mapping[str, Response], tolerance_of: Callable[[str], Tolerance]
) -> dict[str, Judgement]:
    plain = {name: response for name, response in responses.items() if not isinstance(response, Formula)}
    judgements = judge(problem, plain, tolerance_of)
    if len(plain) == len(responses):
        return judgements
    own = Changes()
    for name, step in problem.solution.steps.items():
        response = responses.get(name)
        if isinstance(response, Formula) and isinstance(step, ExpressionStep):
            comparison = _Comparison(problem, step, response.term, tolerance_of(name))
            judgements[name] = comparison.judged(own)
            if _carries(judgements[name], comparison.size(response.term), comparison.size(step.function)):
                own = replace(own, expressions={**own.expressions, name: response.term})
        elif response and isinstance(step, Step):
            value = float(response.value)
            if judgements[name].verdict == "wrong" and _follows(problem, name, value, own, tolerance_of(name)):
                judgements[name] = FOLLOW_THROUGH
            if _carries(judgements[name], abs(value), abs(step.value)):
                own = replace(own, values={**own.values, name: value})
    return judgements


def _carries(judgement: Judgement, size: float, key_size: float) -> bool:
    if judgement.verdict == "correct" or not size > 0:
        return False
    is_plausible = key_size / CARRIES_WITHIN <= size <= key_size * CARRIES_WITHIN
    return is_plausible or judgement.verdict == "follow_through" or bool(judgement.diagnoses)


def _follows(problem: Problem, name: str, value: float, own: Changes, tolerance: Tolerance) -> bool:
    """Whether a number is right for the student's own formulas, which must make a difference to it."""
    if not (own.expressions and value):
        return False
    found, without = (problem.replay(changes).steps.get(name) for changes in (own, Changes(own.values)))
    if not isinstance(found, Step) or (without and not differs(found.value, without.value, 1e-9)):
        return False
    expected = problem.parts[name].as_answered(found.value)
    return isinstance(expected, float) and within(value, expected, tolerance.band(expected, 0))


@dataclass
class _Comparison:
    problem: Problem
    key: ExpressionStep
    typed: Term
    tolerance: Tolerance

    def __post_init__(self) -> None:
        self._values = [self.key.at(point, self.typed).value for point in self.key.points]

    def size(self, term: Term) -> float:
        return sum(abs(self.key.at(point, term).value) for point in self.key.points)

    def judged(self, own: Changes) -> Judgement:
        fits = self.key.form.fits(self.typed)
        if fits and self._matches(self.key, self.tolerance):
            return CORRECT
        # A zero is too easily guessed to follow through, though it may be just what a slip gives.
        is_zero = not any(self._values)
        # A student may have started again from the numbers, or from the formulas, or built on both.
        starts = [own, Changes(own.values), Changes(expressions=own.expressions)]
        may_follow = fits and not is_zero and own != Changes()
        if may_follow and any(self._matches(step, self.tolerance) for step in self._replayed(*starts)):
            return FOLLOW_THROUGH
        slips = [
            Diagnosis(slip.id, self.problem.renaming.prose(slip.feedback))
            for slip in self.problem.solution.slips
            if any(
                self._matches(step, Tolerance()) for step in self._replayed(Changes(slip=slip), replace(own, slip=slip))
            )
        ]
        if slips:
            return Judgement("slip", "", tuple(slips))
        if is_zero:
            return Judgement("unexplained")
        return self._out_by_a_factor() if fits else _WRONG_DIMENSION

    def _out_by_a_factor(self) -> Judgement:
        factors = [(-1.0, kinds.SIGN_OF_RESULT)]
        if not self.key.is_in_symbols:
            conversions = (12, 1e3) if self.key.unit.system == "us" else (1e3, 1e6)
            factors += [(factor**way, kinds.UNIT_OF_RESULT) for factor in conversions for way in (1, -1)]
        for factor, kind in factors:
            if self._matches(self.key, Tolerance(), factor):
                feedback = str(Prose(kind.sentence, step=f"${self.key.symbol}$"))
                return Judgement("general_slip", "", (Diagnosis(kind.id, feedback, self.key.name),))
        return Judgement("unexplained")

    def _replayed(self, *changes: Changes) -> Iterator[ExpressionStep]:
        for each in changes:
            step = self.problem.replay(replace(each, until=self.key.name)).steps.get(self.key.name)
            if isinstance(step, ExpressionStep):
                yield step

    def _matches(self, target: ExpressionStep, tolerance: Tolerance, factor: float = 1) -> bool:
        """Along a segment the tolerance is a share of the greatest value, as a curve may pass through zero."""
        terms = [factor * target.at(point) for point in self.key.points]
        if not all(math.isfinite(term.value) for term in terms):
            return False
        greatest = max(abs(term.value) for term in terms)
        is_magnitude = self.problem.parts[self.key.name].sign is Sign.MAGNITUDE
        allows_rounding = tolerance.absolute is None and tolerance.relative >= DEFAULT_TOLERANCE
        for value, term in zip(self._values, terms, strict=True):
            band = tolerance.band(term.value if self.key.is_in_symbols else greatest, greatest)
            rounding = min(_ROUNDING * term.gross, _WIDEST_BAND * greatest) * allows_rounding
            if not within(
                *((abs(value), abs(term.value)) if is_magnitude else (value, term.value)), max(band, rounding)
            ):
                return False
        return True
