"""The audit of one template, over many draws."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from loadcase.auditing.givens import is_shown, is_used
from loadcase.auditing.single_draw import faults_of
from problem_bank.errors import InputError
from problem_bank.kit.combinations import combinations_of
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import Chance, seeded, shuffled
from problem_bank.kit.recipe import Fingerprint, NoFairDraw, Recipe, fingerprint_of, unscreened
from problem_bank.kit.settings import problem_from
from problem_bank.kit.steps import Changes, Slip, Step
from problem_bank.kit.template import Template
from problem_bank.quantities.units import System

CLASS_SIZE = 500
MOST_REJECTED = 0.9
_FEWEST_SLIPS = 2
_SYSTEMS: tuple[System, ...] = ("si", "us")
# How many draws of one combination of options are enough to say what all its draws are like.
_SAMPLE = 4
_LARGER_SAMPLE = 40
_QUICK_DRAWS = 250
_MOST_FAULTS = 12


def audit_template(template: type[Template], variants: int) -> list[str]:
    """A sentence for each fault, with a place where it shows."""
    found: dict[str, str] = {}
    try:
        for fault, place in _faults(template, variants):
            found.setdefault(fault, place)
            if len(found) == _MOST_FAULTS:
                break
    except InputError as error:
        found[str(error)] = ""
    return [f"{fault[0].upper()}{fault[1:]}{f' [{place}]' * bool(place)}" for fault, place in found.items()]


def _faults(template: type[Template], variants: int) -> Iterator[tuple[str, str]]:
    for ref, written in template.examples.items():
        yield from ((fault, f"example {ref}") for fault in faults_of(problem_from(template, written)))
    default, *others = combinations_of(template)
    combinations = [default, *shuffled(others, seeded("audit"))][: (variants + 1) // 2]
    recipes = [Recipe(template, system, [options]) for options in combinations for system in _SYSTEMS]
    slips: set[Slip] = set()
    effective: set[Slip] = set()
    draws = 0
    rejections: Counter[str] = Counter()
    for index, recipe in enumerate(recipes):
        # These are the seeds of 'loadcase show', so that a fault can be looked at.
        seeds = range(1, max(len(range(index, variants, len(recipes))), 1) + 1)
        try:
            problems = [recipe.draw(seeded("show", seed)) for seed in range(1, max(seeds[-1], _SAMPLE) + 1)]
            draws += len(problems)
            rejections += recipe.rejections
            for seed, problem in zip(seeds, problems, strict=False):
                yield from ((fault, _place(recipe, seed)) for fault in faults_of(problem))
            yield from ((fault, _place(recipe, 1)) for fault in _faults_of_combination(recipe, problems))
        except InputError as error:
            yield str(error), _place(recipe, 1)
            continue
        for problem in problems:
            slips.update(problem.solution.slips)
            effective.update(
                slip for slip in problem.solution.slips.keys() - effective if _changes_a_step(problem, slip)
            )
    yield from (
        (f"the slip '{slip.id}' changes nothing, so it can never be recognised.", "") for slip in slips - effective
    )
    if draws and (rate := rejections.total() / (rejections.total() + draws)) > MOST_REJECTED:
        yield f"{rate:.0%} of draws are rejected, mostly by the rule: {rejections.most_common(1)[0][0]}.", ""


def _place(recipe: Recipe, seed: int) -> str:
    options = (f"--option {name}={str(value)!r}" for name, value in recipe.combinations[0].items())
    return " ".join([f"--seed {seed} --units {recipe.system}", *options])


def _changes_a_step(problem: Problem, slip: Slip) -> bool:
    steps = problem.replay(Changes(slip=slip)).steps
    return any(name in steps and steps[name].value != step.value for name, step in problem.solution.steps.items())


def _faults_of_combination(recipe: Recipe, problems: list[Problem]) -> Iterator[str]:
    chance = seeded("audit")
    if any(_lacking(problems[:_SAMPLE])):
        # A few draws may all have missed the case that uses a given or shows a slip.
        yield from _lacking(problems + [recipe.draw(chance) for _ in range(_LARGER_SAMPLE)])
    for name in problems[0].givens:
        if not all(is_shown(problem, name) for problem in problems[:2]):
            yield f"the given '{name}' is in neither the statement nor the figure."
    needed, _ = recipe.template.few_variants or (CLASS_SIZE, "")
    if (distinct := _distinct_variants(recipe, needed, chance)) < needed:
        yield f"only {distinct} distinct variants were found, not {needed}. Widen the ranges, or declare few_variants."


def _lacking(problems: list[Problem]) -> Iterator[str]:
    first = problems[0]
    for name in first.givens:
        if not any(is_used(problem, name) for problem in problems):
            yield f"the given '{name}' is never used."
    slips = {slip for problem in problems for part in problem.usual_parts for slip in problem.telling_slips(part)}
    if len(slips) < _FEWEST_SLIPS:
        yield f"fewer than {_FEWEST_SLIPS} slips change an answer."
    for name in first.usual_parts:
        steps = [problem.parts[name].step for problem in problems]
        if isinstance(steps[0], Step) and len({f"{step.value:.6g}" for step in steps}) == 1:
            yield f"the answer '{name}' is the same for every student."


def _distinct_variants(recipe: Recipe, needed: int, chance: Chance) -> int:
    """How many there are, counting no further than `needed`."""
    quick = []
    for _ in range(_QUICK_DRAWS):
        with suppress(Nonsense):
            quick.append(fingerprint_of(unscreened(recipe.template, recipe.system, recipe.combinations[0], {}, chance)))
    # So many draws without a repeat come from tens of thousands, of which screening leaves a tenth or more.
    if len(set(quick)) == len(quick) >= 0.8 * _QUICK_DRAWS:
        return needed
    seen: set[Fingerprint] = set()
    for count in range(needed):
        try:
            recipe.draw(chance, seen)
        except NoFairDraw:
            return count
    return needed
