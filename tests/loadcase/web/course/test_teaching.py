import base64
import io
import json
import re
import zipfile

import pytest
import yaml
from fastapi.testclient import TestClient
from sqlalchemy import select, update

import loadcase
from loadcase.record.tables.course import work
from loadcase.web.app import create_app
from loadcase.web.course.assignments import catching_up
from loadcase.web.course.assignments.saving import WorkStore
from loadcase.web.course.assignments.scores import Trouble
from loadcase.web.settings import DEFAULT_URL, settings_for
from support.classes import ADA, BJORN, CHIDI, DOLORES
from support.coursework import PROBLEMS, TEACH, WORK, Course, Ledger, Visitor, homework, regrade, table, words

SHAFT = "shaft-diameter-for-torque"


def test_results_give_no_zero_to_those_who_have_not_answered(course):
    ada, bjorn, chidi, _ = course.students
    ada.answer(1, course.keys(ada, 1))
    bjorn.answer(1, {"1a": "=1e9"}), bjorn.answer(1, {"1a": "1e9"})
    chidi.get(WORK)
    assert course.marks() == {ADA: "2", BJORN: "0", CHIDI: "", DOLORES: ""}
    shown = words(course.host.get(TEACH))
    assert "Mean mark 25%" in shown and "0103 0 Opened" in shown and "0104 0 Not opened" in shown
    assert "2 marked, 0 pending, 2 absent" in words(course.host.get(f"{TEACH}/report"))


def test_results_show_each_students_section_and_compare_the_sections(course):
    ada, bjorn, chidi, _ = course.students
    for student, section in ((ada, "Mon"), (bjorn, "Mon"), (chidi, "Tue")):
        course.host.post(f"/teach/students/{student.id}/terms", {"section": section})
    ada.answer(1, course.keys(ada, 1))
    shown = words(course.host.get(TEACH))
    assert "No section 1 0 – Mon 2 1 50% Tue 1 0 –" in shown and "0103 Tue 0 Not opened" in shown
    assert "Sections" in words(course.host.get(f"{TEACH}/report"))


def test_a_script_shows_every_attempt_as_text(course):
    course.edit(homework(PROBLEMS + "    hand_marked: [{name: why, ask: Say why., points: 1}]\n"))
    ada = course.students[0]
    ada.answer(2, {"2a": "111 kN"}), ada.answer(2, {"2a": "222 kN", "2c": "<script>x</script>"})
    page = course.host.get(f"{TEACH}/students/{ada.id}")
    assert all(typed in words(page) for typed in ("111 kN", "222 kN", "<script>x</script>"))
    assert "<script>x" not in page.text


def test_a_written_part_waits_for_the_instructor(course):
    course.edit(homework(PROBLEMS + "    hand_marked: [{name: why, ask: Say why., points: 1}]\n"))
    ledger, (ada, bjorn, *_) = Ledger(course), course.students
    ada.answer(2, course.keys(ada, 2) | {"2c": "Equilibrium."})
    assert (course.marks()[ADA], ledger.given) == ("", []) and "0101 1 To be marked" in words(course.host.get(TEACH))
    course.give(ada, "2c", score="0.5", comment="Of what?")
    assert (course.marks()[ADA], ledger.given) == ("1.5", [(1.5, 4)])
    assert "Of what?" in words(ada.get(f"{WORK}/problems/2"))
    bjorn.answer(2, course.keys(bjorn, 2))
    assert course.marks()[BJORN] == "1"


def test_an_override_holds_while_the_answer_stands_and_can_be_undone(stored_course):
    course, ada = stored_course, stored_course.students[0]
    ledger, keys = Ledger(course), course.keys(ada, 1)
    ada.answer(1, {"1a": "1e9"})
    course.give(ada, "1a", score="0,75")
    ada.answer(1, {"1a": "1e9", "1b": keys["1b"]})
    course.give(ada, "1a", score="")
    assert ledger.given == [(0, 4), (0.75, 4), (1.75, 4), (1, 4)]
    assert course.give(ada, "1a", ref="an answer since replaced", score="1").status_code == 409
    assert [course.give(ada, "1a", score=bad).status_code for bad in ("2", "-1", "nan")] == [400] * 3
    assert course.marks()[ADA] == "1"


