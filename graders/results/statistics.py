"""How the class did, by part, topic, slip and section. A part that was not attempted is not taken to be hard."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import correlation, fmean
from typing import NamedTuple

from graders.marking import Diagnosis, PartMark, Verdict
from graders.marking.verdicts import ACCEPTED
from graders.marks import StudentMark

# Fewer students than this make a correlation mere noise.
_FEWEST_FOR_DISCRIMINATION = 5


class PartResult(NamedTuple):
    """How one answer to a part went."""

    problem: str
    name: str
    verdict: Verdict
    slip: Diagnosis | None

    @classmethod
    def of(cls, part: PartMark) -> "PartResult":
        return cls(part.problem, part.name, part.verdict, part.slip)


#: By student, the outcomes of all their attempts, the earliest first.
Outcomes = Mapping[str, Sequence[PartResult]]


@dataclass(frozen=True)
class PartStatistics:
    problem: str
    name: str
    #: Empty if papers differ in what they call it.
    label: str
    #: The mean share of its points that was earned by those who answered it; None if nobody did.
    facility: float | None
    #: The correlation of their scores with the rest of their papers'; None if either does not vary.
    discrimination: float | None
    verdicts: Counter[str]


def part_statistics(marks: Sequence[StudentMark]) -> list[PartStatistics]:
    """In a group of choice, of those who chose the problem."""
    groups: dict[tuple[str, str], list[tuple[PartMark, float]]] = defaultdict(list)
    for marked in marks:
        total = marked.score_so_far
        for part in marked.parts:
            if part.max_score and part.is_chosen and part.verdict != "review":
                groups[part.problem, part.name].append((part, total - part.score * part.counts))
    return [_statistics(pairs) for pairs in groups.values()]


def _statistics(pairs: list[tuple[PartMark, float]]) -> PartStatistics:
    parts = [part for part, _ in pairs]
    answered = [(part, others) for part, others in pairs if part.verdict != "blank"]
    shares, rest = [part.score / part.max_score for part, _ in answered], [others for _, others in answered]
    varies = len(shares) >= _FEWEST_FOR_DISCRIMINATION and all(max(each) - min(each) > 1e-9 for each in (shares, rest))
    labels = {part.label for part in parts}
    return PartStatistics(
        parts[0].problem,
        parts[0].name,
        labels.pop() if len(labels) == 1 else "",
        fmean(shares) if shares else None,
        correlation(shares, rest) if varies else None,
        Counter(part.verdict for part in parts),
    )


class Uptake(NamedTuple):
    """Of a problem in a group of choice: how many had it on their paper, answered it, and have it in their total."""

    offered: int
    chosen: int
    counted: int
    #: The mean share of its points among those who chose it, with the parts that they left blank.
    mean: float | None


def uptake(marks: Sequence[StudentMark], problem: str) -> Uptake:
    papers = [own for marked in marks if (own := [part for part in marked.parts if part.problem == problem])]
    chosen = [own for own in papers if own[0].is_chosen]
    known = ([part for part in own if part.verdict != "review" and part.max_score] for own in chosen)
    shares = [sum(part.score for part in own) / sum(part.max_score for part in own) for own in known if own]
    return Uptake(len(papers), len(chosen), sum(own[0].counts for own in chosen), fmean(shares) if shares else None)


def facility_by_topic(marks: Sequence[StudentMark], topics: dict[str, str]) -> dict[str, float]:
    """Of the parts that were answered. `topics` holds that of each problem."""
    earned: dict[str, float] = defaultdict(float)
    available: dict[str, float] = defaultdict(float)
    for part in (part for marked in marks for part in marked.parts if _is_judged(part)):
        earned[topics[part.problem]] += part.score
        available[topics[part.problem]] += part.max_score
    return {topic: earned[topic] / most for topic, most in available.items() if most}


def _is_judged(part: PartMark) -> bool:
    return part.is_chosen and part.verdict not in ("blank", "review")


def all_outcomes(marks: Sequence[StudentMark], earlier: Outcomes) -> Outcomes:
    """Of everyone who handed in, with those of the attempts that count."""
    return {
        marked.student.id: [
            *earlier.get(marked.student.id, ()),
            *(PartResult.of(part) for part in marked.parts if part.verdict != "blank" and part.is_chosen),
        ]
        for marked in marks
        if marked.status != "absent"
    }


def right_at_first(outcomes: Outcomes) -> dict[tuple[str, str], float]:
    """By problem and part, the share of those who answered it whose first answer was right."""
    firsts: dict[tuple[str, str], list[bool]] = defaultdict(list)
    for own in outcomes.values():
        for part, verdict in {(one.problem, one.name): one.verdict for one in reversed(own)}.items():
            if verdict != "review":
                firsts[part].append(verdict in ACCEPTED)
    return {part: fmean(found) for part, found in firsts.items()}


class SlipCount(NamedTuple):
    slip: Diagnosis
    students: set[str]
    #: Each problem and part in which it was made.
    parts: dict[tuple[str, str], None]


def commonest_slips(outcomes: Outcomes) -> list[SlipCount]:
    found: dict[Diagnosis, SlipCount] = {}
    for student, own in outcomes.items():
        for problem, name, _, slip in own:
            if slip:
                mistake = found.setdefault(slip, SlipCount(slip, set(), {}))
                mistake.students.add(student)
                mistake.parts[problem, name] = None
    return sorted(found.values(), key=lambda mistake: -len(mistake.students))


class SectionSummary(NamedTuple):
    students: set[str]
    #: The mean share of the points, of those who are marked.
    mean: float | None
    hardest: PartStatistics | None


def by_section(marks: Sequence[StudentMark]) -> dict[str, SectionSummary]:
    """Of those who handed in. Nothing, if the class has no sections."""
    groups: dict[str, list[StudentMark]] = defaultdict(list)
    for marked in marks:
        if marked.status != "absent":
            groups[marked.student.section].append(marked)
    return {name: _section(groups[name]) for name in sorted(groups) if any(groups)}


def _section(marks: Sequence[StudentMark]) -> SectionSummary:
    finished = [marked for marked in marks if marked.status == "marked" and marked.max_score]
    shares = [marked.share or 0 for marked in finished]
    missed = [part for part in part_statistics(finished) if part.facility is not None and part.facility < 1]
    hardest = min(missed, key=lambda part: part.facility or 0, default=None)
    return SectionSummary({marked.student.id for marked in marks}, fmean(shares) if shares else None, hardest)
