"""Make-ups and resits, from the sheet of those who need one to the gradebook."""

import re
import shutil
from itertools import product

import openpyxl
import pytest

import loadcase
from loadcase import InputError
from support.classes import ADA, BJORN, CHIDI, DOLORES, IDS, QUIZ, ROSTER, Class, notes, one, read_rows, scores
from support.commands import ROOT, page_texts, run, snapshot
from support.desks import IN_SECTIONS, desk_of, send, totals, when_read
from support.scans import ScannedClass, states

FINAL = f"""{QUIZ}date: 3 May 2031
pass_mark: 50%
sittings:
  resit: {{title: Summer resit, date: 2031-08-20, counts: capped}}
  again: {{counts: best}}
"""


def answers(exam, code, right):
    """A row for the holder of this code, with so many of the four parts right."""
    [student] = [student["id"] for student in exam.edition["students"] if code in student["codes"]]
    return [student, code, *(text if at < right else "-" for at, text in enumerate(exam.right(code).values()))]


def sheet(exam, name, rights, *, coded=True):
    """`rights` is by student, for their latest paper."""
    rows = [
        ["student_id", "code", "1a", "1b", "2a", "2b"],
        *(answers(exam, exam.code(who), n) for who, n in rights.items()),
    ]
    return exam.table(rows if coded else [[row[0], *row[2:]] for row in rows], name)


def add_sitting(exam, name, who=None, **options):
    roster = exam.table([["id"], *([one] for one in who)], "sitting.csv") if who else exam.marks / "to-resit.csv"
    return loadcase.build(exam.home / "quiz.yaml", exam.folder, roster=roster, sitting=name, **{"pdf": False} | options)


def numbers(exam, sitting):
    variants = [variant for variant in exam.edition["variants"] if variant.get("sitting", "") == sitting]
    return {
        (problem["template"], *(given["value"] for given in problem["givens"] if given["name"] != "material"))
        for variant in variants
        for problem in variant["problems"]
    }


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    """Ada passed, Björn is on the pass mark, Chidi failed and Dolores was absent. Those two have a resit."""
    exam = ScannedClass.built(tmp_path_factory.mktemp("final"), FINAL, IN_SECTIONS, pdf=True, engine="typst")
    exam.grade(sheet(exam, "first.csv", {ADA: 4, BJORN: 2, CHIDI: 1}, coded=False))
    before = snapshot(exam.folder)
    arguments = "quiz.yaml", "--roster", "quiz/marks/to-resit.csv", "--out", "quiz", "--engine", "typst"
    said = run("build", *arguments, "--sitting", "resit", cwd=exam.home).stdout
    return exam, before, said


@pytest.fixture
def exam(printed, tmp_path):
    return printed[0].copy(tmp_path)


def test_a_resit_has_its_own_papers_title_date_and_numbers(printed):
    exam, before, said = printed
    after, own = snapshot(exam.folder), exam.folder / "sittings" / "resit"
    assert {name for name in before if before[name] != after[name]} == {"edition.json", "key.csv", "fairness.html"}
    assert "Summer resit: 2 papers" in said and "sittings/resit/print.pdf" in said
    text = " ".join(page_texts(own / "print.pdf"))
    assert set(re.findall(r"\((\d{4})\)", text)) == {CHIDI, DOLORES}
    assert "Summer resit" in text and "2031-08-20" in text and "3 May" not in text
    rows = read_rows(own / "responses.csv")
    assert [(row["student_id"], row["section"], row["code"]) for row in rows] == [
        (CHIDI, "A", exam.code(CHIDI)),
        (DOLORES, "B", exam.code(DOLORES)),
    ]
    assert len(list(own.glob("solutions/*.pdf"))) == 2 and len(list(exam.folder.glob("solutions/*.pdf"))) == 4
    assert all((exam.folder / row["attachment"]).exists() for row in read_rows(own / "mail-merge.csv"))
    assert len(numbers(exam, "resit")) == 4 and numbers(exam, "resit").isdisjoint(numbers(exam, ""))
    assert "No problem has the same numbers" in after["fairness.html"].decode()


def test_building_either_sitting_again_changes_no_paper_and_takes_newcomers(exam):
    issued = exam.edition["variants"]
    assert add_sitting(exam, "Resit", [CHIDI, DOLORES, BJORN, "0199"])["new"] == 2
    (exam.home / "roster.csv").write_text(f"{IN_SECTIONS}0105,Eve Late,,A\n", encoding="utf-8")
    again = loadcase.build(exam.home / "quiz.yaml", exam.folder, roster=exam.home / "roster.csv", pdf=False)
    assert (again["papers"], again["new"]) == (5, 1) and not any("0199" in note for note in again["notes"])
    assert exam.edition["variants"][: len(issued)] == issued and list(exam.edition["sittings"]) == ["resit"]
    assert one(exam.grade(), "0199")["status"] == "absent"


