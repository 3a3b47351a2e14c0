"""A block that is loaded or held along three axes."""

from collections.abc import Mapping

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars import draw_force


def block_views(sizes: Mapping[str, Term], loads: Mapping[str, Term], held: str = "") -> Figure:
    """A block from the front and above. Its `sizes` and `loads` are by axis, and walls stand across those `held`."""
    scale = 38 / max(size.value for size in sizes.values())
    half = {axis: max(scale * size.value, 14) for axis, size in sizes.items()}
    views = []
    for axis in "yz":
        figure = Figure(f"The block is {spoken(sizes['x'].printed)} along x and {spoken(sizes[axis])} along {axis}.")
        x, y = half["x"], half[axis]
        figure.rectangle((-x, -y), (x, y), fill="light")
        for name, points in (("x", {0: (x, 0.0), 180: (-x, 0.0)}), (axis, {90: (0.0, y), 270: (0.0, -y)})):
            if (load := loads.get(name)) and load.value:
                for direction, point in points.items():
                    draw_force(figure, point, direction, load)
                figure.description += f" Along {name} it carries {spoken(load)}, tension positive."
        if axis in held:
            figure.ground((-x - 8, -y), (x + 8, -y))
            figure.ground((x + 8, y), (-x - 8, y))
            figure.description += f" Rigid walls hold it along {axis}."
        figure.label((0, 0), f"$L_x$ × $L_{axis}$" if x > 22 else "", "centre")
        views.append(figure)
    captions = ["From the front: $x$ across, $y$ up", "From above: $x$ across, $z$ down"]
    return side_by_side(*views, captions=captions, aligned=True)
