"""What `grade` remembers from one run to the next."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import loadcase
from loadcase import InputError
from support.classes import ADA, BJORN, CHIDI, DOLORES, IDS, ROSTER, Class, notes, one, read_rows, scores, write_table
from support.commands import ROOT, snapshot


def totals(result):
    return [scores(result)[who] for who in IDS]


def count(quiz, table):
    with closing(sqlite3.connect(quiz.folder / "record.sqlite")) as db:
        return db.execute(f"SELECT count(*) FROM {table}").fetchone()[0]


def score_on_sheet(quiz, score):
    [row] = read_rows(quiz.marks / "review.csv")
    write_table(quiz.marks / "review.csv", [row, (row | {"score": score}).values()])


@pytest.fixture
def sheet(quiz):
    path = quiz.sheet({ADA: quiz.right(ADA), BJORN: quiz.right(BJORN, _1b=70.0)})
    quiz.grade(path)
    return path


def test_late_work_needs_only_its_own_file(quiz, sheet):
    sheet.unlink()
    assert totals(quiz.grade(quiz.sheet({CHIDI: quiz.right(CHIDI)}, "late.csv"))) == [4, 3, 4, None]
    assert totals(quiz.grade()) == [4, 3, 4, None]


def test_a_file_for_each_problem(quiz):
    for number in "12":
        answers = {label: text for label, text in quiz.right(ADA).items() if label.startswith(number)}
        result = quiz.grade(quiz.sheet({ADA: answers}, f"problem{number}.csv"))
    assert scores(result)[ADA] == 4


def test_the_same_content_twice_adds_nothing(quiz, sheet):
    before = snapshot(quiz.folder)["record.sqlite"]
    quiz.grade(sheet)
    assert snapshot(quiz.folder)["record.sqlite"] == before
    assert totals(quiz.grade(shutil.copy(sheet, quiz.home / "again.csv"))) == [4, 3, None, None]
    assert count(quiz, "hand_ins") == 2


def test_a_corrected_file_replaces_itself_and_erases_nothing(quiz, sheet):
    for factor, total in ((1.0, 4), (70.0, 3), (1.0, 4)):
        result = quiz.grade(quiz.sheet({ADA: quiz.right(ADA), BJORN: quiz.right(BJORN, _1b=factor)}))
        assert (scores(result)[BJORN], [move["id"] for move in result["moves"]]) == (total, [BJORN])
    assert count(quiz, "hand_ins") == 4


def test_a_correction_is_known_after_the_course_has_moved(quiz, sheet, tmp_path_factory):
    moved = quiz.copy(tmp_path_factory.mktemp("moved"))
    assert scores(moved.grade(moved.sheet({ADA: quiz.right(ADA), BJORN: quiz.right(BJORN)})))[BJORN] == 4


def test_a_mistyped_id_can_be_mended(quiz):
    quiz.grade(quiz.sheet({"0901": quiz.right(ADA)}))
    result = quiz.grade(quiz.sheet({ADA: quiz.right(ADA)}))
    assert (scores(result)[ADA], result["notes"]) == (4, [])


def test_a_name_that_is_used_again_for_other_work_gets_a_question(quiz, sheet):
    first_problem = {who: {"1a": "1", "1b": "2"} for who in (ADA, BJORN)}
    second_problem = {who: {"2a": "1", "2b": "2"} for who in (ADA, BJORN)}
    quiz.grade(quiz.sheet(first_problem, "next.csv"))
    for answers, name in (({CHIDI: quiz.right(CHIDI)}, sheet.name), (second_problem, "next.csv")):
        with pytest.raises(InputError, match="Is it a correction"):
            quiz.grade(quiz.sheet(answers, name))
    result = quiz.grade(sheet, withdraw=quiz.home / "next.csv", correction=True)
    assert totals(result) == [None, None, 4, None] and f"no longer has a row for {ADA}" in " ".join(result["notes"])


def test_a_file_can_be_withdrawn_even_once_it_is_gone_and_given_again(quiz, sheet):
    late = quiz.sheet({CHIDI: quiz.right(CHIDI)}, "late.csv")
    quiz.grade(late)
    late.rename(late.with_name("kept.csv"))
    assert [totals(quiz.grade(withdraw=late)) for _ in range(2)] == [[4, 3, None, None]] * 2
    assert totals(quiz.grade(late.with_name("kept.csv").rename(late))) == [4, 3, 4, None]
    with pytest.raises(InputError, match="never given"):
        quiz.grade(withdraw=quiz.home / "lte.csv")


def test_a_trial_records_nothing_and_leaves_the_marks(quiz, sheet):
    before, late = snapshot(quiz.folder), quiz.sheet({CHIDI: quiz.right(CHIDI)}, "late.csv")
    trial = quiz.grade(late, only=True, assignment=quiz.changed("points: 2", "points: 8"))
    assert totals(trial) == [None, None, 10, None]
    assert before.items() <= snapshot(quiz.folder).items()
    assert totals(quiz.grade()) == [4, 3, None, None]


@pytest.mark.parametrize("name", ["quiz/key.csv", "renamed.csv"])
def test_the_editions_own_key_is_never_recorded(quiz, name):
    key = quiz.home / name
    key.write_bytes((quiz.folder / "key.csv").read_bytes())
    assert totals(quiz.grade(key)) == [4] * 4
    assert not (quiz.folder / "record.sqlite").exists()
    assert totals(quiz.grade(quiz.sheet({ADA: quiz.right(ADA)}))) == [4, None, None, None]
    assert totals(quiz.grade(key)) == [4] * 4
    assert [row["score"] for row in read_rows(quiz.marks / "marks.csv")] == ["4", "", "", ""]


def test_a_regrade_holds_after_a_late_student_is_added(quiz, sheet):
    regrade = quiz.home / "regrade.yaml"
    regrade.write_text((quiz.home / "quiz.yaml").read_text().replace("points: 2", "points: 8", 1))
    quiz.grade(assignment=regrade)
    (quiz.home / "roster.csv").write_text(ROSTER + "0105,Late Example,s0105@example.edu\n", encoding="utf-8")
    loadcase.build(quiz.home / "quiz.yaml", quiz.folder, roster=quiz.home / "roster.csv", pdf=False)
    result = quiz.grade(quiz.sheet({"0105": quiz.right("0105")}, "late.csv"))
    assert (totals(result), scores(result)["0105"]) == ([10, 6, None, None], 10)


def test_a_row_waits_for_its_student_to_be_added(tmp_path):
    quiz = Class.built(tmp_path / "short", roster=ROSTER.partition("0104")[0])
    whole = Class.built(tmp_path / "whole")
    assert "'0104' is not on the roster" in notes(quiz.grade(quiz.sheet({DOLORES: whole.right(DOLORES)})))
    assert scores(Class.built(quiz.home).grade())[DOLORES] == 4


def test_a_release_that_moves_a_mark_says_so(quiz, sheet):
    with closing(sqlite3.connect(quiz.folder / "record.sqlite")) as db, db:
        db.execute("UPDATE published_marks SET score = 2 WHERE student = ?", [BJORN])
    result = quiz.grade()
    assert result["moves"] == [{"id": BJORN, "before": 2, "after": 3, "change": 1}]
    assert "This release of Loadcase marks 1 differently" in notes(result)
    assert quiz.grade()["notes"] == []


class TestCopiesOfAFolder:
    @pytest.fixture
    def other(self, quiz, tmp_path_factory):
        quiz.grade(quiz.sheet({ADA: quiz.right(ADA, _1b="smudged")}))
        return quiz.copy(tmp_path_factory.mktemp("other"))

    def test_each_markers_own_sheet_stays_theirs(self, quiz, other):
        quiz.grade(quiz.sheet({BJORN: quiz.right(BJORN, _1b=70.0)}, "quiz/responses.csv"))
        other.grade(other.sheet({CHIDI: quiz.right(CHIDI)}, "quiz/responses.csv"))
        assert totals(quiz.grade(other.folder)) == [None, 3, 4, None]
        assert totals(quiz.grade(quiz.sheet({BJORN: quiz.right(BJORN)}, "quiz/responses.csv"))) == [None, 4, 4, None]
        assert totals(other.grade(quiz.folder)) == [None, 4, 4, None]

    @pytest.mark.parametrize("given", ["", "record.sqlite", "marks/review.csv", "marks/review.xlsx"])
    def test_a_disagreement_is_a_conflict_until_one_settles_it(self, quiz, other, given):
        for copy, score in ((quiz, "0"), (other, "1")):
            score_on_sheet(copy, score)
            copy.grade()
        assert one(quiz.grade(other.folder / given), ADA)["parts"][1]["reason"] == "markers_disagree"
        score_on_sheet(quiz, "0.5")
        assert scores(quiz.grade(other.folder))[ADA] == scores(other.grade(quiz.folder))[ADA] == 3.5

    def test_a_synced_folders_conflicted_copy_is_merged(self, quiz, other):
        other.grade(other.sheet({CHIDI: quiz.right(CHIDI)}, "late.csv"))
        shutil.copy(other.folder / "record.sqlite", quiz.folder / "record (conflicted copy).sqlite")
        assert scores(quiz.grade())[CHIDI] == 4

    def test_two_regrades_wait_for_a_third(self, quiz, other):
        for copy, points in ((quiz, 4), (other, 6)):
            copy.grade(assignment=copy.changed("points: 2", f"points: {points}"))
        with pytest.raises(InputError, match="regraded in different ways"):
            quiz.grade(other.folder)
        quiz.grade(other.folder, assignment=quiz.home / "quiz.yaml")
        assert one(other.grade(quiz.folder), ADA)["max_score"] == 6

    def test_another_editions_folder_is_refused(self, quiz, other):
        stranger = Class.built(other.home / "more", "title: Other\nproblems: [{template: power-shaft-stress}]")
        with pytest.raises(InputError, match="not a copy of this edition"):
            quiz.grade(stranger.folder)


class TestAFolderMarkedBeforeThereWasARecord:
    @pytest.fixture
    def course(self, tmp_path_factory):
        course = shutil.copytree(ROOT / "tests/data/format-1", tmp_path_factory.mktemp("old") / "course")
        shutil.copytree(ROOT / "tests/data/format-1-marks/answers", course / "exam/marks", dirs_exist_ok=True)
        return course

    def test_it_keeps_its_marks_with_no_file_given_and_with_the_same_file_again(self, course):
        for files in ([], [course / "answers.csv"]):
            result = loadcase.grade(course / "exam", files)
            assert (totals(result), result["moves"]) == ([11.5, 9.25, None, None], [])

    def test_a_corrected_file_outranks_what_was_carried_over(self, course):
        loadcase.grade(course / "exam")
        result = loadcase.grade(course / "exam", write_table(course / "new.csv", [["id", "1a"], [ADA, "0.001"]]))
        assert [part["verdict"] for part in one(result, ADA)["parts"]][:3] == ["wrong", "correct", "correct"]

    def test_a_last_run_on_the_key_is_not_carried_over(self, course):
        shutil.copytree(ROOT / "tests/data/format-1-marks/key", course / "exam/marks", dirs_exist_ok=True)
        assert one(loadcase.grade(course / "exam", course / "answers.csv"), DOLORES)["status"] == "absent"

    @pytest.mark.parametrize(
        "damage", [lambda text: text[:40], lambda text: json.dumps(json.loads(text) | {"format": 2})]
    )
    def test_damaged_decisions_stop_the_run_and_can_be_had_again_from_the_sheet(self, course, damage):
        path = course / "exam/decisions.json"
        path.write_text(damage(path.read_text(encoding="utf-8")), encoding="utf-8")
        with pytest.raises(InputError, match=r"decisions\.json is damaged"):
            loadcase.grade(course / "exam")
        path.unlink()
        assert totals(loadcase.grade(course / "exam")) == [11.5, 9.25, None, None]
