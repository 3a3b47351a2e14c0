import json

import pytest

import loadcase
from graders.diagrams import key_text, task_of
from graders.diagrams.marking import key_rows
from loadcase.web.course.assignments.work import problem_of
from problem_bank.errors import InputError
from support.classes import ADA
from support.commands import page_texts
from support.coursework import TEACH, WORK, homework, words

ASKED = {
    "axial-force": "stepped-bar-elongation",
    "torque": "multi-torque-shaft-twist",
    "mohrs-circle": "principal-stresses-mohr-circle",
    "free-body": "rigid-bar-on-two-rods",
    "shear-and-moment": "simple-beam-point-loads",
}


def problems(*pairs):
    part = "{{name: sketch, ask: Draw it., points: 4, kind: {}}}"
    return "problems:\n" + "".join(
        f"  - {{template: {name}, drawings: [{part.format(kind)}]}}\n" for kind, name in pairs
    )


def task_and_label(course, student, number):
    work = course.work(student)
    [part] = (record := work.problems[number - 1]).hand_marked
    return task_of(problem_of(work.edition, record), part.drawing), part.label


def test_homework_asks_for_every_kind_and_marks_it(course):
    course.edit(homework(problems(*ASKED.items())))
    ada = course.students[0]
    for number in range(1, 6):
        assert "<diagram-editor" in ada.get(f"{WORK}/problems/{number}").text
        task, label = task_and_label(course, ada, number)
        assert "earns 4 of" in words(ada.answer(number, {label: key_text(task)}))
    assert course.marks()[ADA] == "20"
    page = course.host.get(f"{TEACH}/students/{course.work(ada).person_id}").text
    assert all(f'data-sheet="{sheet}"' in page for sheet in ("graph", "circle", "body"))


def test_the_share_that_is_shown_counts_the_credit_for_follow_through(course):
    course.edit(homework(problems(("free-body", "rigid-bar-on-two-rods")), "follow_through_credit: 50%\n"))
    ada = course.students[0]
    ada.get(WORK)
    task, label = task_and_label(course, ada, 1)
    [(left, right)] = key_rows(task)
    left[2], right[2] = f"{left[2] + 5}", f"{right[2] - 5}"
    page = words(ada.answer(1, {label: json.dumps([[left, right]])}))
    # Two arrows, a wrong size and half a size, of four things.
    assert "It earns 62 %" in page and "earns 2.5 of" in page


def test_a_value_that_cannot_be_read_costs_no_attempt(course):
    course.edit(homework(problems(("mohrs-circle", ASKED["mohrs-circle"]))))
    ada = course.students[0]
    ada.get(WORK)
    label = task_and_label(course, ada, 1)[1]
    for point, message in ((["4,250", "3"], "'4,250' was not read"), (["4"], "X needs both of its coordinates")):
        page = ada.answer(1, {label: json.dumps([[point, [], [], [], []]])})
        assert page.status_code == 422 and message in words(page)
    assert course.attempts(ada) == []


def test_a_drawing_keeps_its_kind_when_the_assignment_changes(course):
    course.edit(homework(problems(("free-body", "simple-beam-point-loads"))))
    ada = course.students[0]
    ada.get(WORK)
    task, label = task_and_label(course, ada, 1)
    ada.answer(1, {label: key_text(task)})
    course.edit(homework(problems(("shear-and-moment", "simple-beam-point-loads"))))
    assert 'data-sheet="body"' in ada.get(f"{WORK}/problems/1").text and course.marks()[ADA] == "4"


@pytest.mark.parametrize(
    "written", ["drawings: free-body", "drawings: [free-body]", "hand_marked: [{name: n, ask: Draw., draw: free-body}]"]
)
def test_the_form_changes_a_drawing_however_the_file_has_it(course, written):
    course.edit(homework(f"problems:\n  - {{template: simple-beam-point-loads, points: 6, {written}}}\n"))
    edit = f"{TEACH}/edit"
    course.host.resubmit(edit, {"0.diagrams": "true", "0.free_body_diagram_points": "3"})
    assert course.host.fields(edit)["0.points"] == str(6 + 4 + 2)
    course.host.resubmit(edit, {"0.free_body_diagram": ""})
    assert course.host.fields(edit)["0.points"] == str(5 + 4)


def test_the_form_adds_and_removes_each_drawing_with_its_points(course):
    course.edit(homework("problems:\n  - {template: simple-beam-point-loads, points: 6}\n"))
    edit = f"{TEACH}/edit"
    course.host.resubmit(edit, {"0.diagrams": "true", "0.free_body_diagram": "true"})
    fields = course.host.fields(edit)
    assert fields["0.points"] == "12" and "0.mohrs_circle_points" not in fields
    course.host.resubmit(edit, {"0.diagrams": ""})
    assert course.host.fields(edit)["0.points"] == "8"
    assert 'data-sheet="body"' in course.students[0].get(f"{WORK}/problems/1").text


def test_every_kind_prints_with_room_to_draw_and_a_finished_drawing(tmp_path):
    (tmp_path / "sheet.yaml").write_text(f"title: T\n{problems(*ASKED.items())}", encoding="utf-8")
    made = loadcase.worksheet(tmp_path / "sheet.yaml", tmp_path / "sheet.pdf", engine="typst")
    assert " ".join(page_texts(made["path"])).count("The diagrams are as shown") == 5


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{template: simple-beam-point-loads, hand_marked: [PART]}", "It offers shear-and-moment, free-body"),
        ("{template: strain-energy-of-members, options: {member: any}, hand_marked: [PART]}", "with the options"),
    ],
)
def test_a_drawing_that_some_student_could_not_make_is_refused(tmp_path, entry, message):
    entry = entry.replace("PART", "{name: sketch, ask: Draw it., draw: axial-force}")
    (tmp_path / "sheet.yaml").write_text(f"title: T\nproblems: [{entry}]", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        loadcase.worksheet(tmp_path / "sheet.yaml", tmp_path / "sheet.pdf")
