"""Dimensioned cross-sections, drawn to scale. The shapes themselves are in `sections.model`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from problem_bank.drawing.figure import Figure, Label, Point
from problem_bank.drawing.geometry import Bounds
from problem_bank.drawing.labels import extent, spoken, text_of
from problem_bank.errors import TemplateError
from problem_bank.quantities.terms import Term
from problem_bank.subjects.sections.figures.outlines import Outline, materials
from problem_bank.subjects.sections.model import BuiltUp, Circle, Plate, Shape

# Between the section and a dimension line, and between one row of widths and the next.
_OFFSET = 10.0
_ROW = 19.0
_OVERHANG = 5.0
# How far outside a thin wall its arrow and label begin.
_OUTSIDE = 10.0
_LABEL_ROOM = 12.0
_SAME = 1e-3


@dataclass(frozen=True)
class NeutralAxis:
    """The axis through the centroid, with any labels for its distances `from_bottom` and `from_top`.

    >>> axis = NeutralAxis(from_bottom="$c_1$", from_top="$c_2$")
    """

    from_bottom: Label | None = None
    from_top: Label | None = None


@dataclass(frozen=True)
class SectionPoint:
    """A dot with a `label`, at the depth `from_top`: on the axis of symmetry, or else in the right-hand wall.

    >>> point = SectionPoint("$D$", quantity(40, "mm"))
    """

    label: str
    from_top: Term


class _Height(NamedTuple):
    low: float
    high: float
    text: str


def section_figure(
    shape: Shape,
    *,
    neutral_axis: NeutralAxis | None = None,
    point: SectionPoint | None = None,
    shade_above: Term | None = None,
) -> Figure:
    """A `shape` with its givens dimensioned, and any `neutral_axis` and `point` marked.

    `shade_above` hatches the area for Q, down to that depth below the top.

    >>> section_figure(rectangle(quantity(100, "mm"), quantity(200, "mm")), neutral_axis=NeutralAxis()).texts()
    ['100 mm', '200 mm', 'NA']
    """
    outline = Outline(shape)
    figure = Figure(describe(shape))
    outline.draw(figure)
    if shade_above:
        outline.hatch_above(figure, _level(outline, shade_above))
        figure.description += " The area for Q, at the top, is hatched."
    ruled = ([_level(outline, point.from_top)] if point else []) + [outline.centroid] * bool(neutral_axis)
    if isinstance(shape, Circle):
        right = _dimension_circle(figure, outline, shape)
    else:
        right = _dimension_plates(figure, outline, shape, ruled)
    _mark_levels(figure, outline, neutral_axis, point, right)
    return figure


def describe(shape: Shape) -> str:
    """A shape and its givens, in words."""
    if isinstance(shape, Circle):
        sizes = {"diameter": shape.diameter, "inner diameter": shape.inner_diameter, "wall thickness": shape.wall}
        facts = [f"{name} {spoken(size)}" for name, size in sizes.items() if size]
        return f"Cross-section: {shape.name}, {', '.join(facts)}."
    depth = f", {spoken(shape.given_depth)} deep overall" if shape.given_depth else ""
    plates = "; ".join(map(_described, sorted(shape.plates, key=lambda plate: -plate.top.value)))
    return f"Cross-section: {shape.name}{depth}. {'From the top: ' if len(shape.plates) > 1 else 'One '}{plates}."


def _described(plate: Plate) -> str:
    name = f"{plate.material} {plate.name}".strip()
    size = f"{spoken(plate.width)} wide" + f" and {spoken(plate.height)} high" * plate.is_height_given
    return f"{name} on each side, {size}, the pair spanning {spoken(plate.span)}" if plate.span else f"{name} {size}"


def _level(outline: Outline, from_top: Term) -> float:
    y = outline.top - from_top.value * outline.scale
    if not -_SAME <= y <= outline.top + _SAME:
        raise TemplateError(f"A depth of {from_top.printed} below the top is outside the {outline.shape.name}.")
    return y


def _dimension_circle(figure: Figure, outline: Outline, shape: Circle) -> list[_Height]:
    outer, inner = (radius * outline.scale for radius in shape.radii)
    figure.horizontal_dimension((-outer, outer), (outer, outer), shape.diameter, y=outline.top + _OFFSET - 3)
    if shape.inner_diameter:
        figure.horizontal_dimension((-inner, outer), (inner, outer), shape.inner_diameter, y=3 - _OFFSET, side="below")
    if shape.wall:
        figure.horizontal_dimension((-outer, outer), (-inner, outer), shape.wall, y=3 - _OFFSET, side="below")
    return []


def _dimension_plates(figure: Figure, outline: Outline, shape: BuiltUp, ruled: Sequence[float]) -> list[_Height]:
    """Widths, and a chain of heights on the left. Returns the heights that overlap the chain, to go on the right."""
    left = _dimension_widths(figure, outline, shape, ruled)
    boxes = [(outline.boxes(plate)[0], plate) for plate in shape.plates if plate.is_height_given]
    heights = [_Height(box.bottom, box.top, plate.height.printed) for box, plate in boxes]
    chain: list[_Height] = []
    others: list[_Height] = []
    for height in sorted(dict.fromkeys(heights), key=lambda height: height.high - height.low):
        is_clear = all(height.high <= other.low or other.high <= height.low for other in chain)
        (chain if is_clear else others).append(height)
    if chain:
        _draw_chain(figure, outline, chain, left, {})
    return others + ([_Height(0, outline.top, shape.given_depth.printed)] if shape.given_depth else [])


def _draw_chain(
    figure: Figure, outline: Outline, heights: Sequence[_Height], x: float, starts: Mapping[float, float]
) -> None:
    """Extension lines run from the section, except at the levels for which `starts` gives another x."""
    texts = {(low, high): text for low, high, text in heights}
    ys = sorted({y for ends in texts for y in ends})
    points = [(starts.get(y, math.copysign(outline.edge(y), x)), y) for y in ys]
    figure.dimension_chain(points, [texts.get(ends) for ends in pairwise(ys)], x=x)


def _dimension_widths(figure: Figure, outline: Outline, shape: BuiltUp, ruled: Sequence[float]) -> float:
    """Each width goes at a face that its plate reaches, or else across the plate. Returns an x clear to the left."""
    left = -outline.half_width - _OFFSET
    rows = {"above": 0, "below": 0}

    def at_face(face: str, boxes: Sequence[Bounds], label: Term) -> None:
        offset = _OFFSET - 2 + _ROW * rows[face]
        rows[face] += 1
        for box in boxes:
            y, level = (box.top, outline.top + offset) if face == "above" else (box.bottom, -offset)
            side = 90 if face == "above" else 270
            figure.horizontal_dimension((box.left, y), (box.right, y), label, y=level, side=side)

    # A pair needs its span unless it is flush with a central plate, or lies against one.
    faces = {outline.boxes(plate)[0].left for plate in shape.plates if not plate.span}
    spaced = [plate for plate in shape.plates if faces.isdisjoint(outline.boxes(plate)[0][::2])]
    for plate in sorted(shape.plates, key=lambda plate: (plate.count, -plate.top.value)):
        boxes, text = outline.boxes(plate), plate.width.printed
        box, room = boxes[0], extent(text)[0] + 8
        reached = {"above": box.top > outline.top - _SAME, "below": box.bottom < _SAME}
        free = [face for face, is_reached in reached.items() if is_reached and not rows[face]]
        if free and plate not in spaced:
            at_face(free[0], boxes if -2 * box.right > max(room, 2 * _OUTSIDE + 4) else boxes[:1], plate.width)
            left = min(left, box.centre[0] - room / 2 if box.width < room else left)
        else:
            left = min(left, _across(figure, outline, box, text, ruled))
    for plate in spaced:
        box = outline.boxes(plate)[0]
        face = "above" if box.top > outline.top - _SAME else "below"
        at_face(face, [box._replace(right=-box.left)], plate.span or plate.width)
    return left


def _across(figure: Figure, outline: Outline, box: Bounds, text: str, ruled: Sequence[float]) -> float:
    """Dimension a plate's width in the largest gap between the lines that cross it. Returns an x clear to the left."""
    stops = sorted([box.bottom, box.top, *(y for y in ruled if box.bottom < y < box.top)])
    low, high = max(pairwise(stops), key=lambda gap: round(gap[1] - gap[0], 3))
    y, width = (low + high) / 2, extent(text)[0]
    if box.width > width + 12 and high - low > 26:
        figure.dimension((box.left, y - 4), (box.right, y - 4), text)
        return 0
    # A label that has no room between the flanges stands beyond their tips.
    start = -(outline.edge(y) if high - low > _LABEL_ROOM else outline.half_width) - _OUTSIDE
    figure.arrow((start, y), (box.left, y), weight="thin")
    figure.arrow((box.right + _OUTSIDE - 2, y), (box.right, y), weight="thin")
    figure.label((start, y), text, "left", gap=2)
    return start - width - 8


