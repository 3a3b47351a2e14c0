"""The stresses at the inside and the outside of a sharply curved bar, such as a hook."""

from problem_bank import (
    Data,
    DataTable,
    Figure,
    Given,
    Measure,
    Option,
    Range,
    Sign,
    Slip,
    Symbol,
    Template,
    Working,
    ln,
    pi,
    quantity,
    root,
)
from problem_bank.subjects import combined, sections

STRAIGHT_BEAM_FORMULA = Slip(
    "straight-beam-formula", "$My/I$ is for a straight bar. In a curved one the stress crowds towards the inside."
)
OUTER_SIGN_LOST = Slip("outer-sign-lost", "A moment that opens the bar stretches the inside and shortens the outside.")
INTEGRALS = [
    ("Rectangle $b$ wide", "$b$ ln($r_o/r_i$)"),
    ("Circle", "$π(√r_o - √r_i)^2$"),
    ("Trapezoid $h$ deep, from $b$ to $b_o$ wide", "$(br_o - b_{o}r_i)$ ln($r_o/r_i$)/$h - b + b_o$"),
]


class CurvedBarStress(Template):
    id = "curved-bar-stress"
    title = "Stresses in a curved bar or a hook"

    section = Option("rectangle", "circle", "trapezoid")
    load = Option("moment", "hook")

    inner_radius = Given("r_i", si=Range(30, 90, 5, "mm"), us=Range(1.25, 3.5, 0.25, "in"))
    depth = Given("h", si=Range(40, 80, 2, "mm"), us=Range(1.5, 3.25, 0.125, "in"))
    with section.is_("rectangle", "trapezoid"):
        width = Given("b", si=Range(24, 50, 2, "mm"), us=Range(1, 2, 0.125, "in"))
    with section.is_("trapezoid"):
        outer_width = Given("b_o", si=Range(10, 20, 2, "mm"), us=Range(0.375, 0.75, 0.125, "in"))
    with load.is_("moment"):
        bending_moment = Given("M", si=Range(400, 2400, 50, "N*m"), us=Range(3.5, 21, 0.5, "kip*in"))
    force = Given("P", si=Range(4, 24, 1, "kN"), us=Range(1, 5.5, 0.25, "kip"), when=load.is_("hook"))

    statement = """
        A curved steel bar has an inner radius of {{ inner_radius }}. Its section is {% if section == "circle" %} a
        circle {{ depth }} in diameter. {% else %} {{ depth }} deep along the radius and {{ width }} wide
        {% if section == "trapezoid" %} at the inside, tapering to {{ outer_width }} at the outside {% endif %}.
        {% endif %} {% if load == "hook" %} Forces of {{ force }} pull it open, along a line through its centre of
        curvature. {% else %} A bending moment of {{ bending_moment }} opens it. {% endif %} Consider the marked
        section, and keep five figures in each radius, as the stresses depend on a small difference between two of
        them."""

    def solve(self, work: Working) -> None:
        r_i, h = self.inner_radius, self.depth
        b = self.given_or("width", h)
        b_o = self.given_or("outer_width", None)
        r_o = Symbol("r_o", (r_i + h).value / h.unit.scale, h.unit)
        area, centre, neutral, I = b * h, r_i + h / 2, h / ln(r_o / r_i), b * h**3 / 12
        if self.section == "circle":
            area, neutral, I = pi * h**2 / 4, (root(r_o) + root(r_i)) ** 2 / 4, pi * h**4 / 64
        elif b_o:
            area, centre = (b + b_o) * h / 2, r_i + h * (b + 2 * b_o) / (3 * (b + b_o))
            neutral = area / ((b * r_o - b_o * r_i) * ln(r_o / r_i) / h - b + b_o)
            I = h**3 * (b**2 + 4 * b * b_o + b_o**2) / (36 * (b + b_o))
        A = work.step("area", "A", area, Measure.AREA, why="Find the area, and the radius of the centroid.")
        r_c = work.step("centroid_radius", "r_c", centre, Measure.SIZE)
        work.explain(
            "The outer radius is {{ r | equation }}. In pure bending, the neutral radius is $A$ over the integral "
            "of $dA/r$.",
            r=r_o,
        )
        r_n = work.step("neutral_radius", "r_n", neutral, Measure.SIZE)
        work.ask(r_n, "Find the radius of the neutral axis in pure bending.")
        work.explain("It lies inside the centroid. Take the difference before rounding either.")
        exact = [
            Symbol(each.name, formula.value / each.unit.scale, each.unit)
            for each, formula in ((r_c, centre), (r_n, neutral))
        ]
        e = work.step("eccentricity", "e", exact[0] - exact[1], Measure.SIZE, also=[r_c - r_n])
        P, M = self.given_or("force", None), self.given_or("bending_moment", h)
        if P:
            work.explain("Move the force to the centroid, where it adds a moment.")
            M = work.step("moment", "M", P * r_c, ("N*m", "kip*in"))
        work.explain("At a radius $r$ the bending stress is $M(r_n - r)/(Aer)$." + " The force adds $P/A$." * bool(P))
        for face, r in (("inner", r_i), ("outer", r_o)):
            bending, straight = M * (r_n - r) / (A * e * r), M * (r_c - r) / I
            slips = {STRAIGHT_BEAM_FORMULA: straight + P / A if P else straight}
            slips |= {combined.slips.DIRECT_STRESS_OMITTED: bending} if P else {OUTER_SIGN_LOST: abs(bending)}
            stress = work.step(
                f"{face}_stress", f"σ_{face[0]}", bending + P / A if P else bending, Measure.STRESS, slips=slips
            )
            work.ask(stress, "Find the stress at the {{ face }} surface.", face=face, sign=Sign.TENSION)
            work.prefer(abs(stress) < quantity(250, "MPa"), "the bar must stay elastic")

    def figure(self) -> Figure:
        widths = (self.width, self.given_or("outer_width", self.width)) if self.has("width") else None
        load = self.force if self.load == "hook" else self.bending_moment
        return sections.curved_bar(self.inner_radius, self.depth, widths, load, is_hook=self.load == "hook")

    def printed_data(self) -> list[Data]:
        return [
            DataTable(
                "The integral of $dA/r$ over a section between the radii $r_i$ and $r_o$.",
                ("Section", "Integral"),
                INTEGRALS,
            )
        ]
