"""One entry of an assignment's problems, settled against its template."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from generator.assignment.rewording import wording_of
from generator.assignment.schema import Assessing, HandMarkedEntry, ProblemEntry
from generator.assignment.values import setting_from, tolerance_from
from generator.edition.variants import OPTIONAL_KEYS
from generator.rules import PartRules, ProblemRules
from problem_bank.catalogue import Catalogue
from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.combinations import combinations_for
from problem_bank.kit.drawings import SHEAR_AND_MOMENT, DrawingKind
from problem_bank.kit.problem import Problem
from problem_bank.kit.recipe import Recipe, Setting
from problem_bank.kit.settings import problem_from
from problem_bank.kit.steps import ChoiceStep, Part, Step
from problem_bank.kit.template import Template, givens_of, options_of
from problem_bank.kit.tolerance import Tolerance
from problem_bank.quantities.units import System
from problem_bank.yaml_text.source import KeyPath, Source

_ANY = ["any"]


@dataclass(frozen=True)
class SetProblem:
    id: str
    entry: ProblemEntry
    place: KeyPath
    recipe: Recipe

    @cached_property
    def sample(self) -> Problem:
        return self.recipe.plan(self.recipe.combinations[0]).sample.reworded(self.recipe.wording)

    @property
    def part_names(self) -> list[str]:
        """Those of the first combination of options, hand-marked ones last."""
        return [*self.recipe.asked_in(self.sample), *(part.name for part in self.entry.hand_marked)]

    def choice_count(self, part: str) -> int:
        """How many answers to choose among; 0 unless it is multiple choice."""
        for entry in self.entry.parts:
            if entry.name == part and entry.multiple_choice is not None:
                return entry.multiple_choice
        return self.entry.multiple_choice

    def definition(self) -> dict[str, Any]:
        """All that decides what students are asked. It cannot change once papers are issued."""
        settings, wording = self.recipe.settings, self.recipe.wording
        drawn = {part.name: part.draw for part in self.entry.hand_marked if part.draw not in (None, SHEAR_AND_MOMENT)}
        optional = (self.entry.units, wording.statement, dict(wording.asks), dict(wording.symbols), drawn)
        return {
            "template": self.recipe.template.id,
            "options": dict(self.recipe.combinations[0]),
            "varying options": {
                name: values for name, values in self.entry.options.items() if len(values) > 1 or values == _ANY
            },
            "givens": {
                name: ", ".join(values) if isinstance(values, tuple) else str(values)
                for name, values in settings.items()
            },
            "parts": self.part_names,
            "multiple choice": {name: count for name in self.part_names if (count := self.choice_count(name))},
            "hand-marked parts": [part.ask for part in self.entry.hand_marked],
            **{key: value for key, value in zip(OPTIONAL_KEYS, optional, strict=True) if value},
        }

    def make_even(self) -> None:
        """Values that an instructor lists are all wanted. With 'any', those that change the number of parts are not."""
        # Where variants are few, it matters more that classmates differ.
        self.recipe.is_even = not self.recipe.template.few_variants
        self.recipe.evens_options = all(len(values) == 1 for values in self.entry.options.values())

    def find_part(self, name: str) -> Part:
        for options in self.recipe.combinations:
            if part := self.recipe.plan(options).sample.parts.get(name):
                return part
        raise InputError(
            f"{self.recipe.template.id} has no part '{name}' here. {did_you_mean(name, self.sample.parts)}"
        )


@dataclass(frozen=True)
class Slot:
    """One entry of `problems`: every variant gets `pick` of these. A plain problem is a pool of one."""

    pick: int
    problems: tuple[SetProblem, ...]
    topic: str | None = None


def settled(
    problem_id: str, entry: ProblemEntry, place: KeyPath, source: Source, catalogue: Catalogue, system: System
) -> SetProblem:
    with source.at(*place, "template"):
        template, example = catalogue.find(entry.template or "")
    if entry.units and template.only_system not in (None, entry.units):
        raise source.error((*place, "units"), f"{template.id} has ranges in {template.only_system} units alone.")
    # To repeat the assignment's units changes nothing, so it is no part of the definition.
    system, entry = entry.units or system, entry.model_copy(update={"units": None}) if entry.units == system else entry
    places = [("hand_marked", index, "draw") for index in range(len(entry.hand_marked))]
    places += [("drawings", index, "kind") for index in range(len(entry.drawings))]
    entry = _with_written_parts(_with_drawings(entry), template)
    settings = dict(_settings(template, entry, place, source, system))
    chosen = dict(_chosen_options(template, entry, place, source))
    with source.at(*place):
        usual = problem_from(template, template.examples[example]).options if example else None
        combinations = combinations_for(template, chosen, settings, usual=usual)
        problem = SetProblem(problem_id, entry, place, Recipe(template, system, combinations, settings))
        _ = problem.sample
    names = []
    for index, part in enumerate(entry.parts):
        with source.at(*place, "parts", index if entry.lists_its_parts else part.name):
            if part.name in [earlier.name for earlier in entry.parts[:index]]:
                raise InputError(f"The part '{part.name}' is listed twice. Remove one.")
            if entry.lists_its_parts or problem.find_part(part.name).optional:
                names.append(part.name)
                recipe = Recipe(template, system, combinations, settings, tuple(names), not entry.lists_its_parts)
                problem = SetProblem(problem_id, entry, place, recipe)
                _ = problem.sample
    if entry.lists_its_parts and not entry.parts:
        raise source.error((*place, "parts"), "the list of parts is empty. Name some, or remove it.")
    if len(set(problem.part_names)) < len(problem.part_names):
        key = "drawings" if entry.drawings else "hand_marked"
        raise source.error((*place, key), "a drawing or a hand-marked part needs a name that no other part has.")
    if any(part.grids and not part.draw for part in entry.hand_marked) and not problem.sample.sketch_grids():
        raise source.error((*place, "hand_marked"), "this template has no diagram to give grids for.")
    for within, hand_marked in zip(places, entry.hand_marked, strict=False):
        if hand_marked.draw:
            with source.at(*place, *within):
                _require_offered(hand_marked.draw, problem.recipe)
    problem.recipe.wording = wording_of(entry, problem.recipe, place, source)
    return SetProblem(problem_id, entry, place, problem.recipe)


def _require_offered(kind: DrawingKind, recipe: Recipe) -> None:
    """Whichever options a student gets."""
    # This brings in every subject that has something to draw, which most assignments do not need.
    from problem_bank.drawing_tasks import drawings_of, sample_of, task_of

    for options in recipe.combinations:
        if not task_of(sample := sample_of(recipe.template, recipe.system, options, recipe.settings), kind):
            chosen = ", ".join(f"{name}: {value}" for name, value in options.items())
            offered = ", ".join(drawings_of(sample)) or "nothing"
            raise InputError(
                f"{recipe.template.id} has no {kind} to draw{f' with the options {chosen}' * bool(chosen)}. "
                f"It offers {offered}."
            )


def _with_drawings(entry: ProblemEntry) -> ProblemEntry:
    """From here on, a drawing is one of the parts that have no box."""
    if not entry.drawings:
        return entry
    from problem_bank.drawing_tasks import OFFERS

    parts = [
        HandMarkedEntry(
            name=one.name or one.kind.replace("-", "_"),
            ask=one.ask or OFFERS[one.kind].ask,
            draw=one.kind,
            **one.model_dump(include={"points", "dropped", "outcomes", "level"}),
        )
        for one in entry.drawings
    ]
    return entry.model_copy(update={"hand_marked": [*entry.hand_marked, *parts]})


def _with_written_parts(entry: ProblemEntry, template: type[Template]) -> ProblemEntry:
    own = {part.name for part in entry.hand_marked}
    written = [HandMarkedEntry(**part._asdict()) for part in template.written_parts if part.name not in own]
    if entry.lists_its_parts or not written:
        return entry
    return entry.model_copy(update={"hand_marked": [*entry.hand_marked, *written]})


def _require_declared(template: type[Template], kind: Literal["given", "option"], name: str) -> None:
    givens, options = givens_of(template), options_of(template)
    if name in (declared := givens if kind == "given" else options):
        return
    if name in options:
        hint = "It is an option: set it under 'options'."
    else:
        hint = "It is a given: set it under 'givens'." if name in givens else did_you_mean(name, declared)
    raise InputError(f"{template.id} has no {kind} '{name}'. {hint}")


def _settings(
    template: type[Template], entry: ProblemEntry, place: KeyPath, source: Source, system: System
) -> Iterator[tuple[str, Setting]]:
    givens = givens_of(template)
    for name, written in entry.givens.items():
        with source.at(*place, "givens", name):
            _require_declared(template, "given", name)
            yield name, setting_from(givens[name], written, system)


def _chosen_options(
    template: type[Template], entry: ProblemEntry, place: KeyPath, source: Source
) -> Iterator[tuple[str, list[str | int]]]:
    options = options_of(template)
    for name, texts in entry.options.items():
        with source.at(*place, "options", name):
            _require_declared(template, "option", name)
            if not texts:
                raise InputError(f"The option {name} needs a value, a list of values, or 'any'.")
            yield name, list(options[name].ordinary if texts == _ANY else map(options[name].read, texts))


def rules_of(problem: SetProblem, source: Source, tolerance: Tolerance, points: float | None) -> ProblemRules:
    """`tolerance` and `points` hold unless the entry has its own."""
    entry, place = problem.entry, problem.place
    parts = {
        part.name: PartRules(None if entry.question else part.points, None, part.dropped, *_assessed(part))
        for part in entry.hand_marked
    }
    for index, part in enumerate(entry.parts):
        with source.at(*place, "parts", index if entry.lists_its_parts else part.name, "tolerance"):
            own = None
            if part.tolerance:
                step = problem.find_part(part.name).step
                if isinstance(step, ChoiceStep):
                    raise InputError(f"The part '{part.name}' is a choice, so it takes no tolerance.")
                own = tolerance_from(part.tolerance, step.result.unit if isinstance(step, Step) else step.unit)
            parts[part.name] = PartRules(part.points, own, part.dropped, *_assessed(part))
    with source.at(*place, "tolerance"):
        tolerance = tolerance_from(entry.tolerance) if entry.tolerance else tolerance
    stated = [parts[name].points if name in parts else None for name in problem.part_names]
    taken, sharing = sum(filter(None, stated)), stated.count(None)
    total = next((total for total in (entry.points, points) if total is not None), taken + sharing)
    if taken > total + 1e-9 or (not sharing and taken < total - 1e-9):
        raise source.error(
            (*place, "points"), f"the parts' points add up to {taken:g}, not {total:g}. Make them agree."
        )
    return ProblemRules(total, tolerance, parts, entry.dropped, *_assessed(entry))


def _assessed(entry: Assessing) -> tuple[tuple[str, ...], str]:
    return tuple(dict.fromkeys(entry.outcomes)), entry.level
