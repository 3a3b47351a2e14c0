"""Euler's formula for a column with ideal ends: its load, or the size or the length that a load allows."""

from problem_bank import Figure, Given, Measure, Option, Range, Slip, Term, Working, pi, root
from problem_bank.subjects import columns

YIELD_UNCHECKED = Slip(
    "euler-beyond-yield", "Euler's load was used above the yield stress. A stocky column yields first."
)


RATIO_NOT_SQUARED = Slip("slenderness-not-squared", "The slenderness was not squared. The stress is $π^{2}E/λ^2$.")
ABOUT_EDGE = Slip(
    "square-about-its-edge", "$a^4/3$ is the second moment about an edge. A column bends about its centroid."
)


class EulerColumnLoad(columns.Column):
    id = "euler-column-load"
    title = "Euler's load for a column"

    unknown = Option("load", "size", "length")
    section = Option(*columns.SECTIONS, when=unknown.is_("load", "length"))
    profile = Option("circle", "square", when=unknown.is_("size"))
    strength = Option("checked", "assumed", when=unknown.is_("load"))
    margin = Option("factor-of-safety", "none")

    youngs_modulus = Given("E", si=Range(190, 210, 5, "GPa"), us=Range(27500, 30000, 500, "ksi"))
    diameter = Given("d", si=Range(50, 110, 2, "mm"), us=Range(2, 4.5, 0.125, "in"), when=section.is_("circle"))
    length = columns.length_given(55, 180, when=unknown.is_("load", "size"))
    load = columns.load_given(when=unknown.is_("size", "length"))
    load.such_that(lambda p: p.load.value < 3e5 if p.unknown == "size" else 2e7 < (p.load / p.section_area).value < 7e7)
    yield_stress = Given("σ_Y", si=Range(240, 360, 10, "MPa"), us=Range(34, 52, 2, "ksi"), when=strength.is_("checked"))
    factor_of_safety = Given("n", Range(1.8, 3, 0.1), when=margin.is_("factor-of-safety"))

    statement = """
        A straight column {% if unknown != "length" %} {{ length }} long {% endif %} carries a central load
        {% if unknown != "load" %} of {{ load }} {% endif %}. {{ description }}
        {% if unknown == "size" %} Its section is to be a solid {{ profile }}. {% endif %}
        Take {{ youngs_modulus | equation }}
        {% if yield_stress is defined %} and a yield stress of {{ yield_stress }}. It fails by elastic buckling or by
            yielding, whichever comes first. {% else %}, and assume that it buckles elastically. {% endif %}
        {% if margin != "none" %} The factor of safety is to be {{ factor_of_safety }}. {% endif %}"""

    def solve(self, work: Working) -> None:
        stress = {"load": self._load, "size": self._size, "length": self._length}[self.unknown](work)
        work.prefer(self.has("yield_stress") or stress.value < 2.4e8, "the column must be slender enough to buckle")

    def _load(self, work: Working) -> Term:
        A, I, Le = self.area_on(work), self.least_second_moment(work), self.effective_length(work, self.length)
        ratio, E = columns.slenderness(work, Le, I, A), self.youngs_modulus
        failure: Term = work.ask(columns.euler_load(work, E, I, Le, self.factor), "Find Euler's critical load.")
        work.explain("Spread that load over the section.")
        also, slips = [pi**2 * E / ratio**2], {RATIO_NOT_SQUARED: pi**2 * E / ratio}
        sigma = work.step("critical_stress", "σ_cr", failure / A, Measure.STRESS, also=also, slips=slips)
        work.ask(sigma, "Find the stress under Euler's load.")
        if self.strength == "checked":
            work.apart(sigma, self.yield_stress, "the critical stress and the yield stress")
            work.explain("Euler's formula holds only if that is below the yield stress.")
            modes = {"buckles": "it buckles", "yields": "it yields"}
            mode = "buckles" if sigma < self.yield_stress else "yields"
            if (
                work.choice("failure_mode", mode, modes, ask="Which happens first?", slips={YIELD_UNCHECKED: "buckles"})
                == "yields"
            ):
                work.explain("It is not, so it yields.")
                failure = work.step("yield_load", "P_Y", self.yield_stress * A, Measure.FORCE)
            else:
                work.note("It is, so the column buckles first.")
        if self.margin != "none":
            columns.allowable_load(work, failure, self.factor_of_safety)
        return sigma

    def _size(self, work: Working) -> Term:
        P = columns.load_at_failure(work, self.load, self.given_or("factor_of_safety", None))
        Le = self.effective_length(work, self.length)
        I = work.ask(
            columns.needed_second_moment(work, P, self.youngs_modulus, Le, self.factor),
            "Find the least $I$ that will do.",
        )
        if self.profile == "circle":
            work.explain("For a circle, $I$ = $πd^4/64$.")
            d = work.step("diameter", "d", root(64 * I / pi, 4), Measure.SMALLEST_SIZE)
            work.ask(d, "Find the least diameter.")
            return 4 * P / (pi * d**2)
        work.explain("For a square, $I$ = $a^4/12$.")
        side = work.step("side", "a", root(12 * I, 4), Measure.SMALLEST_SIZE, slips={ABOUT_EDGE: root(3 * I, 4)})
        return P / work.ask(side, "Find the least side.") ** 2

    def _length(self, work: Working) -> Term:
        P, K = columns.load_at_failure(work, self.load, self.given_or("factor_of_safety", None)), self.factor
        A, I, E = self.area_on(work), self.least_second_moment(work), self.youngs_modulus
        work.explain("Solve Euler's formula for the effective length.")
        slips = {columns.slips.PI_NOT_SQUARED: root(pi * E * I / P)}
        Le = work.step("effective_length", "L_e", pi * root(E * I / P), Measure.SPAN, slips=slips)
        work.explain("That is $KL$, and here $K$ = {{ K }}.", K=K)
        slips = {columns.slips.ENDS_IGNORED: Le, columns.slips.K_NOT_SQUARED: Le / root(K)}
        work.answer("greatest_length", "L", Le / K, Measure.SPAN, ask="Find the greatest length.", slips=slips)
        columns.slenderness(work, Le, I, A)
        return P / A

    def figure(self) -> Figure:
        return self.beside_section(
            columns.column_figure(self.ends, self.given_or("length", "$L$"), self.given_or("load", "$P$"))
        )
