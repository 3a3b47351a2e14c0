"""The reactions of a beam with hinges, or with some reactions already found, taken one rigid piece at a time."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple

from problem_bank import Sign, Slip, Symbol, Term, Working, symbols, total
from problem_bank.subjects.beams import slips
from problem_bank.subjects.beams.figures.beam import free_body_figure
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import Reactions
from problem_bank.subjects.beams.steps.reactions import Force, couple_sense, moments_about, nothing, wall_sense

_HINGES = (
    "A hinge carries no moment, so take the beam apart there. The shear force at a hinge pushes down on the piece to "
    "its left and up on the piece to its right."
)
_MOMENTS = "For ${{ on }}$, add up the known {{ sense }} moments about ${{ at }}$, which ${{ it }}$ must balance."
_ASK_HINGE = "Find the shear force just to the right of the hinge ${{ at }}$."


class UnknownReaction(NamedTuple):
    """The force at a support, the bending moment at a wall or the shear force at a hinge, by its station's index."""

    kind: Literal["R", "M", "V"]
    station: int


def unknowns_of(layout: Layout) -> list[UnknownReaction]:
    return [
        *(UnknownReaction("R", at) for at in sorted(layout.supports)),
        *(UnknownReaction("M", at) for at in layout.walls),
    ]


