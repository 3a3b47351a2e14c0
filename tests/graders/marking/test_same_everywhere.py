"""Marking is the same wherever answers come from, and needs nothing that a browser lacks."""

import json
import pickle
import re
import subprocess
import sys
from dataclasses import replace

import pypdf
import pytest

from generator.edition.problems import recorded
from generator.edition.variants import HandMarked
from graders.diagrams import task_of, true_drawing
from graders.marking import Drawn, Typed
from support.beam_scripts import example
from support.classes import ADA, Class, notes, one
from support.commands import run
from support.coursework import TEACH, Course, homework, words, write_course
from support.practising import SHAFT, Shaft
from support.serving import client_for

SCRIPTS = {
    "right": (lambda shaft: shaft.answers(), ["matches_key", "matches_key"]),
    "a slip": (lambda shaft: shaft.answers(shaft.diameter(in_degrees=True)), ["slip", "own_answers"]),
    "unfinished": (lambda shaft: {"diameter": "3 kN", "max_shear_stress": "?"}, ["wrong_dimension", "no_answer"]),
}
FIXED = """\
  - template: shaft-diameter-for-torque
    id: {0}
    points: 2
    givens: {{torque: {1.torque} N*m, length: {1.length} m, allowable_twist: {1.twist_in_degrees} deg,
      shear_modulus: {1.modulus} Pa}}
"""


def shown(page):
    return re.findall(r'<div class="feedback (\w+)">\s*(.*?)\s*</div>', page.text, re.DOTALL)


@pytest.mark.parametrize("script", SCRIPTS)
def test_a_table_a_pdf_homework_practice_and_the_api_give_the_same_marks(tmp_path, script):
    answering, reasons = SCRIPTS[script]
    with client_for(write_course(tmp_path / "served")) as client:
        course = Course.of(client)
        # The API and practice draw their own problems, so an assignment is set with the givens of each.
        asked = client.post("/api/v1/problems", json={"template": SHAFT}).json()
        given = {each["name"]: each["value"] for each in asked["givens"]}
        of_api = Shaft(given["torque"] * 1e3, given["length"], given["allowable_twist"], given["shear_modulus"] * 1e9)
        of_practice = Shaft.drawn(course.site.secret)
        problems = "problems:\n" + FIXED.format("api", of_api) + FIXED.format("practice", of_practice)
        first, second = answering(of_api), answering(of_practice)
        typed = dict(zip(("1a", "1b", "2a", "2b"), (*first.values(), *second.values()), strict=True))

        by_api = client.post(f"/api/v1/problems/{asked['id']}/marks", json={"answers": first}).json()["parts"]
        in_practice = shown(client.post(of_practice.path, data=second))
        course.edit(homework(problems))
        in_homework = [shown(course.students[0].answer(number, typed)) for number in (1, 2)]
        homework_score = float(course.marks()[ADA])

    quiz = Class.built(tmp_path / "paper", f"title: Quiz\n{problems}", f"id\n{ADA}\n", pdf=True, engine="typst")
    writer = pypdf.PdfWriter(clone_from=next((quiz.folder / "papers").glob("*.pdf")))
    writer.update_page_form_field_values(None, typed)
    writer.write(tmp_path / "filled.pdf")
    by_pdf = one(quiz.copy(tmp_path / "copy").grade(tmp_path / "filled.pdf"), ADA)
    by_table = one(quiz.grade(quiz.sheet({ADA: typed})), ADA)

    def outcomes(parts):
        return [[part[key] for key in ("verdict", "reason", "score", "slip")] for part in parts]

    parts = by_table["parts"]
    assert [part["reason"] for part in parts] == reasons * 2
    assert by_pdf == by_table and homework_score == by_table["score"]
    assert outcomes(by_api) == outcomes(parts[:2])
    assert in_homework[1] == in_practice
    assert [verdict for page in in_homework for verdict, _ in page] == [
        part["verdict"] for part in parts if part["verdict"] != "blank"
    ]


