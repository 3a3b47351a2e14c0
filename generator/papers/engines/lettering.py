"""A short table or a paragraph as PDF operators, which an engine would take many times as long over."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, groupby
from operator import attrgetter
from typing import NamedTuple

from generator.papers.document import PrintedTable, Rich
from generator.papers.engines.operators import shown_runs
from problem_bank.drawing.labels import runs_of
from problem_bank.quantities.markup import Level, Span

# In points.
_SIZE, _LINE, _ASCENT, _ABOVE, _BELOW, _BETWEEN_COLUMNS = 10.5, 13.5, 10, 11.5, 4.5, 6
_RULE, _BELOW_A_TABLE = 0.25, 0.5
_STYLE = attrgetter("italic", "level")
_PIECE = re.compile(r"\n|[^ \n]+ *| +")


class Lettered(NamedTuple):
    """It hangs from the origin."""

    operators: str
    height: float


def lettered_paragraph(text: Rich, width: float) -> Lettered | None:
    """None if it has a word that is wider than the line, or a character that the fonts lack."""
    shown, lines, fits = _set(text, width)
    return Lettered(f"BT 0 {-_ASCENT} Td{shown} ET ", lines * _LINE) if fits and shown is not None else None


def lettered_table(table: PrintedTable, width: float) -> Lettered | None:
    """None if it has a character that the fonts lack."""
    lefts = [f"1 0 0 1 {width * share / 100:.2f}" for share in accumulate(table.widths, initial=0)]
    rooms = [width * share / 100 - _BETWEEN_COLUMNS for share in table.widths]
    headers = [tuple((Span(header, italic=True),) for header in table.headers)] if table.headers else []
    texts, rules, top = [], [], 0.0
    for row in (*headers, *table.rows):
        tallest = 1
        for (shown, lines, _), left in zip(map(_set, row, rooms), lefts, strict=False):
            if shown is None:
                return None
            texts.append(f"{left} {top - _ABOVE} Tm{shown}")
            tallest = max(tallest, lines)
        top -= _ABOVE + (tallest - 1) * _LINE + _BELOW
        rules.append(f"0 {top} m {width:.2f} {top} l ")
    return Lettered(f"q {_RULE} w {''.join(rules)}S Q BT {' '.join(texts)} ET ", _BELOW_A_TABLE - top)


@lru_cache(maxsize=4096)
def _set(text: Rich, width: float) -> tuple[str | None, int, bool]:
    """Its operators, from the start of its first baseline; how many lines it takes; and whether its words all fit.

    Most sentences and questions are the same in every draw.
    """
    lines, widest = _lines(text, width / _SIZE)
    runs = [run for number, line in enumerate(lines) for run in runs_of(line, 0, -number * _LINE, _SIZE)]
    return shown_runs(runs), len(lines), widest <= width / _SIZE


def _lines(text: Rich, ems: float) -> tuple[list[Rich], float]:
    """With the width of its widest word."""
    if (whole := sum(span.width for span in text)) <= ems and not any("\n" in span.text for span in text):
        return [text], whole
    lines: list[list[Span]] = [[]]
    used = widest = 0.0
    for word, width in _words(text):
        if word[0].text == "\n" or (used and used + width > ems):
            lines.append([])
            used = 0
        if word[0].text != "\n":
            lines[-1] += word
            used, widest = used + width, max(widest, width)
    return [
        tuple([Span("".join([span.text for span in run]), *style) for style, run in groupby(line, _STYLE)])
        for line in lines
    ], widest


def _words(text: Rich) -> Iterator[tuple[list[Span], float]]:
    """Each with the spaces after it, and its width. The end of a line is a word to itself."""
    word: list[Span] = []
    width, is_over = 0.0, False
    for span in text:
        for piece, own, ends_a_word in _pieces(span):
            if word and (is_over or piece.text == "\n"):
                yield word, width
                word, width = [], 0.0
            word.append(piece)
            width, is_over = width + own, ends_a_word
    if word:
        yield word, width


@lru_cache(maxsize=1024)
def _pieces(span: Span) -> list[tuple[Span, float, bool]]:
    return [_piece(text, span.italic, span.level) for text in _PIECE.findall(span.text)]


@lru_cache(maxsize=4096)
def _piece(text: str, italic: bool, level: Level) -> tuple[Span, float, bool]:
    return (piece := Span(text, italic, level)), piece.width, text.endswith((" ", "\n"))
