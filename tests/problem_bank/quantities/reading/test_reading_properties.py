import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problem_bank.errors import InputError
from problem_bank.quantities.numbers import NO_BREAK_SPACE, numeral, with_its_unit
from problem_bank.quantities.reading import read_answer, read_choice, read_quantity
from problem_bank.quantities.units import ATOMS, unit

seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)

COMPOUNDS = ["", "kN*m", "lbf*ft", "kip*in", "mm^4", "in^3", "kN/m", "deg/m", "rad/s", "1/delta_degC", "1/m"]
COMPOUNDS += ["N*m^2", "kN*m/rad", "mm/m/delta_degC", "1/delta_degF", "deg/ft", "N/mm^2"]
UNITS = [*ATOMS, *COMPOUNDS]
values = st.builds(lambda sign, power: sign * 10**power, st.sampled_from([1, -1]), st.floats(-12, 12))
fragments = st.sampled_from(
    [
        *"0123456789.,-+*/^()'\"= eExπ°%½⁶⁻↓ſİ",
        "10",
        "999",
        "kN",
        "mm",
        "mPa",
        "ton",
        "ft",
        "in",
        "k",
        "sq",
        "(C)",
        " up",
    ]
)
any_text = st.text(max_size=210) | st.lists(fragments, max_size=12).map("".join)


def in_powers_of_ten(times):
    return lambda value: f"{value:.9e}".replace("e", times)


STYLES = {
    "repr": repr,
    "E": lambda value: f"{value:.9E}",
    "caret": in_powers_of_ten(" x 10^"),
    "stars": in_powers_of_ten("*10**"),
    "decimal comma": lambda value: f"{value:.22f}".replace(".", ","),
    "commas": lambda value: f"{value:,.22f}",
    "spaces": lambda value: f"{value:,.22f}".replace(",", "\u202f"),
    "apostrophes": lambda value: f"{value:,.22f}".replace(",", "’"),
    "points": lambda value: f"{value:,.22f}".translate(str.maketrans(",.", ".,")),
    "fraction": lambda value: "{}/{}".format(*value.as_integer_ratio()),
}


@pytest.mark.parametrize("name", UNITS)
def test_every_unit_reads_back_in_both_its_spellings(name):
    asked = unit(name)
    for spelling in (asked.text, asked.printed):
        assert read_answer(f"−2.5 {spelling}", name, require_unit=True).value == pytest.approx(-2.5)
        number, found = read_quantity(f"2.5 {spelling}")
        assert (number, found.text) == (2.5, asked.text)


@seeded
@given(values, st.sampled_from(UNITS), st.integers(3, 8), st.sampled_from([" ", NO_BREAK_SPACE]))
def test_what_loadcase_prints_reads_back(value, name, figures, space):
    text = with_its_unit(numeral(value, figures), unit(name)).replace(" ", space)
    assert read_answer(text, name).value == pytest.approx(value, rel=5.1 * 10.0**-figures, abs=0)


@seeded
@given(values, st.sampled_from(sorted(STYLES)), st.sampled_from(["{} Nm", "{}N-m", "M = {} N·m.", "({}) N m"]))
def test_any_value_in_any_style_reads_back(value, style, frame):
    reading = read_answer(frame.format(STYLES[style](value)), "kN*m")
    assert reading.value == pytest.approx(value / 1000, rel=1e-8, abs=0)


@seeded
@given(
    st.from_regex(r"-?[0-9]{1,5}(\.[0-9]{1,4})?(e-?[0-9])?", fullmatch=True),
    st.sampled_from(UNITS),
    st.sampled_from([None, ".", ","]),
    st.booleans(),
)
def test_a_leading_space_does_not_change_a_plain_answer(number, name, mark, require_unit):
    """The space turns the text away from the fast path."""
    for text in (number, number + unit(name).printed, f"{number} {unit(name).text}"):
        fast, slow = (
            read_answer(each, name, decimal_mark=mark, require_unit=require_unit) for each in (text, f" {text}")
        )
        assert fast == slow


@settings(seeded, max_examples=1000)
@given(any_text, st.sampled_from(UNITS))
def test_no_text_raises(text, name):
    reading = read_answer(text, name, senses={"up": 1})
    assert math.isfinite(reading.value) if reading.status == "value" else reading.message
    assert read_choice(text, ["up", "not up", "at B"]) in (None, "up", "not up", "at B")
    with contextlib.suppress(InputError):
        assert math.isfinite(read_quantity(text)[0])


@pytest.mark.parametrize("piece", ["(", "()", "1,", "1 ", "9^", "a=", "a ", " ton", " mi^9", "/", "↓", "ﷺ", "½", "~"])
def test_long_repetitions_are_refused(piece):
    assert read_answer(f"1{piece * 200}"[:199] + "!", "kN").status == "unreadable"
