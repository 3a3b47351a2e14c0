"""Saying how an answer will be read, while it is being typed. No problem is involved, and so no key."""

from typing import NamedTuple

from generator.edition.variants import Answer
from generator.rules import Rules
from graders.marking.expressions import Formula
from graders.marking.responses import read_as_formula, read_response
from graders.marking.verdicts import Response
from loadcase.web.problems.forms import FormulaForm, sign_name
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.measures import Sign
from problem_bank.quantities import units
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.mathml import mathml_of
from problem_bank.quantities.numbers import numeral, with_its_unit
from problem_bank.quantities.reading import DecimalMark
from problem_bank.quantities.reading.expressions import Form
from problem_bank.quantities.terms import Symbol

_FIGURES_ECHOED = 7


class AnswerEcho(NamedTuple):
    value: float | None
    message: str
    mathml: str = ""


def echo_of(
    text: str,
    unit: str,
    sign: str | None = None,
    decimal_mark: DecimalMark | None = None,
    require_unit: bool = False,
    formula: FormulaForm | None = None,
) -> AnswerEcho:
    """All but `text` are as `views.reading_of` gives them. The boxes of a drawing give only some."""
    if formula:
        return _formula_echo(text.strip(), formula, decimal_mark)
    signs = {sign_name(each): each for each in (None, *Sign)}
    if sign not in signs:
        raise InputError(f"There is no sign '{sign}'. {did_you_mean(str(sign), filter(None, signs))}")
    rules = Rules({}, decimal_mark, require_unit)
    read = read_response(text.strip(), Answer("", 0, unit, "", ""), signs[sign], rules)
    if not isinstance(read, Response):
        return AnswerEcho(value=None, message=rules.dialect.text(read.message))
    value = float(read.written)
    as_read = with_its_unit(numeral(value, _FIGURES_ECHOED, keep_zeros=False), units.unit(unit))
    return AnswerEcho(value=value, message=f"Read as {rules.dialect.text(as_read)}")


def _formula_echo(text: str, formula: FormulaForm, decimal_mark: DecimalMark | None) -> AnswerEcho:
    # Any unlike values will do, to tell whether two readings are the same.
    variables = [Symbol(name, 1.37**rank, unit) for rank, (name, unit) in enumerate(formula["variables"].items(), 1)]
    read = read_as_formula(text, Form(variables, units.unit(formula["unit"]), formula["in_symbols"]), decimal_mark)
    if not isinstance(read, Formula):
        return AnswerEcho(value=None, message=read.message)
    as_read = Dialect(has_comma=decimal_mark == ",").node(in_symbols(read.term))
    return AnswerEcho(value=None, message="Read as", mathml=mathml_of(as_read))
