import pytest

from problem_bank import Measure, Sign, Slip, quantity, root
from problem_bank.errors import TemplateError
from problem_bank.kit.steps import Changes
from problem_bank.kit.tolerance import Tolerance, within
from support.rods import EXTENSION, HALVED, RADIUS, STRESS, rod_with, written_rod


def replayed(problem, **changes):
    return problem.answers_in(problem.replay(Changes(**changes)))


def test_without_changes_a_replay_is_the_key():
    assert replayed(written_rod()) == pytest.approx({"stress": STRESS, "extension": EXTENSION})


def test_a_student_s_value_is_carried_on_by_the_route_that_uses_it():
    problem, values = written_rod(), {"stress": 50e6}
    assert replayed(problem, values=values)["extension"] == pytest.approx(0.5e-3)
    assert replayed(problem, values=values, routes={"extension": 0})["extension"] == pytest.approx(EXTENSION)
    assert problem.parts["stress"].step.value == pytest.approx(STRESS)


def test_a_slip_changes_its_step_and_those_after_it():
    problem = written_rod()
    assert problem.telling_slips("stress") == pytest.approx({RADIUS: STRESS / 4})
    assert problem.telling_slips("extension") == pytest.approx({RADIUS: EXTENSION / 4, HALVED: EXTENSION / 2})


def test_a_slip_replaces_every_step_that_names_it():
    def then(rod, work):
        extension = work.steps["extension"].result
        work.answer("both", "Δ", 2 * extension, Measure.SIZE, ask="Of two rods?", slips={HALVED: extension})

    assert written_rod(rod_with(then)).telling_slips("both")[HALVED] == pytest.approx(EXTENSION / 2)


def test_an_honest_student_rounds_every_step_in_its_printed_unit():
    # 314 mm², then 10 000/314 = 31.8 MPa, then 31.8 × 2000/200 000.
    assert written_rod().rounded_answers == pytest.approx({"stress": 31.8e6, "extension": 0.318e-3})


def test_control_flow_follows_the_changed_values_and_requirements_are_ignored():
    def then(rod, work):
        is_safe = work.steps["stress"].result < quantity(40, "MPa")
        work.require(is_safe, "the rod must be safe")
        work.choice("state", "safe" if is_safe else "unsafe", ["safe", "unsafe"], ask="Is it safe?", why="")

    problem = written_rod(rod_with(then))
    assert (replayed(problem)["state"], replayed(problem, values={"stress": 50e6})["state"]) == ("safe", "unsafe")


def test_a_part_that_a_replay_cannot_reach_has_no_value():
    def then(rod, work):
        area = work.steps["area"].result
        work.answer("side", "a", root(area), Measure.SIZE, ask="Of a square?")
        work.answer("row", "n", [rod.length][area < 0], Measure.SIZE, ask="From a table?")

    assert set(replayed(written_rod(rod_with(then)), values={"area": -1.0})) == {"stress", "extension"}


def test_a_magnitude_is_written_without_its_sign():
    reversed_ = Slip("reversed", "The sense was reversed.")

    def then(rod, work):
        force = -rod.load if work.slipping(reversed_) else rod.load
        work.answer("size", "F", force, Measure.FORCE, ask="How large?", sign=Sign.MAGNITUDE)
        work.answer("signed", "N", force, Measure.FORCE, ask="Find it.", sign=Sign.TENSION)

    problem = written_rod(rod_with(then))
    assert (problem.telling_slips("size"), problem.telling_slips("signed")) == ({}, {reversed_: -10e3})
    assert problem.parts["signed"].wording == "Find it (tension positive)."


@pytest.mark.parametrize(
    ("then", "message"),
    [
        (lambda rod, work: work.step("area", "A", rod.length, "m"), "Two steps are called 'area'"),
        (lambda rod, work: work.ask(rod.load, "Find the load."), "not the result of a step"),
        (lambda rod, work: work.choice("c", "x", ["y", "z"], ask="", why=""), "not among its choices"),
        (lambda rod, work: rod.lenght, "AttributeError"),
    ],
)
def test_a_misuse_of_the_working_is_blamed_on_the_template(then, message):
    with pytest.raises(TemplateError, match=f"The template rod fails.*{message}"):
        written_rod(rod_with(then))


@pytest.mark.parametrize(("key", "end"), [(0.3, 0.303), (0.7, 0.693), (-110, -111.1)])
def test_the_ends_of_the_tolerance_are_inside_it(key, end):
    band = Tolerance().band(key, 1000)
    assert within(end, key, band)
    assert not within(end + (end - key) * 1e-6, key, band)


def test_a_true_zero_takes_its_band_from_the_problem_s_scale():
    assert Tolerance().band(0, 500) == 5
