"""Notation as SVG text and strokes."""

from collections.abc import Iterable
from html import escape
from typing import NamedTuple

from problem_bank.quantities import typeface
from problem_bank.quantities.notation.boxes import STROKE_WIDTH, Box, Glyphs, inked
from problem_bank.quantities.notation.lines import laid_out
from problem_bank.quantities.notation.tree import Equation

# Drawing units to the em.
_EM = 10


class Typeset(NamedTuple):
    """An SVG picture and its size in ems."""

    svg: str
    width: float
    height: float


def typeset(equation: Equation) -> Typeset:
    whole = laid_out(equation)
    boxes = inked(whole)
    glyphs = (run._replace(x=run.x + x, y=run.y + y) for box, x, y in boxes for run in box.glyphs)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{_numbers(0, 0, whole.width, whole.descent)}" '
        f'font-family="{typeface.FAMILY}" font-size="{_EM}">{_path(boxes)}{"".join(map(_text, _joined(glyphs)))}</svg>'
    )
    return Typeset(svg, whole.width, whole.descent)


def _joined(glyphs: Iterable[Glyphs]) -> list[Glyphs]:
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


def _path(boxes: list[tuple[Box, float, float]]) -> str:
    outline = ""
    for box, x, y in boxes:
        for stroke in box.strokes:
            first, *rest = (_numbers(across + x, down + y) for across, down in stroke.points)
            outline += f"M{first}{'Q' if stroke.curved else 'L'}{' '.join(rest)}"
    return outline and f'<path d="{outline}" fill="none" stroke="#000" stroke-width="{_numbers(STROKE_WIDTH)}"/>'
