"""A cross-section built of rectangles, bent about a horizontal axis."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from problem_bank.mechanics.checks import ROUND_OFF, MechanicsError, require_finite, require_positive


@dataclass(frozen=True, slots=True)
class Rectangle:
    """A piece of a section, with its `width` and `height`. `bottom` is the level of its underside.

    >>> Rectangle(80, 20, 80).centroid
    90.0
    """

    width: float
    height: float
    bottom: float = 0.0

    def __post_init__(self) -> None:
        require_positive("rectangle", width=self.width, height=self.height)
        require_finite("rectangle", level=self.bottom)

    @property
    def top(self) -> float:
        return self.bottom + self.height

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def centroid(self) -> float:
        return self.bottom + self.height / 2

    def _second_moment_about(self, level: float) -> float:
        # Products, as a power raises an error on the huge sizes that a wrong answer can lead to.
        offset = self.centroid - level
        return self.area * (self.height * self.height / 12 + offset * offset)


class Section:
    """Those `rectangles` that share a level stand side by side, like the webs of a box. All have one datum.

    >>> tee = Section([Rectangle(20, 60, 0), Rectangle(60, 20, 60)])
    >>> tee.centroid, tee.second_moment, tee.first_moment(60), tee.width_at(60)
    (50.0, 1360000.0, 24000.0, 20)
    """

    def __init__(self, rectangles: Iterable[Rectangle]) -> None:
        self.rectangles = parts = tuple(rectangles)
        if not parts:
            raise MechanicsError("A section needs at least one rectangle.")
        self.bottom = min(part.bottom for part in parts)
        self.top = max(part.top for part in parts)
        self.height = self.top - self.bottom
        self.area = sum(part.area for part in parts)
        require_positive("section", area=self.area)
        #: The level of the neutral axis.
        self.centroid = sum(part.area * part.centroid for part in parts) / self.area
        #: About the neutral axis.
        self.second_moment = sum(part._second_moment_about(self.centroid) for part in parts)

    def first_moment(self, level: float) -> float:
        """Q: the first moment, about the neutral axis, of the area above `level`."""
        self._require_within(level)
        # The areas above and below have equal moments; the one clear of the neutral axis has nothing to cancel.
        low, high = (level, self.top) if level >= self.centroid else (self.bottom, level)
        total = 0.0
        for part in self.rectangles:
            bottom, top = max(part.bottom, low), min(part.top, high)
            if top - bottom > ROUND_OFF * self.height:
                total += part.width * (top - bottom) * abs((top + bottom) / 2 - self.centroid)
        return total

    def width_at(self, level: float, side: Literal["above", "below"] | None = None) -> float:
        """The width of material just to one `side` of `level`.

        Unless told, a junction gives the narrower side, where the shear stress is greater, and a face its own width.
        """
        self._require_within(level)
        if side is None:
            widths = (self.width_at(level, "above"), self.width_at(level, "below"))
            return min(widths) or max(widths)
        if side not in ("above", "below"):
            raise MechanicsError(f"The side of a level is 'above' or 'below', not {side!r}.")
        level += ROUND_OFF * self.height * (1 if side == "above" else -1)
        return sum(part.width for part in self.rectangles if part.bottom < level < part.top)

    def _require_within(self, level: float) -> None:
        if not -ROUND_OFF <= (level - self.bottom) / self.height <= 1 + ROUND_OFF:
            raise MechanicsError(
                f"The level {level:g} is outside the section. Give one from {self.bottom:g} to {self.top:g}."
            )
