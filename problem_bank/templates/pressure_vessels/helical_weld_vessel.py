"""The stresses on the helical seam of a closed cylinder, or the pressure that the seam allows."""

from problem_bank import Figure, Given, Limit, Measure, Option, Range, Sign, Term, Working, cos, quantity, sin
from problem_bank.subjects import stress, vessels


class HelicalWeldVessel(vessels.ThinVessel):
    id = "helical-weld-vessel"
    title = "Stresses on the helical weld of a cylinder"

    unknown = Option("stresses", "pressure")
    angle_from = Option("axis", "section")
    axial = Option("none", "tension", "compression", when=unknown.is_("stresses"))

    diameter = Given("d", si=Range(400, 1600, 50, "mm"), us=Range(16, 64, 2, "in"))
    wall_thickness = Given("t", si=Range(6, 18, 1, "mm"), us=Range(0.25, 0.75, 0.0625, "in"))
    weld_angle = Given("β", Range(20, 70, 5, "deg"), such_that=lambda p: p.weld_angle.number != 45)
    pressure = Given("p", si=Range(0.8, 3, 0.1, "MPa"), us=Range(120, 440, 10, "psi"), when=unknown.is_("stresses"))
    with axial.is_("tension", "compression"):
        axial_load = Given("P", si=Range(100, 600, 20, "kN"), us=Range(25, 135, 5, "kip"))
    with unknown.is_("pressure"):
        allowable_normal_stress = Given("σ_allow", si=Range(70, 130, 5, "MPa"), us=Range(10, 19, 0.5, "ksi"))
        allowable_shear_stress = Given("τ_allow", si=Range(20, 45, 1, "MPa"), us=Range(3, 6.5, 0.25, "ksi"))

    statement = """
        A cylindrical steel tank with closed ends has {{ sizes }}. It is wound from a strip, whose welded edge makes
        an angle of {{ weld_angle }} with {{ "the axis" if angle_from == "axis" else "a plane square to the axis" }}.
        {% if unknown == "stresses" %} The gauge pressure inside is {{ pressure }}.
            {% if axial != "none" %} The tank also carries an axial {{ axial }} of {{ axial_load }}, which is
            spread over the true area of the wall. {% endif %}
        {% else %} The weld may carry {{ allowable_normal_stress }} across it and {{ allowable_shear_stress }} in shear
            along it. {% endif %} {{ theory }}"""

    def solve(self, work: Working) -> None:
        t, beta, unit = self.wall_thickness, self.weld_angle, Measure.STRESS
        work.require(beta < quantity(90, "deg"), "the weld's angle must be less than 90°")
        r, other = self.inner_radius(work, t), quantity(90, "deg") - beta
        right, wrong = (other, beta) if self.angle_from == "axis" else (beta, other)
        work.explain("A plane is known by its normal. Find the angle from the axis to the normal of the weld.")
        theta = work.step("normal_angle", "θ", right, "deg", slips={stress.slips.PLANE_FOR_NORMAL: wrong})
        if self.unknown == "pressure":
            self._allowable_pressure(work, r, theta)
            return
        hoop = work.ask(vessels.hoop_stress(work, self.pressure, r, t))
        axial = vessels.axial_stress(work, self.pressure, r, t, hoop, is_whole=self.axial == "none")
        if self.axial != "none":
            axial = vessels.with_axial_load(work, axial, self.axial_load, r, t, pulls=self.axial == "tension")
        work.ask(axial)
        work.explain("With $x$ along the axis, the $x$ and $y$ faces carry no shear. Transform to the weld's plane.")
        across = work.step("weld_normal_stress", "σ_w", (axial + hoop) / 2 + (axial - hoop) / 2 * cos(2 * theta), unit)
        work.ask(across, "Find the normal stress across the weld.", sign=Sign.TENSION)
        along = work.step("weld_shear_stress", "τ_w", abs(hoop - axial) / 2 * sin(2 * theta), unit)
        work.ask(along, "Find the shear stress along the weld.", sign=Sign.MAGNITUDE)
        stress.show_circle(work, axial, hoop, None, plane=theta)

    def _allowable_pressure(self, work: Working, r: Term, theta: Term) -> None:
        t, sigma, tau = self.wall_thickness, self.allowable_normal_stress, self.allowable_shear_stress
        work.note("The stresses are $pr/(2t)$ along the axis and $pr/t$ around it, with no shear on those planes.")
        work.explain("Across the weld they give $pr(3 - cos 2θ)/(4t)$. Set that to its limit.")
        ask = "Find the pressure at which the normal stress on the weld reaches its limit."
        by_normal = work.step("normal_limit", "p_σ", 4 * t * sigma / (r * (3 - cos(2 * theta))), vessels.PRESSURE)
        work.ask(by_normal, ask)
        work.explain("Along the weld they give a shear stress of $pr sin 2θ/(4t)$.")
        ask = "Find the pressure at which the shear stress on the weld reaches its limit."
        by_shear = work.answer("shear_limit", "p_τ", 4 * t * tau / (r * sin(2 * theta)), vessels.PRESSURE, ask=ask)
        limits = [Limit("normal", by_normal), Limit("shear", by_shear)]
        work.explain("Neither limit may be passed.")
        work.governing("pressure", "p", limits, vessels.PRESSURE, ask="Find the greatest allowable pressure.")

    def figure(self) -> Figure:
        load = self.given_or("axial_load", None)
        push_or_pull = -load if load and self.axial == "compression" else load
        sizes = self.diameter, self.wall, self.given_or("pressure", "$p$"), self.measured
        return vessels.cylinder(*sizes, seam=(self.weld_angle, self.angle_from), axial_load=push_or_pull)
