"""Pin-jointed trusses, drawn to scale, and the forces on one joint."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import Point, bearing, midpoint, polar
from problem_bank.drawing.labels import Label, is_negative, is_shown, size_of, spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import (
    draw_angle,
    draw_force,
    draw_member,
    draw_pin,
    draw_support,
)

_WIDTH, _HEIGHT = 260.0, 125.0


class Support(NamedTuple):
    """A pin, on rollers if it `rolls`. Its ground lies `towards` a direction: 270 for a floor, 180 for a left wall.

    >>> supports = {"A": Support(), "C": Support(rolls=True)}
    """

    towards: float = 270
    rolls: bool = False


class Angle(NamedTuple):
    """A `label` at the first joint of `member`, between it and the direction `measured_from`, in degrees.

    >>> slope = Angle("BA", 180, quantity(30, "deg"))
    """

    member: str
    measured_from: float
    label: Label


def truss_figure(
    joints: Mapping[str, tuple[Term, Term]],
    members: Sequence[str],
    supports: Mapping[str, Support],
    loads: Mapping[str, tuple[Label | None, Label | None]],
    *,
    notes: Mapping[str, Label] | None = None,
    angles: Sequence[Angle] = (),
    dimensioned: str = "xy",
) -> Figure:
    """A truss to scale, with x to the right and y upwards.

    Args:
        joints: The x and y of each, by its one letter.
        members: Each named by its two joints.
        supports: By joint.
        loads: By joint, the components along x and y, either of which may be None.
        notes: Labels, by member.
        angles: The slopes to mark.
        dimensioned: The axes along which the joints are measured.

    >>> zero, a, h = (quantity(size, "m") for size in (0, 4, 3))
    >>> joints = {"A": (zero, h), "B": (a, zero), "C": (zero, zero)}
    >>> supports = {"A": Support(180), "C": Support(180)}
    >>> truss_figure(joints, ["AB", "BC"], supports, {"B": (None, -quantity(20, "kN"))}).faults()
    []
    """
    width, height = (max(spread := [at[n].value for at in joints.values()]) - min(spread) for n in (0, 1))
    scale = 1 / max(width / _WIDTH, height / _HEIGHT)
    points = {name: (scale * x.value, scale * y.value) for name, (x, y) in joints.items()}
    figure = Figure(f"Pin-jointed members {', '.join(members)}.")
    taken: dict[str, list[float]] = {name: [] for name in joints}
    for member in members:
        start, end = points[member[0]], points[member[1]]
        draw_member(figure, start, end, 3.5)
        taken[member[0]].append(bearing(start, end))
        taken[member[1]].append(bearing(end, start))
    for name, (towards, rolls) in supports.items():
        draw_support(figure, points[name], towards, rolls=rolls)
        taken[name] += [towards - 45, towards, towards + 45]
        figure.description += f" {name} is {'on rollers' if rolls else 'pinned to a support'}."
    for name, pair in loads.items():
        for direction, load, senses in zip((0, 90), pair, (("right", "left"), ("up", "down")), strict=True):
            if load is not None and is_shown(load):
                acts = direction + 180 * is_negative(load)
                pushes = _clearance(acts, taken[name]) < min(_clearance(acts + 180, taken[name]), 50)
                taken[name].append(acts + 180 * pushes)
                draw_force(figure, polar(points[name], 3, taken[name][-1]), acts, size_of(load), pushes=pushes)
                figure.description += f" {spoken(size_of(load))} acts {senses[is_negative(load)]} at {name}."
    for member, start_at, label in angles:
        turn = (bearing(points[member[0]], points[member[1]]) - start_at + 180) % 360 - 180
        if _clearance(start_at, taken[member[0]]) > 1:
            figure.line(points[member[0]], polar(points[member[0]], 44, start_at), weight="thin", dash="dashed")
        draw_angle(figure, points[member[0]], start_at, start_at + turn, label, 36)
        taken[member[0]] += [start_at, start_at + turn / 2]
        reference = "vertical" if start_at % 180 else "horizontal"
        figure.description += f" {member} is at {spoken(label)} to the {reference}."
    for name, point in points.items():
        draw_pin(figure, point)
        side = max(range(0, 360, 15), key=lambda direction: _clearance(direction, taken[name]))
        figure.label(point, f"${name}$", side, gap=6)
    _add_notes(figure, points, notes or {})
    _add_dimensions(figure, joints, scale, dimensioned)
    return figure


def _clearance(direction: float, others: Iterable[float]) -> float:
    return min((abs((direction - other + 180) % 360 - 180) for other in others), default=180)


def _add_notes(figure: Figure, points: Mapping[str, Point], notes: Mapping[str, Label]) -> None:
    xs, ys = zip(*points.values(), strict=True)
    centre = sum(xs) / len(xs), sum(ys) / len(ys)
    for member, note in notes.items():
        start, end = points[member[0]], points[member[1]]
        middle, across = midpoint(start, end), bearing(start, end) + 90
        outwards = across + 180 * (_clearance(across, [bearing(centre, middle)]) > 90)
        figure.label(middle, note, outwards % 360, gap=5)
        figure.description += f" {member}: {spoken(note)}."


def _add_dimensions(figure: Figure, joints: Mapping[str, tuple[Term, Term]], scale: float, axes: str) -> None:
    if not axes:
        return
    frame = figure.frame
    for axis in axes:
        n = "xy".index(axis)
        levels = sorted({round(scale * at[n].value, 6): at[n] for at in joints.values()}.items())
        labels = [far - near for (_, near), (_, far) in pairwise(levels)]
        if axis == "x":
            figure.dimension_chain([(x, frame.bottom) for x, _ in levels], labels, y=frame.bottom - 9, side="below")
        else:
            figure.dimension_chain([(frame.left, y) for y, _ in levels], labels, x=frame.left - 9)
        order = "from the left" if axis == "x" else "from the bottom"
        figure.description += f" The joints are spaced, {order}, at {', '.join(label.printed for label in labels)}."


def joint_free_body(letter: str, forces: Iterable[tuple[float, Label]]) -> Figure:
    """The joint `letter` under `forces`, each a direction in degrees and a label. A negative one points at it."""
    forces = [(direction, force) for direction, force in forces if is_shown(force)]
    names = ", ".join(spoken(size_of(force)) for _, force in forces)
    figure = Figure(f"The free-body diagram of the joint {letter}, under the forces {names}.")
    for direction, force in forces:
        figure.line((0, 0), polar((0, 0), 14, direction), weight="thin")
        draw_force(figure, polar((0, 0), 14, direction), direction, force)
    draw_pin(figure, (0, 0))
    side = max(range(0, 360, 15), key=lambda side: _clearance(side, (direction for direction, _ in forces)))
    figure.label((0, 0), f"${letter}$", side, gap=6)
    return figure


def forces_at(joints: Mapping[str, tuple[Term, Term]], letter: str, members: Iterable[str], load: Label) -> Figure:
    """The free body of the joint `letter` among these `joints`, with its `members` pulling and a downward `load`."""
    points = {name: (x.value, y.value) for name, (x, y) in joints.items()}
    pulls = [(bearing(points[letter], points[member.replace(letter, "")]), f"$N_{member}$") for member in members]
    return joint_free_body(letter, [*pulls, (270, load)])
