"""A drawing on paper: somewhere for a student to make it, and the finished one for the marker's key."""

from problem_bank.drawing.picture import Picture
from problem_bank.kit import steps
from problem_bank.kit.drawings import SHEAR_AND_MOMENT, DrawingKind
from problem_bank.kit.problem import Problem, blamed_on


def blank_for(problem: Problem, kind: DrawingKind) -> Picture | None:
    if kind == SHEAR_AND_MOMENT and (own := problem.sketch_grids()):
        return own.picture()
    return _offered(problem, kind, is_finished=False)


def finished_for(problem: Problem, kind: DrawingKind) -> Picture | None:
    """Where a template has its own grids, the last figure of its solution is its finished diagrams."""
    figures = [line for line in problem.solution.lines if isinstance(line, steps.SolutionFigure)]
    if kind == SHEAR_AND_MOMENT and figures and problem.sketch_grids():
        with blamed_on(problem.template):
            return figures[-1].draw().in_dialect(problem.dialect).picture()
    return _offered(problem, kind, is_finished=True)


def _offered(problem: Problem, kind: DrawingKind, *, is_finished: bool) -> Picture | None:
    # This brings in every subject that has something to draw, which most papers do not need.
    from problem_bank.drawing_tasks import task_of

    task = task_of(problem, kind)
    return (task.figures.finished if is_finished else task.figures.blank)().picture() if task else None
