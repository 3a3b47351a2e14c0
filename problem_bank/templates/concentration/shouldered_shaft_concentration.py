"""The peak stress at a shaft's shoulder, or the load, power or fillet that a limit allows."""

from problem_bank import Data, Figure, Given, Measure, Option, Range, Slip, Template, Term, Working, pi
from problem_bank.subjects import concentration, shafts

LARGE_PART = Slip("nominal-on-large-diameter", "The larger diameter was used. $K$ goes with the smaller section.")
OTHER_MODULUS = Slip(
    "torsion-and-bending-moduli", "A round section resists with $πd^3/16$ in torsion, and $πd^3/32$ in bending."
)


class ShoulderedShaftConcentration(Template):
    id = "shouldered-shaft-concentration"
    title = "Stress concentration at the shoulder of a shaft"

    loading = Option("torsion", "bending")
    find = Option("stress", "load", "power", "radius")
    forbids = {"only a torque carries power": loading.is_("bending") & find.is_("power")}

    large_diameter = Given("D", si=Range(56, 72, 2, "mm"), us=Range(2.25, 2.875, 0.125, "in"))
    small_diameter = Given("d", si=Range(40, 48, 2, "mm"), us=Range(1.625, 1.875, 0.125, "in"))
    with find.is_("stress", "load", "power"):
        fillet_radius = Given("r", si=Range(3, 8, 0.5, "mm"), us=Range(0.125, 0.3125, 0.03125, "in"))
        fillet_radius.such_that(lambda p: 2 * p.fillet_radius <= p.large_diameter - p.small_diameter)
    with find.is_("load", "power", "radius"):
        allowable_stress = Given("σ_allow", si=Range(60, 130, 2, "MPa"), us=Range(9, 19, 0.25, "ksi"))
    with find.is_("stress", "radius"):
        moment = Given("M", si=Range(400, 1200, 20, "N*m"), us=Range(3.6, 10.6, 0.2, "kip*in"))
    speed = Given("N", Range(300, 1200, 50, "rpm"), when=find.is_("power"))

    statement = """
        The solid stepped shaft shown carries a {{ "torque" if loading == "torsion" else "bending moment" }}
        {% if find in ("stress", "radius") %} of {{ moment }} {% elif find == "power" %} at {{ speed }} {% endif %}.
        {% if find == "stress" %} It stays elastic. {% else %} The {{ "shear" if loading == "torsion" else "bending" }}
        stress may nowhere exceed {{ allowable_stress }}.{% endif %}"""

    @moment.such_that
    def needs_a_tabulated_fillet(self) -> bool:
        if self.find != "radius":
            return True
        factors = self.table.factors
        K = self.allowable_stress * self.modulus(self.small_diameter) / self.moment
        return factors[0.15] < K < max(factors.values())

    def modulus(self, diameter: Term) -> Term:
        return pi * diameter**3 / (16 if self.loading == "torsion" else 32)

    def solve(self, work: Working) -> None:
        d, (load, stress) = self.small_diameter, "Tτ" if self.loading == "torsion" else "Mσ"
        work.explain("The nominal stress is that in the smaller part: the moment over this section modulus.")
        slips = {LARGE_PART: self.modulus(self.large_diameter), OTHER_MODULUS: pi * d**3 / (32 if load == "T" else 16)}
        Z = work.step("section_modulus", "Z", self.modulus(d), Measure.FIRST_MOMENT, slips=slips)
        if self.find == "radius":
            work.explain("The limit over the nominal stress is the greatest factor that will do.")
            K = work.step("fillet_factor", "K", self.allowable_stress * Z / self.moment, "")
            work.ask(K, "Find the greatest allowable $K$.")
            r = work.step("fillet_radius", "r", self.table.ratio_for(work, K) * d, Measure.SMALLEST_SIZE)
            work.ask(r, "Find the smallest fillet radius.")
            work.prefer(2 * r <= self.large_diameter - d, "the fillet must fit the step")
            return
        K = self.table.factor(work, "fillet", "K", self.fillet_radius / d, of_radius=True)
        work.ask(K, "Find the concentration factor $K$.")
        if self.find == "stress":
            peak = concentration.peak_stress(work, "peak_stress", f"{stress}_max", K, self.moment / Z)
            work.ask(peak, "Find the peak {{ kind }} stress.", kind="shear" if load == "T" else "bending")
            return
        nominal = concentration.allowable_nominal(work, "nominal_stress", f"{stress}_nom", K, self.allowable_stress)
        M = work.step("allowable_moment", load, nominal * Z, shafts.TORQUE)
        work.ask(M, "Find the greatest allowable ${{ it }}$.", it=load)
        if self.find == "power":
            work.ask(shafts.power_from_torque(work, M, self.speed), "Find the greatest power that it can transmit.")

    @property
    def table(self) -> concentration.FactorTable:
        return concentration.fillet_factors("round", self.loading, self.large_diameter, self.small_diameter)

    def figure(self) -> Figure:
        shoulder = self.small_diameter, self.given_or("fillet_radius", "$r$")
        load = self.given_or("moment", "$T$" if self.loading == "torsion" else "$M$")
        return concentration.notched_bar(self.large_diameter, shoulder, None, self.loading, load, is_round=True)

    def printed_data(self) -> list[Data]:
        return [self.table.printed]
