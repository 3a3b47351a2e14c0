"""One student's hand-ins of one series, as attempts at the whole paper from first to last."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from graders.decisions import evidence_of
from graders.intake.doubts import IGNORE, USE, Doubt, Label
from graders.intake.hand_ins import HandIn
from graders.intake.times import DateOrder, date_orders, may_straddle_a_change_of_clocks, moments
from graders.marking import Scanned, Typed

# Files that are copied or downloaded together get times this close, in no order that means anything.
_SAVED_TOGETHER = timedelta(minutes=1)


class HandInOfRun(NamedTuple):
    hand_in: HandIn
    #: The run of `grade` that it came in.
    run: int


@dataclass
class HandInSeries:
    """One sheet of a table, all the papers, or all the downloads of a quiz."""

    given: list[HandInOfRun] = field(default_factory=list)

    @cached_property
    def _date_orders(self) -> list[DateOrder]:
        return date_orders(stamp for hand_in, _ in self.given for stamp in (hand_in.time, hand_in.attempt))

    def ranks(self, own: Sequence[HandInOfRun]) -> list[int]:
        """The place of each in time. Those whose order cannot be known share one."""
        is_file = own[0].hand_in.kind == "paper"
        times = moments([hand_in.attempt for hand_in, _ in own], self._date_orders)
        is_stamped = times is not None and len(set(times)) > 1
        if not is_stamped:
            if not any(hand_in.time for hand_in, _ in own):
                return [run for _, run in own] if is_file else list(range(len(own)))
            times = moments([hand_in.time for hand_in, _ in own], self._date_orders)
        if times is None:
            return [0] * len(own)
        order, ranks = sorted(range(len(own)), key=times.__getitem__), [0] * len(own)
        for before, after in pairwise(order):
            gap = times[after] - times[before]
            # A table's rows are in order too, and stamps that agree with them need no zone.
            is_unknown = (is_file or after < before) and may_straddle_a_change_of_clocks(times[before], times[after])
            is_unknown |= is_file and (not gap if is_stamped else gap < _SAVED_TOGETHER)
            ranks[after] = ranks[before] + (not is_unknown)
        places = [(rank, run if is_file else 0) for rank, (_, run) in zip(ranks, own, strict=True)]
        return list(map(sorted(places).index, places))


@dataclass
class Attempts:
    """Works out one student's attempts, and gathers what is in doubt about them."""

    policy: str
    reading: Callable[[Label, str], str]
    #: The share of the paper's boxes for which a marker has typed in an answer.
    transcribed: float
    doubts: list[Doubt] = field(default_factory=list)

    def of(self, own: Sequence[HandInOfRun], series: HandInSeries) -> list[HandIn]:
        own = _as_last_reported(own, series)
        if len(own) > 1 and own[0].hand_in.kind in ("quiz", "row"):
            # An attempt that was never finished, or only opened, does not replace one with answers.
            finished = [one for one in own if not one.hand_in.fault]
            own = (
                [one for one in finished if one.hand_in.cells]
                or [one for one in own if one.hand_in.cells or one.hand_in.fault]
                or own
            )
        hand_ins = [one.hand_in for one in own]
        has_faults = any(hand_in.fault for hand_in in hand_ins)
        if len(own) == 1 and not has_faults:
            return hand_ins
        are_rivals = _disagree(hand_ins) or hand_ins[0].is_scorm
        if has_faults or are_rivals or (self.policy == "first" and _repeat_a_part(hand_ins)):
            ranked = sorted(
                zip(series.ranks(own) if len(own) > 1 else [0], hand_ins, strict=True), key=lambda pair: pair[0]
            )
            hand_ins = self._in_order(self._without_faults(ranked))
        return _completed(_joined(hand_ins))

    def _without_faults(self, ranked: list[tuple[int, HandIn]]) -> list[tuple[int, HandIn]]:
        sound = [rank for rank, hand_in in ranked if not hand_in.fault]
        kept = []
        for rank, hand_in in ranked:
            is_outranked = {"last": any(other > rank for other in sound), "first": any(other < rank for other in sound)}
            if not hand_in.fault:
                kept.append((rank, hand_in))
            elif not is_outranked.get(self.policy):
                reading = self.reading("file", hand_in.evidence) or USE * (self.transcribed == 1)
                if reading == USE and not (hand_in.cells or self.transcribed or hand_in.kind == "quiz"):
                    reading = ""  # There is nothing to use yet, and the student is not absent.
                self.doubts.append(_fault(hand_in, is_open=reading not in (USE, IGNORE)))
                if reading == USE and not hand_in.cells:
                    return []  # Its answers are on a marker's sheet, and no draft may stand in for them.
                if reading != IGNORE:
                    kept.append((rank, hand_in))
        return kept

    def _in_order(self, ranked: list[tuple[int, HandIn]]) -> list[HandIn]:
        hand_ins = [hand_in for _, hand_in in ranked]
        rivals = self._rivals([(rank, hand_in) for rank, hand_in in ranked if hand_in.cells])
        if not rivals:
            return hand_ins
        rivals = sorted(
            {hand_in.evidence: hand_in for hand_in in rivals}.values(), key=lambda hand_in: hand_in.evidence
        )
        evidence, numbers = (
            evidence_of(*(one.evidence for one in rivals)),
            tuple(str(n + 1) for n in range(len(rivals))),
        )
        reading = self.reading("order", evidence)
        about = "; ".join(
            f"{n}: {one.where} ({one.attempt or one.time or 'no time'})" for n, one in zip(numbers, rivals, strict=True)
        )
        why = f"These attempts differ, and nothing shows which came {self.policy}. Give the number of that one."
        self.doubts.append(Doubt("order", evidence, about, why, numbers, reading not in numbers))
        if reading not in numbers:
            return hand_ins
        chosen = rivals[numbers.index(reading)]
        rank_of_chosen = next(rank for rank, hand_in in ranked if hand_in is chosen)
        shift = 0.5 if self.policy == "last" else -0.5
        return [
            one for _, one in sorted(ranked, key=lambda pair: rank_of_chosen + shift if pair[1] is chosen else pair[0])
        ]

    def _rivals(self, ranked: list[tuple[int, HandIn]]) -> list[HandIn]:
        """Those of unknown order on which the marks depend."""
        settled: set[str] = set()
        ranks = sorted({rank for rank, _ in ranked}, reverse=True)
        if len(ranks) == len(ranked):
            return []
        for rank in {"last": ranks, "first": ranks[-1:]}.get(self.policy, ()):
            tied = [hand_in for other, hand_in in ranked if other == rank]
            if _disagree(tied, settled):
                return tied
            settled.update(label for hand_in in tied for label in hand_in.cells)
        return []


