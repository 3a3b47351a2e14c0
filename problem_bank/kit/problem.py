"""A problem: a template with its options and givens settled."""

import traceback
from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import TypeVar

from problem_bank.caching import cached_property
from problem_bank.drawing.figure import Figure
from problem_bank.errors import InputError, TemplateError
from problem_bank.kit.data import Data
from problem_bank.kit.givens import Nonsense, TextGiven
from problem_bank.kit.measures import Sign
from problem_bank.kit.options import Options
from problem_bank.kit.prose import Prose
from problem_bank.kit.statements import phrases_of, statement_of, with_places_filled
from problem_bank.kit.steps import Changes, Part, Slip, Step, Value
from problem_bank.kit.template import AnyGiven, Template, givens_of
from problem_bank.kit.tolerance import HONEST_FIGURES, SLIP_DISTANCE, differs
from problem_bank.kit.trials import Endings, Trial
from problem_bank.kit.wording import AS_WRITTEN, Renamed, Wording
from problem_bank.kit.working import FarEnough, Working
from problem_bank.quantities.dialect import DEFAULT_DIALECT, Dialect
from problem_bank.quantities.terms import Symbol
from problem_bank.quantities.units import System

Givens = Mapping[str, Symbol | str]
_Model = TypeVar("_Model")
_Replay = TypeVar("_Replay", bound=Working)
_NO_ENDINGS: Endings = {}
_HONEST_ROUNDING = Changes(figures=HONEST_FIGURES)


