"""What there is to practise."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from problem_bank.errors import InputError, did_you_mean
from problem_bank.kit.drawings import DrawingKind


class Skill(NamedTuple):
    """A template's usual parts, or a drawing. All of it is JSON, so listing them imports no template."""

    id: str
    template: str
    title: str
    topic: str
    topic_title: str
    #: 0 is basic, 1 standard and 2 advanced.
    level: int
    #: The kind of drawing that it asks for, if any.
    drawing: DrawingKind | None = None


def by_topic(skills: Iterable[Skill]) -> dict[str, list[Skill]]:
    grouped: dict[str, list[Skill]] = {}
    for skill in skills:
        grouped.setdefault(skill.topic, []).append(skill)
    return grouped


def skills_in(offered: Mapping[str, Skill], names: Iterable[str]) -> list[Skill]:
    """Those of a set, which names topics and skills. A set that names nothing holds them all."""
    wanted, known = set(names), [*by_topic(offered.values()), *offered]
    for name in sorted(wanted.difference(known)):
        raise InputError(f"There is no topic or template '{name}'. {did_you_mean(name, known)}")
    return [each for each in offered.values() if not wanted or wanted & {each.id, each.topic}]
