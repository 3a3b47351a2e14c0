"""A document's equations and figures, made ready for either engine.

An engine takes longer over the SVG in a solution than over all the rest of it. So where a document has no
tags to keep, the engine only leaves room for each, and its glyphs and strokes are written into the finished PDF.
"""

import re
from dataclasses import replace
from functools import cache, lru_cache
from io import BytesIO
from string import printable
from typing import NamedTuple

import pikepdf

from generator.papers.document import Block, Display, Document, Maths, Picture, Together
from generator.papers.engines.figures import figure_operators
from generator.papers.engines.typst_engine import specimen
from problem_bank.quantities.notation.boxes import STROKE_WIDTH, Stroke, inked
from problem_bank.quantities.notation.lines import laid_out
from problem_bank.quantities.notation.plain import equation_text
from problem_bank.quantities.notation.svg import typeset
from problem_bank.quantities.notation.tree import Equation
from problem_bank.quantities.numbers import NO_BREAK_SPACE

_ADDRESS = "ink:"
_SIZE = 10.0
# An equation or figure with any other character is printed as SVG.
_REPERTOIRE = printable[:95] + "αβγδεζηθικλμνξπρστυφϕχψωΓΔΘΛΠΣΦΨΩµ−×·°′"
_GLYPH = re.compile(r"<([0-9A-F]{4})> <([0-9A-F]{4})>")
_FONT_NAMES = {False: "/Upright", True: "/Italic"}


class Ink(NamedTuple):
    """PDF operators that draw something `width` of their units wide, to the right of the origin and below it."""

    operators: str
    width: float

    def at(self, left: float, top: float, right: float) -> str:
        em = (right - left) / self.width
        return f"q {em:.4f} 0 0 {em:.4f} {left:.2f} {top:.2f} cm {self.operators} Q\n"


class _Face(NamedTuple):
    #: Holds the font, and has to outlive it.
    source: pikepdf.Pdf
    font: pikepdf.Object
    codes: dict[str, str]


def with_displays(document: Document) -> tuple[Document, dict[str, Ink]]:
    """The document as an engine takes it, and the ink for each address at which it leaves room."""
    inks: dict[str, Ink] = {}
    return replace(document, blocks=tuple(_ready(block, document, inks) for block in document.blocks)), inks


def _ready(block: Block, document: Document, inks: dict[str, Ink]) -> Block:
    if isinstance(block, Together):
        return Together(tuple(_ready(inner, document, inks) for inner in block.blocks))
    if isinstance(block, Picture) and not document.is_tagged and (operators := figure_operators(block, _shown)):
        inks[address := f"{_ADDRESS}{len(inks)}"] = Ink(operators, block.width)
        return Picture("", block.width, block.height, "", address)
    if not isinstance(block, Maths):
        return block
    if not document.is_tagged and (found := _ink(block.equation)):
        ink, height = found
        inks[address := f"{_ADDRESS}{len(inks)}"] = ink
        return Display(Picture("", ink.width * _SIZE, height * _SIZE, "", address), block.tag)
    svg, width, height = typeset(block.equation)
    return Display(Picture(svg, width * _SIZE, height * _SIZE, equation_text(block.equation)), block.tag)


def fonts_for(pdf: pikepdf.Pdf) -> dict[str, pikepdf.Object]:
    """The fonts that ink refers to, copied into this PDF."""
    return {name: pdf.copy_foreign(_face(italic).font) for italic, name in _FONT_NAMES.items()}


@lru_cache(maxsize=2048)
def _ink(equation: Equation) -> tuple[Ink, float] | None:
    whole = laid_out(equation)
    text, paths = [], []
    for box, x, y in inked(whole):
        for dx, dy, characters, italic, size in box.glyphs:
            if not (shown := _shown(characters, italic, size)):
                return None
            text.append(f"1 0 0 1 {x + dx:.2f} {-y - dy:.2f} Tm{shown}")
        for stroke in box.strokes:
            paths.append(_path(stroke, x, y))
    strokes = f"{STROKE_WIDTH} w 4 M {' '.join(paths)} S" if paths else ""
    return Ink(f"BT {' '.join(text)} ET {strokes}", whole.width), whole.descent


@lru_cache(maxsize=4096)
def _shown(characters: str, italic: bool, size: float) -> str:
    codes = _face(italic).codes
    if not codes.keys() >= set(characters):
        return ""
    return f"{_FONT_NAMES[italic]} {size:g} Tf<{''.join(map(codes.__getitem__, characters))}>Tj"


def _path(stroke: Stroke, x: float, y: float) -> str:
    points = [(x + across, -y - down) for across, down in stroke.points]
    if stroke.curved:
        # PDF's curves are cubic.
        start, (steer_x, steer_y), end = points
        points[1:2] = [((px + 2 * steer_x) / 3, (py + 2 * steer_y) / 3) for px, py in (start, end)]
    first, *rest = (f"{px:.3f} {py:.3f}" for px, py in points)
    return f"{first} m {' '.join(rest)} c" if stroke.curved else f"{first} m {' l '.join(rest)} l"


@cache
def _face(italic: bool) -> _Face:
    """Typst cuts a font down to the repertoire a hundred times faster than fontTools does."""
    source = pikepdf.open(BytesIO(specimen(_REPERTOIRE, italic=italic)))
    [(_, font)] = source.pages[0].obj["/Resources"]["/Font"].items()
    table = font["/ToUnicode"].read_bytes().decode().partition("endcodespacerange")[2]
    codes = {chr(int(character, 16)): code for code, character in _GLYPH.findall(table)}
    return _Face(source, font, codes | {NO_BREAK_SPACE: codes[" "]})
