"""What an assignment file may hold. docs/assignment-reference.md describes each key."""

# ruff: noqa: RUF012 - pydantic copies the defaults of an AssignmentMapping

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, ValidationError
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import ErrorDetails

from generator.assignment.entry import AssignmentMapping, Name
from generator.assignment.online import OnlineEntry, schedule_of
from problem_bank.errors import InputError
from problem_bank.kit.drawings import SHEAR_AND_MOMENT, DrawingKind
from problem_bank.quantities.dialect import Language
from problem_bank.quantities.reading import read_quantity
from problem_bank.quantities.units import LENGTH, System
from problem_bank.yaml_text.source import Source


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _as_outcomes(value: object) -> object:
    """CO1, CO2 is two outcomes, with or without its brackets."""
    return [name for name in value.split(",") if name.strip()] if isinstance(value, str) else value


def _described(value: object) -> object:
    listed = _as_outcomes(value)
    if isinstance(listed, list) and all(isinstance(name, str) for name in listed):
        return dict.fromkeys(listed, "")
    return {name: text or "" for name, text in value.items()} if isinstance(value, dict) else value


def _lower(value: object) -> object:
    return value.lower() if isinstance(value, str) else value


def _share(value: object) -> object:
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return float(value.rstrip().removesuffix("%")) / 100
    return value


def _millimetres(value: object) -> object:
    try:
        number, unit = read_quantity(str(value))
    except InputError:
        number, unit = 0, None
    if unit is None or (number and unit.dimension != LENGTH):
        raise ValueError("write a length, such as 60 mm or 2.5 in")
    return number * unit.scale * 1000


def _choice_count(value: object) -> object:
    words = {"true": 4, "yes": 4, "false": 0, "no": 0}
    return words.get(value.lower(), value) if isinstance(value, str) else value


Text = Annotated[str, Field(max_length=20_000)]
Names = Annotated[list[Name], Field(max_length=10_000), BeforeValidator(_as_list, Name | list[Name])]
Points = Annotated[float, Field(ge=0, le=10_000, allow_inf_nan=False)]
Share = Annotated[float, Field(ge=0, le=1), BeforeValidator(_share, str)]
Millimetres = Annotated[float, Field(ge=0, le=230), BeforeValidator(_millimetres, str)]
_Label = Annotated[str, Field(min_length=1, max_length=30)]
_Outcomes = Annotated[list[_Label], Field(max_length=20), BeforeValidator(_as_outcomes, Name | list[_Label])]
_Descriptions = dict[_Label, Annotated[str, Field(max_length=500)]]
_Described = Annotated[_Descriptions, Field(max_length=100), BeforeValidator(_described, _Descriptions | list[_Label])]
_Count = Literal[0, 3, 4, 5, 6]
ChoiceCount = Annotated[_Count, BeforeValidator(lambda value: int(str(_choice_count(value))), bool | _Count)]
_Paper = Literal["a4", "letter"]
_Units = Annotated[System, BeforeValidator(_lower, System | Literal["SI", "US"])]


class GivenEntry(AssignmentMapping):
    """One value, a list of values, or a range."""

    short_form = Name | list[Name]

    values: list[Name] = Field(default=[], max_length=1000)
    min: Name | None = None
    max: Name | None = None
    step: Name | None = None
    unit: str = Field(default="", max_length=200)

    @classmethod
    def spelt_out(cls, data: object) -> object:
        return data if isinstance(data, dict) else {"values": _as_list(data)}


class Assessing(AssignmentMapping):
    outcomes: _Outcomes = Field(default=[], description="The course outcomes that it assesses, such as [CO1, CO2].")
    level: str = Field(default="", max_length=30, description="At what level it assesses them, such as apply or L3.")


class PartSettings(Assessing):
    ask: str = Field(default="", max_length=1000, description="In place of the template's question.")
    points: Points | None = None
    tolerance: Name | None = Field(default=None, description="A percentage, or an amount such as 0.5 mm.")
    multiple_choice: ChoiceCount | None = None
    dropped: bool = False


class PartEntry(PartSettings):
    name: Name

    @classmethod
    def spelt_out(cls, data: object) -> object:
        if isinstance(data, dict) and len(data) == 1 and "name" not in data:
            [(name, rules)] = data.items()
            return {"name": name, **rules} if isinstance(rules, dict) else {"name": name, "points": rules}
        return {"name": data} if isinstance(data, str) else data


def _as_parts(value: object) -> object:
    return [{name: rules} for name, rules in value.items()] if isinstance(value, dict) else _as_list(value)


_ByName = dict[str, Points | PartSettings | None]
Parts = Annotated[
    list[PartEntry],
    Field(max_length=100),
    BeforeValidator(_as_parts, Name | _ByName | list[Name | PartEntry | _ByName]),
]


