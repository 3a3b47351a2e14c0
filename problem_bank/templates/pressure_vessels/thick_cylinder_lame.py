"""The stresses through the wall of a thick cylinder, by Lamé's equations."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Template, Working
from problem_bank.subjects import vessels

THIN = Slip(
    "thin-wall-formula-for-thick", "That is the mean, $pr/t$. In a thick wall the hoop stress peaks at the bore."
)
PULLING = Slip("radial-stress-positive", "A pressure pushes on the wall, so the radial stress is compressive.")


class ThickCylinderLame(Template):
    id = "thick-cylinder-lame"
    title = "Stresses in a thick cylinder"

    pressed = Option("inside", "both", "outside")
    ends = Option("open", "closed")

    inner_diameter = Given("d_i", si=Range(100, 240, 10, "mm"), us=Range(4, 10, 0.5, "in"))
    outer_diameter = Given("d_o", si=Range(160, 480, 10, "mm"), us=Range(6.5, 20, 0.5, "in"))
    outer_diameter.such_that(lambda p: 1.5 * p.inner_diameter <= p.outer_diameter <= 2.2 * p.inner_diameter)
    radius = Given("r", si=Range(55, 230, 5, "mm"), us=Range(2.25, 9.5, 0.25, "in"))
    radius.such_that(lambda p: 1.08 * p.inner_diameter < 2 * p.radius < 0.92 * p.outer_diameter)
    with pressed.is_("inside", "both"):
        inner_pressure = Given("p_i", si=Range(40, 90, 2, "MPa"), us=Range(6, 13, 0.25, "ksi"))
    with pressed.is_("both", "outside"):
        outer_pressure = Given("p_o", si=Range(5, 25, 1, "MPa"), us=Range(0.75, 3.5, 0.25, "ksi"))

    statement = """
        A long steel cylinder with {{ ends }} ends has inside and outside diameters of {{ inner_diameter }} and
        {{ outer_diameter }}. It carries a pressure of
        {% if pressed != "outside" %} {{ inner_pressure }} inside {% endif %} {{ "and" if pressed == "both" }}
        {% if pressed != "inside" %} {{ outer_pressure }} outside {% endif %}.
        {% if ends == "closed" and pressed != "inside" %} The outside pressure acts on the ends too. {% endif %}"""

    def solve(self, work: Working) -> None:
        p_i, p_o, unit = self.given_or("inner_pressure", None), self.given_or("outer_pressure", None), Measure.STRESS
        work.require(self.inner_diameter <= 2 * self.radius <= self.outer_diameter, "the radius must lie in the wall")
        a = work.step("inner_radius", "a", self.inner_diameter / 2, Measure.SIZE, why="Work with the two radii.")
        b = work.step("outer_radius", "b", self.outer_diameter / 2, Measure.SIZE)
        A, B = vessels.lame_constants(work, a, b, p_i, p_o)
        mean = ((p_i * a if p_i else 0) - (p_o * b if p_o else 0)) / (b - a)
        for name, symbol, r, place in (("inner", "σ_{h,a}", a, "the bore"), ("outer", "σ_{h,b}", b, "the outside")):
            work.explain("Put the radius of {{ place }} into the equation for the hoop stress.", place=place)
            hoop = work.step(f"{name}_hoop_stress", symbol, A + B / r**2, unit, slips={THIN: mean})
            work.ask(hoop, "Find the hoop stress at {{ place }}.", place=place, sign=Sign.TENSION)
        r, why = self.radius, "The same two constants hold all through the wall."
        radial = work.step("radial_stress", "σ_r", A - B / r**2, unit, why=why, slips={PULLING: B / r**2 - A})
        work.ask(radial, "Find the radial stress at {{ r }} from the axis.", r=r, sign=Sign.TENSION)
        hoop = work.step("hoop_stress_within", "σ_h", A + B / r**2, unit, also=[2 * A - radial])
        work.ask(hoop, "Find the hoop stress at {{ r }} from the axis.", r=r, sign=Sign.TENSION)
        if self.ends == "closed":
            work.explain("The net force on an end, spread over the wall, comes to the constant $A$.")
            work.answer("axial_stress", "σ_a", A, unit, ask="Find the stress along the axis.", sign=Sign.TENSION)

    def figure(self) -> Figure:
        inside, outside = self.given_or("inner_pressure", None), self.given_or("outer_pressure", None)
        return vessels.thick_ring(self.inner_diameter, self.outer_diameter, inside, outside)
