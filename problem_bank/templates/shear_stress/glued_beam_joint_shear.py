"""A beam of glued planks: the shear stress in its joints, or the load that the glue allows."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Working, quantity, stacked
from problem_bank.subjects import beams, built_up, sections

WHOLE_LOAD = Slip("whole-load-as-shear-force", "Each support takes half of the load, so the shear force is half of it.")
FORCE, LOAD = ("kN", "lbf"), beams.StandardBeam.load


class GluedBeamJointShear(beams.StandardBeam):
    id = "glued-beam-joint-shear"
    title = "Shear in the joints of a glued beam"

    planks = Option(3, 4, 5)
    unknown = Option("stress", "load")

    width = Given("b", si=Range(80, 160, 10, "mm"), us=Range(3, 6, 0.5, "in"))
    plank_thickness = Given("t", si=Range(40, 60, 5, "mm"), us=Range(1.5, 2.5, 0.25, "in"))
    length = Given("L", si=Range(1, 2.4, 0.1, "m"), us=Range(3, 8, 0.5, "ft"))
    with unknown.is_("stress"):
        intensity = Given("w", si=Range(1, 4, 0.2, "kN/m"), us=Range(70, 270, 10, "lbf/ft"), when=LOAD.is_("uniform"))
        force = Given("P", si=Range(1.5, 5, 0.25, "kN"), us=Range(300, 1100, 50, "lbf"), when=LOAD.is_("point"))
    with unknown.is_("load"):
        glue_stress = Given("τ_allow", si=Range(0.2, 0.5, 0.05, "MPa"), us=Range(30, 75, 5, "psi"))

    statement = """
        A {{ beam_name }}, {{ length }} long, is glued up from {{ planks }} timber planks that lie flat on each other.
        Each is {{ width }} wide and {{ plank_thickness }} thick. It carries
        {% if unknown == "load" %} {{ unknown_load }}. The allowable shear stress in the glue is {{ glue_stress }}.
        {% else %} a load of {{ intensity if load == "uniform" else force }} {{ case.load_place }}. {% endif %}
        Neglect the weight of the beam."""

    def solve(self, work: Working) -> None:
        b, t, n, is_spread = self.width, self.plank_thickness, self.planks, self.load == "uniform"
        h = work.step("depth", "h", n * t, Measure.SIZE, why="The glue makes the planks bend as one beam.")
        I, above = work.ask(sections.second_moment(work, sections.rectangle(b, h))), n // 2
        work.explain("The worst joint is the nearest to the neutral axis. Take the planks above it.")
        slips = {built_up.slips.Q_AT_AXIS: b * h**2 / 8} if n % 2 else {sections.slips.LEVER_TO_FACE: b * h**2 / 4}
        Q = work.step("first_moment", "Q", b * (above * t) * (h - above * t) / 2, Measure.FIRST_MOMENT, slips=slips)
        share = 1 if self.supports == "cantilever" or work.slipping(WHOLE_LOAD) else 2
        at_support = "The shear force is greatest beside a support, where it equals the reaction."
        if self.unknown == "load":
            work.explain("Set $VQ/(Ib)$ to the limit of the glue.")
            V = work.step("shear_force", "V", self.glue_stress * I * b / Q, FORCE)
            formula, unit = (share * V / self.length, ("kN/m", "lbf/ft")) if is_spread else (share * V, FORCE)
            load = work.step("allowable_load", self.load_symbol, formula, unit, why=at_support)
            work.ask(load, "Find the greatest load that the glue allows.")
        else:
            load = self.intensity if is_spread else self.force
            whole = load * self.length if is_spread else load
            V = work.step("shear_force", "V", whole / 2 if share == 2 else whole, FORCE, why=at_support)
            work.ask(V, "Find the greatest shear force.", sign=Sign.MAGNITUDE)
            tau = work.step("joint_stress", "τ", V * Q / (I * b), ("kPa", "psi"), why="The joint is the full width.")
            work.ask(tau, "Find the greatest shear stress in the glue.")
        work.explain(self.case.why_peak)
        M = work.step("max_abs_moment", "M", self.moment_of(load, self.length), beams.SECTION_MOMENT)
        sigma = work.step("max_bending_stress", "σ", M * h / (2 * I), Measure.SMALL_STRESS)
        work.ask(sigma, "Find the greatest bending stress in the timber under that load.", sign=Sign.MAGNITUDE)
        work.prefer(sigma < quantity(16, "MPa"), "the timber must carry a working stress")

    def figure(self) -> Figure:
        beam = self.loaded(self.length, self.given_or("intensity", None) or self.given_or("force", None))
        return stacked(beams.beam_figure(beam), built_up.planks(self.width, self.plank_thickness, self.planks))
