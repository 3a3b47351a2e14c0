"""What a whole paper earns, once it is settled which problems of each group of choice count."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from generator.rules import ChoiceGroup, Rules
from graders.marking.part_marks import COUNTS, Counting, PartMark


@dataclass(frozen=True, slots=True)
class Total:
    """The parts of a paper, each with its `counting`, and what those that count add up to."""

    parts: Sequence[PartMark]

    @property
    def score(self) -> float:
        """So far, if it is pending."""
        return tidy(sum([part.score for part in self.parts if part.counting in COUNTS]))

    @property
    def max_score(self) -> float:
        return tidy(sum([part.max_score for part in self.parts if part.counting in COUNTS]))

    @property
    def is_pending(self) -> bool:
        return any(part.awaits_review for part in self.parts)


def totalled(parts: Sequence[PartMark], rules: Rules) -> Total:
    """The total of one student's paper. `parts` are all its marks in the paper's order, blank ones included.
    Where a group keeps the first that were answered, that order says which they are.

        total = totalled([mark for issued in variant.problems for mark in mark_problem(issued, ...)], rules)
        total.score, total.max_score, [part.label for part in total.parts if part.counts]

    A dropped part makes its problem worth less than the others of its group. The best problems are then those that
    give the paper its greatest share of the points.
    """
    if not rules.groups:
        return Total(parts)
    by_problem: dict[str, list[PartMark]] = {}
    for part in parts:
        by_problem.setdefault(part.problem, []).append(part)
    problems = {name: _Problem.of(own) for name, own in by_problem.items()}
    offers = [(group, [one for one in problems.values() if one.id in group.problems]) for group in rules.groups]
    # Dinkelbach's method: choose by what each problem adds beyond the share so far, until the share stops growing.
    share = 0.0
    while True:
        countings = dict.fromkeys(problems, _COUNTED)
        for group, offered in offers:
            countings |= _countings(group, offered, share) if group.count < len(offered) else {}
        kept = [one for one in problems.values() if countings[one.id] in ("counted", "missing")]
        worth = sum(one.worth for one in kept)
        if not worth or (reached := sum(one.score for one in kept) / worth) <= share + 1e-12:
            return Total([_with_counting(part, countings[part.problem]) for part in parts])
        share = reached


def most_possible(parts: Sequence[PartMark]) -> tuple[float, float]:
    """Ranks attempts. One that could yet turn out best comes first, so that it is reviewed."""
    so_far = Total(parts).score
    return tidy(so_far + sum(part.max_score for part in parts if part.awaits_review)), so_far


def tidy(score: float) -> float:
    """Three thirds make one."""
    return round(score, 9) + 0.0


_COUNTED: Counting = "counted"


@dataclass(frozen=True, slots=True)
class _Problem:
    id: str
    score: float
    worth: float
    #: The most that a person could add. A reading can also make later answers follow through.
    waiting: float
    is_answered: bool
    #: Only a person can tell whether it was answered.
    is_unseen: bool
    #: A marker gave nothing to parts that hold nothing, which may as well mean that it was not chosen.
    has_bare_zero: bool

    @classmethod
    def of(cls, parts: Sequence[PartMark]) -> "_Problem":
        others = [part for part in parts if not part.is_given_by_hand or part.score or part.typed or part.reading]
        is_waiting = any(part.verdict == "review" and part.max_score for part in parts)
        # Empty answer boxes show that a problem was passed over, and its sketch with it.
        has_empty_box = any(part.key is not None and part.verdict == "blank" for part in parts)
        return cls(
            parts[0].problem,
            score=sum(part.score for part in parts),
            worth=tidy(sum(part.max_score for part in parts)),
            waiting=sum(part.max_score - part.score for part in parts if is_waiting and part.verdict != "blank"),
            is_answered=any(part.reason not in ("no_answer", "empty_space", "unseen") for part in others),
            is_unseen=not has_empty_box and any(part.reason == "unseen" and part.max_score for part in parts),
            has_bare_zero=len(others) < len(parts),
        )

    @property
    def is_attempted(self) -> bool:
        """For all that is known."""
        return self.is_answered or self.is_unseen

    def beyond(self, share: float) -> float:
        return self.score - share * self.worth


def _countings(group: ChoiceGroup, offered: Sequence[_Problem], share: float) -> dict[str, Counting]:
    attempted = [one for one in offered if one.is_attempted]
    if group.keeps == "best":
        attempted.sort(key=lambda one: (-tidy(one.beyond(share)), -one.worth))
    others = sorted(
        (one for one in offered if not one.is_attempted), key=lambda one: (not one.has_bare_zero, -one.worth)
    )
    ranked = [*attempted, *others]
    kept, left = ranked[: group.count], ranked[group.count :]
    countings: dict[str, Counting] = {
        one.id: "counted" if one.is_attempted or one.has_bare_zero else "missing" for one in kept
    }
    is_short = "missing" in countings.values()
    for one in left:
        if one.is_attempted:
            could_count = group.keeps == "best" and _could_displace(one, kept, share)
            countings[one.id] = "undecided" if could_count else "extra" if one.is_answered else "unchosen"
        else:
            countings[one.id] = "undecided" if is_short and one.waiting else "unchosen"
    return countings


def _could_displace(problem: _Problem, kept: Iterable[_Problem], share: float) -> bool:
    return any(tidy(problem.beyond(share) + problem.waiting - one.beyond(share)) > 0 for one in kept)


def _with_counting(part: PartMark, counting: Counting) -> PartMark:
    return part if part.counting == counting else replace(part, counting=counting)
