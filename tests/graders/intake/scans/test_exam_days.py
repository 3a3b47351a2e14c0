"""Every page is accounted for, and what is in doubt waits for a person."""

import stat

import numpy as np
import openpyxl
import pypdf
import pytest

import loadcase
from generator.edition.records import parse_edition
from generator.uploads import Upload
from graders.intake.handwriting import pen
from graders.students import ClassMarking
from loadcase import InputError
from loadcase.courses.made_scans import rendered
from loadcase.record import scans, sources
from loadcase.record.database import Database
from loadcase.record.exam import ExamRecord
from loadcase.record.forgetting import forget_pages
from loadcase.record.pictures import PictureRows
from support.classes import ADA, BJORN, CHIDI, QUIZ, one, read_rows, scores, verdicts, write_table
from support.scans import SPARE, ScannedClass, states, statuses


def without_codes(page):
    page = page.copy()
    page[:200] = page[-210:] = 255
    return page


def test_readings_are_marked_with_follow_through(quiz):
    """The stress goes as the inverse cube of the diameter."""
    result = quiz.grade(quiz.scan(quiz.paper(ADA, _1a=1.25, _1b=1.25**-3, _2b="").pages))
    assert verdicts(one(result, ADA)) == ["wrong", "follow_through", "correct", "blank"]
    assert statuses(result) == ["marked"] + ["absent"] * 3 and not quiz.rows()
    assert quiz.grade() == result == quiz.grade(quiz.home / "scans.pdf")
    assert {stat.S_IMODE(path.stat().st_mode) for path in (quiz.folder / "pictures").iterdir()} == {0o600}


def test_an_answer_is_not_wrong_while_the_one_that_it_may_follow_from_is_unread(quiz):
    answers = quiz.answers(ADA, _1a=1.25, _1b=1.25**-3)
    paper = quiz.blank(ADA).fill(answers)
    paper.write("1a", "7", "correction")
    assert verdicts(one(quiz.grade(quiz.scan(paper.pages)), ADA)) == ["review", "review", "correct", "correct"]
    assert verdicts(one(quiz.decide(answers["1a"]), ADA)) == ["wrong", "follow_through", "correct", "correct"]


def test_an_unread_answer_does_not_hold_up_one_that_owes_nothing_to_it(tmp_path):
    quiz = ScannedClass.built(
        tmp_path,
        "title: Quiz\nseed: tests\nproblems: [{template: shaft-strength-and-stiffness-design}]",
        pdf=True,
        engine="typst",
    )
    paper = quiz.paper(ADA, _1c=3.0, _1d=0.2)
    paper.write("1b", "7", "correction")
    # The diameter for twist owes nothing to the one for stress, but the greater of the two does.
    assert verdicts(one(quiz.grade(quiz.scan(paper.pages)), ADA)) == ["correct", "review", "wrong", "review"]


def test_corrections_and_ink_outside_the_box(quiz):
    answers, paper = quiz.answers(ADA), quiz.blank(ADA)
    paper.write("1a", "58.1", is_crossed_out=True)
    paper.write("1a", answers["1a"], "correction")
    paper.write("1b", answers["1b"], is_crossed_out=True)
    paper.write("2a", answers["2a"], shift=(-35, 3))
    assert verdicts(one(quiz.grade(quiz.scan(paper.pages)), ADA))[:3] == ["correct", "review", "review"]
    sheet = openpyxl.load_workbook(quiz.marks / "review.xlsx").active
    assert len(sheet._images) == sheet.max_row - 1 >= 2
    assert scores(quiz.decide("blank", answers["2a"], "blank"))[ADA] == 2


def test_a_paper_with_only_working_on_it_is_neither_absent_nor_zero(quiz):
    assert statuses(quiz.grade(quiz.scan(quiz.blank(ADA).work(2).pages)))[0] == "pending"
    assert len(quiz.rows()) == 4


def test_a_markers_typed_sheet_takes_the_place_of_a_reading(quiz):
    scan = quiz.scan(quiz.paper(ADA, _2b=2.0).pages)
    assert scores(quiz.grade(scan, quiz.sheet({ADA: {"2b": quiz.right(ADA)["2b"]}})))[ADA] == 4


@pytest.mark.parametrize("remedy", ["scan", "blank", "type"])
def test_a_missing_page(quiz, remedy):
    first, second = quiz.paper(ADA).pages
    result = quiz.grade(quiz.scan([first]))
    assert states(result) == ["used", "missing"] and statuses(result)[0] == "pending"
    result = quiz.grade(quiz.scan([second], "rest.pdf")) if remedy == "scan" else quiz.decide(remedy)
    if remedy == "type":
        result = quiz.decide(*list(quiz.answers(ADA).values())[2:])
    assert scores(result)[ADA] == (2 if remedy == "blank" else 4)


