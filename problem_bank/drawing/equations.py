"""An equation as a picture."""

from functools import lru_cache

from problem_bank.drawing.geometry import Bounds, Trace
from problem_bank.drawing.picture import Paint, Path, Picture, Run
from problem_bank.quantities.notation.boxes import STROKE_WIDTH, Stroke, inked
from problem_bank.quantities.notation.lines import side_by_side
from problem_bank.quantities.notation.tree import Equation

# Points to the em.
SIZE = 10.0
_PAINT = Paint(width=STROKE_WIDTH * SIZE)


def trace_of(stroke: Stroke, x: float, y: float) -> Trace:
    """Of a box that stands at (x, y)."""
    return Trace(tuple([((x + dx) * SIZE, (-y - dy) * SIZE) for dx, dy in stroke.points]), is_steered=stroke.curved)


@lru_cache(maxsize=512)
def picture_of(*equations: Equation) -> Picture:
    """Side by side. It has no description, which is slow to make and which only a tagged page needs."""
    whole = side_by_side(equations)
    runs, traces = [], []
    for box, x, y in inked(whole):
        for dx, dy, text, italic, size in box.glyphs:
            runs.append(Run((x + dx) * SIZE, (-y - dy) * SIZE, text, italic, size * SIZE))
        traces += [trace_of(stroke, x, y) for stroke in box.strokes]
    paths = (Path(_PAINT, tuple(traces)),) if traces else ()
    return Picture(Bounds(0, -whole.descent * SIZE, whole.width * SIZE, 0), paths, tuple(runs), "")