class Statics:
    """Shows the free body of a `layout`, and finds its reactions one rigid piece at a time.

    Give it each redundant with `found`, and `finish` then asks the rest. `slipped` has further slips, by the name of
    the step. A `hinge_sense` of −1 makes the slip of not reversing a hinge's force.

    >>> L, w = quantity(4, "m"), quantity(10, "kN/m")
    >>> propped = LoadedBeam(L, [Fixed(LEFT_END), Roller(L)], [LineLoad.uniform(LEFT_END, L, w)])
    >>> statics = Statics(Working("si"), Layout(propped))
    >>> prop = statics.found(statics.force_at(L), 3 * w * L / 8)
    >>> print(*statics.finish().wall_moments)
    −20 kN·m
    """

    def __init__(
        self,
        work: Working,
        layout: Layout,
        slipped: Mapping[str, Mapping[Slip, Term]] | None = None,
        *,
        hinge_sense: int = 1,
    ) -> None:
        work.require(len(set(layout.supports)) == len(layout.supports), "the supports must stand apart")
        work.require(layout.beam.is_stable, "the supports must keep every part of the beam from moving")
        self._work, self.layout, self._slipped, self._hinge_sense = work, layout, slipped or {}, hinge_sense
        self.hinges = sorted(map(layout.index_of, layout.beam.hinges))
        are_inside = len({*self.hinges, 0, len(layout.segments)}) == len(self.hinges) + 2
        work.require(are_inside, "each hinge must be between the ends of the beam, at a position of its own")
        has_couple = any(layout.couples[at] for at in (*layout.walls, *self.hinges))
        work.require(not has_couple, "a couple must not act at a wall or a hinge")
        self.known: dict[UnknownReaction, Term] = {}
        self._forces: dict[tuple[int, int], list[Force]] = {}
        work.show(lambda: free_body_figure(layout.beam, wall_sense=wall_sense(layout)))

    def symbol(self, unknown: UnknownReaction) -> str:
        """The symbol of this `unknown`, such as R_A."""
        return f"{unknown.kind}_{self.layout.stations[unknown.station].letter}"

    def force_at(self, position: Term) -> UnknownReaction:
        """The unknown force at the support at `position`."""
        return UnknownReaction("R", self.layout.index_of(position))

    def moment_at(self, position: Term) -> UnknownReaction:
        """The unknown moment at the wall at `position`."""
        return UnknownReaction("M", self.layout.index_of(position))

    def found(self, unknown: UnknownReaction, formula: Term, slipped: Mapping[Slip, Term] | None = None) -> Term:
        """Asks for this `unknown`, which is `formula`. `slipped` has the formula of each of its slips."""
        work, layout, name = self._work, self.layout, self._name(unknown)
        slipped, at = {**self._slipped.get(name, {}), **(slipped or {})}, layout.stations[unknown.station].letter
        # A piece that carries nothing leaves nothing to ask.
        is_idle = not formula.value
        if unknown.kind == "M":
            slipped[slips.HOGGING_AS_POSITIVE] = -formula
            M = work.step(name, self.symbol(unknown), formula, layout.moment_unit, slips=slipped)
            work.ask(
                M,
                "Find the bending moment in the beam at the wall ${{ at }}$.",
                at=at,
                sign=Sign.SAGGING,
                optional=is_idle,
            )
            self.known[unknown] = -M if work.slipping(slips.HOGGING_AS_POSITIVE) else M
        else:
            force = work.step(name, self.symbol(unknown), formula, layout.force_unit, slips=slipped)
            if unknown.kind == "R":
                work.ask(force, "Find the vertical reaction at ${{ at }}$.", at=at, sign=Sign.UPWARDS, optional=is_idle)
            else:
                work.ask(force, _ASK_HINGE, at=at, sign=Sign.SHEAR, optional=is_idle)
            self.known[unknown] = force
        return self.known[unknown]

    def state_equilibrium(self) -> None:
        """The two equations of the whole beam, in symbols, and how many more are needed."""
        work, layout, last = self._work, self.layout, len(self.layout.segments)
        unknowns = {each: symbols(self.symbol(each))[0] for each in unknowns_of(layout)}
        load = total(force.size for force in self._loads_on(0, last))
        work.explain("Equilibrium: the vertical forces balance, and so do the clockwise moments about $A$.")
        pushes = total(symbol for each, symbol in unknowns.items() if each.kind == "R")
        work.equation("ΣF_y", pushes - load if self._loads_on(0, last) else pushes, 0)
        work.equation("ΣM_A", total([*self._turning(0, last, 0, 1), *self._held(unknowns, 0, 0, 1)]), 0)
        why = "There are {{ n }} unknowns and {{ m }} equations of statics, so the bending of the beam must decide."
        work.note(why, n=len(unknowns), m=2 + len(self.hinges))

    def from_moment(self, support: UnknownReaction, section: Term, moment: Term) -> Term:
        """Asks for the reaction of the only `support` to the left of a `section` whose bending `moment` is known."""
        layout, at = self.layout, self.layout.index_of(section)
        letter, arm = layout.stations[at].letter, layout.distance(self._x(at) - self._x(support.station))
        loads = self._turning(0, at, at, -1)
        self._work.explain("Cut the beam at ${{ at }}$, and take moments about it for the part to the left.", at=letter)
        turning = self._work.step("moment_of_left_part", f"ΣM_{letter}", total([moment, *loads]), layout.moment_unit)
        return self.found(support, turning / arm)

    def finish(self) -> Reactions:
        """Asks for each reaction that has not been found, and returns them all."""
        layout, work = self.layout, self._work
        pieces = list(pairwise([0, *self.hinges, len(layout.segments)]))
        if self.hinges:
            work.note(_HINGES)
        while pieces:
            pieces.remove(piece := min(pieces, key=lambda each: len(self._lacking(*each))))
            self._balance(*piece)
        forces = [self.known[UnknownReaction("R", at)] for at in layout.supports]
        return Reactions(forces, [self.known[UnknownReaction("M", at)] for at in layout.walls])

    def _name(self, unknown: UnknownReaction) -> str:
        layout, (kind, at) = self.layout, unknown
        if kind == "V":
            return f"hinge_{self.hinges.index(at) + 1}_force"
        if at not in layout.walls:
            return f"reaction_{[each for each in layout.supports if each not in layout.walls].index(at) + 1}"
        wall = "fixed_end" if len(layout.walls) == 1 else "right_wall" if at else "left_wall"
        return f"{wall}_{'moment' if kind == 'M' else 'reaction'}"

    def _x(self, station: int) -> float:
        return self.layout.stations[station].position.value

    def _acting_on(self, first: int, last: int) -> list[UnknownReaction]:
        """What stands on a hinge belongs to the piece on its left."""
        held = [each for each in unknowns_of(self.layout) if first + bool(first) <= each.station <= last]
        return [UnknownReaction("V", at) for at in (first, last) if at in self.hinges] + held

    def _lacking(self, first: int, last: int) -> list[UnknownReaction]:
        return [each for each in self._acting_on(first, last) if each not in self.known]

    def _loads_on(self, first: int, last: int) -> list[Force]:
        if (first, last) not in self._forces:
            stations = range(first + bool(first), last + 1)
            points = [Force(force, self._x(at)) for at in stations for force in self.layout.forces[at]]
            self._forces[first, last] = [*points, *self._resultants(first, last)]
        return self._forces[first, last]

    def _resultants(self, first: int, last: int) -> Iterator[Force]:
        layout = self.layout
        for load in layout.line_loads:
            start, end = max(load.start.value, self._x(first)), min(load.end.value, self._x(last))
            length = layout.distance(end - start)
            if end - start < 1e-9 * layout.beam.length.value:
                continue
            if load.is_uniform:
                yield Force(load.start_intensity * length, (start + end) / 2)
                continue
            unit = self._work.unit(layout.units["intensity"])
            for x, towards, given in ((start, 1, load.start_intensity), (end, -1, load.end_intensity)):
                w = Symbol("", load.plain().intensity(x) / unit.scale, unit)
                if abs(w.value) > 1e-9 * abs(load.end_intensity.value - load.start_intensity.value):
                    yield Force((given if given.equals(w) else w) * length / 2, x, length, towards)

    def _turning(self, first: int, last: int, pivot: int, sense: int) -> list[Term]:
        """The moments of the loads on a piece, clockwise if `sense` is 1."""
        layout, couples = self.layout, sense * couple_sense(self._work, self.layout)
        forces = moments_about(layout, self._loads_on(first, last), self._x(pivot), sense)
        turns = [couples * couple for at in range(first + bool(first), last + 1) for couple in layout.couples[at]]
        return [hand * moment for hand, moment in forces] + turns

    def _push(self, unknown: UnknownReaction, first: int) -> int:
        """1 if it acts upwards on the piece that starts at `first`."""
        return -1 if unknown.kind == "V" and unknown.station != first else 1

    def _held(self, values: Mapping[UnknownReaction, Term], first: int, pivot: int, sense: int) -> Iterator[Term]:
        """The moments of these reactions on a piece, clockwise if `sense` is 1."""
        for each, value in values.items():
            if each.kind == "M":
                yield sense * (-1 if each.station else 1) * value
            elif each.station != pivot:
                hand = sense * self._push(each, first) * (1 if each.station < pivot else -1)
                yield hand * (value * self.layout.distance(self._x(each.station) - self._x(pivot)))

    def _balance(self, first: int, last: int) -> None:
        """Moments about one of its two unknowns give the other, and the vertical forces then give the first."""
        work, layout = self._work, self.layout
        pivot, other = self._lacking(first, last)
        if other.kind != "M" and (other.station in layout.walls or pivot.kind == "V"):
            pivot, other = other, pivot
        on = layout.stations[first].letter + layout.stations[last].letter
        about = layout.stations[pivot.station].letter
        known = {each: self.known[each] for each in self._acting_on(first, last) if each in self.known}
        known |= {each: self._hinge_sense * value for each, value in known.items() if each.kind == "V"}
        if other.kind == "M":
            sense = 1 if other.station else -1
        else:
            sense = self._push(other, first) * (1 if other.station > pivot.station else -1)
        terms = [*self._turning(first, last, pivot.station, sense), *self._held(known, first, pivot.station, sense)]
        moments = total(terms) if terms else nothing(work, layout.moment_unit)
        way = "clockwise" if sense > 0 else "anticlockwise"
        work.explain(_MOMENTS, on=on, sense=way, at=about, it=self.symbol(other))
        if other.kind != "M":
            turning = work.step(f"moments_on_{on.lower()}", f"ΣM_{about}", moments, layout.moment_unit)
            moments = turning / layout.distance(self._x(other.station) - self._x(pivot.station))
        known[other] = self.found(other, moments)
        push = self._push(pivot, first)
        terms = [push * force.size for force in self._loads_on(first, last)]
        terms += [-push * self._push(each, first) * value for each, value in known.items() if each.kind != "M"]
        work.explain("The vertical forces on ${{ on }}$ balance.", on=on)
        self.found(pivot, total(terms) if terms else nothing(work, layout.force_unit))
