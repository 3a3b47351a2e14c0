"""The worked shear and moment diagrams of a beam, and the parts that are asked about them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial

from problem_bank import Figure, Number, Prose, Sentences, Sign, Term, Words, Working
from problem_bank.quantities.units import System
from problem_bank.subjects.beams import slips
from problem_bank.subjects.beams.figures.beam import free_body_figure
from problem_bank.subjects.beams.figures.diagrams import beam_diagrams
from problem_bank.subjects.beams.intensities import ZERO, added, times
from problem_bank.subjects.beams.labels import ValueKind, ValueLabel, label_of
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.model import Reactions
from problem_bank.subjects.beams.steps.extremes import crossings, greatest, ranked_moments, stands_alone
from problem_bank.subjects.beams.steps.ordinates import Derivation, Walk, WorkedOrdinate
from problem_bank.subjects.beams.steps.reactions import couple_sense, nothing, reactions, wall_sense
from problem_bank.subjects.beams.steps.reasons import reason_for, where
from problem_bank.subjects.beams.steps.routes import Routes

_NOWHERE = Number(math.nan)
_LOST = WorkedOrdinate(label_of("moment", "within", "?"), _NOWHERE, _NOWHERE)
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
# A peak below this share of the greatest moment cannot be seen on a sketch.
_VISIBLE = 0.05
# By the sign of a moment: its kind, how the greatest is asked for, and where that is found.
_KINDS = {
    1: (
        "sagging",
        "Find the greatest positive bending moment.",
        "The highest point of the moment diagram is {{ at }}.",
    ),
    -1: ("hogging", "Find the most negative bending moment.", "The lowest point of the moment diagram is {{ at }}."),
}
_ORDINATES = {
    "shear": ("Find the shear force {{ at }}.", Sign.SHEAR, slips.SHEAR_SIGN_REVERSED),
    "moment": ("Find the bending moment {{ at }}.", Sign.SAGGING, slips.HOGGING_AS_POSITIVE),
}
_EQUATIONS: dict[ValueKind, tuple[str, str, str]] = {
    "shear": (
        "V",
        "On ${{ on }}$, at $x$ from $A$, the shear is that just right of ${{ at }}$ less any load passed since.",
        "Find the shear force on ${{ on }}$ at a distance $x$ from $A$.",
    ),
    "moment": (
        "M",
        "The moment there is that just right of ${{ at }}$ plus the area under the shear diagram since.",
        "Find the bending moment on ${{ on }}$ at a distance $x$ from $A$.",
    ),
}
_ASK_ONLY_CROSSING = "Find the distance from $A$ to the point of contraflexure, where the bending moment changes sign."
_ASK_NTH_CROSSING = (
    "Find the distance from $A$ to the {{ nth }} point of contraflexure from the left, where the bending moment "
    "changes sign."
)


class Diagrams:
    """Works out and draws both diagrams of a `layout` that is `supported` by known reactions.

    The ordinates in `asked` become parts, under the names there. Take them from the layout's `shear_label`,
    `moment_label`, `at_sections` or `beside_couple`. The methods ask further parts.

    >>> L, P = quantity(3, "m"), quantity(8, "kN")
    >>> layout = Layout(LoadedBeam(L, [Fixed(LEFT_END)], [PointLoad(L, P)]))
    >>> print(Diagrams(Working("si"), layout, Reactions([P], [-P * L])).greatest_bending())
    24 kN·m
    """

    def __init__(
        self,
        work: Working,
        layout: Layout,
        supported: Reactions,
        asked: Mapping[ValueLabel, str] | None = None,
        *,
        optional: bool = False,
    ) -> None:
        self._work, self.layout = work, layout
        #: The greatest sagging (1) and hogging (−1) moments that have been asked.
        self.extremes: dict[int, Term] = {}
        # An overhang or a cantilever is worked from its free end, which needs no reaction.
        meeting = max(layout.supports, default=len(layout.segments))
        self._routes = Routes(layout, supported, meeting)
        writer = _Writer(work, self._routes, asked or {})
        self.walk = Walk(layout, supported, meeting, writer.take_down, couple_sense=couple_sense(work, layout))
        self.walk.find_shears()
        work.note("The bending moment is zero at a free or simply supported end, unless a couple acts there.")
        self.walk.find_moments()
        writer.ask(optional)
        work.show(partial(_figure, layout, supported, work.system))

    def greatest_shear(self, *, optional: bool = False) -> Term:
        """Asks for the shear force that is greatest in size."""
        work, top, unit = self._work, greatest(self.walk.shears), self.layout.force_unit
        work.explain("The shear force is greatest in size {{ at }}.", at=where(top.label))
        routes = self._routes.to(lambda walk: abs(greatest(walk.shears).value))
        formula = nothing(work, unit) if top.value is ZERO else abs(top.value)
        V = work.step("max_abs_shear", "V_max", formula, unit, also=routes)
        ask = "Find the greatest shear force in the beam."
        return work.ask(V, ask, sign=Sign.MAGNITUDE, optional=optional or not top.value.value)

    def greatest_bending(self) -> Term:
        """The bending moment that is greatest in size."""
        work, top = self._work, greatest(self.walk.moments)
        work.explain("The bending moment is greatest in size {{ at }}.", at=where(top.label))
        routes = self._routes.to(lambda walk: abs(greatest(walk.moments).value))
        formula = nothing(work, self.layout.moment_unit) if top.value is ZERO else abs(top.value)
        M = work.step("max_abs_moment", "M_max", formula, self.layout.moment_unit, also=routes)
        return work.ask(M, "Find the greatest bending moment in the beam.", sign=Sign.MAGNITUDE)

    def critical_section(self) -> Term:
        """Where the bending moment is greatest in size. Draws are preferred in which no other section comes close."""
        top = greatest(self.walk.moments)
        is_clear = self._work.is_replay or not top.value.value or stands_alone(self.walk, top)
        self._work.prefer(is_clear, "it must be clear where the bending moment is greatest")
        return top.position

    def greatest_moments(self, *, positions: bool = False, optional: bool = False) -> None:
        """Sagging, then hogging, where they exist. With `positions`, where the sagging one acts is usually asked."""
        self.greatest_moment(1, position=positions, optional=optional)
        self.greatest_moment(-1, optional=optional)

    def greatest_moment(self, sense: int, *, position: bool = False, optional: bool = False) -> WorkedOrdinate | None:
        """Asks for the greatest moment in this `sense`, sagging (+1) or hogging (−1), and perhaps its `position`.

        The position is a part only if no other section comes close.
        """
        work, layout, (kind, ask, found_at) = self._work, self.layout, _KINDS[sense]
        name, ranked = f"max_{kind}_moment", ranked_moments(self.walk, sense)
        if not (ranked or work.is_replay):
            return None
        # In a replay another route may find a moment that this one does not.
        top = ranked[0] if ranked else _LOST

        def found_by(walk: Walk) -> WorkedOrdinate:
            return next(iter(ranked_moments(walk, sense)), _LOST)

        # The moment at a wall has been asked with the reactions.
        optional = optional or any(top.position.equals(layout.stations[wall].position) for wall in layout.walls)
        # At the left-hand end, its distance from there is nothing to ask for.
        asks_position = position and bool(top.position.value) and not optional
        is_clear = work.is_replay or stands_alone(self.walk, top)
        rule = Prose("it must be clear where the {{ kind }} moment is greatest", kind=kind)
        work.prefer(is_clear or not asks_position, rule)
        why = Prose(found_at, at=where(top.label))
        if is_clear and (sense > 0 or top.offset):
            work.explain(Sentences(why, "Measure its position from $A$."))
            formula = top.position if top.offset else layout.distance(top.position.value)
            routes = self._routes.to(lambda walk: found_by(walk).position)
            x = work.step(f"{name}_position", f"x_{kind[:3]}", formula, layout.length_unit, also=routes)
            ask_where = "Find the distance from $A$ to the section where the {{ kind }} moment is greatest."
            work.ask(x, ask_where, kind=kind, optional=not asks_position)
            why = Prose("The ordinate there is the greatest {{ kind }} moment.", kind=kind)
            if top.offset and asks_position:
                self._routes.answers[top.offset] = x
        slipped = {slips.HOGGING_AS_POSITIVE: -top.value} if sense < 0 else None
        routes = self._routes.to(lambda walk: found_by(walk).value)
        moment = work.step(name, f"M_{kind[:3]}", top.value, layout.moment_unit, why=why, slips=slipped, also=routes)
        self.extremes[sense] = work.ask(moment, ask, sign=Sign.SAGGING, optional=optional)
        if not optional:
            self._routes.answers[top.label] = moment
            rule = Prose("the greatest {{ kind }} moment must be large enough to see on the diagram", kind=kind)
            work.prefer(work.is_replay or abs(top.value) > _VISIBLE * abs(greatest(self.walk.moments).value), rule)
        return top

    def contraflexures(self, *, usual: int | None = None) -> int:
        """Asks where each is, or only the first `usual` unless more are requested. Returns how many there are."""
        work, found = self._work, list(crossings(self.walk, by_proportion=True))
        meeting = self.walk.meeting
        count, jumps = len(found), "A jump at a couple does not count." if any(self.layout.couples) else None
        for index in range(max(count, 2 * work.is_replay)):
            position, why = found[index] if index < count else (_NOWHERE, "")

            def found_by(walk: Walk, index: int = index) -> Term:
                others = list(crossings(walk, by_proportion=walk.meeting == meeting))
                return others[index].position if index < len(others) else _NOWHERE

            name, symbol = f"contraflexure_{index + 1}_position", "x_0" if count == 1 else f"x_0,{index + 1}"
            x = work.step(name, symbol, position, self.layout.length_unit, why=why, also=self._routes.to(found_by))
            ask = _ASK_ONLY_CROSSING if count == 1 else Prose(_ASK_NTH_CROSSING, nth=_ORDINALS[index])
            work.ask(x, Sentences(ask, jumps), optional=usual is not None and index >= usual)
        return count

    def equations(self, index: int) -> None:
        """Offers V(x) and M(x) as optional parts, on the segment with this `index`, counting from 0 at the left."""
        work, layout = self._work, self.layout
        segment, (station, V, M, w, k) = layout.segments[index], self.walk.origin(index, 0)
        x = work.variable("x", station.position, segment.stations[1].position, layout.length_unit)
        z = x - layout.distance(station.position.value) if station.position.value else x
        formulas = {
            "shear": added(V, times(-1, w, z), times(-1, k, z**2 / 2)),
            "moment": added(M, times(1, V, z), times(-1, w, z**2 / 2), times(-1, k, z**3 / 6)),
        }
        for quantity, (symbol, why, ask) in _EQUATIONS.items():
            (_, sign, slip), formula = _ORDINATES[quantity], formulas[quantity]
            work.explain(why, on=segment.letters, at=station.letter)
            work.expression(
                f"{quantity}_equation",
                symbol,
                nothing(work, layout.units[quantity]) if formula is ZERO else formula,
                layout.units[quantity],
                of=[x],
                ask=Prose(ask, on=segment.letters),
                slips={slip: -formula},
                sign=sign,
                optional=True,
            )


@dataclass
class _Writer:
    """Takes down the ordinates of a walk as steps."""

    work: Working
    routes: Routes
    asked: Mapping[ValueLabel, str]
    _results: dict[ValueLabel, Term] = field(default_factory=dict)

    def take_down(self, label: ValueLabel, formula: Term, move: Derivation) -> Term:
        # Nobody reads the reasons of a replay, and there are many.
        why = "" if self.work.is_replay else reason_for(label, move, self.routes.is_from_both_ends)
        return self._write(label, formula, why)

    def ask(self, optional: bool) -> None:
        """The parts keep their order, from whichever end the walk came to them."""
        for label in self.asked:
            if label not in self._results:
                self._write(label, ZERO, "This is an end of the beam, and no couple acts there.")
            ask, sign, _ = _ORDINATES[label.quantity]
            self.work.ask(self._results[label], ask, at=where(label), sign=sign, optional=optional)

    def _write(self, label: ValueLabel, formula: Term, why: Words) -> Term:
        work, unit = self.work, self.routes.layout.units[label.quantity]
        if label not in self.asked:
            if formula is not ZERO:
                return work.step(label.name, label.symbol, formula, unit, why=why)
            work.note(Sentences(why, Prose("Here ${{ symbol }}$ = 0.", symbol=label.symbol)))
            return ZERO
        if formula is ZERO:
            formula = nothing(work, unit)
        *_, slip = _ORDINATES[label.quantity]
        name, routes = self.asked[label], self.routes.to(lambda walk: walk.values[label])
        answer = work.step(name, label.symbol, formula, unit, why=why, slips={slip: -formula}, also=routes)
        self._results[label] = answer
        # A student who has only the convention backwards goes on to draw the right diagram.
        self.routes.answers[label] = used = -answer if work.slipping(slip) else answer
        return used


def _figure(layout: Layout, supported: Reactions, system: System) -> Figure:
    top = free_body_figure(layout.beam, supported.forces, *supported.wall_moments, wall_sense=wall_sense(layout))
    return beam_diagrams(layout.beam, *layout.diagram_units(system), top=top)


def diagrams(
    work: Working, layout: Layout, asked: Mapping[ValueLabel, str] | None = None, *, symmetrical: bool = False
) -> Diagrams:
    """The `reactions` of a `layout`, which may be `symmetrical`, and then its `Diagrams` with these `asked`.

    >>> work, L = Working("si"), quantity(6, "m")
    >>> layout = Layout(LoadedBeam(L, [Pin(LEFT_END), Roller(L)], [PointLoad(L / 3, quantity(9, "kN"))]))
    >>> drawn = diagrams(work, layout, {layout.moment_label(L / 3, -1): "moment_under_load"})
    >>> list(work.parts)
    ['reaction_1', 'reaction_2', 'moment_under_load']
    """
    return Diagrams(work, layout, reactions(work, layout, symmetrical=symmetrical), asked)
