"""Breaking an equation into lines that fit the page."""

from collections.abc import Sequence

from problem_bank.quantities.notation.boxes import MathBox, assembled, box_of, row_of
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
_LINE_GAP = 0.45
_MARGIN = 0.1
_BETWEEN_EQUATIONS = 3.0


def laid_out(equation: Equation) -> MathBox:
    """Its lines one under another, within a small margin. The box's top is its baseline, so it has no ascent."""
    name = box_of(equation.name)
    placed: list[tuple[MathBox, float, float]] = []
    baseline = 0.0
    for line, box in _boxed_lines(equation):
        baseline += placed[-1][0].descent + _LINE_GAP + box.ascent if placed else _MARGIN + max(name.ascent, box.ascent)
        if not placed:
            placed.append((name, _MARGIN, baseline))
        placed.append((box, _MARGIN + name.width + CONTINUATION_INDENT * (items_of(line)[0] != EQUALS), baseline))
    whole = assembled(max(x + box.width for box, x, _ in placed) + _MARGIN, *placed)
    return whole._replace(ascent=0, descent=whole.descent + _MARGIN)


def side_by_side(equations: Sequence[Equation]) -> MathBox:
    """Each laid out, with their first lines on one baseline."""
    boxes = [laid_out(equation) for equation in equations]
    if len(boxes) == 1:
        return boxes[0]
    baselines = [box.inner[0][2] for box in boxes]
    placed, x = [], 0.0
    for box, baseline in zip(boxes, baselines, strict=True):
        placed.append((box, x, max(baselines) - baseline))
        x += box.width + _BETWEEN_EQUATIONS
    return assembled(x - _BETWEEN_EQUATIONS, *placed)


def _boxed_lines(equation: Equation) -> list[tuple[Node, MathBox]]:
    # Most equations fit on one line, and need no search for breaks.
    whole = row(*[node for side in equation.sides for node in (EQUALS, side)])
    room = PAGE_WIDTH - box_of(equation.name).width - 2 * CONTINUATION_INDENT
    if equation.sides and (box := row_of(items_of(whole))).width <= room:
        return [(whole, box)]
    return [(line, box_of(line)) for line in lines_of(equation)]


def lines_of(equation: Equation, width: float = PAGE_WIDTH) -> list[Node]:
    """What follows the equation's name, line by line. A line starts with = or carries on the one above."""
    room = width - box_of(equation.name).width
    lines: list[Node] = []
    left = 0.0
    for side in equation.sides:
        own = box_of(side).width
        needed = box_of(EQUALS).width + own
        if needed <= left:
            lines[-1] = row(lines[-1], EQUALS, side)
            left -= needed
        else:
            most = room - 2 * CONTINUATION_INDENT
            pieces = [side] if own <= most else _wrapped(side, most)
            lines += [row(EQUALS, pieces[0]), *pieces[1:]]
            left = room - box_of(lines[-1]).width if len(pieces) == 1 else 0.0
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
        if runs[-1] and (isinstance(item, Operator) or runs[-1][-1] in (Word(", "), Word("; "))):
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
