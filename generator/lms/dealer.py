"""Drawing an export's questions. Each is a variant of its own, with one problem or one part."""

import pickle
from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.assignment.loading import Assignment
from generator.edition.codes import new_code
from generator.edition.drawer import offer_choices
from generator.edition.neighbours import Taken, draws_of
from generator.edition.problems import fingerprint_of_record, recorded, restored
from generator.edition.variants import Answer, IssuedProblem, Variant
from generator.lms.banks import KeptItem, WrittenItem
from generator.lms.formats import format_named
from generator.lms.pools import QuestionPool
from generator.lms.questions import LmsQuestion, exponent_for
from generator.spool import Spool
from generator.workers import Progress, streamed
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.kit.recipe import Fingerprint, NoFairDraw
from problem_bank.kit.seeding import seeded

_QUESTIONS_WORTH_A_WORKER = 40

#: A pool, and the seat of one of its questions.
PoolSeat = tuple[QuestionPool, str]


@dataclass(frozen=True)
class Dealer:
    assignment: Assignment
    seed: str
    drawn_as: str
    format_name: str

    def deal(
        self, places: Sequence[PoolSeat], issued: Sequence[Variant], taken: Taken, spool: Spool, progress: Progress
    ) -> dict[str, tuple[Variant, KeptItem]]:
        """By seat, each question and how the format writes it. New ones are unlike all others, and those `taken`.

        A pool whose givens run out stays smaller. Only its first question may then be a twin, or on a paper.
        Before that, it repeats other exports.
        """
        kept = {variant.seat: variant for variant in issued}
        wanted = [place for place in places if place[1] not in kept]
        # Nearly every first draw stands, so it is written at once, while its solution and slips are at hand.
        # Typst draws PNG figures, which counts as printing.
        coming = streamed(Dealer._first, self, wanted, progress, "Drawing", _QUESTIONS_WORTH_A_WORKER, prints=True)
        first = [(variant, _spooled(item, variant.seat, spool)) for variant, item in coming]
        started = {pool for pool, seat in places if seat in kept}
        drawn = self._without_twins(wanted, [variant for variant, _ in first], issued, taken, started)
        dealt = {variant.seat: (variant, item) for variant, item in first if drawn.get(variant.seat) == variant}
        rest = [variant for _, seat in places if seat not in dealt and (variant := kept.get(seat) or drawn.get(seat))]
        items = streamed(Dealer._written, self, rest, progress, "Writing", _QUESTIONS_WORTH_A_WORKER, prints=True)
        for variant, written in zip(rest, items, strict=True):
            dealt[variant.seat] = variant, _spooled(written, variant.seat, spool)
        return dealt

    def _without_twins(
        self,
        places: Sequence[PoolSeat],
        first: Sequence[Variant],
        issued: Sequence[Variant],
        taken: Taken,
        started: set[QuestionPool],
    ) -> dict[str, Variant]:
        seen, codes = draws_of(issued, self.assignment), {variant.code for variant in issued}
        for template, draws in taken.on_paper.items():
            seen[template] |= draws
        # What to avoid, from the most to the least. A problem drops the first once its givens run out.
        tiers = {}
        for name, problem in self.assignment.problems.items():
            template = problem.recipe.template.id
            tiers[name] = [taken.exported[template], set()] if taken.exported[template] else [set()]
        drawn = {}
        for (pool, seat), variant in zip(places, first, strict=True):
            [record] = variant.problems
            known, left = seen[record.template], tiers[pool.problem]
            while left and any(self._fingerprint(record) in draws for draws in (known, left[0])):
                try:
                    record, _ = self._draw(pool, seat, known | left[0] if left[0] else known)
                    break
                except NoFairDraw:
                    left.pop(0)
            if not left and pool in started and self._fingerprint(record) in known:
                continue
            known.add(self._fingerprint(record))
            started.add(pool)
            stands = record is variant.problems[0] and variant.code not in codes
            drawn[seat] = variant if stands else self._variant(seat, record, codes)
            codes.add(drawn[seat].code)
        return drawn

    def _fingerprint(self, record: IssuedProblem) -> Fingerprint:
        return fingerprint_of_record(record, self.assignment.catalogue)

    def _variant(self, seat: str, record: IssuedProblem, codes: set[str]) -> Variant:
        # Its contents key its code, so that no other export with this seed gives the code to another question.
        return Variant(new_code(seeded(self.seed, self.drawn_as, seat, repr(record)), codes), seat, [record])

    def _first(self, place: PoolSeat) -> tuple[Variant, WrittenItem]:
        pool, seat = place
        with self.assignment.source.at(*self.assignment.problems[pool.problem].place):
            record, problem = self._draw(pool, seat)
        variant = self._variant(seat, record, set())
        return variant, self._written(variant, problem)

    def _draw(
        self, pool: QuestionPool, seat: str, seen: set[Fingerprint] | None = None
    ) -> tuple[IssuedProblem, Problem]:
        wanted, chance = self.assignment.problems[pool.problem], seeded(self.seed, self.drawn_as, seat)
        problem = wanted.recipe.draw(chance, seen)
        # A part is worth the same in every question of its group only if the same parts share the points.
        while pool.part and wanted.recipe.asked_in(problem) != wanted.recipe.asked_in(wanted.sample):
            problem = wanted.recipe.draw(chance, seen)
        record = recorded(wanted.id, pool.number, problem, wanted.recipe.asked_in(problem))
        others = [answer.name for answer in record.answers if answer.variables or pool.part not in ("", answer.name)]
        record.omitted = (*others, *(part.name for part in wanted.entry.hand_marked))
        record.answers = [answer for answer in record.answers if answer.name not in others]
        offer_choices(record, wanted, problem, chance)
        for answer in record.answers:
            answer.exponent = self._exponent(record, problem, answer)
        return record, problem

    def _exponent(self, record: IssuedProblem, problem: Problem, answer: Answer) -> int:
        decimals = format_named(self.format_name).decimals
        tolerance = self.assignment.rules.problems[record.id].tolerance_of(answer.name)
        return 0 if decimals is None else exponent_for(problem, answer, tolerance, decimals)

    def _written(self, variant: Variant, problem: Problem | None = None) -> WrittenItem:
        assignment, [record] = self.assignment, variant.problems
        problem = problem or restored(record, assignment.catalogue)
        # A question keeps its unit for ever, but the assignment's tolerance can be tightened after it.
        for answer in record.answers:
            if self._exponent(record, problem, answer) < answer.exponent:
                raise InputError(
                    f"{assignment.source.name}: the tolerance of {answer.name} in '{record.id}' is now too tight for "
                    "the unit that was exported, since typed answers are rounded. Export into another folder."
                )
        question = LmsQuestion.of(variant.code, record, problem, assignment.rules)
        online = assignment.file.online
        shows_solution = not (online and online.solutions.lower() == "never")
        return format_named(self.format_name).item(replace(question, shows_solution=shows_solution))


def _spooled(item: WrittenItem, seat: str, spool: Spool) -> KeptItem:
    """By its seat, since two first draws may share a code."""
    spool[seat] = pickle.dumps(item)
    return KeptItem(item.code, lambda: pickle.loads(spool[seat]))
