"""The four standard load cases: a span or a cantilever, under a uniform load or one point load."""

from typing import NamedTuple

from problem_bank import Option, Prose, Question, Sign, Slip, Template, Term, Words, Working
from problem_bank.quantities.terms import Symbol
from problem_bank.subjects.beams import slips
from problem_bank.subjects.beams.model import LEFT_END, Fixed, LineLoad, LoadedBeam, Pin, PointLoad, Roller

# In US units, a moment that goes into a stress formula is kept in inches.
SECTION_MOMENT = ("kN*m", "kip*in")


class LoadCase(NamedTuple):
    """The peak moment is wL² or PL over `divisor`, which the slip makes `slipped`."""

    divisor: int
    slip: Slip
    slipped: int
    load_place: str
    why_peak: str


# fmt: off
_CASES = {
    ("simple", "uniform"): LoadCase(8, slips.SPREAD_LOAD_AT_MIDSPAN, 4, "over its whole span",
        "The bending moment is greatest at midspan, where it is $wL^2/8$ and sags the beam."),
    ("simple", "point"): LoadCase(4, slips.WHOLE_LOAD_AS_REACTION, 2, "at midspan",
        "The bending moment is greatest under the load, where it is $PL/4$ and sags the beam."),
    ("cantilever", "uniform"): LoadCase(2, slips.SPREAD_LOAD_AT_TIP, 1, "over its whole length",
        "The bending moment is greatest at the wall, where it is $wL^2/2$ and hogs the beam."),
    ("cantilever", "point"): LoadCase(1, slips.SPAN_FORMULA_FOR_CANTILEVER, 4, "at its free end",
        "The bending moment is greatest at the wall, where it is $PL$ and hogs the beam."),
}
# fmt: on
_PEAK = Question("Find the greatest bending moment.", Sign.MAGNITUDE)


class StandardBeam(Template):
    """A base for templates about a span or a cantilever under a uniform load or one point load.

    Its options are `supports` and `load`. A template declares its own length and load, so as to suit their ranges to
    its section. Its statement may use `beam_name`, `unknown_load` and `case.load_place`.

    >>> class PeakMoment(StandardBeam):
    ...     statement = "A {{ beam_name }} {{ length }} long carries {{ intensity }} {{ case.load_place }}."
    ...     length, intensity = Given("L", Range(2, 6, 0.5, "m")), Given("w", Range(2, 9, 1, "kN/m"))
    ...
    ...     def solve(self, work):
    ...         work.ask(self.peak_moment(work, self.intensity, self.length))
    """

    supports = Option("simple", "cantilever")
    load = Option("uniform", "point")

    @property
    def case(self) -> LoadCase:
        return _CASES[self.supports, self.load]

    @property
    def beam_name(self) -> str:
        return "simply supported beam" if self.supports == "simple" else "cantilever"

    @property
    def load_symbol(self) -> str:
        return "w" if self.load == "uniform" else "P"

    @property
    def unknown_load(self) -> Words:
        if self.load == "uniform":
            return Prose("a downward uniform load $w$ per unit length {{ place }}", place=self.case.load_place)
        return Prose("a downward point load $P$ {{ place }}", place=self.case.load_place)

    def moment_of(self, load: Term, length: Term, divisor: int | None = None) -> Term:
        """The formula for the greatest bending moment under `load` on `length`, or that with another `divisor`."""
        moment, divisor = load * self._lever(length), divisor or self.case.divisor
        return moment if divisor == 1 else moment / divisor

    def peak_moment(self, work: Working, load: Term, length: Term) -> Symbol:
        """The greatest bending moment under `load` on `length`, a standard quantity."""
        slipped = {self.case.slip: self.moment_of(load, length, self.case.slipped)}
        formula = self.moment_of(load, length)
        return work.step(
            "max_abs_moment", "M", formula, SECTION_MOMENT, why=self.case.why_peak, slips=slipped, question=_PEAK
        )

    def load_for(self, work: Working, name: str, symbol: str, moment: Term, length: Term) -> Symbol:
        """The step for the load whose greatest bending moment on `length` is `moment`."""
        case, lever, why = self.case, self._lever(length), "Find the load that causes this moment."
        unit = ("kN/m", "lbf/ft") if self.load == "uniform" else ("kN", "lbf")
        slipped = {case.slip: case.slipped * moment / lever}
        return work.step(name, symbol, case.divisor * moment / lever, unit, why=why, slips=slipped)

    def loaded(self, length: Term, load: Term | None = None) -> LoadedBeam:
        """The beam of this `length`, for a figure. A `load` that is not given is shown by its symbol."""
        size, label = (load, None) if load else (length / length, f"${self.load_symbol}$")
        is_span = self.supports == "simple"
        point = PointLoad(length / 2 if is_span else length, size, label)
        loads = [LineLoad.uniform(LEFT_END, length, size, label) if self.load == "uniform" else point]
        return LoadedBeam(length, [Pin(LEFT_END), Roller(length)] if is_span else [Fixed(LEFT_END)], loads)

    def _lever(self, length: Term) -> Term:
        return length**2 if self.load == "uniform" else length
