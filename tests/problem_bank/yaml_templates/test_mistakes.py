"""Whatever a file holds, it is data: it loads, or is refused with its line."""

import os
import random
import re
from base64 import b64decode
from contextlib import suppress
from io import BytesIO
from types import SimpleNamespace

import pytest
from PIL import Image

from generator.assignment.loading import Assignment
from generator.edition.corrections import RestatedError, require_same_problems
from generator.edition.problems import recorded
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError
from problem_bank.kit.exposition import set_out
from problem_bank.kit.recipe import Recipe, unscreened
from problem_bank.kit.seeding import seeded
from problem_bank.yaml_templates.loading import load
from problem_bank.yaml_templates.pictures import backdrop_of, together
from problem_bank.yaml_text.source import Source
from support.own_templates import SAMPLES

ROD = """\
id: rod
title: A rod
givens:
  P: {min: 10, max: 40, step: 1, unit: kN, original: 20}
  d: {values: [10, 20], unit: mm, original: 20}
statement: A rod {{ d }} across carries {{ P }}.
steps:
  area: {symbol: A, formula: pi*d^2/4, unit: mm^2}
  stress: {symbol: σ, formula: P/A, unit: MPa, ask: Find the stress., known: 63.7}
"""
PICTURED = ROD + "figure: {image: rod.png, description: A rod., labels: [{text: '{{ P }}', x: 50, y: 50}]}\n"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><path d="M0 0h10v10H0z" fill="red"/>{}</svg>'


def drawn(source):
    return Recipe(load("rod.yaml", source), "si").draw(seeded("tests"))


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("P/A", "P*A", 9, "gives force × length^2, but the unit MPa"),
        ("unit: kN", "unit: 1e3 N", 4, "a unit cannot hold a number"),
        ("unit: kN", "unit: 1000 N", 4, "a unit cannot hold a number"),
        ("unit: mm^2", "unit: x10^3 mm^2", 8, "a unit cannot hold a number"),
        ("P/A", "P + A", 9, "it adds force and length^2"),
        ("P/A", "1000*P/A", 9, "converted for you"),
        ("P/A", "P/(A*10^3)", 9, "converted for you"),
        ("P/A", "F/A", 9, "'F' has no meaning here. Use only P, d, A"),
        ("P/A", "2*P/A", 9, "127.3 MPa for 'stress', and the known answer is 63.7"),
        ("P/A", "\"__import__('os').getcwd()\"", 9, "has no meaning"),
        ("P/A", "9^9^9^9", 9, "out of place"),
        ("{{ P }}", "{{ P.__class__ }}", 6, "only a name"),
        ("{{ P }}", "{% for x in range(10**9) %}{% endfor %}", 6, "only a name"),
        ("{{ P }}", "{{ p }}", 6, "no given or option 'p'"),
        ("{{ P }}", "20 kN", 4, "never told 'P'"),
        ("title: A rod", "title: !!python/object/apply:os.getcwd []", 2, "takes text"),
        ("unit: kN", "units: kN", 4, "Did you mean 'unit'"),
        ("unit: kN", "unit: stone", 4, "not a unit"),
        ("step: 1, ", "", 4, "'step' is missing"),
        ("max: 40", "max: 4", 4, "from low to high"),
        (", original: 20}\n  d", "}\n  d", 4, "needs its 'original'"),
        ("symbol: A", "symbol: d", 8, "used twice"),
        ("Find the stress.", "Find the stress, in MPa.", 9, "in quotes"),
        (", ask: Find the stress.", "", 7, "nothing is asked"),
        ("steps:", "conditions: [σ < 250]\nsteps:", 7, "give a number its unit"),
        ("steps:", "figure: {image: ../rod.png, description: A rod.}\nsteps:", 7, "no picture"),
        ("  d: {", "  title: {symbol: t, value: 1}\n  d: {", 5, "every template uses"),
    ],
)
def test_a_mistake_has_its_line_and_remedy(old, new, line, words):
    assert old in ROD
    with pytest.raises(InputError, match=rf"^rod\.yaml, line {line}: .*{re.escape(words)}"):
        load("rod.yaml", ROD.replace(old, new))


def test_an_answer_that_is_negative_needs_a_sign():
    source = ROD.replace("P/A", "-P/A").replace(", known: 63.7", "")
    with pytest.raises(InputError, match="'sign: tension' on line 9"):
        drawn(source)
    assert drawn(source.replace("ask:", "sign: tension, ask:")).parts["stress"].step.value < 0


def test_aliases_size_and_expressions_are_bounded():
    laughs = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 12))
    nested = "  e: {formula: ((((P^7)^7)^7)^7)/((((P^7)^7)^7)^7), of: [P], ask: Find it.}\n"
    for source, words in ((laughs, "without bound"), (ROD + "#" * 40_000, "longer than"), (ROD + nested, "too long")):
        with pytest.raises(InputError, match=words):
            load("rod.yaml", source)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_the_same_however_it_was_saved_and_a_broken_one_stops_only_itself(tmp_path, encoding):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates" / "rod.YML").write_bytes(ROD.replace("\n", "\r\n").encode(encoding))
    (tmp_path / "templates" / "draft.yaml").write_text("id: general-beam\ngivens: [", encoding="utf-8")
    catalogue = Catalogue.of_course(tmp_path)
    assert catalogue.source_of("rod") == {"rod.YML": ROD}
    assert catalogue.find("305")[0].id == "shaft-diameter-for-torque"
    with pytest.raises(InputError, match=r"draft\.yaml, line 2"):
        catalogue.template("general-beam")


