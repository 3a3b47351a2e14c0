"""Givens and results as the plain name, value and unit that JSON holds."""

from dataclasses import dataclass

from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.pickling import SentBack
from problem_bank.kit.steps import AnyStep, Step
from problem_bank.quantities.terms import Symbol


@dataclass(slots=True)
class Quantity(SentBack):
    name: str
    value: float | str
    unit: str


def quantity_of(name: str, value: Symbol | str) -> Quantity:
    return Quantity(name, value, "") if isinstance(value, str) else Quantity(name, value.number, value.unit.text)


def result_of(step: AnyStep) -> Quantity:
    return Quantity(step.name, *value_and_unit(step))


def value_and_unit(step: AnyStep) -> tuple[float | str, str]:
    if type(step) is Step:
        return step.result.number, step.result.unit.text
    return step.value, step.unit.text if isinstance(step, ExpressionStep) and not step.is_in_symbols else ""
