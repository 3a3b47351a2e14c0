"""The yield moment, the plastic moment and the residual stress of a section."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Template, Term, Working, largest
from problem_bank.subjects import beams, sections

CENTROID_AS_PLASTIC_AXIS = Slip(
    "centroid-as-plastic-axis", "The axis was left at the centroid. When all has yielded, it halves the area."
)
ELASTIC_FOR_PLASTIC_MODULUS = Slip(
    "elastic-for-plastic-modulus",
    "The elastic modulus was used. When all has yielded, the stress is uniform on each side.",
)
ONE_STRESS_BLOCK = Slip(
    "one-stress-block", "Only one side of the axis was counted. The tension and the compression both have a moment."
)


class PlasticMomentAndShapeFactor(Template):
    id = "plastic-moment-and-shape-factor"
    title = "Plastic moment and shape factor"

    section = Option("tee", "i-section", "rectangle")

    width = Given("b", si=Range(80, 200, 10, "mm"), us=Range(3, 8, 0.5, "in"))
    depth = Given("h", si=Range(140, 300, 10, "mm"), us=Range(6, 12, 0.5, "in"))
    with section.is_("tee", "i-section"):
        flange_thickness = Given("t_f", si=Range(12, 30, 2, "mm"), us=Range(0.5, 1.25, 0.125, "in"))
        web_thickness = Given("t_w", si=Range(10, 24, 2, "mm"), us=Range(0.375, 1, 0.125, "in"))
    yield_stress = Given("σ_Y", si=Range(230, 360, 5, "MPa"), us=Range(33, 52, 1, "ksi"))

    statement = """
        A beam with the section shown bends about its horizontal axis. Its steel is elastic and then perfectly plastic,
        and yields at {{ yield_stress | equation }} in both tension and compression."""

    @property
    def shape(self) -> sections.BuiltUp:
        if self.section == "rectangle":
            return sections.rectangle(self.width, self.depth)
        make = sections.tee if self.section == "tee" else sections.i_section
        return make(self.width, self.flange_thickness, self.web_thickness, depth=self.depth)

    def solve(self, work: Working) -> None:
        b, h, sigma, section = self.width, self.depth, self.yield_stress, sections.section_properties(work, self.shape)
        t_f, t_w = self.given_or("flange_thickness", h), self.given_or("web_thickness", b)
        work.explain("Yield starts at the face that is furthest from the neutral axis.")
        S = work.step(
            "elastic_modulus",
            "S",
            section.second_moment / largest(section.centroid, h - section.centroid),
            Measure.FIRST_MOMENT,
        )
        M_Y = work.step("yield_moment", "M_Y", sigma * S, beams.SECTION_MOMENT)
        work.ask(M_Y, "Find the moment at which it first yields.")
        y: Term = h / 2
        above = below = (
            b * h**2 / 8 if self.section == "rectangle" else b * t_f * (h - t_f) / 2 + t_w * (y - t_f) ** 2 / 2
        )
        if self.section == "tee":
            A, slips = sections.section_area(work, self.shape), {CENTROID_AS_PLASTIC_AXIS: h - section.centroid}
            work.explain("When all has yielded, tension balances compression, so the axis halves the area.")
            y = work.step(
                "plastic_axis_depth",
                "y_p",
                A / (2 * b) if 2 * b * t_f > A else h - A / (2 * t_w),
                Measure.SIZE,
                slips=slips,
            )
            work.ask(y, "Find the depth of the plastic neutral axis below the top.")
            above, below = b * t_f * (y - t_f / 2) + t_w * (y - t_f) ** 2 / 2, t_w * (h - y) ** 2 / 2
            if y < t_f:
                above, below = b * y**2 / 2, b * (t_f - y) ** 2 / 2 + t_w * (h - t_f) * ((h + t_f) / 2 - y)
        work.show(lambda: sections.plastic_stresses(self.shape, y, sigma))
        work.explain("The plastic modulus is the sum of the first moments of the areas on each side of that axis.")
        Q_top = work.step("first_moment_above", "Q_top", above, Measure.FIRST_MOMENT)
        whole = (
            work.step("first_moment_below", "Q_bot", below, Measure.FIRST_MOMENT) + Q_top
            if self.section == "tee"
            else 2 * Q_top
        )
        Z = work.step(
            "plastic_modulus",
            "Z_p",
            whole,
            Measure.FIRST_MOMENT,
            slips={ONE_STRESS_BLOCK: Q_top, ELASTIC_FOR_PLASTIC_MODULUS: S},
        )
        M_p = work.step("plastic_moment", "M_p", sigma * Z, beams.SECTION_MOMENT)
        work.ask(M_p, "Find the fully plastic moment.")
        work.explain("The shape factor is the ratio of the two moments.")
        work.answer(
            "shape_factor", "f", M_p / M_Y, "", ask="Find the shape factor.", optional=self.section == "rectangle"
        )
        work.explain("Taking $M_p$ off is elastic, and removes $M_p/S$ from the face that yielded first.")
        residual = work.step("residual_stress", "σ_r", abs(sigma * M_p / M_Y - sigma), Measure.STRESS)
        ask = "The plastic moment is taken off. Find the stress that is left at the face that yielded first."
        work.ask(residual, ask, sign=Sign.MAGNITUDE, optional=self.section != "rectangle")

    def figure(self) -> Figure:
        return sections.section_figure(self.shape)
