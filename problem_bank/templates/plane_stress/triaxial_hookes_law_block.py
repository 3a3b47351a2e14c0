"""Hooke's law in three dimensions, for a block that is loaded on every face or held between rigid walls."""

from problem_bank import (
    Figure,
    Given,
    Material,
    Measure,
    Option,
    Range,
    Several,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    total,
)
from problem_bank.subjects import stress

WALL_UNSTRESSED = Slip(
    "no-strain-as-no-stress", "A held face has no strain, but the wall must stress it to keep it so."
)


class TriaxialHookesLawBlock(Template):
    id = "triaxial-hookes-law-block"
    title = "Hooke's law for a block in three dimensions"

    held = Option("none", "y", "yz")
    loading = Option("stresses", "forces", "strains")
    temperature = Option("steady", "changed", when=loading.is_("stresses", "forces"))
    forbids = {"measured strains are set for a free block": loading.is_("strains") & held.is_("y", "yz")}
    free_y, free_z = held.is_("none"), held.is_("none", "y")

    material = Material("steel", "aluminium", "brass")
    youngs_modulus, poisson_ratio = material.given("youngs_modulus", "E"), material.given("poisson_ratio", "ν")
    length_x = Given("L_x", si=Range(80, 150, 10, "mm"), us=Range(3, 6, 0.5, "in"))
    length_y = Given("L_y", si=Range(40, 100, 5, "mm"), us=Range(1.5, 4, 0.25, "in"))
    length_z = length_y.like("L_z")
    with loading.is_("stresses"):
        stress_x = Given("σ_x", si=Range(-140, -40, 5, "MPa"), us=Range(-20, -6, 0.5, "ksi"), signed=True)
        stress_y, stress_z = stress.normal_given("σ_y", when=free_y), stress.normal_given("σ_z", when=free_z)
    with loading.is_("forces"):
        force_x = Given("P_x", si=Range(-600, -150, 10, "kN"), us=Range(-130, -30, 5, "kip"), signed=True)
        force_y = Given("P_y", si=Range(150, 600, 10, "kN"), us=Range(30, 130, 5, "kip"), signed=True, when=free_y)
        force_z = force_x.like("P_z", when=free_z)
    with loading.is_("strains"):
        strain_x, strain_y, strain_z = (stress.strain_given(f"ε_{axis}") for axis in "xyz")
    with temperature.is_("changed"):
        temperature_change = Given(
            "ΔT", si=Range(10, 40, 5, "delta_degC"), us=Range(20, 70, 5, "delta_degF"), signed=True
        )
        expansion = material.given("expansion", "α")
    loads = Several(stress_x, stress_y, stress_z, force_x, force_y, force_z, strain_x, strain_y, strain_z)

    statement = """
        A block of {{ material }} measures {{ length_x | equation }}, {{ length_y | equation }} and
        {{ length_z | equation }}. It stays elastic, with {{ youngs_modulus | equation }} and
        {{ poisson_ratio | equation }}.
        {% if held != "none" %} Smooth rigid walls keep its {{ "length along $y$" if held == "y" else
            "lengths along $y$ and $z$" }} from changing. {% endif %}
        It is loaded evenly over its faces. The {{ loading }} are {{ loads | map("equation") | join(", ") }}
        (tension positive).
        {% if temperature is defined and temperature == "changed" %} Its temperature also changes by
            {{ temperature_change | equation }}, and {{ expansion | equation }}. {% endif %}"""

    def solve(self, work: Working) -> None:
        E, nu, L = self.youngs_modulus, self.poisson_ratio, self.sizes
        work.require(nu < 0.5 or (nu <= 0.5 and self.loading != "strains"), "Poisson's ratio must be less than 0.5")
        known = self.loads_by_axis
        if self.loading == "strains":
            strains = known
            stress.triaxial_stresses(work, strains, E, nu)
        else:
            heat = self.expansion * self.temperature_change if self.has("expansion") else None
            for axis, load in known.items() if self.loading == "forces" else ():
                first, second = (L[other] for other in "xyz" if other != axis)
                why = work.once("faces", "Each force is spread over the face that it acts on.")
                known[axis] = work.step(f"stress_{axis}", f"σ_{axis}", load / (first * second), Measure.STRESS, why=why)
            stresses = known | (self._from_walls(work, known, heat) if self.held != "none" else {})
            is_elastic = max(map(abs, stresses.values())) < 0.7 * self.material.yield_stress
            work.prefer(is_elastic, "the block must stay elastic")
            strains = stress.triaxial_strains(work, stresses, "".join(known), E, nu, heat)
            for axis, strain in strains.items():
                why = work.once("lengths", "Each change of length is the strain times that length.")
                change = work.step(f"change_{axis}", f"δ_{axis}", strain * L[axis], Measure.SIZE, why=why)
                question = "Find the change of length along ${{ axis }}$, taking an increase as positive."
                work.ask(change, question, axis=axis, sign=Sign.AS_STATED)
        work.explain("The strains are small, so their sum is the change of volume for each unit of volume.")
        e = work.step("volumetric_strain", "e", total(strains.values()), stress.MICROSTRAIN)
        change = work.step("volume_change", "ΔV", e * L["x"] * L["y"] * L["z"], ("mm^3", "in^3"))
        work.ask(change, "Find the change of volume, taking an increase as positive.", sign=Sign.AS_STATED)

    @property
    def sizes(self) -> dict[str, Term]:
        return {"x": self.length_x, "y": self.length_y, "z": self.length_z}

    @property
    def loads_by_axis(self) -> dict[str, Term]:
        return dict(zip({"none": "xyz", "y": "xz", "yz": "x"}[self.held], self.loads, strict=True))

    def _from_walls(self, work: Working, known: dict[str, Term], heat: Term | None) -> dict[str, Term]:
        nu = self.poisson_ratio
        formula = nu * total(known.values()) - self.youngs_modulus * heat if heat else nu * total(known.values())
        if self.held == "y":
            work.explain("The walls keep $ε_y$ at zero. Put that into Hooke's law, and solve for $σ_y$.")
        else:
            work.explain("The walls keep $ε_y$ and $ε_z$ at zero, so $σ_z$ = $σ_y$. Solve Hooke's law for it.")
            formula = formula / (1 - nu)
        found = work.step("stress_y", "σ_y", formula, Measure.STRESS, slips={WALL_UNSTRESSED: 0 * formula})
        work.prefer(found < 0, "the walls must push on the block")
        work.ask(found, "Find the stress $σ_y$ that the walls cause.", sign=Sign.TENSION)
        return dict.fromkeys(self.held, found)

    def figure(self) -> Figure:
        return stress.block_views(self.sizes, {} if self.loading == "strains" else self.loads_by_axis, self.held)
