"""Problems, marks and solutions as the API gives them."""

import math
from collections.abc import Iterator
from typing import Any

from generator.edition.choices import choices_of
from generator.edition.variants import Answer, HandMarked, IssuedProblem
from graders.diagrams import true_drawing
from graders.marking import PartMark
from loadcase.transcript import transcript
from loadcase.web.api import models
from loadcase.web.problems.forms import formula_asked, sign_name
from loadcase.web.problems.readings import FormulaAsked
from problem_bank.drawing.figure import Figure
from problem_bank.drawing_tasks.beams import shear_and_moment
from problem_bank.kit.data import data_text
from problem_bank.kit.exposition import set_out
from problem_bank.kit.problem import Problem
from problem_bank.kit.quantities import result_of
from problem_bank.quantities.markup import readable, spans, spans_to_html
from problem_bank.quantities.notation.mathml import mathml_of
from problem_bank.quantities.notation.pieces import pieces_of
from problem_bank.quantities.notation.plain import equation_text
from problem_bank.quantities.notation.tex import tex_of
from problem_bank.quantities.notation.tree import Equation, row


def statement_of(record: IssuedProblem, problem: Problem) -> dict[str, Any]:
    """The fields of a `models.Statement`."""
    figure, task = problem.figure(), shear_and_moment(problem)
    beam = (
        task
        and task.length_unit
        and models.BeamToDraw(
            stations={
                letter: round(x / task.length_unit.scale, 9)
                for letter, x in zip(task.letters, task.stations, strict=True)
            },
            length_unit=task.length_unit.text,
            units={"shear": task.graphs[0].unit.text, "moment": task.graphs[1].unit.text},
        )
    )
    return {
        "template": record.template,
        "units": problem.system,
        "statement": readable(problem.dialect.text(record.statement)),
        "figure": figure and figure.svg(),
        "data": [
            {"text": data_text(data), "svg": data.svg() if isinstance(data, Figure) else None}
            for data in problem.printed_data
        ],
        "options": record.options,
        "givens": record.givens,
        "beam": beam,
    }


def question_of(answer: Answer | HandMarked, problem: Problem) -> dict[str, Any]:
    """The fields of a `models.PartAsked`."""
    if isinstance(answer, HandMarked):
        return {"name": answer.name, "ask": answer.ask, "unit": "", "sign": None, "choices": [], "formula": None}
    part = problem.parts[answer.name]
    return {
        "name": answer.name,
        "ask": readable(problem.dialect.text(answer.ask)),
        "unit": answer.unit,
        "sign": sign_name(part.sign),
        "choices": [problem.dialect.text(choice) for choice in choices_of(answer)],
        "formula": (asked := formula_asked(part)) and FormulaAsked(**asked),
    }


def verdict_of(mark: PartMark) -> dict[str, Any]:
    """The fields of a `models.PartMarked`, but for its score."""
    return {
        "name": mark.name,
        "verdict": mark.verdict,
        "reason": mark.reason,
        "slip": mark.slip.id if mark.slip else None,
        "diagnoses": mark.diagnoses_as_json(),
        "message": mark.feedback,
    }


def solution_of(record: IssuedProblem, problem: Problem) -> models.Solution:
    steps, task = problem.solution.steps, shear_and_moment(problem)
    asked = {answer.name: answer.name for answer in record.answers}
    return models.Solution(
        answers=[result_of(steps[name]) for name in asked],
        steps=[result_of(step) for step in steps.values()],
        passages=list(_passages(record, problem)),
        working=list(transcript(problem, asked)),
        diagrams=true_drawing(task) if task else None,
    )


def _passages(record: IssuedProblem, problem: Problem) -> Iterator[models.Passage]:
    for step, text, equation, figure in set_out(problem, [answer.name for answer in record.answers]):
        yield models.Passage(
            step=step or None,
            text=readable(text),
            html=spans_to_html(spans(text)),
            equation=_written(equation) if equation else None,
            figure=figure.svg() if figure else None,
        )


def _written(equation: Equation) -> models.Written:
    whole = row(*pieces_of(equation, math.inf))
    return models.Written(text=equation_text(equation), mathml=mathml_of(whole), tex=tex_of(whole))
