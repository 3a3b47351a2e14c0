"""What the reader of a typed answer must be told about its part."""

from typing import TypedDict

from problem_bank.errors import InputError
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.measures import Sign
from problem_bank.kit.steps import Part

LONGEST_ANSWER = 200


class FormulaForm(TypedDict):
    #: The unit of each symbol.
    variables: dict[str, str]
    unit: str
    in_symbols: bool


def formula_asked(part: Part) -> FormulaForm | None:
    if not isinstance(step := part.step, ExpressionStep):
        return None
    variables = {variable.name: variable.unit.text for variable in step.variables}
    return FormulaForm(variables=variables, unit=step.unit.text, in_symbols=step.is_in_symbols)


def sign_name(sign: Sign | None) -> str | None:
    return sign.name.lower() if sign else None


def short_enough(text: str) -> str:
    if len(text) > LONGEST_ANSWER:
        raise InputError(f"An answer can have at most {LONGEST_ANSWER} characters. Shorten it.")
    return text
