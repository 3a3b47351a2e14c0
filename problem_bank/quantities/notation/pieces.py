"""What the printers for browsers share."""

from problem_bank.quantities.notation.lines import EQUALS, lines_of
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.notation.tree import Equation, Fenced, Fraction, Node, Radical, Raised, Row, items_of, row

# In ems.
_WIDE_CHARACTER = 0.55


def pieces_of(equation: Equation, width: float) -> list[Node]:
    """The whole equation in pieces of up to about `width` ems. A browser puts on each line as many as fit."""
    pieces: list[Node] = []
    for side in equation.sides:
        # Laying a side out is slow, and most are plainly short enough.
        is_short = _WIDE_CHARACTER * _length(row(equation.name, EQUALS, side)) <= width
        pieces += [row(EQUALS, side)] if is_short else lines_of(Equation(equation.name, (side,)), width)
    return [row(equation.name, *pieces[:1]), *pieces[1:]]


def _length(node: Node) -> int:
    """Roughly, in characters."""
    match node:
        case Row():
            return sum(map(_length, node.items))
        case Fraction():
            return max(_length(node.above), _length(node.below)) + 1
        case Radical() | Fenced():
            return _length(node.body) + 2
        case Raised():
            return _length(node.base) + len(node.exponent)
    return len(text_of(node))


def is_tall(node: Node) -> bool:
    """Whether brackets around it have to stretch."""
    return any(
        isinstance(item, Fraction | Radical)
        or (isinstance(item, Fenced) and is_tall(item.body))
        or (isinstance(item, Raised) and is_tall(item.base))
        for item in items_of(node)
    )
