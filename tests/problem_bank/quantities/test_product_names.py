import pytest

from problem_bank.quantities.notation.plain import equation_text
from problem_bank.quantities.notation.substitution import worked
from problem_bank.quantities.terms import Symbol


@pytest.mark.parametrize(("name", "start"), [("EI", "EI = (2"), ("K", "K = E I = (2")])
def test_a_product_that_is_its_own_name_is_written_once(name, start):
    E, I = Symbol("E", 200, "MPa"), Symbol("I", 3, "mm^4")
    assert equation_text(worked(Symbol(name, 600, "N*mm^2"), E * I, "si")).startswith(start)
