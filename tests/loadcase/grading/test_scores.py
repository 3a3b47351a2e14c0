"""Scores that people gave: grids by problem or by part, and a review row for a whole problem."""

from random import Random

import pytest

from loadcase import InputError
from support.classes import ADA, BJORN, CHIDI, DOLORES, IDS, Class, notes, one, read_rows, scores, workbook, write_table
from support.desks import IN_SECTIONS, desk_of, totals

# Two problems of two parts each, worth 10 and 6.
EXAM = """\
title: Exam
seed: tests
problems:
  - {template: shaft-diameter-for-torque, points: 10}
  - {template: overhang-beam-point-loads, points: 6, parts: [reaction_1, reaction_2]}
"""
ANY_TWO = """\
title: Exam
seed: tests
problems:
  - answer_any: 2
    points: 10
    from: [shaft-diameter-for-torque, overhang-beam-point-loads, power-torque-speed]
"""
HEADERS = ["Roll No", "Q1", "Q2"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return Class.built(tmp_path_factory.mktemp("exam"), EXAM, IN_SECTIONS)


@pytest.fixture
def exam(built, tmp_path):
    return built.copy(tmp_path)


def statuses(result):
    return [student["status"] for student in result["students"]]


def review(exam, *added, **edits):
    """Add rows to the review sheet, and write `edits` on its first."""
    path = exam.marks / "review.csv"
    headers, rows = path.read_text(encoding="utf-8-sig").splitlines()[0].split(","), read_rows(path)
    rows[:1] = [row | edits for row in rows[:1]]
    write_table(path, [headers, *([row.get(name, "") for name in headers] for row in (*rows, *added))])


def test_a_grid_by_problem_gives_totals_by_problem(exam):
    grid = exam.table([HEADERS, ["101", "7", "5.5"], [BJORN, "0", "0"], [CHIDI, "AB", ""], [DOLORES, "", ""]])
    result = exam.grade(scores=grid)
    assert scores(result) == {ADA: 12.5, BJORN: 0, CHIDI: None, DOLORES: None} and not result["notes"]
    assert statuses(result) == ["marked", "marked", "absent", "absent"]
    row = read_rows(exam.marks / "marks.csv")[0]
    assert [row[name] for name in ("section", "1 total", "2 total", "percent")] == ["A", "7", "5.5", "78.1"]
    assert scores(exam.grade()) == scores(exam.grade(scores=grid)) == scores(result)


@pytest.mark.parametrize(
    "headers",
    [
        ["student_id", "1", "2"],
        ["Roll No.", "Q.1 (10)", "Q.2 (6)"],
        ["ID", "Problem 1 [10 marks]", "Question 2 /6"],
        ["ID", "Marks for Q1", "Q2 out of 6"],
        ["ID", "Q1 (CO1, 10M)", "Q2 of 6"],
        ["ID", "q1_score", "Q2 marks"],
    ],
)
def test_headings_as_people_write_them(exam, headers):
    result = exam.grade(scores=exam.table([headers, [ADA, "7", "5"]]))
    assert scores(result)[ADA] == 12 and not result["notes"]


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("7,5", 8.5),
        ("7½", 8.5),
        ("7/10", 8),
        (" 7 marks", 8),
        ("7 points", 8),
        ("70%", 8),
        ("-", 1),
        ("NA", 1),
        ("٧", 8),
    ],
)
def test_scores_as_people_write_them(exam, text, total):
    assert scores(exam.grade(scores=exam.table([HEADERS, [ADA, text, "1"]], delimiter=";")))[ADA] == total


@pytest.mark.parametrize("text", ["10.5", "96.5", "-1", "1/2", "07-Oct", "3+2", "good", "absent"])
def test_what_is_no_score_is_refused_by_its_line_and_nothing_is_recorded(exam, text):
    with pytest.raises(InputError, match="line 3"):
        exam.grade(scores=exam.table([HEADERS, [ADA, "7", "5"], [BJORN, text, "1"]]))
    assert not (exam.folder / "record.sqlite").exists()


@pytest.mark.parametrize(
    "headers", [["ID", "Q1", "Q3"], ["ID", "Q1", "1"], ["ID", "Q1", "Q2c"], ["ID", "Total", "Grade"]]
)
def test_a_column_that_cannot_be_placed_is_refused(exam, headers):
    with pytest.raises(InputError):
        exam.grade(scores=exam.table([headers, [ADA, "7", "5"]]))


