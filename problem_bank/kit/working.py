"""The sheet that a solution is written on."""

import math
from collections.abc import Callable, Mapping, Sequence
from types import EllipsisType
from typing import NamedTuple, TypeVar

from problem_bank.drawing.figure import Figure
from problem_bank.errors import TemplateError
from problem_bank.kit.expressions import ExpressionStep, Variable
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.measures import SAFE_SIDES, ResultUnit, Sign, named_unit, unit_in
from problem_bank.kit.prose import Prose, Words, with_places
from problem_bank.kit.steps import AnyStep, Changes, ChoiceStep, Line, Note, Part, Question, Slip, SolutionFigure, Step
from problem_bank.kit.wording import AS_WRITTEN
from problem_bank.quantities.algebra import rewritten
from problem_bank.quantities.functions import largest, smallest
from problem_bank.quantities.numbers import rounded
from problem_bank.quantities.renaming import Renaming
from problem_bank.quantities.terms import Number, Operand, Symbol, Term, as_term
from problem_bank.quantities.units import System, Unit

# Closer than this, two honest students could rank two values differently.
_TIE = 0.03
_Result = TypeVar("_Result", bound=Term)

LARGER_LOAD = Slip(
    "larger-load", "The larger load breaks another limit. Only the smallest of the limiting loads meets them all."
)


class FarEnough(Exception):
    """Ends a replay early."""


class Limit(NamedTuple):
    """One of the limits of `Working.governing`.

    Args:
        id: Its name, which is permanent.
        allows: What it alone allows.
        verdict: What the solution says if it governs.
        label: As a choice on the paper, if that is not its id.

    >>> bolts = Limit("bolts", quantity(48, "kN"), "The bolts shear first.", "shear of the bolts")
    """

    id: str
    allows: Term
    verdict: Words = ""
    #: As a choice on the paper, if that is not its id.
    label: str = ""


