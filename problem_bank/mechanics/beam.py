"""A statically determinate beam: its reactions, shear force and bending moment."""

from collections.abc import Iterable
from itertools import pairwise

from problem_bank.mechanics.checks import ROUND_OFF, MechanicsError, require_positive, without_round_off
from problem_bank.mechanics.curves import Curve, Piece, Side
from problem_bank.mechanics.loading import Couple, Fixed, LineLoad, Load, PointLoad, Support, positions_of


class Beam:
    """A straight beam on two supports, built into one wall, or with no supports and loads that balance.

    Loads are positive downwards, couples clockwise, reactions upwards, moments when they sag, and shear when the part
    to the left is pushed up. No load acts along the beam, so a pin and a roller behave alike.

    >>> from problem_bank.mechanics import Pin, Roller
    >>> beam = Beam(7, [Pin(0), Roller(6)], [PointLoad(2, 60), PointLoad(7, 30)])
    >>> beam.reactions, beam.max_moment, beam.contraflexures
    ([35.0, 55.0], 70.0, [4.8])
    """

    def __init__(self, length: float, supports: Iterable[Support], loads: Iterable[Load]) -> None:
        self.length = length
        self.supports = tuple(supports)
        self.loads = tuple(loads)
        #: The ends, and wherever a support or a load stands, starts or stops, from left to right.
        self.stations = stations_of(length, [x for item in (*self.supports, *self.loads) for x in positions_of(item)])
        load_scale = sum(self._size_of(load) for load in self.loads)
        forces, couple = self._balance(load_scale)
        scale = load_scale + sum(abs(force) for force in forces)
        #: The force at each support, in the order that they were given.
        self.reactions = [without_round_off(force, scale) for force in forces]
        #: The clockwise couple that a wall puts on the beam; zero without a wall.
        self.wall_couple = without_round_off(couple, scale * length)
        pieces = self._moment_pieces()
        self.moment_curve = Curve(pieces, scale * length)
        self.shear_curve = Curve([piece.slope() for piece in pieces], scale)

    def shear(self, x: float, side: Side = "right") -> float:
        """The shear force just to one side of `x`. At either end it is the value inside the beam, whatever `side`."""
        return self._read(self.shear_curve, x, side)

    def moment(self, x: float, side: Side = "right") -> float:
        """The bending moment just to one side of `x`. At either end it is the value inside the beam."""
        return self._read(self.moment_curve, x, side)

    @property
    def max_moment(self) -> float:
        """The greatest moment with its sign: zero or less when the beam nowhere sags."""
        return self.moment_curve.greatest

    @property
    def min_moment(self) -> float:
        """The least moment with its sign: negative when the beam hogs."""
        return self.moment_curve.least

    @property
    def max_abs_moment(self) -> float:
        return self.moment_curve.greatest_size

    @property
    def max_abs_shear(self) -> float:
        return self.shear_curve.greatest_size

    @property
    def max_moment_positions(self) -> list[float]:
        """Where `max_moment` acts. There are several in a tie; a level stretch gives its stations."""
        return self.moment_curve.positions_of(self.max_moment)

    @property
    def min_moment_positions(self) -> list[float]:
        return self.moment_curve.positions_of(self.min_moment)

    @property
    def zero_shear_positions(self) -> list[float]:
        """Where the shear passes smoothly through zero, so that the moment has a rounded peak. Jumps are left out."""
        return self.shear_curve.crossings

    @property
    def contraflexures(self) -> list[float]:
        """Where the moment passes through zero: not a jump at a couple, a touch, an end or a stretch of zeros."""
        return self.moment_curve.crossings

    @property
    def wall_moment(self) -> float:
        """The bending moment in the beam at its wall. Of a wall part way along, the side where it is larger."""
        match self.supports:
            case [Fixed(x)]:
                return max(self.moment(x, "left"), self.moment(x, "right"), key=abs)
        raise MechanicsError("This beam has no fixed support, so it has no moment at a wall.")

    def _read(self, curve: Curve, x: float, side: Side) -> float:
        if side not in ("left", "right"):
            raise MechanicsError(f"The side of a section is 'left' or 'right', not {side!r}.")
        _require_on_beam(x, self.length)
        return curve.at(x, side)

    def _size_of(self, load: Load) -> float:
        """As a force, with nothing cancelled."""
        if isinstance(load, LineLoad):
            return (abs(load.start_intensity) + abs(load.end_intensity)) * (load.end - load.start) / 2
        return abs(load.force) + abs(load.moment_about(load.position)) / self.length

    def _balance(self, scale: float) -> tuple[list[float], float]:
        """The forces at the supports and the couple at a wall."""
        force = float(sum(load.force for load in self.loads))

        def moment_about(x: float) -> float:
            return float(sum(load.moment_about(x) for load in self.loads))

        unknowns = sum(2 if isinstance(support, Fixed) else 1 for support in self.supports)
        if unknowns > 2:
            raise MechanicsError(
                f"The beam is statically indeterminate: its supports have {unknowns} unknown reactions and statics "
                "finds two. Use two pins or rollers, or one fixed support alone."
            )
        match self.supports:
            case [Fixed(x)]:
                return [force], -moment_about(x)
            case [Support(first), Support(second)] if without_round_off(span := second - first, self.length):
                return [-moment_about(second) / span, moment_about(first) / span], 0.0
            case []:
                if without_round_off(force, scale) or without_round_off(moment_about(0), scale * self.length):
                    raise MechanicsError(
                        f"The beam has no supports and its loads do not balance: they leave a force of {force:g} and a "
                        f"moment of {moment_about(0):g} about its left end. Add supports or change the loads."
                    )
                return [], 0.0
        raise MechanicsError(
            f"The beam is a mechanism: it is free to turn about x = {self.supports[0].position:g}. "
            "Use two supports at different positions, or one fixed support."
        )

    def _moment_pieces(self) -> list[Piece]:
        """The cubic between each pair of stations, found by walking from the left end."""
        line_loads = [load for load in self.loads if isinstance(load, LineLoad)]
        waiting = [load for load in self.loads if not isinstance(load, LineLoad)]
        for support, reaction in zip(self.supports, self.reactions, strict=True):
            waiting.append(PointLoad(support.position, -reaction))
            if isinstance(support, Fixed):
                waiting.append(Couple(support.position, self.wall_couple))
        waiting.sort(key=lambda load: load.position, reverse=True)

        pieces = []
        shear = moment = 0.0
        for start, end in pairwise(self.stations):
            middle = (start + end) / 2
            while waiting and waiting[-1].position < middle:
                load = waiting.pop()
                shear -= load.force
                moment += load.moment_about(load.position)
            acting = [load for load in line_loads if load.start < middle < load.end]
            intensity = sum(load.intensity(start) for load in acting)
            slope = sum(load.slope for load in acting)
            piece = Piece(start, end, (moment, shear, -intensity / 2, -slope / 6))
            pieces.append(piece)
            shear, moment = piece.slope().at(end), piece.at(end)
        return pieces


def stations_of(length: float, positions: Iterable[float]) -> list[float]:
    """The two ends and these positions in order, counting as one those that differ only by round-off."""
    require_positive("beam", length=length)
    stations = [0.0]
    for x in sorted(positions):
        _require_on_beam(x, length)
        if without_round_off(x - stations[-1], length) and without_round_off(length - x, length):
            stations.append(float(x))
    return [*stations, float(length)]


def _require_on_beam(x: float, length: float) -> None:
    if not -ROUND_OFF <= x / length <= 1 + ROUND_OFF:
        raise MechanicsError(f"The position {x:g} is off the beam. Give one from 0 to its length, {length:g}.")
