"""The principal stresses at a point within the depth of a cantilever, where bending and shear act together."""

from problem_bank import Figure, Given, Measure, Option, Range, Slip, Template, Working, stacked
from problem_bank.subjects import combined, sections, stress

AT_FACE = Slip("extreme-fibre-for-point", "That is the bending stress at the face. Use the point's own height, $y$.")
AT_AXIS = Slip("point-q-at-neutral-axis", "$Q$ was taken at the neutral axis. Take only the area above the point.")


class BeamPointPrincipalStresses(Template):
    id = "beam-point-principal-stresses"
    title = "Principal stresses at a point in a beam"

    section = Option("rectangle", "i")
    axial = Option("none", "present")

    width = Given("b", si=Range(60, 130, 10, "mm"), us=Range(2.5, 5, 0.5, "in"))
    depth = Given("h", si=Range(160, 260, 10, "mm"), us=Range(6.5, 10, 0.5, "in"))
    with section.is_("i"):
        flange_thickness = Given("t_f", si=Range(12, 20, 2, "mm"), us=Range(0.5, 0.75, 0.125, "in"))
        web_thickness = Given("t_w", si=Range(8, 12, 1, "mm"), us=Range(0.3, 0.5, 0.05, "in"))
    point_depth = Given("c", si=Range(30, 65, 5, "mm"), us=Range(1.25, 2.5, 0.25, "in"))
    distance = Given("a", si=Range(200, 500, 25, "mm"), us=Range(8, 20, 1, "in"))
    load = Given("P", si=Range(40, 120, 5, "kN"), us=Range(9, 27, 1, "kip"))
    with axial.is_("present"):
        axial_load = Given("F", si=Range(50, 200, 10, "kN"), us=Range(12, 44, 2, "kip"), signed=True)

    statement = """
        A steel cantilever of the section shown carries {{ load }} downwards at its tip
        {% if axial == "present" %}, and an axial load there of {{ axial_load }} (tension positive) {% endif %}.
        Point $A$ is {{ distance }} from the tip and {{ point_depth }} below the top. Take $x$ to the right."""

    @property
    def shape(self) -> sections.BuiltUp:
        if self.section == "rectangle":
            return sections.rectangle(self.width, self.depth)
        return sections.i_section(self.width, self.flange_thickness, self.web_thickness, depth=self.depth)

    def solve(self, work: Working) -> None:
        b, h, c, P, t = self.width, self.depth, self.point_depth, self.load, sections.web_widths(self.shape)[0]
        t_f, unit, I = self.given_or("flange_thickness", None), Measure.STRESS, sections.second_moment(work, self.shape)
        work.require((t_f or 0) <= c <= (h - t_f if t_f else h), "A must lie within the depth of the web")
        direct = self.axial_load / sections.section_area(work, self.shape) if self.axial == "present" else 0
        y = work.step("height_above_axis", "y", h / 2 - c, Measure.SIZE, why="Place $A$ above the neutral axis.")
        work.explain("The moment there, $Pa$, hogs the beam, and so stretches what lies above that axis.")
        slips = {AT_FACE: direct + P * self.distance * h / (2 * I)}
        sigma = work.step("normal_stress", "σ", direct + P * self.distance * y / I, unit, slips=slips)
        work.explain("Take the area above $A$ for $Q$. On the +$x$ face the shear acts downwards: $τ_xy$ = $-τ$.")
        flanges = (b - t) * t_f * (h - t_f) / 2 if t_f else 0
        slips = {AT_AXIS: flanges + t * h**2 / 8}
        Q = work.step("first_moment", "Q", flanges + t * c * (h - c) / 2, Measure.FIRST_MOMENT, slips=slips)
        size = work.step("shear_stress", "τ", P * Q / (I * t), unit)
        principal = combined.ask_stresses_at(work, stress.PlaneStress(sigma, None, size), "A")
        work.ask(stress.principal_angle(work, stress.PlaneStress(sigma, None, -size), principal))

    def figure(self) -> Figure:
        pull, share = self.given_or("axial_load", None), (self.point_depth / self.depth).value
        section = sections.section_figure(self.shape, point=sections.SectionPoint("$A$", self.point_depth))
        return stacked(combined.cantilever_with_point(self.distance, self.load, pull, share), section)
