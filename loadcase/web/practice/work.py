"""One student's work on one practice problem, and what it counts for."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import asdict, dataclass, field
from functools import cached_property
from statistics import fmean
from typing import Any

from graders.diagrams import DiagramMark
from graders.marking import PartMark, Verdict
from graders.marking.verdicts import ACCEPTED
from graders.tutoring.hints import HELPED_CREDIT
from loadcase.web.practice.drawings import DRAWING_FIELD, as_stored, diagram_marks
from loadcase.web.practice.draws import Draw
from loadcase.web.practice.topics import Skill
from loadcase.web.problems.drafts import PAGE_STATE, Merged, PageState, merged
from loadcase.web.problems.forms import short_enough


@dataclass
class State:
    """As it is stored. A new field needs a default, which is what older entries get."""

    digest: str
    #: What is in the boxes now, and what was in them when they were last marked.
    typed: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] = field(default_factory=dict)
    #: What is in the box of each step, in guided mode, "Where did I go wrong?" or "Find the mistake".
    working: dict[str, str] = field(default_factory=dict)
    #: The parts that were once wrong, or for which a hint was opened.
    helped: set[str] = field(default_factory=set)
    credit: dict[str, float] = field(default_factory=dict)
    #: The keys of the hints that were opened.
    hints: list[str] = field(default_factory=list)
    #: The feedback of each slip that was made, by its id.
    slips: dict[str, str] = field(default_factory=dict)
    is_revealed: bool = False
    #: Whether it was begun and not finished.
    is_open: bool = False
    #: It rises whenever boxes are written. Then the tab that wrote them, and the revision that the tab gave it.
    revision: int = 0
    tab: str = ""
    tab_revision: int = 0
    #: What each way of tutoring keeps, as JSON under its own name.
    tutoring: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "State":
        state = cls(**deepcopy(stored))
        state.helped = set(state.helped)
        return state

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {"helped": sorted(self.helped)}


class FallenBehind(Exception):
    """A form would have overwritten the work of another tab. The work now holds both, to be shown and not saved."""


@dataclass(frozen=True)
class Marked:
    judgements: dict[str, PartMark]
    diagrams: dict[str, DiagramMark]

    @property
    def verdicts(self) -> dict[str, Verdict]:
        typed = {name: judgement.verdict for name, judgement in self.judgements.items()}
        return typed | {kind: mark.verdict for kind, mark in self.diagrams.items()}

    @property
    def share(self) -> float:
        """Of the problem's points, as an exam would give them."""
        typed = [mark.score / mark.max_score for mark in self.judgements.values() if mark.max_score]
        return fmean([*typed, *(mark.share() for mark in self.diagrams.values())] or [0])

    @property
    def is_solved(self) -> bool:
        return set(self.verdicts.values()) == {"correct"}


class PracticeWork:
    def __init__(self, name: str, skill: Skill, draw: Draw, state: State | None) -> None:
        """`name` is skill/units/seed."""
        self.name, self.skill, self.draw = name, skill, draw
        self.state = state if state and state.digest == draw.digest else State(digest=draw.digest)
        self.page_state = PageState(self.state.typed, self.state.revision)
        self.working_state = PageState(self.state.working, self.state.revision)
        self.merge: Merged | None = None

    @property
    def path(self) -> str:
        return f"/practice/{self.name}"

    @cached_property
    def marked(self) -> Marked:
        return self.marked_if(self.state.checked)

    def marked_if(self, typed: Mapping[str, str]) -> Marked:
        """What these answers would get. Nothing is kept."""
        if kind := self.skill.drawing:
            return Marked({}, diagram_marks(self.draw.record, self.draw.problem, typed.get(DRAWING_FIELD, ""), kind))
        return Marked(self.draw.marks(typed), {})

    @property
    def is_over(self) -> bool:
        return self.state.is_revealed or self.marked.is_solved

    @property
    def score(self) -> float | None:
        """From 0 to 1; None until something has been marked or the solution opened."""
        is_tried = set(self.marked.verdicts.values()) - {"blank", "review"}
        if not (is_tried or self.state.credit or self.state.is_revealed):
            return None
        return fmean(self.state.credit.get(name, 0) for name in self.marked.verdicts)

    def keep(self, posted: Mapping[str, str]) -> None:
        """Takes what is in the boxes, and marks nothing. It raises FallenBehind, which the router answers."""
        if self.skill.drawing:
            typed = {DRAWING_FIELD: as_stored(self.skill.drawing, self.draw.problem, posted.get(DRAWING_FIELD, ""))}
        else:
            typed = {answer.name: short_enough(posted.get(answer.name, "")) for answer in self.draw.record.answers}
        self.state.typed = self._newest(typed, self.state.typed, posted)
        if self.merge:
            raise FallenBehind

    def keep_working(self, posted: Mapping[str, str], steps: Iterable[str]) -> None:
        """Takes what is in the boxes of these steps. If there is then a `merge`, it is to be shown and not saved."""
        if typed := {name: short_enough(posted[name]) for name in steps if name in posted}:
            stored = self.state.working
            self.state.working = stored | self._newest(typed, {name: stored.get(name, "") for name in typed}, posted)

    def _newest(self, typed: dict[str, str], stored: dict[str, str], posted: Mapping[str, str]) -> dict[str, str]:
        """What a form's boxes should now hold. One that has fallen behind another tab leaves a `merge`."""
        state = self.state
        page = PageState.read(posted[PAGE_STATE]) if PAGE_STATE in posted else PageState(shown=state.revision)
        if page.tab and page.tab == state.tab and page.revision <= state.tab_revision:
            # It was overtaken on the way by a later one.
            return stored
        merge = merged(typed, stored, page.was)
        if merge.needs_a_look and not page.has_seen(state.revision, state.tab):
            self.merge = merge
            return merge.answers
        state.revision = max(page.revision, state.revision + 1)
        state.tab, state.tab_revision = page.tab, page.revision
        return typed

    @property
    def labels(self) -> dict[str, str]:
        return {answer.name: f"({answer.label})" for answer in self.draw.record.answers}

    @property
    def is_begun(self) -> bool:
        state = self.state
        # To look for a mistake in a problem's solution is not to begin the problem.
        return any((*state.typed.values(), state.credit, state.hints, state.tutoring.keys() - {"mistake"}))

    def check(self) -> None:
        state = self.state
        state.checked = state.typed
        self.marked = self.marked_if(state.checked)
        unfinished = {kind for kind, mark in self.marked.diagrams.items() if not mark.has_a_fault}
        for name, verdict in self.marked.verdicts.items():
            if verdict in ACCEPTED:
                state.credit.setdefault(name, HELPED_CREDIT if name in state.helped else 1)
            elif verdict == "wrong" and name not in unfinished:
                state.helped.add(name)
        state.slips |= {each.slip.id: each.slip.feedback for each in self.marked.judgements.values() if each.slip}
