"""A package's rules and what it tells the LMS, with its Python run here; and `grade` on the LMS's report."""

import json
import random
import re
import shutil
import string
from dataclasses import replace

import pytest
import xlsxwriter

import loadcase
from graders.diagrams import key_text, task_of
from loadcase import InputError
from loadcase.web.worker.answering import answered
from support.commands import run
from support.offline import Student, as_text, exported, interactions_report, shaft_of

HOMEWORK = """title: Homework
seed: fixed
online: {attempts: 3, solutions: after_attempts}
problems:
  - {template: shaft-diameter-for-torque, points: 4}
  - template: 425
    parts: [reaction_1]
    points: 4
    hand_marked:
      - {name: diagrams, ask: Draw the diagrams., points: 2, grids: true}
      - {name: essay, ask: Say why., points: 1}
  - {template: shaft-diameter-for-torque, parts: [diameter], points: 3, multiple_choice: true}
"""


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    course = tmp_path_factory.mktemp("course")
    assert any("essay" in limit for limit in exported(course, HOMEWORK, variants=2)["limits"])
    return course / "out"


@pytest.fixture
def ann(package):
    return Student(package)


def shaft(student):
    return shaft_of(student.variant["problems"][0])


def with_a_slip(student):
    """The angle is left in degrees, and the stress follows from the diameter that this gives."""
    return list(shaft(student).answers(shaft(student).diameter(in_degrees=True)).values())


def drawing(student):
    return key_text(task_of(student.contents.homework.problem(1), "shear-and-moment"))


def letters(student, number=3):
    """The right choice, then the wrong ones."""
    [answer] = student.variant["problems"][number - 1]["answers"]
    by_distance = sorted(zip("ABCD", answer["offered"], strict=True), key=lambda pair: abs(pair[1] - answer["value"]))
    return [letter for letter, _ in by_distance]


def test_someone_who_only_looks_or_types_has_no_score(ann):
    assert ann.ask("GET", "/problems/1") == 200 and len(ann.tracks) == 1
    assert ann.send(1, "draft", {"1a": "12<b>"}) == 204 and ann.score is None
    ann.ask("GET", "/problems/1")
    assert 'value="12&lt;b&gt;"' in ann.page


def test_the_best_attempt_counts_until_the_attempts_are_used(ann):
    ann.hand_in(1, *with_a_slip(ann))
    assert ann.score == 20 and "feedback follow_through" in ann.page
    for _ in range(3):
        assert ann.hand_in(1, "1", "1") == 200
    assert ann.score == 20 and ann.tracks["cmi.interactions.1.student_response"] == f"1a: {with_a_slip(ann)[0]}"
    assert ann.send(1, "solution", {"1a": "1", "1b": "1"}) == 204
    ann.hand_in(1, "2", "2")
    assert ann.hand_in(1, *shaft(ann).answers().values()) == 409 and ann.score == 20
    assert "Answer:" not in ann.page and ann.send(1, "solution", {}) == 200 and "Answer:" in ann.page


def test_what_is_blank_unclear_or_too_long_costs_no_attempt_and_tells_nothing(ann):
    right = shaft(ann).answers()["diameter"]
    for _ in range(2):
        assert [ann.hand_in(1, *texts) for texts in (["", ""], ["1" * 201, ""], ["😀" * 150], [right, "5 or 6"])] == [
            422,
            400,
            400,
            422,
        ]
    assert "feedback review" in ann.page and "feedback correct" not in ann.page and ann.score is None
    assert ann.hand_in(2, "1", "not a drawing") == 400
    ann.hand_in(1, right)
    assert ann.score == 20 and "2 attempts left" in ann.page


def test_a_choice_cannot_be_guessed_at(ann):
    right, wrong, *_ = letters(ann)
    ann.hand_in(3, wrong)
    ann.hand_in(3, right)
    assert ann.score == 0


def test_the_same_wrong_choice_is_one_guess_as_on_the_server(tmp_path):
    problem = "{template: shaft-diameter-for-torque, parts: [diameter], multiple_choice: true}"
    exported(tmp_path, f"title: T\nonline: {{choice_attempts: 3}}\nproblems: [{problem}]", variants=1)
    ann = Student(tmp_path / "out")
    right, first, second, _ = letters(ann, 1)
    assert [ann.hand_in(1, letter) for letter in (first, second, first, right)] == [200] * 4 and ann.score == 100


def test_it_is_completed_only_when_nothing_more_can_be_earned(ann, package):
    ann.hand_in(1, *shaft(ann).answers().values())
    ann.hand_in(2, *ann.keys(2), drawing(ann))
    assert (ann.score, ann.tracks["cmi.core.lesson_status"]) == (70, "incomplete")
    quitter = Student(package)
    quitter.tracks = dict(ann.tracks)
    assert quitter.ask("POST", "/finish") == 200 and quitter.hand_in(3, letters(ann)[0]) == 409
    assert (quitter.score, quitter.tracks["cmi.core.lesson_status"]) == (70, "completed")
    ann.hand_in(3, letters(ann)[0])
    assert (ann.score, ann.tracks["cmi.core.lesson_status"]) == (100, "completed")


