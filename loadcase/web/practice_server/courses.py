"""What a course offers for practice: the topics that it has taught, and such problems of its own as it chooses."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sqlalchemy import Connection, select

from loadcase.record.tables.course import courses
from loadcase.web.course.access.people import HOME
from loadcase.web.course.assignments import listing
from loadcase.web.course.assignments.own_templates import offered_for_practice
from loadcase.web.practice.draws import Draw, alone
from loadcase.web.practice.pools import EndlessSupply
from loadcase.web.practice.topics import Skill
from loadcase.web.practice_server.bank import skills
from loadcase.web.site import Site
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded
from problem_bank.kit.template import Template
from problem_bank.quantities.dialect import Language
from problem_bank.quantities.units import System

_OWN = "own"


@dataclass(frozen=True)
class CourseSupply(EndlessSupply):
    #: By the id of the skill.
    own: Mapping[str, type[Template]] = field(default_factory=dict)

    def draw(self, skill: Skill, units: System, seed: str) -> Draw:
        if template := self.own.get(skill.id):
            return alone(Recipe(template, units).draw(seeded(self.pool, self.secret, template.id, seed)))
        return super().draw(skill, units, seed)


def taught_in(db: Connection, course_id: str) -> list[str] | None:
    """The ids of its topics; None if practice is not limited."""
    taught: list[str] | None = db.scalar(select(courses.c.taught).where(courses.c.id == course_id))
    return taught


def language_of(site: Site, course_id: str | None) -> Language:
    """That of most of its assignments. A visitor of no course has that of the server's own."""
    return listing.dialect_of(listing.homeworks_of(site, course_id or HOME)).language


def offer_of(site: Site, course_id: str | None) -> tuple[CourseSupply, list[str] | None]:
    """Its problems, and the topics that are open. A visitor of no course has the limit of the server's own."""
    with site.database.reading() as db:
        taught = taught_in(db, course_id or HOME)
        offered = offered_for_practice(site, db, course_id) if course_id else {}
    own = {f"{_OWN}.{name}": template for name, template in offered.items()}
    listed = {name: Skill(name, each.id, each.title, _OWN, "From your course", 1) for name, each in own.items()}
    return CourseSupply(site.secret, skills() | listed, own=own), None if taught is None else [*taught, _OWN]
