"""The desk of an edition's folder, beside `grade`. Each part is worth one point."""

import math
import re
from concurrent.futures import ThreadPoolExecutor

import httpx2
import pytest
from numpy.random import default_rng

from loadcase.courses.made_scans import PaperImages, as_pdf, scanned
from loadcase.folders import read_edition
from support.classes import ADA, BJORN, CHIDI, DOLORES, QUIZ, Class, notes, read_rows, scores, write_table
from support.coursework import Visitor, link_in, words
from support.desks import IN_SECTIONS, aliases, desk_of, invited, send, totals, when_read
from support.serving import Server

SHAFT, BEAM = "shaft-diameter-for-torque", "overhang-beam-point-loads"
# With the angle in degrees, J is too small by 180/π, and the diameter by the fourth root of that.
IN_DEGREES = {"_1a": (math.pi / 180) ** 0.25, "_1b": (180 / math.pi) ** 0.75}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """Ada and Björn make one mistake. Chidi's 2a is unexplained, and Dolores's cannot be read."""
    quiz = Class.built(tmp_path_factory.mktemp("graded"), roster=IN_SECTIONS)
    answers = {student: quiz.right(student, **IN_DEGREES) for student in (ADA, BJORN)}
    answers |= {CHIDI: quiz.right(CHIDI, _2a=1.3719), DOLORES: quiz.right(DOLORES, _2a="see <b>overleaf</b>")}
    assert scores(quiz.grade(quiz.sheet(answers))) == {ADA: 3, BJORN: 3, CHIDI: 3, DOLORES: None}
    return quiz


@pytest.fixture
def quiz(graded, tmp_path):
    return graded.copy(tmp_path / "course")


@pytest.fixture
def opened(quiz):
    with desk_of(quiz) as found:
        yield found


def script(visitor, desk, alias, problem=SHAFT):
    return visitor.get(f"{desk}/problems/{problem}/scripts/{alias}")


def change_item(host, desk, alias, worth, *, is_confirmed=True):
    """The first item of 1a."""
    path = f"{desk}/rubrics/{alias}/1a"
    key, known = re.search(r'name="key" value="(\w+)".*?name="known" value="(.*?)"', host.get(path).text).groups()
    form = {"key": key, "known": known, "text": "Found J", "worth": worth}
    preview = host.post(path, form)
    if is_confirmed and (seen := re.search(r'name="seen" value="(\w+)"', preview.text)):
        host.post(path, form | {"seen": seen[1]})
    return preview


def test_one_decision_serves_all_who_made_a_mistake_and_grade_honours_it(quiz, opened):
    host, desk = opened
    page = host.get(f"{desk}/problems/{SHAFT}/next")
    assert "Also for the 1 other" in words(page) and not re.search("Example|Sample|010[12]", words(page))
    student = next(one for one, alias in aliases(host, desk).items() if alias in page.url.path)
    shown = [float(text) for text in re.findall(r"With the mistake in 1a: ([\d.]+) (?:mm|MPa) ", words(page))]
    assert shown == pytest.approx([float(quiz.right(student, **IN_DEGREES)[label]) for label in ("1a", "1b")], rel=1e-3)
    assert host.save(page, {"1a.comment": "Radians!"}).url.path == desk
    assert (
        scores(quiz.grade()) == totals(host, desk) | {DOLORES: None} == {ADA: 3.5, BJORN: 3.5, CHIDI: 3, DOLORES: None}
    )
    assert [row["comment"] for row in read_rows(quiz.marks / "review.csv")].count("Radians!") == 2
    host.post(f"{desk}/undo")
    assert scores(quiz.grade())[ADA] == totals(host, desk)[BJORN] == 3


def test_the_open_desk_follows_what_grade_takes_in(quiz, opened):
    host, desk = opened
    assert DOLORES not in totals(host, desk)
    rows = [row | {"score": "0.25"} for row in read_rows(quiz.marks / "review.csv") if row["student_id"] == DOLORES]
    write_table(quiz.marks / "review.csv", [list(rows[0]), *(row.values() for row in rows)])
    quiz.grade()
    assert totals(host, desk)[DOLORES] == 3.25
    quiz.grade(assignment=quiz.changed("points: 2", "points: 4"))
    assert totals(host, desk) == {ADA: 4, BJORN: 4, CHIDI: 5, DOLORES: 5.25}


