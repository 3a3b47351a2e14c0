import re

import pikepdf
import pypdf
import pypdfium2
import pytest
from PIL import Image

import loadcase
from generator.papers import fonts
from support.classes import ADA, QUIZ, ROSTER, Class
from support.commands import page_texts, run, snapshot

MARKUP = r"<b>&amp; {{ x }} {% y %} #let $a_b$ *c* _d_ `e` [f] \g @h // i"
EXAM = f"""\
title: '{MARKUP}'
instructions: 'Rules: {MARKUP}'
seed: a-very-secret-seed
cover: true
formula_sheet: true
spares: 1
large_print: ["0103"]
print_order: section
logo: logo.png
css: style.css
problems:
  - template: 305
    points: 7
  - pick: 1
    from:
      - {{template: 16.4, working_space: 0 mm}}
      - {{template: 425, hand_marked: [{{name: sketch, ask: Sketch the diagrams., grids: true}}]}}
"""
CLASS = f"student_id,name,section\n0101,{MARKUP},B\n0102,Иван Пример,A\n0103,Zoë Sample,B\n0104,Ada Example,A\n"
WITHOUT_PANGO = """
import sys
class NoPango:
    def find_spec(self, name, *_):
        if name == "weasyprint":
            print("advice")
            raise OSError("cannot load library 'libpango-1.0-0'")
sys.meta_path.insert(0, NoPango())
"""


@pytest.fixture(scope="module", params=["weasyprint", "typst"])
def exam(request, tmp_path_factory):
    home = tmp_path_factory.mktemp(request.param)
    Image.new("RGB", (60, 20), "red").save(home / "logo.png")
    (home / "style.css").write_text("h1 { color: #00f }", encoding="utf-8")
    course = Class.built(home, EXAM, CLASS)
    course.engine = request.param
    built = loadcase.build(home / "quiz.yaml", course.folder, roster=home / "roster.csv", engine=request.param)
    course.notes = built["notes"]
    return course


def paper_of(course, student, kind="papers"):
    return course.folder / kind / f"{student}-{course.code(student)}.pdf"


def pictures(path, scale):
    return [page.render(scale=scale).to_pil().convert("RGB") for page in pypdfium2.PdfDocument(path)]


def test_every_page_has_the_name_and_the_code(exam):
    code = exam.code("0102")
    for text in page_texts(paper_of(exam, "0102")):
        assert "Иван Пример (0102)" in text
        assert f"Variant {code}" in text


def test_markup_prints_as_typed(exam):
    squeezed = MARKUP.replace(" ", "")
    # The header, the title, the name under it, and the instructions.
    assert page_texts(paper_of(exam, ADA))[0].replace(" ", "").count(squeezed) == 4
    assert page_texts(paper_of(exam, ADA, "solutions"))[0].replace(" ", "").count(squeezed) == 3
    assert pypdf.PdfReader(paper_of(exam, ADA)).metadata.title == MARKUP


def test_papers_are_equally_long_and_even_whatever_their_problems(exam):
    assert len({variant["problems"][1]["id"] for variant in exam.edition["variants"]}) == 2
    lengths = {path.name[:4]: len(page_texts(path)) for path in (exam.folder / "papers").iterdir()}
    assert lengths.pop("0103") % 2 == 0
    [length] = set(lengths.values())
    assert length % 2 == 0


def test_the_cover_and_the_formula_sheet(exam):
    cover, *pages = page_texts(paper_of(exam, "0104"))
    assert re.search(r"Points available Points awarded 1 7 2 7 Total 14", cover)
    assert "Problem 1" not in cover
    [sheet] = [page for page in pages if "Formula sheet" in page]
    assert "Torsion of a round shaft" in sheet
    assert "thin tube" not in sheet


def test_the_logo_is_printed_and_css_is_applied_or_reported(exam):
    colours = {colour for _, colour in pictures(paper_of(exam, ADA), 2)[0].getcolors(1 << 20)}
    assert (255, 0, 0) in colours
    assert ((0, 0, 255) in colours) == (exam.engine == "weasyprint")
    assert any("style.css has no effect" in note for note in exam.notes) == (exam.engine == "typst")


