"""Mohr's circle for the element or the rosette that a problem shows."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing_tasks.members import is_printed, results_of, value_of
from problem_bank.drawing_tasks.tasks import Figures, MohrCircle
from problem_bank.kit.problem import Problem
from problem_bank.quantities.terms import Term
from problem_bank.subjects.stress.figures.elements import Element
from problem_bank.subjects.stress.figures.mohr import mohrs_circle

_CELL, _COLUMNS, _ROWS = 11.0, 28, 20
# The steps that find a component which the figure does not give.
_STEPS = {False: ("normal_stress_x", "normal_stress_y", "shear_stress"), True: ("strain_x", "strain_y", "shear_strain")}


def mohrs_circle_of(problem: Problem) -> MohrCircle | None:
    if not ((figure := problem.figure()) and isinstance(element := figure.subject, Element)):
        return None
    terms: list[Term | None] = []
    for label, step in zip(element[:3], _STEPS[element.is_strain], strict=True):
        if is_printed(label):
            terms.append(label if isinstance(label, Term) else None)
        elif found := results_of(problem, [step]):
            terms += found
        else:
            return None
    x, y, shear = terms
    if x is None or not any(map(value_of, terms)):
        return None

    def finished() -> Figure:
        return problem.as_shown(mohrs_circle(x, y, shear, plane=element.plane, strain=element.is_strain))

    plotted, plane = value_of(shear) / (2 if element.is_strain else 1), element.plane.value if element.plane else None
    figures = Figures(lambda: figure, _squared_paper, finished)
    return MohrCircle(x.value, value_of(y), plotted, x.unit, element.is_strain, figures, plane)


def _squared_paper() -> Figure:
    """It has no axes, as where they go depends on the answer."""
    figure = Figure("Squared paper on which to draw Mohr's circle.")
    for row in range(_ROWS + 1):
        figure.rectangle((0, row * _CELL - 0.15), (_COLUMNS * _CELL, row * _CELL + 0.15), fill="mid", weight=None)
    for column in range(_COLUMNS + 1):
        figure.rectangle((column * _CELL - 0.15, 0), (column * _CELL + 0.15, _ROWS * _CELL), fill="mid", weight=None)
    return figure
