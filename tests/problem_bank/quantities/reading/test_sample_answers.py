import json
from pathlib import Path

import pytest

from problem_bank.quantities.reading import read_answer

CASES = json.loads((Path(__file__).parents[3] / "data" / "typed_answers.json").read_text(encoding="utf-8"))["cases"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['kind']}: {case['typed']}")
def test_a_sample_answer_is_read_as_labelled(case):
    reading = read_answer(case["typed"], case["asked_unit"])
    assert reading.status == case["expect"]
    assert reading.value == (pytest.approx(case["value"], rel=1e-9, abs=0) if "value" in case else None)
    assert list(reading.readings) == pytest.approx(case.get("readings", []), rel=1e-9, abs=0)
    assert bool(reading.message) == (reading.status != "value")
