"""Joints that are glued, welded or notched."""

import math

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_angle, draw_force, draw_member

_HALF_DEPTH, _HALF_LENGTH = 19.0, 95.0


def scarf_joint(angle: Term, load: Label, *, from_axis: bool, pushed: bool = False, is_cut: bool = False) -> Figure:
    """A bar with a joint at `angle` from its cross-section, or `from_axis`. The `load` pulls unless `pushed`.

    If it `is_cut`, only the left piece is drawn, with the forces on the joint.
    """
    slope = math.degrees(angle.value) if from_axis else 90 - math.degrees(angle.value)
    run = min(_HALF_DEPTH / math.tan(math.radians(slope)), _HALF_LENGTH - 10)
    foot, head = (-run, -_HALF_DEPTH), (run, _HALF_DEPTH)
    figure = Figure(
        "The piece to the left of the joint, with a normal force N and a shear force V on the joint."
        if is_cut
        else f"A bar with a joint at {angle.printed} to its {'axis' if from_axis else 'cross-section'}."
    )
    for side in (-1,) if is_cut else (-1, 1):
        x = side * _HALF_LENGTH
        figure.shape([(x, -_HALF_DEPTH), foot, head, (x, _HALF_DEPTH)], fill="light" if side < 0 else "white")
        draw_force(figure, (x, 0), 90 - 90 * side + 180 * pushed, load, pushes=pushed)
    if is_cut:
        draw_force(figure, (0, 0), slope - 90 + 180 * pushed, "$N$", pushes=pushed)
        draw_force(figure, polar((0, 0), 5, slope - 90), slope + 180 * pushed, "$V$")
    elif from_axis:
        draw_angle(figure, foot, 0, slope, angle, 30)
    else:
        figure.line(foot, (-run, _HALF_DEPTH), weight="thin", dash="dashed")
        draw_angle(figure, foot, slope, 90, angle, 22)
    return figure


def glued_splice(covers: int, gap: Label, load: Label) -> Figure:
    """Two boards with a `gap` between their ends, joined by one or two `covers` and pulled by a `load`."""
    figure = Figure(f"Two boards end to end, with a cover glued to {'one face' if covers == 1 else 'each face'}.")
    for side in (-1, 1):
        figure.rectangle((3 * side, -8), (_HALF_LENGTH * side, 8), fill="light")
        draw_force(figure, (_HALF_LENGTH * side, 0), 90 - 90 * side, load)
    for underside in (8, -14)[:covers]:
        figure.rectangle((-55, underside), (55, underside + 6), fill="mid")
    figure.horizontal_dimension((-55, 14), (55, 14), "$L$", y=24)
    figure.horizontal_dimension((-3, -14), (3, -14), gap, y=-24, side="below")
    return figure


def notched_rafter(angle: Term, thrust: Label) -> Figure:
    """A rafter at `angle` under a `thrust`, notched a depth c into a tie, a distance a from its end."""
    slope = math.degrees(angle.value)
    figure = Figure(f"A rafter at {angle.printed} is notched into a level tie, and pushed by {spoken(thrust)}.")
    heel = 52.0
    far = polar((0, 0), 105, slope)
    other = polar(far, heel * math.sin(angle.value), slope - 90)
    figure.rectangle((-48, -32), (150, 0), fill="light")
    figure.shape([(0, 0), (0, -11), (heel, 0), other, far])
    draw_force(figure, ((far[0] + other[0]) / 2, (far[1] + other[1]) / 2), slope + 180, thrust, pushes=True)
    draw_angle(figure, (heel, 0), 0, slope, angle, 30)
    figure.line((-48, -11), (0, -11), weight="thin", dash="dashed")
    figure.horizontal_dimension((-48, 0), (0, 0), "$a$", y=12)
    figure.vertical_dimension((-48, -11), (-48, 0), "$c$", x=-58)
    draw_member(figure, (15, -32), (15, -44), 44, "hatched")
    return figure
