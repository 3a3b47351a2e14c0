"""Which way a piece of a diagram curves, and where it peaks."""

from typing import Literal, get_args

from problem_bank.mechanics.checks import without_round_off
from problem_bank.mechanics.curves import Curve, CurvePiece

# A hill is concave downwards and a valley upwards. Under a load that changes direction the moment is first one,
# then the other.
Shape = Literal["straight", "hill", "valley", "hill-valley", "valley-hill"]
#: A stored drawing has the index of each.
SHAPES: tuple[Shape, ...] = get_args(Shape)
_BY_BENDS: dict[tuple[bool, ...], Shape] = {
    (): "straight",
    (False,): "hill",
    (True,): "valley",
    (False, True): "hill-valley",
    (True, False): "valley-hill",
}


def shape_of(piece: CurvePiece, size: float) -> Shape:
    """`size` is that of the whole diagram, against which round-off is judged."""
    bend, width = piece.slope().slope(), piece.end - piece.start
    at_ends = (without_round_off(bend.at(x) * width**2, size) for x in (piece.start, piece.end))
    return _BY_BENDS[tuple(dict.fromkeys(value > 0 for value in at_ends if value))]


def peaks_of(piece: CurvePiece, size: float) -> list[float]:
    """The positions between its ends at which it turns."""
    return Curve([piece.slope()], size / (piece.end - piece.start)).crossings
