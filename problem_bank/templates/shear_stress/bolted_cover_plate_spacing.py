"""The bolts that hold cover plates or a channel to a rolled beam: their spacing, or the stress in them."""

from problem_bank import Figure, Given, Measure, Number, Option, Range, Slip, Working, pi, quantity, side_by_side
from problem_bank.subjects import built_up

BARE = Slip("bare-beam-second-moment", "The second moment of the rolled beam alone was used. The cover adds to it.")


class BoltedCoverPlateSpacing(built_up.CoveredBeam):
    id = "bolted-cover-plate-spacing"
    title = "Bolts in a beam with cover plates"

    unknown = Option("spacing", "stress")

    shear_force = Given("V", si=Range(80, 220, 5, "kN"), us=Range(20, 55, 1, "kip"))
    bolt_diameter = Given("d_b", si=Range(14, 22, 2, "mm"), us=Range(0.625, 0.875, 0.125, "in"))
    spacing = Given("s", si=Range(75, 200, 25, "mm"), us=Range(3, 8, 0.5, "in"), when=unknown.is_("stress"))
    with unknown.is_("spacing"):
        allowable_shear_stress = Given("τ_allow", si=Range(70, 110, 5, "MPa"), us=Range(10, 16, 0.5, "ksi"))

    statement = """
        The steel beam {{ shape }} has {{ covering }}. Each cover is held by two rows of bolts, {{ bolt_diameter }} in
        diameter. The beam carries a vertical shear force of {{ shear_force }}.
        {% if unknown == "stress" %} In a row, the bolts are {{ spacing }} apart.
        {% else %} The mean shear stress in a bolt may not exceed {{ allowable_shear_stress }}. {% endif %}
        Use the tabulated properties, and neglect the holes."""

    def solve(self, work: Working) -> None:
        section, rows = self.properties(work), Number(2)
        web = self.shape.depth * self.shape.web_thickness
        work.prefer(self.shear_force / web < quantity(95, "MPa"), "the web must carry a working stress")
        I = work.ask(section.second_moment)
        Q = work.ask(built_up.joint_first_moment(work, section.cover_area, section.cover_level - section.centroid, {}))
        q = work.ask(built_up.shear_flow(work, self.shear_force, Q, self.shape.I_x if work.slipping(BARE) else I))
        work.explain("A bolt shears on one plane.")
        A = work.step("bolt_area", "A_b", pi * self.bolt_diameter**2 / 4, Measure.AREA)
        if self.unknown == "spacing":
            F = work.step("bolt_capacity", "F", self.allowable_shear_stress * A, Measure.FORCE)
            s = work.ask(
                built_up.fastener_spacing(work, q, F, rows), "Find the greatest spacing of the bolts in a row."
            )
            work.prefer(3 * self.bolt_diameter < s < quantity(400, "mm"), "the bolts must have a practical spacing")
        else:
            F, ask = built_up.fastener_force(work, q, self.spacing, rows), "Find the mean shear stress in a bolt."
            tau = work.answer("bolt_stress", "τ", F / A, Measure.STRESS, ask=ask, why="Spread that over its section.")
            work.prefer(tau < quantity(140, "MPa"), "the bolts must carry a working stress")

    def figure(self) -> Figure:
        side = built_up.fastened_side(self.given_or("spacing", "$s$"), faces=2 if self.cover == "two-plates" else 1)
        return side_by_side(self.section_view(bolted=True), side)
