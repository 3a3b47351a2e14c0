"""A thin ring that is heated until it slips over a wheel, and grips it on cooling."""

from problem_bank import Figure, Given, Material, Measure, Option, Range, Sign, Slip, Template, Working
from problem_bank.subjects import bars

RADIAL_MIXED = Slip(
    "radial-and-diametral-mixed", "Radius and diameter were mixed. Compare like with like to get the strain."
)
RISE_AS_FINAL = Slip("rise-for-final-temperature", "That is the rise. Add the starting temperature to it.")
WHEEL_STILL = Slip(
    "wheel-expansion-ignored", "The wheel is heated too, so the ring gains only by the difference in expansion."
)


class FreeExpansionAndShrinkFit(Template):
    id = "free-expansion-and-shrink-fit"
    title = "Ring shrunk onto a wheel"

    heated = Option("ring", "both")
    measured_on = Option("diameter", "radius")

    material = Material("steel", "bronze", "brass", "aluminium")
    bore = Given("d", si=Range(400, 1200, 20, "mm"), us=Range(16, 48, 1, "in"))
    interference = Given("i", si=Range(0.15, 1.2, 0.05, "mm"), us=Range(0.006, 0.048, 0.002, "in"))
    interference.such_that(lambda p: 5e-4 < (p.interference / p.bore).value * (1 + (p.measured_on == "radius")) < 12e-4)
    room_temperature = Given("T_0", si=Range(15, 25, 1, "delta_degC"), us=Range(60, 76, 2, "delta_degF"), signed=True)
    youngs_modulus = material.given("youngs_modulus", "E")
    expansion_coefficient = material.given("expansion", "α")
    with heated.is_("both"):
        wheel_material = Material("steel")
        wheel_expansion_coefficient = wheel_material.given("expansion", "α_w")

    statement = """
        At {{ room_temperature }}, a thin {{ material }} ring has an inside diameter of {{ bore }}. The
        {{ measured_on }} of a solid wheel is {{ interference }} greater than that of the hole.
        {% if heated == "ring" %} The ring alone is heated {% else %} Ring and wheel are heated together {% endif %}
        until the ring just slips on, and then all cools to {{ room_temperature }} again. For the ring, take
        {{ youngs_modulus | equation }} and {{ expansion_coefficient | equation }}.
        {% if heated == "both" %} For the {{ wheel_material }} wheel, take {{ wheel_expansion_coefficient | equation }}.
        {% endif %} The ring's grip is too weak to compress the wheel."""

    def solve(self, work: Working) -> None:
        i, d, alpha, T0 = self.interference, self.bore, self.expansion_coefficient, self.room_temperature
        work.explain("To fit, the ring's circumference must grow in the same proportion as its diameter or its radius.")
        formula, mixed = (i / d, 2 * i / d) if self.measured_on == "diameter" else (2 * i / d, i / d)
        strain = work.step("hoop_strain", "ε", formula, "", slips={RADIAL_MIXED: mixed})
        if self.heated == "ring":
            work.explain("Free expansion gives the strain $αΔT$.")
            rise = work.step("temperature_rise", "ΔT", strain / alpha, T0.unit)
        else:
            gain = alpha - self.wheel_expansion_coefficient * (1 + strain)
            work.require(gain > 0.1 * alpha, "the ring must expand clearly faster than the wheel")
            work.explain("The two diameters are equal when $d(1 + αΔT)$ = $d(1 + ε)(1 + α_{w}ΔT)$.")
            rise = work.step("temperature_rise", "ΔT", strain / gain, T0.unit, slips={WHEEL_STILL: strain / alpha})
        work.explain("Add the rise to the starting temperature.")
        T = work.step("fitting_temperature", "T", T0 + rise, T0.unit, slips={RISE_AS_FINAL: rise})
        work.ask(T, "Find the temperature at which the ring just slips on.", sign=Sign.AS_STATED)
        work.explain("When it is cold, the wheel holds the ring at that strain.")
        sigma = work.step("hoop_stress", "σ", self.youngs_modulus * strain, Measure.STRESS)
        work.ask(sigma, "Find the hoop stress in the ring after it has cooled.", sign=Sign.TENSION)
        work.prefer(sigma < 0.6 * self.material.yield_stress, "the ring must stay well within its elastic range")

    def figure(self) -> Figure:
        excess = f"{self.interference}" if self.measured_on == "diameter" else f"2 × {self.interference}"
        return bars.ring_beside_wheel(self.bore, f"{self.bore}\n+ {excess}")
