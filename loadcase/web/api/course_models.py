"""What the API takes and gives about a course."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from graders.marks import Status
from loadcase.web.api.models import PartAsked, PartMarked, Statement
from loadcase.web.course.student.answering import LONGEST_ANSWER
from problem_bank.kit.drawings import DrawingKind

_Short = Annotated[str, Field(max_length=255)]


class AssignmentEntry(BaseModel):
    name: str = Field(description="What addresses call it. It never changes.")
    title: str
    points: float | None = Field(description="Null while one of its templates cannot be loaded.")
    opens: datetime | None
    due: datetime | None
    paper_sets: list[str] = Field(description="The ids of the sets of papers that were printed from it, newest first.")


class ToIssue(BaseModel):
    model_config = ConfigDict(extra="forbid")

    student_id: _Short = Field(min_length=1, description="Any identifier that the course has for them, or an email.")
    name: _Short = Field(default="", description="With it, a student who is not yet in the course is added.")
    email: _Short = ""
    section: _Short = ""


class ToBeDrawn(BaseModel):
    kind: DrawingKind
    figure: str = Field(description="SVG, with the stations lettered. Empty for Mohr's circle.")
    diagrams: dict[str, dict[str, Any]] = Field(description="By name and in order: each one's axes, and its stations.")


class LabelledPart(PartAsked):
    label: str = Field(description="Its answer goes by this, such as 2a.")
    kind: Literal["number", "choice", "expression", "written", "diagrams"]
    points: float
    drawing: ToBeDrawn | None = Field(description="Present if the answer is a drawing.")


class NumberedProblem(Statement):
    number: int
    id: str
    draw: int = Field(description="It rises when the student is given new numbers. Send it with an attempt.")
    choice: str = Field(description="If it is in a group of choice, how many of the group are to be answered.")
    parts: list[LabelledPart]
    attempts_left: int | None = Field(description="Null if there is no limit, and on paper.")
    why_closed: str = Field(description="Why it takes no attempt now; empty if it does.")


class VariantIssued(BaseModel):
    code: str
    assignment: str
    title: str
    instructions: str
    student_id: str | None = Field(description="Null for a paper that has no single owner.")
    ends: datetime | None = Field(description="When this student's answers are first refused.")
    max_score: float
    problems: list[NumberedProblem]


class LabelledAnswers(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    answers: dict[_Short, Annotated[str, Field(max_length=LONGEST_ANSWER)]] = Field(
        description="What was typed, by the part's label. For a drawing, its JSON as text."
    )


class ToAttempt(LabelledAnswers):
    draw: int = Field(default=0, ge=0, description="That of the numbers which the student was shown.")


class LabelledMark(PartMarked):
    label: str
    problem: str
    typed: str
    score: float = Field(description="In points.")
    max_score: float
    counts: bool = Field(description="False if its problem is beyond the number that a group of choice asks for.")


class VariantMarks(BaseModel):
    status: Status
    score: float | None = Field(description="Null, and never zero, unless the status is marked.")
    max_score: float
    parts: list[LabelledMark]


class AttemptTaken(BaseModel):
    attempts_left: int | None
    is_withheld: bool = Field(description="The assignment shows no verdict before its end, so none is given here.")
    parts: list[LabelledMark] = Field(description="Of this attempt, which need not be the one that counts.")
    score: float | None = Field(description="The whole assignment's. Null while it is withheld or pending.")
    max_score: float


class Result(VariantMarks):
    student_id: str
    name: str
    email: str
    section: str
    code: str
    is_withheld: bool = Field(description="If so, the student may not see it yet.")


class Results(BaseModel):
    results: list[Result]
    next: str | None = Field(description="Give it as `after` for the next page. Null on the last.")
