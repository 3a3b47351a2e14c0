"""The strain energy of a stepped bar, a stepped shaft or a beam, and from it the movement under the load."""

from problem_bank import (
    Figure,
    Given,
    Material,
    Measure,
    Option,
    Range,
    Several,
    Slip,
    Template,
    Term,
    Working,
    pi,
    total,
)
from problem_bank.subjects import bars, beams, shafts

HALF_OMITTED = Slip(
    "half-omitted-from-strain-energy", "The ½ was left out. The load grows from zero as the member deforms."
)
WORK_NOT_HALVED = Slip(
    "work-of-load-not-halved", "The load's work was not halved. It is ½ the load times its movement."
)
ENERGIES_ADDED = Slip(
    "energies-superposed", "Each load's energy was found alone. Energy goes as the square, so add the forces first."
)
ENERGY = ("N*m", "lbf*in")


class StrainEnergyOfMembers(Template):
    id = "strain-energy-of-members"
    title = "Strain energy of a bar, a shaft or a beam"

    member = Option("bar", "bar-with-two-loads", "shaft", "beam")

    material = Material("steel", "aluminium")
    length_1 = Given("L_1", si=Range(0.6, 1.6, 0.1, "m"), us=Range(24, 64, 2, "in"))
    length_2 = length_1.like("L_2")
    with member.is_("bar", "bar-with-two-loads", "shaft"):
        diameter_1 = Given("d_1", si=Range(32, 44, 2, "mm"), us=Range(1.25, 1.75, 0.125, "in"))
        diameter_2 = Given("d_2", si=Range(22, 30, 1, "mm"), us=Range(0.875, 1.125, 0.125, "in"))
    second_moment = Given("I", si=Range(8e6, 30e6, 1e6, "mm^4"), us=Range(20, 72, 2, "in^4"), when=member.is_("beam"))
    with member.is_("bar", "bar-with-two-loads", "beam"):
        load = Given("P", si=Range(12, 45, 1, "kN"), us=Range(3, 10, 0.25, "kip"))
        youngs_modulus = material.given("youngs_modulus", "E")
    joint_load = load.like("Q", when=member.is_("bar-with-two-loads"))
    with member.is_("shaft"):
        torque = Given("T", si=Range(60, 180, 5, "N*m"), us=Range(0.5, 1.6, 0.05, "kip*in"))
        shear_modulus = material.given("shear_modulus", "G")
    lengths, diameters = Several(length_1, length_2), Several(diameter_1, diameter_2)

    statement = """
        {% if member == "beam" %} A simply supported {{ material }} beam, with {{ second_moment | equation }}, carries
            a load of {{ load }}. Count only the energy of bending.
        {% else %} A solid round {{ material }} {{ "shaft" if member == "shaft" else "bar" }} is fixed at $A$. Its free
            end carries {% if member == "shaft" %} a torque of {{ torque }} {% else %} a pull of {{ load }} {% endif %}
            {% if joint_load is defined %}, and a further {{ joint_load }} acts at $B$ {% endif %}.
        {% endif %}
        Take {{ (shear_modulus if member == "shaft" else youngs_modulus) | equation }}. It stays elastic."""

    def solve(self, work: Working) -> None:
        energies = [self._energy(work, n) for n in (1, 2)]
        work.explain("Add the two.")
        U = work.answer("strain_energy", "U", total(energies), ENERGY, ask="Find the strain energy.")
        if self.member == "bar-with-two-loads":
            work.explain("By Castigliano's theorem the end moves by $∂U/∂P$, to which each part adds $2U/N$.")
            formula = 2 * energies[0] / (self.load + self.joint_load) + 2 * energies[1] / self.load
            work.answer("displacement", "δ", formula, Measure.SIZE, ask="Find how far the free end moves.")
            return
        work.explain("The energy equals the work of the load, which is half its final value times its own movement.")
        if self.member == "shaft":
            twist = work.step("twist", "φ", 2 * U / self.torque, "deg", slips={WORK_NOT_HALVED: U / self.torque})
            work.ask(twist, "Find the angle through which the free end turns.")
        else:
            delta = work.step(
                "displacement", "δ", 2 * U / self.load, Measure.SIZE, slips={WORK_NOT_HALVED: U / self.load}
            )
            work.ask(delta, "Find how far the loaded point moves.")

    def _energy(self, work: Working, n: int) -> Term:
        L, slips = self.lengths[n - 1], {}
        if self.member == "beam":
            why = "At $x$ from a support the moment is $Rx$. Integrate $M^2/(2EI)$ from each support to the load."
            R = work.step(
                f"reaction_{n}",
                f"R_{n}",
                self.load * self.lengths[2 - n] / total(self.lengths),
                Measure.FORCE,
                why=work.once("law", why),
            )
            formula = R**2 * L**3 / (6 * self.youngs_modulus * self.second_moment)
        elif self.member == "shaft":
            why = "A length of shaft stores $T^{2}L/(2GJ)$. Take each part in turn."
            J = work.step(
                f"polar_moment_{n}",
                f"J_{n}",
                pi * self.diameters[n - 1] ** 4 / 32,
                Measure.SECOND_MOMENT,
                why=work.once("law", why),
            )
            formula = self.torque**2 * L / (2 * self.shear_modulus * J)
        else:
            why = "A length of bar that carries the force $N$ stores $N^{2}L/(2AE)$. Take each part in turn."
            A = work.step(
                f"area_{n}", f"A_{n}", pi * self.diameters[n - 1] ** 2 / 4, Measure.AREA, why=work.once("law", why)
            )
            P, Q = self.load, self.given_or("joint_load", None) if n == 1 else None
            formula = (P + Q if Q else P) ** 2 * L / (2 * A * self.youngs_modulus)
            slips = {ENERGIES_ADDED: (P**2 + Q**2) * L / (2 * A * self.youngs_modulus)} if Q else {}
        return work.step(f"energy_{n}", f"U_{n}", formula, ENERGY, slips=slips | {HALF_OMITTED: 2 * formula})

    def figure(self) -> Figure:
        if self.member == "beam":
            a, L = self.length_1, self.length_1 + self.length_2
            return beams.beam_figure(
                beams.LoadedBeam(L, [beams.Pin(beams.LEFT_END), beams.Roller(L)], [beams.PointLoad(a, self.load)])
            )
        pieces = list(zip(self.lengths, self.diameters, strict=True))
        if self.member == "shaft":
            return shafts.shaft_figure(
                [shafts.Segment(L, d) for L, d in pieces], fixed="left", torques={"C": self.torque}
            )
        loads = {"B": self.given_or("joint_load", None), "C": self.load}
        return bars.stepped_bar([bars.Bar(L, d**2, size=f"Ø {d}") for L, d in pieces], loads)
