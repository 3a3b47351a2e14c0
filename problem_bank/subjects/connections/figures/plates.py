"""Plates that are bolted together, punched or distorted, and hubs on shafts."""

from collections.abc import Mapping

from problem_bank.drawing.figure import Figure, side_by_side
from problem_bank.drawing.geometry import Point, polar
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_force

_PITCH, _PLATE, _FREE_LENGTH = 20.0, 7.0, 42.0


def bolted_joint(is_lap: bool, rows: int, per_row: int, width: Label | None, thickness: Label, load: Label) -> Figure:
    """Plates of this `thickness` under a `load`, in a butt joint with two covers unless it `is_lap`.

    Each plate has `rows` of bolts, with `per_row` in each. With a `width` it is seen from above as well.
    """
    figure = Figure(f"{'A lap joint' if is_lap else 'A butt joint with two covers'}, pulled by {spoken(load)}.")
    reach = _PITCH * rows / (2 if is_lap else 1)
    xs = [_PITCH * (n + 0.5) - reach for n in range(rows * (1 if is_lap else 2))]
    end, drop = reach + _FREE_LENGTH, _PLATE * is_lap
    figure.rectangle((-end, 0), (reach if is_lap else -1, _PLATE), fill="light")
    figure.rectangle((-reach if is_lap else 1, -drop), (end, _PLATE - drop), fill="light")
    for underside in () if is_lap else (_PLATE, -5):
        figure.rectangle((-reach, underside), (reach, underside + 5), fill="mid")
    bottom, top = (-_PLATE, _PLATE) if is_lap else (-5, _PLATE + 5)
    for x in xs:
        figure.rectangle((x - 3, bottom), (x + 3, top))
        for level in (bottom - 3.5, top):
            figure.rectangle((x - 5.5, level), (x + 5.5, level + 3.5))
    figure.leader((12 - end, 0), f"{text_of(thickness)} thick", "below", length=12)
    draw_force(figure, (-end, _PLATE / 2), 180, load)
    draw_force(figure, (end, _PLATE / 2 - drop), 0, load)
    if width is not None:
        low, high = 28.0, 28 + 16 * per_row + 10
        figure.rectangle((-end, low), (end, high), fill="light")
        figure.rectangle((-reach, low), (reach, high), fill="light" if is_lap else "mid")
        if not is_lap:
            figure.line((0, low), (0, high), weight="thin", dash="dashed")
        for centre in ((x, low + 13 + 16 * n) for x in xs for n in range(per_row)):
            figure.circle(centre, 4)
        figure.vertical_dimension((end, low), (end, high), width, x=end + 10)
    return figure


def punched_plate(thickness: Label, size: Label, hole: str, length: Label | None = None) -> Figure:
    """A punch over a plate of this `thickness`, beside the hole, which is `size` across.

    The `hole` is "round", "square", or a "slot" with round ends and an overall `length`.
    """
    press = Figure("A punch presses on a plate that lies over a die.")
    for side in (-1, 1):
        press.rectangle((15 * side, -20), (52 * side, 0), fill="hatched")
    press.rectangle((-60, 0), (60, 9), fill="light")
    press.rectangle((-14, 9), (14, 44), fill="mid")
    draw_force(press, (0, 44), 270, "$P$", pushes=True)
    press.vertical_dimension((-60, 0), (-60, 9), thickness, x=-68)
    plan, straight = Figure(f"The hole is {'a slot with round ends' if length else hole}."), 16 if length else 0
    if hole == "square":
        plan.rectangle((-14, -14), (14, 14))
    else:
        plan.shape(
            polar((x, 0), 14, start + 10 * n) for x, start in ((-straight, 90), (straight, 270)) for n in range(19)
        )
    plan.vertical_dimension((straight, -14), (straight, 14), size, x=straight + 24)
    if length:
        plan.horizontal_dimension((-30, 0), (30, 0), length, y=24)
    return side_by_side(press, plan, captions=("", "The hole"))


def hub_on_shaft(diameter: Label, key: tuple[Label, Label] | None, turning: Label, arm: Label | None = None) -> Figure:
    """A hub on a shaft of this `diameter`, with a `key` of that width and height, or else a cross pin.

    `turning` is the torque on it or, with an `arm`, the force at that distance.
    """
    figure = Figure(f"A hub is held to its shaft by {'a key' if key else 'a pin through both'}.")
    if arm:
        figure.shape([(0, 20), (140, 6), (140, -6), (0, -20)], fill="light")
        draw_force(figure, (134, 6), 270, turning, pushes=True)
        figure.horizontal_dimension((0, -58), (134, -8), arm, y=-68, side="below")
    else:
        figure.curved_arrow((0, 0), 47, 35, -35, weight="thick")
        figure.label((47, 0), turning, "right", gap=6)
    figure.circle((0, 0), 38, fill="light")
    figure.circle((0, 0), 22, fill="mid")
    figure.rectangle(*(((-6, 16), (6, 27)) if key else ((-3.5, -41), (3.5, 41))))
    figure.leader(
        (0, 25 if key else 38), f"{text_of(key[0])} wide, {text_of(key[1])} high" if key else "Pin", "above", length=22
    )
    figure.horizontal_dimension((-22, 0), (22, 0), diameter, y=-47, side="below")
    return figure


def distorted_plate(
    width: Term, height: Term, moves: Mapping[str, tuple[Term, Term]], *, is_triangle: bool = False
) -> Figure:
    """A plate of this `width` and `height`, or half of it if it `is_triangle`, before and after it distorts.

    A stays at the origin. `moves` has the movements along x and y of B, on the x axis, and of D, on the y axis.
    """
    figure = Figure(f"A plate {width.printed} wide and {height.printed} high, and its distorted shape in dashes.")
    scale = 105 / max(width.value, height.value)
    stretch = 13 / (max(abs(each.value) for pair in moves.values() for each in pair) or 1)
    w, h = scale * width.value, scale * height.value
    (bx, by), (dx, dy) = ((stretch * u.value, stretch * v.value) for u, v in (moves["B"], moves["D"]))
    corners: dict[str, tuple[Point, Point, float]] = {
        "A": ((0, 0), (0, 0), 225),
        "B": ((w, 0), (w + bx, by), 315),
        "C": ((w, h), (w + bx + dx, h + by + dy), 45),
        "D": ((0, h), (dx, h + dy), 135),
    }
    if is_triangle:
        del corners["C"]
    figure.shape((before for before, _, _ in corners.values()), fill="light")
    figure.shape((after for _, after, _ in corners.values()), fill="none", dash="dashed")
    for letter, (before, _, side) in corners.items():
        figure.label(before, f"${letter}$", side)
    for tip, name, side in (((w + 40, 0), "$x$", 0), ((0, h + 34), "$y$", 90)):
        figure.arrow((0, 0), tip, weight="thin")
        figure.label(tip, name, side)
    figure.horizontal_dimension((0, -16), (w, -16), width, y=-26, side="below")
    figure.vertical_dimension((-16, 0), (-16, h), height, x=-26)
    return figure
