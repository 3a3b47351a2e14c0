"""How a thin cylinder or sphere grows under a pressure, which may have to be found from a strain gauge."""

from problem_bank import Figure, Given, Material, Measure, Option, Range, Slip, Term, Working, pi
from problem_bank.subjects import stress, vessels

ONCE = Slip("hoop-strain-counted-once", "The hoop strain widens the vessel in two directions, so it counts twice.")


class VesselStrainAndVolumeChange(vessels.ThinVessel):
    id = "vessel-strain-and-volume-change"
    title = "Strains and change of volume of a thin vessel"

    shape = Option("cylinder", "sphere")
    gauge = Option("none", "hoop", "axial", when=shape.is_("cylinder"))

    material = Material("steel", "stainless steel")
    youngs_modulus, poisson_ratio = material.given("youngs_modulus", "E"), material.given("poisson_ratio", "ν")
    diameter = Given("d", si=Range(500, 1200, 50, "mm"), us=Range(20, 48, 2, "in"))
    wall_thickness = Given("t", si=Range(6, 16, 1, "mm"), us=Range(0.25, 0.625, 0.0625, "in"))
    length = Given("L", si=Range(2, 5, 0.25, "m"), us=Range(6, 16, 1, "ft"), when=shape.is_("cylinder"))
    with shape.is_("sphere") | gauge.is_("none"):
        pressure = Given("p", si=Range(1, 4, 0.1, "MPa"), us=Range(150, 580, 10, "psi"))
    reading = Given("ε", si=Range(60, 400, 5, "um/m"), us=Range(60, 400, 5, "uin/in"), when=gauge.is_("hoop", "axial"))

    statement = """
        A closed {{ material }} {{ shape }} has {{ sizes }}{% if shape == "cylinder" %}, and is {{ length }} long
        between flat ends that do not bulge {% endif %}.
        {% if shape == "sphere" or gauge == "none" %} It is brought to a gauge pressure of {{ pressure }}.
        {% else %} When it is put under pressure, a gauge in the {{ gauge }} direction reads {{ reading }}. {% endif %}
        Take {{ youngs_modulus | equation }} and {{ poisson_ratio | equation }}. {{ theory }}"""

    def solve(self, work: Working) -> None:
        E = self.youngs_modulus
        nu = self.poisson_ratio
        t = self.wall_thickness
        r = self.inner_radius(work, self.wall_thickness)
        p: Term = self.pressure if self.has("pressure") else vessels.gauged(work, self.gauge, self.reading, r, t, E, nu)
        if self.shape == "sphere":
            hoop = axial = vessels.sphere_stress(work, p, r, t)
            names, volume = {"hoop_strain": "ε_h", "meridian_strain": "ε_m"}, 4 * pi * r**3 / 3
        else:
            axial = vessels.axial_stress(work, p, r, t, hoop := vessels.hoop_stress(work, p, r, t))
            names, volume = {"hoop_strain": "ε_h", "axial_strain": "ε_a"}, pi * r**2 * self.length
        around, along = stress.strains_from_stresses(work, names, (hoop, axial), E, nu)
        work.explain("The diameter grows in proportion to the circumference.")
        work.answer(
            "diameter_change", "δ_d", 2 * r * around, Measure.SIZE, ask="Find the growth of the inside diameter."
        )
        if self.shape == "cylinder":
            work.answer("length_change", "δ_L", along * self.length, Measure.SIZE, ask="Find the growth in length.")
        work.explain("The volume grows by the sum of the strains in three directions, two of which are across it.")
        slips, ask = {ONCE: (around + along) * volume}, "Find the growth of the volume inside."
        work.answer("volume_change", "ΔV", (2 * around + along) * volume, ("cm^3", "in^3"), ask=ask, slips=slips)

    def figure(self) -> Figure:
        sizes = self.diameter, self.wall, self.given_or("pressure", "$p$"), self.measured
        if self.shape == "sphere":
            return vessels.sphere(*sizes)
        return vessels.cylinder(*sizes, length=self.length, gauge="" if self.gauge == "none" else self.gauge)
