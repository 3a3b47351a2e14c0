"""Breaking an equation into lines that fit the page."""

from problem_bank.quantities.notation.boxes import box_of
from problem_bank.quantities.notation.tree import (
    Equation,
    Fenced,
    Fraction,
    Node,
    Operator,
    Radical,
    Raised,
    Row,
    Word,
    items_of,
    row,
)

# The width of a solution's text, in ems.
PAGE_WIDTH = 44.0
# A line that carries on a sum starts this far in.
CONTINUATION_INDENT = 1.2
EQUALS = Operator("=")


def lines_of(equation: Equation, width: float = PAGE_WIDTH) -> list[Node]:
    """What follows the equation's name, line by line. A line starts with = or carries on the one above."""
    room = width - box_of(equation.name).width
    lines: list[Node] = []
    may_join = False
    for side in equation.sides:
        whole = row(EQUALS, side)
        if may_join and box_of(lines[-1]).width + box_of(whole).width <= room:
            lines[-1] = row(lines[-1], whole)
        else:
            pieces = _wrapped(side, room - 2 * CONTINUATION_INDENT)
            lines += [row(EQUALS, pieces[0]), *pieces[1:]]
            may_join = len(pieces) == 1
    return lines


def _wrapped(side: Node, room: float) -> list[Node]:
    lines: list[Node] = []
    for run in _runs(_opened(side, room)):
        if lines and box_of(lines[-1]).width + box_of(run).width <= room:
            lines[-1] = row(lines[-1], run)
        else:
            lines.append(run)
    return lines


def _runs(node: Node) -> list[Node]:
    """The pieces between the places where a line may break."""
    runs: list[list[Node]] = [[]]
    for item in items_of(node):
        if runs[-1] and (isinstance(item, Operator) or runs[-1][-1] == Word(", ")):
            runs.append([])
        runs[-1].append(item)
    return [row(*run) for run in runs]


def _opened(node: Node, room: float) -> Node:
    """A fraction, root or bracket too wide for any line, rewritten in a row so that it can break."""
    if box_of(node).width <= room:
        return node
    match node:
        case Row():
            return row(*(_opened(item, room) for run in _runs(node) for item in _loosened(run, room)))
        case Fraction():
            return row(_in_brackets(node.above, room), Operator("/"), _in_brackets(node.below, room))
        case Radical():
            return row(Word("["), _opened(node.body, room), Raised(Word("]"), f"1/{node.degree}"))
        case Fenced():
            return row(Word(node.fences[0]), _opened(node.body, room), Word(node.fences[1]))
        case Raised():
            *before, last = items_of(_opened(node.base, room - 1))
            return row(*before, Raised(last, node.exponent))
    return node


def _loosened(run: Node, room: float) -> list[Node]:
    """A product too wide for a line gets crosses between its factors, to break at."""
    items = items_of(run)
    if box_of(run).width <= room:
        return list(items)
    loose = [items[0]]
    for item in items[1:]:
        if not isinstance(loose[-1], Operator | Word) and not isinstance(item, Word):
            loose.append(Operator("×"))
        loose.append(item)
    return loose


def _in_brackets(node: Node, room: float) -> Node:
    return _opened(Fenced(node, "[]" if isinstance(node, Row) else "()"), room)
