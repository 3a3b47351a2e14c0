"""Shafts in torsion, seen from the side and in section.

A positive torque is anticlockwise when seen from the right-hand end, so its vector points to the right and its arrow
runs down the near side of the shaft. The arrow shows the sense and the label shows the size. A symbol is made
negative by a leading minus sign, as in "-2$T$".
"""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from string import ascii_uppercase

from problem_bank.drawing.figure import Figure, Label, polar
from problem_bank.drawing.labels import extent, spoken, text_of
from problem_bank.errors import TemplateError
from problem_bank.quantities.terms import Term
from problem_bank.subjects.bars.figures.parts import draw_angle, draw_force, draw_member
from problem_bank.subjects.shafts.figures import parts
from problem_bank.subjects.shafts.figures.segments import (
    DrawnShaft,
    FixedEnds,
    Segment,
    ShaftStation,
    Spread,
    Wheel,
    check,
    describe,
    sense_and_size,
    value_of,
)

_LENGTH_OF_ONE_SEGMENT = 250.0
_LENGTH = 290.0
_CROWDED_LENGTH = 350.0
_GREATEST_LENGTH = 390.0
_LARGEST_RADIUS = 12.0
_SMALLEST_RADIUS = 6.0
_WHEEL_RADIUS = 19.0
_ARROW_CLEARANCE = 9.0
_WALL_HALF_HEIGHT = 22.0
_BEARING_OFFSET = 22.0
_POINTER = 5.0
_BETWEEN_DIAMETERS = 9.0


def shaft_figure(
    segments: Sequence[Segment],
    *,
    fixed: FixedEnds = "neither",
    torques: Mapping[str, Label] | None = None,
    wheels: Mapping[str, Wheel] | None = None,
    stations: Sequence[str] | None = None,
    note: Label = "",
    bearings: bool = True,
) -> Figure:
    """A shaft from the side.

    Args:
        segments: From left to right.
        fixed: At its "left" end, its "right", "both" or "neither".
        torques: By station.
        wheels: By station.
        stations: Their names, if not A, B, C and so on. A single segment shows only names that were given.
        note: Written above the shaft, for a speed or a power.
        bearings: Whether a shaft that is fixed at neither end runs in bearings.

    >>> steel = Segment(quantity(900, "mm"), quantity(50, "mm"), material="steel")
    >>> brass = Segment(quantity(600, "mm"), quantity(40, "mm"), material="brass")
    >>> shaft_figure([steel, brass], fixed="left", torques={"B": "-2$T$", "C": "$T$"}).faults()
    []
    """
    shaft = _Shaft(segments, fixed, torques or {}, wheels or {}, stations, bearings)
    figure = Figure(
        describe(segments, shaft.stations, fixed, has_bearings=shaft.has_bearings, is_lettered=shaft.is_lettered)
    )
    figure.subject = DrawnShaft(shaft.stations, tuple(shaft.xs))
    shaft.draw_body(figure)
    shaft.label_stations(figure)
    shaft.label_segments(figure)
    if note:
        figure.description += f" It is marked {spoken(note)}."
        figure.label((shaft.xs[-1] / 2, shaft.level_of_note()), note)
    return figure


def uniform_shaft(segment: Segment, torque: Label = "$T$", *, fixed: FixedEnds = "left", note: Label = "") -> Figure:
    """One `segment` with a `torque` at its free end, or at both if neither is `fixed`, and any `note` above it.

    >>> uniform_shaft(Segment(quantity(2, "m"), "$d$"), quantity(500, "N*m")).texts()
    ['500 N·m', '2 m', '$d$']
    """
    if fixed == "both":
        raise TemplateError("A shaft fixed at both ends has no free end for its torque. Give it two segments.")
    sense, size = sense_and_size(torque)
    torques = {"A": torque} if fixed == "right" else {"B": torque}
    if fixed == "neither" and sense:
        torques["A"] = f"-{size}" if sense > 0 else size
    return shaft_figure([segment], fixed=fixed, torques=torques, note=note, bearings=bool(note))


def _measure(label: Label | None, word: str, gap: str) -> str:
    """A number says what it measures; a symbol is explained by the problem."""
    text = "" if label is None else text_of(label)
    return f"{text}{gap}{word}" if text and "$" not in text else text


def _lines(*texts: str) -> str:
    return "\n".join(filter(None, texts))


def _dimensioned_once(segments: Sequence[Segment]) -> list[Segment]:
    """A shaft that is the same all along shows its section on the longest segment alone."""
    sections = {(text_of(s.diameter or ""), text_of(s.inner_diameter or ""), s.material, s.core) for s in segments}
    if len(sections) != 1:
        return list(segments)
    longest = max(range(len(segments)), key=lambda index: value_of(segments[index].length) or 0)
    return [s if index == longest else Segment(s.length, hollow=s.has_bore) for index, s in enumerate(segments)]


