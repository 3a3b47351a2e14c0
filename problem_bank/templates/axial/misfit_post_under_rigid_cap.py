"""Three posts under a rigid cap, of which the middle one was made a little too short or too long."""

from problem_bank import Figure, Given, Measure, Option, Range, Slip, Unknown, Working, total
from problem_bank.subjects import bars

WRONG_POST = Slip(
    "misfit-in-wrong-post", "The misfit was given to the wrong post. The shorter post takes less compression."
)


class MisfitPostUnderRigidCap(bars.BarTemplate):
    id = "misfit-post-under-rigid-cap"
    title = "Posts of unequal length under a rigid cap"

    middle_post = Option("short", "long")
    loading = Option("load", "forced-fit")
    sizes = Option("areas", "diameters")
    materials = Option("different", "same")

    length = Given("L", si=Range(400, 900, 50, "mm"), us=Range(16, 36, 2, "in"))
    misfit = Given("s", si=Range(0.1, 0.5, 0.02, "mm"), us=Range(0.004, 0.02, 0.001, "in"))
    load = Given("P", si=Range(250, 800, 10, "kN"), us=Range(56, 180, 2, "kip"), when=loading.is_("load"))
    middle = bars.BarGivens("m", "the middle post", bars.SEGMENT, own_length=False)
    outer = bars.BarGivens("o", "each outer post", bars.SEGMENT, bars.LIGHT_METALS, own_length=False)

    statement = """
        Three posts stand on a rigid floor. The outer two are alike, and {{ length }} long. The middle one was made
        {{ misfit }} too {{ middle_post }}.
        {% if loading == "load" %} A rigid cap is laid on them, and carries a central load of {{ load }}.
        {% else %} All are fixed to the floor, and are forced to one length and fixed to a rigid cap, which is then
            left unloaded. {% endif %}
        The figure gives the section of a single post. {{ properties }} Nothing yields or buckles."""

    def solve(self, work: Working) -> None:
        P, s, is_short = self.given_or("load", None), self.misfit, self.middle_post == "short"
        (Nm, _), (No, delta_o) = (post.unknowns for post in self.members)
        work.show(lambda: bars.plate_free_body("$N_m$", "$N_o$", Unknown("$P$", -P) if P else None))
        work.explain("Equilibrium of the cap, with tension positive.")
        work.equation("ΣF", Nm + 2 * No + P if P else Nm + 2 * No, 0)
        work.explain("Compatibility. Once all three posts meet the cap, they have the same length.")
        work.equation("δ_m", delta_o + s if is_short else delta_o - s)
        middle, outer = bars.force_displacement(work, self.members)
        fm, fo = middle.flexibility(work), outer.flexibility(work)
        if P:
            work.explain(
                "Until the cap touches all three, whatever is longer carries the whole load, and shortens by $s$."
            )
            longer = outer if is_short else middle
            one = longer.area * longer.modulus * s / self.length
            formula, slips = (2 * one, {bars.slips.ONE_OF_TWO: one}) if is_short else (one, {})
            closing = work.step("closing_load", "P_0", formula, Measure.FORCE, slips=slips)
            work.ask(closing, "Find the load at which the cap first touches all three posts.")
            work.require(closing < P, "the load must be enough to bring the cap onto all three posts")
        work.explain("Put $δ$ = $Nf$ into the condition of compatibility, and use equilibrium to remove $N_o$.")
        excess, pressed = s if is_short else -s, [-(P * fo)] if P else []
        slips = {
            WRONG_POST: total([-2 * excess, *pressed]) / (fo + 2 * fm),
            bars.slips.ONE_OF_TWO: total([excess, *pressed]) / (fo + fm),
        }
        if P:
            slips[bars.slips.GAP_IGNORED] = pressed[0] / (fo + 2 * fm)
        first = middle.force(
            work, total([2 * s if is_short else -(2 * s), *pressed]) / (fo + 2 * fm), slips, optional=True
        )
        work.explain("Equilibrium gives the other force.")
        rest = -(P + first) if P else -first
        second = outer.force(work, rest / 2, {bars.slips.ONE_OF_TWO: rest}, optional=True)
        middle.stress(work, first)
        outer.stress(work, second)

    def figure(self) -> Figure:
        misfit = self.misfit if self.middle_post == "short" else -self.misfit
        load = -self.load if self.loading == "load" else None
        return bars.parallel_bars(self.middle.caption, self.outer.caption, self.length, load=load, misfit=misfit)
