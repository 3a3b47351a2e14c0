"""Notation as MathML Core, which browsers typeset without scripts or style attributes."""

import re
from html import escape
from itertools import groupby, pairwise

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
    needs_a_gap,
)
from problem_bank.quantities.numbers import NO_BREAK_SPACE

# The text of a 360 px screen, in ems, less what a browser's spacing adds to our own layout.
PHONE_WIDTH = 18.0

_NAMESPACE = "http://www.w3.org/1998/Math/MathML"
_THIN_SPACE = '<mspace width="0.17em"></mspace>'
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?)")


def equation_mathml(equation: Equation, width: float = PAGE_WIDTH) -> str:
    """Inline <math> elements of up to about `width` ems. Browsers break lines between them, never inside one."""
    return " ".join(map(mathml_of, pieces_of(equation, width)))


def mathml_of(node: Node) -> str:
    # QTI checks against MathML 2, where only mstyle takes displaystyle.
    return f'<math xmlns="{_NAMESPACE}"><mstyle displaystyle="true">{_element(node)}</mstyle></math>'


def _element(node: Node) -> str:
    match node:
        case Name():
            return _grouped(_scripted(markup.symbol_spans(node.symbol)))
        case Amount():
            return _grouped(_scripted(markup.spans(text_of(node))))
        case Operator():
            # Said outright, because a sign that starts a line would be spaced as a prefix.
            return f'<mo form="infix" stretchy="false">{escape(node.sign)}</mo>'
        case Word():
            return _upright(node.text)
        case Row():
            return _row(node.items)
        case Fraction():
            return f"<mfrac>{_element(node.above)}{_element(node.below)}</mfrac>"
        case Radical():
            body = _element(node.body)
            return f"<msqrt>{body}</msqrt>" if node.degree == 2 else f"<mroot>{body}<mn>{node.degree}</mn></mroot>"
        case Raised():
            return _raised(node)
        case Fenced():
            stretchy = "true" if is_tall(node.body) else "false"
            left, right = (f'<mo stretchy="{stretchy}" lspace="0" rspace="0">{fence}</mo>' for fence in node.fences)
            return f"<mrow>{left}{_element(node.body)}{right}</mrow>"


def _row(items: tuple[Node, ...]) -> str:
    elements = [_element(items[0])]
    for before, item in pairwise(items):
        if needs_a_gap(before, item) or (isinstance(before, Name | Raised) and isinstance(item, Name | Raised)):
            elements.append(_THIN_SPACE)
        elements.append(_element(item))
    return _grouped(elements)


def _raised(node: Raised) -> str:
    exponent = _grouped(_tokens(Span(node.exponent)))
    base = _element(node.base)
    if isinstance(node.base, Name) and base.startswith("<msub>"):
        # The exponent stands over a subscript, not after it.
        return f"<msubsup>{base.removeprefix('<msub>').removesuffix('</msub>')}{exponent}</msubsup>"
    return f"<msup>{base}{exponent}</msup>"


def _scripted(spans: tuple[Span, ...]) -> list[str]:
    """Each subscript or superscript hung on the token before it."""
    elements: list[str] = []
    for level, run in groupby(spans, key=lambda span: span.level):
        tokens = [token for span in run for token in _tokens(span)]
        if level == "base":
            elements += tokens
        else:
            base = elements.pop() if elements else _grouped([])
            elements.append(f"<m{level}>{base}{_grouped(tokens)}</m{level}>")
    return elements


def _tokens(span: Span) -> list[str]:
    if span.italic:
        return [f"<mi>{letter}</mi>" for letter in span.text]
    pieces = enumerate(_NUMBER.split(span.text))
    return [f"<mn>{piece}</mn>" if index % 2 else _upright(piece) for index, piece in pieces if piece]


def _upright(text: str) -> str:
    # A maths font's prime is drawn to be raised.
    if set(text) == {"′"}:
        return f'<msup><mrow></mrow><mo lspace="0" rspace="0">{text}</mo></msup>'
    return f"<mtext>{escape(text).replace(' ', NO_BREAK_SPACE)}</mtext>"


def _grouped(elements: list[str]) -> str:
    return elements[0] if len(elements) == 1 else f"<mrow>{''.join(elements)}</mrow>"
