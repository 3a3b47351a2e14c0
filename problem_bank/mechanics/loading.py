"""The supports of a beam and the loads on it. Positions run from its left end."""

from dataclasses import dataclass

from problem_bank.mechanics.checks import MechanicsError, require_finite


@dataclass(frozen=True, slots=True)
class Support:
    position: float

    def __post_init__(self) -> None:
        require_finite("support", position=self.position)


class Pin(Support):
    """Holds the beam in place at `position`, and lets it turn.

    >>> Pin(0)
    Pin(position=0)
    """


class Roller(Support):
    """Holds the beam up or down at `position`, and lets it turn and slide.

    >>> Roller(6)
    Roller(position=6)
    """


class Fixed(Support):
    """A wall: holds the beam in place at `position`, and stops it turning.

    >>> Fixed(0)
    Fixed(position=0)
    """


@dataclass(frozen=True, slots=True)
class PointLoad:
    """A `force` at `position`, positive downwards.

    >>> PointLoad(2, 60).moment_about(0)
    120
    """

    position: float
    force: float

    def __post_init__(self) -> None:
        require_finite("point load", position=self.position, force=self.force)

    def moment_about(self, x: float) -> float:
        """Positive clockwise."""
        return self.force * (self.position - x)


@dataclass(frozen=True, slots=True)
class Couple:
    """A `moment` at `position`, positive clockwise.

    >>> Couple(3, 5).moment_about(0)
    5
    """

    position: float
    moment: float

    def __post_init__(self) -> None:
        require_finite("couple", position=self.position, moment=self.moment)

    @property
    def force(self) -> float:
        return 0.0

    def moment_about(self, x: float) -> float:
        """The same about every point."""
        return self.moment


@dataclass(frozen=True, slots=True, init=False)
class LineLoad:
    """A force per length, positive downwards.

    Args:
        start: The position of its left end.
        end: That of its right end.
        start_intensity: At its left end.
        end_intensity: At its right end, if it varies linearly.

    >>> LineLoad(0, 3, 4).force, LineLoad(0, 3, 4, 0).force
    (12.0, 6.0)
    """

    start: float
    end: float
    start_intensity: float
    end_intensity: float

    def __init__(self, start: float, end: float, start_intensity: float, end_intensity: float | None = None) -> None:
        numbers = {
            "start": start,
            "end": end,
            "start_intensity": start_intensity,
            "end_intensity": start_intensity if end_intensity is None else end_intensity,
        }
        require_finite("line load", **numbers)
        if end <= start:
            raise MechanicsError(f"A line load must end to the right of its start, not run from {start:g} to {end:g}.")
        for name, number in numbers.items():
            object.__setattr__(self, name, number)

    @property
    def force(self) -> float:
        """The resultant."""
        return (self.start_intensity + self.end_intensity) * (self.end - self.start) / 2

    @property
    def slope(self) -> float:
        return (self.end_intensity - self.start_intensity) / (self.end - self.start)

    def intensity(self, x: float) -> float:
        """At a position between its start and its end."""
        return self.start_intensity + self.slope * (x - self.start)

    def moment_about(self, x: float) -> float:
        """Positive clockwise."""
        about_start = (self.start_intensity + 2 * self.end_intensity) * (self.end - self.start) ** 2 / 6
        return about_start + self.force * (self.start - x)


Load = PointLoad | Couple | LineLoad


def positions_of(item: Support | Load) -> tuple[float, ...]:
    return (item.start, item.end) if isinstance(item, LineLoad) else (item.position,)
