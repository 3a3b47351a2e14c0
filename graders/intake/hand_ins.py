"""Answers as they were found in a file, before anyone knows whose they are.

These are stored as JSON, so a new field needs a default.
"""

import re
from dataclasses import dataclass, field
from typing import Literal

from graders.decisions import evidence_of
from graders.intake.scans.scanned_page import ScannedPage
from graders.intake.scores import Score
from graders.marking import Scanned, Typed

#: "answer" is a row of a table that has one for each answer. A scan's pages are collated into papers.
#: "scores" is a row of a marker's grid.
Kind = Literal["row", "answer", "paper", "quiz", "page", "scores"]
CODE_PATTERN = re.compile(r"[A-Z]\d[A-Z]{2}\d[A-Z]")


@dataclass(slots=True)
class HandIn:
    """One row of a table, one attempt at a quiz, or one student's file."""

    where: str
    #: The answers that are not empty, by label.
    cells: dict[str, Typed | Scanned]
    identifiers: list[str] = field(default_factory=list)
    name: str = ""
    code: str = ""
    kind: Kind = "row"
    #: Who an LMS says uploaded the file: a login, or a name. The roster need not know it.
    uploader: str = ""
    #: An LMS's own number for the student.
    lms_id: str = ""
    sheet: str = ""
    #: When it was handed in, as the table writes it; for a file, when it was saved.
    time: str = ""
    #: The number or the time stamp by which an LMS orders a student's attempts.
    attempt: str = ""
    #: The codes of the exported questions that a quiz dealt.
    questions: list[str] = field(default_factory=list)
    #: Why it cannot be marked as it stands, to follow its name: "is not a PDF".
    fault: str = ""
    #: Of a file with a fault: its name, which may be all that says whose it is, and a digest of its bytes.
    file: str = ""
    checksum: str = ""
    #: The one page that it is; or, once they are collated, those of its paper.
    pages: list[ScannedPage] = field(default_factory=list)
    #: One of the edition's sittings; nothing for the first.
    sitting: str = ""
    #: Of a grid's row: its cells, by a problem's number or a part's label; and who gave them.
    scores: dict[str, Score] = field(default_factory=dict)
    marker: str = ""

    @property
    def labels(self) -> set[str]:
        """Of the parts that it answers, or the parts and problems that it scores."""
        return {*self.cells, *(key for key, score in self.scores.items() if score.kind == "points")}

    @property
    def is_transcript(self) -> bool:
        """A marker typed it. What students enter themselves has a time."""
        return self.kind in ("row", "answer") and not self.time

    @property
    def is_scorm(self) -> bool:
        """A package has whole variants, where a quiz deals questions."""
        return self.kind == "quiz" and not self.questions

    @property
    def evidence(self) -> str:
        """A digest of what it says, wherever it was found."""
        answers = [f"{label}={cell.text}" for label, cell in self.cells.items()]
        answers += [f"{key}:{score.points:g}" for key, score in self.scores.items() if score.kind == "points"]
        who = *self.identifiers, self.name, self.code, self.uploader, self.lms_id
        return evidence_of(*who, self.attempt, "" if self.kind == "paper" else self.time, self.checksum, *answers)


def tidy_code(text: str) -> str:
    """Papers print the word "Variant" before it."""
    return "".join(filter(str.isalnum, text)).upper().removeprefix("VARIANT")
