"""The rule that a faulty diagram breaks, in words. None of them gives a value away."""

from dataclasses import dataclass
from typing import NamedTuple

from graders.diagrams.shapes import Shape
from problem_bank.drawing_tasks.tasks import Graph, GraphName, MemberDiagrams


class GraphWords(NamedTuple):
    """What a diagram shows, what is missing where it does not jump, and what its slope is."""

    noun: str
    nothing: str
    slope: str


TERMS: dict[GraphName, GraphWords] = {
    "shear": GraphWords("shear", "no net point force", "minus the downward load per length"),
    "moment": GraphWords("moment", "no couple", ""),
    "axial": GraphWords("axial force", "no load", "the load per length"),
    "torque": GraphWords("torque", "no torque", "the spread torque per length"),
}
UPSIDE_DOWN: dict[GraphName, str] = {
    "shear": "The whole diagram is upside down: shear is positive where the forces to the left push upwards.",
    "moment": "The whole diagram is upside down: sagging is positive, and is drawn upwards.",
    "axial": "The whole diagram is upside down: tension is positive, and is drawn upwards.",
}
WRONG_AMOUNT = "Yours goes the right way, but not by that amount."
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
class SegmentWording:
    """For one segment. `is_own` says that its moment is judged by a shear of the student's own."""

    task: MemberDiagrams
    graph: Graph
    segment: int
    is_own: bool

    @property
    def _noun(self) -> str:
        return TERMS[self.graph.name].noun

    @property
    def _stretch(self) -> str:
        return f"from {self.task.letters[self.segment]} to {self.task.letters[self.segment + 1]}"

    @property
    def _shear(self) -> str:
        return "your shear" if self.is_own else "the shear"

    @property
    def _slope(self) -> str:
        return TERMS[self.graph.name].slope or self._shear

    def missing(self) -> str:
        return f"The {self._noun} {self._stretch} needs a value at each end."

    def jump(self, rise: float) -> str:
        """At the segment's first station."""
        letter, cause = self.task.letters[self.segment], self.graph.causes[self.segment]
        if not rise:
            rule = "not jump" if self.segment else "start from zero"
            return f"The {self._noun} must {rule} at {letter}, as {self._nothing} acts there."
        sense = f", which is {'clockwise' if rise > 0 else 'anticlockwise'}" if self.graph.name == "moment" else ""
        verb = f"{'rise' if rise > 0 else 'drop'}{'' if self.segment else ' from zero'}"
        return f"The {self._noun} must {verb} by {cause} at {letter}{sense}."

    def closure(self, rise: float) -> str:
        """At the right end."""
        letter = self.task.letters[-1]
        if not rise:
            return f"The {self._noun} must come back to zero at {letter}, as {self._nothing} acts there."
        return f"The {self._noun} must close: {self.graph.causes[-1]} at {letter} has to bring it back to zero."

    def slope(self, rise: float) -> str:
        if self.graph.name == "moment":
            verb = "rise" if rise > 0 else "fall" if rise < 0 else "change"
            return f"The moment must {verb} {self._stretch} by the area of {self._shear} diagram there."
        if not rise:
            return f"The {self._noun} must be the same at both ends {self._stretch}, as no net load acts between them."
        verb = "rise" if rise > 0 else "fall"
        return f"The {self._noun} must {verb} {self._stretch} by the area of the distributed load."

    def curvature(self, shape: Shape) -> str:
        return (
            f"The {self._noun} must {_LOOKS[shape]} {self._stretch}: "
            f"its slope is {self._slope}, which {_SLOPE_DOES[shape]} there."
        )

    def peak_count(self, count: int) -> str:
        if not count:
            return f"The {self._noun} has no peak {self._stretch}, as {self._zero} does not pass through zero there."
        peaks = "a peak" if count == 1 else "two peaks"
        return f"The {self._noun} must have {peaks} {self._stretch}, where {self._zero} passes through zero."

    def peak_position(self) -> str:
        return f"The peak {self._stretch} is misplaced: it must be where {self._zero} passes through zero."

    def peak_value(self) -> str:
        area = "minus the area of the load" if self.graph.name == "shear" else f"plus the area of {self._shear} diagram"
        return (
            f"The peak {self._stretch} must be the {self._noun} at {self.task.letters[self.segment]} {area} up to it."
        )

    @property
    def _zero(self) -> str:
        return "the load" if self.graph.name == "shear" else self._shear

    @property
    def _nothing(self) -> str:
        return TERMS[self.graph.name].nothing
