"""Faults that show only across the draws of one combination of options."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from loadcase.auditing.givens import is_hidden, is_used, unshown
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import Chance
from problem_bank.kit.recipe import Fingerprint, NoFairDraw, Recipe, fingerprint_of, unscreened
from problem_bank.kit.seeding import seeded
from problem_bank.kit.steps import Slip, Step
from problem_bank.kit.template import topic_of

# How many draws are enough to clear a template, and how many to find it at fault.
SAMPLE = 4
LARGER_SAMPLE = 40
_CLASS_SIZE = 500
_MOST_REJECTED = 0.9
_FEWEST_SLIPS = 2
_QUICK_DRAWS = 250


def faults_among(problems: list[Problem], recipe: Recipe) -> Iterator[str]:
    """`problems` are all that the recipe has drawn so far."""
    chance = seeded("audit")
    if any(_lacking(problems)) or _share_rejected(problems, recipe) > _MOST_REJECTED - 0.15:
        # A few draws may have been unlucky, or have all missed the case that uses a given or shows a slip.
        problems = problems + [recipe.draw(chance) for _ in range(LARGER_SAMPLE)]
        yield from _lacking(problems)
        if (share := _share_rejected(problems, recipe)) > _MOST_REJECTED:
            yield f"{share:.0%} of draws are rejected, mostly by the rule: {recipe.rejections.most_common(1)[0][0]}."
    for name in dict.fromkeys(name for problem in problems[:2] for name in unshown(problem)):
        yield f"the given '{name}' is in neither the statement nor the figure."
    for name in problems[0].options:
        if is_hidden(problems[0], name):
            yield f"the option '{name}' changes an answer, but is in neither the statement nor the figure."
    needed, _ = recipe.template.few_variants or (_CLASS_SIZE, "")
    if (distinct := _distinct_variants(recipe, needed, chance)) < needed:
        yield f"only {distinct} distinct variants were found, not {needed}. Widen the ranges, or declare few_variants."


def recognised_slips(problems: Iterable[Problem]) -> set[Slip]:
    return {slip for problem in problems for part in problem.parts for slip in problem.telling_slips(part)}


def _share_rejected(problems: list[Problem], recipe: Recipe) -> float:
    return recipe.rejections.total() / (recipe.rejections.total() + len(problems))


def _lacking(problems: list[Problem]) -> Iterator[str]:
    first = problems[0]
    for name in first.givens:
        if not any(is_used(problem, name) for problem in problems):
            yield f"the given '{name}' is never used."
    slips = {slip for problem in problems for part in problem.usual_parts for slip in problem.telling_slips(part)}
    if len(slips) < _FEWEST_SLIPS and topic_of(first.template) != "own":
        yield f"fewer than {_FEWEST_SLIPS} slips change an answer."
    for name in first.usual_parts:
        steps = [problem.parts[name].step for problem in problems]
        if isinstance(steps[0], Step) and len({f"{step.value:.6g}" for step in steps}) == 1:
            yield f"the answer '{name}' is the same for every student."


def _distinct_variants(recipe: Recipe, needed: int, chance: Chance) -> int:
    """How many there are, counting no further than `needed`. Solving is slow, so a wide margin ends the count early."""
    quick = list(_unsolved(recipe, chance, _QUICK_DRAWS))
    # So many draws without a repeat come from tens of thousands, of which screening leaves a tenth or more.
    if len(set(quick)) == len(quick) >= 0.8 * _QUICK_DRAWS:
        return needed
    seen: set[Fingerprint] = set()
    for count in range(needed):
        if count == LARGER_SAMPLE:
            # At the share that has passed screening so far, this many would give twice what is needed.
            ample = 2 * needed * len(seen) // count
            if len(set(_unsolved(recipe, chance, 3 * ample // 2))) >= ample:
                return needed
        try:
            recipe.draw(chance, seen)
        except NoFairDraw:
            return count
    return needed


def _unsolved(recipe: Recipe, chance: Chance, tries: int) -> Iterator[Fingerprint]:
    for _ in range(tries):
        with suppress(Nonsense):
            yield fingerprint_of(unscreened(recipe.template, recipe.system, recipe.combinations[0], {}, chance))
