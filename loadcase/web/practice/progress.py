"""Mastery, recurring slips, and what to do next. docs/practice.md states the rules."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import takewhile
from random import Random
from statistics import fmean
from typing import Literal, NamedTuple

from loadcase.web.practice.records import Result
from loadcase.web.practice.topics import Exercise

Status = Literal["new", "weak", "learning", "due", "mastered"]

_COUNTED = 3
_GOOD = 0.8
# After one, two, and three or more good scores in a row.
_DAYS_UNTIL_DUE = (1, 3, 10)
_ODDS: dict[Status, float] = {"weak": 4, "due": 3, "new": 2, "learning": 1, "mastered": 0}
_PROBLEMS_SEARCHED_FOR_SLIPS = 50


class Recurrence(NamedTuple):
    feedback: str
    problems: int
    exercise: str


@dataclass(frozen=True)
class Standing:
    tried: int
    mastery: float
    status: Status


class Progress:
    def __init__(self, results: Sequence[Result], moment: datetime) -> None:
        """`results` come latest first."""
        self.results, self._moment = results, moment
        self._by_exercise: defaultdict[str, list[Result]] = defaultdict(list)
        for result in results:
            self._by_exercise[result.exercise].append(result)

    def standing(self, exercise: Exercise) -> Standing:
        results = self._by_exercise[exercise.id]
        mastery = round(sum(result.score for result in results[:_COUNTED]) / _COUNTED, 9)
        streak = len(list(takewhile(lambda result: round(result.score, 9) >= _GOOD, results[:_COUNTED])))
        status: Status
        if not streak:
            status = "weak" if results else "new"
        elif self._moment - results[0].at >= timedelta(days=_DAYS_UNTIL_DUE[streak - 1]):
            status = "due"
        else:
            status = "mastered" if mastery >= _GOOD else "learning"
        return Standing(len(results), mastery, status)

    def mastery(self, exercises: Sequence[Exercise]) -> float:
        return fmean(self.standing(exercise).mastery for exercise in exercises)

    def recurring_slips(self) -> list[Recurrence]:
        recent = self.results[:_PROBLEMS_SEARCHED_FOR_SLIPS]
        counts = Counter(slip for result in recent for slip in result.slips)
        latest = {slip: result for result in reversed(recent) for slip in result.slips}
        return [
            Recurrence(latest[slip].slips[slip], count, latest[slip].exercise)
            for slip, count in counts.most_common()
            if count > 1
        ]

    def next_among(self, exercises: Sequence[Exercise], chance: Random) -> Exercise:
        """A status is chosen first, so that dozens of new exercises cannot crowd out one weak one."""
        latest = self.results[0].exercise if self.results else None
        groups: defaultdict[Status, list[Exercise]] = defaultdict(list)
        for exercise in [each for each in exercises if each.id != latest] or exercises:
            groups[self.standing(exercise).status].append(exercise)
        odds = [_ODDS[status] for status in groups]
        return chance.choice(chance.choices(list(groups.values()), odds if any(odds) else None)[0])
