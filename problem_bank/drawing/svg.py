"""A picture as SVG, using only what WeasyPrint, Typst and browsers all draw alike."""

from base64 import b64encode
from functools import cache, lru_cache
from html import escape

from problem_bank.drawing.geometry import Bounds, Trace
from problem_bank.drawing.labels import FONT_SIZE
from problem_bank.drawing.picture import Backdrop, Paint, Picture, Run
from problem_bank.quantities import typeface

# A browser gives an <img> no web fonts; Times has nearly the same widths.
_FONTS = f"{typeface.FAMILY}, Times New Roman, Liberation Serif, serif"
# A phone may have nothing as narrow as Times. This scales whichever typeface stands in until its digits are as wide as
# those of ours, so that labels neither collide nor leave the frame.
_FITTED = ' style="font-size-adjust: ch-width 0.5"'


def svg_of(
    picture: Picture, *, pixels_per_point: float = 0, fits_any_font: bool = False, on_white: bool = False
) -> str:
    """At its printed size, unless `pixels_per_point` gives it a width from which a page may shrink it."""
    frame = picture.frame
    width, height = _number(frame.width), _number(frame.height)
    size = (
        f'width="{frame.width * pixels_per_point:.0f}"'
        if pixels_per_point
        else f'width="{width}pt" height="{height}pt"'
    )
    ground = '<rect width="100%" height="100%" fill="#fff"/>' * on_white
    ground += _image(frame, *picture.backdrop) if picture.backdrop else ""
    paths = "".join(
        f'<path d="{"".join([_outline(frame, trace) for trace in traces])}"{_style(paint)}/>'
        for paint, traces in picture.paths
    )
    texts = "".join([_text(frame, run) for run in picture.runs])
    return (
        f'<svg{_FITTED * fits_any_font} xmlns="http://www.w3.org/2000/svg" {size} '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{escape(picture.description)}">{ground}'
        f'<g fill="none" stroke="#000" stroke-linejoin="round">{paths}</g>'
        f'<g font-family="{_FONTS}" font-size="{FONT_SIZE:g}">{texts}</g></svg>'
    )


def _image(frame: Bounds, box: Bounds, backdrop: Backdrop) -> str:
    return (
        f'<image x="{_number(box.left - frame.left)}" y="{_number(frame.top - box.top)}" width="{_number(box.width)}" '
        f'height="{_number(box.height)}" href="data:{backdrop.media_type};base64,{b64encode(backdrop.data).decode()}"/>'
    )


@cache
def _style(paint: Paint) -> str:
    style = ""
    if paint.fill is not None:
        grey = f"{paint.fill:02x}" if paint.fill % 17 else f"{paint.fill // 17:x}"
        style = f' fill="#{grey * 3}" fill-rule="evenodd"'
    if not paint.width:
        return f'{style} stroke="none"'
    dashes = f' stroke-dasharray="{" ".join(map(_number, paint.dashes))}"' * bool(paint.dashes)
    return f'{style} stroke-width="{paint.width:g}"{dashes}'


def _outline(frame: Bounds, trace: Trace) -> str:
    left, top = frame.left, frame.top
    first, *rest = [_point(x - left, top - y) for x, y in trace.corners]
    if trace.is_steered:
        return f"M{first}Q{' '.join(rest)}"
    command = f"A{_point(*trace.radii)} 0 0 {trace.is_clockwise:d} " if trace.radii else "L"
    return f"M{command.join([first, *rest])}{'Z' * trace.is_closed}"


def _text(frame: Bounds, run: Run) -> str:
    style = ' font-style="italic"' * run.italic + f' font-size="{_number(run.size)}"' * (run.size != FONT_SIZE)
    return f'<text x="{_number(run.x - frame.left)}" y="{_number(frame.top - run.y)}"{style}>{escape(run.text)}</text>'


@lru_cache(maxsize=16384)
def _point(x: float, y: float) -> str:
    """Most of a template's points are the same in every draw."""
    return f"{_number(x)} {_number(y)}"


@lru_cache(maxsize=16384)
def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"
