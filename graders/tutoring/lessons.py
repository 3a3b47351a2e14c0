"""A problem as something to be taught: the steps that lead to each thing asked, and the marking of any of them."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import chain
from string import ascii_uppercase
from typing import NamedTuple

from generator.edition.problems import answer_of
from generator.edition.variants import Answer, IssuedProblem
from generator.rules import Rules, usual_rules
from graders.marking import PartMark, Typed, mark_problem
from graders.marking.recalculation import hidden_steps
from graders.marking.verdicts import ACCEPTED
from graders.tutoring.drawings import Plot, plots_of
from problem_bank.drawing_tasks import task_of
from problem_bank.kit.problem import Problem
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import AnyStep, ChoiceStep, Part, Step
from problem_bank.quantities.terms import Magnitude, Symbol, Term

# Other words as short as these are the letters of stations, or abbreviations.
_SHORT_WORDS = ("in", "of", "at", "if", "arm", "bar", "end", "gap", "net", "pin", "rod", "sum", "top", "web")


class Goal(NamedTuple):
    """A part, or one diagram of a drawing. `steps` names all that it needs, in the solution's order."""

    name: str
    steps: tuple[str, ...]


class Lesson:
    """`issued` says what is asked of `problem`, drawings included, and `rules` how it is read and marked.

    Example:
        `Lesson(problem, recorded("1", 1, problem, problem.usual_parts)).marks({"polar_moment": "4.02e5"})`
    """

    def __init__(self, problem: Problem, issued: IssuedProblem, rules: Rules | None = None) -> None:
        self.problem, self.issued, self.rules = problem, issued, rules or usual_rules(issued.id)
        self.steps = problem.solution.steps
        self.asked = {answer.name: answer for answer in issued.answers}
        self._by_result = hidden_steps(problem.solution, ())
        self._sources = {name: self._sources_of(name) for name in self.steps}
        self.goals = [Goal(name, self.leading_to([name])) for name in self.steps if name in self.asked]
        self.plots = {plot.name: plot for plot in self._plots()}
        self.goals += [Goal(name, self.leading_to(chain(*plot.segments))) for name, plot in self.plots.items()]
        #: Every step that is needed, with the first goal that needs it.
        self.route: dict[str, Goal] = {}
        for goal in self.goals:
            self.route |= {name: goal for name in goal.steps if name not in self.route}

    def leading_to(self, names: Iterable[str], known: Collection[str] = ()) -> tuple[str, ...]:
        """These steps and all that they rest on, but for what is `known` and what only that rests on."""
        found: set[str] = set()
        waiting = list(names)
        for name in waiting:
            if name not in found and name not in known:
                found.add(name)
                waiting += self._sources[name]
        return tuple(name for name in self.steps if name in found)

    def _sources_of(self, name: str) -> list[str]:
        """The steps whose results this one uses or, if it is a decision that no formula shows, compares."""
        step = self.steps[name]
        symbols = [] if isinstance(step, ChoiceStep) else list(step.formula.symbols())
        used = [self._by_result[symbol].name for symbol in symbols if symbol in self._by_result]
        if not is_worked_out(step):
            return list(dict.fromkeys([*used, *self._since_last_part(name)]))
        if isinstance(step, Step) and is_copy(step) and used and name in self.problem.solution.parts:
            rivals = [self.steps[other] for other in self._since_last_part(name)]
            used += [each.name for each in rivals if isinstance(each, Step) and each.result.unit == step.result.unit]
        return list(dict.fromkeys(used))

    def _since_last_part(self, name: str) -> list[str]:
        """Nothing for a step that is not asked, such as a coefficient that is read from a table."""
        names, parts = list(self.steps), self.problem.solution.parts
        found: list[str] = []
        for earlier in reversed(names[: names.index(name)] if name in parts else []):
            if earlier in self.asked:
                break
            found += [earlier] * (earlier not in parts and isinstance(self.steps[earlier], Step))
        return found[::-1]

    def _plots(self) -> Iterator[Plot]:
        """A part that only picks out another value, as the greatest moment does, adds nothing to a diagram."""
        parts = self.problem.solution.parts
        steps = [
            step
            for step in self._by_result.values()
            if not (is_copy(step) and step.name in parts and self._sources[step.name])
        ]
        for part in self.issued.hand_marked:
            if part.kind == "diagrams" and (task := task_of(self.problem, part.drawing)):
                yield from plots_of(task, steps)

    @cached_property
    def every_step_asked(self) -> Problem:
        """The same problem with a part for each step, so that marking can follow a student through them all."""
        twin = copy(self.problem)
        twin.parts = {name: self.problem.parts.get(name) or _as_part(step) for name, step in self.steps.items()}
        return twin

    def answer(self, name: str) -> Answer:
        """How any step is asked. One that is not a part has no label."""
        return self.asked.get(name) or answer_of(self.every_step_asked.parts[name], "")

    def label_of(self, goal: str) -> str:
        return self.asked[goal].label if goal in self.asked else self.plots[goal].label

    def marks(self, typed: Mapping[str, str]) -> dict[str, PartMark]:
        """Of what was typed for any of the steps, by their names, with follow-through from each to the next."""
        answers = [replace(self.answer(name), label=name) for name in self.steps if typed.get(name, "").strip()]
        issued = replace(self.issued, answers=answers, hand_marked=(), omitted=())
        handed = {answer.name: [Typed(typed[answer.name])] for answer in answers}
        rules = replace(self.rules, method_marks="none")
        return {mark.name: mark for mark in mark_problem(issued, self.every_step_asked, handed, rules)}

    def key_text(self, name: str) -> str:
        """A step's result, as a student would type it or pick it."""
        step = self.steps[name]
        if isinstance(step, ChoiceStep):
            return ascii_uppercase[step.choices.index(step.value)]
        return self.rules.dialect.text(step.result.printed if isinstance(step, Step) else step.value)

    def mark_step(self, name: str, text: str, own: Mapping[str, str] | None = None) -> PartMark:
        """Of one step, for a student who has been shown the results that it rests on, and had found `own` ones."""
        shown = {earlier: self.key_text(earlier) for earlier in self.leading_to([name])}
        mark = self.marks(shown | {name: text})[name]
        if mark.verdict == "wrong" and (own := {each: own[each] for each in shown if own and own.get(each)}):
            again = self.marks(shown | own | {name: text})[name]
            return again if again.verdict in ACCEPTED else mark
        return mark


