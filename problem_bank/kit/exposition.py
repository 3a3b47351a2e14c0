"""A solution set out for a reader, whatever the medium."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from problem_bank.drawing.figure import Figure
from problem_bank.kit.expressions import ExpressionStep
from problem_bank.kit.problem import Problem, blamed_on
from problem_bank.kit.steps import ChoiceStep, Line, Note, SolutionFigure, Step
from problem_bank.quantities.notation.formulas import in_symbols
from problem_bank.quantities.notation.substitution import worked
from problem_bank.quantities.notation.tree import Equation, Name
from problem_bank.quantities.terms import Operand, as_term


class Passage(NamedTuple):
    """One line of a solution. `name` is that of its step, if it has one."""

    name: str = ""
    text: str = ""
    equation: Equation | None = None
    figure: Figure | None = None


def set_out(problem: Problem, asked: Collection[str] | None = None, *, with_figures: bool = True) -> Iterator[Passage]:
    """Where the parts `asked` are known, the solution does not go on to work out optional ones that were not."""
    for line in problem.solution.lines if asked is None else _as_far_as(problem, asked):
        if with_figures or not isinstance(line, SolutionFigure):
            yield passage_of(problem, line)


def passage_of(problem: Problem, line: Line) -> Passage:
    """One line of its solution, or of a replay."""
    with blamed_on(problem.template):
        name, text, equation, figure = _as_written(problem, line)
    return Passage(
        name, problem.shown(text), equation and shown_equation(problem, equation), problem.relabelled(figure)
    )


def shown_equation(problem: Problem, equation: Equation) -> Equation:
    """With the assignment's symbols and in its dialect."""
    return problem.dialect.equation(problem.renaming.notation(equation))


def _as_written(problem: Problem, line: Line) -> Passage:
    if isinstance(line, Step):
        return Passage(line.name, line.why, worked(line.result, line.formula, problem.system))
    if isinstance(line, ExpressionStep):
        return Passage(line.name, line.why, line.equation)
    if isinstance(line, ChoiceStep):
        return Passage(line.name, line.why)
    if isinstance(line, Note):
        return Passage(text=line.text, equation=line.equality and _in_symbols(*line.equality))
    return Passage(figure=line.draw())


def _as_far_as(problem: Problem, asked: Collection[str]) -> list[Line]:
    spare = {name for name, part in problem.solution.parts.items() if part.optional and name not in asked}
    lines = list(problem.solution.lines)
    while isinstance(lines[-1], Step) and lines[-1].name in spare:
        lines.pop()
    return lines


def _in_symbols(name: str, sides: Sequence[Operand]) -> Equation:
    return Equation(Name(name), tuple(in_symbols(as_term(side)) for side in sides))
