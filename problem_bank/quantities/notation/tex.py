"""Notation as core TeX, which every version of MathJax typesets without extensions."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from problem_bank.quantities import markup
from problem_bank.quantities.markup import Span
from problem_bank.quantities.notation.lines import PAGE_WIDTH
from problem_bank.quantities.notation.pieces import is_tall, pieces_of
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.notation.tree import (
    Amount,
    Equation,
    Fenced,
    Fraction,
    Name,
    Node,
    Operator,
    Radical,
    Raised,
    Row,
    Word,
)

_SIGNS = {
    **{sign: f"\\{sign}" for sign in "#$%&_"},
    **dict.fromkeys(" \u00a0", "\\ "),
    "−": "-",
    "×": r"{\times}",
    "·": r"{\cdot}",
    "°": r"{}^{\circ}",
    "′": r"{}^{\prime}",
    ",": "{,}",
    "{": r"\lbrace ",
    "}": r"\rbrace ",
    "\\": r"\backslash ",
    "~": r"{\sim}",
    "^": r"{\wedge}",
    "µ": r"\mu ",
    "ε": r"\varepsilon ",
    "φ": r"\varphi ",
    "ϕ": r"\phi ",
    "λ": r"\lambda ",
    "Λ": r"\Lambda ",
}
# The other Greek letters that TeX has a name for.
_GREEK = "αβγδζηθικμνξπρστυχψωΓΔΘΞΠΣΥΦΨΩ"
_LATIN = re.compile("([A-Za-z]+)")


def equation_tex(equation: Equation, width: float = PAGE_WIDTH) -> list[str]:
    """Pieces of up to about `width` ems, without delimiters. MathJax breaks no line inside one."""
    return [f"\\displaystyle {tex_of(piece)}" for piece in pieces_of(equation, width)]


def tex_of(node: Node) -> str:
    match node:
        case Name():
            return _scripted(markup.symbol_spans(node.symbol))
        case Amount():
            return _scripted(markup.spans(text_of(node)))
        case Operator():
            # The empty group keeps a sign that starts a piece from being spaced as a prefix.
            return "{}" + _characters(node.sign).strip("{}") + " "
        case Word():
            return f"\\mathop{{\\mathrm{{{node.text}}}}}" if node.text.isalpha() else _characters(node.text)
        case Row():
            return " ".join(map(tex_of, node.items))
        case Fraction():
            return f"\\frac{{{tex_of(node.above)}}}{{{tex_of(node.below)}}}"
        case Radical():
            return f"\\sqrt{f'[{node.degree}]' * (node.degree != 2)}{{{tex_of(node.body)}}}"
        case Raised():
            base = tex_of(node.base)
            is_raised_already = "^" in base and not isinstance(node.base, Fenced)
            return f"{f'{{{base}}}' if is_raised_already else base}^{{{_characters(node.exponent)}}}"
        case Fenced():
            left, right = ("\\left", "\\right") if is_tall(node.body) or node.fences == "||" else ("", "")
            return f"{left}{node.fences[0]}{tex_of(node.body)}{right}{node.fences[1]}"


@lru_cache(maxsize=4096)
def _scripted(spans: tuple[Span, ...]) -> str:
    tex = ""
    for level, run in groupby(spans, key=lambda span: span.level):
        text = "".join(map(_styled, run))
        tex += text if level == "base" else f"{'_' if level == 'sub' else '^'}{{{text}}}"
    return tex


def _styled(span: Span) -> str:
    if span.italic:
        return _characters(span.text)
    pieces = enumerate(_LATIN.split(span.text))
    return "".join(f"\\mathrm{{{piece}}}" if index % 2 else _characters(piece) for index, piece in pieces)


@lru_cache(maxsize=4096)
def _characters(text: str) -> str:
    return "".join(map(_character, text))


def _character(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    if character in _GREEK:
        name = unicodedata.name(character).rpartition(" ")[2]
        return f"\\{name.title() if character.isupper() else name.lower()} "
    return character if character.isascii() else f"\\text{{{character}}}"
