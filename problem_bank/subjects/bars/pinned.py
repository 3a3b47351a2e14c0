"""A rigid bar that turns about a pin and is held by two rods, as a base for templates."""

from problem_bank import Given, Measure, Number, Option, Range, Sign, Term, Working, sin
from problem_bank.subjects.bars.figures.rigid import RigidBar, Rod
from problem_bank.subjects.bars.givens import BarTemplate


class PinnedBar(BarTemplate):
    """A base for templates about a rigid bar on a pin at A and rods at B and C. D carries any load.

    It has the options `layout` and `rod_1_side`, and the positions. A rod with a `rod_N_angle` leans to the pin.

    >>> class TwoRods(PinnedBar):
    ...     rod_1 = BarGivens("B", "the rod at $B$", ROD, stocky=PinnedBar.first_is_pushed)
    ...     rod_2 = BarGivens("C", "the rod at $C$", ROD)
    ...
    ...     def figure(self):
    ...         return self.rigid_bar("$P$").figure()
    """

    layout = Option("same-side", "opposite-sides")
    rod_1_side = Option("above", "below")
    first_is_pushed = (layout.is_("same-side") & rod_1_side.is_("below")) | (
        layout.is_("opposite-sides") & rod_1_side.is_("above")
    )

    rod_1_position = Given("b", si=Range(0.5, 1.2, 0.1, "m"), us=Range(20, 48, 2, "in"))
    rod_2_position = Given("c", si=Range(1.5, 2.4, 0.1, "m"), us=Range(60, 96, 2, "in"))
    load_position = Given("a", si=Range(2.8, 3.4, 0.1, "m"), us=Range(112, 136, 2, "in"))

    @property
    def angles(self) -> list[Term | None]:
        return [self.given_or("rod_1_angle", None), self.given_or("rod_2_angle", None)]

    @property
    def sense(self) -> int:
        """1 if the first rod stretches when D goes down, as the second does, and −1 if it shortens."""
        return 1 if (self.layout == "same-side") == (self.rod_1_side == "above") else -1

    @property
    def arms(self) -> list[Term]:
        """From the pin to the line of each rod."""
        positions = self.rod_1_position, self.rod_2_position
        return [x * sin(angle) if angle else x for x, angle in zip(positions, self.angles, strict=True)]

    def rigid_bar(self, load: Term | str | None) -> RigidBar:
        """The bar with this `load` at D, for a figure."""
        b = self.rod_1_position if self.layout == "same-side" else -self.rod_1_position
        rods = [
            Rod(rod.sub, rod.length, rod.caption, is_below, angle, force=f"$N_{rod.sub}$")
            for rod, is_below, angle in zip(self.members, (self.rod_1_side == "below", False), self.angles, strict=True)
        ]
        stations = {"A": Number(0), "B": b, "C": self.rod_2_position, "D": self.load_position}
        return RigidBar(stations, rods, {"D": load}, pin="A")

    def equilibrium_and_compatibility(self, work: Working, load: Term | None) -> None:
        """Shows the free body and the displaced bar under this `load`, each with its equation."""
        (N1, delta1), (N2, delta2) = (rod.unknowns for rod in self.members)
        r1, r2 = self.arms
        work.require(r1 > 0 and r2 > 0, "each rod must make an angle of less than 180° with the bar")
        work.show(lambda: self.rigid_bar("$P$" if load else None).free_body())
        work.explain(
            "Equilibrium. Take both rods to be in tension, and take moments about the pin, from which $B$, $C$ and "
            "$D$ are at the distances $b$, $c$ and $a$."
        )
        held = N2 * r2 + N1 * r1 if self.sense > 0 else N2 * r2 - N1 * r1
        work.equation("ΣM_A", held - load * self.load_position if load else held, 0)
        work.show(lambda: self.rigid_bar(None).displaced({"A": 0, "D": 1}, "BCD"))
        work.explain(
            "Compatibility. The bar turns through a small angle $θ$, so each rod changes in length by $θ$ times the "
            "distance from the pin to its line."
        )
        work.equation("θ", self.sense * (delta1 / r1), delta2 / r2)

    def ask_movement(self, work: Working, extension: Term, other: Term) -> None:
        """Asks how far D moves, from the `extension` of the second rod or that of the `other`."""
        (r1, r2), a = self.arms, self.load_position
        work.explain("The rod at $C$ fixes the angle of the bar, and so the movement of $D$.")
        delta = work.step("rod_2_extension", "δ_C", extension, Measure.SIZE, also=[self.sense * other * r2 / r1])
        v = work.step("load_point_movement", "v_D", delta * a / r2, Measure.SIZE)
        work.ask(v, "Find how far $D$ then moves vertically.", sign=Sign.DOWNWARDS)
        work.explain("The angle is small, so in radians it equals the slope.")
        ask = "Find the angle through which the bar turns."
        work.answer("rotation", "θ", v / a, "deg", ask=ask, sign=Sign.CLOCKWISE, optional=True)