def _mark_levels(
    figure: Figure, outline: Outline, axis: NeutralAxis | None, point: SectionPoint | None, heights: Sequence[_Height]
) -> None:
    """To the right of the section come the names of a point and materials, and then a column for each dimension."""
    names: list[str] = []
    columns: list[list[_Height]] = []
    if point:
        y = _level(outline, point.from_top)
        spot = _spot(outline, y)
        figure.dot(spot)
        figure.leader(spot, point.label, 20 if y > outline.centroid else -20, length=outline.edge(y) - spot[0] + 9)
        figure.description += f" Point {spoken(point.label)} is marked{_distances(None, point.from_top)}."
        names.append(point.label)
        columns.append(_to_faces(outline, y, None, point.from_top))
    if isinstance(outline.shape, BuiltUp):
        names += _name_materials(figure, outline, outline.shape)
    x = outline.half_width + _OFFSET + max((extent(name)[0] + 8 for name in names), default=0)
    starts = {}
    if axis:
        y, end = outline.centroid, x - _OFFSET + _OVERHANG
        figure.line((-outline.half_width - _OVERHANG, y), (end, y), weight="thin", dash="centre")
        figure.label((end, y), "NA", "right", gap=2)
        figure.description += f" The neutral axis is marked{_distances(axis.from_bottom, axis.from_top)}."
        columns.insert(0, _to_faces(outline, y, axis.from_bottom, axis.from_top))
        starts[y] = end + extent("NA")[0] + 2
        x = starts[y] + 8
    for column in filter(None, [*columns, *([height] for height in heights)]):
        _draw_chain(figure, outline, column, x, starts)
        x += max(extent(height.text)[0] for height in column) + 11


