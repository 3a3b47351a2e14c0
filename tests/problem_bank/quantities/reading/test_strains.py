"""Every usual way of writing a strain, in the units in which the bank asks for one."""

import pytest

from problem_bank.quantities.reading import read_answer

ASKED = {"um/m": 700, "uin/in": 700, "rad": 700e-6, "": 700e-6}
AS_RATIOS = ["700 microstrain", "700 micro strain", "700 µε", "700 ue", "700 µ", "700 micro", "700 µm/m", "0.07 %"]
AS_ANGLES = ["700 microrad", "700 microradians", "700 µrad", "700 urad", "0.7 mrad", "7e-4 rad"]


@pytest.mark.parametrize("asked", ASKED)
@pytest.mark.parametrize("typed", AS_RATIOS)
def test_a_strain_may_be_written_as_any_ratio(typed, asked):
    assert read_answer(typed, asked).value == pytest.approx(ASKED[asked])


@pytest.mark.parametrize("asked", ["um/m", "uin/in", "rad"])
@pytest.mark.parametrize("typed", AS_ANGLES)
def test_a_shear_strain_may_be_written_in_radians(typed, asked):
    assert read_answer(typed, asked).value == pytest.approx(ASKED[asked])


@pytest.mark.parametrize(
    ("typed", "asked"), [("2 rad", ""), ("2 rad", "percent"), ("2 deg", "um/m"), ("700 microstrain", "deg")]
)
def test_other_angles_and_ratios_stay_apart(typed, asked):
    assert read_answer(typed, asked).status == "wrong_dimension"
