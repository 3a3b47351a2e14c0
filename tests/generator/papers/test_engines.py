"""The whole bank, in both engines."""

import re
from collections import Counter
from io import BytesIO

import pypdfium2
import pytest
from PIL import ImageChops, ImageFilter
from pypdf import PdfReader

import loadcase
from generator.papers.document import Document, Image, Maths, Paragraph, plain
from generator.papers.engines import choose_engine, render_alone
from generator.papers.layout import code_places, mark_places
from problem_bank.catalogue import Catalogue
from problem_bank.drawing.equations import picture_of
from problem_bank.drawing.svg import svg_of
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.quantities.notation.tree import Equation, Fenced, Fraction, Name, Radical, Raised
from support.classes import Class
from support.commands import page_texts

ENGINES = ("weasyprint", "typst")
TOPICS = {}
for template in loadcase.list_templates():
    TOPICS.setdefault(template["topic"], []).append(template["id"])
# In points: 20 mm at the sides, less a little for a line's own thickness.
SIDE = 55


def numbers_in(path):
    """Page furniture and tables' repeated headers depend on where the pages break."""
    text = " ".join(
        re.sub(r"(Copy 1 · )?Page \d+( of \d+)?|Variant \w+|Working for problem \d+", "", page)
        for page in page_texts(path)
    )
    # An exponent is set close to its base, and extraction may or may not part them.
    return Counter(re.findall(r"\d+\.\d+", text)), Counter(filter(str.isdigit, text))


def assert_all_ink_is_within_the_margins(path, is_paper=True):
    """All that stands outside them is the page's number, and a paper's marks and codes."""
    for page in pypdfium2.PdfDocument(path):
        ink = ImageChops.invert(page.render(grayscale=True).to_pil().convert("L"))
        width, height = ink.size
        size = "a4" if width < 600 else "letter"
        for place in (*mark_places(size), *code_places(size, is_back=False)) if is_paper else ():
            edges = place.left - 0.6, place.top - 0.6, place.left + place.width + 0.6, place.bottom + 0.6
            ink.paste(0, [round(edge * 72 / 25.4) for edge in edges])
        left, _, right, _ = ink.getbbox()
        assert left >= SIDE
        assert right <= width - SIDE + 1
        left, _, right, _ = ink.crop((0, height - (73 if is_paper else 48), width, height)).getbbox()
        assert right - left < 100


@pytest.mark.parametrize(("topic", "units"), [(topic, ("si", "us")[n % 2]) for n, topic in enumerate(TOPICS)])
def test_both_engines_print_the_same_numbers_and_clip_nothing(tmp_path, topic, units):
    text = f"title: Bank\nseed: tests\nunits: {units}\ndouble_sided: false\nproblems: {TOPICS[topic]}\n"
    courses = [Class.built(tmp_path / engine, text, variants=1, pdf=True, engine=engine) for engine in ENGINES]
    for kind in ("papers", "solutions"):
        first, second = (next((course.folder / kind).iterdir()) for course in courses)
        assert numbers_in(first) == numbers_in(second)
        assert sum(numbers_in(first)[1].values()) > 5 * len(TOPICS[topic])
        assert_all_ink_is_within_the_margins(first, kind == "papers")
        assert_all_ink_is_within_the_margins(second, kind == "papers")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_problem_taller_than_a_page_runs_on(tmp_path, engine):
    parts = ", ".join(f"{{name: part_{n}, ask: Explain item {n}.}}" for n in range(45))
    text = f"title: Tall\nproblems: [{{template: 305, hand_marked: [{parts}]}}]\n"
    [path] = (Class.built(tmp_path, text, variants=1, pdf=True, engine=engine).folder / "papers").iterdir()
    assert len(re.findall("Explain item", " ".join(page_texts(path)))) == 45
    assert_all_ink_is_within_the_margins(path)


def equation_of(symbol):
    quotient = Fraction(Raised(Name("d_i"), "4"), Name("τ_max"))
    return Equation(Name(symbol), (Radical(Fenced(quotient, "()"), 3), Fenced(quotient, "[]")))


def figure_of(template):
    return Recipe(Catalogue().template(template), "si").draw(seeded("tests")).figure().picture()


FIGURES = ("gear-shaft-power-takeoff", "strongest-beam-from-log", "failure-envelopes", "beam-with-couple")


@pytest.mark.parametrize("template", [None, *FIGURES])
@pytest.mark.parametrize("engine", ENGINES)
def test_what_is_drawn_afterwards_looks_as_the_engines_own_does(engine, template):
    picture = figure_of(template) if template else picture_of(equation_of("σ"))
    pictures = []
    drawn = picture if template else Maths(equation_of("σ"))
    for block in (Image(picture.width, picture.height, svg=svg_of(picture)), drawn):
        pdf = render_alone(
            choose_engine(engine, print), Document("T", "", "", "a4", (block,), is_tagged=bool(template))
        )
        is_drawn_afterwards = b"1 j " in PdfReader(BytesIO(pdf)).pages[0]["/Contents"][-1].get_object().get_data()
        assert is_drawn_afterwards == (block is drawn)
        page = pypdfium2.PdfDocument(pdf)[0].render(scale=4, grayscale=True, crop=(0, 300, 0, 0))
        ink = ImageChops.invert(page.to_pil().convert("L")).point(lambda grey: 255 * (grey > 100))
        pictures.append(ink.crop(ink.getbbox()))
    for ink, other in (pictures, reversed(pictures)):
        assert ink.size == pytest.approx(other.size, abs=2)
        assert ImageChops.subtract(ink, other.filter(ImageFilter.MaxFilter(5))).getbbox() is None


@pytest.mark.parametrize("engine", ENGINES)
def test_an_equation_with_a_rare_letter_is_printed_too(engine):
    [text] = page_texts(
        render_alone(
            choose_engine(engine, print), Document("T", "", "", "a4", (Maths(equation_of("Ж")),), is_tagged=False)
        )
    )
    assert "Ж" in text


@pytest.mark.parametrize("owner", ["Ada (1)", "Zoë (1)"])
@pytest.mark.parametrize("engine", ENGINES)
def test_prose_is_whole_and_in_place_whether_it_is_drawn_or_left_to_the_engine(tmp_path, engine, owner):
    texts = ["A short one.", "Жук is rare. " * 20, "A long one. " * 900, "Two\nlines, then more words. " * 6]
    document = Document("T", owner, "B3BB3B", "a4", tuple(Paragraph(plain(text)) for text in texts), is_tagged=False)
    pdf = render_alone(choose_engine(engine, print), document)
    pages = page_texts(pdf)
    assert all(f"{owner} Variant B3BB3B" in page for page in pages)
    words = Counter(re.sub(r"\w+ \(1\) Variant B3BB3B|Page \d", " ", " ".join(pages)).split())
    assert words == Counter(" ".join(texts).split())
    assert_all_ink_is_within_the_margins(pdf, is_paper=False)
