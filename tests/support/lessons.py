"""Lessons on draws of the bank and of an instructor's own templates, and their text as a student reads it."""

from functools import cache

from generator.edition.problems import recorded
from graders.tutoring.lessons import Lesson
from problem_bank.catalogue import Catalogue
from problem_bank.kit.combinations import ordinary_combinations
from problem_bank.kit.ranges import one_of
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.quantities.markup import readable
from problem_bank.quantities.notation.plain import equation_text
from support.own_templates import SAMPLES

OWN = {path.name: path.read_text(encoding="utf-8") for path in SAMPLES.glob("*.yaml")}
# A picture is no part of a lesson.
OWN = {name: text for name, text in OWN.items() if "image:" not in text}
TEMPLATES = {template.id: template for template in Catalogue(OWN)}


@cache
def lesson_on(template, units="si", *, any_options=False, every_part=False):
    chance = seeded("lesson", template, units)
    allowed = ordinary_combinations(TEMPLATES[template])
    options = one_of(allowed, chance) if any_options else allowed[0]
    return lesson_of(Recipe(TEMPLATES[template], units, [options]).draw(chance), every_part=every_part)


def lesson_of(problem, *, every_part=False):
    return Lesson(problem, recorded("1", 1, problem, problem.parts if every_part else problem.usual_parts))


def text_of(*passages):
    return " ".join(
        f"{readable(each.text)} {equation_text(each.equation) if each.equation else ''}" for each in passages
    )
