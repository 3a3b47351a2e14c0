"""One student's script as the desk has it: its marks, what people have decided, and what is left for them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from generator.edition.groups import Offer, offers_of
from generator.edition.records import Edition, Enrolment
from generator.edition.variants import Answer, HandMarked, IssuedProblem
from graders.intake.scans.settling import Settled
from graders.marking import PartMark
from graders.marks import StudentMark
from loadcase.record.decisions import Subject, ruling_on
from loadcase.record.entries import Decision, digest, ids, standing
from problem_bank.yaml_templates.questions import PART

_TO_BE_READ = ("unsure_reading", "ambiguous", "unreadable", "not_a_choice", "sheets_disagree")


@dataclass(frozen=True)
class Matter:
    """Something that a person can decide, and all that has been decided of it."""

    student: str
    subject: Subject
    typed: str
    history: Sequence[Decision]

    @cached_property
    def stands(self) -> list[Decision]:
        return [decision for decision in standing(self.history) if not decision.says_nothing]

    @property
    def latest(self) -> Decision | None:
        return next(reversed(self.stands), None)

    @cached_property
    def is_conflict(self) -> bool:
        return len(self.history) > 1 and ruling_on(self.history).is_conflict

    @property
    def ref(self) -> str:
        """What a page sends back, to say which answer and which decisions it showed."""
        return ".".join([digest(*self.subject, length=8), *ids(standing(self.history))])


@dataclass(frozen=True)
class ScriptPart(Matter):
    issued: Answer | HandMarked
    mark: PartMark
    box: Settled | None

    @property
    def label(self) -> str:
        return self.mark.label

    @property
    def is_plain_choice(self) -> bool:
        """An assignment's own multiple-choice question, which has no working."""
        return self.mark.name == PART and isinstance(self.issued, Answer) and bool(self.issued.choices)

    @property
    def is_scored(self) -> bool:
        return any(decision.share is not None for decision in self.stands)

    @property
    def needs_reading(self) -> bool:
        is_unread = self.mark.reason in _TO_BE_READ or (self.is_conflict and not self.is_scored)
        return is_unread and self.mark.awaits_review and isinstance(self.issued, Answer)

    @cached_property
    def group(self) -> str:
        """The same for everyone who made this mistake in this part."""
        if not self.mark.diagnoses or self.mark.verdict != "wrong":
            return ""
        causes = sorted((one.id, one.feedback) for one in self.mark.diagnoses)
        return digest(self.mark.problem, self.mark.name, causes)


@dataclass(frozen=True)
class Script:
    exam: str
    #: Its student has the id that the record uses. `student` has the one that people do.
    marked: StudentMark
    student: Enrolment
    edition: Edition
    #: By id, each problem as it was answered, and the code of its numbers.
    problems: Mapping[str, tuple[IssuedProblem, str]]
    decided: Mapping[Subject, list[Decision]]
    is_on_paper: bool
    #: The ids of the problems that lose points for being late.
    late: Collection[str] = ()

    @property
    def id(self) -> str:
        return self.marked.student.id

    @cached_property
    def alias(self) -> str:
        """It stands for the name, and shuffles the class."""
        return digest(self.exam, self.edition.seed, self.id, length=10)

    @cached_property
    def decisions(self) -> list[Decision]:
        return [decision for history in self.decided.values() for decision in history]

    @cached_property
    def is_ready(self) -> bool:
        return not self.marked.is_held and self.marked.status != "absent"

    def number_of(self, problem: str) -> int:
        return self.problems[problem][0].number

    @cached_property
    def offers(self) -> dict[int, Offer]:
        return offers_of([record for record, _ in self.problems.values()], self.edition.rules)

    @cached_property
    def parts(self) -> dict[str, list[ScriptPart]]:
        """By the problem's id."""
        marked, marks, found = (
            self.marked,
            {mark.label: mark for mark in self.marked.parts},
            dict[str, list[ScriptPart]](),
        )
        for problem, (record, code) in self.problems.items():
            for issued in record.parts:
                mark = marks[issued.label]
                subject = code, mark.label, marked.evidence(mark.label, mark.typed)
                about = self.id, subject, mark.typed, self.decided.get(subject, [])
                found.setdefault(problem, []).append(ScriptPart(*about, issued, mark, marked.boxes.get(mark.label)))
        return found

    @cached_property
    def by_label(self) -> dict[str, ScriptPart]:
        return {part.label: part for parts in self.parts.values() for part in parts}

    @cached_property
    def unread(self) -> list[ScriptPart]:
        return [part for part in self.by_label.values() if part.needs_reading] if self.is_ready else []

    @cached_property
    def unmarked(self) -> dict[str, list[ScriptPart]]:
        """By problem. A reading can change what follows through, so method marks wait for the problem's readings."""
        waiting = {part.mark.problem for part in self.unread}
        ready = (problem for problem in self.parts if self.is_ready and problem not in waiting)
        return {problem: found for problem in ready if (found := list(filter(self._is_open, self.parts[problem])))}

    def _could_count(self, mark: PartMark) -> bool:
        """With points for its method. Working alone can earn those, where the boxes were left empty."""
        if not mark.is_chosen:
            number = str(self.number_of(mark.problem))
            return any(number in page.worked for page in self.marked.pages) or (
                mark.counts and any(page.is_further_working for page in self.marked.pages)
            )
        return mark.counts or self.offers[self.number_of(mark.problem)].group.keeps == "best"

    def _is_open(self, part: ScriptPart) -> bool:
        verdict = part.mark.verdict
        may_have_method = self.is_on_paper and (verdict == "wrong" or (verdict == "blank" and bool(self.marked.pages)))
        may_have_method = may_have_method and not part.is_plain_choice and self._could_count(part.mark)
        return part.mark.awaits_review or (may_have_method and part.mark.max_score > 0 and not part.is_scored)
