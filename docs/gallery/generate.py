"""Write the gallery and the index for searching from the bank: python docs/gallery/generate.py"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby
from pathlib import Path

from loadcase.auditing.templates import varied_combinations
from problem_bank.catalogue import Catalogue, level_of, topics
from problem_bank.drawing.figure import Figure
from problem_bank.drawing.svg import svg_of
from problem_bank.index import indexed
from problem_bank.kit.givens import Given
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import OneOf, Range
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.kit.steps import ChoiceStep, Part
from problem_bank.kit.template import AnyGiven, Template, givens_of, options_of, topic_of
from problem_bank.quantities import markup
from problem_bank.quantities.numbers import numeral, with_its_unit

DOCS = Path(__file__).parents[1]
_COMBINATIONS = 12
_LONGEST_LIST = 6
_GENERATED = "<!-- Written by docs/gallery/generate.py. Change the templates, and run that again. -->"
_INDEX = "../problem_bank/templates/index.json"
_INTRODUCTION = """# The problem bank

The bank has {count} templates. Each topic below has a page that shows them as `loadcase show ID` draws them.
To set one, give its id as `template` in an [assignment](assignments.md), where you can also set its options, narrow its
givens and choose its parts. `loadcase show ID --option NAME=VALUE` lists the parts of any combination of options. You
can also [write your own](writing-templates.md), or start from [the chapters of your textbook](textbooks.md).

To search, give `list` the words that you would use. The instructor's pages have the same search.

```console
$ loadcase list angle of twist
$ loadcase list I-beam --level standard
```

A basic template is one with which to begin its topic. An advanced one joins several ideas, or needs a method that
a first course may leave out. The others are standard. The levels are model-labelled, not measured on students."""


def files() -> dict[str, str]:
    """The text of each file, by its path from docs/."""
    written, contents, index = {}, [], {}
    for topic, group in groupby(Catalogue(), topic_of):
        blocks, links = [_GENERATED, f"# {topics()[topic].title}", "[All topics](../gallery.md)"], []
        for template in group:
            problems = [
                Recipe(template, "si", [options]).draw(seeded("show", 1))
                for options in varied_combinations(template, _COMBINATIONS)
            ]
            index[template.id] = indexed(problems)
            links.append(f"[{template.id}](gallery/{topic}.md#{template.id})")
            blocks += _heading(problems[0])
            if figure := problems[0].figure():
                written[f"gallery/{template.id}.svg"] = _on_white(figure)
                blocks.append(f"![{_escaped(figure.description)}]({template.id}.svg)")
            blocks += _tables(template, problems)
        written[f"gallery/{topic}.md"] = "\n\n".join(blocks) + "\n"
        contents.append([f"[{topics()[topic].title}](gallery/{topic}.md)", f"`{topic}`", ", ".join(links)])
    table = _table(["Topic", "In a pool", "Templates"], contents)
    lines = (f"{json.dumps(name)}: {json.dumps(entry, ensure_ascii=False)}" for name, entry in index.items())
    return written | {
        "gallery.md": "\n\n".join([_GENERATED, _INTRODUCTION.format(count=len(index)), table]) + "\n",
        _INDEX: "{\n" + ",\n".join(lines) + "\n}\n",
    }


def _heading(problem: Problem) -> Iterator[str]:
    template = problem.template
    examples = f" In the notes: {', '.join(template.examples)}." if template.examples else ""
    yield f"## {template.id}"
    yield f"**{_text(template.title)}.** Level: {level_of(template.id)}.{examples}"
    yield "\n>\n".join(f"> {_text(paragraph)}" for paragraph in problem.statement.split("\n\n"))


def _tables(template: type[Template], problems: Sequence[Problem]) -> Iterator[str]:
    if options := options_of(template):
        defaults = {name: option.values[0] for name, option in options.items()} | dict(problems[0].options)
        rows = (
            [f"`{name}`", _codes(dict.fromkeys([defaults[name], *option.values])), option.when.words()]
            for name, option in options.items()
        )
        yield _table(["Option", "Values, default first", "Only when"], rows)
    rows = ([f"`{name}`", *_values(given), given.when.words()] for name, given in givens_of(template).items())
    yield _table(["Given", "SI", "US", "Only when"], rows)
    parts: dict[str, list[str]] = {}
    for problem in problems:
        for name, part in problem.parts.items():
            asked = "on request" if part.optional else "by default" if problem is problems[0] else "with other options"
            parts.setdefault(name, [f"`{name}`", _question(part), asked])
    yield _table(["Part", "Question", "Asked"], parts.values())


def _values(given: AnyGiven) -> list[str]:
    if not isinstance(given, Given):
        return [_text(", ".join(given.choices)), "the same"]
    # Its subclasses draw from the material or the other givens, not from the ranges that they hold.
    if type(given) is not Given:
        return [f"to suit the rest{f', in {unit}' * bool(unit)}" for unit in _units(given)]
    return [_range(values) for values in given.ranges.values()]


def _units(given: Given) -> list[str]:
    return [values.unit.printed for values in given.ranges.values()]


def _range(values: Range) -> str:
    if isinstance(values, OneOf) and values.count > _LONGEST_LIST:
        return f"{values.count} values from {numeral(values.low)} to {with_its_unit(numeral(values.high), values.unit)}"
    return str(values)


def _question(part: Part) -> str:
    choices = f" ({'; '.join(part.step.choices)})" if isinstance(part.step, ChoiceStep) else ""
    return _text(part.wording + choices)


def _codes(values: Iterable[object]) -> str:
    return ", ".join(f"`{value}`" for value in values)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Without any column that is empty."""
    columns = [(heading, "---", *cells) for heading, *cells in zip(headings, *rows, strict=True) if any(cells)]
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*columns, strict=True))


def _text(marked_up: str) -> str:
    by_level = groupby(markup.spans(marked_up), lambda span: span.level)
    runs = ((level, _escaped("".join(span.text for span in run))) for level, run in by_level)
    return "".join(text if level == "base" else f"<{level}>{text}</{level}>" for level, text in runs)


def _escaped(text: str) -> str:
    return re.sub(r"([_*|\[\]])", r"\\\1", escape(text, quote=False))


def _on_white(figure: Figure) -> str:
    """So that it can be read on a dark page."""
    return svg_of(figure.picture(), on_white=True) + "\n"


def main() -> None:
    written = files()
    for old in (*DOCS.glob("gallery/*.svg"), *DOCS.glob("gallery/*.md")):
        old.unlink()
    for path, text in written.items():
        (DOCS / path).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
