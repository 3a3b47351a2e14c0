"""The echo of a typed answer, over HTTP."""

from typing import Annotated, Literal

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from loadcase.web.errors import REFUSALS
from loadcase.web.problems.echoes import echo_of
from loadcase.web.problems.forms import LONGEST_ANSWER

TypedText = Annotated[str, Field(max_length=LONGEST_ANSWER)]
_Short = Annotated[str, Field(max_length=40)]
router = APIRouter(responses=REFUSALS)


class FormulaAsked(BaseModel):
    model_config = ConfigDict(extra="forbid")

    variables: dict[_Short, _Short] = Field(min_length=1, max_length=20, description="The unit of each symbol.")
    unit: _Short = Field(description="That of the result.")
    in_symbols: bool = Field(description="If so it holds in any units. If not, its coefficients are in these.")


class ToRead(BaseModel):
    model_config = ConfigDict(extra="forbid")

    text: TypedText
    unit: str = Field(max_length=40, description="The part's unit, such as kN*m.")
    sign: str | None = Field(None, max_length=40, description="The part's sign convention.")
    decimal_mark: Literal[".", ","] | None = None
    require_unit: bool = False
    formula: FormulaAsked | None = Field(None, description="The part's own, if its answer is a formula.")


class Echo(BaseModel):
    value: float | None = Field(description="In the part's unit; null if the text is blank or cannot be marked.")
    message: str = Field(description="To show beside the box.")
    mathml: str = Field(default="", description="A formula as it is read, to show after the message.")


@router.post("/api/v1/readings", summary="Say how a typed answer is read")
def read(asked: ToRead) -> Echo:
    return Echo(**echo_of(**asked.model_dump())._asdict())