def test_a_workbook_with_a_tab_for_each_marker_maxima_and_a_wrong_total(exam):
    book = workbook(
        exam.home / "marks.xlsx",
        Alex=[["Final marks"], ["Name", "Q1a", "Q1b", "Total"], ["Max marks", 10, 5], ["Ada Example", 8, 2.5, 11.5]],
        Sam=[["Roll No", "Q2"], [101, 4], ["Average", 4]],
    )
    result = exam.grade(scores=book)
    assert [part["score"] for part in one(result, ADA)["parts"]] == [4, 2.5, 2, 2]
    assert "10.5" in notes(result) and "out of 10" in notes(result)


def test_a_maximum_that_fits_only_some_shuffled_papers_is_refused(tmp_path):
    exam = Class.built(tmp_path, f"{EXAM}shuffle: true\nspares: 6\n")
    for rows in ([["ID", "Q1 (10 marks)", "Q2 (6 marks)"]], [HEADERS, ["Max marks", 10, 6]]):
        with pytest.raises(InputError, match="some of the papers"):
            exam.grade(scores=exam.table([*rows, [ADA, 0, 6]]))
    assert scores(exam.grade(scores=exam.table([["ID", "Q1 /100", "Q2 /100"], [ADA, 50, 50]])))[ADA] == 8


def test_nobody_has_a_total_until_every_problem_is_scored(exam):
    result = exam.grade(scores=exam.table([["ID", "Q1"], [ADA, "7"], [BJORN, "4"]], "alex.csv"))
    assert statuses(result) == ["pending", "pending", "absent", "absent"]
    result = exam.grade(scores=exam.table([["ID", "Q2"], [ADA, "5"], [BJORN, "absent"]], "sam.csv"))
    assert scores(result)[ADA] == 12 and one(result, BJORN)["status"] == "pending" and "absent" in notes(result)
    assert [(row["student_id"], row["part"]) for row in read_rows(exam.marks / "review.csv") if row["why"]] == [
        (BJORN, "2")
    ]
    review(exam, score="3")
    assert scores(exam.grade())[BJORN] == 7


def test_a_blank_was_not_attempted_unless_its_column_is_unfinished(exam):
    rows = [[ADA, "7", "5"], [BJORN, "4", ""], [CHIDI, "3", ""], [DOLORES, "", ""]]
    assert statuses(exam.grade(scores=exam.table([HEADERS, *rows]))) == ["marked", "pending", "pending", "absent"]
    rows[1][2] = "1"
    result = exam.grade(scores=exam.table([HEADERS, *rows]))
    assert scores(result) == {ADA: 12, BJORN: 5, CHIDI: 3, DOLORES: None} and f"{CHIDI} (2a, 2b)" in notes(result)


def test_a_blank_waits_if_the_total_says_that_something_is_missing(exam):
    grid = exam.table([[*HEADERS, "Total"], [ADA, "7", "", "12"], [BJORN, "7.0E+00", "5", "12"]])
    assert statuses(exam.grade(scores=grid))[:2] == ["pending", "marked"]


def test_markers_who_disagree_leave_one_row_to_settle_and_an_old_sheet_undoes_nothing(exam):
    alex = exam.table([HEADERS, [ADA, "7", "5"], [BJORN, "4", "1"]], "alex.csv")
    sam = exam.table([[*HEADERS, "Marker"], [ADA, "8", "5", "Sam"], [BJORN, "4", "1", "Sam"]], "sam.csv")
    result = exam.grade(scores=[alex, sam])
    assert one(result, ADA)["parts"][0]["reason"] == "markers_disagree"
    assert scores(result)[ADA] is None and scores(result)[BJORN] == 5
    [row] = [row for row in read_rows(exam.marks / "review.csv") if row["why"]]
    assert (row["part"], row["section"], row["out_of"]) == ("1", "A", "10")
    assert all(word in row["why"] for word in ("alex.csv", "score 7", "Sam", "score 8"))
    review(exam, score="7,5")
    assert scores(exam.grade())[ADA] == scores(exam.grade(scores=[sam, alex]))[ADA] == 12.5


