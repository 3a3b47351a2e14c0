"""Slopes and deflections added up from the standard cases, and the redundant reactions that they give."""

from collections.abc import Iterable, Sequence

from problem_bank import DataTable, Measure, Prose, Sentences, Slip, Symbol, Term, Words, Working, total
from problem_bank.kit.measures import ResultUnit
from problem_bank.mechanics import Couple, LineLoad, PointLoad
from problem_bank.mechanics.loading import Load, positions_of
from problem_bank.subjects.beams.deflection_cases import CANTILEVER, SPAN, Movement, table_of
from problem_bank.subjects.beams.effects import Effect, on_cantilever, on_span, on_supports
from problem_bank.subjects.beams.intensities import ZERO, added
from problem_bank.subjects.beams.layout import Layout
from problem_bank.subjects.beams.steps.reactions import couple_sense, nothing

_MIRRORED = "It is seen in a mirror, which reverses couples and slopes."
_TAKEN_OFF = "This part takes off load that the case includes but the beam does not carry."
_UPWARD_PART = "This part of it acts upwards, or takes off load that is not there."
_UPWARD = "It acts upwards, which reverses the sign."
_STRAIGHT = "The point is $c$ = {{ c }} further on, so it also moves by the slope times $c$."
_OVERHANG = "The loads on an overhang put a couple of {{ M }} on the end of the span."