def test_a_capped_resit_reaches_the_marks_the_feedback_and_the_gradebook(exam):
    assert scores(exam.grade()) == {ADA: 4, BJORN: 2, CHIDI: 1, DOLORES: None}
    export = exam.table(
        [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"],
            *([f"S {who}", n, who, "", ""] for n, who in enumerate(IDS, 7)),
        ],
        "canvas.csv",
    )
    resit = sheet(exam, "resit.csv", {CHIDI: 4, DOLORES: 1})
    result = exam.grade(resit, gradebook=export, feedback=True, sitting="resit", engine="typst")
    assert scores(result) == {ADA: 4, BJORN: 2, CHIDI: 2, DOLORES: 1}
    assert [(move["id"], move["change"]) for move in result["moves"]] == [(CHIDI, 1)]
    grades = {row["SIS User ID"]: row["Quiz"] for row in read_rows(exam.marks / "gradebook-canvas.csv")}
    assert [float(grades[who]) for who in IDS] == [4, 2, 2, 1]
    rows = [
        [row[name] for name in ("sitting", "sitting first", "sitting resit")]
        for row in read_rows(exam.marks / "marks.csv")
    ]
    assert rows == [["first", "4", ""], ["first", "2", ""], ["resit", "1", "4"], ["resit", "absent", "1"]]
    assert [row["score"] for row in read_rows(exam.marks / "sittings/resit/marks.csv")] == ["4", "1"]
    assert [row["student_id"] for row in read_rows(exam.marks / "to-resit.csv")] == [DOLORES]
    first, _ = sorted(exam.marks.glob("feedback/*.pdf"))
    assert re.search("Summer resit.*4 out of 4.*counts as 2", page_texts(first)[0])
    lifted = exam.grade(assignment=exam.changed("counts: capped", "counts: capped, cap: 75%"))
    assert [(move["id"], move["after"]) for move in lifted["moves"]] == [(CHIDI, 3)] and "release" not in notes(lifted)


@pytest.mark.parametrize("counts", ["best", "latest", "capped"])
def test_every_pair_of_results_combines_by_its_rule(tmp_path, counts):
    """None is an absence, and "?" an answer that waits for a person."""
    pairs = dict(zip(map(str, range(200, 300)), product([None, "?", 1, 3], [None, "?", 1, 2, 4]), strict=False))
    assignment = f"{QUIZ}pass_mark: 50%\nsittings: {{resit: {{counts: {counts}}}}}\n"
    exam = Class.built(tmp_path, assignment, "\n".join(["id", *pairs]))
    add_sitting(exam, "resit", pairs)
    rows = [
        [student["id"], code, "see over", "", "", ""] if right == "?" else answers(exam, code, right)
        for student in exam.edition["students"]
        for code, right in zip(student["codes"], pairs[student["id"]], strict=True)
        if right
    ]
    result = exam.grade(exam.table([["student_id", "code", "1a", "1b", "2a", "2b"], *rows]))
    for who, (first, second) in pairs.items():
        second = min(second, 2) if counts == "capped" and second not in (None, "?") else second
        sat = [right for right in (first, second) if right][-1 if counts == "latest" else 0 :]
        expected = ("pending", None) if "?" in sat else ("marked", max(sat)) if sat else ("absent", None)
        assert (one(result, who)["status"], scores(result)[who]) == expected, (first, second)


@pytest.mark.parametrize(("repeats", "score"), [("best", 3), ("last", 1), ("first", 3)])
@pytest.mark.parametrize("by", ["make_up", "sitting"])
def test_one_who_sits_both_is_counted_as_repeats_says(tmp_path, repeats, score, by):
    exam = Class.built(tmp_path, f"{QUIZ}repeats: {repeats}\n" + f"make_up: ['{ADA}']\n" * (by == "make_up"))
    if by == "sitting":
        add_sitting(exam, "make-up", [ADA])
    headers, codes = ["student_id", "code", "1a", "1b", "2a", "2b"], exam.edition["students"][0]["codes"]
    files = [exam.table([headers, answers(exam, code, n)], f"{n}.csv") for code, n in zip(codes, (3, 1), strict=True)]
    assert scores(exam.grade(*reversed(files)))[ADA] == score


