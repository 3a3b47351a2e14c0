"""Time stamps in any locale. Where they could be in two orders, they are in none."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Literal
from zoneinfo import ZoneInfo, available_timezones

if TYPE_CHECKING:
    from dateparser.date import DateDataParser

DateOrder = Literal["MDY", "DMY"]

LONGEST_STAMP = 100
# The number of an attempt, or a spreadsheet's count of days.
_NUMBER = re.compile(r"[0-9]+([.,][0-9]+)?")
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d(:\d\d){1,2}(\.\d+)?)?")
_DAY_AND_MONTH = re.compile(r"(?<![\d./-])(\d\d?)[./-] ?(\d\d?)[./-] ?\d\d")
_CLOCK = re.compile(r"(?<![\d+−-])(\d\d?):([0-5]\d)(?::([0-5]\d))?")
_ZONE = re.compile(r"\s[A-Z]{3,5}$")
# What dateparser does not know: Spanish "p. m.", Finnish "klo 10.05.01" and the "905 PM" of a file's name.
_SPELLINGS = [
    (re.compile(r"\b([ap])\.\s?m\.", re.IGNORECASE), r"\1m"),
    (
        re.compile(r"(?<=\d\d)\s(?:klo\s|kl\.?\s)?(\d\d?)\.(\d\d)(?:\.(\d\d))?$"),
        lambda found: " " + ":".join(filter(None, found.groups())),
    ),
    (re.compile(r"(?<=\d{4}) (\d\d?)[h_]?(\d\d)(?= \D+$|$)"), r" \1:\2"),
]


def date_orders(stamps: Iterable[str]) -> list[DateOrder]:
    """The ways to read 1/2/2026 that every date of a column allows."""
    dates = [(int(found[1]), int(found[2])) for stamp in stamps if (found := _DAY_AND_MONTH.search(stamp))]
    orders: list[DateOrder] = ["MDY", "DMY"]
    return [order for month, order in enumerate(orders) if all(date[month] <= 12 for date in dates)][
        : 2 if dates else 1
    ]


def moments(stamps: Sequence[str], orders: Sequence[DateOrder]) -> list[datetime] | None:
    """None if any stamp cannot be read, or if their order depends on how they are."""
    if not all(0 < len(stamp) <= LONGEST_STAMP for stamp in stamps):
        return None
    if all(map(_NUMBER.fullmatch, stamps)):
        numbers = [float(stamp.replace(",", ".")) for stamp in stamps]
        return [datetime.min + timedelta(hours=12, days=sorted(numbers).index(number)) for number in numbers]
    if all(map(_ISO.fullmatch, stamps)):
        try:
            return [datetime.fromisoformat(stamp) for stamp in stamps]
        except ValueError:  # A database writes 0000-00-00 for a time that it lacks.
            return None
    texts = [" ".join(stamp.split()) for stamp in stamps]
    for pattern, spelling in _SPELLINGS:
        texts = [pattern.sub(spelling, text) for text in texts]  # type: ignore[call-overload]
    # A zone that they all share need not be one that is known.
    if len({found[0] if (found := _ZONE.search(text)) else "" for text in texts}) == 1:
        texts = [_ZONE.sub("", text) for text in texts]
    readings = [times for order in orders for times in _readings(texts, order)]
    rankings = {tuple(map(sorted(times).index, times)) for times in readings}
    return readings[0] if len(rankings) == 1 else None


def _readings(texts: Sequence[str], order: DateOrder) -> Iterable[list[datetime]]:
    """In each language that reads them all: Swedish "em" alone would pass for a Portuguese word."""
    for locale in {_read(text, order, None)[1] for text in texts} - {None}:
        times = [time for text in texts if (time := _read(text, order, locale)[0])]
        if len(times) == len(texts) and len({time.tzinfo is None for time in times}) == 1:
            yield times


def _read(text: str, order: DateOrder, locale: str | None) -> tuple[datetime | None, str | None]:
    """Each hour is parsed once, as a class hands in thousands of times within a few."""
    clock = _CLOCK.search(text)
    hour, found_in = _parsed(_CLOCK.sub(r"\1:00", text, count=1), order, locale)
    if hour and clock:
        hour += timedelta(minutes=int(clock[2]), seconds=int(clock[3] or 0))
    return hour, found_in


@lru_cache(maxsize=20_000)
def _parsed(text: str, order: DateOrder, locale: str | None) -> tuple[datetime | None, str | None]:
    found = _parser(order, locale).get_date_data(text)
    return found.date_obj, found.locale


@cache
def _parser(order: DateOrder, locale: str | None) -> "DateDataParser":
    from dateparser.date import DateDataParser

    return DateDataParser(
        locales=[locale] if locale else None,
        try_previous_locales=False,
        settings={"DATE_ORDER": order, "STRICT_PARSING": True, "PARSERS": ["absolute-time"]},
    )


def may_straddle_a_change_of_clocks(one: datetime, other: datetime) -> bool:
    """Whether, somewhere, both are in the hour that comes twice, with no zone to say which time."""
    if one.tzinfo or abs(one - other) >= timedelta(hours=1) or 3 < one.hour < 23:
        return False
    return bool(
        _repeating(one.replace(minute=0, second=0, microsecond=0))
        & _repeating(other.replace(minute=0, second=0, microsecond=0))
    )


@cache
def _repeating(hour: datetime) -> set[str]:
    return {
        name
        for name, zone in _zones().items()
        if (zone.utcoffset(hour) or timedelta()) > (zone.utcoffset(hour.replace(fold=1)) or timedelta())
    }


@cache
def _zones() -> dict[str, ZoneInfo]:
    return {name: ZoneInfo(name) for name in available_timezones()}