def test_the_review_sheet_leaves_out_what_grids_say_and_a_row_added_to_it_overrules_them(exam):
    grid = exam.table([HEADERS, [ADA, "7", "5"], [BJORN, "4", "1"]])
    exam.grade(scores=grid)
    assert read_rows(exam.marks / "review.csv") == []
    review(exam, {"student_id": ADA, "part": "1", "score": "9"}, {"student_id": BJORN, "part": "1a", "score": "5"})
    review(exam, *({"student_id": who, "part": part, "comment": "Neat."} for who, part in ((ADA, "2"), (BJORN, "2a"))))
    for result in (exam.grade(), exam.grade(scores=grid)):
        assert (scores(result)[ADA], scores(result)[BJORN]) == (14, 8)


def test_a_problem_and_its_parts_agree_if_they_add_up(exam):
    exam.grade(scores=exam.table([HEADERS, [ADA, "7", "5"], [BJORN, "7", "5"]], "alex.csv"))
    result = exam.grade(scores=exam.table([["ID", "1a", "1b"], [ADA, "5", "2"], [BJORN, "5", "3"]], "sam.csv"))
    assert [part["score"] for part in one(result, ADA)["parts"][:2]] == [5, 2]
    assert statuses(result)[:2] == ["marked", "pending"]


def test_marks_csv_can_be_given_back(exam, built, tmp_path):
    first = exam.grade(exam.sheet({ADA: exam.right(ADA), BJORN: exam.right(BJORN, _2a=7.3)}))
    again = built.copy(tmp_path / "again").grade(scores=exam.marks / "marks.csv")
    assert scores(again) == scores(first) and not again["notes"]


def test_the_last_state_of_the_sheets_decides_whatever_came_before(exam):
    random, sheets = Random(3), {}
    for _ in range(12):
        name = random.choice(["alex.csv", "sam.csv"])
        if name in sheets and random.random() < 0.25:
            del sheets[name]
            result = exam.grade(withdraw=exam.home / name)
        else:
            sheets[name] = {student: (random.choice([3, 7]), 2) for student in IDS}
            result = exam.grade(scores=exam.table([HEADERS, *([who, *own] for who, own in sheets[name].items())], name))
        for student in IDS:
            given = {sum(sheet[student]) for sheet in sheets.values()}
            expected = ["absent", "marked", "pending"][len(given)], given.pop() if len(given) == 1 else None
            assert (one(result, student)["status"], scores(result)[student]) == expected


def test_a_name_that_is_used_again_for_another_problem_gets_a_question(exam):
    exam.grade(scores=exam.table([["ID", "Q1"], [ADA, "7"]]))
    with pytest.raises(InputError, match="--correction"):
        exam.grade(scores=exam.table([["ID", "Q2"], [ADA, "5"]]))


def test_a_score_keeps_its_share_through_a_regrade_and_outlasts_answers_that_come_later(exam):
    grid = exam.table([HEADERS, [ADA, "7", "3"]], "grid.csv")
    exam.grade(scores=grid)
    assert scores(exam.grade(assignment=exam.changed("points: 10", "points: 5"), scores=grid))[ADA] == 6.5
    result = exam.grade(exam.sheet({ADA: exam.right(ADA)}))
    assert scores(result)[ADA] == 6.5 and "set aside" not in notes(result)
    assert scores(exam.grade(withdraw=grid))[ADA] == 11


def test_a_score_stands_beside_typed_answers_and_a_reading_outlasts_it(exam):
    exam.grade(exam.sheet({ADA: exam.right(ADA, _2b="see over")}))
    review(exam, reading=exam.right(ADA)["2b"])
    grid = exam.table([["ID", "2b"], [ADA, "1"]], "grid.csv")
    assert scores(exam.grade(scores=grid))[ADA] == 14
    assert scores(exam.grade(withdraw=grid))[ADA] == 16


def test_a_trial_records_nothing(exam):
    exam.grade(scores=exam.table([HEADERS, [ADA, "7", "3"]], "real.csv"))
    trial = exam.grade(scores=exam.table([HEADERS, [ADA, "1", "1"]], "trial.csv"), only=True)
    assert (scores(trial)[ADA], scores(exam.grade())[ADA]) == (2, 10)


