"""What the edition records of each page, against the pictures of the pages and against their form fields."""

import pikepdf
import pypdf
import pypdfium2
import pytest
import zxingcpp
from PIL import ImageChops

from generator.edition.records import parse_edition
from generator.papers.document import Document, Grids, Paragraph, plain
from generator.papers.engines import choose_engine, render_each
from generator.papers.layout import PAGE_SIZES, PageCode, mark_places
from generator.workers import in_parallel, silently
from problem_bank.drawing.geometry import Bounds
from problem_bank.drawing.picture import Picture, Run
from support.classes import Class
from support.commands import page_texts

ENGINES = ["weasyprint", "typst"]
PIXELS_PER_MILLIMETRE = 6
MILLIMETRES_PER_POINT = 25.4 / 72
EXAM = """\
title: Exam
seed: scans
versions: 1
spares: 1
large_print: ["0103"]
problems:
  - 305
  - {template: 425, multiple_choice: 4}
  - {template: overhang-beam-point-loads, hand_marked: [{name: sketch, ask: Sketch the diagrams., grids: true}]}
"""
CLASS = "student_id,name\n0101,Ada Example\n0102,Ben Sample\n0103,Zoë Sample\n"


def record_of(course):
    return parse_edition("edition.json", (course.folder / "edition.json").read_bytes()).printed


def pictures(pdf):
    scale = PIXELS_PER_MILLIMETRE * MILLIMETRES_PER_POINT
    return [page.render(scale=scale, grayscale=True).to_pil().convert("L") for page in pypdfium2.PdfDocument(pdf)]


def scanned(pdf, record):
    """Each page's picture, its code, and the places that the code leads to."""
    for picture in pictures(pdf):
        [text] = {found.text for found in zxingcpp.read_barcodes(picture)}
        code = PageCode.read(text)
        yield picture, code, record.pages(record.copy_of(code), code.printing)[code.page - 1]


def crop(picture, place, margin):
    edges = place.left - margin, place.top - margin, place.left + place.width + margin, place.bottom + margin
    return picture.crop([round(edge * PIXELS_PER_MILLIMETRE) for edge in edges])


def ink_around(picture, place, margin=0.7):
    """The bounds of the ink near a place, from its top left corner."""
    bounds = ImageChops.invert(crop(picture, place, margin)).getbbox()
    return bounds and [edge / PIXELS_PER_MILLIMETRE - margin for edge in bounds]


def assert_is_printed_as_recorded(picture, places):
    for place in places:
        if place.kind not in ("grids", "page"):
            assert ink_around(picture, place) == pytest.approx([0, 0, place.width, place.height], abs=0.55), place
        if place.kind == "page":
            assert [side / PIXELS_PER_MILLIMETRE for side in picture.size] == pytest.approx(place[4:], abs=0.3)
            assert all(crop(picture, mark, -0.4).getextrema() == (0, 0) for mark in mark_places(place.name))
        if place.kind in ("answer", "correction", "identity"):
            assert ink_around(picture, place, -0.7) is None, place


@pytest.fixture(scope="module", params=ENGINES)
def exam(request, tmp_path_factory):
    course = Class.built(tmp_path_factory.mktemp(request.param), EXAM, CLASS, pdf=True, engine=request.param)
    course.record = record_of(course)
    course.pages = list(scanned(course.folder / "print.pdf", course.record))
    return course


def test_every_side_names_its_student_and_page_although_they_share_a_version(exam):
    seen = {}
    for _, code, _ in exam.pages:
        seen.setdefault(exam.record.copy_of(code).student, []).append(code)
    assert list(seen) == ["0101", "0102", "0103", ""]
    assert seen["0101"][0].variant == seen["0102"][0].variant == exam.code("0101")
    for student, codes in seen.items():
        stored = exam.record.pages(exam.record.copy_of(codes[0]), codes[0].printing)
        assert [code.page for code in codes] == list(range(1, len(stored) + 1)), student


def test_three_corners_have_a_code_and_the_staples_is_bare(exam):
    for picture, code, _ in exam.pages:
        places = [found.position.top_left for found in zxingcpp.read_barcodes(picture)]
        corners = {(place.x > picture.width / 2, place.y > picture.height / 2) for place in places}
        is_back = code.page % 2 == 0
        assert corners == {(False, True), (True, True), (not is_back, False)}
        size = 25 * PIXELS_PER_MILLIMETRE
        left = picture.width - size if is_back else 0
        assert picture.crop((left, 0, left + size, size)).getextrema() == (255, 255)


def test_boxes_codes_and_marks_lie_where_the_edition_says(exam):
    for picture, _, places in exam.pages:
        assert_is_printed_as_recorded(picture, [*places, *mark_places("a4")])
        assert [place.name for place in places if place.kind == "page"] == ["a4"]


def test_each_answer_has_room_for_handwriting_and_a_correction_beside_it(exam):
    places = [place for _, code, places in exam.pages if code.copy == 1 for place in places]
    answers, corrections = ([place for place in places if place.kind == kind] for kind in ("answer", "correction"))
    assert [place.name for place in answers] == [place.name for place in corrections] == list(exam.key("0101"))
    for answer, correction in zip(answers, corrections, strict=True):
        assert answer.width >= 40 and answer.height >= 12
        assert correction.top == answer.top
        assert answer.left + answer.width < correction.left < correction.left + correction.width < 190.3


def test_working_space_runs_to_the_foot_of_every_page(exam):
    for _, code, places in exam.pages:
        lowest = max(place.bottom for place in places if place.kind not in ("code", "page"))
        assert PAGE_SIZES["a4"][1] - 27 - 13 < lowest < PAGE_SIZES["a4"][1] - 26.8, code