def test_attainment_takes_the_sitting_that_counts(tmp_path):
    exam = Class.built(tmp_path, QUIZ.replace("points: 2", "points: 2\n    outcomes: [CO1]"))
    exam.grade(sheet(exam, "first.csv", {ADA: 1, BJORN: 1}))
    add_sitting(exam, "resit", [ADA, CHIDI])
    exam.grade(sheet(exam, "resit.csv", {ADA: 4, CHIDI: 4}))
    [outcome] = loadcase.attainment(exam.folder)["outcomes"]
    assert (outcome["reached"], outcome["students"]) == (2, 3)


def test_make_ups_have_a_file_of_their_own(tmp_path):
    exam = Class.built(tmp_path, f"{QUIZ}make_up: ['{ADA}']\n", pdf=True, engine="typst")
    assert set(re.findall(r"Variant (\w{6})", " ".join(page_texts(exam.folder / "make-ups.pdf")))) == {exam.code(ADA)}


def test_rows_without_codes_are_never_guessed_at(exam):
    resit = sheet(exam, "resit.csv", {CHIDI: 2, DOLORES: 1}, coded=False)
    with pytest.raises(InputError, match="--sitting first or --sitting resit"):
        exam.grade(resit)
    exam.grade(resit, sitting="first")
    result = exam.grade(resit, sitting="resit")
    assert scores(result) == {ADA: 4, BJORN: 2, CHIDI: 2, DOLORES: 1}
    assert [sat["status"] for sat in one(result, DOLORES)["sittings"]] == ["absent", "marked"]
    assert scores(exam.grade(resit, exam.home / "first.csv")) == scores(result)
    with pytest.raises(InputError, match=f"{ADA} has no paper"):
        exam.grade(sheet(exam, "stray.csv", {ADA: 1}, coded=False), sitting="resit")
    with pytest.raises(InputError, match="first, resit"):
        exam.grade(sitting="rest")


def test_the_sheet_of_the_class_may_be_corrected_or_grow_by_a_make_up(exam):
    rows = [list(row.values()) for row in read_rows(exam.home / "first.csv")]
    headers, code = ["student_id", "1a", "1b", "2a", "2b"], exam.edition["students"][2]["codes"][0]
    rows[2] = [CHIDI, *answers(exam, code, 3)[2:]]
    assert scores(exam.grade(exam.table([headers, *rows], "first.csv")))[CHIDI] == 3
    grown = exam.table([headers, *rows, [DOLORES, *answers(exam, exam.code(DOLORES), 1)[2:]]], "first.csv")
    with pytest.raises(InputError, match="line 5: which sitting"):
        exam.grade(grown)
    assert scores(exam.grade(grown, sitting="resit")) == {ADA: 4, BJORN: 2, CHIDI: 3, DOLORES: 1}


def test_a_resit_sheet_may_take_the_name_of_the_first(exam):
    assert scores(exam.grade(sheet(exam, "first.csv", {CHIDI: 2}))) == {ADA: 4, BJORN: 2, CHIDI: 2, DOLORES: None}


def test_scores_and_review_rows_go_to_their_sitting(exam):
    grid = exam.table([["Roll No", "Q1", "Q2"], [CHIDI, "1", "0.5"], [DOLORES, "2", "2"]], "grid.csv")
    assert scores(exam.grade(scores=grid, sitting="resit")) == {ADA: 4, BJORN: 2, CHIDI: 1.5, DOLORES: 2}
    headers, first = (
        ["student_id", "code", "part", "reading", "score", "comment"],
        exam.edition["students"][2]["codes"][0],
    )
    with pytest.raises(InputError, match=first):
        exam.grade(exam.table([headers, [CHIDI, "", "2", "", "2", ""]], "appeal.csv"))
    result = exam.grade(exam.table([headers, [CHIDI, first, "2", "", "2", ""]], "appeal.csv"))
    assert (scores(result)[CHIDI], one(result, CHIDI)["sitting"]) == (3, "first") and "set aside" not in notes(result)


