"""Read a student's formula, such as 12.5x - 2x^2 or PL^3/3EI."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from problem_bank.errors import TemplateError
from problem_bank.quantities.functions import NumberIn, WithUnit
from problem_bank.quantities.reading.conversion import conversion_factors
from problem_bank.quantities.reading.digits import DecimalMark
from problem_bank.quantities.reading.grammar import readings_of, two_ways
from problem_bank.quantities.reading.outcome import ReadingRefusal
from problem_bank.quantities.reading.tidying import tidied
from problem_bank.quantities.terms import Symbol, Term
from problem_bank.quantities.units import ANGLE, Unit

# The M(x) of "M(x) = ...", or the lone sign with which a spreadsheet starts a formula.
_NAME = re.compile(r"^(?:[^\W\d][\w,'/]*(?: ?\([\w, ]*\))* ?)?= ?")
_SEGMENT = re.compile(r"[,;]? (?:for |\()?[\d.]+ ?(?:m|ft)? ?(?:<=?|≤) ?\w ?(?:<=?|≤) ?[\d.]+ ?(?:m|ft)?\)?$")


class Form(NamedTuple):
    """What a formula is asked in. Unless it is `in_symbols`, it counts its variables and its result in their units."""

    variables: Sequence[Symbol]
    unit: Unit
    in_symbols: bool

    def fits(self, term: Term) -> bool:
        """Whether the term has the dimension that is asked for."""
        try:
            return not self.in_symbols or term.dimension in (None, self.unit.dimension.without_angle())
        except TemplateError:
            return False


def read_expression(text: str, form: Form, decimal_mark: DecimalMark | None = None) -> Term:
    """A term over the form's variables, in base units. Raises ReadingRefusal. It may have the wrong dimension."""
    text = _SEGMENT.sub("", _NAME.sub("", tidied(text)))
    if form.in_symbols:
        return _the_one(readings_of(text, {variable.name: variable for variable in form.variables}, decimal_mark), form)
    counts = {
        variable.name: variable if variable.unit.dimension == ANGLE else NumberIn(variable, variable.unit.text)
        for variable in form.variables
    }
    counts |= {"X": counts["x"]} if "x" in counts and "X" not in counts else {}
    try:
        return WithUnit(_the_one(readings_of(text, counts, decimal_mark), form), form.unit.text)
    except ReadingRefusal:
        for space in re.finditer(" ", text):
            with suppress(ReadingRefusal):
                factor, *others = conversion_factors(text[space.end() :], form.unit)
                if not others:
                    number = _the_one(readings_of(text[: space.start()], counts, decimal_mark), form)
                    return WithUnit(factor * number, form.unit.text)
        raise


def _the_one(readings: list[Term], form: Form) -> Term:
    """As with units, the dimension that is asked for may settle PL^3/3EI. The key never does."""
    first, *others = [term for term in readings if form.fits(term)] or readings
    if others and not math.isclose(first.value, others[0].value):
        raise two_ways()
    return first
