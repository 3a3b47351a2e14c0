"""A beam on any stable supports: its reactions, shear force, bending moment, slope and deflection."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from problem_bank.caching import cached_property
from problem_bank.mechanics.beam_equations import balancing, is_held
from problem_bank.mechanics.checks import ROUND_OFF, MechanicsError, require_positive, without_round_off
from problem_bank.mechanics.curves import Curve, CurvePiece, Side
from problem_bank.mechanics.loading import Couple, Fixed, LineLoad, Load, PointLoad, Support, positions_of


class Beam:
    """A straight beam on supports that hold it, or with no supports and loads that balance.

    Loads are positive downwards, couples clockwise, reactions upwards, moments when they sag, and shear when the part
    to the left is pushed up. Deflections are positive upwards and slopes anticlockwise. No load acts along the beam,
    so a pin and a roller behave alike.

    Args:
        length: Positions run from 0, at its left end, to this.
        supports: Pins, rollers and fixed supports.
        loads: Point loads, couples and line loads.
        hinges: The positions of internal hinges.
        flexural_rigidity: EI or, for a stepped beam, EI from each position on. Reactions need none if it is uniform.
        settlements: How far the support at each position sinks.

    >>> from problem_bank.mechanics import Pin, Roller
    >>> beam = Beam(7, [Pin(0), Roller(6)], [PointLoad(2, 60), PointLoad(7, 30)])
    >>> beam.reactions, beam.max_moment, beam.contraflexures
    ([35.0, 55.0], 70.0, [4.8])
    """

    def __init__(
        self,
        length: float,
        supports: Iterable[Support],
        loads: Iterable[Load],
        *,
        hinges: Iterable[float] = (),
        flexural_rigidity: float | Mapping[float, float] | None = None,
        settlements: Mapping[float, float] | None = None,
    ) -> None:
        self.settlements = dict(settlements or {})
        self.length, self.flexural_rigidity = length, flexural_rigidity
        self.supports, self.loads, self.hinges = tuple(supports), tuple(loads), tuple(hinges)
        self._walls = [support.position for support in self.supports if isinstance(support, Fixed)]
        self._rigidities = _by_position(flexural_rigidity)
        positions = [x for item in (*self.supports, *self.loads) for x in positions_of(item)]
        #: The ends, and wherever anything stands, starts or stops, from left to right.
        self.stations = stations_of(length, [*positions, *self.hinges, *self._rigidities])
        self._require_stable()
        load_scale = sum(self._size_of(load) for load in self.loads)
        is_simple = len(self.supports) + len(self._walls) <= 2
        forces, couples = self._balance(load_scale) if is_simple else self._unknowns[:2]
        scale = load_scale + sum(abs(force) for force in forces)
        #: The force at each support, in the order that they were given.
        self.reactions = [without_round_off(force, scale) for force in forces]
        #: The clockwise couple that each wall puts on the beam, in the same order.
        self.wall_couples = [without_round_off(couple, scale * length) for couple in couples]
        held: list[Load] = [PointLoad(each.position, -R) for each, R in zip(self.supports, self.reactions, strict=True)]
        pieces = self._moment_pieces([*self.loads, *held, *map(Couple, self._walls, self.wall_couples)])
        self.moment_curve = Curve(pieces, scale * length)
        self.shear_curve = Curve([piece.slope() for piece in pieces], scale)

    def shear(self, x: float, side: Side = "right") -> float:
        """The shear force just to one `side` of `x`. At either end it is the value inside the beam."""
        return self._read(self.shear_curve, x, side)

    def moment(self, x: float, side: Side = "right") -> float:
        """The bending moment just to one `side` of `x`. At either end it is the value inside the beam."""
        return self._read(self.moment_curve, x, side)

    def deflection(self, x: float) -> float:
        """At `x`, positive upwards."""
        return self._read(self.deflection_curve, x, "right")

    def slope(self, x: float, side: Side = "right") -> float:
        """In radians, at `x`. The `side` matters only at a hinge."""
        curve = self.deflection_curve
        return self._read(Curve([piece.slope() for piece in curve.pieces], curve.scale / self.length), x, side)

    @cached_property
    def deflection_curve(self) -> Curve:
        if self.flexural_rigidity is None:
            raise MechanicsError("Give the beam a flexural_rigidity to find its slopes and deflections.")
        if not self.supports:
            raise MechanicsError("A beam with no supports has nothing to measure its deflections from.")
        lift, *kinks = self._unknowns[2]
        bent = self._bent(self.moment_curve.pieces, lift, dict(zip((0, *self.hinges), kinks, strict=True)))
        EI = self._rigidities[0]
        pieces = [piece._replace(coefficients=tuple(term / EI for term in piece.coefficients)) for piece in bent]
        return Curve(pieces, self.moment_curve.scale * self.length**2 / min(self._rigidities.values()))

    @property
    def max_abs_deflection(self) -> float:
        return self.deflection_curve.greatest_size

    @property
    def max_abs_deflection_positions(self) -> list[float]:
        curve, size = self.deflection_curve, self.max_abs_deflection
        return sorted({*curve.positions_of(size), *curve.positions_of(-size)})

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
        if len(self._walls) != 1:
            raise MechanicsError("This beam has no fixed support, or several. Read its bending moment with moment(x).")
        return max(self.moment(self._walls[0], "left"), self.moment(self._walls[0], "right"), key=abs)

    @property
    def wall_couple(self) -> float:
        """The clockwise couple that the first wall puts on the beam; zero without a wall."""
        return self.wall_couples[0] if self.wall_couples else 0.0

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

    def _station_at(self, x: float) -> float:
        return min(self.stations, key=lambda station: abs(station - x))

    def _require_stable(self) -> None:
        hinges = [self._station_at(x) for x in self.hinges]
        if len({*hinges, 0, self.length}) < len(hinges) + 2:
            raise MechanicsError("Each hinge must be between the ends of the beam, at a position of its own.")
        couples = [*self._walls, *(load.position for load in self.loads if isinstance(load, Couple) and load.moment)]
        if hinges and any(self._station_at(x) in hinges for x in couples):
            raise MechanicsError("A couple or a wall cannot act on a hinge. Put it to one side.")
        supports = [type(support)(self._station_at(support.position)) for support in self.supports]
        if (supports or hinges) and not is_held(supports, hinges):
            raise MechanicsError(
                "The beam is a mechanism: all or part of it is free to turn. Use two supports at different positions, "
                "or one fixed support, and one more support for each hinge."
            )
        is_at_supports = self.settlements.keys() <= {support.position for support in self.supports}
        if self.settlements and (self.flexural_rigidity is None or not is_at_supports):
            raise MechanicsError("A settlement needs a support at its position, and a flexural_rigidity.")
        if len({support.position for support in supports}) < len(supports):
            raise MechanicsError("The supports must stand apart, or nothing decides how they share their load.")

    def _balance(self, scale: float) -> tuple[list[float], list[float]]:
        """The forces at the supports and the couple at a wall, where statics alone finds them."""
        force = float(sum(load.force for load in self.loads))

        def moment_about(x: float) -> float:
            return float(sum(load.moment_about(x) for load in self.loads))

        match self.supports:
            case [Fixed(x)]:
                return [force], [-moment_about(x)]
            case [Support(first), Support(second)]:
                return [-moment_about(second) / (second - first), moment_about(first) / (second - first)], []
        if without_round_off(force, scale) or without_round_off(moment_about(0), scale * self.length):
            raise MechanicsError(
                f"The beam has no supports and its loads do not balance: they leave a force of {force:g} and a "
                f"moment of {moment_about(0):g} about its left end. Add supports or change the loads."
            )
        return [], []

    @cached_property
    def _unknowns(self) -> tuple[list[float], list[float], list[float]]:
        """The forces, the wall couples, and EI times the movements: the left end's lift and turn, then each kink."""
        L = self.length
        # Each unit is the size of a unit force's effect, so that no choice of units unbalances the equations.
        columns = [self._misfits([PointLoad(support.position, -1)]) for support in self.supports]
        columns += [self._misfits([Couple(x, L)]) for x in self._walls]
        columns += [self._misfits([], L**3), *(self._misfits([], 0, {x: L**2}) for x in (0, *self.hinges))]
        known = self._misfits(self.loads)
        for row, support in enumerate(self.supports, 2 + len(self.hinges)):
            known[row] += self._rigidities[0] * self.settlements.get(support.position, 0)
        found = iter(balancing(columns, known))
        forces, couples = [next(found) for _ in self.supports], [next(found) * L for _ in self._walls]
        return forces, couples, [next(found) * L**3, *(kink * L**2 for kink in found)]

    def _misfits(self, loads: Sequence[Load], lift: float = 0, kinks: Mapping[float, float] = {}) -> list[float]:
        """What these add to each thing that must be zero: net force and moment, moment at a hinge, and movement."""
        moments = self._moment_pieces(loads)
        bent = self._bent(moments, lift, kinks)
        return [
            sum(load.force for load in loads),
            sum(load.moment_about(0) for load in loads),
            *map(Curve(moments, 0).at, self.hinges),
            *map(Curve(bent, 0).at, [support.position for support in self.supports]),
            *map(Curve([piece.slope() for piece in bent], 0).at, self._walls),
        ]

    def _bent(self, moments: Sequence[CurvePiece], lift: float, kinks: Mapping[float, float]) -> list[CurvePiece]:
        """The deflection, times the EI at the left end, by integrating twice from there."""
        pieces, slope, turns = [], 0.0, {self._station_at(x): kink for x, kink in kinks.items()}
        for start, end, terms in moments:
            step = max(x for x in self._rigidities if x < (start + end) / 2)
            ratio = self._rigidities[0] / self._rigidities[step]
            bending = (ratio * term / ((power + 1) * (power + 2)) for power, term in enumerate(terms))
            pieces.append(piece := CurvePiece(start, end, (lift, slope + turns.get(start, 0), *bending)))
            lift, slope = piece.at(end), piece.slope().at(end)
        return pieces

    def _moment_pieces(self, loads: Sequence[Load]) -> list[CurvePiece]:
        """The cubic between each pair of stations, found by walking from the left end."""
        line_loads = [load for load in loads if isinstance(load, LineLoad)]
        waiting = [load for load in loads if not isinstance(load, LineLoad)]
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
            piece = CurvePiece(start, end, (moment, shear, -intensity / 2, -slope / 6))
            pieces.append(piece)
            shear, moment = piece.slope().at(end), piece.at(end)
        return pieces


def _by_position(rigidity: float | Mapping[float, float] | None) -> dict[float, float]:
    """Any uniform rigidity gives the same reactions."""
    steps = dict(rigidity) if isinstance(rigidity, Mapping) else {0.0: 1.0 if rigidity is None else rigidity}
    if 0 not in steps:
        raise MechanicsError("Give a stepped beam its flexural rigidity from 0, as in {0: 2e4, 3: 1e4}.")
    for value in steps.values():
        require_positive("beam", rigidity=value)
    return steps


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
