"""Guided mode: a problem one step at a time, with less help as mastery grows."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from graders.marking import PartMark
from graders.marking.verdicts import ACCEPTED
from graders.tutoring.lessons import Goal, Lesson
from graders.tutoring.relations import Relation, has_a_relation, relations_of

#: What a student is asked for: the relation and the value of every step, its value alone, or only the parts.
Level = Literal["relations", "values", "parts"]

# A guided problem counts half, so two of them reach the first of these and three the second.
_VALUES_FROM, _PARTS_FROM = 0.3, 0.5


def level_for(mastery: float) -> Level:
    return "parts" if mastery >= _PARTS_FROM else "values" if mastery >= _VALUES_FROM else "relations"


@dataclass
class GuidedState:
    """How far a student has come. All of it is JSON."""

    level: Level
    #: By a step's name, what they typed for it; nothing if it was shown to them.
    done: dict[str, str] = field(default_factory=dict)
    #: The parts that have been broken into steps, at the level that asks only for parts.
    opened: list[str] = field(default_factory=list)
    #: The step whose relation they have asked to choose, and the ids of the relations chosen, with their steps.
    helping: str = ""
    chosen: list[list[str]] = field(default_factory=list)
    #: The last value that was not accepted: its step, and its text.
    missed: list[str] = field(default_factory=list)


@dataclass
class Guide:
    """Leads a student on from their `place`, which it changes. `found` names the goals that they have met already.

    guide = Guide(lesson, GuidedState("relations"))
    guide.choose(guide.offered[0].id)
    guide.give("4.02e5").verdict
    """

    lesson: Lesson
    place: GuidedState
    found: Collection[str] = ()

    @property
    def known(self) -> set[str]:
        """The steps that are done, and all that they rest on."""
        met = (name for goal in self.lesson.goals if goal.name in self.found for name in goal.steps)
        return {*met, *self.lesson.leading_to(name for name in self.place.done if name in self.lesson.steps)}

    @property
    def ahead(self) -> dict[str, Goal]:
        """The steps that are still to be asked, with the goal that each is for."""
        return dict(self._ahead())

    def _ahead(self) -> Iterator[tuple[str, Goal]]:
        known, asked = self.known, self.lesson.asked
        met = {*self.found, *self.place.done}
        for goal in self.lesson.goals:
            if goal.name not in met:
                # A part is asked even if a later one that rests on it is right.
                steps = [name for name in goal.steps if name == goal.name or not (name in known or name in asked)]
                yield from ((name, goal) for name in (steps[-1:] if self._is_whole(goal) else steps))
                known |= set(goal.steps)

    def _is_whole(self, goal: Goal) -> bool:
        return self.place.level == "parts" and goal.name in self.lesson.asked and goal.name not in self.place.opened

    @property
    def step(self) -> str:
        """The name of the one being asked; nothing once all are done."""
        return next(self._ahead(), ("",))[0]

    @property
    def goal(self) -> Goal:
        return next(self._ahead())[1]

    @property
    def is_unaided(self) -> bool:
        """Whether a part is being asked with no word of how to find it."""
        return self._is_whole(self.goal)

    @property
    def _asks_relation(self) -> bool:
        return self.place.level == "relations" or self.place.helping == self.step

    @property
    def rejected(self) -> list[Relation]:
        """The wrong relations that were chosen for this step, in order."""
        relations = {relation.id: relation for relation in relations_of(self.lesson, self.step) if relation.slip}
        return [relations[chosen] for name, chosen in self.place.chosen if name == self.step and chosen in relations]

    @property
    def offered(self) -> Sequence[Relation]:
        """The relations to choose from, until the right one is chosen."""
        relations = relations_of(self.lesson, self.step) if self._asks_relation else []
        is_chosen = any([self.step, relation.id] in self.place.chosen for relation in relations if not relation.slip)
        return [] if is_chosen else relations

    @property
    def shows_relation(self) -> bool:
        return self._asks_relation and not self.offered

    @property
    def can_help(self) -> bool:
        """Whether there is more to offer short of showing the step."""
        return self.is_unaided or (not self._asks_relation and has_a_relation(self.lesson.steps[self.step]))

    @property
    def missed(self) -> PartMark | None:
        """The mark of the last value, if it was not accepted."""
        name, text = self.place.missed or ("", "")
        return self.lesson.mark_step(name, text, self.place.done) if name in self.ahead else None

    def choose(self, relation_id: str) -> Relation | None:
        """None if it is not on offer."""
        relation = next((each for each in self.offered if each.id == relation_id), None)
        if relation:
            self.place.chosen = [each for each in self.place.chosen if each != [self.step, relation_id]]
            self.place.chosen.append([self.step, relation_id])
        return relation

    def give(self, text: str) -> PartMark:
        """Marks a value for this step, which must not be blank. A wrong one brings more help."""
        name = self.step
        mark = self.lesson.mark_step(name, text, self.place.done)
        if mark.verdict in ACCEPTED:
            self._finish(text)
        else:
            self.place.missed = [name, text]
            if mark.verdict == "wrong":
                self.help()
        return mark

    def help(self) -> None:
        if self.is_unaided:
            self.place.opened.append(self.goal.name)
        else:
            self.place.helping = self.step

    def show(self) -> None:
        """Gives up on this step."""
        self._finish("")

    def _finish(self, text: str) -> None:
        place = self.place
        place.done[self.step] = text
        place.helping, place.chosen, place.missed = "", [], []
