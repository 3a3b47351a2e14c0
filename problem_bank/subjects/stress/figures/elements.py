"""Small elements of material, with the stresses on their faces.

A stress is a term, whose sign turns its arrows and whose size labels them, or markup such as "$σ_2$", which is drawn
as positive. Tension is positive, and so is a shear stress that acts along +y on the +x face. None or zero is left out.
"""

import math
from typing import NamedTuple

from problem_bank.drawing.figure import Figure, Label, Point, polar
from problem_bank.drawing.labels import size_of, spoken
from problem_bank.quantities.terms import Term

Stress = Label | None

_CENTRE = (0.0, 0.0)
_HALF_SIDE = 28.0
_HALF_SIDE_WITH_PLANE = 54.0
_ARC = 24.0
_ARROW = 24.0
_SHEAR_GAP = 5.0
_AXIS = 17.0


class Element(NamedTuple):
    """The subject of a figure that shows a state of stress or strain on the x and y axes."""

    normal_x: Stress
    normal_y: Stress
    shear: Stress
    plane: Term | None = None
    is_strain: bool = False


def stress_element(normal_x: Stress, normal_y: Stress = None, shear: Stress = None, *, axes: bool = True) -> Figure:
    """An upright square element under `normal_x`, `normal_y` and `shear`, with or without its `axes`.

    >>> stress_element(quantity(80, "MPa"), None, quantity(-30, "MPa"), axes=False).texts()
    ['80 MPa', '30 MPa']
    """
    figure = Figure(f"A square element, with x to the right and y upwards. {_words(normal_x, normal_y, shear)}")
    _loaded_square(figure, _HALF_SIDE, 0, normal_x, normal_y, shear)
    if axes:
        draw_axes(figure, (-10, -10))
        figure.subject = Element(normal_x, normal_y, shear)
    return figure


def rotated_element(angle: Term, first: Stress, second: Stress = None, shear: Stress = None) -> Figure:
    """An element turned anticlockwise by `angle`, with `first` and `second` along its own axes, and a `shear`."""
    turn, label = math.degrees(angle.value), angle.size
    figure = Figure(
        f"A square element turned {spoken(label)} {_sense(turn)} from the x axis. "
        + _words(first, second, shear, axes=("x′", "y′"))
    )
    reach = _loaded_square(figure, _HALF_SIDE, turn, first, second, shear, labelled_face=180) + 16
    figure.line(_CENTRE, (reach + 6, 0), weight="thin", dash="dashed")
    figure.label((reach + 6, 0), "$x$", "right")
    if turn:
        figure.line(_CENTRE, polar(_CENTRE, _HALF_SIDE, turn), weight="thin")
        figure.line(polar(_CENTRE, reach - 14, turn), polar(_CENTRE, reach + 6, turn), weight="thin")
        _angle(figure, _CENTRE, reach, turn, label)
    return figure


def element_with_plane(normal_x: Stress, normal_y: Stress, shear: Stress, angle: Term) -> Figure:
    """An element under `normal_x`, `normal_y` and `shear`, cut by a plane whose normal is at `angle` from x."""
    turn, half = math.degrees(angle.value), _HALF_SIDE_WITH_PLANE
    figure = Figure(
        f"A square element, with x to the right and y upwards. {_words(normal_x, normal_y, shear)} "
        f"A plane cuts it, whose normal n is {spoken(angle.size)} {_sense(turn)} from the x axis."
    )
    figure.subject = Element(normal_x, normal_y, shear, angle)
    _loaded_square(figure, half, 0, normal_x, normal_y, shear)
    to_edge = half / max(map(abs, polar(_CENTRE, 1, turn)))
    figure.line(polar(_CENTRE, to_edge, turn + 90), polar(_CENTRE, to_edge, turn - 90), weight="thick")
    figure.line(_CENTRE, (half - 8, 0), weight="thin", dash="dashed")
    figure.arrow(_CENTRE, polar(_CENTRE, half - 12, turn), weight="thin")
    figure.label(polar(_CENTRE, half - 12, turn), "$n$", turn, gap=2)
    figure.arc(_CENTRE, _ARC, 0, turn, weight="thin")
    if abs(turn) < 35:
        # The label cannot fit in so narrow an angle, and beside it would seem to measure another.
        away = math.copysign(60, -turn)
        figure.leader(polar(_CENTRE, _ARC, turn / 2), angle.size, away, length=14)
    else:
        figure.label(polar(_CENTRE, _ARC, turn / 2), angle.size, turn / 2, gap=2)
    draw_axes(figure, (-half - 44, -half - 26))
    return figure


