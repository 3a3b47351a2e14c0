"""Finding the first bad step in a student's own working."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from graders.marking import PartMark
from graders.marking.verdicts import ACCEPTED
from graders.tutoring.lessons import Lesson
from problem_bank.kit.steps import Step
from problem_bank.kit.tolerance import DEFAULT_TOLERANCE, differs


class Fault(NamedTuple):
    """`mark` is that of the first value which is wrong, and `step` is where the mistake is thought to be."""

    mark: PartMark
    step: str
    #: The steps before that value which were left blank, unless the mistake is known to be in its own.
    unseen: tuple[str, ...]
    #: Whether it is only a value with the opposite sign, in a step that states no convention.
    may_be_convention: bool


def steps_to_trace(lesson: Lesson, wrong: Collection[str], right: Collection[str]) -> tuple[str, ...]:
    """Those that lead to the first goal that is `wrong`, from what the goals that are `right` show to be sound."""
    sound = {name for goal in lesson.goals if goal.name in right for name in goal.steps} - set(wrong)
    steps = next((goal.steps for goal in lesson.goals if goal.name in wrong), ())
    return tuple(name for name in steps if name not in sound)


def first_fault(lesson: Lesson, marks: Mapping[str, PartMark]) -> Fault | None:
    """`marks` are those that `lesson.marks` gives for all that the student typed. None if none is wrong.

    first_fault(lesson, lesson.marks({"polar_moment": "2.01e5", "max_shear_stress": "84"})).step
    """
    mark = next((marks[name] for name in lesson.steps if name in marks and marks[name].verdict == "wrong"), None)
    if mark is None:
        return None
    sound = [name for name, each in marks.items() if each.verdict in ACCEPTED]
    suspects = lesson.leading_to([mark.name], sound)
    blamed = {diagnosis.step for diagnosis in mark.diagnoses}
    step = blamed.pop() if len(blamed) == 1 and blamed <= set(suspects) else None
    unseen = tuple(name for name in suspects if mark.name not in (name, step))
    return Fault(mark, step or mark.name, unseen, _is_reversed(lesson, mark))


def _is_reversed(lesson: Lesson, mark: PartMark) -> bool:
    step = lesson.steps[mark.name]
    if not (isinstance(step, Step) and isinstance(mark.value, float)) or lesson.every_step_asked.parts[step.name].sign:
        return False
    return not differs(-mark.value, step.result.number, DEFAULT_TOLERANCE)