@pytest.mark.parametrize("spoil", [lambda text: text[:-9], lambda text: f"B3BB3B{text[6:]}", lambda _: "slide=4"])
def test_work_that_cannot_be_read_is_told_of_and_keeps_its_score(ann, spoil):
    ann.hand_in(1, *shaft(ann).answers().values())
    ann.tracks["cmi.suspend_data"] = spoil(ann.tracks["cmi.suspend_data"])
    assert ann.ask("GET", "/problems/1") == 200 and ann.warning
    ann.hand_in(1, "1")
    assert ann.score == 40


def test_two_copies_of_the_work_come_together(ann, package):
    elsewhere = Student(package)
    ann.hand_in(1, *shaft(ann).answers().values())
    ann.ask("POST", "/problems/2/draft", {"2a": "123", "page-state": '{"tab": "a"}'})
    elsewhere.hand_in(1, "1")
    elsewhere.hand_in(3, letters(ann)[0])
    elsewhere.tracks["copies"] = [ann.tracks["cmi.suspend_data"]]
    elsewhere.ask("GET", "/problems/2")
    assert elsewhere.score == 70 and 'value="123"' in elsewhere.page


def test_two_copies_that_are_too_long_together_keep_what_counts(tmp_path):
    exported(tmp_path, f"title: Long\nseed: fixed\nproblems: {[425] * 6}", variants=1)
    ann, elsewhere, chance = Student(tmp_path / "out"), Student(tmp_path / "out"), random.Random(1)
    ann.hand_in(1, *ann.keys(1))
    for number, device in zip(range(2, 7), [ann, ann, elsewhere, elsewhere, elsewhere], strict=True):
        noise = {f"{number}{letter}": "".join(chance.choices(string.ascii_letters, k=200)) for letter in "abcdef"}
        device.ask("POST", f"/problems/{number}/draft", noise | {"page-state": '{"tab": "a"}'})
    elsewhere.tracks["copies"] = [ann.tracks["cmi.suspend_data"]]
    elsewhere.ask("GET", "/summary")
    assert elsewhere.score == 16.67 and len(elsewhere.tracks["cmi.suspend_data"]) <= 4096


def test_a_stale_tab_overwrites_no_draft_and_spends_no_attempt(ann):
    ann.send(1, "draft", {"1a": "111"})
    assert ann.ask("POST", "/problems/1/hand-in", {"1a": "222", "page-state": json.dumps({"tab": "old"})}) == 409
    assert "111" in ann.page and 'value="222"' in ann.page and ann.score is None


def test_work_as_the_first_release_stored_it_is_read(ann):
    stored = "eNqLNtRJS8wpTtWJjjbSiVYyNDRU0lFSigUzjWBMIyMjhdxcCE9JSSc6FqIHKGUA4kAQURKxsQBwWh6P"
    ann.tracks["cmi.suspend_data"] = f"{ann.variant['code']}:{stored}"
    ann.ask("GET", "/problems/1")
    assert not ann.warning and 'value="222 mm"' in ann.page and "1 attempt left" in ann.page


def test_the_limit_on_suspend_data_is_never_passed_and_never_silently(tmp_path):
    exported(tmp_path, f"title: Long\nseed: fixed\nproblems: {[425] * 8}", variants=1)
    ann, chance, warnings = Student(tmp_path / "out"), random.Random(1), []
    ann.hand_in(1, *ann.keys(1))
    for number in range(2, 9):
        noise = {f"{number}{letter}": "".join(chance.choices(string.ascii_letters, k=200)) for letter in "abcdef"}
        assert ann.send(number, "draft", noise) == 204 and len(ann.tracks["cmi.suspend_data"]) <= 4096
        warnings.append(ann.warning)
    assert any(warnings) and not warnings[0] and ann.score == 12.5
    noise = {f"2{letter}": "".join(chr(chance.randrange(0x20000, 0x2A000)) for _ in range(200)) for letter in "abcdef"}
    before = ann.tracks["cmi.suspend_data"]
    assert ann.send(2, "draft", noise) == 413 and ann.tracks["cmi.suspend_data"] == before


