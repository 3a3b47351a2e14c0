"""One or two bars that are warmed until a gap closes, and then further."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Term, Unknown, Working, symbols, total
from problem_bank.subjects import bars

GAP_ADDED = Slip("gap-added", "The gap was added to the free expansion. It takes up some of it, so subtract it.")
_DEGREES = ("delta_degC", "delta_degF")


class HeatedBarsWithGap(bars.BarTemplate):
    id = "heated-bars-with-gap"
    title = "Heated bars that close a gap"

    arrangement = Option("two-bars", "one-bar")
    unknown = Option("stresses", "temperature")
    wall = Option("rigid", "elastic")
    sizes = Option("areas", "diameters")

    gap = Given("g", si=Range(0.1, 0.8, 0.05, "mm"), us=Range(0.004, 0.032, 0.002, "in"), signed=True)
    with unknown.is_("stresses"):
        temperature_change = Given("ΔT", si=Range(40, 120, 5, "delta_degC"), us=Range(70, 220, 5, "delta_degF"))
    stress = Given("σ", si=Range(40, 110, 5, "MPa"), us=Range(6, 16, 0.5, "ksi"), when=unknown.is_("temperature"))
    with wall.is_("elastic"):
        wall_stiffness = Given("k", si=Range(200, 900, 50, "kN/mm"), us=Range(1200, 5000, 200, "kip/in"))
    bar_1 = bars.BarGivens("AB", "$AB$", bars.SEGMENT, ("copper", *bars.LIGHT_METALS), heated=True)
    with arrangement.is_("two-bars"):
        bar_2 = bars.BarGivens("CD", "$CD$", bars.SEGMENT, ("steel", "stainless steel"), heated=True)

    statement = """
        {% if arrangement == "two-bars" %} Two bars are fixed to opposite walls, and their free ends are
            {{ gap }} apart.
        {% else %} A bar is fixed to a wall at $A$, and stops {{ gap }} short of a second wall. {% endif %}
        {% if wall == "rigid" %} The walls are rigid. {% else %} The left-hand wall is rigid, but the other gives way
            like a spring of stiffness {{ wall_stiffness | equation }}. {% endif %}
        The temperature then rises {% if unknown == "stresses" %} by {{ temperature_change }}
        {% else %} until the compressive stress in $AB$ is {{ stress }} {% endif %}. It does not affect the walls.
        {{ properties }}
        Nothing yields or buckles."""

    def solve(self, work: Working) -> None:
        g, k = self.gap, self.given_or("wall_stiffness", None)
        work.require(g >= 0, "the gap cannot be negative")
        N, rise = symbols("N ΔT")
        work.show(lambda: bars.bar_free_body([self.bar_1.drawn], {"A": Unknown("$N_AB$", -N), "B": "$N$"}))
        work.explain("Equilibrium. Once the gap has closed, one force $N$, tension positive, runs from wall to wall.")
        work.equation("N", *(bar.unknowns[0] for bar in self.members))
        work.explain("Compatibility. The total lengthening is the gap, plus any distance that a wall is pushed back.")
        work.equation("δ", total(bar.unknowns[1] for bar in self.members), g - N / k if k else g)
        members = bars.force_displacement(work, self.members, rise)
        work.explain("Until the gap closes there is no force, and the expansion is free.")
        rate = total(bar.expansion * bar.length for bar in members)
        ask = "Find the rise in temperature that just closes the gap."
        work.answer("closing_rise", "ΔT_0", g / rate, _DEGREES, ask=ask)
        f = [bar.flexibility(work) for bar in members]
        give = total([*f, 1 / k] if k else f)
        force: Term
        if self.unknown == "temperature":
            work.explain("The stress gives the force.")
            force = work.step("axial_force", "N", -self.stress * members[0].area, Measure.FORCE)
            work.explain("By compatibility, the free expansion must cover the gap and all that the force takes back.")
            slips = {GAP_ADDED: (-g - force * give) / rate, bars.slips.GAP_IGNORED: -force * give / rate}
            dT = work.step("temperature_rise", "ΔT", (g - force * give) / rate, _DEGREES, slips=slips)
            work.ask(dT, "Find the whole rise in temperature.")
            e = [bar.free_expansion(work, dT) for bar in members]
        else:
            e = [bar.free_expansion(work, self.temperature_change) for bar in members]
            force = self._force(work, total(e), give)
        first = members[0].stress(work, force) if self.unknown == "stresses" else -self.stress
        for bar in members[1:]:
            bar.stress(work, force, {bars.slips.STRESSES_EQUAL: first})
        work.explain("A bar's change of length is its free expansion, less what the force takes back.")
        for bar, flexibility, growth in zip(members, f, e, strict=True):
            delta = work.step(f"{bar.name}_extension", f"δ_{bar.sub}", growth + force * flexibility, Measure.SIZE)
            ask = "Find the change of length of {{ it }}, taking an increase as positive."
            is_plain = bar.name != "bar_1" or (len(members) == 1 and not k)
            work.ask(delta, ask, it=bar.called, sign=Sign.AS_STATED, optional=is_plain)

    def _force(self, work: Working, growth: Term, give: Term) -> Term:
        g = self.gap
        work.prefer(growth > g, "the gap must close")
        if growth > g:
            work.explain("That more than closes the gap. Put $δ$ = $Nf$ + $e$ into the condition of compatibility.")
        else:
            work.explain("That does not close the gap, so no force acts.")
        slips = {GAP_ADDED: -(growth + g) / give, bars.slips.GAP_IGNORED: -growth / give}
        force = work.step("axial_force", "N", (g - growth) / give if growth > g else 0, Measure.FORCE, slips=slips)
        return work.ask(force, "Find the axial force after the whole rise.", sign=Sign.TENSION)

    def figure(self) -> Figure:
        return bars.stepped_bar([bar.drawn for bar in self.members], walls="both", gap=self.gap, gap_after=1)
