"""Two pinned bars that meet at a loaded joint, which moves so that both still reach it."""

from problem_bank import Figure, Given, Measure, Number, Option, Range, Sign, Slip, Term, Working, root, symbols
from problem_bank.subjects import bars, trusses

PROJECTED = Slip(
    "extension-resolved-like-a-force",
    "The extensions were resolved like forces. Instead, resolve the joint's movement along each bar.",
)
STRUT_LENGTHENS = Slip("strut-taken-to-lengthen", "The level bar was taken to lengthen. It is in compression.")
SLANT_IGNORED = Slip(
    "height-for-slant-length", "An inclined bar's extension was worked from its height, not its length."
)


class TwoBarJointDisplacement(bars.BarTemplate):
    id = "two-bar-joint-displacement"
    title = "Displacement of the joint of two bars"

    arrangement = Option("bracket", "hanger", "symmetric")
    sizes = Option("areas", "diameters")
    materials = Option("same", "different")
    _bracket, _unlike = arrangement.is_("bracket"), arrangement.is_("bracket", "hanger")

    load = Given("P", si=Range(10, 50, 1, "kN"), us=Range(2, 12, 0.25, "kip"))
    height = Given("h", si=Range(0.9, 2, 0.1, "m"), us=Range(36, 80, 2, "in"))
    reach = Given("a", si=Range(1.2, 2.4, 0.1, "m"), us=Range(48, 96, 2, "in"))
    second_reach = Given("b", si=Range(0.5, 1.1, 0.1, "m"), us=Range(20, 44, 2, "in"), when=arrangement.is_("hanger"))
    bar_1 = bars.BarGivens("AC", "$AC$", bars.ROD, own_length=False)
    bar_2 = bars.BarGivens("BC", "$BC$", bars.ROD, bars.LIGHT_METALS, own_length=False, stocky=_bracket, when=_unlike)

    statement = """
        Two {{ "identical" if arrangement == "symmetric" }} bars are pinned to each other at $C$ and to supports at $A$
        and $B$. A vertical load of {{ load }} is applied at $C$. {{ properties }} Nothing yields or buckles."""

    def solve(self, work: Working) -> None:
        P, h, a = self.load, self.height, self.reach
        b, members = self.given_or("second_reach", a), self.members_on(work)
        work.show(lambda: trusses.forces_at(self._joints(), "C", ["AC", "BC"], "$P$"))
        work.explain("Find the slant length by Pythagoras.")
        L1 = work.step("bar_1_length", "L_AC", root(a**2 + h**2), Measure.SPAN)
        L2 = work.step("bar_2_length", "L_BC", root(b**2 + h**2), Measure.SPAN) if self.arrangement == "hanger" else a
        work.explain(
            "Balance the joint horizontally and vertically. Each force resolves in the ratio of its bar's sides."
        )
        formulas = {
            "bracket": [P * L1 / h, -P * a / h],
            "hanger": [P * b * L1 / (h * (a + b)), P * a * L2 / (h * (a + b))],
            "symmetric": [P * L1 / (2 * h)],
        }[self.arrangement]
        forces = [bar.force(work, formula) for bar, formula in zip(members, formulas, strict=True)]
        changes = []
        for bar, N, L in zip(members, forces, (L1, L2), strict=False):
            slips = (
                {STRUT_LENGTHENS: -N * L / (bar.area * bar.modulus)}
                if L is a
                else {SLANT_IGNORED: N * h / (bar.area * bar.modulus)}
            )
            changes.append(bar.having(length=L).extension(work, N, slips))
        work.explain("Let $C$ move by $u$ to the right and $v$ down. The part of that along a bar is its extension.")
        u, v = symbols("u v")
        work.equation("δ_AC", v * h / L1 if self.arrangement == "symmetric" else (u * a + v * h) / L1)
        first, second, projected = changes[0], changes[-1], changes[0] * h / L1
        if self.arrangement == "symmetric":
            formula = first * L1 / h
        else:
            work.equation("δ_BC", u if self.arrangement == "bracket" else (v * h - u * b) / L2)
            sideways = second if self.arrangement == "bracket" else (first * L1 - second * L2) / (a + b)
            u = work.step("horizontal_displacement", "u", sideways, Measure.SIZE, why="Solve the two together.")
            work.ask(u, "Find the horizontal displacement of $C$.", sign=Sign.RIGHTWARDS)
            formula = (first * L1 - u * a) / h
            projected += second * h / L2 if self.arrangement == "hanger" else 0
        v = work.step("vertical_displacement", "v", formula, Measure.SIZE, slips={PROJECTED: projected})
        work.ask(v, "Find the vertical displacement of $C$.", sign=Sign.DOWNWARDS)

    def _joints(self) -> dict[str, tuple[Term, Term]]:
        a, h, zero = self.reach, self.height, Number(0)
        other = (-a, zero) if self.arrangement == "bracket" else (self.given_or("second_reach", a), h)
        return {"A": (-a, h), "B": other, "C": (zero, zero)}

    def figure(self) -> Figure:
        supports = dict.fromkeys("AB", trusses.Support(180 if self.arrangement == "bracket" else 90))
        notes = {"AC": self.members[0].caption, "BC": self.members[-1].caption}
        return trusses.truss_figure(self._joints(), ["AC", "BC"], supports, {"C": (None, -self.load)}, notes=notes)
