"""What one student is allowed at an online assignment, and what an answer at a given time is worth."""

import math
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import Literal

SolutionRelease = Literal["after_due", "after_attempts", "never"]
DAY = timedelta(days=1)


@dataclass(frozen=True)
class Extension:
    due: datetime | None = None
    attempts: int | None = None
    time_limit: timedelta | None = None


@dataclass(frozen=True)
class Late:
    """`penalty` is the share of an attempt's points that is lost: once, or for each `per` that has begun."""

    penalty: float
    per: timedelta | None
    until: datetime | None


@dataclass(frozen=True)
class Terms:
    """None is no limit; `attempts` are at each problem."""

    opens: datetime | None
    due: datetime | None
    attempts: int | None
    solutions: SolutionRelease | datetime
    late: Late | None = None
    time_limit: timedelta | None = None
    access_code: str = ""
    withholds_verdicts: bool = False
    fresh_numbers: bool = False
    #: After so many wrong choices, a part earns nothing.
    choice_attempts: int | None = None
    gives_hints: bool = False
    #: When the last section has finished. Nothing is released before.
    class_closes: datetime | None = None
    #: When this student pressed Start.
    started_at: datetime | None = None

    @property
    def needs_a_start(self) -> bool:
        return bool(self.time_limit or self.access_code) and self.started_at is None

    @property
    def last_time(self) -> datetime | None:
        """The last at which answers are taken, late ones included, as it is shown."""
        if not (self.due and self.late):
            return self.due
        if self.late.until:
            return max(self.due, self.late.until)
        return self.due + (self.late.per or DAY) * (math.ceil(round(1 / self.late.penalty, 9)) - 1)

    @property
    def closes(self) -> datetime | None:
        return self.last_time and _after(self.last_time)

    @property
    def ends(self) -> datetime | None:
        """The first instant at which this student's answers are refused."""
        own = self.started_at + self.time_limit if self.started_at and self.time_limit else None
        return min(filter(None, (own, self.closes)), default=None)

    @property
    def everyone_closes(self) -> datetime | None:
        return self.closes and max(self.closes, self.class_closes or self.closes)

    @property
    def verdicts_at(self) -> datetime | None:
        return self.everyone_closes or self.ends

    def has_opened(self, now: datetime) -> bool:
        return self.opens is None or now >= self.opens

    def is_over(self, now: datetime) -> bool:
        return _has_come(self.ends, now)

    def is_past_due(self, now: datetime) -> bool:
        return _has_come(self.due and _after(self.due), now)

    def shows_verdicts(self, now: datetime) -> bool:
        return not self.withholds_verdicts or _has_come(self.verdicts_at, now)

    def attempts_left(self, used: int) -> int | None:
        return None if self.attempts is None else max(self.attempts - used, 0)

    def share_kept(self, handed_in: datetime) -> float:
        """Of its points, by an attempt at this time."""
        if not (self.late and self.due and self.is_past_due(handed_in)):
            return 1.0
        # A day ends at the due time on the clock, even if the clocks have changed.
        zone = self.due.tzinfo if self.late.per == DAY else UTC
        lateness = handed_in.astimezone(zone) - _after(self.due).astimezone(zone)
        periods = 1 + max(lateness // self.late.per, 0) if self.late.per else 1
        return round(max(1 - periods * self.late.penalty, 0), 9)

    def releases(self, now: datetime, *, used: int, is_solved: bool) -> bool:
        """Whether the student may see the solution of a problem at which they have made `used` attempts."""
        if self.solutions == "after_attempts" and (is_solved or self.attempts_left(used) == 0 or self.is_over(now)):
            return True
        if isinstance(self.solutions, datetime):
            return now >= self.solutions and (self.verdicts_at is None or now >= self.verdicts_at)
        return self.solutions == "after_due" and _has_come(self.everyone_closes, now)

    def extended(self, extension: Extension) -> "Terms":
        """An extension never takes anything away, even if the class has since been given more."""
        terms = self.lasting(max(self.time_limit, extension.time_limit or self.time_limit)) if self.time_limit else self
        due = terms.due and max(terms.due, (extension.due or terms.due).astimezone(terms.due.tzinfo))
        return replace(terms, due=due, attempts=self.attempts and max(self.attempts, extension.attempts or 0))

    def with_extra_time(self, share: float) -> "Terms":
        return self.lasting(self.time_limit * (1 + share)) if self.time_limit and share else self

    def lasting(self, time_limit: timedelta) -> "Terms":
        """A longer sitting ends that much later too, or a narrow window would take the extra time away again."""
        extra = time_limit - (self.time_limit or time_limit)
        return replace(self.due_at(self.due and self.due + extra), time_limit=time_limit)

    def due_at(self, due: datetime | None) -> "Terms":
        """The last day for late work moves with it."""
        late = self.late
        if due and self.due and late and late.until:
            late = replace(late, until=late.until + (due - self.due))
        return replace(self, due=due, late=late)


def _after(time: datetime) -> datetime:
    """Work that is due at 23:59 is on time for as long as a clock shows 23:59."""
    return time + timedelta(seconds=1 if time.second else 60)


def _has_come(moment: datetime | None, now: datetime) -> bool:
    return moment is not None and now >= moment
