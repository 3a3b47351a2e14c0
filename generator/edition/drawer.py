"""Drawing variants. Each depends only on the seed, the assignment and whom it is for, unless its numbers are taken."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from generator.assignment.loading import Assignment
from generator.assignment.problems import SetProblem
from generator.edition.codes import new_code
from generator.edition.multiple_choice import offered_for
from generator.edition.neighbours import Taken
from generator.edition.picking import picked
from generator.edition.problems import fingerprint_of_record, recorded
from generator.edition.variants import HandMarked, IssuedProblem, Variant, label_of
from generator.workers import Progress, counting, streamed
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import Chance, shuffled
from problem_bank.kit.recipe import Fingerprint, NoFairDraw
from problem_bank.kit.seeding import seeded
from problem_bank.kit.steps import Step
from problem_bank.kit.template import givens_of

_SEATS_WORTH_A_WORKER = 40
# A seat, and the number of a problem on its paper.
_Place = tuple[str, int]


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
        codes = {variant.code for variant in issued}
        definitions = [problem.definition() for problem in self.assignment.problems.values()]
        # A changed problem changes every code, so that an old paper is never marked against a new edition.
        salt = json.dumps([self.assignment.layout(), definitions, self.assignment.own_templates], sort_keys=True)
        papers = {seat: self._paper(seat) for seat in sorted(seats)}
        places: dict[str, list[_Place]] = defaultdict(list)
        for seat, paper in papers.items():
            for number, wanted in enumerate(paper, 1):
                places[wanted.id].append((seat, number))
        variants: dict[str, Variant] = {}

        def give_codes() -> None:
            variants.update({seat: Variant(self._code(salt, seat, codes), seat, []) for seat in papers})

        drawn: dict[_Place, IssuedProblem] = {}
        for problem_id, records in self._first_draws(places, progress, give_codes):
            earlier = [record for variant in issued for record in variant.problems if record.id == problem_id]
            # Where the ranges run short, it matters most that classmates differ.
            self._redraw_twins(records, earlier, set())
            if taken and (elsewhere := taken.of(self.assignment.problems[problem_id].recipe.template.id)):
                self._redraw_twins(records, earlier, elsewhere)
            drawn |= records
        for seat, paper in papers.items():
            variants[seat].problems = [drawn[seat, number] for number in range(1, len(paper) + 1)]
        return list(variants.values())

    def _first_draws(
        self, places: Mapping[str, Sequence[_Place]], progress: Progress, meanwhile: Callable[[], None]
    ) -> Iterator[tuple[str, dict[_Place, IssuedProblem]]]:
        """Problem by problem, so that the twins of one can be drawn again while the workers are at the next.

        Those with the fewest givens have the most twins, and go first.
        """
        order = sorted(places, key=lambda name: len(givens_of(self.assignment.problems[name].recipe.template)))
        jobs = [(name, *place) for name in order for place in places[name]]
        seats = len({seat for _, seat, _ in jobs}) or 1
        worth = _SEATS_WORTH_A_WORKER * max(len(jobs) // seats, 1)
        by_seats = counting(seats, progress)
        coming = streamed(Drawer._first_draw, self, jobs, by_seats, "Drawing variants", worth, meanwhile=meanwhile)
        for name, own in groupby(zip(coming, jobs, strict=True), key=lambda pair: pair[0].id):
            yield name, {(seat, number): record for record, (_, seat, number) in own}

    def _first_draw(self, job: tuple[str, str, int]) -> IssuedProblem:
        problem_id, seat, number = job
        return self.problem(self.assignment.problems[problem_id], number, seat)

    @cached_property
    def _same_paper(self) -> list[SetProblem] | None:
        """Where everyone has the same problems in the same order."""
        slots = self.assignment.slots
        varies = self.assignment.file.shuffle or any(len(slot.problems) > slot.pick for slot in slots)
        return None if varies else picked(slots, seeded())

    def _paper(self, seat: str) -> list[SetProblem]:
        if self._same_paper:
            return self._same_paper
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

    def _redraw_twins(
        self, records: dict[_Place, IssuedProblem], earlier: Iterable[IssuedProblem], seen: set[Fingerprint]
    ) -> None:
        """Of one problem, until its givens run out."""
        catalogue, twins = self.assignment.catalogue, []
        seen.update(fingerprint_of_record(record, catalogue) for record in earlier)
        for place, record in records.items():
            if (values := fingerprint_of_record(record, catalogue)) in seen:
                twins.append(place)
            seen.add(values)
        with suppress(NoFairDraw):
            for seat, number in twins:
                wanted = self.assignment.problems[records[seat, number].id]
                records[seat, number] = self.problem(wanted, number, seat, seen)
