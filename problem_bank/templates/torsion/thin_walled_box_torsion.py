"""The shear flow, stresses and twist of a thin rectangular tube."""

from problem_bank import Figure, Given, Material, Measure, Option, Range, Sign, Slip, Template, Working
from problem_bank.subjects import sections, shafts

OUTSIDE = Slip("outside-area-for-enclosed", "The outside sizes were used. $A_m$ lies within the middle of the wall.")
METAL = Slip("metal-area-for-enclosed", "The area of the metal was used. $A_m$ is all that its mid-line encloses.")
THICKEST = Slip("thickest-wall-critical", "The flow is the same all round, so the thinnest wall has the most stress.")


class ThinWalledBoxTorsion(Template):
    id = "thin-walled-box-torsion"
    title = "Torsion of a thin rectangular tube"

    walls = Option("equal", "unequal")
    unknown = Option("stress", "torque")

    material = Material("steel", "aluminium")
    shear_modulus = material.given("shear_modulus", "G")
    width = Given("b", si=Range(80, 160, 10, "mm"), us=Range(3, 6.5, 0.5, "in"))
    depth = Given("h", si=Range(50, 100, 5, "mm"), us=Range(2, 4, 0.25, "in"))
    wall_thickness = Given("t", si=Range(3, 5, 0.5, "mm"), us=Range(0.12, 0.2, 0.02, "in"))
    with walls.is_("unequal"):
        flange_thickness = Given("t_f", si=Range(6, 8, 1, "mm"), us=Range(0.24, 0.32, 0.04, "in"))
    length = Given("L", si=Range(1, 3, 0.25, "m"), us=Range(40, 120, 10, "in"))
    torque = Given("T", si=Range(1000, 5000, 100, "N*m"), us=Range(9, 44, 1, "kip*in"), when=unknown.is_("stress"))
    allowable_shear_stress = material.given("allowable_shear_stress", "τ_allow", when=unknown.is_("torque"))

    statement = """
        A thin {{ material }} tube, {{ length }} long, measures {{ width }} by {{ depth }} outside. Its
        {% if walls == "equal" %} walls are {{ wall_thickness }} thick. {% else %} sides are {{ wall_thickness }}
        thick, and its top and bottom {{ flange_thickness }}. {% endif %} It is twisted by a torque
        {% if unknown == "stress" %} of {{ torque }}. {% else %} that brings the greatest shear stress to
        {{ allowable_shear_stress }}. {% endif %} Take {{ shear_modulus | equation }}, and ignore the corners."""

    def solve(self, work: Working) -> None:
        t, t_f = self.wall_thickness, self.given_or("flange_thickness", self.wall_thickness)
        work.require(2 * t < self.width and 2 * t_f < self.depth, "the walls must leave a hollow")
        b, h, (thin, thick) = self.width - t, self.depth - t_f, sorted((t, t_f), key=lambda wall: wall.value)
        slips = {OUTSIDE: self.width * self.depth, METAL: 2 * (b * t_f + h * t)}
        work.explain("Take the area within the mid-line.")
        A = work.step("enclosed_area", "A_m", b * h, Measure.AREA, slips=slips)
        wall = thick if self.walls == "unequal" and work.slipping(THICKEST) else thin
        work.explain("The shear flow $τt$ is $T/(2A_m)$ all round, so the stress is greatest in the thinnest wall.")
        if self.unknown == "stress":
            T, ask = self.torque, "Find the greatest shear stress."
            tau = work.answer("max_shear_stress", "τ_max", T / (2 * A * wall), Measure.STRESS, ask=ask)
            shafts.prefer_working_stress(work, tau, self.material)
        else:
            T = work.step("torque", "T", 2 * A * wall * self.allowable_shear_stress, shafts.TORQUE)
            work.ask(T, "Find the torque.")
        work.explain("The torsion constant is $4A_m^2$ over the sum of each wall's length divided by its thickness.")
        K = work.step("torsion_constant", "K", 4 * A**2 / (2 * b / t_f + 2 * h / t), Measure.SECOND_MOMENT)
        angle = shafts.working_twist(work, shafts.angle_of_twist(work, T, self.length, self.shear_modulus, K))
        work.ask(angle, "Find the angle of twist between the ends.", sign=Sign.MAGNITUDE)

    def figure(self) -> Figure:
        t_f = self.given_or("flange_thickness", None)
        return sections.section_figure(
            sections.box_section(self.width, self.depth, self.wall_thickness, flange_thickness=t_f)
        )