def _spot(outline: Outline, y: float) -> Point:
    shape = outline.shape
    if isinstance(shape, Circle):
        hole = math.sqrt(max((shape.radii[1] * outline.scale) ** 2 - (y - outline.centroid) ** 2, 0))
        return (hole + outline.edge(y)) / 2 if hole > _SAME else 0, y
    boxes = [outline.boxes(plate)[-1] for plate in shape.plates]
    return min((box.centre[0] for box in boxes if box.bottom - _SAME <= y <= box.top + _SAME), default=0), y


def _name_materials(figure: Figure, outline: Outline, shape: BuiltUp) -> list[str]:
    names = [name for name in materials(shape) if name]
    for index, name in enumerate(names):
        box = next(outline.boxes(plate)[-1] for plate in reversed(shape.plates) if plate.material == name)
        x, y = box.right - min(box.width / 2, 8), box.bottom + box.height * (0.25 if index % 2 == 0 else 0.75)
        figure.dot((x, y), 0.9)
        figure.leader((x, y), name[:1].upper() + name[1:], "right", length=outline.half_width - x + 8)
    return names


def _to_faces(outline: Outline, y: float, from_bottom: Label | None, from_top: Label | None) -> list[_Height]:
    spans = ((0, y, from_bottom), (y, outline.top, from_top))
    return [_Height(low, high, text_of(label)) for low, high, label in spans if label and high - low > _SAME]


def _distances(from_bottom: Label | None, from_top: Label | None) -> str:
    faces = {"above the bottom": from_bottom, "below the top": from_top}
    return " and".join(f" {spoken(label)} {face}" for face, label in faces.items() if label)
