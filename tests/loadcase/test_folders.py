"""What `build` and `export` leave in a folder is private, and nothing that was there is lost."""

import json
import os
import shutil
import sys

import openpyxl
import pytest
from openpyxl.comments import Comment

import loadcase
from loadcase.trust import UntrustedError
from support.classes import ADA, QUIZ, ROSTER, Class, one, read_rows
from support.commands import added_by_git, run, snapshot
from support.own_templates import init_with_python

LATE = ROSTER + "0105,Late Example,\n"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes")


def mode_of(path):
    return path.stat().st_mode & 0o777


@posix_only
def test_files_are_their_owners_alone_and_keep_a_chosen_mode(tmp_path):
    umask = os.umask(0o022)
    try:
        course = Class.built(tmp_path, pdf=True, engine="typst")
        loadcase.export(tmp_path / "quiz.yaml", tmp_path / "bank", to="moodle", variants=1)
        course.grade(course.sheet({ADA: course.right(ADA)}))
    finally:
        os.umask(umask)
    files = [path for name in ("quiz", "bank") for path in (tmp_path / name).rglob("[!.]*") if path.is_file()]
    assert {mode_of(path) for path in files} == {0o600}
    (course.folder / "edition.json").chmod(0o640)
    Class.built(tmp_path, roster=LATE)
    assert [mode_of(course.folder / name) for name in ("edition.json", "key.csv")] == [0o640, 0o600]


def test_git_takes_only_the_assignment_and_templates_of_a_course(tmp_path):
    (tmp_path / ".gitignore").write_text("*.bak\n!shapes.csv", encoding="utf-8")
    loadcase.init(tmp_path)
    for name in ("old.bak", "shapes.csv", "Class list.xlsx", "loadcase.sqlite", "loadcase.sqlite-wal"):
        (tmp_path / name).touch()
    loadcase.build(tmp_path / "assignment.yaml", tmp_path / "exam", roster=tmp_path / "roster.csv", pdf=False)
    loadcase.export(tmp_path / "assignment.yaml", tmp_path / "bank", to="moodle", variants=1)
    (tmp_path / "exam" / "scans.pdf").touch()
    assert added_by_git(tmp_path) == {
        "assignment.yaml",
        "assignment.schema.json",
        "templates/hanging_rod.yaml",
        "shapes.csv",
    }


def test_an_edition_among_other_files_hides_only_its_own(tmp_path):
    (tmp_path / "quiz.yaml").write_text(QUIZ, encoding="utf-8")
    for reissue in (False, True):
        loadcase.build(tmp_path / "quiz.yaml", tmp_path, variants=1, pdf=False, reissue=reissue)
    assert added_by_git(tmp_path) == {"quiz.yaml"}
    for left_by_a_kill in (".staging", ".publishing", ".reissuing"):
        (tmp_path / left_by_a_kill).mkdir()
        (tmp_path / left_by_a_kill / "key.csv").touch()
    assert added_by_git(tmp_path) == {"quiz.yaml"}


@pytest.mark.parametrize(
    "change",
    [
        lambda book: book.create_sheet("Typed").append(["0101", 12]),
        lambda book: book.active.cell(1, 12, "Second marker"),
        lambda book: setattr(book.active["D2"], "comment", Comment("Smudged", "A marker")),
        lambda book: book.active.cell(2, 4, "=1+1"),
    ],
    ids=["a tab", "a column", "a comment", "a formula"],
)
def test_a_responses_workbook_that_was_changed_is_left_alone(tmp_path, change):
    path = Class.built(tmp_path).folder / "responses.xlsx"
    change(book := openpyxl.load_workbook(path))
    book.save(path)
    typed = path.read_bytes()
    course = Class.built(tmp_path, roster=LATE)
    assert path.read_bytes() == typed
    assert [row[0] for row in openpyxl.load_workbook(course.folder / "responses-2.xlsx").active.values][1:] == ["0105"]
    assert len(read_rows(course.folder / "responses.csv")) == 5


def test_notes_typed_into_the_key_are_kept(tmp_path):
    key = Class.built(tmp_path).folder / "key.csv"
    key.write_bytes(typed := key.read_bytes().replace(b"diameter\r\n", b"diameter,checked\r\n", 1))
    for _ in "12":
        course = Class.built(tmp_path, roster=LATE)
    assert [path.read_bytes() for path in course.folder.glob("replaced-*")] == [typed]


def test_an_untouched_workbook_gains_the_newcomer(tmp_path):
    Class.built(tmp_path)
    course = Class.built(tmp_path, roster=LATE)
    assert openpyxl.load_workbook(course.folder / "responses.xlsx").active.max_row == 6
    assert not list(course.folder.glob("responses-*"))