def test_a_choice_of_problems_and_the_dates_of_solutions_are_kept(tmp_path):
    online = "online: {due: 2999-01-01 12:00, timezone: UTC}"
    done = exported(tmp_path, f"title: T\n{online}\nproblems: [{{answer_any: 1, from: [305, 309]}}]", variants=1)
    assert any("'due'" in limit for limit in done["limits"])
    ann = Student(tmp_path / "out")
    ann.hand_in(2, *ann.keys(2))
    assert ann.score == 100 and "either problem 1 or problem 2" in ann.page
    ann.send(2, "solution", {})
    assert "Answer:" not in ann.page
    homework = ann.contents.homework
    ann.contents = replace(
        ann.contents, homework=replace(homework, allowance=homework.allowance._replace(solutions_from=1))
    )
    ann.send(1, "solution", {})
    assert "Answer:" in ann.page and ann.hand_in(1, "1") == 409


def test_the_summary_passes_over_no_problem_before_the_student_has_chosen(tmp_path):
    exported(tmp_path, "title: T\nproblems: [{answer_any: 1, from: [305, 309]}]", variants=1)
    ann = Student(tmp_path / "out")
    ann.ask("GET", "/summary")
    assert ann.page.count("either problem 1 or problem 2") == 1 and "not counted" not in ann.page.lower()
    ann.hand_in(1, "1")
    ann.hand_in(2, *ann.keys(2))
    ann.ask("GET", "/summary")
    assert ann.page.lower().count("not counted") == 1


def test_the_boxes_of_a_drawing_are_read(ann):
    ann.ask("GET", "/problems/2")
    [setup, _] = re.findall("""class="diagram" .*?data-setup='(.*?)'""", ann.page)
    asked = json.loads(setup)["axis"]["reading"] | {"decimal_mark": ",", "text": "2500,5 N"}
    reply = answered(ann.contents, "POST", "/api/v1/readings", json.dumps(asked), {})
    assert json.loads(reply["body"])["value"] == pytest.approx(2.5005)


def test_a_free_bodys_editor_is_in_the_assignments_language(tmp_path):
    part = "{name: body, ask: Draw it., points: 1, draw: free-body}"
    exported(tmp_path, f"title: T\nlanguage: en-US\nproblems: [{{template: 425, hand_marked: [{part}]}}]", variants=1)
    ann = Student(tmp_path / "out")
    ann.ask("GET", "/problems/1")
    assert "Counterclockwise" in ann.page


def test_where_the_first_choice_counts_it_cannot_be_swapped(tmp_path):
    exported(tmp_path, "title: T\nproblems: [{answer_any: 1, keeps: first, from: [305, 309]}]", variants=1)
    ann = Student(tmp_path / "out")
    ann.hand_in(2, "1")
    assert ann.hand_in(1, *ann.keys(1)) == 409 and ann.score == 0


@pytest.fixture(scope="module")
def attempts(package):
    ann, bob = Student(package), Student(package, "bob", 1)
    ann.hand_in(1, *with_a_slip(ann))
    ann.hand_in(2, f"={ann.keys(2)[0]}", drawing(ann))
    bob.hand_in(1, f'{shaft(bob).diameter() / 25.4:.4f}"', "-5")
    bob.hand_in(3, letters(bob)[0])
    assert (ann.score, bob.score) == (50, 50)
    return [("Ann Lee", 1, ann.tracks), ("Bob Roy", 1, bob.tracks), ("Cy Poe", 0, {})]


def graded(package, tmp_path, rows, name="report.txt"):
    if name.endswith(".txt"):
        (tmp_path / name).write_bytes(as_text(rows))
    else:
        with xlsxwriter.Workbook(tmp_path / name, {"strings_to_numbers": True}) as workbook:
            sheet = workbook.add_worksheet("Report")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return loadcase.grade(shutil.copytree(package, tmp_path / "out"), tmp_path / name)["students"]


@pytest.mark.parametrize(
    ("layout", "name"),
    [({}, "report.txt"), ({"with_ids": True}, "report.xlsx"), ({"word": "Antwort", "with_email": False}, "report.txt")],
)
def test_grade_gives_the_report_the_scores_that_the_lms_has(package, attempts, tmp_path, layout, name):
    ann, bob = graded(package, tmp_path, interactions_report(attempts, **layout), name)
    assert [(one["name"], one["score"], one["max_score"]) for one in (ann, bob)] == [
        ("Ann Lee", 5, 10),
        ("Bob Roy", 5, 10),
    ]
    assert [part["verdict"] for part in ann["parts"]] == ["wrong", "follow_through", "correct", "correct", "blank"]
    assert ann["parts"][0]["slip"] and bob["parts"][0]["typed"].endswith('"')


def test_grade_tells_namesakes_apart_and_trusts_no_score(package, attempts, tmp_path):
    boasting = [("Ann Lee", 1, tracks | {"cmi.core.score.raw": "100"}) for _, _, tracks in attempts[:2]]
    students = graded(package, tmp_path, interactions_report(boasting, with_email=False))
    assert [(one["id"], one["score"]) for one in students] == [("ann", 5), ("bob", 5)]


