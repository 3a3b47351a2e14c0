"""End views of couplings, and of bars that are not round."""

from collections.abc import Sequence

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.quantities.terms import Term

_CENTRE, _MOST_BOLTS = (0.0, 0.0), 60


def bolt_circles(circles: Sequence[tuple[Term, Term]], bolt: Label) -> Figure:
    """A flange with `circles` of bolts, each a diameter and a number, from the outside in. `bolt` is their size."""
    facts = " and ".join(f"{count} bolts on a circle {spoken(diameter)} across" for diameter, count in circles)
    figure = Figure(f"A flange with {facts}. Each has a diameter of {spoken(bolt)}.")
    figure.circle(_CENTRE, 62, fill="light")
    figure.circle(_CENTRE, 13, fill="hatched")
    for index, (diameter, count) in enumerate(circles):
        radius, bolts = 52 * (diameter / circles[0][0]).value, min(round(count.value), _MOST_BOLTS)
        figure.circle(_CENTRE, radius, fill="none", weight="thin", dash="centre")
        for n in range(bolts):
            figure.circle(polar(_CENTRE, radius, 360 * n / bolts), 3.5, fill="mid")
        y, side = (-70, 270) if index else (70, 90)
        figure.horizontal_dimension((-radius, 0), (radius, 0), diameter, y=y, side=side)
    figure.leader((55, 0), f"{text_of(bolt)} bolts", -20, length=16)
    return figure


def plain_section(shape: str, width: Term, height: Term | None = None) -> Figure:
    """A `shape` that is a "rectangle" or an "ellipse" of this `width` and `height`, or a "triangle" of that side."""
    sizes = " by ".join(spoken(size) for size in (width, height) if size)
    figure = Figure(f"Cross-section: {shape}, {sizes}.")
    x, y = 36.0, 36 * (height / width).value if height else 18 * 3**0.5
    if shape == "ellipse":
        figure.circle(_CENTRE, (x, y), fill="light")
    else:
        figure.shape([(-x, -y), (x, -y), *([(x, y), (-x, y)] if height else [(0, y)])], fill="light")
    level = 0 if shape == "ellipse" else -y
    figure.horizontal_dimension((-x, level), (x, level), width, y=-y - 9, side="below")
    if height:
        edge = 0 if shape == "ellipse" else x
        figure.vertical_dimension((edge, -y), (edge, y), height, x=x + 9)
    return figure
