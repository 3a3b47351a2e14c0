"""Problems drawn for visitors. The server's secret is in every key, so no seed leads to a paper's draw."""

import secrets
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from loadcase.web.practice.draws import Draw, alone, draw_of
from loadcase.web.practice.topics import Skill
from problem_bank.catalogue import Catalogue
from problem_bank.drawing_tasks import DrawingKind, task_of
from problem_bank.kit.combinations import ordinary_combinations
from problem_bank.kit.problem import Problem
from problem_bank.kit.ranges import one_of
from problem_bank.kit.recipe import NoFairDraw, Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.quantities.units import System

# What one pool gives away, another never draws from the same seed.
Pool = Literal["practice", "worksheet", "api"]
Chosen = tuple[tuple[str, str | int], ...]


@dataclass(frozen=True)
class EndlessSupply:
    """Every seed has a problem, which is drawn when it is asked for."""

    secret: str
    skills: Mapping[str, Skill]
    systems: Sequence[System] = ("si", "us")
    pool: Pool = "practice"

    def fresh_seed(self, skill: Skill, units: System, used: Collection[str]) -> str:
        return new_seed()

    def draw(self, skill: Skill, units: System, seed: str) -> Draw:
        return drawn_for(self.secret, self.pool, skill, units, seed)


def new_seed() -> str:
    return secrets.token_hex(4)


@lru_cache(maxsize=1024)
def drawn(
    secret: str, pool: Pool, template: str, units: System, seed: str, options: Chosen, parts: tuple[str, ...] = ()
) -> Draw:
    recipe = _recipe(template, units, options, parts)
    problem = recipe.draw(seeded(pool, secret, template, units, seed))
    return alone(problem, recipe.asked_in(problem))


@lru_cache(maxsize=1024)
def drawn_for(secret: str, pool: Pool, skill: Skill, units: System, seed: str) -> Draw:
    return draw_of(skill, problem_for(secret, pool, skill.template, units, seed, skill.drawing))


def problem_for(
    secret: str, pool: Pool, template: str, units: System, seed: str, drawing: DrawingKind | None = None
) -> Problem:
    """With any of the template's ordinary options that offer the `drawing`, if one is wanted."""
    allowed = ordinary_combinations(Catalogue().template(template))
    options = one_of(allowed, seeded("options", secret, template, seed))
    with suppress(NoFairDraw):
        problem = drawn(secret, pool, template, units, seed, tuple(options.items())).problem
        if drawing is None or task_of(problem, drawing):
            return problem
    # The visitor did not choose those options, and can do nothing about them.
    return drawn(secret, pool, template, units, seed, tuple(allowed[0].items())).problem


@lru_cache(maxsize=1024)
def _recipe(template: str, units: System, options: Chosen, parts: tuple[str, ...]) -> Recipe:
    return Recipe(Catalogue().template(template), units, [dict(options)], parts=parts)
