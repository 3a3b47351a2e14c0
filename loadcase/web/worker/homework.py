"""One variant of an assignment: what a student's attempts at it earn, and what they may still do."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from generator.edition.groups import Offer, offers_of
from generator.edition.variants import IssuedProblem, Variant
from generator.rules import Rules
from graders.marking import PartMark, as_handed, mark_problem, totalled
from graders.marking.totals import Total
from loadcase.web.problems import attempt_rules
from loadcase.web.worker.contents import OwnTemplates
from loadcase.web.worker.suspend_data import Answers, ProblemWork, SavedWork
from problem_bank.kit.problem import Problem


class Allowance(NamedTuple):
    """Those of the assignment's terms that a package keeps. None is no limit."""

    attempts: int | None
    choice_attempts: int | None
    #: From when a problem that is over shows its solution, in seconds since 1970. None is never.
    solutions_from: float | None
    gives_hints: bool


@dataclass(frozen=True)
class PackedHomework:
    title: str
    instructions: str
    variant: Variant
    rules: Rules
    allowance: Allowance
    own: OwnTemplates
    _problems: dict[int, Problem] = field(default_factory=dict, init=False)
    _marks: dict[tuple[int, Answers], list[PartMark]] = field(default_factory=dict, init=False)

    @property
    def records(self) -> list[IssuedProblem]:
        return self.variant.problems

    @property
    def numbers(self) -> list[int]:
        """They have gaps where a problem is left out."""
        return [record.number for record in self.records]

    @property
    def offers(self) -> dict[int, Offer]:
        return offers_of(self.records, self.rules)

    @property
    def counts(self) -> str:
        """Which attempt does. A later and worse one never takes the place of a better."""
        return "first" if self.rules.repeats == "first" else "best"

    def problem(self, index: int) -> Problem:
        if index not in self._problems:
            self._problems[index] = self.own.restored(self.records[index]).in_dialect(self.rules.dialect)
        return self._problems[index]

    def by_label(self, index: int, answers: Answers) -> dict[str, str]:
        return {part.label: answers[at] if answers else "" for at, part in enumerate(self.records[index].parts)}

    def marks(self, index: int, answers: Answers) -> list[PartMark]:
        if (index, answers) not in self._marks:
            record = self.records[index]
            handed = as_handed(record, self.by_label(index, answers))
            problem = self.problem(index) if handed else None
            self._marks[index, answers] = mark_problem(record, problem, handed, self.rules)
        return self._marks[index, answers]

    def total(self, work: SavedWork) -> Total:
        marks = (self.marks(index, problem.counted) for index, problem in enumerate(work.problems))
        return totalled([mark for own in marks for mark in own], self.rules)

    def guessed_out(self, problem: ProblemWork) -> set[str]:
        """The labels of the parts whose choice can no longer be changed."""
        return attempt_rules.guessed_out(
            (guess.split()[0] for guess in problem.guesses), self.allowance.choice_attempts
        )

    def why_closed(self, work: SavedWork, index: int) -> str:
        problem = work.problems[index]
        marks = [mark for mark in self.marks(index, problem.latest) if mark.max_score]
        left = {mark.label for mark in marks if mark.verdict != "correct"}
        if problem.attempts and not left:
            return "You have solved this problem."
        if work.is_finished:
            return "You have finished this assignment."
        if not problem.attempts and self._is_passed_over(work, index):
            return "You have answered enough of these problems, and the first count."
        if problem.attempts and left <= self.guessed_out(problem):
            return "You have had your tries at the choice that is left."
        allowed = self.allowance.attempts
        return attempt_rules.why_spent(problem.attempts, allowed, has_seen_solution=problem.has_seen_solution)

    def _is_passed_over(self, work: SavedWork, index: int) -> bool:
        """The LMS's report does not say which came first, so no further one is taken."""
        if not (group := self.rules.group_of(self.records[index].id)) or group.keeps != "first":
            return False
        pairs = zip(self.records, work.problems, strict=True)
        return sum(record.id in group.problems and own.attempts > 0 for record, own in pairs) >= group.count

    def is_complete(self, work: SavedWork) -> bool:
        """Nothing more can be earned."""
        total = self.total(work)
        is_open = (
            not self.why_closed(work, index) and any(record.points(self.rules).values())
            for index, record in enumerate(self.records)
        )
        return total.score >= total.max_score or not any(is_open)

    def is_released(self, work: SavedWork, index: int, now: float) -> bool:
        since = self.allowance.solutions_from
        return since is not None and now >= since and bool(since or self.why_closed(work, index))

    def handed_in(self, work: SavedWork, index: int, answers: Answers) -> ProblemWork:
        """Answers that are refused cost no attempt."""
        before, record = work.problems[index], self.records[index]
        if answers == before.latest:
            # A double click.
            return replace(before, draft=())
        attempt_rules.require_open(self.why_closed(work, index))
        typed, problem = self.by_label(index, answers), partial(self.problem, index)
        attempt_rules.require_whole(attempt_rules.gaps_in_drawings(record, problem, typed, self.rules))
        attempt_rules.require_clear(record, marks := self.marks(index, answers))
        guesses = {f"{mark.label} {mark.typed}" for mark in attempt_rules.wrong_choices(record, marks)}
        counted = self._counted(index, before.counted, answers)
        after = replace(before, attempts=before.attempts + 1, counted=counted, latest=answers, draft=())
        return replace(after, guesses=(*before.guesses, *sorted(guesses - set(before.guesses))))

    def _counted(self, index: int, earlier: Answers, later: Answers) -> Answers:
        if not (earlier and later):
            return earlier or later
        is_replaced = attempt_rules.counts_instead(self.counts, self.marks(index, later), self.marks(index, earlier))
        return later if is_replaced else earlier

    def merged(self, copies: Sequence[SavedWork]) -> SavedWork:
        """The newest, with whatever better answers, further attempts or drafts another tab or device has left."""
        work = SavedWork(self.variant.code, (ProblemWork(),) * len(self.records))
        for newer in sorted(copies, key=lambda copy: copy.changed_at):
            problems = [
                replace(
                    # Boxes that no tab has written say nothing against a draft.
                    max(new, old, key=lambda problem: (problem.attempts, bool(problem.tab))),
                    counted=self._counted(index, old.counted, new.counted),
                    guesses=(*new.guesses, *(guess for guess in old.guesses if guess not in new.guesses)),
                    has_seen_solution=old.has_seen_solution or new.has_seen_solution,
                )
                for index, (old, new) in enumerate(zip(work.problems, newer.problems, strict=True))
            ]
            work = replace(newer, problems=tuple(problems), is_finished=work.is_finished or newer.is_finished)
        return work if work.fits else work.with_only_what_counts()