class Released:
    """The loads of a `layout` on a determinate beam, whose movements are added up from the standard cases.

    The `supports` are the position of one wall, or those of two simple supports. With `is_span_alone`, what lies beyond
    the two is left out.

    >>> L = quantity(3, "m")
    >>> released = Released(Layout(LoadedBeam(L, [Fixed(LEFT_END)], [PointLoad(L, quantity(8, "kN"))])), LEFT_END)
    >>> print(released.movement(Working("si"), "tip_deflection", "deflection", L, quantity(9000, "kN*m^2")))
    8 mm
    """

    def __init__(self, layout: Layout, *supports: Term, is_span_alone: bool = False) -> None:
        self.layout, self._is_span_alone = layout, is_span_alone
        self._supports = sorted(support.value for support in supports)
        #: As plain numbers. A template may change them for a slip, or add the redundants.
        self.loads: list[Load] = [load.plain() for load in layout.beam.loads]

    def effects(self, position: Term) -> list[Effect]:
        """The standard cases that move the beam at `position`, for `deflection_table`."""
        length, x = self.layout.beam.length.value, position.value
        loads = [load for load in self.loads if isinstance(load, LineLoad) or load.force or load.moment_about(0)]
        match self._supports:
            case [wall]:
                return list(on_cantilever(loads, wall, length - wall, x))
            case [left, right] if self._is_span_alone:
                return list(on_span(loads, left, right, x))
        left, right = self._supports
        return list(on_supports(loads, left, right, length, x))

    def as_read(self, work: Working) -> "Released":
        """With the slip of reversing the couples, for a solution that goes on to the diagrams."""
        sense = couple_sense(work, self.layout)
        self.loads = [Couple(x.position, sense * x.moment) if isinstance(x, Couple) else x for x in self.loads]
        return self

    def concentrate(self) -> None:
        """The slip of putting its resultant in the place of each distributed load."""
        self.loads = [
            PointLoad(load.moment_about(0) / load.force, load.force)
            if isinstance(load, LineLoad) and load.force
            else load
            for load in self.loads
        ]

    def turn_downwards(self) -> None:
        """The slip of taking every force and distributed load to act downwards."""
        for index, load in enumerate(self.loads):
            if isinstance(load, LineLoad):
                self.loads[index] = LineLoad(load.start, load.end, abs(load.start_intensity), abs(load.end_intensity))
            elif isinstance(load, PointLoad):
                self.loads[index] = PointLoad(load.position, abs(load.force))

    def reaction(self, work: Working, position: Term) -> Term:
        """The reaction of the support at `position`, for a slip."""
        (other,) = (x for x in self._supports if x != position.value)
        force = sum(load.moment_about(other) for load in self.loads) / (position.value - other)
        return Symbol.result("", force, work.unit(self.layout.force_unit))

    def add_couple(self, position: Term, moment: Term) -> None:
        """Adds a clockwise `moment` at `position`, such as a redundant that has been found."""
        self.loads.append(Couple(position.value, moment.value))

    def movement(
        self,
        work: Working,
        name: str,
        movement: Movement,
        position: Term,
        EI: Term | None = None,
        *,
        mark: str = "",
        forgets_arms: bool = False,
        at_loads: bool = False,
        slips: dict[Slip, float] | None = None,
    ) -> Symbol:
        """The steps for a `movement` at the station `position`: a clockwise "slope" or a downward "deflection".

        Without `EI`, it is EI times that. Any `mark` ends its symbol. `slips` has the factor by which each puts it out.
        Two switches make mistakes: it `forgets_arms` that only turn, or reads each case `at_loads`.
        """
        layout, letter = self.layout, "θ" if movement == "slope" else "δ"
        measure: ResultUnit = "rad" if movement == "slope" else Measure.SIZE
        if EI is None:
            power, letter = 2 if movement == "slope" else 3, f"EI{letter}"
            measure = layout.integral_unit(power, work.system)
        symbol = f"{letter}_{layout.beam.letter_at(position)}{mark}"
        terms: list[tuple[Term, Words]] = []
        for effect in self._under_each_load() if at_loads else self.effects(position):
            if (formula := self._formula(work, effect, movement, EI, forgets_arms)) is not ZERO:
                terms.append((formula, "" if work.is_replay else self._reason(work, effect, movement)))
        if len(terms) > 1:
            shares = [
                work.step(f"{name}_{n}", f"{letter}_{n}", formula, measure, why=why)
                for n, (formula, why) in enumerate(terms, 1)
            ]
            terms = [(total(shares), "Add them up.")]
        formula, why = terms[0] if terms else (nothing(work, measure), "No load moves the beam there.")
        slipped = {slip: factor * formula for slip, factor in (slips or {}).items()}
        return work.step(name, symbol, formula, measure, why=why, slips=slipped)

    def _under_each_load(self) -> list[Effect]:
        left, right = self._supports
        return [each for load in self.loads for each in on_span([load], left, right, positions_of(load)[0])]

    def _formula(self, work: Working, effect: Effect, movement: Movement, EI: Term | None, forgets_arms: bool) -> Term:
        layout, case, sense = self.layout, effect.case, 1 if effect.size > 0 else -1
        values = {name: self.layout.distance(value, name) for name, value in effect.lengths.items()}
        for name, measure in (("P", layout.force_unit), ("w", layout.units["intensity"]), ("M", layout.moment_unit)):
            values[name] = Symbol.result(name, abs(effect.size), work.unit(measure))
        if movement == "slope":
            return sense * effect.turn * case.formula("slope", values, EI) if case.slope else ZERO
        bent = sense * case.formula("deflection", values, EI) if case.deflection else ZERO
        if not effect.arm or forgets_arms:
            return bent
        way = sense * effect.turn * (1 if effect.arm > 0 else -1)
        return added(bent, way * (case.formula("slope", values, EI) * self.layout.distance(effect.arm, "c")))

    def _reason(self, work: Working, effect: Effect, movement: Movement) -> Words:
        stations, load = self.layout.stations, effect.load

        def at(x: float) -> str:
            return min(stations, key=lambda station: abs(station.position.value - x)).letter

        if load is None:
            source = Prose(_OVERHANG, M=Symbol.result("", abs(effect.size), work.unit(self.layout.moment_unit)))
        elif isinstance(load, LineLoad):
            source = Prose("Take the load on ${{ on }}$.", on=at(load.start) + at(load.end))
        else:
            words = "Take the force at ${{ at }}$." if isinstance(load, PointLoad) else "Take the couple at ${{ at }}$."
            source = Prose(words, at=at(load.position))
        return Sentences(
            source,
            Prose("Use the case “{{ case }}”.", case=effect.case.words),
            _MIRRORED if effect.turn < 0 else None,
            _why_reversed(effect),
            Prose(_STRAIGHT, c=self.layout.distance(effect.arm)) if effect.arm and movement == "deflection" else None,
        )


def _why_reversed(effect: Effect) -> str | None:
    load, is_upward = effect.load, effect.size < 0
    if not isinstance(load, LineLoad):
        return _UPWARD if is_upward and isinstance(load, PointLoad) else None
    if load.start_intensity * load.end_intensity < 0:
        return _UPWARD_PART if is_upward else None
    if is_upward != (load.force < 0):
        return _TAKEN_OFF
    return _UPWARD if is_upward else None


def deflection_table(effects: Iterable[Effect] = (), others: Sequence[str] = ()) -> DataTable:
    """The table, for `printed_data`, of the cases that these `effects` use and of `others` by name.

    >>> deflection_table(others=["cantilever force"]).texts()[-1]
    '$Pa^{3}/(3EI)$'
    """
    named = {**SPAN, **{f"cantilever {kind}": pair[0] for kind, pair in CANTILEVER.items()}}
    return table_of([*(effect.case for effect in effects), *(named[name] for name in others)])