def test_only_the_pixels_of_an_svg_reach_a_reader():
    hostile = '<script>alert(1)</script><style>@import "other.css";</style><g onload="alert(1)"/><foreignObject/>'
    problem = drawn(together(PICTURED, SVG.format(hostile).encode()))
    svg = problem.figure().svg()
    assert "alert" not in svg and "other.css" not in svg and str(problem.givens["P"]) in svg
    pixels = Image.open(BytesIO(b64decode(re.search(r'href="data:image/png;base64,(.*?)"', svg)[1]))).convert("RGB")
    assert (pixels.getpixel((100, 100)), pixels.getpixel((1300, 100))) == ((255, 0, 0), (255, 255, 255))


@pytest.mark.parametrize(
    "picture",
    [SVG.format('<image href="other.png"/>'), '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG, "<html/>", "<svg", "GIF89a"],
)
def test_a_picture_that_is_not_whole_is_refused(picture):
    with pytest.raises(InputError, match="line 10"):
        load("rod.yaml", together(PICTURED, picture.encode()))


def test_a_photograph_is_turned_upright_and_loses_what_the_camera_wrote():
    exif, file = Image.Exif(), BytesIO()
    exif[0x0112], exif[0x013B] = 6, "A Photographer"
    Image.new("RGB", (40, 20)).save(file, "JPEG", exif=exif)
    backdrop = backdrop_of(file.getvalue())
    assert backdrop.aspect == 2 and b"Photographer" not in backdrop.data


def test_the_bank_s_shafts_and_sections_can_be_described():
    figure = "figure:\n  shaft: {fixed: left, segments: [{length: 50*d, diameter: d}], torques: {B: T}}\n"
    twisted = ROD.replace("statement:", "  T: 2 kN*m\nstatement:")
    problem = drawn(twisted + figure + "  section: {shape: tube, diameter: d, inner_diameter: d/2}\n")
    assert any(problem.givens["d"].printed in text for text in problem.figure().texts())
    assert problem.figure().faults() == []


@pytest.mark.parametrize(
    "figure",
    [
        "beam: {length: d, supports: [{fixed: 0}], loads: [{force: P, at: a}]}",
        "section: {shape: tube, diameter: d, inner_diameter: a}",
        "section: {shape: box, width: d, depth: d, wall: a/2}",
        "shaft: {segments: [{diameter: d, inner_diameter: a}]}",
    ],
)
def test_a_draw_whose_figure_is_impossible_is_made_again(figure):
    source = ROD.replace("statement:", f"  a: 15 mm\nfigure:\n  {figure}\nstatement:")
    recipe = Recipe(load("rod.yaml", source), "si")
    problems = [recipe.draw(seeded("tests", seed)) for seed in range(8)]
    assert {problem.givens["d"].number for problem in problems} == {20}
    assert problems[0].figure().texts()


def test_a_correction_may_change_a_formula_and_not_the_figure():
    file = BytesIO()
    Image.new("RGB", (40, 20)).save(file, "PNG")
    issued = together(PICTURED, file.getvalue())
    variants = [SimpleNamespace(problems=[recorded("rod", 1, drawn(issued), ["stress"])])]
    require_same_problems(variants, {"rod.yaml": issued}, {"rod.yaml": issued.replace("d^2/4", "d*d/4")})
    with pytest.raises(RestatedError, match="figure has changed"):
        require_same_problems(variants, {"rod.yaml": issued}, {"rod.yaml": issued.replace("'{{ P }}'", "'{{ d }}'")})


def test_a_pool_of_own_templates_does_not_pass_over_a_broken_one():
    source = Source.parse("a.yaml", "title: A\nproblems: [{pick: 1, topic: own}]")
    with pytest.raises(InputError, match=r"draft\.yaml"):
        Assignment(source, Catalogue({"rod.yaml": ROD, "draft.yaml": "id: draft"}))


_PIECES = [
    *"{}[]:,-#&*!|>'\"%$\\\t\n^/()<=0",
    *("", "~", "{{", "}}", "1e99", "-1", "0", "nan", "1/0", "[]", "{}", "[[a]]", "{a: b}", "σ", "rpm", "otherwise"),
    *(
        "of",
        "choices",
        "formula",
        "known: 1",
        "of: [P]",
        "sqrt(-1)",
        "^30",
        "ln(0)",
        "x",
        "P",
        "L",
        '"\\ud800"',
        "9" * 400,
    ),
]


def _mutated(source, chance):
    words = re.findall(r"\w+|\W", source)
    for _ in range(chance.choice((1, 1, 2, 3))):
        place = chance.choice([at for at, word in enumerate(words) if word != " "])
        words[place] = chance.choice(
            [chance.choice(_PIECES), chance.choice(words), words[place] + chance.choice(_PIECES)]
        )
    return "".join(words)


def test_a_mutated_file_works_or_is_refused():
    """LOADCASE_FUZZ sets the number of files, for a longer run."""
    sources = [ROD, *(path.read_text(encoding="utf-8") for path in sorted(SAMPLES.glob("[!b]*.yaml")))]
    solved = 0
    for seed in range(int(os.environ.get("LOADCASE_FUZZ", 250))):
        chance = random.Random(seed)
        source = _mutated(chance.choice(sources), chance)
        with suppress(InputError):
            try:
                template = load("fuzz.yaml", source)
                problem = unscreened(template, "si", Recipe(template, "si").combinations[0], {}, chance.random)
                assert (
                    problem.statement and list(set_out(problem)) and all(one.wording for one in problem.parts.values())
                )
                problem.figure()
                solved += 1
            except InputError as error:
                # The kit wraps a crash in an error of its own.
                assert isinstance(error.__cause__, InputError | None), (seed, source)
                raise
    assert solved > 10