def test_scans_of_two_sittings_in_one_file_and_the_desk_of_each(exam):
    # Papers are in the order of their students: Dolores's first is the fifth, and her resit the sixth.
    first_code, resit_code = exam.edition["students"][3]["codes"]
    papers = (
        exam.blank(4).fill(exam.answers(first_code, _1a="", _1b="", _2a="")),
        exam.blank(5).fill(exam.answers(resit_code)),
    )
    result = exam.grade(exam.scan([page for paper in papers for page in paper.pages]))
    assert set(states(result)) == {"used"} and {row["section"] for row in read_rows(exam.marks / "pages.csv")} == {"B"}
    if rows := exam.rows():
        result = exam.decide(*(exam.answers(row["code"])[row["part"]] for row in rows))
    assert [sat["score"] for sat in one(result, DOLORES)["sittings"]] == [1, 4] and scores(result)[DOLORES] == 2
    with desk_of(exam, sitting="resit") as (host, desk):
        send(host, desk, "typed.csv", sheet(exam, "typed.csv", {CHIDI: 3}, coded=False).read_bytes())
        assert "Summer resit" in when_read(host, desk).text
        assert totals(host, desk) == {CHIDI: 3, DOLORES: 4}
    with desk_of(exam) as (host, desk):
        assert totals(host, desk) == {ADA: 4, BJORN: 2, CHIDI: 1, DOLORES: 1}
    assert [(move["id"], move["after"]) for move in exam.grade()["moves"]] == [(CHIDI, 2)]


def test_a_scanned_resit_is_checked_on_its_own_paper_and_shows_its_cap(exam):
    code = exam.code(DOLORES)
    result = exam.grade(exam.scan(exam.blank(5).fill(exam.answers(code)).pages), feedback=True, engine="typst")
    assert scores(result)[DOLORES] == 2
    [printed] = exam.marks.glob(f"feedback/{DOLORES}*")
    assert "4 out of 4, capped at 2" in page_texts(printed)[0]
    exam.grade(scores=exam.table([["id", "Q1", "Q2"], [DOLORES, 0, 1]], "may.csv"), sitting="first")
    rows = openpyxl.load_workbook(exam.marks / "review.xlsx").active.iter_rows(min_row=2, values_only=True)
    assert [row[2] for row in rows if row[0] == DOLORES] == [code]


def test_a_third_sitting_follows_a_resit(exam):
    exam.grade(sheet(exam, "resit.csv", {CHIDI: 1, DOLORES: 3}))
    assert add_sitting(exam, "again", pdf=True, engine="typst")["notes"] == []
    assert [row["student_id"] for row in read_rows(exam.folder / "sittings/again/responses.csv")] == [CHIDI]
    result = exam.grade(sheet(exam, "again.csv", {CHIDI: 3}))
    assert [sat["score"] for sat in one(result, CHIDI)["sittings"]] == [1, 1, 3]
    assert scores(result) == {ADA: 4, BJORN: 2, CHIDI: 3, DOLORES: 2}


def test_anyone_may_sit_a_spare_paper_of_the_resit(tmp_path):
    exam = Class.built(tmp_path, f"{QUIZ}spares: 1\n")
    add_sitting(exam, "resit", [BJORN])
    code = read_rows(exam.folder / "sittings/resit/responses.csv")[-1]["code"]
    result = exam.grade(exam.table([["id", "code", *exam.right(code)], ["101", code, *exam.right(code).values()]]))
    assert [student["id"] for student in result["students"]] == IDS
    assert (scores(result)[ADA], one(result, ADA)["sitting"]) == (4, "resit")


def test_a_sitting_is_printed_with_the_points_of_a_regrade_and_a_file_may_give_its_title(tmp_path):
    exam = Class.built(tmp_path)
    exam.grade(sheet(exam, "first.csv", {ADA: 4}), assignment=exam.changed("points: 2", "points: 7"))
    exam.changed("title: Quiz", "title: Second chance")
    assert not [note for note in add_sitting(exam, "late", engine="typst", pdf=True)["notes"] if "rules" in note]
    assert re.search(r"Second chance.*7 points", page_texts(exam.folder / "sittings/late/print.pdf")[0])
    assert exam.edition["title"] == "Quiz"


@pytest.mark.parametrize(
    ("options", "change", "said"),
    [
        ({"name": "resitt"}, "", "Did you mean"),
        ({"name": "resit", "reissue": True}, "", "--reissue"),
        ({"name": "resit"}, "shuffle: true\n", "same problems"),
    ],
)
def test_a_sitting_that_is_refused_changes_nothing(exam, options, change, said):
    exam.changed("pass_mark", f"{change}pass_mark")
    before = snapshot(exam.folder)
    with pytest.raises(InputError, match=said):
        add_sitting(exam, **options)
    assert snapshot(exam.folder) == before


@pytest.mark.parametrize("name", ["../out", "a/b", "", ".", "x" * 41])
def test_a_name_that_is_no_folder_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="cannot name a sitting"):
        add_sitting(Class.built(tmp_path), name, [ADA])


def test_a_reissue_archives_every_sitting(exam):
    loadcase.build(exam.home / "quiz.yaml", exam.folder, roster=exam.home / "roster.csv", pdf=False, reissue=True)
    assert (exam.folder / "archive/1/sittings/resit/print.pdf").exists() and not (exam.folder / "sittings").exists()


