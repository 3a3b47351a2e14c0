"""Symbols inside a template's prose and labels: "the stress $τ_max$ in $AB$", "7.48 × 10⁶ mm⁴".

Between dollar signs letters are italic, `_` starts a subscript and `^` a superscript; braces group either.
Only templates' text is read this way, never what a user typed.
"""

import re
from functools import lru_cache
from html import escape
from typing import Literal, NamedTuple

from problem_bank.quantities import typeface

Level = Literal["base", "sub", "sup"]

SCRIPT_SIZE = 0.72
# In ems of the base text, downwards.
SCRIPT_DROP: dict[Level, float] = {"base": 0.0, "sub": 0.2, "sup": -0.38}

#: These are set upright, and are no symbols.
FUNCTION_NAMES = frozenset({"sin", "cos", "tan", "arcsin", "arccos", "arctan", "ln", "exp", "max", "min"})
_SCRIPT = re.compile(r"([_^])(?:\{([^{}]*)\}|([^\W_]+(?:[,.][^\W_]+)*))")
_LETTERS = re.compile(r"([A-Za-zα-ωϕ]+)")
_RAISED = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


class Span(NamedTuple):
    """A run of text in one style."""

    text: str
    italic: bool = False
    level: Level = "base"

    @property
    def width(self) -> float:
        """In ems of the base text."""
        return typeface.width(self.text, italic=self.italic) * (1 if self.level == "base" else SCRIPT_SIZE)


@lru_cache(maxsize=4096)
def spans(markup: str) -> tuple[Span, ...]:
    """The styled runs of a piece of prose."""
    found: list[Span] = []
    for index, piece in enumerate(markup.split("$")):
        found += symbol_spans(piece) if index % 2 else _with_superscripts(piece)
    return tuple(found)


@lru_cache(maxsize=4096)
def symbol_spans(symbol: str) -> tuple[Span, ...]:
    """The styled runs of what stands between dollar signs."""
    found: list[Span] = []
    position = 0
    for script in _SCRIPT.finditer(symbol):
        found += _styled(symbol[position : script.start()], "base")
        found += _styled(script[2] or script[3] or "", "sub" if script[1] == "_" else "sup")
        position = script.end()
    return (*found, *_styled(symbol[position:], "base"))


def _styled(text: str, level: Level) -> list[Span]:
    found: list[Span] = []
    for index, piece in enumerate(_LETTERS.split(text.replace("-", "−").replace("'", "′"))):
        if index % 2:
            is_word = piece in FUNCTION_NAMES if level == "base" else len(piece) > 2 and not piece.isupper()
            found.append(Span(piece, not is_word, level))
        else:
            found += _with_superscripts(piece, level)
    return found


def _with_superscripts(text: str, level: Level = "base") -> list[Span]:
    # The typeface lacks most superscript digits, so ordinary digits are raised instead.
    return [
        Span(piece.translate(_LOWERED), level="sup") if index % 2 else Span(piece, level=level)
        for index, piece in enumerate(_RAISED.split(text))
        if piece
    ]


@lru_cache(maxsize=4096)
def width(markup: str) -> float:
    """The width of the typeset text, in ems."""
    return sum(span.width for span in spans(markup))


def to_plain(markup: str) -> str:
    """The text for a terminal, JSON or a screen reader: τ_max for $τ_max$."""
    pieces = markup.split("$")
    return "".join(re.sub("[{}]", "", piece) if index % 2 else piece for index, piece in enumerate(pieces))


@lru_cache(maxsize=4096)
def spans_to_html(runs: tuple[Span, ...]) -> str:
    html = ""
    for span in runs:
        text = f"<i>{escape(span.text)}</i>" if span.italic else escape(span.text)
        html += text if span.level == "base" else f"<{span.level}>{text}</{span.level}>"
    return html


def readable(markup: str) -> str:
    """Plain text with ordinary spaces, which a search or a line break can fall on."""
    return to_plain(markup).replace("\u00a0", " ")
