"""A practice problem as a lesson."""

from dataclasses import replace

from graders.tutoring.lessons import Lesson
from loadcase.web.practice.work import Work
from problem_bank.drawing_tasks import Circle, FreeBody, task_of
from problem_bank.quantities.units import FORCE, LENGTH, Dimension

_MOMENT = FORCE.times(LENGTH)
# The dimensions of the values that each diagram shows.
_PLOTTED = {"shear": (FORCE,), "moment": (_MOMENT,), "axial": (FORCE,), "torque": (_MOMENT,)}


def lesson_of(work: Work) -> Lesson:
    draw = work.draw
    record = replace(draw.record, answers=[]) if work.exercise.drawing else draw.record
    return Lesson(draw.problem, record, draw.rules, {name: _plotted(work, name) for name in work.marked.diagrams})


def _plotted(work: Work, name: str) -> tuple[Dimension, ...]:
    if name in _PLOTTED or not work.exercise.drawing:
        return _PLOTTED[name]
    match task_of(work.draw.problem, work.exercise.drawing):
        case Circle(unit=unit):
            return (unit.dimension,)
        case FreeBody(units=(force, couple)):
            return force.dimension, couple.dimension
    return ()


def goals_with(work: Work, *verdicts: str) -> list[str]:
    """The parts or diagrams that had one of these verdicts when they were last checked."""
    return [name for name, verdict in work.marked.verdicts.items() if verdict in verdicts]


def wrong_goals(work: Work) -> list[str]:
    """A diagram that is only unfinished is not one."""
    unfinished = [name for name, mark in work.marked.diagrams.items() if not mark.has_a_fault]
    return [name for name in goals_with(work, "wrong") if name not in unfinished]
