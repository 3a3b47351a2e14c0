"""Hints that start from what a student has, and stop short of the answer."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple

from generator.edition.variants import IssuedProblem
from generator.rules import Rules
from graders.diagrams import DiagramMark
from graders.diagrams.methods import methods_for
from graders.marking import PartMark
from graders.marking.verdicts import ACCEPTED
from graders.tutoring.cues import meanings_for, notes_for, reason_for, relation_for, values_for
from graders.tutoring.lessons import Goal, Lesson, is_worked_out
from graders.tutoring.spoilers import without_answers
from problem_bank.kit.exposition import Passage
from problem_bank.kit.problem import Problem
from problem_bank.kit.prose import Prose
from problem_bank.kit.steps import Step

#: What a part counts for once a student has had help with it.
HELPED_CREDIT = 0.5


class Hint(NamedTuple):
    """`key` is what is stored once it is opened. `goal` names the part, or the diagram, that it helps with."""

    key: str
    goal: str
    passages: tuple[Passage, ...]


@dataclass(frozen=True)
class Hints:
    """For one student's work. `marks` and `diagrams` are by name, and `opened` holds the keys of hints, in order.

    Where work is graded, give only the marks that the student has been shown: hints pass over what is right.

        hint = Hints(lesson, lesson.marks(typed), opened=[]).next
    """

    lesson: Lesson
    marks: Mapping[str, PartMark]
    opened: Sequence[str] = ()
    diagrams: Mapping[str, DiagramMark] = field(default_factory=dict)
    #: The goals whose marks the student has not seen, so that a hint has news in naming their mistake.
    unchecked: Collection[str] = ()

    @property
    def shown(self) -> list[Hint]:
        """Those that were opened, towards what is not yet right."""
        return sorted((hint for hint in self.all if hint.key in self.opened), key=lambda h: self.opened.index(h.key))

    @property
    def next(self) -> Hint | None:
        return next((hint for hint in self.all if hint.key not in self.opened), None)

    @cached_property
    def all(self) -> list[Hint]:
        """From the first goal that is not met, to the last."""
        unmet = (goal for goal in self.lesson.goals if not self.is_met(goal))
        return [hint for _, hints in self.in_turn(unmet) for hint in hints]

    def is_met(self, goal: Goal) -> bool:
        mark = self.marks.get(goal.name) or self.diagrams.get(goal.name)
        return mark is not None and mark.verdict in ACCEPTED

    @cached_property
    def _known(self) -> set[str]:
        """The steps that the student has shown they can do: those of each goal that is met, and each right segment."""
        lesson = self.lesson
        drawn = (
            name
            for diagram, mark in self.diagrams.items()
            for steps, verdict in zip(lesson.plots[diagram].segments, mark.segment_verdicts, strict=False)
            for name in steps
            if verdict == "correct"
        )
        return {*lesson.leading_to(drawn), *(name for goal in lesson.goals if self.is_met(goal) for name in goal.steps)}

    def in_turn(self, goals: Iterable[Goal]) -> Iterator[tuple[Goal, list[Hint]]]:
        """Each of these goals with its hints. It has one for its own step, even if an earlier goal rests on that."""
        told: set[str | int] = set()
        for goal in goals:
            told.discard(goal.name)
            yield goal, list(self._towards(goal, told))

    def _towards(self, goal: Goal, told: set[str | int]) -> Iterator[Hint]:
        """`told` holds the names of the steps and the places of the notes that have hints, and gains these."""
        lesson = self.lesson
        known = self._known
        steps = lesson.leading_to([goal.name], known - {goal.name}) if goal.name in lesson.asked else goal.steps
        steps = tuple(name for name in steps if name not in known or name == goal.name)
        if goal.name in self.unchecked and (own := self._about_own_work(goal)):
            yield own
        if goal.name in lesson.plots:
            yield from self._on_method(goal.name)
        mark = self.marks.get(goal.name)
        # All that came before the mistake was done rightly.
        suspects = [steps.index(each.step) if each.step in steps else 0 for each in mark.diagnoses] if mark else []
        for name in steps[min(suspects, default=0) :]:
            if notes := {place: note for place, note in notes_for(lesson, name, known).items() if place not in told}:
                yield Hint(f"note {max(notes)}", goal.name, tuple(notes.values()))
            cue = Passage(name, reason_for(lesson, name, told), relation_for(lesson, name))
            if name not in told and (cue.text or cue.equation):
                values = without_answers(values_for(lesson, name), [lesson.steps[part] for part in lesson.asked])
                said = f"{values} {meanings_for(lesson, name, told)}".strip()
                yield Hint(name, goal.name, (cue, Passage(text=said)) if said else (cue,))
            told |= {name, *notes}

    def _on_method(self, diagram: str) -> Iterator[Hint]:
        mark, say = self.diagrams.get(diagram), self.lesson.problem.dialect.text
        for number, method in enumerate(methods_for(diagram, len(self.lesson.plots[diagram].segments))):
            if not (mark and method.is_shown_by(mark)):
                yield Hint(f"{diagram}: method {number}", diagram, (Passage(text=say(method.text)),))

    def _about_own_work(self, goal: Goal) -> Hint | None:
        lesson, say = self.lesson, self.lesson.problem.dialect.text
        if (diagram := self.diagrams.get(goal.name)) and diagram.has_a_fault and diagram.messages:
            return Hint(f"{goal.name}: drawn", goal.name, (Passage(text=say(diagram.messages[0])),))
        if not ((mark := self.marks.get(goal.name)) and mark.diagnoses and isinstance(lesson.steps[goal.name], Step)):
            return None
        causes = (without_answers(each.feedback, [lesson.steps[goal.name]]) for each in mark.diagnoses)
        if not (said := " Or: ".join(filter(None, causes))):
            return None
        text = Prose("Your answer is what this mistake gives. {{ mistake }}", mistake=said)
        return Hint(f"{goal.name}: {mark.diagnoses[0].id}", goal.name, (Passage(text=say(str(text))),))


def graded_hints(
    problem: Problem, issued: IssuedProblem, rules: Rules, marks: Sequence[PartMark]
) -> dict[str, list[Hint]]:
    """All that a student may open in graded work, by each part's label, in the order of the page.
    `marks` are those that they were shown.

    They end at a part that is a decision, such as which axis governs, since later formulas show how it was decided.
    """
    lesson = Lesson(problem, issued, rules)
    diagrams = {name: diagram for mark in marks for name, diagram in (mark.diagrams or {}).items()}
    hints = Hints(lesson, {mark.name: mark for mark in marks}, (), diagrams)
    unmet = []
    for goal in filterfalse(hints.is_met, lesson.goals):
        unmet.append(goal)
        if goal.name in lesson.asked and not is_worked_out(lesson.steps[goal.name]):
            break
    # A solution need not find the parts in the order in which they are asked.
    places = [*lesson.asked, *lesson.plots]
    in_order = sorted(unmet, key=lambda goal: places.index(goal.name))
    return {lesson.label_of(goal.name): own for goal, own in hints.in_turn(in_order) if own}
