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
LINE_LOADS = {"uniform": LineLoad.uniform, "rising": LineLoad.rising, "falling": LineLoad.falling}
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

    @property
    def is_in_symbols(self) -> bool:
        return self.has("answers")

    @property
    def wall_side(self) -> str:
        return self.wall if self.has("wall") else "none"

    @property
    def is_solved_by_halves(self) -> bool:
        """A central force gives each half of a simple span its own bending moment."""
        return (self.supports, self.load) == ("simple", "point")

    @property
    def stretch(self) -> str:
        return "left half of the beam" if self.is_solved_by_halves else "beam"

    @property
    def words(self) -> beams.BeamWording:
        return beams.BeamWording(self.drawn_beam)

    @property
    def stiffness_words(self) -> Prose:
        if self.is_in_symbols:
            return Prose("Its flexural rigidity is ${{ EI }}$ throughout.", EI=self.rigidity_name)
        return beams.stiffness_sentence(self)

    @property
    def beam_in_symbols(self) -> str:
        if not self.is_in_symbols:
            return ""
        F, end = self.load_label, self.drawn_beam.stations[-1].letter
        free = end if self.wall_side == "left" else "A"
        held = {
            "none": f"is supported by a pin at $A$ and a roller at ${end}$",
            "left": "is built into a wall at $A$ and is free at the other end",
            "right": f"is built into a wall at ${end}$ and is free at the other end",
        }[self.wall_side]
        load = {
            "uniform": f"a uniform downward load {F} over its whole length",
            "rising": f"a downward load that varies linearly from zero at $A$ to {F} at $B$",
            "falling": f"a downward load that varies linearly from {F} at $A$ to zero at $B$",
            "point": f"a downward force {F} at " + ("its midpoint $B$" if self.supports == "simple" else f"${free}$"),
            "couple": f"{'an anticlockwise' if self.wall_side == 'right' else 'a clockwise'} couple {F} at ${free}$",
        }[self.load]
        return (
            f"A horizontal beam $A{end}$ has length ${self.length_name}$, and $x$ is measured from its left-hand end "
            f"$A$. It {held}. The beam carries {load}. Neglect its weight."
        )

    @property
    def length_name(self) -> str:
        return _multiple(self.length_multiple.value, "L")

    @property
    def rigidity_name(self) -> str:
        return _multiple(self.rigidity_multiple.value, "EI") if self.is_in_symbols else "EI"

    @property
    def load_label(self) -> str:
        return f"${_multiple(self.load_multiple.value, self.size.name)}$"

    @property
    def size(self) -> Symbol:
        if self.is_in_symbols:
            return UNIT_LOADS.get(self.load, UNIT_INTENSITY)
        return self.point_load if self.load == "point" else self.couple if self.load == "couple" else self.intensity

    @property
    def beam(self) -> LoadedBeam | None:
        """One in symbols has no numbers for a student to draw diagrams from."""
        return None if self.is_in_symbols else self.drawn_beam

    @property
    def drawn_beam(self) -> LoadedBeam:
        L, F, wall = self.given_or("length", UNIT_LENGTH), self.size, self.wall_side
        label = self.load_label if self.is_in_symbols else None
        end = L if wall == "left" else LEFT_END
        load: Load
        if self.load == "point":
            load = PointLoad(L / 2 if wall == "none" else end, F, label)
        elif self.load == "couple":
            load = Couple(end, -F if wall == "right" else F, label)
        else:
            load = LINE_LOADS[self.load](LEFT_END, L, F, label)
        if wall == "none":
            return LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [load])
        return LoadedBeam(L, [Fixed(L if wall == "right" else LEFT_END)], [load])

    def solve(self, work: Working) -> None:
        (self.solve_in_symbols if self.is_in_symbols else self.solve_in_numbers)(work)

    def bending_moment(self, work: Working, L: Symbol) -> beams.Series:
        sign = -1 if work.slipping(CURVATURE_REVERSED) else 1
        return beams.Series.moment(self.wall_side, self.load, self.size, L, sign)

    def integrate(self, work: Working, moment: beams.Series, x: Symbol) -> tuple[beams.Series, beams.Series]:
        """EI times the slope and the deflection, both without their constants."""
        slope, curve = moment.integrated(), moment.integrated().integrated()
        first, second = Symbol("C_1", 1, ""), Symbol("C_2", 1, "")
        work.equation("EIθ", slope.of(x) + first, why="Integrate twice.")
        work.equation("EIv", curve.of(x) + first * x + second)
        if self.wall_side == "left":
            work.note("The wall at $x$ = 0 allows neither slope nor deflection, so $C_1$ = $C_2$ = 0.")
        return slope, curve

    def solve_in_numbers(self, work: Working) -> None:
        beam = self.drawn_beam
        L, wall, EI = self.length, self.wall_side, beams.rigidity_of(work, self)
        is_half, is_misheld = self.is_solved_by_halves, work.slipping(WRONG_BOUNDARY_CONDITION)
        moment = self.bending_moment(work, L)
        x = work.variable("x", 0, L / (1 + is_half), Measure.SPAN)
        work.show(self.free_body)
        work.equation("EIv″", moment.of(x), why=f"Cut the {self.stretch} at $x$, and find the sagging moment there.")
        slope, curve = self.integrate(work, moment, x)
        C1: list[Term] = [-slope.at(1)] if is_misheld else []
        C2: list[Term] = []
        if wall != "left":
            work.explain(CONDITIONS["half" if is_half else wall])
            formula = -slope.at(0.5) if is_half else -slope.at(1) if wall == "right" else -curve.per_length().at(1)
            C1 = [work.step("constant_1", "C_1", 0 * formula if is_misheld else formula, ("kN*m^2", "kip*ft^2"))]
            work.ask(C1[0], "Find the constant of integration in $EIθ$.", sign=Sign.AS_STATED)
        if wall == "right":
            work.explain("Nor does the beam deflect there, which gives $C_2$.")
            C2 = [work.step("constant_2", "C_2", -curve.at(1) - C1[0] * L, ("kN*m^3", "kip*ft^3"))]

        def deflection(bent: Term, at: Term) -> Term:
            return total([bent, *(C * at for C in C1), *C2]) / EI

        stiffness = [self.youngs_modulus, self.second_moment] if self.has("second_moment") else [self.flexural_rigidity]
        ask = f"Find the deflection $v$ of the {self.stretch} as a function of $x$."
        work.explain("Put the constants back to get the elastic curve.")
        work.expression(
            "elastic_curve",
            "v",
            deflection(curve.of(x), x),
            Measure.SIZE,
            of=[x, self.size, L, *stiffness],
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
        wall, span, far = self.wall_side, self.length_multiple.value, f"$x$ = ${self.length_name}$"
        is_half, is_misheld = self.is_solved_by_halves, work.slipping(WRONG_BOUNDARY_CONDITION)
        moment = self.bending_moment(work, L).stretched(span).times(self.load_multiple.value)
        x = work.variable("x", 0, span * L / (1 + is_half), Measure.SPAN)
        work.show(self.free_body)
        work.equation("M", moment.of(x), why=f"Cut the {self.stretch} at $x$, and find the sagging moment there.")
        moment = moment.times(1 / self.rigidity_multiple.value)
        why = f"The flexural rigidity is ${self.rigidity_name}$, so ${self.rigidity_name}v″$ = $M$."
        work.equation("EIv″", moment.of(x), why=why)
        slope, curve = self.integrate(work, moment, x)
        if wall == "left":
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
        ask = f"Find the deflection $v$ of the {self.stretch} as a function of $x$."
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
        if not self.is_in_symbols:
            return None
        gaps = len(self.drawn_beam.stations) - 1
        return [f"${_multiple(self.length_multiple.value / gaps, 'L')}$"] * gaps

    def free_body(self) -> Figure:
        return beams.free_body_figure(
            self.drawn_beam,
            wall_sense="anticlockwise" if self.wall_side == "right" else "clockwise",
            dimensions=self.dimensions,
        )

    def figure(self) -> Figure:
        return beams.beam_figure(self.drawn_beam, dimensions=self.dimensions)
