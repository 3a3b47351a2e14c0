"""Pins, and the levers and links that they hold."""

from collections.abc import Sequence
from math import degrees
from typing import NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import Point, polar
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_angle, draw_force, draw_member, draw_pin, draw_support

_LONGEST_ARM, _SHORTEST_ARM, _LINK = 135.0, 48.0, 58.0
_LEAST_APART = 30.0


def pin_section(planes: int, diameter: Label, thickness: Label, outer_thickness: Label) -> Figure:
    """A pin of this `diameter` from above, through a member of this `thickness`.

    Its support has a plate of `outer_thickness` for each of the one or two shear `planes`.
    """
    figure = Figure(f"The pin passes through the member and {'one plate' if planes == 1 else 'a plate on each side'}.")
    figure.rectangle((-15, -7), (44, 7), fill="light")
    for underside in (7, -17)[:planes]:
        figure.rectangle((-34, underside), (15, underside + 10), fill="mid")
    foot = -21 if planes == 2 else -11
    figure.ground((-34, 24), (-34, foot - 3))
    figure.rectangle((-6, foot), (6, 21))
    figure.horizontal_dimension((-6, foot), (6, foot), diameter, y=foot - 10, side="below")
    figure.vertical_dimension((44, -7), (44, 7), thickness, x=52)
    figure.leader((12, 14), f"{text_of(outer_thickness)} thick")
    return figure


class Arm(NamedTuple):
    """A `force` acts at `length` from the pivot, at `angle` to the line back to the pivot, or else square to it.

    >>> link = Arm(quantity(300, "mm"), "$F$", quantity(60, "deg"))
    """

    length: Term
    force: Label
    angle: Term | None = None

    @property
    def turn(self) -> float:
        return degrees(self.angle.value) if self.angle else 90


def lever_figure(load: Arm, link: Arm, between: int, *, is_free: bool = False, pushes: bool = False) -> Figure:
    """A member pivoted at A, with the arm of the `load` to its right. If it `is_free`, its free-body diagram.

    The arm of the `link` is `between` degrees anticlockwise from that: 0 for a beam, 90 for a bell crank and 180 for a
    lever. The link pulls from the side that balances the load, or `pushes` from the other.
    """
    scale = _LONGEST_ARM * (1 if between == 0 else 0.65) / max(load.length.value, link.length.value)
    to_c, to_b = (max(scale * arm.length.value, _SHORTEST_ARM) for arm in (load, link))
    if between == 0 and not load.length.equals(link.length) and abs(to_c - to_b) < _LEAST_APART:
        to_c, to_b = (to_b + _LEAST_APART, to_b) if load.length > link.length else (to_c, to_c + _LEAST_APART)
    a, b, c = (0.0, 0.0), polar((0, 0), to_b, between), (to_c, 0.0)
    towards = between + 180 - link.turn + 180 * pushes
    figure = Figure(
        f"{'The free-body diagram of a' if is_free else 'A'} rigid member pinned at A, with "
        f"{spoken(load.force)} at C and a link at B. AC is {load.length.printed} and AB {link.length.printed}."
    )
    _draw_body(figure, to_b, to_c, between)
    draw_force(figure, c, 180 + load.turn, load.force)
    if is_free:
        draw_force(figure, b, towards, link.force)
        draw_force(figure, (-6, 0) if between < 180 else a, 0, "$R_x$", pushes=between < 180)
        draw_force(figure, (0, -6), 90, "$R_y$", pushes=True)
    else:
        draw_member(figure, b, far := polar(b, _LINK, towards), 4, "white")
        draw_support(figure, far, round(towards / 90) * 90)
        draw_support(figure, a)
        figure.label(far, "$D$", towards + 90, gap=9)
        _dimension_arms(figure, b, c, (load.length, link.length), between)
    if link.angle:
        draw_angle(figure, b, between + 180, towards, link.angle, 24)
    if load.angle:
        draw_angle(figure, c, 180, 180 + load.turn, load.angle, 18)
    for point, letter, side in ((a, "A", 135), (b, "B", between + (45 if pushes else -45)), (c, "C", 45)):
        draw_pin(figure, point)
        figure.label(point, f"${letter}$", side % 360, gap=8)
    return figure


