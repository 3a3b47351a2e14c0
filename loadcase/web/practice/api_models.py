"""What the API takes and gives."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from graders.diagrams import Drawing, Kind
from graders.marking.verdicts import Verdict
from loadcase.web.problems.readings import Typed
from problem_bank.kit.quantities import Quantity
from problem_bank.quantities.units import System


class Refusal(BaseModel):
    detail: str


class TemplateEntry(BaseModel):
    id: str
    title: str
    topic: str
    examples: list[str]
    options: dict[str, list[str | int]] = Field(description="The values of each option, its default first.")


class ToDraw(BaseModel):
    model_config = ConfigDict(extra="forbid")

    template: str = Field(max_length=100)
    units: Literal["si", "us"] = "si"
    options: dict[str, str | int] = {}


class PartAsked(BaseModel):
    name: str
    ask: str
    unit: str
    sign: str | None = Field(description="Its sign convention, for /api/v1/readings.")
    choices: list[str] = Field(description="Empty for a part that takes a number.")


class BeamToDraw(BaseModel):
    stations: dict[str, float] = Field(description="The distance of each from the left end.")
    length_unit: str
    units: dict[Kind, str]


class Question(BaseModel):
    id: str
    template: str
    units: System
    statement: str
    figure: str | None = Field(description="SVG.")
    options: dict[str, str | int]
    givens: list[Quantity]
    parts: list[PartAsked]
    beam: BeamToDraw | None = Field(description="Present if the problem's diagrams can be drawn and marked.")


class NewQuestion(Question):
    release_token: str = Field(description="Opens the solution. It is given only here.")


class ToMark(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    answers: dict[str, Typed] = Field(default={}, description="What was typed, by the part's name.")
    diagrams: Drawing | None = None


class PartMarked(BaseModel):
    name: str
    verdict: Verdict
    score: float
    slip: str | None = None
    message: str


class Marks(BaseModel):
    score: float
    max_score: float
    parts: list[PartMarked]


class ToRelease(BaseModel):
    model_config = ConfigDict(extra="forbid")

    release_token: str = Field(max_length=200)


class Solution(BaseModel):
    answers: list[Quantity]
    steps: list[Quantity]
    working: list[str] = Field(description="The problem and its worked solution, as lines of plain text.")
    diagrams: Drawing | None
