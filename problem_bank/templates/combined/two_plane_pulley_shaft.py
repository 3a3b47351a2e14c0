"""The diameter of a shaft whose two pulleys or gears bend it in different planes."""

from problem_bank import Figure, Given, Measure, Option, Range, Several, Slip, Template, Working, largest, root
from problem_bank.subjects import combined, shafts

ADDED = Slip("plane-moments-added", "The two moments act in planes at right angles. Combine them as vectors.")
SUMMED = Slip("belt-tensions-summed-for-torque", "The two sides of a belt turn the pulley in opposite senses.")


class TwoPlanePulleyShaft(Template):
    id = "two-plane-pulley-shaft"
    title = "A shaft that is bent in two planes"

    drive = Option("belts", "gears")

    length_ab = Given("a", si=Range(200, 400, 25, "mm"), us=Range(8, 16, 1, "in"))
    length_bc, length_cd = length_ab.like("b"), length_ab.like("c")
    diameter_b = Given("D_B", si=Range(200, 400, 25, "mm"), us=Range(8, 16, 1, "in"))
    diameter_c = diameter_b.like("D_C")
    force = Given("F_1", si=Range(2000, 5000, 100, "N"), us=Range(450, 1100, 25, "lbf"))
    slack_force = Given("F_2", si=Range(500, 1200, 50, "N"), us=Range(110, 270, 10, "lbf"), when=drive.is_("belts"))
    forces_on_b = Several(force, slack_force)
    allowable_shear_stress = Given("τ_allow", si=Range(40, 80, 5, "MPa"), us=Range(6, 12, 0.5, "ksi"))

    statement = """
        The solid shaft shown turns steadily in bearings at $A$ and $D$, which act as simple supports.
        {% if drive == "belts" %} The belt on pulley $B$ pulls downwards with {{ force }} and {{ slack_force }}. The
        belt on pulley $C$ is level, and its tensions are in the same ratio.
        {% else %} A tangential force of {{ force }} acts downwards on gear $B$, and a level one on gear $C$.
        {% endif %} The allowable shear stress is {{ allowable_shear_stress }}. Neglect the shear force and weights."""

    def solve(self, work: Working) -> None:
        a, b, c, F, unit = self.length_ab, self.length_bc, self.length_cd, self.force, shafts.TORQUE
        net, pull = (F - self.slack_force, F + self.slack_force) if self.drive == "belts" else (F, F)
        work.require(net > 0, "the slack side must pull less than the tight side")
        work.explain("Take moments about the axis at $B$. That torque acts between $B$ and $C$.")
        slips = {SUMMED: pull * self.diameter_b / 2} if self.drive == "belts" else {}
        T = work.answer("torque", "T", net * self.diameter_b / 2, unit, ask="Find the torque in $BC$.", slips=slips)
        work.explain("The whole force on each wheel bends the shaft.")
        down = work.step("load_b", "P_B", pull, Measure.SMALL_FORCE)
        work.explain("Wheel $C$ carries the same torque, so its forces are in inverse proportion to its size.")
        level = work.step("load_c", "P_C", down * self.diameter_b / self.diameter_c, Measure.SMALL_FORCE)
        L, moments = work.step("span", "L", a + b + c, Measure.SIZE), []
        for at, upright, flat in (("B", a * (b + c), a * c), ("C", a * c, c * (a + b))):
            work.explain("At ${{ at }}$, find the moment in each plane of the simple span, and their resultant.", at=at)
            M_v = work.step(f"vertical_moment_{at.lower()}", f"M_{at}v", down * upright / L, unit)
            M_h = work.step(f"level_moment_{at.lower()}", f"M_{at}h", level * flat / L, unit)
            moments.append(
                work.step(f"moment_{at.lower()}", f"M_{at}", root(M_v**2 + M_h**2), unit, slips={ADDED: M_v + M_h})
            )
        M = work.answer("bending_moment", "M", largest(*moments), unit, ask="Find the greatest bending moment.")
        d = shafts.diameter_for_stress(
            work, "diameter", "d", combined.equivalent_torque(work, M, T), self.allowable_shear_stress
        )
        work.ask(d, "Find the least diameter of the shaft.")

    def figure(self) -> Figure:
        forces = self.forces_on_b, ["$F_3$", "$F_4$"][: len(self.forces_on_b)]
        lengths = self.length_ab, self.length_bc, self.length_cd
        return combined.two_plane_shaft(lengths, (self.diameter_b, self.diameter_c), forces)
