"""What a student draws. Its numbers are in the units of the task's axes, and positions run from the left end."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from graders.diagrams.shapes import Shape, peaks_of, shape_of
from graders.diagrams.task import KINDS, Kind, Task
from problem_bank.errors import InputError
from problem_bank.mechanics.checks import without_round_off
from problem_bank.mechanics.curves import Piece

_Number = Annotated[float, Field(ge=-1e15, le=1e15)]


class _Drawn(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Peak(_Drawn):
    """A turning point between two stations. Its position runs from the left end of the beam."""

    position: _Number | None = None
    value: _Number | None = None


class Segment(_Drawn):
    """The diagram from one station to the next: `start` is just right of the first, `end` just left of the second.

    Shear is positive where the forces to the left push upwards, and a sagging moment is positive. A hill is concave
    downwards, and a valley upwards.
    """

    start: _Number | None = None
    end: _Number | None = None
    shape: Shape = "straight"
    peaks: list[Peak] = Field(default=[], max_length=2)


class Drawing(_Drawn):
    """Each diagram has its segments from left to right, or none if it was not drawn."""

    shear: list[Segment] = []
    moment: list[Segment] = []

    def segments(self, kind: Kind, task: Task) -> list[Segment]:
        drawn, count = self.shear if kind == "shear" else self.moment, len(task.stations) - 1
        if drawn and len(drawn) != count:
            raise InputError(f"The {kind} diagram of this beam has {count} segments, but {len(drawn)} were sent.")
        return drawn or [Segment()] * count


def read_drawing(text: str, task: Task) -> Drawing:
    """From its JSON. No text is a blank drawing."""
    try:
        drawing = Drawing.model_validate_json(text or "{}")
    except ValidationError as error:
        raise InputError(f"The drawing cannot be read: {error.errors()[0]['msg']}. Check its values.") from None
    return Drawing(**{kind: drawing.segments(kind, task) for kind in KINDS})


def true_drawing(task: Task) -> Drawing:
    return Drawing(**{kind: [_true_segment(task, kind, piece) for piece in task.pieces(kind)] for kind in KINDS})


def _true_segment(task: Task, kind: Kind, piece: Piece) -> Segment:
    size = task.size(kind)

    def value_at(x: float) -> float:
        return without_round_off(piece.at(x), size) / task.units[kind].scale

    peaks = [Peak(position=x / task.length_unit.scale, value=value_at(x)) for x in peaks_of(piece, size)]
    return Segment(start=value_at(piece.start), end=value_at(piece.end), shape=shape_of(piece, size), peaks=peaks)
