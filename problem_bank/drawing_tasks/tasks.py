"""The three things that can be drawn: diagrams along a member, Mohr's circle, and a free body.

Values are in base units. Figures are given as functions, since marking needs none of them.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.kit.measures import Sign
from problem_bank.mechanics.curves import Curve, CurvePiece
from problem_bank.quantities.units import Unit

GraphName = Literal["shear", "moment", "axial", "torque"]


class Figures(NamedTuple):
    #: What the drawing is made under, or on.
    given: Callable[[], Figure]
    #: For a paper: somewhere to draw it, and the finished drawing for the marker's key.
    blank: Callable[[], Figure]
    finished: Callable[[], Figure]


@dataclass(frozen=True)
class Graph:
    """One diagram. `causes` has what makes it jump at each station, such as "the load"."""

    name: GraphName
    unit: Unit
    sign: Sign
    curve: Curve
    stations: tuple[float, ...]
    causes: tuple[str, ...]
    #: False where a wall at the right end takes whatever the diagram brings to it.
    must_close: bool = True
    #: Books differ over which sense is positive, so either is right.
    takes_either_sign: bool = False

    @property
    def size(self) -> float:
        """Its greatest ordinate; of one that is zero throughout, the size of the loads."""
        return self.curve.greatest_size or self.curve.scale

    @cached_property
    def pieces(self) -> list[CurvePiece]:
        """One from each station to the next."""
        found = []
        for start, end in pairwise(self.stations):
            whole = next(piece for piece in self.curve.pieces if piece.end > (start + end) / 2)
            slope = whole.slope()
            terms = whole.at(start), slope.at(start), slope.slope().at(start) / 2, slope.slope().slope().at(start) / 6
            found.append(CurvePiece(start, end, terms))
        return found


@dataclass(frozen=True)
class MemberDiagrams:
    """Graphs under a member, whose stations are at `xs` in its figure.

    A beam has a `length_unit`, for the positions of peaks. The graphs of a bar or a shaft have no peaks.
    """

    letters: str
    xs: tuple[float, ...]
    graphs: tuple[Graph, ...]
    figures: Figures
    length_unit: Unit | None = None
    #: Whether some load is seen to vary along the member, so that a segment could bend both ways.
    has_varying_load: bool = False

    @property
    def stations(self) -> tuple[float, ...]:
        return self.graphs[0].stations


@dataclass(frozen=True)
class MohrCircle:
    """Mohr's circle. `shear` is what is plotted: of a strain, half the engineering shear strain."""

    normal_x: float
    normal_y: float
    shear: float
    unit: Unit
    is_strain: bool
    figures: Figures
    #: The angle from x to the normal of a plane that is to be marked on the circle, in radians.
    plane: float | None = None


class BodySupport(NamedTuple):
    """`force` is upwards and `couple` clockwise, where statics finds them."""

    kind: Literal["pin", "roller", "wall", "rod", "wire", "post"]
    force: float = 0
    couple: float = 0
    #: The angle of a rod's line from the horizontal, in degrees between 0 and 180.
    slant: float = 90


class BodyStation(NamedTuple):
    """A station of a free body. `x` is in its figure, where arrows go on the `side` above (1) or below (−1)."""

    letter: str
    position: float
    x: float
    side: int
    support: BodySupport | None


@dataclass(frozen=True)
class FreeBody:
    """A beam or a rigid bar with its loads, on which the reactions are to be drawn."""

    noun: str
    places: tuple[BodyStation, ...]
    figures: Figures
    #: Those of forces and of couples, if statics finds the reactions from what is printed, so that sizes are asked.
    units: tuple[Unit, Unit] | None
    #: Whether its figure has its letters.
    is_lettered: bool

    @property
    def has_slants(self) -> bool:
        return any(place.support and place.support.slant != 90 for place in self.places)


Task = MemberDiagrams | MohrCircle | FreeBody
