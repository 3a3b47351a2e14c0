"""Where on a beam a position may be drawn."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from problem_bank import Option

if TYPE_CHECKING:
    from problem_bank.subjects.beams.template import BeamTemplate


class Stretch(NamedTuple):
    """From `low` to `high`, in metres from the left end. Where they are equal, it is that one point.

    >>> Stretch(0, 8).share(0.25, 0.75).portion(2, 2)
    Stretch(low=4.0, high=6.0)
    """

    low: float
    high: float

    def share(self, low: float, high: float) -> "Stretch":
        """From the share `low` of the way along it to the share `high`."""
        return Stretch(self.low + low * (self.high - self.low), self.low + high * (self.high - self.low))

    def portion(self, number: int, count: int) -> "Stretch":
        """The one with this `number` of `count` equal stretches, counting from 1 at the left."""
        return self.share((number - 1) / count, number / count)


Room = Callable[["BeamTemplate"], Stretch]


def left_end(beam: "BeamTemplate") -> float:
    """For the `at` of a `Place`: the left end of the `beam`."""
    return 0


def right_end(beam: "BeamTemplate") -> float:
    """For the `at` of a `Place`: the right end of the `beam`.

    >>> roller = Place("s_2", at=right_end)
    """
    return beam.length.value


def tip(beam: "BeamTemplate") -> float:
    """For the `at` of a `Place`: the free end of a `beam` that is a cantilever."""
    return beam.free_ends[0]


def along(low: float, high: float) -> Room:
    """For the `between` of a `Place`: from the share `low` of the length to the share `high`.

    >>> middle_third = Place("a", along(1 / 3, 2 / 3))
    """
    return lambda beam: beam.whole.share(low, high)


def in_span(low: float, high: float) -> Room:
    """Between the shares `low` and `high` of the way from one support to the other."""
    return lambda beam: beam.span.share(low, high)


def from_tip(low: float, high: float) -> Room:
    """Between the shares `low` and `high` of the way from a cantilever's free end to its wall."""
    return lambda beam: beam.whole.share(1 - high, 1 - low) if tip(beam) else beam.whole.share(low, high)


def spread(number: int, count: Option[int]) -> Room:
    """For the one with this `number`, from the left, of as many things as the option `count` says.

    >>> second_section = Place("x_2", spread(2, Option(2, 3)))
    """
    return lambda beam: beam.whole.share(0.1, 0.9).portion(number, vars(beam)[count.name])


def under_load(beam: "BeamTemplate") -> Stretch:
    """Under the first distributed load of the `beam`, where a section's shear is not just a force again."""
    return Stretch(*(vars(beam)[name].value for name in ("distributed_1_start", "distributed_1_end")))


def past_start(number: int, least: float, within: float = 1) -> Room:
    """For the end of the distributed load with this `number`: at `least` a share of the length beyond its start.

    It is also `within` a share of the length from the left end, unless that leaves no room.
    """

    def room(beam: "BeamTemplate") -> Stretch:
        length = beam.length.value
        nearest, farthest = vars(beam)[f"distributed_{number}_start"].value + least * length, within * length
        return (
            Stretch(nearest, farthest) if nearest + 0.1 * length < farthest else Stretch(min(nearest, length), length)
        )

    return room
