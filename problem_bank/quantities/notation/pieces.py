"""What the printers for browsers share."""

from problem_bank.quantities.notation.lines import EQUALS, lines_of
from problem_bank.quantities.notation.plain import text_of
from problem_bank.quantities.notation.tree import Equation, Fenced, Fraction, Node, Radical, Raised, items_of, row

# In ems.
_WIDE_CHARACTER = 0.55
_EQUALS_WIDTH = 1.3


def pieces_of(equation: Equation, width: float) -> list[Node]:
    """The whole equation in pieces of up to about `width` ems. A browser puts on each line as many as fit."""
    pieces: list[Node] = []
    for side in equation.sides:
        # Laying a side out is slow, and most are plainly short enough.
        is_short = _WIDE_CHARACTER * (len(equation.name.symbol) + len(text_of(side))) + _EQUALS_WIDTH <= width
        pieces += [row(EQUALS, side)] if is_short else lines_of(Equation(equation.name, (side,)), width)
    return [row(equation.name, *pieces[:1]), *pieces[1:]]


def is_tall(node: Node) -> bool:
    """Whether brackets around it have to stretch."""
    return any(
        isinstance(item, Fraction | Radical)
        or (isinstance(item, Fenced) and is_tall(item.body))
        or (isinstance(item, Raised) and is_tall(item.base))
        for item in items_of(node)
    )
