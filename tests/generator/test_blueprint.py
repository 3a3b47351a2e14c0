"""Points by outcome and level."""

import json
from itertools import combinations

import loadcase
from support.choosing import beam, exam, group
from support.classes import QUIZ, Class
from support.commands import run

PARTS = "parts: [{reaction_1: {points: 1, level: Remember}}, {reaction_2: {outcomes: [CO10, co 2]}}]"
FIRST = f"  - {{template: overhang-beam-point-loads, points: 4, outcomes: CO2, level: apply, {PARTS}}}\n"
OUTCOMES = {"a": "CO1", "b": "CO1", "c": "CO1", "d": "CO2"}
TEST = exam(FIRST, group(2, [beam(name, f"outcomes: {one}") for name, one in OUTCOMES.items()], "level: analyse"))


def test_the_table_gives_what_is_printed_and_what_a_student_can_answer(tmp_path):
    (path := tmp_path / "test.yaml").write_text(TEST, encoding="utf-8")
    found = loadcase.blueprint(path)
    cells = {(cell["outcome"], cell["level"]): cell for cell in found["points"]}
    assert list(dict.fromkeys(outcome for outcome, _ in cells)) == ["CO1", "CO2", "CO10", None]
    assert [(level, cell["printed"][0]) for (outcome, level), cell in cells.items() if outcome == "CO2"] == [
        ("Remember", 1),
        ("apply", 3),
        ("analyse", 10),
        (None, 14),
    ]
    for outcome in ("CO1", "CO2"):
        answered = [10 * pair.count(outcome) for pair in combinations(OUTCOMES.values(), 2)]
        assert cells[outcome, "analyse"]["answered"] == [min(answered), max(answered)]
    assert (cells[None, None]["printed"], cells[None, None]["answered"]) == ([44, 44], [24, 24])
    assert json.loads(run("blueprint", path, "--json").stdout) == found
    assert "CO1 0 0 10 to 20 10 to 20" in " ".join(run("blueprint", path).stdout.split())


def test_it_is_written_before_printing_and_names_what_is_not_assessed(tmp_path):
    either = group(1, [beam("a", "outcomes: CO1"), beam("b", "outcomes: CO2")])
    quiz = Class.built(tmp_path / "one", exam(either, more="outcomes: {CO1: <b>Beams</b>, CO2: , CO3: Columns}\n"))
    page = (quiz.folder / "blueprint.html").read_text(encoding="utf-8")
    assert "nothing that assesses CO1" in page and "Nothing assesses CO3" in page and "&lt;b&gt;Beams" in page
    assert not (Class.built(tmp_path / "other", QUIZ).folder / "blueprint.html").exists()
