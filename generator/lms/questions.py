"""An exported question, said once for every format: its boxes, and what each accepts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from itertools import count

from generator.edition.choices import choices_of
from generator.edition.variants import Answer, IssuedProblem
from generator.papers import passages
from generator.papers.document import Rich, rich
from generator.rules import Rules
from problem_bank.kit.measures import Sign
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import result_of
from problem_bank.kit.steps import Slip, Step, Value
from problem_bank.kit.stock_sizes import stock_sizes
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, Tolerance, differs
from problem_bank.quantities import units
from problem_bank.quantities.numbers import ALL_FIGURES

_SHOWN_FIGURES = 6
# The share of a tolerance that a band round a stock size takes.
_HAIR = 0.01
_HALF = Decimal("0.5")
# How many of the last decimal place a tolerance must span. The first is low, so that a ratio such as 0.3 is not asked
# for in thousandths, which students would overlook. The second puts a key of 0.0003 as 300 millionths.
_PLACES_UNSCALED, _PLACES_SCALED = 20, 100


@dataclass(frozen=True)
class Band:
    """The numbers from `low` to `high`, both included, in the unit beside the box."""

    low: Decimal
    high: Decimal
    is_right: bool = True
    #: The share of the part's points that they earn.
    credit: float = 1
    feedback: Rich = ()

    @property
    def middle(self) -> Decimal:
        """Students see it as the right answer, so it has no more figures than a narrow band needs."""
        exact = (self.low + self.high) / 2
        nearby = (Context(figures).create_decimal(exact) for figures in range(_SHOWN_FIGURES, ALL_FIGURES))
        return next((value for value in nearby if abs(value - exact) <= (self.high - self.low) / 1000), exact)

    def ends_to(self, decimals: int) -> tuple[Decimal, Decimal]:
        """Its ends to so many decimals, a tie going outwards. No number inside it is rounded to one beyond them."""
        low = (self.low.scaleb(decimals) - _HALF).to_integral_value(ROUND_CEILING)
        high = (self.high.scaleb(decimals) + _HALF).to_integral_value(ROUND_FLOOR)
        return low.scaleb(-decimals), high.scaleb(-decimals)


@dataclass(frozen=True)
class Choice:
    text: Rich
    is_right: bool
    credit: float
    feedback: Rich


@dataclass(frozen=True)
class QuestionBox:
    """One part. It has `choices`, or else `bands` that do not overlap, of which the first holds the key."""

    answer: Answer
    points: float
    choices: tuple[Choice, ...] = ()
    bands: tuple[Band, ...] = ()


@dataclass(frozen=True)
class LmsQuestion:
    code: str
    record: IssuedProblem
    problem: Problem
    boxes: tuple[QuestionBox, ...]
    #: A solution that is never to be seen is left out, as no setting of an LMS can then give it away.
    shows_solution: bool = True

    @classmethod
    def of(cls, code: str, record: IssuedProblem, problem: Problem, rules: Rules) -> "LmsQuestion":
        points, problem = record.points(rules), problem.in_dialect(rules.dialect)
        boxes = []
        for answer in record.answers:
            if choices_of(answer):
                choices = tuple(_choices(problem, answer, rules.slip_credit))
                boxes.append(QuestionBox(answer, points[answer.name], choices=choices))
            else:
                tolerance = rules.problems[record.id].tolerance_of(answer.name)
                bands = tuple(_bands(problem, answer, tolerance, rules.slip_credit))
                boxes.append(QuestionBox(answer, points[answer.name], bands=bands))
        return cls(code, record, problem, tuple(boxes))


def decimal_text(number: Decimal | float) -> str:
    """With no exponent and no trailing zeros, as every LMS reads it."""
    return f"{_exact(float(number)).normalize() + 0:f}"


def exponent_for(problem: Problem, answer: Answer, tolerance: Tolerance, decimals: int) -> int:
    """The power of ten to count in, for an LMS that rounds what is typed to so many decimals.

    A key to four figures is then not rounded at all, and the tolerance spans many of the last place.
    """
    if choices_of(answer):
        return 0
    key, reach = _key_and_reach(problem, replace(answer, exponent=0), tolerance)
    places = min(abs(key) / 100 or reach, reach) * 10.0**decimals
    if places >= _PLACES_UNSCALED:
        return 0
    return next(-power for power in count(3, 3) if places * 10.0**power >= _PLACES_SCALED)


def _key_and_reach(problem: Problem, answer: Answer, tolerance: Tolerance) -> tuple[float, float]:
    """The key of a numeric part and how far an answer may be from it, in the unit beside the box."""
    step = problem.parts[answer.name].step
    assert isinstance(step, Step)
    reach = tolerance.band(step.value, 0 if step.value else problem.scale_of(step))
    return step.value / _scale(answer), reach / _scale(answer)


def _scale(answer: Answer) -> float:
    return units.unit(answer.unit).scale * 10.0**answer.exponent


def _exact(number: float) -> Decimal:
    return Decimal(f"{number:.{ALL_FIGURES}g}")


def _bands(problem: Problem, answer: Answer, tolerance: Tolerance, slip_credit: float) -> Iterator[Band]:
    key, reach = _key_and_reach(problem, answer, tolerance)
    right = Band(_exact(key - reach), _exact(key + reach))
    yield right
    # As `grade` does, ignore the sign of a magnitude.
    if problem.parts[answer.name].sign is Sign.MAGNITUDE and right.low > 0:
        yield Band(-right.high, -right.low)
    step = problem.parts[answer.name].step
    assert isinstance(step, Step)
    stock = [size / _scale(answer) for size in sorted(stock_sizes(step, step.value, tolerance))]
    if beyond := [size for size in stock if abs(size - key) > reach * (1 + _HAIR)]:
        yield Band(_exact(beyond[0] - reach * _HAIR), _exact(beyond[-1] + reach * _HAIR))
    slips: dict[float, Slip] = {}
    for slip, found in problem.telling_slips(answer.name).items():
        value = float(found) / _scale(answer)
        is_clear = abs(value - key) > reach + DEFAULT_TOLERANCE * abs(value)
        is_clear = is_clear and all(differs(size, value, 2 * DEFAULT_TOLERANCE) for size in beyond)
        if is_clear and all(differs(value, other, 1e-4) for other in slips):
            slips[value] = slip
    for value, slip in slips.items():
        # Where two slips land close together, each keeps the numbers that are nearer to it.
        reach = DEFAULT_TOLERANCE * abs(value)
        low = max([value - reach, *((value + other) / 2 for other in slips if other < value)])
        high = min([value + reach, *((value + other) / 2 for other in slips if other > value)])
        yield Band(_exact(low), _exact(high), False, slip_credit, rich(problem.shown(slip.feedback)))


def _choices(problem: Problem, answer: Answer, slip_credit: float) -> Iterator[Choice]:
    right = passages.right_choice(answer, result_of(problem.parts[answer.name].step).value)
    values: list[Value] = [*answer.choices, *(number * _scale(answer) for number in answer.offered)]
    slips = problem.telling_slips(answer.name)
    for index, (value, text) in enumerate(zip(values, map(problem.dialect.text, choices_of(answer)), strict=True)):
        slip = next((slip for slip, found in slips.items() if not differs(value, found, DEFAULT_TOLERANCE)), None)
        if index == right or slip is None:
            yield Choice(rich(text), index == right, float(index == right), ())
        else:
            yield Choice(rich(text), False, slip_credit, rich(problem.shown(slip.feedback)))
