"""A course's desks: releasing papers, appeals, forgetting, and online work that is marked by hand."""

import base64
import json
import re
import time
from dataclasses import asdict

import pytest
from sqlalchemy import select

from graders.diagrams import task_of, true_drawing
from loadcase.courses.made_scans import PaperImages, as_pdf
from loadcase.folders import read_edition
from loadcase.record.tables import metadata
from loadcase.web.course.assignments.work import problem_of
from support import marking_day
from support.classes import ADA, BJORN
from support.coursework import PROBLEMS, TEACH, WORK, homework, table, words
from support.desks import aliases, sat_on_paper, send, totals, when_read

BEAM = "overhang-beam-point-loads"
WRITTEN = PROBLEMS.replace("points: 2\n    parts", "points: 8\n    parts") + (
    "    hand_marked: [{name: why, ask: Say why., points: 4}]\n"
)


def own(desk):
    return desk.replace("/desk", "/course/papers")


def test_release_an_appeal_and_its_answer_reach_the_gradebooks(stored_course):
    course, (ada, bjorn, chidi, _) = stored_course, stored_course.students
    desk, host = sat_on_paper(course, {ADA: {"1a": "1e9"}, BJORN: {"1a": "2e9"}}), course.host
    assert ada.get(own(desk)).status_code == 404 and own(desk) not in ada.get("/course").text
    host.post(f"{desk}/results/release", {"until": "2999-01-01T00:00"})
    assert own(desk) in ada.get("/course").text and "0 of 4" in words(ada.get(own(desk)))
    assert chidi.get(own(desk)).status_code == 404
    sent = [
        ada.post(f"{own(desk)}/appeals", {"label": "1a", "text": text}).status_code for text in ("Why?", "Why?", "And")
    ]
    assert sent == [200, 200, 409]
    queue = host.get(f"{desk}/appeals").text
    form = dict(re.findall(r'name="(appeal|ref)" value="(.*?)"', queue)) | {"answer": "You are right.", "score": "1"}
    assert [host.post(f"{desk}/appeals", form).status_code for _ in range(2)] == [200, 409]
    assert "You are right." in words(ada.get(own(desk))) and "Homework 1 1 of 4" in words(ada.get("/course/marks"))
    export = b"Student,ID,SIS User ID,SIS Login ID,Section\nPoints Possible,,,,\nAda Example,7,0101,ada,A\n"
    made = host.post(f"{desk}/results/gradebook", {"column": "Midterm"}, files={"file": ("canvas.csv", export)})
    assert base64.b64decode(re.search(r'base64,(.*?)"', made.text)[1]).decode().split()[-1].endswith(",1")
    host.post(f"{desk}/results/release", {"until": "2020-01-01T00:00"})
    assert bjorn.post(f"{own(desk)}/appeals", {"label": "1a", "text": "Too late"}).status_code == 403
    host.post(f"{desk}/results/release", {"withhold": "yes"})
    assert ada.get(own(desk)).status_code == 404 and "1 of 4" not in words(ada.get("/course/marks"))


def test_papers_are_regraded_only_as_previewed_and_released_totals_follow(course):
    desk, host = sat_on_paper(course, {ADA: {"1a": "1e9"}}), course.host
    host.save(host.get(f"{desk}/problems/shaft-diameter-for-torque/next"), {"1a.score": "0.5"})
    host.post(f"{desk}/results/release")
    assert 'name="seen"' not in host.post(f"{desk}/regrade").text
    course.edit(homework(PROBLEMS.replace("points: 2", "points: 6", 1)))
    preview = host.post(f"{desk}/regrade", {"seen": "another"})
    assert "0.5 of 4 1.5 of 8" in words(preview) and totals(host, desk) == {ADA: 0.5}
    host.post(f"{desk}/regrade", {"seen": re.search(r'name="seen" value="(\w+)"', preview.text)[1]})
    assert "1.5 of 8" in words(course.students[0].get("/course/marks"))


def test_the_time_for_appeals_is_in_the_zone_of_its_own_season(course, monkeypatch):
    desk = sat_on_paper(course, {ADA: {"1a": "1e9"}})
    try:
        with monkeypatch.context() as patch:
            patch.setenv("TZ", "Europe/London")
            time.tzset()
            page = course.host.post(f"{desk}/results/release", {"until": "2036-07-01T12:00"})
            assert "GMT, or in summer BST" in words(page)
            assert "1 Jul 2036, 12:00 BST" in words(course.students[0].get(own(desk)))
    finally:
        time.tzset()


def test_papers_without_names_are_matched_to_the_class(course):
    exam = re.search(r"papers=(\w+)", course.host.post(f"{TEACH}/papers", {"for": "nobody", "count": "2"}).text)[1]
    with course.site.database.reading() as db:
        variant = json.loads(db.scalar(select(metadata.tables["paper_sets"].c.record)))["variants"][1]
    sheet = f"student_id,code,1a\n{BJORN},{variant['code']},{variant['problems'][0]['answers'][0]['value']:.4g}\n"
    send(course.host, desk := f"/desk/{exam}", "typed.csv", sheet.encode())
    when_read(course.host, desk)
    course.host.post(f"{desk}/results/release")
    assert totals(course.host, desk) == {BJORN: 1} and "1 of 4" in words(course.students[1].get(own(desk)))


