"""The exercises that ask for a drawing, and their topics."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from loadcase.web.practice.topics import Exercise
from problem_bank.catalogue import Catalogue
from problem_bank.drawing_tasks import OFFERS, SHEAR_AND_MOMENT, Circle, DrawingKind, drawings_of, sample_of, task_of
from problem_bank.kit.combinations import ordinary_combinations
from problem_bank.kit.problem import Problem
from problem_bank.subjects.beams.model import beam_of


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


def _is_solved_by_the_circle(problem: Problem) -> bool:
    """If not, its hints and its worked solution would be about something else."""
    has_plane = isinstance(task := task_of(problem, "mohrs-circle"), Circle) and task.plane is not None
    return has_plane or bool(problem.solution.steps.keys() & {"mean_normal_stress", "mean_normal_strain"})


def drawing_exercises(typed: Iterable[Exercise]) -> Iterator[Exercise]:
    for each in typed:
        template = Catalogue().template(each.template)
        sample = sample_of(template, "si", ordinary_combinations(template)[0])
        for kind in drawings_of(sample):
            if kind == "mohrs-circle" and not _is_solved_by_the_circle(sample):
                continue
            topic, subject = _TOPICS[kind], each.title
            if kind in (SHEAR_AND_MOMENT, "free-body") and beam_of(sample) and each.topic not in _ABOUT_THE_BEAM:
                subject = f"the beam of “{each.title}”"
            yield each._replace(
                id=f"{topic.prefix}.{each.id}",
                title=f"{OFFERS[kind].title}: {subject}",
                topic=topic.id,
                topic_title=topic.title,
                drawing=kind,
            )