def test_the_wall_shows_no_key_and_takes_a_reading(quiz, opened):
    host, desk = opened
    wall, key = host.get(f"{desk}/readings"), quiz.key(DOLORES)["2a"]
    assert "see &lt;b&gt;overleaf" in wall.text and f"{key:.4g}" not in words(wall)
    path, ref = re.search(r'action="([^"?]*/2a).*?name="ref" value="(.*?)"', wall.text, re.DOTALL).groups()
    unread = host.post(path, {"ref": ref, "reading": "still words"}).json()
    assert unread["detail"] and DOLORES not in totals(host, desk)
    assert host.post(path, {"ref": unread["ref"], "reading": f"{key:.4g}"}).json()["detail"] == ""
    assert totals(host, desk)[DOLORES] == 4


def test_undo_goes_back_step_by_step(opened):
    host, desk = opened
    chidi, seen = aliases(host, desk)[CHIDI], []
    for score in ("0.25", "0.5", "0.75"):
        host.save(script(host, desk, chidi, BEAM), {"2a.score": score})
    for _ in range(4):
        host.post(f"{desk}/undo")
        seen.append(totals(host, desk)[CHIDI])
    assert seen == [3.5, 3.25, 3, 3]


def test_a_refused_form_saves_nothing_and_keeps_what_was_typed(opened):
    host, desk = opened
    page = script(host, desk, aliases(host, desk)[CHIDI], BEAM)
    refused = host.save(page, {"2a.score": "0.5", "2b.score": "7", "2b.comment": "Keep me"})
    assert (refused.status_code, totals(host, desk)[CHIDI]) == (400, 3) and "Keep me" in refused.text
    host.save(refused, {"2b.score": "0.75"})
    assert totals(host, desk)[CHIDI] == 3.25


def test_a_rubric_item_changes_every_script_after_a_preview(opened):
    host, desk = opened
    ada = aliases(host, desk)[ADA]
    host.save(script(host, desk, ada))
    preview = change_item(host, desk, ada, "0.5", is_confirmed=False)
    assert "This changes 2 marks" in words(preview) and totals(host, desk)[ADA] == 3.5
    change_item(host, desk, ada, "0.5")
    assert (totals(host, desk)[ADA], totals(host, desk)[BJORN]) == (3.75, 3.75)
    earlier = script(host, desk, ada)
    change_item(host, desk, ada, "-1")
    assert totals(host, desk)[ADA] == 3
    host.save(earlier, {"1a.score": "0.1"})
    assert totals(host, desk)[ADA] == 3.1
    host.post(f"{desk}/undo")
    assert totals(host, desk)[ADA] == 3
    host.post(f"{desk}/undo")
    assert "Also for the 1 other" in words(script(host, desk, ada))


def test_a_rubric_edit_in_one_copy_reaches_scores_given_in_another(quiz, tmp_path):
    other, third = quiz.copy(tmp_path / "other"), quiz.copy(tmp_path / "third")
    with desk_of(other, "Tess") as (host, desk):
        host.save(host.get(f"{desk}/problems/{SHAFT}/next"))
    for copy, worth in ((quiz, "0.5"), (third, "0.6")):
        with desk_of(copy) as (host, desk):
            change_item(host, desk, aliases(host, desk)[ADA], worth)
    assert scores(quiz.grade(other.folder))[ADA] == scores(other.grade(quiz.folder))[ADA] == 3.75
    merged = quiz.grade(third.folder)
    assert scores(merged)[ADA] == 3.85 and "'Found J'" in notes(merged)


def test_two_markers_are_never_given_the_same_script_or_mistake(opened):
    host, desk = opened
    markers = [invited(host, desk, name) for name in ("Tess", "Uma", "Vik")]
    with ThreadPoolExecutor(3) as pool:
        pages = list(pool.map(lambda marker: marker.get(f"{desk}/problems/{SHAFT}/next"), markers))
    assert sorted("/scripts/" in page.url.path for page in pages) == [False, False, True]


