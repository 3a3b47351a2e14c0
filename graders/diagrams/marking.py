"""The one way in for every kind of drawing: from the text of its field to a mark for each of its diagrams."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from generator.rules import Rules, with_customary_decimals
from graders.diagrams import circle, drawing, free_body, walking
from graders.diagrams.checks import DiagramMark
from graders.diagrams.entries import DrawnRow, Reader, rows_in, text_of
from problem_bank.drawing_tasks import OFFERS, SHEAR_AND_MOMENT, DrawingKind, MemberDiagrams, MohrCircle, Task, task_of
from problem_bank.errors import InputError
from problem_bank.kit.problem import Problem
from problem_bank.quantities.reading import DecimalMark


class _Marked(NamedTuple):
    marks: list[DiagramMark]
    half_drawn: list[str]


def mark_drawing(
    problem: Problem, text: str, kind: DrawingKind = SHEAR_AND_MOMENT, rules: Rules | None = None
) -> dict[str, DiagramMark]:
    """A mark for each diagram in the drawing of this `kind` that `text` holds, by the diagram's name.

    `rules` settle the decimal mark of typed values. Text that is no drawing of this `problem` is an InputError.
    """
    return mark_task(_task(problem, kind), text, decimal_mark_of(problem, rules))


def mark_task(task: Task, text: str, decimal_mark: DecimalMark | None = None) -> dict[str, DiagramMark]:
    return dict(zip(diagram_names(task), _marked(task, text, decimal_mark).marks, strict=True))


def half_drawn(
    problem: Problem, text: str, kind: DrawingKind = SHEAR_AND_MOMENT, rules: Rules | None = None
) -> list[str]:
    """What to say of each value that cannot be read, and of each of a pair that may be meant as zero, or forgotten."""
    marks, gaps = _marked(_task(problem, kind), text, decimal_mark_of(problem, rules))
    return [query for mark in marks for query in mark.queries] or gaps


def decimal_mark_of(problem: Problem, rules: Rules | None) -> DecimalMark | None:
    return with_customary_decimals(rules or Rules({}), problem.system).decimal_mark


def diagram_names(task: Task) -> list[str]:
    if isinstance(task, MemberDiagrams):
        return [graph.name for graph in task.graphs]
    return ["circle" if isinstance(task, MohrCircle) else "free_body"]


def key_rows(task: Task, sense: int = 1) -> list[list[DrawnRow]]:
    """The true drawing. `sense` is that of a mark, where either convention of sign is allowed."""
    if isinstance(task, MemberDiagrams):
        graphs = task.graphs if sense > 0 else map(walking.negated, task.graphs)
        return [drawing.rows_of(drawing.true_segments(task, graph)) for graph in graphs]
    if isinstance(task, MohrCircle):
        return [[[value / task.unit.scale for value in point.key] for point in circle.points_of(task, sense)]]
    return [free_body.true_rows(task)]


def key_text(task: Task) -> str:
    """The true drawing, as the text of a field."""
    return text_of(key_rows(task))


def _task(problem: Problem, kind: DrawingKind) -> Task:
    if (task := task_of(problem, kind)) is None:
        raise InputError(f"This problem has no {OFFERS[kind].needs} to draw diagrams for. Leave out 'diagrams'.")
    return task


def _marked(task: Task, text: str, decimal_mark: DecimalMark | None) -> _Marked:
    readers = [Reader(decimal_mark) for _ in diagram_names(task)]
    if isinstance(task, MemberDiagrams):
        drawn = _segments(task, text, readers)
        marks = walking.mark_diagrams(task, drawn)
        gaps = [
            gap for pair in zip(task.graphs, drawn, strict=True) for gap in walking.half_drawn_segments(task, *pair)
        ]
    elif isinstance(task, MohrCircle):
        values = circle.values_in(rows_in(text, 1)[0], task, readers[0])
        marks, gaps = [circle.mark_circle(task, values)], circle.half_drawn_points(task, values)
    else:
        marks, gaps = [free_body.mark_free_body(task, free_body.arrows_in(rows_in(text, 1)[0], task, readers[0]))], []
    return _Marked(
        [replace(mark, queries=tuple(each.queries)) for mark, each in zip(marks, readers, strict=True)], gaps
    )


def _segments(task: MemberDiagrams, text: str, readers: Sequence[Reader]) -> list[tuple[drawing.Segment, ...]]:
    if drawing.is_in_full(text):
        return drawing.segments_in_full(text, task)
    each_graph = zip(rows_in(text, len(readers)), task.graphs, readers, strict=True)
    return [drawing.segments_in(rows, task, graph, reader) for rows, graph, reader in each_graph]
