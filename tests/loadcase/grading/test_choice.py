"""Exams that give a choice, from the answers to the gradebook."""

import html
import re
from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

import loadcase
from loadcase.folders import read_edition
from support.choosing import ANY_FOUR, answering, beam, exam, group
from support.classes import ADA, BJORN, CHIDI, DOLORES, IDS, NAMES, Class, notes, one, read_rows, scores, write_table
from support.commands import page_texts
from support.coursework import words
from support.desks import aliases, desk_of, totals
from support.scans import ScannedClass

WRONG, UNREADABLE = "1e9", "see overleaf"


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    return Class.built(tmp_path_factory.mktemp("any-four"), ANY_FOUR)


@pytest.fixture
def quiz(issued, tmp_path):
    return issued.copy(tmp_path)


def canvas(quiz, students, points):
    rows = [[name, place, number, ""] for place, (number, name) in enumerate(students, 900)]
    headers = [["Student", "ID", "SIS User ID", "Quiz (7)"], ["    Points Possible", "", "", points]]
    return quiz.table(headers + rows, "canvas.csv")


def gradebook(quiz):
    rows = read_rows(quiz.marks / "gradebook-canvas.csv")
    return {row["SIS User ID"]: float(row["Quiz (7)"]) for row in rows if row["SIS User ID"]}


def report(quiz):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", (quiz.marks / "report.html").read_text("utf-8"))).split())


def test_any_four_of_six(quiz):
    answers = {
        ADA: answering(quiz, ADA, (1, 2, 5, 6)),
        BJORN: quiz.right(BJORN, _1a=WRONG, _1b=WRONG, _2b=WRONG, _3b=WRONG),
        CHIDI: answering(quiz, CHIDI, (5,)),
    }
    result = quiz.grade(quiz.sheet(answers), gradebook=canvas(quiz, zip(IDS, NAMES, strict=True), 40))
    assert scores(result) == {ADA: 40, BJORN: 35, CHIDI: 10, DOLORES: None}
    assert {student["max_score"] for student in result["students"]} == {40}
    assert gradebook(quiz) == {ADA: 40, BJORN: 35, CHIDI: 10} and "Nobody" not in notes(result)
    # Of the two who chose the first problem, one earned all of it and one none. Chidi's blank is no attempt.
    assert re.search(r" a 2 of 3 1 50% .* d 1 of 3 1 100% .* 1a [^%]* 50% too little variation 1 0 1 0 ", report(quiz))
    assert scores(quiz.grade(quiz.marks / "answers.csv", only=True)) == scores(result)


def test_a_regrade_changes_which_count_and_shows_who_moves(quiz):
    quiz.grade(quiz.sheet({ADA: quiz.right(ADA, _1a=WRONG), BJORN: answering(quiz, BJORN, (1, 2, 3))}))
    result = quiz.grade(assignment=quiz.changed("heading: Part B", "keeps: first"))
    assert [(move["id"], move["before"], move["after"]) for move in result["moves"]] == [(ADA, 40, 35)]
    result = quiz.grade(assignment=quiz.changed("answer_any: 4", "answer_any: 3"))
    assert (one(result, BJORN)["score"], one(result, BJORN)["max_score"]) == (30, 30)


def test_papers_that_said_any_four_in_their_instructions_can_be_regraded_as_a_group(tmp_path):
    quiz = Class.built(tmp_path, exam(*(f"  - {beam(name, 'points: 10')}\n" for name in "abcdef")))
    assert one(quiz.grade(quiz.sheet({ADA: answering(quiz, ADA, (2, 3, 4, 6))})), ADA)["max_score"] == 60
    (tmp_path / "quiz.yaml").write_text(ANY_FOUR, encoding="utf-8")
    marked = one(quiz.grade(assignment=tmp_path / "quiz.yaml"), ADA)
    assert (marked["score"], marked["max_score"]) == (40, 40)


def test_a_sheet_that_was_left_out_does_not_pass_for_a_choice(quiz):
    assert "nobody chose 'd', 'e', 'f'" in notes(quiz.grade(quiz.sheet({ADA: answering(quiz, ADA, (1, 2, 3))})))


