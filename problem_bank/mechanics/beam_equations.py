"""What a beam that statics alone cannot solve needs: whether it stands, and the solution of its equations."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations

from problem_bank.mechanics.loading import Fixed, Support


def is_held(supports: Sequence[Support], hinges: Iterable[float]) -> bool:
    """Whether the supports keep every part of a beam from moving across its axis."""
    joints = [-math.inf, *sorted(hinges), math.inf]

    def holds(start: float, end: float) -> int:
        """The points at which supports or the rest of the beam hold this stretch. A wall also stops it turning."""
        within = [support for support in supports if start <= support.position <= end]
        points = {start, end, *(support.position for support in within)} - {-math.inf, math.inf}
        return len(points) + sum(isinstance(support, Fixed) for support in within)

    # Any run of rigid pieces needs one more hold than it has pieces.
    return all(holds(joints[i], joints[j]) > j - i for i, j in combinations(range(len(joints)), 2))


def balancing(columns: Sequence[Sequence[float]], known: Sequence[float]) -> list[float]:
    """The multiples of the columns that cancel `known`, by Gauss-Jordan elimination. Marking runs without NumPy."""
    rows = [[*row, -value] for row, value in zip(zip(*columns, strict=True), known, strict=True)]
    rows = [[term / size for term in row] for row in rows for size in [max(map(abs, row[:-1]))]]
    for index in range(len(rows)):
        rows[index:] = sorted(rows[index:], key=lambda row: -abs(row[index]))
        pivot = [term / rows[index][index] for term in rows[index]]
        rows = [[term - row[index] * share for term, share in zip(row, pivot, strict=True)] for row in rows]
        rows[index] = pivot
    return [row[-1] for row in rows]
