"""Slopes, deflections and redundant reactions by Macaulay's method."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from problem_bank import Measure, Number, Prose, Sign, Symbol, Term, Words, Working, symbols, total
from problem_bank.mechanics.beam_equations import balancing, is_held
from problem_bank.mechanics.curves import Curve, CurvePiece
from problem_bank.mechanics.loading import Fixed, Roller
from problem_bank.quantities.numbers import rounded
from problem_bank.subjects.beams import slips
from problem_bank.subjects.beams.brackets import (
    DEFLECTION,
    MOMENT,
    SHEAR,
    SLOPE,
    Bracket,
    constant,
    of_loads,
    of_supports,
    value_at,
    value_in,
    written,
)
from problem_bank.subjects.beams.figures.elastic import elastic_curve
from problem_bank.subjects.beams.intensities import ZERO, added, times
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import Reactions
from problem_bank.subjects.beams.steps.reactions import couple_sense, nothing, reactions
from problem_bank.subjects.beams.steps.statics import Statics, UnknownReaction, unknowns_of

_BRACKETS = (
    "Write one bending moment for the whole beam, with $x$ in {{ unit }}. A bracket ⟨ ⟩ is zero until what is in it "
    "is positive. The deflection $v$ is positive upwards, so $EIv″$ = $M$."
)
_CANCELLED = "A distributed load is carried on to the end of the beam, and cancelled from where it really stops."
_SUM = "Add up the terms of $EIv$ at ${{ b }}$, apart from the constants."
_DIFFERENCE = "Take the terms of $EIv$ at ${{ a }}$ from those at ${{ b }}$, apart from the constants. $C_2$ cancels."
_NAMES = {SHEAR: "V", MOMENT: "M", SLOPE: "EIθ", DEFLECTION: "EIv"}
_LEVEL = (
    "The deflection is greatest where the beam is level. Set $EIθ$ to zero, keeping only the brackets that count in "
    "that stretch, and solve for $x$."
)
_AT_A_STATION = "The deflection is greatest at this lettered point. Wherever the beam is level, it deflects less."

# A station, and the quantity that is zero there.
_Condition = tuple[int, int]


def any_reactions(work: Working, layout: Layout) -> Reactions:
    """Asks for the reactions of any stable `layout`. It finds redundant ones by singularity functions."""
    beam = layout.beam
    if beam.redundancy <= 0 and not beam.hinges:
        return reactions(work, layout)
    load = total(force for here in layout.forces for force in here).value
    load += sum(each.plain().force for each in layout.line_loads)
    share = {slips.LOAD_SHARED_EQUALLY: Symbol.result("", load / len(beam.supports), work.unit(layout.force_unit))}
    names = ["fixed_end_reaction", "left_wall_reaction", "right_wall_reaction", *(f"reaction_{n}" for n in range(5))]
    statics = Statics(work, layout, dict.fromkeys(names, share))
    if beam.redundancy:
        _find_redundants(work, statics)
    return statics.finish()


def _kept(layout: Layout, goes_first: Callable[[UnknownReaction], tuple[int, int]]) -> list[UnknownReaction]:
    """Reactions that hold the beam with none to spare."""
    kept, hinges = unknowns_of(layout), [layout.index_of(hinge) for hinge in layout.beam.hinges]
    for spare in sorted(kept, key=goes_first):
        rest = [each for each in kept if each != spare]
        supports = [(Fixed if UnknownReaction("M", at) in rest else Roller)(at) for kind, at in rest if kind == "R"]
        if UnknownReaction("M", spare.station) not in rest and is_held(supports, hinges):
            kept = rest
    return kept


def _constants(layout: Layout) -> list[Bracket]:
    """The two of integration, and a jump in EIθ at each hinge."""
    kinks = (constant(f"C_{n}", x, SLOPE) for n, x in enumerate(sorted(x.value for x in layout.beam.hinges), 3))
    return [constant("C_1", 0, SLOPE), constant("C_2", 0, DEFLECTION), *kinks]


def _restraints(unknowns: Sequence[UnknownReaction]) -> list[_Condition]:
    return [(at, SLOPE if kind == "M" else DEFLECTION) for kind, at in unknowns]


def _integrate(work: Working, layout: Layout, brackets: Sequence[Bracket]) -> None:
    if work.is_replay or not work.once("brackets", "new"):
        return
    span, length = work.unit(Measure.SPAN), layout.beam.length
    if any(load.end < length for load in layout.line_loads):
        work.note(_CANCELLED)
    work.explain(_BRACKETS, unit=span.printed)
    work.equation("EIv″", written(brackets, length.value, MOMENT, span))
    kinks = " The slope may jump at a hinge, so each adds a constant of its own." * bool(layout.beam.hinges)
    work.explain(f"Integrate twice, keeping each bracket whole.{kinks}")
    for order in (SLOPE, DEFLECTION):
        work.equation(_NAMES[order], written(brackets, length.value, order, span))


def _solved(
    work: Working, layout: Layout, known: Sequence[Bracket], unknown: Sequence[Bracket], zeros: Sequence[_Condition]
) -> list[float]:
    """Shows the equations, and returns the size of each unknown. The last reason given stands before them."""
    places = [(layout.stations[at], order) for at, order in zeros]
    columns = [[each.factor(at.position.value, order) for at, order in places] for each in unknown]
    loads = [sum(each.size.value * each.factor(at.position.value, order) for each in known) for at, order in places]
    force, span = work.unit(layout.force_unit).scale, work.unit(Measure.SPAN).scale
    for row, (at, order) in enumerate(() if work.is_replay else places):
        factors = [column[row] / span ** (each.power + order) for each, column in zip(unknown, columns, strict=True)]
        terms = [rounded(factor, 6) * each.size for each, factor in zip(unknown, factors, strict=True) if factor]
        rest = [Number(rounded(loads[row] / force / span ** (order + 1), 6))] * bool(loads[row])
        work.equation(f"{_NAMES[order]}_{at.letter}", total(terms + rest), 0)
    return balancing(columns, loads)


def _find_redundants(work: Working, statics: Statics) -> None:
    layout, last = statics.layout, len(statics.layout.segments)
    statics.state_equilibrium()
    loads = list(of_loads(layout, couple_sense(work, layout)))
    held = [each for each in unknowns_of(layout) if each != UnknownReaction("M", last)]
    positions = [station.position.value for station in layout.stations]
    unknown = [Bracket(symbols(statics.symbol(each))[0], positions[each.station], each.kind == "R") for each in held]
    unknown += _constants(layout)
    _integrate(work, layout, [*unknown, *loads])
    zeros = [(last, SHEAR), *((at, MOMENT) for at in (*statics.hinges, last) if at not in layout.walls)]
    work.explain(
        "Nothing acts beyond the right-hand end, and compatibility requires no deflection at a support and no slope "
        "at a wall. These are the equations, in {{ force }} and {{ length }}.",
        force=work.unit(layout.force_unit).printed,
        length=work.unit(Measure.SPAN).printed,
    )
    sizes = _solved(work, layout, loads, unknown, zeros + _restraints(unknowns_of(layout)))
    values = dict(zip(held, sizes, strict=False))
    values[UnknownReaction("M", last)] = sum(
        each.size.value * each.factor(positions[last], MOMENT) for each in loads
    ) + sum(size * each.factor(positions[last], MOMENT) for each, size in zip(unknown, sizes, strict=True))
    # Wall moments and end supports carry least, so statics then finds no small reaction as a difference of large ones.
    ends = min(layout.supports), max(layout.supports)
    kept = _kept(layout, lambda each: (each.kind != "M", each.station not in ends))
    work.explain("Solve them together for the redundant reactions. Statics then gives the rest.")
    for each in (each for each in unknowns_of(layout) if each not in kept):
        measure = layout.moment_unit if each.kind == "M" else layout.force_unit
        statics.found(each, Symbol.result(statics.symbol(each), values[each], work.unit(measure)))


class Macaulay:
    """The elastic curve of a `layout` that is `supported` by known reactions and has the rigidity `EI`.

    Deflections are positive upwards, and slopes anticlockwise. `with_slips` names the mistakes of the method itself.

    >>> work, L = Working("si"), quantity(3, "m")
    >>> layout = Layout(LoadedBeam(L, [Fixed(LEFT_END)], [PointLoad(L, quantity(8, "kN"))]))
    >>> curve = Macaulay(work, layout, reactions(work, layout), quantity(9000, "kN*m^2"))
    >>> print(curve.deflection("tip_deflection", L))
    −8 mm
    """

    def __init__(
        self, work: Working, layout: Layout, supported: Reactions, EI: Term, *, with_slips: bool = False
    ) -> None:
        self._work, self.layout, self._EI, self._with_slips = work, layout, EI, with_slips
        stops_short = any(load.end < layout.beam.length for load in layout.line_loads)
        runs_on = with_slips and stops_short and work.slipping(slips.LOAD_NOT_CANCELLED)
        loads = of_loads(layout, couple_sense(work, layout), are_cancelled=not runs_on)
        self._brackets = [*of_supports(layout, supported), *loads]
        self._marks: list[tuple[Term, Term]] = []
        _integrate(work, layout, self._brackets + _constants(layout))
        #: The constant of integration in EIθ, unless a wall makes it zero or there is a hinge.
        self.first_constant: Term | None = None
        if layout.beam.hinges:
            self._solve_for_constants()
        elif 0 in layout.walls:
            work.note("The wall at $x$ = 0 allows neither slope nor deflection, so $C_1$ = $C_2$ = 0.")
        else:
            self._find_constants()

    def slope(self, name: str, position: Term, *, optional: bool = False) -> Term:
        """Asks for the slope at the station `position`."""
        at, is_hinge = self.layout.beam.letter_at(position), any(map(position.equals, self.layout.beam.hinges))
        theta = self._read(name, position.value, SLOPE, at)
        ask = "Find the slope just to the right of ${{ at }}$." if is_hinge else "Find the slope at ${{ at }}$."
        return self._work.ask(theta, ask, at=at, sign=Sign.ANTICLOCKWISE, optional=optional)

    def deflection(self, name: str, position: Term, *, optional: bool = False) -> Term:
        """Asks for the deflection at the station `position`."""
        at = self.layout.beam.letter_at(position)
        self._marks.append((position, v := self._read(name, position.value, DEFLECTION, at)))
        return self._work.ask(v, "Find the deflection at ${{ at }}$.", at=at, sign=Sign.UPWARDS, optional=optional)

    def greatest(self, *, optional: bool = False, is_placed: bool = True) -> Term:
        """The deflection that is greatest in size anywhere on the beam and, if it `is_placed`, where it is."""
        work, layout, curve = self._work, self.layout, self._curve()
        x, size = max(curve.ordinates, key=lambda ordinate: abs(ordinate.value))
        is_level = all(abs(x - station.position.value) > 1e-9 * layout.beam.length.value for station in layout.stations)
        peaks = [each for each in curve.ordinates if abs(each.value) > 0.97 * abs(size)]
        is_clear = all(abs(peak.position - x) < 0.2 * layout.beam.length.value for peak in peaks)
        work.prefer(optional or is_clear, "it must be clear where the deflection is greatest")
        work.explain(_LEVEL if is_level else _AT_A_STATION)
        found = Symbol.result("x_max", x, layout.length_unit)
        position = work.step("max_deflection_position", "x_max", found, layout.length_unit)
        ask = "Find the distance from $A$ to the point whose deflection is greatest in size."
        work.ask(position, ask, optional=optional or not (is_level and is_placed))
        if known := [v for at, v in self._marks if abs(at.value - x) <= 1e-9]:
            v = work.step("max_deflection", "v_max", known[0], Measure.SIZE, why="That deflection has been found.")
        elif is_level:
            v = self._read("max_deflection", position.value, DEFLECTION, "max", position)
        else:
            v = self._read("max_deflection", x, DEFLECTION, "max")
        work.ask(v, "Find the deflection that is greatest in size.", sign=Sign.UPWARDS, optional=optional)
        self._marks = [mark for mark in self._marks if abs(mark[0].value - x) > 1e-9] + [(position, v)]
        return v

    def show(self) -> None:
        """Draws the curve in the solution, with the deflections that have been found."""
        self._work.show(partial(elastic_curve, self.layout.beam, self._marks))

    def _constant(self, number: int, formula: Term, why: Words) -> Term:
        work, order = self._work, DEFLECTION if number == 2 else SLOPE
        measure = self.layout.integral_unit(order + 1, work.system)
        formula = nothing(work, measure) if formula is ZERO else formula
        C = work.step(f"constant_{number}", f"C_{number}", formula, measure, why=why)
        self._brackets.append(_constants(self.layout)[number - 1]._replace(size=C))
        return C

    def _find_constants(self) -> None:
        work, layout = self._work, self.layout

        def bent(at: int, order: int) -> Term:
            return value_at(self._brackets, layout, layout.stations[at].position.value, order)

        # Two supports near the left-hand end take fewer terms than a wall at the right, and magnify rounding less.
        near, far = sorted(layout.supports)[:2] if layout.supports[1:] else layout.walls * 2
        first, second = layout.stations[near], layout.stations[far]
        if near == far:
            formula, why = -bent(near, SLOPE), Prose("The wall at ${{ at }}$ allows no slope.", at=first.letter)
        else:
            work.explain(_DIFFERENCE if near else _SUM, a=first.letter, b=second.letter)
            terms = added(bent(far, DEFLECTION), times(-1, bent(near, DEFLECTION)))
            measure = layout.integral_unit(3, work.system)
            rise = work.step("terms_at_support", "Σ", nothing(work, measure) if terms is ZERO else terms, measure)
            formula = -rise / layout.distance(second.position.value - first.position.value)
            why = Prose("The beam does not deflect at ${{ a }}$ or at ${{ b }}$.", a=first.letter, b=second.letter)
        self.first_constant = self._constant(1, formula, why)
        if near:
            self._constant(2, -bent(near, DEFLECTION), Prose("There is no deflection at ${{ at }}$.", at=first.letter))
        else:
            work.note("At $x$ = 0 the deflection and every other term are zero, so $C_2$ = 0.")

    def _solve_for_constants(self) -> None:
        work, layout, constants = self._work, self.layout, _constants(self.layout)
        work.explain("With the reactions known, the supports give these equations for the constants.")
        # The conditions furthest to the left have the fewest terms, and so magnify rounding least.
        kept = _kept(layout, lambda each: (-each.station, each.kind != "M"))
        sizes = _solved(work, layout, self._brackets, constants, _restraints(kept))
        for number, (each, size) in enumerate(zip(constants, sizes, strict=True), 1):
            if abs(size) > 1e-9 * layout.beam.length.value**-each.power:
                found = Symbol.result(f"C_{number}", size, layout.integral_unit(1 - each.power, work.system))
                self._constant(number, found, work.once("constants", "Solve them together. The others are zero."))

    def _read(self, name: str, x: float, order: int, at: str, named: Term | None = None) -> Symbol:
        work, layout, measure = self._work, self.layout, self.layout.integral_unit(order + 1, self._work.system)
        formula = (
            value_in(self._brackets, layout, named, order) if named else value_at(self._brackets, layout, x, order)
        )
        slipped = {}
        if self._with_slips and at != "max":
            slipped[slips.NEGATIVE_BRACKET_KEPT] = self._all_kept(x, order)
        why = "Put $x$ = {{ x }} into ${{ name }}$, leaving out each negative bracket, and divide by $EI$."
        work.explain(why, x=Symbol.result("", x, layout.length_unit), name=_NAMES[order])
        formula = nothing(work, measure) if formula is ZERO else formula
        bent = work.step(f"ei_{name}", f"{_NAMES[order]}_{at}", formula, measure, slips=slipped)
        symbol, result_unit = (f"θ_{at}", "rad") if order == SLOPE else (f"v_{at}", Measure.SIZE)
        return work.step(name, symbol, bent / self._EI, result_unit)

    def _all_kept(self, x: float, order: int) -> Term:
        within = [each for each in self._brackets if each.at < self.layout.beam.length.value * (1 - 1e-9)]
        return value_at(within, self.layout, x, order, keeps_all=True)

    def _curve(self) -> Curve:
        def terms(x: float) -> tuple[float, ...]:
            behind = [each for each in self._brackets if each.at < x + 1e-9]
            sums = (sum(each.size.value * each.factor(x, DEFLECTION - n) for each in behind) for n in range(6))
            return tuple(value / math.factorial(n) for n, value in enumerate(sums))

        ends = pairwise(station.position.value for station in self.layout.stations)
        pieces = [CurvePiece(start, end, terms(start)) for start, end in ends]
        return Curve(
            pieces, max(abs(term) * each.end**n for each in pieces for n, term in enumerate(each.coefficients))
        )