def _as_part(step: AnyStep) -> Part:
    assert isinstance(step, Step), "A choice or a formula is always a part."
    meaning = f" ({words})" if (words := meaning_of(step)) else ""
    return Part(
        step, Prose("Find ${{ symbol }}${{ meaning }}.", symbol=step.result.name, meaning=meaning), None, optional=False
    )


def meaning_of(step: Step) -> str:
    """Its name, if that is in plain words. One such as `shear_in_cd` or `area_2` says no more than its symbol."""
    words = step.name.split("_")
    is_plain = all(word.isalpha() and (len(word) > 3 or word in _SHORT_WORDS) for word in words)
    return " ".join(words) if is_plain and words[-1] not in ("in", "of", "at", "if") else ""


def is_copy(step: Step) -> bool:
    formula = step.formula
    return isinstance(formula.operands[0] if isinstance(formula, Magnitude) else formula, Symbol)


def is_conversion(step: AnyStep) -> bool:
    """Whether it only puts a value into another unit."""
    if not (isinstance(step, Step) and isinstance(source := step.formula, Symbol)):
        return False
    return source.unit != step.result.unit and source.name in ("", step.result.name)


def is_worked_out(step: AnyStep) -> bool:
    """Whether a formula in symbols gives it. If not, it is chosen, counted, read off or found by trial."""
    if isinstance(step, ChoiceStep):
        return False
    if not isinstance(step, Step) or is_conversion(step):
        return True
    is_itself = isinstance(step.formula, Symbol) and step.formula.name == step.result.name
    return not is_itself and bool(named_in(step.formula))


def named_in(term: Term) -> list[Symbol]:
    """The symbols that it prints by name. A beam's lever arm prints as a length, whichever givens it came from."""
    if isinstance(term, Symbol):
        return [term] if term.name else []
    return [symbol for operand in term.operands for symbol in named_in(operand)]
