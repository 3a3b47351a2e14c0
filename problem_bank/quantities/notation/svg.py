"""Notation as SVG text and strokes."""

from html import escape
from typing import NamedTuple

from problem_bank.quantities import typeface
from problem_bank.quantities.notation.boxes import Box, Glyphs, assembled, box_of
from problem_bank.quantities.notation.lines import CONTINUATION_INDENT, EQUALS, lines_of
from problem_bank.quantities.notation.tree import Equation, items_of

_LINE_GAP = 0.45
_MARGIN = 0.1
_STROKE_WIDTH = 0.05
# Drawing units to the em.
_EM = 10


class Typeset(NamedTuple):
    """An SVG picture and its size in ems."""

    svg: str
    width: float
    height: float


def typeset(equation: Equation) -> Typeset:
    box = _stacked(equation)
    width, height = box.width + 2 * _MARGIN, box.ascent + box.descent + 2 * _MARGIN
    frame = _numbers(-_MARGIN, -box.ascent - _MARGIN, width, height)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{frame}" font-family="{typeface.FAMILY}" font-size="{_EM}">'
        f"{_path(box)}{''.join(map(_text, _joined(box.glyphs)))}</svg>"
    )
    return Typeset(svg, width, height)


def _stacked(equation: Equation) -> Box:
    name = box_of(equation.name)
    placed = [(name, 0.0, 0.0)]
    baseline = 0.0
    for index, line in enumerate(lines_of(equation)):
        box = box_of(line)
        if index:
            baseline += placed[-1][0].descent + _LINE_GAP + box.ascent
        placed.append((box, name.width + (0 if items_of(line)[0] == EQUALS else CONTINUATION_INDENT), baseline))
    return assembled(max(x + box.width for box, x, _ in placed), *placed)


def _joined(glyphs: tuple[Glyphs, ...]) -> list[Glyphs]:
    """Neighbouring runs of one style as one, because each text element costs WeasyPrint a layout."""
    runs: list[Glyphs] = []
    end = 0.0
    for run in glyphs:
        if runs and run[3:] == runs[-1][3:] and abs(run.y - runs[-1].y) < 1e-6 and abs(run.x - end) < 1e-6:
            runs[-1] = runs[-1]._replace(text=runs[-1].text + run.text)
        else:
            runs.append(run)
        end = run.x + typeface.width(run.text, italic=run.italic) * run.size
    return runs


def _numbers(*ems: float) -> str:
    return " ".join(f"{round(length * _EM, 2):g}" for length in ems)


def _text(run: Glyphs) -> str:
    style = (' font-style="italic"' if run.italic else "") + (f' font-size="{_numbers(run.size)}"' * (run.size != 1))
    return f'<text x="{_numbers(run.x)}" y="{_numbers(run.y)}"{style}>{escape(run.text)}</text>'


def _path(box: Box) -> str:
    if not box.strokes:
        return ""
    outline = "".join(
        f"M{_numbers(*stroke.points[0])}{'Q' if stroke.curved else 'L'}"
        + " ".join(_numbers(*point) for point in stroke.points[1:])
        for stroke in box.strokes
    )
    return f'<path d="{outline}" fill="none" stroke="#000" stroke-width="{_numbers(_STROKE_WIDTH)}"/>'
