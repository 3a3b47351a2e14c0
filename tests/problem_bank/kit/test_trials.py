"""A trial takes short cuts, so it is held to the whole replay."""

import pytest

from problem_bank import Measure
from problem_bank.catalogue import Catalogue
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.kit.steps import Changes, Step
from support.rods import EXTENSION, HALVED, RADIUS, STRESS, rod_with, written_rod


def as_text(values):
    """So that a value with no meaning equals itself."""
    return {name: repr(value) for name, value in values}


@pytest.mark.parametrize("template_id", Catalogue().ids)
def test_it_comes_to_the_values_of_a_replay(template_id):
    template = Catalogue().template(template_id)
    problem = Recipe(template, "si").draw(seeded("trials"))
    for slip, figures in [(None, 3), *((slip, None) for slip in problem.solution.slips)]:
        steps = problem.replay(Changes(slip=slip, figures=figures)).steps
        expected = ((name, step.value) for name, step in steps.items() if not isinstance(step, ExpressionStep))
        assert as_text(problem.tried(Changes(slip=slip, figures=figures)).items()) == as_text(expected)
    *_, last = problem.usual_parts
    wrong = {name: 1.3 * part.step.value for name, part in problem.parts.items() if isinstance(part.step, Step)}
    steps = problem.replay(Changes(wrong, until=last)).steps
    found = problem.tried(Changes(wrong, until=last))
    expected = ((name, step.formula.value) for name, step in steps.items() if isinstance(step, Step))
    assert as_text(expected).items() <= as_text(found.items()).items() and found.keys() <= steps.keys()


def test_it_ends_at_the_first_step_that_is_enough():
    values = written_rod().tried(Changes(slip=RADIUS), {"stress": lambda stress: stress < STRESS / 2})
    assert values["stress"] == pytest.approx(STRESS / 4) and "extension" not in values
    assert "extension" in written_rod().tried(Changes(slip=HALVED), {"stress": lambda stress: stress < STRESS / 2})


def test_a_template_may_look_back_at_its_own_steps():
    def then(rod, work):
        work.answer("both", "Δ", 2 * work.steps["extension"].result, Measure.SIZE, ask="Of two rods?")

    problem = written_rod(rod_with(then))
    assert problem.tried(Changes(slip=HALVED))["both"] == pytest.approx(EXTENSION)
    assert problem.tried(Changes({"extension": 1.0, "both": 5.0}))["both"] == 2