def _as_last_reported(own: Sequence[HandInOfRun], series: HandInSeries) -> Sequence[HandInOfRun]:
    """An attempt at a SCORM package goes on growing, and each report shows it as it then stood."""
    reports: dict[object, list[HandInOfRun]] = {}
    for place, one in enumerate(own):
        reports.setdefault((one.hand_in.attempt, one.hand_in.code) if one.hand_in.is_scorm else place, []).append(one)
    return [
        same[max(zip(series.ranks(same), range(len(same)), strict=True))[1] if same[1:] else 0]
        for same in reports.values()
    ]


def _fault(hand_in: HandIn, *, is_open: bool) -> Doubt:
    remedy = (
        f"Write '{USE}' to mark it as it stands"
        if hand_in.kind != "paper"
        else f"Ask for it again; or type its answers into the responses sheet and write '{USE}'"
    )
    why = f"This {hand_in.fault}. {remedy}, or '{IGNORE}' to set it aside."
    return Doubt("file", hand_in.evidence, hand_in.where, why, (USE, IGNORE), is_open)


def _disagree(hand_ins: Sequence[HandIn], settled: Collection[str] = ()) -> bool:
    if not settled and len({hand_in.code for hand_in in hand_ins} - {""}) > 1:
        return True
    seen: dict[str, Typed | Scanned] = {}
    answers = (pair for hand_in in hand_ins for pair in hand_in.cells.items() if pair[0] not in settled)
    return any(seen.setdefault(label, cell).text != cell.text for label, cell in answers)


def _repeat_a_part(hand_ins: Sequence[HandIn]) -> bool:
    return sum(len(hand_in.cells) for hand_in in hand_ins) > len({label for one in hand_ins for label in one.cells})


def _joined(hand_ins: Sequence[HandIn]) -> list[HandIn]:
    """Rows that share no part, such as one for each problem or each answer, make one attempt between them."""
    attempts: list[HandIn] = []
    for hand_in in hand_ins:
        # A single answer joins the first attempt that lacks its part.
        for attempt in attempts if hand_in.kind == "answer" else attempts[-1:] * (not hand_in.is_scorm):
            if attempt.cells.keys().isdisjoint(hand_in.cells) and hand_in.code in ("", attempt.code or hand_in.code):
                attempt.cells.update(hand_in.cells)
                attempt.code = attempt.code or hand_in.code
                break
        else:
            attempts.append(replace(hand_in, cells=dict(hand_in.cells)))
    return attempts


def _completed(attempts: list[HandIn]) -> list[HandIn]:
    """A blank erases nothing: a part that was not answered again stands as it was. A quiz starts afresh each time."""
    so_far: dict[str, dict[str, Typed | Scanned]] = {}
    codes = {attempt.code for attempt in attempts} - {""}
    for attempt in attempts:
        if attempt.kind != "quiz":
            attempt.code = attempt.code or (next(iter(codes)) if len(codes) == 1 else "")
            attempt.cells = so_far[attempt.code] = so_far.get(attempt.code, {}) | attempt.cells
    return attempts
