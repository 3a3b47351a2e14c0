import math
from collections import Counter
from itertools import pairwise

import pytest
from scipy.stats import chisquare

from support.classes import Class

PAPERS = 240


@pytest.fixture(scope="module")
def variants(tmp_path_factory):
    problems = "".join(f"  - {{template: {number}, multiple_choice: 4}}\n" for number in (305, 16.4))
    text = f"title: Q\nseed: tests\nproblems:\n{problems}"
    return Class.built(tmp_path_factory.mktemp("choices"), text, variants=PAPERS).edition["variants"]


def answers_to(variants, problem, part):
    return [variant["problems"][problem]["answers"][part] for variant in variants]


def right(answer):
    [choice] = [number for number in answer["offered"] if math.isclose(number, answer["value"], rel_tol=0.005)]
    return choice


@pytest.mark.parametrize(("problem", "part"), [(0, 0), (0, 1), (1, 0), (1, 2)])
def test_the_right_choice_is_as_often_in_each_place_and_of_each_rank(variants, problem, part):
    answers = answers_to(variants, problem, part)
    for order in (list, sorted):
        counts = Counter(order(answer["offered"]).index(right(answer)) for answer in answers)
        assert chisquare([counts[place] for place in range(4)]).pvalue > 0.001


def test_choices_are_well_apart(variants):
    for answer in (answer for variant in variants for problem in variant["problems"] for answer in problem["answers"]):
        assert len(answer["offered"]) == 4
        assert all(high - low > 0.1 * min(abs(low), abs(high)) for low, high in pairwise(sorted(answer["offered"])))


def test_a_slip_is_offered_whenever_a_smaller_choice_is(variants):
    # With the twist left in degrees, J is 180/π times too small.
    factor = (math.pi / 180) ** 0.25
    answers = [answer for answer in answers_to(variants, 0, 0) if sorted(answer["offered"]).index(right(answer)) == 3]
    assert answers
    for answer in answers:
        assert any(math.isclose(number, answer["value"] * factor, rel_tol=0.005) for number in answer["offered"])