def test_pictures_are_their_students_alone_and_are_forgotten_with_them(course, tmp_path):
    course.edit(homework(), "exam.yaml")
    host, (ada, bjorn, *_) = course.host, course.students
    desk = marking_day.print_papers(host, tmp_path)
    papers = [PaperImages.of(tmp_path, read_edition(tmp_path), holder).fill({"1a": "11"}) for holder in (0, 1, 2)]
    send(host, desk, "scan.pdf", as_pdf([*papers[0].pages, *papers[1].pages, papers[2].pages[0]]))
    send(host, desk, "typed.csv", f"student_id,2a\n{ADA},31415.9\n".encode())
    when_read(host, desk)
    mending = host.get(f"{desk}/pages")
    form = dict(re.findall(r'name="(question|ref)" value="(.*?)"', mending.text))
    assert (
        "Chidi Specimen 0103" in words(mending)
        and host.post(f"{desk}/pages", form | {"reading": "x"}).status_code == 400
    )
    assert "Every page is accounted for" in words(host.post(f"{desk}/pages", form | {"choice": "blank"}))
    host.post(f"{desk}/results/release")
    pictures = set(re.findall(r'src="(/course/papers/[^"?]*)', ada.get(own(desk)).text))
    assert len(pictures) >= 6
    assert {(ada.get(one).status_code, bjorn.get(one).status_code) for one in pictures} == {(200, 404)}
    host.post(f"{desk}/results/release", {"withhold": "yes"})
    assert {ada.get(one).status_code for one in pictures} == {404}

    def traces():
        with course.site.database.reading() as db:
            stored = repr(
                [db.execute(select(*(c for c in one.c if c.name != "data"))).all() for one in metadata.sorted_tables]
            )
        names = [one.rpartition("/")[2] for one in pictures if one.endswith(".jpg")]
        return {trace in stored for trace in (*names, "31415.9", f"papers/{ada.id}")}

    assert traces() == {True}
    host.post(f"/teach/students/{ada.id}/deletion", {"sure": "on"})
    assert traces() == {False} and ADA not in aliases(host, desk)
    assert host.get(f"{desk}/crops/{aliases(host, desk)[BJORN]}/1a").status_code == 200


@pytest.mark.parametrize("scores", [["3"], ["4", "3"]])
def test_under_best_a_marked_revision_stays_the_one_that_counts(course, scores):
    course.edit(homework(WRITTEN, "repeats: best\n"))
    ada = course.students[0]
    for text in ("A draft.", "The revision."):
        ada.answer(2, course.keys(ada, 2) | {"2c": text})
    for score in scores:
        course.give(ada, "2c", score=score, comment="Nearly.")
    for page in (ada.get(f"{WORK}/problems/2"), course.host.get(f"{TEACH}/students/{ada.id}")):
        assert "7 of 8" in words(page) and "Nearly." in words(page)
    assert course.marks()[ADA] == "7"


def test_a_mark_on_the_counted_attempt_is_shown_with_its_own_answer(course):
    ada = course.students[0]
    ada.answer(1, course.keys(ada, 1) | {"1a": "111111"})
    ada.answer(1, {"1a": "222222"})
    course.give(ada, "1a", score="0.5", comment="Half.")
    shown = words(ada.get(f"{WORK}/problems/1"))
    assert "Attempt 1 counts, with 111111 . Your instructor gave it 0.5 of 1 . From your instructor: Half." in shown


def test_one_save_keeps_the_marks_of_a_number_and_a_diagram_and_the_student_sees_them(course):
    course.edit(homework(WRITTEN.replace("points: 4", "points: 4, grids: true")))
    ada = course.students[0]
    keys, work = course.keys(ada, 2), course.work(ada)
    drawn = asdict(true_drawing(task_of(problem_of(work.edition, work.problems[1]))))
    drawn["shear"][0]["start"] = 98765
    ada.answer(2, keys | {"2a": "111111", "2c": json.dumps(drawn)})
    page = course.host.get(f"{TEACH}/students/{ada.id}/desk", problem=BEAM)
    assert "98765" in page.text and "Ada Example" in page.text
    course.host.save(page, {"2a.score": "1", "2c.score": "4"})
    shown = words(ada.get(f"{WORK}/problems/2"))
    assert "Partly right." in shown and "1 of 2" in shown and "4 of 4" in shown and "Not right" not in shown


def test_under_first_later_text_is_not_said_to_await_marking(course):
    course.edit(homework(WRITTEN, "repeats: first\n"))
    ada = course.students[0]
    ada.answer(2, course.keys(ada, 2))
    pages = (
        ada.answer(2, course.keys(ada, 2) | {"2c": "An afterthought."}),
        course.host.get(f"{TEACH}/students/{ada.id}"),
    )
    assert all("An afterthought." in words(page) and "To be marked" not in words(page) for page in pages)


def test_written_parts_are_marked_across_the_class_by_a_rubric(course):
    course.edit(homework(WRITTEN))
    host, (ada, bjorn, *_) = course.host, course.students
    for student in (ada, bjorn):
        student.answer(2, course.keys(student, 2) | {"2c": "<i>Equilibrium</i>"})
    desk = re.search(r'href="(/desk/\w+)', host.get(f"{TEACH}/desks").text)[1]
    page = host.get(f"{desk}/problems/{BEAM}/next")
    partly = re.findall(r'name="2c.item" value="(\w+)"', page.text)[1]
    assert "<i>Equilibrium</i>" in words(page) and "Example" not in page.text and "Sample" not in page.text
    path = f"{desk}/rubrics/{page.url.path.rpartition('/')[2]}/2c"
    assert host.save(host.save(page, {"2c.item": partly}), {"2c.item": partly}).url.path == desk
    form = {"key": partly, "text": "Partly", "worth": "3"}
    host.post(path, form | {"seen": re.search(r'name="seen" value="(\w+)"', host.post(path, form).text)[1]})
    assert [row["score"] for row in table(host.get(f"{TEACH}/marks.csv"))[:2]] == ["7", "7"]
