"""The rules of variants: what is drawn again, what is refused, and what is only warned about."""

import pytest

from problem_bank import Measure, OneOf, Range, Sign, Slip, quantity, root
from problem_bank.errors import InputError
from problem_bank.kit.recipe import NoFairDraw, Recipe
from problem_bank.kit.screening import broken_rules
from problem_bank.kit.seeding import seeded
from support.rods import STRESS, Rod, rod_with, written_rod

SELF_WEIGHT = Slip("self-weight", "A weight of 0.5 kN was added.")
TWENTY = quantity(20, "kN")


def absurd(rod, work):
    work.require(rod.load < TWENTY, "the rod must not break")


def imaginary(rod, work):
    work.step("margin", "m", root(1 - rod.load / TWENTY), "")


def unrealistic(rod, work):
    work.prefer(rod.load < TWENTY, "the rod must stay elastic")


def tied(rod, work):
    work.apart(rod.load, TWENTY, "the two loads")


def cancelling(rod, work):
    work.answer("net", "N", rod.load - TWENTY, Measure.FORCE, ask="Find the net force.", sign=Sign.TENSION)


def sensitive(rod, work):
    third = work.step("third", "F", rod.load / 3, Measure.FORCE)
    work.answer("rest", "R", third - quantity(9.7, "kN"), Measure.FORCE, ask="What is left?", sign=Sign.TENSION)


def faint_slip(rod, work):
    slips = {SELF_WEIGHT: rod.load + quantity(0.5, "kN")}
    work.answer("reaction", "R", rod.load, Measure.FORCE, ask="Find the reaction.", slips=slips)


def faint_after_a_branch(rod, work):
    """The slip's formula in the key is far out, but not the one that a student who makes it comes to."""
    factor = 1 if work.slipping(SELF_WEIGHT) else 2
    slips = {SELF_WEIGHT: factor * (rod.load + quantity(0.5, "kN"))}
    work.answer("reaction", "R", rod.load, Measure.FORCE, ask="Find the reaction.", slips=slips)


def faint_before_a_branch(rod, work):
    faint_slip(rod, work)
    work.slipping(SELF_WEIGHT)


# Each with a load in kN that breaks the rule, and one that keeps it.
UNFAIR = [
    (unrealistic, 25, 15, "the rod must stay elastic"),
    (tied, 20.5, 21, "the two loads must not be nearly tied"),
    (cancelling, 20, 21, "net must not be zero, or nearly zero by cancellation"),
    (cancelling, 20.5, 21, "net must not be zero, or nearly zero by cancellation"),
    # 31/3 is 10.33, and 10.3 − 9.7 is 5 % short of 0.633.
    (sensitive, 31, 33, "working to 3 significant figures must give rest within 1%"),
    *(
        (then, 25, 24, "the slip 'self-weight' must change some answer by more than 2%")
        for then in (faint_slip, faint_after_a_branch, faint_before_a_branch)
    ),
]
MEANINGLESS = [
    (absurd, 25, 15, "the rod must not break"),
    (imaginary, 25, 15, "the step 'margin' must have a real value"),
]


def recipe_for(then, *loads):
    return Recipe(rod_with(then), "si", settings={"load": OneOf(*loads, unit="kN")})


@pytest.mark.parametrize(("then", "bad", "good", "rule"), UNFAIR + MEANINGLESS)
def test_a_draw_that_breaks_a_rule_is_made_again(then, bad, good, rule):
    recipe = recipe_for(then, bad, good)
    assert {recipe.draw(seeded(seed)).givens["load"].number for seed in range(12)} == {good}
    assert recipe.rejections[rule] > 0


@pytest.mark.parametrize(("then", "bad", "good", "rule"), UNFAIR)
def test_when_no_draw_will_do_the_error_names_the_rule(then, bad, good, rule, monkeypatch):
    monkeypatch.setattr("problem_bank.kit.recipe.MOST_TRIES", 50)
    with pytest.raises(NoFairDraw, match=f"rod was found in 50 draws. The rule most often broken: {rule}"):
        recipe_for(then, bad, bad + 0.001).draw(seeded(1))


@pytest.mark.parametrize(("then", "bad", "good", "rule"), UNFAIR)
def test_unfair_data_that_a_person_wrote_is_solved_with_a_warning(then, bad, good, rule):
    problem = written_rod(rod_with(then), load=f"{bad} kN")
    assert problem.parts["stress"].step.value == pytest.approx(STRESS * bad / 10)
    assert list(broken_rules(problem, problem.usual_parts)) == [rule]


def test_a_fixed_given_waives_only_the_rule_that_it_makes_impossible(monkeypatch):
    monkeypatch.setattr("problem_bank.kit.recipe.MOST_TRIES", 100)

    def then(rod, work):
        unrealistic(rod, work)
        work.prefer(rod.length < quantity(2, "m"), "the rod must be short")

    recipe = recipe_for(then, 25)
    assert recipe.plan({}).waived == {"the rod must stay elastic"}
    assert all(recipe.draw(seeded(seed)).givens["length"].number < 2 for seed in range(12))


@pytest.mark.parametrize(("then", "bad", "good", "rule"), MEANINGLESS)
def test_meaningless_data_is_refused_even_when_fixed(then, bad, good, rule):
    with pytest.raises(InputError, match=f"make no sense for rod: {rule}"):
        written_rod(rod_with(then), load=f"{bad} kN")
    for loads in ([bad], [bad, bad + 1]):
        with pytest.raises(InputError, match=f"make no sense for rod: {rule}"):
            recipe_for(then, *loads).draw(seeded(1))


def test_a_slip_is_not_named_on_a_part_where_it_lands_near_the_key():
    def then(rod, work):
        faint_slip(rod, work)
        rest = work.steps["reaction"].result - TWENTY
        work.answer("rest", "F", rest, Measure.FORCE, ask="What is left?")

    problem = written_rod(rod_with(then), load="30 kN")
    assert list(broken_rules(problem, problem.usual_parts)) == []
    assert (problem.telling_slips("reaction"), problem.telling_slips("rest")) == ({}, {SELF_WEIGHT: 10.5e3})


def test_everyone_is_asked_the_same_parts():
    def then(rod, work):
        if rod.load > quantity(35, "kN"):
            work.answer("extra", "F", rod.load, Measure.FORCE, ask="And this?")

    recipe = Recipe(rod_with(then), "si")
    assert {tuple(recipe.draw(seeded(seed)).parts) for seed in range(40)} == {("stress", "extension")}


def test_leaving_out_a_part_changes_nobody_s_numbers():
    whole, short = (Recipe(rod_with(cancelling), "si", parts=parts) for parts in ((), ["stress"]))
    assert all(whole.draw(seeded(seed)).statement == short.draw(seeded(seed)).statement for seed in range(60))


def test_an_unknown_part_gets_a_hint():
    with pytest.raises(InputError, match=r"no part 'stres' here\. Did you mean 'stress'"):
        Recipe(Rod, "si", parts=["stres"]).draw(seeded(1))


def test_twins_are_passed_over_until_none_is_left():
    fixed = {"diameter": OneOf(20, unit="mm"), "length": OneOf(2, unit="m"), "modulus": OneOf(200, unit="GPa")}
    recipe, seen = Recipe(Rod, "si", settings={"load": Range(10, 12, 1, "kN"), **fixed}), set()
    assert {recipe.draw(seeded(1), seen).givens["load"].number for _ in range(3)} == {10, 11, 12}
    with pytest.raises(NoFairDraw, match="no two variants may be the same"):
        recipe.draw(seeded(1), seen)