def test_a_row_of_doubtful_owner_is_scored_once_that_is_settled(exam):
    result = exam.grade(scores=exam.table([["Name", "Q1", "Q2"], ["Ada", "7", "3"], ["Nobody Known", "1", "1"]]))
    assert one(result, ADA)["status"] == "pending" and "Nobody Known" in notes(result)
    review(exam, reading=ADA)
    assert scores(exam.grade())[ADA] == 10


def test_papers_without_names_are_scored_by_their_codes(tmp_path):
    exam = Class.built(tmp_path, EXAM, variants=2)
    code = exam.edition["variants"][1]["code"]
    [student] = exam.grade(scores=exam.table([["ID", "code", "Q1", "Q2"], ["77", code, "7", "3"]]))["students"]
    assert (student["id"], student["code"], student["score"]) == ("77", code, 10)


def test_blanks_in_a_choice_were_not_chosen(tmp_path):
    exam = Class.built(tmp_path, ANY_TWO)
    alex = exam.table([HEADERS, [ADA, "7", ""], [BJORN, "4", "5"], [CHIDI, "3", ""]], "alex.csv")
    result = exam.grade(scores=alex)
    assert statuses(result)[:3] == ["pending"] * 3 and "has a column for 3" in notes(result)
    result = exam.grade(scores=exam.table([["ID", "Q3"], [ADA, "9"], [BJORN, "10"]], "sam.csv"))
    assert scores(result) == {ADA: 16, BJORN: 15, CHIDI: 3, DOLORES: None}
    rows = [
        [row[name] for name in ("1 total", "2 total", "not_counted")] for row in read_rows(exam.marks / "marks.csv")
    ]
    assert rows[:2] == [["7", "", ""], ["4", "5", "1"]]


def test_a_place_in_a_choice_waits_for_the_sheet_of_the_students_section(tmp_path):
    exam = Class.built(tmp_path, ANY_TWO, IN_SECTIONS)
    everyone = exam.table([["ID", "Q3"], [ADA, 9], [BJORN, 6]], "third.csv")
    result = exam.grade(scores=[everyone, exam.table([HEADERS, [ADA, 7, ""]], "section-a.csv")])
    assert (scores(result)[ADA], one(result, BJORN)["status"]) == (16, "pending")
    assert scores(exam.grade(scores=exam.table([HEADERS, [BJORN, "", 5]], "section-b.csv")))[BJORN] == 11


def test_a_group_on_which_no_sheet_has_the_student_is_not_a_zero(tmp_path):
    exam = Class.built(tmp_path, EXAM + ANY_TWO.partition("problems:\n")[2])
    exam.grade(scores=exam.table([HEADERS, [ADA, 7, 3], [BJORN, 7, 3]], "part-a.csv"))
    rows = [["ID", "Q3", "Q4", "Q5"], [ADA, 1, "", 2]]
    result = exam.grade(scores=exam.table(rows, "part-b.csv"))
    assert (scores(result)[ADA], one(result, BJORN)["status"]) == (13, "pending")
    assert BJORN not in [row["student_id"] for row in read_rows(exam.marks / "to-resit.csv")]
    assert scores(exam.grade(scores=exam.table([*rows, [BJORN, "-", "-", "-"]], "part-b.csv")))[BJORN] == 10


def test_a_problem_that_was_chosen_waits_for_the_marker_of_each_part(tmp_path):
    exam = Class.built(tmp_path, ANY_TWO.replace("answer_any: 2", "answer_any: 1"))
    first = exam.table([["ID", "1a", "Q2", "Q3"], [ADA, 4, "", ""], [BJORN, 4, "", ""]], "alex.csv")
    result = exam.grade(scores=[first, exam.table([["ID", "1b"], [ADA, 5]], "sam.csv")])
    assert (scores(result)[ADA], one(result, BJORN)["status"]) == (9, "pending")


def test_a_grid_tells_who_passed_over_a_written_question_beside_their_answers(tmp_path):
    either = (
        "  - answer_any: 1\n    points: 10\n    from: [shaft-diameter-for-torque, {question: Why are shafts hollow}]\n"
    )
    exam = Class.built(tmp_path, f"title: Exam\nseed: tests\nproblems:\n{either}")
    result = exam.grade(exam.sheet({who: exam.right(who, _1b=7.3) for who in (ADA, BJORN, CHIDI)}))
    assert statuses(result)[:3] == ["pending"] * 3
    result = exam.grade(scores=exam.table([["ID", "Q2"], [ADA, 8], [BJORN, "-"]], "essays.csv"))
    assert scores(result) == {ADA: 8, BJORN: 5, CHIDI: 5, DOLORES: None}