class _Shaft:
    """Where everything goes. Longer and thicker segments are drawn so, but each has room for its labels."""

    def __init__(
        self,
        segments: Sequence[Segment],
        fixed: FixedEnds,
        torques: Mapping[str, Label],
        wheels: Mapping[str, Wheel],
        names: Sequence[str] | None,
        bearings: bool,
    ) -> None:
        self.segments = _dimensioned_once(segments)
        self.with_every_size = segments
        self.is_lettered = names is not None or len(segments) > 1
        self.has_bearings = bearings and fixed == "neither"
        names = list(ascii_uppercase[: len(segments) + 1] if names is None else names)
        check(segments, fixed, names, [*torques, *wheels])
        walls = {"left": names[:1], "right": names[-1:], "both": [names[0], names[-1]], "neither": []}[fixed]
        self.stations = [ShaftStation(name, name in walls, torques.get(name), wheels.get(name)) for name in names]
        self.radii = [(self._radius(s.diameter), self._radius(s.end_diameter or s.diameter)) for s in segments]
        self.upper, self.lower = self._segment_texts(" ")
        if sum(self._widths()) > _CROWDED_LENGTH:
            self.upper, self.lower = self._segment_texts("\n")
        self.xs = [0.0, *accumulate(self._widths())]

    def _radius(self, diameter: Label | None) -> float:
        sizes = [
            size for s in self.with_every_size for label in (s.diameter, s.end_diameter) if (size := value_of(label))
        ]
        size = value_of(diameter)
        if not size:
            return _LARGEST_RADIUS * (0.8 if sizes else 1)
        least = max(_SMALLEST_RADIUS, _LARGEST_RADIUS * min(sizes) / max(sizes))
        return _LARGEST_RADIUS - (_LARGEST_RADIUS - least) * (max(sizes) - size) / (max(sizes) - min(sizes) or 1)

    def _bore(self, index: int) -> float:
        inner = value_of(self.with_every_size[index].inner_diameter)
        outer = value_of(self.with_every_size[index].diameter)
        radius = min(self.radii[index])
        usual = 1 if self.with_every_size[index].hollow else 0.6
        # Even a thin wall must show as two lines.
        return min(max(radius * (inner / outer if inner and outer else usual), 2), radius - 2)

    def _segment_texts(self, gap: str) -> tuple[list[str], list[str]]:
        """The bore or the material goes above each segment, and the outer diameter below it."""
        upper, lower = [], []
        for segment in self.segments:
            material = segment.material.capitalize()
            outer = "" if segment.end_diameter else _measure(segment.diameter, "dia.", gap)
            if segment.core:
                upper.append(_lines(f"{segment.core.capitalize()} core", _measure(segment.inner_diameter, "dia.", gap)))
                lower.append(_lines(outer, f"{material} sleeve" if material else ""))
            else:
                upper.append(_lines(material, _measure(segment.inner_diameter, "bore", gap)))
                lower.append(outer)
        return upper, lower

    def _margin(self, station: int, *, above: bool = False) -> float:
        """How far a segment's labels keep from a station."""
        if self.has_bearings and station in (0, len(self.segments)):
            margin = _BEARING_OFFSET + parts.BEARING_HALF_WIDTH + 3
        else:
            margin = self._ring(station)[0] + 2 if self.stations[station].sense else 10
        return max(margin, extent(self.stations[station].text)[0] / 2 + 5) if above else margin

    def _centre(self, index: int, *, above: bool = False) -> float:
        """Where a segment's label goes: as near to its middle as the margins allow."""
        half = extent((self.upper if above else self.lower)[index])[0] / 2
        start, end = self.xs[index : index + 2]
        least, most = start + self._margin(index, above=above) + half, end - self._margin(index + 1, above=above) - half
        return min(max((start + end) / 2, least), most)

    def _room(self, index: int) -> float:
        """The least width that holds a segment's labels."""
        segment, ends = self.segments[index], (index, index + 1)
        above = sum(self._margin(end, above=True) for end in ends) + extent(self.upper[index])[0]
        below = sum(map(self._margin, ends)) + max(extent(self.lower[index])[0], 20)
        below += _BETWEEN_DIAMETERS * bool(segment.inner_diameter)
        return max(above, below, extent(text_of(segment.length or ""))[0] + 12)

    def _widths(self) -> list[float]:
        known = [length for segment in self.segments if (length := value_of(segment.length))] or [1]
        lengths = [value_of(segment.length) or sum(known) / len(known) for segment in self.segments]
        rooms = [(length, self._room(index)) for index, length in enumerate(lengths)]
        # No segment may be drawn shorter than one that really is shorter.
        least = [max(room for other, room in rooms if other <= length) for length in lengths]
        total = _LENGTH if len(lengths) > 1 else _LENGTH_OF_ONE_SEGMENT
        if all(total * length >= room * sum(lengths) for length, room in rooms):
            return [total * length / sum(lengths) for length in lengths]
        excesses = [length - min(lengths) for length in lengths]
        spare = max(total - sum(least), min(24, _GREATEST_LENGTH - sum(least)), 0)
        return [room + spare * excess / (sum(excesses) or 1) for room, excess in zip(least, excesses, strict=True)]

    def _body(self, station: int) -> float:
        """The radius of whatever is solid at a station."""
        if self.stations[station].wheel:
            return _WHEEL_RADIUS
        return max(self.radii[i][i != station] for i in (station - 1, station) if 0 <= i < len(self.segments))

    def _reach(self, station: int) -> float:
        """How far from the axis the ink at a station goes."""
        if self.stations[station].is_wall:
            return _WALL_HALF_HEIGHT
        return self._ring(station)[1] if self.stations[station].sense else self._body(station)

    def _ring(self, station: int) -> tuple[float, float]:
        """The radii of a torque's arrow, which stands clear all round."""
        thickness = parts.WHEEL_HALF_WIDTH if self.stations[station].wheel else 0
        return parts.SLANT * self._body(station) + thickness + 6, self._body(station) + _ARROW_CLEARANCE

    def _top_of_segment(self, index: int) -> float:
        radius = sum(self.radii[index]) / 2
        return radius + (_POINTER if self.segments[index].inner_diameter else 0)

    def level_of_note(self) -> float:
        tops = [self._top_of_segment(i) + (extent(text)[1] + 3 if text else 0) for i, text in enumerate(self.upper)]
        tops += [self._reach(i) + extent(self.stations[i].text)[1] + 3 for i in range(1, len(self.segments))]
        return max(tops) + 2

    def draw_body(self, figure: Figure) -> None:
        arrows = [(self.xs[i], self._ring(i), s.sense) for i, s in enumerate(self.stations) if s.sense]
        for arrow in arrows:
            parts.far_half_of_torque(figure, *arrow)
        for index, (x, station) in enumerate(zip(self.xs, self.stations, strict=True)):
            if station.wheel:
                parts.wheel(figure, x, _WHEEL_RADIUS, station.wheel.kind)
            if index < len(self.segments):
                self._draw_segment(figure, index)
        last = self.segments[-1]
        if last.has_bore and not self.stations[-1].is_wall:
            x = self.xs[-1] + (parts.WHEEL_HALF_WIDTH if self.stations[-1].wheel else 0)
            parts.face(figure, x, self._bore(-1), "white" if last.core else "mid")
        for end, outwards in ((0, 1), (-1, -1)):
            x = self.xs[end]
            if self.stations[end].is_wall:
                figure.ground((x, outwards * _WALL_HALF_HEIGHT), (x, -outwards * _WALL_HALF_HEIGHT))
            if self.has_bearings:
                parts.bearing(figure, x + outwards * _BEARING_OFFSET, self.radii[end][end])
        for arrow in arrows:
            parts.near_half_of_torque(figure, *arrow)

    def _draw_segment(self, figure: Figure, index: int) -> None:
        start, end = self.stations[index : index + 2]
        left, right = self.xs[index] + (parts.WHEEL_HALF_WIDTH if start.wheel else 0), self.xs[index + 1]
        parts.barrel(figure, (left, right), self.radii[index], "light", (start.is_wall, end.is_wall))
        if self.segments[index].has_bore:
            bore = self._bore(index)
            # The hidden lines stop at the near edge of each end.
            bulge = parts.SLANT * (min(self.radii[index]) ** 2 - bore**2) ** 0.5
            for level in (bore, -bore):
                figure.line((left, level), (right - bulge * (not end.is_wall), level), weight="thin", dash="dashed")

    def label_stations(self, figure: Figure) -> None:
        feet = []
        for index, (x, station) in enumerate(zip(self.xs, self.stations, strict=True)):
            reach = self._reach(index)
            figure.label((x, reach), station.text)
            if self.is_lettered:
                figure.label((x, -reach), f"${station.name}$", "below", gap=2.5)
            feet.append((x, -reach - (extent(station.name)[1] + 2.5) * self.is_lettered))
        floors = [
            -max(r) - _POINTER - 2 - extent(text)[1] for r, text in zip(self.radii, self.lower, strict=True) if text
        ]
        level = min([*floors, *(y for _, y in feet)]) - 7
        figure.dimension_chain(feet, [segment.length for segment in self.segments], y=level, side="below")

    def label_segments(self, figure: Figure) -> None:
        for index, segment in enumerate(self.segments):
            x, upper_x, radius = self._centre(index), self._centre(index, above=True), sum(self.radii[index]) / 2
            if segment.inner_diameter and abs(upper_x - x) < _BETWEEN_DIAMETERS:
                x = upper_x + math.copysign(
                    _BETWEEN_DIAMETERS, (self.xs[index] + self.xs[index + 1]) / 2 - upper_x - 0.1
                )
            if segment.end_diameter:
                for end, diameter, away in ((0, segment.diameter, -18), (1, segment.end_diameter, 18)):
                    at, half = self.xs[end], self.radii[0][end]
                    text = _measure(diameter, "dia.", "\n")
                    figure.vertical_dimension((at, -half), (at, half), text, x=at + away)
            elif segment.diameter:
                _diameter_line(figure, x, radius, -radius - _POINTER)
            figure.label((x, -radius - _POINTER), self.lower[index], "below", gap=2)
            top = self._top_of_segment(index)
            if segment.inner_diameter:
                _diameter_line(figure, upper_x, self._bore(index), top)
            figure.label((upper_x, top), self.upper[index], gap=2.5)