def principal_cube(first: Stress, second: Stress, third: Stress) -> Figure:
    """A cube with the normal stress `first` across the page, `second` up it and `third` out of it."""
    faces = ("side", first), ("top and bottom", second), ("front and back", third)
    figure = Figure(" ".join(["A cubic element.", *(_normal_words(stress, where) for where, stress in faces)]))
    half, (dx, dy) = _HALF_SIDE, (22.0, 17.0)
    # The arrows on the hidden faces are drawn first, so that the cube covers their inner ends.
    _normal_arrow(figure, (-half, dy / 2), 180, first, _ARROW)
    _normal_arrow(figure, (dx / 2, -half), 270, second, _ARROW)
    towards_reader = 180 + math.degrees(math.atan2(dy, dx))
    _normal_arrow(figure, (half + dx - 8, half + dy), towards_reader - 180, third, _ARROW)
    figure.shape([(-half, half), (half, half), (half + dx, half + dy), (dx - half, half + dy)], fill="white")
    figure.shape([(half, -half), (half + dx, dy - half), (half + dx, half + dy), (half, half)], fill="white")
    figure.rectangle((-half, -half), (half, half), fill="light")
    for stress, middle, direction, length in (
        (first, (half + dx / 2, dy / 2), 0, 34),
        (second, (dx / 2, half + dy / 2), 90, 32),
        (third, _CENTRE, towards_reader, 52),
    ):
        _normal_arrow(figure, middle, direction, stress, length, labelled=True)
    return figure


def _loaded_square(
    figure: Figure, half: float, turn: float, first: Stress, second: Stress, shear: Stress, labelled_face: int = 0
) -> float:
    """Returns how far from the centre the arrows of the normal stresses reach."""
    corners = [polar(_CENTRE, half * math.sqrt(2), turn + 45 + 90 * corner) for corner in range(4)]
    figure.shape(corners, fill="light")
    start = half + (2 * _SHEAR_GAP if _sign(shear) else 1)
    for face, stress in ((0, first), (90, second), (180, first), (270, second)):
        outwards = turn + face
        labelled = face in (labelled_face, 90 if turn >= 0 or not labelled_face else 270)
        _normal_arrow(figure, polar(_CENTRE, start, outwards), outwards, stress, _ARROW, labelled=labelled)
        if sign := _sign(shear):
            middle, along = polar(_CENTRE, half + _SHEAR_GAP, outwards), outwards + (-90 if face % 180 else 90) * sign
            figure.arrow(polar(middle, -0.8 * half, along), polar(middle, 0.8 * half, along))
    if shear is not None and _sign(shear):
        corner = turn + (45 if not labelled_face else 135 if turn >= 0 else 225)
        figure.label(polar(_CENTRE, (half + 2) * math.sqrt(2), corner), size_of(shear), corner)
    return start + _ARROW


def _normal_arrow(
    figure: Figure, face: Point, outwards: float, stress: Stress, length: float, *, labelled: bool = False
) -> None:
    if stress is not None and (sign := _sign(stress)):
        end = polar(face, length, outwards)
        figure.arrow(*((face, end) if sign > 0 else (end, face)), weight="thick")
        if labelled:
            figure.label(end, size_of(stress), outwards)


def draw_axes(figure: Figure, origin: Point, length: float = _AXIS) -> None:
    for name, direction in (("$x$", 0), ("$y$", 90)):
        figure.arrow(origin, polar(origin, length, direction), weight="thin")
        figure.label(polar(origin, length, direction), name, direction, gap=2)


def _angle(figure: Figure, centre: Point, radius: float, turn: float, label: str) -> None:
    figure.curved_arrow(centre, radius, 0, turn, weight="thin")
    figure.label(polar(centre, radius, turn / 2), label, turn / 2)


def _sign(stress: Stress) -> int:
    if isinstance(stress, Term):
        return (stress.value > 0) - (stress.value < 0)
    return 0 if stress is None else 1


def _sense(turn: float) -> str:
    return "clockwise" if turn < 0 else "anticlockwise"


def _words(first: Stress, second: Stress, shear: Stress, axes: tuple[str, str] = ("x", "y")) -> str:
    x, y = axes
    words = f"{_normal_words(first, x)} {_normal_words(second, y)}"
    if shear is None or not _sign(shear):
        return f"{words} There is no shear stress."
    direction = f"{'+' if _sign(shear) > 0 else '−'}{y}"
    return f"{words} The shear stress is {spoken(size_of(shear))}, and acts along {direction} on the +{x} face."


def _normal_words(stress: Stress, faces: str) -> str:
    if stress is None or not _sign(stress):
        return f"The {faces} faces carry no normal stress."
    sense = "tension" if _sign(stress) > 0 else "compression"
    return f"The {faces} faces carry {spoken(size_of(stress))}, drawn as {sense}."
