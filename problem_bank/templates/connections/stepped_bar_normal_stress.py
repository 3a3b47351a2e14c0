"""The force and stress in each segment of a bar that is loaded at its joints, or the size that each needs."""

from problem_bank import (
    Figure,
    Given,
    Measure,
    OneOf,
    Option,
    Range,
    Several,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    largest,
    total,
)
from problem_bank.subjects import bars, connections

SENSES_IGNORED = Slip("axial-load-senses-ignored", "The loads were added whatever their sense. Opposed loads subtract.")
SEGMENTS = ("AB", "BC", "CD", "DE")


class SteppedBarNormalStress(Template):
    id = "stepped-bar-normal-stress"
    title = "Normal stress in a stepped bar"

    segments = Option(3, 2, 4)
    find = Option("stresses", "diameters")
    section = Option("round", "tube", "flat", "areas", when=find.is_("stresses"))
    _third, _fourth = segments.is_(3, 4), segments.is_(4)

    # A load is positive to the right, away from the wall.
    load_b = Given("P_B", si=Range(-120, 120, 5, "kN"), us=Range(-28, 28, 1, "kip"))
    load_c, load_d, load_e = load_b.like("P_C"), load_b.like("P_D", when=_third), load_b.like("P_E", when=_fourth)
    loads = Several(load_b, load_c, load_d, load_e)
    with section.is_("round", "tube"):
        diameter_ab = Given("d_AB", si=Range(30, 60, 2, "mm"), us=Range(1.25, 2.5, 0.125, "in"))
        diameter_bc, diameter_cd = diameter_ab.like("d_BC"), diameter_ab.like("d_CD", when=_third)
        diameter_de = diameter_ab.like("d_DE", when=_fourth)
    with section.is_("tube"):
        bore_ab = Given(
            "b_AB", si=OneOf(0, 16, 18, 20, 22, 24, unit="mm"), us=OneOf(0, 0.625, 0.75, 0.875, 1, unit="in")
        )
        bore_bc, bore_cd = bore_ab.like("b_BC"), bore_ab.like("b_CD", when=_third)
        bore_de = bore_ab.like("b_DE", when=_fourth)
    with section.is_("flat"):
        thickness = Given("t", si=Range(16, 30, 2, "mm"), us=Range(0.625, 1.25, 0.125, "in"))
        width_ab = Given("w_AB", si=Range(40, 100, 5, "mm"), us=Range(1.5, 4, 0.25, "in"))
        width_bc, width_cd = width_ab.like("w_BC"), width_ab.like("w_CD", when=_third)
        width_de = width_ab.like("w_DE", when=_fourth)
    with section.is_("areas"):
        area_ab = Given("A_AB", si=Range(600, 2400, 100, "mm^2"), us=Range(1, 4, 0.25, "in^2"))
        area_bc, area_cd = area_ab.like("A_BC"), area_ab.like("A_CD", when=_third)
        area_de = area_ab.like("A_DE", when=_fourth)
    diameters = Several(diameter_ab, diameter_bc, diameter_cd, diameter_de)
    widths, areas = Several(width_ab, width_bc, width_cd, width_de), Several(area_ab, area_bc, area_cd, area_de)
    bores = Several(bore_ab, bore_bc, bore_cd, bore_de)
    with find.is_("diameters"):
        allowable_stress = Given("σ_allow", si=Range(80, 180, 5, "MPa"), us=Range(12, 26, 1, "ksi"))

    statement = """
        A bar of {{ segments }} segments is fixed to a wall at $A$ and carries the axial loads shown.
        {% if find == "diameters" %}
            Each segment is to be solid and round, and its stress may not exceed {{ allowable_stress }} in tension or
            in compression.
        {% elif section == "flat" %} It is cut from plate {{ thickness }} thick, to the widths shown.
        {% else %} The figure gives the {{ "cross-sectional area" if section == "areas" else "size" }} of each segment.
        {% endif %} Ignore its weight and any concentration of stress. It does not buckle."""

    @property
    def sizes(self) -> list[Term]:
        return [*self.diameters, *self.widths, *self.areas]

    def solve(self, work: Working) -> None:
        work.prefer(all(abs(P.value) > 12e3 for P in self.loads), "every joint must carry a real load")
        work.explain("Cut each segment. With tension positive, its force balances the loads to the right of the cut.")
        forces = [self._force(work, n) for n in range(self.segments)]
        if self.find == "diameters":
            work.explain("Each area must be at least the size of the force over the allowable stress.")
            for bar, N in zip(SEGMENTS, forces, strict=False):
                A = work.step(f"least_area_{bar.lower()}", f"A_{bar}", abs(N) / self.allowable_stress, Measure.AREA)
                d = connections.least_diameter(work, f"diameter_{bar.lower()}", f"d_{bar}", A)
                work.ask(d, "Find the smallest diameter for ${{ bar }}$.", bar=bar)
            return
        areas, stresses = [self._area(work, n) for n in range(self.segments)], []
        work.explain("Each stress is the segment's own force over its own area.")
        for bar, N, area in zip(SEGMENTS, forces, areas, strict=False):
            stresses.append(work.step(f"stress_{bar.lower()}", f"σ_{bar}", N / area, Measure.STRESS))
            work.ask(stresses[-1], "Find the normal stress in ${{ bar }}$.", bar=bar, sign=Sign.TENSION)
        work.explain("Compare their sizes.")
        peak = work.step("max_stress", "σ_max", largest(*map(abs, stresses)), Measure.STRESS)
        work.ask(peak, "Find the greatest normal stress in the bar.", sign=Sign.MAGNITUDE, optional=True)
        connections.prefer_working_stress(work, peak)

    def _force(self, work: Working, n: int) -> Term:
        bar, beyond = SEGMENTS[n], self.loads[n:]
        slips = {bars.slips.LOAD_FOR_FORCE: beyond[0], SENSES_IGNORED: total(map(abs, beyond))}
        N = work.step(f"force_{bar.lower()}", f"N_{bar}", total(beyond), Measure.FORCE, slips=slips)
        work.prefer(
            n > 0 or min(P.value for P in beyond) < 0 < max(P.value for P in beyond), "some loads must be opposed"
        )
        work.prefer(abs(N.value) > 12e3, "every segment must carry a real force")
        return work.ask(N, "Find the axial force in ${{ bar }}$.", bar=bar, sign=Sign.TENSION, optional=n > 0)

    def _area(self, work: Working, n: int) -> Term:
        size, name, symbol = self.sizes[n], f"area_{SEGMENTS[n].lower()}", f"A_{SEGMENTS[n]}"
        if self.section == "flat":
            why = work.once("areas", "Each cross-section is a rectangle.")
            return work.step(name, symbol, size * self.thickness, Measure.AREA, why=why)
        if self.section == "areas":
            return size
        return connections.round_area(work, name, symbol, size, *self.bores[n : n + 1])

    def figure(self) -> Figure:
        drawn = [bars.Bar(None, abs(self.load_b) + abs(self.load_c), size="")] * self.segments
        for n, size in enumerate(self.sizes):
            words = {"areas": f"{size}", "flat": f"{size} wide"}.get(self.section, f"Ø {size}")
            bore = f"\nØ {self.bores[n]} bore" if self.bores and self.bores[n].value else ""
            drawn[n] = bars.Bar(None, size if self.section == "areas" else size**2, size=words + bore)
        return bars.stepped_bar(drawn, dict(zip("BCDE", self.loads, strict=False)))
