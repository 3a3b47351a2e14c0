"""A short table or a paragraph as a picture, which an engine would take many times as long over."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, groupby
from operator import attrgetter

from generator.papers.document import Rich, Table
from problem_bank.drawing.geometry import Box, Trace
from problem_bank.drawing.labels import runs_of
from problem_bank.drawing.picture import Paint, Path, Picture, Run
from problem_bank.quantities.markup import Level, Span

# In points.
_SIZE, _LINE, _ABOVE, _BELOW, _BETWEEN_COLUMNS = 10.5, 13.5, 11.5, 4.5, 6
_DESCENT = 3.5
_RULE = Paint(width=0.25)
_STYLE = attrgetter("italic", "level")
_PIECE = re.compile(r"\n|[^ \n]+ *| +")


def paragraph_picture(text: Rich, width: float) -> Picture | None:
    """None if it has a word that is wider than the line."""
    lines, widest = _lines(text, width / _SIZE)
    if widest > width / _SIZE:
        return None
    runs = (run for number, line in enumerate(lines) for run in runs_of(line, 0, -number * _LINE, _SIZE))
    return Picture(Box(0, _LINE - _DESCENT - len(lines) * _LINE, width, _LINE - _DESCENT), (), tuple(runs), "")


def table_picture(table: Table, width: float) -> Picture:
    lefts = [width * share / 100 for share in accumulate(table.widths, initial=0)]
    headers = [tuple((Span(header, italic=True),) for header in table.headers)] if table.headers else []
    runs: list[Run] = []
    rules, top = [], 0.0
    for row in (*headers, *table.rows):
        baseline = lowest = top - _ABOVE
        for cell, left, share in zip(row, lefts, table.widths, strict=False):
            for number, line in enumerate(_lines(cell, (width * share / 100 - _BETWEEN_COLUMNS) / _SIZE)[0]):
                runs += runs_of(line, left, y := baseline - number * _LINE, _SIZE)
                lowest = min(lowest, y)
        top = lowest - _BELOW
        rules.append(Trace(((0, top), (width, top))))
    return Picture(Box(0, top - 0.5, width, 0), (Path(_RULE, tuple(rules)),), tuple(runs), "")


@lru_cache(maxsize=1024)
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
