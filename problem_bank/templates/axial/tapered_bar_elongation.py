"""A bar that tapers evenly, as a cone or as a flat plate, and is pulled at its end."""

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
    ln,
    pi,
    root,
)
from problem_bank.subjects import bars

MEAN_SECTION = Slip(
    "mean-section-for-axial-taper", "The section half-way along was used. The thin end stretches far more."
)
CONE_FOR_PLATE = Slip("cone-formula-for-plate", "The result for a cone was used. A plate's integral gives a logarithm.")
LARGE_END = Slip(
    "axial-stress-at-large-end", "That is the stress at the large end. It is greatest where the area is least."
)


class TaperedBarElongation(Template):
    id = "tapered-bar-elongation"
    title = "Extension of a tapered bar"

    shape = Option("cone", "plate")
    profile = Option("tapered", "uniform-then-tapered")

    material = Material("steel", "aluminium", "brass")
    load = Given("P", si=Range(10, 60, 1, "kN"), us=Range(2, 14, 0.25, "kip"))
    length = Given("L", si=Range(0.6, 2, 0.1, "m"), us=Range(24, 80, 2, "in"))
    with profile.is_("uniform-then-tapered"):
        uniform_length = Given("L_0", si=Range(0.3, 1, 0.1, "m"), us=Range(12, 40, 2, "in"))
    with shape.is_("cone"):
        large_diameter = Given("D", si=Range(40, 70, 2, "mm"), us=Range(1.5, 2.75, 0.125, "in"))
        small_diameter = Given("d", si=Range(16, 28, 1, "mm"), us=Range(0.625, 1.125, 0.125, "in"))
    with shape.is_("plate"):
        large_width = Given("B", si=Range(110, 180, 5, "mm"), us=Range(4.5, 7, 0.25, "in"))
        small_width = Given("b", si=Range(25, 45, 5, "mm"), us=Range(1, 1.75, 0.25, "in"))
        thickness = Given("t", si=Range(8, 16, 2, "mm"), us=Range(0.375, 0.625, 0.125, "in"))
    youngs_modulus = material.given("youngs_modulus", "E")
    ends = Several(large_diameter, small_diameter, large_width, small_width)

    statement = """
        {% if shape == "cone" %} The diameter of a round {{ material }} bar
        {% else %} A flat {{ material }} bar is {{ thickness }} thick. Its width {% endif %}
        {% if profile != "tapered" %} is constant for {{ uniform_length }}, and then {% endif %}
        falls evenly from {{ ends[0] }} to {{ ends[1] }} over a length of {{ length }}. The bar is pulled by an axial
        force of {{ load }}. Take {{ youngs_modulus | equation }}."""

    def solve(self, work: Working) -> None:
        P, L, E, (large, small) = self.load, self.length, self.youngs_modulus, self.ends
        work.require(small < large, "the small end must be smaller than the large end")

        def area(size: Term) -> Term:
            return pi * size**2 / 4 if self.shape == "cone" else self.thickness * size

        work.explain("The force is the same at every section, so the stress is greatest at the small end.")
        sigma = work.step("max_stress", "σ_max", P / area(small), Measure.STRESS, slips={LARGE_END: P / area(large)})
        work.ask(sigma, "Find the greatest normal stress.")
        work.prefer(sigma < 0.6 * self.material.yield_stress, "the bar must stay well within its elastic range")
        slips = {MEAN_SECTION: P * L / (E * area((large + small) / 2))}
        if self.shape == "cone":
            work.explain(
                "At $x$ from the small end, the diameter is $d$ + $(D - d)x/L$. Integrate $P/(AE)$ along the taper."
            )
            formula = 4 * P * L / (pi * E * large * small)
        else:
            work.explain(
                "At $x$ from the small end, the width is $b$ + $(B - b)x/L$. Integrate $P/(AE)$ along the taper."
            )
            formula = P * L * ln(large / small) / (E * self.thickness * (large - small))
            slips[CONE_FOR_PLATE] = P * L / (E * area(root(large * small)))
        name, symbol = ("extension", "δ") if self.profile == "tapered" else ("taper_extension", "δ_t")
        delta = work.step(name, symbol, formula, Measure.SIZE, slips=slips)
        if self.profile != "tapered":
            work.explain("Add the extension of the uniform part.")
            delta = work.step("extension", "δ", delta + P * self.uniform_length / (E * area(large)), Measure.SIZE)
        work.ask(delta, "Find how much the whole bar lengthens.")

    def figure(self) -> Figure:
        return bars.tapered_bar(
            self.length, self.ends[0], self.ends[1], self.load, self.given_or("uniform_length", None)
        )
