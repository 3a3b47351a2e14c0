"""A student's attempts, which are hand-ins in the record: marking them, and which one counts."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache
from importlib.metadata import version

from sqlalchemy import Connection

from generator.edition.variants import IssuedProblem
from graders.decisions import evidence_of
from graders.intake.hand_ins import HandIn
from graders.marking import PartMark, Typed, as_handed, mark_problem
from graders.marking.totals import tidy
from graders.remembering import MarkMemory, basis_of
from graders.results.statistics import PartResult
from loadcase.record import rows
from loadcase.record.decisions import rulings
from loadcase.record.entries import Decision, StoredHandIn, digest
from loadcase.record.exam import hand_in_json
from loadcase.web.course.assignments.work import Marks, Standing, Try, Work, new_problem, problem_if_possible
from loadcase.web.problems.attempt_rules import counts_instead, guessed_out, wrong_choices
from problem_bank.kit.problem import Problem

#: What was typed, by label. A part that was left empty is not among them.
Answers = Mapping[str, str]
_GUESSED = "It earns no points, as you have had your tries at this choice."
_RELEASE = version("loadcase")
_MEMORY = MarkMemory()


@dataclass(frozen=True)
class Attempt:
    problem: str
    number: int
    answers: Answers
    made_at: datetime

    def as_hand_in(self, work: Work, draw: int) -> StoredHandIn:
        hand_in = HandIn(
            "online", {label: Typed(text) for label, text in self.answers.items()}, code=work.paper.code_of(draw)
        )
        return StoredHandIn(
            id=f"{work.person_id} {self.problem} {self.number} {work.revision}",
            made_at=self.made_at,
            batch=self.problem,
            position=self.number,
            student=work.person_id,
            content=hand_in_json().dump_json(hand_in, exclude_defaults=True).decode(),
        )


def attempts_of(db: Connection, work: Work) -> list[Attempt]:
    """Each problem's are in order. Of two with one number, the later has replaced the other: see `as_at`."""
    found = {}
    for stored in rows.read(db, work.edition.id, StoredHandIn, student=work.person_id):
        answers = {label: typed.text for label, typed in hand_in_json().validate_json(stored.content).cells.items()}
        found[stored.batch, stored.position] = Attempt(stored.batch, stored.position, answers, stored.made_at)
    return sorted(found.values(), key=lambda attempt: attempt.number)


def decisions_on(db: Connection, work: Work) -> list[Decision]:
    return rows.read(db, work.edition.id, Decision, student=work.person_id)


def mark(
    work: Work,
    record: IssuedProblem,
    draw: int,
    answers: Answers,
    restore: Callable[[int], Problem | None] | None = None,
) -> Marks:
    """By `mark_problem` alone, with no regard to lateness or earlier attempts. `restore` gives a draw's problem."""
    record = work.paper.draw(record, draw)
    handed = as_handed(record, answers)
    ruled = {
        label: ruling
        for (code, label, evidence), ruling in work.progress.rulings
        if (code, evidence) == (work.paper.code_of(draw), evidence_of(answers.get(label, "")))
    }

    def anew() -> list[PartMark]:
        problem = restore(draw) if restore else problem_if_possible(work.edition, record)
        marks = mark_problem(record, problem, handed, work.edition.rules, ruled)
        # What is said of each segment of a diagram would be most of what is stored, and only one page shows it.
        return [replace(part, diagrams=None) if part.diagrams else part for part in marks]

    return tuple(_MEMORY.marks(work.edition, record, (handed, ruled), anew))


def basis_now(work: Work, record: IssuedProblem) -> str:
    """What a `Standing` would have as its basis, if it were marked again."""
    return digest(_RELEASE, basis_of(work.edition, record), work.progress.choice_attempts, work.progress.is_blind)


def with_attempt(
    work: Work, record: IssuedProblem, marks: Marks, made_at: datetime, kept: float, ended_at: datetime | None = None
) -> Work:
    standing = work.standing(record)
    new = Try(
        made_at, 0, work.paper.draw_of(record), 1 if standing.is_reopened else kept, standing.is_reopened, ended_at
    )
    standing = _after(work, record, replace(standing, is_reopened=False), new, marks)
    new = replace(new, first_score=tidy(sum(part.score for part in standing.latest or standing.marks)))
    return work.with_standing(record, replace(standing, tries=(*standing.tries[:-1], new)))


