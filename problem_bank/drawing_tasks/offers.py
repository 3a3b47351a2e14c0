"""Each kind of drawing: what it is called, how it is asked for, and which problems offer it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

from problem_bank.drawing_tasks import bars, beams, shafts, stress
from problem_bank.drawing_tasks.tasks import Task
from problem_bank.kit.drawings import SHEAR_AND_MOMENT, DrawingKind
from problem_bank.kit.givens import Nonsense
from problem_bank.kit.options import Options
from problem_bank.kit.problem import Problem
from problem_bank.kit.recipe import MOST_TRIES, Recipe, Setting, unscreened
from problem_bank.kit.seeding import seeded
from problem_bank.kit.template import Template
from problem_bank.quantities.units import System


class DrawingOffer(NamedTuple):
    title: str
    ask: str
    #: What a problem must show.
    needs: str
    find: Callable[[Problem], Task | None]


OFFERS: dict[DrawingKind, DrawingOffer] = {
    "shear-and-moment": DrawingOffer(
        "Shear and moment diagrams", "Draw the shear force and bending moment diagrams.", "beam", beams.shear_and_moment
    ),
    "axial-force": DrawingOffer(
        "Axial force diagram", "Draw the axial force diagram.", "stepped bar", bars.axial_force
    ),
    "torque": DrawingOffer("Torque diagram", "Draw the torque diagram.", "loaded shaft", shafts.torque),
    "mohrs-circle": DrawingOffer("Mohr's circle", "Draw Mohr's circle.", "element", stress.mohrs_circle_of),
    "free-body": DrawingOffer(
        "Free-body diagram",
        "Complete the free-body diagram.",
        "supported beam or bar",
        lambda problem: beams.free_body(problem) or bars.free_body(problem),
    ),
}


def task_of(problem: Problem, kind: DrawingKind = SHEAR_AND_MOMENT) -> Task | None:
    """The drawing of this `kind` for this `problem`, or None if it has no such thing to draw.

    >>> from problem_bank.catalogue import Catalogue
    >>> from problem_bank.kit.recipe import Recipe
    >>> from problem_bank.kit.seeding import seeded
    >>> shaft = Recipe(Catalogue().template("multi-torque-shaft-twist"), "si").draw(seeded("example"))
    >>> task_of(shaft, "torque").letters, task_of(shaft, "mohrs-circle")
    ('ABCD', None)
    """
    return OFFERS[kind].find(problem)


def drawings_of(problem: Problem) -> list[DrawingKind]:
    """The kinds that `problem` offers."""
    return [kind for kind in OFFERS if task_of(problem, kind)]


def sample_of(
    template: type[Template], system: System, options: Options, settings: Mapping[str, Setting] | None = None
) -> Problem:
    """A draw with these `options` and `settings`, to learn what it offers. It need not be fair, and so is quick."""
    recipe, chance = Recipe(template, system, [options], settings or {}), seeded("sample")
    for _ in range(MOST_TRIES):
        with suppress(Nonsense):
            if (problem := unscreened(template, recipe.system, options, recipe.settings, chance)).solution:
                return problem
    return recipe.plan(options).sample
