"""Small plots as inline SVG."""

import math
from collections.abc import Sequence

from markupsafe import Markup

from problem_bank.quantities.numbers import numeral

_WIDTH, _HEIGHT, _MARGIN, _AXIS = 320, 110, 34, 20
_BINS = 16


def short(number: float) -> str:
    return str(numeral(number, 3, keep_zeros=False))


def histogram(values: Sequence[float], what: str, span: tuple[float, float] | None = None, bins: int = _BINS) -> Markup:
    """`span` is the range of the axis, if not that of the values."""
    low, high = span or (min(values), max(values))
    counts = [0] * bins
    for value in values:
        counts[
            min(max(math.floor((value - low) / (high - low) * bins + 1e-9), 0), bins - 1) if high > low else bins // 2
        ] += 1
    width, tallest = (_WIDTH - 2 * _MARGIN) / bins, max(counts) or 1
    floor = _HEIGHT - _AXIS
    shapes = []
    for index, count in enumerate(counts):
        if count:
            x, height = _MARGIN + index * width, (floor - 14) * count / tallest
            shapes.append(
                Markup('<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>').format(
                    x + 1, floor - height, width - 2, height
                )
            )
            if tallest < 1000 or count == tallest:
                shapes.append(_text(x + width / 2, floor - height - 3, str(count), 8))
    shapes.append(Markup('<path d="M{} {}H{}"/>').format(_MARGIN, floor, _WIDTH - _MARGIN))
    for share in (0, 0.5, 1) if high > low else (0.5,):
        shapes.append(_text(_MARGIN + share * bins * width, _HEIGHT - 5, short(low + share * (high - low)), 10))
    description = f"Histogram of {what}, from {short(low)} to {short(high)}"
    frame = Markup('<svg viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>')
    return frame.format(_WIDTH, _HEIGHT, description, Markup().join(shapes))


def bar(share: float) -> Markup:
    """A bar for a table's cell, `share` of its full length."""
    shape = (
        '<svg class="bar" viewBox="0 0 100 8" aria-hidden="true">'
        '<rect class="track" width="100" height="8"/><rect width="{:.1f}" height="8"/></svg>'
    )
    return Markup(shape).format(100 * min(max(share, 0), 1))


def _text(x: float, y: float, text: str, size: int) -> Markup:
    return Markup('<text x="{:.1f}" y="{:.1f}" font-size="{}">{}</text>').format(x, y, size, text)
