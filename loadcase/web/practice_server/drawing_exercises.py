"""The exercises that ask for a drawing, and their topics."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from loadcase.web.practice.topics import Exercise
from problem_bank.catalogue import Catalogue
from problem_bank.drawing_tasks import OFFERS, SHEAR_AND_MOMENT, DrawingKind, drawings_of, sample_of
from problem_bank.kit.combinations import ordinary_combinations


class _Topic(NamedTuple):
    id: str
    title: str
    #: The topic that it comes after.
    follows: str
    #: What begins the ids of its exercises.
    prefix: str


_TOPICS: dict[DrawingKind, _Topic] = {
    "axial-force": _Topic("drawing-axial-force", "Draw axial force diagrams", "axial", "axial"),
    "torque": _Topic("drawing-torque", "Draw torque diagrams", "torsion", "torque"),
    "shear-and-moment": _Topic("drawing-diagrams", "Draw shear and moment diagrams", "beam-diagrams", "draw"),
    "free-body": _Topic("drawing-free-bodies", "Draw free-body diagrams", "beam-diagrams", "free-body"),
    "mohrs-circle": _Topic("drawing-mohrs-circle", "Draw Mohr's circle", "plane-stress", "mohr"),
}
# The titles of other topics' templates say what is done with a beam, and not how it is held or loaded.
_ABOUT_THE_BEAM = ("beam-diagrams", "indeterminate-beams")


def with_drawing_topics(titles: dict[str, str]) -> dict[str, str]:
    listed: dict[str, str] = {}
    for name, title in titles.items():
        listed |= {name: title} | {topic.id: topic.title for topic in _TOPICS.values() if topic.follows == name}
    return listed


def drawing_exercises(typed: Iterable[Exercise]) -> Iterator[Exercise]:
    for each in typed:
        template = Catalogue().template(each.template)
        for kind in drawings_of(sample_of(template, "si", ordinary_combinations(template)[0])):
            topic, subject = _TOPICS[kind], each.title
            if kind == SHEAR_AND_MOMENT and each.topic not in _ABOUT_THE_BEAM:
                subject = f"the beam of “{each.title}”"
            yield each._replace(
                id=f"{topic.prefix}.{each.id}",
                title=f"{OFFERS[kind].title}: {subject}",
                topic=topic.id,
                topic_title=topic.title,
                drawing=kind,
            )