def test_large_print_is_larger(exam):
    def height_of_a_word(student):
        text = pypdfium2.PdfDocument(paper_of(exam, student))[0].get_textpage()
        _, bottom, _, top = text.get_charbox(text.search("Write each").get_next()[0])
        return top - bottom

    assert height_of_a_word("0103") > 1.5 * height_of_a_word("0104")


def test_print_pdf_goes_by_section_with_the_spare_last_and_no_fields(exam):
    codes = list(dict.fromkeys(re.search(r"Variant (\w+)", text)[1] for text in page_texts(exam.folder / "print.pdf")))
    assert codes == [*map(exam.code, ("0102", "0104", "0101", "0103")), exam.edition["variants"][-1]["code"]]
    reader = pypdf.PdfReader(exam.folder / "print.pdf")
    assert not reader.get_fields()
    assert not any(page.annotations for page in reader.pages)


def test_a_paper_is_tagged_and_its_figures_described(exam):
    def alternatives(node):
        node = node.get_object()
        if isinstance(node, list):
            return [text for child in node for text in alternatives(child)]
        if not isinstance(node, dict):
            return []
        return [str(node.get("/Alt", "")), *alternatives(node["/K"])] if "/K" in node else []

    catalogue = pypdf.PdfReader(paper_of(exam, ADA)).root_object
    assert catalogue["/MarkInfo"]["/Marked"]
    assert catalogue["/Lang"] == "en"
    [problem, _] = next(v["problems"] for v in exam.edition["variants"] if v["code"] == exam.code(ADA))
    torque = next(given["value"] for given in problem["givens"] if given["name"] == "torque")
    assert any("shaft" in text and f"{torque:g}" in text for text in alternatives(catalogue["/StructTreeRoot"]))


def everything_in(path):
    reader = pypdf.PdfReader(path)
    numbers = {*reader.xref_objStm, *(number for table in reader.xref.values() for number in table)}
    objects = [reader.get_object(number) for number in numbers if number]
    words = [
        value for found in objects if isinstance(found, dict) for value in found.values() if isinstance(value, str)
    ]
    metadata = [
        found.get_data().decode() for found in objects if isinstance(found, dict) and found.get("/Subtype") == "/XML"
    ]
    return " ".join([*page_texts(path), *words, *metadata])


def test_no_paper_holds_its_key_or_the_seed(exam):
    for student in ("0101", "0102", "0103", "0104"):
        key = exam.key(student)
        # Two figures after the point make a number that no given can be.
        telling = [f"{key[label]:#.4g}" for label in ("1a", "1b")]
        solution, paper = (everything_in(paper_of(exam, student, kind)) for kind in ("solutions", "papers"))
        assert all(number in solution for number in telling)
        assert not any(number in paper for number in telling)
        assert "secret-seed" not in paper + solution
        fields = pypdf.PdfReader(paper_of(exam, student)).get_fields()
        assert {name: field.value for name, field in fields.items()} == dict.fromkeys(key)


def test_every_file_is_sound_to_strict_readers(exam):
    for path in exam.folder.rglob("*.pdf"):
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            assert pdf.check_pdf_syntax() == [], path
        assert pypdf.PdfReader(path, strict=True).pages


def test_the_markers_key_has_each_paper_on_one_page_with_its_points_steps_and_diagrams(exam):
    pages = page_texts(exam.folder / "key.pdf")
    for variant in exam.edition["variants"]:
        [page] = [page for page in pages if variant["code"] in page]
        assert re.search(rf"1a 3.5 {exam.key(variant['code'])['1a']:#.4g} mm .*?J = ", page)
        assert ("The diagrams for 2" in page) >= ("hand_marked" in variant["problems"][1])
    for page in pages:
        assert page.count("1a 3.5") == page.count("2a ") == sum(v["code"] in page for v in exam.edition["variants"])
        assert page.count("(kN·m)") == page.count("The diagrams for")


