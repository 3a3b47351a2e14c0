"""The shear centre of a thin channel, with or without lips, or of an H whose uprights differ."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Template, Working
from problem_bank.subjects import built_up

SIDE = Slip("shear-centre-on-wrong-side", "A channel's shear centre lies behind its web, away from the flanges.")
PEAK = Slip("peak-flow-over-flange", "The flow varies along the wall. Its force is the mean flow times the length.")
FAR = Slip("shear-centre-near-weaker-flange", "The shear centre lies nearer to the stiffer upright, which takes more.")


class ShearCentreOpenSection(Template):
    id = "shear-centre-open-section"
    title = "Shear centre of an open section"

    shape = Option("channel", "lipped-channel", "unequal-h")

    width = Given("b", si=Range(60, 130, 5, "mm"), us=Range(2.5, 5, 0.25, "in"))
    depth = Given("h", si=Range(140, 240, 10, "mm"), us=Range(5.5, 9.5, 0.5, "in"))
    lip = Given("a", si=Range(20, 40, 5, "mm"), us=Range(0.75, 1.5, 0.25, "in"), when=shape.is_("lipped-channel"))
    other_depth = Given("h_2", si=Range(70, 120, 5, "mm"), us=Range(3, 4.75, 0.25, "in"), when=shape.is_("unequal-h"))
    flange_thickness = Given("t_f", si=Range(3, 8, 1, "mm"), us=Range(0.12, 0.32, 0.04, "in"))
    web_thickness = flange_thickness.like("t_w", when=shape.is_("channel", "lipped-channel"))
    shear_force = Given("V", si=Range(5, 30, 1, "kN"), us=Range(1, 7, 0.25, "kip"))

    statement = """
        The thin-walled section shown is measured between the middles of its walls.
        {% if shape == "unequal-h" %} All are {{ flange_thickness }} thick.
        {% else %} The web is {{ web_thickness }} thick, and the other walls {{ flange_thickness }}. {% endif %}
        It is to carry a vertical shear force of {{ shear_force }} without twisting. Treat each wall as a line."""

    def solve(self, work: Working) -> None:
        b, h, t, V, a = self.width, self.depth, self.flange_thickness, self.shear_force, self.given_or("lip", None)
        if self.shape == "unequal-h":
            work.explain("The level wall lies on the neutral axis, so the uprights share $V$ as their second moments.")
            I = work.step("second_moment", "I", t * (h**3 + self.other_depth**3) / 12, Measure.SECOND_MOMENT)
            slips = {FAR: V * t * h**3 / (12 * I), PEAK: V * t * self.other_depth**3 / (8 * I)}
            F = work.step("flange_force", "F", V * t * self.other_depth**3 / (12 * I), Measure.FORCE, slips=slips)
            arm, slips = work.ask(F, "Find the shear force in the right-hand upright.") * b / V, {}
        else:
            work.require(not a or 2 * a < h, "the lips must not meet")
            I = work.ask(built_up.thin_second_moment(work, b, h, t, self.web_thickness, a))
            start = t * a * (h - a) / 2 if a else 0
            work.explain(
                "Along a flange $Q$ grows linearly towards the web. Its force is the mean of $VQ/I$ times $b$."
            )
            force, slips = V * b * (start + t * b * h / 4) / I, {PEAK: V * b * (start + t * b * h / 2) / I}
            F = work.step("flange_force", "F", force, Measure.FORCE, slips=slips)
            work.ask(F, "Find the shear force in a flange.")
            moment = F * h
            if a:
                work.explain("Integrate $VQ/I$ along a lip too. Its force turns the same way as those in the flanges.")
                moment += 2 * b * work.step("lip_force", "F_a", V * t * a**2 * (h / 4 - a / 3) / I, Measure.FORCE)
            arm, slips = -moment / V, {SIDE: moment / V}
        work.explain(
            "About the middle of the left-hand wall, $V$ must have the same moment as the forces in the walls."
        )
        e = work.step("shear_centre", "e", arm, Measure.SIZE, slips=slips)
        work.ask(
            e, "Find the position of the shear centre from the middle of the left-hand wall.", sign=Sign.RIGHTWARDS
        )

    def figure(self) -> Figure:
        lip, other = self.given_or("lip", None), self.given_or("other_depth", None)
        return built_up.thin_section("channel", self.width, self.depth, lip=lip, other=other)
