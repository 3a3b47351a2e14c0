"""However a paper reaches us, what was written on it is what is read."""

import io
import json
import shutil
import struct
import zipfile
import zlib
from functools import partial
from pathlib import Path

import cv2
import numpy as np
import pikepdf
import pypdf
import pytest
from PIL import Image

import loadcase
from graders.intake.handwriting import pen
from graders.intake.scans.pages import MAX_PAGES
from loadcase.courses.made_scans import as_pdf, encoded, rendered, scanned
from support.classes import ADA, BJORN, IDS, QUIZ, notes, one, scores, verdicts
from support.copiers import faxed, photographed
from support.scans import ScannedClass, states, statuses

FIRST_PAPERS = Path(__file__).parents[3] / "data" / "first-papers"


def read(result, who=ADA):
    return {part["label"]: part["typed"] for part in one(result, who)["parts"]}


def turned(page, random):
    return np.rot90(scanned(page, random), random.integers(1, 4))


def without_two_codes(page, random):
    page = page.copy()
    page[-210:, 140:300] = page[-210:, -300:-140] = 255
    return photographed(page, random)


def showing_through(page, random):
    return scanned(np.minimum(page, 255 - (255 - cv2.GaussianBlur(page[:, ::-1], (0, 0), 2)) // 12), random)


def at_300_dpi(page, random):
    return cv2.resize(scanned(page, random), None, fx=1.5, fy=1.5)


@pytest.mark.parametrize("by", [turned, faxed, photographed, without_two_codes, showing_through, at_300_dpi])
def test_pages_full_of_working_in_any_order(quiz, by):
    result = quiz.grade(quiz.scan(quiz.paper(ADA).work().pages[::-1], by=by))
    assert read(result) == quiz.answers(ADA)
    assert states(result) == ["used", "used"] and scores(result)[ADA] == 4


@pytest.mark.parametrize("by", [faxed, photographed, partial(scanned, specks=150)])
def test_an_untouched_paper_is_absent(quiz, by):
    result = quiz.grade(quiz.scan(quiz.blank(ADA).pages, by=by))
    assert states(result) == ["unwritten"] * 2 and statuses(result) == ["absent"] * 4


def test_specks_like_decimal_points_cost_nobody_a_mark(quiz):
    result = quiz.grade(quiz.scan([page for who in IDS for page in quiz.paper(who).pages], specks=400))
    assert {verdict for who in IDS for verdict in verdicts(one(result, who))} - {"review"} == {"correct"}


@pytest.mark.parametrize("curl", [7, 14, 20])
def test_a_badly_curled_page_is_read_or_reported(quiz, curl):
    result = quiz.grade(
        quiz.scan([page for who in (ADA, BJORN) for page in quiz.paper(who).pages], by=photographed, curl=curl)
    )
    assert all(one(result, who)["status"] == "pending" or scores(result)[who] == 4 for who in (ADA, BJORN))
    assert "wrong" not in verdicts(one(result, ADA)) + verdicts(one(result, BJORN))


def test_the_picture_that_is_kept_is_the_page_upright(quiz):
    paper = quiz.paper(ADA).work()
    result = quiz.grade(quiz.scan(paper.pages, by=lambda page, random: np.rot90(photographed(page, random))))
    kept = np.asarray(Image.open(quiz.folder / "pictures" / result["pages"][0]["picture"]))
    small = [
        cv2.resize(page[40:-40, 40:-40], (60, 85), interpolation=cv2.INTER_AREA).ravel()
        for page in (kept, cv2.resize(paper.pages[0], kept.shape[::-1]))
    ]
    assert np.corrcoef(small)[0, 1] > 0.8


def test_letter_printed_on_a4(tmp_path):
    quiz = ScannedClass.built(tmp_path, QUIZ + "paper: letter\n", pdf=True, engine="typst")
    pages = [cv2.copyMakeBorder(page, 70, 70, 0, 0, cv2.BORDER_CONSTANT, value=255) for page in quiz.paper(ADA).pages]
    assert read(quiz.grade(quiz.scan(pages, scale=0.93))) == quiz.answers(ADA)


def test_a_booklets_sheet_holds_two_pages(quiz):
    result = quiz.grade(quiz.scan([np.hstack(quiz.paper(ADA).pages[::-1])]))
    assert read(result) == quiz.answers(ADA) and states(result) == ["used", "used"]


def test_a_warning_of_jbig2_symbols_but_not_of_lossless_jbig2(quiz):
    """Each page has a small picture laid on it, which is only the headers of its segments."""
    with pikepdf.open(quiz.scan(quiz.paper(ADA).pages)) as pdf:
        for page, kind in zip(pdf.pages, (38, 0), strict=True):
            data = struct.pack(">IBBBI", 0, 48, 0, 1, 19) + bytes(19) + struct.pack(">IBBBI", 1, kind, 0, 1, 0)
            image = pdf.make_stream(data, Subtype=pikepdf.Name.Image, Width=1, Height=1, ImageMask=True)
            image.Filter, page.Resources.XObject.Mask = pikepdf.Name.JBIG2Decode, image
            page.contents_add(b"1 0 0 1 0 0 cm 0.001 0 0 0.001 0 0 cm /Mask Do")
        pdf.save(quiz.home / "copier.pdf", stream_decode_level=pikepdf.StreamDecodeLevel.none)
    result = quiz.grade(quiz.home / "copier.pdf")
    assert ["JBIG2" in page["why"] for page in result["pages"]] == [False, True] and "copier.pdf, page 2" in notes(
        result
    )


def test_a_tablets_one_tall_page(quiz):
    (quiz.home / "tall.png").write_bytes(encoded(np.vstack(quiz.paper(ADA).pages), "PNG"))
    assert read(quiz.grade(quiz.home / "tall.png")) == quiz.answers(ADA)


@pytest.mark.parametrize("dpi", [12, 2400])
def test_a_false_page_size(quiz, dpi):
    (quiz.home / "a.pdf").write_bytes(as_pdf(quiz.paper(ADA).pages, dpi))
    assert read(quiz.grade(quiz.home / "a.pdf")) == quiz.answers(ADA)


def test_pictures_by_name_in_a_folder_and_in_a_zip(quiz):
    first, second = (Image.fromarray(page) for page in quiz.paper(ADA).pages)
    (quiz.home / "phone").mkdir()
    first.convert("RGB").rotate(90, expand=True).save(quiz.home / "phone" / "IMG_1.JPG")
    ink = Image.new("RGBA", second.size)
    ink.putalpha(Image.fromarray(255 - np.asarray(second)))
    ink.save(quiz.home / "clear.png")
    sides, tiff = [Image.fromarray(page > 160) for page in quiz.paper(BJORN).pages], io.BytesIO()
    sides[0].save(tiff, "TIFF", compression="group4", save_all=True, append_images=sides[1:])
    with zipfile.ZipFile(quiz.home / "copier.zip", "w") as archive:
        archive.writestr("job/scan.tif", tiff.getvalue())
        archive.writestr("job/back.png", encoded(np.full((900, 600), 255, np.uint8), "PNG"))
    result = quiz.grade(quiz.home / "phone", quiz.home / "clear.png", quiz.home / "copier.zip")
    assert [read(result, who) for who in (ADA, BJORN)] == [quiz.answers(ADA), quiz.answers(BJORN)]
    assert sorted(states(result)) == ["blank"] + ["used"] * 4 and not result["notes"]


def test_a_phones_heic_picture(quiz):
    """The picture has a scribble, and nothing else."""
    result = quiz.grade(FIRST_PAPERS.with_name("scribble.heic"))
    assert states(result) == ["uncoded"]


def test_a_fillable_paper_written_on_with_a_pen_tool(quiz):
    random, answers = np.random.default_rng(0), quiz.answers(ADA)
    with pikepdf.open(next((quiz.folder / "papers").glob(f"{ADA}*"))) as pdf:
        for page in pdf.pages:
            for field in list(page.Annots):
                corner = np.array([float(field.Rect[0]) + 15, float(field.Rect[3]) - 9])
                lines = [
                    (stroke * (16, -16) + corner).ravel().tolist()
                    for stroke in pen.write(answers[str(field.T)], random)
                ]
                ink = pikepdf.Dictionary(Subtype=pikepdf.Name.Ink, Rect=field.Rect, InkList=lines, C=[0, 0, 0.6], F=4)
                page.Annots.append(pdf.make_indirect(ink))
        pdf.save(quiz.home / "pen.pdf")
    result = quiz.grade(quiz.home / "pen.pdf")
    assert read(result) == answers and scores(result)[ADA] == 4


def test_a_typed_paper_that_was_printed_to_pdf(quiz):
    writer, typed = pypdf.PdfWriter(clone_from=next((quiz.folder / "papers").glob(f"{ADA}*"))), io.BytesIO()
    writer.update_page_form_field_values(None, quiz.answers(ADA), auto_regenerate=False)
    writer.write(typed)
    with pikepdf.open(typed) as pdf:
        pdf.flatten_annotations()
        pdf.save(quiz.home / "flat.pdf")
    assert read(quiz.grade(quiz.home / "flat.pdf")) == quiz.answers(ADA)


@pytest.fixture
def early(tmp_path):
    def copied(name):
        shutil.copytree(FIRST_PAPERS / name, tmp_path / "quiz")
        return ScannedClass(tmp_path)

    return copied


@pytest.mark.parametrize(
    ("name", "by"), [("own", turned), ("own", photographed), ("shared", turned), ("shared", faxed)]
)
def test_papers_of_the_first_release(early, name, by):
    """Those that share a version are not fillable, and their heads differ in one digit."""
    quiz = early(name)
    answers = {ADA: quiz.answers(ADA), "0107": quiz.answers("0107", _2b=2.0)}
    pages = [page for holder, own in enumerate(answers.values()) for page in quiz.blank(holder).fill(own).work().pages]
    result = quiz.grade(quiz.scan(pages[::-1], by=by))
    assert {who: read(result, who) for who in answers} == answers
    assert [verdicts(one(result, who))[0] for who in answers] == ["correct"] * 2 and set(states(result)) == {"used"}


def test_papers_of_the_first_release_after_they_were_printed_anew(early):
    quiz = early("own")
    scan = quiz.scan(quiz.blank(0).fill(quiz.answers(ADA)).pages + quiz.blank(1).pages)
    loadcase.build(FIRST_PAPERS / "own.yaml", quiz.folder, roster=FIRST_PAPERS / "roster.csv", engine="typst")
    assert "printed" in json.loads((quiz.folder / "edition.json").read_bytes())
    result = quiz.grade(scan)
    assert scores(result)[ADA] == 4 and statuses(result) == ["marked", "absent"]


def test_the_pages_of_a_reissued_edition_are_set_aside_by_name(quiz):
    scan = quiz.scan(quiz.paper(ADA).pages, "last-year.pdf")
    loadcase.build(
        quiz.changed("seed: tests", "seed: new"),
        quiz.folder,
        roster=quiz.home / "roster.csv",
        engine="typst",
        reissue=True,
    )
    result = quiz.grade(scan)
    assert states(result) == ["foreign"] * 2 and statuses(result) == ["absent"] * 4
    assert "last-year.pdf, pages 1, 2" in notes(result)


def png_of_size(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", zlib.compress(bytes(width + 1))) + chunk(b"IEND", b"")


def test_what_is_over_a_limit_or_damaged_is_named_and_stops_nothing(quiz, monkeypatch):
    # As WeasyPrint leaves it.
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)
    scan = quiz.scan(quiz.paper(ADA).pages)
    with pikepdf.open(io.BytesIO(as_pdf([np.zeros((8, 8), np.uint8)]))) as giant, pikepdf.open(scan) as pdf:
        giant.pages[0].Resources.XObject.Scan.Width = giant.pages[0].Resources.XObject.Scan.Height = 60_000
        pdf.pages.insert(1, giant.pages[0])
        pdf.save(quiz.home / "mixed.pdf")
    with pikepdf.new() as pdf:
        page = pikepdf.Dictionary(Type=pikepdf.Name.Page, Parent=pdf.Root.Pages, MediaBox=[0, 0, 9, 9])
        pdf.Root.Pages.Kids, pdf.Root.Pages.Count = [pdf.make_indirect(page)] * (MAX_PAGES + 1), MAX_PAGES + 1
        pdf.save(quiz.home / "endless.pdf")
    bad = {
        "large.png": png_of_size(10_000, 10_000),
        "vast.png": png_of_size(10**5, 10**5),
        "cut.jpg": encoded(rendered(scan.read_bytes())[0])[:9000],
    }
    for name, data in bad.items():
        (quiz.home / name).write_bytes(data)
    result = quiz.grade(*(quiz.home / name for name in ("mixed.pdf", "endless.pdf", *bad)))
    assert scores(result)[ADA] == 4 and states(result) == ["used", "unreadable", "used"] + ["unreadable"] * 4
    assert ["limit" in page["why"] for page in result["pages"]] == [False, True, False, True, True, True, False]
    assert all(name in notes(result) for name in ("mixed.pdf, page 2", "endless.pdf", *bad))


def test_a_page_that_unpacks_to_gigabytes_stops_nothing(quiz):
    """It is deflated twice, so that it takes no time to make."""
    packer = zlib.compressobj()
    start, more = (packer.compress(b" " * 2**24) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2))
    with pikepdf.open(quiz.scan(quiz.paper(ADA).pages)) as pdf:
        page = pdf.add_blank_page()
        page.Contents = pdf.make_stream(zlib.compress(start + more * 200), Filter=[pikepdf.Name.FlateDecode] * 2)
        pdf.save(quiz.home / "bomb.pdf", stream_decode_level=pikepdf.StreamDecodeLevel.none, compress_streams=False)
    result = quiz.grade(quiz.home / "bomb.pdf")
    assert scores(result)[ADA] == 4 and states(result) == ["used", "used", "unreadable"]