def test_a_written_part_may_have_a_column_in_the_responses_sheet(tmp_path):
    written = "    hand_marked: [{name: why, ask: Say why.}]\n"
    course = Class.built(tmp_path, QUIZ.replace(", reaction_2]", "]") + written)
    right = course.right(ADA)
    result = course.grade(
        course.sheet({ADA: {"1a": right["1a"], "1b": right["1b"], "2": right["2a"], "2b": "By moments."}})
    )
    parts = {part["label"]: (part["typed"], part["verdict"]) for part in one(result, ADA)["parts"]}
    assert (parts["2a"][1], parts["2b"]) == ("correct", ("By moments.", "review"))
    assert result["notes"] == []


def test_an_issued_paper_is_kept_when_it_is_reprinted_and_never_reprinted_once_sat(tmp_path):
    def printed(instructions, roster):
        text = f"title: Quiz\nproblems: [305]\ninstructions: {instructions}\n"
        return Class.built(tmp_path, text, roster, pdf=True, engine="typst")

    first = snapshot(printed("One hour.", "id\n0101\n").folder / "papers")
    course = printed("Two hours.", "id\n0101\n")
    second = snapshot(course.folder / "papers")
    assert second != first
    assert list(snapshot(course.folder / "replaced-papers").values()) == list(first.values())
    course.grade(course.sheet({ADA: course.right(ADA)}))
    third = snapshot(printed("Three hours.", "id\n0101\n0102\n").folder / "papers")
    assert third.items() > second.items()


def test_a_marked_edition_keeps_its_rules(tmp_path):
    course = Class.built(tmp_path)
    course.grade(course.sheet({ADA: course.right(ADA)}))
    before = course.edition["rules"]
    built = loadcase.build(course.changed("points: 2", "points: 9"), course.folder, variants=1, pdf=False)
    assert course.edition["rules"] == before
    assert any("grade --assignment" in note for note in built["notes"])


KILL_AT_A_MOVE = """
import os, sys
left = [{moves}]
def watch(event, _):
    if event == "os.rename":
        left[0] -= 1
        if left[0] < 0:
            os._exit(9)
sys.addaudithook(watch)
sys.dont_write_bytecode = True
"""


@pytest.mark.parametrize("moves", [0, 1, 5, 9, 11])
def test_a_killed_reissue_leaves_one_whole_archive(tmp_path, moves):
    course = Class.built(tmp_path)
    course.grade(course.sheet({ADA: course.right(ADA)}))
    (course.folder / "pictures").mkdir()
    (course.folder / "pictures" / "00ff").write_bytes(b"picture")
    before = snapshot(course.folder)
    build = ("build", "quiz.yaml", "--roster", "roster.csv", "--out", "quiz", "--no-pdf", "--reissue")
    run(*build, cwd=tmp_path, prelude=KILL_AT_A_MOVE.format(moves=moves), status=9)
    assert all(snapshot(archive) == before for archive in course.folder.glob("archive/*"))
    Class.built(tmp_path, reissue=True)
    assert [snapshot(archive) for archive in course.folder.glob("archive/*")] == [before]
    assert {student["score"] for student in course.grade(course.folder / "key.csv")["students"]} == {4}


def test_an_editions_python_runs_only_if_it_is_the_users_or_approved(tmp_path):
    home, witness = tmp_path / "course", tmp_path / "ran"
    init_with_python(home)
    loadcase.build(home / "assignment.yaml", home / "exam", variants=1, pdf=False)
    sent = shutil.copytree(home / "exam", tmp_path / "inbox" / "exam")
    edition = json.loads((sent / "edition.json").read_bytes())
    code = edition["variants"][0]["code"]
    assert loadcase.explain(sent, code)
    edition["templates"]["hanging_rod.py"] += f"\nopen({str(witness)!r}, 'w').close()\n"
    (sent / "edition.json").write_text(json.dumps(edition), encoding="utf-8")
    for use in (lambda: loadcase.explain(sent, code), lambda: loadcase.grade(sent, sent / "key.csv")):
        with pytest.raises(UntrustedError):
            use()
    with pytest.raises(loadcase.InputError, match="has changed"):
        loadcase.build(home / "assignment.yaml", sent, variants=2, pdf=False)
    assert not witness.exists()
    (home / "templates" / "hanging_rod.py").write_text(edition["templates"]["hanging_rod.py"], encoding="utf-8")
    assert loadcase.explain(shutil.copytree(sent, home / "received"), code)
    assert witness.exists()
    loadcase.explain(sent, code, trust=True)
    assert loadcase.grade(sent, sent / "key.csv")["students"]
