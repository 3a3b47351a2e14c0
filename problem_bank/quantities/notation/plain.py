"""Notation as one line of text, for terminals and text alternatives."""

from problem_bank.quantities.markup import to_plain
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
from problem_bank.quantities.numbers import with_its_unit


def equation_text(equation: Equation) -> str:
    return " = ".join(map(text_of, (equation.name, *equation.sides)))


def text_of(node: Node) -> str:
    match node:
        case Name():
            return to_plain(f"${node.symbol}$")
        case Amount():
            return with_its_unit(node.numeral, node.unit) if node.unit else str(node.numeral)
        case Operator():
            return f" {node.sign} "
        case Word():
            return node.text
        case Row():
            return _row(node.items)
        case Fraction():
            return f"{_grouped(node.above)}/{_grouped(node.below)}"
        case Radical():
            return f"√({text_of(node.body)})" if node.degree == 2 else f"({text_of(node.body)})^(1/{node.degree})"
        case Raised():
            exponent = node.exponent if node.exponent.isdigit() else f"({node.exponent})"
            return f"{text_of(node.base)}^{exponent}"
        case Fenced():
            return f"{node.fences[0]}{text_of(node.body)}{node.fences[1]}"


def _row(items: tuple[Node, ...]) -> str:
    text = ""
    for before, item, after in zip((None, *items), items, (*items[1:], None), strict=False):
        if _is_factor(before) and _is_factor(item, leading=True) and not isinstance(item, Fenced):
            text += " "
        in_product = _is_factor(before) or _is_factor(after, leading=True)
        text += f"({text_of(item)})" if isinstance(item, Fraction) and in_product else text_of(item)
    return text


def _is_factor(node: Node | None, *, leading: bool = False) -> bool:
    if isinstance(node, Word):
        return leading and node.text.isalpha()
    return node is not None and not isinstance(node, Operator)


def _grouped(node: Node) -> str:
    is_single = isinstance(node, Name | Fenced | Raised) or (isinstance(node, Amount) and " " not in text_of(node))
    return text_of(node) if is_single else f"({text_of(node)})"
