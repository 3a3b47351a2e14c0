"""Graphs for the solution of a shaft: the torque along it, and the shear stress across it."""

from collections.abc import Sequence
from itertools import accumulate
from string import ascii_uppercase
from typing import NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.labels import spoken
from problem_bank.quantities.terms import Term
from problem_bank.subjects.beams.figures.diagrams import ordinate_diagram, stepped_curve

_GRAPH = (190.0, 52.0)
_SPAN = 290.0


def torque_diagram(lengths: Sequence[Term], torques: Sequence[Term]) -> Figure:
    """A graph of the `torques` in segments of these `lengths`, over the letters of the stations."""
    positions = [0.0, *accumulate(length.value for length in lengths)]
    curve = stepped_curve(positions, [torque.value for torque in torques])
    figure = ordinate_diagram(curve, "Torque", "$T$", torques[0].unit, lengths[0].unit, span=_SPAN)
    floor = figure.frame.bottom
    for name, position in zip(ascii_uppercase, positions, strict=False):
        figure.label((_SPAN * position / positions[-1], floor), f"${name}$", "below", gap=1)
    return figure


class Zone(NamedTuple):
    """A ring of a section, with its `name`. Its stress rises with the radius to `peak`, or `is_level` at that.

    Its `size` is its outside radius or diameter; only the proportion between zones matters.

    >>> core = Zone("core", quantity(30, "mm"), quantity(45, "MPa"))
    """

    name: str
    size: Term
    peak: Term
    is_level: bool = False


def stress_along_radius(*zones: Zone) -> Figure:
    """A graph of the shear stress from the axis to the surface, through `zones` that are given in that order."""
    figure = Figure("The shear stress along a radius.")
    width, height = _GRAPH
    start, highest = 0.0, max(zone.peak.value for zone in zones)
    for zone in zones:
        end, top = width * zone.size.value / zones[-1].size.value, height * zone.peak.value / highest
        figure.shape(
            [(start, 0), (start, top if zone.is_level else top * start / end), (end, top), (end, 0)], fill="light"
        )
        figure.dot((end, top), 1.3)
        figure.label((end, top), zone.peak, "above" if zone is not zones[-1] else "right")
        figure.label(((start + end) / 2, 0), zone.name.capitalize(), "below")
        course = "is level at" if zone.is_level else "rises linearly to"
        figure.description += f" In the {zone.name} it {course} {spoken(zone.peak)}."
        start = end
    for tip, name, side in (((0.0, height + 8), "$τ$", 180), ((width + 20, 0.0), "Radius", 0)):
        figure.arrow((0, 0), tip, weight="thin")
        figure.label(tip, name, side)
    return figure
