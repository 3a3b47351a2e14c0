"""How many students reach a threshold in each course outcome, by section and across assessments."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

from generator.outcomes import in_order, key_of
from generator.roster import Student, recognised
from generator.roster.student import name_words
from generator.rules import Rules
from graders.marking.totals import tidy
from graders.marks import StudentMark
from problem_bank.errors import InputError

USUAL_THRESHOLD = "60%"


@dataclass(frozen=True)
class Assessment:
    title: str
    rules: Rules
    #: One for each student.
    marks: Sequence[StudentMark]

    @property
    def outcomes(self) -> list[str]:
        """Those that its problems and parts name."""
        problems = self.rules.problems.values()
        of_parts = (name for problem in problems for part in problem.parts.values() for name in part.outcomes)
        return sorted({*(name for problem in problems for name in problem.outcomes), *of_parts})

    def count(self, status: str) -> int:
        return sum(marked.status == status for marked in self.marks)


class Earned(NamedTuple):
    score: float = 0
    most: float = 0

    @property
    def share(self) -> float:
        return tidy(self.score / self.most)


@dataclass
class AssessedStudent:
    student: Student
    #: By an outcome's key and an assessment's title, or None for all of them. What was not assessed is not here.
    earned: dict[tuple[str, str | None], Earned] = field(default_factory=dict)

    def add(self, marked: StudentMark, assessment: Assessment) -> None:
        """In a group of choice, only the answered problems that make the student's total are evidence."""
        for part in (part for part in marked.parts if part.counting == "counted" and part.max_score):
            for outcome in set(map(key_of, assessment.rules.problems[part.problem].outcomes_of(part.name))):
                for key in ((outcome, assessment.title), (outcome, None)):
                    score, most = self.earned.get(key, Earned())
                    self.earned[key] = Earned(score + part.score, most + part.max_score)


class Reach(NamedTuple):
    """Of the students who were assessed on an outcome, how many reached the threshold, and their mean share."""

    students: int
    reached: int
    mean: float | None

    @property
    def share(self) -> float | None:
        return self.reached / self.students if self.students else None


@dataclass(frozen=True)
class Attainment:
    threshold: float
    assessments: Sequence[Assessment]
    #: By key: the name of each outcome, and what it says.
    outcomes: dict[str, str]
    descriptions: dict[str, str]
    learners: list[AssessedStudent]
    notes: list[str]

    @classmethod
    def of(cls, assessments: Sequence[Assessment], threshold: float) -> "Attainment":
        """Their titles must differ. A student who is absent from one, or pending, is judged on the others."""
        learners, notes = list[AssessedStudent](), list[str]()
        for assessment in assessments:
            for learner, marked in zip(_enrolled(learners, assessment, notes), assessment.marks, strict=True):
                if marked.status == "marked":
                    learner.add(marked, assessment)
            notes += _remarks(assessment)
        declared = [pair for one in assessments for pair in one.rules.outcomes.items()]
        outcomes = in_order([*(name for name, _ in declared), *(name for one in assessments for name in one.outcomes)])
        descriptions = dict.fromkeys(outcomes, "") | {key_of(name): text for name, text in declared if text}
        for name in dict(pair for pair in declared if pair[1] not in ("", descriptions[key_of(pair[0])])):
            notes.append(f"The assessments describe {name} in different words. Check that they mean one outcome.")
        return cls(threshold, assessments, outcomes, descriptions, learners, notes)

    @cached_property
    def _by_section(self) -> dict[str, list[AssessedStudent]]:
        found: dict[str, list[AssessedStudent]] = {}
        for learner in self.learners:
            found.setdefault(key_of(learner.student.section), []).append(learner)
        return found

    @cached_property
    def sections(self) -> list[str]:
        """Nothing, if the class has none."""
        names = list(in_order(learner.student.section for learner in self.learners).values())
        return names if any(names) else []

    def reach(self, outcome: str, assessment: str | None = None, section: str | None = None) -> Reach:
        """`outcome` is a key. None stands for all the assessments, or the whole class."""
        own = self.learners if section is None else self._by_section[key_of(section)]
        shares = [earned.share for learner in own if (earned := learner.earned.get((outcome, assessment)))]
        return Reach(len(shares), sum(share >= self.threshold for share in shares), fmean(shares) if shares else None)


def threshold_in(text: str) -> float:
    """60%, 60 and 0.6 all mean the same. A bare 1 could be either end of the scale."""
    try:
        number = float(text.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        number = 0
    share = number / 100 if "%" in text or number > 1 else number
    if not 0 < share <= 1 or (number == 1 and "%" not in text):
        raise InputError(f"The threshold is a share of an outcome's points, such as {USUAL_THRESHOLD}, not '{text}'.")
    return tidy(share)


def distinct_titles(titles: Iterable[str]) -> list[str]:
    """Quiz, Quiz (2)."""
    found: list[str] = []
    for title in titles:
        names = (title, *(f"{title} ({number})" for number in range(2, len(found) + 2)))
        found.append(next(name for name in names if name not in found))
    return found


def _enrolled(learners: list[AssessedStudent], assessment: Assessment, notes: list[str]) -> Iterator[AssessedStudent]:
    """Who each of its students is, under whatever identifiers. Newcomers join `learners`."""
    students, known = [marked.student.student for marked in assessment.marks], {one.student: one for one in learners}
    try:
        matches = recognised(list(known), students)
    except InputError as error:
        raise InputError(f"The students of '{assessment.title}' do not fit those before it. {error}") from None
    for student, before in zip(students, matches, strict=True):
        if (
            before
            and before.name
            and student.name
            and set(name_words(before.name)).isdisjoint(name_words(student.name))
        ):
            notes.append(f"{student.id} is {student.name} in '{assessment.title}', and was {before.name} before it.")
        learner = known[before] if before else AssessedStudent(student)
        learner.student = before.updated_by(student) if before else student
        learners += [] if before else [learner]
        yield learner


def _remarks(assessment: Assessment) -> Iterator[str]:
    if pending := assessment.count("pending"):
        yield f"'{assessment.title}' is left out for {pending} whose marks still wait for a person."
    problems = assessment.rules.problems
    asked = dict.fromkeys(
        (part.problem, part.name) for marked in assessment.marks for part in marked.parts if part.max_score
    )
    if bare := dict.fromkeys(f"'{problem}'" for problem, name in asked if not problems[problem].outcomes_of(name)):
        yield f"In '{assessment.title}', parts of {', '.join(bare)} name no outcome, so they are left out."
