"""Formulas written with plain coefficients."""

from problem_bank.quantities.algebra import with_coefficients
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import unit


def test_a_formula_whose_terms_all_cancel_is_zero_and_not_round_off():
    x, load = Symbol("x", 1, "m"), Symbol("P", 1, "N")
    moment = load * (x + Symbol("a", 0.1, "m") + Symbol("b", 0.2, "m")) - load * (x + Symbol("c", 0.3, "m"))
    assert text_of(in_symbols(with_coefficients(moment, [x], unit("N*m")))) == "0"
