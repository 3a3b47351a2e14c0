"""The steps of a solution that find the values of each diagram in a drawing."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from graders.diagrams import diagram_names
from graders.diagrams.circle import points_of
from graders.diagrams.drawing import true_segments
from problem_bank.drawing_tasks import FreeBody, MemberDiagrams, MohrCircle, Task
from problem_bank.kit.steps import Step
from problem_bank.quantities.units import Unit

_LABELS = {
    "shear": "the shear diagram",
    "moment": "the moment diagram",
    "axial": "the axial force diagram",
    "torque": "the torque diagram",
    "circle": "Mohr's circle",
    "free_body": "the free-body diagram",
}
_SAME = 1e-6


class _Value(NamedTuple):
    """In base units."""

    size: float
    unit: Unit
    is_signed: bool = True


class Plot(NamedTuple):
    """One diagram. `segments` names the steps that find the values of each of those that are marked."""

    name: str
    label: str
    segments: tuple[tuple[str, ...], ...]


def plots_of(task: Task, steps: Iterable[Step]) -> Iterator[Plot]:
    """A step belongs to a diagram if its result is one of the diagram's values, so no template need say which do."""
    steps = list(steps)
    for name, segments in zip(diagram_names(task), _values_of(task), strict=True):
        # Along a member one value can be found twice, as a reaction and then as a shear.
        most = None if isinstance(task, MemberDiagrams) else 1
        found = (
            tuple(name for value in own for name in [step.name for step in steps if _finds(step, value)][:most])
            for own in segments
        )
        yield Plot(name, _LABELS[name], tuple(found))


def _finds(step: Step, value: _Value) -> bool:
    found, wanted = (step.value, value.size) if value.is_signed else (abs(step.value), abs(value.size))
    is_same = math.isclose(found, wanted, rel_tol=_SAME) and wanted != 0
    return is_same and step.result.unit.dimension.without_angle() == value.unit.dimension.without_angle()


def _values_of(task: Task) -> list[list[list[_Value]]]:
    if isinstance(task, MemberDiagrams):
        return [
            [
                [
                    _Value((height or 0) * graph.unit.scale, graph.unit, not graph.takes_either_sign)
                    for height in (segment.start, segment.end, *(peak.value for peak in segment.peaks))
                ]
                for segment in true_segments(task, graph)
            ]
            for graph in task.graphs
        ]
    return [_of_circle(task) if isinstance(task, MohrCircle) else _of_free_body(task)]


def _of_circle(task: MohrCircle) -> list[list[_Value]]:
    """The engineering shear strain is twice what is plotted."""
    scales = (1, 1 + task.is_strain)
    return [
        [_Value(value * scale, task.unit, is_signed=False) for value, scale in zip(point.key, scales, strict=False)]
        for point in points_of(task)
    ]


def _of_free_body(task: FreeBody) -> list[list[_Value]]:
    return [
        [_Value(*each, is_signed=False) for each in zip((support.force, support.couple), task.units, strict=True)]
        if (support := place.support) and task.units
        else []
        for place in task.places
    ]