def standings_in_turn(work: Work, record: IssuedProblem, attempts: Sequence[Attempt]) -> list[Standing]:
    """Before the first attempt, and after each."""
    stored = work.standing(record)
    # Not from the shared cache, which a regrade would fill with a whole class's problems that nobody is at.
    restore = cache(
        lambda draw: new_problem(work.paper.draw(record, draw), work.edition.templates, work.edition.rules.dialect)
    )
    found = [Standing((), stored.has_seen_solution, stored.is_reopened)]
    own = (attempt for attempt in attempts if attempt.problem == record.id)
    # The record may hold an attempt that came after the work was read.
    for one, attempt in zip(stored.tries, own, strict=False):
        found.append(_after(work, record, found[-1], one, mark(work, record, one.draw, attempt.answers, restore)))
    return found


def as_at(db: Connection, work: Work, record: IssuedProblem, arrived: datetime) -> Work:
    """Without a draft that the clock has handed in, for later answers that came in time but have had to wait."""
    for last in work.standing(record).tries[-1:]:
        if last.ended_at and last.made_at < arrived < last.ended_at:
            return work.with_standing(record, standings_in_turn(work, record, attempts_of(db, work))[-2])
    return work


def _after(work: Work, record: IssuedProblem, standing: Standing, new: Try, marks: Marks) -> Standing:
    """The assignment's `repeats` says which attempt counts."""
    policy, limit = work.edition.rules.repeats, work.progress.choice_attempts
    guessed = guessed_out((name for name, _, _ in standing.guesses), limit)
    marks = tuple(_credited(part, new.kept, is_guessed=part.name in guessed) for part in marks)
    # Without verdicts a student learns nothing from a guess, unless the best of them counts.
    is_telling = policy == "best" or not work.progress.is_blind
    wrong = wrong_choices(work.paper.draw(record, new.draw), marks) if is_telling else []
    basis = basis_now(work, record)
    standing = replace(
        standing,
        basis=basis if basis == standing.basis or not standing.used else "",
        tries=(*standing.tries, new),
        guesses=tuple(dict.fromkeys([*standing.guesses, *((part.name, new.draw, part.typed) for part in wrong)])),
        outcomes=_outcomes(standing.outcomes, marks),
    )
    if standing.used == 1 or counts_instead(policy, marks, standing.marks) or (policy == "first" and new.is_reopened):
        return replace(standing, counted=standing.used, marks=marks, latest=())
    return replace(standing, latest=marks)


def _credited(part: PartMark, kept: float, *, is_guessed: bool) -> PartMark:
    if is_guessed and part.score and not part.is_given_by_hand:
        return replace(part, score=0, message=_GUESSED)
    return part if kept == 1 else replace(part, score=tidy(part.score * kept))


def _outcomes(earlier: tuple[PartResult, ...], marks: Marks) -> tuple[PartResult, ...]:
    answered = {outcome.name for outcome in earlier}
    new = (
        PartResult.of(part) for part in marks if part.verdict != "blank" and (part.slip or part.name not in answered)
    )
    return tuple(dict.fromkeys([*earlier, *new]))


def marked_again(db: Connection, work: Work, *new: Decision, sparing: Collection[str] = ()) -> Work:
    """From the record, and any decisions that are about to join it.

    The problems with the ids in `sparing` keep their marks, unless the decisions have changed.
    """
    ruled = rulings([*decisions_on(db, work), *new]).get(work.person_id, {})
    spared = sparing if ruled == dict(work.progress.rulings) else ()
    work, attempts = replace(work, progress=replace(work.progress, rulings=tuple(ruled.items()))), attempts_of(db, work)
    for record in (record for record in work.problems if record.id not in spared):
        standing = standings_in_turn(work, record, attempts)[-1]
        # An instructor may give points for a problem that was not answered.
        if ruled and not standing.used:
            standing = replace(standing, marks=mark(work, record, work.paper.draw_of(record), {}))
        work = work.with_standing(record, standing)
    return work
