"""What bars and shafts share: one diagram, found from the figure's loads or else from the solution's steps."""

from collections.abc import Sequence
from itertools import accumulate

from problem_bank.drawing.figure import Figure, stacked
from problem_bank.drawing.labels import Label, Unknown
from problem_bank.drawing_tasks.tasks import Figures, Graph, MemberDiagrams
from problem_bank.kit.problem import Problem
from problem_bank.kit.steps import Step
from problem_bank.quantities.terms import Term
from problem_bank.subjects.beams.figures.diagrams import ordinate_diagram, sketch_grid


def is_printed(label: Label | None) -> bool:
    """Whether a figure shows this as a number, or leaves it out."""
    return not isinstance(label, str | Unknown)


def value_of(label: Label | None) -> float:
    return label.value if isinstance(label, Term) else 0.0


def results_of(problem: Problem, names: Sequence[str]) -> list[Term]:
    """Of all of these steps, or of none."""
    found = [step.result for name in names if isinstance(step := problem.solution.steps.get(name), Step)]
    return [*found] if len(found) == len(names) else []


def cut_from_the_right(loads: Sequence[float]) -> list[float]:
    """What each segment carries, from the loads at every station but the first."""
    return list(accumulate(reversed(loads)))[::-1]


def under(figure: Figure, letters: str, graph: Graph, title: str, symbol: str) -> MemberDiagrams | None:
    """The graph's stations are in the figure's own coordinates. There is nothing to draw if it is zero throughout."""
    xs = graph.stations

    def blank() -> Figure:
        return stacked(figure, sketch_grid(xs, title, symbol, graph.unit, span=xs[-1]), aligned=True, gap=6)

    def finished() -> Figure:
        diagram = ordinate_diagram(graph.curve, title, symbol, graph.unit, None, span=xs[-1])
        return stacked(figure, diagram, aligned=True, gap=6)

    return MemberDiagrams(letters, xs, (graph,), Figures(lambda: figure, blank, finished)) if graph.size else None