def test_a_rescan_overwrites_nothing_and_a_decision_stays_with_its_crop(quiz):
    paper = quiz.paper(ADA, _2b="")
    paper.write("2b", "17", is_crossed_out=True)
    quiz.grade(quiz.scan(paper.pages))
    assert scores(quiz.decide(quiz.answers(ADA)["2b"]))[ADA] == 4
    result = quiz.grade(quiz.scan(paper.pages[1:], "again.pdf"))
    assert states(result) == ["used", "repeated", "repeated"] and statuses(result)[0] == "pending"
    result = quiz.decide("", "use")
    assert states(result) == ["used", "replaced", "used"] and verdicts(one(result, ADA))[3] == "review"
    assert scores(quiz.grade(withdraw=quiz.home / "again.pdf"))[ADA] == 4


def test_a_third_scan_of_a_page_is_asked_about_too(quiz):
    pages = quiz.paper(ADA).pages
    quiz.grade(quiz.scan([*pages, pages[1]]))
    assert scores(quiz.decide("use"))[ADA] == 4
    assert statuses(quiz.grade(quiz.scan(pages[1:], "again.pdf")))[0] == "pending"
    assert scores(quiz.decide("ignore", "ignore", "use"))[ADA] == 4


def test_each_page_of_a_photocopied_spare_is_asked_about(quiz):
    answers = quiz.answers(quiz.edition["variants"][-1]["code"])
    quiz.grade(quiz.scan([page for seed in (0, 1) for page in quiz.blank(SPARE, seed).fill(answers).pages]))
    result = quiz.decide(*(ADA if row["typed"][-1] in "12" else BJORN for row in quiz.rows()))
    assert (scores(result)[ADA], scores(result)[BJORN]) == (4, 4)


def test_a_photocopied_paper(quiz):
    result = quiz.grade(quiz.scan(quiz.paper(ADA).pages + quiz.paper(ADA, seed=1, _2b="").pages))
    assert states(result) == ["repeated"] * 4
    rows = quiz.rows()
    with pytest.raises(InputError, match="give a student's id"):
        quiz.decide("nobody")
    assert [row["typed"][-1] for row in rows] == list("1234")
    assert statuses(quiz.decide("", "", BJORN, BJORN))[:2] == ["marked", "pending"]
    result = quiz.decide(quiz.code(ADA))
    assert (scores(result)[ADA], scores(result)[BJORN]) == (4, 3)


def test_a_swapped_paper_is_placed_by_the_id_of_one_page(quiz):
    page = quiz.grade(quiz.scan(quiz.paper(ADA).pages))["pages"][0]["id"]
    columns = ["student_id", "part", "typed", "reading", "score", "comment"]
    write_table(quiz.marks / "review.csv", [columns, ["", "page", page, BJORN, "", ""]])
    quiz.grade()
    result = quiz.decide(quiz.code(ADA))
    assert (scores(result)[ADA], scores(result)[BJORN]) == (None, 4)


def test_a_spare_paper_and_an_extra_sheet_wait_to_be_claimed(quiz):
    code = quiz.edition["variants"][-1]["code"]
    spare, random = quiz.blank(SPARE).fill(quiz.answers(code)), np.random.default_rng(0)
    spare.write("student_id", CHIDI, "identity")
    extra = rendered((quiz.folder / "extra-sheets.pdf").read_bytes())[:2]
    pen.draw(extra[0], pen.write("12x3 = 36", random), (300, 1200, 800, 90), random)
    result = quiz.grade(quiz.scan(spare.pages + extra + quiz.blank(CHIDI).pages[:1] + quiz.paper(ADA).pages))
    assert states(result)[:4] == ["unclaimed"] * 3 + ["unwritten"] and statuses(result)[2] == "pending"
    assert [row["part"] for row in quiz.rows()] == ["page", "page", "missing"] and CHIDI in quiz.rows()[0]["why"]
    result = quiz.decide(CHIDI, ADA)
    assert (one(result, CHIDI)["code"], scores(result)[CHIDI], scores(result)[ADA]) == (code, 4, 4)
    assert result["pages"][2]["student_id"] == ADA and not quiz.rows()


@pytest.mark.parametrize("coded", [0, 1])
def test_pages_whose_codes_are_lost(quiz, coded):
    pages = quiz.paper(ADA).pages
    pages[coded:] = map(without_codes, pages[coded:])
    result = quiz.grade(quiz.scan([*pages, np.full_like(pages[0], 255), *quiz.paper(BJORN).pages]))
    assert states(result)[:3] == ["used"] * coded + ["uncoded"] * (2 - coded) + ["blank"]
    quiz.decide(*[f"{ADA} page 1", f"{ADA} page 2"][coded:])
    assert scores(quiz.decide(*list(quiz.answers(ADA).values())[2 * coded :]))[ADA] == 4


