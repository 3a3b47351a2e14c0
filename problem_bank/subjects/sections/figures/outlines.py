"""A cross-section's outline, drawn to scale with its axis of symmetry at x = 0 and its underside at y = 0."""

import math
from collections.abc import Sequence
from itertools import pairwise

from problem_bank.drawing.figure import Figure, Fill, Point, Weight
from problem_bank.drawing.geometry import Bounds, arc_of
from problem_bank.subjects.sections.model import BuiltUp, Circle, Plate, Shape

_HEIGHT = 70.0
_WIDTH = 110.0
# Ordinary lines on both faces of a wall thinner than this would run together.
_THIN_WALL = 2.2


class Outline:
    """A shape at the size that it is drawn. `scale` is in points for each base unit, and all else is in points."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        if isinstance(shape, Circle):
            width = depth = 2 * shape.radii[0]
            centroid, wall = depth / 2, shape.radii[0] - shape.radii[1]
        else:
            depth, centroid = shape.section.height, shape.section.centroid
            width = 2 * max(plate.boxes[-1].right for plate in shape.plates)
            wall = min(size.value for plate in shape.plates for size in (plate.width, plate.height))
        self.scale = min(_HEIGHT / depth, _WIDTH / width)
        self._weight: Weight = "thin" if wall * self.scale < _THIN_WALL else "normal"
        self.top, self.half_width, self.centroid = (self.scale * size for size in (depth, width / 2, centroid))

    def boxes(self, plate: Plate) -> list[Bounds]:
        # Rounded, so that faces which touch have the very same coordinate.
        return [Bounds(*(round(edge * self.scale, 6) for edge in box)) for box in plate.boxes]

    def edge(self, y: float) -> float:
        """The x of the right-hand face at a level; at a junction, of the wider plate."""
        if isinstance(self.shape, Circle):
            return math.sqrt(max(y * (self.top - y), 0))
        boxes = [self.boxes(plate)[-1] for plate in self.shape.plates]
        return max((box.right for box in boxes if box.bottom - 1e-4 <= y <= box.top + 1e-4), default=0)

    def draw(self, figure: Figure) -> None:
        if isinstance(self.shape, Circle):
            hole = self.shape.radii[1] * self.scale
            figure.circle((0, self.centroid), self.centroid, fill="light", hole=hole, weight=self._weight)
            return
        for material, fill in materials(self.shape).items():
            boxes = [box for plate in self.shape.plates if plate.material == material for box in self.boxes(plate)]
            self._fill(figure, _boundary(boxes), fill)

    def hatch_above(self, figure: Figure, y: float) -> None:
        if isinstance(self.shape, Circle):
            radii = [radius * self.scale for radius in self.shape.radii]
            self._fill(figure, _slice_of_ring(self.centroid, radii, y - self.centroid), "hatched")
            return
        boxes = [box for plate in self.shape.plates for box in self.boxes(plate)]
        kept = [box._replace(bottom=max(box.bottom, round(y, 6))) for box in boxes]
        self._fill(figure, _boundary([box for box in kept if box.height > 0]), "hatched")

    def _fill(self, figure: Figure, rings: Sequence[Sequence[Point]], fill: Fill) -> None:
        if rings:
            figure.shape(rings[0], holes=rings[1:], fill=fill, weight=self._weight)


def materials(shape: BuiltUp) -> dict[str, Fill]:
    """The fill of each material; the bulkiest is the lightest."""
    plates = sorted(shape.plates, key=lambda plate: -plate.width.value * plate.height.value)
    fills: tuple[Fill, ...] = ("light", "mid", "white")
    return {name: fills[index % 3] for index, name in enumerate(dict.fromkeys(plate.material for plate in plates))}


def _boundary(boxes: Sequence[Bounds]) -> list[list[Point]]:
    """The loops round the union of boxes. Cut into a grid, its inner edges are walked both ways and cancel."""
    xs = sorted({x for box in boxes for x in (box.left, box.right)})
    ys = sorted({y for box in boxes for y in (box.bottom, box.top)})
    cells = [Bounds(left, low, right, high) for left, right in pairwise(xs) for low, high in pairwise(ys)]
    solid = [cell.corners for cell in cells if any(map(cell.overlaps, boxes))]
    edges = {edge for corners in solid for edge in pairwise((*corners, corners[0]))}
    onward: dict[Point, list[Point]] = {}
    for start, end in sorted(edges):
        if (end, start) not in edges:
            onward.setdefault(start, []).append(end)
    rings = []
    for start, ends in onward.items():
        while ends:
            ring = [start]
            while (point := onward[ring[-1]].pop()) != start:
                ring.append(point)
            rings.append(ring)
    return rings


def _slice_of_ring(centre: float, radii: Sequence[float], cut: float) -> list[list[Point]]:
    """The part of a ring that lies above a level, which is `cut` above its centre."""

    def cap(radius: float) -> list[Point]:
        angle = math.degrees(math.asin(min(max(cut / radius, -1), 1)))
        return [(x, centre + y) for x, y in arc_of((0, 0), (radius, radius), angle, 180 - angle).points]

    outer, inner = radii
    if not inner or cut >= inner:
        return [cap(outer)]
    return [cap(outer), cap(inner)] if cut <= -inner else [cap(outer) + cap(inner)[::-1]]
