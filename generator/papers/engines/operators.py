"""A picture as PDF operators, and the fonts that they use."""

import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from io import BytesIO
from itertools import pairwise
from string import ascii_letters, digits, printable
from typing import Literal, NamedTuple

import pikepdf

from generator.papers.engines.typst_engine import specimen
from problem_bank.drawing.equations import SIZE, trace_of
from problem_bank.drawing.geometry import Point, Trace
from problem_bank.drawing.picture import Path, Picture, Run
from problem_bank.quantities.notation.boxes import STROKE_WIDTH, Glyphs, MathBox, Stroke, inked
from problem_bank.quantities.numbers import NO_BREAK_SPACE

_Style = Literal["Regular", "Italic", "Bold"]
_REPERTOIRE = printable[:95] + "αβγδεζηθικλμνξπρστυφϕχψωΓΔΘΛΠΣΦΨΩµ−×·°′Ø“”"
# Only variants' codes and parts' labels are bold.
_REPERTOIRES: dict[_Style, str] = {"Regular": _REPERTOIRE, "Italic": _REPERTOIRE, "Bold": f"{digits}{ascii_letters}()"}
_GLYPH = re.compile(r"<([0-9A-F]{4})> <([0-9A-F]{4})>")
FONT_NAMES: dict[_Style, str] = {"Regular": "/Upright", "Italic": "/Italic", "Bold": "/Bold"}


class _Face(NamedTuple):
    #: Holds the font, and has to outlive it.
    source: pikepdf.Pdf
    font: pikepdf.Object
    codes: dict[str, str]
    #: In thousandths of an em, by a glyph's number.
    widths: dict[int, int]


def operators_of(picture: Picture) -> str | None:
    """In the picture's own coordinates. None if it has a backdrop, or a character that the fonts lack."""
    if picture.backdrop or (texts := text_operators(picture.runs)) is None:
        return None
    return f"1 j {''.join(map(_path, picture.paths))}{texts}"


def text_operators(runs: Iterable[Run]) -> str | None:
    return None if (shown := shown_runs(runs)) is None else f"BT{shown} ET "


def bold_operators(text: str, right: float, baseline: float, size: float) -> tuple[str, float] | None:
    """Of a code or a label that ends at `right`, and where it starts. None if the font lacks a character."""
    face = _face("Bold")
    if not (shown := _shown(text, "Bold", size)):
        return None
    left = right - size / 1000 * sum(face.widths[int(face.codes[character], 16)] for character in text)
    return f"BT {left:.2f} {baseline:.2f} Td{shown} ET ", left


def shown_runs(runs: Iterable[Run]) -> str | None:
    """Each is a step from the last, so that they can follow any start. None if the fonts lack a character."""
    texts, last_x, last_y = [], 0, 0
    for x, y, text, italic, size in runs:
        if not (shown := _shown(text, "Italic" if italic else "Regular", size)):
            return None
        # In whole hundredths, or the rounding would add up.
        across, up = round(x * 100), round(y * 100)
        texts.append(f" {(across - last_x) / 100:g} {(up - last_y) / 100:g} Td{shown}")
        last_x, last_y = across, up
    return "".join(texts)


def equation_operators(whole: MathBox) -> str | None:
    """As those of its picture, whose making would take as long again. The origin is its top left corner."""
    texts, strokes = [], []
    for box, x, y in inked(whole):
        matrix = f"1 0 0 1 {x * SIZE:.2f} {-y * SIZE:.2f}"
        if box.glyphs:
            if (shown := _glyphs(box.glyphs)) is None:
                return None
            texts.append(f"{matrix} Tm{shown}")
        if box.strokes:
            strokes.append(f"q {matrix} cm {_strokes(box.strokes)}S Q ")
    return f"1 j {STROKE_WIDTH * SIZE:g} w {''.join(strokes)}BT {' '.join(texts)} ET"


@lru_cache(maxsize=8192)
def _glyphs(glyphs: tuple[Glyphs, ...]) -> str | None:
    shown = shown_runs([Run(x * SIZE, -y * SIZE, text, italic, size * SIZE) for x, y, text, italic, size in glyphs])
    return shown and shown.removeprefix(" 0 0 Td")


