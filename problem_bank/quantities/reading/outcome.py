"""What comes of reading an answer."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["value", "ambiguous", "unreadable", "wrong_dimension", "blank"]


@dataclass(frozen=True, slots=True)
class Reading:
    """`value` is in the asked unit. Without one, `message` says why, and `readings` lists any rival values."""

    status: Status
    value: float | None = None
    message: str = ""
    readings: tuple[float, ...] = ()


class ReadingRefusal(Exception):
    """Stops the reading of a text. The public readers turn it into a Reading or an InputError."""

    def __init__(self, message: str, status: Status = "unreadable") -> None:
        super().__init__(message)
        self.message = message
        self.status = status