def test_the_desk_has_the_scores(exam):
    exam.grade(scores=exam.table([HEADERS, [ADA, "7", "3"]]))
    with desk_of(exam) as (host, desk):
        assert totals(host, desk) == {ADA: 10}


@pytest.mark.parametrize(
    "rows",
    [
        [["Roll No", "Q1a (5 marks)", "Q1b (5 marks)"], [ADA, "4", "5"]],
        [["Roll No", "Q1a /5"], [ADA, "4"], [BJORN, "AB"]],
        [["Roll No", "1a [5M]"], [ADA, "4"]],
        [["Roll No", "1a out of 5"], [ADA, "4"]],
        [["Roll No", "1a", "1b"], [ADA, 4, 5], [BJORN, 2.5, 0], [CHIDI, 3, 3], [DOLORES, 5, 1], ["0105", 2, 2]],
        [HEADERS, [ADA, "7", "3"]],
    ],
)
def test_a_sheet_that_could_be_marks_or_answers_gets_a_question(exam, rows):
    with pytest.raises(InputError, match="--scores"):
        exam.grade(exam.table(rows))
    assert not (exam.folder / "record.sqlite").exists()
    assert one(exam.grade(scores=exam.table(rows)), ADA)["parts"][0]["reason"] == "lower_score_given"


def test_answers_need_no_question(exam):
    right = exam.right(ADA)
    form = exam.table([["ID", *(f"Q{label} (5 marks)" for label in right)], [ADA, *right.values()]], "form.csv")
    small = exam.table([["ID", "Answer 1a (5 marks)"], [BJORN, "4"]], "small.csv")
    result = exam.grade(form, small)
    assert scores(result)[ADA] == 16 and one(result, BJORN)["parts"][0]["typed"] == "4"


@pytest.mark.parametrize(
    "rows",
    [
        [["ID", "1a", "1b", "2a", "2b"], [ADA, 1, 2, 3, 3]],
        [["ID", "1a", "1b"], [ADA, 1, 2], [BJORN, 3, 4], [CHIDI, 5, 1], [DOLORES, 2, 2]],
        [["ID", "1a", "1b"], [ADA, 1, 2], [BJORN, 3, 4], [CHIDI, 5, 1], [DOLORES, 2, 2], [DOLORES, 110, 2]],
        [["ID", "1a Total diameter (m)"], [ADA, 1]],
        [["ID", "1a Diameter at point B"], [ADA, 1]],
        [["ID", "1a Diameter at 3 m"], [ADA, 1]],
        [["ID", "1a (10^2 mm)"], [ADA, 1]],
    ],
)
def test_an_ordinary_table_with_small_whole_answers_is_marked_as_it_always_was(exam, rows):
    assert one(exam.grade(exam.table(rows)), ADA)["parts"][0]["typed"].split()[0] == "1"


def test_a_few_marks_that_passed_for_answers_get_a_note_and_can_be_given_again(exam):
    table = exam.table([["ID", "1a", "1b", "2a", "2b"], [ADA, 4, 5, 2.5, 0]])
    assert "--scores" in notes(exam.grade(table))
    student = one(exam.grade(scores=table), ADA)
    assert student["score"] == 11.5 and not any(part["typed"] for part in student["parts"])


def test_a_review_row_scores_a_whole_problem(exam):
    exam.grade(exam.sheet({ADA: exam.right(ADA, _1b="see over"), BJORN: exam.right(BJORN)}))
    review(exam, {"student_id": ADA, "part": "1", "score": "6", "comment": "Units."})
    student = one(exam.grade(), ADA)
    assert student["score"] == 12 and [part["comment"] for part in student["parts"][:2]] == ["Units.", ""]
    # The parts' rows now show 3 each, which is no reason to pass this over.
    review(exam, {"student_id": ADA, "part": "Q1", "score": "3"})
    assert scores(exam.grade())[ADA] == scores(exam.grade())[ADA] == 9
    for row in ({"part": "1", "score": "11"}, {"part": "3", "score": "1"}, {"part": "1", "reading": "5"}):
        kept = (exam.marks / "review.csv").read_bytes()
        review(exam, {"student_id": BJORN, **row})
        with pytest.raises(InputError, match=r"review\.csv, line"):
            exam.grade()
        (exam.marks / "review.csv").write_bytes(kept)


