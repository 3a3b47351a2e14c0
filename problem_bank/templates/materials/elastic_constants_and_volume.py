"""Two elastic constants give the other two, and the change in a block's volume."""

from problem_bank import Figure, Given, Material, Option, Range, Sign, Slip, Template, Term, Working
from problem_bank.subjects import materials

AXIAL_ONLY = Slip("volume-from-one-strain", "Only one strain was counted. The strains in all three directions add up.")
GROWS = Slip("volume-grows-under-pressure", "The sign is wrong. A pressure makes the volume smaller.")
VOLUME = ("mm^3", "in^3")


class ElasticConstantsAndVolume(Template):
    id = "elastic-constants-and-volume"
    title = "Elastic constants and change of volume"

    known = Option("poisson-ratio", "shear-modulus", "bulk-modulus")
    loading = Option("pull", "pressure")

    material = Material("steel", "aluminium", "brass")
    youngs_modulus = material.given("youngs_modulus", "E")
    poisson_ratio = material.given("poisson_ratio", "ν", when=known.is_("poisson-ratio"))
    shear_modulus = material.given("shear_modulus", "G", when=known.is_("shear-modulus"))
    shear_modulus.such_that(lambda p: 2.5 < (p.youngs_modulus / p.shear_modulus).value < 2.72)
    with known.is_("bulk-modulus"):
        bulk_modulus = Given("K", si=Range(64, 180, 2, "GPa"), us=Range(9400, 26000, 200, "ksi"))
    bulk_modulus.such_that(lambda p: 0.75 < (p.bulk_modulus / p.youngs_modulus).value < 1.1)
    length = Given("L", si=Range(150, 400, 25, "mm"), us=Range(6, 16, 1, "in"))
    width = Given("b", si=Range(50, 80, 5, "mm"), us=Range(2, 3.25, 0.25, "in"))
    depth = Given("h", si=Range(30, 45, 5, "mm"), us=Range(1.25, 1.75, 0.25, "in"))
    load = Given("P", si=Range(80, 200, 5, "kN"), us=Range(18, 45, 1, "kip"), when=loading.is_("pull"))
    pressure = Given("p", si=Range(40, 120, 5, "MPa"), us=Range(6, 18, 0.5, "ksi"), when=loading.is_("pressure"))

    statement = """
        A block of {{ material }} measures {{ length }} by {{ width }} by {{ depth }}. It has
        {{ youngs_modulus | equation }} and {{ "a bulk modulus" if known == "bulk-modulus" }}
        {{ second_constant | equation }}. It is
        {% if loading == "pull" %} pulled along its length by {{ load }} {% else %} under a pressure of {{ pressure }}
        on every face {% endif %}."""

    @property
    def second_constant(self) -> Term:
        return self.given_or("poisson_ratio", None) or self.given_or("shear_modulus", None) or self.bulk_modulus

    def solve(self, work: Working) -> None:
        E, nu, L = self.youngs_modulus, self.second_constant, self.length
        if self.known != "poisson-ratio":
            by_shear = self.known == "shear-modulus"
            work.explain("Solve $E$ = $2G(1 + ν)$ for $ν$." if by_shear else "Solve $E$ = $3K(1 - 2ν)$ for $ν$.")
            formula = E / (2 * nu) - 1 if by_shear else (1 - E / (3 * nu)) / 2
            nu = work.answer("poisson_ratio", "ν", formula, "", ask="Find Poisson's ratio.")
        work.require(0 < nu < 0.5, "Poisson's ratio must lie between 0 and 0.5")
        if self.known != "shear-modulus":
            work.ask(materials.shear_modulus(work, E, nu))
        K = self.given_or("bulk_modulus", None) or work.ask(materials.bulk_modulus(work, E, nu))
        V = work.step("volume", "V", L * self.width * self.depth, VOLUME, why="Find the original volume.")
        if self.loading == "pull":
            work.explain("The axial strain and the two lateral strains add up to $σ(1 - 2ν)/E$.")
            axial = self.load * V / (self.width * self.depth * E)
            formula, slips = axial * (1 - 2 * nu), {AXIAL_ONLY: axial}
        else:
            work.explain("The volume falls by the share $p/K$.")
            formula = -self.pressure * V / K
            slips = {AXIAL_ONLY: formula / 3, GROWS: -formula}
        change = work.step("volume_change", "ΔV", formula, VOLUME, slips=slips)
        work.ask(change, "Find the change in volume, taking an increase as positive.", sign=Sign.AS_STATED)

    def figure(self) -> Figure:
        load = self.given_or("load", None) or self.pressure
        return materials.block(self.length, self.width, self.depth, load, all_round=self.loading == "pressure")
