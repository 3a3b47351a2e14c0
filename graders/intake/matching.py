"""From all that was handed in to each student's attempts, and what a person still has to say about them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain

from generator.edition.records import Edition, Enrolment
from generator.roster.reading import LONGEST_NAME, MAX_STUDENTS
from graders.decisions import Decisions
from graders.intake.attempts import Attempts, HandInOfRun, HandInSeries
from graders.intake.doubts import IGNORE, Decided, Doubt
from graders.intake.hand_ins import HandIn
from graders.intake.owners import Owner, Register
from graders.intake.quizzes import seat_of
from graders.intake.scans.collating import collate
from graders.intake.scores import ScoreColumns
from graders.intake.sittings import as_sat
from problem_bank.errors import InputError


@dataclass
class Dossier:
    """All that one student handed in: for each series that has any, the attempts from first to last."""

    student: Enrolment
    sources: list[list[HandIn]] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    sitting: str = ""
    #: Their rows of markers' grids.
    scores: list[HandIn] = field(default_factory=list)
    score_columns: ScoreColumns = field(default_factory=ScoreColumns)


def match(
    edition: Edition,
    files: Sequence[Sequence[HandIn]],
    notify: Callable[[str], None],
    decisions: Decisions | None = None,
    runs: Sequence[int] = (),
    sitting: str = "",
) -> list[Dossier]:
    """One for every student of the sitting, then for whoever else sat a paper that belonged to nobody.

    `files` are oldest first, and `runs` numbers the run of `grade` in which each was given.
    """
    enrolled = {student.id for student in edition.of_sitting(sitting).students}
    edition, files = as_sat(edition, files, sitting)
    columns = frozenset(key for file in files for hand_in in file for key in hand_in.scores)
    sorter, variants = _Sorter(edition, Decided(decisions or {}), notify), {one.code: one for one in edition.variants}
    owned: dict[str, list[tuple[HandInSeries, list[HandInOfRun]]]] = defaultdict(list)
    runs = runs or [0] * len(files)
    pile = collate(edition, chain.from_iterable(files), decisions or {})
    came = {page.id: run for file, run in zip(files, runs, strict=True) for hand_in in file for page in hand_in.pages}
    files = [*([one for one in file if one.kind != "page"] for file in files), *([paper] for paper in pile.papers)]
    runs = [*runs, *(max((came[page.id] for page in paper.pages), default=0) for paper in pile.papers)]
    for series in _series(edition, files, runs):
        for student_id, own in sorter.dealt(series).items():
            if own[0].hand_in.kind == "scores":
                sorter.dossiers[student_id].scores += [given.hand_in for given in own]
            else:
                owned[student_id].append((series, own))
    for student_id in pile.doubts.keys() & sorter.dossiers.keys():
        sorter.dossiers[student_id].doubts += pile.doubts[student_id]
    for student_id, found in owned.items():
        dossier, hand_ins = sorter.dossiers[student_id], [one.hand_in for _, own in found for one in own]
        transcribed = 0.0
        if any(hand_in.fault for hand_in in hand_ins):
            typed = {label for hand_in in hand_ins if hand_in.is_transcript for label in hand_in.cells}
            problems = variants[dossier.student.codes[-1]].problems
            labels = [answer.label for problem in problems for answer in problem.answers]
            transcribed = len(typed.intersection(labels)) / max(len(labels), 1)
        reading = partial(sorter.decided.reading, student_id)
        worker = Attempts(edition.rules.repeats, reading, transcribed, dossier.doubts)
        dossier.sources = [attempts for series, own in found if (attempts := worker.of(own, series))]
        for text in _remarks(dossier, edition.rules.repeats):
            notify(text)
    of_section: dict[str, frozenset[str]] = defaultdict(frozenset)
    for one in sorter.dossiers.values():
        of_section[one.student.section] |= {key for row in one.scores for key in row.scores}
    return [
        replace(one, sitting=sitting, score_columns=ScoreColumns(columns, of_section[one.student.section]))
        for one in sorter.dossiers.values()
        if one.student.id in enrolled or one.sources or one.scores or one.doubts
    ]


def _series(edition: Edition, files: Sequence[Sequence[HandIn]], runs: Sequence[int]) -> list[HandInSeries]:
    variants = {variant.code: variant for variant in edition.variants}
    hands = {variant.seat: variant.code for variant in edition.variants}
    series: dict[object, HandInSeries] = defaultdict(HandInSeries)
    for number, (file, run) in enumerate(zip(files, runs, strict=True)):
        for hand_in in file:
            key = hand_in.kind if hand_in.kind in ("paper", "quiz") else (number, hand_in.sheet)
            dealt = replace(hand_in, code=hands[seat_of(hand_in, variants)]) if hand_in.questions else hand_in
            series[key].given.append(HandInOfRun(dealt, run))
    return list(series.values())


def _remarks(dossier: Dossier, policy: str) -> Iterator[str]:
    student_id, doubts = dossier.student.id, [doubt for doubt in dossier.doubts if doubt.is_open]
    yield from (f"{student_id} is pending: {one.about}. {one.why}" for one in doubts if one.label in ("file", "order"))
    for attempts in dossier.sources:
        if len(attempts) > 1 and not doubts and attempts[0].cells != attempts[-1].cells:
            places = "; ".join(attempt.where for attempt in attempts[:3]) + " ..." * (len(attempts) > 3)
            yield f"{student_id} is repeated ({places}). The {policy} attempt counts."


class _Sorter:
    """Deals hand-ins out to their owners."""

    def __init__(self, edition: Edition, decided: Decided, notify: Callable[[str], None]) -> None:
        self.register, self.decided, self.notify = Register(edition), decided, notify
        self.dossiers = {student.id: Dossier(student) for student in edition.students}
        self.roster = set(self.dossiers)

    def dealt(self, series: HandInSeries) -> dict[str, list[HandInOfRun]]:
        owners = [self.register.owner_of(given.hand_in) for given in series.given]
        present = {owner.student.id for owner in owners if owner.student}
        dealt = defaultdict(list)
        for given, owner in zip(series.given, owners, strict=True):
            for student_id in [owner.student.id] if owner.student else self._placed(given.hand_in, owner, present):
                dealt[student_id].append(given)
        if len(self.dossiers) > MAX_STUDENTS:
            raise InputError(f"These files hold more than {MAX_STUDENTS:,} students, the limit. Split the class.")
        return dealt

    def _placed(self, hand_in: HandIn, owner: Owner, present: set[str]) -> list[str]:
        """Who gets a hand-in that does not plainly say whose it is."""
        candidates = {student.id for student in owner.candidates}
        if owner.fallback and owner.fallback.id not in present:
            if owner.is_sure_of_fallback:
                self.notify(
                    f"{hand_in.where}: {owner.reason}. "
                    f"It is marked as {owner.fallback.id}, whose variant {hand_in.code} it has."
                )
                return [owner.fallback.id]
            candidates.add(owner.fallback.id)
        if hand_in.fault and not hand_in.cells and candidates:
            # There is nothing in it to give to the wrong person, and each of them has a row for the fault.
            return sorted(candidates)
        settled = self.decided.owner(hand_in, self.register.id_of)
        for student_id in candidates:
            why = f"Whose is this? {owner.reason[:1].upper()}{owner.reason[1:]}. Give the student's id, or '{IGNORE}'."
            doubt = Doubt("owner", hand_in.evidence, hand_in.where, why, (IGNORE,), not settled)
            if all(other.evidence != doubt.evidence for other in self.dossiers[student_id].doubts):
                self.dossiers[student_id].doubts.append(doubt)
        if settled and settled != IGNORE:
            return [settled]
        if candidates and not settled:
            self.notify(f"Not marked: {hand_in.where}: {owner.reason}. The review sheet asks whose it is.")
        elif self.register.holders.get(hand_in.code) == []:
            return self._guest(hand_in, owner.reason)
        elif hand_in.fault and not settled:
            # The account of a scan's pages says so already.
            if not hand_in.pages:
                self.notify(f"Not marked: {hand_in.where} {hand_in.fault}, and nothing shows whose it is.")
        elif not settled:
            no_code = f"'{hand_in.code}' is not a code of this edition" if hand_in.code else "it has no variant code"
            self.notify(
                f"Not marked: {hand_in.where}: {owner.reason if self.roster else no_code}. Mend its id or code."
            )
        return []

    def _guest(self, hand_in: HandIn, reason: str) -> list[str]:
        """Anyone may sit a paper that was issued to nobody."""
        if self.roster:
            self.notify(f"{hand_in.where}: {reason}. It is marked as the spare paper {hand_in.code}.")
        claimed, *aliases = [text[:LONGEST_NAME] for text in (*hand_in.identifiers, hand_in.lms_id) if text] or [
            hand_in.name[:LONGEST_NAME]
        ]
        # They must not pass for a student of the roster whose id only resembles theirs.
        student_id = claimed if claimed and claimed not in self.roster else hand_in.code
        email = next((text for text in hand_in.identifiers if "@" in text), "")
        guest = Enrolment(student_id, hand_in.name[:LONGEST_NAME], aliases, [hand_in.code], email=email)
        self.dossiers.setdefault(student_id, Dossier(guest))
        return [student_id]
