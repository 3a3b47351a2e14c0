"""Drawing variants. Each depends only on the seed, the assignment and whom it is for, unless its numbers are taken."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, groupby

from generator.assignment.loading import Assignment
from generator.assignment.problems import SetProblem
from generator.edition.codes import new_code
from generator.edition.multiple_choice import offered_for
from generator.edition.neighbours import Taken
from generator.edition.picking import picked
from generator.edition.problems import fingerprint_of_record, recorded
from generator.edition.variants import HandMarked, IssuedProblem, Variant, label_of
from generator.workers import Progress, in_parallel
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import Chance, shuffled
from problem_bank.kit.recipe import Fingerprint, NoFairDraw
from problem_bank.kit.seeding import seeded
from problem_bank.kit.steps import Step

_BATCH, _BATCHES_WORTH_A_WORKER = 20, 2
_TWINS_WORTH_WORKERS = 200
# A problem's id, the givens already taken, and the seat and number of each twin in turn.
_Twins = tuple[str, set[Fingerprint], list[tuple[str, int]]]


def offer_choices(record: IssuedProblem, wanted: SetProblem, problem: Problem, chance: Chance) -> None:
    """Give each part that is to be multiple choice its numbers."""
    for answer in record.answers:
        step = problem.parts[answer.name].step
        if (count := wanted.choice_count(answer.name)) and isinstance(step, Step):
            answer.offered = offered_for(problem, step, count, chance)


def as_asked(wanted: SetProblem, number: int, problem: Problem, chance: Chance) -> IssuedProblem:
    """With the parts that the assignment asks of it."""
    record = recorded(wanted.id, number, problem, wanted.recipe.asked_in(problem))
    offer_choices(record, wanted, problem, chance)
    record.hand_marked = tuple(
        HandMarked(part.name, label_of(number, index), part.ask, "diagrams", part.drawing)
        if part.drawing
        else HandMarked(part.name, label_of(number, index), part.ask)
        for index, part in enumerate(wanted.entry.hand_marked, len(record.answers))
    )
    return record


@dataclass(frozen=True)
class Drawer:
    assignment: Assignment
    seed: str
    drawn_as: str

    def variants(
        self, seats: Sequence[str], issued: Sequence[Variant], progress: Progress, taken: Taken | None = None
    ) -> list[Variant]:
        """One for each seat, unlike each other, those issued and those `taken`, for as long as the ranges allow."""
        seats = sorted(seats)
        batches = [seats[start : start + _BATCH] for start in range(0, len(seats), _BATCH)]

        def by_seats(stage: str, done: int, _: int) -> None:
            progress(stage, min(done * _BATCH, len(seats)), len(seats))

        drawn = chain.from_iterable(
            in_parallel(Drawer._batch, self, batches, by_seats, "Drawing variants", _BATCHES_WORTH_A_WORKER)
        )
        codes = {variant.code for variant in issued}
        definitions = [problem.definition() for problem in self.assignment.problems.values()]
        # A changed problem changes every code, so that an old paper is never marked against a new edition.
        salt = json.dumps([self.assignment.layout(), definitions, self.assignment.own_templates], sort_keys=True)
        variants = [
            Variant(self._code(salt, seat, codes), seat, found) for seat, found in zip(seats, drawn, strict=True)
        ]
        # Where the ranges run short, it matters most that classmates differ.
        self._redraw(variants, issued, {}, progress)
        elsewhere = {name: taken.of(one.recipe.template.id) for name, one in self.assignment.problems.items() if taken}
        if any(elsewhere.values()):
            self._redraw(variants, issued, elsewhere, progress)
        return variants

    def _batch(self, seats: Sequence[str]) -> list[list[IssuedProblem]]:
        """Problem by problem, so that each template's code stays in the processor's cache."""
        papers = {seat: self._paper(seat) for seat in seats}
        places = sorted((one.id, seat, number) for seat in seats for number, one in enumerate(papers[seat], 1))
        drawn = {(seat, n): self.problem(papers[seat][n - 1], n, seat) for _, seat, n in places}
        return [[drawn[seat, number + 1] for number in range(len(papers[seat]))] for seat in seats]

    def _paper(self, seat: str) -> list[SetProblem]:
        chance = seeded(self.seed, self.drawn_as, seat)
        problems = picked(self.assignment.slots, chance)
        if self.assignment.file.shuffle:
            # Each problem stays under its heading.
            runs = groupby(problems, key=lambda problem: self.assignment.rules.group_of(problem.id))
            problems = [problem for _, run in runs for problem in shuffled(list(run), chance)]
        return problems

    def problem(
        self, wanted: SetProblem, number: int, seat: str, seen: set[Fingerprint] | None = None
    ) -> IssuedProblem:
        chance = seeded(self.seed, self.drawn_as, seat, wanted.id)
        if seen is None:
            with self.assignment.source.at(*wanted.place):
                problem = wanted.recipe.draw(chance)
        else:
            problem = wanted.recipe.draw(chance, seen)
        return as_asked(wanted, number, problem, chance)

    def _code(self, salt: str, seat: str, taken: set[str]) -> str:
        return new_code(seeded(self.seed, self.drawn_as, seat, "code", salt), taken)

    def _redraw(
        self,
        variants: Sequence[Variant],
        issued: Iterable[Variant],
        elsewhere: Mapping[str, set[Fingerprint]],
        progress: Progress,
    ) -> None:
        seen = defaultdict(set, elsewhere)
        for variant in issued:
            for record in variant.problems:
                seen[record.id].add(fingerprint_of_record(record, self.assignment.catalogue))
        twins: dict[str, list[tuple[Variant, int]]] = defaultdict(list)
        for variant in variants:
            for index, record in enumerate(variant.problems):
                if (values := fingerprint_of_record(record, self.assignment.catalogue)) in seen[record.id]:
                    twins[record.id].append((variant, index))
                seen[record.id].add(values)
        jobs = [
            (problem_id, seen[problem_id], [(variant.seat, index + 1) for variant, index in places])
            for problem_id, places in twins.items()
        ]
        if sum(map(len, twins.values())) < _TWINS_WORTH_WORKERS:
            redrawn = list(map(self._unlike, jobs))
        else:
            redrawn = in_parallel(Drawer._unlike, self, jobs, progress, "Redrawing twins")
        for places, records in zip(twins.values(), redrawn, strict=True):
            for (variant, index), record in zip(places, records, strict=False):
                variant.problems[index] = record

    def _unlike(self, twins: _Twins) -> list[IssuedProblem]:
        """A new draw for each twin, until the givens run out."""
        problem_id, seen, places = twins
        records = []
        with suppress(NoFairDraw):
            for seat, number in places:
                records.append(self.problem(self.assignment.problems[problem_id], number, seat, seen))
        return records
