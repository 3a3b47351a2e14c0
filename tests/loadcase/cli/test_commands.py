import json
import math
import subprocess
import sys

import pytest

import loadcase
from support.classes import read_rows
from support.commands import page_texts, run, snapshot

SHAFT = "shaft-diameter-for-torque"


def test_the_demo_builds_and_marks_a_class(tmp_path):
    said = run("demo", "--engine", "typst", cwd=tmp_path).stdout
    marks = tmp_path / "loadcase-demo" / "midterm" / "marks"
    assert "6 of 8 marked" in said
    assert all(
        (tmp_path / line.split(",")[0].strip()).exists() for line in said.splitlines() if line[2:15] == "loadcase-demo"
    )
    assert [row["status"] for row in read_rows(marks / "marks.csv")] == ["marked"] * 6 + ["pending", "absent"]
    assert {row["verdict"] for row in read_rows(marks / "answers.csv")} == {
        *("correct", "follow_through", "wrong", "blank", "review")
    }


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "roster.csv").write_text("mine", encoding="utf-8")
    run("init", tmp_path)
    assert set(snapshot(tmp_path)) == {
        ".gitignore",
        "assignment.yaml",
        "assignment.schema.json",
        "roster.csv",
        "templates/hanging_rod.yaml",
    }
    assert snapshot(tmp_path)["roster.csv"] == b"mine"


def test_list_has_the_shape_of_the_contract():
    templates = json.loads(run("list", "--json").stdout)
    assert len(templates) >= 60
    assert all(set(template) >= {"id", "title", "topic", "examples"} for template in templates)
    assert "305" in next(template for template in templates if template["id"] == SHAFT)["examples"]


def test_solve_works_on_other_data_in_other_units():
    givens = "torque=9 kip*ft", "length=20 ft", "allowable_twist=4 deg", "shear_modulus=11500 ksi"
    answers = json.loads(run("solve", SHAFT, *givens, "--json").stdout)["answers"]
    diameter = (32 * 108 * 240 / (math.pi * 11500 * math.radians(4))) ** 0.25
    assert [(answer["value"], answer["unit"]) for answer in answers] == [
        (pytest.approx(diameter), "in"),
        (pytest.approx(16 * 108 / (math.pi * diameter**3)), "ksi"),
    ]


@pytest.mark.parametrize("units", ["si", "us"])
def test_solve_takes_what_show_prints(units):
    for template in loadcase.list_templates():
        shown = loadcase.show(template["id"], seed=3, units=units)
        givens = {given["name"]: f"{given['value']} {given['unit']}".strip() for given in shown["givens"]}
        solved = loadcase.solve(template["id"], givens | shown["options"])
        assert solved["answers"] == shown["answers"], template["id"]


def test_show_prints_a_paper_and_its_solution(tmp_path):
    run("show", "425", "--pdf", tmp_path / "beam.pdf")
    paper, *solution = page_texts(tmp_path / "beam.pdf")
    assert "Working for problem 1" in paper
    assert "Take moments about" in " ".join(solution)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["show", "shaft-diameter"], "Did you mean"),
        (["show", SHAFT, "--units", "metric"], "si, us"),
        (["solve", SHAFT, "torque=12 kN*m", "length=6 m"], "also needs"),
        (["solve", SHAFT, "torque", "12"], "NAME=VALUE"),
        (["solve", "--example", "305", "torque=9**9**9"], "torque"),
        (["build", "missing.yaml", "--variants", "2", "--out", "out"], "missing.yaml does not exist"),
        (["grade", "nowhere", "answers.csv"], "nowhere has no edition.json"),
    ],
)
def test_bad_input_exits_2_with_one_message(tmp_path, arguments, words):
    done = run(*arguments, cwd=tmp_path, status=2)
    [message] = done.stderr.splitlines()
    assert words in message
    assert not done.stdout


def test_help_imports_nothing_heavy():
    script = "import sys, loadcase.cli; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert not loaded & {"numpy", "pydantic", "jinja2", "weasyprint", "typst", "fastapi", "sqlalchemy", "problem_bank"}


@pytest.mark.parametrize(
    ("arguments", "status", "unused"),
    [
        (("lti", "list"), 0, {"pylti1p3", "graders"}),
        (("forget", ".", "nobody"), 2, {"yaml"}),
        (("explain", ".", "ABCDEF"), 2, {"jinja2", "yaml"}),
        (("attainment", "."), 2, {"yaml"}),
    ],
)
def test_a_command_starts_without_what_it_does_not_use(tmp_path, arguments, status, unused):
    script = "import atexit, sys, loadcase.cli; atexit.register(lambda: print(*sys.modules)); loadcase.cli.main()"
    done = subprocess.run([sys.executable, "-c", script, *arguments], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == status
    assert not set(done.stdout.split()) & {"fastapi", "numpy", "weasyprint", "typst", *unused}
