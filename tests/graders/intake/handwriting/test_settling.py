import subprocess
import sys

import pytest

from graders.intake.handwriting.settling import BLANK, HandwritingReading, Readings, is_settled, with_correction

VERDICTS = {
    "0.4": "correct",
    "5/8": "correct",
    "2 3/8": "correct",
    "12.5": "correct",
    "12.50": "correct",
    "480": "correct",
    "25": "follow_through",
    "4,250": "review",
    "": "blank",
}
CROSSED_OUT = Readings(doubt="crossed_out")


def read(chances, doubt=""):
    return Readings(tuple(HandwritingReading(*each) for each in chances.items()), doubt)


def settled(readings):
    return is_settled(readings, lambda text: VERDICTS.get(text, "wrong"))


@pytest.mark.parametrize(
    "chances",
    [
        {"12.5": 0.6, "72.5": 0.4},
        {"12.5": 0.3, "72.5": 0.29, "12.50": 0.28},
        {"25": 0.7, "26": 0.3},
        {"72.5": 0.95, "72.6": 0.04, "12.5": 0.0001},
        {"72.5 MPa": 0.99},
        {"": 1.0},
    ],
)
def test_good_evidence_settles(chances):
    assert settled(read(chances))


@pytest.mark.parametrize(
    "chances",
    [
        pytest.param({"72.5": 0.51, "12.5": 0.49}, id="the right reading is not preferred"),
        pytest.param({"72.5": 0.98, "12.5": 0.02}, id="it may be right"),
        pytest.param({"26": 0.98, "25": 0.02}, id="it may follow through"),
        pytest.param({"72.5": 0.55, "72.6": 0.45}, id="later parts need its digits"),
        pytest.param({"12.5": 0.2, "72.5": 0.19}, id="hardly read"),
        pytest.param({"4,250": 1.0}, id="ambiguous if typed"),
        pytest.param({"4.80": 1.0}, id="wrong only by what may be a speck"),
        pytest.param({"12.5 kPa": 1.0}, id="wrong only by its unit"),
        pytest.param({"04": 1.0}, id="a lost point"),
        pytest.param({"518": 1.0}, id="an upright slash"),
        pytest.param({"23/8": 1.0}, id="a mixed number"),
        pytest.param({}, id="no reading"),
    ],
)
def test_anything_else_waits_for_a_person(chances):
    assert not settled(read(chances))


def test_a_doubt_outweighs_any_reading():
    assert not settled(read({"12.5": 1.0}, "outside_box"))


def test_a_correction_stands_only_for_an_answer_that_is_cancelled_or_missing():
    first, second = read({"72.5": 1.0}), read({"12.5": 1.0})
    assert with_correction(first, BLANK) == first
    assert with_correction(CROSSED_OUT, second) == with_correction(BLANK, second) == second
    assert not settled(with_correction(CROSSED_OUT, BLANK))
    for answer in (first, read({"72.5": 1.0}, "crossed_out"), Readings(doubt="illegible")):
        assert with_correction(answer, second).doubt == "two_numbers"


def test_the_rule_needs_only_plain_python():
    code = "import sys, graders.intake.handwriting.settling; print({'numpy', 'cv2', 'pydantic'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
