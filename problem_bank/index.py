"""Finding a problem among many, without importing them all: each one's title, difficulty and words."""

import json
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from problem_bank.catalogue import Catalogue, level_of
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.kit.template import Template, options_of

#: docs/gallery/generate.py writes it.
INDEX_FILE = Path(__file__).parent / "templates" / "index.json"
LEVELS = ("basic", "standard", "advanced")
LONGEST_SEARCH = 200
_WORD = re.compile(r"[^\W_]+(?:\.\d+)*")
_FILLERS = {"a", "an", "and", "for", "in", "of", "on", "the", "to", "with"}
# What else people call a thing that a problem mentions.
_ALSO_CALLED = {
    r"\bi.(section|beam|shape)|wide.flange|rolled": "i beam section wide flange w shape",
    r"\bt.(section|beam)|\btee\b": "t tee beam section",
    r"distributed|uniform(ly varying)? load|(kn|n|lb|kip)/(m|ft)\b": "distributed uniform load udl",
    r"point load|concentrated": "point concentrated load",
    r"twist": "angle twist",
    r"second moment|polar moment|moment of inertia": "second moment area inertia",
    r"hollow|tube|pipe": "hollow tube pipe",
    r"contraflexure": "inflection",
    r"shear force.*bending moment|greatest .{0,12}bending moment": "shear moment diagram sfd bmd",
    r"temperature|thermal": "thermal temperature",
    r"elongat|extension|change (of|in) length": "elongation extension deformation",
    r"buckl|euler|secant": "buckling column strut stability",
    r"hoop": "hoop circumferential pressure vessel",
    r"flitched|reinforced concrete": "composite beam transformed section",
    r"singularity": "macaulay discontinuity",
    r"fixed.fixed|propped|indeterminate|between walls|redundant": "statically indeterminate",
    r"mises|distortion energy": "von mises distortion energy",
    r"tresca|maximum.shear.stress theory": "tresca",
    r"aluminium": "aluminum",
    r"centre": "center",
    r"gauge": "gage",
}


class Listing(NamedTuple):
    id: str
    title: str
    topic: str
    examples: list[str]
    #: None for an instructor's own template.
    level: str | None
    words: str


def listings(catalogue: Catalogue, search: str = "", level: str | None = None) -> list[Listing]:
    """Those at this level that have all these words, in the order of a course."""
    if level not in (None, *LEVELS):
        raise InputError(f"There is no level '{level}'. Choose from: {', '.join(LEVELS)}.")
    if len(search) > LONGEST_SEARCH:
        raise InputError(f"A search can have at most {LONGEST_SEARCH} characters. Use fewer words.")
    found = [listing for name in catalogue.ids if level in (None, (listing := _listing(catalogue, name)).level)]
    named = [listing for listing in found if search.strip() in (listing.id, *listing.examples)]
    wanted = [re.sub(r"(?<=...)e?s$", "", word) for word in _WORD.findall(search.casefold().replace("'s", ""))]
    return named or [listing for listing in found if all(_has(listing, word) for word in set(wanted) - _FILLERS)]


def _has(listing: Listing, start: str) -> bool:
    """A word is found by its start, so that a plural finds the singular. A lone letter names a shape."""
    return f" {start}{' ' * (len(start) == 1)}" in f" {listing.words} {listing.topic.replace('-', ' ')} "


def _listing(catalogue: Catalogue, template_id: str) -> Listing:
    if catalogue.source_of(template_id) or template_id not in _stored():
        template = catalogue.template(template_id)
        title, level, words = template.title, None, _words(template, ())
    else:
        (title, words), level = _stored()[template_id], level_of(template_id)
    return Listing(template_id, title, catalogue.topic(template_id), catalogue.examples(template_id), level, words)


@cache
def _stored() -> dict[str, tuple[str, str]]:
    stored: dict[str, tuple[str, str]] = json.loads(INDEX_FILE.read_bytes())
    return stored


def indexed(problems: Sequence[Problem]) -> tuple[str, str]:
    """A template's title and words, from draws with various options."""
    template = problems[0].template
    return template.title, _words(template, problems)


def _words(template: type[Template], problems: Iterable[Problem]) -> str:
    texts = [template.title, template.id, re.sub(r"{[{%].*?[%}]}", " ", template.statement)]
    texts += [str(value) for option in options_of(template).values() for value in option.values]
    for problem in problems:
        texts += [problem.statement, *(part.wording for part in problem.solution.parts.values())]
    text = re.sub(r"\$.*?\$", " ", " ".join(" ".join(texts).split())).casefold()
    others = " ".join(names for mention, names in _ALSO_CALLED.items() if re.search(mention, text))
    return " ".join(sorted({*re.findall(r"[^\W\d_]{3,}", text), *others.split()} - _FILLERS))
