"""What figures of bars, trusses and columns are made of. Directions are degrees anticlockwise from the x axis."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import Point, bearing, polar
from problem_bank.drawing.labels import Label, is_negative, size_of
from problem_bank.drawing.marks import Fill

ARROW = 30.0
_SUPPORT = 14.0


def draw_pin(figure: Figure, point: Point) -> None:
    """Adds a pin to the `figure`, at `point`."""
    figure.circle(point, 2.2)


def draw_ground(figure: Figure, point: Point, towards: float, half_width: float = 15) -> None:
    """Adds a fixed surface to the `figure`, `half_width` each way from `point`. Its solid side lies `towards`."""
    figure.ground(polar(point, half_width, towards - 90), polar(point, half_width, towards + 90))


def draw_support(figure: Figure, point: Point, towards: float = 270, *, rolls: bool = False) -> None:
    """Adds a pinned bracket to the `figure` at `point`, on rollers if it `rolls`. Its ground lies `towards`."""
    base = polar(point, _SUPPORT - 4.5 * rolls, towards)
    figure.shape([point, polar(base, 8, towards - 90), polar(base, 8, towards + 90)], fill="mid")
    for offset in (-4.5, 4.5) if rolls else ():
        figure.circle(polar(polar(base, 2.25, towards), offset, towards + 90), 2.25)
    draw_ground(figure, polar(point, _SUPPORT, towards), towards)
    draw_pin(figure, point)


def draw_member(figure: Figure, start: Point, end: Point, width: float = 4, fill: Fill = "light") -> None:
    """Adds a bar of this `width` and `fill` to the `figure`, from `start` to `end`. With no width it is a wire."""
    if not width:
        figure.line(start, end)
        return
    across = bearing(start, end) + 90
    corners = ((start, 1), (end, 1), (end, -1), (start, -1))
    figure.shape([polar(point, side * width / 2, across) for point, side in corners], fill=fill)


def draw_force(figure: Figure, point: Point, direction: float, label: Label, *, pushes: bool = False) -> None:
    """Adds an arrow in this `direction` to the `figure`, from `point` or, if it `pushes`, onto it.

    The `label` is printed without its sign, and a negative force is turned round where it lies.
    """
    outwards = direction + 180 * pushes
    far = polar(point, ARROW, outwards)
    figure.arrow(*((far, point) if pushes != is_negative(label) else (point, far)), weight="thick")
    figure.label(far, size_of(label), outwards % 360)


def draw_angle(figure: Figure, point: Point, start: float, end: float, label: Label, radius: float = 22) -> None:
    """Marks the angle at `point` of the `figure` from the direction `start` to `end`, with a `label` at `radius`."""
    middle = (start + end) / 2
    figure.arc(point, radius, start, end, weight="thin")
    figure.label(polar(point, radius, middle), label, middle % 360)
