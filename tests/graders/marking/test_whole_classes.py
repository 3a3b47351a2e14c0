"""A class of 30 on the five reference problems."""

import pint
import pytest

from support.classes import Class, read_rows, write_table

UNITS = pint.UnitRegistry()
OTHER_UNITS = {
    **{"mm": "in", "m": "cm", "MPa": "psi", "kN": "lbf", "kN*m": "lbf*ft", "mm^4": "in^4", "kN/m": "N/m"},
    **{"in": "mm", "ft": "m", "ksi": "N/mm^2", "psi": "kPa", "kip": "kN", "kip*ft": "N*m", "in^4": "cm^4"},
    **{"kip/ft": "kN/m", "lbf*ft": "N*m", "N*m": "kN*mm", "lbf/ft": "N/mm"},
}


@pytest.fixture(scope="module", params=["si", "us"])
def midterm(request, tmp_path_factory):
    problems = "".join(f"  - {{template: {number}, points: 10}}\n" for number in ("305", "309", "425", "9.6", "16.4"))
    assignment = f"title: Midterm\nseed: tests\nunits: {request.param}\nproblems:\n{problems}"
    roster = "id\n" + "".join(f"{4100 + number}\n" for number in range(30))
    return Class.built(tmp_path_factory.mktemp("midterm"), assignment, roster)


def graded(midterm, retyped):
    rows = read_rows(midterm.folder / "key.csv")
    rows = [[row["student_id"], row["part"], retyped(float(row["answer"]), row["unit"])] for row in rows]
    return midterm.grade(write_table(midterm.home / "typed.csv", [["id", "part", "answer"], *rows]))["students"]


def all_verdicts(students):
    return {part["verdict"] for student in students for part in student["parts"]}


def in_other_units(value, unit):
    return f"{UNITS.Quantity(value, unit).to(OTHER_UNITS[unit]).magnitude:.6g} {OTHER_UNITS[unit]}"


def test_the_key_scores_full_points(midterm):
    result = midterm.grade(midterm.folder / "key.csv")
    assert ([student["score"] for student in result["students"]], result["notes"]) == ([50] * 30, [])


@pytest.mark.parametrize("retyped", [in_other_units, lambda value, _: f"{value:.3g}"], ids=["units", "3 figures"])
def test_so_does_the_key_retyped(midterm, retyped):
    assert all_verdicts(graded(midterm, retyped)) == {"correct"}


@pytest.mark.parametrize("factor", [0.97, 1.03])
def test_three_per_cent_off_is_never_correct(midterm, factor):
    assert "correct" not in all_verdicts(graded(midterm, lambda value, _: f"{value * factor:.6g}"))


@pytest.mark.parametrize("number", ["0", "5", "50", "100", "-100"])
def test_one_number_in_every_box_earns_next_to_nothing(midterm, number):
    students = graded(midterm, lambda *_: number)
    assert sum(student["score"] for student in students) / (30 * 50) < 0.05