def _diameter_line(figure: Figure, x: float, radius: float, label_level: float) -> None:
    """A dimension across the shaft, carried on to its label."""
    if radius < _POINTER:
        for side in (1, -1):
            figure.arrow((x, side * (radius + _POINTER)), (x, side * radius), weight="thin")
    else:
        figure.arrow((x, -radius), (x, radius), weight="thin", both_ends=True)
    figure.line((x, -math.copysign(radius, label_level)), (x, label_level), weight="thin")


def gauged_shaft(diameter: Label, angle: Term, *, is_pulled: bool = False) -> Figure:
    """A twisted shaft of this `diameter` with a gauge at `angle`. If it `is_pulled`, a second lies along it."""
    figure = Figure(
        f"A shaft of diameter {spoken(diameter)} under a torque T{' and a pull P' * is_pulled}. Gauge a is "
        f"at {spoken(angle)} to its axis{', and gauge b along it' * is_pulled}."
    )
    ends, ring = ((14, 1), (206, -1)), (14.0, 40.0)
    for x, sense in ends:
        parts.far_half_of_torque(figure, x, ring, sense)
    parts.barrel(figure, (0, 220), (30, 30), "light")
    for x, sense in ends:
        parts.near_half_of_torque(figure, x, ring, sense)
        figure.label((x, ring[1]), "$T$")
    figure.line((30, 0), (190, 0), weight="thin", dash="centre")
    degrees = math.degrees(angle.value)
    for letter, x, slope in (("a", 70, degrees), ("b", 150, 0))[: 1 + is_pulled]:
        draw_member(figure, polar((x, 0), -12, slope), polar((x, 0), 12, slope), 6, "black")
        figure.label((x, -9), f"${letter}$", "below")
    figure.line((70, 0), polar((70, 0), 30, degrees), weight="thin")
    draw_angle(figure, (70, 0), 0, degrees, angle, 26)
    for point, direction in (((220, 0), 0), ((-9, 0), 180)) if is_pulled else ():
        draw_force(figure, point, direction, "$P$")
    figure.label((110, -30), _measure(diameter, "dia.", " "), "below")
    return figure