class HandMarkedEntry(Assessing):
    name: Name
    ask: Text
    points: Points = 1
    grids: bool = Field(default=False, description="Blank grids for the shear and moment diagrams.")
    draw: DrawingKind | None = Field(default=None, description="What is to be drawn: on a grid, or online in the page.")
    dropped: bool = False

    @property
    def drawing(self) -> DrawingKind | None:
        return self.draw or (SHEAR_AND_MOMENT if self.grids else None)


class DrawingEntry(Assessing):
    short_form = DrawingKind

    kind: DrawingKind
    name: Name | None = Field(default=None, description="Its name in results; its kind, if not given.")
    ask: Text = Field(default="", description="In place of the usual question.")
    points: Points = 1
    dropped: bool = False

    @classmethod
    def spelt_out(cls, data: object) -> object:
        return {"kind": data} if isinstance(data, str) else data


_Drawings = Annotated[
    list[DrawingEntry], Field(max_length=50), BeforeValidator(_as_list, DrawingKind | list[DrawingEntry])
]


class ProblemEntry(Assessing):
    """A problem, a pool to pick some from, or a group for the student to choose from."""

    short_form = Name

    template: Name | None = Field(default=None, description="A template's id, or an example's number.")
    question: str = Field(default="", max_length=2000, description="A plain question, in place of a template.")
    choices: list[Name] = Field(default=[], max_length=8, description="They make a question multiple choice.")
    answer: str = Field(default="", max_length=2000, description="The right choice, or a model answer.")
    id: Name | None = None
    points: Points | None = None
    tolerance: Name | None = None
    dropped: bool = False
    options: dict[str, Names] = Field(default={}, description="A value, a list of values, or any.")
    givens: dict[str, GivenEntry] = {}
    units: _Units | None = Field(default=None, description="For this problem alone.")
    statement: Text = Field(default="", description="In place of the template's, with each given as {{ name }}.")
    symbols: dict[Name, Name] = Field(default={}, max_length=50, description="What to print for the template's own.")
    parts: Parts = Field(default=[], description="A list is all that is asked. A mapping adjusts the usual parts.")
    #: Parts written as a list are all that is asked; written as a mapping, they only adjust the usual ones.
    lists_its_parts: SkipJsonSchema[bool] = Field(default=False, alias=" listed")
    multiple_choice: ChoiceCount = 0
    hand_marked: list[HandMarkedEntry] = Field(default=[], max_length=50)
    drawings: _Drawings = Field(default=[], description="Marked by rule online, and by a person on paper.")
    working_space: Millimetres | None = None
    pick: Annotated[int, Field(ge=1)] | None = Field(default=None, description="How many of a pool each student gets.")
    pool: list["ProblemEntry"] = Field(default=[], alias="from", max_length=200)
    topic: Name | None = Field(default=None, description="A pool of all this topic's templates.")
    answer_any: Annotated[int, Field(ge=1)] | None = Field(default=None, description="How many a student answers.")
    keeps: Literal["best", "first"] = Field(default="best", description="Which count, if a student answers more.")
    heading: str = Field(default="", max_length=200, description="Printed above it, such as Part B.")

    @classmethod
    def spelt_out(cls, data: object) -> object:
        if not isinstance(data, dict):
            return {"template": data} if isinstance(data, str) else data
        return data | {" listed": isinstance(data.get("parts"), str | list)}


class FormulaSheetEntry(AssignmentMapping):
    short_form = bool

    standard: bool = Field(default=True, description="Whether it has the standard formulas that the problems call on.")
    without: Names = Field(default=[], description="How the captions of those to leave out begin.")
    add: list[Annotated[str, Field(min_length=1, max_length=1000)]] = Field(default=[], max_length=100)

    @classmethod
    def spelt_out(cls, data: object) -> object:
        if isinstance(data, dict):
            return data | {"add": _as_list(data.get("add"))}
        return {"standard": data}


class SittingEntry(AssignmentMapping):
    """A make-up or a resit, which 'build --sitting NAME' prints."""

    title: Name | None = None
    date: str = Field(default="", max_length=200, description="Printed as you write it.")
    instructions: Text = ""
    counts: Literal["best", "latest", "capped"] | None = Field(default=None, description="As 'repeats', if not given.")
    cap: Share | None = Field(default=None, description="The most that it can earn; the pass mark, if not given.")


