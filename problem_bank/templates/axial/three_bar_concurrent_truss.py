"""A load hung from three bars that meet at a joint: one vertical, and two alike at equal angles to it."""

import math

from problem_bank import Figure, Given, Measure, Number, Option, Range, Slip, Working, cos, symbols, tan
from problem_bank.subjects import bars, trusses

OUTER_AS_SHORT = Slip(
    "outer-bars-given-middle-length", "The outer bars were given the middle one's length. They are longer."
)


class ThreeBarConcurrentTruss(bars.BarTemplate):
    id = "three-bar-concurrent-truss"
    title = "Three bars that meet at a loaded joint"

    sizes = Option("areas", "diameters")
    materials = Option("different", "same")

    load = Given("P", si=Range(40, 160, 5, "kN"), us=Range(9, 36, 1, "kip"))
    height = Given("L", si=Range(1, 3, 0.1, "m"), us=Range(40, 120, 4, "in"))
    angle = Given("θ", Range(30, 55, 5, "deg"))
    middle = bars.BarGivens("m", "$BD$", bars.ROD, bars.LIGHT_METALS, own_length=False)
    outer = bars.BarGivens("o", "each outer bar", bars.ROD, own_length=False)

    statement = """
        Three pinned bars meet at $D$. The middle one is vertical and {{ height }} long. The outer two are alike, and
        each is at {{ angle }} to it. They are free of stress until a load of {{ load }} is hung from $D$.
        {{ properties }} The bars stay elastic."""

    def solve(self, work: Working) -> None:
        P, L, theta = self.load, self.height, self.angle
        work.require(cos(theta) > 0, "the angle must be less than 90°")
        N_m, N_o, delta_m = symbols("N_m N_o δ_m")
        slant = math.degrees(theta.value)
        work.show(
            lambda: trusses.joint_free_body(
                "D", [(90 + slant, "$N_o$"), (90, "$N_m$"), (90 - slant, "$N_o$"), (270, "$P$")]
            )
        )
        work.explain("Equilibrium. By symmetry the outer forces are equal.")
        work.equation("ΣF_y", N_m + 2 * N_o * cos(theta) - P, 0)
        work.explain("Compatibility. $D$ moves straight down, and an outer bar lengthens by the part of that along it.")
        work.equation("δ_o", delta_m * cos(theta))
        middle, outer = bars.force_displacement(work, [self.middle.having(length=L), self.outer])
        work.explain("The outer bars are longer than the middle one.")
        outer = outer.having(length=work.step("outer_length", "L_o", L / cos(theta), L.unit, slips={OUTER_AS_SHORT: L}))
        fm, fo = middle.flexibility(work), outer.flexibility(work)
        work.explain("Put $δ$ = $Nf$ into the condition of compatibility, and use equilibrium to remove $N_o$.")
        slips = {bars.slips.EXTENSIONS_EQUAL: P * fo / (fo + 2 * fm * cos(theta))}
        first = middle.force(work, P * fo / (fo + 2 * fm * cos(theta) ** 2), slips)
        work.explain("Equilibrium gives the other force.")
        second = outer.force(work, (P - first) / (2 * cos(theta)), also=[first * fm * cos(theta) / fo])
        outer.prefer_elastic(work, second)
        middle.prefer_elastic(work, first)
        work.explain("$D$ moves down by as much as the middle bar lengthens.")
        v = work.step("joint_movement", "v", first * fm, Measure.SIZE, also=[second * fo / cos(theta)])
        work.ask(v, "Find how far $D$ moves down.")

    def figure(self) -> Figure:
        L, zero = self.height, Number(0)
        reach = L * tan(self.angle)
        joints = {"A": (-reach, L), "B": (zero, L), "C": (reach, L), "D": (zero, zero)}
        notes = {"AD": self.outer.caption, "BD": self.middle.caption, "CD": self.outer.caption}
        supports, angles = dict.fromkeys("ABC", trusses.Support(90)), [trusses.Angle("DC", 90, self.angle)]
        return trusses.truss_figure(
            joints, [*notes], supports, {"D": (None, -self.load)}, notes=notes, angles=angles, dimensioned="y"
        )