def test_new_rules_move_no_mark_until_the_previewed_regrade_is_confirmed(stored_course):
    course = stored_course
    ledger, (ada, bjorn, chidi, _) = Ledger(course), course.students
    ada.answer(1, {"1a": course.keys(ada, 1, 1.03)["1a"]})
    bjorn.answer(1, {"1a": "1e9"})
    course.give(bjorn, "1a", score="0.5")
    course.edit(homework(PROBLEMS.replace("points: 2", "points: 6", 1), "tolerance: 5%\n"))
    chidi.answer(1, {"1a": course.keys(chidi, 1, 1.03)["1a"]})
    preview = words(course.host.get(f"{TEACH}/regrade"))
    assert "Ada Example 0 of 4 3 of 8 +3" in preview and "Björn Sample 0.5 of 4 1.5 of 8 +1" in preview
    assert course.host.post(f"{TEACH}/regrade", {"about": "stale"}).status_code == 409
    assert course.marks() == {ADA: "0", BJORN: "0.5", CHIDI: "0", DOLORES: ""}
    ledger.given.clear()
    regrade(course)
    assert course.marks() == {ADA: "3", BJORN: "1.5", CHIDI: "3", DOLORES: ""}
    assert sorted(ledger.given) == [(1.5, 8), (3, 8), (3, 8)]
    assert "nothing to regrade" in words(course.host.get(f"{TEACH}/regrade", check=1))


def test_a_regrade_of_one_problem_leaves_the_others_to_be_checked(course):
    ada = course.students[0]
    for number in (1, 2):
        ada.answer(number, course.keys(ada, number))
    # As if another release had marked the second problem.
    with course.site.database.writing() as db:
        stored = json.loads(db.scalar(select(work.c.progress)))
        stored["standings"]["overhang-beam-point-loads"]["marks"][0]["score"] = 0
        db.execute(update(work).values(progress=json.dumps(stored)))
    course.edit(homework(PROBLEMS.replace("points: 2", "points: 6", 1)))
    assert "7 of 8" in words(course.host.get(f"{TEACH}/regrade"))
    regrade(course)
    assert course.marks()[ADA] == "7"
    regrade(course)
    assert course.marks()[ADA] == "8"


def test_a_regrade_that_is_undone_gives_back_the_marks_that_it_took(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1, 1.04) | {"1b": ""})
    ada.answer(2, course.keys(ada, 2))
    for tolerance, score in (("5%", "3"), ("1%", "2"), ("5%", "3")):
        course.edit(homework(PROBLEMS.replace("points: 2", f"points: 2\n    tolerance: {tolerance}", 1)))
        regrade(course)
        assert course.marks()[ADA] == score


@pytest.fixture
def large_regrade(folder, sqlite_url):
    """The instructor of 160 students, with a change to apply, and the server's job of catching up."""
    # Its lifespan is not entered, so nothing catches up in the background.
    app = create_app(settings_for(folder, sqlite_url))
    course, site = Course.of(TestClient(app, base_url=DEFAULT_URL)), app.state.site
    newcomers = [course.arrive("statics", f"student {number}") for number in range(160)]
    for student in newcomers:
        student.get(WORK).raise_for_status()
    teacher = course.arrive("statics", "teacher", is_instructor=True)
    newcomers[0].answer(1, course.keys(newcomers[0], 1))
    course.edit(homework(PROBLEMS.replace("points: 2", "points: 6", 1)))
    yield teacher, lambda: catching_up.catch_up_unasked(site, WorkStore(site.database, app.state.gradebook))
    site.close()