@pytest.mark.parametrize("repeats", ["first", "last"])
def test_a_later_report_of_an_attempt_replaces_the_earlier_and_a_new_attempt_does_not(tmp_path, repeats):
    exported(tmp_path, f"title: T\nrepeats: {repeats}\nproblems: [305, 305, {{template: 305, points: 7}}]", variants=1)
    ann, again = Student(tmp_path / "out"), Student(tmp_path / "out")
    ann.hand_in(1, *ann.keys(1))
    (tmp_path / "early.txt").write_bytes(as_text(interactions_report([("Ann Lee", 1, ann.tracks)])))
    ann.hand_in(2, *ann.keys(2))
    again.hand_in(3, *ann.keys(3))
    rows = interactions_report([("Ann Lee", 2, again.tracks), ("Ann Lee", 1, ann.tracks)], day="Friday, 7")
    (tmp_path / "late.txt").write_bytes(as_text(rows))
    [marked] = loadcase.grade(tmp_path / "out", [tmp_path / "late.txt", tmp_path / "early.txt"])["students"]
    assert marked["score"] == {"first": 4, "last": 7}[repeats]


def test_a_drawing_is_marked_again_though_the_boxes_beside_it_are_blank(package, ann, tmp_path):
    ann.hand_in(2, "", drawing(ann))
    [marked] = graded(package, tmp_path, interactions_report([("Ann Lee", 1, ann.tracks)]))
    assert (ann.score, marked["status"], marked["score"]) == (20, "marked", 2)


def test_the_gradebook_file_is_out_of_100_as_the_packages_own_grade_item_is(package, attempts, tmp_path):
    graded(package, tmp_path, interactions_report(attempts))
    (tmp_path / "grades.csv").write_text(
        "First name,Last name,Email address,SCORM package: Homework (Real),Last downloaded from this course\n"
        "Ann,Lee,ann@example.edu,50.00,1\nBob,Roy,bob@example.edu,100.00,1\n",
        encoding="utf-8",
    )

    def sent(**options):
        loadcase.grade(tmp_path / "out", gradebook=tmp_path / "grades.csv", **options)
        return (tmp_path / "out/marks/gradebook-moodle.csv").read_text(encoding="utf-8").splitlines()[1:]

    assert sent() == ["ann@example.edu,50"]
    assert sent(replace_grades=True) == ["ann@example.edu,50", "bob@example.edu,50"]


def test_new_points_reach_a_marked_package_through_a_regrade(tmp_path):
    homework = "title: T\nproblems: [{template: 305, points: 1}, {template: 305, points: POINTS}]"

    def score_once_exported(points):
        exported(tmp_path, homework.replace("POINTS", points), variants=1)
        ann = Student(tmp_path / "out")
        ann.hand_in(1, *ann.keys(1))
        (tmp_path / "report.txt").write_bytes(as_text(interactions_report([("Ann Lee", 1, ann.tracks)])))
        return ann.score

    assert score_once_exported("1") == 50
    loadcase.grade(tmp_path / "out", tmp_path / "report.txt")
    assert score_once_exported("3") == 50
    loadcase.grade(tmp_path / "out", assignment=tmp_path / "homework.yaml")
    assert score_once_exported("3") == 25
    [marked] = loadcase.grade(tmp_path / "out")["students"]
    assert (marked["score"], marked["max_score"]) == (1, 4)


def test_a_complete_report_is_not_suspected_of_lacking_a_column(package, attempts, tmp_path):
    (tmp_path / "report.txt").write_bytes(as_text(interactions_report(attempts[:1])))
    said = run("grade", shutil.copytree(package, tmp_path / "out"), tmp_path / "report.txt")
    said = said.stdout + said.stderr
    assert "Nobody has an answer to 3a" in said and "missing" not in said


def test_a_problem_whose_responses_are_all_lost_waits_for_a_person(package, attempts, tmp_path):
    rows = interactions_report(attempts)
    rows[2] = ["" if cell.startswith("3a:") else cell for cell in rows[2]]
    assert [one["status"] for one in graded(package, tmp_path, rows)] == ["marked", "pending"]


def test_a_damaged_response_waits_for_a_person(package, attempts, tmp_path):
    rows = interactions_report(attempts)
    rows[1] = [cell[:30] if "drawing 1" in cell else cell for cell in rows[1]]
    assert [one["status"] for one in graded(package, tmp_path, rows)] == ["pending", "marked"]


@pytest.mark.parametrize(
    ("cut", "said"), [(lambda row: row[:7], "interactions report"), (lambda row: row[:3] + row[4:], "columns moved")]
)
def test_a_report_that_lacks_columns_is_refused(package, attempts, tmp_path, cut, said):
    with pytest.raises(InputError, match=said):
        graded(package, tmp_path, list(map(cut, interactions_report(attempts))))
