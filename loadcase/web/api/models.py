"""What the API takes and gives."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictInt

from graders.diagrams import Drawing
from graders.marking import Reason, Verdict
from loadcase.web.problems.readings import FormulaAsked, TypedText
from problem_bank.kit.quantities import Quantity
from problem_bank.quantities.units import System


class TemplateEntry(BaseModel):
    id: str
    title: str
    topic: str
    examples: list[str] = Field(description="The numbers of the problems in the course notes that it is made from.")
    options: dict[str, list[str | int]] = Field(description="The values of each option, its default first.")


class ToDraw(BaseModel):
    model_config = ConfigDict(extra="forbid")

    template: Annotated[str, Field(max_length=100)] | StrictInt = Field(
        description='An id from /api/v1/templates, or the number of one of its examples, such as "305" or "9.6".'
    )
    units: Literal["si", "us"] = "si"
    options: dict[str, str | int] = Field(default={}, description="Any that is left out takes its default.")
    parts: list[TypedText] = Field(
        default=[], max_length=30, description="All that is asked; by default, the usual parts."
    )


class PartAsked(BaseModel):
    name: str
    ask: str
    unit: str = Field(description="That of an answer which names none. An answer may name any other that fits.")
    sign: str | None = Field(description="Its sign convention, for /api/v1/readings.")
    choices: list[str] = Field(description="Answer with the text of one, or its letter. Empty for a number.")
    formula: FormulaAsked | None = Field(description="Present if the answer is a formula; for /api/v1/readings.")


class BeamToDraw(BaseModel):
    stations: dict[str, float] = Field(description="The distance of each from the left end.")
    length_unit: str
    units: dict[Literal["shear", "moment"], str] = Field(description="Those of the values in each diagram.")


class PrintedData(BaseModel):
    text: str = Field(description="A table in columns of plain text, or the description of a chart.")
    svg: str | None = Field(description="A chart.")


class Statement(BaseModel):
    template: str
    units: System
    statement: str = Field(description="Plain text.")
    figure: str | None = Field(description="SVG.")
    data: list[PrintedData] = Field(description="The tables and charts that the problem needs.")
    options: dict[str, str | int]
    givens: list[Quantity]
    beam: BeamToDraw | None = Field(description="Present if the problem's diagrams can be drawn and marked.")


class Question(Statement):
    id: str = Field(description="Whoever has it can have answers marked without limit.")
    parts: list[PartAsked]


class NewQuestion(Question):
    release_token: str = Field(description="Opens the solution. It is given only here.")


class ToMark(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    answers: dict[str, TypedText] = Field(default={}, description="What was typed, by the part's name.")
    diagrams: Drawing | None = None


class Diagnosed(BaseModel):
    id: str
    step: str = Field(description="The name of the step of the solution in which the mistake was made.")
    feedback: str


class PartMarked(BaseModel):
    name: str = Field(description="The part's name; or diagrams.shear or diagrams.moment.")
    verdict: Verdict = Field(description="On review the text was unclear: show the message and ask again.")
    reason: Reason = Field(description="Why it got that verdict.")
    score: float = Field(description="From 0 to 1.")
    slip: str | None = Field(default=None, description="The id of the known mistake that gives this answer.")
    diagnoses: list[Diagnosed] = Field(default=[], description="The likeliest first. Several are a tie.")
    message: str


class Marks(BaseModel):
    score: float
    max_score: float = Field(description="1 for each part, and 2 more if diagrams were sent.")
    parts: list[PartMarked]


class ToRelease(BaseModel):
    model_config = ConfigDict(extra="forbid")

    release_token: str = Field(max_length=200)


class Written(BaseModel):
    text: str
    mathml: str = Field(description="One math element.")
    tex: str = Field(description="Without delimiters.")


class Passage(BaseModel):
    step: str | None = Field(description="The name of the step that it works out, if it is one.")
    text: str = Field(description="What is said before the equation.")
    html: str = Field(description="The same, with its symbols set in italics and subscripts.")
    equation: Written | None
    figure: str | None = Field(description="SVG.")


class Solution(BaseModel):
    answers: list[Quantity]
    steps: list[Quantity]
    passages: list[Passage] = Field(description="The worked solution, in order.")
    working: list[str] = Field(description="The problem and its worked solution, as lines of plain text.")
    diagrams: Drawing | None
