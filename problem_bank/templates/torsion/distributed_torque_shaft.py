"""A shaft under a torque that is spread along it, evenly or falling to nothing."""

from problem_bank import Figure, Given, Material, Option, Range, Sign, Slip, Term, Working
from problem_bank.subjects import shafts

AT_END = Slip("spread-torque-at-end", "The spread torque was put at the end. The torque inside falls along the shaft.")
NOT_HALVED = Slip("tapering-torque-not-halved", "The torque falls to nothing, so its total is half of $tL$.")


class DistributedTorqueShaft(shafts.Shaft):
    id = "distributed-torque-shaft"
    title = "A shaft under a distributed torque"

    spread = Option("uniform", "tapering")
    far_end = Option("free", "loaded", "fixed")

    material = Material("steel", "aluminium", "brass")
    shear_modulus = material.given("shear_modulus", "G", when=far_end.is_("free", "loaded"))
    diameter = Given("d", si=Range(40, 70, 2, "mm"), us=Range(1.5, 2.75, 0.125, "in"))
    length = Given("L", si=Range(1, 2.5, 0.1, "m"), us=Range(40, 100, 4, "in"))
    intensity = Given("t", si=Range(400, 1600, 50, "N*m/m"), us=Range(90, 360, 10, "lbf*in/in"))
    end_torque = Given("T_B", si=Range(200, 800, 50, "N*m"), us=Range(2, 7, 0.5, "kip*in"), when=far_end.is_("loaded"))

    statement = """
        A solid {{ material }} shaft $AB$, {{ length }} long and {{ diameter }} in diameter, is fixed at
        {{ "both ends" if far_end == "fixed" else "$A$" }}. A torque is spread along it
        {% if spread == "uniform" %} evenly, at {{ intensity }}.
        {% else %}, falling linearly from {{ intensity }} at $A$ to nothing at $B$. {% endif %}
        {% if far_end == "loaded" %} A torque of {{ end_torque }} acts at $B$ in the same sense. {% endif %}
        {% if far_end != "fixed" %} Take {{ shear_modulus | equation }}. {% endif %}"""

    def solve(self, work: Working) -> None:
        t, L, tapers = self.intensity, self.length, self.spread == "tapering"
        work.explain("The whole of the spread torque is the area under its graph.")
        slips = {NOT_HALVED: t * L} if tapers else {}
        whole = work.step("spread_torque", "T_s", t * L / 2 if tapers else t * L, shafts.TORQUE, slips=slips)
        law = "$T_s(1 - x/L)^2$" if tapers else "$T_s(1 - x/L)$"
        work.explain("With $B$ free, it leaves {{ law }} inside the shaft at $x$ from $A$. Find the mean.", law=law)
        mean: Term = work.step("mean_torque", "T_m", whole / (3 if tapers else 2), shafts.TORQUE, slips={AT_END: whole})
        at_wall: Term = whole + self.end_torque if self.far_end == "loaded" else whole
        if self.far_end == "fixed":
            work.explain("$B$ cannot turn, so its wall applies a torque that cancels this mean all along the shaft.")
            at_wall = whole - work.answer("reaction_b", "T_B", mean, shafts.TORQUE, ask="Find the torque at wall $B$.")
        work.explain("The wall at $A$ balances all the other torques. The torque inside is greatest there.")
        T = work.step("reaction_a", "T_A", at_wall, shafts.TORQUE)
        work.ask(T, "Find the torque at wall $A$.", sign=Sign.MAGNITUDE)
        tau = work.ask(shafts.shear_stress(work, T, self.diameter, J := self.polar_moment(work)))
        shafts.prefer_working_stress(work, tau, self.material)
        if self.far_end != "fixed":
            work.explain("The twist is the integral of $T/(GJ)$ along the shaft: the mean torque times $L/(GJ)$.")
            mean = mean + self.end_torque if self.far_end == "loaded" else mean
            work.ask(shafts.working_twist(work, shafts.angle_of_twist(work, mean, L, self.shear_modulus, J)))

    def figure(self) -> Figure:
        tapers, is_held, end = self.spread == "tapering", self.far_end == "fixed", self.given_or("end_torque", None)
        return shafts.spread_torque(self.segment, self.intensity, tapers=tapers, is_held=is_held, end=end)