def _draw_body(figure: Figure, to_b: float, to_c: float, between: int) -> None:
    if between == 90:
        corners = [(-6, -6), (to_c + 6, -6), (to_c + 6, 6), (6, 6), (6, to_b + 6), (-6, to_b + 6)]
        figure.shape(corners, fill="light")
    else:
        left, right = (-to_b, to_c) if between else (0, max(to_b, to_c))
        figure.rectangle((left - 6, -6), (right + 6, 6), fill="light")


def _dimension_arms(figure: Figure, b: Point, c: Point, lengths: Sequence[Term], between: int) -> None:
    if between == 180:
        figure.dimension_chain([(b[0], 16), (0, 16), (c[0], 16)], lengths[::-1], y=26)
        return
    level = min(figure.frame.bottom, -46) - 12
    figure.horizontal_dimension((0, -22), (c[0], level + 10), lengths[0], y=level - 4)
    if between == 90:
        figure.vertical_dimension((28, 0), (18, b[1]), lengths[1], x=28, side="right")
    else:
        figure.horizontal_dimension((0, level), (b[0], level - 8), lengths[1], y=level - 20)


def pinned_link(
    width: Label,
    thickness: Label,
    diameter: Label,
    force: Label,
    plates: tuple[int, int],
    *,
    pushed: bool = False,
    enlarged: bool = False,
) -> Figure:
    """A link of this `width` and `thickness`, with pins of this `diameter`, from its face and its edge.

    `plates` counts the links side by side, and the lugs at each end. The `force` pulls, unless it is `pushed`. Its ends
    may be `enlarged`.
    """
    links, lugs = plates
    what = "Two links side by side" if links == 2 else "A link"
    figure = Figure(f"{what} with a pin at each end, {'pushed' if pushed else 'pulled'} by {spoken(force)}.")
    length, radius = 110.0, 17.0 if enlarged else 11.0
    start = 40 if enlarged else 90
    ends = [
        polar((x, 0), radius, first + (360 - 2 * start) * n / 16)
        for x, first in ((0, start), (length, 180 + start))
        for n in range(17)
    ]
    figure.shape(ends, fill="light")
    figure.vertical_dimension((length / 2, -11), (length / 2, 11), "", x=length / 2)
    figure.label((length / 2, 11), width)
    figure.leader((length + 3, 3), f"Ø {text_of(diameter)}", length=22)
    layers = [-48 + 7 * (n - (links + lugs - 1) / 2) for n in range(links + lugs)]
    link_levels, lug_levels = (layers[::2], layers[1::2]) if links >= lugs else (layers[1::2], layers[::2])
    for y in link_levels:
        figure.rectangle((-radius, y - 3.5), (length + radius, y + 3.5), fill="light")
    figure.leader((length / 2, link_levels[0] - 3.5), f"{text_of(thickness)} thick", "below", length=14)
    for x, outwards in ((0.0, -1), (length, 1)):
        figure.circle((x, 0), 4.5, fill="mid")
        for y in lug_levels:
            figure.rectangle((x - 10 * outwards, y - 3.5), (x + 28 * outwards, y + 3.5), fill="mid")
        if lugs == 2:
            figure.rectangle((x + 24 * outwards, layers[0] - 3.5), (x + 30 * outwards, layers[-1] + 3.5), fill="mid")
        figure.rectangle((x - 4, layers[0] - 7), (x + 4, layers[-1] + 7))
        middle = sum(lug_levels) / lugs
        draw_force(figure, (x + 30 * outwards, middle), 90 - 90 * outwards + 180 * pushed, force, pushes=pushed)
    return figure
