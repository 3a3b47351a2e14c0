"""The skills on offer: the bank alone, since an instructor's own templates may be meant for an exam."""

from functools import cache

from loadcase.web.practice.topics import Skill
from loadcase.web.practice_server.drawing_skills import drawing_skills, with_drawing_topics
from problem_bank.catalogue import Catalogue, topics
from problem_bank.index import LEVELS, listings

#: Their titles, by their ids and in the order of a course.
TOPICS = with_drawing_topics({name: topic.title for name, topic in topics().items()})


@cache
def skills() -> dict[str, Skill]:
    """By their ids, in the order of the topics, and the easiest first within each."""
    typed = [
        Skill(each.id, each.id, each.title, each.topic, TOPICS[each.topic], LEVELS.index(each.level or "standard"))
        for each in listings(Catalogue())
    ]
    found = sorted([*typed, *drawing_skills(typed)], key=lambda each: (each.level, each.title))
    return {skill.id: skill for topic in TOPICS for skill in found if skill.topic == topic}