def test_a_total_waits_for_a_markers_sheet_that_could_change_it(quiz):
    rows = [
        ["student_id", *(f"Q{number}" for number in range(1, 6))],
        [ADA, 10, 10, "", 10, 10],
        [BJORN, 3, 9, 8, 7, ""],
    ]
    result = quiz.grade(scores=quiz.table(rows, "first.csv"))
    assert (scores(result)[ADA], one(result, BJORN)["status"]) == (40, "pending")
    assert read_rows(quiz.marks / "marks.csv")[0]["not_counted"] == ""
    result = quiz.grade(scores=quiz.table([["student_id", "Q6"], [BJORN, 6]], "second.csv"))
    assert (scores(result)[ADA], scores(result)[BJORN]) == (40, 30)
    row = read_rows(quiz.marks / "marks.csv")[1]
    assert [row[f"{number} total"] for number in range(1, 7)] == ["3", "9", "8", "7", "", "6"] and row[
        "not_counted"
    ] == "1"


def test_feedback_says_which_problems_count(quiz):
    answers = answering(quiz, ADA, (1, 2, 3, 4, 5), _2a=WRONG, _2b=UNREADABLE)
    quiz.grade(quiz.sheet({ADA: answers}), feedback=True, engine="typst")
    text = " ".join(page_texts(next((quiz.marks / "feedback").iterdir())))
    assert "You scored 40 out of 40" in text and "Counted: 1, 3, 4, 5. Answered, but not counted: 2." in text
    assert "Problem 6 Not chosen" in text and "No answer" not in text


def every_total(typed, points):
    """Each (share, score, most) that the rules allow: problem 1, the best three of 2 to 6, and the first of 7 and 8."""
    worth = {number: points[f"{number}a"] + points[f"{number}b"] for number in range(1, 9)}
    earned = {
        number: sum(points[f"{number}{part}"] * typed.get(f"{number}{part}", 0) for part in "ab") for number in worth
    }
    tried = [number for number in worth if f"{number}a" in typed or f"{number}b" in typed]
    blank = sorted(set(worth) - set(tried), key=worth.get, reverse=True)
    chosen = [number for number in tried if 2 <= number <= 6]
    chosen += [number for number in blank if 2 <= number <= 6][: max(3 - len(chosen), 0)]
    for three in combinations(chosen, 3):
        numbers = [1, *three, next(number for number in tried + blank if number > 6)]
        score, most = (sum(each[number] for number in numbers) for each in (earned, worth))
        yield Fraction(score, most), score, most


@pytest.mark.parametrize("seed", [1, 2])
def test_a_class_agrees_with_brute_force_through_to_the_gradebook(tmp_path, seed):
    chance, students = Random(seed), [(f"{2000 + number}", f"Sample Student {number}") for number in range(60)]
    text = exam(f"  - {beam('one', 'points: 10')}\n", group(3, "abcde"), group(1, "xy", "keeps: first"))
    quiz = Class.built(tmp_path, text, "student_id,name\n" + "".join(f"{who},{name}\n" for who, name in students))
    outcomes, answers = {}, {}
    for who, _ in students:
        key, tried = quiz.right(who), {1, *(number for number in range(2, 9) if chance.random() < 0.7)}
        asked = [label for label in key if int(label[0]) in tried and (label == "1a" or chance.random() < 0.9)]
        outcomes[who] = {label: chance.choices([1, 0, "?"], [28, 10, 2])[0] for label in asked}
        # A wrong answer is another each time, as one that is repeated could follow from the first.
        texts = {label: {1: key[label], 0: f"{chance.uniform(1, 9):.2f}e7", "?": UNREADABLE} for label in asked}
        answers[who] = {label: texts[label][outcome] for label, outcome in outcomes[who].items()}
    export, points = canvas(quiz, students, 100), dict.fromkeys(key, 5)

    def check(result):
        expected = {}
        for who, own in outcomes.items():
            waiting, marked = [label for label in own if own[label] == "?"], one(result, who)
            ways = [own | dict(zip(waiting, way, strict=True)) for way in product((0, 1), repeat=len(waiting))]
            shares = {max(every_total(way, points))[0] for way in ways}
            assert marked["status"] == "pending" if len(shares) > 1 else waiting or marked["status"] == "marked"
            if marked["status"] == "marked":
                expected[who] = 100 * float(*shares)
                assert (*shares, marked["score"], marked["max_score"]) in set(every_total(ways[0], points))
        assert gradebook(quiz) == pytest.approx(expected, abs=0.006)
        sheet = {
            row["student_id"]: float(row["percent"]) for row in read_rows(quiz.marks / "marks.csv") if row["score"]
        }
        assert sheet == pytest.approx(expected, abs=0.06)
        return len(expected)

    assert 20 < check(quiz.grade(quiz.sheet(answers), gradebook=export)) < 55
    quiz.changed("reaction_2], id: b", "{reaction_2: {dropped: true}}], id: b")
    quiz.changed("reaction_2], id: x", "{reaction_2: {dropped: true}}], id: x")
    points |= {"3b": 0, "7b": 0, "5a": 0, "5b": 0}
    check(quiz.grade(assignment=quiz.changed("id: d}", "id: d, dropped: true}"), gradebook=export))
    while any(row["why"] for row in read_rows(quiz.marks / "review.csv")):
        rows = read_rows(quiz.marks / "review.csv")
        for row in (row for row in rows if row["why"]):
            outcomes[row["student_id"]][row["part"]] = share = chance.randint(0, 1)
            row["score"] = str(5 * share)
        write_table(quiz.marks / "review.csv", [list(rows[0]), *(row.values() for row in rows)])
        marked = check(quiz.grade(gradebook=export))
    assert marked == 60