def test_with_no_roster_a_paper_is_marked_under_its_code(tmp_path):
    quiz = ScannedClass.built(tmp_path, variants=2, pdf=True, engine="typst")
    code = quiz.edition["variants"][1]["code"]
    assert scores(quiz.grade(quiz.scan(quiz.blank(0).pages + quiz.blank(1).fill(quiz.answers(code)).pages))) == {
        code: 4
    }


def test_a_sketch_goes_to_a_person_with_its_picture(tmp_path):
    sketch = "    hand_marked: [{name: sketch, ask: Sketch., grids: true}, {name: why, ask: Say why.}]\n"
    quiz = ScannedClass.built(tmp_path, QUIZ + sketch, pdf=True, engine="typst")
    paper = quiz.paper(ADA)
    paper.write("2c", "(//)", "grids", shift=(0, 15))
    result = quiz.grade(quiz.scan(paper.pages + quiz.blank(BJORN).pages))
    assert statuses(result)[:2] == ["pending", "absent"]
    assert [(row["part"], (quiz.folder / "pictures" / row["picture"]).is_file()) for row in quiz.rows()] == [
        ("2c", True),
        ("2d", True),
    ]


def test_the_spot_check_holds_nobody_and_its_errors_are_reported(quiz):
    result = quiz.grade(quiz.scan([page for who in (ADA, BJORN, CHIDI) for page in quiz.paper(who).pages]))
    assert statuses(result)[:3] == ["marked"] * 3 and result["spot_check"]["sample"] == 2
    book = openpyxl.load_workbook(quiz.marks / "review.xlsx")
    columns = [cell.value for cell in book.active[1]]
    agreed, other = (dict(zip(columns, row, strict=True)) for row in book.active.iter_rows(min_row=2))
    agreed["reading"].value, other["reading"].value = agreed["typed"].value, "98765"
    book.save(quiz.marks / "review.xlsx")
    result = quiz.grade()
    assert (result["spot_check"]["checked"], result["spot_check"]["errors"]) == (2, 1)
    assert sum(filter(None, scores(result).values())) == 11 and "50.0" in (quiz.marks / "report.html").read_text(
        "utf-8"
    )


def test_feedback_starts_with_the_students_own_pages(quiz):
    quiz.grade(quiz.scan(quiz.paper(ADA, _2b=2.0).pages + quiz.paper(BJORN).pages), feedback=True, engine="typst")
    pages = pypdf.PdfReader(next((quiz.marks / "feedback").glob(f"{ADA}*"))).pages
    own = [row["picture"] for row in read_rows(quiz.marks / "pages.csv") if row["student_id"] == ADA]
    shown = [page["/Resources"]["/XObject"]["/Scan"].get_data() for page in pages[:2]]
    assert shown == [(quiz.folder / "pictures" / name).read_bytes() for name in own]
    assert "3 out of 4" in pages[0].extract_text() and "2b: 0 of 1" in pages[1].extract_text()


def test_a_trial_keeps_no_pictures_and_a_copy_of_the_folder_brings_its_own(quiz, tmp_path_factory):
    other, scan = quiz.copy(tmp_path_factory.mktemp("other")), quiz.scan(quiz.paper(ADA).pages)
    assert scores(other.grade(scan, only=True))[ADA] == 4 and not (other.folder / "pictures").exists()
    quiz.grade(scan)
    result = loadcase.grade(other.folder, quiz.folder)
    assert scores(result)[ADA] == 4 and (other.folder / "pictures" / result["pages"][0]["picture"]).is_file()


def test_a_server_resumes_a_scan_and_forgets_a_students_pages(quiz):
    edition = parse_edition("", (quiz.folder / "edition.json").read_bytes())
    upload = Upload("scans.pdf", quiz.scan(quiz.paper(ADA).work(2).pages + quiz.paper(BJORN).pages).read_bytes())
    record, done = ExamRecord(edition.id), []

    def marks_in(record):
        found = sources.dossiers(edition, sources.standing_files(record), record, print)
        return {one.student.id: ClassMarking(edition, {}).mark(one) for one in found}

    def progress(stage, pages, total):
        done.append(pages)
        if done == [1, 2, 3]:
            raise KeyboardInterrupt

    with Database(quiz.home / "server.sqlite") as database:
        pictures = PictureRows(database, edition.id)
        with pytest.raises(KeyboardInterrupt):
            scans.take_in(record, edition, upload, lambda _: None, pictures, progress, print)
        scans.take_in(record, edition, upload, lambda _: None, pictures, progress, print)
        assert done == [1, 2, 3, 4]
        marking = marks_in(record)
        assert marking[ADA].score == 4 and all(pictures.get(page.picture) for page in marking[ADA].pages)
        with database.writing() as db:
            record.save(db)
            forget_pages(db, edition, [ADA])
            left = marks_in(ExamRecord.read(db, edition.id))
            pages = set(db.exec_driver_sql("SELECT page FROM pictures").scalars())
        assert (left[ADA].status, left[BJORN].score) == ("absent", 4)
        assert pages == {page.id for page in left[BJORN].pages}
