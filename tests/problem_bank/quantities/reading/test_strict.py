import pytest

from problem_bank.errors import InputError
from problem_bank.quantities.reading import read_quantity
from problem_bank.quantities.units import unit


@pytest.mark.parametrize(
    ("text", "number", "name"),
    [
        ("12 kN*m", 12, "kN*m"),
        ("12kN·m", 12, "kN*m"),
        ("12 kNm", 12, "kN*m"),
        ("1.5e3 mm", 1500, "mm"),
        ("3/4 in", 0.75, "in"),
        ("0.3", 0.3, ""),
        ("-40 MPa", -40, "MPa"),
        ("7.48 × 10⁶ mm⁴", 7.48e6, "mm^4"),
        ("11.7e-6/°C", 11.7e-6, "1/delta_degC"),
        ("20 K", 20, "delta_degC"),
        ("3°", 3, "deg"),
        ("5 lb-ft", 5, "lbf*ft"),
        ("2 inch**4", 2, "in^4"),
    ],
)
def test_a_quantity_keeps_its_number_and_unit(text, number, name):
    assert read_quantity(text) == (number, unit(name))


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("", "Write it like"),
        ("steel", "Write it like"),
        ("4,250 N", "4.25 or 4250"),
        ("4.2 x 106", "power of ten"),
        ("76 mPa", "use a unit such as"),
        ("14 k", "use a unit such as"),
        ("4 tons", "use a unit such as"),
        ("5 bar", "use a unit such as"),
        ("500 kg", "use a unit such as"),
        ("5 kN/m*m", "use a unit such as"),
        ("5 kN down", "'down' is not a unit"),
        ("1e999", "too large"),
        ("1" * 300, "longer than 200"),
    ],
)
def test_anything_unclear_is_an_error_with_a_remedy(text, remedy):
    with pytest.raises(InputError, match=remedy):
        read_quantity(text)
