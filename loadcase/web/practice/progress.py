"""Mastery and recurring slips. docs/practice-reference.md states the rules."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile
from random import Random
from statistics import fmean
from typing import Literal, NamedTuple

from loadcase.web.practice.host import PracticeEntry
from loadcase.web.practice.topics import Skill

Status = Literal["new", "weak", "learning", "due", "mastered"]

_DAY = 24 * 3600
_COUNTED = 3
_GOOD = 0.8
# After one, two, and three or more good scores in a row.
_DAYS_UNTIL_DUE = (1, 3, 10)
_ODDS: dict[Status, float] = {"weak": 4, "due": 3, "new": 2, "learning": 1, "mastered": 0}
_PROBLEMS_SEARCHED_FOR_SLIPS = 50


class PracticeResult(NamedTuple):
    skill: str
    units: str
    score: float
    #: The feedback of each slip that was made, by its id.
    slips: dict[str, str]
    at: float

    @property
    def is_good(self) -> bool:
        return round(self.score, 9) >= _GOOD


class Recurrence(NamedTuple):
    id: str
    feedback: str
    problems: int
    skill: str


@dataclass(frozen=True)
class SkillStanding:
    tried: int
    mastery: float
    status: Status


class PracticeProgress:
    def __init__(self, entries: Mapping[str, PracticeEntry], moment: float) -> None:
        #: Like the results, the latest first.
        self.entries = dict(sorted(entries.items(), key=lambda item: -item[1].at))
        self.results = [
            PracticeResult(name.split("/")[0], name.split("/")[1], score, state["slips"], at)
            for name, (state, score, at) in self.entries.items()
            if score is not None
        ]
        self._moment = moment
        self._by_skill: defaultdict[str, list[PracticeResult]] = defaultdict(list)
        for result in self.results:
            self._by_skill[result.skill].append(result)

    @property
    def last_units(self) -> str:
        return self.results[0].units if self.results else ""

    @property
    def open_problems(self) -> list[str]:
        """Their names, the latest first. Those of mock exams are left out."""
        return [name for name, entry in self.entries.items() if entry.state.get("is_open") and name.count("/") == 2]

    def tried_among(self, skills: Sequence[Skill]) -> list[Skill]:
        return [each for each in skills if self._by_skill[each.id]]

    def due_among(self, skills: Iterable[Skill]) -> list[Skill]:
        return [each for each in skills if self.standing(each).status == "due"]

    def standing(self, skill: Skill) -> SkillStanding:
        results = self._by_skill[skill.id]
        mastery = round(sum(result.score for result in results[:_COUNTED]) / _COUNTED, 9)
        streak = len(list(takewhile(lambda result: result.is_good, results[:_COUNTED])))
        status: Status
        if not streak:
            status = "weak" if results else "new"
        elif self._moment - results[0].at >= _DAYS_UNTIL_DUE[streak - 1] * _DAY:
            status = "due"
        else:
            status = "mastered" if mastery >= _GOOD else "learning"
        return SkillStanding(len(results), mastery, status)

    def mastery(self, skills: Sequence[Skill]) -> float:
        return fmean(self.standing(skill).mastery for skill in skills)

    def recurring_slips(self) -> list[Recurrence]:
        recent = self.results[:_PROBLEMS_SEARCHED_FOR_SLIPS]
        counts = Counter(slip for result in recent for slip in result.slips)
        latest = {slip: result for result in reversed(recent) for slip in result.slips}
        return [
            Recurrence(slip, latest[slip].slips[slip], count, latest[slip].skill)
            for slip, count in counts.most_common()
            if count > 1
        ]

    def next_among(self, skills: Sequence[Skill], chance: Random) -> Skill:
        """A status is chosen first, so that dozens of new skills cannot crowd out one weak one."""
        latest = self.results[0].skill if self.results else None
        groups: defaultdict[Status, list[Skill]] = defaultdict(list)
        for skill in [each for each in skills if each.id != latest] or skills:
            groups[self.standing(skill).status].append(skill)
        odds = [_ODDS[status] for status in groups]
        return chance.choice(chance.choices(list(groups.values()), odds if any(odds) else None)[0])