IN_A_BROWSER = """
import pickle, sys

sys.modules |= dict.fromkeys(["pydantic", "numpy", "sqlalchemy", "fastapi", "yaml", "fontTools", "sqlite3", "socket"])
from generator.edition.problems import restored
from generator.rules import usual_rules
from graders.marking import mark_problem
from problem_bank.catalogue import Catalogue

issued, answers = pickle.load(sys.stdin.buffer)
problem = restored(issued, Catalogue())
opened = []
sys.addaudithook(lambda event, details: event == "open" and opened.append(details[0]))
print([mark.reason for mark in mark_problem(issued, problem, answers, usual_rules(issued.id))], opened)
"""


def test_it_marks_without_compiled_libraries_and_opens_no_file():
    problem = example("425")
    issued = recorded("beam", 1, problem, ["reaction_1", "reaction_2"])
    issued.hand_marked = (HandMarked("diagrams", "1c", "", "diagrams"),)
    # The loads come to 90 kN.
    answers = {"1a": [Typed("41.3")], "1b": [Typed("48.7 kN")], "1c": [Drawn(true_drawing(task_of(problem)).to_json())]}
    done = subprocess.run(
        [sys.executable, "-c", IN_A_BROWSER], input=pickle.dumps((issued, answers)), capture_output=True
    )
    assert done.stdout.decode().strip() == "['unexplained', 'own_answers', 'matches_key'] []", done.stderr.decode()


OWN = """
from problem_bank import Given, Range, Template


class Twice(Template):
    id = "twice"
    title = "Twice"
    statement = "Each of two rods carries {{ load }}."
    load = Given("P", Range(11, 90, step=1, unit="kN"))

    def solve(self, work):
        work.answer("both", "F", 2 * self.load, "kN", ask="Find the sum.", why="Add them.")
"""


def test_an_edition_whose_own_template_no_longer_loads_is_marked_by_its_stored_key(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "twice.py").write_text(OWN, encoding="utf-8")
    quiz = Class.built(tmp_path, f"title: Quiz\nproblems:\n  - template: twice\n  - template: {SHAFT}\n")
    edition = quiz.edition
    edition["templates"]["twice.py"] = f"import problem_bank.long_gone\n{OWN}"
    (quiz.folder / "edition.json").write_text(json.dumps(edition), encoding="utf-8")

    sheet = quiz.sheet({ADA: quiz.right(ADA, _2b=1.37), "0102": quiz.right("0102", _1a=1.37)})
    result = quiz.grade(sheet, feedback=True, trust=True, engine="typst")
    assert [[part["reason"] for part in student["parts"]] for student in result["students"][:2]] == [
        ["matches_key", "matches_key", "unexplained"],
        ["no_template", "matches_key", "matches_key"],
    ]
    assert "'twice' no longer loads" in notes(result)
    assert len(list((quiz.marks / "feedback").iterdir())) == 1
    explained = run("explain", "--trust", quiz.folder, ADA, f"1a={quiz.right(ADA)['1a']}")
    assert "is correct." in explained.stdout and "Each of two rods" in explained.stdout


def test_a_general_slip_reaches_the_student_and_the_instructor_online(tmp_path):
    def misread(shaft):
        return replace(shaft, torque=shaft.torque / 1000).answers()

    with client_for(write_course(tmp_path / "served")) as client:
        course = Course.of(client)
        shaft, ada = Shaft.drawn(course.site.secret), course.students[0]
        assert "was not converted" in words(client.post(shaft.path, data=misread(shaft)))
        course.edit(homework("problems:\n" + FIXED.format("shaft", shaft), more="method_marks: award\n"))
        shown = words(ada.answer(1, dict(zip(("1a", "1b"), misread(shaft).values(), strict=True))))
        assert "was not converted" in shown and "The method is right for" in shown
        assert course.marks()[ADA] == "1.5"
        assert "Proposed score: 0.5." in words(course.host.get(f"{TEACH}/students/{ada.id}"))
        assert "was not converted" in words(course.host.get(f"{TEACH}/report"))
