import re

import pytest

import loadcase
from support.classes import Class
from support.commands import page_texts, run

TEN = """\
title: Tutorial
problems: [305, 309, 425, 9.6, 16.4, general-beam, euler-column-load, i-section-shear, rigid-bar-on-two-rods,
           select-rolled-beam]
"""


def sheet(folder, text, **options):
    (folder / "sheet.yaml").write_text(text, encoding="utf-8")
    made = loadcase.worksheet(folder / "sheet.yaml", folder / "sheet.pdf", **{"engine": "typst"} | options)
    return page_texts(made["path"]), made["notes"]


@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_ten_problems_take_at_most_four_pages_with_their_answers(tmp_path, engine):
    pages, _ = sheet(tmp_path, TEN, engine=engine)
    assert len(pages) <= 4
    problems, answers = " ".join(pages).split("Answers")
    assert re.findall(r"Problem (\d+)", problems) == re.findall(r"(\d+) \(a\)", answers) == list(map(str, range(1, 11)))


def test_the_answers_follow_from_the_printed_numbers(tmp_path):
    [page], _ = sheet(tmp_path, "title: T\nproblems: [305]")
    found = re.search(
        r"torque of ([\d.]+) kN.*is ([\d.]+) m long.*than ([\d.]+)°.*= ([\d.]+) GPa.*\(a\) ([\d.]+)", page
    )
    torque, length, twist, modulus, diameter = map(float, found.groups())
    assert diameter == pytest.approx(
        (32 * torque * 1e9 * length * 180 / (modulus * 1e3 * twist * 9.8696)) ** 0.25, 1e-3
    )


def test_solutions_are_of_the_same_problems_and_start_a_new_page(tmp_path):
    text = "title: T\nproblems: [305, {topic: torsion, pick: 2}]"
    (plain, _), (solved, _) = sheet(tmp_path, text), sheet(tmp_path, text, solutions=True)
    assert solved[: len(plain)] == plain and solved[len(plain)].startswith("T Solution")
    assert sheet(tmp_path, text, seed=2)[0] != plain


def test_a_model_answer_and_finished_diagrams_are_at_the_back(tmp_path):
    beam = "{template: 425, parts: [reaction_1], hand_marked: [{name: sketch, ask: Sketch them., grids: true}]}"
    pages, _ = sheet(tmp_path, f"title: T\nproblems: [{{question: Why taper it, answer: To save weight.}}, {beam}]")
    problems, answers = " ".join(pages).split("Answers")
    assert "To save weight." in answers and "To save weight." not in problems and "2b The diagrams" in answers


def test_it_gives_away_no_paper_of_the_course(tmp_path):
    givens = "{torque: [10 kN*m, 12 kN*m], length: 3 m, allowable_twist: 2 deg, shear_modulus: 80 GPa}"
    text = f"title: T\nproblems: [{{template: 305, givens: {givens}}}]"
    [before], _ = sheet(tmp_path, text)
    torque = re.search(r"torque of (\d+)", before)[1]
    Class.built(tmp_path, text.replace("[10 kN*m, 12 kN*m]", f"{torque} kN*m"), variants=1)
    [after], notes = sheet(tmp_path, text)
    assert f"torque of {22 - int(torque)}" in after and len(notes) == 1


def test_a_folder_that_cannot_be_written_keeps_its_sheet(tmp_path):
    before, _ = sheet(tmp_path, "title: T\nproblems: [305]")
    tmp_path.chmod(0o555)
    words = "worksheet", "sheet.yaml", "--out", "sheet.pdf", "--seed", "2", "--engine", "typst"
    run(*words, cwd=tmp_path, status=2, obeys_permissions=True)
    assert page_texts(tmp_path / "sheet.pdf") == before
