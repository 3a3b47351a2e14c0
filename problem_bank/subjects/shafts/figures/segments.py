"""What a shaft's figure shows: its segments and stations, checked and put into words."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank.drawing.labels import Label, spoken, text_of
from problem_bank.errors import TemplateError, did_you_mean
from problem_bank.quantities.terms import Term
from problem_bank.subjects.shafts.figures.parts import WheelKind

FixedEnds = Literal["left", "right", "both", "neither"]

_HELD: dict[FixedEnds, str] = {
    "left": ", fixed at its left end",
    "right": ", fixed at its right end",
    "both": ", fixed at both ends",
    "neither": "",
}


@dataclass(frozen=True)
class Segment:
    """A length of shaft between two stations, for a figure. Whatever is left out is not dimensioned.

    Args:
        length: A given, or a symbol such as "$L$", as each of the sizes is.
        diameter: Of its outside.
        inner_diameter: Of its bore.
        material: The name of its metal.
        core: The name of a second metal, which fills the bore.
        end_diameter: At the right-hand end of a tapered shaft, which must be a single segment.
        hollow: Whether it has a bore that has no dimension.

    >>> tube = Segment(quantity(900, "mm"), "$d$", "$kd$", material="steel")
    """

    length: Label | None = None
    diameter: Label | None = None
    inner_diameter: Label | None = None
    material: str = ""
    core: str = ""
    end_diameter: Label | None = None
    hollow: bool = False

    @property
    def has_bore(self) -> bool:
        return self.hollow or bool(self.inner_diameter)


@dataclass(frozen=True)
class Wheel:
    """A wheel whose `kind` is "gear" or "pulley", with any `power_in` to the shaft or `power_out` of it.

    >>> driver = Wheel("pulley", power_in=quantity(40, "kW"))
    """

    kind: WheelKind = "gear"
    power_in: Label | None = None
    power_out: Label | None = None


@dataclass(frozen=True)
class ShaftStation:
    name: str
    is_wall: bool
    torque: Label | None
    wheel: Wheel | None

    @property
    def sense(self) -> int:
        return 0 if self.torque is None else sense_and_size(self.torque)[0]

    @property
    def powers(self) -> list[str]:
        flows = {"in": self.wheel.power_in, "out": self.wheel.power_out} if self.wheel else {}
        return [f"{text_of(power)} {way}" for way, power in flows.items() if power is not None]

    @property
    def text(self) -> str:
        return "\n".join(self.powers + ([sense_and_size(self.torque)[1]] if self.torque and self.sense else []))

    def features(self) -> list[str]:
        found = [" with ".join([f"a {self.wheel.kind}", *map(spoken, self.powers)])] if self.wheel else []
        if self.torque and self.sense:
            turning = "anticlockwise" if self.sense > 0 else "clockwise"
            found.append(f"a torque of {spoken(sense_and_size(self.torque)[1])}, {turning} seen from the right")
        return found


class Spread(NamedTuple):
    """A torque that is spread along a shaft. One that `tapers` falls from its left end to nothing at its right."""

    intensity: Term
    length: Label | None
    tapers: bool


class DrawnShaft(NamedTuple):
    """The subject of a shaft's figure. `xs` are where its stations are drawn."""

    stations: Sequence[ShaftStation]
    xs: tuple[float, ...]
    spread: Spread | None = None


def sense_and_size(torque: Label) -> tuple[int, str]:
    text = text_of(torque)
    if isinstance(torque, str):
        return -1 if text.startswith(("-", "−")) else 1, text.lstrip("-−")
    return (torque.value > 0) - (torque.value < 0), torque.size


def value_of(label: Label | None) -> float | None:
    return None if label is None or isinstance(label, str) else label.value


def describe(
    segments: Sequence[Segment],
    stations: Sequence[ShaftStation],
    fixed: FixedEnds,
    *,
    has_bearings: bool,
    is_lettered: bool,
) -> str:
    held = " in bearings" if has_bearings else _HELD[fixed]
    names = [spoken(station.name) for station in stations]
    if is_lettered:
        sentences = [f"A shaft{held}, with stations {', '.join(names)} from left to right."]
        spans = [f"From {start} to {end} it" for start, end in pairwise(names)]
    else:
        sentences, spans, names = [f"A shaft{held}."], ["It"], ["the left end", "the right end"]
    sentences += [f"{span} is {_described(segment)}." for span, segment in zip(spans, segments, strict=True)]
    for name, station in zip(names, stations, strict=True):
        if features := station.features():
            sentences.append(f"At {name}: {' and '.join(features)}.")
    return " ".join(sentences)


def _described(segment: Segment) -> str:
    form = f"a sleeve on a {segment.core} core" if segment.core else "hollow" if segment.has_bore else "solid"
    measures = {
        "length": segment.length,
        "outer diameter" if segment.inner_diameter else "diameter": segment.diameter,
        "tapering to": segment.end_diameter,
        "inner diameter": segment.inner_diameter,
    }
    facts = [f"{name} {spoken(label)}" for name, label in measures.items() if label]
    return ", ".join([form, *([f"of {segment.material}"] if segment.material else []), *facts])


def check(segments: Sequence[Segment], fixed: FixedEnds, names: Sequence[str], loaded: Sequence[str]) -> None:
    if not segments or len(set(names)) != len(names) or len(names) != len(segments) + 1:
        raise TemplateError("A shaft needs at least one segment, and a different station name for each end and joint.")
    if fixed not in _HELD:
        raise TemplateError(f"A shaft cannot be fixed at '{fixed}'. {did_you_mean(str(fixed), _HELD)}")
    for name in loaded:
        if name not in names:
            raise TemplateError(f"The shaft has no station '{name}'. {did_you_mean(str(name), names)}")
    for segment in segments:
        if segment.end_diameter and (len(segments) > 1 or not segment.diameter):
            raise TemplateError("A tapered shaft needs both of its diameters, and must be a single segment.")
        if segment.core and not segment.inner_diameter:
            raise TemplateError("A shaft's core needs a size. Give the segment an inner_diameter.")
        inner, outer = value_of(segment.inner_diameter), value_of(segment.diameter)
        if inner is not None and outer is not None and inner >= outer:
            raise TemplateError("A shaft's inner diameter must be less than its outer diameter.")
