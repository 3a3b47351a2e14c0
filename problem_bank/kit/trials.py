"""Replays of which only the values are wanted. Screening makes several a draw, so they take nothing else down."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from problem_bank.kit.measures import ResultUnit, named_unit
from problem_bank.kit.prose import Words
from problem_bank.kit.steps import AnyStep, Changes, ChoiceStep, Question, Slip, Value
from problem_bank.kit.working import FarEnough, Working
from problem_bank.quantities.numbers import rounded
from problem_bank.quantities.terms import Operand, Symbol, Term
from problem_bank.quantities.units import System, Unit

_Result = TypeVar("_Result", bound=Term)
#: For some steps by name, whether a value of theirs ends the trial.
Endings = Mapping[str, Callable[[Value], bool]]


class Trial(Working):
    """With one `slip`, or with every result rounded to so many `figures`. Expressions get no values."""

    def __init__(self, system: System, endings: Endings, slip: Slip | None = None, figures: int | None = None) -> None:
        super().__init__(system, Changes(slip=slip))
        self._endings, self._slip, self._figures = endings, slip, figures
        self.values: dict[str, Value] = {}

    def step(
        self,
        name: str,
        symbol: str,
        formula: Operand,
        unit: ResultUnit,
        *,
        why: Words = "",
        slips: Mapping[Slip, Operand] | None = None,
        also: Sequence[Term] = (),
        question: Question | None = None,
    ) -> Symbol:
        if slips and self._slip:
            formula = slips.get(self._slip, formula)
        value = formula.value if isinstance(formula, Term) else formula
        printed_in = unit if type(unit) is Unit else named_unit(self.system, unit)
        if self._figures:
            value = rounded(value / printed_in.scale, self._figures) * printed_in.scale
        self.values[name] = value
        if name in self._endings and self._endings[name](value):
            raise FarEnough
        return Symbol.result(symbol, value, printed_in)

    def answer(
        self,
        name: str,
        symbol: str,
        formula: Operand,
        unit: ResultUnit,
        *,
        slips: Mapping[Slip, Operand] | None = None,
        **_: Any,
    ) -> Symbol:
        return self.step(name, symbol, formula, unit, slips=slips)

    def ask(self, result: _Result, *_: Any, **__: Any) -> _Result:
        return result

    def _pass_over(self, /, *_: Any, **__: Any) -> None:
        pass

    explain = note = equation = show = apart = _pass_over

    def _record(self, step: AnyStep) -> None:
        if isinstance(step, ChoiceStep):
            self.values[step.name] = step.value
            if step.name in self._endings and self._endings[step.name](step.value):
                raise FarEnough
