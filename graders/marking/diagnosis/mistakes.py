"""One mistake in one place: how it changes a replay, and what the student is told."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from graders.marking.diagnosis.kinds import UNIT_OF_RESULT, Kind
from graders.marking.verdicts import Diagnosis
from problem_bank.caching import cached_property
from problem_bank.kit.problem import Problem
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import Slip, Step, Value
from problem_bank.quantities.numbers import printed_quantity
from problem_bank.quantities.terms import Number, Symbol, Term

_MOST_SYMBOLS = 3
# Metres in a box for millimetres are commoner than any one given that was left unconverted.
_WRONG_UNIT_IN_THE_BOX = 0.08


@dataclass(eq=False)
class Mistake:
    problem: Problem
    cause: Kind | Slip
    #: The step in which it is made, and what it makes of the part that is being diagnosed.
    step: str
    gives: Value
    #: What was mistaken.
    terms: Sequence[Term] = ()
    #: The values, in base units, that it puts in place of givens and of steps that were not answered.
    givens: Mapping[str, float] = field(default_factory=dict)
    values: Mapping[str, float] = field(default_factory=dict)
    #: The template's own slip, if it is made in every step that names it.
    slip: Slip | None = None
    #: An earlier mistake, on top of which this one was made.
    base: "Mistake | None" = None

    @property
    def prior(self) -> float:
        if self.cause is UNIT_OF_RESULT and not self.values:
            return _WRONG_UNIT_IN_THE_BOX
        return self.cause.prior if isinstance(self.cause, Kind) else 1 if self.slip else 0.5

    @property
    def spreads(self) -> bool:
        """Whether it can reach another part other than through this answer."""
        return bool(self.givens or self.values or self.slip or self.base)

    @cached_property
    def as_misread(self) -> Problem:
        return misread(self.base.as_misread if self.base else self.problem, self.givens)

    def changes(self, values: Mapping[str, float]) -> tuple[dict[str, float], Slip | None]:
        """For a replay of `as_misread`, from these answers of the student's."""
        values, slip = self.base.changes(values) if self.base else (values, None)
        return {**values, **self.values}, self.slip or slip

    def diagnosis(self, steps: Mapping[str, object], answer: str) -> Diagnosis:
        """`steps` are those of the student's working, and `answer` is theirs as printed."""
        effect = tuple(self.givens.items()), tuple(self.values.items()), self.gives
        if isinstance(self.cause, Slip):
            spoilt = tuple(self.problem.solution.slips[self.cause]) if self.slip else ()
            said = self.problem.renaming.prose(str(self.cause.feedback))
            return Diagnosis(self.cause.id, said, self.step, spoilt or (self.step,), "", *effect)
        step = steps[self.step]
        assert isinstance(step, Step)
        feedback = Prose(self.cause.sentence, step=f"${step.result.name}$", what=named(self.terms))
        own = [self.as_misread.givens[name] for name in self.givens]
        own += [Symbol.result(step.result.name, value, step.result.unit) for value in self.values.values()]
        numbers = [f"${one.name}$ = {printed_quantity(one.value, one.unit)}" for one in own if isinstance(one, Symbol)]
        sentence = "Working as if {{ own }} gives your {{ answer }}." if own else "That gives your {{ answer }}."
        detail = Prose(sentence, own=numbers, answer=answer)
        spoilt = (self.step,) if self.cause.spoils_method else ()
        return Diagnosis(self.cause.id, str(feedback), self.step, spoilt, str(detail), *effect)


def misread(problem: Problem, givens: Mapping[str, float]) -> Problem:
    if not givens:
        return problem
    changed = {
        name: Symbol(given.name, givens[name] / given.unit.scale, given.unit)
        for name, given in problem.givens.items()
        if name in givens and isinstance(given, Symbol)
    }
    return Problem(problem.template, problem.system, problem.options, {**problem.givens, **changed}, problem.wording)


def named(terms: Sequence[Term]) -> list[str]:
    """Their symbols or, where they have none, their numbers."""
    symbols = [symbol for term in terms for symbol in term.symbols()]
    names = [f"${symbol.name}$" for symbol in symbols if symbol.name] or [symbol.printed for symbol in symbols]
    numbers = [(isinstance(term, Number) and term.name) or f"{abs(term.value):.4g}" for term in terms]
    return list(dict.fromkeys(names or numbers))[:_MOST_SYMBOLS]
