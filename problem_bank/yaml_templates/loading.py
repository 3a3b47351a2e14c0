"""From a template's file to a template like any other."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import ClassVar, NamedTuple

from problem_bank.errors import InputError
from problem_bank.kit.givens import Derived, Given
from problem_bank.kit.settings import problem_from
from problem_bank.kit.statements import with_paragraphs
from problem_bank.kit.steps import ChoiceStep, Step
from problem_bank.kit.template import ID, Template, WrittenPart, givens_of
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs
from problem_bank.kit.working import Working
from problem_bank.yaml_templates.entries import YamlEntry
from problem_bank.yaml_templates.formulas import Comparison, Scope
from problem_bank.yaml_templates.givens import read_given, read_options, system_of, values_of
from problem_bank.yaml_templates.pictures import LARGEST_PICTURE, apart, together
from problem_bank.yaml_templates.steps import StepReader, Writer
from problem_bank.yaml_text.source import Source

LONGEST_FILE = 30_000
_KEYS = (
    "id",
    "title",
    "options",
    "givens",
    "conditions",
    "statement",
    "figure",
    "variables",
    "steps",
    "written",
    "few_variants",
)


class KnownAnswer(NamedTuple):
    """A known answer, beside what the steps make of the original numbers."""

    entry: YamlEntry
    found: str
    agrees: bool

    def __str__(self) -> str:
        name, known = self.entry.place[1], self.entry.value
        return f"the original numbers give {self.found} for '{name}', and the known answer is {known}."


class YamlTemplate(Template):
    is_data = True
    _file: ClassVar[YamlEntry]
    _steps: ClassVar[Sequence[Writer]]
    #: Each with whether it is about the givens alone.
    _conditions: ClassVar[Sequence[tuple[Comparison, bool]]]

    def _prepared(self) -> object:
        """Its figure, ready to be drawn. It raises where these givens would make one of nothing real."""
        return None

    def solve(self, work: Working) -> None:
        values = values_of(self)
        for condition in (condition for condition, is_on_givens in self._conditions if is_on_givens):
            work.require(condition.holds(values), f"{condition.text} must hold")
        if not work.is_replay:
            self._prepared()
        for write in self._steps:
            write(work, values, vars(self))
        for condition in (condition for condition, is_on_givens in self._conditions if not is_on_givens):
            work.prefer(condition.holds(values), f"{condition.text} must hold")

    @classmethod
    def _checks(cls) -> Iterator[KnownAnswer]:
        if not (known := [step["known"] for step in cls._file["steps"].members() if step["known"]]):
            return
        with known[0].blamed():
            steps = problem_from(cls, dict(_originals(cls, cls._file["givens"]))).solution.steps
        for entry in known:
            if isinstance(step := steps[str(entry.place[1])], ChoiceStep):
                yield KnownAnswer(entry, step.value, step.value == entry.word(step.choices))
            elif isinstance(step, Step):
                number, unit = entry.quantity()
                unit = unit if unit.text else step.result.unit
                if unit.dimension != step.result.unit.dimension:
                    raise entry.error(
                        f"give the known answer in a unit like its step's, {step.result.unit.text or 'none'}."
                    )
                yield KnownAnswer(
                    entry, step.result.printed, not differs(step.value, number * unit.scale, DEFAULT_TOLERANCE)
                )


def checks_of(template: type[YamlTemplate]) -> list[KnownAnswer]:
    return list(template._checks())


def _originals(template: type[Template], entries: YamlEntry) -> Iterator[tuple[str, str]]:
    for name, given in givens_of(template).items():
        assert isinstance(given, Given)
        original, values = entries[name]["original"], given.ranges["si"]
        if original:
            number, unit = original.quantity()
            yield name, f"{number:.12g} {unit.text or values.unit.text}"
        elif values.count > 1:
            raise entries[name].error(f"to check a known answer, '{name}' needs its 'original' value.")
        elif not isinstance(given, Derived):
            yield name, f"{values.low:.12g} {values.unit.text}"


def load(name: str, source: str) -> type[Template]:
    """Raises InputError, with the line, for a mistake in the file or a known answer that its steps do not give."""
    template = read_template(name, source)
    for check in checks_of(template):
        if not check.agrees:
            raise check.entry.error(f"{check} Correct the steps, or the known answer.")
    return template


def read_template(name: str, source: str) -> type[YamlTemplate]:
    text, picture = apart(source)
    file, scope = _parsed(name, text).having(*_KEYS), Scope()
    if not ID.fullmatch(template_id := file["id"].text()) or len(template_id) > 60:
        raise file["id"].error("the id must be a few lower-case words joined by hyphens, like bar-on-two-rods.")
    options = read_options(file["options"], scope)
    givens = {entry.name: read_given(entry, scope) for entry in file["givens"].members()}
    for entry in (*file["options"].members(), *file["givens"].members()):
        if entry.name == "system" or hasattr(YamlTemplate, entry.name) or entry.name in Template.__annotations__:
            raise entry.error(f"every template uses the name '{entry.name}'. Choose another.")
    if not givens:
        raise file["givens"].error(
            "a template needs 'givens', like load: {symbol: P, min: 20, max: 60, step: 2, unit: kN}."
        )
    attributes = {
        "id": template_id,
        "title": " ".join(file["title"].text().split()),
        "statement": with_paragraphs(scope.prose(file["statement"])),
        "only_system": system_of(givens.values()),
        **({"few_variants": _few_variants(file["few_variants"])} if file["few_variants"] else {}),
        "_file": file,
        **(_with_figure(file["figure"], scope, picture) if file["figure"] else {}),
    }
    of_givens = {"", *scope.symbols}
    reader = StepReader(scope, file["variables"])
    attributes["_steps"] = [reader.read(entry) for entry in file["steps"].members()]
    if not any(step["ask"] and step["optional"].value != "true" for step in file["steps"].members()):
        raise file["steps"].error(
            "nothing is asked. Add a step like area: {symbol: A, formula: b*h, unit: mm^2, ask: Find it.}"
        )
    attributes["_conditions"] = [
        (condition, all(symbol.name in of_givens for side in condition.sides for symbol in side.symbols()))
        for condition in map(scope.comparison, file["conditions"].items())
    ]
    attributes["written_parts"] = tuple(_written(entry, scope) for entry in file["written"].members())
    _require_shown(file, givens)
    # No frame of this module is a line of the template's own.
    return type("Own", (YamlTemplate,), {**options, **givens, **attributes, "__module__": name})


def _parsed(name: str, text: str) -> YamlEntry:
    if len(text) > LONGEST_FILE:
        raise InputError(f"{name} is longer than {LONGEST_FILE:,} characters, the limit for a template.")
    source = Source.parse(name, text)
    return YamlEntry(source, (), source.data)


def _with_figure(entry: YamlEntry, scope: Scope, picture: bytes) -> dict[str, object]:
    from problem_bank.yaml_templates.figures import read_figure

    prepare = read_figure(entry, scope, picture)
    return {
        "_prepared": lambda problem: prepare(values_of(problem), vars(problem)),
        "figure": lambda problem: problem._prepared()(),
    }


def _few_variants(entry: YamlEntry) -> tuple[int, str]:
    if (count := int(entry.number())) < 1:
        raise entry.error("'few_variants' takes how many variants there are, such as 80.")
    return count, "its file says so"


def _written(entry: YamlEntry, scope: Scope) -> WrittenPart:
    points = entry.having("ask", "points")["points"]
    if "{{" in entry["ask"].text():
        raise entry["ask"].error("a written part is the same for every student, so it can show no given. Reword it.")
    if points and not 0 < points.number() <= 1000:
        raise points.error("'points' takes a number above 0, up to 1000.")
    if len(entry["ask"].text()) > 1000:
        raise entry["ask"].error("a question can have at most 1000 characters. Shorten it.")
    return WrittenPart(scope.named(entry), entry["ask"].text(), points.number() if points else 1)


def _require_shown(file: YamlEntry, givens: Mapping[str, Given]) -> None:
    """A student cannot use a number that is nowhere on the paper. The audit checks the bank's figures."""
    if file["figure"] and not file["figure"]["image"]:
        return
    texts = [file["statement"], *(label["text"] for label in file["figure"]["labels"].items())]
    texts += [step["ask"] for step in file["steps"].members()]
    shown = {name for text in texts for name in re.findall(r"\{\{ *(\w+)", text.text(""))}
    for name in [name for name in givens if name not in shown]:
        raise file["givens"][name].error(
            f"students are never told '{name}'. Put {{{{ {name} }}}} in the statement or a label."
        )


def source_in(path: Path) -> str:
    """The file's text, with the picture beside it that it names."""
    name = f"{path.parent.name}/{path.name}"
    with path.open("rb") as file:
        text, picture = apart(Source.text_of(name, file.read(2 * LARGEST_PICTURE)).replace("\r\n", "\n"))
    image = _parsed(name, text)["figure"]["image"].text("")
    # Only a file that is listed here, so no path leads elsewhere.
    for beside in (one for one in path.parent.iterdir() if one.name == image and one.is_file()):
        with beside.open("rb") as file:
            picture = file.read(LARGEST_PICTURE + 1)
    return together(text, picture)