class Working:
    """Takes down a solution's steps. Loadcase makes one, and passes it to `Template.solve`.

    Args:
        system: "si" or "us", in whose units the results are printed.
        changes: With these it is a replay, in which some results come out differently.
        renaming: An assignment's own symbols.

    >>> work = Working("si")
    >>> P, A = Symbol("P", 30, "kN"), Symbol("A", 200, "mm^2")
    >>> work.answer("stress", "σ", P / A, Measure.STRESS, ask="Find the stress.", sign=Sign.TENSION)
    Symbol('σ', 150.0, 'MPa')
    """

    def __init__(
        self, system: System, changes: Changes | None = None, renaming: Renaming = AS_WRITTEN.renaming
    ) -> None:
        self._renamed = str if renaming is AS_WRITTEN.renaming else renaming.symbol
        self.system = system
        self._changes = changes
        self._explanation: Words | None = None
        self._explained: set[str] = set()
        self.lines: list[Line] = []
        self.steps: dict[str, AnyStep] = {}
        self.parts: dict[str, Part] = {}
        #: Every slip that was named, with the formulas that it puts in place of steps.
        self.slips: dict[Slip, dict[str, Term]] = {}
        #: The slips that the solution asks about, which may change more than those formulas; and after how many steps.
        self.branching: dict[Slip, int] = {}
        #: The preferences that these givens do not meet.
        self.objections: list[str] = []
        #: What the template's own code raised in this replay, which ended there.
        self.failure: Exception | None = None

    def explain(self, why: Words, /, **places: object) -> None:
        """Give `why`, with its `places` filled, as the next step's reason, in place of a shared step's own."""
        if self._explanation is None:
            self._explanation = with_places(why, places) if places else why

    def step(
        self,
        name: str,
        symbol: str,
        formula: Operand,
        unit: ResultUnit,
        *,
        why: Words = "",
        slips: Mapping[Slip, Operand] | None = None,
        also: Sequence[Term] = (),
        question: Question | None = None,
    ) -> Symbol:
        """Work out one value, and return it for later formulas.

        Args:
            name: Unique in the solution, and permanent once the step is asked.
            symbol: As formulas print it.
            formula: In the givens and earlier results.
            unit: What it is printed in: a measure, one unit, or a pair of units for SI and US.
            why: The reason, which the solution and the hints give.
            slips: The formula that each mistake would use.
            also: Other right routes to it, which follow-through accepts.
            question: That of a standard quantity. It is not put until something asks for the step.
        """
        if not isinstance(formula, Term):
            formula = Number(formula)
        printed_in = unit if type(unit) is Unit else named_unit(self.system, unit)
        if slips:
            for slip, wrong in slips.items():
                self.slips.setdefault(slip, {})[name] = wrong if isinstance(wrong, Term) else Number(wrong)
        if (changes := self._changes) is None:
            if not math.isfinite(value := formula.value):
                raise Nonsense(f"the step '{name}' must have a real value")
        else:
            if slips and changes.slip and changes.slip in slips:
                formula, also = as_term(slips[changes.slip]), ()
            elif also and changes.routes.get(name, len(also)) < len(also):
                formula = also[changes.routes[name]]
            value = changes.values.get(name, formula.value)
            if changes.figures:
                value = rounded(value / printed_in.scale, changes.figures) * printed_in.scale
        result = Symbol.result(self._renamed(symbol), value, printed_in)
        safe_side = 0 if unit is printed_in else SAFE_SIDES.get(unit, 0)
        self._record(Step(name, result, formula, why, also, question, safe_side))
        return result

    def answer(
        self,
        name: str,
        symbol: str,
        formula: Operand,
        unit: ResultUnit,
        *,
        ask: Words,
        why: Words = "",
        slips: Mapping[Slip, Operand] | None = None,
        also: Sequence[Term] = (),
        sign: Sign | None = None,
        optional: bool = False,
    ) -> Symbol:
        """A step that the paper asks for. `name`, `symbol`, `formula`, `unit`, `why`, `slips` and `also` are a step's.

        Args:
            ask: The words of the part.
            sign: Its convention of sign, which any answer that can be negative needs.
            optional: Whether it is asked only where an assignment names it.
        """
        result = self.step(name, symbol, formula, unit, why=why, slips=slips, also=also)
        self.parts[name] = Part(self.steps[name], ask, sign, optional)
        return result

    def ask(
        self,
        result: _Result,
        ask: Words | None = None,
        *,
        sign: Sign | EllipsisType | None = ...,
        optional: bool = False,
        **places: object,
    ) -> _Result:
        """Ask for the result of an earlier step, and return it.

        Args:
            result: What the step returned.
            ask: The words of the part, if not those of the step's own question.
            sign: Its convention of sign, if not that of the question.
            optional: Whether it is asked only where an assignment names it.
            places: What fills the places in `ask`.
        """
        for step in reversed(self.steps.values()):
            if type(step) is Step and step.result is result:
                break
        else:
            raise TemplateError(f"'{ask or result}' asks for something that is not the result of a step.")
        if ask is None:
            if step.question is None:
                raise TemplateError(f"The step '{step.name}' has no question of its own. Give work.ask the words.")
            ask = step.question.ask
        if sign is ...:
            sign = step.question.sign if step.question else None
        self.parts[step.name] = Part(step, with_places(ask, places) if places else ask, sign, optional)
        return result

    def choice(
        self,
        name: str,
        value: str,
        among: Sequence[str] | Mapping[str, str],
        *,
        ask: Words,
        why: Words = "",
        slips: Mapping[Slip, str] | None = None,
        optional: bool = False,
    ) -> str:
        """A part whose answer is one of a few. Returns its id, so that later steps follow a slip or a student.

        `name`, `ask`, `why` and `optional` are as for `answer`.

        Args:
            value: The id of the right one.
            among: Labels by their ids, or phrases that serve as both, in an order that gives nothing away.
            slips: The id that each mistake would lead to.
        """
        labels = among if isinstance(among, Mapping) else dict(zip(among, among, strict=True))
        for slip, wrong in (slips or {}).items():
            if self.slipping(slip):
                value = wrong
        if self._changes is not None and (chosen := self._changes.choices.get(name)):
            value = next((choice for choice, label in labels.items() if label == chosen), chosen)
        if isinstance(among, str) or value not in labels:
            raise TemplateError(f"The answer '{value}' of {name} is not among its choices.")
        step = ChoiceStep(name, value, labels, why)
        self._record(step)
        self.parts[name] = Part(step, ask, None, optional)
        return value

    def variable(self, symbol: str, start: Operand, end: Operand, unit: ResultUnit) -> Symbol:
        """What an expression is a function of: a `symbol` that runs from `start` to `end`, counted in `unit`."""
        return Variable(self._renamed(symbol), as_term(start).value, as_term(end).value, self.unit(unit))

    def expression(
        self,
        name: str,
        symbol: str,
        formula: Term,
        unit: ResultUnit,
        *,
        of: Sequence[Symbol],
        ask: Words,
        why: Words = "",
        slips: Mapping[Slip, Term] | None = None,
        sign: Sign | None = None,
        optional: bool = False,
    ) -> Term:
        """A part whose answer is a formula. Later steps may use what it returns.

        `name`, `symbol`, `formula`, `unit`, `ask`, `why`, `slips`, `sign` and `optional` are as for `answer`.

        Args:
            of: The variables or givens that the student's formula is written in.
        """
        if not of or not all(isinstance(variable, Symbol) and variable.name for variable in of):
            raise TemplateError(f"The expression '{name}' needs of=[...], with givens or what work.variable returns.")
        for slip, wrong in (slips or {}).items():
            self.slips.setdefault(slip, {})[name] = wrong
            formula = wrong if self._changes and self._changes.slip == slip else formula
        formulas = {step.result: step.formula for step in self.steps.values() if isinstance(step, Step)}

        def written_out(symbol: Symbol) -> Term:
            if symbol in of or symbol not in formulas:
                return symbol
            inner = rewritten(formulas[symbol], written_out)
            return inner if any(each in of for each in inner.symbols()) else symbol

        symbol = self._renamed(symbol)
        step = ExpressionStep(name, symbol, formula, rewritten(formula, written_out), self.unit(unit), of, why)
        self._record(step)
        self.parts[name] = Part(step, ask, sign, optional)
        if self._changes and (answer := self._changes.expressions.get(name)):
            by_name = {variable.name: variable for variable in of}
            return rewritten(answer, lambda each: by_name.get(each.name, each))
        return formula

    def governing(
        self,
        name: str,
        symbol: str,
        limits: Sequence[Limit],
        unit: ResultUnit,
        *,
        ask: Words,
        why: Words = "",
        which: Words = "",
        slip: Slip = LARGER_LOAD,
        greatest: bool = False,
    ) -> Symbol:
        """Ask for the least that several limits allow. `name`, `symbol`, `unit`, `ask` and `why` are as for `answer`.

        Args:
            limits: What each allows.
            which: The words of the optional part `governing_limit`. With them, near ties are avoided.
            slip: The mistake of taking the other extreme.
            greatest: Whether to ask for the greatest, as of the sizes that the limits need.
        """
        values = [limit.allows for limit in limits]
        right, wrong = (largest, smallest) if greatest else (smallest, largest)
        result = self.answer(name, symbol, right(*values), unit, ask=ask, why=why, slips={slip: wrong(*values)})
        if which:
            ranked = sorted(limits, key=lambda limit: limit.allows.value)[:: -1 if greatest else 1]
            self.apart(ranked[0].allows, ranked[1].allows, "the two tightest limits")
            labels = {limit.id: limit.label or limit.id for limit in limits}
            self.explain(ranked[0].verdict)
            self.choice("governing_limit", ranked[0].id, labels, ask=which, slips={slip: ranked[-1].id}, optional=True)
        return result

    @property
    def is_replay(self) -> bool:
        """For a step that wrong values may lose by one route and still reach by another."""
        return self._changes is not None

    def unit(self, unit: ResultUnit) -> Unit:
        """What `unit`, a measure or a pair, comes to in this problem's system of units."""
        return unit_in(self.system, unit)

    def once(self, point: str, why: Words) -> Words:
        """The reason `why`, but only the first time that the solution comes to the `point` of this name."""
        is_new = point not in self._explained
        self._explained.add(point)
        return why if is_new else ""

    def slipping(self, slip: Slip) -> bool:
        """True only in the replay of this `slip`: for a mistake that changes more than one step's formula."""
        self.branching.setdefault(slip, len(self.steps))
        if self._changes is None:
            self.slips.setdefault(slip, {})
            return False
        return self._changes.slip == slip

    def note(self, text: Words, **places: object) -> None:
        """A sentence of the solution that has no formula: `text`, with its `places` filled."""
        self.lines.append(Note(with_places(text, places)))

    def equation(self, name: str, *sides: Operand, why: Words = "") -> None:
        """A law or a condition, shown in symbols and not worked out: equation("ΣF_y", R_A + R_B - P, 0).

        Args:
            name: What stands first.
            sides: Each follows an equals sign.
            why: The words before it.
        """
        why, self._explanation = self._explanation or why, None
        self.lines.append(Note(why, (name, sides)))

    def show(self, draw: Callable[[], Figure]) -> None:
        """A figure of the solution. The function `draw` is called only if the solution is printed."""
        if not callable(draw):
            raise TemplateError("Write work.show(lambda: figure), so that it is drawn only when it is printed.")
        self.lines.append(SolutionFigure(draw))

    def require(self, holds: bool, rule: Words) -> None:
        """Without this the problem has no meaning: a draw is made again, and fixed data refused. Replays ignore it.

        Args:
            holds: Whether the givens meet it.
            rule: Such as "the bore must be smaller than the shaft".
        """
        if not holds and self._changes is None:
            raise Nonsense(str(rule))

    def prefer(self, holds: bool, rule: Words) -> None:
        """Unless it `holds`, the problem is unrealistic or unfair: it is drawn again, or `rule` is a warning."""
        if not holds and self._changes is None:
            self.objections.append(str(rule))

    def apart(self, first: Term, second: Term, what: Words) -> None:
        """Prefer no near tie between `first` and `second`, whose order decides something. `what` names the two."""
        if not abs(first.value - second.value) > _TIE * max(abs(first.value), abs(second.value)):
            self.prefer(False, Prose("{{ what }} must not be nearly tied", what=what))

    def _record(self, step: AnyStep) -> None:
        if step.name in self.steps:
            raise TemplateError(f"Two steps are called '{step.name}'.")
        if self._explanation is not None:
            step.reason, self._explanation = self._explanation, None
        self.steps[step.name] = step
        self.lines.append(step)
        if self._changes and step.name == self._changes.until:
            raise FarEnough
