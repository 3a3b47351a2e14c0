"""Every general slip at once: one walk of a part's formulas carries the value that each would give."""

import math
import operator
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations

from graders.marking.diagnosis import kinds
from graders.marking.diagnosis.kinds import Kind
from graders.marking.diagnosis.mistakes import Mistake
from graders.marking.diagnosis.mix_ups import Roundness, Scope, factors, misreadings, transposed, working_scales
from graders.marking.recalculation import HiddenSteps, operation_of, operations_in
from problem_bank.caching import cached_property
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Step
from problem_bank.quantities.functions import Call, pi
from problem_bank.quantities.terms import Negative, Number, Power, Product, Quotient, Sum, Symbol, Term, raised
from problem_bank.quantities.units import LENGTH

# What a term comes to under each mistake that changes it, by the mistake's number.
Varied = dict[int, float]
# A run of mistakes: the number of the first, their kinds, what was mistaken, and the step, unless it is throughout.
_Run = tuple[int, Sequence[Kind], Sequence[Term], Step | None]

_OF_A_TERM = (kinds.TERM_DROPPED, kinds.SIGN_OF_TERM)


class Search:
    """For one student's problem. What can go wrong with the givens is worked out once, for all its parts."""

    def __init__(self, problem: Problem, base: Mistake | None = None) -> None:
        """With a `base`, it seeks a second mistake on top of that one."""
        self.problem, self.base = problem, base
        printed = (base.as_misread if base else problem).givens
        self.givens: dict[Term, str] = {
            given: name for name, given in printed.items() if isinstance(given, Symbol) and given.value
        }
        self._runs: list[_Run] = []
        self._count = 0
        self._misread: dict[Term, Varied] = {}
        self._together: dict[str, dict[Term, Varied]] = {}
        # Those below are of the part being searched.
        self._hidden: HiddenSteps = {}
        self._results: dict[Term, Varied] = {}
        self._in_step: dict[tuple[str, Term], Varied] = {}
        #: The step in which each symbol that the part rests on is first used.
        self.first_use: dict[Term, Step] = {}

    def mistakes(self, part: Step, hidden: HiddenSteps, low: float, high: float) -> Iterator[Mistake]:
        """Those that bring the size of the part between these two."""
        self._hidden, self._results, self._in_step, self.first_use = hidden, {}, {}, {}
        found = self._of_step(part)
        for number in [number for number, value in found.items() if low <= abs(value) <= high]:
            start, causes, terms, step = self._runs[bisect_right(self._runs, number, key=lambda run: run[0]) - 1]
            if step is None:
                givens = {self.givens[given]: self._of_given(given)[number] for given in terms}
                first = next(used for symbol, used in self.first_use.items() if symbol in terms)
                yield Mistake(
                    self.problem, causes[number - start], first.name, found[number], terms, givens, base=self.base
                )
            else:
                values = {} if step is part else {step.name: self._results[step.result][number]}
                yield Mistake(
                    self.problem, causes[number - start], step.name, found[number], terms, values=values, base=self.base
                )

    def _add(self, causes: Sequence[Kind], terms: Sequence[Term], step: Step | None, values: Iterable[float]) -> Varied:
        start = self._count
        self._runs.append((start, causes, terms, step))
        self._count += len(causes)
        return dict(enumerate(values, start))

    def _scaled(self, symbol: Symbol, value: float, step: Step, scope: Scope) -> Varied:
        causes, numbers = factors(symbol.unit.text, self.roundness(symbol), scope)
        return self._add(causes, (symbol,), step, [number * value for number in numbers])

    def _of_step(self, step: Step) -> Varied:
        result, value, scale = step.result, step.formula.value, step.result.unit.scale
        found = self._results[result] = self._of_term(self._given_copied_by(step) or step.formula, step)
        if value and math.isfinite(value):
            found |= self._scaled(result, value, step, "result")
            swapped = transposed(value, scale)
            found |= self._add([kinds.TRANSPOSED_RESULT] * len(swapped), (result,), step, swapped)
        return found

    def _given_copied_by(self, step: Step) -> Term | None:
        """A step that only converts a given shows it as a number, without its symbol."""
        copy = step.formula
        if isinstance(copy, Symbol) and not copy.name:
            return next((given for given in self.givens if (given.value, given.unit) == (copy.value, copy.unit)), None)
        return None

    def _of_term(self, term: Term, step: Step) -> Varied:
        operands = term.operands
        if not operands:
            return self._of_symbol(term, step) if isinstance(term, Symbol) and term.name else {}
        varied = [self._of_term(operand, step) for operand in operands]
        if isinstance(term, (Product, Quotient)):
            varied[0] |= self._dropped(operands[0], step)
            varied[1] |= self._dropped(operands[1], step)
        elif isinstance(term, Sum):
            for operand, found in zip(operands, varied, strict=True):
                if operand.value and not isinstance(operand, Sum):
                    found |= self._add(_OF_A_TERM, (operand,), step, (0.0, -operand.value))
        found = _combined(term, varied)
        if isinstance(term, Power):
            values = self._other_powers(term, step)
            found |= self._add([kinds.WRONG_POWER] * len(values), operands, step, values)
        elif isinstance(term, Call) and term.function == "arctan":
            found |= self._add([kinds.ANGLE_OF_RESULT], operands, step, [math.radians(term.value)])
        return found

    def _of_symbol(self, symbol: Symbol, step: Step) -> Varied:
        if symbol in self._hidden:
            known = self._results.get(symbol) or self._of_step(self._hidden[symbol])
        else:
            known = self._of_given(symbol) if symbol in self.givens else {}
        self.first_use.setdefault(symbol, step)
        if (here := self._in_step.get((step.name, symbol))) is None:
            here = self._in_step[step.name, symbol] = self._scaled(symbol, symbol.value, step, "in one step")
        return known | here

    def _dropped(self, factor: Term, step: Step) -> Varied:
        sign = 1
        if isinstance(factor, Negative):
            sign, factor = -1, factor.operands[0]
        if isinstance(factor, Symbol):
            ones = [sign * scale for scale in working_scales(factor.unit.text, self.problem.system)]
            return self._add([kinds.FACTOR_DROPPED] * len(ones), (factor,), step, ones)
        if isinstance(factor, Number):
            return self._add([kinds.NUMBER_DROPPED], (factor,), step, [sign])
        is_pure = isinstance(factor, Sum) and any(isinstance(operand, Number) for operand in factor.operands)
        return self._add([kinds.FACTOR_DROPPED], (factor,), step, [sign]) if is_pure or isinstance(factor, Call) else {}

    def _other_powers(self, power: Power, step: Step) -> list[float]:
        base, right = power.operands[0], power.exponent
        if right > 1:
            others, unit, degree = {1, 2, right - 1, right + 1}, next(base.symbols(), step.result).unit, right
        else:
            others, unit, degree = {1, 1 / 2, 1 / 3, 1 / 4}, step.result.unit, 1
        # The slip is made on bare numbers, so it depends on the units that the student works in.
        return [
            raised(base.value / scale ** (degree / right), other) * scale**degree
            for scale in (working_scales(unit.text, self.problem.system) if right > 0 else ())
            for other in others - {right}
        ]

    def _of_given(self, given: Term) -> Varied:
        if given not in self._misread:
            unit = given.unit.text
            if unit not in self._together:
                self._together[unit] = self._of_several([other for other in self.givens if other.unit.text == unit])
            causes, values = misreadings(given.value, unit, self.roundness(given))
            self._misread[given] = self._add(causes, (given,), None, values) | self._together[unit][given]
        return self._misread[given]

    def _of_several(self, givens: Sequence[Term]) -> dict[Term, Varied]:
        """Of givens that have one unit: two are exchanged, or all of a sort are mistaken alike."""
        found: dict[Term, Varied] = {given: {} for given in givens}
        for one, other in combinations(givens, 2):
            [number] = self._add([kinds.EXCHANGED], (one, other), None, [0])
            found[one][number], found[other][number] = other.value, one.value
        diameters = tuple(given for given in givens if self.roundness(given) == "diameter")
        for group in dict.fromkeys((tuple(givens), diameters, tuple(given for given in givens if given.value < 0))):
            if len(group) > 1:
                causes, numbers = factors(group[0].unit.text, "diameter" if group == diameters else "", "throughout")
                numbered = self._add(causes, group, None, numbers)
                for given in group:
                    found[given] |= {number: given.value * factor for number, factor in numbered.items()}
        return found

    def roundness(self, symbol: Term) -> Roundness:
        """By a given's name, or else the usual notation, in which a small d is a depth unless something is round."""
        if not isinstance(symbol, Symbol) or symbol.unit.dimension != LENGTH:
            return ""
        name, letter = self.givens.get(symbol, ""), symbol.name[:1]
        if "diameter" in name or letter == "D" or (letter == "d" and self._has_pi):
            return "diameter"
        return "radius" if "radius" in name or letter in ("r", "R", "ρ") else ""

    @cached_property
    def _has_pi(self) -> bool:
        formulas = (step.formula for step in self.problem.solution.steps.values() if isinstance(step, Step))
        return any(pi in term.operands for formula in formulas for term in (*operations_in(formula), formula))


def _combined(term: Term, varied: Sequence[Varied]) -> Varied:
    """What the term comes to under each mistake that changes any of its operands. `varied` is used up."""
    if type(term) is Power:
        return {number: raised(base, term.exponent) for number, base in varied[0].items()}
    operation = operation_of(term)
    if len(varied) == 1:
        return {number: operation(value) for number, value in varied[0].items()}
    if len(varied) > 2:
        pairs = list(zip(varied, term.operands, strict=True))
        return {
            number: operation(*[each.get(number, operand.value) for each, operand in pairs])
            for number in reduce(operator.or_, varied)
        }
    (left, right), first, second = varied, term.operands[0].value, term.operands[1].value
    if type(term) is Quotient and second and all(right.values()):
        operation = operator.truediv
    # Few mistakes change both sides, so each side is worked alone, and in place.
    both = [(number, operation(left[number], right[number])) for number in left.keys() & right.keys()]
    for number, value in left.items():
        left[number] = operation(value, second)
    for number, value in right.items():
        left[number] = operation(first, value)
    left.update(both)
    return left