def test_a_part_is_on_the_page_of_its_grids(exam):
    texts = page_texts(exam.folder / "print.pdf")
    has_grids = [any(place.kind == "grids" for place in places) for _, _, places in exam.pages]
    assert has_grids == ["Sketch the diagrams" in text for text in texts]
    assert sum(has_grids) == 4


def test_only_a_spare_has_boxes_for_who_sat_it(exam):
    found = [(code.copy, place.name) for _, code, places in exam.pages for place in places if place.kind == "identity"]
    assert found == [(4, "name"), (4, "student_id")]


def test_extra_sheets_are_numbered_and_ask_whose_they_are_on_both_sides(exam):
    sides = list(scanned(exam.folder / "extra-sheets.pdf", exam.record))
    assert [(code.copy, code.page) for _, code, _ in sides] == [(n, page) for n in (1, 2, 3, 4) for page in (1, 2)]
    for picture, code, places in sides:
        assert exam.record.copy_of(code) is exam.record.extra_sheets
        assert [place.name for place in places if place.kind == "identity"] == ["name", "student_id", "problem"]
        assert_is_printed_as_recorded(picture, places)


def test_a_field_covers_its_box_and_is_spoken_with_its_question_and_unit(exam):
    reader = pypdf.PdfReader(next((exam.folder / "papers").glob("0101*")))
    for page, (_, _, places) in zip(reader.pages, exam.pages, strict=False):
        fields = [field.get_object() for field in page.annotations or ()]
        boxes = [place for place in places if place.kind == "answer"]
        assert [field["/T"] for field in fields] == [box.name for box in boxes]
        for field, box in zip(fields, boxes, strict=True):
            left, _, _, top = (float(edge) * MILLIMETRES_PER_POINT for edge in field["/Rect"])
            assert (left, 297 - top) == pytest.approx((box.left, box.top), abs=0.1)
    spoken = reader.get_fields()["1b"]["/TU"]
    assert spoken.startswith("1b.") and "shear stress" in spoken and "MPa" in spoken


def test_fields_are_tagged_as_forms_and_the_paper_says_that_it_is_accessible(exam):
    with pikepdf.open(next((exam.folder / "papers").glob("0101*"))) as pdf:
        parents = pikepdf.NumberTree(pdf.Root.StructTreeRoot.ParentTree)
        assert {str(parents[int(field.StructParent)].S) for field in pdf.Root.AcroForm.Fields} == {"/Form"}
        assert pdf.Root.ViewerPreferences.DisplayDocTitle
        metadata = pdf.open_metadata()
        assert (metadata["dc:title"], metadata["pdfuaid:part"]) == ("Exam", "1")


def test_a_paper_stays_readable_after_a_reprint_that_moves_its_boxes(tmp_path):
    text = "title: Q\nproblems: [305]\ndouble_sided: false\n"
    first = (Class.built(tmp_path, text, CLASS, pdf=True, engine="typst").folder / "print.pdf").read_bytes()
    newcomer_first = CLASS.replace("0101,", "0100,Late Example\n0101,")
    course = Class.built(
        tmp_path, f"{text}instructions: Be brief.\npaper: letter", newcomer_first, pdf=True, engine="typst"
    )
    record = record_of(course)
    tops = set()
    for pdf, students in ((first, "0101 0102 0103"), (course.folder / "print.pdf", "0100 0101 0102 0103")):
        pages = list(scanned(pdf, record))
        assert [record.copy_of(code).student for _, code, _ in pages] == students.split()
        for picture, _, places in pages:
            assert_is_printed_as_recorded(picture, places)
        tops.add(pages[-1][2][0].top)
    assert len(tops) == 2


@pytest.mark.parametrize("engine", ENGINES)
def test_a_long_name_and_a_style_sheet_leave_the_codes_clear(tmp_path, engine):
    (tmp_path / "wide.css").write_text("@page { margin: 2mm; size: a5 }", encoding="utf-8")
    roster = f"student_id,name\n{'7' * 100},{'Wolfe ' * 16}\n2,{'W' * 100}\n"
    text = "title: Q\nproblems: [305]\npaper: letter\ncss: wide.css"
    course = Class.built(tmp_path, text, roster, pdf=True, engine=engine)
    for picture, _, places in scanned(course.folder / "print.pdf", record_of(course)):
        assert picture.crop((0, 0, picture.width, 8 * PIXELS_PER_MILLIMETRE)).getextrema() == (255, 255)
        for place in places:
            if place.kind == "code":
                assert ink_around(picture, place, 2.3) == pytest.approx([0, 0, 14, 14], abs=0.4)
    assert all("(2) Variant" in page for page in page_texts(next((course.folder / "papers").glob("2-*"))))


@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_grids_with_a_rare_letter_are_drawn_and_their_place_is_known(engine):
    picture = Picture(Bounds(0, 0, 200, 100), (), (Run(2, 2, "Ж", False, 130),), "Axes")
    document = Document("T", "", "", "a4", (Paragraph(plain("Sketch.")), Grids(picture, "1a")), is_paper=True)
    [[finished]] = in_parallel(
        render_each, choose_engine(engine, print), [[(document, None)]], silently, "", prints=True
    )
    [[place]] = finished.pages
    assert (place.kind, place.name, place.width) == ("grids", "1a", pytest.approx(200 * 25.4 / 72, abs=0.1))
    left, _, right, bottom = ink_around(pictures(finished.pdf)[0], place, 0)
    assert left < 3 and right > 40 and bottom == pytest.approx(place.height, abs=1.5)
