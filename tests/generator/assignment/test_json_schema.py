"""The schema for editors describes the same file that the models read."""

import json

import pytest
import yaml
from jsonschema import Draft7Validator

from generator.assignment import online, schema
from support.commands import ROOT
from support.manual import PAGES, blocks_of

SCHEMA = json.loads((ROOT / "loadcase/courses/starter_course/assignment.schema.json").read_bytes())
MODELS = {
    "problem": schema.ProblemEntry,
    "given": schema.GivenEntry,
    "part": schema.PartEntry,
    "hand_marked": schema.HandMarkedEntry,
    "online": online.OnlineEntry,
    "extension": online.ExtensionEntry,
}


def errors_in(text):
    # Editors follow YAML 1.2, in which a date is text.
    data = json.loads(json.dumps(yaml.safe_load(text), default=str))
    return [error.message for error in Draft7Validator(SCHEMA).iter_errors(data)]


@pytest.mark.parametrize(
    ("described", "model"),
    [(SCHEMA, schema.AssignmentFile), *((SCHEMA["definitions"][name], model) for name, model in MODELS.items())],
    ids=["assignment", *MODELS],
)
def test_it_has_the_keys_of_the_model(described, model):
    keys = {field.alias or name for name, field in model.model_fields.items()}
    assert set(described.get("anyOf", [described])[-1]["properties"]) == set(filter(str.isidentifier, keys))


def test_every_example_is_valid():
    Draft7Validator.check_schema(SCHEMA)
    files = [*ROOT.glob("examples/*.yaml"), *ROOT.glob("loadcase/courses/*/*.yaml")]
    texts = [block.text for page in PAGES for block in blocks_of(page) if block.is_assignment]
    assert files
    assert texts
    for text in texts + [file.read_text(encoding="utf-8") for file in files]:
        assert errors_in(text) == [], text


@pytest.mark.parametrize("problem", ["{tempalte: 305}", "{template: 305, points: -1}", "{givens: {length: {mni: 1}}}"])
def test_a_mistake_is_not(problem):
    assert errors_in(f"title: Quiz\nproblems: [{problem}]")
