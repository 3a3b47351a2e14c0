"""The stresses in a cracked, elastic reinforced concrete beam, or the moment that it may carry."""

from problem_bank import (
    Figure,
    Given,
    Limit,
    Measure,
    OneOf,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Working,
    pi,
    quantity,
    root,
)
from problem_bank.subjects import sections

CONCRETE_IN_TENSION = Slip(
    "concrete-in-tension", "Concrete below the neutral axis was counted. It is cracked, and carries nothing."
)
STEEL_LEFT_AS_CONCRETE = Slip(
    "steel-left-as-concrete", "That is the stress in the transformed section. The steel carries $n$ times as much."
)


class ReinforcedConcreteBeam(Template):
    id = "reinforced-concrete-beam"
    title = "Reinforced concrete beam by the transformed section"

    find = Option("stresses", "moment")
    steel = Option("bars", "area")

    width = Given("b", si=Range(250, 400, 25, "mm"), us=Range(10, 16, 1, "in"))
    effective_depth = Given("d", si=Range(400, 650, 25, "mm"), us=Range(16, 26, 0.5, "in"))
    with steel.is_("bars"):
        bars = Given("N", OneOf(3, 4, 5))
        bar_diameter = Given("d_b", si=OneOf(20, 22, 25, 28, unit="mm"), us=OneOf(0.75, 0.875, 1, 1.125, unit="in"))
    with steel.is_("area"):
        steel_area = Given("A_s", si=Range(1000, 2800, 100, "mm^2"), us=Range(1.6, 4.4, 0.2, "in^2"))
    modular_ratio = Given("n", OneOf(7, 8, 9, 10, 12, 15))
    bending_moment = Given("M", si=Range(60, 200, 5, "kN*m"), us=Range(45, 150, 5, "kip*ft"), when=find.is_("stresses"))
    with find.is_("moment"):
        allowable_concrete_stress = Given("σ_c,allow", si=Range(7, 13, 0.5, "MPa"), us=Range(1, 1.8, 0.05, "ksi"))
        allowable_steel_stress = Given("σ_s,allow", si=Range(130, 200, 10, "MPa"), us=Range(18, 28, 2, "ksi"))

    statement = """
        A concrete beam {{ width }} wide has {% if steel == "bars" %} {{ bars }} steel bars, {{ bar_diameter }} in
        diameter, {% else %} {{ steel_area }} of steel {% endif %} at {{ effective_depth }} below its top. The modulus
        of the steel is {{ modular_ratio | equation }} times that of the concrete, which carries no tension.
        {% if find == "stresses" %} The beam has a sagging moment of {{ bending_moment }}. {% else %} Under a sagging
        moment, the stress may not exceed {{ allowable_concrete_stress }} in the concrete or
        {{ allowable_steel_stress }} in the steel. {% endif %}"""

    @property
    def drawn_steel(self) -> tuple[int, str]:
        return (
            (round(self.bars.value), f"{self.bars} bars of {self.bar_diameter}")
            if self.has("bars")
            else (4, self.steel_area.equation)
        )

    def solve(self, work: Working) -> None:
        b, d, n = self.width, self.effective_depth, self.modular_ratio
        area = self.bars * pi * self.bar_diameter**2 / 4 if self.steel == "bars" else self.steel_area
        work.explain("Replace the steel by $n$ times as much concrete.")
        A = work.step("transformed_area", "A_t", n * area, Measure.AREA)
        work.explain("The neutral axis, at a depth $x$, balances the first moments: $bx^2/2$ = $A_t(d - x)$.")
        slips = {CONCRETE_IN_TENSION: (b * d**2 / 2 + A * d) / (b * d + A)}
        x = work.step("neutral_axis_depth", "x", (root(A**2 + 2 * b * d * A) - A) / b, Measure.SIZE, slips=slips)
        work.ask(x, "Find the depth of the neutral axis below the top.")
        work.show(lambda: sections.reinforced_section(b, d, *self.drawn_steel, x))
        work.explain("Only the concrete above the axis and the transformed steel resist bending.")
        I = work.step("second_moment", "I", b * x**3 / 3 + A * (d - x) ** 2, Measure.SECOND_MOMENT)
        work.ask(I, "Find the second moment of area of the transformed section, in concrete.")
        if self.find == "stresses":
            M, lever = self.bending_moment, d - x / 3
            work.explain("The concrete is most stressed at the top.")
            concrete = work.step("concrete_stress", "σ_c", M * x / I, Measure.STRESS, also=[2 * M / (b * x * lever)])
            work.ask(concrete, "Find the greatest compressive stress in the concrete.", sign=Sign.MAGNITUDE)
            work.explain("The steel has $n$ times the stress of concrete at its level.")
            steel = work.step(
                "steel_stress",
                "σ_s",
                n * M * (d - x) / I,
                Measure.STRESS,
                slips={STEEL_LEFT_AS_CONCRETE: M * (d - x) / I},
                also=[M / (area * lever)],
            )
            work.ask(steel, "Find the stress in the steel.", sign=Sign.MAGNITUDE)
            work.prefer(
                concrete < quantity(15, "MPa") and steel < quantity(250, "MPa"), "both materials must stay elastic"
            )
            return
        work.explain("Set the stress at the top, $Mx/I$, to the concrete's limit.")
        concrete = work.step("moment_for_concrete", "M_c", self.allowable_concrete_stress * I / x, Measure.MOMENT)
        work.explain("Set $n$ times the stress at the level of the steel to the steel's limit.")
        transformed = self.allowable_steel_stress * I
        steel = work.step(
            "moment_for_steel",
            "M_s",
            transformed / (n * (d - x)),
            Measure.MOMENT,
            slips={STEEL_LEFT_AS_CONCRETE: transformed / (d - x)},
        )
        limits = [
            Limit(name, M, f"The {name} reaches its limit first.")
            for name, M in (("concrete", concrete), ("steel", steel))
        ]
        for limit in limits:
            work.ask(limit.allows, "Find the moment at which the {{ material }} reaches its limit.", material=limit.id)
        work.explain("Both limits must be met.")
        work.governing(
            "allowable_moment",
            "M",
            limits,
            Measure.MOMENT,
            ask="Find the greatest moment that the beam may carry.",
            which="Which material governs?",
        )

    def figure(self) -> Figure:
        return sections.reinforced_section(self.width, self.effective_depth, *self.drawn_steel)
