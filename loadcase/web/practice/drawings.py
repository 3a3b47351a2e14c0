"""What an exercise that asks for a drawing does differently."""

from dataclasses import replace

from generator.edition.variants import HandMarked, IssuedProblem
from generator.rules import usual_rules
from graders.diagrams import DiagramMark, Kind, Task, read_drawing
from graders.marking import Drawn, mark_problem
from loadcase.web.practice.bare_beams import BareBeam
from loadcase.web.practice.topics import Exercise
from problem_bank.kit.problem import Problem
from problem_bank.subjects.beams.template import BeamTemplate

DRAWING_FIELD = "drawing"


def to_draw(exercise: Exercise, problem: Problem) -> Problem:
    """The problem that is shown, from a draw of the exercise's template."""
    return problem if issubclass(problem.template, BeamTemplate) else BareBeam(problem)


def as_stored(exercise: Exercise, problem: Problem, drawing: str) -> str:
    """It raises an InputError if this is no drawing."""
    task = Task.of(problem)
    return read_drawing(drawing, task).to_json() if drawing and task else ""


def diagram_marks(record: IssuedProblem, problem: Problem, drawing: str) -> dict[Kind, DiagramMark]:
    issued = replace(record, answers=[], hand_marked=(HandMarked("diagrams", "a", "", "diagrams"),))
    [mark] = mark_problem(issued, problem, {"a": [Drawn(drawing)]}, usual_rules(issued.id))
    return mark.diagrams or {}