def spread_torque(segment: Segment, intensity: Term, *, tapers: bool, is_held: bool, end: Term | None = None) -> Figure:
    """A `segment` AB under a torque of this `intensity` along it. One that `tapers` falls to nothing at B.

    It is fixed at A, and at B too if it `is_held`. Otherwise B may carry the torque `end`.
    """
    shaft = _Shaft([segment], "both" if is_held else "left", {"B": end} if end else {}, {}, "AB", False)
    figure = Figure(
        describe([segment], shaft.stations, "both" if is_held else "left", has_bearings=False, is_lettered=True)
    )
    figure.subject = DrawnShaft(shaft.stations, tuple(shaft.xs), Spread(intensity, segment.length, tapers))
    text = f"{intensity.printed} at $A$, falling to 0 at $B$" if tapers else f"{intensity.printed} all along"
    figure.description += f" A spread torque, anticlockwise seen from the right, is {spoken(text)}."
    rings = [(shaft.xs[1] * share, (8.0, 25 - 11 * share * tapers)) for share in (0.1, 0.22, 0.34, 0.66, 0.78, 0.9)]
    for x, ring in rings:
        parts.far_half_of_torque(figure, x, ring, 1)
    shaft.draw_body(figure)
    for x, ring in rings:
        parts.near_half_of_torque(figure, x, ring, 1)
    shaft.label_stations(figure)
    shaft.label_segments(figure)
    figure.label((shaft.xs[1] / 2, 28), text)
    return figure