def test_a_large_class_is_counted_down_before_its_results_are_shown(large_regrade):
    teacher, _ = large_regrade
    page = teacher.resubmit(f"{TEACH}/regrade", {})
    assert page.status_code == 202 and "10 students" in words(page) and "of 4" not in words(page)
    assert "6 of 8" in words(teacher.get(TEACH))


def test_the_background_job_gives_way_to_a_request_and_then_does_the_rest(large_regrade, monkeypatch):
    (teacher, job), done, catch_up = large_regrade, [], catching_up.catch_up

    def counted(*arguments):
        done.append(catch_up(*arguments))
        if len(done) == 1:
            job()

    monkeypatch.setattr(catching_up, "catch_up", counted)
    assert "10 students" in words(teacher.resubmit(f"{TEACH}/regrade", {})) and len(done) == 150
    job()
    assert len(done) == 160 and "6 of 8" in words(teacher.get(TEACH))


@pytest.mark.parametrize(("repeats", "score"), [("first", "1"), ("last", "0")])
def test_a_regrade_can_change_which_attempt_counts(course, repeats, score):
    ada = course.students[0]
    keys = course.keys(ada, 1)
    for answers in ({"1a": keys["1a"]}, keys, {"1a": "1e9"}):
        ada.answer(1, answers)
    course.edit(homework(more=f"repeats: {repeats}\n"))
    regrade(course)
    assert course.marks()[ADA] == score and "Attempt 3 is saved" in words(ada.get(f"{WORK}/problems/1"))


def test_a_part_is_dropped_in_the_form_and_regraded(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1) | {"1b": "1e9"})
    course.host.resubmit(f"{TEACH}/edit", {"0.part.max_shear_stress": "dropped"})
    results = words(regrade(course))
    assert "1 of 3" in results and "had already begun" not in results


def test_an_answer_and_a_regrade_that_cross_both_hold(stored_course, monkeypatch):
    course = stored_course
    ada, bjorn, *_ = course.students
    nearly = {student.id: {"1a": course.keys(student, 1, 1.03)["1a"]} for student in (ada, bjorn)}
    bjorn.answer(1, nearly[bjorn.id])
    course.edit(homework(more="tolerance: 5%\n"))
    writing = course.site.database.writing

    def after_a_regrade(*lock):
        monkeypatch.setattr(course.site.database, "writing", writing)
        regrade(course)
        return writing(*lock)

    course.host.get(TEACH)
    # Ada's answer is marked before the regrade, and stored after it.
    monkeypatch.setattr(course.site.database, "writing", after_a_regrade)
    ada.answer(1, nearly[ada.id])
    assert (course.marks()[ADA], course.marks()[BJORN]) == ("1", "1")
    assert [course.work(one).progress.standings[SHAFT].tries[0].first_score for one in (ada, bjorn)] == [1, 0]


def test_an_answer_is_stored_with_its_score_or_not_at_all(stored_course):
    course, ada = stored_course, stored_course.students[0]
    Ledger(course).is_broken = True
    assert ada.answer(1, course.keys(ada, 1)).status_code == 500
    assert course.attempts(ada) == [] and course.work(ada).score is None


def test_a_score_that_cannot_be_sent_is_shown(course):
    Ledger(course).stuck = [Trouble(course.students[0].id, "The assignment is unpublished.")]
    assert "0101 Not in the LMS: The assignment is unpublished." in words(course.host.get(TEACH))
    assert "Not in the LMS" not in words(course.host.post(f"{TEACH}/retry"))


