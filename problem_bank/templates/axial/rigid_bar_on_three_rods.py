"""A rigid bar on three rods or posts, of which the outer two are alike."""

from problem_bank import Figure, Given, Measure, Number, Option, Range, Sign, Slip, Working, symbols
from problem_bank.subjects import bars

IN_THIRDS = Slip("load-split-in-thirds", "The load was split equally. Each member's share depends on its stiffness.")
STAYS_LEVEL = Slip("bar-assumed-level", "The bar was assumed to stay level. An offset load tilts it, so take moments.")


class RigidBarOnThreeRods(bars.BarTemplate):
    id = "rigid-bar-on-three-rods"
    title = "Rigid bar on three rods"

    loading = Option("offset", "central")
    supports = Option("rods", "posts")
    sizes = Option("areas", "diameters")
    materials = Option("different", "same")

    load = Given("P", si=Range(40, 160, 5, "kN"), us=Range(9, 36, 1, "kip"))
    with loading.is_("offset"):
        spacing = Given("a", si=Range(0.8, 1.6, 0.1, "m"), us=Range(32, 64, 2, "in"))
        second_spacing = spacing.like("b")
        load_position = Given("x", si=Range(0.3, 1.1, 0.05, "m"), us=Range(12, 44, 2, "in"))
        load_position.such_that(lambda p: 0.35 * p.spacing < p.load_position < 0.7 * p.spacing)
    outer = bars.BarGivens("o", "each outer member", bars.ROD, stocky=supports.is_("posts"))
    middle = bars.BarGivens(
        "B", "the middle member", bars.ROD, ("copper", *bars.LIGHT_METALS), stocky=supports.is_("posts")
    )

    statement = """
        A rigid bar of negligible weight is attached to three vertical {{ supports }}, of which the outer two are
        alike. It is level, and they are free of stress, until a load of {{ load }} is applied
        {{ "at $D$" if loading == "offset" else "at $B$" }}. {{ properties }} Nothing yields or buckles."""

    def solve(self, work: Working) -> None:
        P, is_offset, is_post = self.load, self.loading == "offset", self.supports == "posts"

        N_A, N_B, N_C, N_o, delta_A, delta_C, delta_o = symbols("N_A N_B N_C N_o δ_A δ_C δ_o")
        work.show(lambda: self._bar().free_body())
        if is_offset:
            a, b, x = self.spacing, self.second_spacing, self.load_position
            work.equation("ΣF_y", N_A + N_B + N_C - P, 0, why="Equilibrium gives two equations for three forces.")
            work.equation("ΣM_A", N_B * a + N_C * (a + b) - P * x, 0)
            work.explain("Compatibility. The bar stays straight. The subscript $o$ will stand for either $A$ or $C$.")
            work.equation("δ_B", (delta_A * b + delta_C * a) / (a + b))
        else:
            work.equation("ΣF_y", 2 * N_o + N_B - P, 0, why="Equilibrium. By symmetry the outer forces are equal.")
            work.equation("δ_B", delta_o, why="Compatibility. By symmetry the bar stays level.")
        outer, middle = bars.force_displacement(work, self.members, shortening=is_post)
        fo, fm = outer.flexibility(work), middle.flexibility(work)
        formula = level = P * fo / (fo + 2 * fm)
        slips = {IN_THIRDS: P / 3, bars.slips.SHARED_BY_AREA: P * middle.area / (middle.area + 2 * outer.area)}
        if is_offset:
            L = work.step("span", "L", a + b, a.unit, why="Find the distance between the outer members.")
            formula = P * fo * (b * (L - x) + a * x) / (fm * L**2 + fo * (a**2 + b**2))
            slips = {IN_THIRDS: P / 3, STAYS_LEVEL: level}
        work.explain(
            "Put $δ$ = $Nf$ into the condition of compatibility, and use equilibrium to remove the outer forces."
        )
        sign = Sign.UPWARDS if is_post else Sign.TENSION
        forces = {"B": work.step("middle_force", "N_B", formula, Measure.FORCE, slips=slips)}
        work.explain("Equilibrium gives the rest.")
        if is_offset:
            slips = {IN_THIRDS: P / 3, STAYS_LEVEL: (P - forces["B"]) / 2}
            forces["C"] = work.step("right_force", "N_C", (P * x - forces["B"] * a) / L, Measure.FORCE, slips=slips)
            forces["A"] = work.step("left_force", "N_A", P - forces["B"] - forces["C"], Measure.FORCE)
        else:
            forces["A"] = work.step("outer_force", "N_o", (P - forces["B"]) / 2, Measure.FORCE)
        for at, N in forces.items():
            work.ask(N, "Find the force that the member at ${{ at }}$ exerts on the bar.", at=at, sign=sign)
            (middle if at == "B" else outer).prefer_elastic(work, N)
        if is_offset:
            work.explain("The slope of the bar is the difference between its ends' movements, over the span.")
            tilt = work.step("tilt", "θ", (forces["C"] - forces["A"]) * fo / L, "deg")
            work.ask(tilt, "Find the angle through which the bar turns.", sign=Sign.CLOCKWISE)
        else:
            work.explain("The bar moves as far as any member changes in length.")
            work.answer(
                "movement",
                "δ",
                forces["B"] * fm,
                Measure.SIZE,
                ask="Find how far the bar moves down.",
                also=[forces["A"] * fo],
            )

    def _bar(self) -> bars.RigidBar:
        is_post, is_offset = self.supports == "posts", self.loading == "offset"
        rods = [
            bars.Rod(
                at,
                rod.length,
                rod.caption,
                is_post,
                kind="post" if is_post else "rod",
                force=f"$N_{at if is_offset else rod.sub}$",
            )
            for at, rod in zip("ABC", (self.outer, self.middle, self.outer), strict=True)
        ]
        if not is_offset:
            stations = {"A": Number(0), "B": Number(1), "C": Number(2)}
            return bars.RigidBar(stations, rods, {"B": self.load}, dimensions=("$a$", "$a$"))
        a, b = self.spacing, self.second_spacing
        return bars.RigidBar({"A": Number(0), "B": a, "C": a + b, "D": self.load_position}, rods, {"D": self.load})

    def figure(self) -> Figure:
        return self._bar().figure()
