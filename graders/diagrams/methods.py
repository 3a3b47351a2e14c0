"""How each diagram is drawn, for hints. None of it depends on the problem, so none of it gives a value away."""

from collections.abc import Sequence
from typing import NamedTuple

from graders.diagrams.checks import DiagramMark

_METHODS: dict[str, tuple[str, ...]] = {
    "shear": ("The shear jumps at each force, and between forces it changes by the area of the load.",),
    "moment": (
        "The slope of the moment diagram is the shear, so the moment changes by the area of the shear diagram, and "
        "peaks where the shear is zero. It jumps only at a couple.",
    ),
    "axial": (
        "Cut the bar between two stations. The axial force there balances all the forces on one side of the cut.",
        "Between loads the axial force is constant, and at each load it jumps by that load. A pull is positive.",
    ),
    "torque": (
        "Cut the shaft between two stations. The torque there balances all the torques on one side of the cut.",
        "The torque jumps by each applied torque, and between them it is constant unless a torque is spread there.",
    ),
    "circle": (
        "X and Y are at the two normal components, and equally far from the axis on opposite sides of it.",
        "The centre is midway between X and Y. The circle through them cuts the axis at the two principal values.",
        "N is on the circle. Turn from X about the centre by twice the angle from the x axis to the plane's normal.",
    ),
    "free_body": (
        "A support exerts a force against each movement that it prevents, and a couple if it prevents turning.",
        "A roller prevents movement across its track, a pin prevents it in any direction, and a wall prevents turning "
        "too. A rod, a wire or a post acts along its own line.",
    ),
}
# The points that each of the circle's sentences places.
_POINTS = ((0, 1), (2, 3, 4), (5,))


class Method(NamedTuple):
    text: str
    #: The segments, points or stations that it helps with.
    segments: Sequence[int]

    def is_shown_by(self, mark: DiagramMark) -> bool:
        """Whether the drawing shows that its student knows this already."""
        verdicts = mark.segment_verdicts
        return mark.has_every_arrow or all(verdicts[each] in ("correct", "follow_through") for each in self.segments)


def methods_for(diagram: str, segment_count: int) -> list[Method]:
    if diagram != "circle":
        return [Method(text, range(segment_count)) for text in _METHODS[diagram]]
    return [Method(*pair) for pair in zip(_METHODS[diagram], _POINTS, strict=True) if max(pair[1]) < segment_count]
