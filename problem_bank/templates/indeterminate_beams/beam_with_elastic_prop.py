"""A beam propped by a spring or a rod, which gives under its load."""

from functools import cached_property

from problem_bank import (
    Data,
    Figure,
    Given,
    Measure,
    Number,
    OneOf,
    Option,
    Range,
    Sign,
    Slip,
    Template,
    Term,
    Working,
    pi,
    quantity,
    symbols,
)
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Fixed, LineLoad, Load, LoadedBeam, Pin, PointLoad, Roller

PROP_TAKEN_AS_RIGID = Slip(
    "prop-taken-as-rigid", "The prop was taken as rigid. It gives under its force, so the beam does move there."
)
FLEXIBILITIES_SUBTRACTED = Slip(
    "flexibilities-subtracted",
    "The flexibilities were subtracted. The force both lifts the beam and deforms the prop, so they add.",
)
NO_FORCE = Number(0)


class BeamWithElasticProp(Template):
    id = "beam-with-elastic-prop"
    title = "Beam propped by a spring or a rod"

    supports = Option("cantilever", "simple")
    load = Option("uniform", "point")
    prop = Option("spring", "rod")
    fit = Option("exact", "gap", when=prop.is_("spring"))
    rod_temperature = Option("steady", "falls", when=prop.is_("rod"))
    forbids = {"a rod holds the tip of a cantilever": supports.is_("simple") & prop.is_("rod")}

    length = Given("L", si=Range(3, 6, 0.25, "m"), us=Range(10, 20, 1, "ft"))
    intensity = Given("w", si=Range(3, 14, 0.5, "kN/m"), us=Range(0.2, 1, 0.05, "kip/ft"), when=load.is_("uniform"))
    with load.is_("point"):
        point_load = Given("P", si=Range(10, 40, 1, "kN"), us=Range(2, 9, 0.5, "kip"))
        point_load_position = Given("a", si=Range(1, 4.5, 0.25, "m"), us=Range(3, 15, 1, "ft"))
        point_load_position.such_that(lambda p: 0.1 < abs((p.point_load_position / p.length).value - 0.5) < 0.3)
    youngs_modulus = Given("E", si=OneOf(200, 210, unit="GPa"), us=OneOf(29000, 30000, unit="ksi"))
    second_moment = Given("I", si=Range(10e6, 60e6, 2e6, "mm^4"), us=Range(25, 150, 5, "in^4"))
    spring_rate = Given("k", si=Range(400, 3000, 100, "kN/m"), us=Range(2, 17, 0.5, "kip/in"), when=prop.is_("spring"))
    gap = Given("g", si=Range(1, 4, 0.5, "mm"), us=Range(0.04, 0.16, 0.02, "in"), when=fit.is_("gap"))
    with prop.is_("rod"):
        rod_length = Given("h", si=Range(2.5, 6, 0.5, "m"), us=Range(8, 20, 1, "ft"))
        rod_diameter = Given("d", si=Range(8, 14, 1, "mm"), us=Range(0.3125, 0.5625, 0.0625, "in"))
    with rod_temperature.is_("falls"):
        cooling = Given("ΔT", si=Range(20, 60, 5, "delta_degC"), us=Range(40, 110, 10, "delta_degF"))
        expansion = Given("α", si=OneOf(12e-6, unit="1/delta_degC"), us=OneOf(6.5e-6, unit="1/delta_degF"))

    statement = """
        A steel {% if supports == "simple" %} simply supported beam {% else %} cantilever {% endif %} {{ length }} long
        has {{ youngs_modulus | equation }} and {{ second_moment | equation }}. At ${{ at }}$ it is propped by
        {% if prop == "spring" %} a spring of rate {{ spring_rate | equation }}, which before loading
        {% if fit == "gap" %} is {{ gap }} clear of it. {% else %} just touches it. {% endif %} {% else %} a rod of the
        same steel, {{ rod_length }} long and {{ rod_diameter }} in diameter, which before loading is just taut.
        {% endif %} The beam is then given {% if load == "uniform" %} a uniform load of {{ intensity }} along its whole
        length. {% else %} a force of {{ point_load }}, {{ point_load_position }} from $A$. {% endif %}
        {% if cooling is defined %} The rod, with {{ expansion | equation }}, is also cooled by {{ cooling }}.
        {% endif %} Neglect the weight of the beam."""

    @property
    def place(self) -> Term:
        return self.length / 2 if self.supports == "simple" else self.length

    @property
    def at(self) -> str:
        return self.propped().letter_at(self.place)

    def propped(self, force: Term = NO_FORCE, label: str | None = None) -> LoadedBeam:
        """The beam with the prop's force in place of the prop."""
        L = self.length
        load: Load = (
            LineLoad.uniform(LEFT_END, L, self.intensity)
            if self.load == "uniform"
            else PointLoad(self.point_load_position, self.point_load)
        )
        return LoadedBeam(
            L,
            [Pin(LEFT_END), Roller(L)] if self.supports == "simple" else [Fixed(LEFT_END)],
            [load, PointLoad(self.place, -force, label)],
        )

    @cached_property
    def released(self) -> beams.Released:
        beam = self.propped()
        return beams.Released(beams.Layout(beam), *(support.position for support in beam.supports))

    def state_equilibrium(self, work: Working) -> None:
        L, last = self.length, self.propped().stations[-1].letter
        F, near, far, wall = symbols(f"F R_A R_{last} M_A")
        W, arm = (self.intensity * L, L / 2) if self.load == "uniform" else (self.point_load, self.point_load_position)
        forces, moment = (near + far, -far * L) if self.supports == "simple" else (near, wall)
        work.explain("Equilibrium: the forces balance, and so do the moments about $A$.")
        work.equation("ΣF_y", forces + F - W, 0)
        work.equation("ΣM_A", W * arm - F * self.place + moment, 0)
        work.note("That is two equations for three unknowns, so take the force $F$ of the prop as the redundant.")

    def solve(self, work: Working) -> None:
        L = self.length
        E = self.youngs_modulus
        gap = self.given_or("gap", None)
        divisor = 48 if self.supports == "simple" else 3
        work.show(lambda: beams.free_body_figure(self.propped(Number(1), "$F$")))
        self.state_equilibrium(work)
        F, free, of_beam, of_prop = symbols(f"F δ_{self.at},0 f_b f_p")
        shrink = self.expansion * self.rod_length * self.cooling if self.has("cooling") else None
        work.explain(
            "Compatibility: the beam falls by $δ_{{ at }},0$ under its load, less what $F$ lifts it, and the prop "
            "must follow. Each gives in proportion to $F$, by its flexibility $f$.",
            at=self.at,
        )
        work.equation(
            f"δ_{self.at}",
            free - of_beam * F,
            gap + of_prop * F if gap else of_prop * F - shrink if shrink else of_prop * F,
        )
        EI = beams.rigidity_of(work, self)
        free = self.released.movement(work, "free_deflection", "deflection", self.place, EI, mark=",0")
        work.ask(free, "Find how far ${{ at }}$ would deflect without the prop.", at=self.at, sign=Sign.DOWNWARDS)
        work.require(not gap or free > gap, "the load must close the gap")
        unit, area = ("mm/kN", "in/kip"), pi * self.given_or("rod_diameter", L) ** 2 / 4
        of_beam = work.step("beam_flexibility", "f_b", L**3 / (divisor * EI), unit, why="Find the two flexibilities.")
        of_prop = work.step(
            "prop_flexibility",
            "f_p",
            1 / self.spring_rate if self.prop == "spring" else self.rod_length / (E * area),
            unit,
        )
        misfit = free - gap if gap else free + shrink if shrink else free
        slipped = {PROP_TAKEN_AS_RIGID: misfit / of_beam, FLEXIBILITIES_SUBTRACTED: misfit / (of_beam - of_prop)}
        work.explain("Solve the condition of compatibility for $F$.")
        F = work.step("prop_force", "F", misfit / (of_beam + of_prop), Measure.FORCE, slips=slipped)
        work.ask(F, "Find the force that the {{ prop }} puts on the beam.", prop=self.prop, sign=Sign.UPWARDS)
        work.explain("The beam moves with the end of the prop.")
        formula = gap + of_prop * F if gap else of_prop * F - shrink if shrink else of_prop * F
        delta = work.step("deflection", f"δ_{self.at}", formula, Measure.SIZE, also=[free - of_beam * F])
        work.ask(delta, "Find the deflection at ${{ at }}$.", at=self.at, sign=Sign.DOWNWARDS)
        work.prefer(self.prop == "spring" or F / area < quantity(240, "MPa"), "the rod must stay elastic")
        work.prefer(delta < L / 200, "the deflection must be small")
        work.show(lambda: beams.elastic_curve(self.propped(F), [(self.place, delta)]))

    def figure(self) -> Figure:
        label = self.spring_rate if self.prop == "spring" else self.rod_length
        return beams.elastic_prop(
            self.propped(), self.place, label, is_rod=self.prop == "rod", gap=self.given_or("gap", None)
        )

    def printed_data(self) -> list[Data]:
        own = "central force, middle" if self.supports == "simple" else "cantilever force"
        return [beams.deflection_table(self.released.effects(self.place), [own])]
