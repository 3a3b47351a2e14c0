"""The unit table against pint."""

import pint
import pytest

from problem_bank.errors import InputError
from problem_bank.quantities.units import ATOMS, unit

COMPOUNDS = ["kN*m", "lbf*ft", "kip*in", "mm^4", "in**3", "kN/m", "kip/ft", "N/mm^2", "kgf/cm^2", "deg/m", "rad/s"]
COMPOUNDS += ["rev/min", "1/delta_degF", "mm/m/delta_degC", "kN*m^2", "N*m/rad", "N*mm^-2", "dimensionless"]
# To pint a hertz is one per second; a shaft at one hertz makes a revolution per second.
PINT_SPELLINGS = {"Hz": "revolution/second", "rev": "revolution", "rev/min": "revolution/minute"}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize("name", [*ATOMS, *COMPOUNDS])
def test_scale_and_dimension_agree_with_pint(registry, name):
    ours = unit(name)
    theirs = registry.Quantity(1, PINT_SPELLINGS.get(name, name)).to_base_units()
    force, length, time, temperature, angle = ours.dimension
    powers = {"kilogram": force, "meter": force + length, "second": time - 2 * force, "kelvin": temperature}
    assert ours.scale == pytest.approx(theirs.magnitude, rel=1e-12, abs=0)
    assert {base: power for base, power in {**powers, "radian": angle}.items() if power} == dict(theirs.unit_items())


@pytest.mark.parametrize(
    ("name", "printed"),
    [("lbf*ft", "lb·ft"), ("mm**4", "mm⁴"), ("deg/m", "°/m"), ("mm/m/delta_degC", "mm/(m·°C)"), ("percent", "%")],
)
def test_a_unit_is_printed_as_a_textbook_does(name, printed):
    assert unit(name).printed == printed


@pytest.mark.parametrize("name", ["furlong", "kN*", "mm^", "kN-m", "12"])
def test_an_unknown_unit_is_an_input_error(name):
    with pytest.raises(InputError, match="Write it like"):
        unit(name)
