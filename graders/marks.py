"""The marks of a class."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from generator.edition.records import FIRST, Enrolment
from generator.edition.variants import problem_number
from graders.decisions import evidence_of
from graders.intake.doubts import Doubt
from graders.intake.hand_ins import HandIn
from graders.intake.scans.scanned_page import ScannedPage
from graders.intake.scans.settling import Settled
from graders.marking import PartMark, Total
from graders.marking.totals import tidy
from problem_bank.kit.pickling import SentBack

Status = Literal["marked", "pending", "absent"]
# The label under which a doubt about the variant goes to review.
CODE = "code"


@dataclass(slots=True)
class StudentMark(SentBack):
    student: Enrolment
    code: str
    parts: list[PartMark]
    #: The code or codes that were handed in, and why they cannot be relied on, if they cannot.
    typed_code: str = ""
    doubt: str = ""
    notes: list[str] = field(default_factory=list)
    #: The (problem, part) of each key that differs from the one issued.
    corrected: list[tuple[str, str]] = field(default_factory=list)
    #: What else a person has been asked about the student's hand-ins.
    doubts: Sequence[Doubt] = ()
    #: Of a scanned paper: its pages in order, and what was made of each part's box, by label.
    pages: Sequence[ScannedPage] = ()
    boxes: dict[str, Settled] = field(default_factory=dict)
    #: Their rows of markers' grids, and the compulsory parts that those leave blank.
    scores: Sequence[HandIn] = ()
    left_blank: Sequence[str] = ()
    #: One of the edition's sittings, or nothing for the first; and the greatest share that it can earn.
    sitting: str = ""
    cap: float | None = None
    #: Where these are the marks that count among several sittings, those of each that the student had a paper for.
    sittings: Sequence["StudentMark"] = ()

    def evidence(self, label: str, typed: str) -> str:
        """What a decision on a part is tied to. For a scan it is the picture, whatever was read in it."""
        return evidence_of(self.boxes[label].crop) if label in self.boxes else evidence_of(typed)

    @property
    def columns(self) -> dict[str, list[PartMark]]:
        """Each part by its label, and each problem's parts by its number."""
        found = {part.label: [part] for part in self.parts}
        for part in self.parts:
            found.setdefault(str(problem_number(part.label)), []).append(part)
        return found

    @property
    def is_held(self) -> bool:
        """It is not yet known what there is to mark."""
        return bool(self.doubt) or any(doubt.is_open for doubt in self.doubts)

    @property
    def status(self) -> Status:
        verdicts = {part.verdict for part in self.parts}
        if self.is_held or ("review" in verdicts and any(part.awaits_review for part in self.parts)):
            return "pending"
        return "absent" if verdicts <= {"blank"} else "marked"

    @property
    def score_so_far(self) -> float:
        return Total(self.parts).score

    @property
    def score(self) -> float | None:
        """None, and never zero, for a student who is pending or absent."""
        if self.status != "marked":
            return None
        return self.score_so_far if self.cap is None else min(self.score_so_far, tidy(self.cap * self.max_score))

    @property
    def share(self) -> float | None:
        return None if (score := self.score) is None else tidy(score / (self.max_score or 1))

    def fails(self, pass_mark: float | None) -> bool:
        if pass_mark is None or (share := self.share) is None:
            return False
        return share < pass_mark - 1e-8 and bool(self.max_score)

    @property
    def max_score(self) -> float:
        return Total(self.parts).max_score

    def as_json(self) -> dict[str, Any]:
        parts = [
            {
                "label": part.label,
                "problem": part.problem,
                "name": part.name,
                "typed": part.typed,
                "verdict": part.verdict,
                "reason": part.reason,
                "score": part.score,
                "max_score": part.max_score,
                "counting": part.counting,
                "slip": part.slip.id if part.slip else None,
                "diagnoses": part.diagnoses_as_json(),
                "proposed_score": tidy(part.proposed_share * part.max_score) if part.rubric else None,
                "feedback": part.feedback,
                "comment": part.comment,
            }
            for part in self.parts
        ]
        student = {"id": self.student.id, "name": self.student.name, "code": self.code, "status": self.status}
        sittings = [
            {"sitting": one.sitting or FIRST, "code": one.code, "status": one.status, "score": one.score}
            for one in self.sittings
        ]
        where = {"section": self.student.section, "sitting": self.sitting or FIRST, "sittings": sittings}
        return student | {"score": self.score, "max_score": self.max_score, **where, "parts": parts}
