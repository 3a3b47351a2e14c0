"""A section under an inclined moment, a reinforced section, a curved bar, and a fully plastic section."""

import math

from problem_bank import Figure, Term, side_by_side
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.subjects.sections.model import BuiltUp

_DEPTH = 100.0


def _outline(figure: Figure, shape: BuiltUp) -> tuple[float, float]:
    """Draws it about its middle, and returns half its width and half its depth."""
    boxes = [box for plate in shape.plates for box in plate.boxes]
    width, depth = 2 * max(box.right for box in boxes), shape.depth.value
    scale = _DEPTH / max(width, depth)
    for box in boxes:
        corners = ((scale * x, scale * (y - depth / 2)) for x, y in ((box.left, box.bottom), (box.right, box.top)))
        figure.rectangle(*corners, fill="light")
    return scale * width / 2, scale * depth / 2


def inclined_loading(shape: BuiltUp, angle: Term, neutral_angle: Term | None = None) -> Figure:
    """A `shape` loaded in a plane at `angle` clockwise from y. Its corners are A to D from the top left.

    With a `neutral_angle`, clockwise from x, the neutral axis is drawn.
    """
    figure = Figure(
        f"A {shape.name} with corners A, B, C and D clockwise from the top left, x to the right and y upwards. The "
        f"loads act down towards its centroid, in a plane that leans {angle.size} from y towards x."
        + (f" The neutral axis is {neutral_angle.size} clockwise from x." if neutral_angle else "")
    )
    x, y = _outline(figure, shape)
    lean = 90 - math.degrees(angle.value)
    for tip, name, side in (((x + 26, 0), "$x$", 0), ((0, y + 46), "$y$", 90)):
        figure.arrow((0, 0), tip, weight="thin")
        figure.label(tip, name, side)
    figure.line((0, 0), polar((0, 0), y + 14, lean), weight="thin", dash="dashed")
    figure.arrow(polar((0, 0), y + 46, lean), polar((0, 0), y + 14, lean), weight="thick")
    figure.arc((0, 0), y + 32, lean, 90, weight="thin")
    figure.label(polar((0, 0), y + 40, lean), angle, "right", gap=7)
    for name, corner, side in zip("ABCD", ((-x, y), (x, y), (x, -y), (-x, -y)), (180, 0, 0, 180), strict=True):
        figure.dot(corner)
        figure.label(corner, f"${name}$", side)
    if neutral_angle:
        ends = [polar((0, 0), reach * (y + 22), -math.degrees(neutral_angle.value)) for reach in (-1, 1)]
        figure.line(*ends, dash="centre")
        figure.label(ends[1], "neutral axis", "below right")
    return figure


def reinforced_section(width: Term, depth: Term, bars: int, steel: Label, neutral_axis: Term | None = None) -> Figure:
    """A concrete section of this `width`, with so many `bars` at this `depth`, which are labelled `steel`.

    With the depth of the `neutral_axis`, the concrete above it is shaded.
    """
    scale = _DEPTH / max(depth.value, width.value / 2)
    half, low = scale * width.value / 2, -scale * depth.value
    figure = Figure(spoken(f"A concrete section {width} wide, with steel ({text_of(steel)}) {depth} below its top."))
    figure.rectangle((-half, 0), (half, low - 11), fill="white" if neutral_axis else "light")
    for n in range(bars):
        figure.dot(((half - 8) * (2 * n / (bars - 1) - 1) if bars > 1 else 0, low), min(2.8, half / bars / 1.5))
    figure.horizontal_dimension((-half, 0), (half, 0), width, y=12)
    figure.vertical_dimension((-half, 0), (-half, low), depth, x=-half - 14)
    figure.label((0, low - 11), steel, "below")
    if neutral_axis:
        level = -scale * neutral_axis.value
        figure.rectangle((-half, 0), (half, level), fill="mid")
        figure.vertical_dimension((half, 0), (half, level), neutral_axis, x=half + 14)
        figure.description += spoken(f" Only the top {neutral_axis} of the concrete, in compression, is shaded.")
    return figure


def curved_bar(inner: Term, depth: Term, widths: tuple[Term, Term] | None, load: Term, *, is_hook: bool) -> Figure:
    """A half ring of `inner` radius and this `depth`, opened by couples of `load`, or by forces if it `is_hook`.

    Its section is drawn beside it, and is round unless it has inner and outer `widths`.
    """
    scale = 62 / (inner + depth).value
    r_i, r_o = scale * inner.value, 62.0
    action = "forces of {} pull its ends apart, on a line through" if is_hook else "couples of {} open it about"
    bar = Figure(
        spoken(f"A half ring of inner radius {inner} and depth {depth}. Two {action.format(load)} its centre.")
    )
    angles = range(90, 271, 5)
    edges = [polar((0, 0), r_o, a) for a in angles] + [polar((0, 0), r_i, a) for a in reversed(angles)]
    bar.shape(edges, fill="light")
    bar.line((-r_o, 0), (-r_i, 0), weight="thick")
    bar.arrow((0, 0), polar((0, 0), r_i, 135), weight="thin")
    bar.dot((0, 0))
    bar.label((0, 0), inner, "right")
    for way in (1, -1):
        if is_hook:
            bar.arrow((0, way * r_o), (0, way * (r_o + 28)), weight="thick")
            bar.label((0, way * (r_o + 22)), load, "right", gap=5)
        else:
            bar.curved_arrow((0, way * (r_i + r_o) / 2), 24, -way * 50, way * 60, weight="thick")
            bar.label((24, way * (r_i + r_o) / 2), load, "right")
    if widths is None:
        section = Figure(f"A circle {depth} in diameter.")
        section.circle((30, 0), 30, fill="light")
        section.horizontal_dimension((0, 0), (60, 0), depth, y=-46)
        return side_by_side(bar, section, captions=["", "Section"])
    section = Figure(f"A section {depth} deep, {widths[0]} wide at the inside and {widths[1]} at the outside.")
    near, far, h = (60 * size.value / max(depth.value, *(b.value for b in widths)) for size in (*widths, depth))
    section.shape([(0, far / 2), (h, near / 2), (h, -near / 2), (0, -far / 2)], fill="light")
    section.horizontal_dimension((0, -far / 2), (h, -near / 2), depth, y=-max(near, far) / 2 - 16)
    section.vertical_dimension((h, -near / 2), (h, near / 2), widths[0], x=h + 12)
    if not widths[0].equals(widths[1]):
        section.vertical_dimension((0, -far / 2), (0, far / 2), widths[1], x=-12)
    return side_by_side(bar, section, captions=["", "Section, with the inside on the right"])


def plastic_stresses(shape: BuiltUp, axis_from_top: Term, yield_stress: Term) -> Figure:
    """A sagging `shape` beside its two blocks of `yield_stress`, which meet at the depth `axis_from_top`."""
    figure = Figure(f"All is at {yield_stress}: in compression for {axis_from_top} from the top, and in tension below.")
    x, y = _outline(figure, shape)
    level, middle = y - 2 * y * (axis_from_top / shape.depth).value, x + 70
    figure.rectangle((middle, y), (middle - 28, level), fill="mid")
    figure.rectangle((middle, level), (middle + 28, -y), fill="light")
    figure.line((-x - 8, level), (middle + 36, level), weight="thin", dash="centre")
    figure.label((middle - 14, y), f"−{yield_stress}", "above")
    figure.label((middle + 14, -y), f"+{yield_stress}", "below")
    figure.vertical_dimension((-x, y), (-x - 8, level), axis_from_top, x=-x - 16)
    return figure
