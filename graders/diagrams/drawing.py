"""Diagrams along a member, as drawn. Numbers are in the units of the axes, and positions run from the left end."""

import json
from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from graders.diagrams.entries import LARGEST, DrawnRow, Reader, index_in, padded, unreadable
from graders.diagrams.shapes import SHAPES, Shape, peaks_of, shape_of
from problem_bank.drawing_tasks.tasks import Graph, MemberDiagrams
from problem_bank.errors import InputError
from problem_bank.mechanics.checks import without_round_off

_MOST_PEAKS = 2


class _Drawn:
    # For the API, which makes its schema from these classes.
    __pydantic_config__ = {"extra": "forbid"}  # noqa: RUF012


@dataclass(frozen=True)
class Peak(_Drawn):
    """A turning point between two stations. Its position runs from the left end of the beam."""

    position: float | None = None
    value: float | None = None


@dataclass(frozen=True)
class Segment(_Drawn):
    """The diagram from one station to the next: `start` is just right of the first, `end` just left of the second.

    Shear is positive where the forces to the left push upwards, and a sagging moment is positive. A hill is concave
    downwards, and a valley upwards.
    """

    start: float | None = None
    end: float | None = None
    shape: Shape = "straight"
    peaks: tuple[Peak, ...] = ()


@dataclass(frozen=True)
class Drawing(_Drawn):
    """A beam's diagrams. Each has its segments from left to right, or none if it was not drawn."""

    shear: tuple[Segment, ...] = ()
    moment: tuple[Segment, ...] = ()

    def to_json(self) -> str:
        return json.dumps(asdict(self), separators=(",", ":"))


def is_in_full(text: str) -> bool:
    """Whether it is the JSON of a `Drawing`, as the API takes it and as earlier editors wrote it."""
    return text.lstrip().startswith("{")


def segments_in_full(text: str, task: MemberDiagrams) -> list[tuple[Segment, ...]]:
    """Those of each graph."""
    names, count = [graph.name for graph in task.graphs], len(task.stations) - 1
    try:
        diagrams = _fields(json.loads(text), names)
        found = [tuple(map(_segment, diagrams.get(name, ()))) for name in names]
    except (ValueError, TypeError, OverflowError, RecursionError) as error:
        raise unreadable(error) from None
    for name, drawn in zip(names, found, strict=True):
        if drawn and len(drawn) != count:
            raise InputError(f"The {name} diagram of this beam has {count} segments, but {len(drawn)} were sent.")
    return [drawn or (Segment(),) * count for drawn in found]


def _fields(found: object, names: Collection[str]) -> dict[str, Any]:
    if not isinstance(found, dict) or found.keys() - names:
        raise ValueError(f"an object with {', '.join(names)} was expected")
    return found


def _segment(found: object) -> Segment:
    fields = _fields(found, ("start", "end", "shape", "peaks"))
    shape, peaks = (
        fields.get("shape", "straight"),
        [_fields(peak, ("position", "value")) for peak in fields.get("peaks", ())],
    )
    if shape not in SHAPES or len(peaks) > _MOST_PEAKS:
        raise ValueError(f"a segment has at most {_MOST_PEAKS} peaks, and is one of {', '.join(SHAPES)}")
    placed = tuple(Peak(_number(peak.get("position")), _number(peak.get("value"))) for peak in peaks)
    return Segment(_number(fields.get("start")), _number(fields.get("end")), shape, placed)


def _number(found: Any) -> float | None:
    if found is not None and not abs(float(found)) <= LARGEST:
        raise ValueError(f"a value must be a number of at most {LARGEST:g}")
    return None if found is None else float(found)


def segments_in(rows: list[DrawnRow], task: MemberDiagrams, graph: Graph, reader: Reader) -> tuple[Segment, ...]:
    """A row has the start, the end, the shape's index, and then the position and the value of each peak."""

    def segment(row: DrawnRow) -> Segment:
        start, end = (reader.number(entry, graph.unit, graph.sign) for entry in row[:2])
        peaks = tuple(
            Peak(reader.number(position, task.length_unit), reader.number(value, graph.unit, graph.sign))
            for position, value in (row[3:5], row[5:7])
            if task.length_unit and (position, value) != (None, None)
        )
        return Segment(start, end, SHAPES[index_in(row[2], len(SHAPES))], peaks)

    return tuple(map(segment, padded(rows, len(task.stations) - 1, "segments")))


def rows_of(segments: Sequence[Segment]) -> list[DrawnRow]:
    return [
        [
            each.start,
            each.end,
            SHAPES.index(each.shape),
            *(n for peak in each.peaks for n in (peak.position, peak.value)),
        ]
        for each in segments
    ]


def true_drawing(task: MemberDiagrams) -> Drawing:
    """Of a beam."""
    return Drawing(*(true_segments(task, graph) for graph in task.graphs))


def true_segments(task: MemberDiagrams, graph: Graph) -> tuple[Segment, ...]:
    found, size = [], graph.size
    for piece in graph.pieces:
        turns = peaks_of(piece, size)
        start, end, *heights = (
            without_round_off(piece.at(x), size) / graph.unit.scale for x in (piece.start, piece.end, *turns)
        )
        peaks = [Peak(x / task.length_unit.scale, y) for x, y in zip(turns, heights, strict=True) if task.length_unit]
        found.append(Segment(start, end, shape_of(piece, size), tuple(peaks)))
    return tuple(found)
