"""The allowable load on a real column, by a design formula that is printed with the problem."""

from problem_bank import (
    Data,
    DataTable,
    Figure,
    Given,
    Measure,
    Number,
    OneOf,
    Option,
    Range,
    Slip,
    Term,
    Working,
    exp,
    ln,
    pi,
    root,
)
from problem_bank.subjects import columns

WRONG_BRANCH = Slip(
    "wrong-slenderness-branch", "The other formula applies. Compare the slenderness with its limit first."
)
FACTOR_TWICE = Slip(
    "column-factor-applied-twice", "The factor of safety was applied twice, to the stress and to the load."
)
_FORMULAS = {
    "aisc": ("The AISC formulas", "4.71$(E/σ_Y)^{1/2}$", "0.658$^{q}σ_Y$, where $q$ = $σ_Y/σ_e$", "0.877$σ_e$"),
    "johnson": ("Johnson's and Euler's formulas", "$π(2E/σ_Y)^{1/2}$", "$σ_Y(1 - λ^2/(2λ_c^2))$", "$σ_e$"),
}


class ColumnDesignFormulas(columns.Column):
    id = "column-design-formulas"
    title = "Allowable load on a column by a design formula"

    formula = Option("aisc", "johnson", "rankine")

    youngs_modulus = columns.Column.youngs_modulus.like("E", when=formula.is_("aisc", "johnson"))
    length = columns.length_given(50, 190)
    yield_stress = Given("σ_Y", si=Range(240, 360, 10, "MPa"), us=Range(34, 52, 2, "ksi"))
    rankine_divisor = Given("C", OneOf(7500), when=formula.is_("rankine"))
    factor_of_safety = Given("n", OneOf(1.67, 1.8, 2, 2.2, 2.5, 3))
    factor_of_safety.such_that(lambda p: (p.formula == "aisc") == (p.factor_of_safety < 1.7))

    statement = """
        A column {{ length }} long carries a central load. {{ description }} Take {{ yield_stress | equation }} and
        {{ (rankine_divisor if formula == "rankine" else youngs_modulus) | equation }}. Use the table for the mean
        stress at failure, and a factor of safety of {{ factor_of_safety }}."""

    def printed_data(self) -> list[Data]:
        caption, rows = "Rankine's formula, in which $λ$ = $KL/r$.", [("Any", "$σ_Y/(1 + λ^2/C)$")]
        if self.formula != "rankine":
            name, limit, intermediate, long = _FORMULAS[self.formula]
            caption = f"{name}, in which $λ$ = $KL/r$, $σ_e$ = $π^{{2}}E/λ^2$ and $λ_c$ = {limit}."
            rows = [("Intermediate: $λ$ up to $λ_c$", intermediate), ("Long: $λ$ over $λ_c$", long)]
        return [*super().printed_data(), DataTable(caption, ("Column", "Stress at failure"), rows)]

    def solve(self, work: Working) -> None:
        A, I, Le = self.area_on(work), self.least_second_moment(work), self.effective_length(work, self.length)
        ratio, n = columns.slenderness(work, Le, I, A), self.factor_of_safety
        if self.formula == "rankine":
            formula = self.yield_stress / (1 + ratio**2 / self.rankine_divisor)
            work.explain("Rankine's formula serves for any slenderness.")
        else:
            formula = self._by_branch(work, ratio)
        sigma = work.answer("failure_stress", "σ_cr", formula, Measure.STRESS, ask="Find the mean stress at failure.")
        work.explain("Multiply by the area, and divide by the factor of safety.")
        slips = {FACTOR_TWICE: sigma * A / n**2, columns.slips.FACTOR_REVERSED: sigma * A * n}
        work.answer(
            "allowable_load", "P_allow", sigma * A / n, Measure.FORCE, ask="Find the allowable load.", slips=slips
        )

    def _by_branch(self, work: Working, ratio: Term) -> Term:
        E, strength, is_aisc = self.youngs_modulus, self.yield_stress, self.formula == "aisc"
        work.explain("Find the slenderness that divides intermediate columns from long ones.")
        limit = work.step(
            "limiting_slenderness", "λ_c", 4.71 * root(E / strength) if is_aisc else pi * root(2 * E / strength), ""
        )
        work.apart(ratio, limit, "the slenderness and its limit")
        right, wrong = ("long", "intermediate")[:: 1 if ratio > limit else -1]
        work.explain("Compared with that limit, this column is {{ kind }}.", kind=right)
        kind = work.choice(
            "column_kind",
            right,
            ("intermediate", "long"),
            ask="Which kind of column is it?",
            slips={WRONG_BRANCH: wrong},
        )
        if not is_aisc:
            return pi**2 * E / ratio**2 if kind == "long" else strength * (1 - ratio**2 / (2 * limit**2))
        work.explain("The formula needs Euler's stress.")
        euler = work.step("euler_stress", "σ_e", pi**2 * E / ratio**2, Measure.STRESS)
        return 0.877 * euler if kind == "long" else strength * exp(strength / euler * ln(Number(0.658)))

    def figure(self) -> Figure:
        return self.beside_section(columns.column_figure(self.ends, self.length, "$P$"))