class Problem:
    #: That of its figures, its data and its solution as set out. Its statement, parts and steps stay as written.
    dialect = DEFAULT_DIALECT

    def __init__(
        self, template: type[Template], system: System, options: Options, givens: Givens, wording: Wording = AS_WRITTEN
    ) -> None:
        self.wording, self.renaming = wording, wording.renaming
        if wording.symbols:
            givens = {name: self._renamed(value) for name, value in givens.items()}
        self.template, self.system, self.options, self.givens = template, system, options, givens
        self._filled = template(system, options)
        declared = givens_of(template)
        vars(self._filled).update({name: as_held(declared[name], value) for name, value in givens.items()})

    def _renamed(self, value: Symbol | str) -> Symbol | str:
        if isinstance(value, Symbol):
            value = copy(value)
            value.name = self.renaming.symbol(value.name)
        return value

    def reworded(self, wording: Wording) -> "Problem":
        """Of one that has its template's own wording."""
        if wording == self.wording:
            return self
        return Problem(self.template, self.system, self.options, self.givens, wording)

    @cached_property
    def places(self) -> dict[str, object]:
        """What a new wording may show."""
        with blamed_on(self.template):
            return phrases_of(self._filled) | {name: vars(self._filled)[name] for name in (*self.options, *self.givens)}

    def in_dialect(self, dialect: Dialect) -> "Problem":
        if dialect == self.dialect or self.template.is_plain_question:
            return self
        twin = copy(self)
        twin.dialect = replace(dialect, own_words=" ".join([self.wording.statement, *self.wording.asks.values()]))
        vars(twin).pop("printed_data", None)
        return twin

    def shown(self, prose: str) -> str:
        """A template's own sentence, with the assignment's symbols and in its dialect."""
        return self.dialect.text(self.renaming.prose(prose))

    @cached_property
    def solution(self) -> Working:
        """The key. Raises Nonsense if the givens describe nothing real."""
        work = Working(self.system, None, self.renaming)
        with blamed_on(self.template):
            self._filled.solve(work)
        if self.wording.symbols:
            for step in work.steps.values():
                step.reason = Renamed(step.reason, self.renaming)
        return work

    @cached_property
    def statement(self) -> str:
        with blamed_on(self.template):
            own = self.wording.statement
            return self.renaming.prose(with_places_filled(own, self.places) if own else statement_of(self._filled))

    def figure(self) -> Figure | None:
        with blamed_on(self.template):
            return self.relabelled(self._filled.figure())

    def relabelled(self, figure: Figure | None) -> Figure | None:
        return None if figure is None else self.as_shown(figure)

    def as_shown(self, figure: Figure) -> Figure:
        """With the assignment's symbols, and in its dialect."""
        if not isinstance(figure, Figure):
            raise TemplateError(f"a figure must be a Figure, not {figure!r}.")
        return (figure.relabelled(self.renaming.prose) if self.wording.symbols else figure).in_dialect(self.dialect)

    @cached_property
    def printed_data(self) -> list[Data]:
        with blamed_on(self.template):
            found = list(self._filled.printed_data())
            if not all(isinstance(each, Data) for each in found):
                raise TemplateError("printed_data must give a list, in which each item is a DataTable or a Figure.")
            found = [each.relabelled(self.renaming.prose) for each in found] if self.wording.symbols else found
            return found if self.dialect.is_as_written else [each.in_dialect(self.dialect) for each in found]

    def described(self, name: str, kind: type[_Model]) -> _Model | None:
        """What the problem is about, such as its beam, if its template describes one of this kind under this name."""
        with blamed_on(self.template):
            found = getattr(self._filled, name, None)
        return found if isinstance(found, kind) else None

    def sketch_grids(self) -> Figure | None:
        with blamed_on(self.template):
            return self.relabelled(self._filled.sketch_grids())

    @cached_property
    def parts(self) -> dict[str, Part]:
        parts = self._parts()
        if self.wording is AS_WRITTEN:
            return parts
        asks = {name: Prose(ask, **self.places) for name, ask in self.wording.asks.items()}
        return {
            name: replace(part, words=Renamed(asks.get(name, part.words), self.renaming))
            for name, part in parts.items()
        }

    def _parts(self) -> dict[str, Part]:
        """The template's own and, before the first that comes after it, each standard quantity as an optional one."""
        own, steps = self.solution.parts, self.solution.steps
        standard = [step for name, step in steps.items() if name not in own and type(step) is Step and step.question]
        waiting = {step.name: part for step in standard if (part := _on_request(step))}
        if not waiting:
            return own
        order, parts = list(steps), dict[str, Part]()
        for name, part in own.items():
            parts |= {earlier: waiting[earlier] for earlier in order[: order.index(name)] if earlier in waiting}
            parts[name] = part
        return parts | waiting

    @property
    def usual_parts(self) -> list[str]:
        """Those that are asked unless an assignment says otherwise."""
        return [name for name, part in self.solution.parts.items() if not part.optional]

    def replay(self, changes: Changes) -> Working:
        """A step that it does not reach has no value. A fault of the template is kept as its `failure`."""
        return self._run(Working(self.system, changes, self.renaming))

    def tried(self, changes: Changes, endings: Endings = _NO_ENDINGS) -> dict[str, Value]:
        """What each step comes to in a `Trial`."""
        if not (trial := self._run(Trial(self.system, changes, endings))).failure:
            return trial.values
        # The template may look back at its own steps, which only a whole replay keeps.
        return {
            name: step.formula.value if isinstance(step, Step) and name in changes.values else step.value
            for name, step in self.replay(changes).steps.items()
        }

    def _run(self, work: _Replay) -> _Replay:
        try:
            self._filled.solve(work)
        except Exception as error:
            # Marking must outlive an instructor's code, which wrong values can lead anywhere. The audit reports it.
            if not (isinstance(error, FarEnough) or _is_refusal(error)):
                work.failure = error
        return work

    def answers_in(self, work: Working) -> dict[str, Value]:
        """What a student whose working was this replay would write for each part that it reaches."""
        return self.answers_from({name: work.steps[name].value for name in self.parts if name in work.steps})

    def answers_from(self, values: Mapping[str, Value]) -> dict[str, Value]:
        return {
            name: found
            for name, part in self.parts.items()
            if name in values and (found := part.as_answered(values[name])) is not None
        }

    @cached_property
    def rounded_answers(self) -> dict[str, Value]:
        """The numbers and choices of an honest student who rounds every step."""
        return self.answers_from(self.tried(_HONEST_ROUNDING))

    @cached_property
    def slipped_answers(self) -> dict[Slip, dict[str, Value]]:
        return {slip: self.answers_in(self.replay(Changes(slip=slip))) for slip in self.solution.slips}

    def telling_slips(self, part: str) -> dict[Slip, Value]:
        """The slips that land far enough from this part's key to be named, and where each lands."""
        key = self.parts[part].step.value
        return {
            slip: answers[part]
            for slip, answers in self.slipped_answers.items()
            if part in answers and differs(answers[part], key, SLIP_DISTANCE)
        }

    def scale_of(self, step: Step) -> float:
        """The size of the problem's quantities of this step's kind, for judging an answer whose key is zero."""
        results = [other.result for other in self.solution.steps.values() if isinstance(other, Step)]
        kind = step.result.unit.dimension
        sizes = [
            abs(symbol.value)
            for symbol in (*results, *self.givens.values())
            if isinstance(symbol, Symbol) and symbol.unit.dimension == kind
        ]
        return max(sizes) or step.formula.gross or step.result.unit.scale


def _on_request(step: Step) -> Part | None:
    """A negative value can be asked only with a sign convention."""
    assert step.question
    ask, sign = step.question
    return Part(step, ask, sign, optional=True) if step.value >= 0 or sign not in (None, Sign.MAGNITUDE) else None


def as_held(given: AnyGiven, value: Symbol | str) -> object:
    """What a template's methods see: a word may stand for something, such as a material."""
    return given.value_of(str(value)) if isinstance(given, TextGiven) else value


def _is_refusal(error: Exception) -> bool:
    """The solvers refuse a beam or a section that cannot exist."""
    return isinstance(error, InputError) and not isinstance(error, TemplateError)


class blamed_on:
    """Turns whatever a template's own code raises into a message that says where to look."""

    def __init__(self, template: type[Template]) -> None:
        self._template = template

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, Exception) and not isinstance(error, Nonsense):
            raise blamed(error, self._template) from error


def blamed(error: Exception, template: type[Template]) -> InputError:
    if _is_refusal(error):
        return Nonsense(str(error).rstrip("."))
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_globals.get("__name__") == template.__module__]
    where = f" at line {lines[-1]} of its file" if lines else ""
    kind = "" if isinstance(error, TemplateError) else f"{type(error).__name__}: "
    return TemplateError(f"The template {template.id} fails{where}. {kind}{error}")
