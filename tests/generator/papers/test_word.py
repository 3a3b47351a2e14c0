"""Word files, as their own XML has them and as LibreOffice shows them."""

import re
import shutil
import subprocess
from collections import Counter
from io import BytesIO

import docx
import pypdfium2
import pytest
from PIL import Image, ImageChops

import loadcase
from generator.papers.composing import HeldVariant, solution
from generator.papers.document import Document, Together
from generator.papers.engines import render_alone
from generator.papers.style import style_of
from generator.papers.word.printer import word_of
from generator.workers import in_parallel, silently
from loadcase.course_folder import read_assignment
from loadcase.folders import read_edition
from problem_bank.drawing.picture import Picture
from support.classes import ADA, Class
from support.commands import page_texts, run

ONE = "student_id,name\n0101,Ada Example\n"


def text_of(path):
    return "".join(each.text or "" for each in docx.Document(path).element.xpath("//w:t | //m:t"))


def numbers_in(texts):
    text = re.sub(r"Page \d+|Variant \w+", "", " ".join(texts))
    return Counter(re.findall(r"\d+\.\d+", text)), Counter(filter(str.isdigit, text))


def figures_of(blocks):
    for block in blocks:
        yield from figures_of(block.blocks) if isinstance(block, Together) else [block] * isinstance(block, Picture)


