"""A finished picture as data: paths, then runs of text. Every printer draws it as it stands and decides nothing.

Lengths are in points, with y upwards.
"""

from typing import NamedTuple

from problem_bank.drawing.geometry import Bounds, Trace


class Paint(NamedTuple):
    """Outlines are black. A fill is a grey, from 0 (black) to 255 (white), and leaves holes by the even-odd rule."""

    fill: int | None = None
    #: Zero for no outline.
    width: float = 0
    dashes: tuple[float, ...] = ()


class Path(NamedTuple):
    paint: Paint
    traces: tuple[Trace, ...]


class Run(NamedTuple):
    """Black text in the bundled typeface, from the left end of its baseline."""

    x: float
    y: float
    text: str
    italic: bool
    size: float


class Backdrop(NamedTuple):
    """A PNG or JPEG file. `aspect` is its height over its width."""

    media_type: str
    data: bytes
    aspect: float


class Picture(NamedTuple):
    frame: Bounds
    paths: tuple[Path, ...]
    runs: tuple[Run, ...]
    #: Its text alternative, in plain text.
    description: str
    #: What lies beneath the paths, and where.
    backdrop: tuple[Bounds, Backdrop] | None = None

    @property
    def width(self) -> float:
        return self.frame.width

    @property
    def height(self) -> float:
        return self.frame.height
