"""A laminated spring of uniform strength: how many leaves it needs, its stress and its deflection."""

from problem_bank import Figure, Given, Measure, Option, Range, Slip, Template, Working
from problem_bank.subjects import connections, springs

SOLID_STACK = Slip("leaves-as-one-solid", "The stack was taken as solid. The leaves slide, so each bends on its own.")
OTHER_KIND = Slip(
    "other-leaf-spring-moment", "The moment is $PL/4$ for a semi-elliptic spring, and $PL$ for a quarter."
)


class LeafSpring(Template):
    id = "leaf-spring"
    title = "Leaf spring"

    kind = Option("semi-elliptic", "quarter-elliptic")
    find = Option("leaves", "stress")

    length = Given("L", si=Range(400, 1200, 50, "mm"), us=Range(16, 48, 2, "in"))
    length.such_that(lambda p: (p.length.value > 0.7) == (p.kind == "semi-elliptic"))
    load = Given("P", si=Range(2, 9, 0.25, "kN"), us=Range(450, 2000, 50, "lbf"))
    width = Given("b", si=Range(50, 80, 5, "mm"), us=Range(2, 3, 0.25, "in"))
    thickness = Given("t", si=Range(6, 12, 1, "mm"), us=Range(0.25, 0.5, 0.0625, "in"))
    youngs_modulus = Given("E", si=Range(200, 210, 5, "GPa"), us=Range(29000, 30000, 500, "ksi"))
    leaves = Given("n", Range(5, 10), when=find.is_("stress"))
    with find.is_("leaves"):
        allowable_stress = Given("σ_allow", si=Range(240, 400, 20, "MPa"), us=Range(35, 58, 1, "ksi"))

    statement = """
        A {{ kind }} spring, {{ length }} long, carries {{ load }} at its {{ "middle" if kind[0] == "s" else "tip" }}.
        Its leaves are {{ width }} wide and {{ thickness }} thick, and are graded in length so that all bend to one
        circular arc. {% if find == "stress" %} There are {{ leaves }}. {% else %} Only the first three are drawn. The
        stress may not exceed {{ allowable_stress }}. {% endif %} Take {{ youngs_modulus | equation }}."""

    def solve(self, work: Working) -> None:
        P, L, b, t, is_semi = self.load, self.length, self.width, self.thickness, self.kind == "semi-elliptic"
        formula, wrong = (P * L / 4, P * L)[:: 1 if is_semi else -1]
        work.explain("The moment is greatest where all the leaves are held together.")
        M = work.step("moment", "M", formula, ("N*m", "lbf*in"), slips={OTHER_KIND: wrong})
        work.explain("The leaves share it equally, and each has the section modulus $bt^2/6$.")
        if (n := self.given_or("leaves", None)) is None:
            needed = work.step("leaves_needed", "n_min", 6 * M / (b * t**2 * self.allowable_stress), "")
            n = connections.whole_number(work, "leaves", needed, "How many leaves are needed?")
            work.explain("Find the stress with that many leaves.")
        slips = {SOLID_STACK: 6 * M / (b * (n * t) ** 2)}
        sigma = work.step("stress", "σ", 6 * M / (n * b * t**2), Measure.STRESS, slips=slips)
        work.ask(sigma, "Find the bending stress in the leaves.")
        work.prefer(3 < n < 13 and 150e6 < sigma.value < 600e6, "the leaves and their stress must suit a real spring")
        work.explain("The curvature is $2σ/(Et)$. An end at $a$ from the clamp moves by $a^2/2$ times that.")
        formula = sigma * L**2 / ((4 if is_semi else 1) * self.youngs_modulus * t)
        work.answer("deflection", "δ", formula, Measure.SIZE, ask="Find the deflection under the load.")

    def figure(self) -> Figure:
        drawn = min(round(self.leaves.value), 12) if self.find == "stress" else 3
        return springs.leaf_spring(self.length, self.load, drawn, is_quarter=self.kind == "quarter-elliptic")
