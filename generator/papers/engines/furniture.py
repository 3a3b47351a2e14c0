"""What is drawn on a page around the text, as PDF operators: frames, captions, codes and marks to align by."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import repeat

import zxingcpp

from generator.papers.document import POINTS_PER_MILLIMETRE, Document, margins_of
from generator.papers.engines.operators import bold_operators, text_operators
from generator.papers.layout import PAGE_SIZES, Kind, PagePlace
from problem_bank.drawing.picture import Run
from problem_bank.quantities import typeface

# In millimetres. All are black, as a copier turns grey into specks that pass for decimal points.
_BORDERS: dict[Kind, float] = {"answer": 0.35, "identity": 0.35, "correction": 0.15, "working": 0.1}
# In points.
_HEADER_SIZE = 10
_DARK = re.compile(b"\0+")


class Furniture:
    """Takes millimetres from the page's top left corner."""

    def __init__(self, page_height: float) -> None:
        self._page_height = page_height
        self._shapes: list[str] = []
        self._runs: list[Run] = []

    def frame(self, place: PagePlace) -> None:
        self._shapes.append(f"{_BORDERS[place.kind]} w {_rectangle(place)} S")

    def marks(self, places: Iterable[PagePlace]) -> None:
        self._shapes.append(f"{' '.join(map(_rectangle, places))} f")

    def codes(self, text: str, places: Iterable[PagePlace]) -> None:
        """The margin that a QR code needs is the page's own white."""
        # Trying every mask would cost five times as much.
        symbol = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode, ec_level="Q", data_mask=2)
        image = zxingcpp.write_barcode_to_image(symbol)
        width, modules = image.shape[0], bytes(image)  # type: ignore[call-overload]
        outline = "".join(map(_dark_run, map(re.Match.span, _DARK.finditer(modules)), repeat(width)))
        # The first dark module is the symbol's corner.
        size = width - 2 * (margin := modules.index(0) % width)
        for place in places:
            module = place.width / size
            left, top = place.left - margin * module, place.top - margin * module
            self._shapes.append(f"q {module:.4f} 0 0 {module:.4f} {left:.2f} {top:.2f} cm {outline}f Q")

    def caption(self, text: str, x: float, baseline: float, size: float, *, is_centred: bool = False) -> None:
        start = x * POINTS_PER_MILLIMETRE - is_centred * size * typeface.width(text) / 2
        self._runs.append(Run(start, (self._page_height - baseline) * POINTS_PER_MILLIMETRE, text, False, size))

    def operators(self, header: str) -> str:
        """As an artifact, which a screen reader passes over."""
        unit, texts = POINTS_PER_MILLIMETRE, text_operators(self._runs)
        assert texts, "A caption has a character that is not in the repertoire."
        downwards = f"{unit:.5f} 0 0 {-unit:.5f} 0 {self._page_height * unit:.2f} cm"
        return f"/Artifact BMC q {downwards} {' '.join(self._shapes)} Q {texts} {header} EMC\n"


def header_operators(document: Document) -> str | None:
    """None where the engine has to print the header: a name that is long or has rare letters, or a style sheet."""
    (width, height), (top, side, _, inset) = PAGE_SIZES[document.paper_size], margins_of(document)
    left, right, baseline = (
        POINTS_PER_MILLIMETRE * mm for mm in (side + inset, width - side - inset, height - top + 4.5)
    )
    if not (bold := bold_operators(document.code, right, baseline, _HEADER_SIZE)):
        return None
    (code, end), word = bold, "Variant " * bool(document.code)
    start = end - _HEADER_SIZE * typeface.width(word)
    if document.css or left + _HEADER_SIZE * (typeface.width(document.owner) + 1) > start:
        return None
    texts = (left, document.owner), (start, word)
    words = text_operators(Run(x, baseline, text, False, _HEADER_SIZE) for x, text in texts if text)
    return words and words + code


@cache
def _dark_run(span: tuple[int, int], width: int) -> str:
    row, column = divmod(span[0], width)
    return f"{column} {row} {span[1] - span[0]} 1 re "


def _rectangle(place: PagePlace) -> str:
    return f"{place.left:.2f} {place.top:.2f} {place.width:.2f} {place.height:.2f} re"
