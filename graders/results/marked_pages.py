"""A student's own scanned pages, with a tick or a cross at each box, and its points and any mistake in the margin."""

import io
from collections.abc import Iterator, Mapping
from unicodedata import normalize

import pikepdf
from pikepdf import Dictionary, Name
from PIL import Image

from generator.papers.document import POINTS_PER_MILLIMETRE
from generator.papers.engines.operators import fonts_for, text_operators
from graders.intake.scans.scanned_page import PICTURE_PIXELS_PER_MM, ScannedPage
from graders.marking import PartMark
from graders.marking.verdicts import ACCEPTED
from graders.marks import StudentMark
from problem_bank.drawing.picture import Run
from problem_bank.quantities import typeface
from problem_bank.quantities.dialect import Dialect
from problem_bank.quantities.numbers import score_text

# In points. The scan is shrunk, to leave a margin at its right.
_EDGE, _HEAD, _MARGIN, _SIZE, _LINE = 14, 50, 175, 8, 9.5
_MOST_LINES = 8
# In millimetres, from a box to the middle of its sign. Further out, the sign would touch the margin's black squares.
_GAP = 2.4
_GREEN, _AMBER, _RED = "0 0.45 0.15", "0.7 0.35 0", "0.75 0.05 0.05"
_TICK, _CROSS = "-4 0 m -1 -4 l 5 6 l", "-4 -4 m 4 4 l -4 4 m 4 -4 l"
# The margin's font has little but ASCII and Greek.
_PLAIN = str.maketrans("‘’“”–—", "''\"\"--")
_SEE_THE_TABLE = "See the table after your pages."


def with_marked_pages(
    feedback: bytes,
    marked: StudentMark,
    total: str,
    notes: Mapping[str, str],
    pictures: Mapping[str, bytes],
    dialect: Dialect,
) -> bytes:
    """They go in front. A page that was left unwritten is left out."""
    output = io.BytesIO()
    with pikepdf.open(io.BytesIO(feedback)) as pdf:
        fonts, size = Dictionary(fonts_for(pdf)), pdf.pages[0].mediabox
        shown = [
            (page, data)
            for page in marked.pages
            if (page.has_ink or page.boxes) and (data := pictures.get(page.picture))
        ]
        for number, (page, data) in enumerate(shown):
            across, down = Image.open(io.BytesIO(data)).size
            image = pdf.make_stream(data, Subtype=Name.Image, Width=across, Height=down, BitsPerComponent=8)
            image.ColorSpace, image.Filter = Name.DeviceGray, Name.DCTDecode
            width, top = float(size[2]), float(size[3]) - _HEAD
            scale = min((width - _MARGIN - 2.5 * _EDGE) / across, (top - _EDGE) / down)
            placed = f"{across * scale:.2f} 0 0 {down * scale:.2f} {_EDGE} {top - down * scale:.2f}"
            drawn = [f"q {placed} cm /Scan Do Q", _text([Run(2 * _EDGE, top + _EDGE, total, False, 14)]) * (not number)]
            drawn += _marks(page, marked, notes, top, scale * PICTURE_PIXELS_PER_MM, width - _MARGIN - _EDGE, dialect)
            resources = Dictionary(Font=fonts, XObject=Dictionary(Scan=image))
            contents = pdf.make_stream(" ".join(drawn).encode())
            pdf.pages.insert(
                number, pikepdf.Page(Dictionary(Type=Name.Page, MediaBox=size, Resources=resources, Contents=contents))
            )
        pdf.save(output)
    return output.getvalue()


def _marks(
    page: ScannedPage,
    marked: StudentMark,
    notes: Mapping[str, str],
    top: float,
    scale: float,
    margin: float,
    dialect: Dialect,
) -> Iterator[str]:
    """`scale` is in points to a millimetre of the paper. Each note is level with its box, if there is room."""
    free = top
    places = {label: box.place for label, box in page.boxes.items()}
    shown = (one for one in marked.parts if one.label in places and one.counting != "unchosen")
    for part in sorted(shown, key=lambda one: places[one.label].top):
        place = places[part.label]
        x, y = _EDGE + (place.left + place.width + _GAP) * scale, top - (place.top + 6) * scale
        colour, sign = _sign(part)
        earned = f"{score_text(part.score)} of {score_text(part.max_score)}{', not counted' * (not part.counts)}. "
        score = dialect.text(earned) * bool(sign)
        lines = list(_wrapped(f"{part.label}: {score}{normalize('NFKC', notes[part.label].translate(_PLAIN))}"))
        if len(lines) > _MOST_LINES or not all(text_operators([Run(0, 0, line, False, _SIZE)]) for line in lines):
            lines = list(_wrapped(f"{part.label}: {score}{_SEE_THE_TABLE}"))
        start = min(y + min(len(lines) - 1, 2) * _LINE / 2 - 3, free - _LINE - POINTS_PER_MILLIMETRE)
        free = start - (len(lines) - 1) * _LINE
        runs = [Run(margin, start - row * _LINE, line, False, _SIZE) for row, line in enumerate(lines)]
        yield f"q {colour} rg {colour} RG {_text(runs)} 1 0 0 1 {x:.2f} {y:.2f} cm 1.6 w 1 J 1 j {sign} Q"


def _sign(part: PartMark) -> tuple[str, str]:
    if not part.max_score or part.verdict == "review":
        return "0 0 0", ""
    colour = _GREEN if part.score >= part.max_score else _AMBER if part.score else _RED
    return colour, f"{_TICK if part.verdict in ACCEPTED else _CROSS} S"


def _wrapped(text: str) -> Iterator[str]:
    line = ""
    for word in text.split():
        if line and typeface.width(f"{line} {word}") * _SIZE > _MARGIN:
            yield line
            line = ""
        line = f"{line} {word}".strip()
    yield line


def _text(runs: list[Run]) -> str:
    return text_operators(runs) or ""