@pytest.mark.parametrize(
    ("setting", "size"), [("", (595, 842)), ("units: us", (612, 792)), ("paper: letter", (612, 792))]
)
@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_a4_or_letter(tmp_path, engine, setting, size):
    text = f"title: Q\nproblems: [305]\nfillable: false\ndouble_sided: false\n{setting}"
    course = Class.built(tmp_path, text, variants=1, pdf=True, engine=engine)
    reader = pypdf.PdfReader(next((course.folder / "papers").iterdir()))
    [page] = reader.pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == size
    assert not reader.get_fields()


@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_working_space_stays_with_its_problem_but_leaves_no_title_alone(tmp_path, engine):
    text = (
        "title: Q\nproblems:\n  - {template: 305, working_space: 175 mm}\n  - {template: 16.4, working_space: 80 mm}\n"
    )
    course = Class.built(tmp_path, text, variants=1, pdf=True, engine=engine)
    first, *_ = pages = page_texts(course.folder / "print.pdf")
    assert "Problem 1" in first
    assert ["Working for problem 2" in page for page in pages] == ["Problem 2" in page for page in pages]


def test_a_newcomer_is_printed_and_no_other_paper_is_touched(tmp_path):
    course = Class.built(tmp_path, pdf=True, engine="typst")
    before = snapshot(course.folder / "papers")
    Class.built(tmp_path, roster=ROSTER + "0105,Late Example,\n", pdf=True, engine="typst")
    after = snapshot(course.folder / "papers")
    assert after.pop(paper_of(course, "0105").name)
    assert after == before
    assert "Late Example" in page_texts(course.folder / "print.pdf")[-1]


def test_a_heading_that_no_font_has_is_refused(tmp_path):
    text = 'title: Quiz\nproblems: [{heading: "Part \\U0010FFF0", answer_any: 1, from: [305, 309]}]'
    with pytest.raises(loadcase.InputError, match="no font here"):
        Class.built(tmp_path, text, pdf=True, engine="typst")


def test_a_name_that_no_font_has_is_reported_and_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_is_in_a_system_font", lambda _: False)
    course = Class.built(tmp_path, roster="student_id,name\n0101,王小明\n")
    built = loadcase.build(tmp_path / "quiz.yaml", course.folder, roster=tmp_path / "roster.csv", engine="typst")
    assert "No font here can show" in built["notes"][0]
    assert "王小明 (0101)" in built["notes"][0]
    assert all("0101" in text and "王" not in text for text in page_texts(paper_of(course, ADA)))


def test_file_names_are_safe_on_every_system(tmp_path):
    ids = ["CON", "nul.", "../up", "a:b", "Ab", "a/b", "é", "x" * 100]
    roster = "student_id,name\n" + "".join(f"{student},Student {n}\n" for n, student in enumerate(ids))
    course = Class.built(tmp_path, "title: Q\nproblems: [305]\nversions: 1\n", roster, pdf=True, engine="typst")
    names = [path.name for path in (course.folder / "papers").iterdir()]
    assert len({name.lower() for name in names}) == len(ids)
    assert all(re.fullmatch(r"\w+-[\w-]+\.pdf", name, re.ASCII) and len(name) < 70 for name in names)


def test_without_pango_typst_takes_over_unless_weasyprint_is_asked_for(tmp_path):
    (tmp_path / "quiz.yaml").write_text(QUIZ, encoding="utf-8")
    build = ("build", "quiz.yaml", "--variants", 1, "--out", "quiz")
    refused = run(*build, "--engine", "weasyprint", cwd=tmp_path, prelude=WITHOUT_PANGO, status=2)
    assert "apt install libpango" in refused.stderr
    done = run(*build, cwd=tmp_path, prelude=WITHOUT_PANGO)
    assert sum("Typst makes the PDFs" in line for line in done.stderr.splitlines()) == 1
    assert "advice" not in done.stdout
    assert "Problem 1" in page_texts(tmp_path / "quiz" / "print.pdf")[0]


def test_the_demo_runs_without_pango_and_says_so_once(tmp_path):
    done = run("demo", cwd=tmp_path, prelude=WITHOUT_PANGO)
    assert done.stderr.count("Typst makes the PDFs") == 1
    assert "6 of 8 marked" in done.stdout
