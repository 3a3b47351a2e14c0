"""The elastic curve of a beam with one load, by integrating its bending moment twice."""

from problem_bank import (
    Condition,
    Figure,
    Given,
    Measure,
    Option,
    Prose,
    Range,
    Sign,
    Slip,
    Symbol,
    Template,
    Term,
    Working,
    total,
)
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
# In symbols these values are never printed. Formulas are compared near them.
UNIT_LENGTH, MODULUS, SECOND_MOMENT = Symbol("L", 2, "m"), Symbol("E", 200, "GPa"), Symbol("I", 1e8, "mm^4")
UNIT_LOADS = {"point": Symbol("P", 10, "kN"), "couple": Symbol("M_0", 20, "kN*m")}
UNIT_INTENSITY = Symbol("w", 5, "kN/m")


def _multiple(number: float, name: str) -> str:
    return name if number == 1 else f"{number:g}{name}"


class DeflectionByIntegration(Template):
    id = "deflection-by-integration"
    title = "Slope and deflection by double integration"

    supports = Option("simple", "cantilever")
    wall = Option("left", "right", when=supports.is_("cantilever"))
    load = Option("uniform", "point", "rising", "falling", "couple")

    answers = Option("numbers", on_request=["symbols"])

    with Condition(lambda options: "answers" not in options, lambda: "answers is numbers"):
        length = Given("L", si=Range(2, 6, 0.25, "m"), us=Range(6, 20, 0.5, "ft"))
        with load.is_("uniform", "rising", "falling"):
            intensity = Given("w", si=Range(4, 30, 1, "kN/m"), us=Range(0.3, 2.4, 0.1, "kip/ft"))
        point_load = Given("P", si=Range(8, 60, 2, "kN"), us=Range(2, 14, 0.5, "kip"), when=load.is_("point"))
        couple = Given("M_0", si=Range(10, 90, 5, "kN*m"), us=Range(8, 64, 2, "kip*ft"), when=load.is_("couple"))
        stiffness, youngs_modulus, second_moment, flexural_rigidity = beams.stiffness()
    # So that neighbours have different answers. With all three at 1, it is the textbook's beam.
    with answers.is_("symbols"):
        length_multiple = Given("k_L", Range(1, 4, 1))
        load_multiple = Given("k_F", Range(1, 15, 1))
        rigidity_multiple = Given("k_EI", Range(1, 10, 1))

    statement = """
        {{ beam_in_symbols or words.whole() }} {{ stiffness_words }}
        Integrate ${{ rigidity_name }}v″$ = $M$ to find its elastic curve, where the
        deflection $v$ is positive upwards."""

    words = property(lambda self: beams.BeamWording(self.drawn_beam))

    @property
    def stiffness_words(self) -> Prose:
        if self.has("answers"):
            return Prose("Its flexural rigidity is ${{ EI }}$ throughout.", EI=self.rigidity_name)
        return beams.stiffness_sentence(self)

    @property
    def beam_in_symbols(self) -> str:
        if not self.has("answers"):
            return ""
        wall, end = vars(self).get("wall"), self.drawn_beam.stations[-1].letter
        F, free = self.load_label, end if wall == "left" else "A"
        held = f"is built into a wall at ${'A' if wall == 'left' else end}$ and is free at the other end"
        load = {
            "uniform": f"a uniform downward load {F} over its whole length",
            "rising": f"a downward load that varies linearly from zero at $A$ to {F} at $B$",
            "falling": f"a downward load that varies linearly from {F} at $A$ to zero at $B$",
            "point": f"a downward force {F} at " + (f"${free}$" if wall else "its midpoint $B$"),
            "couple": f"{'an anticlockwise' if wall == 'right' else 'a clockwise'} couple {F} at ${free}$",
        }[self.load]
        return (
            f"A horizontal beam $A{end}$ has length ${self.length_name}$, and $x$ is measured from its left-hand end "
            f"$A$. It {held if wall else f'is supported by a pin at $A$ and a roller at ${end}$'}. "
            f"The beam carries {load}. Neglect its weight."
        )

    length_name = property(lambda self: _multiple(self.length_multiple.value, "L"))
    rigidity_name = property(lambda self: _multiple(self.rigidity_multiple.value if self.has("answers") else 1, "EI"))
    load_label = property(lambda self: f"${_multiple(self.load_multiple.value, self.size.name)}$")

    @property
    def size(self) -> Symbol:
        if self.has("answers"):
            return UNIT_LOADS.get(self.load, UNIT_INTENSITY)
        return self.point_load if self.load == "point" else self.couple if self.load == "couple" else self.intensity

    @property
    def beam(self) -> LoadedBeam | None:
        """One in symbols has no numbers for a student to draw diagrams from."""
        return None if self.has("answers") else self.drawn_beam

    @property
    def drawn_beam(self) -> LoadedBeam:
        L, F, wall = self.given_or("length", UNIT_LENGTH), self.size, vars(self).get("wall")
        label = self.load_label if self.has("answers") else None
        end = L if wall == "left" else LEFT_END
        load: Load = PointLoad(end if wall else L / 2, F, label)
        if self.load != "point":
            load = Couple(end, -F if wall == "right" else F, label)
        if self.load not in ("point", "couple"):
            load = {"uniform": LineLoad.uniform, "rising": LineLoad.rising}.get(self.load, LineLoad.falling)(
                LEFT_END, L, F, label
            )
        return LoadedBeam(
            L, [Fixed(L if wall == "right" else LEFT_END)] if wall else [Pin(LEFT_END), Roller(L)], [load]
        )

    def solve(self, work: Working) -> None:
        (self.solve_in_symbols if self.has("answers") else self.solve_in_numbers)(work)

    def solve_in_numbers(self, work: Working) -> None:
        beam = self.drawn_beam
        L, wall, EI = self.length, vars(self).get("wall", "none"), beams.rigidity_of(work, self)
        is_half, is_misheld = (wall, self.load) == ("none", "point"), work.slipping(WRONG_BOUNDARY_CONDITION)
        moment = beams.Series.moment(wall, self.load, self.size, L, -1 if work.slipping(CURVATURE_REVERSED) else 1)
        slope, curve = moment.integrated(), moment.integrated().integrated()
        x, stretch = work.variable("x", 0, L / (1 + is_half), Measure.SPAN), "left half of the " * is_half + "beam"
        work.show(self.free_body)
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
        at = beam.letter_at(L) if wall == "left" else "A"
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
            share = beam.solved().max_abs_deflection_positions[0] / L.value
            work.explain("The deflection is greatest where the beam is level. Solve $θ$ = 0 for $x$.")
            place = work.step("max_deflection_position", "x_max", share * L, Measure.SPAN)
            work.ask(place, "Find the distance from $A$ to the point of greatest deflection.")
            formula = deflection(curve.of(place), place)
        v = work.step("max_deflection", "v_max", formula, Measure.SIZE)
        work.ask(v, "Find the deflection that is greatest in size.", sign=Sign.UPWARDS)
        work.show(lambda: beams.elastic_curve(beam, [(place, v)]))

    def solve_in_symbols(self, work: Working) -> None:
        L, F, EI, beam = UNIT_LENGTH, self.size, MODULUS * SECOND_MOMENT, self.drawn_beam
        wall, span, far = vars(self).get("wall", "none"), self.length_multiple.value, f"$x$ = ${self.length_name}$"
        is_half, is_misheld = (wall, self.load) == ("none", "point"), work.slipping(WRONG_BOUNDARY_CONDITION)
        moment = beams.Series.moment(wall, self.load, F, L, -1 if work.slipping(CURVATURE_REVERSED) else 1)
        moment = moment.stretched(span).times(self.load_multiple.value)
        x, stretch = (
            work.variable("x", 0, span * L / (1 + is_half), Measure.SPAN),
            "left half of the " * is_half + "beam",
        )
        work.show(self.free_body)
        work.equation("M", moment.of(x), why=f"Cut the {stretch} at $x$, and find the sagging moment there.")
        moment = moment.times(1 / self.rigidity_multiple.value)
        why = f"The flexural rigidity is ${self.rigidity_name}$, so ${self.rigidity_name}v″$ = $M$."
        work.equation("EIv″", moment.of(x), why=why)
        slope, curve = moment.integrated(), moment.integrated().integrated()
        first, second = Symbol("C_1", 1, ""), Symbol("C_2", 1, "")
        work.equation("EIθ", slope.of(x) + first, why="Integrate twice.")
        work.equation("EIv", curve.of(x) + first * x + second)
        if wall == "left":
            work.note("The wall at $x$ = 0 allows neither slope nor deflection, so $C_1$ = $C_2$ = 0.")
            C1 = slope.constant(span if is_misheld else 0).times(-1)
        else:
            level, chord = slope.constant(span / (1 + is_half)), curve.per_length().constant(span).times(1 / span)
            C1 = (level if wall == "right" or is_half else chord).times(0 if is_misheld else -1)
            why = CONDITIONS["half" if is_half else wall].replace("$x$ = $L$", far).replace("$L/2$", "midspan")
            work.equation("C_1", C1.at(1), why=why)
        slope, curve = slope.plus(C1), curve.plus(C1, 1)
        if wall == "right":
            C2 = curve.constant(span).times(-1)
            work.equation("C_2", C2.at(1), why="Nor does the beam deflect there, which gives $C_2$.")
            curve = curve.plus(C2)

        of, key = [F, L, MODULUS, SECOND_MOMENT], curve.of(x) / EI
        ask = f"Find the deflection $v$ of the {stretch} as a function of $x$."
        work.explain("Put the constants back to get the elastic curve.")
        v = work.expression("elastic_curve", "v", key, Measure.SIZE, of=[x, *of], ask=ask, sign=Sign.UPWARDS)
        at, turning = (beam.letter_at(L), span) if wall == "left" else ("A", 0)
        work.explain(f"The slope at ${at}$ is $θ$ at {far if turning else '$x$ = 0'}.")
        theta, ask = slope.constant(turning).over(EI), f"Find the slope at ${at}$."
        work.expression("end_slope", f"θ_{at}", theta, "rad", of=of, ask=ask, sign=Sign.ANTICLOCKWISE)
        if wall != "none" or self.load in ("uniform", "point"):
            share = {"none": span / 2, "left": span, "right": 0}[wall]
            site = "By symmetry, the deflection is greatest at midspan."
            work.explain(site if wall == "none" else "The deflection is greatest at the free end.")
            greatest = curve.constant(share).over(EI)
        else:
            share = span * beam.solved().max_abs_deflection_positions[0] / L.value
            place = f"$x$ = ${share:.4g}L$"
            work.explain(f"The deflection is greatest where the beam is level. Solving $θ$ = 0 gives {place}.")
            greatest = curve.near(share) / EI
        # A student's own curve is followed through.
        greatest = greatest if v is key else curve.put(v, x, share * L)
        ask = "Find the deflection that is greatest in size."
        work.expression("max_deflection", "v_max", greatest, Measure.SIZE, of=of, ask=ask, sign=Sign.UPWARDS)
        work.show(lambda: beams.elastic_curve(beam))

    @property
    def dimensions(self) -> list[str] | None:
        if not self.has("answers"):
            return None
        gaps = len(self.drawn_beam.stations) - 1
        return [f"${_multiple(self.length_multiple.value / gaps, 'L')}$"] * gaps

    def free_body(self) -> Figure:
        is_right = vars(self).get("wall") == "right"
        return beams.free_body_figure(
            self.drawn_beam, wall_sense="anticlockwise" if is_right else "clockwise", dimensions=self.dimensions
        )

    def figure(self) -> Figure:
        return beams.beam_figure(self.drawn_beam, dimensions=self.dimensions)
