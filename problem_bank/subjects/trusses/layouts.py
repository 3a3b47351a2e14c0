"""Determinate trusses on a grid of equal panels, whose forces can be written as formulas."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from problem_bank import Figure, Number, Term
from problem_bank.drawing.labels import Label
from problem_bank.mechanics import Truss
from problem_bank.subjects.trusses.figures import Support, truss_figure


@dataclass(frozen=True, eq=False)
class PanelTruss:
    """A determinate truss on `supports`, each of whose `joints` is so many panels along and up.

    Those of its `members` that are not level or upright cross one panel.

    >>> bracket = PanelTruss({"A": (0, 1), "B": (1, 0), "C": (0, 0)}, ("AB", "BC"), dict.fromkeys("AC", Support(180)))
    >>> print(bracket.force("AB", "B", "down", quantity(5, "m"), quantity(3, "m"), quantity(30, "kN")).value)
    50000.0
    """

    joints: Mapping[str, tuple[int, int]]
    members: tuple[str, ...]
    supports: Mapping[str, Support]

    def length(self, member: str, width: Term, height: Term, diagonal: Term) -> Term:
        """That of a `member`, which is a panel's `width`, `height` or `diagonal`."""
        (x1, y1), (x2, y2) = (self.joints[letter] for letter in member)
        return width if y1 == y2 else height if x1 == x2 else diagonal

    def force(
        self, member: str, at: str, direction: str, length: Term, panel: Term, load: Term | None = None
    ) -> Term | None:
        """The formula for the tension in a `member` of this `length`, or None if it has none.

        The `load`, or else a unit one, acts `at` a joint in the `direction` "down" or "right". `panel` is the size of a
        panel that way.
        """
        if not (share := _tension_coefficients(self, at, direction)[member]):
            return None
        above = [factor for factor in (load, None if length is panel else length) if factor]
        formula = above[0] * above[1] if len(above) == 2 else above[0] if above else Number(1)
        below = [Number(2)] * (abs(share) == 0.5) + [panel] * (length is not panel)
        formula = formula if abs(share) in (0.5, 1) else abs(share) * formula
        formula = formula / (below[0] * below[1] if len(below) == 2 else below[0]) if below else formula
        return formula if share > 0 else -formula

    def figure(
        self, width: Term, height: Term, loads: Mapping[str, tuple[Label | None, Label | None]], dimensioned: str = "xy"
    ) -> Figure:
        """The `truss_figure` with these `loads` and axes `dimensioned`, for panels of this `width` and `height`."""
        joints = {letter: (x * width, y * height) for letter, (x, y) in self.joints.items()}
        return truss_figure(joints, self.members, self.supports, loads, dimensioned=dimensioned)


@cache
def _tension_coefficients(truss: PanelTruss, at: str, direction: str) -> dict[str, float]:
    """Force over length, with panels of unit size. Stretching the panels changes it only by the panel's size."""
    held = {letter: "xy"[towards % 180 > 0] if rolls else "xy" for letter, (towards, rolls) in truss.supports.items()}
    solved = Truss(truss.joints, truss.members, held, {at: (0, -1) if direction == "down" else (1, 0)})
    return {
        name: round(solved.force(name) / math.dist(*map(truss.joints.__getitem__, name)), 9) for name in truss.members
    }
