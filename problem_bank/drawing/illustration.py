"""A figure whose drawing is someone's own picture, with labels written on it."""

from problem_bank.drawing.figure import Figure
from problem_bank.drawing.geometry import Bounds, loop
from problem_bank.drawing.labels import Placed, extent, spoken
from problem_bank.drawing.picture import Backdrop, Paint, Path, Picture

_TALLEST = 320.0
_WHITE = Paint(fill=255)


class Illustration(Figure):
    def __init__(self, description: str, backdrop: Backdrop, width: float) -> None:
        super().__init__(description)
        width = min(width, _TALLEST / backdrop.aspect)
        self._backdrop, self._box = backdrop, Bounds(0, 0, width, width * backdrop.aspect)
        self.rectangle((0, 0), (self._box.right, self._box.top), fill="none", weight=None)

    def write(self, text: str, across: float, down: float) -> None:
        """Centred at these shares of the picture, from its top left. It is never moved."""
        (width, height), x, y = extent(text), across * self._box.width, (1 - down) * self._box.height
        self._included.append(Placed(text, Bounds(x - width / 2, y - height / 2, x + width / 2, y + height / 2)))
        self._placed = None

    def picture(self) -> Picture:
        grounds = tuple(Path(_WHITE, (loop(label.box.grown(1).corners),)) for label in self._labels())
        labels = f" Its labels read: {'; '.join(map(spoken, self.texts()))}." * bool(self.texts())
        return (
            super()
            .picture()
            ._replace(description=self.description + labels, paths=grounds, backdrop=(self._box, self._backdrop))
        )

    def faults(self) -> list[str]:
        # The picture's edge is no line, and a label may lie across it.
        unframed = Figure("")
        unframed._included = self._included
        return unframed.faults()
