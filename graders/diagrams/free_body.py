"""A free body: each support needs the arrows for what it prevents, and no others. An arrow may point either way."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from graders.diagrams.axes import Axis
from graders.diagrams.checks import CORRECT, FOLLOWS, Check, DiagramMark
from graders.diagrams.entries import DrawnRow, Reader, index_in, unreadable
from problem_bank.drawing_tasks.tasks import BodyStation, BodySupport, FreeBody
from problem_bank.kit.tolerance import within

ArrowLine = Literal["upright", "level", "couple", "rising", "falling"]
#: A stored direction is twice the index of its line, and 1 more for the negative sense: down, left or anticlockwise.
LINES: tuple[ArrowLine, ...] = ("upright", "level", "couple", "rising", "falling")
_FORCES: set[ArrowLine] = {"upright", "level", "rising", "falling"}
_RODS = ("rod", "wire", "post")


class Arrow(NamedTuple):
    sense: int
    #: As it was given, in base units.
    size: float | None


Arrows = dict[ArrowLine, Arrow]


class _Unknown(NamedTuple):
    """A reaction whose size was given, and how far that is from the key."""

    place: BodyStation
    line: ArrowLine
    error: float
    band: float
    is_right: bool


def axes_of(task: FreeBody) -> tuple[Axis, Axis] | None:
    """For the sizes of forces and of couples, if they are asked."""
    if task.units is None:
        return None
    force, couple = _greatest(task)
    return Axis.holding(force, task.units[0]), Axis.holding(couple, task.units[1])


def _greatest(task: FreeBody) -> tuple[float, float]:
    supports = [place.support for place in task.places if place.support]
    length = task.places[-1].position - task.places[0].position
    force, couple = max(abs(each.force) for each in supports), max(abs(each.couple) for each in supports)
    return force or couple / length, couple or force * length


def arrows_in(rows: list[DrawnRow], task: FreeBody, reader: Reader) -> list[Arrows]:
    """Those at each station. A row has the indices of a station and of a direction, and then any size."""
    found, axes = [Arrows() for _ in task.places], axes_of(task)
    for station, direction, size, *_ in rows:
        arrows = found[index_in(station, len(found))]
        index, is_negative = divmod(index_in(direction, 2 * len(LINES)), 2)
        if (line := LINES[index]) in arrows:
            raise unreadable("a station has two arrows along one line")
        axis = axes and axes[line == "couple"]
        value = axis.in_base(reader.number(size, axis.unit)) if axis else None
        arrows[line] = Arrow(-1 if is_negative else 1, value)
    return found


def true_rows(task: FreeBody) -> list[DrawnRow]:
    rows: list[DrawnRow] = []
    for station, place in enumerate(task.places):
        for line, key in _reactions(task, place.support).items() if place.support else ():
            size: DrawnRow = [abs(key) / task.units[line == "couple"].scale] if task.units else []
            rows.append([station, 2 * LINES.index(line) + bool(task.units and key < 0), *size])
    return rows


def _reactions(task: FreeBody, support: BodySupport) -> dict[ArrowLine, float]:
    """Those that cannot be left out. Where all else is upright, a horizontal one is plainly zero."""
    if support.slant != 90:
        return {"rising" if support.slant < 90 else "falling": 0}
    found: dict[ArrowLine, float] = {"upright": support.force}
    if support.kind == "wall":
        found["couple"] = support.couple
    if support.kind == "pin" and task.has_slants:
        found["level"] = 0
    return found


def mark_free_body(task: FreeBody, drawn: Sequence[Arrows]) -> DiagramMark:
    if not any(drawn):
        return DiagramMark(tuple((Check("blank"),) * bool(place.support) for place in task.places))
    marking = _Marking(task)
    checks = tuple(tuple(marking.checks(*pair)) for pair in zip(task.places, drawn, strict=True))
    faults = sum(not check.is_accepted for each in checks for check in each)
    return DiagramMark(checks, has_every_arrow=faults == marking.bad_sizes)


class _Marking:
    def __init__(self, task: FreeBody) -> None:
        self.task, self.axes, self.greatest = task, axes_of(task), _greatest(task)
        self.earlier: list[_Unknown] = []
        self.bad_sizes = 0

    def checks(self, place: BodyStation, arrows: Arrows) -> Iterator[Check]:
        if (support := place.support) is None:
            rule = f"Nothing holds the {self.task.noun} at {place.letter}, so no reaction acts there."
            yield from (Check("wrong", f"{rule} The loads are drawn already.") for _ in arrows)
            return
        reactions, spare = _reactions(self.task, support), set(arrows)
        if self._is_resolved_otherwise(support, spare & _FORCES):
            yield from (CORRECT for _ in reactions)
            reactions, spare = {}, spare - _FORCES
        for line, key in reactions.items():
            if line in arrows:
                yield CORRECT
                for check in self._size(place, line, arrows[line], key):
                    self.bad_sizes += not check.is_accepted
                    yield check
            elif self.axes and not key:
                yield CORRECT
            else:
                yield from [Check("wrong", _missing(place, support, line))] * (2 if self.axes else 1)
        for line in sorted(spare - reactions.keys()):
            if line != "level" or support.kind not in ("pin", "wall"):
                yield Check("wrong", _too_many(place, support, line))
            elif self.axes and not self.axes[0].is_near(arrows[line].size or 0, 0, self.greatest[0]):
                yield Check("wrong", f"The horizontal reaction at {place.letter} must balance the horizontal loads.")

    def _is_resolved_otherwise(self, support: BodySupport, lines: set[ArrowLine]) -> bool:
        """A slanting rod's force may be drawn as two components, and a pin's as one arrow or along any two lines."""
        if support.slant != 90:
            return lines == {"upright", "level"}
        is_slanting = bool(lines & {"rising", "falling"})
        return support.kind == "pin" and self.task.has_slants and is_slanting and len(lines) <= 2

    def _size(self, place: BodyStation, line: ArrowLine, arrow: Arrow, key: float) -> Iterator[Check]:
        if self.axes is None:
            return
        name = f"The {'couple' if line == 'couple' else 'force'} at {place.letter}"
        if arrow.size is None:
            yield Check("blank", f"{name} needs its size.")
            return
        value, is_couple = arrow.sense * arrow.size, line == "couple"
        band = self.axes[is_couple].band(arrow.size, self.greatest[is_couple])
        unknown = _Unknown(place, line, value - key, band, within(value, key, band))
        if unknown.is_right:
            yield CORRECT
        elif self._balances(unknown):
            yield FOLLOWS
        elif within(-value, key, band):
            yield Check("wrong", f"{name} acts the other way. Turn its arrow round, or give its size a minus sign.")
        else:
            yield Check(
                "wrong", f"{name} must keep the {self.task.noun} in equilibrium: {self._equation(place, line)}."
            )
        self.earlier.append(unknown)

    def _balances(self, unknown: _Unknown) -> bool:
        """Whether its error cancels those of earlier wrong reactions, in the sum of forces or of moments somewhere."""
        wrong = [each for each in self.earlier if not each.is_right]
        for about in (None, *(place.position for place in self.task.places)) if wrong else ():
            terms = [(_arm(each, about), each) for each in (unknown, *wrong)]
            error = sum(arm * each.error for arm, each in terms)
            slack = sum(abs(arm) * each.band for arm, each in terms)
            if terms[0][0] and any(arm for arm, _ in terms[1:]) and abs(error) <= slack:
                return True
        return False

    def _equation(self, place: BodyStation, line: ArrowLine) -> str:
        others = [each.letter for each in self.task.places if each.support and each is not place]
        if sum(len(_reactions(self.task, each.support)) for each in self.task.places if each.support) > 2:
            return "the moments on each side of a hinge must balance"
        if others or line == "couple":
            return f"the moments about {(others or [place.letter])[0]} must balance"
        return "the vertical forces must balance"


def _arm(unknown: _Unknown, about: float | None) -> float:
    """Its coefficient in the sum of upward forces, or of clockwise moments `about` a position."""
    if unknown.line == "couple":
        return 0 if about is None else 1
    return 1 if about is None else about - unknown.place.position


def _missing(place: BodyStation, support: BodySupport, line: ArrowLine) -> str:
    it = f"The {support.kind} at {place.letter}"
    if support.kind in _RODS:
        return f"{it} exerts a force along its own line."
    if line == "couple":
        return f"{it} prevents turning, so it exerts a couple."
    way = "horizontal" if line == "level" else "vertical"
    return f"{it} prevents {way} movement, so it exerts a {way} force."


def _too_many(place: BodyStation, support: BodySupport, line: ArrowLine) -> str:
    it = f"The {support.kind} at {place.letter}"
    if line == "couple":
        return f"{it} allows turning, so it exerts no couple."
    if support.kind in _RODS:
        return f"{it} exerts no force across its own line."
    if support.kind == "roller":
        return f"{it} is free to roll, so it exerts no force along the ground."
    return f"{it} needs only a horizontal and a vertical force."