def test_the_desk_offers_method_marks_only_where_they_could_count(quiz):
    quiz.grade(quiz.sheet({ADA: answering(quiz, ADA, (1, 2, 3, 4, 5), _4a=WRONG, _5a=WRONG)}))
    with desk_of(quiz) as (host, desk):
        assert re.findall(r"Problem (\d) \w 0 to mark ?, and (\d)", words(host.get(desk))) == [("4", "1"), ("5", "1")]
        page = host.get(f"{desk}/problems/e/scripts/{aliases(host, desk)[ADA]}")
        assert "not in their total" in words(page) and totals(host, desk) == {ADA: 35}
        host.save(page, {"5a.score": "3"})
        assert totals(host, desk) == {ADA: 38} and "Did not choose" in words(host.get(f"{desk}/problems/f"))
    quiz.grade(assignment=quiz.changed("heading: Part B", "keeps: first"))
    quiz.grade(quiz.sheet({BJORN: quiz.right(BJORN, _6a=WRONG)}, "more.csv"))
    with desk_of(quiz) as (host, desk):
        assert re.findall(r"Problem (\d) \w 0 to mark ?, and (\d)", words(host.get(desk))) == [("4", "1")]


def test_a_blank_problem_on_a_scan_needs_no_review_and_a_written_one_does(tmp_path):
    sketch = beam("b", "hand_marked: [{name: sketch, ask: Draw the diagrams., grids: true, points: 4}]")
    text = exam(group(1, ["a", sketch, "{question: Say why shafts fail., id: essay}"]))
    quiz = ScannedClass.built(tmp_path, text, pdf=True, engine="typst")
    papers = {who: quiz.blank(who).fill({"1a": quiz.answers(who)["1a"]}) for who in (ADA, BJORN)}
    papers[BJORN].work(2)
    result = quiz.grade(quiz.scan([page for paper in papers.values() for page in paper.pages]))
    assert (one(result, ADA)["score"], one(result, ADA)["max_score"]) == (5, 10)
    assert [(row["student_id"], row["part"]) for row in quiz.rows() if "Spot" not in row["why"]] == [(BJORN, "3a")]
    with desk_of(quiz) as (host, desk):
        # Björn's working for the second problem may earn marks, though its boxes are empty.
        counts = re.findall(r"Problem \d \w+ (\d) to mark(?: ?, and (\d))?", words(host.get(desk)))
        assert counts == [("0", "2"), ("0", "1"), ("1", "")]


@pytest.mark.parametrize("to", ["moodle", "canvas", "qti21"])
def test_an_export_says_that_it_cannot_offer_a_choice_and_keeps_the_total(quiz, to):
    out = quiz.home / to
    made = loadcase.export(quiz.home / "quiz.yaml", out, to=to, variants=2)
    assert sum("'answer_any'" in limit for limit in made["limits"]) == 1
    assert {label[0] for label in read_edition(out).labels} == set("1234")
    with pytest.raises(loadcase.InputError, match="'answer_any' has changed"):
        loadcase.export(quiz.changed("answer_any: 4", "answer_any: 3"), out, to=to, variants=2)


def test_a_wrong_plain_choice_is_not_offered_for_method_marks(tmp_path):
    question = "  - {question: Pick one., choices: [this, that], answer: this}\n"
    quiz = Class.built(tmp_path, exam(f"  - {beam('beam')}\n", question))
    quiz.grade(quiz.sheet({ADA: quiz.right(ADA, _1a=WRONG, _2a="that")}))
    with desk_of(quiz) as (host, desk):
        assert re.findall(r"Problem (\d) \w+ 0 to mark ?, and", words(host.get(desk))) == ["1"]
