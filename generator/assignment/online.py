"""The `online` block: when an assignment takes answers on the web, on what terms, and when it shows its solutions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta, tzinfo
from typing import Literal, get_args

from pydantic import Field

from generator.assignment.entry import AssignmentMapping, Name
from generator.assignment.terms import DAY, Extension, Late, SolutionRelease, Terms
from generator.assignment.times import read_duration, read_moment, read_zone
from problem_bank.errors import InputError
from problem_bank.yaml_text.source import Source

UNLIMITED = "unlimited"
MOST_ATTEMPTS = 1000
RELEASES: tuple[SolutionRelease, ...] = get_args(SolutionRelease)
_PERIODS = {"day": DAY, "hour": timedelta(hours=1), "week": 7 * DAY}
_PER_CENT = re.compile(r"(\d{1,3}(?:[.,]\d{1,3})?) *%")


class ExtensionEntry(AssignmentMapping):
    short_form = Name

    due: Name | None = None
    attempts: Name | None = None
    time_limit: Name | None = None

    @classmethod
    def spelt_out(cls, data: object) -> object:
        return {"due": data} if isinstance(data, str) else data


class LateEntry(AssignmentMapping):
    penalty: Name
    per: Literal["day", "hour", "week"] | None = None
    until: Name | None = None


class SectionEntry(AssignmentMapping):
    opens: Name | None = None
    due: Name | None = None


class OnlineEntry(AssignmentMapping):
    offered: bool = Field(default=True, description="With false, students do not see it.")
    timezone: Name | None = Field(default=None, description="Such as Europe/London.")
    opens: Name | None = Field(default=None, description="A date and time, such as 2031-03-01 09:00.")
    due: Name | None = Field(default=None, description="A date and time, such as 2031-03-08 17:00.")
    late: LateEntry | None = Field(default=None, description="Late work is taken, at a penalty.")
    time_limit: Name | None = Field(default=None, description="From pressing Start, such as 50 min.")
    access_code: Name | None = Field(default=None, description="What a student must type to start.")
    attempts: Name = Field(default=UNLIMITED, description="At each problem: a number, or unlimited.")
    choice_attempts: Name = Field(default="1", description="After so many wrong choices, a part earns nothing.")
    fresh_numbers: bool = Field(default=False, description="Each attempt has new numbers.")
    hints: bool = Field(default=False, description="Students may open hints, which cost nothing.")
    verdicts: Literal["at_once", "at_end"] = Field(default="at_once", description="When students see their marks.")
    solutions: Name = Field(default="after_due", description="after_due, after_attempts, never, or a date and time.")
    sections: dict[str, SectionEntry] = Field(default={}, max_length=200, description="Dates by a section's name.")
    extensions: dict[str, ExtensionEntry] = Field(
        default={}, max_length=10_000, description="By a student's id, login, email or name."
    )


@dataclass(frozen=True)
class Schedule:
    terms: Terms
    #: In which times are shown.
    zone: tzinfo
    #: By the section's name, in lower case.
    sections: Mapping[str, Terms]
    #: By the student, as the file names them.
    extensions: Mapping[str, Extension]

    def terms_in(self, section: str) -> Terms:
        return self.sections.get(section.casefold(), self.terms)


def schedule_of(entry: OnlineEntry, source: Source) -> Schedule:
    with source.at("online", "timezone"):
        zone = read_zone(entry.timezone) if entry.timezone else None
    terms = _dated(Terms(None, None, None, "never"), entry, zone, source, "online")
    with source.at("online", "late"):
        late = _late(entry.late, terms.due, zone) if entry.late else None
    with source.at("online", "time_limit"):
        time_limit = read_duration(entry.time_limit) if entry.time_limit else None
    with source.at("online", "attempts"):
        attempts = _limit(entry.attempts)
    with source.at("online", "choice_attempts"):
        choice_attempts = _limit(entry.choice_attempts)
    with source.at("online", "solutions"):
        solutions = _release(entry.solutions, zone, terms.due)
    with source.at("online", "verdicts"):
        withholds = entry.verdicts == "at_end"
        if withholds and not (terms.due or time_limit):
            raise InputError("Verdicts cannot wait for an end that never comes. Set 'due' or 'time_limit'.")
        if withholds and solutions == "after_attempts":
            raise InputError("A solution would give the verdicts away. Release 'solutions' after_due.")
    policies = late, time_limit, entry.access_code or "", withholds, entry.fresh_numbers, choice_attempts
    terms = Terms(terms.opens, terms.due, attempts, solutions, *policies, gives_hints=entry.hints)
    sections = {
        name.casefold(): _dated(terms, dates, zone, source, "online", "sections", name)
        for name, dates in entry.sections.items()
    }
    if last := max(filter(None, (one.closes for one in (terms, *sections.values()) if sections)), default=None):
        terms = replace(terms, class_closes=last)
        sections = {name: replace(one, class_closes=last) for name, one in sections.items()}
    extensions = {}
    for student, written in entry.extensions.items():
        with source.at("online", "extensions", student):
            extensions[student] = read_extension(written.due, written.attempts, written.time_limit, zone)
    shown_in = zone or next((moment.tzinfo for moment in (terms.due, terms.opens) if moment and moment.tzinfo), UTC)
    return Schedule(terms, shown_in, sections, extensions)


def _dated(terms: Terms, dates: OnlineEntry | SectionEntry, zone: tzinfo | None, source: Source, *place: str) -> Terms:
    with source.at(*place, "opens"):
        opens = read_moment(dates.opens, zone, on_a_bare_date=time()) if dates.opens else terms.opens
    with source.at(*place, "due"):
        due = read_moment(dates.due, zone) if dates.due else terms.due
        if opens and due and due <= opens:
            raise InputError("It is due before it opens. Make 'due' the later time.")
    return replace(terms.due_at(due), opens=opens)


def _late(entry: LateEntry, due: datetime | None, zone: tzinfo | None) -> Late:
    penalty, until = read_share(entry.penalty), read_moment(entry.until, zone) if entry.until else None
    if due is None:
        raise InputError("Work cannot be late without a due time. Set 'due'.")
    if penalty > 1:
        raise InputError("A penalty cannot be more than 100%.")
    if until is None and not (entry.per and penalty >= 0.01):
        raise InputError("Late work would be taken for ever. Say 'until' when.")
    if until and until <= due:
        raise InputError("Late work would stop before it is due. Make 'until' the later time.")
    return Late(penalty, _PERIODS[entry.per] if entry.per else None, until)


def read_share(text: str) -> float:
    if not (found := _PER_CENT.fullmatch(text)):
        raise InputError(f"'{text}' is not a percentage. Write it like 10%.")
    return float(found[1].replace(",", ".")) / 100


def read_extension(due: str | None, attempts: str | None, time_limit: str | None, zone: tzinfo | None) -> Extension:
    return Extension(
        read_moment(due, zone) if due else None,
        _attempts(attempts) if attempts else None,
        read_duration(time_limit) if time_limit else None,
    )


def _limit(text: str) -> int | None:
    return None if text.lower() == UNLIMITED else _attempts(text)


def _attempts(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= MOST_ATTEMPTS):
        raise InputError(f"There cannot be '{text}' attempts. Write a whole number from 1 to {MOST_ATTEMPTS}.")
    return int(text)


def _release(text: str, zone: tzinfo | None, due: datetime | None) -> SolutionRelease | datetime:
    for release in RELEASES:
        if text.lower() == release:
            return release
    if not text[0].isdigit():
        raise InputError(f"'solutions' cannot be '{text}'. Write {', '.join(RELEASES)}, or a date and time.")
    moment = read_moment(text, zone, on_a_bare_date=time())
    if due and moment < due:
        raise InputError("The solutions would come out before it is due. Make 'solutions' the later time.")
    return moment
