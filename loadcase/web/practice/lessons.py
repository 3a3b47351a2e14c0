"""A practice problem as a lesson."""

from dataclasses import replace

from graders.tutoring.lessons import Lesson
from loadcase.web.practice.bare_beams import BareBeam
from loadcase.web.practice.drawings import with_only_a_drawing
from loadcase.web.practice.work import PracticeWork
from problem_bank.drawing_tasks import SHEAR_AND_MOMENT


def lesson_of(work: PracticeWork) -> Lesson:
    """It has only what the page asks: the typed parts, or one drawing."""
    draw, kind = work.draw, work.skill.drawing
    if not kind:
        return Lesson(draw.problem, replace(draw.record, hand_marked=()), draw.rules)
    record = with_only_a_drawing(draw.record, kind)
    lesson = Lesson(draw.problem, record, draw.rules)
    # A solution that finds a deflection, say, need not have found the diagrams on its way.
    is_lacking = kind == SHEAR_AND_MOMENT and not all(goal.steps for goal in lesson.goals)
    return Lesson(BareBeam(draw.problem), record, draw.rules) if is_lacking else lesson


def goals_with(work: PracticeWork, *verdicts: str) -> list[str]:
    """The parts or diagrams that had one of these verdicts when they were last checked."""
    return [name for name, verdict in work.marked.verdicts.items() if verdict in verdicts]


def wrong_goals(work: PracticeWork) -> list[str]:
    """A diagram that is only unfinished is not one."""
    unfinished = [name for name, mark in work.marked.diagrams.items() if not mark.has_a_fault]
    return [name for name in goals_with(work, "wrong") if name not in unfinished]


def has_steps(work: PracticeWork) -> bool:
    """Some drawings need nothing worked out, as a free body that only takes arrows."""
    return not work.skill.drawing or bool(lesson_of(work).route)
