"""What the editor is told about a drawing. The true one is left out until it may be seen."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from markupsafe import Markup

from generator.rules import Rules
from graders.diagrams import DiagramMark, circle, diagram_names, drawing, free_body, task_of, walking
from graders.diagrams.axes import Axis
from graders.diagrams.entries import LONGEST_TYPED, DrawnRow
from graders.diagrams.marking import decimal_mark_of, key_rows
from problem_bank.drawing.figure import Figure
from problem_bank.drawing_tasks.tasks import FreeBody, Graph, MemberDiagrams, MohrCircle
from problem_bank.kit.drawings import DrawingKind
from problem_bank.kit.measures import Sign
from problem_bank.kit.problem import Problem
from problem_bank.quantities.dialect import DEFAULT_DIALECT
from problem_bank.quantities.reading import DecimalMark

Setup = dict[str, Any]
_CHORDS = 24


class Editor(NamedTuple):
    #: What its diagrams are drawn on: "graph", "circle" or "body".
    sheet: str
    figure: Markup
    #: What each diagram is told, by its name.
    diagrams: dict[str, Setup]
    #: What they are all told.
    setup: Setup


def editor_of(
    problem: Problem,
    kind: DrawingKind,
    text: str,
    marks: Mapping[str, DiagramMark] | None,
    rules: Rules | None,
    show_key: bool,
) -> Editor | None:
    if (task := task_of(problem, kind)) is None:
        return None
    names, decimal_mark = diagram_names(task), decimal_mark_of(problem, rules)
    sense = marks[names[0]].sense if marks else 1
    setup: Setup = {"decimalMark": decimal_mark, "longest": LONGEST_TYPED}
    figure = task.figures.given()
    if isinstance(task, MohrCircle):
        sheet, diagrams = "circle", [_circle(task)]
    elif isinstance(task, FreeBody):
        sheet, diagrams = "body", [_body(task, figure)]
        setup["anticlockwise"] = (rules.dialect if rules else DEFAULT_DIALECT).text("Anticlockwise")
    else:
        sheet, diagrams = "graph", [_graph(task, graph, figure) for graph in task.graphs]
        if drawing.is_in_full(text):
            setup["rows"] = [
                _as_typed(drawing.rows_of(each), decimal_mark) for each in drawing.segments_in_full(text, task)
            ]
        for diagram, graph in zip(diagrams, task.graphs, strict=True) if show_key else ():
            diagram["curves"] = _curves(task, graph, sense)
    for diagram, name in zip(diagrams, names, strict=True):
        diagram["verdicts"] = marks[name].segment_verdicts if marks and marks[name].verdict != "blank" else []
    for diagram, rows in zip(diagrams, key_rows(task, sense), strict=True) if show_key else ():
        diagram["key"] = rows
    return Editor(
        sheet, Markup("" if sheet == "circle" else figure.svg()), dict(zip(names, diagrams, strict=True)), setup
    )


def _as_typed(rows: list[DrawnRow], decimal_mark: DecimalMark | None) -> list[DrawnRow]:
    """A drawing in full does not say how its values were set, and is marked as if they were typed."""

    def typed(value: object) -> str | None:
        return None if value is None else f"{value:.12g}".replace(".", decimal_mark or ".")

    return [[*map(typed, row[:2]), row[2], *map(typed, row[3:])] for row in rows]


def _axis(axis: Axis, sign: Sign) -> Setup:
    reading = {"unit": axis.unit.text, "sign": sign.name.lower()}
    return {"unit": axis.unit.printed, "top": axis.top, "middle": axis.middle, "reading": reading}


def _across(x: float, figure: Figure) -> float:
    """As a share of the figure's width."""
    frame = figure.frame
    return round((x - frame.left) / frame.width, 5)


def _graph(task: MemberDiagrams, graph: Graph, figure: Figure) -> Setup:
    length = task.length_unit
    return {
        "axis": _axis(walking.axis_of(graph), graph.sign),
        "along": length and _axis(Axis(length, task.stations[-1] / length.scale, 1), Sign.AS_STATED),
        "letters": task.letters,
        "stations": [x / (length.scale if length else 1) for x in task.stations],
        "ends": [_across(x, figure) for x in (task.xs[0], task.xs[-1])],
        "hasVaryingLoad": task.has_varying_load,
    }


def _curves(task: MemberDiagrams, graph: Graph, sense: int) -> list[list[tuple[float, float]]]:
    along = task.length_unit.scale if task.length_unit else 1
    return [
        [(x / along, sense * piece.at(x) / graph.unit.scale) for x in xs]
        for piece in graph.pieces
        for xs in [[piece.start + (piece.end - piece.start) * step / _CHORDS for step in range(_CHORDS + 1)]]
    ]


def _circle(task: MohrCircle) -> Setup:
    return {
        "axes": [_axis(*pair) for pair in zip(circle.axes_of(task), circle.SIGNS, strict=True)],
        "symbols": ["ε", "γ/2"] if task.is_strain else ["σ", "τ"],
        "points": [{"label": point.label, "coordinates": len(point.key)} for point in circle.points_of(task)],
    }


def _body(task: FreeBody, figure: Figure) -> Setup:
    axes, frame = free_body.axes_of(task), figure.frame
    # The figure shows the slant of each rod, so an arrow that is drawn along one gives nothing away.
    return {
        "axes": axes and [_axis(axis, Sign.AS_STATED) for axis in axes],
        "places": [
            {"letter": letter, "x": _across(x, figure), "side": side, "slant": support.slant if support else 90}
            for letter, _, x, side, support in task.places
        ],
        "level": frame.top / frame.height,
        "hasSlants": task.has_slants,
        "isLettered": task.is_lettered,
    }
