"""The skills that ask for a drawing, and their topics."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from loadcase.web.practice.topics import Skill
from problem_bank.catalogue import Catalogue
from problem_bank.drawing_tasks import OFFERS, DrawingKind, MohrCircle, drawings_of, sample_of, task_of
from problem_bank.kit.combinations import ordinary_combinations
from problem_bank.kit.problem import Problem


class _Topic(NamedTuple):
    id: str
    title: str
    #: The topic that it comes after.
    follows: str
    #: What begins the ids of its skills.
    prefix: str


_TOPICS: dict[DrawingKind, _Topic] = {
    "axial-force": _Topic("drawing-axial-force", "Draw axial force diagrams", "axial", "axial"),
    "torque": _Topic("drawing-torque", "Draw torque diagrams", "torsion", "torque"),
    "shear-and-moment": _Topic("drawing-diagrams", "Draw shear and moment diagrams", "beam-diagrams", "draw"),
    "free-body": _Topic("drawing-free-bodies", "Draw free-body diagrams", "beam-diagrams", "free-body"),
    "mohrs-circle": _Topic("drawing-mohrs-circle", "Draw Mohr's circle", "plane-stress", "mohr"),
}
# What is drawn, and how hard that is, for each template whose own title and level are about something else.
_SUBJECTS: dict[str, tuple[str, int]] = {
    "stepped-bar-normal-stress": ("Stepped bar fixed at one end", 0),
    "strain-energy-of-members": ("Bar that is pulled at its free end", 0),
    "stepped-bar-elongation": ("Stepped bar whose stiffness is given", 1),
    "loaded-bar-with-gap": ("Loaded bar with a gap to a second wall", 2),
    "restrained-bar-load-and-temperature": ("Bar between walls, with a change of temperature", 2),
    "rigid-bar-wire-strain": ("Rigid bar held by wires", 0),
    "rigid-bar-on-two-rods": ("Rigid bar on two rods", 0),
    "shaft-stress-and-twist": ("Uniform shaft", 0),
    "multi-torque-shaft-twist": ("Shaft with several torques", 0),
    "fixed-fixed-shaft": ("Shaft fixed at both ends", 2),
    "beam-bending-stress": ("Simple beam or cantilever with one load", 0),
    "simple-beam-point-loads": ("Simply supported beam with point loads", 0),
    "shear-and-moment-functions": ("Beam with several kinds of load", 1),
    "load-shear-moment-relations": ("Beam with spread loads", 2),
    "hinged-beam-diagrams": ("Beam with an internal hinge", 2),
    "general-beam": ("Any beam", 2),
    "fixed-fixed-beam": ("Beam built in at both ends", 2),
    "propped-cantilever-reactions": ("Propped cantilever", 2),
    "modulus-of-rupture": ("Beam in three-point or four-point bending", 0),
    "moment-area-stepped-beam": ("Beam with a point load", 0),
    "deflection-by-integration": ("Beam with one force, couple or spread load", 1),
    "deflection-by-superposition": ("Beam with any mixture of loads", 2),
    "deflection-by-singularity-functions": ("Beam with any loads, and perhaps an overhang", 2),
    "overhanging-tee-beam-stresses": ("Beam with an overhang", 1),
    "select-rolled-beam": ("Steel beam with any loads", 2),
    "principal-stresses-mohr-circle": ("Element in plane stress", 0),
    "brittle-mohr-criterion": ("Point in a cast-iron part", 1),
    "failure-factor-of-safety": ("Point on the surface of a loaded part", 1),
}


def with_drawing_topics(titles: dict[str, str]) -> dict[str, str]:
    listed: dict[str, str] = {}
    for name, title in titles.items():
        listed |= {name: title} | {topic.id: topic.title for topic in _TOPICS.values() if topic.follows == name}
    return listed


def _is_solved_by_the_circle(problem: Problem) -> bool:
    """If not, its hints and its worked solution would be about something else."""
    has_plane = isinstance(task := task_of(problem, "mohrs-circle"), MohrCircle) and task.plane is not None
    return has_plane or bool(problem.solution.steps.keys() & {"mean_normal_stress", "mean_normal_strain"})


def drawing_skills(typed: Iterable[Skill]) -> Iterator[Skill]:
    for each in typed:
        template = Catalogue().template(each.template)
        sample = sample_of(template, "si", ordinary_combinations(template)[0])
        for kind in drawings_of(sample):
            if kind == "mohrs-circle" and not _is_solved_by_the_circle(sample):
                continue
            topic, (subject, level) = _TOPICS[kind], _SUBJECTS.get(each.template, (each.title, each.level))
            yield each._replace(
                id=f"{topic.prefix}.{each.id}",
                title=f"{OFFERS[kind].title}: {subject}",
                topic=topic.id,
                topic_title=topic.title,
                level=level,
                drawing=kind,
            )
