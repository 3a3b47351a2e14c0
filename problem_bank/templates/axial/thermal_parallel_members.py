"""Unlike metals joined side by side and warmed or cooled, with or without a load: a rod in a sleeve, or three bars."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Term, Working
from problem_bank.subjects import bars

FULLY_RESTRAINED = Slip(
    "each-member-fully-restrained",
    "Each member was given the stress $EαΔT$. The plates can move, so only the difference in expansion is resisted.",
)


class ThermalParallelMembers(bars.BarTemplate):
    id = "thermal-parallel-members"
    title = "Thermal stresses in members joined side by side"

    arrangement = Option("rod-and-sleeve", "three-bars")
    loading = Option("temperature", "load-and-temperature")
    sizes = Option("diameters", "areas")

    length = Given("L", si=Range(250, 700, 25, "mm"), us=Range(10, 28, 1, "in"))
    temperature_change = bars.temperature_given()
    # It is positive when it pulls.
    with loading.is_("load-and-temperature"):
        load = Given("P", si=Range(-125, 125, 10, "kN"), us=Range(-29, 29, 2, "kip"))
    load.such_that(lambda p: abs(p.load.value) > 3e4)
    with arrangement.is_("rod-and-sleeve"):
        rod = bars.BarGivens("r", "the rod", bars.ROD, own_length=False, heated=True)
        sleeve = bars.BarGivens("s", "the sleeve", bars.SLEEVE, bars.LIGHT_METALS, own_length=False, heated=True)
    with arrangement.is_("three-bars"):
        middle = bars.BarGivens(
            "m", "the middle bar", bars.ROD, ("copper", *bars.LIGHT_METALS), own_length=False, heated=True
        )
        outer = bars.BarGivens("o", "each outer bar", bars.ROD, own_length=False, heated=True)

    statement = """
        {% if arrangement == "three-bars" %} Three bars, of which the outer two are alike,
        {% else %} A rod and the sleeve around it {% endif %}
        are {{ length }} long, and are fixed to a rigid plate at each end. At first they are free of stress. Their
        temperature then {{ "rises" if temperature_change > 0 else "falls" }} by {{ temperature_change | size }}
        {% if loading != "temperature" %}, and central forces of {{ load | size }}
            {{ "pull the plates apart" if load > 0 else "push the plates together" }} {% endif %}.
        {{ properties }} Nothing yields or buckles."""

    def solve(self, work: Working) -> None:
        P, dT, count = self.given_or("load", None), self.temperature_change, 1 + (self.arrangement == "three-bars")
        (N1, delta1), (N2, delta2) = (member.unknowns for member in self.members)
        work.show(
            lambda: bars.plate_free_body(f"${N1.name}$", f"${N2.name}{'/2' * (count == 1)}$", "$P$" if P else None)
        )
        work.explain("Equilibrium of a plate, with tension positive.")
        work.equation("ΣF", N1 + count * N2 - P if P else N1 + count * N2, 0)
        work.equation("δ", delta1, delta2, why="Compatibility. The plates make the members change in length equally.")
        inner, outer = bars.force_displacement(work, self.members, dT)
        if "inner_diameter" in outer.data:
            work.require(inner.data["diameter"] <= outer.data["inner_diameter"], "the rod must fit inside the sleeve")
        f1, f2 = inner.flexibility(work), outer.flexibility(work)
        e1, e2 = inner.free_expansion(work, dT), outer.free_expansion(work, dT)

        def force(mismatch: Term) -> Term:
            return (P * f2 + count * mismatch if P else count * mismatch) / (count * f1 + f2)

        work.explain(
            "Put $δ$ = $Nf$ + $e$ into the condition of compatibility, and use equilibrium to remove one force."
        )
        by_load = force(0 * e1)
        slips = {bars.slips.THERMAL_TERM_REVERSED: force(e1 - e2), FULLY_RESTRAINED: by_load - e1 / f1}
        F1 = inner.force(work, force(e2 - e1), slips, optional=not P)
        rest = P - F1 if P else -F1
        slips = {FULLY_RESTRAINED: (by_load * f1 - e2) / f2}
        F2 = outer.force(work, rest / 2 if count == 2 else rest, slips, also=[(F1 * f1 + e1 - e2) / f2], optional=True)
        inner.stress(work, F1)
        outer.stress(work, F2)
        work.explain("Either member gives the change of length.")
        delta = work.step("length_change", "δ", F1 * f1 + e1, Measure.SIZE, also=[F2 * f2 + e2])
        work.ask(delta, "Find the change of length, taking an increase as positive.", sign=Sign.AS_STATED)

    def figure(self) -> Figure:
        (inner, outer), load = self.members, self.given_or("load", None)
        return bars.parallel_bars(
            inner.caption, outer.caption, self.length, is_tube=outer.name == "sleeve", load=load, on_floor=False
        )
