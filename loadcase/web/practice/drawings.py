"""What an exercise that asks for a drawing does differently."""

from dataclasses import replace

from generator.edition.variants import HandMarked, IssuedProblem
from generator.rules import usual_rules
from graders.diagrams import DiagramMark, mark_drawing
from graders.marking import Drawn, mark_problem
from loadcase.web.practice.bare_beams import BareBeam
from loadcase.web.practice.topics import Exercise
from problem_bank.drawing_tasks import OFFERS, SHEAR_AND_MOMENT, DrawingKind
from problem_bank.kit.problem import Problem
from problem_bank.subjects.beams.model import beam_of
from problem_bank.subjects.beams.template import BeamTemplate

DRAWING_FIELD = "drawing"


def to_draw(exercise: Exercise, problem: Problem) -> Problem:
    """The problem that is shown, from a draw of the exercise's template."""
    if exercise.drawing == "free-body" and (beam := beam_of(problem)) and not any(load.label for load in beam.loads):
        return BareBeam(problem, stops_at_reactions=True)
    is_about_more = exercise.drawing == SHEAR_AND_MOMENT and not issubclass(problem.template, BeamTemplate)
    return BareBeam(problem) if is_about_more else problem


def drawn_part(kind: DrawingKind, label: str) -> HandMarked:
    return HandMarked("diagrams", label, OFFERS[kind].ask, "diagrams", kind)


def as_stored(kind: DrawingKind, problem: Problem, drawing: str) -> str:
    """It raises an InputError if this is no drawing."""
    mark_drawing(problem, drawing, kind)
    return drawing


def diagram_marks(
    record: IssuedProblem, problem: Problem, drawing: str, kind: DrawingKind = SHEAR_AND_MOMENT
) -> dict[str, DiagramMark]:
    issued = replace(record, answers=[], hand_marked=(drawn_part(kind, "a"),))
    [mark] = mark_problem(issued, problem, {"a": [Drawn(drawing)]}, usual_rules(issued.id))
    return mark.diagrams or {}