def as_word(_, document):
    return word_of(document)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_whole_bank_opens_in_libreoffice_with_the_numbers_of_the_pdf(tmp_path):
    ids, documents = [template["id"] for template in loadcase.list_templates()], {}
    for number in range(0, len(ids), 20):
        units = ("si", "us")[number // 20 % 2]
        text = f"title: Bank\nseed: word\nunits: {units}\nequal_work: false\nproblems: {ids[number : number + 20]}\n"
        course = Class.built(tmp_path / str(number), text, variants=1)
        assignment = read_assignment(course.home / "quiz.yaml")
        script = HeldVariant.of(None, read_edition(course.folder).variants[0], assignment.catalogue)
        documents[tmp_path / f"{number}.docx"] = solution(style_of(assignment, lambda name: None), script)
    for path, data in zip(
        documents, in_parallel(as_word, None, [*documents.values()], silently, "", prints=True), strict=True
    ):
        path.write_bytes(data)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", "pdf", *documents], cwd=tmp_path, check=True)
    for path, document in documents.items():
        figures = list(figures_of(document.blocks))
        labels = [run.text for figure in figures for run in figure.runs]
        shown = page_texts(path.with_suffix(".pdf"))
        assert numbers_in([*shown, *labels]) == numbers_in(page_texts(render_alone("typst", document)))
        assert len(docx.Document(path).inline_shapes) == len(figures) > 0
        for page in pypdfium2.PdfDocument(path.with_suffix(".pdf")):
            red, green, _ = page.render(scale=0.7).to_pil().convert("RGB").split()
            # LibreOffice shows in red what it cannot read of an equation.
            assert ImageChops.subtract(red, green).getbbox() is None
            # Nothing is cut off, even where a wider typeface stands in for Times.
            assert ImageChops.invert(green).getbbox()[2] < green.width - 5


def test_a_problem_is_written_with_equations_figures_and_styles(tmp_path):
    run("show", "305", "--pdf", tmp_path / "shaft.docx")
    file, drawn = docx.Document(tmp_path / "shaft.docx"), loadcase.show("305")
    assert [p.text for p in file.paragraphs if p.style.name == "Title"] == [
        "Diameter of a shaft for a given torque"
    ] * 2
    assert {"Heading 2", "Equation", "Figure"} <= {p.style.name for p in file.paragraphs}
    used = set(file.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in file.styles}
    assert file.element.xpath("//m:rad/m:deg//m:t/text()") == ["4", "4"]
    assert all("shaft" in text for text in file.element.xpath("//wp:docPr/@descr")) and file.inline_shapes
    for answer in drawn["answers"]:
        assert f"{answer['value']:#.4g}" in "".join(file.element.xpath("//m:t/text()"))


def test_what_an_instructor_wrote_stays_text(tmp_path):
    logo = BytesIO()
    Image.new("CMYK", (60, 20)).save(logo, "JPEG")
    (tmp_path / "logo.jpg").write_bytes(logo.getvalue())
    text = 'title: "A <w:b/> & \\x01B"\nlogo: logo.jpg\ndecimal_mark: comma\nproblems: [305]\n'
    (tmp_path / "sheet.yaml").write_text(text, encoding="utf-8")
    loadcase.worksheet(tmp_path / "sheet.yaml", tmp_path / "sheet.docx", solutions=True)
    file = docx.Document(tmp_path / "sheet.docx")
    assert file.core_properties.title == "A <w:b/> &  B" and text_of(tmp_path / "sheet.docx").startswith(
        "A <w:b/> &  B"
    )
    assert re.search(r"\d,\d", "".join(file.element.xpath("//m:t/text()")))
    assert file.inline_shapes[0].width / file.inline_shapes[0].height == pytest.approx(3, rel=0.01)


@pytest.mark.parametrize("layout", ["cover: true", "answer_sheet: true"])
def test_a_built_paper_says_in_word_what_it_says_as_a_pdf(tmp_path, layout):
    text = f"title: Final\ncourse: ME 201\n{layout}\nproblems: [{{answer_any: 1, heading: Part B, from: [305, 309]}}]"
    course = Class.built(tmp_path, text, ONE, pdf=True, engine="typst", docx=True)
    [path] = (course.folder / "papers").glob("*.docx")
    printed = "".join("".join(page_texts(path.with_suffix(".pdf"))).split())
    paragraphs = [each.text for each in docx.Document(path).element.xpath("//w:p")]
    assert {"Part B", "OR", "1a" if "cover" in layout else "2d"} <= set(paragraphs)
    assert [line for line in paragraphs if "".join(line.split()) not in printed] == []
    assert (
        docx.Document(path).sections[0].header.paragraphs[0].text == f"Ada Example (0101)\tVariant {course.code(ADA)}"
    )


def test_an_edited_file_outlives_a_newcomer_and_is_kept_when_the_paper_changes(tmp_path):
    text = "title: Quiz\nproblems: [305]\n"
    course = Class.built(tmp_path, text, ONE, docx=True)
    edited = sorted(course.folder.glob("*/*.docx"))
    for path in edited:
        path.write_bytes(b"edited")
    Class.built(tmp_path, text, f"{ONE}0102,Ben Sample\n")
    assert len(list(course.folder.glob("*/*.docx"))) == 4 and [path.read_bytes() for path in edited] == [b"edited"] * 2
    Class.built(tmp_path, f"{text}course: ME 201", f"{ONE}0102,Ben Sample\n")
    assert all("ME 201" in text_of(path) for path in edited)
    assert [path.read_bytes() for path in course.folder.glob("replaced-*/0101*")] == [b"edited"] * 2


def test_a_resit_has_its_own_title_and_date(tmp_path):
    text = "title: Final\ndate: 1 May\nbooklet: true\nproblems: [305]\nsittings: {resit: {title: Again, date: 9 June}}"
    Class.built(tmp_path, text, ONE)
    course = Class.built(tmp_path, text, ONE, pdf=True, engine="typst", docx=True, sitting="resit")
    [path] = (course.folder / "papers").glob("*.docx")
    for said in (text_of(path), page_texts(path.with_suffix(".pdf"))[0]):
        assert "Again" in said and "9 June" in said and "1 May" not in said


def test_a_title_may_be_longer_than_a_files_properties_allow():
    file = docx.Document(BytesIO(word_of(Document("Long " * 60, "", "", "a4", ()))))
    assert file.core_properties.title == "Long " * 51
