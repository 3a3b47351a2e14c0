"""Replays of which only the values are wanted. Screening and diagnosis make many, so they keep nothing else."""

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
    """It follows no other routes, and expressions get no values."""

    def __init__(self, system: System, changes: Changes, endings: Endings) -> None:
        super().__init__(system, changes)
        self._slip, self._figures, self._stand_ins = changes.slip, changes.figures, changes.values
        self._endings = {changes.until: lambda _: True, **endings} if changes.until else endings
        #: What each step comes to, before any other value stands in for it.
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
        return Symbol.result(symbol, self._stand_ins.get(name, value), printed_in)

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
        if step.name in self._endings and self._endings[step.name](self.values.get(step.name, "")):
            raise FarEnough