class AssignmentFile(AssignmentMapping):
    title: Name
    problems: Annotated[list[ProblemEntry], Field(min_length=1, max_length=100)]
    instructions: Text = ""
    institution: str = Field(default="", max_length=200)
    course: str = Field(default="", max_length=200, description="Its code or its name, printed under the title.")
    date: str = Field(default="", max_length=200, description="Printed as you write it.")
    duration: str = Field(default="", max_length=200, description="The time allowed, printed as you write it.")
    seed: Name | None = Field(default=None, description="Fixes the draws. Leave it out, and a secret one is made.")
    units: _Units = "si"
    language: Language = Field(default="en-GB", description="Of papers, solutions, feedback and students' pages.")

    tolerance: Name | None = None
    decimal_mark: Literal["point", "comma", ".", ","] | None = None
    require_units: bool = False
    follow_through_credit: Share = Field(default=1, description="For a part that follows from earlier answers.")
    slip_credit: Share = Field(default=0, description="What a recognised slip earns, such as 25%.")
    method_marks: Literal["none", "offer", "award"] = Field(
        default="none", description="For the right steps of a wrong answer whose mistake has been found."
    )
    repeats: Literal["last", "first", "best"] = "last"
    pass_mark: Share | None = Field(default=None, description="Those below it, such as 40%, are listed for a resit.")
    sittings: dict[Name, SittingEntry | None] = Field(default={}, max_length=50)
    outcomes: _Described = Field(default={}, description="The course outcomes, each with what it says.")

    equal_work: bool = Field(default=True, description="All get the same steps, traps and number of parts.")
    shuffle: bool = False
    versions: Annotated[int, Field(ge=0, le=26)] = 0
    versions_by_section: bool = Field(default=False, description="No two sections share a version.")
    spares: Annotated[int, Field(ge=0, le=10_000)] = 0
    make_up: Names = Field(default=[], description="Students who get a further paper.")

    paper: Annotated[_Paper | None, BeforeValidator(_lower, _Paper | Literal["A4", "Letter"])] = None
    working_space: Millimetres = 50
    cover: bool = Field(default=False, description="A first page with a table of points.")
    booklet: bool = Field(default=False, description="A compact paper with no boxes, answered in a booklet.")
    answer_sheet: bool = Field(default=False, description="A booklet paper, with a sheet of boxes that can be scanned.")
    print_outcomes: bool = Field(default=False, description="Outcomes and levels are printed beside the points.")
    formula_sheet: FormulaSheetEntry = FormulaSheetEntry(standard=False)
    fillable: bool = True
    double_sided: bool = True
    print_order: Literal["roster", "section"] = "roster"
    large_print: Names = []
    logo: Name | None = None
    css: Name | None = Field(default=None, description="A style sheet, for WeasyPrint.")

    online: OnlineEntry | None = Field(default=None, description="Offers it as graded homework.")

    @classmethod
    def spelt_out(cls, data: object) -> object:
        # An empty block is refused, as it could as well mean "open to all" as "withdrawn".
        return data | {"online": ""} if isinstance(data, dict) and data.get("online", {}) is None else data


def validated(source: Source) -> AssignmentFile:
    try:
        file = AssignmentFile.model_validate(source.data)
    except ValidationError as failure:
        error = failure.errors()[0]
    else:
        if file.online:
            schedule_of(file.online, source)
        return file
    if error["type"] == "unknown_key":
        key, hint = error["ctx"]["key"], error["ctx"]["hint"]
        raise source.error((*error["loc"], key), f"'{key}' is not a key that can stand here. {hint}".strip())
    raise source.error(error["loc"], _sentence(error))


def _sentence(error: ErrorDetails) -> str:
    key = next((step for step in reversed(error["loc"]) if isinstance(step, str)), None)
    written = error["input"]
    key = {"standard": "formula_sheet", "kind": "drawings"}.get(key or "", key) if error["type"] != "missing" else key
    if key is None:
        return "an assignment starts with lines like 'title: Midterm' and 'problems:'. 'loadcase init' makes one."
    if error["type"] == "missing":
        return f"'{key}' is missing. Add it."
    if error["type"] in ("model_type", "dict_type"):
        return f"'{key}' takes lines like 'name: value'."
    if error["type"] in ("too_long", "string_too_long"):
        things = "characters" if isinstance(written, str) else "items"
        return f"'{key}' takes at most {error['ctx']['max_length']:,} {things}."
    if error["type"] == "list_type":
        return f"'{key}' takes a list, with a dash before each item."
    if error["type"] == "string_type":
        return f"'{key}' takes text. Put it in quotes if it holds a colon or starts with a bracket."
    remedy = _REMEDIES.get(key) or error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    return f"'{key}' cannot be '{written}': {remedy}." if isinstance(written, str) else f"'{key}': {remedy}."


_REMEDIES = {
    "multiple_choice": "write true, false, or a number of choices from 3 to 6",
    "points": "write a number from 0 to 10000",
    "follow_through_credit": "write a share from 0% to 100%",
    "slip_credit": "write a share from 0% to 100%",
    "formula_sheet": "write true, false, or lines for 'standard', 'without' and 'add'",
    "pass_mark": "write a share from 0% to 100%, such as 40%",
    "cap": "write a share from 0% to 100%, such as 40%",
    "versions": "write how many there are, up to 26",
    "answer_any": "write how many of the problems under 'from' a student answers, such as 2",
    "problems": "list from 1 to 100 problems",
}
