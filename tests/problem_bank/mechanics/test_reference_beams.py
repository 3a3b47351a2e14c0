"""Every beam in the table of reference problems."""

import json
from pathlib import Path

import pytest

from problem_bank.mechanics import Beam, Couple, Fixed, LineLoad, Pin, PointLoad, Roller
from problem_bank.quantities.units import unit

TABLE = json.loads((Path(__file__).parents[2] / "data" / "reference_problems.json").read_text(encoding="utf-8"))
DIAGRAMS = [problem for problem in TABLE["problems"] if problem["topic"] == "beam-diagrams"]
STRESSES = [
    problem
    for problem in TABLE["problems"]
    if problem not in DIAGRAMS and {"support_1_position", "fixed_end_position"} & set(problem["given"])
]


def value_of(text):
    number, name = text.split()
    return float(number) * unit(name).scale


def answers_of(problem):
    return {answer["name"]: answer["value"] * unit(answer["unit"]).scale for answer in problem["answers"]}


def beam_of(problem):
    given = {name: value_of(text) for name, text in problem["given"].items()}
    length, supports, loads = given["length"], [], []
    for n in range(1, 10):
        for kind, name in [(PointLoad, f"point_load_{n}"), (Couple, f"couple_{n}")]:
            if name in given:
                loads.append(kind(given[f"{name}_position"], given[name]))
        if f"distributed_{n}_start" in given:
            keys = ("start", "end", "start_intensity", "end_intensity")
            loads.append(LineLoad(*(given[f"distributed_{n}_{key}"] for key in keys)))
    if "fixed_end_position" in given:
        supports = [Fixed(given["fixed_end_position"])]
    elif "support_1_position" in given:
        supports = [Pin(given["support_1_position"]), Roller(given["support_2_position"])]
    else:
        # The beam refuses this ground pressure unless it balances the loads.
        ramp, peak = given["reaction_ramp_length"], -answers_of(problem)["reaction_peak_intensity"]
        loads += [LineLoad(0, ramp, 0, peak), LineLoad(ramp, length - ramp, peak)]
        loads.append(LineLoad(length - ramp, length, peak, 0))
    return Beam(length, supports, loads)


@pytest.mark.parametrize("problem", DIAGRAMS, ids=lambda problem: problem["ref"])
def test_every_answer_of_a_diagram_problem(problem):
    beam, expected = beam_of(problem), answers_of(problem)
    expected.pop("reaction_peak_intensity", None)
    ours = {f"contraflexure_{n}_position": x for n, x in enumerate(beam.contraflexures, start=1)}
    if "fixed_end_position" in problem["given"]:
        ours |= {"fixed_end_reaction": beam.reactions[0], "fixed_end_moment": beam.wall_moment}
    else:
        ours |= {f"reaction_{n}": force for n, force in enumerate(beam.reactions, start=1)}
    ours["max_abs_shear"] = beam.max_abs_shear
    if beam.max_moment > 0:
        ours |= {"max_sagging_moment": beam.max_moment, "max_sagging_moment_position": beam.max_moment_positions[0]}
    if beam.min_moment < 0:
        ours |= {"max_hogging_moment": beam.min_moment, "max_hogging_moment_position": beam.min_moment_positions[0]}
    for answer in problem["answers"]:
        if "x" in answer:
            read = beam.shear if answer["name"].startswith("shear") else beam.moment
            ours[answer["name"]] = read(value_of(answer["x"]), answer.get("side", "right"))
    assert ours == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("problem", STRESSES, ids=lambda problem: problem["ref"])
def test_the_greatest_moment_of_a_stress_problem(problem):
    expected = answers_of(problem)
    assert beam_of(problem).max_abs_moment == pytest.approx(
        expected.get("max_abs_moment") or expected["bending_moment"]
    )