def test_a_marker_of_one_section_decides_for_it_alone_until_withdrawn(opened):
    host, desk = opened
    tess, ada = invited(host, desk, "Tess", section="B"), aliases(host, desk)[ADA]
    page, whole = tess.get(f"{desk}/problems/{SHAFT}/next"), script(host, desk, aliases(host, desk)[BJORN])
    listed = re.search(r'name="1a.others" value="(.*?)"', whole.text)[1]
    tess.save(page, {"1a.others": listed, "1a.all": "on"})
    assert ada in listed and (totals(host, desk)[ADA], totals(host, desk)[BJORN]) == (3, 3.5)
    host.save(script(host, desk, ada), {"1a.score": "0.25"})
    team = host.get(f"{desk}/markers")
    assert "0.25 -0.25" in words(team) and "0.5 +0.25" in words(team)
    host.post(f"{desk}/markers/withdrawal", {"marker": re.search(r'name="marker" value="(\w+)"', team.text)[1]})
    assert tess.get(desk).status_code == 401 and totals(host, desk)[BJORN] == 3.5


def test_a_stale_tab_overwrites_nothing(quiz, opened):
    host, desk = opened
    tess, chidi = invited(host, desk, "Tess"), aliases(host, desk)[CHIDI]
    hers, stale, staler = (script(one, desk, chidi, BEAM) for one in (tess, host, host))
    tess.save(hers, {"2a.score": "0.5", "2b.score": "0.5"})
    tess.save(hers, {"2a.score": "0.5", "2b.score": "0.5"})
    host.save(stale, {"2a.score": "0.5"})
    assert totals(host, desk)[CHIDI] == 3
    clash = host.save(staler, {"2a.score": "1"})
    assert (
        re.search(r"Tess, .*? 0.5 of 1.*Instructor, .*? 1 of 1", words(clash)) and scores(quiz.grade())[CHIDI] is None
    )
    host.save(clash)
    assert "Conflicts" in words(host.get(desk))
    host.save(clash, {"2a.score": "0.75"})
    assert totals(host, desk)[CHIDI] == 3.25


def test_uploads_are_limited_and_one_that_is_refused_stops_no_other(quiz, opened):
    host, desk = opened
    for size in (0, 2**31 + 1, "many"):
        assert host.post(f"{desk}/uploads", {"name": "scan.pdf", "size": size}).status_code == 400
    pieces = host.post(f"{desk}/uploads", {"name": "short.pdf", "size": 10}).json()["pieces"]
    assert host.client.post(pieces, content=b"%PDF").status_code == 400
    send(host, desk, "<i>notes</i>.csv", b"nothing,of use\n1,2\n")
    send(host, desk, "late.csv", f"student_id,2a\n{CHIDI},1e9\n".encode())
    page = when_read(host, desk)
    assert "<i>notes</i>.csv Refused" in words(page) and CHIDI not in totals(host, desk)
    host.post(re.search(r'late.csv.*?action="([^"?]*)', page.text, re.DOTALL)[1])
    assert totals(host, desk)[CHIDI] == 3


def test_a_killed_desk_loses_neither_an_upload_nor_a_decision(tmp_path):
    quiz = Class.built(tmp_path, QUIZ, pdf=True, engine="typst")
    paper = PaperImages.of(quiz.folder, read_edition(quiz.folder), 0).fill({"1a": "11"})
    scan, desk = as_pdf(scanned(page, default_rng(0)) for page in paper.pages), f"/desk/{quiz.edition['id']}"
    with (
        Server(quiz.folder, command="review") as server,
        httpx2.Client(base_url=server.url, trust_env=False, timeout=99) as client,
    ):
        host = Visitor.by_link(client, link_in(server.output))
        assert [client.get(path).status_code for path in ("/health", "/", desk, "/teach")] == [200, 401, 401, 404]
        send(host, desk, "typed.csv", f"student_id,1a\n{BJORN},1e9\n".encode())
        when_read(host, desk)
        host.save(script(host, desk, aliases(host, desk)[BJORN]), {"1a.score": "0.5"})
        send(host, desk, "scan.pdf", scan)
        server.kill()
        server.start()
        when_read(host, desk)
        assert script(host, desk, aliases(host, desk)[ADA]).text.count('<img class="crop"') == 2
    result = quiz.grade()
    assert scores(result)[BJORN] == 0.5 and len(result["pages"]) == len(paper.pages)
