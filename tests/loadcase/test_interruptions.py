"""A full disk, a read-only folder or a kill costs no command anything, and it works when it is run again."""

import os
import subprocess
import sys
import threading
from functools import partial
from itertools import count
from pathlib import Path

import pytest

import loadcase
from loadcase.web.reviewing import desk_app
from loadcase.web.settings import DEFAULT_URL
from support.classes import ADA, Class
from support.commands import command, run, snapshot
from support.scans import ScannedClass
from support.stopping import FINISHED_FIRST, fill_disk, kill, stopped

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Needs fork and POSIX permissions.")

QUIZ, EDITED = "title: Quiz\nseed: stopping\nproblems: [{template: 305, points: 2}]\n", b"Edited in Word"


def build(course, assignment="quiz.yaml", roster="roster.csv", **options):
    loadcase.build(course.home / assignment, course.folder, roster=course.home / roster, pdf=False, **options)


def mark(course):
    course.grade(course.home / "answers-typed.csv")


def edit_in_word(course):
    build(course, docx=True)
    next(course.folder.glob("papers/*.docx")).write_bytes(EDITED)


def review(course):
    others = set(threading.enumerate())
    app = desk_app(course.folder, DEFAULT_URL, "Instructor", False, lambda _: None)
    # A child that was forked while the desk marks the class would inherit SQLite's locks, and hang.
    for thread in set(threading.enumerate()) - others:
        thread.join()
    app.state.site.close()


def solve(course, example):
    loadcase.solve(example=example, out=course.home / "figure.svg")


def nothing(course):
    pass


# What has been done before, and what is interrupted.
CASES = {
    "build --docx": (nothing, partial(build, docx=True)),
    "build --docx again": (edit_in_word, partial(build, assignment="changed.yaml", roster="longer.csv")),
    "build --sitting": (mark, partial(build, sitting="resit")),
    "grade scans": (nothing, lambda course: course.grade(course.home / "scans.pdf")),
    "grade --scores": (nothing, lambda course: course.grade(scores=course.home / "grid.csv")),
    "grade --scores again": (mark, lambda course: course.grade(scores=course.home / "grid.csv")),
    "grade --withdraw": (mark, lambda course: course.grade(withdraw=course.home / "answers-typed.csv")),
    "grade --assignment": (mark, lambda course: course.grade(assignment=course.home / "changed.yaml")),
    "review": (nothing, review),
    "review again": (mark, review),
    "show --out": (nothing, lambda course: loadcase.show("305", out=course.home / "shaft.docx")),
    "solve --out again": (partial(solve, example="305"), partial(solve, example="425")),
    "init": (nothing, lambda course: loadcase.init(course.home)),
}


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    course = ScannedClass.built(tmp_path_factory.mktemp("printed"), QUIZ, f"id\n{ADA}\n", pdf=True, engine="typst")
    course.scan(course.paper(ADA).pages)
    course.sheet({ADA: course.right(ADA)})
    course.table([["student_id", "1"], [ADA, 1.5]], "grid.csv")
    course.table([["id"], [ADA], ["0102"]], "longer.csv")
    (course.home / "changed.yaml").write_text(QUIZ.replace("2}", "8}") + "course: ME 201\n", encoding="utf-8")
    (course.home / ".gitignore").write_text("*.bak\n", encoding="utf-8")
    return course


@pytest.fixture(scope="module", params=CASES)
def case(request, printed, tmp_path_factory):
    """A fresh copy of the course on demand, the command, and what it leaves when nothing goes wrong."""
    prepare, act = CASES[request.param]
    prepare(start := printed.copy(tmp_path_factory.mktemp("start")))
    act(end := start.copy(tmp_path_factory.mktemp("end")))
    return lambda: start.copy(tmp_path_factory.mktemp("course")), act, outcome(end)


def outcome(course):
    """The name of every file in view, and what it holds unless that has a time in it."""
    files = {name: data for name, data in snapshot(course.home).items() if "/." not in f"/{name}"}
    timeless = (".svg", ".yaml", "marks.csv", "responses.csv", "key.csv")
    return {name: data if name.endswith(timeless) else data == EDITED for name, data in files.items()}


def is_refused(act, room):
    """No file may grow beyond `room`, so writes fail part of the way through, as they do on a full disk."""
    import resource

    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 0
    try:
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        act()
    except OSError as error:
        os._exit(0 if error.filename and ".draft" not in error.filename else 1)
    finally:
        os._exit(2)


def test_a_full_disk_changes_nothing_and_the_error_names_a_file(case):
    fresh, act, _ = case
    before = snapshot((course := fresh()).home)
    assert is_refused(partial(act, course), 1500)
    assert snapshot(course.home) == before


def test_a_record_that_does_not_fit_is_not_begun(printed, tmp_path):
    """Or the next build would take the papers to have been sat."""
    before = snapshot((course := printed.copy(tmp_path)).home)
    assert is_refused(partial(mark, course), 100_000)
    assert snapshot(course.home) == before


def test_a_run_that_is_cut_short_ends_the_same_when_it_is_repeated(case):
    fresh, act, expected = case
    for step, fault in ((2, kill), (12, fill_disk), (15, kill)):
        course = fresh()
        stopped(partial(act, course), course.home, step, fault)
        act(course)
        assert outcome(course) == expected


def test_a_sheet_that_is_typed_into_after_a_kill_is_not_replaced(tmp_path):
    first = Class.built(tmp_path / "first", QUIZ, f"id\n{ADA}\n")
    first.table([["id"], [ADA], ["0102"]], "longer.csv")
    for step in count(1):
        course = first.copy(tmp_path / str(step))
        assert stopped(partial(build, course, roster="longer.csv"), course.folder, step) != FINISHED_FIRST
        if len(course.edition["students"]) == 2:
            break
    (sheet := course.folder / "responses.csv").write_bytes(typed := sheet.read_bytes() + b"typed")
    os.utime(sheet, (sheet.stat().st_mtime + 60,) * 2)
    build(course, roster="longer.csv")
    assert sheet.read_bytes() == typed


@pytest.mark.parametrize(
    ("words", "read_only"),
    [
        ("grade quiz --scores grid.csv", "quiz"),
        ("grade quiz --withdraw answers-typed.csv", "quiz/record.sqlite"),
        ("review quiz --port 0", "quiz/record.sqlite"),
        ("solve --example 305 --out figure.svg", "."),
    ],
)
def test_what_is_read_only_is_named(printed, tmp_path, words, read_only):
    mark(course := printed.copy(tmp_path))
    before, mode = snapshot(tmp_path), (tmp_path / read_only).stat().st_mode
    (tmp_path / read_only).chmod(0o555)
    said = run(*words.split(), cwd=course.home, status=2, obeys_permissions=True).stderr
    (tmp_path / read_only).chmod(mode)
    assert "a place that you may use" in said and ".draft" not in said
    assert snapshot(tmp_path) == before


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="Needs /dev/full.")
def test_output_that_goes_to_a_full_disk_is_an_error(printed):
    words, buffered = command("blueprint", printed.home / "quiz.yaml"), os.environ | {"PYTHONUNBUFFERED": ""}
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(words, stdout=full, stderr=subprocess.PIPE, text=True, env=buffered)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
