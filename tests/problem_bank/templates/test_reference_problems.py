"""The bank's examples against the recomputed problems of the course notes."""

import json
from functools import cache
from pathlib import Path

import pint
import pytest

from problem_bank.catalogue import Catalogue
from problem_bank.kit.settings import problem_from
from problem_bank.kit.steps import Step

REFERENCE = json.loads((Path(__file__).parents[2] / "data" / "reference_problems.json").read_text(encoding="utf-8"))
PROBLEMS = {problem["ref"]: problem for problem in REFERENCE["problems"]}
EXAMPLES = [ref for template in Catalogue() for ref in template.examples]


@cache
def registry():
    return pint.UnitRegistry()


def converted(number, unit, wanted):
    """None for another dimension. In this subject a hertz is a revolution per second, which pint does not know."""
    quantity = registry().Quantity(number, unit.replace("Hz", "revolution/second"))
    wanted = wanted.replace("Hz", "revolution/second")
    return quantity.to(wanted).magnitude if quantity.is_compatible_with(wanted) else None


@pytest.mark.parametrize("ref", EXAMPLES)
def test_example_holds_the_true_answers(ref):
    template, _ = Catalogue().find(ref)
    steps = problem_from(template, template.examples[ref]).solution.steps.values()
    results = [step.result for step in steps if isinstance(step, Step)]
    answers = PROBLEMS[ref]["answers"]
    missing = []
    for answer in [answer for answer in answers if answer["printed"] is not None] or answers:
        found = [converted(result.number, result.unit.text, answer["unit"]) for result in results]
        if pytest.approx(answer["value"], rel=1e-3, abs=0) not in found:
            missing.append(answer)
    assert not missing


def test_no_example_is_in_two_templates():
    assert len(EXAMPLES) == len(set(EXAMPLES))
