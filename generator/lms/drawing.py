"""Drawing an export's questions. Each is a variant of its own, with one problem or one part."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

from generator.edition.drawing import Drawer, new_code
from generator.edition.problems import fingerprint_of_record, restored
from generator.edition.records import Edition, IssuedProblem, Variant
from generator.lms.pools import Pool, asked_by
from generator.lms.questions import exponent_for
from generator.workers import Progress, in_parallel
from problem_bank.kit.ranges import seeded
from problem_bank.kit.recipe import Fingerprint, NoFairDraw

_QUESTIONS_WORTH_A_WORKER = 100

Place = tuple[Pool, str]


@dataclass(frozen=True)
class Dealer:
    drawer: Drawer
    #: The decimal places to which the LMS rounds what is typed.
    decimals: int | None

    def questions(
        self, places: Sequence[Place], edition: Edition, others: Iterable[Variant], progress: Progress
    ) -> list[Variant]:
        """One for each seat that the edition lacks, unlike each other and `others`.

        A pool whose givens run out stays smaller. Only its first question may then be a twin.
        """
        issued = {variant.seat for variant in edition.variants}
        wanted = [place for place in places if place[1] not in issued]
        drawn = in_parallel(Dealer._record, self, wanted, progress, "Drawing questions", _QUESTIONS_WORTH_A_WORKER)
        seen = self._fingerprints(others)
        codes = {variant.code for variant in edition.variants}
        started = {pool for pool, seat in places if seat in issued}
        used_up: set[str] = set()
        questions = []
        for (pool, seat), record in zip(wanted, drawn, strict=True):
            known = seen[record.template]
            if self._fingerprint(record) in known:
                if pool.problem not in used_up:
                    try:
                        record = self._record((pool, seat), known)
                    except NoFairDraw:
                        used_up.add(pool.problem)
                if pool.problem in used_up and pool in started:
                    continue
            known.add(self._fingerprint(record))
            started.add(pool)
            # Its contents key its code, so that no other export with this seed gives the code to another question.
            questions.append(Variant(new_code(seeded(self.drawer.seed, seat, repr(record)), codes), seat, [record]))
        return questions

    def _fingerprint(self, record: IssuedProblem) -> Fingerprint:
        return fingerprint_of_record(record, self.drawer.assignment.catalogue)

    def _fingerprints(self, variants: Iterable[Variant]) -> dict[str, set[Fingerprint]]:
        templates = {problem.recipe.template.id for problem in self.drawer.assignment.problems.values()}
        seen: dict[str, set[Fingerprint]] = defaultdict(set)
        for record in (record for variant in variants for record in variant.problems if record.template in templates):
            # An old edition may have a given that its template has lost since.
            with suppress(KeyError):
                seen[record.template].add(self._fingerprint(record))
        return seen

    def _record(self, place: Place, seen: set[Fingerprint] | None = None) -> IssuedProblem:
        pool, seat = place
        assignment = self.drawer.assignment
        wanted = assignment.problems[pool.problem]
        draws = (self.drawer.problem(wanted, pool.number, f"{seat} {attempt}", seen) for attempt in count())
        # A part is worth the same in every question of its group only if the same parts share the points.
        record = next(
            record
            for record in draws
            if not pool.part or [answer.name for answer in record.answers] == asked_by(wanted)
        )
        answers = [answer for answer in record.answers if pool.part in ("", answer.name)]
        if self.decimals is not None:
            problem, rules = restored(record, assignment.catalogue, assignment.file.units), assignment.rules
            for answer in answers:
                tolerance = rules.problems[record.id].tolerance_of(answer.name)
                answer.exponent = exponent_for(problem, answer, tolerance, self.decimals)
        omitted = tuple(part.name for part in record.parts if part not in answers)
        return replace(record, answers=answers, hand_marked=(), omitted=omitted)
