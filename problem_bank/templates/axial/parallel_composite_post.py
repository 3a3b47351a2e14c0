"""Two materials side by side under a rigid cap: a core in a tube, a filled pipe, or reinforced concrete."""

from problem_bank import (
    Figure,
    Given,
    Limit,
    Measure,
    OneOf,
    Option,
    Range,
    Sign,
    Slip,
    Term,
    Unknown,
    Working,
    pi,
    symbols,
)
from problem_bank.subjects import bars

BOTH_AT_LIMITS = Slip(
    "both-materials-at-their-limits",
    "Both materials were given their allowable stresses. They have one strain, so only one reaches its limit.",
)
MODULI_SWAPPED = Slip(
    "post-moduli-exchanged", "The moduli were exchanged. The stiffer material has the greater stress."
)
GROSS_CONCRETE = Slip("gross-concrete-area", "The steel was not taken off the area of the concrete.")
_CONCRETE = ("filled-pipe", "reinforced-rectangle", "reinforced-circle")


class ParallelCompositePost(bars.BarTemplate):
    id = "parallel-composite-post"
    title = "Post of two materials under a rigid cap"

    section = Option("core-and-tube", *_CONCRETE)
    unknown = Option("stresses", "allowable-load", "steel-area")
    sizes = Option("diameters", "areas", when=section.is_("core-and-tube"))
    forbids = {"only reinforcement is sized": unknown.is_("steel-area") & section.is_("core-and-tube", "filled-pipe")}
    _loaded, _limited = unknown.is_("stresses", "steel-area"), unknown.is_("allowable-load")

    load = Given("P", si=Range(150, 2000, 10, "kN"), us=Range(30, 450, 2, "kip"), when=_loaded)
    load.such_that(lambda p: p.load.value < 4e5 if p.section == "core-and-tube" else p.load.value > 6e5)
    length = Given("L", si=Range(0.3, 2.5, 0.05, "m"), us=Range(12, 100, 2, "in"))
    length.such_that(lambda p: p.length.value < 0.8 if p.section == "core-and-tube" else p.length.value > 1.2)
    with section.is_("core-and-tube"):
        core = bars.BarGivens("c", "the core", bars.SEGMENT, own_length=False, limited=_limited)
        tube = bars.BarGivens("t", "the tube", bars.TUBE, bars.LIGHT_METALS, own_length=False, limited=_limited)
    with section.is_("reinforced-rectangle"):
        width = Given("b", si=Range(250, 400, 25, "mm"), us=Range(10, 16, 1, "in"))
        depth = width.like("h")
    diameter = Given("D", si=Range(250, 450, 10, "mm"), us=Range(10, 18, 0.5, "in"), when=section.is_(*_CONCRETE[::2]))
    with section.is_("filled-pipe"):
        wall_thickness = Given("t", si=Range(6, 14, 1, "mm"), us=Range(0.25, 0.5, 0.125, "in"))
    with section.is_(*_CONCRETE[1:]) & unknown.is_("stresses", "allowable-load"):
        bar_count = Given("n", OneOf(4, 6, 8))
        bar_diameter = Given("d", si=OneOf(20, 25, 28, 32, unit="mm"), us=Range(0.75, 1.25, 0.125, "in"))
    steel_share = Given("s", Range(15, 35, 1, "percent"), when=unknown.is_("steel-area"))
    with section.is_(*_CONCRETE):
        concrete_modulus = Given("E_c", si=Range(20, 30, 1, "GPa"), us=Range(3000, 4400, 200, "ksi"))
        steel_modulus = Given("E_s", si=Range(200, 210, 5, "GPa"), us=Range(29000, 30000, 500, "ksi"))
        with _limited:
            concrete_allowable_stress = Given("σ_c,allow", si=Range(8, 18, 1, "MPa"), us=Range(1.2, 2.6, 0.1, "ksi"))
            steel_allowable_stress = Given("σ_s,allow", si=Range(90, 140, 5, "MPa"), us=Range(13, 20, 1, "ksi"))

    statement = """
        A short post, {{ length }} high,
        {% if section == "core-and-tube" %} is made of a solid core inside a tube. {{ properties }}
        {% else %}
            {% if section == "filled-pipe" %} is a steel pipe filled with concrete. The pipe's outside diameter is
                {{ diameter }}, and its wall is {{ wall_thickness }} thick.
            {% else %} is of concrete,
                {% if section == "reinforced-circle" %} {{ diameter }} in diameter
                {% else %} {{ width }} by {{ depth }} in section {% endif %}. It is reinforced symmetrically by
                {% if unknown == "steel-area" %} steel bars, which are to carry {{ steel_share }} of the load.
                {% else %} {{ bar_count }} steel bars, each {{ bar_diameter }} in diameter. {% endif %}
            {% endif %}
            Take {{ concrete_modulus | equation }} for the concrete and {{ steel_modulus | equation }} for the steel.
            {% if unknown == "allowable-load" %} Their stresses may not exceed {{ concrete_allowable_stress }} and
                {{ steel_allowable_stress }} respectively. {% endif %}
        {% endif %}
        A rigid cap bears on both materials and carries a central load
        {% if unknown == "allowable-load" %} $P$ {% else %} of {{ load }} {% endif %}."""

    def solve(self, work: Working) -> None:
        first, second = self.members or self._concrete_and_steel()
        (N1, delta1), (N2, delta2), [P] = first.unknowns, second.unknowns, symbols("P")
        work.show(
            lambda: bars.plate_free_body(f"${N1.name}$", f"${N2.name}/2$", Unknown("$P$", -self.length), pushed=True)
        )
        work.equation("ΣF_y", N1 + N2 - P, 0, why="Equilibrium of the cap. Both materials push up on it.")
        work.equation("δ", delta1, delta2, why="Compatibility. The cap is rigid, so both shorten equally.")
        first, second = bars.force_displacement(work, [first, second], shortening=True)
        if self.section != "core-and-tube":
            first, second = self._with_areas(work, first, second)
        elif self.sizes == "diameters":
            work.require(first.data["diameter"] <= second.data["inner_diameter"], "the core must fit inside the tube")
        (A1, E1), (A2, E2) = (first.area, first.modulus), (second.area, second.modulus)
        work.explain("With one strain in both, the rigidities $AE$ add, and each material's share is its own $AE$.")
        K = work.step("axial_rigidity", "K", A1 * E1 + A2 * E2, ("MN", "kip"))
        load = self._allowable_load(work, first, second, K) if self.unknown == "allowable-load" else self.load
        if self.unknown != "allowable-load":
            is_sized = self.unknown == "steel-area"
            slips = {
                bars.slips.SHARED_BY_AREA: load * A1 / (A1 + A2),
                MODULI_SWAPPED: load * A1 * E2 / (A1 * E2 + A2 * E1),
            }
            work.explain("Share the load. Equilibrium gives the second force.")
            F1 = first.force(
                work, load * A1 * E1 / K, {} if is_sized else slips, sign=Sign.MAGNITUDE, optional=is_sized
            )
            F2 = second.force(work, load - F1, also=[load * A2 * E2 / K], sign=Sign.MAGNITUDE, optional=True)
            first.stress(work, F1, sign=Sign.MAGNITUDE)
            second.stress(work, F2, sign=Sign.MAGNITUDE)
            work.prefer(bool(self.members) or (F1 / A1).value < 18e6, "the concrete must stay nearly elastic")
        work.explain("The post shortens like one bar of that rigidity.")
        ask = "Find how much the post shortens under that load."
        work.answer("shortening", "δ", load * self.length / K, Measure.SIZE, ask=ask)

    def _concrete_and_steel(self) -> list[bars.ElasticBar]:
        """Their areas are symbols until they are worked out."""
        return [
            bars.ElasticBar(name, name[0], f"the {name}", name, {"length": self.length, "youngs_modulus": E, "area": A})
            for name, E, A in zip(
                ("concrete", "steel"), (self.concrete_modulus, self.steel_modulus), symbols("A_c A_s"), strict=True
            )
        ]

    def _with_areas(self, work: Working, concrete: bars.ElasticBar, steel: bars.ElasticBar) -> list[bars.ElasticBar]:
        formula = self.width * self.depth if self.has("width") else pi * self.diameter**2 / 4
        A = work.step("gross_area", "A", formula, Measure.AREA, why="Find the whole area, and then each material's.")
        if self.unknown == "steel-area":
            s, Ec, Es = self.steel_share, self.concrete_modulus, self.steel_modulus
            work.explain("The steel's share is $s$ = $A_{s}E_s/(A_{s}E_s + A_{c}E_c)$, where $A_c$ = $A$ − $A_s$.")
            slips = {bars.slips.SHARED_BY_AREA: s * A, GROSS_CONCRETE: s * A * Ec / ((1 - s) * Es)}
            As = work.step("steel_area", "A_s", s * A * Ec / (s * Ec + (1 - s) * Es), Measure.AREA, slips=slips)
            work.ask(As, "Find the total area of steel that is needed.")
        elif self.section == "filled-pipe":
            D, t = self.diameter, self.wall_thickness
            work.require(2 * t < D, "the pipe's wall must be thinner than its radius")
            As = work.step("steel_area", "A_s", pi * t * (D - t), Measure.AREA)
        else:
            As = work.step("steel_area", "A_s", self.bar_count * pi * self.bar_diameter**2 / 4, Measure.AREA)
        work.require(As < A, "the steel must leave room for the concrete")
        Ac = work.step("concrete_area", "A_c", A - As, Measure.AREA)
        if self.unknown == "allowable-load":
            concrete = concrete.having(allowable_stress=self.concrete_allowable_stress)
            steel = steel.having(allowable_stress=self.steel_allowable_stress)
        return [concrete.having(area=Ac), steel.having(area=As)]

    def _allowable_load(self, work: Working, first: bars.ElasticBar, second: bars.ElasticBar, K: Term) -> Term:
        work.explain("A material reaches its limit at the strain $σ/E$. Find the load that causes each such strain.")
        both, limits = first.allowable_stress * first.area + second.allowable_stress * second.area, []
        for part in (first, second):
            formula = K * part.allowable_stress / part.modulus
            P = work.step(
                f"load_for_{part.name}", f"P_{part.sub}", formula, Measure.FORCE, slips={BOTH_AT_LIMITS: both}
            )
            limits.append(Limit(part.name, P))
        work.explain("The smaller load meets both limits.")
        return work.governing("allowable_load", "P", limits, Measure.FORCE, ask="Find the greatest allowable load.")

    def figure(self) -> Figure:
        load = -self.load if self.has("load") else Unknown("$P$", -self.length)
        if self.section.startswith("reinforced"):
            sizes = (self.width, self.depth) if self.has("width") else (self.diameter,)
            return bars.reinforced_post(
                self.length, sizes, round(self.bar_count.value) if self.has("bar_count") else 6, load
            )
        captions = [bar.caption for bar in self.members] or ["Concrete", f"Steel pipe\nØ {self.diameter} outside"]
        return bars.parallel_bars(
            captions[0], captions[1], self.length, is_tube=True, load=load, is_filled=not self.members
        )
