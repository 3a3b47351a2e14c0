"""A weight that strikes a rod or a beam, and whose energy all becomes strain energy."""

from problem_bank import (
    Figure,
    Given,
    Measure,
    Number,
    OneOf,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    pi,
    root,
)
from problem_bank.subjects import bars

ONE_DROPPED = Slip(
    "impact-factor-without-leading-one", "The first 1 of the factor was dropped. The weight falls $h$ + $δ$."
)
AS_STATIC = Slip(
    "impact-taken-as-static", "That is the effect of the weight at rest. Multiply it by the impact factor."
)
CUSHION_IGNORED = Slip("cushion-ignored", "The spring was left out. Its shortening is part of the static deflection.")
HALF_LOST = Slip(
    "impact-energy-half-lost", "A factor of 2 was lost. The strain energy is ½ the peak force times its movement."
)


class FallingWeightImpact(Template):
    id = "falling-weight-impact"
    title = "Impact of a weight on a rod or a beam"

    member = Option("rod", "beam", "cantilever")
    release = Option("dropped", "sudden", "horizontal")
    cushion = Option("none", "spring")

    weight = Given("W", si=Range(300, 2500, 50, "N"), us=Range(60, 560, 10, "lbf"))
    drop = Given("h", si=Range(10, 90, 5, "mm"), us=Range(0.5, 3.5, 0.25, "in"), when=release.is_("dropped"))
    with release.is_("horizontal"):
        speed = Given("v", si=Range(0.4, 1.6, 0.1, "m/s"), us=Range(1.5, 5, 0.25, "ft/s"))
        gravity = Given("g", si=OneOf(9.81, unit="m/s^2"), us=OneOf(32.2, unit="ft/s^2"))
    length = Given("L", si=Range(1, 3, 0.1, "m"), us=Range(40, 120, 4, "in"))
    diameter = Given("d", si=Range(14, 30, 1, "mm"), us=Range(0.625, 1.25, 0.125, "in"), when=member.is_("rod"))
    with member.is_("beam", "cantilever"):
        width = Given("b", si=Range(40, 70, 5, "mm"), us=Range(1.5, 2.75, 0.25, "in"))
        depth = Given("d", si=Range(60, 100, 5, "mm"), us=Range(2.5, 4, 0.25, "in"))
    youngs_modulus = Given("E", si=Range(200, 210, 5, "GPa"), us=Range(29000, 30000, 500, "ksi"))
    with cushion.is_("spring"):
        spring_stiffness = Given("k", si=Range(200, 900, 50, "N/mm"), us=Range(1200, 5000, 200, "lbf/in"))

    statement = """
        {% if member == "rod" %} A rod {{ length }} long and {{ diameter }} in diameter is fixed at one end, and has a
            flange at the other. A collar that weighs {{ weight }}
        {% else %} A {{ "simply supported beam" if member == "beam" else member }} is {{ length }} long, {{ width }}
            wide, and {{ depth }} deep in the direction of the load. A block that weighs {{ weight }} {% endif %}
        {% if release == "dropped" %} falls {{ drop }} onto
        {% elif release == "sudden" %} is released from rest while just touching
        {% else %} slides horizontally at {{ speed }} into {% endif %}
        {% if cushion == "spring" %} a spring of stiffness {{ spring_stiffness }} on {% endif %}
        {{ {"rod": "the flange", "beam": "its middle", "cantilever": "its free end"}[member] }}.
        Take {{ youngs_modulus | equation }} {% if release == "horizontal" %} and {{ gravity | equation }} {% endif %}.
        All stays elastic, no energy is lost, and no other mass counts."""

    def solve(self, work: Working) -> None:
        own, stress = self._at_rest(work)
        static = own
        if self.cushion == "spring":
            work.explain("The spring carries the same force, so its shortening adds to the movement of the weight.")
            static = work.step(
                "static_movement",
                "δ_w",
                own + self.weight / self.spring_stiffness,
                Measure.SIZE,
                slips={CUSHION_IGNORED: own},
            )
        if self.release == "horizontal":
            work.explain("The kinetic energy $Wv^2/(2g)$ is stored, when the force is $nW$, as $n^{2}Wδ/2$.")
            formula = self.speed / root(self.gravity * static)
            slips = {HALF_LOST: formula / root(2)}
        elif self.release == "dropped":
            work.explain(
                "At the peak the force is $nW$, and the work $W(h + nδ)$ is stored as $n^{2}Wδ/2$. Solve for $n$."
            )
            formula = 1 + root(1 + 2 * self.drop / static)
            slips = {ONE_DROPPED: formula - 1, HALF_LOST: 1 + root(1 + self.drop / static)}
        else:
            work.explain("At the peak the force is $nW$, and the work $Wnδ$ is stored as $n^{2}Wδ/2$.")
            formula, slips = Number(2), {ONE_DROPPED: Number(1)}
        n = work.step("impact_factor", "n", formula, "", slips=slips)
        if self.release != "sudden":
            work.ask(n, "Find the impact factor, which is the peak force over the weight.")
        work.explain("Every static effect is multiplied by that factor.")
        delta = work.step("max_movement", "δ_max", n * static, Measure.SIZE, slips={AS_STATIC: static})
        work.ask(delta, "Find how far the weight moves after it makes contact.")
        sigma = work.step("max_stress", "σ_max", n * stress, Measure.STRESS, slips={AS_STATIC: stress})
        work.ask(sigma, "Find the greatest normal stress.", sign=Sign.MAGNITUDE)
        work.prefer(sigma.value < 3e8, "the member must stay elastic")

    def _at_rest(self, work: Working) -> tuple[Term, Term]:
        W, L, E = self.weight, self.length, self.youngs_modulus
        work.explain("First find the deflection and the stress that a steady force equal to the weight would cause.")
        if self.member == "rod":
            A = work.step("area", "A", pi * self.diameter**2 / 4, Measure.AREA)
            deflection, stress = W * L / (A * E), W / A
        else:
            I = work.step("second_moment", "I", self.width * self.depth**3 / 12, Measure.SECOND_MOMENT)
            M = work.step("static_moment", "M", W * L / 4 if self.member == "beam" else W * L, ("N*m", "lbf*in"))
            deflection, stress = W * L**3 / ((48 if self.member == "beam" else 3) * E * I), M * self.depth / (2 * I)
        return work.step("static_deflection", "δ_st", deflection, Measure.SIZE), work.step(
            "static_stress", "σ_st", stress, Measure.STRESS
        )

    def figure(self) -> Figure:
        drop, speed = self.given_or("drop", None), self.given_or("speed", None)
        return bars.struck_member(
            self.member, self.length, self.weight, drop=drop, speed=speed, cushioned=self.cushion == "spring"
        )