def test_the_report_counts_numbers_that_could_not_be_kept_apart(tmp_path):
    """There are six sets of givens, for last year's four students, this year's one, and two at the resit."""
    givens = "{torque: [10 kN*m, 11 kN*m, 12 kN*m, 13 kN*m, 14 kN*m, 16 kN*m], allowable_shear_stress: 60 MPa}"
    assignment = f"title: Quiz\nproblems: [{{template: shaft-diameter-for-torque, givens: {givens}}}]\n"
    old = Class.built(tmp_path, assignment)
    last_year = numbers(old, "")
    old.folder.rename(tmp_path / "2030")
    exam = Class.built(tmp_path, assignment, "id\n7\n")

    def counts():
        table = (
            (exam.folder / "fairness.html")
            .read_text(encoding="utf-8")
            .partition('id="overlaps"')[2]
            .partition("</table>")[0]
        )
        rows = re.findall(r"<tr><td>(\w+)</td><td>(.*?)</td>.*?<td>(None|\d+)", table, re.DOTALL)
        return {(sitting, "2030" in other): int(count.replace("None", "0")) for sitting, other, count in rows}

    assert counts() == {("first", True): 0}
    assert any("ran out" in note for note in add_sitting(exam, "resit", ["7", "8"])["notes"])
    resit = numbers(exam, "resit")
    assert counts() == {
        ("first", True): 0,
        ("resit", True): len(resit & last_year),
        ("resit", False): len(resit & numbers(exam, "")),
    }
    assert sum(counts().values()) == 1


def versions_held(exam, sitting=""):
    letters = {one["code"]: one["version"] for one in exam.edition["variants"] if one.get("sitting", "") == sitting}
    held = {}
    for student in exam.edition["students"]:
        held.setdefault(student["section"], set()).update(letters[code] for code in student["codes"] if code in letters)
    return {section: "".join(sorted(own)) for section, own in held.items() if own}


def test_versions_go_by_section(tmp_path):
    roster = "id,section\n" + "".join(f"{100 + n},{['Mon', 'Tue'][n % 2]}\n" for n in range(8))
    assignment = f"{QUIZ}versions: 4\nversions_by_section: true\n"
    assert versions_held(Class.built(tmp_path, assignment, roster)) == {"Mon": "AB", "Tue": "CD"}
    exam = Class.built(tmp_path, assignment, f"{roster}200,Tue\n201,Wed\n")
    assert versions_held(exam) == {"Mon": "AB", "Tue": "CD", "Wed": "E"}
    add_sitting(exam, "resit", ["100", "101"])
    assert versions_held(exam, "resit") == {"Mon": "A", "Tue": "C"} and numbers(exam, "resit").isdisjoint(
        numbers(exam, "")
    )
    for name, (versions, listed) in {"few": (1, roster), "none": (4, ROSTER)}.items():
        with pytest.raises(InputError, match="section"):
            Class.built(tmp_path / name, f"{QUIZ}versions: {versions}\nversions_by_section: true\n", listed)


def test_every_sheet_and_report_has_the_section(exam):
    exam.grade(exam.table([["id", "1a"], [BJORN, "see over"]], "late.csv"), feedback=True, engine="typst")
    own = ("marks", "answers", "review", "to-resit", "mail-merge", "sittings/resit/marks")
    for name in ("key", "responses", "mail-merge", *(f"marks/{name}" for name in own)):
        rows = read_rows(exam.folder / f"{name}.csv")
        assert rows and all(row["section"] == "AB"[IDS.index(row["student_id"]) % 2] for row in rows), name
    assert "<h2>Sections</h2>" in (exam.marks / "report.html").read_text(encoding="utf-8")


def test_an_edition_of_the_first_release_takes_a_sitting(tmp_path):
    course = shutil.copytree(ROOT / "tests/data/format-1", tmp_path / "course")
    before = loadcase.grade(course / "exam", course / "answers.csv")
    exam = Class(course)
    (course / "exam").rename(exam.folder)
    (course / "exam.yaml").rename(course / "quiz.yaml")
    add_sitting(exam, "resit", [BJORN])
    assert scores(exam.grade()) == scores(before) and numbers(exam, "resit").isdisjoint(numbers(exam, ""))
    grid = exam.table([["id", "code", "Q1", "Q2", "Q3"], [BJORN, exam.code(BJORN), "1", "2", "0"]])
    assert scores(exam.grade(scores=grid)) == scores(before) | {BJORN: 3}
