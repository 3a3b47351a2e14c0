import math

import pytest

from problem_bank import Range, quantity, root
from problem_bank.errors import TemplateError
from problem_bank.quantities import units
from problem_bank.quantities.notation.plain import equation_text
from problem_bank.quantities.notation.substitution import worked
from problem_bank.quantities.numbers import numeral
from problem_bank.quantities.terms import Symbol

STRESS, LENGTH = Symbol("σ", 200, "MPa"), Symbol("L", 3, "m")


def line(name, formula, unit, system="si"):
    return equation_text(worked(Symbol.result(name, formula.value, units.unit(unit)), formula, system))


def test_a_quantity_is_not_compared_with_a_bare_number():
    with pytest.raises(TemplateError, match="bare number"):
        _ = STRESS < 250
    assert 0 < STRESS < quantity(250, "MPa")
    assert LENGTH / quantity(2, "m") > 1.4


def test_an_authors_slips_of_python_are_explained():
    with pytest.raises(TemplateError, match=r"with \*\*"):
        _ = LENGTH ^ 2
    with pytest.raises(TemplateError, match="a step before its unit"):
        Range(10, 40, "kN")


def test_unlike_quantities_do_not_add():
    with pytest.raises(TemplateError, match="adds"):
        _ = (STRESS + LENGTH).dimension


def test_a_meaningless_value_is_not_an_error():
    assert math.isnan(root(-LENGTH, 2).value)
    assert math.isnan((LENGTH / (LENGTH - LENGTH)).value)


@pytest.mark.parametrize(
    ("number", "printed"),
    [(35, "35"), (113.98, "114.0"), (0.0523599, "0.05236"), (16567512.3, "16.57 × 10⁶"), (-2.00049, "−2.000")],
)
def test_numbers_print_as_a_textbook_has_them(number, printed):
    assert str(numeral(number)) == printed


def test_a_negated_value_is_written_once():
    assert line("σ_3", -STRESS, "MPa") == "σ_3 = −σ = −200 MPa"


def test_a_modulus_is_not_converted_to_kilopascals():
    T, G, J = Symbol("T", 2, "kN*m"), Symbol("G", 26, "GPa"), Symbol("J", 5e6, "mm^4")
    assert "(26000 MPa)" in line("θ", T * LENGTH / (G * J), "rad")


def test_large_terms_that_cancel_key_in_to_less_than_one():
    first, second = (Symbol.result(name, size / 3, units.unit("N")) for name, size in (("P", 200_000), ("Q", 100_000)))
    assert line("V", first - 2 * second, "N") == "V = P − 2 Q = 66666.7 N − 2(33333.3 N) = 0 N"


def test_terms_that_cancel_get_only_the_figures_that_they_need():
    first, second = (Symbol.result(name, size * 1000 / 3, units.unit("kN")) for name, size in (("P", 100), ("Q", 50)))
    assert line("V", first - 2 * second, "kN") == "V = P − 2 Q = 33.333 kN − 2(16.667 kN) = 0 kN"
