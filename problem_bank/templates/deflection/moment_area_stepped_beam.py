"""The slope and deflection of a beam with two sections, by the moment-area theorems."""

from problem_bank import Derived, Figure, Given, Measure, Option, Range, Sign, Slip, Template, Working, total
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Fixed, LoadedBeam, Pin, PointLoad, Roller

DEVIATION_AS_DEFLECTION = Slip(
    "deviation-as-deflection",
    "That is the distance from the tangent. It is the deflection only if the tangent is level.",
)
AREA_ABOUT_WRONG_END = Slip(
    "area-about-wrong-end",
    "Take the moments of the areas about the point that deviates, not where the tangent is drawn.",
)
STEP_IGNORED = Slip("step-ignored", "One section was used throughout. Divide $M$ in each part by that part's own $EI$.")
FIRST_THEOREM = "By the first theorem, the slope changes by the whole area, and it starts level."


class MomentAreaSteppedBeam(Template):
    id = "moment-area-stepped-beam"
    title = "Deflection of a stepped beam by moment-area"

    supports = Option("cantilever", "simple")

    length = Given("L", si=Range(2.5, 5, 0.25, "m"), us=Range(8, 16, 0.5, "ft"))
    step_position = Given("a", si=Range(1, 3, 0.25, "m"), us=Range(3, 10, 0.5, "ft"))
    step_position.such_that(lambda p: 0.3 < (p.step_position / p.length).value < 0.7)
    point_load = Given("P", si=Range(8, 40, 1, "kN"), us=Range(2, 9, 0.25, "kip"))
    youngs_modulus, left_second_moment = beams.steel_section(symbol="I_1")
    right_second_moment = Derived("I_2", lambda p: p.left_second_moment / 2, Measure.SECOND_MOMENT)

    statement = """
        A {% if supports == "simple" %} simply supported beam {% else %} cantilever, built in at $A$, {% endif %} is
        {{ length }} long. Its section changes at $B$, {{ step_position }} from $A$: $AB$ has
        {{ left_second_moment | equation }} and $BC$ has {{ right_second_moment | equation }}. It carries
        {{ point_load | equation }} at {% if supports == "simple" %} $B$ {% else %} its free end $C$ {% endif %},
        and {{ youngs_modulus | equation }}. Neglect its weight, and use the moment-area theorems."""

    @property
    def beam(self) -> LoadedBeam:
        L, a, P = self.length, self.step_position, self.point_load
        if self.supports == "simple":
            return LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [PointLoad(a, P)])
        return LoadedBeam(L, [Fixed(LEFT_END)], [PointLoad(L, P), PointLoad(a, 0 * P)])

    def solve(self, work: Working) -> None:
        L = self.length
        a = self.step_position
        P = self.point_load
        E = self.youngs_modulus
        is_span = self.supports == "simple"
        work.require(a < L, "the step must be within the beam")
        I1, I2 = self.left_second_moment, self.right_second_moment
        I2, is_turned = I1 if work.slipping(STEP_IGNORED) else I2, work.slipping(AREA_ABOUT_WRONG_END)
        work.explain("Find the length of $BC$, and the size of $M$ at $B$.")
        b = work.step("right_length", "b", L - a, Measure.SPAN)
        M = work.step("moment_at_step", "M_B", P * a * b / L if is_span else P * b, Measure.MOMENT)
        # Each triangle of the M/EI diagram, and the distance of its centroid from C.
        triangles = [(M * a / (2 * E * I1), b + a / 3), (M * b / (2 * E * I2), 2 * b / 3)]
        if not is_span:
            triangles.insert(0, (P * L * a / (2 * E * I1), b + 2 * a / 3))
        work.explain("Split the $M/EI$ diagram into triangles, and find the size of each, from the left.")
        areas = [work.step(f"area_{n}", f"A_{n}", area, "rad") for n, (area, _) in enumerate(triangles, 1)]
        work.explain("By the second theorem, $C$ lies off the tangent at $A$ by the moment of these areas about $C$.")
        moments = (A * (L - arm if is_turned else arm) for A, (_, arm) in zip(areas, triangles, strict=True))
        t = work.step("deviation", "t_{C/A}", total(moments), Measure.SIZE)
        at = "A" if is_span else "C"
        work.explain(
            "The supports are level, so the tangent slopes by that over the span." if is_span else FIRST_THEOREM
        )
        theta = work.step("slope", f"θ_{at}", t / L if is_span else total(areas), "rad")
        work.ask(theta, "Find the slope at ${{ at }}$.", at=at, sign=Sign.MAGNITUDE)
        if is_span:
            work.explain("Likewise $B$ lies above the tangent by the moment of the first area about $B$.")
            t = work.step("deviation_at_step", "t_{B/A}", areas[0] * (2 * a if is_turned else a) / 3, Measure.SIZE)
            work.explain("The tangent has fallen by $θ_A a$ at $B$, and the beam is that deviation above it.")
            delta = work.step("deflection", "δ_B", theta * a - t, Measure.SIZE, slips={DEVIATION_AS_DEFLECTION: t})
        else:
            work.explain("That tangent is level, so it is the deflection.")
            delta = work.step("deflection", "δ_C", t, Measure.SIZE)
        work.ask(delta, "Find the deflection under the load.", sign=Sign.DOWNWARDS)
        rigidity = {0: (E * I1).value, a.value: (E * I2).value}
        work.show(lambda: beams.curvature_diagram(self.beam, rigidity, [(a if is_span else L, delta)]))

    def figure(self) -> Figure:
        is_left_deeper, a = self.left_second_moment > self.right_second_moment, self.step_position
        return beams.stepped_beam(self.beam, *((LEFT_END, a) if is_left_deeper else (a, self.length)))
