"""The peak stress at a hole or a fillet in a flat bar, or the load that it allows."""

from problem_bank import Data, Figure, Given, Limit, Measure, Option, Range, Slip, Template, Term, Working
from problem_bank.subjects import concentration, connections

WIDE_PART = Slip("nominal-on-wide-part", "The wide part was used. At a fillet, $K$ goes with the smaller section.")


class PlateWithHoleOrFillet(Template):
    id = "plate-with-hole-or-fillet"
    title = "Stress concentration in a flat bar"

    notch = Option("both", "hole", "fillet")
    loading = Option("tension", "bending", when=notch.is_("fillet"))
    find = Option("stress", "load")

    width = Given("D", si=Range(75, 120, 5, "mm"), us=Range(3, 4.75, 0.25, "in"))
    thickness = Given("t", si=Range(8, 20, 2, "mm"), us=Range(0.375, 0.75, 0.125, "in"))
    with notch.is_("both", "hole"):
        hole_diameter = Given("d_h", si=Range(16, 36, 2, "mm"), us=Range(0.625, 1.5, 0.125, "in"))
    with notch.is_("both", "fillet"):
        narrow_width = Given("d", si=Range(50, 65, 5, "mm"), us=Range(2, 2.5, 0.25, "in"))
        fillet_radius = Given("r", si=Range(3, 9, 0.5, "mm"), us=Range(0.125, 0.375, 0.0625, "in"))
        fillet_radius.such_that(lambda p: 2 * p.fillet_radius <= p.width - p.narrow_width)
    with find.is_("stress"):
        with notch.is_("both", "hole") | loading.is_("tension"):
            load = Given("P", si=Range(20, 70, 2, "kN"), us=Range(4, 16, 0.5, "kip"))
        moment = Given("M", si=Range(200, 700, 20, "N*m"), us=Range(1.8, 6, 0.2, "kip*in"), when=loading.is_("bending"))
    allowable_stress = Given("σ_allow", si=Range(100, 180, 5, "MPa"), us=Range(15, 26, 1, "ksi"), when=find.is_("load"))

    statement = """
        The flat bar shown is {{ thickness }} thick. It carries
        {{ "a bending moment, in its own plane," if is_bent else "an axial pull" }}
        {% if find == "stress" %} of {{ applied }}, and stays elastic.
        {% else %} {{ applied }}. The stress may nowhere exceed {{ allowable_stress }}. {% endif %}"""

    @property
    def is_bent(self) -> bool:
        return self.notch == "fillet" and self.loading == "bending"

    @property
    def applied(self) -> Term | str:
        return self.given_or("moment", "$M$") if self.is_bent else self.given_or("load", "$P$")

    @property
    def tables(self) -> dict[str, concentration.FactorTable]:
        tables = {"hole": concentration.hole_factors()} if self.notch != "fillet" else {}
        if self.notch != "hole":
            loading = "bending" if self.is_bent else "tension"
            tables["fillet"] = concentration.fillet_factors("flat", loading, self.width, self.narrow_width)
        return tables

    def solve(self, work: Working) -> None:
        limits, (symbol, unit) = [], ("M", ("N*m", "kip*in")) if self.is_bent else ("P", ("kN", "kip"))
        for at, table in self.tables.items():
            ratio = self.hole_diameter / self.width if at == "hole" else self.fillet_radius / self.narrow_width
            K, section = table.factor(work, at, f"K_{at}", ratio, of_radius=at == "fillet"), self._section(work, at)
            if isinstance(self.applied, Term):
                peak = concentration.peak_stress(work, f"{at}_stress", f"σ_{at}", K, self.applied / section)
                work.ask(peak, "Find the peak stress at the {{ at }}.", at=at)
                continue
            nominal = concentration.allowable_nominal(work, f"{at}_nominal_stress", f"σ_{at}", K, self.allowable_stress)
            allowed = work.step(f"{at}_load", f"{symbol}_{at}", nominal * section, unit)
            work.ask(allowed, "Find the greatest {{ it }} that the {{ at }} allows.", it=self.applied, at=at)
            limits.append(Limit(at, allowed))
        if len(limits) == 2:
            connections.allowable_load(work, limits)

    def _section(self, work: Working, at: str) -> Term:
        D, t = self.width, self.thickness
        if at == "hole":
            return connections.net_area(work, D, self.hole_diameter, t)
        d = self.narrow_width
        work.explain("At a fillet, the nominal stress is that in the narrow part.")
        if self.is_bent:
            slips = {WIDE_PART: t * D**2 / 6}
            return work.step("section_modulus", "Z", t * d**2 / 6, Measure.FIRST_MOMENT, slips=slips)
        return work.step("narrow_area", "A", d * t, Measure.AREA, slips={WIDE_PART: D * t})

    def figure(self) -> Figure:
        shoulder = (self.narrow_width, self.fillet_radius) if self.notch != "hole" else None
        hole, loading = self.given_or("hole_diameter", None), "bending" if self.is_bent else "tension"
        return concentration.notched_bar(self.width, shoulder, hole, loading, self.applied)

    def printed_data(self) -> list[Data]:
        return [table.printed for table in self.tables.values()]
