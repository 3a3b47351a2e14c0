"""The elastic curve of a beam with one load, by integrating its bending moment twice."""

from problem_bank import Figure, Given, Measure, Option, Range, Sign, Slip, Symbol, Template, Term, Working, total
from problem_bank.subjects import beams
from problem_bank.subjects.beams import LEFT_END, Couple, Fixed, LineLoad, Load, LoadedBeam, Pin, PointLoad, Roller

CURVATURE_REVERSED = Slip(
    "curvature-reversed", "The sign of the bending moment was reversed. With $v$ upwards, $EIv″$ is the sagging moment."
)
WRONG_BOUNDARY_CONDITION = Slip(
    "wrong-boundary-condition", "The slope was set to zero at an end that can turn. Only a wall holds a beam level."
)
CONDITIONS = {
    "none": "The beam does not deflect at $x$ = 0, so $C_2$ = 0. Nor does it at $x$ = $L$, which gives $C_1$.",
    "half": "The beam does not deflect at $x$ = 0, so $C_2$ = 0. By symmetry it is level at $L/2$, which gives $C_1$.",
    "right": "The wall holds the beam level at $x$ = $L$, which gives $C_1$.",
}


class DeflectionByIntegration(Template):
    id = "deflection-by-integration"
    title = "Slope and deflection by double integration"

    supports = Option("simple", "cantilever")
    wall = Option("left", "right", when=supports.is_("cantilever"))
    load = Option("uniform", "point", "rising", "falling", "couple")

    length = Given("L", si=Range(2, 6, 0.25, "m"), us=Range(6, 20, 0.5, "ft"))
    with load.is_("uniform", "rising", "falling"):
        intensity = Given("w", si=Range(4, 30, 1, "kN/m"), us=Range(0.3, 2.4, 0.1, "kip/ft"))
    point_load = Given("P", si=Range(8, 60, 2, "kN"), us=Range(2, 14, 0.5, "kip"), when=load.is_("point"))
    couple = Given("M_0", si=Range(10, 90, 5, "kN*m"), us=Range(8, 64, 2, "kip*ft"), when=load.is_("couple"))
    stiffness, youngs_modulus, second_moment, flexural_rigidity = beams.stiffness()

    statement = """
        {{ words.whole() }} {{ stiffness_words }} Integrate $EIv″$ = $M$ to find its elastic curve, where the
        deflection $v$ is positive upwards."""

    words = property(lambda self: beams.Wording(self.beam))
    stiffness_words = property(beams.stiffness_sentence)

    @property
    def size(self) -> Symbol:
        return self.point_load if self.load == "point" else self.couple if self.load == "couple" else self.intensity

    @property
    def beam(self) -> LoadedBeam:
        L, F, wall = self.length, self.size, vars(self).get("wall")
        end = L if wall == "left" else LEFT_END
        load: Load = PointLoad(end if wall else L / 2, F)
        if self.load != "point":
            load = Couple(end, -F if wall == "right" else F)
        if self.has("intensity"):
            load = {"uniform": LineLoad.uniform, "rising": LineLoad.rising}.get(self.load, LineLoad.falling)(
                LEFT_END, L, F
            )
        return LoadedBeam(
            L, [Fixed(L if wall == "right" else LEFT_END)] if wall else [Pin(LEFT_END), Roller(L)], [load]
        )

    def solve(self, work: Working) -> None:
        L, wall, EI = self.length, vars(self).get("wall", "none"), beams.rigidity_of(work, self)
        is_half, is_misheld = (wall, self.load) == ("none", "point"), work.slipping(WRONG_BOUNDARY_CONDITION)
        moment = beams.Series.moment(wall, self.load, self.size, L, -1 if work.slipping(CURVATURE_REVERSED) else 1)
        slope, curve = moment.integrated(), moment.integrated().integrated()
        x, stretch = work.variable("x", 0, L / (1 + is_half), Measure.SPAN), "left half of the " * is_half + "beam"
        work.show(
            lambda: beams.free_body_figure(self.beam, wall_sense="anticlockwise" if wall == "right" else "clockwise")
        )
        work.equation("EIv″", moment.of(x), why=f"Cut the {stretch} at $x$, and find the sagging moment there.")
        first, second = Symbol("C_1", 1, ""), Symbol("C_2", 1, "")
        work.equation("EIθ", slope.of(x) + first, why="Integrate twice.")
        work.equation("EIv", curve.of(x) + first * x + second)
        C1: list[Term] = [-slope.at(1)] * is_misheld
        C2: list[Term] = []
        if wall == "left":
            work.note("The wall at $x$ = 0 allows neither slope nor deflection, so $C_1$ = $C_2$ = 0.")
        else:
            work.explain(CONDITIONS["half" if is_half else wall])
            formula = -slope.at(0.5) if is_half else -slope.at(1) if wall == "right" else -curve.per_length().at(1)
            C1 = [work.step("constant_1", "C_1", 0 * formula if is_misheld else formula, ("kN*m^2", "kip*ft^2"))]
            work.ask(C1[0], "Find the constant of integration in $EIθ$.", sign=Sign.AS_STATED)
        if wall == "right":
            work.explain("Nor does the beam deflect there, which gives $C_2$.")
            C2 = [work.step("constant_2", "C_2", -curve.at(1) - C1[0] * L, ("kN*m^3", "kip*ft^3"))]

        def deflection(bent: Term, at: Term) -> Term:
            return total([bent, *(C * at for C in C1), *C2]) / EI

        of = [
            x,
            self.size,
            L,
            *([self.youngs_modulus, self.second_moment] if self.has("second_moment") else [self.flexural_rigidity]),
        ]
        ask = f"Find the deflection $v$ of the {stretch} as a function of $x$."
        work.explain("Put the constants back to get the elastic curve.")
        work.expression(
            "elastic_curve",
            "v",
            deflection(curve.of(x), x),
            Measure.SIZE,
            of=of,
            ask=ask,
            sign=Sign.UPWARDS,
            optional=True,
        )
        at = self.beam.letter_at(L) if wall == "left" else "A"
        work.explain("The slope at ${{ at }}$ is $θ$ at $x$ = {{ x }}.", at=at, x="$L$" if wall == "left" else "0")
        theta = work.step("end_slope", f"θ_{at}", total([slope.at(1)] * (wall == "left") + C1) / EI, "rad")
        work.ask(theta, "Find the slope at ${{ at }}$.", at=at, sign=Sign.ANTICLOCKWISE)
        work.explain("For the deflection halfway along, put $x$ = $L/2$.")
        v, place = work.step("midspan_deflection", "v_mid", deflection(curve.at(0.5), L / 2), Measure.SIZE), L / 2
        work.ask(
            v,
            "Find the deflection halfway along the beam.",
            sign=Sign.UPWARDS,
            optional=wall == "none" and self.load in ("uniform", "point"),
        )
        formula = v
        if wall != "none":
            work.explain("The deflection is greatest at the free end.")
            place, formula = (L, deflection(curve.at(1), L)) if wall == "left" else (LEFT_END, C2[0] / EI)
        elif self.load in ("uniform", "point"):
            work.explain("By symmetry, that is the greatest deflection.")
        else:
            share = self.beam.solved().max_abs_deflection_positions[0] / L.value
            work.explain("The deflection is greatest where the beam is level. Solve $θ$ = 0 for $x$.")
            place = work.step("max_deflection_position", "x_max", share * L, Measure.SPAN)
            work.ask(place, "Find the distance from $A$ to the point of greatest deflection.")
            formula = deflection(curve.of(place), place)
        v = work.step("max_deflection", "v_max", formula, Measure.SIZE)
        work.ask(v, "Find the deflection that is greatest in size.", sign=Sign.UPWARDS)
        work.show(lambda: beams.elastic_curve(self.beam, [(place, v)]))

    def figure(self) -> Figure:
        return beams.beam_figure(self.beam)
