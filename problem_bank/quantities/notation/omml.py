"""Notation as Office Math (OMML), which Word and LibreOffice open in their equation editors."""

import re
from collections.abc import Sequence
from html import escape
from itertools import groupby, pairwise

from problem_bank.quantities import markup
from problem_bank.quantities.markup import Span
from problem_bank.quantities.notation.lines import lines_of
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
    items_of,
    needs_a_gap,
    row,
)

_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_NUMBER = re.compile(r"(−?\d+(?:\.\d+)?(?![\d.,]))(.*)")
# In ems.
_ROOM_FOR_A_TAG = 3
_THIN_SPACE, _WIDE_SPACE = "\u2009", "\u2003" * 2


def equation_omml(equation: Equation, width: float, tag: str = "") -> list[str]:
    """An m:oMathPara for each line of up to `width` ems, as LibreOffice never breaks one. `tag` ends the last."""
    first, *rest = lines_of(equation, width - _ROOM_FOR_A_TAG * bool(tag)) or [Row(())]
    lines = [_element(row(equation.name, first)), *map(_continued, rest)]
    lines[-1] += _upright(f"{_WIDE_SPACE}({tag})") * bool(tag)
    at_the_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [f'<m:oMathPara xmlns:m="{_NAMESPACE}">{at_the_left}{_in("oMath", line)}</m:oMathPara>' for line in lines]


def _continued(line: Node) -> str:
    """To LibreOffice, a sign with nothing on its left is an error unless it is text."""
    first, *rest = items_of(line)
    return _upright(f"{first.sign} ") + _element(row(*rest)) if isinstance(first, Operator) else _element(line)


def _element(node: Node) -> str:
    match node:
        case Name():
            return _scripted(markup.symbol_spans(node.symbol))
        case Amount():
            return _scripted(markup.spans(text_of(node)))
        case Operator():
            return _upright(" / ") if node.sign == "/" else _mathematical(node.sign)
        case Word():
            return _upright(node.text)
        case Row():
            return _element(node.items[0]) + "".join(_gap(*pair) + _element(pair[1]) for pair in pairwise(node.items))
        case Fraction():
            return _in("f", _in("num", _element(node.above)), _in("den", _element(node.below)))
        case Radical():
            is_square = node.degree == 2
            degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>' if is_square else ""
            return _in("rad", degree or _in("deg", _upright(str(node.degree))), _in("e", _element(node.body)))
        case Raised():
            return _raised(node)
        case Fenced():
            fences = '<m:begChr m:val="{}"/><m:endChr m:val="{}"/>'.format(*node.fences)
            return _in("d", _in("dPr", fences), _in("e", _element(node.body)))


def _gap(before: Node, item: Node) -> str:
    return _upright(_THIN_SPACE) * needs_a_gap(before, item)


def _raised(node: Raised) -> str:
    exponent = _in("sup", _upright(node.exponent))
    spans = markup.symbol_spans(node.base.symbol) if isinstance(node.base, Name) else ()
    if [level for level, _ in groupby(span.level for span in spans)] == ["base", "sub"]:
        # The exponent stands over a subscript, not after it.
        base, below = ("".join(_run(span) for span in spans if span.level == level) for level in ("base", "sub"))
        return _in("sSubSup", _in("e", base), _in("sub", below), exponent)
    return _in("sSup", _in("e", _element(node.base)), exponent)


def _scripted(spans: Sequence[Span]) -> str:
    """Each subscript or superscript hung on the run before it."""
    elements: list[str] = []
    for level, group in groupby(spans, key=lambda span: span.level):
        runs = list(map(_run, group))
        if level == "base":
            elements += runs
        else:
            base = elements.pop() if elements else _upright(_THIN_SPACE)
            elements.append(_in(f"s{level.title()}", _in("e", base), _in(level, *runs)))
    return "".join(elements)


def _run(span: Span) -> str:
    if span.italic:
        return _mathematical(*span.text)
    # LibreOffice does not centre a denominator that starts with text.
    if number := _NUMBER.fullmatch(span.text):
        return _mathematical(number[1]) + _upright(number[2]) * bool(number[2])
    return _upright(span.text)


def _mathematical(*texts: str) -> str:
    return "".join(_in("r", _in("t", escape(text))) for text in texts)


def _upright(text: str) -> str:
    """As normal text, which is never parsed, and gains no space after a decimal comma."""
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _in(name: str, *contents: str) -> str:
    return f"<m:{name}>{''.join(contents)}</m:{name}>"