def test_an_assignment_is_put_together_and_offered_without_yaml(stored_course, tmp_path):
    course, host, ada = stored_course, stored_course.host, stored_course.students[0]
    chosen = {"title": "Week: 2", "template": ["overhang-beam-point-loads", "shaft-diameter-for-torque"]}
    here = host.post("/teach/bank", chosen).url.path.removesuffix("/edit")
    name = here.rpartition("/")[2]
    host.post("/teach/bank", {"to": name, "template": "shaft-diameter-for-torque"})
    assert ada.get(f"/course/assignments/{name}").status_code == 404
    timing = {"online": "true", "due": "2999-07-01T17:00", "attempts": "2"}
    refused = host.resubmit(f"{here}/edit", timing)
    assert refused.status_code == 422 and "no time zone" in words(refused) and "2999-07-01T17:00" in refused.text
    more = {"timezone": "Europe/Berlin", "0.diagrams": "true", "1.points": "7", "1.part.max_shear_stress": ""}
    assert host.resubmit(f"{here}/edit", timing | more | {"action": "up 1"}).status_code == 200
    host.resubmit(f"{here}/edit", {"action": "remove 2"})
    assert "Due Mon 1 Jul 2999, 17:00 CEST" in words(ada.get(f"/course/assignments/{name}"))
    work = course.work(ada, name)
    assert [(part.name, part.max_score) for part in work.marks_of(work.problems[0])] == [("diameter", 7)]
    assert len(work.problems) == 2 and [part.kind for part in work.problems[1].hand_marked] == ["diagrams"]
    (tmp_path / "week.yaml").write_bytes(host.get(f"{here}/assignment.yaml").content)
    assert loadcase.build(tmp_path / "week.yaml", tmp_path / "week", variants=1, pdf=False)["papers"] == 1


def test_the_form_keeps_what_it_cannot_say_and_never_writes_the_file(course):
    problems = """\
problems:
  - {template: 305, givens: {length: {min: 2, max: 4, unit: m}}, parts: {diameter: {tolerance: 2 mm, points: 3}}}
  - {pick: 1, from: [power-shaft-stress, power-torque-speed]}
"""
    course.edit(text := homework(problems, "instructions: |\n  One.\n\n  Two.\n"))
    assert "comes from a file" in words(course.host.resubmit(f"{TEACH}/edit", {}))
    course.host.resubmit(f"{TEACH}/edit", {"title": "Renamed", "0.part.max_shear_stress": "dropped"})
    kept = yaml.safe_load(course.host.get(f"{TEACH}/assignment.yaml").text)
    assert kept["problems"][0]["givens"] == {"length": {"min": "2", "max": "4", "unit": "m"}}
    assert kept["problems"][0]["parts"][0] == {"name": "diameter", "points": "3.0", "tolerance": "2 mm"}
    assert kept["problems"][1] == {
        "pick": "1",
        "from": [{"template": name, "id": name} for name in ("power-shaft-stress", "power-torque-speed")],
    }
    assert (course.folder / "homework.yaml").read_text(encoding="utf-8") == text
    assert "Renamed" in words(course.students[0].get("/course"))
    course.host.post(f"{TEACH}/discard")
    assert "Homework 1" in words(course.students[0].get("/course"))


@pytest.mark.parametrize(
    "fields",
    [{"title": ""}, {"0.points": "-1"}, {"tolerance": "2"}, {"attempts": "0"}, {"solutions": "at"}, {"units": "{{7}}"}],
)
def test_a_bad_field_is_explained_and_nothing_is_saved(course, fields):
    page = course.host.resubmit(f"{TEACH}/edit", fields)
    assert page.status_code == 422 and "Nothing was saved" in words(page) and "comes from a file" in words(page)


def paper_zips(course, form=None):
    """The newest set's, for students and for staff."""
    if form:
        course.host.post(f"{TEACH}/papers", form)
    newest = re.search(r"papers=(\w+)", course.host.get(f"{TEACH}/downloads").text)[1]
    responses = (course.host.send("GET", f"{TEACH}/for-{who}.zip", {"papers": newest}) for who in ("students", "staff"))
    return [zipfile.ZipFile(io.BytesIO(response.content)) for response in responses]


