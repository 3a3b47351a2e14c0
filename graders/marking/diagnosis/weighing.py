"""Choosing among the mistakes that give an answer, by how well each explains the whole problem."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import NamedTuple

from graders.marking.diagnosis import kinds
from graders.marking.diagnosis.chance import evidence, half_last_place
from graders.marking.diagnosis.mistakes import Mistake
from graders.marking.diagnosis.proposing import Proposals
from graders.marking.diagnosis.search import Search
from graders.marking.recalculation import hidden_steps, recalculated
from graders.marking.script import ProblemResponses
from graders.marking.verdicts import Diagnosis
from problem_bank.caching import cached_property
from problem_bank.kit.steps import Slip, Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs
from problem_bank.quantities.numbers import printed_quantity

# The odds against a blunder of no known kind at which something is named.
_CONVINCING = 2.0
# A rival this much less likely than the best is still a tie.
_TIED = 8.0
_MOST_TIED = 3
# What is left of a mistake's odds if it would have changed an answer that shows no sign of it.
_CONTRADICTED = 0.01
# And if it would have changed an answer that is wrong in some other way.
_UNCONFIRMED = 0.5
# It explains an answer that otherwise follows through only by a less usual route.
_MORE_DIRECT = 10.0
_EVIDENCE_OF_A_CHOICE = 100.0
_MOST_WEIGHED = 12
_VAGUE = (kinds.HIDDEN, kinds.MISREAD)


class Finding(NamedTuple):
    """The likeliest mistakes, and what the student is told of each."""

    mistakes: list[Mistake]
    diagnoses: tuple[Diagnosis, ...]


class Inquiry:
    """Into one wrong answer. `earlier` has the student's answers before it that carry."""

    def __init__(
        self, script: ProblemResponses, search: Search, part: str, earlier: Mapping[str, float], *, is_on_key: bool
    ) -> None:
        self.script, self.part, self.earlier, self.replays = script, part, earlier, script.replays
        self.proposals = Proposals(script, search, part, earlier, is_on_key=is_on_key)
        self.base = search.base
        self._following: dict[str, float | None] = {}

    def finding(self, made: Iterable[Mistake], *, is_traceable: bool) -> Finding:
        """A slip that the student has already `made` is preferred to its rivals.

        General slips are sought only while the working `is_traceable`: while every earlier error has been explained.
        """
        script, proposals = self.script, self.proposals
        candidates = [] if self.base else list(proposals.written(by_replay=self._is_only_error))
        is_worked = is_traceable and bool(script.worked.get(self.part))
        if is_worked:
            candidates += proposals.general()
        alone = sorted(((self._odds_alone(each), each) for each in candidates), key=lambda pair: -pair[0])
        if sum(first for first, _ in alone) < _CONVINCING:
            alone = [(first, each) for first, each in alone if self._reaches_a_later_answer(each)]
        odds = {each: first * self._support(each) for first, each in alone[:_MOST_WEIGHED]}
        if is_worked and self._later and not self.base:
            confirming = [name for name in self._later if not script.is_repeat(name, self.part)]
            for each in filter(self._reaches_a_later_answer, proposals.hidden(confirming)):
                if (support := self._support(each)) > _MORE_DIRECT:
                    odds[each] = each.prior * support
        named = sum(value for each, value in odds.items() if each.cause not in _VAGUE)
        if is_worked and not self.base and named < _CONVINCING * _TIED and self._may_be_misread:
            # Two givens could hardly be exchanged and spoil only the last of several answers.
            exchanges = proposals.exchanges() if self._later or not self.earlier else ()
            replayed = chain(exchanges, proposals.unseen_givens())
            seen = [each.givens for each in odds if each.cause not in _VAGUE]
            odds |= {each: self._odds_alone(each) * self._support(each) for each in replayed if each.givens not in seen}
        if sum(odds.values()) < _CONVINCING:
            return Finding([], ())
        slips = {each.cause for each in made if isinstance(each.cause, Slip)}
        return self._tie({each: value * (2 * _TIED if each.cause in slips else 1) for each, value in odds.items()})

    def _is_only_error(self) -> bool:
        """Replays are most of the cost of marking, so the search goes furthest where one mistake could explain all."""
        return self.proposals.is_on_key and all(map(self._if_it_follows, self._later))

    def _tie(self, odds: Mapping[Mistake, float]) -> Finding:
        ranked = sorted(odds, key=lambda each: -odds[each])
        tied: list[Mistake] = []
        for mistake in ranked:
            if odds[mistake] * _TIED >= odds[ranked[0]] and not any(_says_no_more(mistake, kept) for kept in tied):
                tied.append(mistake)
        # Where there is no room for all, one of each kind tells more than the same kind in several places.
        firsts = list({each.cause.id: each for each in reversed(tied)}.values())
        kept = sorted(tied, key=lambda each: each not in firsts)[:_MOST_TIED]
        step, answer = self.script.problem.parts[self.part].step, self.script.responses[self.part].value
        printed = printed_quantity(float(answer), step.result.unit) if isinstance(step, Step) else ""
        return Finding(kept, tuple(dict.fromkeys(each.diagnosis(self.proposals.work.steps, printed) for each in kept)))

    def _odds_alone(self, mistake: Mistake) -> float:
        if not self.script.worked.get(self.part):
            return mistake.prior * _EVIDENCE_OF_A_CHOICE
        gives = self.replays.as_written(self.part, float(mistake.gives)) or 0.0
        return mistake.prior * self._evidence(self.part, gives, self.proposals.expected)

    def _evidence(self, name: str, predicted: float, expected: object) -> float:
        script = self.script
        names = list(script.worked)
        carried = [other for other in names[: names.index(name)] if other not in script.right and script.worked[other]]
        slack = sum(half_last_place(script.responses[other]) for other in carried)
        right = expected if isinstance(expected, float) and expected else script.size(name)
        return evidence(script.responses[name], predicted, right, slack)

    @cached_property
    def _answers(self) -> dict[str, float]:
        """All that the student worked with, supposing that this answer is explained."""
        script, answers = self.script, dict(self.earlier)
        names = list(script.responses)
        for name in names[names.index(self.part) :]:
            if not isinstance(value := script.key(name) if name in script.right else script.responses[name].value, str):
                answers[name] = value
        return answers

    @cached_property
    def _later(self) -> dict[str, float]:
        """The later answers that are not the key either."""
        names, worked = list(self.script.responses), self.script.worked
        later = names[names.index(self.part) + 1 :]
        return {name: worked[name] for name in later if name in worked and name not in self.script.right}

    @property
    def _may_be_misread(self) -> bool:
        """Whether the answers look like sound work on a wrong given, which is worth many replays to look for."""
        names = list(self.script.worked)
        is_rest_wrong = len(self._later) == len(names) - 1 - names.index(self.part)
        return (self.proposals.is_on_key and is_rest_wrong) or any(map(self._if_it_follows, self._later))

    def _before(self, name: str) -> dict[str, float]:
        names = list(self.script.responses)
        return {other: self._answers[other] for other in names[: names.index(name)] if other in self._answers}

    def _if_it_follows(self, name: str) -> float | None:
        """What a mistake gains by giving an answer that needs no mistake; None if the answer does need one."""
        if name in self.script.right:
            return 1.0
        if name not in self._following:
            outcomes = self.replays.outcomes(name, self._before(name))
            routes = next((routes for value, routes in outcomes if self.script.matches(name, value)), None)
            self._following[name] = None if routes is None else _MORE_DIRECT if routes else 1.0
        return self._following[name]

    def _reaches_a_later_answer(self, mistake: Mistake) -> bool:
        """By the recorded terms, which is enough to tell whether it is worth a replay."""
        for name, answer in self._later.items() if mistake.spreads else ():
            work = self.replays.run(name, before := self._before(name), {})
            if not isinstance(step := work.steps.get(name), Step):
                continue
            hidden = hidden_steps(work, before)
            values = {
                result: mistake.values[each.name] for result, each in hidden.items() if each.name in mistake.values
            }
            values |= zip(mistake.terms, mistake.givens.values(), strict=False)
            if mistake.slip or not differs(
                abs(answer), abs(recalculated(step.formula, hidden, values)), DEFAULT_TOLERANCE
            ):
                return True
        return False

    def _support(self, mistake: Mistake) -> float:
        """What the other answers say of it."""
        others = [name for name in self.script.worked if name != self.part]
        if not (mistake.spreads and others):
            return 1.0
        plain = self.replays.run(None, self._answers, {}, self.base)
        mistaken = self.replays.tried(None, self._answers, mistake)
        support = 1.0
        for name in others:
            expected, predicted = self.replays.value_in(plain, name), self.replays.value_among(mistaken, name)
            if not isinstance(predicted, float) or (
                expected is not None and not differs(predicted, expected, DEFAULT_TOLERANCE)
            ):
                continue
            gain = self._if_it_follows(name)
            if differs(self.script.worked[name], predicted, DEFAULT_TOLERANCE):
                support *= _UNCONFIRMED if gain is None else _CONTRADICTED
            else:
                support *= gain or max(self._evidence(name, predicted, expected), 1)
        return support


def _says_no_more(mistake: Mistake, likelier: Mistake) -> bool:
    """Whether it is the likelier mistake over again, or a vaguer account of it."""
    if isinstance(mistake.cause, Slip):
        return mistake.cause == likelier.cause
    if isinstance(likelier.cause, Slip):
        return mistake.step == likelier.step or mistake.step in likelier.problem.solution.slips[likelier.cause]
    if mistake.cause is kinds.HIDDEN:
        return mistake.step == likelier.step
    # A digit may be miscopied so as to halve a given. The method is then sound, so that is an account of its own.
    is_alike = mistake.gives == likelier.gives and mistake.cause.spoils_method >= likelier.cause.spoils_method
    return list(mistake.terms) == list(likelier.terms) and (
        mistake.cause.id == likelier.cause.id or mistake.cause is kinds.MISREAD or is_alike
    )
