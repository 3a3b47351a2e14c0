"""The exercises that ask for a drawing, and their topics."""

from collections.abc import Iterable, Iterator

from graders.diagrams import Task
from loadcase.web.practice.topics import Exercise
from problem_bank.catalogue import Catalogue
from problem_bank.kit.recipe import Recipe
from problem_bank.kit.seeding import seeded

_TOPIC, _TITLE = "drawing-diagrams", "Draw the diagrams"


def with_drawing_topics(titles: dict[str, str]) -> dict[str, str]:
    listed = list(titles.items())
    listed.insert(list(titles).index("beam-diagrams") + 1, (_TOPIC, _TITLE))
    return dict(listed)


def drawing_exercises(typed: Iterable[Exercise]) -> Iterator[Exercise]:
    for each in typed:
        template = Catalogue().template(each.template)
        if hasattr(template, "beam") and Task.of(Recipe(template, "si").draw(seeded("topics"))) is not None:
            yield each._replace(id=f"draw.{each.id}", topic=_TOPIC, topic_title=_TITLE, drawing="diagrams")