def test_students_and_staff_download_one_set_apart_whatever_is_edited_meanwhile(course):
    for_students, _ = paper_zips(course, {"for": "class"})
    course.edit("title: Another\nonline: {attempts: 2}\nproblems: [16.4]\n")
    course.host.post("/teach/students", files={"file": ("r.csv", b"student_id,name\n0001,Early Newcomer\n")})
    _, for_staff = paper_zips(course)
    students = json.loads(for_staff.read("edition.json"))["students"]
    papers = {f"papers/{student['id']}-{student['codes'][0]}.pdf" for student in students}
    assert set(for_students.namelist()) == {*papers, "print.pdf", "extra-sheets.pdf"} and len(papers) == 4
    assert {"key.pdf", "key.csv"} < set(for_staff.namelist())
    with course.site.database.reading() as db:
        assert "Ada" not in db.exec_driver_sql("SELECT record FROM paper_sets").scalar_one()
    assert course.host.send("GET", f"{TEACH}/for-staff.zip", {"papers": "NONE"}).status_code == 404


def test_papers_and_exports_share_no_seed_or_variant_with_online_work_or_the_file(course):
    course.edit(homework(more="seed: of-the-paper-sitting\n"))
    ada = course.students[0]
    ada.get(WORK)
    work = course.work(ada)
    for_staff = paper_zips(course, {"for": "class"})[1]
    export = zipfile.ZipFile(io.BytesIO(course.host.post(f"{TEACH}/export", {"to": "moodle", "count": "2"}).content))
    for archive, file in ((for_staff, "print.pdf"), (export, "moodle.xml")):
        edition = json.loads(archive.read("edition.json"))
        assert file in archive.namelist() and len(edition["variants"]) == 4
        assert edition["seed"] not in (work.edition.seed, "of-the-paper-sitting")
        assert work.paper.variant.code not in [variant["code"] for variant in edition["variants"]]
    assert course.host.post(f"{TEACH}/papers", {"count": "1001"}).status_code == 400


def test_the_gradebook_is_made_from_an_lms_export(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1))
    export = "First name,Last name,ID number,Email address,Course total (Real),Last downloaded from this course\n"
    export += "Ada,Example,0101,s0101@example.edu,-,1\nBjörn,Sample,0102,s0102@example.edu,-,1\n"
    page = course.host.post(f"{TEACH}/downloads", files={"file": ("../grades.csv", export.encode())})
    rows = base64.b64decode(re.search(r"base64,([^\"]+)", page.text)[1]).decode().splitlines()
    assert len(rows) == 2 and "0101" in rows[1] and float(rows[1].split(",")[-1].strip('"')) == 2


def test_a_second_roster_adds_newcomers_and_keeps_every_link(stored_course):
    course = stored_course
    roster = b"student_id,name\n0101,Ada Renamed\n0199,=Eve Newcomer\n"
    assert "lists 2, of whom 1 is new" in words(course.host.post("/teach/students", files={"file": ("r.csv", roster)}))
    links = {row["name"]: row["link"] for row in table(course.host.get("/teach/links.csv"))}
    assert links["Ada Renamed"] == course.links[0] and "'=Eve Newcomer" in links and len(links) == 5
    refused = course.host.post("/teach/students", files={"file": ("empty.csv", b"")})
    assert refused.status_code == 422 and "empty.csv" in words(refused) and "/tmp" not in words(refused)


def test_a_replaced_link_signs_its_holder_out_and_keeps_the_work(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1))
    link = re.search(r"<code>(http.*?)<", course.host.post(f"/teach/students/{ada.id}/link").text)[1]
    assert (ada.get(WORK).status_code, course.client.get(course.links[0]).status_code) == (401, 404)
    assert "Total 2 of 4" in words(Visitor.by_link(course.client, link).get(WORK))
    link = re.search(r"<code>(http.*?)<", course.host.post("/teach/link").text)[1]
    assert course.host.get("/teach").status_code == 401
    assert Visitor.by_link(course.client, link).get("/teach").status_code == 200


def test_the_command_for_a_scorm_package_names_the_file_that_is_downloaded(course):
    name = course.host.get(f"{TEACH}/assignment.yaml").headers["content-disposition"].split('"')[1]
    assert f"loadcase export {name} --to scorm" in words(course.host.get(f"{TEACH}/downloads"))
