"""The rule that a faulty diagram breaks, in words. None of them gives a value away."""

from dataclasses import dataclass

from graders.diagrams.shapes import Shape
from graders.diagrams.task import Kind, Task
from problem_bank.mechanics import Couple, Fixed, Pin, PointLoad, Roller
from problem_bank.mechanics.checks import without_round_off
from problem_bank.mechanics.loading import positions_of

UPSIDE_DOWN: dict[Kind, str] = {
    "shear": "The whole diagram is upside down: shear is positive where the forces to the left push upwards.",
    "moment": "The whole diagram is upside down: sagging is positive, and is drawn upwards.",
}
_CAUSES: dict[Kind, dict[type, str]] = {
    "shear": {PointLoad: "the load", Pin: "the reaction", Roller: "the reaction", Fixed: "the reaction"},
    "moment": {Couple: "the couple", Fixed: "the wall's couple"},
}
_LOOKS: dict[Shape, str] = {
    "straight": "be straight",
    "hill": "curve like a hill",
    "valley": "curve like a valley",
    "hill-valley": "curve like a hill and then like a valley",
    "valley-hill": "curve like a valley and then like a hill",
}
_SLOPE_DOES: dict[Shape, str] = {
    "straight": "is constant",
    "hill": "falls",
    "valley": "rises",
    "hill-valley": "falls and then rises",
    "valley-hill": "rises and then falls",
}


@dataclass(frozen=True)
class Wording:
    """For one segment. `is_own` says that its moment is judged by a shear of the student's own."""

    task: Task
    kind: Kind
    segment: int
    is_own: bool

    @property
    def _stretch(self) -> str:
        return f"from {self.task.letters[self.segment]} to {self.task.letters[self.segment + 1]}"

    @property
    def _shear(self) -> str:
        return "your shear" if self.is_own else "the shear"

    @property
    def _slope(self) -> str:
        return "minus the downward load per length" if self.kind == "shear" else self._shear

    def missing(self) -> str:
        return f"The {self.kind} {self._stretch} needs a value at each end."

    def jump(self, rise: float) -> str:
        """At the segment's first station."""
        letter, cause = self.task.letters[self.segment], self._cause(self.segment)
        if not rise:
            rule = "not jump" if self.segment else "start from zero"
            return f"The {self.kind} must {rule} at {letter}, as {self._nothing} acts there."
        sense = f", which is {'clockwise' if rise > 0 else 'anticlockwise'}" if self.kind == "moment" else ""
        verb = f"{'rise' if rise > 0 else 'drop'}{'' if self.segment else ' from zero'}"
        return f"The {self.kind} must {verb} by {cause} at {letter}{sense}."

    def closure(self, rise: float) -> str:
        """At the right end of the beam."""
        letter = self.task.letters[-1]
        if not rise:
            return f"The {self.kind} must come back to zero at {letter}, as {self._nothing} acts there."
        return f"The {self.kind} must close: {self._cause(-1)} at {letter} has to bring it back to zero."

    def slope(self, rise: float) -> str:
        if self.kind == "moment":
            verb = "rise" if rise > 0 else "fall" if rise < 0 else "change"
            return f"The moment must {verb} {self._stretch} by the area of {self._shear} diagram there."
        if not rise:
            return f"The shear must be the same at both ends {self._stretch}, as no net load acts between them."
        return f"The shear must {'rise' if rise > 0 else 'fall'} {self._stretch} by the area of the distributed load."

    def curvature(self, shape: Shape) -> str:
        return (
            f"The {self.kind} must {_LOOKS[shape]} {self._stretch}: "
            f"its slope is {self._slope}, which {_SLOPE_DOES[shape]} there."
        )

    def peak_count(self, count: int) -> str:
        if not count:
            return f"The {self.kind} has no peak {self._stretch}, as {self._zero} does not pass through zero there."
        peaks = "a peak" if count == 1 else "two peaks"
        return f"The {self.kind} must have {peaks} {self._stretch}, where {self._zero} passes through zero."

    def peak_position(self) -> str:
        return f"The peak {self._stretch} is misplaced: it must be where {self._zero} passes through zero."

    def peak_value(self) -> str:
        area = "minus the area of the load" if self.kind == "shear" else f"plus the area of {self._shear} diagram"
        return f"The peak {self._stretch} must be the {self.kind} at {self.task.letters[self.segment]} {area} up to it."

    @property
    def _zero(self) -> str:
        return "the load" if self.kind == "shear" else self._shear

    @property
    def _nothing(self) -> str:
        return "no net point force" if self.kind == "shear" else "no couple"

    def _cause(self, station: int) -> str:
        beam, x = self.task.beam, self.task.stations[station]
        names = [
            name
            for item in (*beam.supports, *beam.loads)
            if (name := _CAUSES[self.kind].get(type(item)))
            and not without_round_off(positions_of(item)[0] - x, beam.length)
        ]
        return names[0] if len(names) == 1 else f"the net {'force' if self.kind == 'shear' else 'couple'}"
