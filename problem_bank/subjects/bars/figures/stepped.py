"""Bars end to end, seen from the side and lettered from the left."""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase
from typing import Literal, NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import Label, is_negative, is_shown, size_of, spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import ARROW, draw_force, draw_ground

# However short a segment is, it must hold its labels.
_LEAST_LENGTH, _SHARED_LENGTH = 58.0, 150.0
_HALF_DEPTH, _LEAST_HALF_DEPTH = 14.0, 5.0
_WALL = 24.0
_GAP = 7.0


class Bar(NamedTuple):
    """One bar of a `stepped_bar`, with its `length` and the name of its `material`.

    The `area` sets how thick it is drawn. It is also its label, unless `size` gives other words.

    >>> print(Bar(quantity(400, "mm"), quantity(1200, "mm^2"), "steel").caption)
    Steel
    1200 mm²
    """

    length: Term | None
    area: Term
    material: str = ""
    size: Label | None = None

    @property
    def caption(self) -> str:
        return "\n".join(
            filter(None, (self.material.capitalize(), text_of(self.area if self.size is None else self.size)))
        )


class SteppedBar(NamedTuple):
    """The subject of a figure of bars that are joined end to end. `xs` are where its stations are drawn."""

    letters: str
    xs: tuple[float, ...]
    loads: Mapping[str, Label | None]
    walls: Literal["left", "both", "none"]


class _Span(NamedTuple):
    letters: str
    start: float
    end: float
    half: float


def _spans(bars: Sequence[Bar], gap_after: int | None) -> list[_Span]:
    lengths = [bar.length.value if bar.length else 1 for bar in bars]
    thickest = max(bar.area.value for bar in bars)
    spans, x, letter = [], 0.0, 0
    for number, (bar, length) in enumerate(zip(bars, lengths, strict=True), 1):
        end = x + _LEAST_LENGTH + _SHARED_LENGTH * length / sum(lengths) * (1 if len(bars) < 4 else 0.8)
        half = max(_HALF_DEPTH * (bar.area.value / thickest) ** 0.5, _LEAST_HALF_DEPTH)
        spans.append(_Span(ascii_uppercase[letter : letter + 2], x, end, half))
        x, letter = (end + _GAP, letter + 2) if number == gap_after else (end, letter + 1)
    return spans


def stepped_bar(
    bars: Sequence[Bar],
    loads: Mapping[str, Label | None] | None = None,
    *,
    walls: Literal["left", "both", "none"] = "left",
    gap: Label | None = None,
    gap_after: int | None = None,
) -> Figure:
    """Bars end to end, seen from the side and lettered from A.

    Args:
        bars: From the left.
        loads: By letter, and positive to the right.
        walls: At the "left" end, at "both", or "none".
        gap: The width of a gap, if there is one.
        gap_after: How many bars come before that gap, if not all.

    >>> left = Bar(quantity(400, "mm"), quantity(1200, "mm^2"), "aluminium")
    >>> right = Bar(quantity(250, "mm"), quantity(1800, "mm^2"), "steel")
    >>> stepped_bar([left, right], {"B": quantity(200, "kN")}, walls="both", gap=quantity(0.2, "mm")).faults()
    []
    """
    gap_after = (gap_after or len(bars)) if gap else None
    held = {"left": "fixed to a wall at A", "both": "between two walls", "none": "with no supports"}[walls]
    figure, spans = Figure(f"Bars in a line, {held}."), _spans(bars, gap_after)
    _draw_bars(figure, spans, loads or {}, gap_after)
    if gap_after in (None, len(bars)):
        xs = (0.0, *(span.end for span in spans))
        figure.subject = SteppedBar(ascii_uppercase[: len(xs)], xs, loads or {}, walls)
    far_wall = spans[-1].end + _GAP * (gap_after == len(bars))
    if walls != "none":
        draw_ground(figure, (0, 0), 180, _WALL)
    if walls == "both":
        draw_ground(figure, (far_wall, 0), 0, _WALL)
    for bar, span in zip(bars, spans, strict=True):
        text = "\n".join(filter(None, (bar.length.printed if bar.length else "", bar.caption)))
        if bar.length:
            ends = (span.start, -_WALL - 11), (span.end, -_WALL - 11)
            figure.horizontal_dimension(*ends, text, y=-_WALL - 19, side="below")
        else:
            figure.label(((span.start + span.end) / 2, -_WALL), text, "below")
        figure.description += f" {span.letters}: {spoken(text)}."
    if gap and gap_after:
        x, half = spans[gap_after - 1].end, spans[gap_after - 1].half
        figure.horizontal_dimension((x, half), (x + _GAP, _WALL), gap, y=_WALL + 9)
        figure.description += f" There is a gap of {spoken(gap)} at {spans[gap_after - 1].letters[1]}."
    return figure


def bar_free_body(bars: Sequence[Bar], forces: Mapping[str, Label | None]) -> Figure:
    """The `bars` without their walls, under `forces` by letter. One that is only a symbol points to the right."""
    figure = Figure("The free-body diagram of the bar.")
    _draw_bars(figure, _spans(bars, None), forces, None, is_free=True)
    return figure


def _draw_bars(
    figure: Figure,
    spans: Sequence[_Span],
    loads: Mapping[str, Label | None],
    gap_after: int | None,
    *,
    is_free: bool = False,
) -> None:
    stations: dict[str, tuple[float, float]] = {}
    for index, span in enumerate(spans):
        figure.rectangle((span.start, -span.half), (span.end, span.half), fill="white" if index % 2 else "light")
        for letter, x in zip(span.letters, (span.start, span.end), strict=True):
            stations[letter] = x, max(span.half, stations.get(letter, (0, 0))[1])
    for letter, (x, half) in stations.items():
        is_first, is_last = x == 0, x == spans[-1].end
        before_gap = gap_after is not None and x == spans[gap_after - 1].end
        after_gap = gap_after is not None and x == spans[gap_after - 1].end + _GAP
        nudge = 0 if is_free else 7 * (is_first or after_gap) - 7 * (is_last or before_gap)
        figure.label((x + nudge, -half), f"${letter}$", "below")
        if (load := loads.get(letter)) is None or not is_shown(load):
            continue
        if (is_first or is_last) and not before_gap:
            draw_force(figure, (x, 0), 0, load, pushes=is_first)
        else:
            # An arrow at a gap stays within the bar that it acts on.
            tail = x - 0.8 * ARROW * (before_gap and not is_negative(load))
            tip = tail + 0.8 * ARROW * (-1 if is_negative(load) else 1)
            figure.dot((x, 0))
            figure.arrow((tail, 0), (tip, 0), weight="thick")
            figure.label(((tail + tip) / 2, half), size_of(load))
        side = "left" if is_negative(load) else "right"
        figure.description += f" A force of {spoken(size_of(load))} acts to the {side} at {letter}."