def points_by_problem(result):
    return {
        (student["id"], part["problem"], part["name"]): part["score"]
        for student in result["students"]
        for part in student["parts"]
    }


@pytest.mark.parametrize(
    "text",
    [EXAM, ANY_TWO, ANY_TWO.replace("answer_any", "pick"), EXAM.replace("points: 10", "id: q2, points: 10")],
    ids=["plain", "choice", "pool", "id like a number"],
)
def test_marks_csv_of_shuffled_papers_can_be_given_back(text, tmp_path):
    exam = Class.built(tmp_path / "first", text + "shuffle: true\n", IN_SECTIONS)
    again = exam.copy(tmp_path / "again")
    first = exam.grade(exam.sheet({who: exam.right(who, _1a=7.3) for who in IDS}))
    assert len({student["parts"][0]["problem"] for student in first["students"]}) > 1
    second = again.grade(scores=exam.marks / "marks.csv")
    assert (points_by_problem(second), scores(second), second["notes"]) == (points_by_problem(first), scores(first), [])
    for row in read_rows(exam.marks / "marks.csv"):
        assert all(f"{problem} total" in row for problem in row.get("not_counted", "").split())


def test_a_marker_heads_a_column_with_a_problems_id(tmp_path):
    exam = Class.built(tmp_path, EXAM + "shuffle: true\n", IN_SECTIONS)
    headers = ["ID", "Shaft diameter for torque", "overhang-beam-point-loads reaction_1", "Total"]
    result = exam.grade(scores=exam.table([headers, *([who, 8, 1, 9] for who in IDS)], "alex.csv"))
    assert statuses(result) == ["pending"] * 4 and "add up" not in notes(result)
    rest = exam.table([["ID", "overhang-beam-point-loads reaction_2"], *([who, 3] for who in IDS)], "sam.csv")
    found = points_by_problem(exam.grade(scores=rest))
    assert [score for _, score in sorted(found.items())] == [1, 3, 4, 4] * 4


def test_points_for_a_problem_that_the_student_was_not_dealt_are_refused(tmp_path):
    exam = Class.built(tmp_path, ANY_TWO.replace("answer_any", "pick"), IN_SECTIONS)
    problems = ["shaft-diameter-for-torque", "overhang-beam-point-loads", "power-torque-speed"]
    with pytest.raises(InputError, match="paper has no"):
        exam.grade(scores=exam.table([["ID", *problems], [ADA, 1, 2, 3]]))


def test_a_pending_student_in_marks_csv_is_not_given_nothing(exam, built, tmp_path):
    first = exam.grade(exam.sheet({who: exam.right(who, **{"_2a": "?!"} if who == ADA else {}) for who in IDS}))
    again = built.copy(tmp_path / "again").grade(scores=exam.marks / "marks.csv")
    assert statuses(again) == statuses(first) == ["pending", "marked", "marked", "marked"]


def test_a_number_and_an_id_that_score_one_problem_differently_are_a_conflict(exam):
    rows = [["ID", "Q1", "shaft-diameter-for-torque", "Q2"], [ADA, 7, 8, 1], [BJORN, 7, 7, 1]]
    result = exam.grade(scores=exam.table(rows))
    assert (statuses(result)[0], scores(result)[BJORN]) == ("pending", 8)


@pytest.mark.parametrize("name", ["section", "total", "id", "marker"])
def test_a_usual_heading_keeps_its_meaning_though_a_problem_has_it_for_an_id(name, tmp_path):
    exam = Class.built(tmp_path, EXAM.replace("points: 10", f"id: {name}, points: 10"), IN_SECTIONS)
    result = exam.grade(
        scores=exam.table([["ID", "Section", "Q2", "Total", "Marker"], [ADA, 1, 5, 5, "Sam"]], "sam.csv")
    )
    assert statuses(result)[0] == "pending"
    result = exam.grade(scores=exam.table([["ID", "Total", f"{name} total"], [ADA, 7, 7]], "alex.csv"))
    assert scores(result)[ADA] == 12 and "add up" not in notes(result)
