"""Plane trusses and systems of bars in one line, solved by their stiffness. Tension is positive."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import product

from problem_bank.mechanics.checks import (
    ROUND_OFF,
    MechanicsError,
    require_finite,
    require_positive,
    without_round_off,
)

Vector = tuple[float, float]
# Each gap may be open or closed, and every combination may have to be tried.
MOST_GAPS = 8
MOST_JOINTS = 100


@dataclass(frozen=True)
class Member:
    """A straight elastic bar between two joints. Statics alone needs neither its area nor its modulus.

    Args:
        start: The name of one joint.
        end: That of the other.
        area: Of its cross-section.
        modulus: Young's modulus.
        length: The length that stretches, if that is not the distance between its joints.
        expansion: Its coefficient of thermal expansion.
        warming: Its rise in temperature.
        misfit: By how much it was made too long.
        gap: With one it can only push, and only once the gap has closed.

    >>> steel = Member("A", "B", area=500, modulus=200e3, expansion=12e-6, warming=50, gap=0.2)
    >>> round(BarSystem({"A": 0, "B": 1000}, [steel], fixed="AB").stresses[0])
    -80
    """

    start: str
    end: str
    area: float = 1
    modulus: float = 1
    _: KW_ONLY
    length: float | None = None
    expansion: float = 0
    warming: float = 0
    misfit: float = 0
    gap: float | None = None

    def __post_init__(self) -> None:
        require_positive("member", area=self.area, modulus=self.modulus)
        require_finite("member", expansion=self.expansion, warming=self.warming, misfit=self.misfit, gap=self.gap or 0)
        if self.length is not None:
            require_positive("member", length=self.length)
        if (self.gap or 0) < 0:
            raise MechanicsError(f"A gap cannot be {self.gap:g}. Give a member that is too long a misfit.")


@dataclass(frozen=True)
class _Spring:
    """A member as the solver sees it: how each coordinate stretches it, and the stretch that leaves it unstressed."""

    cosines: Mapping[int, float]
    stiffness: float
    free_stretch: float

    def force(self, movements: Sequence[float]) -> float:
        stretches = [cosine * movements[index] for index, cosine in self.cosines.items()]
        scale = max(*map(abs, movements), abs(self.free_stretch))
        return self.stiffness * without_round_off(sum(stretches) - self.free_stretch, scale)


class Truss:
    """Pin-jointed members in a plane, determinate or not. x is to the right and y upwards, for loads too.

    Args:
        joints: The x and y of each, by name.
        members: Each is a `Member`, or just the letters of its two joints.
        supports: The directions in which a joint is held: "xy" for a pin, and "x" or "y" for a roller.
        loads: The x and y of the force on a joint.

    >>> joints = {"A": (0, 0), "B": (8, 0), "C": (4, 3)}
    >>> truss = Truss(joints, ["AB", "AC", "BC"], {"A": "xy", "B": "y"}, {"C": (0, -60)})
    >>> [round(force, 6) for force in truss.forces]
    [40.0, -50.0, -50.0]
    """

    def __init__(
        self,
        joints: Mapping[str, Vector],
        members: Iterable[Member | str],
        supports: Mapping[str, str],
        loads: Mapping[str, Vector] | None = None,
    ) -> None:
        self.members = [_member(each) for each in members]
        loads = loads or {}
        _check(joints, self.members, supports, loads)
        first = {name: 2 * index for index, name in enumerate(joints)}
        springs = [_spring(member, joints, first) for member in self.members]
        applied = [float(component) for name in joints for component in loads.get(name, (0, 0))]
        free = [first[name] + n for name in joints for n, axis in enumerate("xy") if axis not in supports.get(name, "")]
        movements, forces = _settle(springs, [member.gap is not None for member in self.members], applied, free)
        held = [-load for load in applied]
        for spring, force in zip(springs, forces, strict=True):
            for index, cosine in spring.cosines.items():
                held[index] += cosine * force
        held = [without_round_off(each, max(map(abs, [*forces, *applied]))) for each in held]
        #: In the order of the members.
        self.forces = forces
        self.stresses = [force / member.area for force, member in zip(forces, self.members, strict=True)]
        #: By joint.
        self.displacements = {name: (movements[index], movements[index + 1]) for name, index in first.items()}
        self.reactions = {name: (held[first[name]], held[first[name] + 1]) for name in supports}

    def force(self, name: str) -> float:
        """In the member whose joints make this `name`, such as "AB" or "BA"."""
        pairs = zip(self.members, self.forces, strict=True)
        found = [force for each, force in pairs if name in (each.start + each.end, each.end + each.start)]
        if len(found) != 1:
            raise MechanicsError(f"There must be just one member {name}, but there are {len(found)}.")
        return found[0]


class BarSystem:
    """Members end to end or side by side along one line.

    Args:
        joints: The position of each, by name.
        members: Each is a `Member`, or just the letters of its two joints.
        fixed: The joints that walls hold.
        loads: The force on a joint, along the line.

    >>> bars = BarSystem({"A": 0, "B": 1, "C": 4}, ["AB", "BC"], fixed="AC", loads={"B": 80})
    >>> [round(force, 6) for force in bars.forces]
    [60.0, -20.0]
    """

    def __init__(
        self,
        joints: Mapping[str, float],
        members: Iterable[Member | str],
        fixed: Iterable[str],
        loads: Mapping[str, float] | None = None,
    ) -> None:
        walls = dict.fromkeys(fixed, "xy")
        truss = Truss(
            {name: (position, 0) for name, position in joints.items()},
            members,
            dict.fromkeys(joints, "y") | walls,
            {name: (load, 0) for name, load in (loads or {}).items()},
        )
        self.forces, self.stresses, self.force = truss.forces, truss.stresses, truss.force
        self.displacements = {name: along for name, (along, _) in truss.displacements.items()}
        self.reactions = {name: truss.reactions[name][0] for name in walls}


def _member(member: Member | str) -> Member:
    if isinstance(member, Member):
        return member
    if len(member) != 2:
        raise MechanicsError(f"Name a member by the letters of its two joints, such as 'AB', not '{member}'.")
    return Member(member[0], member[1])


def _check(
    joints: Mapping[str, Vector], members: Sequence[Member], supports: Mapping[str, str], loads: Mapping[str, Vector]
) -> None:
    if not members or len(joints) > MOST_JOINTS or sum(member.gap is not None for member in members) > MOST_GAPS:
        raise MechanicsError(f"A truss needs members, and may have up to {MOST_JOINTS} joints and {MOST_GAPS} gaps.")
    for name in (*supports, *loads, *(end for member in members for end in (member.start, member.end))):
        if name not in joints:
            raise MechanicsError(f"There is no joint '{name}'. The joints are {', '.join(joints)}.")
    for name, directions in supports.items():
        if directions not in ("x", "y", "xy"):
            raise MechanicsError(f"The support at {name} must hold it in 'x', 'y' or 'xy', not '{directions}'.")
    for owner, vectors in (("joint", joints), ("load", loads)):
        for x, y in vectors.values():
            require_finite(owner, x=x, y=y)


def _spring(member: Member, joints: Mapping[str, Vector], first: Mapping[str, int]) -> _Spring:
    start, end = joints[member.start], joints[member.end]
    if not (distance := math.dist(start, end)):
        raise MechanicsError(f"The ends of the member {member.start}{member.end} must not be at the same place.")
    cosines = {
        first[name] + axis: sense * (end[axis] - start[axis]) / distance
        for name, sense in ((member.start, -1), (member.end, 1))
        for axis in (0, 1)
    }
    length = member.length or distance
    free_stretch = member.expansion * member.warming * length + member.misfit - (member.gap or 0)
    return _Spring(cosines, member.area * member.modulus / length, free_stretch)


def _settle(
    springs: Sequence[_Spring], has_gap: Sequence[bool], loads: Sequence[float], free: Sequence[int]
) -> tuple[list[float], list[float]]:
    """The movements and forces with which no closed gap pulls and no open one overlaps."""
    for acting in product(*((False, True) if gap else (True,) for gap in has_gap)):
        movements = _movements([spring for spring, acts in zip(springs, acting, strict=True) if acts], loads, free)
        if movements is None:
            continue
        states = list(zip((spring.force(movements) for spring in springs), acting, has_gap, strict=True))
        if all(force <= 0 if acts else force >= 0 for force, acts, gap in states if gap):
            return movements, [force if acts else 0.0 for force, acts, _ in states]
    raise MechanicsError("These members and supports do not hold every joint. Add a member or a support.")


def _movements(springs: Sequence[_Spring], loads: Sequence[float], free: Sequence[int]) -> list[float] | None:
    """None for a mechanism. A stiffness matrix is positive definite otherwise, so it needs no pivoting."""
    rows = [[0.0] * len(loads) + [load] for load in loads]
    for spring in springs:
        for row, cosine in spring.cosines.items():
            rows[row][-1] += cosine * spring.stiffness * spring.free_stretch
            for column, other in spring.cosines.items():
                rows[row][column] += cosine * spring.stiffness * other
    diagonal = [row[index] for index, row in enumerate(rows)]
    for pivot in free:
        if rows[pivot][pivot] <= ROUND_OFF * diagonal[pivot]:
            return None
        for row in free:
            if row != pivot and (factor := rows[row][pivot] / rows[pivot][pivot]):
                rows[row] = [mine - factor * its for mine, its in zip(rows[row], rows[pivot], strict=True)]
    return [row[-1] / row[index] if index in free else 0.0 for index, row in enumerate(rows)]
