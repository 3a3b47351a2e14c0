"""A level rigid bar on rods, wires or posts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import degrees
from typing import Literal, NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import polar
from problem_bank.drawing.labels import Label, is_negative, is_shown, size_of, spoken, text_of
from problem_bank.quantities.functions import quantity
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import (
    ARROW,
    draw_angle,
    draw_force,
    draw_ground,
    draw_member,
    draw_pin,
    draw_support,
)

_LENGTH, _LEAST_BAY = 230.0, 34.0
_HALF = 5.0
_LONGEST_ROD, _SHORTEST_ROD = 88.0, 56.0
_WIDTHS = {"wire": 0, "rod": 4, "post": 11}


class Rod(NamedTuple):
    """What holds a `RigidBar`.

    Args:
        at: The letter of the station that it holds.
        length: Its length, if that is to be shown.
        label: Its caption.
        is_below: Whether it is under the bar.
        angle: From the bar, if it is not upright. It leans left if that is acute.
        kind: A "wire", a "rod" or a "post".
        end: The letter of its far end.
        force: Its force, in a free-body diagram. A post pushes, and anything else pulls.

    >>> wire = Rod("B", quantity(2, "m"), "Steel", kind="wire")
    """

    at: str
    length: Term | None = None
    label: Label = ""
    is_below: bool = False
    angle: Term | None = None
    kind: Literal["wire", "rod", "post"] = "rod"
    end: str = ""
    force: Label = ""

    @property
    def direction(self) -> float:
        upwards = 180 - degrees(self.angle.value) if self.angle else 90
        return -upwards if self.is_below else upwards


@dataclass(frozen=True)
class RigidBar:
    """A level rigid bar, for its figures.

    Args:
        stations: Each letter's distance from the left end.
        rods: What holds it.
        loads: By letter, and positive downwards.
        pin: The letter at which it is pinned, if any.
        intensity: A uniform load on the whole length.
        dimensions: Labels in place of the distances between the stations, from the left.

    >>> stations = {"A": quantity(0, "m"), "B": quantity(1, "m"), "C": quantity(3, "m")}
    >>> bar = RigidBar(stations, [Rod("B", quantity(2, "m"), "Steel")], {"C": quantity(5, "kN")}, pin="A")
    >>> bar.figure().faults(), bar.free_body().faults(), bar.displaced({"A": 0, "C": 1}, "BC").faults()
    ([], [], [])
    """

    stations: Mapping[str, Term]
    rods: Sequence[Rod]
    loads: Mapping[str, Label | None] = field(default_factory=dict)
    pin: str = ""
    intensity: Label | None = None
    dimensions: Sequence[Label | None] = ()

    @property
    def xs(self) -> dict[str, float]:
        ordered = sorted(self.stations, key=lambda letter: self.stations[letter].value)
        whole = (self.stations[ordered[-1]] - self.stations[ordered[0]]).value
        xs = {ordered[0]: 0.0}
        for left, right in pairwise(ordered):
            share = (self.stations[right] - self.stations[left]).value / whole
            xs[right] = xs[left] + (max(_LENGTH * share, _LEAST_BAY) if share else 0)
        return xs

    def figure(self) -> Figure:
        """The bar on its rods, with its loads and dimensions."""
        figure, xs = self.loaded("A level rigid bar."), self.xs
        figure.subject = self
        longest = max((rod.length.value for rod in self.rods if rod.length), default=1)
        lows = dict.fromkeys(xs, -_HALF - 12) | {at: -_HALF - ARROW - 14 for at in self.loads if self._hangs(at)}
        for rod in self.rods:
            reach = max(_LONGEST_ROD * (rod.length.value / longest if rod.length else 1), _SHORTEST_ROD)
            self._draw_rod(figure, rod, reach)
            if rod.is_below:
                lows[rod.at] = -reach - 22
        if self.pin:
            draw_support(figure, (xs[self.pin], 0))
            lows[self.pin] = -22
            figure.description += f" It is pinned at {self.pin}."
        bays = [(left, right) for left, right in pairwise(xs) if xs[left] < xs[right]]
        labels = self.dimensions or [self.stations[right] - self.stations[left] for left, right in bays]
        letters = [bays[0][0], *(right for _, right in bays)]
        feet = [(xs[at], min(lows[other] for other in xs if xs[other] == xs[at])) for at in letters]
        figure.dimension_chain(feet, labels, y=min(lows.values()) - 8, side="below")
        for (left, right), label in zip(bays, labels, strict=True):
            figure.description += f" {left} to {right} is {spoken(label)}." if label else ""
        return figure

    def free_body(self) -> Figure:
        """The bar with forces in place of its rods and its pin."""
        figure, xs = self.loaded("The free-body diagram of the rigid bar."), self.xs
        for rod in self.rods:
            force, pushes = rod.force or f"$F_{rod.at}$", rod.kind == "post"
            start = polar((xs[rod.at], 0), _HALF, rod.direction)
            draw_force(figure, start, rod.direction + 180 * pushes, force, pushes=pushes)
            figure.description += (
                f" The {rod.kind} {'pushes' if pushes else 'pulls'} at {rod.at} with {spoken(size_of(force))}."
            )
        if self.pin:
            x = xs[self.pin]
            draw_force(figure, (x, -_HALF), 90, f"${self.pin}_y$", pushes=True)
            if any(rod.angle for rod in self.rods):
                draw_force(figure, (x, 0), 0, f"${self.pin}_x$", pushes=True)
            draw_pin(figure, (x, 0))
            figure.description += f" The pin reacts at {self.pin}."
        return figure

    def displaced(self, drops: Mapping[str, float], shown: Sequence[str], symbol: str = "v") -> Figure:
        """The bar before and after it moves, exaggerated. `drops` has how far two of its stations go down.

        The movement of each station in `shown` is marked, as `symbol` with its letter.
        """
        figure, xs = Figure("The bar stays straight as it moves."), self.xs
        (first, one), (second, other) = drops.items()
        line = {at: one + (other - one) * (x - xs[first]) / (xs[second] - xs[first]) for at, x in xs.items()}
        scale = 36 / (max(map(abs, line.values())) or 1)
        figure.line((0, 0), (max(xs.values()), 0), weight="thin", dash="dashed")
        figure.line(*((x, -scale * line[at]) for at, x in xs.items()), weight="thick")
        for at, x in xs.items():
            figure.dot((x, 0))
            figure.label((x, 0), f"${at}$", "below" if line[at] < 0 else "above")
            if at in shown and line[at]:
                figure.arrow((x, 0), (x, -scale * line[at]), weight="thin")
                figure.label((x, -scale * line[at]), f"${symbol}_{at}$", "above" if line[at] < 0 else "below")
        return figure

    def _hangs(self, at: str) -> bool:
        """Whether a load here is drawn below the bar, clear of its rods."""
        xs = self.xs
        under = [rod.at for rod in self.rods if rod.is_below]
        return is_shown(self.loads[at]) and (
            not under or any(xs[rod.at] == xs[at] and not rod.is_below for rod in self.rods)
        )

    def loaded(self, description: str) -> Figure:
        """The bar and its loads alone. The `description` begins its text alternative."""
        figure, xs = Figure(description), self.xs
        end = max(xs.values())
        figure.rectangle((-6, -_HALF), (end + 6, _HALF), fill="mid")
        for at, x in xs.items():
            if at not in (self.pin, *(rod.at for rod in self.rods)):
                figure.dot((x, 0))
            # A spread load takes the room above the bar.
            up, side = (-1 if self.intensity else 1), (-1 if x == 0 else 1)
            figure.label((x + 4 * side, up * _HALF), f"${at}$", up * (90 - 45 * side) % 360)
        for at, load in self.loads.items():
            if load is not None and is_shown(load):
                hangs = self._hangs(at)
                draw_force(figure, (xs[at], -_HALF if hangs else _HALF), 270, load, pushes=not hangs)
                figure.description += f" {spoken(size_of(load))} acts {'up' if is_negative(load) else 'down'} at {at}."
        if self.intensity:
            for step in range(13):
                figure.arrow((end * step / 12, _HALF + 14), (end * step / 12, _HALF), weight="thin")
            figure.line((0, _HALF + 14), (end, _HALF + 14), weight="thin")
            figure.label((end + 3, _HALF + 12), self.intensity, "right")
            figure.description += f" It carries {spoken(self.intensity)} along its whole length."
        return figure

    def _draw_rod(self, figure: Figure, rod: Rod, reach: float) -> None:
        joint, towards = (self.xs[rod.at], 0.0), rod.direction
        far = polar(joint, reach, towards)
        if rod.kind == "post":
            draw_member(figure, polar(joint, _HALF, towards), far, _WIDTHS["post"])
            draw_ground(figure, far, towards)
        else:
            draw_member(figure, joint, far, _WIDTHS[rod.kind])
            draw_pin(figure, joint)
            draw_support(figure, far, 270 if rod.is_below else 90)
        if rod.angle:
            level = 180 if abs(towards) > 90 else 0
            draw_angle(figure, joint, -level if rod.is_below else level, towards, _acute(rod.angle), 30)
        text = "\n".join(filter(None, (text_of(rod.label), f"{rod.length.printed} long" if rod.length else "")))
        crowded = any(0 < self.xs[other.at] - joint[0] < 80 and other.is_below == rod.is_below for other in self.rods)
        to_left = abs(towards) < 90 or (crowded and not rod.angle)
        x, y = polar(joint, 0.6 * reach, towards)
        figure.label((x, y), text, "left" if to_left else "right", gap=4 + _WIDTHS[rod.kind] / 2)
        figure.label(far, rod.end and f"${rod.end}$", "right" if to_left else "left", gap=9)
        slant = f", at {_acute(rod.angle).printed} to the bar" if rod.angle else ""
        figure.description += (
            f" A {rod.kind} {'below' if rod.is_below else 'above'} holds {rod.at}{slant}. {spoken(text)}."
        )


def _acute(angle: Term) -> Term:
    return angle if degrees(angle.value) <= 90 else quantity(180, "deg") - angle