@lru_cache(maxsize=1024)
def _strokes(strokes: tuple[Stroke, ...]) -> str:
    return "".join(_outline(trace_of(stroke, 0, 0)) for stroke in strokes)


def fonts_for(pdf: pikepdf.Pdf) -> dict[str, pikepdf.Object]:
    """The fonts that the operators name, copied into this PDF."""
    return {name: pdf.copy_foreign(_face(style).font) for style, name in FONT_NAMES.items()}


@lru_cache(maxsize=2048)
def _path(path: Path) -> str:
    paint, outline = path.paint, "".join(map(_outline, path.traces))
    pen = f"{paint.width:g} w [{' '.join(map(str, paint.dashes))}] 0 d " if paint.width else ""
    if paint.fill is None:
        return f"q {pen}{outline}{'S' if pen else 'n'} Q "
    return f"q {paint.fill / 255:.3f} g {pen}{outline}{'B*' if pen else 'f*'} Q "


@lru_cache(maxsize=8192)
def _outline(trace: Trace) -> str:
    """Most of a template's traces are the same in every draw."""
    first, *rest = corners = trace.corners
    if trace.is_steered:
        # PDF's curves are cubic.
        (steer_x, steer_y), last = rest
        steps = [_operator("c", *(((x + 2 * steer_x) / 3, (y + 2 * steer_y) / 3) for x, y in (first, last)), last)]
    elif trace.radii and all(trace.radii):
        steps = [_arc(start, end, trace.radii, trace.is_clockwise) for start, end in pairwise(corners)]
    else:
        steps = [f"{x:.2f} {y:.2f} l " for x, y in rest]
    return f"{first[0]:.2f} {first[1]:.2f} m {''.join(steps)}{'h ' * trace.is_closed}"


def _arc(start: Point, end: Point, radii: tuple[float, float], is_clockwise: bool) -> str:
    """The cubic nearest to an arc of an upright ellipse, of no more than about a quarter turn."""
    (x0, y0), (x1, y1), (across, up) = start, end, radii
    # On the unit circle, the chord and the angle between it and the tangent at either end.
    dx, dy = (x1 - x0) / across, (y1 - y0) / up
    half = math.asin(min(math.hypot(dx, dy) / 2, 1))
    reach, heading, bend = 4 / 3 * math.tan(half / 2), math.atan2(dy, dx), -half if is_clockwise else half
    first = x0 + across * reach * math.cos(heading - bend), y0 + up * reach * math.sin(heading - bend)
    second = x1 - across * reach * math.cos(heading + bend), y1 - up * reach * math.sin(heading + bend)
    return _operator("c", first, second, end)


def _operator(name: str, *points: Point) -> str:
    return "".join([f"{x:.2f} {y:.2f} " for x, y in points]) + f"{name} "


@lru_cache(maxsize=4096)
def _shown(characters: str, style: _Style, size: float) -> str:
    codes = _face(style).codes
    if not codes.keys() >= set(characters):
        return ""
    return f"{FONT_NAMES[style]} {size:g} Tf<{''.join(map(codes.__getitem__, characters))}>Tj"


@cache
def _face(style: _Style) -> _Face:
    """Typst cuts a font down to the repertoire a hundred times faster than fontTools does."""
    source = pikepdf.open(BytesIO(specimen(_REPERTOIRES[style], is_italic=style == "Italic", is_bold=style == "Bold")))
    [(_, font)] = source.pages[0].obj["/Resources"]["/Font"].items()
    table = font["/ToUnicode"].read_bytes().decode().partition("endcodespacerange")[2]
    codes = {chr(int(character, 16)): code for code, character in _GLYPH.findall(table)}
    [glyphs] = font["/DescendantFonts"].as_list()
    # Each three numbers are a first glyph, a last one and their width.
    numbers = iter(map(int, glyphs["/W"].as_list()))
    ranges = zip(numbers, numbers, numbers, strict=True)
    widths = {glyph: width for first, last, width in ranges for glyph in range(first, last + 1)}
    # Every file gets a copy, so it is made as short as it can be.
    glyphs["/W"] = pikepdf.Array([0, [widths.get(glyph, 0) for glyph in range(max(widths) + 1)]])
    del glyphs["/FontDescriptor"]["/CIDSet"]
    return _Face(source, font, codes | {NO_BREAK_SPACE: codes[" "]}, widths)
