"""A column whose load is off its axis: how far it bends and its greatest stress, or the load from how far it bends."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Term, Working, arctan, cos, pi, root
from problem_bank.subjects import columns

IN_DEGREES = Slip("secant-in-degrees", "The secant's angle is in radians, but it was worked in degrees.")
NOT_AMPLIFIED = Slip(
    "deflection-left-out-of-moment", "The moment was taken as $Pe$. The column bends, so the arm is $e$ + $δ$."
)
FACTOR_ON_STRESS = Slip(
    "factor-put-on-stress", "The results were multiplied by the factor. They grow faster than the load."
)


class SecantFormulaColumn(columns.Column):
    id = "secant-formula-column"
    title = "Column under an eccentric load"

    ends = Option("pinned-pinned", "fixed-free")
    unknown = Option("stress", "load")
    axis = Option("weak", "strong", when=columns.Column.section.is_("rolled", "rectangle", "box"))
    margin = Option("none", "factored-load", when=unknown.is_("stress"))

    with columns.Column.section.is_("properties"):
        extreme_fibre = Given("c", si=Range(50, 80, 5, "mm"), us=Range(2, 3.25, 0.25, "in"))
    length = columns.length_given(110, 190)
    eccentricity = Given("e", si=Range(6, 30, 1, "mm"), us=Range(0.25, 1.25, 0.05, "in"))
    load_factor = Given("n", Range(1.5, 2.5, 0.1), when=margin.is_("factored-load"))
    load = columns.load_given(when=unknown.is_("stress"))
    deflection = Given("δ", si=Range(4, 20, 1, "mm"), us=Range(0.15, 0.8, 0.05, "in"), when=unknown.is_("load"))

    @load.such_that
    def _bends_it_clearly(self) -> bool:
        euler = pi**2 * self.youngs_modulus * self._about_axis[0] / (self.factor * self.length) ** 2
        return 0.15 < (self.given_or("load_factor", 1) * self.load / euler).value < 0.55

    statement = """
        A column is {{ length }} long. {{ description }}
        {% if extreme_fibre is defined %} Its extreme fibres are {{ extreme_fibre }} from that axis. {% endif %}
        Its load {% if unknown == "stress" %} of {{ load }} {% endif %} is {{ eccentricity }} off centre
        {% if axis is defined %}, and bends it about its {{ axis }} axis. It cannot buckle about the other {% endif %}.
        {% if unknown == "load" %} Its greatest sideways deflection is {{ deflection }}. {% endif %}
        {% if load_factor is defined %} Check it with that load multiplied by a factor of {{ load_factor }}. {% endif %}
        Take {{ youngs_modulus | equation }}. The column stays elastic."""

    @property
    def _about_axis(self) -> tuple[Term, Term]:
        """The second moment, and the distance to the extreme fibre."""
        if not self.has("axis"):
            size = self.given_or("diameter", None) or self.given_or("outer_diameter", None)
            return self.moment_about("x"), size / 2 if size else self.extreme_fibre
        across = (self.shape.depth, self.shape.flange_width) if self.section == "rolled" else (self.depth, self.width)
        both = sorted(zip(map(self.moment_about, ("x", "y")), across, strict=True), key=lambda pair: pair[0].value)
        I, size = both[self.axis == "strong"]
        return I, size / 2

    def solve(self, work: Working) -> None:
        e, (I, c), A = self.eccentricity, self._about_axis, self.area_on(work)
        if self.section != "properties":
            I = work.step("second_moment", "I", I, Measure.SECOND_MOMENT, why="Take the axis about which it bends.")
            c = work.step("extreme_fibre", "c", c, Measure.SIZE)
        critical = columns.euler_load(
            work, self.youngs_modulus, I, self.effective_length(work, self.length), self.factor
        )
        work.ask(critical, "Find Euler's critical load for buckling about the axis of bending.")
        P, delta = self._deflection(work, critical) if self.unknown == "stress" else self._load(work, critical)
        work.explain("The moment is greatest where the load is furthest from the bent axis.")
        M = work.step("max_moment", "M", P * (e + delta), ("kN*m", "kip*in"), slips={NOT_AMPLIFIED: P * e})
        work.explain("On the concave side, the direct and the bending stress add.")
        sigma = work.step("max_stress", "σ_max", P / A + M * c / I, Measure.STRESS)
        work.ask(sigma, "Find the greatest compressive stress.", sign=Sign.MAGNITUDE)
        work.prefer(sigma.value < 3e8, "the column must stay elastic")

    def _deflection(self, work: Working, critical: Term) -> tuple[Term, Term]:
        P: Term = self.load
        e, n = self.eccentricity, self.given_or("load_factor", None)
        if n:
            work.explain("The response is not proportional to the load, so the factor must go on the load.")
            P = work.step("factored_load", "P_f", n * P, Measure.FORCE)
        work.require(critical > P, "the load must be less than Euler's load")
        work.explain("The secant formula gives the deflection as $e$(sec $φ$ − 1), with $φ$ in radians.")
        phi = work.step("secant_angle", "φ", pi / 2 * root(P / critical), "rad")
        slips = {IN_DEGREES: e * (1 / cos(phi * pi / 180) - 1)}
        if n:
            slips[FACTOR_ON_STRESS] = n * e * (1 / cos(phi / root(n)) - 1)
        delta = work.step("max_deflection", "δ", e * (1 / cos(phi) - 1), Measure.SIZE, slips=slips)
        return P, work.ask(delta, "Find the greatest sideways deflection.")

    def _load(self, work: Working, critical: Term) -> tuple[Term, Term]:
        e, delta = self.eccentricity, self.deflection
        work.explain("By the secant formula, sec $φ$ = 1 + $δ/e$, where $φ$ is $π/2$ times the root of $P/P_cr$.")
        phi = work.step("secant_angle", "φ", arctan(root((1 + delta / e) ** 2 - 1)), "rad")
        return work.answer("load", "P", critical * (2 * phi / pi) ** 2, Measure.FORCE, ask="Find the load."), delta

    def figure(self) -> Figure:
        load = self.given_or("load", "$P$")
        return self.beside_section(columns.column_figure(self.ends, self.length, load, eccentricity=self.eccentricity))
