"""What a skill that asks for a drawing does differently."""

from copy import copy
from dataclasses import replace

from generator.edition.problems import recorded
from generator.edition.variants import HandMarked, IssuedProblem
from generator.rules import usual_rules
from graders.diagrams import DiagramMark, mark_drawing
from graders.diagrams.methods import methods_for
from graders.marking import Drawn, mark_problem
from graders.tutoring.lessons import Lesson
from loadcase.web.practice.bare_beams import BareBeam
from problem_bank.drawing_tasks import OFFERS, SHEAR_AND_MOMENT, DrawingKind
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Note, SolutionFigure
from problem_bank.kit.template import topic_of
from problem_bank.subjects.beams.model import beam_of

DRAWING_FIELD = "drawing"
# The topics whose problems are about how a beam is held and loaded. Others go on to its stresses or deflections.
_ABOUT_THE_BEAM = ("beam-diagrams", "indeterminate-beams")


def to_draw(kind: DrawingKind, problem: Problem) -> Problem:
    """The problem that is shown, from a draw of a template that offers this `kind` of drawing."""
    is_about_more = topic_of(problem.template) not in _ABOUT_THE_BEAM
    if kind == SHEAR_AND_MOMENT:
        return BareBeam(problem) if is_about_more else problem
    beam = beam_of(problem) if kind == "free-body" else None
    if beam and (is_about_more or not any(load.label for load in beam.loads)):
        return BareBeam(problem, stops_at_reactions=True)
    return _solved_as_far_as(kind, problem)


def _solved_as_far_as(kind: DrawingKind, problem: Problem) -> Problem:
    """Its worked solution stops once it has the values of the drawing, and then says how they are drawn."""
    lesson = Lesson(problem, with_only_a_drawing(recorded("1", 1, problem, ()), kind))
    lines = problem.solution.lines
    end = max((place for place, line in enumerate(lines, 1) if getattr(line, "name", "") in lesson.route), default=0)
    # A figure that follows those values shows them. One that follows none is a sketch for the rest of the problem.
    for place, line in enumerate(lines[end:] if end else (), end + 1):
        if isinstance(line, SolutionFigure):
            end = place
        elif not isinstance(line, Note):
            break
    methods = [Note(each.text) for name, plot in lesson.plots.items() for each in methods_for(name, len(plot.segments))]
    twin, solution = copy(problem), copy(problem.solution)
    twin.solution, solution.lines = solution, [*lines[:end], *methods]
    return twin


def with_only_a_drawing(record: IssuedProblem, kind: DrawingKind) -> IssuedProblem:
    return replace(record, answers=[], hand_marked=(drawn_part(kind, "a"),))


def drawn_part(kind: DrawingKind, label: str) -> HandMarked:
    return HandMarked("diagrams", label, OFFERS[kind].ask, "diagrams", kind)


def as_stored(kind: DrawingKind, problem: Problem, drawing: str) -> str:
    """It raises an InputError if this is no drawing."""
    mark_drawing(problem, drawing, kind)
    return drawing


def diagram_marks(
    record: IssuedProblem, problem: Problem, drawing: str, kind: DrawingKind = SHEAR_AND_MOMENT
) -> dict[str, DiagramMark]:
    issued = with_only_a_drawing(record, kind)
    [mark] = mark_problem(issued, problem, {"a": [Drawn(drawing)]}, usual_rules(issued.id))
    return mark.diagrams or {}
